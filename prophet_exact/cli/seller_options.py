"""The flags that name a seller, a fixed order and a benchmark."""

import csv
from typing import TYPE_CHECKING, Annotated

from typer import Option

from prophet_exact.problem.errors import InputError, located

if TYPE_CHECKING:
    from prophet_exact.policies.own import Policy

Benchmark = Annotated[
    str, Option(metavar="NAME", help="The ratio's numerator: prophet, online or ex-ante.")
]
Arrival = Annotated[
    str | None, Option(metavar="A,C,B", help="A fixed order: every item's name, with commas.")
]


def arrival_names(text: str | None) -> list[str] | None:
    """The names of `--arrival`. One that holds a comma stands in double quotes, as in CSV."""
    if text is None:
        return None
    try:
        return [name.strip() for name in next(csv.reader([text], skipinitialspace=True))]
    except csv.Error:
        raise InputError("--arrival: expected one line of names, with commas between") from None


def named_seller(flag: str, text: str) -> "str | Policy":
    """A bundled seller's name as it is, or an object of the class that FILE.py:CLASS names."""
    from prophet_exact.policies.own import Policy
    from prophet_exact.reading.user_code import load_object, names_code

    if not names_code(text):
        return text
    with located(flag):
        policy: Policy = load_object(text, Policy)
    return policy
