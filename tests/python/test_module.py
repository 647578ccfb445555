"""The installed Python package. scripts/check-packages runs this outside the checkout."""

import os
import signal
import threading

import covsat
import pytest

VALUES = {"system": ["linux", "mac", "windows"], "bits": [32, 64], "debug": [True, False], "proxy": [None, ""]}
RULES = ['system == "mac" => bits == 64', 'IF [bits] * 2 = 64 THEN [debug] = "True"']


@covsat.parametrize(VALUES, RULES)
def test_parametrize_gives_valid_objects(system, bits, debug, proxy):
    assert bits == 64 or (system != "mac" and debug is True)
    assert proxy in (None, "")


def test_a_suite_verifies_and_a_shorter_one_does_not():
    suite = covsat.generate(VALUES, RULES)
    assert suite.optimal
    assert covsat.verify(VALUES, suite, RULES)
    assert covsat.verify(VALUES, suite.rows[1:], RULES).missing_tuples
    assert list(covsat.verify(VALUES, [{**suite[0], "system": "mac", "bits": 32}], RULES).invalid_rows) == [0]


def test_generating_twice_does_not_accumulate():
    assert covsat.generate(VALUES, RULES) == covsat.generate(VALUES, RULES)


def test_files_options_and_kept_rows(tmp_path):
    model = tmp_path / "model.pict"
    model.write_text("a: 1.10, 007\nb: x, y\nc: x, y")
    assert len(covsat.generate(model, strength=3, quick=True)) == 8
    assert covsat.generate(model, extend=[{"a": "007", "c": "y"}])[0].items() >= {"a": "007", "c": "y"}.items()


def test_faults_are_exceptions_or_warnings():
    with pytest.raises(covsat.Error, match='constraint 1:1:1: unknown parameter "sytem"; did you mean "system"'):
        covsat.generate(VALUES, 'sytem == "mac"')
    with pytest.raises(covsat.Error, match="same text"):
        covsat.generate({"a": [1, "1"]})
    with pytest.warns(UserWarning, match="matches nothing"):
        covsat.generate(VALUES, 'system != "bsd"')


def test_ctrl_c_ends_a_call():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        covsat.generate({name: range(6) for name in "abcdefg"}, time_limit=3600)
