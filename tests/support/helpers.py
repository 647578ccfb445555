"""What the tests of the program share."""

import csv
import functools
import io
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
COVSAT = os.environ.get("COVSAT", str(ROOT / "build" / "covsat"))
IS_WINDOWS = "COVSAT_IS_WINDOWS" in os.environ  # then COVSAT runs covsat.exe under Wine
EXAMPLE = ROOT / "instances" / "autonomous-driving.acts"
SHOP = ROOT / "instances" / "shop.pict"

# RC2 is installed beside the Python that runs these tests.
os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"


def needs_linux(reason):
    return pytest.mark.skipif(IS_WINDOWS, reason=f"not on Windows: {reason}")


def run(*arguments, status=0, **options):
    done = subprocess.run([COVSAT, *map(str, arguments)], capture_output=True, text=True, check=False, **options)
    assert status is None or done.returncode == status, done.stderr
    return done


def start(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, **options}
    return subprocess.Popen([COVSAT, *map(str, arguments)], **options)


def summary(*arguments, command="generate", **options):
    return json.loads(
        run(command, *arguments, "-o", "NUL" if IS_WINDOWS else os.devnull, "--summary", "-", **options).stdout
    )


def rows_of(text, **dialect):
    return list(csv.DictReader(io.StringIO(text), **dialect))


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    if text.startswith("#!"):
        path.chmod(0o755)
    return path


def uniform_model(folder, *sizes):
    lines = (f"p{index}: {', '.join(map(str, range(size)))}\n" for index, size in enumerate(sizes))
    return write(folder / "uniform.pict", "".join(lines))


def hard_model(folder):
    """No solver proves its optimum, so a run lasts as long as it is allowed to."""
    return uniform_model(folder, *[6] * 7)


def corpus():
    if not os.environ.get("COVSAT_CORPUS"):
        pytest.skip("COVSAT_CORPUS does not name the public data")
    return Path(os.environ["COVSAT_CORPUS"]).resolve()


def reference(name):
    return rows_of((corpus() / "reference" / name).read_text())


def casa(name):
    return corpus() / "benchmarks" / "casa" / f"{name}.model"


def program(name):
    return shutil.which(name) or pytest.skip(f"{name} is not on PATH")


def solver_entry(name):
    if IS_WINDOWS:
        pytest.skip("not on Windows: it looks for no solvers")
    entry = next(entry for entry in listed_solvers() if entry["name"] == name)
    if not entry["found"]:
        (pytest.fail if "COVSAT_NEEDS_SOLVERS" in os.environ else pytest.skip)(
            f"{name} is not installed; see {entry['source']}"
        )
    return entry


@functools.cache
def listed_solvers():
    return json.loads(run("solvers", "--json").stdout)


def solver(name):
    return solver_entry(name)["path"]


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


def processes_naming(text):
    found = []
    for entry in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            if str(text).encode() in entry.read_bytes():
                found.append(int(entry.parent.name))
        except OSError:
            continue
    return found


def records(folder):
    return {path.stem: json.loads(path.read_text()) for path in (folder / "records").glob("*.json")}


def suites(folder):
    return {name: (record["outcome"], record["suite"]) for name, record in records(folder).items()}
