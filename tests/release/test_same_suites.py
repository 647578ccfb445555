"""The same model, options and seed give the same suite from every build."""

import json
import random

import pytest
from helpers import ROOT, run, uniform_model, write
from release_helpers import call

INSTANCES = ROOT / "instances"


def tangled_model(folder):
    """Its rules send the search to SAT."""
    choice = random.Random(1)
    sizes = [choice.choice([2, 2, 3, 4]) for _ in range(24)]
    tests = (
        [f"[p{column}] <> {choice.randrange(sizes[column])}" for column in choice.sample(range(24), 2 + rule % 2)]
        for rule in range(45)
    )
    rules = "".join(" OR ".join(clause) + ";\n" for clause in tests)
    return write(folder / "tangled.pict", uniform_model(folder, *sizes).read_text() + rules)


def feature_model(folder):
    choice = random.Random(2)
    clauses = [[-feature, choice.randrange(1, feature)] for feature in range(2, 121)]
    clauses += [[choice.choice([-1, -1, 1]) * one for one in choice.sample(range(2, 121), 3)] for _ in range(60)]
    lines = "".join(" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    return write(folder / "features.cnf", f"p cnf 120 {len(clauses)}\n{lines}")


def twice_covered(folder):
    return write(
        folder / "twice.yaml", "index: 2\nparameters:\n" + "".join(f"  {name}: [1, 2, 3]\n" for name in "abcdef")
    )


# Between them: greedy passes, algebra, searches for constructions, local search, SAT, and simplifying.
JOBS = {
    "shop": (lambda _: INSTANCES / "shop.pict", 3, 5, "normal"),
    "insurance": (lambda _: INSTANCES / "insurance.pict", 2, 1, "normal"),
    "lamp": (lambda _: INSTANCES / "lamp.uvl", 3, 0, "normal"),
    "tangled": (tangled_model, 2, 3, "normal"),
    "features": (feature_model, 2, 4, "normal"),
    "twice": (twice_covered, 2, 0, "quick"),
    "uniform": (lambda folder: uniform_model(folder, *[3] * 20), 3, 9, "normal"),
    "wide": (lambda folder: uniform_model(folder, *[5, 4, 3, 2] * 8), 4, 2**40, "quick"),
}


@pytest.mark.parametrize("name", JOBS)
def test_every_build_gives_the_same_suite(tmp_path, windows, aarch64, x86_64, first_x86_64, page, name):
    make_model, strength, seed, effort = JOBS[name]
    model = make_model(tmp_path)
    arguments = ["generate", model, "-t", strength, "--seed", seed, "--output-format", "json"]
    arguments += ["--quick"] * (effort == "quick")
    expected = run(*arguments).stdout
    for program in (windows, aarch64, x86_64, *[first_x86_64] * (effort == "quick")):
        assert call(program, *arguments).stdout.decode() == expected, program
    page.select_option("#effort", "quick")
    page.drop(model)
    page.select_option("#strength", str(strength))
    page.select_option("#effort", effort)
    page.fill("#seed", str(seed))
    page.generate()
    assert page.rows() == json.loads(expected)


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
