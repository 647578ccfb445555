"""typed-json and github follow the model's types."""

import json

import pytest
from helpers import run, write


def cells(text, column="v"):
    def refuse(word):
        raise AssertionError(f"{word} is no JSON")

    rows = json.loads(text, parse_constant=refuse)
    return {repr(row[column]) for row in (rows["include"] if isinstance(rows, dict) else rows)}


def written(folder, values, format_name, *options):
    model = write(folder / "m.pict", f"v: {values}\nw: a, b\n")
    text = run("generate", model, "--output-format", format_name, *options).stdout
    run("verify", model, "-", *options, input=text)
    return cells(text)


@pytest.mark.parametrize(
    ("values", "declared", "expected"),
    [
        ("True, FALSE", None, [True, False]),
        ("true, false, auto", None, ["true", "false", "auto"]),
        ("true, false", "text", ["true", "false"]),
        ("1, 2, NA, ~abc, ~-1, ~1.5", None, [1, 2, "NA", "abc", -1, "1.5"]),
        ("1, 2, many", None, ["1", "2", "many"]),
        ("007, 8", None, ["007", "8"]),
        ("007, +8, 0x1F, -0", "integer", [7, 8, 31, 0]),
        (".5, -.25, 5., 0.10, 1E+3, 00.75, inf", "decimal", [0.5, -0.25, 5, 0.1, 1000.0, 0.75, "inf"]),
        ("3.9, 3.10", None, ["3.9", "3.10"]),
        ("1, 2", "version", ["1", "2"]),
        ("9007199254740992, 9007199254740993", None, [2**53, "9007199254740993"]),
        ("1, 9007199254740993", "integer", [1, 2**53 + 1]),
    ],
)
def test_typed_json_follows_the_type(tmp_path, values, declared, expected):
    options = ["--type", f"v={declared}"] if declared else []
    assert written(tmp_path, values, "typed-json", *options) == set(map(repr, expected))


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("true, False, ~maybe", [True, False, "~maybe"]),
        ("true, false, auto", ["true", "false", "auto"]),
        ("1, 2", ["1", "2"]),
    ],
)
def test_a_job_matrix_has_booleans_and_strings(tmp_path, values, expected):
    assert written(tmp_path, values, "github") == set(map(repr, expected))


def test_decode_update_and_locate_know_the_types_too(tmp_path):
    model, formula = write(tmp_path / "m.pict", "v: 1, 2\nw: 0.10, 9007199254740993\n"), tmp_path / "f.wcnf"
    types = ["--type", "v=text", "--type", "w=decimal"]
    results = write(tmp_path / "run.csv", "v,w,Result\n1,0.10,fail\n")
    run("encode", model, *types, "--tests", 5, "-o", formula)
    answer = write(tmp_path / "answer", run("maxsat", formula, status=None).stdout)
    suite = tmp_path / "suite.json"
    for call in (["decode", formula, answer], ["update", model, results, *types], ["locate", model, results, *types]):
        run(*call, "--output-format", "typed-json", "-o", suite)
        assert cells(suite.read_text()) == {"'1'", "'2'"}
        assert cells(suite.read_text(), "w") == {"0.1", "9007199254740993"}
        suite.unlink()
