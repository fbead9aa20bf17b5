"""The files of a search: the best instance, its certificate, and the state to resume from."""

import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from prophet_exact.analysis.arguments import read_count
from prophet_exact.analysis.results import OnlineResult, PolicyResult
from prophet_exact.certificates import write_certificate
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


class Checkpoint:
    """The three files of one search."""

    def __init__(self, output: str | os.PathLike[str], setting: SearchSetting, seed: int) -> None:
        if not isinstance(output, str | os.PathLike) or output in ("", "-"):
            raise InputError("output: expected the path of a file")
        self.output = Path(output)
        check_writable(self.output)
        self.certificate, self.state = companions(self.output)
        for path in (self.output, self.certificate, self.state):
            if path.exists() and not path.is_file():
                raise InputError(f"{printable(str(path))}: cannot be written: it is no plain file")
        self._setting, described = setting, to_record(setting)
        seller = described.pop("seller")
        self._search = {**described, **seller, "seed": str(seed)}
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
            saved: dict[str, Any] = json.loads(text)
            if saved["format"] != FORMAT:
                raise InputError(f"this release reads format {FORMAT}; upgrade prophet-exact")
            # These keys are optional.
            search = {"category": None, "benchmark": "prophet", **saved["search"]}
            for key, value in self._search.items():
                if search[key] != value:
                    earlier, now = (printable(str(one))[:60] for one in (search[key], value))
                    raise InputError(
                        f"it was saved with {key} {earlier}, not {now}; "
                        "repeat the arguments, or choose another output"
                    )
            counts = (read_count(key, saved[key], least=0) for key in ("starts", "evaluations"))
            own: dict[str, Any] = {
                "model": self._setting.own_model,
                "constraint": self._setting.own_constraint,
            }
            return SearchState(next(counts), next(counts), loads({**saved["best"]}, **own))
        except InputError:
            raise
        except (ValueError, LookupError, TypeError, RecursionError):
            raise InputError("this is not the state of a search") from None

    def save(self, state: SearchState, best: OnlineResult | PolicyResult) -> None:
        """Each file is replaced in one step. The state goes first, as it can restore the others."""
        document = {"format": FORMAT, "search": self._search, **to_record(state)}
        write_atomically(self.state, to_json(document))
        if best is not self._written:
            if is_bundled(best.instance):
                write_certificate(best, self.certificate)
            elif self.certificate.exists():  # It is about another instance.
                self.certificate.replace(f"{self.certificate}.old")
            write_atomically(self.output, to_json(best.instance))
            self._written = best
