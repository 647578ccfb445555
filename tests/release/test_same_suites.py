"""The same model, options and seed give the same suite from every program."""

import pytest
from helpers import run
from release_helpers import call
from seeded_jobs import INSTANCES, JOBS, arguments_for


@pytest.mark.parametrize("name", JOBS)
def test_every_program_gives_the_same_suite(tmp_path, windows, aarch64, x86_64, first_x86_64, name):
    make_model, strength, seed, effort = JOBS[name]
    arguments = arguments_for(make_model(tmp_path), strength, seed, effort)
    expected = run(*arguments).stdout
    for program in (windows, aarch64, x86_64, *[first_x86_64] * (effort == "quick")):
        assert call(program, *arguments).stdout.decode() == expected, program


@pytest.mark.parametrize(
    "arguments",
    [
        ["generate", INSTANCES / "shop.pict", "--solver", "calot", "--seed", 3],
        ["generate", INSTANCES / "shop.pict", "--problem", "tn", "--tests", 9, "--quick"],
        ["generate", INSTANCES / "shop.pict", "--costly", "OS,Browser", "--quick"],
        ["generate", INSTANCES / "shop.pict", "--output-format", "xlsx"],
        ["encode", INSTANCES / "shop.pict", "--tests", 25, "--seed", 2, "-o", "-"],
        ["convert", INSTANCES / "shop.pict", "--to", "acts"],
    ],
    ids=["calot", "tn", "costly", "xlsx", "encode", "convert"],
)
def test_every_program_writes_the_same_bytes(windows, aarch64, x86_64, arguments):
    expected = call(x86_64, *arguments)
    for program in (windows, aarch64):
        assert call(program, *arguments).stdout == expected.stdout, program
