"""The docs say what the program does."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from helpers import COVSAT, ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```console" in page.read_text()], ids=lambda page: page.name
)
def test_shown_commands_give_the_shown_output(tmp_path, page):
    """In a console block a line with $ is a command, and a line of three dots stands for any lines."""
    for folder in ("instances", "configs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "build").symlink_to(Path(COVSAT).parent)
    environment = {**os.environ, "PATH": f"{Path(COVSAT).parent}{os.pathsep}{os.environ['PATH']}"}
    for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.DOTALL):
        for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, *shown = step.splitlines()
            output = subprocess.run(
                ["bash", "-c", f"({command}) 2>&1"],
                cwd=tmp_path,
                env=environment,
                capture_output=True,
                text=True,
                check=False,
            ).stdout
            pattern = "".join(r"(.*\n)*" if line == "..." else re.escape(line) + r"\n" for line in shown)
            assert re.fullmatch(pattern, output), f"$ {command}\n{output}"


def test_the_command_reference_is_current():
    assert (ROOT / "docs" / "commands.md").read_text().endswith(run("manual", "markdown").stdout), "run scripts/format"


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    for page in [*PAGES, ROOT / "results" / "README.md"]:
        for file, anchor in re.findall(r"\w`?\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name}: {file}"
            assert not anchor or anchor in anchors_of(target), f"{page.name}: {file}#{anchor}"


def test_the_paths_that_the_docs_name_exist():
    tops = "|".join(path.name for path in ROOT.iterdir() if (path / "CMakeLists.txt").exists())
    named = {
        path for page in PAGES for path in re.findall(rf"`((?:{tops}|frontends|scripts)/[\w./-]*)`", page.read_text())
    }
    assert len(named) > 20
    assert [path for path in sorted(named) if "NAME" not in path and not (ROOT / path).exists()] == []


def test_every_equation_is_documented():
    functions = re.findall(r"^void (\w+)\(", (ROOT / "generator/encoding/equations.hpp").read_text(), re.MULTILINE)
    page = (ROOT / "docs" / "encodings.md").read_text()
    assert len(functions) > 15
    assert [name for name in functions if f"`{name}`" not in page] == []
