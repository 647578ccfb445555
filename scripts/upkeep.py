#!/usr/bin/env python3
"""Measures `update` on the paper's models; docs/benchmarks.md has the results.

usage: scripts/upkeep.py, with COVSAT_CORPUS naming the public data.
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


if __name__ == "__main__":
    if sys.argv[1:]:
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        update(Path(scratch))
