"""Jobs for which every build must give the same suite."""

import random

from helpers import ROOT, uniform_model, write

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


def arguments_for(model, strength, seed, effort):
    quick = ["--quick"] * (effort == "quick")
    return ["generate", model, "-t", strength, "--seed", seed, "--output-format", "json", *quick]
