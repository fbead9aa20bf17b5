"""What a search ranges over and whom it plays against, read from the arguments of `search`."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from prophet_exact.analysis.arguments import read_count
from prophet_exact.analysis.sellers import ONLINE, Seller
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.constraints import (
    CONSTRAINTS,
    Cardinality,
    Categories,
    Constraint,
    Knapsack,
    capacities_of,
    constraint_kind,
    declared_constraint,
)
from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.models import MODELS, ChoiceModel, declared_model
from prophet_exact.problem.models.structures import AttractionRatio, SumOfRevenues
from prophet_exact.problem.numbers import NumberLike, brief_text
from prophet_exact.problem.parameters import Parameter
from prophet_exact.reading.read_options import ModelLike, chosen_model, model_name
from prophet_exact.reading.user_code import construct

# Sizes are whole numbers that floats must hold exactly.
_LARGEST_BETA_DENOMINATOR = 10**9
#: The arguments of `search` that imply a constraint, and the kind that each implies. Any other
#: constraint that has keys comes as an object.
_IMPLIED_KINDS = {"cardinality": "cardinality", "beta": "knapsack", "category": "categories"}


@dataclass(frozen=True)
class SearchSetting:
    """The instances that a search ranges over, and the seller that it plays against."""

    #: The kind of a bundled model, or the name of a user's class.
    model: str
    constraint: Constraint
    seller: Seller
    items: int
    #: The most outcomes of an item.
    outcomes: int
    identical: bool
    #: The largest size as a share of the budget, under a bundled constraint that has one budget.
    beta: Fraction | None = None
    #: Whether `constraint` is a knapsack whose budget was not given. Only the proportions of the
    #: sizes and the budget matter, so the search then writes them all as small whole numbers.
    chooses_budget: bool = False
    #: The outside option's parameter, if the model has one that the search does not set itself.
    outside: Fraction | None = None
    #: A user's model: a class, whose parameters the search chooses, or an object.
    own_model: type[ChoiceModel] | ChoiceModel | None = None

    @property
    def model_type(self) -> type[ChoiceModel]:
        model = MODELS[self.model] if self.own_model is None else self.own_model
        return model if isinstance(model, type) else type(model)

    @property
    def own_constraint(self) -> Constraint | None:
        """The constraint if it is of a user's class, even a subclass of a bundled one."""
        return None if constraint_kind(self.constraint) else self.constraint

    @property
    def needs_fractions(self) -> bool:
        """Whether code takes part that has no form in floats: a user's class, or a `Policy`."""
        if any(part is not None for part in (self.own_model, self.own_constraint, self.seller.own)):
            return True
        return not self.seller.is_online and POLICIES[self.seller.against].make is not None

    @property
    def distinct_items(self) -> int:
        """How many items may differ from each other."""
        return 1 if self.identical else self.items


def read_setting(
    model: ModelLike,
    constraint: str | Constraint | type[Constraint] | None,
    seller: Seller,
    items: NumberLike,
    outcomes: NumberLike | None = None,
    identical: bool = False,
    cardinality: NumberLike | None = None,
    beta: NumberLike | None = None,
    outside: NumberLike | None = None,
    category: Mapping[str, NumberLike] | None = None,
) -> SearchSetting:
    """Check the arguments of `search`, and fill in their defaults."""
    if isinstance(model, str) and model not in MODELS:
        raise unknown("model", model, MODELS)
    with located("model"):
        chosen = chosen_model(model)
    model_kind = next((kind for kind, known in MODELS.items() if chosen is known), None)
    item_count = read_count("items", items)
    if outcomes is None:
        # On identical items with two outcomes, waiting for the better one is as good as foresight.
        outcomes = 3 if identical else 2

    arguments = {"cardinality": cardinality, "beta": beta, "category": category}
    given = [name for name, value in arguments.items() if value is not None]
    if isinstance(constraint, type) and issubclass(constraint, Constraint):
        constraint = construct(constraint)
    if isinstance(constraint, Constraint):
        _refuse_beside(constraint, given)
        rule, chooses_budget = constraint, False
    else:
        rule = _of_kind(_read_kind(constraint, given), item_count, cardinality, category)
        chooses_budget = type(rule) is Knapsack
    _require_fit(seller, rule)
    _require_benchmark(seller, chosen, rule)

    return SearchSetting(
        model=model_kind or model_name(chosen),
        constraint=rule,
        seller=seller,
        items=item_count,
        outcomes=read_count("outcomes", outcomes),
        identical=bool(identical),
        beta=_read_beta(beta) if _has_one_budget(rule) else None,
        chooses_budget=chooses_budget,
        outside=(
            _read_outside(model_kind, outside) if model_kind else _read_own_outside(chosen, outside)
        ),
        own_model=None if model_kind else chosen,
    )


def _read_kind(constraint: object, given: list[str]) -> str:
    """The kind that is named, or else the one that the first of the `given` arguments implies."""
    if constraint is None:
        if not given:
            kinds = ", ".join(filter(_can_be_named, CONSTRAINTS))
            raise InputError(f"constraint: missing; use one of: {kinds}")
        constraint = _IMPLIED_KINDS[given[0]]
    if not isinstance(constraint, str) or constraint not in CONSTRAINTS:
        raise unknown("constraint", constraint, CONSTRAINTS)
    if not _can_be_named(constraint):
        known = CONSTRAINTS[constraint]
        keys = ", ".join(f"{key.name}=..." for key in declared_constraint(known).keys)
        raise InputError(
            f"constraint: '{constraint}' needs its limits; in Python, call "
            f"search(constraint={known.__name__}({keys}))"
        )
    for name in given:
        if _IMPLIED_KINDS[name] != constraint:
            raise InputError(f"{name}: it applies only with the constraint {_IMPLIED_KINDS[name]}")
    return constraint


def _can_be_named(kind: str) -> bool:
    """Whether the kind alone is enough: its limits have defaults, or it has none."""
    return kind in _IMPLIED_KINDS.values() or not declared_constraint(CONSTRAINTS[kind]).keys


def _of_kind(
    kind: str,
    items: int,
    cardinality: NumberLike | None,
    category: Mapping[str, NumberLike] | None,
) -> Constraint:
    match kind:
        case "cardinality":
            usual = 2 if items > 2 else 1
            limit = usual if cardinality is None else cardinality
            return Cardinality(read_count("cardinality", limit))
        case "categories":
            return Categories({"a": 1, "b": 1} if category is None else category)
        case "knapsack":
            return Knapsack(1)  # Each instance gets a budget of its own.
    return CONSTRAINTS[kind]()


def _refuse_beside(constraint: Constraint, given: list[str]) -> None:
    """An object holds its own limits. Only a cap on the sizes can be added to it."""
    for name in given:
        if constraint_kind(constraint) is None:
            raise InputError(f"{name}: it does not apply with a constraint of your own")
        if name != "beta":
            raise InputError(f"{name}: leave it out, since the constraint holds its own limits")
        if not _has_one_budget(constraint):
            raise InputError("beta: it applies only with a constraint that has one budget")


def _has_one_budget(constraint: Constraint) -> bool:
    return sum(capacity.sized for capacity in capacities_of(constraint) or ()) == 1


def _read_beta(value: NumberLike | None) -> Fraction:
    with located("beta"):
        beta: Fraction = Parameter("beta", high=1).read(1 if value is None else value)
        if beta == 0:
            raise InputError("0 leaves no room for any size")
        if beta.denominator > _LARGEST_BETA_DENOMINATOR:
            raise InputError(f"{brief_text(beta)} has too many digits; give at most nine")
    return beta


def _require_fit(seller: Seller, constraint: Constraint) -> None:
    """Refuse at once a bundled policy that was made for another of the bundled constraints.

    Under a user's constraint, the first exact evaluation decides which policies fit.
    """
    if seller.own is not None or seller.is_online or constraint_kind(constraint) is None:
        return
    suitable = (None, type(constraint))
    fitting = [name for name, policy in POLICIES.items() if policy.constraint in suitable]
    if seller.against not in fitting:
        raise InputError(
            f"policy '{seller.against}' does not fit the constraint "
            f"'{constraint_kind(constraint)}'; use one of: {', '.join([ONLINE, *fitting])}"
        )


def _require_benchmark(
    seller: Seller, model: type[ChoiceModel] | ChoiceModel, constraint: Constraint
) -> None:
    if seller.benchmark == ONLINE and seller.is_online:
        raise InputError("benchmark: against itself the online optimum always has the ratio 1")
    is_additive = isinstance(declared_model(model).structure, SumOfRevenues)
    if seller.benchmark == "ex-ante" and not (is_additive and constraint_kind(constraint)):
        raise InputError("benchmark: ex-ante needs additive rewards and a bundled constraint")


def _read_outside(model: str, value: NumberLike | None) -> Fraction | None:
    """The outside attraction of a bundled model that has one."""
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


def _read_own_outside(
    model: type[ChoiceModel] | ChoiceModel, value: NumberLike | None
) -> Fraction | None:
    """The parameter `outside` of a user's class that declares one. An object has its own."""
    declared = {parameter.name: parameter for parameter in model.model_parameters}
    with located("outside"):
        if isinstance(model, type) and "outside" in declared:
            usual = 1 if declared["outside"].default is None else declared["outside"].default
            return Fraction(declared["outside"].read(usual if value is None else value))
        if value is not None:
            raise InputError(f"it needs a class with that parameter, unlike {model_name(model)}")
    return None
