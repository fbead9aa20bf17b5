"""Pieces that several messages about a file share."""

from collections.abc import Sequence

from prophet_exact.problem.errors import quoted
from prophet_exact.problem.option_names import option

#: How many rows or items a notice names before it only counts the rest.
MOST_NAMED = 5
_MOST_QUOTED = 20


def abridged(parts: Sequence[str], most: int = MOST_NAMED) -> str:
    """The first parts between commas, and then how many more there are."""
    rest = [f"and {len(parts) - most:,} more"] if len(parts) > most else []
    return ", ".join([*parts[:most], *rest])


def listed(texts: Sequence[str]) -> str:
    """A user's headings or sheet names, each in quotes."""
    return abridged(list(map(quoted, texts)), _MOST_QUOTED)


def column_option(*fields: str, heading: str | None = None) -> str:
    """The option that says where these fields are. Without `heading`, the user fills it in."""
    in_flag, in_python = ("HEADING", "...") if heading is None else (quoted(heading),) * 2
    flags = " ".join(f"--column {field}={in_flag}" for field in fields)
    pairs = ", ".join(f"{field!r}: {in_python}" for field in fields)
    return option(flags, f"column={{{pairs}}}")


def ignore_option(heading: str) -> str:
    """The option that leaves this column out."""
    return option(f"--ignore {quoted(heading)}", f"ignore=[{quoted(heading)}]")


def range_ends_early(place: str) -> str:
    """The notice for a filled row right under the chosen range, such as a product added since."""
    return f"{place} is filled too, and {option('--range', 'the range')} ends just above it"
