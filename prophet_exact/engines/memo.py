"""Layouts of a market that several estimates and methods share."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

from prophet_exact.problem.market import Market

_Function = TypeVar("_Function", bound=Callable[..., Any])


def per_market(function: _Function) -> _Function:
    """Remember each result for as long as the market, the first argument, lives.

    A result must not refer to the market, or neither would ever be freed.
    """
    results: WeakKeyDictionary[Market, dict[tuple[Any, ...], Any]] = WeakKeyDictionary()

    @wraps(function)
    def remembered(market: Market, *arguments: Any) -> Any:
        known = results.setdefault(market, {})
        if arguments not in known:
            known[arguments] = function(market, *arguments)
        return known[arguments]

    return cast(_Function, remembered)
