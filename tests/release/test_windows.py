"""What is particular to Windows, under Wine."""

import os
import pty
import re
import shutil
import signal
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest
from helpers import EXAMPLE, SHOP, hard_model, run, wait_until, write
from release_helpers import call


@pytest.fixture(scope="module")
def held_as_by_excel(wine, tmp_path_factory):
    holder = tmp_path_factory.mktemp("holder") / "holder.exe"
    source = Path(__file__).with_name("windows_holder.cpp")
    subprocess.run(["x86_64-w64-mingw32-g++-posix", "-static", "-Wall", "-Werror", source, "-o", holder], check=True)

    @contextmanager
    def holding(path):
        with subprocess.Popen([wine, holder, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            assert process.stdout.readline().strip() == b"held"
            yield

    return holding


def test_it_needs_only_the_dlls_of_windows(windows):
    imports = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", windows[1]], text=True)
    assert set(re.findall(r"DLL Name: (\S+)", imports.replace(".DLL", ".dll"))) == {
        "KERNEL32.dll",
        "SHELL32.dll",
        "msvcrt.dll",
    }


@pytest.mark.parametrize("command", ["run", "fetch", "report", "package", "solvers"])
def test_what_needs_linux_says_so(windows, command):
    assert f"`covsat {command}` needs Linux" in call(windows, command, "x.yaml", status=2).stderr.decode()


@pytest.mark.parametrize(("encoding", "value"), [("utf-32", "😀"), ("latin1", "é"), ("cp1251", "я"), ("cp932", "髙")])
def test_it_reads_unicode_and_code_pages(windows, tmp_path, encoding, value):
    (tmp_path / "m.pict").write_text(f"a: {value}\nb: 1\n", encoding=encoding)
    shown = call(windows, "generate", "m.pict", "--text-encoding", encoding, cwd=tmp_path).stdout
    assert shown.decode() == f"a,b\n{value},1\n"


def test_renamed_it_stands_in_for_pict(windows, tmp_path):
    pict = [windows[0], shutil.copy(windows[1], tmp_path / "PICT.exe")]
    (tmp_path / "shop.txt").write_text(SHOP.read_text(), newline="\r\n")
    shown = call(pict, "shop.txt", "/o:3", cwd=tmp_path).stdout
    assert shown == run("pict", SHOP, "/o:3").stdout.replace("\n", "\r\n").encode()
    (tmp_path / "seeds.txt").write_bytes(shown)
    assert call(pict, "shop.txt", "/e:seeds.txt", cwd=tmp_path).stdout == shown
    assert b"/o:N" in call(pict, "/?", status=3, cwd=tmp_path).stdout
    call(pict, "missing.txt", status=4, cwd=tmp_path)


@pytest.mark.parametrize("suite", ["тесты 😀.csv", "ü.xlsx"])
def test_names_in_any_script_work(windows, tmp_path, suite):
    write(tmp_path / "模型 é" / "größe.pict", "Größe: S, M\n色: 赤, 青\nc: 1, 2\n")
    model, output = "模型 é\\größe.pict", f"模型 é\\{suite}"
    temporary = "Z:" + str(tmp_path / "模型 é").replace("/", "\\")
    # Wine takes these two from its registry, and a script can set them after that.
    script = write(tmp_path / "temporary.bat", "@set TMP=%OURS%\n@set TEMP=%OURS%\n@%*\n")
    shell = [windows[0], "cmd", "/c", script.name, "Z:" + str(windows[1]).replace("/", "\\")]
    there = {"cwd": tmp_path, "env": {**os.environ, "OURS": temporary}}
    assert b"set-up" in call(shell, "generate", model, "--costly", "色", "-o", output, **there).stderr
    run("verify", tmp_path / "模型 é" / "größe.pict", tmp_path / "模型 é" / suite)
    assert sorted(os.listdir(tmp_path / "模型 é")) == sorted(["größe.pict", suite])
    assert "нет.pict: cannot read: No such file" in call(windows, "info", "нет.pict", status=2).stderr.decode()


def test_a_path_may_be_long_and_an_output_may_be_a_device(windows, tmp_path):
    model = write(tmp_path / ("a" * 150) / ("b" * 150) / "model.acts", EXAMPLE.read_text())
    call(windows, "generate", model, "-o", model.with_name("suite.csv"))
    run("verify", EXAMPLE, model.with_name("suite.csv"))
    assert b'"tests": 8' in call(windows, "generate", model, "-o", "NUL", "--summary", "-", cwd=tmp_path).stdout
    assert os.listdir(tmp_path) == ["a" * 150]


def test_standard_input_is_read_as_bytes(windows):
    suite = call(windows, "generate", EXAMPLE, "--output-format", "xlsx").stdout
    assert b"OK: 8 tests" in call(windows, "verify", EXAMPLE, "-", input=suite).stdout


def read_terminal(terminal, until=None):
    shown = b""
    while until is None or until not in shown:
        try:
            shown += os.read(terminal, 4096)
        except OSError:
            break
    return shown


def start_in_console(windows, *arguments):
    process, terminal = pty.fork()
    if process == 0:
        os.execv(windows[0], [*windows, *map(str, arguments)])
    return process, terminal


def test_a_console_shows_any_script(windows, tmp_path):
    model = write(tmp_path / "model.pict", "Größe: малый, большой\n")
    process, terminal = start_in_console(windows, "generate", model, "-t", 1)
    shown = read_terminal(terminal).decode()
    assert os.waitpid(process, 0)[1] == 0
    assert all(word in shown for word in ("Größe", "малый", "большой"))


def test_ctrl_c_in_a_console_keeps_the_best_suite(windows, tmp_path):
    model, suite = hard_model(tmp_path), tmp_path / "suite.csv"
    process, terminal = start_in_console(windows, "generate", model, "--time-limit", 600, "-o", suite)
    assert b"Ctrl-C" in read_terminal(terminal, until=b"Ctrl-C")
    os.write(terminal, b"\x03")
    read_terminal(terminal)
    assert os.waitpid(process, 0)[1] == 0
    run("verify", model, suite)


def test_a_kill_leaves_the_old_file_and_no_other(windows, tmp_path):
    model, suite = hard_model(tmp_path), write(tmp_path / "out" / "suite.csv", "old")
    process, terminal = start_in_console(windows, "generate", model, "--time-limit", 600, "-o", suite)
    read_terminal(terminal, until=b"Ctrl-C")
    os.kill(process, signal.SIGKILL)
    os.waitpid(process, 0)
    wait_until(lambda: os.listdir(suite.parent) == ["suite.csv"])
    assert suite.read_text() == "old"


def test_a_file_that_excel_holds_is_read_but_not_replaced(windows, held_as_by_excel, tmp_path):
    suite = tmp_path / "suite.xlsx"
    call(windows, "generate", EXAMPLE, "-o", suite)
    before = suite.read_bytes()
    with held_as_by_excel(suite):
        call(windows, "verify", EXAMPLE, suite)
        assert (
            b"open in another program, such as Excel" in call(windows, "generate", SHOP, "-o", suite, status=2).stderr
        )
    assert (os.listdir(tmp_path), suite.read_bytes()) == (["suite.xlsx"], before)
    call(windows, "generate", SHOP, "-o", suite)
    run("verify", SHOP, suite)


def test_a_file_that_excel_opens_during_the_work_costs_no_suite(windows, held_as_by_excel, tmp_path):
    suite = write(tmp_path / "suite.csv", "old")
    write(tmp_path / "suite.new.csv", "taken")
    command = [*windows, "generate", "-", "-o", suite]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        wait_until(lambda: len(os.listdir(tmp_path)) == 3)  # its draft
        with held_as_by_excel(suite):
            message = process.communicate(EXAMPLE.read_bytes())[1]
    assert (process.returncode, suite.read_text()) == (2, "old")
    assert message.rstrip().endswith(b"suite.new-2.csv")
    run("verify", EXAMPLE, tmp_path / "suite.new-2.csv")
