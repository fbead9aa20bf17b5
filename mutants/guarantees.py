"""Mistakes in the policies. The matching `prove` must fail, in the step that is named."""

from mutants.mutant import Mutant, prove

TABLE = "prophet_exact/policies/table.py"
RULES = "prophet_exact/policies/rules.py"
LEMMA = "prophet_exact/policies/lemma.py"
GRANTING = "prophet_exact/policies/guarantees.py"
REVENUE = "prophet_exact/policies/acceptance/revenue.py"
ONE_CLASS = "prophet_exact/policies/acceptance/one_class.py"
PRICES = "prophet_exact/policies/acceptance/prices.py"
BOUNDARY = "On boundary instance"

_TABLE = [
    Mutant(
        "median-under-basic",
        TABLE,
        '"median", None, _SELLS',
        '"median", None, _SELLS, BASIC',
        prove("policy-median", "sure-sale-2"),
    ),
    Mutant(
        "cardinality-under-weak",
        TABLE,
        '"cardinality", _constant(2), STRONG',
        '"cardinality", _constant(2), STRONG, WEAK',
        prove("policy-cardinality", "closing"),
    ),
    Mutant(
        "cardinality-without-condition-1",
        TABLE,
        '"cardinality", _constant(2), STRONG',
        '"cardinality", _constant(2), STRONG - {"independent-evaluation"}',
        prove("policy-cardinality", "trusted steps"),
    ),
    Mutant(
        "coin-of-six-fifths", TABLE, "1 - chance,", "chance,", prove("policy-split", "The coin")
    ),
    Mutant(
        "seven-with-the-old-coin",
        TABLE,
        "Fraction(5, 7)",
        "Fraction(5, 8)",
        prove("policy-split-weak-7", "closing"),
    ),
    Mutant(
        "no-large-branch",
        TABLE,
        'chance, "large")',
        'chance, "small")',
        prove("policy-split", "classes"),
    ),
    Mutant(
        "one-class-under-weak",
        TABLE,
        '"one-class", STRONG',
        '"one-class", WEAK',
        prove("policy-one-class", "closing"),
    ),
    Mutant(
        "one-class-weak-5", TABLE, "factor=6", "factor=5", prove("policy-one-class-weak", "closing")
    ),
    Mutant(
        "categories-under-weak",
        TABLE,
        "needs=(STRONG,)",
        "needs=(WEAK,)",
        prove("policy-categories", "prophet"),
    ),
    Mutant(
        "categories-against-any-adversary",
        TABLE,
        "adversary_needs=frozenset({ADDS_UP})",
        "adversary_needs=frozenset()",
        prove("policy-categories", "adversary"),
    ),
]

_TESTS = [
    Mutant(
        "keep-low-revenues",
        RULES,
        "else revenue >= threshold",
        "else revenue <= threshold",
        prove("policy-half", "test"),
    ),
    Mutant(
        "additive-with-a-threshold",
        RULES,
        "return adds_up or bool(",
        "return bool(",
        prove("policy-gamma", "test-additive"),
    ),
    Mutant(
        "median-strictness-reversed",
        REVENUE,
        "excess >= threshold",
        "excess < threshold",
        prove("policy-median", "closing"),
    ),
    Mutant(
        "upper-median",
        REVENUE,
        "2 * chance < 1",
        "2 * chance <= 1",
        prove("policy-median", BOUNDARY),
    ),
    Mutant(
        "share-not-divided",
        RULES,
        "else load / capacity",
        "else load",
        prove("policy-cardinality", "room"),
    ),
    Mutant(
        "small-up-to-two-thirds",
        RULES,
        "2 * size <= budget",
        "3 * size <= 2 * budget",
        prove("policy-split", "room-small"),
    ),
    Mutant(
        "half-the-budget-is-large",
        RULES,
        "2 * size <= budget",
        "2 * size < budget",
        prove("policy-split", "room-large"),
    ),
    Mutant(
        "rent-on-every-visit",
        RULES,
        "(1 - self.sales) * rent",
        "rent",
        prove("policy-knapsack", "decomposition"),
    ),
    Mutant(
        "zero-margin-fails",
        RULES,
        "threshold) >= 0)",
        "threshold) > 0)",
        prove("policy-cardinality", BOUNDARY),
    ),
    Mutant(
        "the-poorer-class",
        ONE_CLASS,
        "small >= large",
        "small <= large",
        prove("policy-one-class", "choice"),
    ),
    Mutant(
        "tie-to-the-large-class",
        ONE_CLASS,
        "small >= large",
        "small > large",
        prove("policy-one-class", BOUNDARY),
    ),
    Mutant(
        "negative-margins-count",
        ONE_CLASS,
        "max(margin, Fraction(0))",
        "margin",
        prove("policy-one-class-weak", BOUNDARY),
    ),
    Mutant(
        "price-share-without-the-limit",
        PRICES,
        "price / (limit * total)",
        "price / total",
        prove("policy-categories", "shares"),
    ),
    Mutant(
        "price-after-one-round",
        PRICES,
        "if len(still) == len(gaining):",
        "if len(still) <= len(gaining):",
        prove("policy-categories", BOUNDARY),
    ),
]

_LEMMAS = [
    Mutant(
        "beta-is-the-least-size",
        "prophet_exact/problem/market.py",
        "max(map(self.budget.share",
        "min(map(self.budget.share",
        prove("policy-knapsack", BOUNDARY),
    ),
    Mutant("no-charge", LEMMA, "return gamma", "return 0", prove("policy-gamma", "charge")),
    Mutant(
        "weak-charge-of-1",
        LEMMA,
        "else 1 + gamma",
        "else 1",
        prove("policy-knapsack-weak", "charge"),
    ),
    Mutant(
        "fill-ignores-beta",
        LEMMA,
        "return 1 - beta if",
        "return 1 if",
        prove("policy-knapsack", "room"),
    ),
    Mutant(
        "one-class-has-all-margins",
        LEMMA,
        'Fraction(1, 2) if policy.test == "one-class"',
        'Fraction(1) if policy.test == "one-class"',
        prove("policy-one-class", "choice"),
    ),
    Mutant(
        "any-need-will-do",
        GRANTING,
        "any(needed <= properties for",
        "any(needed & properties for",
        prove("policy-split", BOUNDARY),
    ),
    Mutant(
        "raised-threshold-keeps-the-guarantee",
        GRANTING,
        "not 0 < threshold <= lower",
        "not 0 < threshold",
        prove("policy-half", BOUNDARY),
    ),
    Mutant(
        "adaptive-is-set-in-advance",
        GRANTING,
        "if not order.is_oblivious and",
        "if not order.has_online_optimum and",
        prove("policy-categories", "under the adaptive order"),
    ),
]

MUTANTS = [*_TABLE, *_TESTS, *_LEMMAS]
