"""Models that read, with a warning where they look like a slip; and the projects of ACTS."""

import json

import pytest
from helpers import corpus, run, summary, write

DEAD = """Db: lite, big, dead
Host: linux, mac
IF [Db] = "dead" THEN [Host] = "linux";
IF [Db] = "lite" THEN [Host] = "mac";
IF [Host] = "linux" THEN [Db] <> "dead";
"""


def test_every_command_names_the_rules_that_kill_a_value(tmp_path):
    model, suite = write(tmp_path / "db.pict", DEAD), tmp_path / "suite.csv"
    for command in (
        ["generate", model, "-o", suite],
        ["verify", model, suite],
        ["update", model, suite],
        ["info", model],
        ["pict", model],
        ["convert", model, "--to", "acts"],
        ["encode", model, "--dry-run"],
        ["compete", 2, model],
    ):
        assert "db.pict:1:1: no test can have Db = dead, because of the rules on lines 3 and 5" in run(*command).stderr


@pytest.mark.parametrize("space", ["\u00a0", "\u3000", "\u2009"])
def test_pasted_spaces_are_spaces(tmp_path, space):
    text = f'Host: Win{space}11,{space}Mac\nApp: a, b\nIF{space}[App] = "a" THEN [Host] <> "Win 11";'
    done = run("pict", write(tmp_path / "m.pict", text))
    assert (len(done.stdout.splitlines()), done.stderr) == (4, "")


@pytest.mark.parametrize(
    ("rule", "cause"), [("[a] = “x”", "curly quotes"), ('[a] != "x"', "write <>"), ('[a] == "x"', "write =")]
)
def test_a_borrowed_sign_is_named(tmp_path, rule, cause):
    assert cause in run("pict", write(tmp_path / "m.pict", f"a: x, y\nb: x, y\n{rule};"), status=5).stderr


def test_the_public_models_warn_only_of_dead_values():
    models = [*(corpus() / "benchmarks/casa").glob("*.model"), *(corpus() / "formats/competition").rglob("*_1.*")]
    assert len(models) > 60
    for model in models:
        warnings = [line for line in run("info", model, "-t", 1).stderr.splitlines() if line.startswith("warning")]
        assert [line for line in warnings if "no test can have" not in line] == []


def acts_project(folder, doi=2, rule="", tests=(), header=("A", "B", "C"), values=("0", "1")):
    def cells(texts):
        return "".join(f"<Value>{text}</Value>" for text in texts)

    listed = "".join(f"<value>{value}</value>" for value in values)
    parameters = "".join(f'<Parameter name="{name}" type="0"><values>{listed}</values></Parameter>' for name in "abc")
    cases = "".join(f"\n<Testcase>{cells([number, *test])}</Testcase>" for number, test in enumerate(tests))
    rules = f'<Constraint text="{rule}"/>' if rule else ""
    return write(
        folder / "project.xml",
        f'<System><Parameters>{parameters}</Parameters><Constraints>{rules}</Constraints><Testset doi="{doi}">{cases}'
        f"</Testset><Header><Value/>{cells(header)}</Header></System>",
    )


def test_an_acts_project_keeps_its_strength_and_its_columns(tmp_path):
    assert summary(acts_project(tmp_path, doi=3))["tests"] == 8
    assert summary(acts_project(tmp_path, doi=3), "-t", 2)["tests"] == 4
    done = run("generate", acts_project(tmp_path, tests=["100"], header="CBA"), "--strict")
    assert done.stdout.splitlines()[1] == "0,0,1"


@pytest.mark.parametrize(("values", "count"), [(["[1 .. 4]"], 12), (["(*,0]", "(0,10]", "11"], 9)])
def test_acts_intervals(tmp_path, values, count):
    assert json.loads(run("info", acts_project(tmp_path, values=values), "--json").stdout)["values"] == count
    text = "[Parameter]\n" + "".join(f"{name} (int) : {', '.join(values)}\n" for name in "abc")
    assert json.loads(run("info", write(tmp_path / "m.acts", text), "--json").stdout)["values"] == count


@pytest.mark.parametrize("stale", ["001", "007"])
def test_stale_stored_tests(tmp_path, stale):
    model = acts_project(tmp_path, rule="c = 1 => b = 1", tests=["110"] * 6 + [stale])
    errors = run("generate", model, status=2).stderr
    assert "project.xml:8:" in errors
    assert "--stored-tests" in errors
    assert summary(model, "--stored-tests", "drop")["tests"] == 5
    assert run("generate", model, "--stored-tests", "valid").stdout.splitlines()[1:7] == ["1,1,0"] * 6
    run("info", model)
    assert "the stored tests" in run("convert", model, "--to", "pict").stderr


def test_avocado_models(tmp_path):
    model = write(
        tmp_path / "m", "PARAMETERS\nsize[S, M]\ncolour[red, blue]\n\nCONSTRAINTS\nsize != S || colour != red\n"
    )
    assert sorted(run("generate", model).stdout.split()) == ["M,blue", "M,red", "S,blue", "size,colour"]
