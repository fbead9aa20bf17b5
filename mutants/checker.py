"""Mistakes in the checker's tie rules, guarantees, counting and reading of a question."""

from mutants.mutant import Mutant, tests

CHECKER = "prophet_exact/checker.py"
DEFINITIONS = tests("tests/certificates/test_checker_settings.py", "tests/test_checker.py")
FORMAT_2 = tests("tests/certificates/test_format_2.py")
NEW_SETTINGS = tests("tests/certificates/test_new_settings.py")

MUTANTS = [
    Mutant(
        "checker-large-class-wins-a-tie",
        CHECKER,
        "margins(small) >= margins(large)",
        "margins(small) > margins(large)",
        DEFINITIONS,
    ),
    Mutant(
        "checker-half-the-budget-is-large",
        CHECKER,
        "2 * problem.load(i).share <= 1",
        "2 * problem.load(i).share < 1",
        DEFINITIONS,
    ),
    Mutant(
        "checker-price-after-one-round",
        CHECKER,
        "            price = solution",
        "            return solution",
        DEFINITIONS,
    ),
    Mutant(
        "checker-categories-against-any-adversary",
        CHECKER,
        "order.sees is Sight.NOTHING or not problem.model.dilutes",
        "True",
        DEFINITIONS,
    ),
    Mutant(
        "checker-additive-rewards-face-a-threshold",
        CHECKER,
        "    if not problem.model.dilutes:",
        "    if problem.model is None:",
        DEFINITIONS,
    ),
    Mutant(
        "checker-claims-need-not-repeat-the-question",
        CHECKER,
        '*compare(claims, "claims", question.repeated_in_claims()),',
        '*compare(claims, "claims", {}),',
        FORMAT_2,
    ),
    Mutant(
        "checker-certify-covers-every-known-policy",
        CHECKER,
        "return CertifyQuestion(covered)",
        "return CertifyQuestion(problem.policies)",
        FORMAT_2,
    ),
    Mutant(
        "checker-one-copy-too-few",
        CHECKER,
        "bisect_left(range(1, copies + 1), True",
        "bisect_left(range(2, copies + 1), True",
        NEW_SETTINGS,
    ),
    Mutant(
        "checker-ally-of-copies-is-an-adversary",
        CHECKER,
        "return PREFERENCES[self.picker](values)",
        "return min(values)",
        NEW_SETTINGS,
    ),
    Mutant(
        "checker-largest-set-is-one-short",
        CHECKER,
        "return max(map(len, feasible))",
        "return max(map(len, feasible)) - 1",
        NEW_SETTINGS,
    ),
]
