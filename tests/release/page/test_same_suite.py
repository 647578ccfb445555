"""The same model, options and seed give the same suite from the page as from the program."""

import json

import pytest
from helpers import run
from seeded_jobs import JOBS, arguments_for


@pytest.mark.parametrize("name", JOBS)
def test_the_page_gives_the_suite_of_the_program(tmp_path, page, name):
    make_model, strength, seed, effort = JOBS[name]
    model = make_model(tmp_path)
    page.select_option("#effort", "quick")
    page.drop(model)
    page.select_option("#strength", str(strength))
    page.select_option("#effort", effort)
    page.fill("#seed", str(seed))
    page.generate()
    assert page.rows() == json.loads(run(*arguments_for(model, strength, seed, effort)).stdout)
