"""The steps of a user's code during one run on symbols, to hold against a run on fractions."""

from collections.abc import Iterable
from types import FrameType, FunctionType
from typing import Any

from prophet_exact.problem.user_modules import is_users_file
from prophet_exact.symbolic.conditions.tracing import Trace


class OwnSteps(Trace):
    """It watches the user's frames wherever they stand, and none of ours."""

    def __init__(self, objects: Iterable[object]) -> None:
        super().__init__()
        members = (
            one for own in objects for base in type(own).__mro__ for one in vars(base).values()
        )
        # A class from a notebook has no file, and one from a package is no file of the user's.
        names = {one.__module__ for one in members if isinstance(one, FunctionType)}
        self._modules = {name for name in names if str(name).partition(".")[0] != "prophet_exact"}

    def _is_watched(self, frame: FrameType) -> bool:
        names: dict[str, Any] = frame.f_globals
        return names.get("__name__") in self._modules or is_users_file(names.get("__file__"))
