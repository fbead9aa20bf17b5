"""Looking for counterexamples at seeded points, which needs neither symbols nor a solver."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from random import Random

from prophet_exact.problem.conditions import INDEPENDENT_EVALUATION
from prophet_exact.symbolic.conditions import draws
from prophet_exact.symbolic.conditions.bounded import SymbolicMarket
from prophet_exact.symbolic.conditions.layout import Offered, RationalPoint
from prophet_exact.symbolic.conditions.results import Counterexample
from prophet_exact.symbolic.solvers.gate import Undecided

#: Small numbers come first, so that a counterexample is easy to read.
_DISTRIBUTIONS = (draws.simple, draws.often_tied, *draws.INTERIOR, draws.mixed, draws.mixed)
_POINTS_FOR_EACH_DISTRIBUTION = 6
_ATTEMPTS_FOR_EACH_ITEM = 30
_SHORT_DENOMINATORS = (1, 4, 10, 100)


def seeded_point(
    symbolic_market: SymbolicMarket, distribution: draws.Distribution, rng: Random
) -> RationalPoint | None:
    """A point at which `violation` accepts both outcomes of every item, if one is found."""
    layout, is_allowed = symbolic_market.layout, symbolic_market.evaluator.is_allowed
    draw = partial(draws.draw, distribution=distribution, rng=rng)
    point = {name: draw(parameter) for name, parameter in layout.parameters.items()}
    for position in range(layout.size):
        names = [*layout.names(position).values(), *layout.second[position].values()]
        for _ in range(_ATTEMPTS_FOR_EACH_ITEM):
            with suppress(Undecided):
                if is_allowed(point, position, False) and is_allowed(point, position, True):
                    break
            point.update({name: draw(layout.parameters[name]) for name in names})
        else:
            return None
    return point


def _points(symbolic_market: SymbolicMarket) -> Iterator[RationalPoint]:
    rng = Random(symbolic_market.layout.size)
    for distribution in _DISTRIBUTIONS:
        for _ in range(_POINTS_FOR_EACH_DISTRIBUTION):
            if (point := seeded_point(symbolic_market, distribution, rng)) is not None:
                yield point


def probe(symbolic_market: SymbolicMarket, wanted: Collection[str]) -> dict[str, Counterexample]:
    """A counterexample to each wanted condition that fails at some seeded point.

    One whose sides are fractions is preferred to an irrational one.
    """
    found: dict[str, Counterexample] = {}
    places: dict[str, tuple[RationalPoint, Offered, bool]] = {}
    for point in _points(symbolic_market):
        for offered in symbolic_market.sets():
            symbolic_market.gate.seconds_left()
            missing = [
                name for name in wanted if name not in found or not _is_rational(found[name])
            ]
            for redrawn in (False, True) if INDEPENDENT_EVALUATION in missing else (False,):
                with suppress(Undecided):
                    examples = symbolic_market.evaluator.counterexamples(
                        point, offered, redrawn, missing
                    )
                    for condition, example in examples.items():
                        if condition not in found or _is_rational(example):
                            found[condition] = example
                            places[condition] = point, offered, redrawn
    return {
        condition: _shortened(symbolic_market, example, condition, *places[condition])
        for condition, example in found.items()
    }


def _shortened(
    symbolic_market: SymbolicMarket,
    example: Counterexample,
    condition: str,
    point: RationalPoint,
    offered: Offered,
    redrawn: bool,
) -> Counterexample:
    """The counterexample in smaller denominators.

    Each variable in turn is rounded to the shortest nearby fraction at which the condition still
    fails.
    """
    evaluator, everyone = symbolic_market.evaluator, range(symbolic_market.layout.size)
    for name, value in point.items():
        for denominator in _SHORT_DENOMINATORS:
            if value.denominator <= denominator:
                break
            nearby = {**point, name: value.limit_denominator(denominator)}
            with suppress(Undecided):
                if evaluator.allows(nearby, everyone):
                    other = evaluator.counterexamples(nearby, offered, redrawn, [condition])
                    if other and _is_rational(other[condition]) >= _is_rational(example):
                        point, example = nearby, other[condition]
                        break
    return example


def _is_rational(example: Counterexample) -> bool:
    return isinstance(example.left, Fraction) and isinstance(example.right, Fraction)
