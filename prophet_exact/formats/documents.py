"""Instances to and from the plain dictionaries that JSON and TOML files hold."""

from collections.abc import Collection, Mapping
from typing import Any

from prophet_exact.problem.constraints import (
    CONSTRAINTS,
    Cardinality,
    Constraint,
    Knapsack,
    constraint_kind,
)
from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.instance import Instance, Item, Outcome, item_place
from prophet_exact.problem.models import MODELS, ChoiceModel, model_kind
from prophet_exact.problem.numbers import exact_text, read_whole_number
from prophet_exact.problem.parameters import Parameter

FORMAT = 1

_CONSTRAINT_KEYS = {"none": (), "cardinality": ("k",), "knapsack": ("budget",)}


def instance_from_document(document: Any) -> Instance:
    """The instance that a parsed file describes."""
    _check_keys(document, required=("model", "items"), optional=("format", "constraint"))
    with located("format"):
        if read_whole_number(document.get("format", FORMAT), least=1) != FORMAT:
            raise InputError(f"this release reads format {FORMAT}; upgrade prophet-exact")
    model = _read_model(document["model"])
    constraint = _read_constraint(document.get("constraint", {"kind": "none"}))
    items = enumerate(_listed(document, "items"), start=1)
    return Instance(model, [_read_item(item, number, model) for number, item in items], constraint)


def _check_keys(mapping: Any, required: Collection[str], optional: Collection[str] = ()) -> None:
    if not isinstance(mapping, Mapping):
        raise InputError(f"expected an object with the keys {', '.join(required)}")
    for key in mapping:
        if key not in required and key not in optional:
            raise unknown("key", key, [*required, *optional])
    for key in required:
        if key not in mapping:
            raise InputError(f"{key} is missing")


def _listed(mapping: Mapping[str, Any], key: str) -> list[Any]:
    if not isinstance(mapping[key], list):
        raise InputError(f"{key}: expected a list")
    return list(mapping[key])


def _kind(section: Any, kinds: Collection[str]) -> tuple[str, dict[str, Any]]:
    if not isinstance(section, Mapping) or "kind" not in section:
        raise InputError(f"expected an object whose kind is one of: {', '.join(kinds)}")
    settings = dict(section)
    kind = settings.pop("kind")
    if not isinstance(kind, str) or kind not in kinds:
        raise unknown("kind", kind, kinds)
    return kind, settings


def _read_model(section: Any) -> ChoiceModel:
    with located("model"):
        kind, settings = _kind(section, MODELS)
        _check_keys(settings, [parameter.name for parameter in MODELS[kind].model_parameters])
    return MODELS[kind](**settings)


def _read_constraint(section: Any) -> Constraint:
    with located("constraint"):
        kind, settings = _kind(section, CONSTRAINTS)
        _check_keys(settings, _CONSTRAINT_KEYS[kind])
    return CONSTRAINTS[kind](**settings)


def _read_item(entry: Any, number: int, model: ChoiceModel) -> Item:
    name = entry.get("name") if isinstance(entry, Mapping) else None
    with located(item_place(name, number)):
        fixed = [parameter.name for parameter in model.item_parameters]
        _check_keys(entry, required=("outcomes",), optional=("name", "count", *fixed))
        own = [parameter.name for parameter in model.outcome_parameters]
        outcomes = []
        for index, outcome in enumerate(_listed(entry, "outcomes"), start=1):
            with located(f"outcome {index}"):
                _check_keys(outcome, required=("probability", "revenue"), optional=(*own, "size"))
                outcomes.append(Outcome(**outcome))
        return Item(**{**entry, "name": name, "outcomes": outcomes})


def instance_to_document(instance: Instance) -> dict[str, Any]:
    """The instance in full, with every number as exact text."""
    model, constraint = instance.model, instance.constraint
    if model_kind(model) is None or constraint_kind(constraint) is None:
        raise InputError("a file can hold only the bundled choice models and constraints")
    limits: dict[str, Any] = {"kind": constraint_kind(constraint)}
    if isinstance(constraint, Cardinality):
        limits["k"] = constraint.k if constraint.k < 2**53 else exact_text(constraint.k)
    if isinstance(constraint, Knapsack):
        limits["budget"] = exact_text(constraint.budget)
    return {
        "format": FORMAT,
        "model": {"kind": model_kind(model), **_written(model.model_parameters, vars(model))},
        "constraint": limits,
        "items": [_write_item(item, model) for item in instance.items],
    }


def _written(declared: Collection[Parameter], values: Mapping[str, Any]) -> dict[str, Any]:
    return {parameter.name: parameter.write(values[parameter.name]) for parameter in declared}


def _write_item(item: Item, model: ChoiceModel) -> dict[str, Any]:
    return {
        "name": item.name,
        **({} if item.count == 1 else {"count": item.count}),
        **_written(model.item_parameters, item.parameters),
        "outcomes": [
            {
                "probability": exact_text(outcome.probability),
                "revenue": exact_text(outcome.revenue),
                **_written(model.outcome_parameters, outcome.parameters),
                **({} if outcome.size is None else {"size": exact_text(outcome.size)}),
            }
            for outcome in item.outcomes
        ],
    }
