"""Rescaling probabilities to sum to 1, on request."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.numbers import brief_text, exact_sum, quotient
from prophet_exact.problem.parameters import Parameter
from prophet_exact.reading.wording import abridged

_WEIGHT = Parameter("probability")


class Normalizer:
    """Rescales lists of outcomes or utility pieces, and remembers which ones it changed."""

    def __init__(self) -> None:
        self._changed: list[tuple[str, Fraction]] = []

    def rescaled(self, entries: Any, label: str, place: str) -> Any:
        """A copy of `entries` that sums to 1. A malformed list is left for Instance to refuse."""
        if not isinstance(entries, list | tuple) or not entries:
            return entries
        if not all(isinstance(entry, Mapping) and "probability" in entry for entry in entries):
            return entries
        weights = []
        for number, entry in enumerate(entries, start=1):
            with located(f"{label} {number}: probability"):
                weights.append(_WEIGHT.read(entry["probability"]))
        with located("probability"):
            total = exact_sum(weights)
            if total == 0:
                raise InputError("every probability is 0, so there is nothing to rescale")
            if total != 1:
                weights = [quotient(weight, total) for weight in weights]
                self._changed.append((place, total))
        pairs = zip(entries, weights, strict=True)
        return [{**entry, "probability": weight} for entry, weight in pairs]

    def notices(self) -> list[str]:
        """One line that says what was rescaled, if anything was."""
        places = [f"{place} (they summed to {brief_text(total)})" for place, total in self._changed]
        return [f"normalized: rescaled the probabilities of {abridged(places)}"] if places else []
