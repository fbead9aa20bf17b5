"""The arithmetic methods of a class of exact numbers, from one function that computes them."""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

#: Such as `operator.add`. It is applied to the numbers of Python, z3 and FLINT alike.
Operation: TypeAlias = Callable[[Any, Any], Any]


def forward_and_reflected(
    operation: Operation,
    accepts: Callable[[object], bool],
    compute: Callable[[Operation, Any, Any], object],
) -> tuple[Any, Any]:
    """Two methods such as `__add__` and `__radd__`, which return compute(operation, left, right).

    They decline an operand that `accepts` rejects, such as a float. Dividing by 0 raises
    ZeroDivisionError, as it does for a Fraction; z3 and FLINT would give some value.
    """

    def forward(left: object, right: object) -> object:
        if not (accepts(left) and accepts(right)):
            return NotImplemented
        if operation is operator.truediv and right == 0:
            raise ZeroDivisionError("division by zero")
        return compute(operation, left, right)

    return forward, lambda right, left: forward(left, right)
