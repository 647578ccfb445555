"""The check of the layers finds each kind of fault, in small trees of sources."""

import subprocess
import sys

import pytest
from helpers import ROOT, write


def check(root, files):
    for name, text in files.items():
        write(root / name, text)
    command = [sys.executable, ROOT / "scripts" / "checks" / "includes.py", root]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.returncode, done.stderr.splitlines()


def test_includes_that_go_down_the_layers_pass(tmp_path):
    files = {
        "frontends/cli/main.cpp": '#include "covsat/covsat.hpp"\n#include "frontends/cli/common/options.hpp"\n',
        "solvers/local/walk.cpp": '#include <vector>\n#include "solvers/strategy/problem.hpp"\n',
        "model/rules/rule.hpp": '#include "model/values/value.hpp"\n#include "base/error.hpp"\n',
        "model/rules/rule.cpp": '#include "model/rules/rule.hpp"\nusing namespace std::literals;\n',
    }
    assert check(tmp_path, files) == (0, [])


@pytest.mark.parametrize(
    ("file", "header", "fault"),
    [
        ("model/model.cpp", "formats/reader.hpp", "model must not include formats"),
        ("solvers/greedy/ipog.cpp", "solvers/local/walk.hpp", "solvers/greedy must not include solvers/local"),
        ("frontends/cli/main.cpp", "jobs/generate.hpp", "a front end includes api alone, and not jobs"),
        ("model/model.cpp", "model.hpp", "name model.hpp by its path from the root"),
        ("model/model.cpp", "model/../jobs/job.hpp", "name model/../jobs/job.hpp by its path from the root"),
        ("solvers/stray.cpp", "base/error.hpp", "this file is in no layer"),
    ],
)
def test_a_wrong_include_is_named_with_its_line(tmp_path, file, header, fault):
    assert check(tmp_path, {file: f'// Why.\n#include "{header}"\n'}) == (1, [f"{file}:2: {fault}"])


@pytest.mark.parametrize(
    ("includes", "folders"),
    [
        ({"a/1": "b/1", "b/2": "c/1", "c/2": "a/2"}, {"model/a", "model/b", "model/c"}),
        ({"a/x/1": "b/x/1", "b/y/1": "a/y/1"}, {"model/a", "model/b"}),
        ({"1": "a/1", "a/2": "2"}, {"model", "model/a"}),
    ],
    ids=["three folders", "through subfolders", "a folder and its parent"],
)
def test_a_cycle_within_a_layer_is_named(tmp_path, includes, folders):
    files = {f"model/{file}.hpp": f'#include "model/{header}.hpp"\n' for file, header in includes.items()}
    status, (fault,) = check(tmp_path, files)
    cycle = fault.removeprefix("these folders include each other: ").split(" -> ")
    assert (status, {folder.removesuffix("/*") for folder in cycle}) == (1, folders)


@pytest.mark.parametrize("header", ["base/text.hpp", "tests/support/support.hpp"])
def test_a_header_may_not_use_a_namespace(tmp_path, header):
    assert check(tmp_path, {header: "using namespace std;\n"}) == (1, [f"{header}: no `using namespace` in a header"])
