"""What a search or a sweep asks: which seller, under which order, on which kind of instance."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from prophet_exact.analysis.arguments import read_count, read_order, read_policy
from prophet_exact.analysis.results import OnlineResult, PolicyResult
from prophet_exact.analysis.study import Study
from prophet_exact.engines.arrival.task import ONLINE_ORDERS, POLICY_ORDERS
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.constraints import CONSTRAINTS, Categories
from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.models import MODELS, declared_model
from prophet_exact.problem.models.structures import AttractionRatio
from prophet_exact.problem.numbers import NumberLike, brief_text
from prophet_exact.problem.parameters import Parameter

ONLINE = "online"

# Sizes are whole numbers that floats must hold exactly.
_LARGEST_BETA_DENOMINATOR = 10**9


@dataclass(frozen=True)
class Seller:
    """The optimal online policy or a named one, under an arrival order."""

    against: str
    order: str

    def evaluate(self, study: Study) -> OnlineResult | PolicyResult:
        """The seller's exact value and ratio."""
        if self.against == ONLINE:
            return study.online(self.order)
        return study.policy(read_policy(self.against, study.market), self.order)

    def __str__(self) -> str:
        name = "the optimal online policy" if self.against == ONLINE else f"policy {self.against}"
        return f"{name}, order {self.order}"


def read_seller(against: str, order: str | None) -> Seller:
    """The order defaults as it does in `online` and `policy`."""
    _one_of("seller", against, [ONLINE, *POLICIES])
    usual, offered = ("given", ONLINE_ORDERS) if against == ONLINE else ("almighty", POLICY_ORDERS)
    return Seller(against, usual if order is None else read_order(order, offered))


@dataclass(frozen=True)
class Setting:
    """The instances that a search ranges over, and the seller that it plays against."""

    model: str
    constraint: str
    seller: Seller
    items: int
    outcomes: int
    identical: bool
    #: The rest are None where they have no meaning.
    cardinality: int | None = None
    beta: Fraction | None = None
    outside: Fraction | None = None
    category: Mapping[str, int] | None = None

    @property
    def distinct_items(self) -> int:
        """How many items may differ from each other."""
        return 1 if self.identical else self.items

    @property
    def limit(self) -> Any:
        """The value of the argument that sets the constraint's limit, if it has one."""
        argument = _LIMIT_ARGUMENTS[self.constraint]
        return None if argument is None else getattr(self, argument.name)


def _read_cardinality(value: NumberLike, items: int) -> int:
    usual = 2 if items > 2 else 1
    return read_count("cardinality", usual if value is None else value)


def _read_beta(value: NumberLike, items: int) -> Fraction:
    with located("beta"):
        beta: Fraction = Parameter("beta", high=1).read(1 if value is None else value)
        if beta == 0:
            raise InputError("0 leaves no room for any size")
        if beta.denominator > _LARGEST_BETA_DENOMINATOR:
            raise InputError(f"{brief_text(beta)} has too many digits; give at most nine")
    return beta


def _read_category(value: Any, items: int) -> Mapping[str, int]:
    return Categories({"a": 1, "b": 1} if value is None else value).limits


class _LimitArgument(NamedTuple):
    name: str
    #: From the value or None, and the number of items.
    read: Callable[[Any, int], Any]


#: For each constraint that a search covers, the argument that sets its limit.
_LIMIT_ARGUMENTS = {
    "none": None,
    "cardinality": _LimitArgument("cardinality", _read_cardinality),
    "knapsack": _LimitArgument("beta", _read_beta),
    "categories": _LimitArgument("category", _read_category),
}


def read_setting(
    model: str,
    constraint: str | None,
    seller: Seller,
    items: NumberLike,
    outcomes: NumberLike = None,
    identical: bool = False,
    cardinality: NumberLike = None,
    beta: NumberLike = None,
    outside: NumberLike = None,
    category: Mapping[str, NumberLike] | None = None,
) -> Setting:
    """Check the arguments of `search`, and fill in their defaults."""
    _one_of("model", model, list(MODELS))
    given = {"cardinality": cardinality, "beta": beta, "category": category}
    constraint = _read_constraint(constraint, given)
    fitting = [name for name, one in POLICIES.items() if one.constraint is CONSTRAINTS[constraint]]
    if seller.against not in (ONLINE, *fitting):
        raise InputError(
            f"policy '{seller.against}' does not fit the constraint '{constraint}'; "
            f"use one of: {', '.join([ONLINE, *fitting])}"
        )
    items = read_count("items", items)
    # On identical items with two outcomes, waiting for the better one is as good as foresight.
    outcomes = read_count("outcomes", (3 if identical else 2) if outcomes is None else outcomes)
    argument = _LIMIT_ARGUMENTS[constraint]
    limit = {} if argument is None else {argument.name: argument.read(given[argument.name], items)}
    outside = _read_outside(model, outside)
    return Setting(
        model, constraint, seller, items, outcomes, bool(identical), outside=outside, **limit
    )


def _read_constraint(constraint: str | None, given: Mapping[str, Any]) -> str:
    """The constraint that is named, or else the one that an argument implies."""
    implied = {
        kind: argument.name
        for kind, argument in _LIMIT_ARGUMENTS.items()
        if argument is not None and given[argument.name] is not None
    }
    if constraint is None:
        if not implied:
            raise InputError(f"constraint: missing; use one of: {', '.join(_LIMIT_ARGUMENTS)}")
        constraint = next(iter(implied))
    _one_of("constraint", constraint, list(CONSTRAINTS))
    if constraint not in _LIMIT_ARGUMENTS:
        raise InputError(f"the search does not cover the constraint '{constraint}'")
    for kind, name in implied.items():
        if kind != constraint:
            raise InputError(f"{name}: it applies only with the constraint {kind}")
    return constraint


def _read_outside(model: str, value: NumberLike) -> Fraction | None:
    with_attractions = [
        kind
        for kind, known in MODELS.items()
        if isinstance(declared_model(known).structure, AttractionRatio)
    ]
    with located("outside"):
        if model in with_attractions:
            return Fraction(Parameter("outside").read(1 if value is None else value))
        if value is not None:
            raise InputError(f"it applies only with the model {' or '.join(with_attractions)}")
    return None


def _one_of(what: str, name: str, known: list[str]) -> None:
    if not isinstance(name, str) or name not in known:
        raise unknown(what, name, known)
