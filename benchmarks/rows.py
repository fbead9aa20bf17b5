"""The kinds of row. Each module benchmarks/*_cases.py lists its own in `ROWS`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

#: The timed call. It returns a result of ours, or a peer's answer as a Fraction.
Run: TypeAlias = Callable[[], object]
#: Given a seed, does what is not timed, such as imports and building the instance.
Job: TypeAlias = Callable[[int], Run]


@dataclass(frozen=True)
class Race:
    """We and a peer compute the same value. Our result's `value` must equal the peer's answer."""

    name: str
    task: str
    size: str
    ours: Job
    peer_name: str
    #: The row is skipped where this module is not installed.
    peer_module: str
    peer: Job


@dataclass(frozen=True)
class Reach:
    """The time and memory of one large task."""

    name: str
    task: str
    size: str
    job: Job


@dataclass(frozen=True)
class Growth:
    """One task on `items` items and on ten times as many."""

    name: str
    task: str
    items: int
    job: Callable[[int], Job]


Row: TypeAlias = Race | Reach | Growth
