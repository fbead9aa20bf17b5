"""The optimal online policy for MNL and GAM under a fixed order, on arrays.

Floats value every state, within a rigorous bound. They settle a choice only where the two options
lie further apart than that bound; the states behind any other choice are valued in fractions. The
value itself comes from following the policy forward in integers, so no float enters it.
"""

from collections.abc import Sequence

import gmpy2
import numpy as np

from prophet_exact.engines.arithmetic import Rational, Tally, length, long_product
from prophet_exact.engines.arrival.induction import BITS_PER_STEP
from prophet_exact.engines.arrival.totals import Ledger, Totals
from prophet_exact.engines.online.layers import FINAL, STRUCK, Array, explore
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.product import Product

# Every term is non-negative, so K roundings move a value by a factor within (1 ± 2^-53)^K. A
# payoff takes three, and each arrival one for a chance, one for a product and one for each further
# row. Eight units for each rounding cover both options and the comparison's own arithmetic.
_MARGIN_PER_ROUNDING = 2.0**-50
# An underflow loses under 2^-1022, times a value under 2^62, in each of under 2^30 operations.
_UNDERFLOW = 2.0**-900


class Plan:
    """The optimal decisions from `start`, for `items` in this order. A tie goes to dropping."""

    def __init__(
        self, ledger: Ledger, items: Sequence[Sequence[Product]], start: Totals, meter: Meter
    ) -> None:
        self._ledger = ledger
        self._packing, self._layers = explore(ledger, items, start, meter)
        roundings = 3 + sum(len(layer.rows) + 1 for layer in self._layers)
        self._margin = roundings * _MARGIN_PER_ROUNDING
        # Long integers could overflow a float, so their payoffs are scaled to at most 1.
        self._ceiling = self._packing.highest.earned // (start.weight or 1) + 1
        self._exact: list[dict[int, Rational]] = [{} for _ in range(len(items) + 1)]
        self._floats = [np.zeros(2)] * (len(items) + 1)
        with np.errstate(under="ignore"):
            for step in reversed(range(len(items))):
                self._floats[step] = self._float_values(step, meter)

    def value(self, meter: Meter) -> Rational:
        """The exact expected revenue."""
        packing = self._packing
        unit = long_product(sum(layer.odds) for layer in self._layers)
        dtype = np.int64 if unit * (packing.highest.earned + 1) < 2**63 else object
        indices, masses = np.zeros(1, np.int32), np.array([int(unit)], dtype)
        earned = Tally()
        for step, layer in enumerate(self._layers):
            entries = len(indices) * len(layer.rows)
            meter.spend(100 + entries * (1 + unit.bit_length() // 500) // 4)
            if entries > 10_000:
                meter.reserve(entries * (160 + unit.bit_length() // 3))
            taken = self._decisions(step, indices, meter)
            shares = np.array(layer.odds, dtype)[:, None] * taken
            shares[0] = sum(layer.odds) - shares[1:].sum(axis=0)
            flows = shares * (masses // sum(layer.odds))
            targets = np.where(shares > 0, layer.targets[:, indices], STRUCK)
            if (final := targets == FINAL).any():
                ends = (layer.states[indices] + layer.shifts)[final]
                amounts = flows[final] * packing.earned(ends).astype(dtype)
                weights, sums = _sum_by(packing.weight(ends), amounts)
                for total, weight in zip(sums.tolist(), weights.tolist(), strict=True):
                    earned.add(total, weight)
            indices, masses = _sum_by(targets[targets >= 0], flows[targets >= 0])
        return self._ledger.unit * earned.total(meter.spend) / unit

    def keeps(self, step: int, held: Totals, adds: Totals, meter: Meter) -> bool | None:
        """Whether keeping an outcome that raises f is strictly better. None for unmet totals."""
        layer = self._layers[step]
        if any(total > most for total, most in zip(held, self._packing.highest, strict=True)):
            return None
        state = self._packing.pack(held)
        index = layer.states.searchsorted(state)
        if index == len(layer.states) or layer.states[index] != state:
            return None
        return bool(self._decisions(step, np.array([index]), meter)[layer.rows.index(adds), 0])

    def _float_values(self, step: int, meter: Meter) -> Array:
        layer = self._layers[step]
        meter.spend(self._packing.steps(layer.targets.size))
        options = self._float_options(step, layer.states, layer.targets)
        np.maximum(options[1:], options[0], out=options[1:])
        unit = sum(layer.odds)
        options *= np.array([[share / unit] for share in layer.odds])
        # The two entries at the end are where FINAL and STRUCK point.
        values = np.full(len(layer.states) + 2, -1.0)
        options.sum(axis=0, out=values[:-2])
        return values

    def _float_options(self, step: int, states: Array, targets: Array) -> Array:
        """The value of each row in these states. One that is struck gets at most 0."""
        options: Array = self._floats[step + 1].take(targets)
        if (final := targets == FINAL).any():
            packing = self._packing
            ends = states + self._layers[step].shifts
            weights = np.maximum(packing.weight(ends), 1)
            if not packing.is_machine:
                weights *= self._ceiling
            np.copyto(options, packing.earned(ends) / weights, "unsafe", final)
        return options

    def _contenders(self, step: int, indices: Array) -> tuple[Array, Array]:
        """These states' targets with each sure loser struck, and where keeping surely wins."""
        layer = self._layers[step]
        targets = layer.targets[:, indices]
        with np.errstate(under="ignore"):
            options = self._float_options(step, layer.states[indices], targets)
            slack = options[0] * self._margin + _UNDERFLOW
        targets[options < options[0] - slack] = STRUCK
        return targets, options > options[0] + slack

    def _decisions(self, step: int, indices: Array, meter: Meter) -> Array:
        """For each row and each of these states, whether it is strictly better than dropping."""
        targets, wins = self._contenders(step, indices)
        undecided = ((targets[1:] != STRUCK) & ~wins[1:]).any(axis=0)
        if undecided.any():
            options = self._exact_options(step, indices[undecided], meter)
            wins[:, undecided] = options > options[0]
        return wins

    def _exact_options(self, first: int, indices: Array, meter: Meter) -> Array:
        """The value of each row in these states, in fractions. A sure loser gets -1."""
        pending = []
        for step in range(first, len(self._layers)):
            targets, _ = self._contenders(step, indices)
            meter.spend(100 + targets.size // 4)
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
        layer, later, table = self._layers[step], self._exact[step + 1], []
        ends = layer.states[indices, None] + layer.shifts.T
        earned, weights = self._packing.earned(ends), self._packing.weight(ends)
        for place, index in enumerate(indices.tolist()):
            rows = zip(
                *(part[place].tolist() for part in (targets.T, earned, weights)), strict=True
            )
            options = [
                gmpy2.mpq(total, weight or 1) if target == FINAL else later.get(target, -1)
                for target, total, weight in rows
            ]
            best = (max(option, options[0]) for option in options)
            value = sum(map(gmpy2.mul, layer.odds, best)) / sum(layer.odds)
            meter.spend(len(options) * (2 + length(value) // BITS_PER_STEP))
            self._exact[step][index] = value
            table.append(options)
        return table


def _sum_by(keys: Array, amounts: Array) -> tuple[Array, Array]:
    """The distinct keys, and the sum of each one's amounts."""
    order = keys.argsort()
    keys = keys[order]
    fresh = np.ones(len(keys), bool)
    np.not_equal(keys[1:], keys[:-1], out=fresh[1:])
    return keys[fresh], np.add.reduceat(amounts[order], fresh.nonzero()[0])
