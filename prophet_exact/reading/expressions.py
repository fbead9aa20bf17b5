"""Arithmetic in a family's parameters: + - * /, whole powers ^ and brackets. Parsed, never run."""

import operator
import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple, NoReturn, TypeAlias

from prophet_exact.problem.errors import InputError, quoted, unknown
from prophet_exact.problem.numbers import (
    MAX_DIGITS,
    Number,
    Symbolic,
    brief_text,
    derived,
    read_number,
)

MAX_LENGTH = 1_000
MAX_NESTING = 32
MAX_EXPONENT = 1_000

_TOKEN = re.compile(
    r"\s*+(?:(?P<number>(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?%?)"
    r"|(?P<name>[^\W\d]\w*+)|(?P<sign>\*\*|\S))"
)
_OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Chain(NamedTuple):
    """Operations that are done from left to right. A chain of any length is one level deep."""

    first: "Expression"
    rest: tuple[tuple[str, "Expression"], ...]


#: A number, the name of a parameter, or operations on such.
Expression: TypeAlias = Fraction | str | Chain


def parse_expression(text: str) -> Expression:
    """The expression that the text spells."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"an expression has at most {MAX_LENGTH:,} characters")
    parser = _Parser(text)
    expression = parser.sum(depth=0)
    if parser.token_type is not None:
        parser.refuse("an operator")
    return expression


class _Parser:
    """Recursive descent, with a method for each level of precedence."""

    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, _TOKEN.finditer(text.replace("\N{MINUS SIGN}", "-"))
        #: "number", "name" or "sign" for the next token, and None at the end of the text.
        self.token_type: str | None = None
        self._word, self._column = "", 0
        self._advance()

    def _advance(self) -> str:
        """Move on by one token, and give the text of the one that was passed."""
        word, token = self._word, next(self._tokens, None)
        self.token_type = None if token is None else token.lastgroup
        if token is None or self.token_type is None:
            self._word = ""
        else:
            self._word, self._column = token[self.token_type], token.start(self.token_type) + 1
        return word

    def refuse(self, expected: str) -> NoReturn:
        found = (
            "it ends"
            if self.token_type is None
            else f"found {quoted(self._word)} at {self._column}"
        )
        hint = "an expression has numbers, parameters, + - * / ^ and brackets"
        if self._word == "**":
            hint = "write a power with ^"
        elif expected == "an operator" and (
            self.token_type in ("name", "number") or self._word == "("
        ):
            hint = "write * for a product; there are no functions"
        raise InputError(f"{quoted(self._text)}: expected {expected}, and {found}; {hint}")

    def sum(self, depth: int) -> Expression:
        first, rest = self._product(depth), []
        while self._word in ("+", "-"):
            rest.append((self._advance(), self._product(depth)))
        return Chain(first, tuple(rest)) if rest else first

    def _product(self, depth: int) -> Expression:
        first, rest = self._signed(depth), []
        while self._word in ("*", "/"):
            rest.append((self._advance(), self._signed(depth)))
        return Chain(first, tuple(rest)) if rest else first

    def _signed(self, depth: int) -> Expression:
        """As in mathematics, -x^2 is -(x^2), and x^y^z is x^(y^z)."""
        if depth > MAX_NESTING:
            raise InputError(f"{quoted(self._text)} is nested more than {MAX_NESTING} levels deep")
        if self._word in ("+", "-"):
            return Chain(Fraction(0), ((self._advance(), self._signed(depth + 1)),))
        base = self._atom(depth)
        if self._word != "^":
            return base
        return Chain(base, ((self._advance(), self._signed(depth + 1)),))

    def _atom(self, depth: int) -> Expression:
        if self.token_type == "number":
            return read_number(self._advance())
        if self.token_type == "name":
            return self._advance()
        if self._word != "(":
            self.refuse("a number, a parameter or a bracket")
        self._advance()
        inside = self.sum(depth + 1)
        if self._word != ")":
            self.refuse("a closing bracket" if self.token_type is None else "an operator")
        self._advance()
        return inside


def from_sympy(formula: Any, depth: int = 0) -> Expression:
    """A sympy formula as an expression, in which each symbol goes by its name."""
    if depth > MAX_NESTING:
        raise InputError(f"the expression is nested more than {MAX_NESTING} levels deep")
    if formula.is_Symbol:
        return str(formula.name)
    if formula.is_Rational or formula.is_Float:
        return read_number(formula if formula.is_Rational else float(formula))
    if not (formula.is_Add or formula.is_Mul or formula.is_Pow):
        raise InputError(f"{quoted(str(formula))} is not made of + - * / and whole powers")
    sign = "+" if formula.is_Add else "*" if formula.is_Mul else "^"
    first, *rest = (from_sympy(part, depth + 1) for part in formula.args)
    return Chain(first, tuple((sign, part) for part in rest))


def names_in(expression: Expression, *, in_exponent: bool = False) -> Iterator[tuple[str, bool]]:
    """Each parameter that the expression uses, and whether it stands in an exponent there."""
    if isinstance(expression, str):
        yield expression, in_exponent
    elif isinstance(expression, Chain):
        yield from names_in(expression.first, in_exponent=in_exponent)
        for sign, part in expression.rest:
            yield from names_in(part, in_exponent=in_exponent or sign == "^")


def evaluate(expression: Expression, values: Mapping[str, Number]) -> Number:
    """The exact value, where each parameter is a fraction or a symbol."""
    if isinstance(expression, str):
        if expression not in values:
            raise unknown("parameter", expression, values)
        return values[expression]
    if not isinstance(expression, Chain):
        return expression
    return reduce(
        lambda left, step: _apply(left, step[0], evaluate(step[1], values)),
        expression.rest,
        evaluate(expression.first, values),
    )


def _apply(left: Number, sign: str, right: Number) -> Number:
    try:
        result = _power(left, right) if sign == "^" else _OPERATIONS[sign](left, right)
    except ZeroDivisionError:
        raise InputError("a divisor is 0") from None
    return result if isinstance(result, Symbolic) else derived(result)


def _power(base: Number, exponent: Number) -> Number:
    if isinstance(exponent, Symbolic) or exponent.denominator != 1 or abs(exponent) > MAX_EXPONENT:
        raise InputError(
            f"the exponent is {brief_text(exponent)}; it must be a whole number from "
            f"-{MAX_EXPONENT:,} to {MAX_EXPONENT:,}"
        )
    if not isinstance(base, Symbolic):
        bits = max(base.numerator.bit_length(), base.denominator.bit_length()) - 1
        # Refuse before computing. A digit is less than four bits.
        if bits * abs(exponent) > 4 * MAX_DIGITS:
            raise InputError(f"the power has more than {MAX_DIGITS:,} digits")
    return base ** int(exponent)
