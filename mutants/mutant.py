"""What a deliberate mistake is, and where the lists of them are found."""

import importlib
import pkgutil
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent


@dataclass(frozen=True)
class Command:
    """It notices a mistake by ending with `exit_code`, and printing a match for `sign`."""

    arguments: tuple[str, ...]
    exit_code: int
    #: A regular expression. It tells the failure that is meant from a crash.
    sign: str


def prove(name: str, sign: str = "") -> Command:
    """`prove NAME` must refute the result, in a step whose text matches `sign`."""
    arguments = (sys.executable, "-m", "prophet_exact", "prove", name, "--json")
    return Command((*arguments, "--query-limit", "120"), 1, f"FAILS: .*{sign}")


def tests(*selection: str) -> Command:
    """One of these tests must fail by an assertion, and not by a stray exception."""
    arguments = (sys.executable, "-m", "pytest", "-x", "-q", "--tb=short", *selection)
    return Command(arguments, 1, r"(?m)^E +(assert |AssertionError|Failed: )")


@dataclass(frozen=True)
class Mutant:
    """In the file at `path`, the text `old` becomes `new`. Then `command` must fail."""

    name: str
    path: str
    old: str
    new: str
    command: Command

    def staleness(self, root: Path = ROOT) -> str | None:
        """Why the edit cannot be made as it is written, or None if it can."""
        if "\n" in self.old + self.new or self.old == self.new:
            return "it is not a change to one line"
        if not (root / self.path).is_file():
            return f"there is no file {self.path}"
        count = (root / self.path).read_text("utf-8").count(self.old)
        return None if count == 1 else f"its text stands {count} times in {self.path}"


def mutant_lists() -> dict[str, list[Mutant]]:
    """The list `MUTANTS` of each module in this folder that has one."""
    names = [one.name for one in pkgutil.iter_modules([str(Path(__file__).parent)])]
    modules = {name: importlib.import_module(f"mutants.{name}") for name in names}
    return {name: one.MUTANTS for name, one in modules.items() if hasattr(one, "MUTANTS")}
