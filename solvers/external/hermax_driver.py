"""Runs a solver of the PyPI package hermax by the MaxSAT Evaluation's protocol. Arguments: MODULE CLASS FORMULA.

This calls the compiled modules, and not the classes that hermax offers: when a solver ends its process, as some do on
finding an answer, those solve the formula again with RC2 and give that as the solver's.
"""

import ctypes
import importlib
import os
import signal
import sys
from typing import Any, NoReturn

SATISFIABLE, UNSATISFIABLE, OPTIMUM = 10, 20, 30
VERDICTS = {SATISFIABLE: "SATISFIABLE", UNSATISFIABLE: "UNSATISFIABLE", OPTIMUM: "OPTIMUM FOUND"}


def load(solver: Any, path: str) -> int:
    """Reads WCNF of the 2022 dialect, and returns the number of variables."""
    variables = 0
    with open(path, encoding="utf-8", errors="replace") as lines:
        for line in lines:
            if line.startswith("c"):
                continue
            weight, *words = line.split()
            clause = [int(word) for word in words[:-1]]
            for _ in range(variables, max(map(abs, clause), default=0)):
                solver.newVar()
                variables += 1
            solver.addClause(clause, None if weight == "h" else int(weight))
    return variables


def answer(solver: Any, variables: int, status: int) -> NoReturn:
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])
    text = f"s {VERDICTS.get(status, 'UNKNOWN')}\n"
    if status in (SATISFIABLE, OPTIMUM):
        try:
            bits = "".join("1" if solver.getValue(variable) else "0" for variable in range(1, variables + 1))
        except (RuntimeError, ValueError, IndexError):
            bits = ""
        # Before its first model a solver calls every variable false.
        has_model = "1" in bits or status == OPTIMUM
        text = f"{text}v {bits}\n" if has_model else "s UNKNOWN\n"
    print(f"\n{text}", end="", flush=True)
    os._exit(0)  # the solver may be in the middle of its search


def main() -> None:
    module, name, path = sys.argv[1:]
    solver = getattr(importlib.import_module(f"hermax.core.{module}"), name)()
    variables = load(solver, path)

    # Python's own hooks cannot run while the solver does, so these two are C's.
    on_exit = ctypes.CFUNCTYPE(None, ctypes.c_int, ctypes.c_void_p)(lambda status, _: answer(solver, variables, status))
    on_signal = ctypes.CFUNCTYPE(None, ctypes.c_int)(lambda _: answer(solver, variables, SATISFIABLE))
    library = ctypes.CDLL(None)
    library.on_exit(on_exit, None)
    library.signal(signal.SIGTERM, on_signal)

    result = solver.solve()
    answer(solver, variables, OPTIMUM if result is True else UNSATISFIABLE if result is False else result)


if __name__ == "__main__":
    main()
