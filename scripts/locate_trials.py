#!/usr/bin/env python3
"""Plants faults in the paper's models, and follows `locate` to its end; docs/benchmarks.md has the results.

COVSAT_CORPUS names the public data. Whether a cause is right is decided here, by SAT on the model's own clauses.
"""

import argparse
import csv
import functools
import io
import itertools
import json
import os
import random
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from pysat.solvers import Solver

COVSAT = os.environ.get("COVSAT", str(Path(__file__).resolve().parents[1] / "build" / "covsat"))
MOST_ROUNDS = 30
HALVES = ("tuning", "held out")  # the models take turns, in the order of their names
Values = dict[str, str]


def covsat(*words: object) -> str:
    done = subprocess.run([COVSAT, *map(str, words)], capture_output=True, text=True, check=False)
    if done.returncode > 1:
        raise SystemExit(done.stderr)
    return done.stdout


@functools.cache
def first_suite(model: Path) -> list[Values]:
    return list(csv.DictReader(io.StringIO(covsat("generate", model, "--quick", "--threads", 1))))


class Judge:
    """Knows the valid tests of a CASA model. Its variables are CASA's numbers for the values, plus one."""

    def __init__(self, model: Path) -> None:
        sizes = list(map(int, model.read_text().split()[2:]))
        self.first = list(itertools.accumulate(sizes, initial=1))
        self.clauses: list[list[int]] = []
        for start, end in itertools.pairwise(self.first):
            self.clauses.append(list(range(start, end)))
            self.clauses += ([-one, -other] for one, other in itertools.combinations(range(start, end), 2))
        words = iter(model.with_suffix(".constraints").read_text().replace("-", " - ").replace("+", " + ").split())
        for _ in range(int(next(words))):
            literals = [(next(words), int(next(words)) + 1) for _ in range(int(next(words)))]
            self.clauses.append([-variable if sign == "-" else variable for sign, variable in literals])

    def literals(self, values: Values) -> list[int]:
        return [self.first[int(name[1:])] + int(value) for name, value in values.items()]

    def implies(self, some: list[Values], others: list[Values]) -> bool:
        """Whether each valid test that holds one of `some` holds one of `others`."""
        avoided = [[-literal for literal in self.literals(other)] for other in others]
        with Solver(bootstrap_with=self.clauses + avoided) as solver:
            return not any(solver.solve(self.literals(one)) for one in some)

    def fail_alike(self, some: list[Values], others: list[Values]) -> bool:
        return self.implies(some, others) and self.implies(others, some)

    def is_right(self, cause: Values, faults: list[Values]) -> bool:
        """Whether no valid test would end otherwise if the cause took the place of one fault, or of all."""
        rests = [[other for other in faults if other is not fault] for fault in faults]
        return any(self.fail_alike([cause, *rest], faults) for rest in [*rests, []])


def plant(chance: random.Random, suite: list[Values]) -> list[Values]:
    """One or two faults, each of one to three values of some test of the suite. Neither is part of the other."""
    varied = [name for name in suite[0] if len({test[name] for test in suite}) > 1]
    while True:
        tests = chance.choices(suite, k=chance.choice([1, 2]))
        faults = [{name: test[name] for name in chance.sample(varied, chance.choice([1, 2, 3]))} for test in tests]
        if not any(one.items() <= other.items() for one, other in itertools.permutations(faults, 2)):
            return faults


@dataclass
class Trial:
    half: str
    largest_fault: int
    is_exact: bool
    is_equivalent: bool
    names_wrong_cause: bool
    has_ended: bool
    further_tests: int
    rounds: int


def run_trial(seed: int, model: Path, half: str, noise: float, results: Path) -> Trial:
    chance = random.Random(seed)
    suite = first_suite(model)
    faults = plant(chance, suite)
    tests, further = suite, 0
    results.write_text(",".join([*suite[0], "Result"]) + "\n")
    for rounds in itertools.count():
        with results.open("a") as file:
            for test in tests:
                fails = chance.random() < noise or any(fault.items() <= test.items() for fault in faults)
                print(*test.values(), "fail" if fails else "pass", sep=",", file=file)
        found = json.loads(covsat("locate", model, results, "--json"))
        if found["settled"] or rounds == MOST_ROUNDS:
            break
        tests = found["further_tests"]
        further += len(tests)
    causes = [cause["values"] for cause in found["causes"]] if found["settled"] else []
    judge = Judge(model)
    is_equivalent = judge.fail_alike(causes, faults)
    is_exact = len(causes) == len(faults) and all(fault in causes for fault in faults)
    is_wrong = not is_equivalent and not all(judge.is_right(cause, faults) for cause in causes)
    if not is_equivalent:
        print(
            f"seed {seed}, {model.stem}: planted {faults}, located {causes}{': WRONG' if is_wrong else ''}", flush=True
        )
    return Trial(half, max(map(len, faults)), is_exact, is_equivalent, is_wrong, found["settled"], further, rounds)


def spread(counts: list[int]) -> str:
    return f"{statistics.median(counts):g} / {statistics.mean(counts):.1f} / {max(counts)}"


def report(name: str, trials: list[Trial]) -> None:
    if trials:
        print(
            f"{name}: {len(trials)} trials, {sum(one.names_wrong_cause for one in trials)} name a wrong cause, "
            f"{sum(one.is_equivalent for one in trials)} end on the planted ones or their like "
            f"({sum(one.is_exact for one in trials)} exactly), {sum(not one.has_ended for one in trials)} do not end; "
            f"median / mean / most further tests {spread([one.further_tests for one in trials])}, "
            f"rounds {spread([one.rounds for one in trials])}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=1000)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--half", choices=HALVES, help="of the models (default: both)")
    parser.add_argument("--noise", type=float, default=0.02, help="the share of runs that fail at random")
    asked = parser.parse_args()
    paths = sorted((Path(os.environ["COVSAT_CORPUS"]) / "benchmarks/casa").glob("*.model"))
    models = [(path, half) for path, half in zip(paths, itertools.cycle(HALVES)) if asked.half in (None, half)]
    with tempfile.TemporaryDirectory() as scratch:
        trials = [
            run_trial(seed, *models[seed % len(models)], asked.noise, Path(scratch) / "results.csv")
            for seed in range(asked.first_seed, asked.first_seed + asked.trials)
        ]
    for half in HALVES:
        report(half, [one for one in trials if one.half == half])
    for size in (1, 2, 3):
        report(f"largest fault of {size}", [one for one in trials if one.largest_fault == size])
    report("all", trials)


if __name__ == "__main__":
    main()
