"""The bar of any piece of code that decides on an offer: the revenue at which its answer turns.

The revenues from 0 up are split into points, at which the code is asked directly, and the open
intervals between them, on each of which one run on an `Affine` number gives its answer. So the bar
is exact, and is known to be the only turn. Where that cannot be done, no bar is given.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from prophet_exact.policies.affine import Affine, NotAffine, Trace
from prophet_exact.problem.errors import InputError, located, quoted
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import brief_text
from prophet_exact.problem.offers import at_revenue, listed_by_revenue, require_valid
from prophet_exact.problem.product import Product

# A loop that counts the revenue down has infinitely many paths.
_MOST_INTERVALS = 10_000


class Bar(NamedTuple):
    """Offers above `revenue` are kept, and those below it are dropped. With None, all are."""

    revenue: Fraction | None
    #: Whether an offer of exactly that revenue is kept.
    inclusive: bool = False


def traced_bar(market: Market, offer: Product, keeps: Callable[[Product], bool]) -> Bar:
    """The bar of `keeps` among the offers that differ from this one in their revenue alone.

    Raises InputError, with the reason, if there is no single bar or it cannot be found exactly.
    """
    bar = Bar(None)
    with located(f"item {quoted(offer.name)}: no bar can be given"):
        for place, kept in _answers(market, offer, keeps):
            if kept and bar.revenue is None:
                bar = place
            elif not kept and bar.revenue is not None:
                raise InputError(
                    f"the offer is kept {_described(bar)}, and dropped {_described(place)}, so the "
                    "answer does not turn just once, from dropping to keeping"
                )
    return bar


def _described(place: Bar) -> str:
    assert place.revenue is not None
    return f"{'at' if place.inclusive else 'just above'} a revenue of {brief_text(place.revenue)}"


def _answers(
    market: Market, offer: Product, keeps: Callable[[Product], bool]
) -> Iterator[tuple[Bar, bool]]:
    """The answer on each point and interval, rising, with the bar that would begin there."""
    listed = listed_by_revenue(market, offer)

    def answer(product: Product) -> bool:
        require_valid(market, product)
        return keeps(product)

    def answer_at(revenue: Fraction) -> bool:
        with located(f"at a revenue of {brief_text(revenue)}"):
            return answer(listed.get(revenue) or at_revenue(offer, revenue))

    start = Fraction(0)
    for _ in range(_MOST_INTERVALS):
        yield Bar(start, inclusive=True), answer_at(start)
        trace = Trace(start)
        # A listed outcome shows its index and its probability, which the code may read.
        for revenue in listed:
            trace.cut_at(revenue)
        with suppress(NotAffine), located(f"just above a revenue of {brief_text(start)}"):
            kept = answer(at_revenue(offer, Affine(trace, Fraction(0), Fraction(1))))
        # Code that asks for a number's type would take another path on the stand-in.
        inside = start + 1 if trace.end is None else (start + trace.end) / 2
        if trace.failure is None and kept != answer_at(inside):
            trace.failure = "answers differently for a fraction and for a number that stands for it"
        if trace.failure is not None:
            raise InputError(
                f"your code {trace.failure}; a bar is found only where the revenue is added to, "
                "multiplied by exact constants, and compared"
            )
        yield Bar(start), kept
        if trace.end is None:
            return
        start = trace.end
    raise InputError(f"your code compares the revenue with over {_MOST_INTERVALS:,} numbers")
