"""Each release file does the main job in an empty folder."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import zipfile

import pytest
from helpers import EXAMPLE, ROOT, run
from release_helpers import DIST, assert_credits_what_is_bundled, call, released


def test_every_file_has_its_checksum():
    listed = dict(line.split()[::-1] for line in (DIST / "SHA256SUMS").read_text().splitlines())
    files = [path for path in DIST.iterdir() if path.name != "SHA256SUMS"]
    assert listed == {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in files}


def test_every_file_holds_the_licences_of_what_it_bundles(windows, aarch64, x86_64):
    texts = [(program[-1].parent / "LICENCES.txt").read_text() for program in (windows, aarch64, x86_64)]
    texts.append(zipfile.ZipFile(released("*.whl")).read("covsat/LICENCES.txt").decode())
    for text in texts:
        assert_credits_what_is_bundled(text)


@pytest.mark.parametrize("name", ["windows", "aarch64", "x86_64", "first_x86_64"])
def test_a_program_works_alone_in_an_empty_folder(request, tmp_path, name):
    *launcher, program = request.getfixturevalue(name)
    alone = [*launcher, shutil.copy(program, tmp_path)]
    (tmp_path / "model.acts").write_text(EXAMPLE.read_text(), encoding="utf-16")
    there = {"cwd": tmp_path, "env": {}}
    assert b"8 tests cover all 33" in call(alone, "generate", "model.acts", "-o", "suite.xlsx", **there).stderr
    call(alone, "verify", "model.acts", "suite.xlsx", **there)
    run("verify", EXAMPLE, tmp_path / "suite.xlsx")
    for ending in ("gz", "xz"):
        call(alone, "encode", "model.acts", "--tests", 10, "-o", f"formula.wcnf.{ending}", **there)
        assert b"s OPTIMUM FOUND" in call(alone, "maxsat", f"formula.wcnf.{ending}", status=30, **there).stdout


@pytest.mark.parametrize("name", ["aarch64", "x86_64"])
def test_the_linux_programs_are_static(request, tmp_path, name):
    *launcher, program = request.getfixturevalue(name)
    entry = program.with_name("covsat-entry")
    for path in (program, entry):
        assert "no dynamic section" in subprocess.check_output(["readelf", "--dynamic", path], text=True)
    run("verify", EXAMPLE, "-", input=call([*launcher, entry], 2, EXAMPLE, env={}).stdout.decode())
    for encoding, value in [("utf-32", "😀"), ("cp1252", "€"), ("latin1", "é"), ("euc-jp", "赤")]:
        (tmp_path / "m.pict").write_text(f"a: {value}\nb: 1\n", encoding=encoding)
        shown = call([*launcher, program], "generate", tmp_path / "m.pict", "--text-encoding", encoding).stdout
        assert shown.decode() == f"a,b\n{value},1\n"


def run_program_tests(command, *names, **environment):
    files = [next((ROOT / "tests").rglob(f"test_{name}.py")) for name in names]
    tests = [sys.executable, "-m", "pytest", "-q", "-rs", "-p", "no:cacheprovider", *files]
    done = subprocess.run(tests, env={**os.environ, "COVSAT": str(command), **environment}, check=False)
    assert done.returncode == 0


def test_the_static_program_runs_solvers_and_experiments(x86_64):
    run_program_tests(x86_64[0], "formulas", "experiments")


def test_the_command_line_tests_pass_under_wine(windows, tmp_path):
    command = tmp_path / "covsat"
    command.write_text(f'#!/bin/sh\nexec "{windows[0]}" "{windows[1]}" "$@"\n')
    command.chmod(0o755)
    names = ["generate", "formulas", "pict", "suite_files", "upkeep", "warnings", "user_reports", "certificates"]
    # Without the public models: their hundreds of calls take minutes under Wine.
    run_program_tests(command, *names, "feature_models", COVSAT_IS_WINDOWS="1", COVSAT_CORPUS="")


def conda_tools(name):
    return subprocess.check_output([ROOT / "scripts" / "fetch" / "conda-tools", name], text=True).strip()


@pytest.mark.parametrize("wheel", sorted(DIST.glob("*.whl")), ids=lambda wheel: wheel.name.split("-")[2])
def test_a_wheel_works_in_a_root_with_only_python_and_an_old_glibc(tmp_path, wheel):
    assert wheel.name.endswith("-manylinux_2_28_x86_64.whl")
    version = "3." + wheel.name.split("-")[2].removeprefix("cp3")
    root = tmp_path / "root"
    shutil.copytree(conda_tools(f"python-{version}"), root / "python", symlinks=True)
    shutil.copytree(f"{conda_tools('manylinux')}/x86_64-conda-linux-gnu/sysroot/lib64", root / "lib64", symlinks=True)
    site = root / "python" / "lib" / f"python{version}" / "site-packages"
    install = ["-m", "pip", "install", "--quiet", "--only-binary", ":all:", "--target", site, wheel, "pytest"]
    call([root / "python" / "bin" / "python"], *install)

    for binary in (site / "covsat" / "bin" / "covsat", *site.glob("covsat/_native*.so")):
        links = subprocess.check_output(["readelf", "--dynamic", binary], text=True)
        needed = set(re.findall(r"Shared library: \[([\w-]+)", links))
        assert {"libc"} <= needed <= {"libc", "libm", "libpthread", "libdl", "librt", "ld-linux-x86-64"}
        assert "PATH)" not in links  # no folder of the machine that built it

    shutil.copytree(
        ROOT / "tests" / "frontends" / "python", root / "tests", ignore=shutil.ignore_patterns("__pycache__")
    )
    shutil.copy(EXAMPLE, root)
    for folder in ("tmp", "dev"):
        (root / folder).mkdir()
    (root / "dev" / "null").touch()
    entering = ["unshare", "--map-root-user"] * (os.geteuid() != 0) + [shutil.which("chroot"), root]
    python = [*entering, "/python/bin/python", "-m"]
    settings = {"env": {"PATH": os.environ["PATH"], "LD_LIBRARY_PATH": "/python/lib"}}  # there is no /proc for $ORIGIN
    assert b"8 tests cover all 33" in call(python, "covsat", "generate", EXAMPLE.name, **settings).stderr
    call(python, "pytest", "-q", "-p", "no:cacheprovider", "tests", **settings)
