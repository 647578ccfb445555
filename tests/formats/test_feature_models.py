"""UVL and FeatureIDE."""

import json
import lzma
import re
import subprocess

import pytest
from helpers import corpus, program, reference, rows_of, run, summary, write

LAMP = """features
  Lamp {abstract}
    mandatory
      Base {abstract}
        alternative
          Foot
          "Desk clamp"
      Cable
    optional
      Dimmer
        mandatory
          Knob
      Laser
constraints
  "Desk clamp" => !Dimmer
  Laser => Foot & "Desk clamp"
"""
LAMP_XML = """<?xml version="1.0"?>
<featureModel><struct>
  <and abstract="true" name="Lamp"><description>A lamp.</description>
    <alt abstract="true" mandatory="true" name="Base"><feature name="Foot"/><feature name="Desk clamp"/></alt>
    <feature mandatory="true" name="Cable"/>
    <and name="Dimmer"><feature mandatory="true" name="Knob"/></and>
    <feature name="Laser"/>
  </and></struct>
  <constraints>
    <rule><imp><var>Desk clamp</var><not><var>Dimmer</var></not></imp></rule>
    <rule><imp><var>Laser</var><conj><var>Foot</var><var>Desk clamp</var></conj></imp></rule>
  </constraints>
</featureModel>
"""
COUNT_WITH_FLAMAPY = """
import sys
from flamapy.metamodels.fm_metamodel.transformations import FeatureIDEReader, UVLReader
from flamapy.metamodels.pysat_metamodel.operations import PySATConfigurationsNumber
from flamapy.metamodels.pysat_metamodel.transformations import FmToPysat
for path in sys.argv[1:]:
    model = (UVLReader if path.endswith(".uvl") else FeatureIDEReader)(path).transform()
    print(PySATConfigurationsNumber().execute(FmToPysat(model).transform()).get_result())
"""


def products(model):
    """At the highest strength each valid configuration is a test."""
    return rows_of(run("generate", model, "-t", "max", "--all-features", "--quick").stdout)


def unpacked(folder, name):
    return write(
        folder / name, lzma.decompress((corpus() / "benchmarks/feature-models" / f"{name}.xz").read_bytes()).decode()
    )


@pytest.mark.parametrize("text", [LAMP, LAMP_XML])
def test_both_formats_give_the_same_lamp(tmp_path, text):
    model = write(tmp_path / "lamp.txt", text)
    done = run("generate", model)
    assert done.stdout.splitlines()[0] == "Foot,Desk clamp,Cable,Dimmer,Knob,Laser"
    assert sorted(done.stdout.splitlines()[1:]) == ["0,1,1,0,0,0", "1,0,1,0,0,0", "1,0,1,1,1,0"]
    assert "warning" not in done.stderr
    assert list(products(model)[0])[:2] == ["Lamp", "Base"]
    facts = json.loads(run("info", model, "--json").stdout)
    assert facts["core_features"] == ["Lamp", "Base", "Cable"]
    assert (facts["dead_features"], facts["equivalent_features"]) == (["Laser"], [["Dimmer", "Knob"]])


def test_configurations_are_written_and_read(tmp_path):
    model, folder = write(tmp_path / "lamp.uvl", LAMP), tmp_path / "products"
    for _ in range(2):
        run("generate", model, "--output-format", "featureide", "-o", folder)
    assert sorted(path.name for path in folder.iterdir()) == ["test-1.xml", "test-2.xml", "test-3.xml"]
    assert 'manual="selected" name="Lamp"' in (folder / "test-1.xml").read_text()
    run("verify", model, folder)
    notes = write(folder / "notes.txt", "mine")
    assert "other files" in run("generate", model, "--output-format", "featureide", "-o", folder, status=2).stderr
    assert notes.exists()


@pytest.mark.parametrize(
    ("group", "rule", "count"),
    [
        ("[2..3]", "A | !A", 10),
        ("[2]", "A | !A", 6),
        ("[3..*]", "A | !A", 5),
        ("or", "A => B => C", 10),
        ("optional", "sum(Price) <= 3.5", 8),
        ("optional", "avg(Price) > 2.5", 4),
        ("optional", "A.Price + B.Price == 0", 4),
        ("optional", "C.Price / B.Price == 1.6", 4),
        ("optional", "ceil(A.Price) - floor(B.Price) == -1", 4),
        ("optional", "A.Tag == 'x' <=> D", 8),
    ],
)
def test_uvl_counts(tmp_path, group, rule, count):
    children = ["A {Price 0.5, Tag 'x'}", "B {Price 2.5}", "C {Price 4}", "D"]
    text = (
        f"features\n\tR\n\t\t{group}\n" + "".join(f"\t\t\t{child}\n" for child in children) + f"constraints\n\t{rule}\n"
    )
    found = products(write(tmp_path / "m.uvl", text))
    assert len(found) == count


def test_typed_features_take_the_values_that_their_constraints_leave(tmp_path):
    text = """features
  R
    mandatory
      Integer Seats {constraint Seats > 1 & Seats <= 4}
    optional
      String Plan
constraints
  Plan == 'solo' | Plan == 'team'
  Plan & Plan == 'solo' => Seats == 2
"""
    pairs = {(row["Seats"], row["Plan"]) for row in products(write(tmp_path / "m.uvl", text))}
    assert pairs == {(seats, plan) for seats in "234" for plan in ("none", "team")} | {("2", "solo")}


def test_imports_join_the_tree_and_bring_their_rules(tmp_path):
    write(
        tmp_path / "parts/engine.uvl", "features\n  Engine\n    or\n      Gas\n      Volt\nconstraints\n  Gas => Volt\n"
    )
    car = "imports\n  parts.engine as e\nfeatures\n  Car\n    mandatory\n      e.Engine\n"
    assert [row["e.Volt"] for row in products(write(tmp_path / "car.uvl", car))] == ["1", "1"]
    looped = write(tmp_path / "loop.uvl", "imports\n  loop\nfeatures\n  A\n")
    assert 'loop.uvl:2:3: "loop" imports itself' in run("info", looped, status=2).stderr


@pytest.mark.parametrize(
    ("feature", "cause"),
    [
        ("Real A", 'Real feature "A" has no finite'),
        ("A B", "expected the end"),
    ],
)
def test_what_uvl_cannot_mean_here_is_refused_with_its_line(tmp_path, feature, cause):
    errors = run("info", write(tmp_path / "m.uvl", f"features\n  R\n    optional\n      {feature}\n"), status=2).stderr
    assert "m.uvl:4:" in errors
    assert cause in errors


def test_each_public_uvl_model_reads_or_is_refused_with_a_line():
    read = 0
    for model in sorted((corpus() / "formats/uvl").rglob("*.uvl")):
        done = run("info", model, status=None)
        assert (done.returncode == 0 and model.parent.name != "faulty") or (
            done.returncode == 2 and re.search(r"\.uvl:\d+:", done.stderr)
        ), model
        read += done.returncode == 0
    assert read >= 39


def test_flamapy_counts_the_same_configurations(tmp_path):
    uvl = corpus() / "formats/uvl"
    models = [
        uvl / "boolean_level" / f"{name}.uvl" for name in ("boolean", "boolean02", "cardinality", "cardinality02")
    ]
    models += [uvl / "syntax/comments_and_blanks/fm01_blanks.uvl", write(tmp_path / "lamp.uvl", LAMP)]
    models += [
        unpacked(tmp_path, f"{name}.xml") for name in ("car", "email", "ChatClient", "FameDB", "APL", "SafeBali")
    ]
    done = subprocess.run(
        [program("python-with-flamapy"), "-c", COUNT_WITH_FLAMAPY, *models], capture_output=True, text=True, check=True
    )
    assert [len(products(model)) for model in models] == [int(count) for count in done.stdout.split()]


@pytest.mark.parametrize("name", ["uclibc_2020-12-24_11-54-53", "WaterlooGenerated"])
def test_product_lines_get_the_published_optimum(tmp_path, name):
    best = next(int(row["best_size"]) for row in reference("sammy.csv") if row["model"] == name)
    facts = summary(
        unpacked(tmp_path, f"{name}.cnf"),
        "--dimacs-auxiliary",
        "--time-limit",
        200,
        "--certificate",
        tmp_path / "c.json",
    )
    assert facts["tests"] == facts["certified_bound"] == best
