"""Layouts of a market that several estimates and methods share."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

from prophet_exact.problem.market import Market

_Function = TypeVar("_Function", bound=Callable[..., Any])

# A sweep over thresholds asks about ever new sets of products.
_MOST_RESULTS = 16


def per_market(function: _Function) -> _Function:
    """Remember recent results for as long as the market, the first argument, lives.

    A result must not refer to the market, or neither would ever be freed.
    """
    results: WeakKeyDictionary[Market, dict[tuple[Any, ...], Any]] = WeakKeyDictionary()

    @wraps(function)
    def remembered(market: Market, *arguments: Any) -> Any:
        known = results.setdefault(market, {})
        if arguments not in known:
            if len(known) >= _MOST_RESULTS:
                known.clear()
            known[arguments] = function(market, *arguments)
        return known[arguments]

    return cast(_Function, remembered)
