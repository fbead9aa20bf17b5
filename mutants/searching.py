"""Mistakes in the floats that steer the search. They would cost no truth, only good instances."""

from mutants.mutant import Mutant, tests

_OBJECTIVE = "tests/searching/test_objective.py"
_PASSING = "prophet_exact/searching/passing.py"

MUTANTS = [
    Mutant(
        "search-picks-the-poorer-class",
        _PASSING,
        "np.where(lead >= 0, small, large)",
        "np.where(lead >= 0, large, small)",
        tests(_OBJECTIVE, "-k", "one-class or classes"),
    ),
    Mutant(
        "search-prices-ignore-the-limit",
        _PASSING,
        "(1 + unsold / limit)",
        "(1 + unsold)",
        tests(_OBJECTIVE, "-k", "categories"),
    ),
    Mutant(
        "search-adversary-mixes-categories",
        "prophet_exact/searching/objective.py",
        "passing & (numbers.keys == capacity)",
        "passing",
        tests(_OBJECTIVE, "-k", "categories"),
    ),
    Mutant(
        "search-price-too-high",
        "prophet_exact/searching/priced/pricing.py",
        "(price + premium",
        "(2 * price + premium",
        tests("tests/searching/test_priced.py"),
    ),
]
