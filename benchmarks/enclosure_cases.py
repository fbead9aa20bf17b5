"""A real catalogue, whose exact answers have far too many digits."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib import import_module

import prophet_exact as px
from benchmarks.rows import Growth, Job, Reach, Run
from benchmarks.workload import catalogue

_EIGHT, _BUDGET = px.Cardinality(8), px.Knapsack(10)
_CATEGORIES = px.Categories(dict.fromkeys("abcd", 2))
_online = partial(px.online, with_prophet=False)


def _job(
    call: Callable[..., object], constraint: px.Constraint | None, items: int, **shape: object
) -> Job:
    def job(seed: int) -> Run:
        import_module("prophet_exact.analysis.enclosed_study")
        return partial(call, catalogue(items, constraint, seed=seed, **shape))

    return job


def _certified(instance: px.Instance, tolerance: str = "1/100") -> None:
    result = px.certify(instance, tolerance=tolerance)
    if result.online is None or not all(policy.holds for policy in result.policies):
        raise AssertionError("the certification is not whole")


def _tuned(instance: px.Instance, order: str) -> None:
    tuned = px.tune_threshold(instance, "cardinality", order=order, tolerance="1/100")
    if tuned.best_value.upper > tuned.value.lower * 101 / 100:
        raise AssertionError("the threshold is not within 1% of the best")


def _estimated(instance: px.Instance) -> None:
    lower, upper = px.estimate_prophet(instance, samples=10_000).interval
    if upper - lower > lower / 100:
        raise AssertionError("the interval is wider than 1%")


def _refused(instance: px.Instance) -> None:
    with suppress(px.TooLargeError):
        _online(instance)
        raise AssertionError("it was not refused")


_TASKS: dict[str, tuple[str, Callable[..., object], px.Constraint | None]] = {
    "certify": ("certify, no constraint", _certified, None),
    "certify-k8": ("certify, k = 8", _certified, _EIGHT),
    "online": ("optimal online, budget 10", partial(_online, tolerance="1/100"), _BUDGET),
    "policy": (
        "policy knapsack, order given, budget 10",
        partial(px.policy, name="knapsack", order="given", tolerance="1/100"),
        _BUDGET,
    ),
}

_certified_budget = partial(_certified, tolerance="1/50")
#: These are measured on 100 items alone.
_AT_ONE_SIZE: dict[str, tuple[str, Callable[..., object], px.Constraint]] = {
    "certify-categories": ("certify within 1%, four categories of 2", _certified, _CATEGORIES),
    "almighty-categories": (
        "policy categories within 1%, order almighty, four categories of 2",
        partial(px.policy, name="categories", tolerance="1/100"),
        _CATEGORIES,
    ),
    "certify-budget": ("certify, tolerance 2%, budget 10", _certified_budget, _BUDGET),
    **{
        f"tune-{order}": (
            f"a threshold within 1% of the best, order {order}, k = 8",
            partial(_tuned, order=order),
            _EIGHT,
        )
        for order in ("almighty", "given")
    },
}

ROWS = (
    *(
        Growth(
            f"catalogue-{name}-{model}",
            f"catalogue within 1%, {model.upper()}: {task}",
            100,
            partial(_job, call, constraint, model=model),
        )
        for name, (task, call, constraint) in _TASKS.items()
        for model in ("mnl", "gam")
    ),
    *(
        Reach(
            f"catalogue-{name}-{model}",
            f"catalogue, {model.upper()}: {task}",
            "100 items",
            _job(call, constraint, 100, model=model),
        )
        for name, (task, call, constraint) in _AT_ONE_SIZE.items()
        for model in ("mnl", "gam")
    ),
    Reach(
        "catalogue-certify-budget-16",
        "catalogue, MNL: certify, tolerance 2%, budget 10",
        "16 items",
        _job(_certified_budget, _BUDGET, 16),
    ),
    *(
        Reach(
            f"catalogue-samples-{model}",
            f"catalogue, {model.upper()}: 10,000 samples of the prophet, budget 10",
            "100 items",
            _job(_estimated, _BUDGET, 100, model=model),
        )
        for model in ("mnl", "gam")
    ),
    Reach(
        "catalogue-sure",
        "catalogue: exact optimal online, budget 10, every tenth item random",
        "50 items",
        _job(_online, _BUDGET, 50, sure=set(range(50)) - set(range(5, 50, 10))),
    ),
    Reach(
        "catalogue-refusal",
        "catalogue: refusing the exact optimal online, k = 8",
        "150 items",
        _job(_refused, _EIGHT, 150),
    ),
)
