"""The enclosed online optimum of a catalogue, and the decisions of its strategy."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Literal

import prophet_exact as px
from benchmarks.rows import Reach, Run
from benchmarks.workload import catalogue

_FOUR_CATEGORIES = px.Categories(dict.fromkeys("abcd", 2))
_CONSTRAINTS: dict[str, tuple[str, px.Constraint | None]] = {
    "none": ("no constraint", None),
    "k8": ("k = 8", px.Cardinality(8)),
    "categories": ("four categories of limit 2", _FOUR_CATEGORIES),
    "budget": ("budget 10", px.Knapsack(10)),
}


def _enclosing(instance: px.Instance) -> Callable[[], px.EnclosedOnline]:
    import_module("prophet_exact.analysis.enclosed_study")
    return partial(px.online, instance, tolerance="1/100", with_prophet=False)


def _under_categories(model: Literal["mnl", "gam"], seed: int) -> Run:
    return _enclosing(catalogue(100, _FOUR_CATEGORIES, seed=seed, model=model))


def _decision(items: int, earlier: int, constraint: px.Constraint | None, seed: int) -> Run:
    """Advice with its bar on an unlisted offer, after `earlier` items came with listed outcomes."""
    instance = catalogue(items, constraint, seed=seed)
    strategy = _enclosing(instance)().strategy
    assert strategy is not None
    run = strategy.start()
    for name in instance.names[:earlier]:
        run.offer(name, 0)

    def advise() -> None:
        advice = run.consider(instance.names[earlier], revenue=50, attraction="0.5", size="0.2")
        if advice.bar is None:
            raise AssertionError("the offer does not fit, so no bar was computed")

    return advise


ROWS = (
    *(
        Reach(
            f"catalogue-online-categories-{model}",
            f"catalogue within 1%, {model.upper()}: optimal online, four categories of limit 2",
            "100 items",
            partial(_under_categories, model),
        )
        for model in ("mnl", "gam")
    ),
    *(
        Reach(
            f"catalogue-decision-{name}",
            f"catalogue within 1%, MNL: one online decision with its bar, {words}",
            "100 items",
            partial(_decision, 100, 30, constraint),
        )
        for name, (words, constraint) in _CONSTRAINTS.items()
    ),
    Reach(
        "catalogue-first-decision",
        "catalogue within 1%, MNL: the first online decision with its bar, k = 8",
        "1,000 items",
        partial(_decision, 1000, 0, px.Cardinality(8)),
    ),
)
