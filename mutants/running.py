"""Making each mistake in a copy of the project, and judging what its command then does."""

import os
import re
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from mutants.mutant import ROOT, Command, Mutant

KILLED, SURVIVED, CRASHED, STALE, BROKEN = "killed", "SURVIVED", "CRASHED", "STALE", "BROKEN"

_LONGEST_SECONDS = 900
_TRACEBACK = "Traceback (most recent call last)"
_NOT_COPIED = shutil.ignore_patterns(".*", "__pycache__", "build", "dist")


class Verdict(NamedTuple):
    """Only KILLED is good. BROKEN means that the command fails without any mistake."""

    status: str
    evidence: str = ""


class _Run(NamedTuple):
    exit_code: int
    output: str
    errors: str

    @property
    def ending(self) -> str:
        lines = (self.output + self.errors).strip().splitlines()
        return "\n".join([f"exit code {self.exit_code}", *lines[-12:]])


def judge(mutants: Iterable[Mutant], root: Path = ROOT) -> Iterator[tuple[Mutant, Verdict]]:
    """The verdict on each mutant. Nothing under `root` is written."""
    unmutated: dict[tuple[str, ...], _Run] = {}
    with tempfile.TemporaryDirectory(prefix="mutants-") as folder:
        copy = Path(shutil.copytree(root, Path(folder) / "project", ignore=_NOT_COPIED))
        for mutant in mutants:
            arguments = mutant.command.arguments
            if cause := mutant.staleness(copy):
                yield mutant, Verdict(STALE, cause)
                continue
            if arguments not in unmutated:
                unmutated[arguments] = _run(arguments, copy)
            if unmutated[arguments].exit_code != 0:
                yield mutant, Verdict(BROKEN, unmutated[arguments].ending)
            else:
                yield mutant, _verdict(mutant.command, _run_mutated(mutant, copy))


def _run_mutated(mutant: Mutant, clean: Path) -> _Run:
    # A copy of its own keeps what one mutant builds from reaching the next.
    with tempfile.TemporaryDirectory(prefix="mutant-") as folder:
        copy = Path(shutil.copytree(clean, Path(folder) / "project"))
        path = copy / mutant.path
        path.write_text(path.read_text("utf-8").replace(mutant.old, mutant.new), "utf-8")
        # Python takes a file of the same length and the same second for the one that it compiled.
        shutil.rmtree(path.parent / "__pycache__", ignore_errors=True)
        return _run(mutant.command.arguments, copy)


def _run(arguments: tuple[str, ...], folder: Path) -> _Run:
    # The copy must come before any installed version of the package.
    environment = {**os.environ, "PYTHONPATH": str(folder)}
    try:
        process = subprocess.Popen(
            arguments,
            cwd=folder,
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
    except OSError as error:
        return _Run(127, "", str(error))
    with process:
        try:
            output, errors = process.communicate(timeout=_LONGEST_SECONDS)
        except subprocess.TimeoutExpired:
            output, errors = "", f"no end after {_LONGEST_SECONDS} seconds"
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
    return _Run(process.returncode, output, errors)


def _verdict(command: Command, run: _Run) -> Verdict:
    if run.exit_code == 0:
        return Verdict(SURVIVED)
    sign = re.search(f"{command.sign}.*", run.output + run.errors)
    if run.exit_code != command.exit_code or sign is None or _TRACEBACK in run.errors:
        return Verdict(CRASHED, run.ending)
    return Verdict(KILLED, sign.group()[:70])
