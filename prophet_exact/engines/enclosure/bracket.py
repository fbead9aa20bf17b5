"""A value between two others, each of which can be enclosed to any width.

The bracket runs from the lower end of the one to the upper end of the other, so it is rigorous at
every stage. Finer enclosures narrow it, but never below the gap between the two values.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from prophet_exact.engines.enclosure.interval import Enclosure, is_within
from prophet_exact.problem.errors import OutOfTimeError, TooLargeError
from prophet_exact.problem.limits import Meter

# The value below is first enclosed to the tolerance, but no more finely than this. The value above
# costs less, and starts with a part of that width.
_FIRST_WIDTH, _PART_ABOVE = Fraction(1, 100), Fraction(1, 4)
# Neither is enclosed more finely than this part of the tolerance, and no refinement takes longer.
_FINEST_PART, _STEPS_PER_REFINEMENT = Fraction(1, 8), 8_000_000


@dataclass
class _End:
    """One of the two values, as far as it is known."""

    enclose: Callable[[Fraction], Enclosure]
    #: The relative width that was last asked for.
    width: Fraction
    bounds: Enclosure

    @property
    def spread(self) -> Fraction:
        return self.bounds.upper - self.bounds.lower

    def refine(self, meter: Meter) -> bool:
        """Halve the width. The result says whether that was within the limits."""
        self.width /= 2
        try:
            with meter.at_most(_STEPS_PER_REFINEMENT):
                lower, upper = self.enclose(self.width)
        except OutOfTimeError:
            raise
        except TooLargeError:
            return False
        self.bounds = Enclosure(max(self.bounds.lower, lower), min(self.bounds.upper, upper))
        return True


def first_widths(tolerance: Fraction) -> tuple[Fraction, Fraction]:
    """The widths that `bracket` first asks of the value below and of the value above."""
    width = max(tolerance, _FIRST_WIDTH)
    return width, width * _PART_ABOVE


def bracket(
    enclose_below: Callable[[Fraction], Enclosure],
    enclose_above: Callable[[Fraction], Enclosure],
    tolerance: Fraction,
    meter: Meter,
) -> Enclosure:
    """The bracket, within the tolerance if that can be reached. Each function takes a width.

    The wider of the two enclosures is refined until the bracket is within the tolerance, or neither
    can be refined, or the gap between them is seen to pass the tolerance and to be most of the
    bracket.
    """
    below, above = (
        _End(enclose, width, enclose(width))
        for enclose, width in zip(
            (enclose_below, enclose_above), first_widths(tolerance), strict=True
        )
    )
    refinable = [below, above]
    while True:
        outer = Enclosure(below.bounds.lower, above.bounds.upper)
        gap = above.bounds.lower - below.bounds.upper
        is_settled = gap > max(tolerance * below.bounds.upper, 2 * (below.spread + above.spread))
        refinable = [
            end for end in refinable if end.spread and end.width > tolerance * _FINEST_PART
        ]
        if is_within(outer, tolerance) or is_settled or not refinable:
            return outer
        widest = max(refinable, key=lambda end: end.spread)
        if not widest.refine(meter):
            refinable.remove(widest)
