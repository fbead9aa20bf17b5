"""What an entry of the catalogue is."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import Obligation


class ExactCheck(NamedTuple):
    """A step that exact arithmetic has already decided, with a sentence for the report."""

    text: str
    holds: bool = True


Step: TypeAlias = Obligation | ExactCheck


@dataclass(frozen=True)
class Entry:
    """One result of the catalogue, before it is checked.

    It is proved when the solver gives each obligation its expected answer, and each exact check
    holds.
    """

    name: str
    statement: str
    #: The range of instances or parameters that the steps cover.
    scope: str
    #: Makes the steps. It may ask the solver which branches of the code can be reached.
    steps: Callable[[Gate], Iterable[Step]]
    #: The parts of the argument that no step checks.
    trusted: tuple[str, ...] = ()
