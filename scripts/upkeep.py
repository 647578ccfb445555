#!/usr/bin/env python3
"""Measures `locate` and `update` on the paper's models; docs/benchmarks.md has the results.

usage: scripts/upkeep.py locate|update, with COVSAT_CORPUS naming the public data.
"""

import csv
import io
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

COVSAT = os.environ.get("COVSAT", str(Path(__file__).resolve().parents[1] / "build" / "covsat"))
FAULTS = 1000
MOST_ROUNDS = 30
Test = dict[str, str]


def covsat(*words: object) -> str:
    return subprocess.run([COVSAT, *map(str, words)], capture_output=True, text=True, check=True).stdout


def tests_in(text: str) -> list[Test]:
    return list(csv.DictReader(io.StringIO(text)))


def models() -> list[Path]:
    return sorted((Path(os.environ["COVSAT_CORPUS"]) / "benchmarks/casa").glob("*.model"))


def plant(chance: random.Random, suite: list[Test]) -> list[Test]:
    """One or two allowed combinations, of two values or, one time in four, of one. Neither is part of the other."""
    varied = [name for name in suite[0] if len({test[name] for test in suite}) > 1]
    while True:
        tests = chance.choices(suite, k=chance.choice([1, 2]))
        faults = [{name: test[name] for name in chance.sample(varied, chance.choice([1, 2, 2, 2]))} for test in tests]
        if len(faults) == 1 or not (faults[0].items() <= faults[1].items() or faults[1].items() <= faults[0].items()):
            return faults


def hunt(model: Path, suite: list[Test], faults: list[Test], results: Path) -> tuple[list[list[Test]], int, int]:
    """Each cause with its rivals, the further tests, and their rounds."""
    tests = list(suite)
    for rounds in range(MOST_ROUNDS):
        with results.open("w") as file:
            writer = csv.DictWriter(file, [*suite[0], "Result"])
            writer.writeheader()
            for test in tests:
                fails = any(fault.items() <= test.items() for fault in faults)
                writer.writerow({**test, "Result": "fail" if fails else "pass"})
        found = json.loads(covsat("locate", model, results, "--json"))
        if found["settled"]:
            causes = [[one["values"] for one in (cause, *cause["rivals"])] for cause in found["causes"]]
            return causes, len(tests) - len(suite), rounds
        tests += found["further_tests"]
    return [], len(tests) - len(suite), MOST_ROUNDS


def locate(folder: Path) -> None:
    chance = random.Random(1)
    suites = {model: tests_in(covsat("generate", model, "--quick")) for model in models()}
    exact, among_rivals, further, rounds = 0, 0, [], []
    for number in range(FAULTS):
        model = list(suites)[number % len(suites)]
        faults = plant(chance, suites[model])
        causes, tests, turns = hunt(model, suites[model], faults, folder / "results.csv")
        is_among = len(causes) == len(faults) and all(any(fault in cause for cause in causes) for fault in faults)
        among_rivals += is_among
        exact += is_among and all(fault in [cause[0] for cause in causes] for fault in faults)
        further.append(tests)
        rounds.append(turns)
    print(f"exactly the planted ones: {exact} of {FAULTS}; with those that no valid test tells apart: {among_rivals}")
    for name, counts in (("further tests", further), ("rounds", rounds)):
        print(f"{name}: median {statistics.median(counts)}, mean {statistics.mean(counts):.1f}, at most {max(counts)}")


def update(folder: Path) -> None:
    """Adds a value to a random parameter of each model."""
    chance = random.Random(1)
    pict, old = folder / "model.pict", folder / "old.csv"
    untouched, before, updated, fresh = 0, 0, 0, 0
    for model in models():
        covsat("convert", model, "-o", pict)
        old.write_text(covsat("generate", pict))
        tests = tests_in(old.read_text())
        lines = pict.read_text().splitlines()
        lines[chance.choice([at for at, line in enumerate(lines) if line.startswith("p")])] += ", 99"
        pict.write_text("\n".join(lines))
        after = tests_in(covsat("update", pict, old))
        untouched += after[: len(tests)] == tests
        before, updated = before + len(tests), updated + len(after)
        fresh += len(tests_in(covsat("generate", pict)))
    print(
        f"no old test changed: {untouched} of {len(models())}; tests before {before}, updated {updated}, anew {fresh}"
    )


def growth(folder: Path) -> None:
    """CPU seconds for random suites of 20 parameters with 5 values."""
    chance = random.Random(1)
    values = [f"v{value}" for value in range(5)]
    same = "".join(f"p{column}: {', '.join(values)}\n" for column in range(20))
    changes = {
        "unchanged": same,
        "two new values": same.replace("v4", "v4, v5", 2),
        "a new parameter": same + "p20: v0, v1, v2\n",
        "a value gone": same.replace(", v4", "", 1),
        "a new rule": same + 'IF [p0] = "v0" THEN [p1] <> "v0";\n',
    }
    runs = [("update", change, []) for change in changes] + [("update", "unchanged", ["--prune"])]
    runs += [("generate", change, ["--extend"]) for change in list(changes)[:3]]
    model, old = folder / "model.pict", folder / "old.csv"
    for tests in (10_000, 100_000):
        lines = [[f"p{column}" for column in range(20)], *(chance.choices(values, k=20) for _ in range(tests))]
        old.write_text("".join(",".join(line) + "\n" for line in lines))
        for command, change, options in runs:
            model.write_text(changes[change])
            before = os.times()
            covsat(command, model, *options, old, "--quiet")
            seconds = sum(os.times()[2:4]) - sum(before[2:4])
            print(f"{tests:>7} tests, {' '.join([command, *options])}, {change}: {seconds:.1f} s", flush=True)


if __name__ == "__main__":
    if sys.argv[1:] not in (["locate"], ["update"]):
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        (locate if sys.argv[1] == "locate" else update)(Path(scratch))
