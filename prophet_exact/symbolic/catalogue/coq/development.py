"""Finding the Coq development, and having Coq check it from its sources."""

import os
import re
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from prophet_exact.problem.errors import InputError, printable
from prophet_exact.problem.option_names import option
from prophet_exact.symbolic.catalogue.coq.statements import with_current_tables

#: It stands beside the package in a clone. A wheel does not have it.
FOLDER = Path(__file__).parents[4] / "proofs" / "coq"
MANUAL = FOLDER.parents[1] / "docs"
HOW_TO_GET_COQ = "Coq is not installed. On Debian or Ubuntu: apt-get install coq libcoq-stdlib"

# In seconds. A much longer timeout overflows in the system call.
_LONGEST_WAIT = 1e6
_LINES_OF_AN_ERROR = 6


class Audit(NamedTuple):
    """The statements that Coq checked and found free of axioms, or why it checked none."""

    checked: frozenset[str] = frozenset()
    failure: str | None = None


def statements_file() -> Path:
    """The path of Statements.v."""
    if not (FOLDER / "Statements.v").is_file():
        raise InputError(
            "the Coq sources are not part of an installed package; run this from a clone of the "
            "repository that is installed with pip install --editable, or run make proofs there"
        )
    return FOLDER / "Statements.v"


def require_coq() -> None:
    """Refuse at once if the check cannot even start."""
    statements_file()
    if not all(map(shutil.which, ("coqc", "coqchk", "coqdep"))):
        raise InputError(HOW_TO_GET_COQ)


def audit(seconds: float | None = None) -> Audit:
    """Run check.sh in an empty folder, so that no earlier build counts, for at most `seconds`."""
    try:
        source = statements_file().read_text("utf-8")
        if with_current_tables(source) != source:
            return Audit(failure="Statements.v is about another table; run make statements")
        with tempfile.TemporaryDirectory(prefix="coq-") as build:
            exit_code, output, errors = _run_script(build, seconds)
    except subprocess.TimeoutExpired:
        return Audit(failure=f"the time limit passed; raise it with {option('--time-limit')}")
    except (InputError, OSError, UnicodeError) as error:
        return Audit(failure=printable(str(error)))
    if exit_code != 0:
        ending = " ".join(errors.splitlines()[-_LINES_OF_AN_ERROR:]) or f"exit code {exit_code}"
        return Audit(failure=printable(ending).rstrip("."))
    return Audit(frozenset(re.findall(r"^checked (\S+)$", output, re.MULTILINE)))


def _run_script(build: str, seconds: float | None) -> tuple[int, str, str]:
    """The exit code, output and errors of check.sh. Raises TimeoutExpired after `seconds`."""
    with subprocess.Popen(
        ["sh", FOLDER / "check.sh", build],
        # A script that is killed cannot remove its temporary folder, so that goes inside ours.
        env={**os.environ, "TMPDIR": build},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        # A group of its own, so that coqc stops when the script is stopped.
        start_new_session=True,
    ) as script:
        try:
            wait = None if seconds is None else min(seconds, _LONGEST_WAIT)
            output, errors = script.communicate(timeout=wait)
        finally:
            if script.poll() is None:
                os.killpg(script.pid, signal.SIGKILL)
    return script.returncode, output, errors
