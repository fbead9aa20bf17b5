"""A user's own policy and family, and the checker on identical items."""

import json
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

import prophet_exact as px
from benchmarks.rows import Reach, Run
from benchmarks.workload import workload


class _Falling(px.Policy):
    """Its bar falls with time."""

    anonymous = True

    def accept(self, product: px.Product, held: Sequence[px.Product], time: int) -> bool:
        return product.revenue >= 100 - Fraction(time, 10)


def _own_policy(seed: int) -> Run:
    instance = workload(1, px.Cardinality(2), seed=seed, copies=1000)
    return partial(px.policy, instance, _Falling(), order="random")


def _verification(counts: Sequence[int], order: str, seed: int) -> Run:
    drawn = workload(len(counts), px.Cardinality(2), seed=seed)
    items = [
        px.Item(item.name, item.outcomes, count=count)
        for item, count in zip(drawn.items, counts, strict=True)
    ]
    result = px.online(px.Instance(drawn.model, items, drawn.constraint), order=order)
    with TemporaryDirectory() as folder:
        px.write_certificate(result, path := Path(folder, "proof.json"))
        certificate = json.loads(path.read_text())

    def verify() -> None:
        if not px.verify(certificate).valid:
            raise AssertionError("the certificate is false")

    return verify


def _derivation(seed: int) -> Run:
    draw = Random(seed)

    def outcome(probability: str) -> dict[str, Any]:
        revenue = draw.choice(["1", "2", "3*d", "2 - d", "1/d"])
        return {"probability": probability, "revenue": revenue, "attraction": draw.randint(1, 3)}

    family = {
        "parameters": {"d": {"above": 0, "below": 1}},
        "model": {"kind": "mnl", "outside": 2},
        "constraint": {"kind": "cardinality", "k": 2},
        "items": [{"outcomes": [outcome("d"), outcome("1 - d")]} for _ in range(5)],
    }
    derive = px.derive

    def run() -> None:
        if (result := derive(family)).reason is not None:
            raise AssertionError(result.reason)

    return run


ROWS = (
    Reach(
        "own-policy",
        "a user's anonymous policy and prophet, k = 2, order random",
        "1,000 copies",
        _own_policy,
    ),
    *(
        Reach(
            f"verify-{order}",
            f"verify the prophet and optimal online, k = 2, order {order}",
            f"{' + '.join(map(str, counts))} copies",
            partial(_verification, counts, order),
        )
        for counts, order in (((333, 333, 334), "given"), ((998, 1, 1), "random"))
    ),
    Reach("derive", "derive, one parameter, two outcomes, k = 2", "5 items", _derivation),
)
