"""Runs of a family at one point: on symbols for the forms, and on fractions to check them."""

import copy
import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from typing import TypeVar

from prophet_exact.analysis.arguments import read_arrival
from prophet_exact.analysis.results import Ratio, ratio_of
from prophet_exact.analysis.sellers import Seller
from prophet_exact.analysis.study import STUDY, Study
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.constraints import constraint_kind
from prophet_exact.problem.errors import InputError, Undecided, located
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.models import model_kind
from prophet_exact.problem.numbers import Number, as_exact, brief_text
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.points import is_rational
from prophet_exact.symbolic.algebra.refusals import RefusedError
from prophet_exact.symbolic.algebra.terms import variables
from prophet_exact.symbolic.deriving.definitions import Derivation
from prophet_exact.symbolic.deriving.own_steps import OwnSteps
from prophet_exact.symbolic.deriving.parametric import ParametricInstance
from prophet_exact.symbolic.deriving.path_conditions import PathOracle, RunCache, SymbolicRun
from prophet_exact.symbolic.deriving.real_line import RealInterval
from prophet_exact.symbolic.deriving.signs import INFINITY, Point, RationalFunction

_Study = TypeVar("_Study", bound=Study)

_MOST_ITEMS, _MOST_RUNS = 1_000, 2_000
# The search over the almighty adversary's orders recurses once for each item.
_FRAMES_PER_ITEM = 4


class FamilyRunner:
    """Evaluates one seller on one family, at any point of the free parameters.

    In points and formulas the parameters are the variables p0, p1 and so on, since a user's name
    may be a reserved word of the solver.
    """

    def __init__(
        self,
        family: ParametricInstance,
        seller: Seller,
        arrival: Sequence[str] | None,
        limits: Limits,
    ) -> None:
        self.family, self._seller, self._arrival = family, seller, arrival
        self._limits, self._report_progress = replace(limits, progress=None), limits.progress
        #: The user's name for each variable.
        self.names = {f"p{index}": name for index, name in enumerate(family.free)}
        self.ranges = [
            RealInterval(variable, free.low, free.high, free.low_included, free.high_included)
            for variable, free in zip(self.names, family.free.values(), strict=True)
        ]
        #: Those of the policy, the model and the constraint that are the user's own code. They
        #: are known once an instance has been built.
        self.own_objects: list[object] = []
        self._runs_made, self._cache = 0, RunCache()

    def _place(self, point: Point) -> str:
        """The family and the point in the user's names, for a message."""
        values = {self.names[variable]: value for variable, value in point.items()}
        values.update(self.family.settings)
        texts = (
            f"{name} = {value if isinstance(value, Irrational) else brief_text(value)}"
            for name, value in values.items()
        )
        return f"{self.family.place}: at {', '.join(texts)}" if values else self.family.place

    def _instance(self, values: Mapping[str, Number]) -> Instance:
        named = {self.names[variable]: value for variable, value in values.items()}
        instance = self.family.build(named)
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

    def validate_at(self, point: Point) -> SymbolicRun:
        """A run that only builds the instance, so its path condition says where that is valid.

        Raises InputError if the numbers at the point itself form no instance.
        """
        oracle = PathOracle(point)
        with located(self._place(point)):
            if is_rational(point):
                self._instance(point)
            with _on_symbols(oracle, ran_on_fractions=is_rational(point)):
                self._instance(self._symbols())
        return SymbolicRun(point, oracle.path_condition, ())

    def run_at(self, point: Point) -> SymbolicRun:
        """A run that gives OPT, the seller's value and their ratio."""
        self._runs_made += 1
        if self._runs_made > _MOST_RUNS:
            raise Undecided(f"the maxima change in more than {_MOST_RUNS:,} places")
        if self._report_progress is not None:
            self._report_progress("deriving the pieces", self._runs_made, 0)
        oracle = PathOracle(point, self._cache)
        with located(self._place(point)):
            # The engines go first: a fault that they meet too is the input's, and not the symbols'.
            expected = self._by_engines(point) if is_rational(point) else None
            with _on_symbols(oracle, ran_on_fractions=expected is not None):
                prophet, value = self._by_traced_definitions(oracle)
                ratio = ratio_of(as_exact(prophet), as_exact(value))
        forms = (
            RationalFunction.of(prophet),
            RationalFunction.of(value),
            INFINITY if isinstance(ratio, float) else RationalFunction.of(ratio),
        )
        if expected is not None and is_rational(point):
            self._compare(forms, point, expected)
        return SymbolicRun(point, oracle.path_condition, forms)

    def check(self, forms: Sequence[RationalFunction], point: Mapping[str, Fraction]) -> None:
        """Raise Undecided unless the engines give these forms' values at this point."""
        with located(self._place(point)):
            self._compare(forms, point, self._by_engines(point))

    def _compare(
        self,
        forms: Sequence[RationalFunction],
        point: Mapping[str, Fraction],
        expected: Sequence[Ratio | None],
    ) -> None:
        for form, value in zip(forms, expected, strict=True):
            top, bottom = (polynomials.value_at(part, point) for part in form)
            if (top / bottom if bottom else math.inf) != value:
                raise Undecided(
                    f"{self._place(point)}: the engines give other values than the forms"
                )

    def _fresh_seller(self) -> Seller:
        """The seller with a copy of a user's policy: what a run stores must not reach the next."""
        with suppress(Exception):
            return replace(self._seller, own=copy.deepcopy(self._seller.own))
        return self._seller

    def _with_arrival(self, study: _Study) -> _Study:
        if self._arrival is not None:
            study.arrival = read_arrival(self._arrival, self._seller.order.name, study.market)
        return study

    def _by_engines(self, point: Mapping[str, Fraction]) -> list[Ratio | None]:
        study = self._with_arrival(Study(self._instance(point), self._limits))
        result = self._fresh_seller().evaluate(study)
        return [result.prophet, result.value, result.ratio]

    def _by_definitions(
        self, oracle: PathOracle, values: Mapping[str, Number]
    ) -> tuple[Number, Number]:
        """OPT and the seller's value, where the variables are these symbols or fractions."""
        seller = self._fresh_seller()
        study = Derivation(oracle, self._instance(values), self._limits, _reads_gamma(seller))
        self._with_arrival(study)
        # A user's code is traced, so it must run every time.
        if not self.own_objects:
            study.revenue_and_sales = cache(partial(_shared_revenue, oracle, study.market))
        # A policy's `prepare` may call the public functions, which must then work on symbols too.
        token = STUDY.set(partial(Derivation, oracle))
        try:
            return study.prophet().value, seller.value(study)
        finally:
            STUDY.reset(token)

    def _by_traced_definitions(self, oracle: PathOracle) -> tuple[Number, Number]:
        """`_by_definitions` on symbols, with a check that a user's code treats them as fractions.

        The code could tell the two apart, by a test of types for example, and no path condition
        would show that. So it must take the same steps on the fractions of the oracle's point.
        """
        if not self.own_objects:
            return self._by_definitions(oracle, self._symbols())
        on_symbols, on_fractions = OwnSteps(self.own_objects), OwnSteps(self.own_objects)
        found: tuple[Number, Number] = on_symbols.call(
            self._by_definitions, oracle, self._symbols()
        )
        if is_rational(oracle.point):
            on_fractions.call(self._by_definitions, PathOracle(oracle.point), oracle.point)
            difference = on_symbols.difference(on_fractions)
        elif on_symbols.may_tell_types_apart():
            difference = "it may test a type or catch an exception at an irrational point"
        else:
            difference = None
        if difference is not None:
            raise Undecided(f"your code cannot be followed on symbols: {difference}")
        return found


def _reads_gamma(seller: Seller) -> bool:
    """Whether the seller is a bundled policy whose threshold OPT/divisor(γ, β) depends on γ."""
    if seller.own is not None or seller.is_online:
        return False
    zero, unit = Fraction(0), Fraction(1)
    return any(
        branch.divisor is not None and branch.divisor(zero, zero) != branch.divisor(unit, zero)
        for branch in POLICIES[seller.against].branches
    )


def _shared_revenue(oracle: PathOracle, market: Market, held: Held) -> tuple[Number, Number]:
    """A set's revenue and its chance of a sale, from an earlier run if its formulas hold here."""
    key = tuple((product.position, product.outcome) for product in held)
    return oracle.cached(key, partial(market.revenue_and_sales, held))


@contextmanager
def _on_symbols(oracle: PathOracle, ran_on_fractions: bool) -> Iterator[None]:
    """Let the oracle answer comparisons. What fails on symbols alone is unknown, not bad input."""
    depth = sys.getrecursionlimit()
    sys.setrecursionlimit(depth + _FRAMES_PER_ITEM * _MOST_ITEMS)
    try:
        with oracle.consulted():
            yield
    except (InputError, RefusedError) as error:
        if oracle.refusal is None and not ran_on_fractions:
            raise
        cause = oracle.refusal or error
        raise Undecided(f"your code cannot be followed on symbols: {cause}") from None
    finally:
        sys.setrecursionlimit(depth)
    if oracle.refusal is not None:
        raise Undecided(f"your code cannot be followed on symbols: {oracle.refusal}")
