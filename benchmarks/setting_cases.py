"""Additive rewards and category limits."""

from collections.abc import Callable
from functools import partial

from benchmarks.online_cases import whole_certification
from benchmarks.rows import Growth, Job, Reach
from benchmarks.workload import workload
from prophet_exact import Cardinality, Categories, Constraint, Knapsack, online, policy, prophet

TEN = Cardinality(10)
_value = partial(online, with_prophet=False)


def _categories(count: int, limit: int) -> Categories:
    return Categories({f"category{number}": limit for number in range(1, count + 1)})


def _additive(call: Callable[..., object], items: int, constraint: Constraint, **shape: int) -> Job:
    return lambda seed: partial(
        call, workload(items, constraint, seed=seed, model="additive", **shape)
    )


def _logit(call: Callable[..., object], items: int, constraint: Constraint, **shape: int) -> Job:
    return lambda seed: partial(call, workload(items, constraint, seed=seed, **shape))


def _policy_row(order: str) -> Reach:
    seller = partial(policy, name="cardinality", order=order)
    task = f"additive: policy and prophet, k = 10, order {order}"
    return Reach(f"additive-{order}", task, "1,000 items", _additive(seller, 1000, TEN))


ROWS = (
    Reach(
        "additive-online",
        "additive: optimal online, k = 10",
        "1,000 items",
        _additive(_value, 1000, TEN),
    ),
    Reach(
        "additive-prophet", "additive: prophet, k = 10", "200 items", _additive(prophet, 200, TEN)
    ),
    *map(_policy_row, ("almighty", "worst", "random")),
    Reach(
        "additive-certify",
        "additive: certify, k = 10",
        "1,000 items",
        _additive(whole_certification, 1000, TEN),
    ),
    Reach(
        "additive-copies",
        "additive: certify, k = 10, identical items",
        "10,000 copies",
        _additive(whole_certification, 1, TEN, copies=10_000),
    ),
    Reach(
        "additive-budget",
        "additive: optimal online, budget 200",
        "1,000 items",
        _additive(_value, 1000, Knapsack(200)),
    ),
    Reach(
        "additive-budget-certify",
        "additive: certify, budget 25",
        "12 items",
        _additive(whole_certification, 12, Knapsack(25)),
    ),
    Reach(
        "additive-categories",
        "additive: certify, 20 categories of limit 3",
        "1,000 items",
        _additive(whole_certification, 1000, _categories(20, 3)),
    ),
    Reach(
        "categories-certify",
        "certify, four categories of limit 1",
        "24 items",
        _logit(whole_certification, 24, _categories(4, 1)),
    ),
    Reach(
        "categories-decimals",
        "certify, four categories of limit 1, two decimals",
        "24 items",
        _logit(whole_certification, 24, _categories(4, 1), decimals=2),
    ),
    Growth(
        "grow-additive-online",
        "additive: optimal online, k = 10",
        500,
        lambda n: _additive(_value, n, TEN),
    ),
    Growth(
        "grow-additive-prophet",
        "additive: prophet, k = 10",
        500,
        lambda n: _additive(prophet, n, TEN),
    ),
)
