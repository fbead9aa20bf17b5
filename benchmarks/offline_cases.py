"""Rows for the prophet, one realisation's optimum, and policies that need no arrival order.

The knapsack row draws its own instances. To solve those of a file instead, run
`python -m benchmarks.offline_cases FILE`, where FILE is JSON with a list `instances`, each with a
`name`, a `capacity`, `profits` and `weights`.
"""

import json
import random
import sys
import time
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from math import lcm
from pathlib import Path

from benchmarks.rows import Growth, Race, Reach, Run
from benchmarks.workload import OUTSIDE, workload
from prophet_exact.analysis.computations import assortment, policy, prophet
from prophet_exact.problem.constraints import Cardinality, Constraint, Knapsack
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.models import LCF, MNL

THRESHOLD = 40
# So small that the set of the highest revenue has the highest total profit.
EPSILON = Fraction(1, 10**30)


def icepool_prophet(items: int, seed: int) -> Run:
    """icepool maps one realisation's optimum, the best revenue-ordered set, over the items."""
    import icepool

    dice = []
    for item in workload(items, seed=seed).items:
        scale = lcm(*(outcome.probability.denominator for outcome in item.outcomes))
        faces = [
            (int(outcome.revenue), int(outcome.parameters["attraction"]))
            for outcome in item.outcomes
        ]
        dice.append(
            icepool.Die(faces, [int(outcome.probability * scale) for outcome in item.outcomes])
        )

    def optimum(*realisation: tuple[int, int]) -> Fraction:
        earned, total = 0, OUTSIDE
        for revenue, attraction in sorted(realisation, reverse=True):
            if revenue * total <= earned:
                break
            earned, total = earned + revenue * attraction, total + attraction
        return Fraction(earned, total)

    def run() -> Fraction:
        die = icepool.map(optimum, *dice, star=False)
        return (
            sum((value * weight for value, weight in die.items()), Fraction(0)) / die.denominator()
        )

    return run


def knapsack(capacity: object, profits: Sequence[object], weights: Sequence[object]) -> Instance:
    """A 0-1 knapsack instance as an MNL market, whose revenue tends to the total profit."""
    items = [
        Item(None, [Outcome(1, Fraction(str(profit)) / EPSILON, attraction=EPSILON, size=weight)])
        for profit, weight in zip(profits, weights, strict=True)
    ]
    return Instance(MNL(1), items, Knapsack(capacity))


def drawn_knapsacks(items: int, seed: int) -> Run:
    """Profits unrelated to the weights, near them, and a constant above them."""
    draw = random.Random(seed)
    weights = [draw.randint(1, 1000) for _ in range(items)]
    families = (
        [draw.randint(1, 1000) for _ in weights],
        [max(1, weight + draw.randint(-100, 100)) for weight in weights],
        [weight + 100 for weight in weights],
    )
    instances = [knapsack(max(1000, sum(weights) // 100), profits, weights) for profits in families]
    return lambda: [assortment(instance) for instance in instances][-1]


def as_fares(instance: Instance) -> Instance:
    """The workload under LCF: a size serves as the fare, and an attraction v as q = v/20."""
    items = [
        Item(
            item.name,
            [
                Outcome(
                    outcome.probability,
                    outcome.revenue,
                    fare=outcome.size,
                    consideration=outcome.parameters["attraction"] / OUTSIDE,
                )
                for outcome in item.outcomes
            ],
        )
        for item in instance.items
    ]
    return Instance(LCF(), items)


def prophet_of(items: int, constraint: Constraint | None, seed: int, decimals: int = 0) -> Run:
    return partial(prophet, workload(items, constraint, seed=seed, decimals=decimals))


def at_threshold(instance: Instance) -> Run:
    return partial(policy, instance, "half", threshold=THRESHOLD, with_prophet=False)


def almighty(items: int, seed: int) -> Run:
    return partial(policy, workload(items, Cardinality(3), seed=seed), "cardinality")


def first_outcomes(instance: Instance) -> Run:
    return partial(assortment, instance, dict.fromkeys(instance.names, 0))


ROWS = (
    Race(
        "icepool",
        "prophet, unconstrained",
        "11 items",
        ours=partial(prophet_of, 11, None),
        peer_name="icepool",
        peer_module="icepool",
        peer=partial(icepool_prophet, 11),
    ),
    Reach("prophet", "prophet and γ, unconstrained", "40 items", partial(prophet_of, 40, None)),
    Reach(
        "prophet-decimals",
        "prophet and γ, unconstrained, two decimals",
        "16 items",
        partial(prophet_of, 16, None, decimals=2),
    ),
    Reach("prophet-k3", "prophet, k = 3", "40 items", partial(prophet_of, 40, Cardinality(3))),
    Reach("almighty-k3", "almighty policy and prophet, k = 3", "40 items", partial(almighty, 40)),
    Reach(
        "policy",
        "unconstrained policy at a threshold",
        "1,000 items",
        lambda seed: at_threshold(workload(1000, seed=seed)),
    ),
    Reach(
        "knapsack",
        "one realisation's knapsack optimum, three families",
        "200 items",
        partial(drawn_knapsacks, 200),
    ),
    Growth("grow-prophet", "prophet, unconstrained", 15, lambda n: partial(prophet_of, n, None)),
    Growth("grow-k1", "prophet, k = 1", 500, lambda n: partial(prophet_of, n, Cardinality(1))),
    Growth("grow-k2", "prophet, k = 2", 30, lambda n: partial(prophet_of, n, Cardinality(2))),
    Growth(
        "grow-policy",
        "unconstrained policy, MNL",
        300,
        lambda n: lambda seed: at_threshold(workload(n, seed=seed)),
    ),
    Growth(
        "grow-policy-lcf",
        "unconstrained policy, LCF",
        300,
        lambda n: lambda seed: at_threshold(as_fares(workload(n, seed=seed))),
    ),
    Growth(
        "grow-assortment-gam",
        "one realisation's optimum, GAM",
        1000,
        lambda n: lambda seed: first_outcomes(workload(n, seed=seed, model="gam")),
    ),
    Growth(
        "grow-assortment-lcf",
        "one realisation's optimum, LCF",
        1000,
        lambda n: lambda seed: first_outcomes(as_fares(workload(n, seed=seed))),
    ),
)


def solve_file(path: Path) -> None:
    """Print the total profit and the processor time for each instance of the file."""
    for entry in json.loads(path.read_text(), parse_float=str)["instances"]:
        instance = knapsack(entry["capacity"], entry["profits"], entry["weights"])
        started = time.process_time()
        offered = assortment(instance).offered
        seconds = time.process_time() - started
        taken = (item for item in instance.items if item.name in offered)
        profit = sum(item.outcomes[0].revenue for item in taken) * EPSILON
        print(f"{entry['name']}: profit {profit} in {seconds:.3f} s")


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        solve_file(Path(argument))
