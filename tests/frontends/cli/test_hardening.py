"""When writing fails or is interrupted, the message is clear and earlier files stay whole."""

import os
import resource
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
from helpers import COVSAT, EXAMPLE, SHOP, run, start, uniform_model, wait_until, write

WRITERS = [["generate", SHOP], ["encode", SHOP], ["convert", SHOP, "--to", "acts"]]


@pytest.mark.parametrize("command", WRITERS)
def test_a_write_that_fails_half_way_keeps_the_old_file(tmp_path, command):
    old = write(tmp_path / "old", "precious")
    failed = run(*command, "-o", old, status=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)))
    assert "old: cannot write" in failed.stderr
    assert (old.read_text(), list(tmp_path.iterdir())) == ("precious", [old])


@pytest.mark.parametrize("command", WRITERS)
def test_a_full_device_is_named(command):
    assert "No space left" in run(*command, "-o", "/dev/full", status=2).stderr


def test_a_formula_too_large_for_the_disk_is_refused_at_the_outset(tmp_path):
    script = 'mount -t tmpfs -o size=64k none "$1" || exit 99; "$2" encode "$3" -o "$1/f.wcnf"; ls "$1"'
    done = subprocess.run(
        ["unshare", "-rm", "sh", "-c", script, "sh", tmp_path, COVSAT, SHOP],
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        pytest.skip("a small file system cannot be mounted here")
    assert ("free" in done.stderr, done.stdout) == (True, "")


def test_a_read_only_folder_is_refused():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(COVSAT, folder / "covsat")
        folder.chmod(0o555)
        user = {"user": 65534} if os.geteuid() == 0 else {}
        command = [folder / "covsat", "generate", "-", "-o", folder / "suite.csv"]
        done = subprocess.run(command, input="a: 1, 2", capture_output=True, text=True, check=False, **user)
        folder.chmod(0o755)
    assert done.returncode == 2
    assert "Permission denied" in done.stderr


@pytest.mark.parametrize("command", [["generate", SHOP], ["encode", SHOP, "-o", "-"], ["info", SHOP], ["solvers"]])
def test_a_closed_pipe_is_an_error_not_a_crash(command):
    reading, writing = os.pipe()
    os.close(reading)
    process = start(*command, stdout=writing)
    os.close(writing)
    assert "Broken pipe" in process.communicate()[1]
    assert process.returncode == 2


def test_an_input_is_never_overwritten(tmp_path):
    model = tmp_path / "m.model"
    run("convert", EXAMPLE, "-o", model)
    (tmp_path / "link").symlink_to(model)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for target in before:
        for command in (["generate", model, "-o"], ["generate", model, "--summary"], ["encode", model, "-o"]):
            assert "this is an input" in run(*command, target, status=2).stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def catches_interrupts(process):
    caught = next(
        line for line in Path(f"/proc/{process.pid}/status").read_text().splitlines() if line.startswith("SigCgt")
    )
    return int(caught.split()[1], 16) >> (signal.SIGINT - 1) & 1


@pytest.mark.parametrize("delay", [0, 0.3])
@pytest.mark.parametrize("phase", ["reading", "counting", "first suite", "encoding", "verifying"])
def test_ctrl_c_before_a_result_keeps_the_old_file(tmp_path, phase, delay):
    model, old = uniform_model(tmp_path, *[3] * 150), write(tmp_path / "old", "precious")
    write(model, model.read_text() + "[p0] <> 0 OR [p1] <> 0;")  # without a rule, tuples are counted by a formula
    header = write(tmp_path / "suite.csv", ",".join(f"p{index}" for index in range(150)))
    process = start(
        *{
            "reading": ["generate", "-", "-o", old],
            "counting": ["info", model, "-t", 4],
            "first suite": ["generate", model, "-t", 4, "-o", old],
            "encoding": ["encode", model, "-t", 3, "--tests", 100, "-o", old],
            "verifying": ["verify", model, header, "-t", 4],
        }[phase],
        stdin=subprocess.PIPE,
    )
    wait_until(lambda: catches_interrupts(process))
    time.sleep(delay)
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 3
    assert "interrupted" in process.communicate()[1]
    assert (old.read_text(), len(list(tmp_path.iterdir()))) == ("precious", 3)
