"""Which guarantee a policy carries on an instance, at its own threshold or a lower one."""

from collections.abc import Sequence
from fractions import Fraction

from prophet_exact.policies.table import ALWAYS_SELLS, STRONG, WEAK, Policy
from prophet_exact.problem.market import Market

#: What the paper proves of each model, for any number of items.
PROVED_CONDITIONS = {"mnl": STRONG, "gam": WEAK, "lcf": WEAK, "rum": WEAK}


def proved_properties(market: Market) -> frozenset[str]:
    """The properties of a bundled model on this instance. A user's model has none by right."""
    if market.model_kind is None:
        return frozenset()
    # These models are substitutable, so every set sells once every single product does.
    sells = all(market.shares((product,))[0] == 1 for product in market.products())
    return PROVED_CONDITIONS[market.model_kind] | ({ALWAYS_SELLS} if sells else set())


def obstacle(policy: Policy, market: Market, properties: frozenset[str]) -> str | None:
    """Why the policy's theorem does not apply here, or None if it does."""
    if market.constraint_kind is None:
        return "the theorems do not cover a constraint of your own"
    if not any(needed <= properties for needed in policy.needs):
        missing = policy.needs[0] - properties
        if missing == {ALWAYS_SELLS}:
            return "it is not established that every non-empty set always sells"
        return f"not established for this model: {', '.join(sorted(missing))}"
    if market.model.reads_unoffered and market.constraint_kind != "none":
        return "the model reads the outcomes of items that are not offered"
    if policy.needs_slack and market.beta == 1:
        return "an outcome fills the whole budget (beta = 1)"
    return None


def weakening(
    policy: Policy, own: Sequence[Fraction], picked: Sequence[Fraction]
) -> Fraction | None:
    """The α by which picked thresholds multiply the guarantee, or None if they void it."""
    alpha = Fraction(1)
    for usual, threshold in zip(own, picked, strict=True):
        if threshold == usual:
            continue
        # The median is no fixed share of OPT, so a slightly lower one can lose almost everything.
        if policy.is_median or not 0 < threshold < usual:
            return None
        alpha = max(alpha, usual / threshold)
    return alpha
