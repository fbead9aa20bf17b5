"""Mistakes in a distribution. All leave its mean right, so the check at run time misses them."""

from mutants.mutant import Mutant, tests

_TESTS = "tests/analysis/test_distributions.py"

MUTANTS = [
    Mutant(
        "prophet-prefers-more-items",
        "prophet_exact/engines/distribution/law.py",
        "return len(held), [",
        "return -len(held), [",
        tests(_TESTS, "-k", "every_method"),
    ),
    Mutant(
        "tie-goes-to-the-last-in-the-file",
        "prophet_exact/engines/offline/every_set.py",
        "(1 << count - 1 - product.position)",
        "(1 << product.position)",
        tests(_TESTS, "-k", "tie_rule"),
    ),
    Mutant(
        "adversary-sends-the-last-of-tied-items",
        "prophet_exact/engines/distribution/flow.py",
        "in sorted(upcoming):",
        "in sorted(upcoming, reverse=True):",
        tests(_TESTS, "-k", "adaptive"),
    ),
    Mutant(
        "copies-come-as-listed-in-a-random-order",
        "prophet_exact/engines/distribution/sellers.py",
        "if picker is Picker.CHANCE:",
        "if False:",
        tests(_TESTS, "-k", "online_optimum"),
    ),
    Mutant(
        "a-product-that-adds-nothing-is-not-kept",
        "prophet_exact/engines/distribution/sellers.py",
        "is_free or options[0] != state",
        "options[0] != state",
        tests(_TESTS, "-k", "threshold_policies"),
    ),
    Mutant(
        "quantile-must-pass-the-level",
        "prophet_exact/analysis/distributions.py",
        "if missing <= 0:",
        "if missing < 0 or revenue == self.outcomes[-1][0]:",
        tests(_TESTS, "-k", "quantiles"),
    ),
]
