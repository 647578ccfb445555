#!/usr/bin/env python3
"""Measures `update`; docs/benchmarks.md has the results.

usage: scripts/upkeep.py update|growth. The first needs COVSAT_CORPUS to name the public data.
"""

import csv
import io
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

COVSAT = os.environ.get("COVSAT", str(Path(__file__).resolve().parents[1] / "build" / "covsat"))
Test = dict[str, str]


def covsat(*words: object) -> str:
    return subprocess.run([COVSAT, *map(str, words)], capture_output=True, text=True, check=True).stdout


def tests_in(text: str) -> list[Test]:
    return list(csv.DictReader(io.StringIO(text)))


def models() -> list[Path]:
    return sorted((Path(os.environ["COVSAT_CORPUS"]) / "benchmarks/casa").glob("*.model"))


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
    runs: list[tuple[str, str, list[str]]] = [("update", change, []) for change in changes]
    runs.append(("update", "unchanged", ["--prune"]))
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
    if sys.argv[1:] not in (["update"], ["growth"]):
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        (update if sys.argv[1] == "update" else growth)(Path(scratch))
