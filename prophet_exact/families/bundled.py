"""The families with closed forms. `example`, `sweep` and `prove` all read the list at the end.

docs/lower-bounds.md gives the argument behind each. A *jackpot* is a reward so rare and so large
that the prophet adds its expectation to whatever else it earns.

No formula here may divide one int by another: a float would enter the proofs.
"""

from fractions import Fraction
from functools import partial

from prophet_exact.families.family import Family, Forms, RationalParameter, WholeParameter
from prophet_exact.families.parts import cascade_demand, cascade_model, rare, sure
from prophet_exact.families.policy_families import POLICY_FAMILIES
from prophet_exact.problem.constraints import Cardinality, Constraint, Knapsack, declared_constraint
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.models import MNL
from prophet_exact.problem.numbers import Number

PAPER = "Goyal, Humair, Papadigenopoulos and Zeevi"

_HALF = Fraction(1, 2)
_KAPPA = RationalParameter("kappa", _HALF)
_DELTA = RationalParameter("delta", Fraction(1, 100))
_EPSILON = RationalParameter("epsilon", Fraction(1, 100))
_EPSILON_BELOW_HALF = RationalParameter("epsilon", Fraction(1, 100), high=_HALF)
_BEYOND_TWO = "this project; the paper's lower bound is 2"


def _two_item(kappa: Number, delta: Number, absent: str = "revenue") -> Instance:
    """A steady item that sells with chance κ and pays 1, then a jackpot of expected value 1."""
    outside = (1 - kappa) / (kappa * delta)
    items = [
        sure("steady", revenue=1, attraction=1 / delta),
        rare("jackpot", delta, absent, revenue=(outside + 1) / delta, attraction=1),
    ]
    return Instance(MNL(outside=outside), items)


def _two_item_forms(kappa: Number, delta: Number) -> Forms:
    return Forms(
        prophet=1 + (1 - delta) * kappa,
        value=1 + kappa**2 * delta * (1 - delta) / (1 + kappa * delta),
        gamma=(1 - delta) * kappa + kappa * delta**2 / (1 - kappa + kappa * delta),
    )


def _two_reward(delta: Number, constraint: Constraint | None = None) -> Instance:
    """The rewards 1 and, with chance δ, 1/δ. Offered together, the first takes nearly all sales."""
    size = 1 if constraint is not None and declared_constraint(constraint).needs_sizes else None
    items = [
        sure("steady", revenue=1, attraction=1 / delta, size=size),
        rare("jackpot", delta, revenue=1 / delta, attraction=1, size=size),
    ]
    return Instance(MNL(outside=0), items, constraint)


def _two_reward_forms(delta: Number, room: int = 2) -> Forms:
    """`room` is the number of items that the constraint allows."""
    second_item_gains = delta * (1 - delta) / (1 + delta) if room > 1 else 0
    return Forms(prophet=2 - delta, value=1 + second_item_gains, gamma=1)


def _nine_fourths(epsilon: Number) -> Instance:
    items = [
        sure("small1", revenue=1 / epsilon, attraction=epsilon, size=1),
        sure("small2", revenue=1 / epsilon, attraction=epsilon, size=1),
        rare("large", _HALF, revenue=2 / epsilon, attraction=epsilon, size=5),
        rare("jackpot", epsilon, revenue=2 / epsilon**2, attraction=epsilon, size=6),
    ]
    return Instance(MNL(outside=1), items, Knapsack(6))


def _nine_fourths_forms(epsilon: Number) -> Forms:
    waiting = 2 / (1 + epsilon)
    return Forms(prophet=waiting + 5 * (1 - epsilon) / (2 + 4 * epsilon), value=waiting)


def _binary_sizes(total: int) -> list[int]:
    """Sizes 1, 2, 4, ... and a remainder, so that every whole load up to the total is a sum."""
    sizes = [2**power for power in range(total.bit_length() - 1)]
    return [*sizes, total - sum(sizes)] if total else []


def _ladder(budget: int, epsilon: Number, shortfall: int = 0) -> Instance:
    """Sure small items, a large one of uniform size, and a jackpot that fills the budget.

    The attractions are tiny, so each item adds a nearly fixed reward to the revenue: a small one
    its size, and the large one the budget. The small sizes sum to the budget less `shortfall`.
    """
    sizes = _binary_sizes(budget - shortfall)

    def outcome(probability: Fraction | int, reward: int, size: int) -> Outcome:
        attraction = epsilon * size / budget
        return Outcome(probability, reward / attraction, attraction=attraction, size=size)

    large = [outcome(Fraction(1, budget), budget, size) for size in range(1, budget + 1)]
    items = [
        *(Item(f"small{place}", [outcome(1, size, size)]) for place, size in enumerate(sizes, 1)),
        Item("large", large),
        rare("jackpot", epsilon, revenue=2 * budget / epsilon, attraction=1, size=budget),
    ]
    return Instance(MNL(outside=1), items, Knapsack(budget))


def _ladder_forms(budget: int, epsilon: Number) -> Forms:
    return Forms(budget + (3 * budget - 1) * (1 - epsilon) / (2 + 2 * epsilon), value=budget)


def _ladder_limit(budget: int) -> Fraction:
    return Fraction(5, 2) - Fraction(1, 2 * budget)


def _matching(model: str, anchors: int, epsilon: Number) -> Instance:
    """Sure items ("anchors") of which only one fits, then a long shot, then a jackpot.

    Each of the long shot's outcomes adds to the revenue of exactly one anchor. A larger anchor
    leaves it no room, and a smaller one comes earlier in the cascade and takes the sale.
    """
    budget, share = 2 * anchors + 1, Fraction(1, anchors)
    demand = partial(cascade_demand, model, budget)
    sure_sales, long_shot = [], []
    for place in range(1, anchors + 1):
        size = anchors + place
        sale = demand(2 * place + 1, 1)
        sure_sales.append(sure(f"anchor{place}", revenue=1 - share, size=size, **sale))
        rare_sale = demand(2 * place, epsilon)
        long_shot.append(Outcome(share, 1 / epsilon, size=budget - size, **rare_sale))
    items = [
        *sure_sales,
        Item("long-shot", long_shot),
        rare("jackpot", epsilon, revenue=1 / epsilon, size=budget, **demand(1, 1)),
    ]
    return Instance(cascade_model(model), items, Knapsack(budget))


def _matching_family(model: str) -> Family:
    return Family(
        f"knapsack-on-{model}",
        f"No online policy beats the factor 3 - 1/anchors under a knapsack and {model.upper()}.",
        _BEYOND_TWO,
        (WholeParameter("anchors", 3, cases=(2, 3), high=1000), _EPSILON_BELOW_HALF),
        partial(_matching, model),
        lambda anchors, epsilon: Forms(
            2 - epsilon + (1 - epsilon) ** 2 * (anchors - 1) / anchors, value=1
        ),
        "epsilon",
        lambda anchors: 3 - Fraction(1, anchors),
    )


_ONLINE = (
    Family(
        "two-item",
        "No online policy beats the factor 1 + gamma without a constraint.",
        f"{PAPER}, the lower bound for each gamma",
        (_KAPPA, _DELTA),
        _two_item,
        _two_item_forms,
        "delta",
        lambda kappa: 1 + kappa,
    ),
    Family(
        "two-item-fixed-revenues",
        "The factor 1 + gamma stays out of reach when only the attractions are random.",
        f"{PAPER}, the remark after the lower bound for each gamma",
        (_KAPPA, _DELTA),
        lambda kappa, delta: _two_item(kappa, delta, absent="attraction"),
        _two_item_forms,
        "delta",
        lambda kappa: 1 + kappa,
    ),
    Family(
        "two-reward",
        "The classical two rewards force the factor 2 without a constraint.",
        f"{PAPER}, the corollary of the reduction",
        (_DELTA,),
        _two_reward,
        _two_reward_forms,
        "delta",
        lambda: 2,
    ),
    Family(
        "two-reward-cardinality",
        "The classical two rewards force the factor 2 for any k.",
        f"{PAPER}, the corollary of the reduction",
        # With two items, every k from 2 up allows the same sets.
        (WholeParameter("k", 1, cases=(1, 2)), _DELTA),
        lambda k, delta: _two_reward(delta, Cardinality(k)),
        lambda k, delta: _two_reward_forms(delta, k),
        "delta",
        lambda k: 2,
    ),
    Family(
        "two-reward-knapsack",
        "The classical two rewards force the factor 2 under a knapsack, however small beta is.",
        f"{PAPER}, the corollary of the reduction",
        (WholeParameter("budget", 1, cases=(1, 2)), _DELTA),
        lambda budget, delta: _two_reward(delta, Knapsack(budget)),
        lambda budget, delta: _two_reward_forms(delta, budget),
        "delta",
        lambda budget: 2,
    ),
    Family(
        "knapsack-nine-fourths",
        "No online policy beats the factor 9/4 under a knapsack, even on four items.",
        _BEYOND_TWO,
        (_EPSILON,),
        _nine_fourths,
        _nine_fourths_forms,
        "epsilon",
        lambda: Fraction(9, 4),
    ),
    Family(
        "knapsack-ladder",
        "No online policy beats the factor 5/2 - 1/(2 budget) under a knapsack.",
        _BEYOND_TWO,
        (WholeParameter("budget", 3, cases=(3, 7), high=1023), _EPSILON_BELOW_HALF),
        _ladder,
        _ladder_forms,
        "epsilon",
        _ladder_limit,
    ),
    Family(
        "knapsack-short-ladder",
        "The factor 5/2 - 1/(2 budget) needs only 2 + log2(budget) items, rounded up.",
        _BEYOND_TWO,
        (WholeParameter("budget", 4, cases=(2, 4, 8), high=1024), _EPSILON_BELOW_HALF),
        # The large item takes at least 1, so the small ones need not fill the last unit.
        partial(_ladder, shortfall=1),
        _ladder_forms,
        "epsilon",
        _ladder_limit,
    ),
    _matching_family("lcf"),
    _matching_family("rum"),
)

FAMILIES = {family.name: family for family in (*_ONLINE, *POLICY_FAMILIES)}
