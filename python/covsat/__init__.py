"""Smallest test suites for combinatorial testing.

A model is the path of a file, or a mapping from each parameter's name to its values. Values may be any objects:
constraints know them by `str(value)`, and rows hold the objects themselves. Keyword options are those of the command
line, with underscores: `strength=3`, `time_limit=10`, `quick=True`.
"""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _core
from ._core import Error, version

if TYPE_CHECKING:
    import pytest

__all__ = ["Error", "Suite", "Verification", "generate", "parametrize", "verify", "version"]

_Path = str | os.PathLike[str]
_Model = _Path | Mapping[str, Iterable[Any]]
_Rows = Iterable[Mapping[str, Any]]


@dataclass(frozen=True)
class Suite:
    """A verified suite. Iterating gives a dict for each test."""

    parameters: list[str]
    rows: list[dict[str, Any]]
    optimal: bool
    lower_bound: int
    allowed_tuples: int
    covered_tuples: int

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: int) -> dict[str, Any]:
        return self.rows[index]


@dataclass(frozen=True)
class Verification:
    """True if every row is valid and no tuple is missing."""

    ok: bool
    allowed_tuples: int
    covered_tuples: int
    invalid_rows: dict[int, list[str]]  # the rules that each breaks, by its index
    missing_tuples: list[str]  # the first 1,000

    def __bool__(self) -> bool:
        return self.ok


def generate(
    model: _Model, constraints: str | Iterable[str] = (), *, extend: _Path | _Rows | None = None, **options: Any
) -> Suite:
    """A smallest suite that covsat can find. `extend` gives rows to keep, partial ones too."""
    texts = _as_options(options)
    is_file = isinstance(extend, str | os.PathLike)
    core, values = _read(model, constraints, {**texts, **_as_options({"extend": extend if is_file else None})})
    if extend is not None and not isinstance(extend, str | os.PathLike) and (kept := list(extend)):
        core = core.extending(*_as_table(core, kept))
    result = _core.generate(core, texts)
    _warn(result.pop("notes"))
    result["rows"] = [
        {name: values[name][text] if values else text for name, text in zip(result["parameters"], row, strict=True)}
        for row in result["rows"]
    ]
    return Suite(**result)


def verify(model: _Model, suite: _Path | _Rows, constraints: str | Iterable[str] = (), **options: Any) -> Verification:
    """Checks rows, or a file of them, against a model."""
    texts = _as_options(options)
    core, _ = _read(model, constraints, texts)
    if isinstance(suite, str | os.PathLike):
        result = _core.verify_file(core, os.fspath(suite), texts)
    else:
        result = _core.verify(core, *_as_table(core, list(suite)), texts)
    _warn(result.pop("warnings"))
    return Verification(**result)


def parametrize(model: _Model, constraints: str | Iterable[str] = (), **options: Any) -> "pytest.MarkDecorator":
    """`pytest.mark.parametrize` over a generated suite, with an argument for each parameter."""
    import pytest

    suite = generate(model, constraints, **options)
    return pytest.mark.parametrize(suite.parameters, [tuple(row.values()) for row in suite])


def _read(
    model: _Model, constraints: str | Iterable[str], options: dict[str, str]
) -> tuple[_core.Model, dict[str, dict[str, Any]]]:
    """The model, and for a mapping its values by their text."""
    rules = [constraints] if isinstance(constraints, str) else list(constraints)
    values: dict[str, dict[str, Any]] = {}
    if isinstance(model, Mapping):
        if "extend" in options:
            raise TypeError("with a mapping as the model, give `extend` as rows")
        values = {name: _by_text(name, listed) for name, listed in model.items()}
        core = _core.build([(name, list(texts)) for name, texts in values.items()], rules)
    elif rules:
        raise TypeError("a model file holds its own constraints")
    else:
        core = _core.load(os.fspath(model), options)
    _warn(core.warnings(), depth=4)
    return core, values


def _by_text(name: str, values: Iterable[Any]) -> dict[str, Any]:
    if isinstance(values, str | bytes):
        raise TypeError(f"the values of {name!r} must be a list, not one string")
    # A set's order differs from one process to the next, and the suite must not.
    listed = sorted(values, key=str) if isinstance(values, set | frozenset) else list(values)
    by_text = {str(value): value for value in listed}
    if len(by_text) < len(listed):
        raise Error(f"two values of {name!r} have the same text")
    return by_text


def _as_table(core: _core.Model, rows: list[Mapping[str, Any]]) -> tuple[list[str], list[list[str]]]:
    values = core.values()

    def free_cell(name: str) -> str:
        for mark in ("*", "?", ""):
            if mark not in values.get(name, []):
                return mark
        raise Error(f"a row lacks {name!r}, whose values leave no way to mark a free cell")

    names = list(dict.fromkeys(name for row in rows for name in row))
    return names, [[str(row[name]) if name in row else free_cell(name) for name in names] for row in rows]


def _as_options(options: Mapping[str, Any]) -> dict[str, str]:
    return {name.replace("_", "-"): str(value) for name, value in options.items() if value is not None}


def _warn(messages: list[str], depth: int = 3) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=depth)
