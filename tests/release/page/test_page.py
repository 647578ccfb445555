"""The page in Chromium, as a user works with it."""

import csv
import functools
import http.server
import json
import re
import threading

import openpyxl
import pytest
from helpers import EXAMPLE, ROOT, SHOP, run, uniform_model, write
from playwright.sync_api import expect
from release_helpers import Page, assert_credits_what_is_bundled, released

SHRINKING = [5] * 6 + [4] * 12 + [3] * 10  # at strength 3 its suite shrinks for long, and is never proved


def native_rows(*arguments):
    return json.loads(run("generate", *arguments, "--output-format", "json").stdout)


def test_it_is_small_and_opens_on_a_working_example(page):
    assert released("covsat.html").stat().st_size < 6_000_000
    rows = native_rows(SHOP)
    assert page.settle().startswith(f"{len(rows)} tests. No smaller suite exists.")
    assert page.locator("#grid tbody tr").first.locator("td[title]").all_text_contents() == list(rows[0].values())


def test_it_holds_the_licences_of_what_it_bundles():
    assert_credits_what_is_bundled(released("covsat.html").read_text())


def test_it_works_from_a_static_host(page, tmp_path):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path / "site")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page.context.set_offline(False)
        page.goto(f"http://127.0.0.1:{server.server_port}/covsat.html")
        server.shutdown()
    assert "No smaller suite exists" in page.settle()


@pytest.mark.parametrize("ending", ["pict", "acts", "xml", "ctw", "yaml", "cnf", "model"])
def test_a_dropped_model_of_any_format_gives_its_suite(page, tmp_path, ending):
    model = tmp_path / f"dropped.{ending}"
    run("convert", ROOT / "instances" / ("lamp.uvl" if ending == "cnf" else EXAMPLE), "--all-features", "-o", model)
    page.drop(model, *tmp_path.glob("*.constraints"))
    assert page.rows() == native_rows(model)


def test_a_file_is_read_as_notepad_saves_it(page, tmp_path):
    model = tmp_path / "größen.txt"
    model.write_bytes("Größe: klein, groß\r\n色: 赤, 青\r\n".encode("utf-16"))
    with page.expect_file_chooser() as chooser:
        page.click("#open")
    assert page.after(lambda: chooser.value.set_files(model)).startswith("4 tests.")
    assert page.model_text() == "Größe: klein, groß\n色: 赤, 青\n"


def test_errors_and_warnings_stand_at_their_line(page):
    page.type_model('Size: S, M\nColour: red, blue\nIF [Size] = "S" THEN [Color] = "red";\n')
    expect(page.locator(".at-line.error")).to_contain_text('did you mean "Colour"')
    expect(page.locator(".marked.error")).to_have_text(["[Color]"])
    assert page.locator(".CodeMirror-code > div:has(.at-line) .CodeMirror-linenumber").text_content() == "3"
    assert page.generate().startswith("No suite was made. shop.pict:3:22:")
    page.type_model('Size: S, M\nColour: red, blue\n[Size] = "S";\n')
    expect(page.locator("#problems .warning")).to_contain_text(["no test can have Size = M"])
    page.click("#problems button")
    assert page.evaluate("document.querySelector('.CodeMirror').CodeMirror.getCursor().line") == 0
    assert page.locator(".at-line.error").count() == 0


def test_a_model_can_be_made_without_syntax(page):
    page.click("#table-tab")
    expect(page.get_by_label("Name of parameter 1")).to_have_value("OS")
    page.click("#new")
    for number, name, values in ((1, "Size", "S, M, L"), (2, "Colour", "red, blue")):
        page.get_by_label(f"Name of parameter {number}").fill(name)
        page.get_by_label(f"Values of parameter {number}").fill(values)
    page.click("#add-rule")
    page.get_by_title("Rule 1, if: values").click()
    page.get_by_role("checkbox", name="M").check()
    assert page.generate().startswith("4 tests.")
    assert sorted(row["Size"] + row["Colour"] for row in page.rows()) == ["Lblue", "Lred", "Mblue", "Sblue"]
    page.get_by_label("Values of parameter 1").fill("S, L")
    expect(page.locator("#problems")).to_contain_text('rule 1: Size has no value "M"')
    page.reload()
    expect(page.get_by_label("Values of parameter 1")).to_have_value("S, L")
    page.click("#run")
    expect(page.locator("#toast")).to_contain_text("The table is not finished")


def test_the_table_keeps_the_meaning_of_a_model(page, tmp_path):
    page.click("#table-tab")
    page.get_by_label("Values of parameter 7").fill("standard, express, pickup ")
    page.click("#text-tab")
    expect(page.locator(".CodeMirror")).not_to_contain_text("# The checkout")
    written = write(tmp_path / "written.pict", page.model_text())
    assert run("info", written, "-t", 7).stdout == run("info", SHOP, "-t", 7).stdout
    page.drop(ROOT / "instances" / "lamp.uvl")
    page.click("#table-tab")
    expect(page.locator("#form")).to_contain_text("cannot show a feature model")


@pytest.mark.parametrize("values", ["3.1, 3.10, 3.12", "a, A, z"])
def test_a_rule_of_the_table_means_only_the_value_that_was_chosen(page, values):
    page.click("#table-tab")
    expect(page.get_by_label("Name of parameter 1")).to_have_value("OS")
    page.click("#new")
    for number, name, listed in ((1, "V", values), (2, "OS", "win, mac")):
        page.get_by_label(f"Name of parameter {number}").fill(name)
        page.get_by_label(f"Values of parameter {number}").fill(listed)
    page.click("#add-rule")
    assert page.generate().startswith("5 tests.")
    assert sorted(row["V"] for row in page.rows() if row["OS"] == "win") == sorted(values.split(", ")[1:])


def test_the_table_loses_no_work(page):
    page.click("#table-tab")
    expect(page.get_by_label("Name of parameter 1")).to_have_value("OS")
    page.reload()
    expect(page.locator("#model-facts")).to_contain_text("4 rules")
    page.click("#text-tab")
    expect(page.locator(".CodeMirror")).to_contain_text("# The checkout")

    page.click("#table-tab")
    page.get_by_label("Remove parameter 1").click()
    with page.expect_event("dialog") as asking:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.click("#text-tab")
    assert "rule 1 needs a parameter" in asking.value.message
    expect(page.get_by_label("Name of parameter 1")).to_have_value("Browser")


def test_a_failed_job_keeps_the_last_suite(page, tmp_path):
    before = page.rows()
    assert "does not fit this model" in page.drop(write(tmp_path / "other.csv", "x,y\n1,2\n"))
    page.type_model("broken")
    assert page.generate().startswith("No suite was made.")
    page.reload()
    page.settle()
    assert page.rows() == before


def start_long_search(page, model):
    page.select_option("#effort", "long")
    page.type_model(model.read_text())
    page.select_option("#strength", "3")
    page.click("#run")
    expect(page.locator("#live-size")).to_contain_text(re.compile(r"\d tests"))


def live_size(page):
    return int(re.sub(r"\D", "", page.text_content("#live-size")))


@pytest.mark.parametrize("negative", ["", "last: a, b, ~c\n"])
def test_the_suite_shrinks_live_and_stop_keeps_the_best(page, tmp_path, negative):
    model = write(tmp_path / "model.pict", uniform_model(tmp_path, *SHRINKING).read_text() + negative)
    start_long_search(page, model)
    expect(page.locator("#live-bound")).to_contain_text(re.compile(r"at least \d+ needed"))
    expect(page.locator("#suite:not(.old) #grid th[title=p0]")).to_be_visible()
    seen = live_size(page)
    assert "the best found so far" in page.after(lambda: page.click("#run"))
    assert len(page.rows()) <= seen
    run("verify", model, page.download("csv"), "-t", 3)


def test_a_reload_loses_nothing(page, tmp_path):
    model = uniform_model(tmp_path, *SHRINKING)
    start_long_search(page, model)
    expect(page.locator("#suite:not(.old) #grid th[title=p0]")).to_be_visible()
    page.reload()
    assert "the best found so far" in page.settle()
    run("verify", model, page.download("csv"), "-t", 3)
    assert (page.model_text(), page.input_value("#strength")) == (model.read_text(), "3")

    with page.expect_popup() as opening:  # it inherits the session, as a duplicate does
        page.evaluate("void window.open(location.href)")
    other = Page(opening.value, tmp_path)
    other.settle()
    other.type_model("only: here, there\n")
    page.reload()
    page.settle()
    assert page.model_text() == model.read_text()


def test_the_pictures_show_coverage_and_forbidden_pairs(page):
    page.drop(EXAMPLE)
    facts = json.loads(run("verify", EXAMPLE, page.download("csv"), "--json").stdout)
    half = next(row for row, covered in enumerate(facts["covered_after_row"], 1) if covered >= 33 / 2)
    page.click("#coverage-tab")
    expect(page.locator("#coverage")).to_contain_text(f"50% after {half} tests")
    assert len(page.get_attribute("#coverage .curve", "points").split()) == 9
    page.click("#pairs-tab")
    forbidden = json.loads(run("info", EXAMPLE, "--json").stdout)["forbidden_tuples"]
    expect(page.locator("#pairs li")).to_have_count(forbidden)
    assert page.get_attribute("#pairs .forbidden", "d").count("M") == forbidden


def test_a_hundred_thousand_rows_make_few_elements(page, tmp_path):
    assert page.drop(uniform_model(tmp_path, 320, 320, 5, 4)).startswith("102,400 tests.")
    page.focus("#grid")
    page.keyboard.press("End")
    last = page.locator("#grid tbody tr").last
    expect(last.locator("th")).to_have_text("102,400")
    assert last.locator("td[title]").all_text_contents() == list(page.rows()[-1].values())
    assert page.locator("#grid td").count() < 500
    page.click("#coverage-tab")
    expect(page.locator("#coverage")).to_contain_text("100% after 102,400 tests")


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json", "md"])
def test_each_download_verifies_here_and_in_the_program(page, ending):
    suite = page.download(ending)
    run("verify", SHOP, suite)
    assert page.drop(suite).startswith(f"shop-tests.{ending} is complete.")


def test_a_dropped_suite_is_verified_and_updated(page, tmp_path):
    page.drop(EXAMPLE)
    lines = ["Id,Luminosity,Environment,Motor,Sensor", "T1,day,urban,electric,radar", "T2,day,highway,electric,camera"]
    suite = write(tmp_path / "old suite.txt", "\n".join(lines) + "\n")
    assert "needs an update. It has 2 tests, 1 of them invalid" in page.drop(suite)
    expect(page.locator("#grid .invalid")).to_contain_text("T2")
    assert "1 kept, 1 changed" in page.after(lambda: page.click("#update"))
    assert page.rows() == list(csv.DictReader(run("update", EXAMPLE, suite).stdout.splitlines()))


def test_a_footer_is_no_test_in_a_download_as_json(page, tmp_path):
    page.drop(write(tmp_path / "trip.pict", "To: Roma, Wien\nFare: full\n"))
    page.drop(write(tmp_path / "run.csv", "To,Fare,Result\nWien,full,fail\nRoma,full,pass\n\nTotal,,2\n"))
    assert [row["To"] for row in json.loads(page.download("json").read_text())] == ["Wien", "Roma"]
    assert "Total" in page.download("csv").read_text()


def test_an_update_asks_about_renames_and_gives_the_file_back_edited(page, tmp_path):
    page.drop(write(tmp_path / "trip.pict", "To: Roma Termini, Wien Hbf\nFare: full\n"))
    old = "Spring run\nTo;Fare;Result\nWien;full;fail\nRoma;half;pass\nRoma;none;fail\n"
    page.drop(write(tmp_path / "run.csv", old))
    assert "Renamed, or new?" in page.after(lambda: page.click("#update"))
    expect(page.locator("#renames")).to_have_value("Wien=Wien Hbf\nRoma=Roma Termini")
    assert "1 kept, 1 changed, 1 retired" in page.after(lambda: page.click("#rename"))
    assert page.download("edited").read_text().splitlines() == [
        "Spring run",
        "To;Fare;Result;Changed",
        "Wien Hbf;full;fail;",
        'Roma Termini;full;;"Fare: half -> full; Result was: pass"',
    ]
    assert "Roma Termini,none,fail" in page.download("retired").read_text()


def test_a_changed_model_offers_to_update_its_suite(page):
    before = page.rows()
    page.type_model(SHOP.read_text().replace("pickup", "pickup, drone"))
    assert f"{len(before)} kept, 0 changed" in page.after(lambda: page.click("#update"))
    assert page.rows()[: len(before)] == before
    expect(page.locator("#stale")).to_be_hidden()


def test_names_and_values_stay_text(page, tmp_path):
    name, values = "<img src=x onerror=alert(1)>", ["</script><b>x</b>", "=1+1", "007", 'a"b\\', "%41&#x41;😀"]
    model = f"parameters:\n  {json.dumps(name)}: {json.dumps(values, ensure_ascii=False)}\n  b: [x, y]\n"
    page.drop(write(tmp_path / "<i>.yaml", model))
    page.click("#table-tab")
    page.click("#add-rule")
    page.generate()
    rows = page.rows()
    assert {row[name] for row in rows} == set(values)
    assert len(rows) == 9
    page.click("#pairs-tab")
    expect(page.locator("#pairs li")).to_have_text([f"{name} = {values[0]} with b = x"])
    assert page.locator("main img, main i, main script, #suite b").count() == 0
    assert "'=1+1\t" in page.copied("#copy")
    assert "'=1+1," in page.download("csv").read_text()
    cells = openpyxl.load_workbook(page.download("xlsx")).active["A"]
    assert {(cell.value, cell.data_type) for cell in cells} == {(text, "s") for text in [name, *values]}

    link = page.copied("#link")
    assert re.fullmatch(r"[\w-]+", link.partition("#model=")[2], re.ASCII)
    other = Page(page.context.browser.new_context(offline=True).new_page(), tmp_path)
    other.goto(link)
    other.settle()
    assert other.rows() == rows
    other.context.close()


def test_a_copy_is_a_table_of_text(page):
    rows = page.rows()
    assert list(csv.DictReader(page.copied("#copy").splitlines(), delimiter="\t")) == rows
    assert page.copied("#copy", "text/html").count("mso-number-format") == 7 * (len(rows) + 1)


def test_a_link_keeps_options_and_a_damaged_one_keeps_the_work(page):
    page.select_option("#strength", "3")
    page.fill("#seed", "7")
    link = page.copied("#link")
    page.click("#new")
    page.type_model("mine: 1, 2\n")
    page.goto(link[:-20])
    expect(page.locator("#toast")).to_contain_text("damaged or cut short")
    assert page.model_text() == "mine: 1, 2\n"
    page.after(lambda: page.goto(link))
    assert page.rows() == native_rows(SHOP, "-t", 3, "--seed", 7)


def test_a_model_too_large_gets_a_message_and_the_page_lives_on(page, tmp_path):
    page.type_model(uniform_model(tmp_path, *[20] * 12).read_text())
    page.select_option("#strength", "6")
    assert "too large for a browser" in page.generate()
    page.start_drop(write(tmp_path / "huge.pict", "#" * 20_000_001))
    expect(page.locator("#toast")).to_contain_text("too large for a browser")
    assert "No smaller suite exists" in page.after(lambda: page.click("#example"))


def test_the_keyboard_reaches_everything(page):
    page.focus("#new")
    reached = []
    for _ in range(22):
        reached.append(page.evaluate("document.activeElement.id || document.activeElement.tagName"))
        page.keyboard.press("Tab")
    assert {"open", "TEXTAREA", "strength", "run", "tests-tab", "grid", "copy", "download-md"} <= set(reached)
    page.focus("#tests-tab")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#coverage svg")).to_be_visible()
    page.type_model("a: 1, 2\nb: 1, 2\n")
    assert page.after(lambda: page.keyboard.press("Control+Enter")).startswith("4 tests.")


def test_it_fits_a_phone_and_follows_the_dark(page):
    page.set_viewport_size({"width": 340, "height": 640})
    for tab in ("table-tab", "coverage-tab", "pairs-tab", "tests-tab", "text-tab"):
        page.click(f"#{tab}")
        expect(page.get_by_text("Working it out…")).to_have_count(0)
        assert page.evaluate("document.documentElement.scrollWidth") <= 340, tab

    def brightness():
        colour = page.evaluate("getComputedStyle(document.querySelector('.CodeMirror')).backgroundColor")
        return sum(map(int, re.findall(r"\d+", colour)))

    assert brightness() > 600
    page.emulate_media(color_scheme="dark")
    assert brightness() < 150
