"""Which guarantee a policy carries on an instance, at its own threshold or a lower one."""

from collections.abc import Sequence
from fractions import Fraction

from prophet_exact.policies.table import ADDS_UP, PolicyEntry
from prophet_exact.problem.conditions import ALWAYS_SELLS, SUBSTITUTABLE
from prophet_exact.problem.market import Market
from prophet_exact.problem.models.structures import SumOfRevenues
from prophet_exact.problem.orders import Order


def proved_properties(market: Market) -> frozenset[str]:
    """The properties that a model declares, and what follows on this instance."""
    declared = market.declared_model.proved_conditions
    if declared is None:
        return frozenset()
    properties = set(declared)
    if isinstance(market.structure, SumOfRevenues):
        properties.add(ADDS_UP)
    # Under substitutability, every set sells once every single product does.
    sells = all(market.no_sale((product,)) == 0 for product in market.products())
    if sells and SUBSTITUTABLE in declared:
        properties.add(ALWAYS_SELLS)
    return frozenset(properties)


def obstacle(
    policy: PolicyEntry, market: Market, properties: frozenset[str], order: Order
) -> str | None:
    """Why the policy's theorem does not apply here under this order, or None if it does."""
    if market.capacities is None:
        return "the theorems do not cover a constraint of your own"
    if not any(needed <= properties for needed in policy.needs):
        missing = policy.needs[0] - properties
        if missing == {ALWAYS_SELLS}:
            return "it is not established that every non-empty set always sells"
        return f"not established for this model: {', '.join(sorted(missing))}"
    if market.model.reads_unoffered and not market.unconstrained:
        return "the model reads the outcomes of items that are not offered"
    if policy.needs_slack and market.beta == 1:
        return "an outcome fills the whole budget (beta = 1)"
    if not order.is_oblivious and not policy.adversary_needs <= properties:
        return (
            f"the {order} adversary can answer a good outcome in one category with an item that "
            "draws its sales away in another; the theorem needs an order that is fixed or drawn "
            "in advance, or additive rewards"
        )
    return None


def weakening(
    policy: PolicyEntry, own: Sequence[tuple[Fraction, Fraction]], thresholds: Sequence[Fraction]
) -> Fraction | None:
    """The α by which these thresholds multiply the guarantee, or None if they void it.

    A positive threshold τ/α keeps α times the guarantee at τ, and a higher one keeps none. `own`
    has a lower and an upper end for each branch's τ. They are equal where OPT is known exactly.
    """
    alpha = Fraction(1)
    for (lower, upper), threshold in zip(own, thresholds, strict=True):
        if lower == threshold == upper:
            continue
        # The median is no fixed share of OPT, so a slightly lower one can lose almost everything.
        if policy.is_median or not 0 < threshold <= lower:
            return None
        alpha = max(alpha, upper / threshold)
    return alpha
