"""Every instruction that a user's code runs, and every exception that it meets.

A path on symbols stands for the model only if the code takes the very same steps on fractions. A
test of a type, or an exception that the code catches, shows as a difference.
"""

import dis
import fractions
import gc
import importlib
import logging
import numbers
import os
import sys
import warnings
from collections.abc import Callable
from functools import cache
from types import CodeType, FrameType
from typing import Any, NamedTuple

import lazy_loader
import z3

from prophet_exact import symbolic
from prophet_exact.symbolic.algebra.terms import Term
from prophet_exact.symbolic.solvers.gate import Undecided

_MOST_STEPS = 2_000_000
#: Symbols and fractions compute by different code, and an import runs only the first time. So the
#: steps inside these files would always differ.
_UNWATCHED = (
    os.path.dirname(symbolic.__file__) + os.sep,
    os.path.dirname(z3.__file__) + os.sep,
    fractions.__file__,
    importlib.__file__,
    lazy_loader.__file__,
    numbers.__file__,
    "<frozen abc>",
    "<frozen importlib",
)
#: These take other steps each time, as their caches and buffers fill, and only produce output.
_OUTPUT_FILES = (
    os.path.dirname(logging.__file__) + os.sep,
    warnings.formatwarning.__code__.co_filename,
)
_IDENTITY_TESTS = frozenset("id is_ is_not".split())
_TYPE_TESTS = frozenset(
    "callable dir getattr hasattr isinstance issubclass type vars __class__ __dict__".split()
)


class Step(NamedTuple):
    """One instruction, or an exception of the type `raised` that passes through it."""

    code: CodeType
    offset: int
    raised: type | None = None

    def place(self) -> str:
        lines = (line for start, end, line in self.code.co_lines() if start <= self.offset < end)
        return f"line {next(lines, '?')} of {os.path.basename(self.code.co_filename)}"


@cache
def _operations(code: CodeType) -> dict[int, str]:
    """The name of the instruction at each offset."""
    return {instruction.offset: instruction.opname for instruction in dis.get_instructions(code)}


def _stream_methods() -> list[CodeType]:
    """The code that `print` runs, where the streams are written in Python, as in a notebook."""
    streams = (sys.stdout, sys.stderr)
    methods = (getattr(stream, name, None) for stream in streams for name in ("write", "flush"))
    return [code for method in methods if (code := getattr(method, "__code__", None))]


class Trace:
    """The bytecode instructions and exceptions of some calls, in order, from `sys.settrace`."""

    def __init__(self) -> None:
        self.steps: list[tuple[Any, ...]] = []
        #: How many steps had passed when a symbol was first turned into text.
        self.text_at: int | None = None
        self._caller: FrameType | None = None
        self._entered = False
        self._stream_methods = _stream_methods()

    def call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Call the function, and note its steps."""
        earlier, was_collecting = sys.gettrace(), gc.isenabled()
        self._caller = sys._getframe()
        # Python 3.12 reports instructions only if some frame asks for them before tracing starts.
        self._caller.f_trace_opcodes = True
        gc.disable()  # A collection may run any code, at any time.
        sys.settrace(self._enter)
        try:
            return function(*arguments)
        finally:
            was_traced = sys.gettrace() == self._enter and bool(self.steps) == self._entered
            sys.settrace(earlier)
            self._caller = None
            if was_collecting:
                gc.enable()
            if len(self.steps) > _MOST_STEPS:
                raise Undecided(f"one run takes more than {_MOST_STEPS:,} steps")
            if not was_traced:
                raise Undecided("the steps of the model's code could not be traced")

    def _enter(self, frame: FrameType, event: str, argument: Any) -> Any:
        """Python calls this for each new frame. It returns the tracer for that frame, if any."""
        if frame.f_code is Term.__repr__.__code__ and self.text_at is None:
            self.text_at = len(self.steps)
        if not self._is_watched(frame):
            return None
        self._entered = True
        frame.f_trace = self._note
        frame.f_trace_lines, frame.f_trace_opcodes = False, True
        return self._note

    def _is_watched(self, frame: FrameType) -> bool:
        """Whether the frame's steps count. Nothing that an unwatched frame calls is watched."""
        parent = frame.f_back
        is_inside = parent is not None and (parent is self._caller or parent.f_trace is not None)
        code = frame.f_code
        is_output = code in self._stream_methods or code.co_filename.startswith(_OUTPUT_FILES)
        return is_inside and not is_output and not code.co_filename.startswith(_UNWATCHED)

    def _note(self, frame: FrameType, event: str, argument: Any) -> Any:
        if event == "opcode":
            self.steps.append((frame.f_code, frame.f_lasti))
        elif event == "exception":
            self.steps.append((frame.f_code, frame.f_lasti, argument[0]))
        if len(self.steps) > _MOST_STEPS:
            raise Undecided
        return self._note

    def difference(self, on_fractions: "Trace") -> str | None:
        """Where these steps on symbols first leave the ones on fractions, or None."""
        if self.steps == on_fractions.steps:
            return None
        pairs = enumerate(zip(self.steps, on_fractions.steps, strict=False))
        shared = min(len(self.steps), len(on_fractions.steps))
        index = next((index for index, (own, other) in pairs if own != other), shared)
        if index < len(self.steps) and (step := Step(*self.steps[index])).raised:
            return f"{step.place()} raises {step.raised.__name__} on symbols, and not on fractions"
        last = Step(*(self.steps or on_fractions.steps)[max(index - 1, 0)])
        return f"{last.place()} goes another way on symbols than on fractions"

    def decides_after_text(self) -> bool:
        """Whether anything was compared or chosen once a symbol had become text."""
        later = self.steps[self.text_at :] if self.text_at is not None else []
        operations = {_operations(code).get(offset, "") for code, offset, *_ in later}
        return any(
            word in operation
            for operation in operations
            for word in ("_IF_", "COMPARE", "CONTAINS")
        )

    def may_test_identity(self) -> bool:
        """Whether the code could have asked if two things are one object, by `is` or `id`."""
        return self._code_has(_IDENTITY_TESTS, "IS_OP")

    def may_tell_types_apart(self) -> bool:
        """Whether the code met an exception, or could have looked at a type."""
        harmless = (None, StopIteration, GeneratorExit)
        met_exception = any(Step(*step).raised not in harmless for step in self.steps)
        return met_exception or self._code_has(_TYPE_TESTS, "MATCH_CLASS")

    def _code_has(self, names: frozenset[str], operation: str) -> bool:
        """Whether a function that ran holds one of the names or the instruction, on any branch."""
        return any(
            names.intersection(code.co_names) or operation in _operations(code).values()
            for code in {code for code, *_ in self.steps}
        )
