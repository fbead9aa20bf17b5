"""What an entry of the catalogue is."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import Obligation


class Evaluation(NamedTuple):
    """A check by exact arithmetic, which needs no solver."""

    text: str
    holds: bool = True


Step: TypeAlias = Obligation | Evaluation


@dataclass(frozen=True)
class Entry:
    """A result is proved when each obligation comes out as expected and each evaluation holds."""

    name: str
    statement: str
    scope: str
    steps: Callable[[Gate], Iterable[Step]]
    trusted: tuple[str, ...] = ()
