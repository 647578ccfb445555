"""The public models, against the paper's figures and an independent referee."""

import json
import subprocess
import sys

from helpers import ROOT, casa, corpus, reference, run, summary


def public_instances():
    return [row for row in reference("paper-instances.csv") if casa(row["instance"]).exists()]


def test_info_gives_the_papers_counts():
    rows = public_instances()
    assert len(rows) == 55
    for row in rows:
        facts = json.loads(run("info", casa(row["instance"]), "--json").stdout)
        ours = (facts["allowed_tuples"], facts["forbidden_tuples"], facts["lower_bound"])
        assert ours == (int(row["allowed"]), int(row["forbidden"]), int(row["lb"]) + 1), row["instance"]


def test_the_referee_accepts_every_suite(tmp_path):
    for row in public_instances():
        model = casa(row["instance"])
        run("generate", model, "--quick", "-o", tmp_path / "suite.csv")
        referee = [sys.executable, corpus() / "tools" / "referee.py", model, tmp_path / "suite.csv"]
        assert subprocess.run(referee, capture_output=True, check=False).returncode == 0, row["instance"]


def test_the_stored_suites_are_whole_and_below_the_published_size():
    published = {
        (row["instance"], row.get("strength", "2")): int(row["published_size"])
        for name in ("best-known.csv", "feature-models.csv")
        for row in reference(name)
    }
    suites = sorted((ROOT / "results" / "suites").glob("*-t[23]-*.csv"))  # strength 4 takes ten seconds
    assert suites
    for suite in suites:
        name, strength, tests = suite.stem.rsplit("-", 2)
        model = casa(name) if casa(name).exists() else corpus() / "benchmarks" / "cnf" / f"{name}.cnf"
        assert f"OK: {tests} tests" in run("verify", model, suite, "-t", strength[1:]).stdout, suite.name
        assert int(tests) < published[name, strength[1:]], suite.name


def test_formulas_are_no_larger_than_the_papers():
    for row in public_instances():
        if int(row["wcnf_clauses"]) > 100_000:
            size = json.loads(
                run("encode", casa(row["instance"]), "--tests", row["ub_acts"], "--dry-run", "--json").stdout
            )
            assert size["variables"] <= 1.03 * int(row["wcnf_vars"]), row["instance"]
            assert size["clauses"] <= 1.03 * int(row["wcnf_clauses"]), row["instance"]


def test_feature_models_have_the_published_pairs():
    for row in reference("feature-models.csv"):
        result = summary(corpus() / "benchmarks" / "cnf" / f"{row['instance']}.cnf", "--solver", "greedy")
        assert result["covered_tuples"] == int(row["allowed_pairs"]), row["instance"]


def test_every_competition_model_gives_a_suite():
    models = sorted((corpus() / "formats" / "competition").glob("*/*"))
    assert len(models) == 150
    # This file has lost a name: one of its rules reads "... OR =true OR ...".
    damaged = corpus() / "formats" / "competition" / "CTWedge" / "INDUSTRIAL_4.ctw"
    assert "INDUSTRIAL_4.ctw:64:26: expected a parameter" in run("generate", damaged, status=2).stderr
    models.remove(damaged)
    counts = {}
    for model in models:
        counts.setdefault(model.stem, set()).add(summary(model, "--solver", "greedy")["allowed_tuples"])
    assert {name: found for name, found in counts.items() if len(found) > 1} == {}
