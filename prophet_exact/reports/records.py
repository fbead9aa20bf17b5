"""Results as the JSON objects that `--json` prints."""

import json
import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from fractions import Fraction
from functools import singledispatch
from typing import Any

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.numbers import exact_text
from prophet_exact.problem.orders import Order
from prophet_exact.reading.documents import instance_to_document


@singledispatch
def to_record(value: object) -> Any:
    """Plain JSON data. A record gives the fields that its repr shows; a Fraction is exact text."""
    if is_dataclass(value):
        shown = (field.name for field in fields(value) if field.repr)
        return {name: to_record(getattr(value, name)) for name in shown}
    if isinstance(value, Fraction):
        return exact_text(value)
    if isinstance(value, tuple | list):
        return [to_record(entry) for entry in value]
    if isinstance(value, Mapping):
        return {key: to_record(entry) for key, entry in value.items()}
    if value == math.inf:
        return "inf"
    if value is None or isinstance(value, str | int):
        return value
    raise InputError(f"a {type(value).__name__} has no exact JSON form")


to_record.register(Instance, instance_to_document)
to_record.register(Order, str)


def to_json(value: object) -> str:
    """An instance or a result as JSON text, with every quantity exact."""
    return json.dumps(to_record(value), indent=2) + "\n"
