"""`generate --certificate` and `verify --certificate`."""

import json
import subprocess

import pytest
from helpers import EXAMPLE, ROOT, casa, program, run, summary, uniform_model, write

TIED = """a: 0, 1, 2
b: <a>
c: <a>
d: <a>
e: 0, 1
[a] + [b] + [c] <> 3;
"""


def certified(folder, model, *options):
    suite, certificate = folder / "suite.csv", folder / "certificate.json"
    run("generate", model, *options, "-o", suite, "--certificate", certificate)
    return suite, certificate


def check(model, suite, certificate, *options, status=0):
    return run("verify", model, suite, "--certificate", certificate, *options, status=status).stdout.splitlines()[-1]


def tampered(certificate, change):
    data = json.loads(certificate.read_text())
    change(data, data["parts"][0])
    return write(certificate.with_name("tampered.json"), json.dumps(data))


def kinds_in(certificate):
    return {part["kind"] for part in json.loads(certificate.read_text())["parts"]}


@pytest.fixture
def refuted(tmp_path):
    model = write(tmp_path / "tied.pict", TIED)
    suite, certificate = certified(tmp_path, model)
    assert kinds_in(certificate) == {"refutation"}
    return model, suite, certificate


@pytest.mark.parametrize(
    ("sizes", "strength", "kind", "tests"),
    [((4, 3, 2), 2, "block", 12), ((2,) * 11, 2, "theorem", 7), ((2,) * 11, 3, "theorem", 12)],
)
def test_a_proved_size_has_a_certificate(tmp_path, sizes, strength, kind, tests):
    model = uniform_model(tmp_path, *sizes)
    suite, certificate = certified(tmp_path, model, "-t", strength)
    assert kinds_in(certificate) == {kind}
    assert (
        check(model, suite, certificate, "-t", strength)
        == f"OPTIMAL: the certificate shows that a suite needs {tests} tests"
    )
    assert "is for strength" in check(model, suite, certificate, "-t", strength - 1, status=1)


def test_a_longer_suite_is_not_optimal_and_an_incomplete_one_fails(tmp_path):
    suite, certificate = certified(tmp_path, EXAMPLE)
    lines = suite.read_text().splitlines(keepends=True)
    assert check(EXAMPLE, write(suite, "".join(lines + lines[1:2])), certificate).endswith(
        "8 tests, and this one has 9"
    )
    assert "is not complete" in check(EXAMPLE, write(suite, "".join(lines[:-1] + lines[1:2])), certificate, status=1)


def raise_bound(data, part):
    data["lower_bound"] += 1


def raise_part(data, part):
    data["lower_bound"] += 1
    part["tests"] += 1


def repeat_part(data, part):
    data["lower_bound"] *= 2
    data["parts"].append(part)


def repeat_tuple(data, part):
    part["clique"][0] = part["clique"][1]


def forbid_tuple(data, part):
    part["clique"][0] = {"Environment": "highway", "Sensor": "lidar"}


def lengthen_tuple(data, part):
    part["clique"][0] = {"Luminosity": "day", "Environment": "urban", "Motor": "electric"}


def multiply(data, part):
    part["for_each"] = ["Motor"]


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (raise_bound, "add up to less"),
        (raise_part, "shows fewer tests"),
        (repeat_part, "exclude one another"),
        (repeat_tuple, "exclude one another"),
        (forbid_tuple, "rules forbid"),
        (lengthen_tuple, "need not cover"),
        (multiply, "twice"),
    ],
)
def test_a_tampered_clique_fails(tmp_path, change, fault):
    suite, certificate = certified(tmp_path, EXAMPLE)
    assert kinds_in(certificate) == {"clique"}
    verdict = check(EXAMPLE, suite, tampered(certificate, change), status=1)
    assert fault in verdict or (change is multiply and "need not cover" in verdict)


def test_a_tampered_refutation_fails(refuted):
    model, suite, certificate = refuted
    assert check(model, suite, certificate).startswith("OPTIMAL")
    lines = json.loads(certificate.read_text())["parts"][0]["proof"].splitlines()
    for change, fault in [
        (lambda data, part: part.update(proof="\n".join(lines[: len(lines) // 4])), "ends before"),
        (lambda data, part: part.update(proof="0\n"), "does not follow"),
        (lambda data, part: part.update(proof="99999999 0\n"), "no clause"),
        (lambda data, part: part.update(core=part["core"][:1]), "proof"),
        (raise_part, "proof"),
    ]:
        assert fault in check(model, suite, tampered(certificate, change), status=1)
    assert "damaged" in check(model, suite, write(certificate, certificate.read_text()[:200]), status=1)


def test_a_certificate_is_for_one_model(refuted, tmp_path):
    model, suite, certificate = refuted
    assert check(write(tmp_path / "same.pict", "# moved\n" + TIED), suite, certificate).startswith("OPTIMAL")
    looser = write(tmp_path / "looser.pict", TIED[: TIED.index("[a]")])
    assert "another model" in check(looser, suite, certificate, status=1)
    own = json.loads(run("generate", looser, "-o", suite, "--certificate", "-").stdout)["model"]
    assert "FAILED" in check(looser, suite, tampered(certificate, lambda data, part: data.update(model=own)), status=1)


def test_a_theorem_needs_its_assumptions(tmp_path):
    model = write(tmp_path / "m.pict", "".join(f"p{at}: 0, 1\n" for at in range(11)) + "[p0] = 0 OR [p1] = 0;\n")
    suite, certificate = certified(tmp_path, model)
    claim = {
        "kind": "theorem",
        "theorem": "kleitman-spencer",
        "tests": 7,
        "columns": {f"p{at}": ["0", "1"] for at in range(11)},
    }
    forged = tampered(certificate, lambda data, part: data.update(lower_bound=7, parts=[claim]))
    assert "rules forbid" in check(model, suite, forged, status=1)


def test_drat_trim_accepts_the_proof(refuted, tmp_path):
    check(*refuted, "--write-proofs", tmp_path / "proofs")
    formula, proof = (tmp_path / "proofs" / f"refutation-1.{ending}" for ending in ("cnf", "drat"))
    for text, verdict in ((proof.read_text(), "s VERIFIED"), ("0\n", "s NOT VERIFIED")):
        done = subprocess.run(
            [program("drat-trim"), formula, write(proof, text)], capture_output=True, text=True, check=False
        )
        assert verdict in done.stdout


def test_kept_rows_are_part_of_the_claim(tmp_path):
    model = uniform_model(tmp_path, 2, 2)
    kept = write(tmp_path / "kept.csv", "p0,p1\n0,0\n0,0\n")
    suite, certificate = certified(tmp_path, model, "--extend", kept)
    assert check(model, suite, certificate, "--extend", kept).endswith("needs 5 tests")
    assert "another model" in check(model, suite, certificate, status=1)


def test_a_bound_without_evidence_is_said_to_have_none(tmp_path):
    facts = summary(uniform_model(tmp_path, 3, 3, 3), "--index", 2, "--certificate", tmp_path / "c.json")
    assert (facts["lower_bound"], facts["certified_bound"]) == (18, 9)
    assert facts["notes"] == ["the lower bound of 18 has no certificate; the best that has one is 9"]


def test_the_certificates_of_version_1_still_check():
    stored = ROOT / "tests" / "stored" / "certificate-v1"
    assert check(stored / "model.acts", stored / "suite.csv", stored / "certificate.json").startswith("OPTIMAL")
    assert kinds_in(stored / "certificate.json") == {"refutation"}


@pytest.mark.parametrize(
    "certificate", sorted((ROOT / "results" / "certificates").glob("*.json")), ids=lambda path: path.stem
)
def test_the_published_certificates_check(certificate):
    name, strength = certificate.stem.rsplit("-t", 1)
    assert check(casa(name), certificate.with_suffix(".csv"), certificate, "-t", strength).startswith("OPTIMAL")


def test_a_bound_lifted_in_a_simplified_model_has_a_certificate(tmp_path):
    groups = {"mandatory": 30, "optional": 11}
    text = "features\n  Root\n" + "".join(
        f"    {name}\n" + "".join(f"      {name}{at}\n" for at in range(count)) for name, count in groups.items()
    )
    model = write(tmp_path / "m.uvl", text)
    suite, certificate = certified(tmp_path, model, "-t", 3)
    assert "needs 12 tests" in check(model, suite, certificate, "-t", 3)
