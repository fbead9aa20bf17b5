"""A family as a file holds it: an instance in which any number may be an expression."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from itertools import chain
from typing import Any, NamedTuple

from prophet_exact.problem.constraints import CONSTRAINTS, Constraint, declared_constraint
from prophet_exact.problem.errors import InputError, located, printable, unknown
from prophet_exact.problem.instance import Instance, Item, Outcome, item_place
from prophet_exact.problem.models import ChoiceModel
from prophet_exact.problem.models.rum import Piece
from prophet_exact.problem.numbers import Number, brief_text, read_number
from prophet_exact.problem.option_names import option
from prophet_exact.problem.parameters import Count
from prophet_exact.reading.documents import check_format, instance_from_document
from prophet_exact.reading.expressions import (
    Expression,
    evaluate,
    from_sympy,
    names_in,
    parse_expression,
)
from prophet_exact.reading.ranges import parameter_name, read_ranges
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.syntax import MAX_DEPTH

_TEXT_KEYS = ("kind", "name", "category", "format")
_ENTRY_NAMES = {"outcomes": "outcome", "utility": "piece"}


class _Formula(NamedTuple):
    """An expression, and how a message names the place where it stands."""

    expression: Expression
    place: str


def is_family(document: Any) -> bool:
    """Whether a parsed file has parameters."""
    return isinstance(document, Mapping) and "parameters" in document


class Template:
    """A family that has been read. Its expressions are parsed, and its shape is not yet checked."""

    def __init__(self, document: Mapping[str, Any], options: ReadOptions) -> None:
        check_format(document)
        with located("parameters"):
            self.ranges = read_ranges(document["parameters"])
        #: The parameters that must be whole numbers: those in a count, a limit or an exponent.
        self.whole: set[str] = set()
        #: The caller's own sympy symbols, by name.
        self.symbols = {key.name: key for key in document["parameters"] if not isinstance(key, str)}
        self._options = options
        rest = {key: value for key, value in document.items() if key != "parameters"}
        # From Python, a model or a constraint without symbols may be an object.
        if isinstance(rest.get("model"), ChoiceModel) and options.model is None:
            options.model = rest.pop("model")
        if isinstance(rest.get("constraint"), Constraint):
            in_document = rest.pop("constraint")
            options.constraint = in_document if options.constraint is None else options.constraint
        self._document = self._parsed(rest, (), "")

    def read_settings(self, settings: Mapping[Any, Any]) -> dict[str, Fraction]:
        """The values that were given, each within its range."""
        values = {}
        for key, value in settings.items():
            if (name := parameter_name(key)) not in self.ranges:
                raise unknown("parameter", name, self.ranges)
            with located(name):
                values[name] = self.ranges[name].read(value)
        return values

    def set_instance(self) -> Instance:
        """The instance at the settings of the options, and otherwise at the defaults."""
        values = self.read_settings(self._options.settings)
        for name, allowed in self.ranges.items():
            if name not in values:
                if allowed.default is None:
                    raise InputError(f"the parameter {name} has no default; {setting_advice(name)}")
                values[name] = allowed.default
                notice = f"{name} is {brief_text(allowed.default)}, its default"
                self._options.notices.append(notice)
        with located(f"at {describe_point(values)}" if values else "the family"):
            return self.instance(values)

    def instance(self, values: Mapping[str, Number]) -> Instance:
        """The instance where each parameter has this value, which may be a symbol."""

        def filled(formula: _Formula) -> Number:
            with located(formula.place):
                return evaluate(formula.expression, values)

        return instance_from_document(_replaced(self._document, filled), self._options)

    def _parsed(self, value: Any, keys: tuple[Any, ...], place: str) -> Any:
        """A part of the document, with each expression in it as a _Formula.

        `keys` is the path to it from the top, and `place` is how a message names it.
        """
        if len(keys) > MAX_DEPTH:
            raise InputError(f"it is nested more than {MAX_DEPTH} levels deep")
        value = _as_document(value)
        if isinstance(value, Mapping):
            return {key: self._member(key, member, keys, place) for key, member in value.items()}
        if isinstance(value, list | tuple):
            return [
                self._entry(number, entry, keys, place)
                for number, entry in enumerate(value, start=1)
            ]
        if isinstance(value, str):
            # A plain number may be longer than an expression.
            with suppress(InputError):
                return read_number(value)
        elif not hasattr(value, "free_symbols"):
            return value
        with located(place):
            expression = parse_expression(value) if isinstance(value, str) else from_sympy(value)
            for name, in_exponent in names_in(expression):
                if name not in self.ranges:
                    raise unknown("parameter", name, self.ranges)
                if in_exponent or _shapes_the_instance(keys):
                    self.whole.add(name)
        self.symbols |= {symbol.name: symbol for symbol in getattr(value, "free_symbols", ())}
        return _Formula(expression, place)

    def _member(self, key: Any, value: Any, keys: tuple[Any, ...], place: str) -> Any:
        if key in _TEXT_KEYS and keys[-1:] != ("limits",):
            return value
        is_list = key == "items" or key in _ENTRY_NAMES
        inner = place if is_list else ": ".join(filter(None, [place, printable(str(key))[:60]]))
        return self._parsed(value, (*keys, key), inner)

    def _entry(self, number: int, value: Any, keys: tuple[Any, ...], place: str) -> Any:
        value = _as_document(value)
        if keys == ("items",):
            inner = item_place(value.get("name") if isinstance(value, Mapping) else None, number)
        else:
            inner = f"{place}: {_ENTRY_NAMES.get(keys[-1], 'entry')} {number}"
        if keys[-1] == "utility" and isinstance(value, tuple) and len(value) == len(Piece._fields):
            value = dict(zip(Piece._fields, value, strict=True))
        return self._parsed(value, (*keys, number), inner)


def _shapes_the_instance(keys: tuple[Any, ...]) -> bool:
    """Whether the number at these keys counts items, so that it cannot stay a symbol."""
    match keys:
        case ("items", _, "count") | ("constraint", "limits", _):
            return True
        case ("constraint", name):
            declared = (declared_constraint(known).keys for known in CONSTRAINTS.values())
            return any(key.name == name and isinstance(key, Count) for key in chain(*declared))
    return False


def _as_document(value: Any) -> Any:
    """An Item or an Outcome as a file's dictionary. It may hold symbols, as it checks nothing."""
    if isinstance(value, Item):
        return {
            "name": value.name,
            "count": value.count,
            "outcomes": value.outcomes,
            **value.parameters,
        }
    if isinstance(value, Outcome):
        size = {} if value.size is None else {"size": value.size}
        return {
            "probability": value.probability,
            "revenue": value.revenue,
            **size,
            **value.parameters,
        }
    return value


def _replaced(value: Any, replace: Callable[[_Formula], Number]) -> Any:
    """A copy of the document, with each formula replaced by a number."""
    if isinstance(value, _Formula):
        return replace(value)
    if isinstance(value, dict):
        return {key: _replaced(member, replace) for key, member in value.items()}
    return [_replaced(entry, replace) for entry in value] if isinstance(value, list) else value


def describe_point(values: Mapping[str, Fraction]) -> str:
    """Values of parameters, for a message."""
    return ", ".join(f"{name} = {brief_text(value)}" for name, value in values.items())


def setting_advice(name: str) -> str:
    """How to give a parameter its value."""
    return f"set it with {option(f'--set {name}=VALUE', f'settings={{{name!r}: ...}}')}"
