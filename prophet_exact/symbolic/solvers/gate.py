"""The one gate for solver calls.

Each query goes, as SMT-LIB text, to a fresh solver in a process apart. A solver does not always
honour its own time limit, so at the limit that process is killed.
"""

import json
import subprocess
import sys
import threading
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Self

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.errors import Undecided as Undecided
from prophet_exact.problem.limits import Limits, read_limits
from prophet_exact.problem.option_names import option
from prophet_exact.symbolic.solvers.formulas import Formula, script

QUERY_SECONDS = 20.0
_LONGEST_WAIT = 1e6


def time_limit_passed(seconds: float) -> Undecided:
    return Undecided(
        f"the time limit of {seconds:g} s passed; raise it with {option('--time-limit')}"
    )


class Gate:
    """Sends the solver queries of one public call, keeps their answers, and enforces the limits.

    Use it in a `with` block, which ends the solver's process.
    """

    def __init__(
        self, limits: Limits | None = None, query_seconds: float = QUERY_SECONDS, solver: str = "z3"
    ) -> None:
        if type(query_seconds) not in (int, float) or not query_seconds > 0:
            raise InputError("query_seconds: expected a positive int or float")
        if find_spec(solver) is None:
            raise InputError(f"{solver} is not installed; install it with: pip install {solver}")
        self.limits, self.solver = read_limits(limits), solver
        self._query_seconds = min(query_seconds, _LONGEST_WAIT)
        self._started = time.monotonic()
        self._process: subprocess.Popen[str] | None = None
        self._answers: dict[str, Mapping[str, str] | None] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self._stop()

    def seconds_left(self) -> float:
        """The time for the next query. Raises Undecided once the call's own limit has passed."""
        if self.limits.seconds is None:
            return self._query_seconds
        left = self.limits.seconds - (time.monotonic() - self._started)
        if left <= 0:
            raise time_limit_passed(self.limits.seconds)
        return min(left, self._query_seconds)

    def report(self, task: str, done: int, expected: int) -> None:
        """Tell the caller how far the work has come."""
        if self.limits.progress is not None:
            self.limits.progress(task, done, expected)

    def solve(
        self, assertions: Iterable[Formula], seconds: float = _LONGEST_WAIT
    ) -> Mapping[str, str] | None:
        """Values that satisfy the assertions, or None if none do. Otherwise raises Undecided.

        The values are z3's text, and one that does not matter may be missing. cvc5 gives none.
        """
        text = script(assertions)
        if text not in self._answers:
            self._answers[text] = self._ask(text, min(seconds, self.seconds_left()))
        return self._answers[text]

    def _ask(self, text: str, seconds: float) -> Mapping[str, str] | None:
        """Send one query, and kill the solver if it has not answered in so many seconds."""
        process = self._start()
        assert process.stdin is not None
        assert process.stdout is not None
        query = json.dumps([text, seconds, min(int(self.limits.memory) // 2**20 + 1, 2**31)])
        late = threading.Event()

        def cut_off() -> None:
            late.set()
            process.kill()

        timer, line = threading.Timer(seconds, cut_off), ""
        timer.start()
        try:
            with suppress(OSError):
                print(query, file=process.stdin, flush=True)
                line = process.stdout.readline()
        finally:
            timer.cancel()
            timer.join()
        if late.is_set() or not line:
            self._stop()
            self.seconds_left()
            if not late.is_set():
                raise Undecided(f"{self.solver} stopped without an answer")
            raise Undecided(
                f"{self.solver} gave no answer in {seconds:g} s; "
                f"raise that with {option('--query-limit')}"
            )
        answer = json.loads(line)
        if answer["status"] not in ("sat", "unsat"):
            raise Undecided(f"{self.solver} answered: {answer['status']}")
        return answer.get("values", {}) if answer["status"] == "sat" else None

    def _start(self) -> "subprocess.Popen[str]":
        if self._process is None:
            # -P keeps this folder's modules from hiding those of the standard library.
            self._process = subprocess.Popen(
                [sys.executable, "-P", str(Path(__file__).with_name("worker.py")), self.solver],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                text=True,
            )
        return self._process

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            with suppress(OSError), process:
                process.kill()
