"""One run of a model's code, on symbols or at a point, with a record of what it did."""

import numbers
from collections.abc import Callable, Collection, Iterator, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, Literal, TypeAlias, cast

from prophet_exact.problem.conditions import (
    INDEPENDENT_EVALUATION,
    Phi,
    Requirement,
    requirements,
)
from prophet_exact.problem.numbers import STAY_EXACT, Number, read_number
from prophet_exact.problem.product import Product, UnseenProduct
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.intervals import Real, every_comparison_settled
from prophet_exact.symbolic.algebra.refusals import TEXT, USE_EXACT_FUNCTIONS
from prophet_exact.symbolic.algebra.terms import refuse, term
from prophet_exact.symbolic.conditions.labels import ReplayedName
from prophet_exact.symbolic.conditions.layout import Layout, Offered, Point, RealisedMarket
from prophet_exact.symbolic.conditions.model_state import PHI, VIOLATION
from prophet_exact.symbolic.conditions.products import (
    SymbolicProduct,
    WatchedProduct,
    recording_reads,
)
from prophet_exact.symbolic.conditions.results import PROBABILITIES
from prophet_exact.symbolic.conditions.tracing import Trace

#: symbols: on variables and placeholder labels. Steps are traced, and caches are bypassed.
#: replay: the same on numbers, with real products that have no optional key.
#: plain: on numbers, with no tracing.
#: labelled: plain, but with placeholder labels.
#: floats: plain, but the code may return a float.
Mode: TypeAlias = Literal["symbols", "replay", "plain", "labelled", "floats"]


class ModelRun:
    """Evaluates φ and `violation` at one point, or on symbols if the point is None.

    Each offered set gets a new model, and whatever the code remembers is undone afterwards. With
    `hides_unoffered`, an item that is not offered is shown without its outcome.
    """

    def __init__(
        self,
        layout: Layout,
        point: Point | None = None,
        mode: Mode = "plain",
        *,
        hides_unoffered: bool = False,
    ) -> None:
        self._layout, self._point, self._hides_unoffered = layout, point, hides_unoffered
        self._mode = "symbols" if point is None else mode
        self._is_traced = layout.is_users_code and self._mode in ("symbols", "replay")
        self._reads: set[tuple[int, str]] = set()
        self.trace = Trace()
        #: Everything that the code returned, in order. The mode decides the type of these numbers.
        self.answers: list[Any] = []
        #: Whether φ read the outcome of an item that was not offered.
        self.reads_unoffered = False

    def _product(self, position: int, redrawn: bool, method: str) -> Product:
        """One item with its first or second outcome, in the form that the mode asks for."""
        own = self._layout.attributes(self._point, position, redrawn)
        if self._mode in ("symbols", "labelled"):
            return SymbolicProduct(**own | self._layout.labels(position, method))
        if self._mode != "replay":
            return WatchedProduct(**own)
        if not self._layout.reach[method].has_text:  # Only then may a name be a key.
            own["name"] = ReplayedName(own["name"])
        return Product(**own)

    def _unseen(self, product: Product) -> UnseenProduct:
        """An item that is not offered, as the engines show it unless `reads_unoffered` is set."""
        known = self._layout.known_unoffered
        return UnseenProduct(**{key: value for key, value in vars(product).items() if key in known})

    def _call(self, method: Callable[..., Any], *arguments: Any) -> Any:
        """Call a method of the model, and record its reads and, if the mode asks, its steps."""
        try:
            with recording_reads(self._reads), every_comparison_settled():
                if self._is_traced:
                    return self.trace.call(method, *arguments)
                return method(*arguments)
        finally:
            self._layout.attributes_read.update(name for _, name in self._reads)

    def _share(self, method: Callable[..., Any], *arguments: Any) -> Number:
        """One value of φ, checked to be a number that this mode accepts."""
        share = self._call(method, *arguments)
        if self._mode == "symbols":
            share = term(share) if self.trace.text_at is None else refuse(TEXT)
        elif isinstance(share, numbers.Rational):
            share = Fraction(share) if isinstance(share, bool) else read_number(share)
        elif not (isinstance(share, Irrational | Real) or self._mode == "floats"):
            found = f"it returned a {type(share).__name__}"
            raise TypeError(f"{found}; {STAY_EXACT}; {USE_EXACT_FUNCTIONS}")
        self.answers.append(share)
        return cast(Number, share)  # An irrational value has a Fraction's arithmetic too.

    def shares(self, products: Sequence[Product], offered: Offered) -> dict[int | None, Number]:
        """φ of each offered position, and under None that of the outside option."""
        layout = self._layout
        if self._hides_unoffered:
            products = [
                product if product.position in offered else self._unseen(product)
                for product in products
            ]
        self._reads.clear()
        with layout.model_state.restoring(without_caches=self._is_traced):
            shares = RealisedMarket(layout.model(self._point), products).shares(
                offered, self._share
            )
        self.reads_unoffered |= any(
            position not in offered and name not in layout.known_unoffered
            for position, name in self._reads
        )
        return shares

    def phi(self, redrawn: Collection[int] = ()) -> Phi:
        """φ, where the items in `redrawn` take their second outcome."""
        products = [
            self._product(position, position in redrawn, PHI)
            for position in range(self._layout.size)
        ]
        shares = cache(lambda offered: self.shares(products, offered))
        return lambda item, offered: shares(offered)[item]

    def requirements(self, offered: Offered, redrawn: bool) -> list[Requirement]:
        """What the conditions ask at one set.

        If `redrawn`, that is Condition 1: φ stays the same when the other items take their second
        outcome. Otherwise it is the other four conditions, and that no chance is negative.
        """
        return list(self._requirements(offered, redrawn))

    def _requirements(self, offered: Offered, redrawn: bool) -> Iterator[Requirement]:
        phi = self.phi()
        if redrawn:
            other = self.phi(self._layout.others(offered))
            for item in offered:
                sides = phi(item, offered), other(item, offered)
                yield Requirement(INDEPENDENT_EVALUATION, item, offered, None, *sides, equal=True)
        else:
            for option in (*offered, None):
                yield Requirement(
                    PROBABILITIES, option, offered, None, phi(option, offered), Fraction(0)
                )
            yield from requirements(phi, offered)

    def is_rejected(self, position: int, redrawn: bool) -> bool:
        """Whether the model's `violation` rejects one item's first or second outcome."""
        layout = self._layout
        if not layout.has_violation:
            return False
        product = self._product(position, redrawn, VIOLATION)
        with layout.model_state.restoring(without_caches=self._is_traced):
            cause = self._call(layout.model(self._point).violation, product)
        # A number may appear in the message, as long as its text decides nothing.
        is_message = isinstance(cause, str) and cause and not self.trace.decides_after_text()
        if self.trace.text_at is not None and not is_message:
            refuse(TEXT)
        self.answers.append(Fraction(bool(cause)))
        return bool(cause)
