"""The files that scripts/release has put in dist/, each unpacked outside the checkout."""

import os
import shutil
import subprocess

import pytest
from helpers import ROOT, write
from playwright.sync_api import sync_playwright
from release_helpers import Page, released


@pytest.fixture(scope="session")
def unpack(tmp_path_factory):
    def unpacked(pattern):
        folder = tmp_path_factory.mktemp("unpacked")
        shutil.unpack_archive(released(pattern), folder)
        (inner,) = folder.iterdir()
        return inner

    return unpacked


@pytest.fixture(scope="session")
def wine(tmp_path_factory):
    """A script that runs a Windows program. Its server stays up, since starting one takes seconds."""
    folder = tmp_path_factory.mktemp("wine")
    settings = {"WINEPREFIX": folder / "prefix", "WINEDEBUG": "-all", "LC_ALL": "C.UTF-8"}
    settings["WINEDLLOVERRIDES"] = "mscoree,mshtml="  # or it offers to download them
    exports = "".join(f"export {name}='{value}'\n" for name, value in settings.items())
    launcher = ROOT / "scripts" / "checks" / "at-fixed-addresses"
    script = write(folder / "wine", f'#!/bin/sh\n{exports}exec "{launcher}" /usr/lib/wine/wine64 "$@"\n')
    environment = {**os.environ, **{name: str(value) for name, value in settings.items()}}
    (folder / "prefix").mkdir()
    quietly = {"env": environment, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run(["wineserver", "--persistent"], check=True, **quietly)
    subprocess.run([script, "wineboot", "--init"], check=True, **quietly)
    yield script
    subprocess.run(["wineserver", "--kill"], check=False, **quietly)


@pytest.fixture(scope="session")
def windows(unpack, wine):
    return [wine, unpack("*-windows-x86_64.zip") / "covsat.exe"]


@pytest.fixture(scope="session")
def aarch64(unpack):
    return [shutil.which("qemu-aarch64"), unpack("*-linux-aarch64.tar.gz") / "covsat"]


@pytest.fixture(scope="session")
def x86_64(unpack):
    return [unpack("*-linux-x86_64.tar.gz") / "covsat"]


@pytest.fixture(scope="session")
def first_x86_64(x86_64):
    """On a processor with nothing past SSE3."""
    return [shutil.which("qemu-x86_64"), "-cpu", "qemu64", *x86_64]


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def page(browser, tmp_path):
    """The page alone in a folder, opened from there with the network off."""
    context = browser.new_context(offline=True, permissions=["clipboard-read", "clipboard-write"])
    requests, faults = [], []
    context.on("request", lambda request: requests.append(request.url))
    context.on("weberror", lambda fault: faults.append(str(fault.error)))
    context.on("console", lambda message: message.type == "error" and faults.append(message.text))
    (tmp_path / "site").mkdir()
    address = (tmp_path / "site" / "covsat.html").as_uri()
    shutil.copy(released("covsat.html"), tmp_path / "site")
    opened = Page(context.new_page(), tmp_path)
    opened.goto(address)
    opened.settle()
    yield opened
    context.close()
    assert faults == []
    assert [url for url in requests if not url.startswith((address, "blob:", "data:", "http://127.0.0.1:"))] == []
