"""The fields that a table can hold under a model."""

from collections.abc import Collection, Mapping
from decimal import Context
from fractions import Fraction

from prophet_exact.problem.constraints import Constraint, constraint_kind, declared_constraint
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import optional_item_keys
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.models.rum import UtilityParameter
from prophet_exact.problem.numbers import NumberLike, brief_text, read_number, rounded
from prophet_exact.problem.parameters import Parameter
from prophet_exact.reading.read_options import Model, model_class, product_parameters
from prophet_exact.reading.tables.sheets import folded

#: The two columns that may give a random utility as one uniform range.
ENDS = (Parameter("low", low=None), Parameter("high", low=None))
#: A logit model's utility, which stands for the attraction exp(utility).
LOGIT_UTILITY = Parameter("utility", low=None)
_LARGEST_UTILITY = 1000
_GUARD_DIGITS = 30


def optional_keys(model: Model) -> list[Parameter]:
    """The keys that constraints read of an item, such as its category.

    One is left out if the model has a parameter with that heading, in any letter case.
    """
    taken = {folded(parameter.name) for parameter in product_parameters(model)}
    return [key for key in optional_item_keys(model) if key.name not in taken]


def unused_fields(model: Model, constraint: Constraint | None) -> set[str]:
    """The fields, such as a category or a size, that only some other constraint would read.

    A user's own model or constraint may read any of them.
    """
    is_bundled = model_class(model) in MODELS.values()
    if not is_bundled or (constraint is not None and constraint_kind(constraint) is None):
        return set()
    return {"size", *(key.name for key in optional_keys(model))} - {*constraint_fields(constraint)}


def constraint_fields(constraint: Constraint | None) -> list[str]:
    """The fields that every item needs under this constraint."""
    declared = declared_constraint(constraint)
    return [*(key.name for key in declared.item_keys), *["size"] * declared.needs_sizes]


def columns_of(model: Model) -> dict[str, Parameter]:
    """Each field that a table may have under this model, with the parameter that reads it."""
    declared = [
        *map(Parameter, ("item", "probability", "revenue")),
        *model.outcome_parameters,
        *model.item_parameters,
        *map(Parameter, ("size", "count")),
    ]
    columns = {parameter.name: parameter for parameter in (*declared, *optional_keys(model))}
    if isinstance(columns.get("utility"), UtilityParameter):
        columns |= {end.name: end for end in ENDS}
    if any(parameter.name == "attraction" for parameter in model.outcome_parameters):
        columns.setdefault("utility", LOGIT_UTILITY)
    return columns


def stand_ins(
    columns: Mapping[str, Parameter], present: Collection[str]
) -> dict[str, tuple[str, ...]]:
    """The fields that the table gives in another form, each with the columns of that form.

    A random utility may be given as `low` and `high`, and an attraction as a logit's `utility`.
    """
    forms: dict[str, tuple[str, ...]] = {}
    if any(columns.get(end.name) is end and end.name in present for end in ENDS):
        forms["utility"] = ("low", "high")
    if columns.get("utility") is LOGIT_UTILITY and "utility" in present:
        forms["attraction"] = ("utility",)
    return forms


def logit_attraction(value: NumberLike, digits: int) -> Fraction:
    """exp(utility) at so many significant digits."""
    utility = read_number(value)
    if abs(utility) > _LARGEST_UTILITY:
        raise InputError(
            f"{brief_text(utility)} lies outside -{_LARGEST_UTILITY} to {_LARGEST_UTILITY}"
        )
    context = Context(prec=digits + _GUARD_DIGITS, Emin=-999_999, Emax=999_999, traps=[])
    return rounded(context.exp(context.divide(utility.numerator, utility.denominator)), digits)
