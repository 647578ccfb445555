"""Random typed models, printed in each dialect, against an evaluator that shares no code with covsat."""

import datetime
import itertools
import json
import operator
import random
from dataclasses import dataclass
from fractions import Fraction
from xml.sax.saxutils import escape, quoteattr

import pytest
from helpers import run, write

SIGNS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
DAYS = [datetime.date(2023, 12, 31), datetime.date(2024, 2, 1), datetime.date(2024, 1, 2), datetime.date(2024, 11, 9)]

# By type: spellings, each with what it stands for.
POOLS = {
    "boolean": {"true": True, "false": False},
    "integer": {str(number): Fraction(number) for number in (-3, 0, 2, 7, 10, 25)},
    "decimal": {text: Fraction(text) for text in ("0.1", "0.25", "0.30", "3.9", "3.10", "12.5")},
    "version": {"3.9": (3, 9, 0), "3.10": (3, 10, 0), "3.10.2": (3, 10, 2), "10": (10, 0, 0), "3.10rc1": (3, 10, -1)},
    "date": {day.isoformat(): day for day in DAYS},
    "date-dmy": {f"{day.day}/{day.month}/{day.year}": day for day in DAYS},
    "date-mdy": {f"{day.month:02}/{day.day:02}/{day.year}": day for day in DAYS},
    "ordered": {word: place for place, word in enumerate(["tiny", "small", "large", "huge"])},
    "text": {word: word for word in ("ant", "bee", "cow", "dog")},
}
NUMERIC = ("integer", "decimal")


@dataclass
class Parameter:
    name: str
    type: str
    values: list


def draw_parameter(rng, name, types):
    kind = rng.choice(types)
    pool = list(POOLS[kind])
    values = pool if kind == "ordered" else rng.sample(pool, min(len(pool), rng.randint(2, 3)))
    has_gap = len(types) > 2 and kind not in ("boolean", "text") and rng.random() < 0.25
    return Parameter(name, kind, [*values, "NA"] if has_gap else values)


def draw_term(rng, numeric, depth):
    if depth == 0:
        return (
            ("parameter", rng.choice(numeric)) if rng.random() < 0.6 else ("number", rng.choice(["2", "3", "0.5", "0"]))
        )
    return (rng.choice("+-*/"), draw_term(rng, numeric, depth - 1), draw_term(rng, numeric, rng.randrange(depth)))


def draw_rule(rng, parameters, depth):
    if depth > 0:
        operands = [draw_rule(rng, parameters, rng.randrange(depth)) for _ in range(2)]
        return ("not", operands[0]) if rng.random() < 0.2 else (rng.choice(["and", "or", "or"]), *operands)
    one, sign = rng.choice(parameters), rng.choice(list(SIGNS))
    numeric = [other for other in parameters if other.type in NUMERIC]
    alike = [other for other in parameters if other.type == one.type and other is not one]
    if numeric and rng.random() < 0.3:
        return ("terms", sign, draw_term(rng, numeric, rng.randint(1, 2)), draw_term(rng, numeric, 0))
    if one.type == "boolean":
        sign = rng.choice(["==", "!="])
    if alike and rng.random() < 0.5:
        return ("pair", sign, one, rng.choice(alike))
    literals = [value for value in one.values if value != "NA"] if sign in ("==", "!=") else list(POOLS[one.type])
    return ("literal", sign, one, rng.choice(literals))


def is_whole(term, divides_exactly):
    if term[0] in ("parameter", "number"):
        return term[1].type == "integer" if term[0] == "parameter" else "." not in term[1]
    return all(is_whole(side, divides_exactly) for side in term[1:]) and not (term[0] == "/" and divides_exactly)


def calculate(term, row, divides_exactly):
    if term[0] in ("parameter", "number"):
        return POOLS[term[1].type].get(row[term[1].name]) if term[0] == "parameter" else Fraction(term[1])
    left, right = (calculate(side, row, divides_exactly) for side in term[1:])
    if left is None or right is None or (term[0] == "/" and right == 0):
        return None
    result = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}[term[0]](left, right)
    return Fraction(int(result)) if is_whole(term, divides_exactly) else result


def holds(rule, row, dialect):
    if rule[0] in ("not", "and", "or"):
        parts = [holds(part, row, dialect) for part in rule[1:]]
        return not parts[0] if rule[0] == "not" else all(parts) if rule[0] == "and" else any(parts)
    kind, sign, left, right = rule
    if kind == "terms":
        sides = [calculate(side, row, dialect in ("ctwedge", "uvl")) for side in (left, right)]
        return sign == "!=" and dialect != "uvl" if None in sides else SIGNS[sign](*sides)
    texts = [row[left.name], row[right.name] if kind == "pair" else right]
    if "NA" in texts:
        return sign in ("==", "!=") and SIGNS[sign](*texts)
    return SIGNS[sign](*(POOLS[left.type][text] for text in texts))


def spell(rule, dialect):
    is_pict = dialect in ("pict", "yaml-pict")
    words = (
        {"and": "AND", "or": "OR", "not": "NOT ", "==": "=", "!=": "<>"}
        if is_pict
        else {"and": "&", "or": "|", "not": "!"}
    )
    kind = rule[0]
    if kind in ("parameter", "number"):
        return rule[1] if kind == "number" else f"[{rule[1].name}]" if is_pict else rule[1].name
    if kind == "not":
        return f"({words[kind]}{spell(rule[1], dialect)})"
    if len(rule) == 3:
        return f"({spell(rule[1], dialect)} {words.get(kind, kind)} {spell(rule[2], dialect)})"
    _, sign, left, right = rule
    if kind != "terms":
        is_bare = kind == "pair" or left.type in NUMERIC or (dialect == "yaml" and left.type != "boolean")
        right = ("parameter", right) if kind == "pair" else ("number", right if is_bare else f'"{right}"')
        left = ("parameter", left)
    return f"({spell(left, dialect)} {words.get(sign, sign)} {spell(right, dialect)})"


def print_model(parameters, rules, dialect):
    texts = [spell(rule, dialect) for rule in rules]
    if dialect == "pict":
        return "".join(f"{one.name}: {', '.join(one.values)}\n" for one in parameters) + ";\n".join([*texts, ""])
    if dialect == "acts":
        lines = [f"{one.name} (enum) : {', '.join(one.values)}" for one in parameters]
        return "\n".join(["[Parameter]", *lines, "[Constraint]", *texts])
    if dialect == "acts-xml":
        lists = {one.name: "".join(f"<value>{escape(value)}</value>" for value in one.values) for one in parameters}
        declared = "".join(
            f'<Parameter name="{name}"><values>{text}</values></Parameter>' for name, text in lists.items()
        )
        listed = "".join(f"<Constraint text={quoteattr(text)}/>" for text in texts)
        return f"<System><Parameters>{declared}</Parameters><Constraints>{listed}</Constraints></System>"
    if dialect == "ctwedge":
        lines = [f"{one.name}: {{{', '.join(map(json.dumps, one.values))}}}" for one in parameters]
        return "\n".join(["Model m", "Parameters:", *lines, "Constraints:", *(f"# {text} #" for text in texts)])
    if dialect == "uvl":
        features = "".join(f"\t\t\tReal {one.name}\n" for one in parameters)
        domains = [" | ".join(f"{one.name} == {value}" for value in one.values) for one in parameters]
        return f"features\n\tR {{abstract}}\n\t\tmandatory\n{features}constraints\n\t" + "\n\t".join(domains + texts)
    lines = [f"  {one.name}: {{type: {one.type}, values: [{', '.join(one.values)}]}}" for one in parameters]
    return "\n".join(["parameters:", *lines, "constraints:", *(f"  - {json.dumps(text)}" for text in texts)])


def valid_rows(model, *options):
    done = run("generate", model, "-t", "max", "--output-format", "json", *options, status=None)
    assert done.returncode == 0 or "no test can satisfy" in done.stderr, done.stderr + model.read_text()
    return {tuple(row.values()) for row in json.loads(done.stdout or "[]")}


@pytest.mark.parametrize("dialect", ["pict", "acts", "acts-xml", "ctwedge", "yaml", "yaml-pict", "uvl"])
def test_the_valid_rows_are_those_of_an_independent_evaluator(tmp_path, dialect):
    rng = random.Random(dialect)
    partly_valid = 0
    for _ in range(30):
        types = NUMERIC if dialect == "uvl" else [*NUMERIC, *rng.sample(sorted(POOLS), 2)]
        parameters = [draw_parameter(rng, name, types) for name in ("p", "q", "r")]
        rules = [draw_rule(rng, parameters, rng.randint(0, 2)) for _ in range(rng.randint(1, 2))]
        rows = list(itertools.product(*(one.values for one in parameters)))
        expected = {
            row for row in rows if all(holds(rule, dict(zip("pqr", row, strict=True)), dialect) for rule in rules)
        }
        model = write(tmp_path / "model", print_model(parameters, rules, dialect))
        declared = [] if dialect[:3] in ("uvl", "yam") else [f"--type={one.name}={one.type}" for one in parameters]
        assert valid_rows(model, *declared) == expected, model.read_text()
        converted = write(tmp_path / "back.yaml", run("convert", model, "--to", "yaml", *declared).stdout)
        assert valid_rows(converted) == expected, converted.read_text()
        partly_valid += 0 < len(expected) < len(rows)
    assert partly_valid >= 10
