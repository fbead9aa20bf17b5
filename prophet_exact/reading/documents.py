"""Instances to and from the plain dictionaries that JSON and TOML files hold."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from prophet_exact.problem.constraints import (
    CONSTRAINTS,
    Constraint,
    Unconstrained,
    constraint_item_keys,
    constraint_kind,
    declared_constraint,
)
from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.instance import (
    Instance,
    Item,
    Outcome,
    check_size,
    item_place,
    optional_item_keys,
)
from prophet_exact.problem.models import MODELS, ChoiceModel, model_kind
from prophet_exact.problem.models.rum import UtilityParameter
from prophet_exact.problem.numbers import exact_text, read_whole_number
from prophet_exact.problem.option_names import option
from prophet_exact.problem.parameters import Parameter, read_parameters, spelt
from prophet_exact.reading.category_names import CategoryNames
from prophet_exact.reading.normalizing import Normalizer
from prophet_exact.reading.read_options import Model, ReadOptions, model_name, product_parameters
from prophet_exact.reading.user_code import construct, names_code

FORMAT = 1
#: The kind of a user's own model or constraint, which a flag must supply.
OWN = "own"


def instance_from_document(document: Any, options: ReadOptions | None = None) -> Instance:
    """The instance that a parsed file describes. The document is left as it is."""
    options = options or ReadOptions()
    _check_top_level(document)
    model, unread = _read_model(document.get("model"), options)
    constraint = options.constraint
    if constraint is None:
        constraint = _read_constraint(document.get("constraint"))
    entries = _listed(document, "items")
    with located("items"):
        check_size(len(entries), 0)
    reader = _ItemReader(model, constraint, unread, Normalizer() if options.normalize else None)
    items = [reader.read(entry, number) for number, entry in enumerate(entries, start=1)]
    instance = Instance(model, items, constraint)
    options.notices += reader.notices()
    return instance


def _check_top_level(document: Any) -> None:
    if isinstance(document, Mapping):
        if "instance" in document and "claims" in document:
            raise InputError(
                "this is a certificate, not an instance; recheck it with `prophet-exact verify`, "
                'or save the object under its key "instance" as a file of its own'
            )
        if "items" not in document and ("value" in document or "prophet" in document):
            raise InputError("this is a result that --json printed, not an instance")
        check_format(document)
    optional = ("model", "constraint", "format", "parameters")
    _check_keys(document, required=("items",), optional=optional)


def check_format(document: Mapping[str, Any]) -> None:
    """A later format may have keys that this one lacks, so its number is checked first."""
    with located("format"):
        if read_whole_number(document.get("format", FORMAT), least=1) != FORMAT:
            raise InputError(f"this release reads format {FORMAT}; upgrade prophet-exact")


def _check_keys(mapping: Any, required: Collection[str], optional: Collection[str] = ()) -> None:
    if not isinstance(mapping, Mapping):
        raise InputError(f"expected an object with the keys {', '.join([*required, *optional])}")
    for key in mapping:
        if key not in required and key not in optional:
            raise _unexpected_key(key, [*required, *optional])
    for key in required:
        if key not in mapping:
            raise InputError(f"{key} is missing")


def _unexpected_key(key: object, known: Collection[str]) -> InputError:
    """The error for an unknown key, which says where it belongs if a bundled class reads it."""
    for kind, model in MODELS.items():
        homes = {
            "the model": model.model_parameters,
            "an item": model.item_parameters,
            "an outcome": model.outcome_parameters,
        }
        for home, declared in homes.items():
            if key in _names(declared):
                return InputError(f"unknown key {quoted(key)}; it belongs in {home}, under {kind}")
    if key in _names(constraint_item_keys()):
        return InputError(f"unknown key {quoted(key)}; it belongs in an item, beside its outcomes")
    return unknown("key", key, known)


def _listed(mapping: Mapping[str, Any], key: str) -> Sequence[Any]:
    entries = mapping[key]
    if not isinstance(entries, list | tuple):
        raise InputError(f"{key}: expected a list")
    return entries


def _names(declared: Iterable[Parameter]) -> list[str]:
    return [parameter.name for parameter in declared]


def _split_kind(section: Any, kinds: Collection[str]) -> tuple[Any, dict[str, Any]]:
    """The `kind` of a model or a constraint, in lower case if it is known, and the other keys."""
    if not isinstance(section, Mapping):
        raise InputError(f"expected an object whose kind is one of: {', '.join(kinds)}")
    settings = dict(section)
    kind = settings.pop("kind", None)
    return (kind.lower() if isinstance(kind, str) and kind.lower() in kinds else kind), settings


def _check_kind(kind: Any, settings: Mapping[str, Any], kinds: Collection[str], flag: str) -> None:
    if kind is None:
        found = f" beside {', '.join(map(quoted, list(settings)[:3]))}" if settings else ""
        raise InputError(f"kind is missing{found}; it is one of: {', '.join(kinds)}")
    if kind == OWN:
        raise InputError(f"it is a class of your own; give it with {option(flag)}")
    if isinstance(kind, str) and names_code(kind):
        remedy = option(f"{quoted(kind)} to the flag {flag}", f"the class as {option(flag)}")
        raise InputError(f"kind: a file cannot name code; give {remedy}")
    if not isinstance(kind, str) or kind not in kinds:
        raise unknown("kind", kind, kinds)


def _read_model(section: Any, options: ReadOptions) -> tuple[ChoiceModel, set[str]]:
    """The model, and the keys to drop from items and outcomes.

    `options.model` replaces the file's model. The keys that only the file's model reads are then
    dropped, and its settings are kept where the chosen model has them too.
    """
    if section is None and options.model is None:
        raise InputError(f"model is missing; add it to the file, or give {option('--model')}")
    with located("model"):
        kind, settings = _split_kind({} if section is None else section, MODELS)
        if options.model is None:
            _check_kind(kind, settings, MODELS, "--model")
        chosen = MODELS[kind] if options.model is None else options.model
        in_file = MODELS.get(kind, chosen) if isinstance(kind, str) else chosen
        unread = _product_keys(in_file) - _product_keys(chosen)
        if isinstance(chosen, ChoiceModel):
            return chosen, unread
        names = _names(chosen.model_parameters)
        _check_keys(settings, (), dict.fromkeys([*names, *_names(in_file.model_parameters)]))
        if dropped := sorted(settings.keys() - names):
            options.notices.append(_ignored(chosen, dropped))
        settings = {name: settings[name] for name in names if name in settings}
        if options.outside is not None:
            if "outside" not in names:
                cause = f"{model_name(chosen)} has no outside option"
                raise InputError(f"{cause}; drop {option('--outside')}")
            settings["outside"] = options.outside
        for parameter in chosen.model_parameters:
            if parameter.name == "outside" and settings.get("outside", parameter.default) is None:
                raise InputError(f"outside is missing; give it with {option('--outside')}")
        # A user's own constructor gets numbers, and not the file's text.
        declared = (key for key in chosen.model_parameters if key.name in settings)
        settings = read_parameters(declared, settings)
    return construct(chosen, **settings), unread


def _product_keys(model: Model) -> set[str]:
    return set(_names(product_parameters(model)))


def _ignored(model: Model, keys: Iterable[str]) -> str:
    return f"ignored {', '.join(keys)}, which {model_name(model)} does not read"


def _read_constraint(section: Any) -> Constraint:
    if section is None:
        return Unconstrained()
    with located("constraint"):
        kind, settings = _split_kind(section, CONSTRAINTS)
        _check_kind(kind, settings, CONSTRAINTS, "--constraint")
        _check_keys(settings, _names(declared_constraint(CONSTRAINTS[kind]).keys))
    return CONSTRAINTS[kind](**settings)


class _ItemReader:
    """Checks the shape of each item. Instance reads the numbers."""

    def __init__(
        self,
        model: ChoiceModel,
        constraint: Constraint,
        unread: set[str],
        normalizer: Normalizer | None,
    ) -> None:
        self.model, self.unread, self.normalizer = model, unread, normalizer
        self.categories = CategoryNames(constraint)
        self.item_keys = (
            "name",
            "count",
            *_names([*model.item_parameters, *optional_item_keys(model)]),
        )
        self.outcome_keys = (*_names(model.outcome_parameters), "size")
        self.dropped: set[str] = set()
        self.outcomes = 0

    def read(self, entry: Any, number: int) -> Item:
        name = spelt(entry.get("name")) if isinstance(entry, Mapping) else None
        place = item_place(name, number)
        with located(place):
            entry = self._kept(entry, ("outcomes",), self.item_keys)
            if "category" in entry:
                entry["category"] = self.categories.matched(entry["category"])
            listed = _listed(entry, "outcomes")
            self.outcomes += len(listed)
            check_size(number, self.outcomes)
            outcomes = []
            for index, outcome in enumerate(listed, start=1):
                with located(f"outcome {index}"):
                    outcomes.append(self._outcome(outcome, f"{place}, outcome {index}"))
            if self.normalizer is not None:
                outcomes = self.normalizer.rescaled(outcomes, "outcome", place)
            built = [Outcome(**outcome) for outcome in outcomes]
            return Item(**{**entry, "name": name, "outcomes": built})

    def notices(self) -> list[str]:
        ignored = [_ignored(self.model, sorted(self.dropped))] if self.dropped else []
        rescaled = [] if self.normalizer is None else self.normalizer.notices()
        return [*ignored, *self.categories.notices(), *rescaled]

    def _outcome(self, entry: Any, place: str) -> dict[str, Any]:
        outcome = self._kept(entry, ("probability", "revenue"), self.outcome_keys)
        if self.normalizer is not None:
            for parameter in self.model.outcome_parameters:
                if isinstance(parameter, UtilityParameter) and (key := parameter.name) in outcome:
                    with located(key):
                        where = f"{place}, {key}"
                        outcome[key] = self.normalizer.rescaled(outcome[key], "piece", where)
        return outcome

    def _kept(
        self, entry: Any, required: Collection[str], optional: Collection[str]
    ) -> dict[str, Any]:
        """A copy of an item or an outcome without the unread keys, and with the rest checked."""
        if self.unread and isinstance(entry, Mapping):
            self.dropped |= self.unread & entry.keys()
            entry = {key: value for key, value in entry.items() if key not in self.unread}
        _check_keys(entry, required, optional)
        return dict(entry)


def is_bundled(instance: Instance) -> bool:
    """Whether a file alone can say what its model and its constraint are."""
    return None not in (model_kind(instance.model), constraint_kind(instance.constraint))


def instance_to_document(instance: Instance) -> dict[str, Any]:
    """The instance in full, with every number as exact text. A user's class has the kind OWN."""
    model, constraint = instance.model, instance.constraint
    kind = constraint_kind(constraint)
    keys = declared_constraint(constraint).keys if kind else ()
    return {
        "format": FORMAT,
        "model": {
            "kind": model_kind(model) or OWN,
            **_written(model.model_parameters, vars(model)),
        },
        "constraint": {"kind": kind or OWN, **_written(keys, vars(constraint) if keys else {})},
        "items": [_write_item(item, model) for item in instance.items],
    }


def _written(declared: Collection[Parameter], values: Mapping[str, Any]) -> dict[str, Any]:
    return {key.name: key.write(values[key.name]) for key in declared if key.name in values}


def _write_item(item: Item, model: ChoiceModel) -> dict[str, Any]:
    optional = [key for key in optional_item_keys(model) if key.name in item.parameters]
    return {
        "name": item.name,
        **({} if item.count == 1 else {"count": item.count}),
        **_written([*model.item_parameters, *optional], item.parameters),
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
