"""`update` changes the cells of a workbook that must change, and all else follows or stays."""

import csv
import datetime
import subprocess
import zipfile

import pytest
from helpers import program, run, write

openpyxl = pytest.importorskip("openpyxl")

MAY, JUNE, JULY = (datetime.datetime(2027, month, 20) for month in (5, 6, 7))
MODEL = "Plan: basic, plus\nFrom: 20/05/2027, 20/06/2027\nOff: 5%, 15%\nPaper: true, false\n"
TESTS = [
    ["basic", MAY, 0.05, True],
    ["basic", JUNE, 0.15, False],
    ["plus", MAY, 0.15, True],
    ["plus", JUNE, 0.05, True],
    ["plus", MAY, 0.05, False],
]


def rich_workbook(path):
    """The tests are rows 3 to 7."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Run 1"
    sheet.append(["Tariff tests"])
    sheet.append(["ID", "Plan", "From", "Off", "Paper", "Result", "Points"])
    for row, test in enumerate(TESTS, 3):
        sheet.append([f"T-{row - 2:02}", *test, "pass", f'=IF(F{row}="pass",10,0)'])
        sheet[f"B{row}"].fill = openpyxl.styles.PatternFill("solid", fgColor="FFDDEEFF")
        sheet[f"C{row}"].number_format, sheet[f"D{row}"].number_format = "d mmm yyyy", "0%"
        sheet.row_dimensions[row].height = 24
    sheet.append(["Total", "=COUNTA(B3:B7)", None, None, None, None, "=SUM(G3:G7)"])
    sheet.append(["Signed off by Kim"])
    sheet.merge_cells("A1:G1")
    sheet.merge_cells("A9:D9")
    sheet.column_dimensions["C"].width = 22
    sheet.freeze_panes = "A3"
    sheet["A9"].hyperlink = "https://example.org/sign-off"
    sheet["A8"].comment = openpyxl.comments.Comment("of all tests", "Kim")
    sheet["F4"].comment = openpyxl.comments.Comment("slow", "Kim")
    sheet.add_table(openpyxl.worksheet.table.Table(displayName="Tariffs", ref="A2:G7"))
    sheet.add_data_validation(
        openpyxl.worksheet.datavalidation.DataValidation(type="list", formula1='"pass,fail"', sqref="F3:F7")
    )
    red = openpyxl.styles.Font(color="FFFF0000")
    sheet.conditional_formatting.add("A3:G7", openpyxl.formatting.rule.FormulaRule(['$F3="fail"'], font=red))
    book.defined_names["Results"] = openpyxl.workbook.defined_name.DefinedName("Results", attr_text="'Run 1'!$F$3:$F$7")
    book.create_sheet("Summary").append(["Passed", '=COUNTIF(Results,"pass")', "='Run 1'!G8", "=6*7"])
    book.create_sheet("Notes").append(["Ask Kim"])
    book.save(path)
    return path


def saved_by_libreoffice(folder, kind, *paths):
    command = [program("soffice"), f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    subprocess.run(
        [*command, "--convert-to", kind, "--outdir", folder / "saved", *paths], check=True, capture_output=True
    )
    return folder / "saved"


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workbooks")
    return folder, rich_workbook(folder / "plan.xlsx")


@pytest.fixture(scope="module", params=["openpyxl", "libreoffice"])
def original(request, originals):
    folder, path = originals
    return path if request.param == "openpyxl" else saved_by_libreoffice(folder, "xlsx", path) / path.name


def updated(folder, path, model, *options):
    result = folder / "new.xlsx"
    run("update", write(folder / "m.pict", model), path, "-o", result, *options)
    run("verify", folder / "m.pict", result)
    return result


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def assert_ranges_end_at(book, last, right):
    sheet = book["Run 1"]
    assert (sheet[f"B{last + 1}"].value, sheet[f"G{last + 1}"].value) == (f"=COUNTA(B3:B{last})", f"=SUM(G3:G{last})")
    assert {str(cells) for cells in sheet.merged_cells} == {"A1:G1", f"A{last + 2}:D{last + 2}"}
    assert sheet[f"A{last + 2}"].hyperlink.target == "https://example.org/sign-off"
    assert sheet[f"A{last + 1}"].comment.text == "of all tests"
    table = sheet.tables["Tariffs"]
    assert (table.ref, table.column_names) == (f"A2:{right}{last}", [cell.value for cell in sheet[f"A2:{right}2"][0]])
    assert [str(rule.sqref) for rule in sheet.data_validations.dataValidation] == [f"F3:F{last}"]
    assert [(str(one.sqref), one.rules[0].formula) for one in sheet.conditional_formatting] == [
        (f"A3:G{last}", ['$F3="fail"'])
    ]
    assert book.defined_names["Results"].attr_text == f"'Run 1'!$F$3:$F${last}"
    assert book["Summary"]["C1"].value == f"='Run 1'!G{last + 1}"
    assert [row[0].value for row in sheet[f"G3:G{last}"]] == [f'=IF(F{row}="pass",10,0)' for row in range(3, last + 1)]


def test_nothing_to_change_gives_the_same_bytes(tmp_path, original):
    assert updated(tmp_path, original, MODEL).read_bytes() == original.read_bytes()


def test_new_tests_look_like_the_old_and_the_footer_follows(tmp_path, original):
    result = updated(tmp_path, original, MODEL.replace("20/06/2027", "20/06/2027, 20/07/2027"))
    before, book = openpyxl.load_workbook(original)["Run 1"], openpyxl.load_workbook(result)
    sheet = book["Run 1"]
    assert_ranges_end_at(book, 9, "G")
    for old, new in zip(sum(before["A1:G7"], ()), sum(sheet["A1:G7"], ()), strict=True):
        assert (old.value, old.style_id) == (new.value, new.style_id)
    for row in (8, 9):
        assert [cell.style_id for cell in sheet[row]] == [cell.style_id for cell in sheet[7]]
        assert (sheet[f"A{row}"].value, sheet[f"C{row}"].value) == (f"T-{row - 2:02}", JULY)
        assert (sheet[f"D{row}"].value in (0.05, 0.15), sheet[f"E{row}"].data_type) == (True, "b")
        assert sheet.row_dimensions[row].height == before.row_dimensions[7].height
    old_parts, new_parts = parts_of(original), parts_of(result)
    assert list(old_parts) == list(new_parts)
    for name in ("xl/styles.xml", "xl/worksheets/sheet3.xml", "docProps/core.xml"):
        assert old_parts[name] == new_parts[name]


def test_libreoffice_calculates_what_a_change_affects(tmp_path, original):
    result = updated(tmp_path, original, MODEL + 'IF [Plan] = "basic" THEN [Off] = "5%";')
    book = openpyxl.load_workbook(result)
    results = [row[5].value for row in book["Run 1"].iter_rows(min_row=3) if str(row[0].value).startswith("T-")]
    passed = results.count("pass")
    assert passed == 4
    assert_ranges_end_at(book, len(results) + 2, "H")
    saved = saved_by_libreoffice(original.parent, "csv:Text - txt - csv (StarCalc):44,34,76,,,,,,,,,2", result)
    with (saved / "new-Summary.csv").open() as summary:
        assert list(csv.reader(summary)) == [["Passed", str(passed), str(10 * passed), "42"]]


def test_ranges_shrink_with_struck_rows_and_their_comments_are_kept(tmp_path, original):
    model = MODEL.replace("20/05/2027, 20/06/2027", "20/05/2027").replace("basic, plus", "plus")
    run("update", write(tmp_path / "m.pict", model), original, "-o", tmp_path / "new.xlsx", "-t", 1)
    book = openpyxl.load_workbook(tmp_path / "new.xlsx")
    assert [row[0].value for row in book["Run 1"]["A3:A4"]] == ["T-03", "T-05"]
    assert_ranges_end_at(book, 4, "G")
    retired = list(book[book.sheetnames[-1]].values)
    assert [row[0] for row in retired[1:]] == ["T-01", "T-02", "T-04"]
    assert (retired[2][2], retired[2][-1]) == ("20 Jun 2027", "slow")


def test_a_renamed_heading_is_renamed_in_its_table(tmp_path, original):
    result = updated(tmp_path, original, MODEL.replace("Paper", "Letter"), "--rename", "Paper=Letter")
    assert_ranges_end_at(openpyxl.load_workbook(result), 7, "G")


def test_a_change_in_a_merged_range_leaves_the_other_tests_alone(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Seat", "Meal", "Result", None, "Crew"], *[["aisle", meal, "pass", None, meal[0]] for meal in "abc"]]:
        book.active.append(row)
    book.active.merge_cells("A2:A4")
    book.active.merge_cells("C2:C4")
    book.save(tmp_path / "plan.xlsx")
    model = 'Seat: aisle, window\nMeal: a, b, c\nIF [Meal] = "b" THEN [Seat] = "window";'
    sheet = openpyxl.load_workbook(updated(tmp_path, tmp_path / "plan.xlsx", model)).active
    rows = list(sheet.values)
    assert (rows[1][:3], rows[3][:3]) == (("aisle", "a", "pass"), ("aisle", "c", "pass"))
    assert rows[2][2] is None
    assert [row[4] for row in rows[:4]] == ["Crew", "a", "b", "c"]
