"""The random utility model with independent, piecewise uniform utilities."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import Any, NamedTuple

from prophet_exact.problem.conditions import WEAK
from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.models.base import ChoiceModel
from prophet_exact.problem.models.declaration import ModelDeclaration, declares
from prophet_exact.problem.models.structures import HighestUtility
from prophet_exact.problem.numbers import Number, as_exact, brief_text, exact_text
from prophet_exact.problem.parameters import PROBABILITY, Parameter, check_total, read_parameters
from prophet_exact.problem.product import Product


class Piece(NamedTuple):
    """With this probability the utility is uniform on [low, high]: a point if they are equal."""

    probability: Number
    low: Number
    high: Number


_PIECE_PARAMETERS = (PROBABILITY, Parameter("low", low=None), Parameter("high", low=None))


class UtilityParameter(Parameter):
    """A list of pieces, each a mapping or a (probability, low, high) triple."""

    def read(self, value: Any) -> tuple[Piece, ...]:
        if not isinstance(value, list | tuple) or not value:
            raise InputError("expected a list of pieces, each with probability, low and high")
        pieces = []
        for number, entry in enumerate(value, start=1):
            with located(f"piece {number}"):
                pieces.append(_read_piece(entry))
        check_total(as_exact(piece.probability) for piece in pieces)
        return tuple(pieces)

    def write(self, value: Any) -> list[dict[str, str]]:
        return [dict(zip(Piece._fields, map(exact_text, piece), strict=True)) for piece in value]


def _read_piece(entry: Any) -> Piece:
    if isinstance(entry, tuple) and len(entry) == len(Piece._fields):
        entry = dict(zip(Piece._fields, entry, strict=True))
    if not isinstance(entry, Mapping):
        raise InputError("expected the keys probability, low and high")
    piece = Piece(**read_parameters(_PIECE_PARAMETERS, entry))
    if piece.low > piece.high:
        raise InputError(f"low {brief_text(piece.low)} is above high {brief_text(piece.high)}")
    return piece


def _point_masses(product: Product) -> list[Number]:
    return [piece.low for piece in product.utility if piece.low == piece.high]


@declares(
    ModelDeclaration(
        proved_conditions=WEAK,
        structure=HighestUtility(attrgetter("outside"), attrgetter("utility")),
        ignores_unoffered=True,
        tie_levels=_point_masses,
    )
)
class RUM(ChoiceModel):
    """The random utility model: utilities are independent, and the highest wins.

    Each outcome has a `utility`, a list of pieces (probability, low, high). With that probability
    the utility is uniform on [low, high], which is a point if the two are equal. Ties go to the
    item listed first, and the outside option loses them.

    Parameters
    ----------
    outside : number
        The fixed utility of buying nothing. It may be negative.

    Examples
    --------
    >>> import prophet_exact as px
    >>> mug = px.Item("mug", [px.Outcome(1, 8, utility=[(1, 0, 4)])])
    >>> px.prophet(px.Instance(px.RUM(outside=1), [mug])).value
    Fraction(6, 1)
    """

    model_parameters = (Parameter("outside", low=None),)
    outcome_parameters = (UtilityParameter("utility"),)
    outside: Number

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number | int:
        rivals = [other for other in offered if other.position != product.position]
        total: Number | int = 0
        for chance, low, high in product.utility:
            if high < self.outside:
                continue
            if low == high:
                for rival in rivals:
                    chance = chance * beaten_at(rival, low, product.position < rival.position)
                total = total + chance
            else:
                area = _integral(rivals, max(low, self.outside), high)
                total = total + chance * area / (high - low)
        return total


def beaten_at(rival: Product, level: Number, ties_too: bool) -> Number | int:
    """The chance that the rival's utility is below `level`, or at it if `ties_too`."""
    total: Number | int = 0
    for chance, low, high in rival.utility:
        if high < level or (high == level and (ties_too or low < high)):
            total = total + chance
        elif low < level:
            total = total + chance * (level - low) / (high - low)
    return total


def _integral(rivals: Sequence[Product], start: Number, end: Number) -> Number | int:
    """The integral over [start, end] of the product of the rivals' distribution functions."""
    edges = [
        edge for rival in rivals for piece in rival.utility for edge in (piece.low, piece.high)
    ]
    cuts = [start, *sorted(edge for edge in edges if start < edge < end), end]
    total: Number | int = 0
    for left, right in pairwise(cuts):
        if left == right:
            continue
        # Between two cuts each distribution function is linear in t = (x - left)/(right - left).
        coefficients = [right - left]
        for rival in rivals:
            base = beaten_at(rival, left, ties_too=True)
            rise = beaten_at(rival, right, ties_too=False) - base
            coefficients = [
                same * base + lower * rise
                for same, lower in zip([*coefficients, 0], [0, *coefficients], strict=True)
            ]
        total = total + sum(term / power for power, term in enumerate(coefficients, start=1))
    return total
