"""The optimal online policy, the arrival orders and `certify`."""

from collections.abc import Callable
from functools import partial

from benchmarks.rows import Growth, Job, Race, Reach, Run
from benchmarks.workload import workload
from prophet_exact import Cardinality, Constraint, Knapsack, certify, online, policy
from prophet_exact.reports.prism import to_prism

THREE, BUDGET = Cardinality(3), Knapsack(25)
_value = partial(online, with_prophet=False)


def _job(
    call: Callable[..., object], items: int, constraint: Constraint | None = None, **shape: int
) -> Job:
    return lambda seed: partial(call, workload(items, constraint, seed=seed, **shape))


def _against_storm(name: str, size: str, items: int, constraint: Constraint | None) -> Race:
    def peer(seed: int) -> Run:
        from benchmarks.storm import storm_value

        return partial(storm_value, to_prism(workload(items, constraint, seed=seed)))

    ours = _job(_value, items, constraint)
    return Race(name, "optimal online", size, ours, "Storm", "stormpy", peer)


def whole_certification(instance: object) -> object:
    """`certify`, which must not give up on the online value."""
    result = certify(instance)
    if result.online is None:
        raise RuntimeError("certify left the online value out")
    return result


def _order_rows(order: str, title: str) -> tuple[Reach, Reach]:
    seller = partial(policy, name="cardinality", order=order)
    optimal = partial(_value, order=order)
    return (
        Reach(f"online-{order}", f"optimal online, {title}", "8 items", _job(optimal, 8, THREE)),
        Reach(f"policy-{order}", f"policy, {title}", "8 items", _job(seller, 8, THREE)),
    )


_given = partial(policy, name="cardinality", order="given", threshold=20, with_prophet=False)

ROWS = (
    _against_storm("storm-unconstrained", "12 items, unconstrained", 12, None),
    _against_storm("storm-cardinality", "28 items, k = 3", 28, THREE),
    _against_storm("storm-budget", "11 items, budget 25", 11, BUDGET),
    Reach("online-30", "optimal online, unconstrained", "30 items", _job(_value, 30)),
    Reach(
        "online-decimals",
        "optimal online, unconstrained, two decimals",
        "18 items",
        _job(_value, 18, decimals=2),
    ),
    Reach(
        "certify-budget", "certify, budget 25", "12 items", _job(whole_certification, 12, BUDGET)
    ),
    Reach(
        "certify-copies",
        "certify, k = 3, identical items",
        "200 copies",
        _job(whole_certification, 1, THREE, copies=200),
    ),
    *_order_rows("worst", "worst fixed order, k = 3"),
    *_order_rows("adaptive", "adaptive adversary, k = 3"),
    Growth("grow-online", "optimal online, k = 3", 28, lambda n: _job(_value, n, THREE)),
    Growth(
        "grow-online-copies",
        "optimal online, k = 3, identical items",
        200,
        lambda n: _job(_value, 1, THREE, copies=n),
    ),
    Growth("grow-given", "policy, given order, k = 3", 200, lambda n: _job(_given, n, THREE)),
)
