"""The errors that users see, and the pieces of their messages."""

import difflib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from unicodedata import category

_JOINERS = "\N{ZERO WIDTH JOINER}\N{ZERO WIDTH NON-JOINER}"


class InputError(ValueError):
    """The input is wrong. It is a ValueError.

    Parameters
    ----------
    message : str
        The place and the cause.

    Examples
    --------
    >>> import prophet_exact as px
    >>> try:
    ...     px.Knapsack(0)
    ... except px.InputError as error:
    ...     print(error)
    constraint, budget: 0 is not positive
    """


class TooLargeError(RuntimeError):
    """The computation would pass a limit on work, time or memory. It is a RuntimeError.

    Parameters
    ----------
    message : str
        The task, the limit, and what to try.

    Examples
    --------
    >>> import prophet_exact as px
    >>> coins = px.Item("coin", [px.Outcome("1/2", 0), px.Outcome("1/2", 1)], count=50)
    >>> instance = px.Instance(px.Additive(), [coins], px.Cardinality(5))
    >>> try:
    ...     px.online(instance, limits=px.Limits(work=1))
    ... except px.TooLargeError:
    ...     print("too large")
    too large
    """


class OutOfTimeError(TooLargeError):
    """The time limit passed, which says little about the size of the task."""


class Undecided(BaseException):
    """Neither a proof nor a counterexample is in reach. The message says why.

    It passes through users' code, whose `except Exception` must not turn it into an answer.
    """


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` in front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from error.__cause__


def printable(text: str) -> str:
    """Spell out control characters, so that a user's text cannot drive a terminal."""
    return "".join(
        character if _is_harmless(character) else character.encode("unicode_escape").decode()
        for character in text
    )


def _is_harmless(character: str) -> bool:
    """Python counts no space but its own as printable, nor the joiners that many scripts need."""
    return character.isprintable() or character in _JOINERS or category(character) == "Zs"


def quoted(text: object) -> str:
    """A user's text as it appears in a message: short, harmless and in quotes."""
    shown = text if isinstance(text, str) else f"<{type(text).__name__}>"
    if len(shown) > 60:
        shown = f"{shown[:40]}...{shown[-12:]}"
    return f"'{printable(shown)}'"


def unknown(what: str, name: object, known: Collection[str]) -> InputError:
    """The error for a name outside `known`, with the nearest known name if one is close."""
    message = f"unknown {what} {quoted(name)}"
    close = isinstance(name, str) and difflib.get_close_matches(name[:100].lower(), known, n=1)
    if close:
        return InputError(f"{message}; did you mean {quoted(close[0])}?")
    if not known:
        return InputError(f"{message}; none is expected here")
    listed = [printable(choice) for choice in list(known)[:20]]
    return InputError(f"{message}; expected one of: {', '.join(listed)}")
