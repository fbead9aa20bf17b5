"""Placeholders for what a product holds besides numbers: a proof covers all of their values."""

from typing import Any

from prophet_exact.symbolic.algebra.refusals import NAME, OPTIONAL_KEY, OUTCOME, Refusal
from prophet_exact.symbolic.algebra.terms import refuse

# Far from the hashes of the small numbers that may share a dictionary with names.
_FIRST_HASH = 1 << 40


class _Label:
    """A placeholder that refuses every use, so that no path can depend on its value."""

    refusal: Refusal

    def _refuse(self, *operands: object) -> Any:
        refuse(self.refusal)

    # A plain TypeError would not do: the code may catch it and go on as if it had its answer.
    __bool__ = __str__ = __repr__ = __format__ = __getattr__ = _refuse
    __getitem__ = __len__ = __iter__ = __contains__ = __int__ = __index__ = __float__ = _refuse
    __lt__ = __le__ = __gt__ = __ge__ = __neg__ = __abs__ = _refuse
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __pow__ = __rpow__ = _refuse
    __truediv__ = __rtruediv__ = __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refuse


class AnyOutcome(_Label):
    """The index of any outcome."""

    refusal = OUTCOME
    __eq__ = __ne__ = __hash__ = _Label._refuse


class AnyOptionalValue(_Label):
    """The value of a key that a constraint reads and an item may lack, such as `category`."""

    refusal = OPTIONAL_KEY
    __eq__ = __ne__ = __hash__ = _Label._refuse


class AnyName(_Label):
    """The name of the product at one position. It equals itself and no other product's name.

    Looking it up in a table of real names would miss without a sign. So it may be a key only in
    code that holds no text, and therefore no such table.
    """

    refusal = NAME

    def __init__(self, position: int, may_be_key: bool) -> None:
        self._position, self._may_be_key = position, may_be_key

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, AnyName):
            refuse(NAME)
        return self._position == other._position

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        if not self._may_be_key:
            refuse(NAME)
        return _FIRST_HASH + self._position


class ReplayedName(str):
    """A real name, "1" or "2" and so on, that hashes as the AnyName of its position does.

    A set of names is then traversed in the same order in a replay as on symbols.
    """

    __slots__ = ()

    def __hash__(self) -> int:
        return _FIRST_HASH + int(self) - 1
