"""Looking for counterexamples at seeded points, which needs neither symbols nor a solver."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from random import Random

from prophet_exact.problem.conditions import INDEPENDENT_EVALUATION
from prophet_exact.symbolic.conditions import draws
from prophet_exact.symbolic.conditions.bounded import Survey
from prophet_exact.symbolic.conditions.layout import Offered, RationalPoint
from prophet_exact.symbolic.conditions.results import Counterexample
from prophet_exact.symbolic.solvers.gate import Undecided

#: Small numbers come first, so that a counterexample is easy to read.
_STYLES = (draws.tidy, draws.tied, *draws.INTERIOR, draws.mixed, draws.mixed)
_POINTS_FOR_EACH_STYLE = 6
_ATTEMPTS_FOR_EACH_ITEM = 30
_SHORT_DENOMINATORS = (1, 4, 10, 100)


def seeded_point(survey: Survey, style: draws.Style, dice: Random) -> RationalPoint | None:
    """A point at which both outcomes of every item are allowed, if one turns up."""
    layout, is_allowed = survey.layout, survey.witness.is_allowed
    draw = partial(draws.draw, style=style, dice=dice)
    point = {name: draw(parameter) for name, parameter in layout.parameters.items()}
    for at in range(layout.size):
        names = [*layout.names(at).values(), *layout.second[at].values()]
        for _ in range(_ATTEMPTS_FOR_EACH_ITEM):
            with suppress(Undecided):
                if is_allowed(point, at, False) and is_allowed(point, at, True):
                    break
            point.update({name: draw(layout.parameters[name]) for name in names})
        else:
            return None
    return point


def _points(survey: Survey) -> Iterator[RationalPoint]:
    dice = Random(survey.layout.size)
    for style in _STYLES:
        for _ in range(_POINTS_FOR_EACH_STYLE):
            if (point := seeded_point(survey, style, dice)) is not None:
                yield point


def probe(survey: Survey, wanted: Collection[str]) -> dict[str, Counterexample]:
    """The counterexamples that turn up. One in fractions is preferred to an irrational one."""
    found: dict[str, Counterexample] = {}
    places: dict[str, tuple[RationalPoint, Offered, bool]] = {}
    for point in _points(survey):
        for offered in survey.sets():
            survey.gate.seconds_left()
            missing = [one for one in wanted if one not in found or not _is_rational(found[one])]
            for redrawn in (False, True)[: 1 + (INDEPENDENT_EVALUATION in missing)]:
                with suppress(Undecided):
                    examples = survey.witness.counterexamples(point, offered, redrawn, missing)
                    for condition, example in examples.items():
                        if condition not in found or _is_rational(example):
                            found[condition] = example
                            places[condition] = point, offered, redrawn
    return {
        condition: _shortened(survey, example, condition, *places[condition])
        for condition, example in found.items()
    }


def _shortened(
    survey: Survey,
    example: Counterexample,
    condition: str,
    point: RationalPoint,
    offered: Offered,
    redrawn: bool,
) -> Counterexample:
    """Shorten one number after another, for as long as the condition still fails."""
    witness, everyone = survey.witness, range(survey.layout.size)
    for name, value in point.items():
        for denominator in _SHORT_DENOMINATORS:
            if value.denominator <= denominator:
                break
            nearby = {**point, name: value.limit_denominator(denominator)}
            with suppress(Undecided):
                if witness.allows(nearby, everyone):
                    other = witness.counterexamples(nearby, offered, redrawn, [condition])
                    if other and _is_rational(other[condition]) >= _is_rational(example):
                        point, example = nearby, other[condition]
                        break
    return example


def _is_rational(example: Counterexample) -> bool:
    return isinstance(example.left, Fraction) and isinstance(example.right, Fraction)
