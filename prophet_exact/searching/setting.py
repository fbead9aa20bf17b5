"""What a search asks: which seller, on which kind of instance."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from prophet_exact.analysis.arguments import read_count
from prophet_exact.analysis.sellers import ONLINE, Seller
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.constraints import CONSTRAINTS, Categories, Constraint
from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.models import MODELS, ChoiceModel, declared_model
from prophet_exact.problem.models.structures import AttractionRatio, SumOfRevenues
from prophet_exact.problem.numbers import NumberLike, brief_text
from prophet_exact.problem.parameters import Parameter
from prophet_exact.reading.read_options import ModelLike, chosen_model, model_name
from prophet_exact.reading.user_code import construct

# Sizes are whole numbers that floats must hold exactly.
_LARGEST_BETA_DENOMINATOR = 10**9


@dataclass(frozen=True)
class SearchSetting:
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
    #: A user's own. `model` or `constraint` is then the name of its class.
    own_model: type[ChoiceModel] | ChoiceModel | None = field(default=None, repr=False)
    own_constraint: Constraint | None = field(default=None, repr=False)

    @property
    def model_type(self) -> type[ChoiceModel]:
        model = MODELS[self.model] if self.own_model is None else self.own_model
        return model if isinstance(model, type) else type(model)

    @property
    def has_own_code(self) -> bool:
        """Whether a class of the user's takes part, which floats cannot stand in for."""
        own = self.own_model, self.own_constraint, self.seller.own
        return any(one is not None for one in own)

    @property
    def distinct_items(self) -> int:
        """How many items may differ from each other."""
        return 1 if self.identical else self.items

    @property
    def limit(self) -> Any:
        """The value of the argument that sets the constraint's limit, if it has one."""
        argument = _LIMIT_ARGUMENTS[self.constraint] if self.own_constraint is None else None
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
    model: ModelLike,
    constraint: str | Constraint | None,
    seller: Seller,
    items: NumberLike,
    outcomes: NumberLike = None,
    identical: bool = False,
    cardinality: NumberLike = None,
    beta: NumberLike = None,
    outside: NumberLike = None,
    category: Mapping[str, NumberLike] | None = None,
) -> SearchSetting:
    """Check the arguments of `search`, and fill in their defaults."""
    if isinstance(model, str):
        _one_of("model", model, list(MODELS))
    with located("model"):
        chosen = chosen_model(model)
    kind = next((kind for kind, known in MODELS.items() if chosen is known), None)
    given = {"cardinality": cardinality, "beta": beta, "category": category}
    own_constraint = _read_own_constraint(constraint, given)
    if own_constraint is None:
        rule = _read_constraint(constraint, given)
        _require_fit(seller, rule)
    else:
        rule = type(own_constraint).__name__
    _require_benchmark(seller, chosen, own_constraint)
    items = read_count("items", items)
    # On identical items with two outcomes, waiting for the better one is as good as foresight.
    outcomes = read_count("outcomes", (3 if identical else 2) if outcomes is None else outcomes)
    argument = _LIMIT_ARGUMENTS[rule] if own_constraint is None else None
    limit = {} if argument is None else {argument.name: argument.read(given[argument.name], items)}
    return SearchSetting(
        kind or model_name(chosen),
        rule,
        seller,
        items,
        outcomes,
        bool(identical),
        outside=_read_outside(kind, outside) if kind else _read_own_outside(chosen, outside),
        own_model=None if kind else chosen,
        own_constraint=own_constraint,
        **limit,
    )


def _require_fit(seller: Seller, constraint: str) -> None:
    fitting = [name for name, one in POLICIES.items() if one.constraint is CONSTRAINTS[constraint]]
    if seller.own is None and seller.against not in (ONLINE, *fitting):
        raise InputError(
            f"policy '{seller.against}' does not fit the constraint '{constraint}'; "
            f"use one of: {', '.join([ONLINE, *fitting])}"
        )


def _require_benchmark(seller: Seller, model: Any, own_constraint: Constraint | None) -> None:
    if seller.benchmark == ONLINE and seller.is_online:
        raise InputError("benchmark: against itself the online optimum always has the ratio 1")
    is_additive = isinstance(declared_model(model).structure, SumOfRevenues)
    if seller.benchmark == "ex-ante" and (own_constraint is not None or not is_additive):
        raise InputError("benchmark: ex-ante needs additive rewards and a bundled constraint")


def _read_own_constraint(constraint: Any, given: Mapping[str, Any]) -> Constraint | None:
    if isinstance(constraint, type) and issubclass(constraint, Constraint):
        constraint = construct(constraint)
    if not isinstance(constraint, Constraint):
        return None
    if type(constraint) in CONSTRAINTS.values():
        raise InputError(
            "constraint: give a bundled one by its kind, and its limit as cardinality, beta or "
            "category"
        )
    for name, value in given.items():
        if value is not None:
            raise InputError(f"{name}: it does not apply with a constraint of your own")
    return constraint


def _read_own_outside(model: type[ChoiceModel] | ChoiceModel, value: NumberLike) -> Fraction | None:
    declared = {one.name: one for one in model.model_parameters}
    with located("outside"):
        if isinstance(model, type) and "outside" in declared:
            usual = 1 if declared["outside"].default is None else declared["outside"].default
            return Fraction(declared["outside"].read(usual if value is None else value))
        if value is not None:
            raise InputError(f"it needs a class with that parameter, unlike {model_name(model)}")
    return None


def _read_constraint(constraint: Any, given: Mapping[str, Any]) -> str:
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
    return str(constraint)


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
