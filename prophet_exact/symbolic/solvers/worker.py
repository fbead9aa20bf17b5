"""The process that runs a solver: one JSON query a line in, one JSON answer a line out.

It is started as a script, and imports nothing from the package.
"""

import json
import random
import sys
from collections.abc import Iterator
from typing import Any

# The gate kills this process at the limit. The solver's own, later limit only ends an orphan.
_ORPHAN_GRACE = 5
_QUICK_MILLISECONDS = 400
_PROBES = 200
_PINS = ("0", "1/2", "1/2", "1", "2")


def _z3_attempts(assertions: Any, milliseconds: int) -> Iterator[tuple[Any, bool]]:
    """Fresh solvers to try in turn, each with whether it holds the query and nothing more.

    One that also fixes some variables can show "sat", but its "unsat" means nothing.
    """
    import z3

    def fresh(solver: Any, limit: int, *more: Any) -> Any:
        solver.set("timeout", limit)
        solver.add(assertions, *more)
        return solver

    direct = z3.Tactic("qfnra-nlsat")
    yield fresh(direct.solver(), _QUICK_MILLISECONDS), True
    # A solver can labour for ever beside a solution as plain as (1, 0, 1, 0). Fixing most
    # variables to small numbers finds such a one at once.
    names = sorted(map(str, z3.z3util.get_vars(z3.And(assertions))))
    rng = random.Random(0)
    for _ in range(_PROBES):
        chosen = [name for name in names if rng.random() < 0.85]
        pins = [z3.Real(name) == z3.RealVal(rng.choice(_PINS)) for name in chosen]
        yield fresh(direct.solver(), _QUICK_MILLISECONDS // 10, *pins), False
    yield fresh(z3.SolverFor("QF_NRA"), milliseconds), True


def _z3(script: str, milliseconds: int, mebibytes: int) -> dict[str, Any]:
    import z3

    z3.set_param("memory_max_size", mebibytes)
    for solver, whole in _z3_attempts(z3.parse_smt2_string(script), milliseconds):
        status = str(solver.check())
        if status == "sat" or (status == "unsat" and whole):
            break
    if status != "sat":
        return {"status": status}
    model, values = solver.model(), {}
    for variable in model.decls():
        value = model[variable]
        if z3.is_rational_value(value):
            values[variable.name()] = value.as_string()
        elif z3.is_algebraic_value(value):
            values[variable.name()] = value.sexpr()
    return {"status": status, "values": values}


def _cvc5(script: str, milliseconds: int, mebibytes: int) -> dict[str, Any]:
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", str(milliseconds))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "query")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return {"status": output.strip()}


def main() -> None:
    solve = {"z3": _z3, "cvc5": _cvc5}[sys.argv[1]]
    for line in sys.stdin:
        script, seconds, mebibytes = json.loads(line)
        try:
            answer = solve(script, min(int(1000 * (seconds + _ORPHAN_GRACE)), 2**31), mebibytes)
        except Exception as error:
            answer = {"status": f"{type(error).__name__}: {error}"}
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
