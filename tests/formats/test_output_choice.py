"""Which format a suite gets, and what is kept out of CSV."""

import json
import os
import re
import subprocess
import zipfile

import pytest
from helpers import COVSAT, hard_model, needs_linux, rows_of, run, write

RUNS = ["=1+1", " =A1", "@SUM(A1)", "-1+cmd|x", "+1+1", "-2*3", "-A1+B1", "+B7", "-(1+2)", "-sum(1,2)", "+SUM (A1)"]
RUNS += ["--x=cmd|' /C calc'!A0", "-Sheet1!A1", '-hyperlink ("x")', "+1 555-0100+NOW()", '+"a"&"b"']
HARMLESS = ["-O2", "--debug", "--level=3", "-Wall -Werror", "-O2 -g", "-std=c++17", "--only=a|b", "-XX:+UseG1GC"]
HARMLESS += ["+1 555-0100", "+44 (0)20 7946 0958", "+1(555)010-0100 x12", "-5", "-1e-3", "-5%", "-3 dB", "+05:30"]
HARMLESS += ["-1 (unlimited)", "--fast (default)", "@angular/core", "+avx2", "-", "--", "=", "==", "+=", "-$5", "a=1"]


def model_with(folder, *values, name="v"):
    return write(folder / "m.yaml", f"parameters:\n  w: [a, b]\n  {json.dumps(name)}: {json.dumps(['x', *values])}\n")


@pytest.mark.parametrize("name", ["suite.xls", "suite.txt", "suite.csv.gz"])
def test_an_unknown_ending_is_refused_before_any_work(tmp_path, name):
    done = run("generate", hard_model(tmp_path), "--time-limit", 9999, "-o", tmp_path / name, status=2)
    assert "names no format" in done.stderr
    assert not (tmp_path / name).exists()


def test_a_named_format_a_bare_name_and_an_update_in_place_need_no_ending(tmp_path):
    model = model_with(tmp_path, "y")
    run("generate", model, "-o", tmp_path / "suite")
    run("generate", model, "-o", tmp_path / "SUITE.CSV")
    run("generate", model, "-o", tmp_path / "suite.txt", "--output-format", "csv")
    run("update", model, tmp_path / "suite.txt", "-o", tmp_path / "suite.txt")
    assert len({(tmp_path / name).read_text() for name in ("suite", "SUITE.CSV", "suite.txt")}) == 1


@pytest.mark.parametrize("value", RUNS)
def test_a_formula_is_kept_out_of_csv(tmp_path, value):
    done = run("generate", model_with(tmp_path, value), status=2)
    assert re.search(r"m.yaml:3.*--output-format spreadsheet.*--output-format csv", done.stderr)
    assert done.stdout == ""


def test_flags_phone_numbers_and_signed_numbers_pass_without_a_word(tmp_path):
    done = run("generate", model_with(tmp_path, *HARMLESS))
    assert {row["v"] for row in rows_of(done.stdout)} == {"x", *HARMLESS}
    assert "warning" not in done.stderr


def test_names_and_aliases_count_too(tmp_path):
    assert '"=v"' in run("generate", model_with(tmp_path, "y", name="=v"), status=2).stderr
    assert '"=1"' in run("generate", write(tmp_path / "m.pict", "a: x | =1, y\nb: 1, 2\n"), status=2).stderr


def test_every_command_that_writes_a_suite_refuses_until_the_format_is_named(tmp_path):
    model, formula = write(tmp_path / "m.pict", "v: x, =1+1\nw: a, b\n"), tmp_path / "f.wcnf"
    results = write(tmp_path / "run.csv", "v,w,Result\nx,a,pass\n=1+1,b,fail\n")
    run("encode", model, "--tests", 5, "-o", formula)
    answer = write(tmp_path / "answer", run("maxsat", formula, status=None).stdout)
    for call in (
        ["generate", model],
        ["update", model, results],
        ["locate", model, results],
        ["decode", formula, answer],
    ):
        assert "--output-format tsv" in run(*call, "-o", tmp_path / "new.tsv", status=2).stderr
        assert not (tmp_path / "new.tsv").exists()
        for named in ("csv", "tsv", "spreadsheet", "json"):
            assert "warning" not in run(*call, "--output-format", named).stderr
    for call in (["pict", model], ["compete", 2, model], ["locate", model, results, "--json"]):
        assert "=1+1" in run(*call).stdout


def test_text_beside_the_tests_does_not_become_a_formula(tmp_path):
    old = write(tmp_path / "old.json", '[{"v": "x", "w": "a", "Note": "=1+1"}]')
    assert '"=1+1"' in run("update", model_with(tmp_path, "y"), old, "-o", tmp_path / "new.csv", status=2).stderr


@needs_linux("it has no pseudo-terminal")
def test_a_terminal_gets_the_formula(tmp_path):
    ours, theirs = os.openpty()
    subprocess.run([COVSAT, "generate", model_with(tmp_path, "=1+1")], stdout=theirs, check=True)
    assert b"=1+1" in os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)


def test_a_workbook_escapes_what_looks_like_an_escape(tmp_path):
    values = ["_x4E2D_", "_x0041_x0042_", "_x005F_", "a_x86", "_xyz_"]
    model = model_with(tmp_path, *values)
    run("generate", model, "-o", tmp_path / "s.xlsx")
    with zipfile.ZipFile(tmp_path / "s.xlsx") as book:
        stored = re.findall("<t>(.*?)</t>", book.read("xl/sharedStrings.xml").decode())
    assert set(values) <= {re.sub("_x([0-9A-F]{4})_", lambda code: chr(int(code[1], 16)), text) for text in stored}
    run("verify", model, tmp_path / "s.xlsx")
