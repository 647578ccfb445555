"""`update`, `--costly`, and what the YAML model can say."""

import itertools

import pytest
from helpers import rows_of, run, summary, uniform_model, write

SHIRT = "Size: S, M\nColour: red, blue\n"


def update(folder, model, suite, *options):
    done = run("update", write(folder / "model.pict", model), write(folder / "old.csv", suite), *options)
    run("verify", folder / "model.pict", "-", input=done.stdout)
    return done.stdout.splitlines(), done.stderr


def test_update_keeps_other_columns_titles_and_headings(tmp_path):
    lines, report = update(tmp_path, SHIRT, "Our plan\nID,Size,Colour,Expected\nSmoke,,,\nTC7,s,red,in stock\n")
    assert lines[:4] == ["Our plan,,,", "ID,Size,Colour,Expected", "Smoke,,,", "TC7,s,red,in stock"]
    assert report == "kept 1, changed 0, retired 0, added 3: 4 tests cover all 4 allowed tuples\n"


def test_update_mends_marks_and_retires(tmp_path):
    lines, report = update(tmp_path, SHIRT, "ID,Size,Colour\n1,XS,red\n2,S,red\n3,XL,red\n4,XL,green\n")
    assert lines[:3] == ["ID,Size,Colour,Changed", "1,M,red,Size: XS -> M", "2,S,red,"]
    assert "old.csv:4: retired, stale in Size: 3,XL,red" in report
    assert "kept 1, changed 1, retired 2, added 2" in report


def test_update_changes_the_fewest_cells(tmp_path):
    rules = "".join(f"IF [hub] = 1 THEN [{name}] = 0;\n" for name in "abc")
    lines, _ = update(tmp_path, "a: 0, 1\nb: <a>\nc: <a>\nhub: <a>\n" + rules, "a,b,c,hub\n1,1,1,1\n")
    assert lines[1] == "1,1,1,0,hub: 1 -> 0"


def test_update_fills_in_a_new_parameter_and_keeps_the_column_of_an_old_one(tmp_path):
    lines, report = update(tmp_path, SHIRT, "Size,Fit\nS,slim\nM,wide\n")
    assert [line.rsplit(",", 1)[0] for line in lines[:3]] == ["Size,Fit", "S,slim", "M,wide"]
    assert "filled in the new parameter Colour" in report


def test_prune_leaves_no_needless_test(tmp_path):
    everything = "p0,p1,p2\n" + "".join(",".join(row) + "\n" for row in itertools.product("01", repeat=3))
    model = uniform_model(tmp_path, 2, 2, 2)
    assert len(update(tmp_path, model.read_text(), everything)[0]) == 9
    lines, report = update(tmp_path, model.read_text(), everything, "--prune")
    assert "added 0" in report
    for gone in range(1, len(lines)):
        run("verify", model, "-", input="\n".join(lines[:gone] + lines[gone + 1 :]), status=1)


@pytest.mark.parametrize("name", ["suite.csv", "suite.xlsx", "suite.yaml"])
def test_update_may_write_over_its_input(tmp_path, name):
    model, suite = write(tmp_path / "m.pict", SHIRT), tmp_path / name
    run("generate", model, "-o", suite)
    before = suite.read_bytes()
    run("update", write(model, SHIRT + "[Size] = 1;"), suite, "-o", suite, status=2)
    assert suite.read_bytes() == before
    assert (
        "kept 4, changed 0, retired 0, added 2"
        in run("update", write(model, SHIRT.replace("M", "M, L")), suite, "-o", suite).stderr
    )
    run("verify", model, suite)
    assert name == "suite.csv" or suite.with_suffix(".old" + suite.suffix).read_bytes() == before
    run("update", model, suite, "-o", model, status=2)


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
