"""Which products pass a policy's test at a given threshold."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from prophet_exact.policies.table import POLICIES, Branch, Policy, Scope
from prophet_exact.problem.constraints import Cardinality, Knapsack, Unconstrained
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product


@dataclass(frozen=True)
class Rule:
    """With this chance, keep each product of `passing` that fits when it arrives."""

    chance: Fraction
    passing: frozenset[Product]


def fits(policy: Policy, market: Market) -> bool:
    """Whether the policy can run under the market's constraint."""
    # A bare revenue threshold can run under any constraint of a user's.
    generic = market.constraint_kind is None and policy.constraint is Unconstrained
    return generic or isinstance(market.constraint, policy.constraint)


def require_fit(policy: Policy, market: Market) -> None:
    """Refuse a policy that was made for another constraint."""
    if not fits(policy, market):
        kind = market.constraint_kind or type(market.constraint).__name__
        fitting = ", ".join(name for name, other in POLICIES.items() if fits(other, market))
        raise InputError(
            f"policy '{policy.name}' does not fit the constraint '{kind}'; use one of: {fitting}"
        )


def in_scope(scope: Scope, size: Number, budget: Number) -> bool:
    """Whether a branch of this scope looks at an outcome of this size."""
    return scope == "all" or bool(2 * size <= budget) == (scope == "small")


def scoped(market: Market, scope: Scope) -> Market:
    """The market in which only the outcomes of this scope may be taken."""
    constraint = market.constraint
    if scope == "all" or not isinstance(constraint, Knapsack):
        return market
    return market.restricted(lambda product: in_scope(scope, product.size, constraint.budget))


def charged_share(scope: Scope, load: Number, capacity: Number) -> Number:
    """The share s of the capacity that the test charges for a load. A large one takes it all."""
    return 1 if scope == "large" else load / capacity


def margin(alone: Number, revenue: Number, share: Number, threshold: Number) -> Number:
    """A constrained policy accepts where this is at least 0. `alone` is φ(i,{i})."""
    return alone * (revenue - threshold) - share * (1 - alone) * threshold


def capacity_share(market: Market, scope: Scope, product: Product) -> Fraction:
    """`charged_share` for a product of the market, and 1 under any other constraint."""
    if isinstance(market.constraint, Cardinality):
        return Fraction(charged_share(scope, Fraction(1), market.constraint.k))
    if isinstance(market.constraint, Knapsack):
        return Fraction(charged_share(scope, product.size, market.constraint.budget))
    return Fraction(1)


def make_rule(market: Market, policy: Policy, branch: Branch, threshold: Fraction) -> Rule:
    """The branch's rule at this threshold."""
    strict = policy.is_median and _expected_excess(market, threshold) >= threshold

    def passes(product: Product) -> bool:
        if policy.constraint is Unconstrained:
            return bool(product.revenue > threshold if strict else product.revenue >= threshold)
        share = capacity_share(market, branch.scope, product)
        return bool(margin(alone_share(market, product), product.revenue, share, threshold) >= 0)

    return Rule(branch.chance, frozenset(filter(passes, scoped(market, branch.scope).usable)))


def passing_limit(
    market: Market, policy: Policy, branch: Branch, product: Product
) -> Fraction | None:
    """The highest threshold at which the product passes, or None if it passes at every one."""
    if policy.constraint is Unconstrained:
        return Fraction(product.revenue)
    terms = (
        alone_share(market, product),
        product.revenue,
        capacity_share(market, branch.scope, product),
    )
    # The margin is linear in the threshold.
    fall = margin(*terms, 0) - margin(*terms, 1)
    return Fraction(margin(*terms, 0) / fall) if fall else None


def alone_share(market: Market, product: Product) -> Fraction:
    """φ(i,{i}), which a constrained policy must know on seeing item i."""
    if market.model.reads_unoffered:
        raise InputError(
            f"{type(market.model).__name__} reads the outcomes of items that are not offered, so "
            "an item's own purchase probability is unknown when it arrives; only the policies "
            "gamma, half and median are defined for it"
        )
    return market.shares((product,))[0]


def median_threshold(market: Market) -> Fraction:
    """The least t with P(max r ≤ t) ≥ 1/2."""
    by_revenue: defaultdict[Fraction, list[Product]] = defaultdict(list)
    for product in market.products():
        by_revenue[product.revenue].append(product)
    # Lower t one revenue at a time, until P(max r < t) falls under 1/2.
    at_most = [Fraction(1)] * len(market)
    chance = Fraction(1)
    for level in sorted(by_revenue, reverse=True):
        for product in by_revenue[level]:
            chance *= 1 - product.probability / at_most[product.position]
            at_most[product.position] -= product.probability
        if 2 * chance < 1:
            break
    return level


def _expected_excess(market: Market, threshold: Fraction) -> Fraction:
    excesses = (
        product.probability * max(product.revenue - threshold, 0) for product in market.products()
    )
    return sum(excesses, Fraction(0))
