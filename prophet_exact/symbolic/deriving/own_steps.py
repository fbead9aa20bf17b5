"""A trace of the steps that a user's code takes in one run, to compare with another run's."""

from collections.abc import Iterable
from types import FrameType, FunctionType
from typing import Any

from prophet_exact.problem.user_modules import is_users_file
from prophet_exact.symbolic.conditions.tracing import Trace


class OwnSteps(Trace):
    """Records the user's frames, however deep in the call stack, and none of the package's.

    A frame is the user's if it runs in one of the user's files, or in a module that defines a
    method of one of `objects`.
    """

    def __init__(self, objects: Iterable[object]) -> None:
        super().__init__()
        members = (
            member
            for own in objects
            for base in type(own).__mro__
            for member in vars(base).values()
        )
        # Files alone would miss a class that was defined in a notebook or an installed package.
        names = {member.__module__ for member in members if isinstance(member, FunctionType)}
        self._modules = {name for name in names if str(name).partition(".")[0] != "prophet_exact"}

    def _is_watched(self, frame: FrameType) -> bool:
        names: dict[str, Any] = frame.f_globals
        return names.get("__name__") in self._modules or is_users_file(names.get("__file__"))
