"""Formulas as text that plain `sympy.sympify` reads back, whatever the parameters are called.

`sympify` looks each bare word up among sympy's own names and Python's built-in functions, and
makes a symbol of it only if it is not found. So `str(2 - Symbol("beta"))` does not read back,
since `beta` is a function there, and `2 - E` reads back as another number. Such a name is
written `Symbol('beta')`. Every other name stays bare.
"""

import builtins
import keyword
import re
from types import BuiltinFunctionType

import sympy
from sympy.printing.str import StrPrinter

_SYMPY_NAMES = frozenset(sympy.__all__)
_QUOTED_SYMBOL = re.compile(r"\bSymbol\('(\w+)'\)")


def is_reserved(name: str) -> bool:
    """Whether `sympify` may take this bare word for something other than a symbol.

    The name is only looked up. Trying `sympify` on it would evaluate a user's text.
    """
    is_builtin = isinstance(vars(builtins).get(name), BuiltinFunctionType)
    return name in _SYMPY_NAMES or is_builtin or keyword.iskeyword(name)


class _Printer(StrPrinter):  # type: ignore[misc]  # sympy has no type annotations.
    def _print_Symbol(self, symbol: sympy.Symbol) -> str:
        name = str(symbol.name)
        return f"Symbol({name!r})" if is_reserved(name) else name

    # A caller's parameter may be one of these, whose names sympy would decorate with "_".
    _print_Dummy = _print_Wild = _print_Symbol


def sympy_text(formula: sympy.Basic) -> str:
    """The formula as `str` writes it, but with each reserved name as `Symbol('name')`."""
    return str(_Printer().doprint(formula))


def with_bare_names(text: str) -> str:
    """A sentence that holds formulas from `sympy_text`, as it is shown to people."""
    return _QUOTED_SYMBOL.sub(r"\1", text)
