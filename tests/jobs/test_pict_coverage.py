"""`covsat pict` on random models, against a count of all rows and, where it is found, against PICT itself.

COVSAT_PICT names that program if it is not on PATH, and COVSAT_PICT_MODELS says how many models to draw.
"""

import itertools
import os
import random
import subprocess

import pytest
from helpers import program, run, write

MODELS = int(os.environ.get("COVSAT_PICT_MODELS", "25"))
# In upper case `_` comes after the letters, and in lower case before them.
WORDS = ["a", "B", "_c", "d_", "dA", "12e45678"]


class Drawn:
    """Parameters are numbered. A row, or a part of one, is a set of (parameter, value)."""

    def __init__(self, seed):
        self.random = draw = random.Random(seed)
        self.values = [draw.sample(WORDS, draw.randint(2, 3)) for _ in range(draw.randint(4, 6))]
        for values in self.values:
            if draw.random() < 0.15:
                values.append("~bad")
        columns = range(len(self.values))
        self.groups = []
        for _ in range(draw.choice([0, 1, 1, 2])):
            members = draw.sample(columns, draw.randint(2, 3))
            self.groups.append((members, draw.choice([1, 2, 2, len(members)])))
        self.units = [members for members, _ in self.groups]
        self.units += [[column] for column in columns if not any(column in unit for unit in self.units)]
        self.strength = min(len(self.units), draw.choice([1, 2, 2, 2, 3]))
        self.bans = [self.conditions(draw.randint(2, 3)) for _ in range(draw.choice([0, 1, 2, 3]))]
        self.result = self.conditions(2) if draw.random() < 0.3 else None
        self.seeds = [self.part(draw.randint(1, len(columns))) for _ in range(draw.choice([0, 0, 1, 3]))]
        rows = (frozenset(enumerate(row)) for row in itertools.product(*self.values))
        self.valid = {r for r in rows if len(negatives(r)) < 2 and not any(meets(r, ban) for ban in self.bans)}

    def part(self, size):
        return frozenset(
            (c, self.random.choice(self.values[c])) for c in self.random.sample(range(len(self.values)), size)
        )

    def conditions(self, size):
        return [(column, self.random.choice("==<>"), value.lstrip("~")) for column, value in sorted(self.part(size))]

    def arguments(self, folder):
        def spelt(conditions):
            return " AND ".join(f'[p{column}] {sign} "{value}"' for column, sign, value in conditions)

        weights = itertools.cycle(["", " (3)", "", "", " (2.5)"])
        lines = [f"p{c}: " + ", ".join(v + next(weights) for v in values) for c, values in enumerate(self.values)]
        lines += ["$r: yes, ~no"] if self.result else []
        lines += ["{ " + ", ".join(f"p{m}" for m in members) + f" }} @ {order}" for members, order in self.groups]
        lines += [f"(NOT ({spelt(ban)}));" for ban in self.bans]
        lines += [f'IF {spelt(self.result)} THEN [$r] = "yes" ELSE [$r] = "no";'] if self.result else []
        columns = range(len(self.values))
        table = [[f"p{c}" for c in columns]] + [[dict(seed).get(c, "") for c in columns] for seed in self.seeds]
        seeds = write(folder / "seeds", "".join("\t".join(line) + "\n" for line in table))
        return [write(folder / "model", "\n".join(lines) + "\n"), f"/o:{self.strength}", f"/e:{seeds}"]

    def rows_in(self, output):
        rows = []
        for cells in (line.split("\t") for line in output.splitlines()[1:]):
            rows.append(frozenset(enumerate(cells[: len(self.values)])))
            assert rows[-1] in self.valid
            assert not self.result or cells[-1] == ("yes" if meets(rows[-1], self.result) else "~no")
        return rows

    def plain_column_sets(self):
        """Those of each group, and those of the model but for the members of a group below its strength."""
        sets = [columns for members, order in self.groups for columns in itertools.combinations(members, order)]
        weak = {m for members, order in self.groups if order < min(self.strength, len(members)) for m in members}
        others = [column for column in range(len(self.values)) if column not in weak]
        return [*sets, *itertools.combinations(others, min(self.strength, len(others)))] if others else sets

    def loses_something(self, rows):
        sets = self.plain_column_sets()
        kept = [seed for seed in self.seeds if any(seed <= row for row in self.valid)]
        return covered(rows, sets) != covered(self.valid, sets) or not all(any(s <= r for r in rows) for s in kept)

    def combinations(self, rows):
        return [{only(row, members) for row in rows} for members, _ in self.groups]

    def lacks_a_compound_tuple(self, rows):
        used = self.combinations(rows)
        possible = [
            r for r in self.valid if all(only(r, g[0]) in its for g, its in zip(self.groups, used, strict=True))
        ]
        sets = [[c for unit in units for c in unit] for units in itertools.combinations(self.units, self.strength)]
        return covered(rows, sets) != covered(possible, sets)


def meets(row, conditions):
    def holds(cell, sign, value):
        return {"=": cell == value, "<": cell < value, ">": cell > value}[sign]

    return all(holds(dict(row)[column].lstrip("~").upper(), sign, value.upper()) for column, sign, value in conditions)


def negatives(row):
    return {cell for cell in row if cell[1].startswith("~")}


def only(row, columns):
    return frozenset(cell for cell in row if cell[0] in columns)


def covered(rows, column_sets):
    """A negative row covers only the tuples that hold its negative value."""
    return {part for row in rows for columns in column_sets if negatives(row) <= (part := only(row, columns))}


def our_rows(model, arguments):
    has_positive_row = any(not negatives(row) for row in model.valid)
    return model.rows_in(run("pict", *arguments, status=0 if has_positive_row else 5).stdout)


@pytest.mark.parametrize("seed", range(MODELS))
def test_each_combination_of_a_group_meets_all_else(tmp_path, seed):
    model = Drawn(seed)
    if rows := our_rows(model, model.arguments(tmp_path)):
        assert not model.loses_something(rows)
        assert not model.lacks_a_compound_tuple(rows)


@pytest.mark.parametrize("seed", range(MODELS))
def test_a_group_takes_no_more_combinations_than_in_pict(tmp_path, seed):
    pict = os.environ.get("COVSAT_PICT") or program("pict")
    model = Drawn(seed)
    if model.groups:
        model.result = None  # with both, PICT aborts or leaves the result open
    arguments = model.arguments(tmp_path)
    theirs = subprocess.run([pict, *arguments], capture_output=True, text=True, check=False, timeout=60)
    if theirs.returncode not in (0, 5):
        pytest.skip("PICT itself fails on this model")
    ours, picts = our_rows(model, arguments), model.rows_in(theirs.stdout)
    # PICT also wants a row without a marked result.
    is_positive = [not negatives(row) and (not model.result or meets(row, model.result)) for row in model.valid]
    assert any(is_positive) == (theirs.returncode == 0)
    if not model.loses_something(picts):
        for our_group, its_group in zip(model.combinations(ours), model.combinations(picts), strict=True):
            assert len(our_group) <= len(its_group)
