"""The distribution of the revenue. The result that it belongs to is not timed."""

from functools import partial
from typing import Literal

import prophet_exact as px
from benchmarks.rows import Reach, Run
from benchmarks.workload import workload


def _distribution(
    seller: str, model: Literal["mnl", "additive"], items: int, k: int, seed: int
) -> Run:
    """`seller` is "prophet", "online", or the order under which the threshold policy runs."""
    instance = workload(items, px.Cardinality(k), seed=seed, model=model)
    if seller == "prophet":
        return partial(px.distribution, px.prophet(instance))
    if seller == "online":
        return partial(px.distribution, px.online(instance, with_prophet=False))
    return partial(px.distribution, px.policy(instance, "cardinality", order=seller))


_SIZES: list[tuple[Literal["mnl", "additive"], int, int]] = [("additive", 100, 10), ("mnl", 16, 3)]
ROWS = [
    Reach(
        f"distribution-{model}-{seller}",
        f"distribution, {seller}, {model}, k = {k}",
        f"{items} items",
        partial(_distribution, seller, model, items, k),
    )
    for model, items, k in _SIZES
    for seller in ("prophet", "online", "given", "almighty")
]
