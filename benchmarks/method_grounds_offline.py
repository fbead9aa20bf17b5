"""For each method of the prophet and of one realisation, an instance on which it is the best."""

from collections.abc import Callable
from fractions import Fraction

from benchmarks.methods import Ground
from benchmarks.offline_cases import as_fares
from benchmarks.workload import workload
from prophet_exact.engines import offline, prophet
from prophet_exact.engines.basics.methods import Method
from prophet_exact.problem.constraints import Cardinality, Knapsack
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import RUM, Additive


def _named(methods: tuple[Method, ...], name: str) -> Method:
    (method,) = (method for method in methods if method.name == name)
    return method


def _of_prophet(row: str, name: str, task: str, instance: Callable[[int], Instance]) -> Ground:
    return Ground(
        f"method-prophet-{row}",
        _named(prophet.METHODS, name),
        prophet.METHODS,
        f"prophet, {task}",
        lambda seed: Market(instance(seed)),
    )


def _of_realisation(row: str, name: str, task: str, instance: Callable[[int], Instance]) -> Ground:
    def first_outcomes(seed: int) -> offline.OfflineTask:
        market = Market(instance(seed))
        return offline.OfflineTask(market, tuple(outcomes[0] for outcomes in market.outcomes))

    return Ground(
        f"method-offline-{row}",
        _named(offline.METHODS, name),
        offline.METHODS,
        f"one realisation, {task}",
        first_outcomes,
    )


def as_utilities(instance: Instance) -> Instance:
    """The workload under RUM: an attraction v becomes a utility that is uniform on [0, v]."""
    items = []
    for item in instance.items:
        outcomes = [
            Outcome(
                outcome.probability,
                outcome.revenue,
                size=outcome.size,
                utility=[(1, 0, outcome.parameters["attraction"])],
            )
            for outcome in item.outcomes
        ]
        items.append(Item(item.name, outcomes))
    return Instance(RUM(1), items, instance.constraint)


def _few_values(seed: int) -> Instance:
    """Additive rewards of 1 to 4 and sizes of 1 to 3, so that few knapsack tables arise."""
    items = []
    for item in workload(50, seed=seed).items:
        outcomes = [
            Outcome(outcome.probability, 1 + outcome.revenue % 4, size=1 + outcome.size % 3)
            for outcome in item.outcomes
        ]
        items.append(Item(item.name, outcomes))
    return Instance(Additive(), items, Knapsack(6))


def _mostly_sure(seed: int) -> Instance:
    """Only the first five items keep their three outcomes."""
    instance = workload(40, Knapsack(40), seed=seed)
    items = list(instance.items[:5])
    for item in instance.items[5:]:
        first = item.outcomes[0]
        sure = Outcome(Fraction(1), first.revenue, size=first.size, **first.parameters)
        items.append(Item(item.name, [sure]))
    return Instance(instance.model, items, instance.constraint)


GROUNDS = (
    _of_realisation(
        "dinkelbach",
        "Dinkelbach's iteration",
        "MNL, 14 items",
        lambda seed: workload(14, seed=seed),
    ),
    _of_realisation(
        "fares",
        "dynamic programming over fares",
        "LCF, 14 items",
        lambda seed: as_fares(workload(14, seed=seed)),
    ),
    _of_realisation(
        "sets",
        "every feasible set",
        "RUM, 10 items",
        lambda seed: as_utilities(workload(10, seed=seed)),
    ),
    _of_prophet(
        "rewards",
        "highest rewards",
        "additive, k = 3, 30 items",
        lambda seed: workload(30, Cardinality(3), seed=seed, model="additive"),
    ),
    _of_prophet(
        "knapsack",
        "distribution of knapsack tables",
        "additive, budget 6, 50 items with few values",
        _few_values,
    ),
    _of_prophet(
        "singles",
        "ranked single products",
        "k = 1, 200 items",
        lambda seed: workload(200, Cardinality(1), seed=seed),
    ),
    _of_prophet(
        "sparse",
        "revenue levels, sparse table",
        "unconstrained, two decimals, 12 items",
        lambda seed: workload(12, seed=seed, decimals=2),
    ),
    _of_prophet(
        "dense",
        "revenue levels, dense table",
        "unconstrained, 40 items",
        lambda seed: workload(40, seed=seed),
    ),
    _of_prophet(
        "scores",
        "highest scores",
        "k = 3, 22 items",
        lambda seed: workload(22, Cardinality(3), seed=seed),
    ),
    _of_prophet(
        "ranked",
        "ranked feasible sets",
        "budget 15, 10 items",
        lambda seed: workload(10, Knapsack(15), seed=seed),
    ),
    _of_prophet(
        "realisations",
        "each realisation in turn",
        "budget 40, 40 items of which 5 are random",
        _mostly_sure,
    ),
)
