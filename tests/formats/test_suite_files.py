"""Everything covsat writes, it reads."""

import csv
import json
import subprocess

import pytest
from helpers import program, rows_of, run, uniform_model, write

SHIRT = "Size: S, M\nColour: red, blue\n"
AWKWARD = {
    "v": ["3.1", "3.10", "007"],
    "no": ["=1+1", " a\nb ", "_x0041_ _x4E2D_", "<r>é</r>"],
    "n": ["1", "2.5", "true", "NA"],
}


def awkward_model(folder):
    return write(
        folder / "m.yaml",
        "parameters:\n" + "".join(f"  {json.dumps(k)}: {json.dumps(v)}\n" for k, v in AWKWARD.items()),
    )


def csv_rows(model, *options):
    return rows_of(run("generate", model, *options, "--output-format", "csv").stdout)


def convert_with_libreoffice(path, ending):
    command = [program("soffice"), f"-env:UserInstallation={(path.parent / 'profile').as_uri()}", "--headless"]
    subprocess.run(
        [*command, "--convert-to", ending, "--outdir", path.parent / "saved", path], check=True, capture_output=True
    )
    return next((path.parent / "saved").glob("*." + ending.split(":")[0]))


@pytest.mark.parametrize("format_name", ["csv", "tsv", "json", "typed-json", "github", "yaml", "xlsx", "spreadsheet"])
def test_each_format_reads_back(tmp_path, format_name):
    model, suite = awkward_model(tmp_path), tmp_path / "suite"
    run("generate", model, "--output-format", format_name, "-o", suite)
    assert "OK: 16 tests" in run("verify", model, suite).stdout
    assert csv_rows(model, "--extend", suite) == csv_rows(model)


def test_endings_choose_real_workbooks_and_yaml(tmp_path):
    model = write(tmp_path / "shirt.pict", SHIRT)
    for name in ("a.xlsx", "b.xlsx", "a.yaml"):
        run("generate", model, "-o", tmp_path / name)
    assert (tmp_path / "a.xlsx").read_bytes()[:2] == b"PK"
    assert (tmp_path / "a.xlsx").read_bytes() == (tmp_path / "b.xlsx").read_bytes()
    assert (tmp_path / "a.yaml").read_text().startswith('- "Size": "')
    run("verify", model, write(tmp_path / "once-csv.xlsx", run("generate", model).stdout))
    (tmp_path / "cut.xlsx").write_bytes((tmp_path / "a.xlsx").read_bytes()[:900])
    assert "cut.xlsx: cannot read this as an xlsx" in run("verify", model, tmp_path / "cut.xlsx", status=2).stderr


def test_libreoffice_sees_our_text_and_we_read_what_it_saves(tmp_path):
    model, book = awkward_model(tmp_path), tmp_path / "suite.xlsx"
    run("generate", model, "-o", book)
    with convert_with_libreoffice(book, "csv:Text - txt - csv (StarCalc):44,34,76").open(newline="") as file:
        assert list(csv.DictReader(file)) == csv_rows(model)
    run("verify", model, convert_with_libreoffice(book, "xlsx"))


def test_numbers_and_booleans_typed_into_a_sheet_are_read(tmp_path):
    model = write(tmp_path / "m.pict", "a: 0.1, 20\nb: true, false\n")
    typed = write(tmp_path / "typed.csv", "Plan\n\na,b\n0.1,TRUE\n0.1,FALSE\n20,TRUE\n20,FALSE\n")
    assert "OK: 4 tests" in run("verify", model, convert_with_libreoffice(typed, "xlsx")).stdout


def test_typed_json_changes_no_value(tmp_path):
    rows = json.loads(run("generate", awkward_model(tmp_path), "--output-format", "typed-json").stdout)
    assert {row["v"] for row in rows} == set(AWKWARD["v"])
    assert {row["n"] for row in rows} == set(AWKWARD["n"])


def test_a_job_matrix_is_one_line_and_warns_past_the_limit(tmp_path):
    done = run("generate", uniform_model(tmp_path, 16, 16), "--output-format", "github")
    assert (len(json.loads(done.stdout)["include"]), done.stdout.count("\n"), "warning" in done.stderr) == (
        256,
        1,
        False,
    )
    assert "at most 256 jobs" in run("generate", uniform_model(tmp_path, 16, 17), "--output-format", "github").stderr


@pytest.mark.parametrize(
    "text",
    [
        "Size,Colour,Notes\nS,red\nS,blue,slow\nM,red\nM,blue\n",
        "ID,Size,Colour\nFirst,,\n1,S,red\n2,S,blue\nLater\nID,Size,Colour\n3,M,red\n4,M,blue\n",
        "Size,Colour\nFirst,\nS,red\nS,blue\nM,red\nM,blue\n",
        "include:\n"
        + "".join(f"  - {{Size: {size}, Colour: {colour}}}\n" for size in "SM" for colour in ("red", "blue")),
    ],
)
def test_tables_as_people_keep_them(tmp_path, text):
    assert "OK: 4 tests" in run("verify", write(tmp_path / "shirt.pict", SHIRT), write(tmp_path / "suite", text)).stdout


def test_the_json_of_pict_is_read(tmp_path):
    model = write(tmp_path / "shirt.pict", SHIRT)
    assert "OK: 4 tests" in run("verify", model, "-", input=run("pict", model, "/f:json").stdout).stdout
