"""The frozen records that the public functions return."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from prophet_exact.analysis.own_strategy import OwnStrategy
from prophet_exact.analysis.strategies import OnlineStrategy, ThresholdStrategy
from prophet_exact.problem import notebook
from prophet_exact.problem.display import Abridged
from prophet_exact.problem.instance import Instance

#: A Fraction, or `math.inf` when only the value is 0.
Ratio: TypeAlias = Fraction | float


def ratio_of(prophet: Fraction, value: Fraction) -> Ratio:
    """OPT over the value: 1 when both are 0."""
    if value == 0:
        return math.inf if prophet else Fraction(1)
    return prophet / value


def share_of(ratio: Ratio | None) -> Fraction | None:
    """The seller's share of the benchmark: one over the ratio."""
    if ratio is None:
        return None
    return Fraction(0) if isinstance(ratio, float) else 1 / ratio


@dataclass(frozen=True, repr=False)
class Result(Abridged):
    """The base of every result. Declare subclasses with `repr=False` to keep its repr."""

    def _repr_html_(self) -> str:
        """Jupyter's hook."""
        return notebook.render_html(self)


@dataclass(frozen=True, repr=False)
class ProphetResult(Result):
    """OPT, and the chance γ that the prophet's set sells."""

    instance: Instance = field(repr=False, compare=False)
    value: Fraction
    gamma: Fraction
    method: str


@dataclass(frozen=True, repr=False)
class AssortmentResult(Result):
    """The best set for one realisation. Among equals, it is one that sells least often."""

    instance: Instance = field(repr=False, compare=False)
    offered: Mapping[str, int]
    value: Fraction
    sales: Fraction
    method: str


@dataclass(frozen=True, repr=False)
class PolicyResult(Result):
    """One policy under one order."""

    instance: Instance = field(repr=False, compare=False)
    name: str
    order: str
    #: One for each branch: a split policy has the small one, then the large. Your own has none.
    thresholds: tuple[Fraction, ...]
    #: "paper" or "user".
    threshold_source: str
    value: Fraction
    #: OPT, or None when it was left out.
    prophet: Fraction | None
    #: The benchmark over the value. This and the next two are None without a benchmark.
    ratio: Ratio | None
    #: None where no theorem applies; `notes` then says why.
    guarantee: Fraction | None
    holds: bool | None
    #: The order that was asked for by name, or one that attains the worst or the best.
    arrival: tuple[str, ...] | None
    method: str
    notes: tuple[str, ...]
    strategy: ThresholdStrategy | OwnStrategy = field(repr=False, compare=False)
    #: "prophet", "online" or "ex-ante": the numerator of `ratio`.
    benchmark: str | None = None
    benchmark_value: Fraction | None = None
    #: The value over the benchmark.
    share: Fraction | None = None


@dataclass(frozen=True, repr=False)
class OnlineResult(Result):
    """The optimal online policy under one order."""

    instance: Instance = field(repr=False, compare=False)
    order: str
    value: Fraction
    prophet: Fraction | None
    ratio: Ratio | None
    arrival: tuple[str, ...] | None
    method: str
    strategy: OnlineStrategy = field(repr=False, compare=False)
    #: "prophet", "online" or "ex-ante": the numerator of `ratio`.
    benchmark: str | None = None
    benchmark_value: Fraction | None = None
    #: The value over the benchmark.
    share: Fraction | None = None


@dataclass(frozen=True, repr=False)
class Certification(Result):
    """The prophet, every policy with a guarantee, and the online optimum if it was in reach."""

    instance: Instance = field(repr=False, compare=False)
    prophet: ProphetResult
    policies: tuple[PolicyResult, ...]
    online: OnlineResult | None
    notes: tuple[str, ...]
