"""The table's formulas as Coq text, by running them on numbers that record their arithmetic."""

from collections.abc import Callable
from fractions import Fraction
from typing import NoReturn

from prophet_exact.policies.table import Formula
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.numbers import Symbolic


def rational(value: object) -> str:
    """An exact number as a Coq rational that can stand as an argument."""
    if type(value) not in (int, Fraction):
        raise InputError(f"a {type(value).__name__} is no exact number, and has no form in Coq")
    assert isinstance(value, int | Fraction)
    if value.denominator == 1 and value >= 0:
        return str(value.numerator)
    return f"({value.numerator}#{value.denominator})"


def _operator(symbol: str, reflected: bool = False) -> Callable[["_CoqTerm", object], "_CoqTerm"]:
    def apply(self: "_CoqTerm", other: object) -> "_CoqTerm":
        left, right = (other, self) if reflected else (self, other)
        return _CoqTerm(f"{_operand(left)} {symbol} {_operand(right)}", compound=True)

    return apply


class _CoqTerm(Symbolic):
    """Stands in for a number, and builds the Coq text of the arithmetic that is done with it."""

    def __init__(self, text: str, compound: bool = False) -> None:
        self.text = text
        #: Whether it needs brackets as an operand.
        self.compound = compound

    __add__, __radd__ = _operator("+"), _operator("+", reflected=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", reflected=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", reflected=True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", reflected=True)

    def _refuse(self, other: object = None) -> NoReturn:
        # Following one side of a branch would state a theorem about another formula.
        raise InputError("a formula that compares gamma or beta has no form in Coq")

    __bool__ = __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = _refuse


def _operand(value: object) -> str:
    if not isinstance(value, _CoqTerm):
        return rational(value)
    return f"({value.text})" if value.compound else value.text


def function(formula: Formula) -> str:
    """A formula of the table as a Coq function of γ and β."""
    value = formula(_CoqTerm("gamma"), _CoqTerm("beta"))
    return f"fun gamma beta => {value.text if isinstance(value, _CoqTerm) else rational(value)}"
