"""What a caller adds to an instance file, or overrides in it."""

import inspect
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from prophet_exact.problem.constraints import Constraint, constraint_flags
from prophet_exact.problem.decimals import DecimalReading, reading_decimals
from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.models import MODELS, ChoiceModel
from prophet_exact.problem.numbers import NumberLike, read_digits, read_number
from prophet_exact.problem.option_names import option
from prophet_exact.problem.parameters import Parameter, read_name
from prophet_exact.reading.cell_ranges import read_range
from prophet_exact.reading.user_code import names_code

#: A bundled kind such as "mnl", a subclass of ChoiceModel, or an object of one.
ModelLike: TypeAlias = str | type[ChoiceModel] | ChoiceModel
#: A class still needs its settings, such as the outside option, and an object has them.
Model: TypeAlias = type[ChoiceModel] | ChoiceModel

DECIMAL_MARKS = {"point": ".", "comma": ","}


class ReadOptions:
    """The keywords of `load`, checked before any file is opened, and the notices of one read."""

    def __init__(
        self,
        *,
        model: ModelLike | None = None,
        outside: NumberLike | None = None,
        constraint: Constraint | None = None,
        normalize: bool = False,
        encoding: str | None = None,
        decimal: str | None = None,
        settings: Mapping[Any, NumberLike] | None = None,
        column: Mapping[str, str] | None = None,
        ignore: Iterable[str] | None = None,
        round: NumberLike | None = None,
        sheet: str | None = None,
        range: str | None = None,
        visible_rows: bool = False,
        keep_rows: bool = False,
        observations: bool = False,
        otherwise_zero: bool = False,
        **flagged: Any,
    ) -> None:
        """`flagged` holds the keywords that choose a constraint, such as `budget`, or None."""
        with located("model"):
            self.model = None if model is None else chosen_model(model)
        with located("round"):
            self.decimals = DecimalReading(None if round is None else read_digits(round))
        with located("outside"), reading_decimals(self.decimals):
            self.outside = None if outside is None else read_number(outside)
            if outside is not None and isinstance(model, ChoiceModel):
                raise InputError("a model object brings its own; pass its class instead")
        with reading_decimals(self.decimals):
            self.constraint = _chosen_constraint(flagged, constraint)
        self.normalize = _switch("normalize", normalize)
        self.observations = _switch("observations", observations)
        self.otherwise_zero = _switch("otherwise_zero", otherwise_zero)
        self._check_one_rule_for_probabilities()
        self.encoding = None if encoding is None else _known_encoding(encoding)
        if decimal not in (None, *DECIMAL_MARKS):
            raise unknown("decimal mark", decimal, DECIMAL_MARKS)
        self.decimal_mark = DECIMAL_MARKS.get(decimal or "")
        if not isinstance(settings, Mapping | None):
            raise InputError('settings: expected a value for each name, such as {"delta": "1/9"}')
        self.settings = settings or {}
        if not isinstance(column, Mapping | None):
            raise InputError('column: expected a heading for each field, as {"revenue": "Margin"}')
        with located("column"):
            self.column = {
                read_name(field): read_name(heading) for field, heading in (column or {}).items()
            }
        with located("ignore"):
            self.ignore = _headings(ignore)
        with located("sheet"):
            self.sheet = None if sheet is None else read_name(sheet)
        with located("range"):
            self.range = None if range is None else read_range(range)
        self.visible_rows = _switch("visible_rows", visible_rows)
        self.keep_rows = _switch("keep_rows", keep_rows)
        #: What the user must be told about how the file was read.
        self.notices: list[str] = []

    def _check_one_rule_for_probabilities(self) -> None:
        rules = {
            "--normalize": self.normalize,
            "--observations": self.observations,
            "--otherwise-zero": self.otherwise_zero,
        }
        given = [option(flag) for flag, is_given in rules.items() if is_given]
        if len(given) > 1:
            raise InputError(
                f"{' and '.join(given)} each say how an item's probabilities come to sum to 1; "
                "give only one"
            )


def _switch(keyword: str, value: object) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{keyword}: expected True or False")
    return value


def _headings(given: object) -> list[str]:
    """A list of headings, from several, one or None."""
    if given is None:
        return []
    if isinstance(given, Iterable) and not isinstance(given, str):
        return list(map(read_name, given))
    return [read_name(given)]


def model_class(model: Model) -> type[ChoiceModel]:
    return model if isinstance(model, type) else type(model)


def model_name(model: Model) -> str:
    """How a message names a model."""
    return model_class(model).__name__


def product_parameters(model: Model) -> list[Parameter]:
    """What the model reads of a product: its outcome's parameters, and then its item's."""
    return [*model.outcome_parameters, *model.item_parameters]


def chosen_model(model: object) -> Model:
    """The class that a kind names, or the class or object itself."""
    if isinstance(model, str):
        if names_code(model):
            raise InputError(
                f"{quoted(model)} names code, which only the flag --model may do; "
                "import the class and pass it"
            )
        if model.lower() not in MODELS:
            raise unknown("kind", model, MODELS)
        return MODELS[model.lower()]
    if isinstance(model, ChoiceModel):
        return model
    if isinstance(model, type) and issubclass(model, ChoiceModel) and not inspect.isabstract(model):
        return model
    raise InputError(
        f"expected one of {', '.join(MODELS)}, or a ChoiceModel that defines purchase_probability"
    )


def _chosen_constraint(flagged: dict[str, Any], constraint: object) -> Constraint | None:
    """The constraint that one flag or the keyword `constraint` gives, or None."""
    by_flag: dict[str, Any] = {flag.name: known for flag, known in constraint_flags().items()}
    for name in flagged.keys() - by_flag.keys():
        raise unknown("keyword", name, by_flag)
    given = flagged | {"constraint": constraint}
    names = [name for name, value in given.items() if value is not None]
    if len(names) > 1:
        flags = " and ".join(option(f"--{name}") for name in names)
        raise InputError(f"{flags}: an instance has one constraint; give only one")
    if names and constraint is None:
        constraint = by_flag[names[0]](flagged[names[0]])
    if constraint is None or isinstance(constraint, Constraint):
        return constraint
    raise InputError("constraint: expected a Constraint object, such as Unconstrained()")


def _known_encoding(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, TypeError, ValueError):
        raise InputError(
            f"unknown encoding {quoted(encoding)}; try utf-8, cp1252, cp1251 or shift_jis"
        ) from None
    return encoding
