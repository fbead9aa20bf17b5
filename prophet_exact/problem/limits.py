"""Limits on work, time and memory, and the meter that enforces them."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import psutil

from prophet_exact.problem.address_space import address_space_left
from prophet_exact.problem.containers import container_memory
from prophet_exact.problem.errors import InputError, OutOfTimeError, TooLargeError, located
from prophet_exact.problem.numbers import NumberLike, read_number
from prophet_exact.problem.option_names import option

_STEPS_BETWEEN_CHECKS = 20_000
_MEBIBYTE = 2**20
# GMP aborts the process when an allocation fails, so stop well before one can.
_MEMORY_RESERVE = 128 * _MEBIBYTE


@dataclass(frozen=True)
class Limits:
    """When to give up with TooLargeError. No limit ever changes an answer.

    Parameters
    ----------
    work : int, default 300,000,000
        Steps for each quantity computed. A step takes roughly a microsecond.
    seconds : float, optional
        Wall-clock seconds for the whole call.
    memory : int, default 4 GiB
        Bytes that the call may add to the process. It stops sooner if its container has less.
    progress : callable, optional
        Called now and then with the task, the steps done and the steps expected.

    Examples
    --------
    >>> import prophet_exact as px
    >>> instance = px.Instance(px.Additive(), [px.Item("mug", [px.Outcome(1, 3)])])
    >>> px.prophet(instance, limits=px.Limits(work=10**9, seconds=60)).value
    Fraction(3, 1)
    """

    work: int = 300_000_000
    seconds: float | None = None
    memory: int = 4 * 2**30
    progress: Callable[[str, int, int], None] | None = None

    def __post_init__(self) -> None:
        for name in ("work", "seconds", "memory"):
            limit = getattr(self, name)
            if name == "seconds" and limit is None:
                continue
            if isinstance(limit, bool) or not isinstance(limit, int | float) or not limit > 0:
                raise InputError(f"limits, {name}: expected a positive int or float")


def read_limits(limits: Limits | None) -> Limits:
    """The limits of a public call."""
    if not isinstance(limits, Limits | None):
        raise InputError("limits: expected a Limits object, such as Limits(seconds=60)")
    return limits or Limits()


def read_positive(name: str, value: NumberLike) -> float:
    """A time or a size to stop at. It enters no result, so a float of any length will do."""
    with located(name):
        number = read_number(str(value) if isinstance(value, float) else value)
        if number <= 0:
            raise InputError("expected a positive number")
    return float(number) if number < 10**100 else 1e100


def memory_left() -> int:
    """The bytes that the machine, the container and any cap can still give safely."""
    amounts = [psutil.virtual_memory().available - _MEMORY_RESERVE]
    if (address_space := address_space_left()) is not None:
        amounts.append(address_space - _MEMORY_RESERVE)
    # A small container must keep most of its memory for the work.
    amounts += [left - min(_MEMORY_RESERVE, limit // 4) for limit, left in container_memory()]
    return min(amounts)


class Meter:
    """Counts the steps of one public call. Engines call `spend` as they go."""

    def __init__(self, limits: Limits | None = None) -> None:
        self.limits = read_limits(limits)
        self._started = time.monotonic()
        self._resident = psutil.Process().memory_info().rss
        self.begin("the computation", 0)

    def begin(self, task: str, expected: int) -> None:
        """Start counting for one quantity."""
        self.task, self.expected, self.spent = task, expected, 0
        self._next_check = min(_STEPS_BETWEEN_CHECKS, self.limits.work)
        self._check_time()

    def spend(self, steps: int) -> None:
        """Count steps, and stop if a limit is passed."""
        self.spent += steps
        # A user's formula can take far longer than its steps say, so look at the clock each time.
        if self.limits.seconds is not None:
            self._check_time()
        if self.spent <= self._next_check:
            return
        self._next_check = min(self.spent + _STEPS_BETWEEN_CHECKS, self.limits.work)
        if self.spent > self.limits.work:
            raise TooLargeError(
                f"{self.task} passed the work limit of {rough(self.limits.work)} steps; "
                f"raise it with {option('--max-work')}, or use fewer items or outcomes"
            )
        self.reserve(0)
        if self.limits.progress is not None:
            self.limits.progress(self.task, self.spent, self.expected)

    @contextmanager
    def at_most(self, steps: int) -> Iterator[None]:
        """Inside, each quantity gets at most this much work, or the usual limit if that is less."""
        usual = self.limits
        self.limits = replace(usual, work=min(usual.work, max(steps, 1)))
        try:
            yield
        finally:
            self.limits = usual

    def reserve(self, size: int) -> None:
        """Stop unless `size` more bytes fit. Call it before a large allocation."""
        if psutil.Process().memory_info().rss - self._resident + size > self.limits.memory:
            raise TooLargeError(
                f"{self.task} needs more than {rough(int(self.limits.memory) // _MEBIBYTE)} MiB; "
                f"raise the limit with {option('--max-memory')}, or use fewer items or outcomes"
            )
        if size > memory_left():
            raise self.out_of_memory()

    def out_of_memory(self) -> TooLargeError:
        """The error for memory that the machine cannot give."""
        return TooLargeError(
            f"{self.task} needs more memory than is available; use fewer items or outcomes"
        )

    def _check_time(self) -> None:
        seconds = self.limits.seconds
        if seconds is not None and time.monotonic() - self._started > seconds:
            raise OutOfTimeError(
                f"{self.task} passed the time limit of {seconds:g} s; "
                f"raise it with {option('--time-limit')}"
            )


def rough(count: float) -> str:
    """A size for a message: in full when short, otherwise as a power of ten."""
    if count < 10**10:
        return f"{int(count):,}"
    return f"10^{int(count).bit_length() * 30103 // 100000}"
