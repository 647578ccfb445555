"""`--costly`, and what the YAML model can say."""

import itertools

from helpers import rows_of, run, summary, uniform_model, write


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
