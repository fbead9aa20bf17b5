"""The files of a search: the best instance, its certificate, and the state to resume from."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

from prophet_exact.analysis.arguments import read_count
from prophet_exact.analysis.results import OnlineResult, PolicyResult
from prophet_exact.certificates import write_certificate
from prophet_exact.problem.constraints import (
    Cardinality,
    Categories,
    constraint_kind,
    declared_constraint,
)
from prophet_exact.problem.errors import InputError, located, printable
from prophet_exact.problem.instance import Instance
from prophet_exact.reading.documents import is_bundled
from prophet_exact.reading.loading import loads
from prophet_exact.reports.files import check_writable, write_atomically
from prophet_exact.reports.records import to_json, to_record
from prophet_exact.searching.setting import SearchSetting

FORMAT = 1
_CERTIFICATE, _STATE = ".certificate.json", ".search.json"
#: The files that stand beside an instance and are none themselves.
COMPANION_ENDINGS = (_CERTIFICATE, _STATE)
#: What a state means by a key that it lacks.
_DEFAULTS = {"category": None, "benchmark": "prophet", "constraint_keys": None}


@dataclass(frozen=True)
class SearchState:
    """How far a search has come."""

    #: The starts before this one are done.
    starts: int
    #: What those starts spent.
    evaluations: int
    best: Instance | None = None


def companions(output: str | os.PathLike[str]) -> tuple[Path, Path]:
    """For hard.json, these are hard.certificate.json and hard.search.json."""
    stem = os.fspath(output).removesuffix(".json")
    return Path(stem + _CERTIFICATE), Path(stem + _STATE)


def _described(setting: SearchSetting, seed: int) -> dict[str, object]:
    """The search as a state records it, in JSON values. Only an equal search may resume it."""
    constraint, seller = setting.constraint, setting.seller
    kind = constraint_kind(constraint)
    cardinality = constraint.k if type(constraint) is Cardinality else None
    category = constraint.limits if type(constraint) is Categories else None
    described = {
        "model": setting.model,
        "constraint": kind or type(constraint).__name__,
        "items": setting.items,
        "outcomes": setting.outcomes,
        "identical": setting.identical,
        "cardinality": cardinality,
        "beta": setting.beta,
        "outside": setting.outside,
        "category": category,
        "against": seller.against,
        "order": seller.order,
        "benchmark": seller.benchmark,
        "seed": str(seed),
    }
    # Limits that no argument above can give are recorded as an instance file has them.
    keys = declared_constraint(constraint).keys
    if kind and keys and not (cardinality or category or setting.chooses_budget):
        written = {key.name: key.write(getattr(constraint, key.name)) for key in keys}
        described["constraint_keys"] = written
    return dict(to_record(described))


class Checkpoint:
    """The three files of one search."""

    def __init__(self, output: str | os.PathLike[str], setting: SearchSetting, seed: int) -> None:
        if not isinstance(output, str | os.PathLike) or output in ("", "-"):
            raise InputError("output: expected the path of a file")
        self.output = Path(output)
        check_writable(self.output)
        self.certificate, self.state = companions(self.output)
        self.paths = (self.output, self.certificate, self.state)
        for path in self.paths:
            if path.exists() and not path.is_file():
                raise InputError(f"{printable(str(path))}: cannot be written: it is no plain file")
            check_writable(path)
        self._setting, self._search = setting, _described(setting, seed)
        self._written: OnlineResult | PolicyResult | None = None

    def begin(self, resume: bool) -> SearchState:
        """The state to go on from. A fresh search keeps the state that it would replace."""
        if not self.state.exists():
            if resume and self.output.exists():
                raise InputError(f"resume: {printable(str(self.state))} is missing")
            return SearchState(0, 0)
        with located(printable(str(self.state))):
            try:
                text = self.state.read_bytes()
            except OSError as error:
                raise InputError(f"cannot be read: {error.strerror}") from None
            if resume:
                return self._parse(text)
        write_atomically(f"{self.state}.old", text)
        return SearchState(0, 0)

    def _parse(self, text: bytes) -> SearchState:
        try:
            saved = json.loads(text)
            if saved["format"] != FORMAT:
                raise InputError(f"this release reads format {FORMAT}; upgrade prophet-exact")
            self._require_same_search({**_DEFAULTS, **saved["search"]})
            setting = self._setting
            return SearchState(
                read_count("starts", saved["starts"], least=0),
                read_count("evaluations", saved["evaluations"], least=0),
                loads(
                    {**saved["best"]}, model=setting.own_model, constraint=setting.own_constraint
                ),
            )
        except InputError:
            raise
        except (ValueError, LookupError, TypeError, RecursionError):
            raise InputError("this is not the state of a search") from None

    def _require_same_search(self, saved: dict[str, object]) -> None:
        absent = {key: value for key, value in _DEFAULTS.items() if key not in self._search}
        for key, value in {**self._search, **absent}.items():
            if saved[key] != value:
                earlier, now = (printable(str(shown))[:60] for shown in (saved[key], value))
                raise InputError(
                    f"it was saved with {key} {earlier}, not {now}; "
                    "repeat the arguments, or choose another output"
                )

    def save(self, state: SearchState, best: OnlineResult | PolicyResult) -> None:
        """Each file is replaced in one step. The state goes first, as it can restore the others."""
        # A user's code may have read one of them meanwhile. Then none is touched.
        for path in self.paths:
            check_writable(path)
        document = {"format": FORMAT, "search": self._search, **to_record(state)}
        write_atomically(self.state, to_json(document))
        if best is not self._written:
            if is_bundled(best.instance):
                write_certificate(best, self.certificate)
            elif self.certificate.exists():  # It is about another instance.
                self.certificate.replace(f"{self.certificate}.old")
            write_atomically(self.output, to_json(best.instance))
            self._written = best
