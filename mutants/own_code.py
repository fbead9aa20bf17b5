"""Mistakes in the value of a user's policy, in the benchmarks and in closed forms."""

from mutants.mutant import Mutant, tests

MUTANTS = [
    Mutant(
        "random-order-ignores-the-counts",
        "prophet_exact/engines/general/flow.py",
        "yield group, count, (",
        "yield group, 1, (",
        tests("tests/analysis/test_own_policy.py"),
    ),
    Mutant(
        "ex-ante-takes-the-worst-first",
        "prophet_exact/engines/prophet/ex_ante.py",
        "reverse=True",
        "reverse=False",
        tests("tests/analysis/test_benchmarks.py"),
    ),
    Mutant(
        "checker-never-counts",
        "prophet_exact/checker.py",
        "[copies] if len(copies) >= FEWEST_COPIES",
        "[copies] if len(copies) > 99",
        tests("tests/certificates/test_counting.py", "-k", "told_apart"),
    ),
    Mutant(
        "limit-from-one-side-only",
        "prophet_exact/symbolic/deriving/deriving.py",
        "are_same(part.forms[:1], part.forms[-1:])",
        "True",
        tests("tests/symbolic/test_derive.py", "-k", "earns_nothing"),
    ),
]
