"""For each method of the online optimum and of threshold policies, an instance that it is for."""

import random
from collections.abc import Callable
from fractions import Fraction

from benchmarks.methods import Ground
from benchmarks.workload import catalogue, workload
from prophet_exact import (
    LCF,
    MNL,
    RUM,
    Additive,
    Cardinality,
    Instance,
    Item,
    Knapsack,
    Outcome,
)
from prophet_exact.engines import online, policy
from prophet_exact.engines.arrival.flow import FORWARD_FLOW
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.methods import Method
from prophet_exact.policies.decision_rules import ThresholdRule
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import ADAPTIVE, ALMIGHTY, GIVEN, RANDOM, WORST, Order

_THRESHOLD = 20
_THREE, _TEN = Cardinality(3), Cardinality(10)
_Draw = Callable[[int], Instance]


class _ReadsUnoffered(MNL):
    """MNL, as a user's class that says it reads the outcomes of the items that were dropped."""

    reads_unoffered = True


def _online(name: str, method: Method, words: str, draw: _Draw, order: Order = GIVEN) -> Ground:
    def build(seed: int) -> ArrivalTask:
        return ArrivalTask(Market(draw(seed)), order)

    return Ground(
        f"method-online-{name}", method, online.METHODS, f"optimal online, {words}", build
    )


def _policy(name: str, method: Method, words: str, draw: _Draw, order: Order = ALMIGHTY) -> Ground:
    def build(seed: int) -> ArrivalTask:
        market = Market(draw(seed))
        passing = frozenset(product for product in market.usable if product.revenue >= _THRESHOLD)
        return ArrivalTask(market, order, (ThresholdRule(Fraction(1), passing),))

    return Ground(f"method-policy-{name}", method, policy.METHODS, f"policy, {words}", build)


def _logit(items: int, *constraint: Cardinality | Knapsack, **shape: int) -> _Draw:
    return lambda seed: workload(items, *constraint, seed=seed, **shape)


def _additive(items: int, constraint: Cardinality) -> _Draw:
    return lambda seed: workload(items, constraint, seed=seed, model="additive")


def _coins(items: int, seed: int, keys: Callable[[random.Random], dict]) -> list[Item]:
    """Items with two equally likely outcomes, each made of freshly drawn `keys`."""
    draw = random.Random(seed)
    return [Item(None, [Outcome("1/2", **keys(draw)) for _ in range(2)]) for _ in range(items)]


def _fares(items: int, *constraint: Cardinality) -> _Draw:
    def keys(draw: random.Random) -> dict:
        fare = draw.randint(1, 100)
        return {"revenue": fare, "fare": fare, "consideration": Fraction(draw.randint(1, 9), 10)}

    return lambda seed: Instance(LCF(), _coins(items, seed, keys), *constraint)


def _utilities(seed: int) -> Instance:
    def keys(draw: random.Random) -> dict:
        low = draw.randint(0, 4)
        utility = [{"probability": 1, "low": low, "high": low + 2}]
        return {"revenue": draw.randint(1, 100), "utility": utility}

    return Instance(RUM(1), _coins(10, seed, keys))


def _small_numbers(seed: int) -> Instance:
    def keys(draw: random.Random) -> dict:
        return {"revenue": draw.randint(1, 5), "attraction": draw.randint(1, 2)}

    return Instance(MNL(2), _coins(8, seed, keys))


def _few_rewards(seed: int) -> Instance:
    def keys(draw: random.Random) -> dict:
        return {"revenue": 20 * draw.randint(1, 3), "size": draw.randint(0, 3)}

    return Instance(Additive(), _coins(50, seed, keys), Knapsack(3))


def _reads_unoffered(seed: int) -> Instance:
    return Instance(_ReadsUnoffered(20), workload(5, seed=seed).items, _THREE)


GROUNDS = (
    _online(
        "sure",
        online.NOTHING_RANDOM,
        "60 sure items of a catalogue, budget 10",
        lambda seed: catalogue(60, Knapsack(10), seed=seed, sure=range(60)),
    ),
    _online("loads", online.LOAD_INDUCTION, "additive, k = 10, 100 items", _additive(100, _TEN)),
    _online("arrays", online.ARRAY_INDUCTION, "k = 3, 28 items", _logit(28, _THREE)),
    _online(
        "totals",
        online.TOTALS_INDUCTION,
        "adaptive, no constraint, 8 items of small numbers",
        _small_numbers,
        ADAPTIVE,
    ),
    _online("sets", online.SET_INDUCTION, "LCF, k = 3, 10 items", _fares(10, _THREE)),
    _policy("flow", FORWARD_FLOW, "given order, k = 3, 100 items", _logit(100, _THREE), GIVEN),
    _policy(
        "rewards",
        policy.LOWEST_REWARDS,
        "additive, almighty, k = 10, 100 items",
        _additive(100, _TEN),
    ),
    _policy(
        "means",
        policy.SORTED_MEANS,
        "additive, worst order, k = 10, 16 items",
        _additive(16, _TEN),
        WORST,
    ),
    _policy(
        "count",
        policy.COUNT_PASSING,
        "additive, random order, k = 10, 16 items",
        _additive(16, _TEN),
        RANDOM,
    ),
    _policy(
        "tables",
        policy.WORST_KNAPSACK_TABLES,
        "additive, almighty, budget 3, 50 items of few rewards",
        _few_rewards,
    ),
    _policy("polynomials", policy.POLYNOMIALS, "no constraint, 200 items", _logit(200)),
    _policy("fares", policy.RISING_FARES, "LCF, no constraint, 14 items", _fares(14)),
    _policy("utilities", policy.MEAN_UTILITIES, "RUM, no constraint, 10 items", _utilities),
    _policy(
        "single", policy.WORST_SINGLE, "almighty, k = 1, 300 items", _logit(300, Cardinality(1))
    ),
    _policy("scores", policy.LOWEST_SCORES, "almighty, k = 3, 16 items", _logit(16, _THREE)),
    _policy("ranked", policy.RANKED_SETS, "almighty, budget 25, 8 items", _logit(8, Knapsack(25))),
    _policy(
        "each",
        policy.EACH_REALISATION,
        "almighty, a model that reads unoffered outcomes, 5 items",
        _reads_unoffered,
    ),
)
