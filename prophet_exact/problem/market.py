"""An instance laid out for computing: its products, φ, f and feasibility."""

import copy
import numbers
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import combinations, islice
from itertools import product as cartesian
from typing import Any, NoReturn, TypeAlias

from prophet_exact.problem.constraints import (
    Capacities,
    Capacity,
    capacities_of,
    nominal_capacities_of,
)
from prophet_exact.problem.errors import InputError, Undecided, quoted, unknown
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.models import declared_model
from prophet_exact.problem.numbers import STAY_EXACT, Symbolic, as_exact, brief_text, read_number
from prophet_exact.problem.parameters import spelt
from prophet_exact.problem.product import Product, UnseenProduct

#: Products of different items, sorted by position.
Held: TypeAlias = tuple[Product, ...]

_EXACT = (numbers.Rational, Symbolic)
_RATIONAL_ONLY = (
    "On an instance phi must be rational: give exp(utility) as a rounded attraction. px.exp, "
    "px.sqrt and px.power serve `conditions` on the model itself"
)
# Covers every set of eight items with three outcomes each.
_SETS_TRIED_FOR_CLOSURE = 70_000


class Market:
    """An instance in the form that the engines use.

    Each copy of an item has a position of its own, and each of its outcomes of positive
    probability is a `Product`. The methods give φ, the revenue f(S) and feasibility, and check
    what a user's model or constraint returns.
    """

    def __init__(self, instance: Instance) -> None:
        if not isinstance(instance, Instance):
            raise InputError("expected an Instance; read a file with load(path)")
        self.instance = instance
        self.model = instance.model
        self.constraint = instance.constraint
        self._read_declarations()
        copies = [(item, name) for item in instance.items for name in item.copy_names]
        self.names = tuple(name for _, name in copies)
        #: For each position, the products that the item can turn out to be.
        self.outcomes = tuple(
            tuple(
                item.product(index, name, position)
                for index, outcome in enumerate(item.outcomes)
                if outcome.probability
            )
            for position, (item, name) in enumerate(copies)
        )
        self._unseen = tuple(
            UnseenProduct(name=name, position=position, **item.parameters)
            for position, (item, name) in enumerate(copies)
        )
        if self.capacities is None:
            self._check_downward_closed()
        #: The products that may be kept at all. The others are never taken.
        self.usable = frozenset(product for product in self.products() if self.allows((product,)))

    def _read_declarations(self) -> None:
        #: Every shortcut and theorem goes by these. A user's class declares nothing.
        self.declared_model = declared_model(self.model)
        self.structure = self.declared_model.structure
        self.capacities = capacities_of(self.constraint)

    def __getstate__(self) -> dict[str, Any]:
        # Declarations hold functions that cannot be pickled, and belong to the classes anyway.
        declared = ("declared_model", "structure", "capacities", "nominal_capacities")
        return {name: value for name, value in vars(self).items() if name not in declared}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._read_declarations()

    def __len__(self) -> int:
        return len(self.outcomes)

    def products(self) -> Iterator[Product]:
        """Every outcome of every item."""
        return (product for outcomes in self.outcomes for product in outcomes)

    def restricted(self, keep: Callable[[Product], bool]) -> "Market":
        """The same market, in which only the products that satisfy `keep` may be taken."""
        narrowed = copy.copy(self)
        narrowed.usable = frozenset(filter(keep, self.usable))
        return narrowed

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.names)}

    def position(self, name: str) -> int:
        """The position of the copy with this name."""
        name = spelt(name)
        if not isinstance(name, str) or name not in self._positions:
            raise unknown("item", name, self.names[:1000])
        return self._positions[name]

    def product(self, name: str, outcome: int) -> Product:
        """The named copy with the outcome at this index (from 0) realised."""
        possible = self.outcomes[self.position(name)]
        is_index = isinstance(outcome, numbers.Number) and not isinstance(outcome, bool)
        for product in possible:
            if is_index and product.outcome == outcome:
                return product
        indices = ", ".join(str(product.outcome) for product in possible[:20])
        raise InputError(f"item {quoted(name)}: the outcome must be one of the indices {indices}")

    @property
    def unconstrained(self) -> bool:
        """Whether every set is known to be allowed."""
        return self.capacities is not None and len(self.capacities) == 0

    @cached_property
    def nominal_capacities(self) -> Capacities | None:
        """Like `capacities`, and also for a subclass. They need not say which sets are allowed."""
        return nominal_capacities_of(self.constraint)

    @property
    def budget(self) -> Capacity | None:
        """The one capacity of a knapsack or of a user's subclass of it, and otherwise None."""
        return None if self.nominal_capacities is None else self.nominal_capacities.budget

    @property
    def beta(self) -> Fraction:
        """The largest share of the budget that a usable outcome takes, or 0 without one."""
        if self.budget is None:
            return Fraction(0)
        return max(map(self.budget.share, self.usable), default=Fraction(0))

    def allows(self, offered: Held) -> bool:
        """Whether the constraint lets these products be kept together."""
        if self.capacities is not None:
            return self.constraint.allows(offered)
        try:
            allowed: object = self.constraint.allows(offered)
        except (Exception, Undecided) as error:
            _report_fault(self.constraint, "allows", error)
        if allowed is None:
            raise InputError(f"{type(self.constraint).__name__}.allows returned nothing")
        return bool(allowed)

    def purchase_probabilities(
        self, offered: Held, realisation: Held | None = None
    ) -> list[Fraction]:
        """φ(i, offered) for each offered i. Only `reads_unoffered` models need the realisation."""
        unoffered = []
        # Listing the other items costs more than the formulas that never look at them.
        if not self.declared_model.ignores_unoffered:
            taken = {product.position for product in offered}
            unoffered = [
                other for other in realisation or self._unseen if other.position not in taken
            ]
        formula = self.model.purchase_probability
        if self.structure is not None:
            return [as_exact(formula(product, offered, unoffered)) for product in offered]
        try:
            chances = [formula(product, offered, unoffered) for product in offered]
        except (Exception, Undecided) as error:
            _report_fault(self.model, "purchase_probability", error)
        return self._checked_probabilities(chances, offered)

    def no_sale(self, offered: Held, realisation: Held | None = None) -> Fraction:
        """φ₀(offered), the chance that nothing is bought."""
        return as_exact(
            self.declared_model.no_sale(self.purchase_probabilities(offered, realisation))
        )

    def revenue_and_sales(
        self, offered: Held, realisation: Held | None = None
    ) -> tuple[Fraction, Fraction]:
        """f(offered), and the chance that something is bought."""
        chances = self.purchase_probabilities(offered, realisation)
        earned = (
            chance * product.revenue for chance, product in zip(chances, offered, strict=True)
        )
        return sum(earned, Fraction(0)), 1 - as_exact(self.declared_model.no_sale(chances))

    def _checked_probabilities(self, chances: Sequence[object], offered: Held) -> list[Fraction]:
        exact = [read_number(chance) for chance in chances if isinstance(chance, _EXACT)]
        if len(exact) < len(chances):
            inexact = next(chance for chance in chances if not isinstance(chance, _EXACT))
            cause = f"returned a {type(inexact).__name__}; {STAY_EXACT}. {_RATIONAL_ONLY}"
        elif any(chance < 0 for chance in exact):
            cause = f"returned the negative probability {brief_text(min(exact))}"
        elif self.declared_model.no_sale(exact) < 0:
            cause = f"returned probabilities that sum to {brief_text(sum(exact))}, above 1"
        else:
            return exact
        method = f"{type(self.model).__name__}.purchase_probability"
        raise InputError(f"offering {describe(offered)}: {method} {cause}")

    def _check_downward_closed(self) -> None:
        sets = (
            offered
            for size in range(len(self) + 1)
            for items in combinations(self.outcomes, size)
            for offered in cartesian(*items)
        )
        name = type(self.constraint).__name__
        refused: set[Held] = set()
        for offered in islice(sets, _SETS_TRIED_FOR_CLOSURE):
            if not self.allows(offered):
                if not offered:
                    raise InputError(f"{name} must allow the empty set")
                refused.add(offered)
            elif offered and not refused.isdisjoint(combinations(offered, len(offered) - 1)):
                raise InputError(
                    f"{name} is not downward closed: it allows {describe(offered)} "
                    "but not every subset of it"
                )


def with_product(held: Held, product: Product) -> Held:
    """`held` with one more product, still sorted."""
    if not held or held[-1].position < product.position:
        return (*held, product)
    return tuple(sorted((*held, product), key=lambda other: other.position))


def describe(offered: Held) -> str:
    """A set of products, for a message."""

    def named(product: Product) -> str:
        outcome = "unlisted" if product.outcome is None else f"outcome {product.outcome + 1}"
        return f"{quoted(product.name)} ({outcome})"

    return "{" + ", ".join(map(named, offered)) + "}"


def _report_fault(owner: object, method: str, error: BaseException) -> NoReturn:
    """Report a fault in a user's class as bad input. Python callers still get its traceback."""
    if isinstance(error, InputError | MemoryError):
        raise error
    raise InputError(
        f"{type(owner).__name__}.{method} raised {type(error).__name__}: {error}"
    ) from error
