"""Models that read, but do not mean what their author meant; and the projects of ACTS."""

import json

import pytest
from helpers import corpus, run, summary, write

TAIL = "Host: linux, mac\n"
MISTAKES = [
    ("Size: S，M，L\n" + TAIL, 1, "a full-width comma"),
    ("Size: S, M、L\n" + TAIL, 1, "an ideographic comma"),
    ("Size: S; M; L\n" + TAIL, 1, "a semicolon"),
    (TAIL + "Size：S, M\n", 2, "a full-width colon"),
    ("Size: S, M,\n  L, XL\n" + TAIL, 2, "a wrapped line"),
    ("Size: S, M\n  L, XL\n" + TAIL, 2, "a wrapped line"),
    ("Size: S, M # no L, yet\n" + TAIL, 1, "the comment after #"),
    ("Size: S, M // no L\n" + TAIL, 1, "the comment after //"),
    ("Tool: Office (2019), Writer\n" + TAIL, 1, "the year (2019)"),
    ("Tool: Java (8), Java (11)\n" + TAIL, 1, "is read as a weight"),
    ("Py: 3.9, 3.10\n" + TAIL + 'IF [Host] = "mac" THEN [Py] >= 3.10;', 3, "3.10 is read as the number 3.1"),
    ("Py: 3.8, 3.9, 3.11\n" + TAIL + 'IF [Host] = "mac" THEN [Py] > 3.8;', 3, "if these are versions"),
    ("N: 5, 10, NA\n" + TAIL + 'IF [Host] = "mac" THEN [N] > "3";', 3, '"10" sorts before "3"'),
    ("Ram: 8GB, 16GB\n" + TAIL + 'IF [Host] = "mac" THEN [Ram] >= "8GB";', 3, '"16GB" sorts before "8GB"'),
    ("[System]\n[Parameter]\na (enum) : x，y\nb (enum) : p, q\n", 3, "a full-width comma"),
    ("[System]\n[Parameter]\na (enum) : x, y -- two\nb (enum) : p, q\n", 3, "the comment after --"),
    ("[System]\n[Parameter]\na (enum) : x, y\nb (enum) : p, q\n[Constraint]\na != “x”\n", 6, "curly quotes"),
    ("parameters:\n  py: [3.9, 3.10]\n  os: [a, b]\nconstraints:\n  - os == a => py >= 3.10\n", 5, "the number 3.1"),
    ("parameters:\n  size: [S; M]\n  os: [a, b]\n", 2, "a semicolon"),
    ("PARAMETERS\nsize[S，M]\nos[a, b]\n", 2, "a full-width comma"),
]
DEAD = """Db: lite, big, dead
Host: linux, mac
IF [Db] = "dead" THEN [Host] = "linux";
IF [Db] = "lite" THEN [Host] = "mac";
IF [Host] = "linux" THEN [Db] <> "dead";
"""


@pytest.mark.parametrize(("text", "line", "cause"), MISTAKES)
def test_a_mistake_is_named_with_its_line(tmp_path, text, line, cause):
    model = write(tmp_path / "model", text)
    warnings = [one for one in run("generate", model, "--quick").stderr.splitlines() if cause in one]
    assert [one.split(":")[:3] for one in warnings] == [["warning", f" {model}", str(line)]]
    assert cause in run("generate", model, "--strict", status=2).stderr


@pytest.mark.parametrize(
    "text",
    [
        "Price: 0.25, 0.5, 1.5\n" + TAIL + 'IF [Host] = "mac" THEN [Price] > 0.25;',
        "Room: Room #1, Room #2\nUrl: http://a, http://b\nPay: card (10), cash\n",
        "Query: a;b, c;d\n" + TAIL,
        "Size, S, M\nHost, linux, mac\n",
    ],
)
def test_an_ordinary_model_is_silent(tmp_path, text):
    assert run("info", write(tmp_path / "model", text), "--strict").stderr == ""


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
