"""`locate`, `--costly`, and what the YAML model can say."""

import itertools
import json
import random

import pytest
from helpers import SHOP, rows_of, run, summary, uniform_model, write

SHIRT = "Size: S, M\nColour: red, blue\n"


def results_file(path, rows, fails):
    lines = [[*rows[0], "Result"], *([*row.values(), "FAIL" if fails(row) else "Pass"] for row in rows)]
    return write(path, "".join(",".join(line) + "\n" for line in lines))


def locate(folder, model, faults):
    rows, files = rows_of(run("generate", model, "--quick").stdout), []
    while rows:
        assert len(files) < 20
        files.append(
            results_file(
                folder / f"{len(files)}.csv", rows, lambda row: any(one.items() <= row.items() for one in faults)
            )
        )
        found = json.loads(run("locate", model, *files, "--json").stdout)
        rows = found["further_tests"]
    return sorted(sorted(cause["values"].items()) for cause in found["causes"])


@pytest.mark.parametrize("seed", range(12))
def test_locate_ends_on_the_planted_combinations(tmp_path, seed):
    chance = random.Random(seed)
    columns = chance.sample(range(12), 4)
    faults = [
        {f"p{at}": str(chance.randrange(3)) for at in part} for part in (columns[:2], columns[2 : 2 + seed % 3]) if part
    ]
    assert locate(tmp_path, uniform_model(tmp_path, *[3] * 12), faults) == sorted(sorted(one.items()) for one in faults)


def test_locate_respects_the_rules(tmp_path):
    assert locate(tmp_path, SHOP, [{"OS": "Linux", "Payment": "invoice"}]) == [
        [("OS", "Linux"), ("Payment", "invoice")]
    ]


def test_locate_says_when_no_combination_explains_a_failure(tmp_path):
    model = uniform_model(tmp_path, 2, 2, 2)
    rows = rows_of(run("generate", model, "-t", 3).stdout)
    results = results_file(tmp_path / "r.csv", rows, lambda row: set(row.values()) == {"1"})
    assert "no combination of up to 2 values explains this failure" in run("locate", model, results, status=1).stdout
    assert "located: p0=1, p1=1, p2=1" in run("locate", model, results, "-t", 3).stdout


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Size,Colour\nS,red\n", ":1: no column says"),
        ("Size,Colour,Result\nS,red,pass\nM,red,maybe\n", ':3: expected pass, fail or nothing, but found "maybe"'),
    ],
)
def test_locate_refuses_results_that_it_cannot_read(tmp_path, text, cause):
    assert cause in run("locate", write(tmp_path / "m.pict", SHIRT), write(tmp_path / "r.csv", text), status=2).stderr


def test_locate_reads_the_names_in_junit_xml(tmp_path):
    model = write(tmp_path / "m.pict", "a: x-1, y\nb: -1, 2\n")
    cases = "".join(
        f'<testcase name="test_it[{a}-{b}]">{"<failure/>" if (a, b) == ("x-1", "-1") else ""}</testcase>'
        for a in ("x-1", "y")
        for b in ("-1", "2")
    )
    assert (
        "located: a=x-1, b=-1"
        in run("locate", model, write(tmp_path / "j.xml", f"<testsuite>{cases}</testsuite>")).stdout
    )


def set_ups_in(text, names):
    in_order = [key for key, _ in itertools.groupby(tuple(row[name] for name in names) for row in rows_of(text))]
    assert len(in_order) == len(set(in_order))
    return len(in_order)


def test_costly_parameters_get_the_fewest_set_ups(tmp_path):
    model = uniform_model(tmp_path, 3, 3, 3, 2, 4, 4, 2)
    done = run("generate", model, "--costly", "p0,p1,p2,p3")
    run("verify", model, "-", input=done.stdout)
    assert set_ups_in(done.stdout, ["p0", "p1", "p2", "p3"]) == 9
    assert "in 9 set-ups (the fewest possible)" in done.stderr
    assert 'unknown parameter "q"' in run("generate", model, "--costly", "q", status=2).stderr


def test_a_rule_can_demand_a_set_up(tmp_path):
    rules = "".join(
        f"IF [x] = {at} THEN [a] = {a} AND [b] = {b} AND [c] = {c};\n" for at, (a, b, c) in enumerate(["000", "111"])
    )
    model = write(tmp_path / "m.pict", "a: 0, 1\nb: <a>\nc: <a>\nx: 0, 1, 2\n" + rules)
    done = run("generate", model, "--costly", "a,b,c")
    run("verify", model, "-", input=done.stdout)
    assert set_ups_in(done.stdout, "abc") == 5


def test_versions_order_as_versions(tmp_path):
    text = """parameters:
  py: {type: version, values: [3.9, 3.10rc1, 3.10, 3.11]}
  os: [linux, mac]
constraints:
  - os == mac => py >= 3.10
"""
    rows = rows_of(run("generate", write(tmp_path / "m.yaml", text), "--strict").stdout)
    assert {row["py"] for row in rows if row["os"] == "mac"} == {"3.10", "3.11"}
    converted = write(tmp_path / "again.yaml", run("convert", tmp_path / "m.yaml", "--to", "yaml").stdout)
    assert summary(converted)["allowed_tuples"] == 6


def test_a_conditional_parameter_is_blank_and_in_no_tuple(tmp_path):
    text = "parameters:\n  net: [direct, proxy]\n  os: [a, b, c]\n  port: {values: [80, 443], when: net == proxy}\n"
    model = write(tmp_path / "m.yaml", text)
    rows = rows_of(run("generate", model, "--strict").stdout)
    assert all((row["port"] == "") == (row["net"] == "direct") for row in rows)
    facts = summary(model)
    assert (facts["tests"], facts["optimal"], facts["allowed_tuples"], facts["forbidden_tuples"]) == (9, True, 14, 2)


def test_a_sum_of_forty_keeps_its_budget(tmp_path):
    model = uniform_model(tmp_path, *[10] * 40)
    write(model, model.read_text() + " + ".join(f"[p{at}]" for at in range(40)) + " <= 150;\n")
    rows = rows_of(run("generate", model, "--quick").stdout)
    assert max(sum(map(int, row.values())) for row in rows) <= 150
    assert len({(row["p3"], row["p39"]) for row in rows}) == 100


def test_a_stronger_group_keeps_the_pairs_beside_a_blank(tmp_path):
    text = "parameters:\n  os: [a, b, c]\n  db: [x, y]\n  pool: {values: [1, 2], when: db == y}\n"
    assert (
        summary(write(tmp_path / "m.yaml", text + "groups:\n  - {parameters: [os, db, pool], strength: 3}\n"))["tests"]
        == 9
    )
