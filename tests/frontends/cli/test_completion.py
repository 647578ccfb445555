"""The completion for bash, which only the built program can write."""

import subprocess

from helpers import program, run


def test_shellcheck_finds_no_fault_in_it():
    script = run("manual", "bash").stdout
    done = subprocess.run([program("shellcheck"), "-"], input=script, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout) == (0, "")
