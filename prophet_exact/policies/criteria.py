"""One branch of a threshold policy at its threshold, as a test of any offer and in words.

An `AcceptanceTest` works out from the instance what the branch needs: whether the median's test is
strict, which class of sizes it looks at, and the categories' shares. A criterion holds those
findings, so an offer that the instance does not list changes none of them.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction
from typing import TypeAlias

from prophet_exact.policies.rules import Single, adds_up, charged_share, in_scope, passes_revenue
from prophet_exact.policies.table import Scope
from prophet_exact.problem.errors import quoted
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import Symbolic, as_exact, brief_text
from prophet_exact.problem.product import Product

_LONGEST_FRACTION, _DECIMAL_DIGITS = 13, 6
_MOST_CATEGORIES_NAMED = 6


@dataclass(frozen=True)
class RevenueCriterion:
    """Keep a revenue that reaches the threshold, or if `strict` one that exceeds it."""

    threshold: Fraction
    strict: bool

    def passes(self, market: Market, product: Product) -> bool:
        """Whether a product that fits is kept."""
        return passes_revenue(product.revenue, self.threshold, self.strict, adds_up(market.model))

    def in_words(self, market: Market) -> str:
        """The test, as a clause that starts with "keep"."""
        item = "item" if market.unconstrained else "item that fits"
        if adds_up(market.model):
            return f"keep every {item}, whatever the threshold, since rewards add up"
        relation = "above" if self.strict else "at least"
        return f"keep each {item} if its revenue is {relation} {_shown(self.threshold)}"


@dataclass(frozen=True)
class MarginCriterion:
    """Keep a product of `scope` whose margin is at least 0. See rules.py for the margin."""

    threshold: Fraction
    scope: Scope = "all"
    #: The scope whose share is charged: the whole capacity if "large", and otherwise load / limit.
    charged_as: Scope = "all"
    #: If given, the share of each category's products in place of that.
    category_shares: Mapping[str, Fraction] | None = None

    def passes(self, market: Market, product: Product) -> bool:
        """Whether a product that fits is kept."""
        assert market.nominal_capacities is not None
        capacity = market.nominal_capacities.sole(product)
        load, limit = capacity.load(product), as_exact(capacity.limit)
        if not in_scope(self.scope, load, limit):
            return False
        if self.category_shares is None:
            share = charged_share(self.charged_as, load, limit)
        else:
            # A category without a usable listed product has no margins, and so a price of 0.
            share = self.category_shares.get(capacity.name, Fraction(0))
        return Single(*market.revenue_and_sales((product,))).passes(share, self.threshold)

    def in_words(self, market: Market) -> str:
        """The test, as a clause that starts with "keep"."""
        items = f"keep each item that fits{self._sizes_in_words(market)}"
        threshold = _shown(self.threshold)
        share, level = self._share_in_words(market)
        if adds_up(market.model):
            return (
                f"{items} if its reward is at least {level}: the threshold, {threshold}, "
                f"times the item's share of the capacity, {share}"
            )
        return (
            f"{items} if p (r - t) is at least s (1 - p) t. Here r is its revenue, p its chance of "
            f"a sale when offered alone, t the threshold, {threshold}, and s its share of the "
            f"capacity, {share}"
        )

    def _sizes_in_words(self, market: Market) -> str:
        if self.scope == "all":
            return ""
        assert market.budget is not None
        relation = "of at most" if self.scope == "small" else "above"
        return f" and has a size {relation} {_shown(as_exact(market.budget.limit) / 2)}"

    def _share_in_words(self, market: Market) -> tuple[str, str]:
        """The share s, and s·τ, which is the least reward that passes where rewards add up."""
        if self.category_shares is not None:
            shares = self.category_shares
            levels = {name: share * self.threshold for name, share in shares.items()}
            return _by_category(shares), _by_category(levels)
        if self.charged_as == "large":
            return "which counts as 1", _shown(self.threshold)
        assert market.nominal_capacities is not None
        (capacity,) = market.nominal_capacities
        limit = as_exact(capacity.limit)
        level = _shown(self.threshold / limit)
        if capacity.sized:
            return f"its size over {_shown(limit)}", f"{level} for each unit of size"
        return _shown(1 / limit), level


Criterion: TypeAlias = RevenueCriterion | MarginCriterion


def rule_in_words(market: Market, branches: list[tuple[Fraction, Criterion]]) -> str:
    """What a threshold policy does, from the chance and the criterion of each side of its coin."""
    if len(branches) == 1:
        return f"Rule: {branches[0][1].in_words(market)}."
    sides = (
        f"With chance {_shown(chance)}, {criterion.in_words(market)}."
        for chance, criterion in branches
    )
    return f"Rule: toss a coin before the first item. {' '.join(sides)}"


def _by_category(numbers: Mapping[str, Fraction]) -> str:
    parts = [f"{_shown(number)} in {quoted(name)}" for name, number in numbers.items()]
    if len(parts) > _MOST_CATEGORIES_NAMED:
        parts[_MOST_CATEGORIES_NAMED:] = ["and so on"]
    return ", ".join(parts) or "0"


def _shown(number: Fraction) -> str:
    """The fraction if it is short, and otherwise a decimal that is marked as rounded."""
    text = brief_text(number)
    if isinstance(number, Symbolic) or len(text) <= _LONGEST_FRACTION:
        return text
    return f"about {Context(prec=_DECIMAL_DIGITS).divide(number.numerator, number.denominator):g}"
