"""Families against the threshold policies.

A policy's threshold is OPT over a divisor. Each family has a rare, large reward, the *jackpot*,
whose size is chosen so that OPT equals that divisor. The threshold is then exactly 1, and the other
items can be made to just pass or just fail it. docs/lower-bounds.md gives the arguments.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from prophet_exact.families.family import Family, Forms, RationalParameter, WholeParameter
from prophet_exact.families.parts import cascade_demand, cascade_model, rare, sure, with_keys
from prophet_exact.problem.constraints import Cardinality, Categories, Knapsack
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.models import GAM, MNL
from prophet_exact.problem.numbers import Number

_HALF = Fraction(1, 2)
_SOURCE = "this project; the paper proves the guarantee only"
_OURS = "this project"


def _blocked_cardinality(prophet: Number | int, kappa: Number, epsilon: Number) -> Instance:
    """k = 1, and a filler that earns just the threshold takes the place. OPT is `prophet`."""
    jackpot = (prophet - 1 + epsilon) / epsilon
    items = [
        sure("filler", revenue=1 / kappa, attraction=kappa),
        rare("jackpot", epsilon, revenue=jackpot / kappa, attraction=kappa),
    ]
    return Instance(MNL(outside=1 - kappa), items, Cardinality(1))


def _cardinality_family(
    policy: str, factor: str, prophet: Callable[[Number], Number | int]
) -> Family:
    return Family(
        f"{policy}-tight",
        f"The policy {policy} loses exactly its factor {factor} under MNL, where gamma = kappa.",
        _SOURCE,
        (
            RationalParameter("kappa", _HALF, high_included=True),
            RationalParameter("epsilon", Fraction(1, 100)),
        ),
        lambda kappa, epsilon: _blocked_cardinality(prophet(kappa), kappa, epsilon),
        lambda kappa, epsilon: Forms(prophet(kappa), value=1, gamma=kappa),
        "epsilon",
        lambda kappa: prophet(kappa),
        against=policy,
    )


def _fillers_earn(beta: Number, epsilon: Number) -> Number:
    """The revenue of the two sure items of `_blocked_knapsack` together."""
    return (1 - beta + 3 * epsilon) / (1 + 2 * epsilon)


def _blocked_knapsack(prophet: Number, beta: Number, epsilon: Number) -> Instance:
    """Two items pass the test with nothing to spare, and leave just too little for the jackpot."""
    jackpot = (prophet - (1 - epsilon) * _fillers_earn(beta, epsilon)) / epsilon
    items = [
        sure("filler", revenue=1 + (1 - beta) / epsilon, attraction=epsilon, size=1 - beta),
        sure("pebble", revenue=2, attraction=epsilon, size=epsilon),
        rare("jackpot", epsilon, revenue=2 * jackpot, attraction=1, size=beta),
    ]
    return Instance(MNL(outside=1), items, Knapsack(1))


_SMALL_EPSILON = RationalParameter("epsilon", Fraction(1, 1000), high=Fraction(1, 10))


def _knapsack_family(policy: str, base: int) -> Family:
    """For the policy whose threshold is OPT/(base − β)."""
    return Family(
        f"{policy}-tight",
        f"The factor ({base} - beta)/(1 - beta) of the policy {policy} is tight under MNL.",
        _SOURCE,
        (RationalParameter("beta", _HALF, low=_HALF, low_included=True), _SMALL_EPSILON),
        lambda beta, epsilon: _blocked_knapsack(base - beta, beta, epsilon),
        lambda beta, epsilon: Forms(base - beta, _fillers_earn(beta, epsilon)),
        "epsilon",
        lambda beta: (base - beta) / (1 - beta),
        against=policy,
    )


def _split_family(
    policy: str, prophet: Fraction, chance: Fraction, factor: int, source: str = _SOURCE
) -> Family:
    """Every item is small, so the policy earns only if it picks the small class, by `chance`."""
    return Family(
        f"{policy}-tight",
        f"The factor {factor} of the policy {policy} is tight under MNL.",
        source,
        (_SMALL_EPSILON,),
        lambda epsilon: _blocked_knapsack(prophet, _HALF, epsilon),
        lambda epsilon: Forms(prophet, chance * _fillers_earn(_HALF, epsilon)),
        "epsilon",
        lambda: factor,
        against=policy,
    )


def _refused_gam_revenue(k: int, epsilon: Number) -> Number:
    return (1 - epsilon) * (2 * k - 1) / k


def _refused_gam_value(k: int, epsilon: Number) -> Number:
    """The jackpot's expected revenue: 2, less what the prophet earns from the refused items."""
    revenue = _refused_gam_revenue(k, epsilon)
    beside_jackpot = revenue * (k - 1) / (2 * k)
    return 2 - (1 - epsilon) * revenue - epsilon * beside_jackpot


def _refused_gam(k: int, epsilon: Number) -> Instance:
    """Each refused item has its attraction as its shadow.

    So offering it takes no sales from the others, and the revenues of the k refused items add up.
    """
    revenue, value = _refused_gam_revenue(k, epsilon), _refused_gam_value(k, epsilon)
    refused = [sure(f"refused{place + 1}", revenue=revenue, attraction=1) for place in range(k)]
    jackpot = rare("jackpot", epsilon, revenue=2 * value / epsilon, attraction=k)
    items = [*(with_keys(item, shadow=1) for item in refused), with_keys(jackpot, shadow=0)]
    return Instance(GAM(outside=0), items, Cardinality(k))


def _refused_cascade_value(k: int, epsilon: Number) -> Number:
    """The jackpot's expected revenue: 2, less what the prophet earns from the refused items."""
    unsold = (1 - epsilon / k) ** (k - 1)
    long_shot = (1 - epsilon) / epsilon
    return 2 - (1 - epsilon) * (long_shot * (1 - unsold) + (1 - epsilon) * unsold)


def _refused_cascade(model: str, k: int, epsilon: Number) -> Instance:
    """The customer looks at the jackpot, then at k - 1 long shots, then at a sure sale."""
    demand = partial(cascade_demand, model, 3)
    chance, long_shot = epsilon / k, (1 - epsilon) / epsilon
    value = _refused_cascade_value(k, epsilon)
    items = [
        *(sure(f"refused{place}", revenue=long_shot, **demand(2, chance)) for place in range(1, k)),
        sure(f"refused{k}", revenue=1 - epsilon, **demand(3, 1)),
        rare("jackpot", epsilon, revenue=value / epsilon, **demand(1, 1)),
    ]
    return Instance(cascade_model(model), items, Cardinality(k))


def _refused_family(
    model: str, build: Callable[..., Instance], value: Callable[[int, Number], Number]
) -> Family:
    """k items just fail the test and together earn 2 - 1/k. The policy gets the jackpot alone."""
    return Family(
        f"cardinality-on-{model}",
        f"The policy cardinality loses the factor 2k under {model.upper()}, "
        "so its guarantee needs the strong condition.",
        "this project; the paper proves the factor 2 under the strong condition only",
        (WholeParameter("k", 2, cases=(2, 3), high=100), _SMALL_EPSILON),
        build,
        lambda k, epsilon: Forms(2, value=value(k, epsilon)),
        "epsilon",
        lambda k: 2 * k,
        against="cardinality",
    )


def _blocked_category(epsilon: Number) -> Instance:
    """One category of limit 1 is the case k = 1."""
    single = _blocked_cardinality(2, _HALF, epsilon)
    items = [with_keys(item, category="only") for item in single.items]
    return Instance(single.model, items, Categories({"only": 1}))


_CATEGORIES_TIGHT = Family(
    "categories-tight",
    "The policy categories loses exactly its factor 2 under MNL, in the given order.",
    _OURS,
    (RationalParameter("epsilon", Fraction(1, 100)),),
    _blocked_category,
    lambda epsilon: Forms(2, value=1),
    "epsilon",
    lambda: 2,
    against="categories",
    stated_order="given",
)


def _diluted_jackpot_revenue(kappa: Number, epsilon: Number) -> Number:
    lure_alone = (1 + kappa) / (1 + epsilon)
    return 2 * (2 - (1 - epsilon) * lure_alone) / epsilon


def _diluted_jackpot(kappa: Number, epsilon: Number) -> Instance:
    """The adversary sends the jackpot first. It answers a win with the lure, a loss with the dud.

    The lure earns little more than the threshold, and draws nearly all sales from the jackpot.
    """
    jackpot = _diluted_jackpot_revenue(kappa, epsilon)
    items = [
        with_keys(sure("lure", revenue=1 + kappa, attraction=1 / epsilon), category="sure"),
        with_keys(sure("dud", revenue=4, attraction=kappa), category="sure"),
        with_keys(rare("jackpot", epsilon, revenue=jackpot, attraction=1), category="risky"),
    ]
    return Instance(MNL(outside=1), items, Categories({"sure": 1, "risky": 1}))


def _diluted_jackpot_forms(kappa: Number, epsilon: Number) -> Forms:
    jackpot = _diluted_jackpot_revenue(kappa, epsilon)
    with_lure = (epsilon * jackpot + 1 + kappa) / (1 + 2 * epsilon)
    return Forms(2, value=epsilon * with_lure + (1 - epsilon) * 4 * kappa / (1 + kappa))


_CATEGORIES_ADAPTIVE = Family(
    "categories-adaptive",
    "Under MNL and the adaptive order, the policy categories loses the factor "
    "(1 + kappa)/(2 kappa), which has no bound.",
    _OURS,
    (RationalParameter("kappa", Fraction(1, 10), high=Fraction(1, 5)), _SMALL_EPSILON),
    _diluted_jackpot,
    _diluted_jackpot_forms,
    "epsilon",
    lambda kappa: (1 + kappa) / (2 * kappa),
    against="categories",
    stated_order="adaptive",
)

POLICY_FAMILIES = (
    _cardinality_family("cardinality", "2", lambda gamma: 2),
    _cardinality_family("cardinality-weak", "3", lambda gamma: 3),
    _cardinality_family("cardinality-weak-gamma", "2 + gamma", lambda gamma: 2 + gamma),
    _knapsack_family("knapsack", base=2),
    _knapsack_family("knapsack-weak", base=3),
    _split_family("split", Fraction(3, 2), Fraction(3, 5), factor=5),
    _split_family("split-weak", Fraction(5, 2), Fraction(5, 8), factor=8),
    _split_family("split-weak-7", Fraction(5, 2), Fraction(5, 7), factor=7),
    _refused_family("gam", _refused_gam, _refused_gam_value),
    _refused_family("lcf", partial(_refused_cascade, "lcf"), _refused_cascade_value),
    _refused_family("rum", partial(_refused_cascade, "rum"), _refused_cascade_value),
    _split_family("one-class", Fraction(2), Fraction(1), factor=4, source=_OURS),
    _split_family("one-class-weak", Fraction(3), Fraction(1), factor=6, source=_OURS),
    _CATEGORIES_TIGHT,
    _CATEGORIES_ADAPTIVE,
)
