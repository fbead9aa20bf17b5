"""Layouts of a market that several estimates and methods share."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

from prophet_exact.problem.market import Market

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

# A sweep over thresholds asks about ever new sets of products.
_MOST_RESULTS = 16


def per_market(
    function: Callable[Concatenate[Market, _Arguments], _Result],
) -> Callable[Concatenate[Market, _Arguments], _Result]:
    """Remember recent results for as long as the market, the first argument, lives.

    A result must not refer to the market, or neither would ever be freed.
    """
    results: WeakKeyDictionary[Market, dict[Hashable, _Result]] = WeakKeyDictionary()

    @wraps(function)
    def remembered(
        market: Market, /, *arguments: _Arguments.args, **named: _Arguments.kwargs
    ) -> _Result:
        known, key = results.setdefault(market, {}), (arguments, *named.items())
        if key not in known:
            if len(known) >= _MOST_RESULTS:
                known.clear()
            known[key] = function(market, *arguments, **named)
        return known[key]

    return remembered
