"""Where the bundled models and constraints keep what they declare about themselves."""

from collections.abc import Callable
from typing import Generic, Protocol, Self, TypeVar

_Class = TypeVar("_Class", bound=type)


class _Inheritable(Protocol):
    def inherited(self) -> Self:
        """The part that stays true of a subclass, whatever it overrides."""


_Declaration = TypeVar("_Declaration", bound=_Inheritable)


class Declarations(Generic[_Declaration]):
    """A registry of what each bundled class declares about itself, such as its proved conditions.

    A declaration is looked up by the exact class, and is no attribute of it. So an attribute of a
    user's class can neither collide with a declaration nor switch a shortcut on. A subclass may
    override the formula, so it gets only the part that `inherited` returns.
    """

    def __init__(self, nothing: _Declaration) -> None:
        self._nothing = nothing
        self._by_class: dict[type, _Declaration] = {}

    def declares(self, declaration: _Declaration) -> Callable[[_Class], _Class]:
        """The decorator of a bundled class."""

        def record(declaring: _Class) -> _Class:
            self._by_class[declaring] = declaration
            return declaring

        return record

    def of(self, subject: object) -> _Declaration:
        """What may be relied on for this class, or for an object of it."""
        own, *ancestors = (subject if isinstance(subject, type) else type(subject)).__mro__
        if own in self._by_class:
            return self._by_class[own]
        for ancestor in ancestors:
            if ancestor in self._by_class:
                return self._by_class[ancestor].inherited()
        return self._nothing
