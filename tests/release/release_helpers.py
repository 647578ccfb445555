import base64
import json
import os
import re
import subprocess
from pathlib import Path

import pytest
from helpers import ROOT
from playwright.sync_api import expect

DIST = Path(os.environ.get("COVSAT_DIST", ROOT / "dist"))
expect.set_options(timeout=120_000)

DROP = """files => {
  const dataTransfer = new DataTransfer();
  for (const [name, content] of files)
    dataTransfer.items.add(new File([Uint8Array.from(atob(content), letter => letter.charCodeAt(0))], name));
  document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""


def released(pattern):
    return next(DIST.glob(pattern), None) or pytest.fail(f"{DIST} has no {pattern}; run scripts/release")


def call(program, *arguments, status=0, **options):
    """Its output is bytes."""
    done = subprocess.run([*program, *map(str, arguments)], capture_output=True, check=False, timeout=300, **options)
    assert done.returncode == status, done.stderr.decode()
    return done


def assert_credits_what_is_bundled(licences):
    bundled = set(re.findall(r"^covsat_bundle\(\w+ (\S+)", (ROOT / "cmake/bundled/CMakeLists.txt").read_text(), re.M))
    assert len(bundled) > 5
    assert bundled <= set(re.findall(r"^======== (\S+)", licences, re.MULTILINE))


class Page:
    """A tab of the browser, with what a user does in covsat's page."""

    def __init__(self, tab, folder):
        self.tab, self.folder = tab, folder

    def __getattr__(self, name):
        return getattr(self.tab, name)

    def settle(self):
        """Waits for the end of the job, and returns what the page says of it."""
        expect(self.locator("#headline")).not_to_have_text(["Starting…"])
        expect(
            self.locator("#result:not(.working) #headline:not(:empty):not(:text-is('No suite yet.'))")
        ).to_be_attached()
        return f"{self.text_content('#headline')} {self.text_content('#explanation')}"

    def after(self, action):
        self.evaluate("document.getElementById('headline').textContent = ''")
        action()
        return self.settle()

    def generate(self):
        return self.after(lambda: self.click("#run"))

    def start_drop(self, *paths):
        self.evaluate(DROP, [[path.name, base64.b64encode(path.read_bytes()).decode()] for path in paths])

    def drop(self, *paths):
        return self.after(lambda: self.start_drop(*paths))

    def type_model(self, text):
        self.click(".CodeMirror")
        self.keyboard.press("Control+A")
        self.keyboard.insert_text(text)
        if self.is_visible("#suite"):
            expect(self.locator("#stale")).to_be_visible()

    def model_text(self):
        return self.evaluate("document.querySelector('.CodeMirror').CodeMirror.getValue()")

    def download(self, ending):
        with self.expect_download() as started:
            self.click(f"#download-{ending}")
        path = self.folder / started.value.suggested_filename
        started.value.save_as(path)
        return path

    def rows(self):
        return json.loads(self.download("json").read_text())

    def copied(self, button, kind="text/plain"):
        self.evaluate("document.getElementById('toast').textContent = ''")
        self.click(button)
        expect(self.locator("#toast")).to_contain_text("Copied")
        return self.evaluate("async kind => (await (await navigator.clipboard.read())[0].getType(kind)).text()", kind)
