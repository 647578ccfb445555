"""covsat pict, against PICT's own test calls and, where it is found, PICT itself."""

import json
import os
import re
import shlex
import subprocess

import pytest
from helpers import COVSAT, ROOT, SHOP, corpus, program, rows_of, run, write


def pict_calls():
    tests = corpus() / "formats" / "pict"
    statuses = dict(line.split() for line in (tests / "errors.ini").read_text().splitlines() if line.strip())
    for listing in sorted(tests.glob("*/COMMANDS")):
        for line in listing.read_text(errors="replace").splitlines():
            if "->" in line and not line.lstrip().startswith("#"):
                call, expected = line.rsplit("->", 1)
                words = shlex.shlex(call.replace("%curdir%", "./"), posix=True)
                words.whitespace_split, words.escape, words.commenters, words.quotes = True, "", "", '"'
                yield listing.parent, list(words), int(statuses[expected.split()[0]])


def deliberate_differences():
    section = (ROOT / "docs" / "pict.md").read_text().split("## Calls that end differently")[1]
    return set(re.findall(r"`([\w+]+/\w+\.txt)`", section))


def test_picts_own_calls_end_with_its_status():
    differing = set()
    calls = list(pict_calls())
    assert len(calls) > 500
    for folder, words, expected in calls:
        # /p is PICT's preview, which here is --quick; the status is all that is compared.
        hurry = ["/p"] if expected == 0 and not {"/p", "-p"} & set(map(str.lower, words)) else []
        if run("pict", *words, *hurry, status=None, cwd=folder).returncode != expected:
            differing.add(f"{folder.name}/{words[0]}")
    assert differing == deliberate_differences()


def test_the_output_has_picts_forms(tmp_path):
    model = write(tmp_path / "m", "a; x; ~y\nb; 1; 2")
    assert run("pict", model, "/d:;", "-O:1").stdout.splitlines()[0] == "a\tb"
    cells = [cell for row in json.loads(run("pict", model, "/d:;", "/f:json").stdout) for cell in row]
    assert {"key": "a", "value": "y"} in cells
    assert "Generated tests:4" in run("pict", model, "/d:;", "/s").stdout
    assert "Used seed: 7" in run("pict", model, "/d:;", "/r:7").stderr


def test_a_seed_row_that_breaks_a_rule_is_reported(tmp_path):
    seeds = write(tmp_path / "seeds", "OS\tBrowser\r\niOS\tEdge\r\nLinux\tEdge\r\n")
    done = run("pict", SHOP, f"/e:{seeds}")
    assert "seeds:2: this seed row breaks a rule" in done.stderr
    assert done.stdout.splitlines()[1].startswith("Linux\tEdge\t")


def test_the_real_pict_agrees_both_ways(tmp_path):
    pict = os.environ.get("COVSAT_PICT") or program("pict")
    model = tmp_path / "printer.pict"
    run("convert", ROOT / "instances" / "printer.ctw", "-o", model)
    theirs = subprocess.run([pict, model], capture_output=True, text=True, check=True).stdout
    run("verify", model, "-", input=theirs)
    ours = write(tmp_path / "ours", run("pict", model).stdout).read_text()
    seeded = subprocess.run([pict, model, f"/e:{tmp_path / 'ours'}"], capture_output=True, text=True, check=True).stdout
    assert set(seeded.splitlines()) == set(ours.splitlines())
    assert len(rows_of(ours, delimiter="\t")) <= len(rows_of(theirs, delimiter="\t"))


def pict_bytes(folder, model, *options, status=0):
    (folder / "m.txt").write_bytes(model)
    done = subprocess.run([COVSAT, "pict", "m.txt", *options], cwd=folder, capture_output=True, check=False)
    assert done.returncode == status, done.stderr
    return done


@pytest.mark.parametrize(
    ("encoding", "name", "first", "second"),
    [
        ("euc-jp", "色", "赤", "青"),
        ("shift_jis", "色", "テスト", "表"),
        ("cp1251", "Цвет", "да", "ДА"),
        ("latin1", "Größe", "Ã©Â\xa0", "Ã\x89\xa0"),  # as UTF-8, these would be é and É with blanks
    ],
)
def test_bytes_that_are_not_utf8_pass_through(tmp_path, encoding, name, first, second):
    def shown(model, *options, status=0):
        done = pict_bytes(tmp_path, model.encode(encoding), *options, status=status)
        return done.stdout.decode(encoding), done.stderr.decode(encoding)

    model = f"{name}: {first}, {second}\nn: 1, 2\n"
    (tmp_path / "seeds.txt").write_bytes(f"{name}\tn\n{second}\t2\n{name}\t1\n".encode(encoding))
    suite, warnings = shown(model + f'IF [{name}] = "{first}" THEN [n] = 1;', "/e:seeds.txt")
    assert suite.splitlines()[:2] == [f"{name}\tn", f"{second}\t2"]
    assert sorted(suite.splitlines()[2:]) == sorted([f"{first}\t1", f"{second}\t1"])
    assert f'has no value "{name}"' in warnings
    assert f'"value": "{first}"' in shown(model, "/f:json")[0]
    assert f'"{name}" is already declared' in shown(model + model, status=4)[1]


def test_a_stray_byte_in_the_seeds_spoils_only_its_cell(tmp_path):
    (tmp_path / "seeds.txt").write_bytes("Größe\tn\tNote\né\t2\tcaf".encode() + b"\xe9\n")
    suite = pict_bytes(tmp_path, "Größe: a, é\nn: 1, 2\n".encode(), "/e:seeds.txt").stdout.decode()
    assert suite.splitlines()[:2] == ["Größe\tn", "é\t2"]


BINARY = "A: 0, 1\nB: 0, 1\nC: 0, 1\n"


def pict_rows(folder, model, *options):
    return [line.split("\t") for line in run("pict", write(folder / "m", model), *options).stdout.splitlines()[1:]]


@pytest.mark.parametrize(("order", "combinations"), [("@ 3", 8), ("", 4), ("@ 1", 2)])
def test_each_row_of_a_sub_model_meets_each_other_value(tmp_path, order, combinations):
    rows = pict_rows(tmp_path, BINARY + f"D: x, y, z\n{{ A, B, C }} {order}\n")
    assert len({tuple(row[:3]) for row in rows}) == combinations
    assert len(set(map(tuple, rows))) == len(rows) == 3 * combinations


def test_the_strength_shrinks_to_the_number_of_compounds(tmp_path):
    assert len(pict_rows(tmp_path, BINARY + "{ A, B, C }\n")) == 2
    assert len(pict_rows(tmp_path, BINARY + "D: x, y\n{ A, B, C }\n", "/o:max")) == 8
    assert "at most 2" in run("pict", tmp_path / "m", "/o:3", status=4).stderr


def test_a_rule_across_a_sub_model_loses_no_pair(tmp_path):
    model = BINARY + 'D: x, y, z\n{ A, B, C } @ 2\nIF [D] = "z" THEN [A] = [B] AND [B] = [C];\n'
    run("verify", tmp_path / "m", "-", input=run("pict", write(tmp_path / "m", model)).stdout)


def test_a_seed_that_another_contains_is_dropped(tmp_path):
    seeds = write(tmp_path / "seeds", "A\tB\n1\t\n1\t0\n1\t0\n\t0\n")
    rows = pict_rows(tmp_path, "A: 0, 1\nB: 0, 1\n", f"/e:{seeds}")
    assert (len(rows), rows[0]) == (4, ["1", "0"])


def test_seeds_match_by_name_alone(tmp_path):
    model = write(tmp_path / "m", "A: 1, 2\nB: x, y | why, ~z\n")
    seeds = write(tmp_path / "seeds", "a\tB\n2\tWHY\n1\tz\n2.0\t*\n\n9\t9\n")
    done = run("pict", model, f"/e:{seeds}")
    assert done.stdout.splitlines()[1:3] == ["2\ty", "1\t~z"]
    assert re.findall(r"seeds:(\d).* has no value (\S+),", done.stderr) == [("4", '"2.0"'), ("4", '"*"')]
    assert 'the column "a" is left out' in run("pict", model, f"/e:{seeds}", "/c").stderr


def test_a_model_without_a_positive_row_has_bad_rules(tmp_path):
    model = write(tmp_path / "m", "A: 1, ~2\nB: 1, 2\n[A] = 2;\n")
    assert "no test without a negative value" in run("pict", model, status=5).stderr
