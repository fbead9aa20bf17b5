"""The frozen records of exact results. Enclosures and estimates have the same fields."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NewType, TypeAlias

from prophet_exact.analysis.own_strategy import OwnStrategy
from prophet_exact.analysis.strategies import OnlineStrategy, ThresholdStrategy
from prophet_exact.problem import notebook
from prophet_exact.problem.display import Abridged
from prophet_exact.problem.instance import Instance

#: The type of `math.inf` as a ratio. With it in place of `float`, mypy lets no other float in.
Infinity = NewType("Infinity", float)
INFINITY = Infinity(math.inf)
#: A Fraction, or `math.inf` when the seller earns 0 and the benchmark does not.
Ratio: TypeAlias = Fraction | Infinity


def ratio_of(benchmark: Fraction, value: Fraction) -> Ratio:
    """The benchmark over the seller's value, and 1 when both are 0."""
    if value == 0:
        return INFINITY if benchmark else Fraction(1)
    return benchmark / value


def share_of(ratio: Ratio) -> Fraction:
    """The seller's share of the benchmark: one over the ratio."""
    return Fraction(0) if isinstance(ratio, float) else 1 / ratio


@dataclass(frozen=True, repr=False)
class Result(Abridged):
    """The base of every result. Declare subclasses with `repr=False` to keep its repr.

    A field with `repr=False` is left out of the JSON too.
    """

    def _repr_html_(self) -> str:
        """Jupyter's hook."""
        return notebook.render_html(self)


@dataclass(frozen=True, repr=False)
class ProphetResult(Result):
    """What a seller earns who sees every outcome in advance.

    Attributes
    ----------
    instance : Instance
    value : Fraction
        OPT, the expected revenue of the best feasible set.
    gamma : Fraction
        γ, the chance that this set sells. Among equally good sets, one that sells least counts.
    method : str
        How it was computed, for people to read.
    notes : tuple of str
        Empty: an exact value needs no caveat.

    Examples
    --------
    >>> import prophet_exact as px
    >>> coin = px.Item("coin", [px.Outcome("1/2", 0), px.Outcome("1/2", 4)], count=2)
    >>> px.prophet(px.Instance(px.Additive(), [coin], px.Cardinality(1))).value
    Fraction(3, 1)
    """

    instance: Instance = field(repr=False, compare=False)
    value: Fraction
    gamma: Fraction
    method: str
    notes: tuple[str, ...] = field(default=(), repr=False)


@dataclass(frozen=True, repr=False)
class AssortmentResult(Result):
    """The best set for one realisation. Among equals, it is one that sells least often.

    Attributes
    ----------
    instance : Instance
    offered : mapping
        The index of the outcome of each item in the set, by the item's name.
    value, sales : Fraction
        The set's expected revenue, and its chance of a sale.
    method : str
        How it was computed, for people to read.

    Examples
    --------
    >>> import prophet_exact as px
    >>> items = [px.Item("rug", [px.Outcome(1, 5)]), px.Item("lamp", [px.Outcome(1, 8)])]
    >>> px.assortment(px.Instance(px.Additive(), items, px.Cardinality(1))).offered
    {'lamp': 0}
    """

    instance: Instance = field(repr=False, compare=False)
    offered: Mapping[str, int]
    value: Fraction
    sales: Fraction
    method: str


@dataclass(frozen=True, repr=False)
class PolicyResult(Result):
    """One policy under one arrival order.

    Attributes
    ----------
    instance : Instance
    name, order : str
    thresholds : tuple of Fraction
        One for each branch: a split policy has the small one, then the large. Your own has none.
    threshold_source : str
        "paper", or "user" for a threshold or a policy of yours.
    value : Fraction
        The expected revenue.
    prophet : Fraction or None
        OPT, unless it was left out.
    ratio, share : Fraction or None
        The benchmark over the value, which may be `math.inf`, and its inverse. None without a
        benchmark.
    guarantee : Fraction or None
        The greatest ratio that the policy's theorem allows. None where no theorem applies, and
        `notes` then says why.
    holds : bool or None
        Whether the ratio is within the guarantee.
    arrival : tuple of str or None
        The order that was asked for by name, or one that attains the worst or the best.
    method : str
    notes : tuple of str
    strategy : ThresholdStrategy or OwnStrategy
        The policy itself, to step through.
    benchmark : str or None
        "prophet", "online" or "ex-ante": the numerator of the ratio.
    benchmark_value : Fraction or None

    Examples
    --------
    >>> import prophet_exact as px
    >>> result = px.policy(px.example("mnl"), "cardinality")
    >>> result.order, result.guarantee, result.holds
    ('almighty', Fraction(2, 1), True)
    """

    instance: Instance = field(repr=False, compare=False)
    name: str
    order: str
    thresholds: tuple[Fraction, ...]
    threshold_source: str
    value: Fraction
    prophet: Fraction | None
    ratio: Ratio | None
    guarantee: Fraction | None
    holds: bool | None
    arrival: tuple[str, ...] | None
    method: str
    notes: tuple[str, ...]
    strategy: ThresholdStrategy | OwnStrategy = field(repr=False, compare=False)
    benchmark: str | None = None
    benchmark_value: Fraction | None = None
    share: Fraction | None = None


@dataclass(frozen=True, repr=False)
class OnlineResult(Result):
    """The optimal online policy under one arrival order.

    Attributes
    ----------
    strategy : OnlineStrategy
        The policy itself, to step through.
    value, prophet, ratio, share, benchmark, benchmark_value
        As in `PolicyResult`.
    instance, order, arrival, method, notes
        As in `PolicyResult`.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> result = px.online(px.Instance(px.Additive(), [die], px.Cardinality(1)))
    >>> result.value, result.share
    (Fraction(14, 3), Fraction(16, 17))
    """

    instance: Instance = field(repr=False, compare=False)
    order: str
    value: Fraction
    prophet: Fraction | None
    ratio: Ratio | None
    arrival: tuple[str, ...] | None
    method: str
    strategy: OnlineStrategy = field(repr=False, compare=False)
    benchmark: str | None = None
    benchmark_value: Fraction | None = None
    share: Fraction | None = None
    notes: tuple[str, ...] = field(default=(), repr=False)


@dataclass(frozen=True, repr=False)
class Certification(Result):
    """The prophet, every policy that has a guarantee, and the online optimum.

    Attributes
    ----------
    instance : Instance
    prophet : ProphetResult
    policies : tuple of PolicyResult
    online : OnlineResult or None
        In the given order. None if it is out of reach.
    notes : tuple of str
        What was left out, and why.

    Examples
    --------
    >>> import prophet_exact as px
    >>> [policy.name for policy in px.certify(px.example("mnl")).policies]
    ['cardinality', 'cardinality-weak', 'cardinality-weak-gamma']
    """

    instance: Instance = field(repr=False, compare=False)
    prophet: ProphetResult
    policies: tuple[PolicyResult, ...]
    online: OnlineResult | None
    notes: tuple[str, ...]
