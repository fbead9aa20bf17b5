"""A family at one point: its forms on symbols, and the checks of them on fractions."""

import copy
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache, partial
from typing import Any, TypeVar

from prophet_exact.analysis.arguments import read_arrival
from prophet_exact.analysis.results import ratio_of
from prophet_exact.analysis.sellers import Seller
from prophet_exact.analysis.study import STUDY, Study
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.constraints import constraint_kind
from prophet_exact.problem.errors import InputError, Undecided, located
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.models import model_kind
from prophet_exact.problem.numbers import Number, brief_text
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.points import is_rational
from prophet_exact.symbolic.algebra.refusals import RefusedError
from prophet_exact.symbolic.algebra.terms import variables
from prophet_exact.symbolic.deriving.definitions import Derivation
from prophet_exact.symbolic.deriving.own_steps import OwnSteps
from prophet_exact.symbolic.deriving.subjects import Subject
from prophet_exact.symbolic.deriving.witness import INFINITY, Form, Memory, Point, Region, Witness

_Study = TypeVar("_Study", bound=Study)

_MOST_ITEMS, _MOST_REGIONS = 1_000, 2_000
_FRAMES_PER_ITEM = 4


class Runs:
    """The variables are p0, p1 and so on, since a user's name may be a word of the solver's."""

    def __init__(
        self, subject: Subject, seller: Seller, arrival: Sequence[str] | None, limits: Limits
    ) -> None:
        self.subject, self._seller, self._arrival = subject, seller, arrival
        self._limits, self._report = replace(limits, progress=None), limits.progress
        #: The user's name for each variable.
        self.names = {f"p{index}": name for index, name in enumerate(subject.free)}
        self.ranges = [replace(subject.free[name], name=own) for own, name in self.names.items()]
        #: The user's policy, model and constraint, known once an instance was built.
        self.own_objects: list[object] = []
        self._regions, self._memory = 0, Memory()

    def describe(self, point: Point) -> str:
        """The point, in the user's names."""
        values = {self.names[own]: value for own, value in point.items()} | {
            **self.subject.settings
        }
        texts = (
            f"{name} = {value if isinstance(value, Irrational) else brief_text(value)}"
            for name, value in values.items()
        )
        return f"{self.subject.place}: at {', '.join(texts)}" if values else self.subject.place

    def _instance(self, values: Mapping[str, Number]) -> Instance:
        instance = self.subject.build({self.names[own]: value for own, value in values.items()})
        self.own_objects = [
            *([] if self._seller.own is None else [self._seller.own]),
            *([] if model_kind(instance.model) else [instance.model]),
            *([] if constraint_kind(instance.constraint) else [instance.constraint]),
        ]
        if len(instance.names) > _MOST_ITEMS:
            raise Undecided(f"closed forms are derived for at most {_MOST_ITEMS:,} items")
        return instance

    def _symbols(self) -> dict[str, Number]:
        return dict(zip(self.names, variables(" ".join(self.names)), strict=True))

    def validity(self, point: Point) -> Region:
        """Where, around this point, the numbers form an instance. Raises InputError if not here."""
        witness = Witness(point)
        with located(self.describe(point)):
            if is_rational(point):
                self._instance(point)
            with _following(witness, is_known_to_run=is_rational(point)):
                self._instance(self._symbols())
        return Region(point, witness.conditions, ())

    def region(self, point: Point) -> Region:
        """OPT, the seller's value and the ratio, as they are at this point and around it."""
        self._regions += 1
        if self._regions > _MOST_REGIONS:
            raise Undecided(f"the maxima change in more than {_MOST_REGIONS:,} places")
        if self._report is not None:
            self._report("deriving the pieces", self._regions, 0)
        witness = Witness(point, self._memory)
        with located(self.describe(point)):
            # The engines go first: a fault that they meet too is the input's, and not the symbols'.
            expected = self._by_engines(point) if is_rational(point) else None
            with _following(witness, is_known_to_run=expected is not None):
                prophet, value = self._watched(witness)
                ratio = ratio_of(prophet, value)
        forms = (
            Form.of(prophet),
            Form.of(value),
            INFINITY if isinstance(ratio, float) else Form.of(ratio),
        )
        if expected is not None:
            self._compare(forms, point, expected)
        return Region(point, witness.conditions, forms)

    def check(self, forms: Sequence[Form], point: Point) -> None:
        """Raise Undecided unless the engines give these forms' values at this rational point."""
        with located(self.describe(point)):
            self._compare(forms, point, self._by_engines(point))

    def _compare(self, forms: Sequence[Form], point: Point, expected: Sequence[Number]) -> None:
        for form, value in zip(forms, expected, strict=True):
            top, bottom = (polynomials.value_at(one, point) for one in form)
            if (top / bottom if bottom else float("inf")) != value:
                raise Undecided(
                    f"{self.describe(point)}: the engines give other values than the forms"
                )

    def _fresh_seller(self) -> Seller:
        """What one run stores on a user's policy must not reach the next."""
        with suppress(Exception):
            return replace(self._seller, own=copy.deepcopy(self._seller.own))
        return self._seller

    def _in_line(self, study: _Study) -> _Study:
        if self._arrival is not None:
            study.arrival = read_arrival(self._arrival, self._seller.order.name, study.market)
        return study

    def _by_engines(self, point: Point) -> list[Number]:
        study = self._in_line(Study(self._instance(point), self._limits))
        result = self._fresh_seller().evaluate(study)
        return [result.prophet, result.value, result.ratio]

    def _by_definitions(
        self, witness: Witness, values: Mapping[str, Number]
    ) -> tuple[Number, Number]:
        seller = self._fresh_seller()
        branches = (
            POLICIES[seller.against].branches if seller.own is None and not seller.is_online else ()
        )
        reads_gamma = any(
            one.divisor and one.divisor(0, 0) != one.divisor(1, 0) for one in branches
        )
        study = self._in_line(
            Derivation(witness, self._instance(values), self._limits, reads_gamma)
        )
        # A user's code is watched, so it must run every time.
        if not self.own_objects:
            study.revenue_and_sales = cache(partial(_recalled_sales, witness, study.market))
        token = STUDY.set(partial(Derivation, witness))
        try:
            return study.prophet().value, seller.value(study)
        finally:
            STUDY.reset(token)

    def _watched(self, witness: Witness) -> tuple[Number, Number]:
        """The run on symbols stands for a user's code only if fractions take the same steps."""
        if not self.own_objects:
            return self._by_definitions(witness, self._symbols())
        on_symbols, on_fractions = OwnSteps(self.own_objects), OwnSteps(self.own_objects)
        found: tuple[Number, Number] = on_symbols.call(
            self._by_definitions, witness, self._symbols()
        )
        if is_rational(witness.point):
            on_fractions.call(self._by_definitions, Witness(witness.point), witness.point)
            difference = on_symbols.difference(on_fractions)
        elif on_symbols.may_tell_types_apart():
            difference = "it may test a type or catch an exception at an irrational point"
        else:
            difference = None
        if difference is not None:
            raise Undecided(f"your code cannot be followed on symbols: {difference}")
        return found


def _recalled_sales(witness: Witness, market: Market, held: Held) -> Any:
    question = tuple((product.position, product.outcome) for product in held)
    return witness.recall(question, partial(market.revenue_and_sales, held))


@contextmanager
def _following(witness: Witness, is_known_to_run: bool) -> Iterator[None]:
    """Consult the witness. What fails on symbols alone is unknown, and no fault of the input."""
    depth = sys.getrecursionlimit()
    sys.setrecursionlimit(depth + _FRAMES_PER_ITEM * _MOST_ITEMS)
    try:
        with witness.consulted():
            yield
    except (InputError, RefusedError) as error:
        if witness.refusal is None and not is_known_to_run:
            raise
        cause = witness.refusal or error
        raise Undecided(f"your code cannot be followed on symbols: {cause}") from None
    finally:
        sys.setrecursionlimit(depth)
    if witness.refusal is not None:
        raise Undecided(f"your code cannot be followed on symbols: {witness.refusal}")
