"""The real instances on which a user's model is checked exactly before any "proved".

Besides unrelated items they hold what symbols do not model: copies, which share their very
objects, equal numbers that are distinct objects, missing sizes, and keys such as `category`.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.parameters import Parameter
from prophet_exact.symbolic.conditions import draws
from prophet_exact.symbolic.conditions.bounded import SymbolicMarket
from prophet_exact.symbolic.conditions.layout import Layout, RationalPoint
from prophet_exact.symbolic.conditions.probes import seeded_point

_DISTRIBUTIONS = (draws.often_tied, *draws.INTERIOR, draws.mixed)
#: Further items have one outcome each, so that the realisations stay few.
_MOST_RANDOM_ITEMS = 3


@dataclass(frozen=True)
class Variant:
    """How the numbers of a point are made into an instance."""

    #: The first item has up to this many copies, which take the place of the items after it.
    copies: int = 1
    #: Whether the second item has the numbers of the first, as distinct objects.
    repeats_values: bool = False
    #: A letter for each item in turn, from which its optional keys are made. "-" leaves them out.
    labels: str = "-"
    has_sizes: bool = True


_VARIANTS = (
    Variant(copies=_MOST_RANDOM_ITEMS, has_sizes=False),
    Variant(copies=2, labels="ab"),
    Variant(repeats_values=True, labels="abb"),
    Variant(labels="a"),
    Variant(labels="a-", has_sizes=False),
)


def seeded_plans(symbolic_market: SymbolicMarket) -> Iterator[tuple[RationalPoint, Variant]]:
    """Each seeded point as it is, and then some of them in variants."""
    rng = Random(-symbolic_market.layout.size)
    drawn = [seeded_point(symbolic_market, distribution, rng) for distribution in _DISTRIBUTIONS]
    # Where `violation` allows little, the points of the paths still serve.
    replayed = symbolic_market.replays.points
    points = [*filter(None, drawn), *rng.sample(replayed, min(len(replayed), 2))]
    yield from ((point, Variant()) for point in points)
    if points:
        # A 0 would hide most of what a variant changes.
        points.sort(key=lambda point: list(point.values()).count(Fraction(0)))
        yield from ((points[0], variant) for variant in _VARIANTS)
        # Where copies go wrong, large numbers can push φ above 1, and so refute nothing.
        smallest = min(points, key=lambda point: (0 in point.values(), max(point.values())))
        yield smallest, Variant(copies=2)


def seeded_instance(layout: Layout, point: RationalPoint, variant: Variant) -> Instance:
    """An instance of `layout.size` items, counting copies. Raises InputError if it is invalid."""
    copies = min(variant.copies, layout.size)
    items = []
    for index, position in enumerate([0, *range(copies, layout.size)]):
        source = 0 if variant.repeats_values and position == 1 else position
        fixed: dict[str, object] = {**_new_objects(point, layout.fixed[source])}
        label = variant.labels[index % len(variant.labels)]
        if label != "-":
            fixed |= {key.name: example_value(key, label) for key in layout.optional_keys}
        outcomes = _outcomes(layout, point, source, variant.has_sizes)
        items.append(Item(str(index + 1), outcomes, count=1 if position else copies, **fixed))
    return Instance(layout.model(point), items)


def _outcomes(
    layout: Layout, point: RationalPoint, position: int, has_sizes: bool
) -> list[Outcome]:
    first = _new_objects(point, layout.first[position])
    second = _new_objects(point, layout.second[position])
    if position >= _MOST_RANDOM_ITEMS:
        first["probability"] = Fraction(1)
    second["probability"] = 1 - first["probability"]
    if not has_sizes:
        del first["size"], second["size"]
    return [Outcome(**first), Outcome(**second)]


def _new_objects(point: RationalPoint, variables: dict[str, str]) -> dict[str, Fraction]:
    """The value of each parameter, as an object that nothing else shares."""
    return {key: Fraction(*point[name].as_integer_ratio()) for key, name in variables.items()}


def example_value(key: Parameter, label: str) -> object:
    """A value that the optional key accepts: a name, or a list of two. Labels keep them apart."""
    for value in (label, [label, "z"]):
        with suppress(InputError):
            key.read(value)
            return value
    raise NotImplementedError(f"no example is known of an item's {key.name}")
