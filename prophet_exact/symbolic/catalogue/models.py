"""The catalogue's entries on the bundled choice models."""

from collections.abc import Collection, Iterator
from functools import partial

from prophet_exact.problem.conditions import (
    CONDITIONS,
    IIA,
    INDEPENDENT_EVALUATION,
    NEGATIVE_CORRELATION,
    SUBSTITUTABLE,
    WEAK_IIA,
)
from prophet_exact.problem.errors import Undecided
from prophet_exact.problem.models import MODELS, declared_model
from prophet_exact.symbolic.catalogue.agreement import model_agreement
from prophet_exact.symbolic.catalogue.entries import Entry, Evaluation, Step
from prophet_exact.symbolic.conditions.all_n import PROOFS
from prophet_exact.symbolic.conditions.bounded import Survey
from prophet_exact.symbolic.conditions.failing_models import FAILING_MODELS
from prophet_exact.symbolic.conditions.layout import Subject
from prophet_exact.symbolic.conditions.results import ALL_N, SHARES
from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import REFUTED

#: What each failing model breaks on two items.
_BROKEN = {
    "nested-logit": (NEGATIVE_CORRELATION, IIA, WEAK_IIA),
    "mixed-mnl": (NEGATIVE_CORRELATION, IIA, WEAK_IIA),
    "lowest-open-fare": (SUBSTITUTABLE, NEGATIVE_CORRELATION, IIA, WEAK_IIA),
    "gam-random-shadow": (INDEPENDENT_EVALUATION, IIA),
}

_FAST_METHODS = (
    "The fast methods do not call phi. They are compared with it and with the checker on "
    "boundary instances, which is a test and no proof."
)


def _refutations(model: Subject, broken: Collection[str], gate: Gate) -> Iterator[Step]:
    survey = Survey(model, 2, gate)
    for condition in broken:
        yield survey.obligation(condition, expected=REFUTED)
        yield Evaluation(f"Counterexample to {condition}: {survey.refutation(condition)}")


def _declared(kind: str) -> frozenset[str]:
    """The very conditions from which the engines grant the guarantees."""
    return declared_model(MODELS[kind]).proved_conditions or frozenset()


def _bundled_model(kind: str, gate: Gate) -> Iterator[Step]:
    claimed = _declared(kind)
    if kind not in PROOFS:
        raise Undecided("the model declares conditions, and no proof of them is listed")
    yield from PROOFS[kind].foundations(gate)
    for condition in CONDITIONS:
        if condition in claimed and condition != INDEPENDENT_EVALUATION:
            yield PROOFS[kind].on_blocks(gate, condition)
    yield from _refutations(MODELS[kind], [one for one in CONDITIONS if one not in claimed], gate)
    yield model_agreement(kind, gate)


def _failing_model(name: str, gate: Gate) -> Iterator[Step]:
    yield from _refutations(FAILING_MODELS[name], _BROKEN[name], gate)
    for size in (1, 2):
        survey = Survey(FAILING_MODELS[name], size, gate)
        for condition in (SHARES, *CONDITIONS):
            if condition not in _BROKEN[name] and survey.claims(condition):
                yield survey.obligation(condition)


def _statement(name: str, broken: Collection[str]) -> str:
    met = f"The model {name} meets {', '.join(one for one in CONDITIONS if one not in broken)}."
    return f"{met} On two items it breaks {', '.join(broken)}." if broken else met


def model_entries() -> list[Entry]:
    entries = []
    for kind in filter(_declared, MODELS):
        broken = [one for one in CONDITIONS if one not in _declared(kind)]
        steps = partial(_bundled_model, kind)
        trusted = (*(PROOFS[kind].trusted if kind in PROOFS else ()), _FAST_METHODS)
        entries.append(Entry(kind, _statement(kind, broken), ALL_N, steps, trusted))
    for name, failed in _BROKEN.items():
        steps = partial(_failing_model, name)
        entries.append(Entry(name, _statement(name, failed), "n <= 2", steps))
    return entries
