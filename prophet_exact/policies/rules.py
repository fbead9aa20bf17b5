"""What the policies' acceptance tests are made of.

At the threshold τ, the *margin* of a product i that is charged the share s of a capacity is

    m = φ(i,{i})·(r − τ) − s·φ₀({i})·τ,

and it passes if m ≥ 0. The paper takes s = 1/k under a limit on items, and s = b/B under a budget.
The formulas take any number type: the engines run them on fractions, and the proofs on symbols.
"""

from fractions import Fraction
from typing import NamedTuple

from prophet_exact.policies.table import POLICIES, PolicyEntry, Scope
from prophet_exact.problem.constraints import constraint_kind
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import ChoiceModel, declared_model
from prophet_exact.problem.numbers import Number, as_exact


class Single(NamedTuple):
    """What a product earns when it is offered alone, and its chance of a sale."""

    revenue: Number
    sales: Number

    def margin_after(self, threshold: Number, rent: Number) -> Number:
        """The margin, where a sale costs the threshold and no sale costs the `rent` s·τ."""
        return self.revenue - self.sales * threshold - (1 - self.sales) * rent

    def margin(self, share: Number, threshold: Number) -> Number:
        """The margin of a product that is charged for this share of the capacity."""
        return self.margin_after(threshold, share * threshold)

    def passes(self, share: Number, threshold: Number) -> bool:
        """The test of every policy under a constraint."""
        return bool(self.margin(share, threshold) >= 0)


def margin(alone: Number, revenue: Number, share: Number, threshold: Number) -> Number:
    """A product's margin under a choice model. `alone` is φ(i,{i})."""
    return Single(alone * revenue, alone).margin(share, threshold)


def passes_revenue(revenue: Number, threshold: Number, strict: bool, adds_up: bool) -> bool:
    """The test without a constraint. Where rewards add up, no product takes a sale, so all pass."""
    return adds_up or bool(revenue > threshold if strict else revenue >= threshold)


def in_scope(scope: Scope, size: Number, budget: Number) -> bool:
    """Whether a branch of this scope looks at an outcome of this size."""
    return scope == "all" or bool(2 * size <= budget) == (scope == "small")


def charged_share(scope: Scope, load: Number, capacity: Number) -> Number:
    """The share s that a branch charges for a load. A large branch charges the whole capacity."""
    return Fraction(1) if scope == "large" else load / capacity


def scoped(market: Market, scope: Scope) -> Market:
    """The market in which only the outcomes of this scope may be taken."""
    if scope == "all":
        return market
    if (budget := market.budget) is None:
        raise InputError(f"only under a budget is an outcome {scope}")
    return market.restricted(lambda product: in_scope(scope, product.size, as_exact(budget.limit)))


def adds_up(model: ChoiceModel) -> bool:
    """Whether every kept product earns at once, so that a sure sale uses up no customer."""
    return bool(declared_model(model).no_sale([Fraction(1)]) == 1)


def fits(policy: PolicyEntry, market: Market) -> bool:
    """Whether the policy can run under the market's constraint."""
    constraint = market.constraint
    if policy.constraint is None:
        return True
    if constraint_kind(constraint) is not None:
        return type(constraint) is policy.constraint
    # A user's subclass has the capacities of its bundled class, and a bare revenue threshold
    # needs none.
    return policy.test == "revenue" or isinstance(constraint, policy.constraint)


def require_fit(policy: PolicyEntry, market: Market) -> None:
    """Refuse a policy that was made for another constraint."""
    if not fits(policy, market):
        kind = constraint_kind(market.constraint) or type(market.constraint).__name__
        fitting = ", ".join(name for name, other in POLICIES.items() if fits(other, market))
        advice = f"use one of: {fitting}" if fitting else "no bundled policy does"
        raise InputError(f"policy '{policy.name}' does not fit the constraint '{kind}'; {advice}")
