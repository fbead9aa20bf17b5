"""The results of a computation within a tolerance: rigorous enclosures."""

from dataclasses import dataclass, field

from prophet_exact.analysis.results import Ratio, Result
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.problem.instance import Instance


@dataclass(frozen=True, repr=False)
class EnclosedProphet(Result):
    """OPT to the relative width asked for. The enclosure of γ is rigorous but may be wider."""

    instance: Instance = field(repr=False, compare=False)
    value: Enclosure
    gamma: Enclosure
    method: str


@dataclass(frozen=True, repr=False)
class EnclosedPolicy(Result):
    """A policy. Its thresholds and its guarantee are exact: their ends are equal."""

    instance: Instance = field(repr=False, compare=False)
    name: str
    order: str
    thresholds: tuple[Enclosure, ...]
    value: Enclosure
    prophet: Enclosure | None
    ratio: tuple[Ratio, Ratio] | None
    guarantee: Enclosure | None
    #: None beside a guarantee means that the enclosures are too wide to decide.
    holds: bool | None
    method: str
    notes: tuple[str, ...]


@dataclass(frozen=True, repr=False)
class EnclosedOnline(Result):
    """The optimal online policy."""

    instance: Instance = field(repr=False, compare=False)
    order: str
    value: Enclosure
    prophet: Enclosure | None
    ratio: tuple[Ratio, Ratio] | None
    method: str
    notes: tuple[str, ...]


@dataclass(frozen=True, repr=False)
class EnclosedCertification(Result):
    """The prophet, every policy with a guarantee, and the online optimum if it was in reach."""

    instance: Instance = field(repr=False, compare=False)
    prophet: EnclosedProphet
    policies: tuple[EnclosedPolicy, ...]
    online: EnclosedOnline | None
    notes: tuple[str, ...]
