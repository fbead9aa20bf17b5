"""Mistakes that would let `conditions` call a false condition proved, or a true one refuted."""

from mutants.mutant import Mutant, tests

_CONDITIONS = "prophet_exact/symbolic/conditions"
_ALGEBRA = "prophet_exact/symbolic/algebra"
_FOLLOWING = "tests/symbolic/test_following.py"
_IRRATIONAL = "tests/symbolic/test_irrational.py"

MUTANTS = [
    Mutant(
        "steps-not-compared",
        f"{_CONDITIONS}/tracing.py",
        "if self.steps == on_fractions.steps:",
        "if True:",
        tests(_FOLLOWING, "-k", "cannot_be_followed"),
    ),
    Mutant(
        "values-not-compared",
        f"{_CONDITIONS}/replay.py",
        "if not all(map(may_be_equal,",
        "if False and not all(map(may_be_equal,",
        tests(_FOLLOWING, "-k", "without_a_branch"),
    ),
    Mutant(
        "unreplayed-path-trusted",
        f"{_CONDITIONS}/replay.py",
        "if is_suspect and not was_replayed:",
        "if False:",
        tests(_FOLLOWING, "-k", "no_rational_point"),
    ),
    Mutant(
        "any-name-may-be-a-key",
        f"{_CONDITIONS}/labels.py",
        "if not self._may_be_key:",
        "if False:",
        tests(_FOLLOWING, "-k", "real_products and not 1"),
    ),
    Mutant(
        "containers-not-put-back",
        f"{_CONDITIONS}/memory.py",
        "                _refill(container, before)",
        "                pass",
        tests(_FOLLOWING, "-k", "does_not_leak"),
    ),
    Mutant(
        "unoffered-reads-unnoticed",
        f"{_CONDITIONS}/trials.py",
        "at not in offered and name not in",
        "False and name not in",
        tests(_FOLLOWING, "-k", "no_sample_shows_it"),
    ),
    Mutant(
        "no-seeded-instances",
        f"{_CONDITIONS}/verdicts.py",
        "found = seeded_violations(survey)",
        "found = {}",
        tests(_FOLLOWING, "-k", "last_word"),
    ),
    Mutant(
        "roots-share-a-name",
        f"{_ALGEBRA}/auxiliaries.py",
        "hashlib.sha256(meaning.encode())",
        "hashlib.sha256(b'')",
        tests(_IRRATIONAL, "-k", "variable_of_its_own"),
    ),
    Mutant(
        "exp-falls",
        f"{_ALGEBRA}/auxiliaries.py",
        "_same_sign(gap, self.exponent - other.exponent)",
        "_same_sign(gap, other.exponent - self.exponent)",
        tests(_IRRATIONAL, "-k", "is_told"),
    ),
    Mutant(
        "power-is-convex",
        f"{_ALGEBRA}/auxiliaries.py",
        "rise * (self.exponent - 1)",
        "rise * self.exponent",
        tests(_IRRATIONAL, "-k", "is_told"),
    ),
    Mutant(
        "close-numbers-count-as-equal",
        f"{_ALGEBRA}/intervals.py",
        "    if difference == 0:",
        "    if True:",
        tests(_IRRATIONAL, "-k", "never_guess"),
    ),
]
