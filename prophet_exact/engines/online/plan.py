"""The optimal online policy for MNL and GAM under a fixed order, exactly.

Floats settle a choice only where the two options lie further apart than their error bound. The
states behind any other choice are valued in fractions. The value itself comes from following the
policy forward in integers, so no float enters it.
"""

from collections.abc import Iterator, Sequence
from math import isqrt

import gmpy2
import numpy as np

from prophet_exact.engines.arrival.induction import BITS_PER_STEP, RATIONALS, arrival_value
from prophet_exact.engines.arrival.totals import ScaledMarket, Totals
from prophet_exact.engines.basics.arithmetic import (
    FractionSum,
    Rational,
    length,
    long_product,
    rational,
)
from prophet_exact.engines.online.floats import float_values
from prophet_exact.engines.online.horizon import Array, Horizon
from prophet_exact.engines.online.layers import FINAL, PRUNED
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.product import Product

_MOST_BINS = 2**18
# Masses longer than this can fill the memory between two of the meter's own checks.
_LONG_BITS = 20_000
_COPIES_OF_A_MASS = 4
# A pass over Python's integers costs this many over machine ones, and one more for so much work.
_OBJECT_PASSES, _MULTIPLICATION_WORK_PER_PASS = 15, 500
_STEPS_PER_EXACT_LAYER, _TARGETS_PER_STEP, _STEPS_PER_EXACT_OPTION = 100, 4, 2
#: Stands for the value of an option that is sure to lose. No true value is negative.
_LOSES = rational(-1)


class Plan:
    """The optimal decisions from `start`, for `items` in this order. A tie goes to dropping."""

    # The bounds allow for underflow, whatever the caller has told numpy to do about it.
    @np.errstate(all="ignore")
    def __init__(
        self, scaled: ScaledMarket, items: Sequence[Sequence[Product]], start: Totals, meter: Meter
    ) -> None:
        self._unit, self._horizon = scaled.unit, Horizon(scaled, items, start)
        self._floats = float_values(self._horizon, meter)
        self._layers = self._floats.layers
        #: For each layer, by a state's index, the exact values that have been needed so far.
        self._exact: list[dict[int, Rational]] = [{} for _ in range(len(items) + 1)]

    def value(self, meter: Meter) -> Rational:
        """The exact expected revenue: Σ chance · earned / weight over the final states."""
        horizon, earned = self._horizon, FractionSum()
        # A state's mass is its chance times `unit`, a whole number.
        unit = long_product(sum(arrival.odds) for arrival in horizon.arrivals)
        bits = (unit * (horizon.highest.earned + 1)).bit_length()
        masses = np.array([unit, 0, 0], np.int64 if bits < 64 else object)
        # Terms of one weight share a denominator. If weights are small, an array sums them.
        use_bins = horizon.highest.weight < _MOST_BINS
        bins = np.zeros(horizon.highest.weight + 1 if use_bins else 0, masses.dtype)
        for ends, flows in self._final_masses(masses, bits, meter):
            amounts = flows * horizon.earned(ends).astype(masses.dtype, copy=False)
            if use_bins:
                np.add.at(bins, horizon.weight(ends).astype(np.intp, copy=False), amounts)
            else:
                _add_all(earned, amounts, horizon.weight(ends))
        _add_all(earned, bins[bins.nonzero()], bins.nonzero()[0])
        return self._unit * earned.total(meter.spend) / unit

    def _final_masses(
        self, masses: Array, bits: int, meter: Meter
    ) -> Iterator[tuple[Array, Array]]:
        """Follow the policy forward, and yield the states in which it ends with their masses.

        `masses` are those of the first layer. `bits` bounds the length of a mass times `earned`.
        """
        horizon, dtype = self._horizon, masses.dtype
        sizes = [len(layer.states) for layer in self._layers] + [0]
        for step, (layer, arrival) in enumerate(zip(self._layers, horizon.arrivals, strict=True)):
            # The two entries at the end take what flows to FINAL and PRUNED.
            reached = masses[:-2].nonzero()[0]
            if bits > _LONG_BITS:
                meter.reserve(_COPIES_OF_A_MASS * len(reached) * len(arrival.rows) * bits // 8)
            before, masses = masses, np.zeros(sizes[step + 1] + 2, dtype)
            odds, unit = np.array(arrival.odds, dtype)[:, None], sum(arrival.odds)
            factor = max(unit, horizon.highest.earned).bit_length()
            long_passes = _OBJECT_PASSES + bits * isqrt(factor) // _MULTIPLICATION_WORK_PER_PASS
            extra = 1 if dtype == np.int64 else long_passes
            for block in horizon.blocks(step, len(reached), meter, extra):
                indices = reached[block]
                # An outcome's odds go to its own row if keeping wins, and otherwise to row 0.
                shares = odds * self._wins(step, indices, meter)
                shares[0] = unit - shares[1:].sum(axis=0)
                flows = (shares * (before[indices] // unit)).ravel()
                targets = layer.targets.take(indices, axis=1).ravel()
                np.add.at(masses, targets, flows)
                if (final := (targets == FINAL) & (shares.ravel() > 0)).any():
                    yield (layer.states[indices] + arrival.shifts).ravel()[final], flows[final]

    def keeps(self, step: int, held: Totals, adds: Totals, meter: Meter) -> bool | None:
        """Whether keeping is strictly better at arrival `step`, for an outcome that raises f.

        It is None if the plan did not explore the state `held`.
        """
        horizon, states = self._horizon, self._layers[step].states
        if any(total > most for total, most in zip(held, horizon.highest, strict=True)):
            return None
        state = horizon.packed([held])
        indices = states.searchsorted(state)
        if indices[0] == len(states) or states[indices] != state:
            return None
        row = horizon.arrivals[step].rows.index(adds)
        return bool(self._wins(step, indices, meter)[row, 0])

    @np.errstate(all="ignore")
    def _wins(self, step: int, indices: Array, meter: Meter) -> Array:
        """For each row but the first and each of these states, whether it beats dropping."""
        if step == len(self._layers) - 1:
            return np.not_equal(self._layers[step].targets.take(indices, axis=1), PRUNED)
        targets, wins = self._floats.compare_with_dropping(step, indices)
        undecided = ((targets[1:] != PRUNED) & ~wins[1:]).any(axis=0)
        if undecided.any():
            options = self._exact_options(step, indices[undecided], meter)
            wins[:, undecided] = options > options[0]
        return wins

    def _exact_options(self, first: int, indices: Array, meter: Meter) -> Array:
        """The exact value of each option of these states in layer `first`, or -1 for a sure loser.

        It lists the later states whose exact values are missing, and then values them backwards.
        """
        pending = []
        for step in range(first, len(self._layers)):
            targets, _ = self._floats.compare_with_dropping(step, indices)
            meter.spend(_STEPS_PER_EXACT_LAYER + targets.size // _TARGETS_PER_STEP)
            pending.append((step, indices, targets))
            unknown = set(targets[targets >= 0].tolist()).difference(self._exact[step + 1])
            if not unknown:
                break
            indices = np.array(sorted(unknown))
        for step, indices, targets in reversed(pending):
            options = self._exact_layer(step, indices, targets, meter)
        return np.array(options, object).T

    def _exact_layer(
        self, step: int, indices: Array, targets: Array, meter: Meter
    ) -> list[list[Rational]]:
        """Store the exact value of each of these states, and return those of its options."""
        horizon, arrival, later = self._horizon, self._horizon.arrivals[step], self._exact[step + 1]
        ends = self._layers[step].states[indices] + arrival.shifts
        columns, table = (targets, horizon.earned(ends), horizon.weight(ends)), []
        # On each outcome the seller picks between dropping, in row 0, and that outcome's row.
        moves = [(rational(odds), (0, row)) for row, odds in enumerate(arrival.odds)]
        for place, index in enumerate(indices.tolist()):
            rows = zip(*(column[:, place].tolist() for column in columns), strict=True)
            options = [
                gmpy2.mpq(earned, weight or 1) if target == FINAL else later.get(target, _LOSES)
                for target, earned, weight in rows
            ]
            value = arrival_value(moves, options, RATIONALS) / sum(arrival.odds)
            meter.spend(len(options) * (_STEPS_PER_EXACT_OPTION + length(value) // BITS_PER_STEP))
            self._exact[step][index] = value
            table.append(options)
        return table


def _add_all(total: FractionSum, amounts: Array, weights: Array) -> None:
    for amount, weight in zip(amounts.tolist(), weights.tolist(), strict=True):
        total.add(amount, weight)
