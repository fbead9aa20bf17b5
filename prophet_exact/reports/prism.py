"""The optimal online problem as a Markov decision process in the PRISM language."""

import re
from fractions import Fraction
from typing import NamedTuple

from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.arrival.totals import ScaledMarket
from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.engines.sets.packing import CapacityUse, is_packed
from prophet_exact.problem.errors import InputError, quoted
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import model_kind
from prophet_exact.problem.models.structures import (
    AttractionRatio,
    SumOfRevenues,
)
from prophet_exact.problem.numbers import brief_text
from prophet_exact.problem.orders import GIVEN

PROPERTY = 'Rmax=? [ F "done" ]'

# The language's integers have 32 bits. Storm takes longer ones, but updates its variables in
# floating point even in exact mode, and then gives a wrong answer without a warning.
_LARGEST_INTEGER = 2**31 - 1
_REMEDY = "round the data to fewer digits"

# The reward divides first. A quotient is real, so its product with the unit cannot overflow.
_MODEL = """\
// The optimal online value under the given order, as written by prophet-exact. To check it:
//   storm --exact --prism FILE --prop '{property}'
// A held set has the revenue {unit} * earned / weight.
mdp

module seller
  position : [0..{done}] init 0; // the items that have gone by
  outcome : [0..{outcomes}] init 0; // of the item that is here; 0 before it is drawn
  earned : [0..{earned}] init 0; // the sum of {gain}, scaled to an integer
  weight : [{base}..{weight}] init {base}; // the denominator of the choice model, scaled
{counters}

{items}
  [drop] outcome>0 -> (position'=position+1) & (outcome'=0);
  [sell] position={size} -> (position'={done}) & (earned'=0) & (weight'={base}){emptied};
  [rest] position={done} -> true;
endmodule

rewards "revenue"
  [sell] weight>0 : {unit} * (earned / weight);
endrewards

label "done" = position={done};
"""


class _Counter(NamedTuple):
    """The variable for one capacity."""

    name: str
    capacity: int
    meaning: str


def to_prism(instance: Instance) -> str:
    """An MDP whose `Rmax=? [ F "done" ]` is the optimal online value under the given order.

    It is for cross-checking with a model checker such as Storm, so no choice is pruned.
    """
    market = Market(instance)
    if not isinstance(market.structure, AttractionRatio | SumOfRevenues):
        name = model_kind(market.model) or type(market.model).__name__
        raise InputError(f"model: the PRISM export takes mnl, gam or additive, not {quoted(name)}")
    if not is_packed(market):
        raise InputError(
            "constraint: the PRISM export takes a built-in one in which each item has at most one "
            f"limit, not {quoted(type(market.constraint).__name__)}"
        )
    scaled = ArrivalTask(market, GIVEN).scaled
    if scaled is None:
        raise InputError(f"the common denominator is far too long for the PRISM export; {_REMEDY}")
    additive, counters = isinstance(market.structure, SumOfRevenues), _counters(scaled.usage)
    gain = "revenue" if additive else "revenue times attraction"
    earned, weight = 0, scaled.base
    for outcomes in market.outcomes:
        adds = [scaled.adds[product] for product in outcomes if product in scaled.adds]
        earned += max((totals.earned for totals in adds), default=0)
        weight += max((totals.weight for totals in adds), default=0)
    return _MODEL.format(
        property=PROPERTY,
        size=len(market),
        done=len(market) + 1,
        outcomes=1 + max(product.outcome for product in market.products()),
        # An empty range is an error, so each has room for 1.
        weight=_literal(max(weight, scaled.base + 1), "the total attraction, scaled,"),
        earned=_literal(max(earned, 1), f"the total of {gain}, scaled,"),
        gain="revenue" if additive else "revenue * attraction",
        counters="\n".join(map(_declaration, counters.values())),
        emptied="".join(f" & ({counter.name}'=0)" for counter in counters.values()),
        unit=_literal(fraction(scaled.unit), "the unit of revenue"),
        base=scaled.base,
        items="\n".join(
            _item(market, scaled, counters, position) for position in range(len(market))
        ),
    )


def _counters(usage: CapacityUse) -> dict[int, _Counter]:
    """By the load that one unit of it has in the capacity use."""
    if not usage.limits:
        return {
            1: _Counter(
                "used", int(usage.capacity), "the capacity, scaled; stays 0 if it cannot run out"
            )
        }
    return {
        load: _Counter(f"used{number}", limit, "one category that can run out")
        for number, (load, limit) in enumerate(usage.limits.items(), start=1)
    }


def _declaration(counter: _Counter) -> str:
    highest = _literal(max(counter.capacity, 1), "the capacity, scaled,")
    return f"  {counter.name} : [0..{highest}] init 0; // of {counter.meaning}"


def _item(
    market: Market, scaled: ScaledMarket, counters: dict[int, _Counter], position: int
) -> str:
    name, outcomes = market.names[position], market.outcomes[position]
    draws = " + ".join(
        f"{_literal(product.probability, f'item {quoted(name)}: a probability')}"
        f":(outcome'={product.outcome + 1})"
        for product in outcomes
    )
    # A name only ever stands in a comment, and only as plain characters.
    lines = [
        f"  // item {position + 1}: {re.sub(r'[^A-Za-z0-9 #._-]', '_', name[:60])}",
        f"  [draw] position={position} & outcome=0 -> {draws};",
    ]
    for product in outcomes:
        if product in scaled.adds:
            gain, weight, load = scaled.adds[product]
            guard = f"position={position} & outcome={product.outcome + 1}"
            update = (
                f"(position'={position + 1}) & (outcome'=0) & (earned'=earned+{gain})"
                f" & (weight'=weight+{weight})"
            )
            if load:
                unit = load if scaled.usage.limits else 1
                (used, capacity, _), size = counters[unit], load // unit
                guard += f" & {used}<={capacity - size}"
                update += f" & ({used}'={used}+{size})"
            lines.append(f"  [keep] {guard} -> {update};")
    return "\n".join(lines) + "\n"


def _literal(number: Fraction | int, what: str) -> str:
    if max(number.numerator, number.denominator) > _LARGEST_INTEGER:
        raise InputError(
            f"{what} is {brief_text(number)}, and the PRISM language's integers end at "
            f"{_LARGEST_INTEGER:,}; {_REMEDY}"
        )
    return str(number)
