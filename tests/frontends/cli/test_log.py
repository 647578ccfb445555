"""--quiet, --verbose and --log-file."""

import re

import pytest
from helpers import SHOP, run


@pytest.fixture
def odd_model(tmp_path):
    path = tmp_path / "odd.pict"
    path.write_text("A: 1, 2, 3\nB: 1, 2\nC: 1, 2\n[A] <> 3;\n")
    return path


@pytest.mark.parametrize("command", ["generate", "pict"])
def test_quiet_leaves_only_errors(odd_model, command):
    usual, quiet = run(command, odd_model), run(command, odd_model, "--quiet")
    assert "warning: " in usual.stderr
    assert (quiet.stdout, quiet.stderr) == (usual.stdout, "")
    assert run(command, odd_model.with_name("gone"), "--quiet", status=None).stderr.startswith("error: ")


def test_verbose_names_the_strategies_and_changes_no_suite():
    usual, verbose = run("generate", SHOP), run("generate", SHOP, "--verbose")
    assert verbose.stdout == usual.stdout
    assert verbose.stderr.endswith(usual.stderr)
    for step in ("ready after", "verified"):
        assert step in verbose.stderr
        assert step not in usual.stderr
    assert "verified" in run("-v", "generate", SHOP).stderr


def test_the_log_file_gets_every_level_and_keeps_earlier_runs(odd_model, tmp_path):
    log = tmp_path / "run.log"
    assert run("generate", odd_model, "--quiet", "--log-file", log).stderr == ""
    run("generate", odd_model, "--strength", 9, "--log-file", log, status=2)
    levels = re.findall(r"^\d{4}-\d\d-\d\d [\d:.]+ (\w+): ", log.read_text(), re.MULTILINE)
    assert set(levels) == {"debug", "info", "warning", "error"}


def test_the_log_file_is_never_another_file_of_the_command(odd_model, tmp_path):
    before, suite = odd_model.read_text(), tmp_path / "suite.csv"
    for words in (["generate", odd_model], ["pict", odd_model], ["pict", SHOP, f"/e:{odd_model}"]):
        assert "a file of its own" in run(*words, "--log-file", odd_model, status=2).stderr
    run("generate", odd_model, "-o", suite, "--log-file", suite, status=2)
    assert odd_model.read_text() == before
    assert not suite.exists()
    assert "cannot write" in run("generate", odd_model, "--log-file", tmp_path / "no" / "log", status=2).stderr


def test_quiet_and_verbose_exclude_each_other():
    assert "not both" in run("generate", SHOP, "-q", "-v", status=2).stderr
