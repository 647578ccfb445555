"""RC2-B as the paper adapted it, with an answer after each stratum. SIGINT gives the best. Argument: FORMULA."""

import signal
import sys
from typing import Any

import pysolvers
from pysat.examples.rc2 import RC2, RC2Stratified
from pysat.formula import WCNF


class BestModel:
    def __init__(self, formula: Any) -> None:
        self.variables = formula.nv
        # Copies, since RC2 adds a literal to each.
        self.soft = [(weight, list(clause)) for weight, clause in zip(formula.wght, formula.soft, strict=True)]
        self.found: tuple[int, list[int]] | None = None

    def offer(self, model: list[int]) -> None:
        def holds(literal: int) -> bool:
            return model[abs(literal) - 1] == literal if abs(literal) <= len(model) else literal < 0

        cost = sum(weight for weight, clause in self.soft if not any(map(holds, clause)))
        if self.found is None or cost < self.found[0]:
            self.found = (cost, model)
            print(f"o {cost}", flush=True)

    def answer(self, is_final: bool) -> str:
        if self.found is None:
            return "s UNSATISFIABLE" if is_final else "s UNKNOWN"
        bits = "".join("01"[literal > 0] for literal in self.found[1][: self.variables]).ljust(self.variables, "0")
        return f"s {'OPTIMUM FOUND' if is_final else 'SATISFIABLE'}\nv {bits}"


def make_solver(formula: Any, best: BestModel) -> Any:
    is_weighted = len(set(formula.wght)) > 1
    solver = (RC2Stratified if is_weighted else RC2)(formula, solver="g3", adapt=True, exhaust=True, minz=True)
    # A stratum for each weight. By itself RC2 puts linear weights into one, and then has no answer before the optimum.
    solver.sdiv = 0
    solve_stratum = solver.compute_

    def solve_and_offer() -> bool:
        is_solved = bool(solve_stratum())
        if is_solved:
            best.offer(solver.oracle.get_model())
        return is_solved

    solver.compute_ = solve_and_offer
    return solver


def main() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    formula = WCNF(from_file=sys.argv[1])
    best = BestModel(formula)
    is_final = False
    try:
        solver = make_solver(formula, best)
        solver.compute()
        is_final = best.found is None or best.found[0] == solver.cost
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    except KeyboardInterrupt:
        pass
    except pysolvers.error as error:
        if "interrupt" not in str(error):
            raise
    print(best.answer(is_final), flush=True)


if __name__ == "__main__":
    main()
