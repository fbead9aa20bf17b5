"""The catalogue as a folder of SMT-LIB files. Nothing in it depends on a solver's answers."""

import os
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import TypeAlias

from prophet_exact.problem.errors import InputError, printable
from prophet_exact.reports.files import write_atomically
from prophet_exact.reports.formula_text import with_bare_names
from prophet_exact.symbolic.catalogue.results import ProofResult
from prophet_exact.symbolic.solvers.obligations import Obligation

#: Each result, with its obligations.
Checked: TypeAlias = Sequence[tuple[ProofResult, Sequence[Obligation]]]

#: On the first line of every exported file. Only a file that has it is replaced or removed.
_MARK = "Written by `prophet-exact prove --export`. Do not edit."

_INTRODUCTION = f"""\
<!-- {_MARK} -->

# Proof obligations

Each `.smt2` file is one obligation of `prophet-exact prove`, in the folder of its result.

```sh
z3 policy-split/closing.smt2      # recheck one file: sat, then unsat
prophet-exact prove --export .    # write this folder again
```

A file holds several queries, parted by `(reset)`. The first shows that the hypotheses can hold.
Each later one asks for a point at which a claim fails, so `unsat` proves the claim. A comment gives
the expected answer: counterexamples and deliberately false variants expect `sat`.

No query divides by a variable. Denominators are cleared, and their signs are part of the claim.
Where code branches, the claim lists each case with its goal, and so also says that no case is left
out. Polynomials stand in factors. An identity of more than 24 terms is settled by FLINT's normal
form and left out of the file.

Every result trusts the solver, FLINT's polynomial arithmetic, and the code that states the
obligations. The table names what else it trusts. A result without files is checked by exact
arithmetic alone.

## Results

| result | scope | statement | trusts |
|---|---|---|---|
"""


def proof_files(checked: Checked) -> dict[str, str]:
    """The text of each file, by its path in the folder."""
    files, rows = {}, []
    trusted = list(dict.fromkeys(step for result, _ in checked for step in result.trusted))
    for result, obligations in checked:
        for obligation in obligations:
            files[f"{result.name}/{obligation.name}.smt2"] = f"; {_MARK}\n{obligation.text()}"
        name = f"[{result.name}]({result.name})" if obligations else result.name
        numbers = ", ".join(str(trusted.index(step) + 1) for step in result.trusted)
        rows.append(f"| {name} | `{result.scope}` | {result.statement} | {numbers} |\n")
    steps = (
        textwrap.fill(f"{number}. {step}", 100, subsequent_indent="   ") + "\n"
        for number, step in enumerate(trusted, start=1)
    )
    readme = [_INTRODUCTION, *rows, "\n## Trusted steps\n\n", *steps]
    return {"README.md": with_bare_names("".join(readme)), **files}


def _is_exported(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return _MARK.encode() in file.readline(200)
    except OSError:
        return False


def _refuse_to_replace(path: Path) -> None:
    if path.exists() and not _is_exported(path):
        raise InputError(f"{printable(str(path))}: an export did not write it, so it is kept")


def check_folder(folder: str | os.PathLike[str]) -> None:
    """Refuse at once a folder that the export could not use, before any time goes into proofs."""
    target = Path(folder)
    if not (target if target.exists() else target.parent).is_dir():
        raise InputError(f"{printable(str(target))}: expected a folder, or a new name in one")
    _refuse_to_replace(target / "README.md")


def write_proofs(folder: str | os.PathLike[str], checked: Checked) -> None:
    """Write the files, and remove those of an earlier export. No other file is touched."""
    files = {Path(folder) / name: text for name, text in proof_files(checked).items()}
    for path in files:
        _refuse_to_replace(path)
    try:
        for path, text in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(path, text)
        for path in list(Path(folder).glob("*/*.smt2")):
            if path not in files and _is_exported(path):
                path.unlink()
                if not any(path.parent.iterdir()):
                    path.parent.rmdir()
    except OSError as error:
        raise InputError(f"{printable(os.fspath(folder))}: cannot be written: {error}") from None
