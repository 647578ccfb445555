"""Links and saved work from an earlier page open whole."""

import json
import shutil

import pytest
from helpers import ROOT, run
from playwright.sync_api import expect
from release_helpers import Page, released

STORED = ROOT / "tests" / "stored" / "page-v1"

FILL_DATABASE = """text => new Promise((resolve, reject) => {
  const revive = (_, value) => value?.typedArray ? window[value.typedArray].from(value.items) : value;
  const {name, version, stores} = JSON.parse(text, revive).database;
  const opening = indexedDB.open(name, version);
  opening.onupgradeneeded = () => {
    for (const [storeName, entries] of Object.entries(stores)) {
      const store = opening.result.createObjectStore(storeName);
      for (const [key, value] of Object.entries(entries)) store.put(value, key);
    }
  };
  opening.onsuccess = () => resolve(opening.result.close());
  opening.onerror = () => reject(opening.error);
})"""


def assert_shows_the_sizes_model(page):
    assert page.text_content("#model-name") == "größen.pict"
    assert page.model_text() == (STORED / "sizes.pict").read_text()
    assert [page.input_value(field) for field in ("#strength", "#effort", "#seed")] == ["3", "quick", "7"]


def follow(page, link):
    page.after(lambda: page.goto(page.url + (STORED / link).read_text().strip()))


def test_a_link_gives_its_model_its_options_and_their_suite(page):
    follow(page, "sizes.link")
    assert_shows_the_sizes_model(page)
    expected = run("generate", STORED / "sizes.pict", "-t", 3, "--quick", "--seed", 7, "--output-format", "json")
    assert page.rows() == json.loads(expected.stdout)


def test_a_link_gives_both_files_of_a_casa_model(page):
    follow(page, "switches.link")
    assert page.model_text() == (STORED / "switches.model").read_text()
    assert page.rows() == json.loads(run("generate", STORED / "switches.model", "--output-format", "json").stdout)


@pytest.fixture
def page_with_work(browser, tmp_path, kind):
    """The page, put in the place of one that left its work in a new browser."""
    context = browser.new_context(offline=True)
    page, file = Page(context.new_page(), tmp_path), tmp_path / "covsat.html"
    file.touch()
    page.goto(file.as_uri())
    page.evaluate(FILL_DATABASE, (STORED / f"{kind}.json").read_text())
    shutil.copy(released("covsat.html"), file)
    page.goto(file.as_uri())
    yield page
    context.close()


@pytest.mark.parametrize(
    ("kind", "verdict"),
    [("generated", "10 tests, the best found"), ("verified", "needs an update"), ("updated", "8 kept, 0 changed")],
)
def test_saved_work_comes_back_with_its_suite(page_with_work, kind, verdict):
    page = page_with_work
    assert verdict in page.settle()
    assert page.rows() == json.loads((STORED / f"{kind}.json").read_text())["rows"]
    if kind == "generated":  # it was left on the table
        expect(page.get_by_label("Values of parameter 3")).to_have_value("007, 1.50")
        expect(page.get_by_title("Rule 1, if: values")).to_contain_text("klein")
        page.click("#text-tab")
    assert_shows_the_sizes_model(page)
    if kind == "verified":  # the user's file was kept too
        assert "8 kept, 0 changed" in page.after(lambda: page.click("#update"))
