"""An input that stands for far more than it is, or has no end, is refused."""

import gzip
import lzma
import subprocess
import zlib

import pytest
from helpers import SHOP, run, write


def refusal(*arguments, **options):
    done = run(*arguments, status=2, timeout=120, **options)
    assert "limit" in done.stderr
    return done.stderr


def repeated(item, times):
    return "[" + ", ".join([item] * times) + "]"


LONG = "x" * 100_000
DOUBLING = "".join(f"  p{n + 1}: &a{n + 1} {repeated(f'*a{n}', 9)}\n" for n in range(12))
YAML_FILES = {
    "a long value": (f"parameters:\n  a: [&v {LONG}, y]\n  b: {repeated('*v', 60_000)}\n", "16 MiB"),
    "a long key": (f"parameters:\n  a: &m {{? {LONG} : 1}}\n  b: {repeated('{<<: *m}', 999)}\n", "16 MiB"),
    "lists of lists": (f"parameters:\n  p0: &a0 [x]\n{DOUBLING}", "500,000"),
    "open brackets": ("parameters:\n  a: " + "[" * 3_000_000, "1,000,000 signs"),
    "a huge file": ("parameters:\n  a: [1, 2]\n" + f"# {LONG}\n" * 170, "16 MiB for a YAML file"),
}


@pytest.mark.parametrize("kind", YAML_FILES)
def test_yaml_is_counted_as_it_expands(tmp_path, kind):
    text, limit = YAML_FILES[kind]
    assert limit in refusal("generate", write(tmp_path / "m.yaml", text))


def test_so_are_suites_and_configs(tmp_path):
    suite = write(tmp_path / "s.yaml", f"- OS: &v {LONG}\n" + "- OS: *v\n" * 999)
    assert "s.yaml:1:7: with its aliases" in refusal("verify", SHOP, suite)
    config = write(tmp_path / "c.yaml", f"title: &v {LONG}\ninstances: {repeated('*v', 999)}\n")
    assert "c.yaml:1:8: with its aliases" in refusal("run", config, cwd=tmp_path)


@pytest.mark.parametrize("text", ["c\nh 2000000000 0\n1 1 0\n", "c\np wcnf 90000000 1 9\n1 1 0\n"])
def test_a_huge_variable_needs_a_formula_of_its_size(tmp_path, text):
    assert "f.wcnf:2: variable" in refusal("maxsat", write(tmp_path / "f.wcnf", text))


def test_an_endless_line_or_clause_is_refused(tmp_path):
    assert "/dev/zero:1: this line" in refusal("maxsat", "/dev/zero")
    (tmp_path / "f.wcnf.gz").write_bytes(gzip.compress(b"h\n" + (b"1 " * 1000 + b"\n") * 10_001, 1))
    assert "this clause" in refusal("maxsat", tmp_path / "f.wcnf.gz")


def test_xz_gets_no_dictionary_of_gigabytes(tmp_path):
    packed = bytearray(lzma.compress(b"h 1 0\n"))
    packed[16] = 40  # in the header of the first block: 4 GiB
    packed[20:24] = zlib.crc32(packed[12:20]).to_bytes(4, "little")
    (tmp_path / "f.wcnf.xz").write_bytes(packed)
    assert "unpacking" in refusal("maxsat", tmp_path / "f.wcnf.xz")


@pytest.mark.parametrize("source", [["cat", "/dev/zero"], ["yes", ""], ["yes", "v 1 -2"], ["yes", "o 5"]])
def test_an_endless_answer_is_refused(tmp_path, source):
    run("encode", SHOP, "--tests", 30, "-o", tmp_path / "f.wcnf")
    with subprocess.Popen(source, stdout=subprocess.PIPE) as answer:
        assert "for an answer" in refusal("decode", tmp_path / "f.wcnf", "-", stdin=answer.stdout)
