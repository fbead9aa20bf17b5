"""Small instances that lie on the boundaries: ties, zeros, and sizes at each edge of a class."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from prophet_exact.symbolic.solvers.gate import Undecided

#: An instance as a file holds it, which both the engines and the checker read.
Document: TypeAlias = dict[str, Any]


class _Demand(NamedTuple):
    """The numbers that only one model reads, which turn an item list into an instance of it."""

    model_parameters: Mapping[str, str]
    #: Four demands, of which an outcome names one by its index. The first two tie wherever the
    #: model has ties, and the last never sells.
    outcomes: Sequence[Mapping[str, object]]
    #: Keys of the item itself, such as a shadow attraction. An item gets them only if all of its
    #: outcomes can sell.
    item_parameters: Mapping[str, str] = {}


def _attractions(*values: str) -> list[dict[str, str]]:
    return [{"attraction": value} for value in values]


def _fares(*pairs: str) -> list[dict[str, str]]:
    """LCF demands, each from the text "fare consideration"."""
    return [dict(zip(("fare", "consideration"), pair.split(), strict=True)) for pair in pairs]


def _utility(*pieces: str) -> dict[str, object]:
    """A RUM demand, with each piece from the text "probability low high"."""
    keys = ("probability", "low", "high")
    return {"utility": [dict(zip(keys, piece.split(), strict=True)) for piece in pieces]}


#: For each model: ordinary demand, and then demand in which a product on its own always sells.
_DEMANDS = {
    "mnl": [
        _Demand({"outside": "1"}, _attractions("1", "1/2", "3", "0")),
        _Demand({"outside": "0"}, _attractions("1", "1/2", "3", "0")),
    ],
    "gam": [
        _Demand({"outside": "1"}, _attractions("1", "1/2", "3", "0"), {"shadow": "1/2"}),
        _Demand({"outside": "0"}, _attractions("1", "1/2", "3", "0")),
    ],
    "lcf": [
        _Demand({}, _fares("2 1/2", "2 1/3", "1 3/4", "3 0")),
        _Demand({}, _fares("2 1", "2 1", "1 1", "3 0")),
    ],
    "rum": [
        _Demand(
            {"outside": "1"},
            [
                _utility("1/2 2 2", "1/2 0 0"),
                _utility("1/3 2 2", "1/3 1 1", "1/3 0 0"),
                _utility("1 0 3"),
                _utility("1 0 0"),
            ],
        ),
        _Demand(
            {"outside": "1"},
            [_utility("1 1 1"), _utility("1 1 1"), _utility("1 1 2"), _utility("1 0 1")],
        ),
    ],
    "additive": [_Demand({}, [{}] * 4)],
}
_NEVER_SELLS = 3

#: With this budget, a size of 3 is the last small one, 4 is large, 6 fills it and 7 never fits.
_BUDGET = 6
_CONSTRAINTS: dict[str, list[Document]] = {
    "none": [{}],
    "cardinality": [{"k": 1}, {"k": 2}],
    "knapsack": [{"budget": _BUDGET}],
    "categories": [{"limits": {"x": 1, "y": 1}}, {"limits": {"x": 2, "y": 1}}],
}

#: Each item is its category, and its outcomes as (probability, revenue, size, index of a demand).
_ItemList: TypeAlias = Sequence[tuple[str, Sequence[tuple[str, int, int, int]]]]
_ITEM_LISTS: dict[str, _ItemList] = {
    "ties": [
        ("x", [("1", 2, 3, 0)]),
        ("x", [("1/2", 2, 3, 1), ("1/2", 6, 4, 1)]),
        ("y", [("1/2", 1, 0, 0), ("1/2", 12, 1, 2)]),
    ],
    "edges": [
        ("y", [("1/2", 4, 6, 1), ("1/2", 9, 7, 0)]),
        ("x", [("2/3", 3, 2, 0), ("1/3", 8, 0, _NEVER_SELLS), ("0", 99, 1, 2)]),
        ("x", [("1", 3, 4, 2)]),
    ],
    "jackpot": [
        ("x", [("1", 1, 3, 2)]),
        ("y", [("1", 2, 1, 1)]),
        ("x", [("1/4", 100, 3, 0), ("3/4", 0, 3, 0)]),
    ],
    "copies": [("x", [("1/2", 4, 2, 0), ("1/2", 3, 4, 1)])] * 2 + [("x", [("1", 4, 3, 0)])],
    "nothing": [("x", [("1", 0, 0, 0)]), ("y", [("1", 0, 6, 2)])],
}


def boundary_instances(model: str, constraint: str) -> Iterator[tuple[str, Document]]:
    """The instances for these kinds of model and constraint, each with a title for messages."""
    if model not in _DEMANDS or constraint not in _CONSTRAINTS:
        raise Undecided(f"no boundary instances are listed for {model} under {constraint}")
    demands, limits = _DEMANDS[model], _CONSTRAINTS[constraint]
    cases = [(title, demands[0]) for title in _ITEM_LISTS]
    cases += [(title, demand) for demand in demands[1:] for title in ("ties", "jackpot")]
    for number, (title, demand) in enumerate(cases):
        # The instances take the constraint's limits in turn.
        yield (
            f"boundary instance {number + 1} ({title}) of {model} under {constraint}",
            {
                "model": {"kind": model, **demand.model_parameters},
                "constraint": {"kind": constraint, **limits[(number + 1) % len(limits)]},
                "items": _items(_ITEM_LISTS[title], demand),
            },
        )


def _items(item_list: _ItemList, demand: _Demand) -> list[Document]:
    items: list[Document] = []
    for category, outcomes in item_list:
        listed = [
            {"probability": chance, "revenue": revenue, "size": size, **demand.outcomes[index]}
            for chance, revenue, size, index in outcomes
        ]
        sells = all(index != _NEVER_SELLS for *_, index in outcomes)
        fixed = demand.item_parameters if sells else {}
        name = f"item{len(items) + 1}"
        items.append({"name": name, "category": category, "outcomes": listed, **fixed})
    return items
