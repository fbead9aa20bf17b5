"""The class that every constraint extends, and what a bundled one may declare."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

from prophet_exact.problem.constraints.capacities import Capacities
from prophet_exact.problem.declarations import Declarations
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product


class Constraint(ABC):
    """Which sets may be kept. Extend it, and write `allows`, for a constraint of your own.

    The family must be downward closed: every subset of an allowed set is allowed, the empty set
    included. This class has no parameters.

    Examples
    --------
    >>> import prophet_exact as px
    >>> class NoNeighbours(px.Constraint):
    ...     def allows(self, offered):
    ...         positions = {product.position for product in offered}
    ...         return not any(position + 1 in positions for position in positions)
    >>> seats = px.Item("seat", [px.Outcome(1, 5)], count=3)
    >>> px.prophet(px.Instance(px.Additive(), [seats], NoNeighbours())).value
    Fraction(10, 1)
    """

    @abstractmethod
    def allows(self, offered: Sequence[Product]) -> bool:
        """Whether these products may be kept together.

        Parameters
        ----------
        offered : sequence of Product
            At most one outcome of each item, in the order of the instance.

        Returns
        -------
        bool
            True if the set is feasible.
        """


@dataclass(frozen=True)
class Flag:
    """The flag that chooses a constraint. Its value is the constructor's one argument."""

    name: str
    metavar: str
    help: str
    #: Whether the flag is repeated as NAME=VALUE, to give a mapping.
    pairs: bool = False


@dataclass(frozen=True)
class ConstraintDeclaration:
    """How a constraint is read and shown, and the facts on which the fast methods may rely.

    Each default is safe for any constraint, and leads to the general method.
    """

    #: Its keys in a file. Each is a keyword of the constructor, and an attribute.
    keys: Sequence[Parameter] = ()
    flag: Flag | None = None
    #: The constraint in a few words, for a report.
    summary: Callable[[Any], str] | None = None
    #: Whether every outcome must have a size.
    needs_sizes: bool = False
    #: The keys that every item must have. Each becomes an attribute of its products.
    item_keys: Sequence[Parameter] = ()
    #: Raises InputError if the item of this product cannot stand under the constraint.
    check_item: Callable[[Any, Product], None] | None = None
    capacities: Callable[[Any], Capacities] | None = None
    #: Whether the capacities allow exactly the sets that `allows` does.
    capacities_decide: bool = True

    def inherited(self) -> Self:
        """A subclass needs the same data, and may allow quite other sets."""
        return replace(self, summary=None, capacities_decide=False)


_DECLARATIONS = Declarations(ConstraintDeclaration())
declares = _DECLARATIONS.declares
declared_constraint = _DECLARATIONS.of


def nominal_capacities_of(constraint: Constraint) -> Capacities | None:
    """The capacities from which a policy's test takes a product's share.

    A user's subclass has those of its bundled base class, though it may allow other sets.
    """
    declared = declared_constraint(constraint).capacities
    return None if declared is None else declared(constraint)


def capacities_of(constraint: Constraint) -> Capacities | None:
    """The capacities that a method or a theorem may rely on, if any are declared."""
    decide = declared_constraint(constraint).capacities_decide
    return nominal_capacities_of(constraint) if decide else None


def constraint_summary(constraint: Constraint) -> str:
    """The constraint in a few words."""
    summary = declared_constraint(constraint).summary
    return type(constraint).__name__ if summary is None else summary(constraint)
