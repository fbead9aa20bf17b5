"""The catalogue's entries on choice models: which of the paper's conditions each one meets."""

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
from prophet_exact.symbolic.catalogue.entries import Entry, ExactCheck, Step
from prophet_exact.symbolic.conditions.all_n import PROOFS
from prophet_exact.symbolic.conditions.bounded import SymbolicMarket
from prophet_exact.symbolic.conditions.failing_models import FAILING_MODELS
from prophet_exact.symbolic.conditions.layout import ModelOrClass
from prophet_exact.symbolic.conditions.results import ALL_N, PROBABILITIES
from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import REFUTED

#: The conditions that each model of FAILING_MODELS violates, already on two items.
_VIOLATED = {
    "nested-logit": (NEGATIVE_CORRELATION, IIA, WEAK_IIA),
    "mixed-mnl": (NEGATIVE_CORRELATION, IIA, WEAK_IIA),
    "lowest-open-fare": (SUBSTITUTABLE, NEGATIVE_CORRELATION, IIA, WEAK_IIA),
    "gam-random-shadow": (INDEPENDENT_EVALUATION, IIA),
}

_FAST_METHODS = (
    "The fast methods do not call phi. They are compared with it and with the checker on "
    "boundary instances, which is a test and no proof."
)


def _refutations(model: ModelOrClass, violated: Collection[str], gate: Gate) -> Iterator[Step]:
    """For each condition, an obligation on two items that must fail, and its counterexample."""
    symbolic_market = SymbolicMarket(model, 2, gate)
    for condition in violated:
        yield symbolic_market.obligation(condition, expected=REFUTED)
        yield ExactCheck(f"Counterexample to {condition}: {symbolic_market.refutation(condition)}")


def _proved_conditions(kind: str) -> frozenset[str]:
    """The conditions that the model declares. The engines grant guarantees from these."""
    return declared_model(MODELS[kind]).proved_conditions or frozenset()


def _not_proved(kind: str) -> list[str]:
    return [condition for condition in CONDITIONS if condition not in _proved_conditions(kind)]


def _bundled_model(kind: str, gate: Gate) -> Iterator[Step]:
    """Proves each declared condition for any number of items, and refutes each other one.

    Condition 1, independent evaluation, has no step of its own. The proof's `foundations` show
    that φ equals a formula which reads no outcome of an item that is not offered.
    """
    claimed = _proved_conditions(kind)
    if kind not in PROOFS:
        raise Undecided("the model declares conditions, and no proof of them is listed")
    yield from PROOFS[kind].foundations(gate)
    for condition in CONDITIONS:
        if condition in claimed and condition != INDEPENDENT_EVALUATION:
            yield PROOFS[kind].on_blocks(gate, condition)
    yield from _refutations(MODELS[kind], _not_proved(kind), gate)
    yield model_agreement(kind, gate)


def _failing_model(name: str, gate: Gate) -> Iterator[Step]:
    """Refutes the conditions that the model violates, and proves the rest on one and two items."""
    yield from _refutations(FAILING_MODELS[name], _VIOLATED[name], gate)
    for size in (1, 2):
        symbolic_market = SymbolicMarket(FAILING_MODELS[name], size, gate)
        for condition in (PROBABILITIES, *CONDITIONS):
            if condition not in _VIOLATED[name] and symbolic_market.claims(condition):
                yield symbolic_market.obligation(condition)


def _statement(name: str, violated: Collection[str]) -> str:
    holding = [condition for condition in CONDITIONS if condition not in violated]
    met = f"The model {name} meets {', '.join(holding)}."
    return f"{met} On two items it breaks {', '.join(violated)}." if violated else met


def model_entries() -> list[Entry]:
    """An entry for each bundled model that declares conditions, and for each failing model."""
    entries = []
    for kind in filter(_proved_conditions, MODELS):
        statement = _statement(kind, _not_proved(kind))
        steps = partial(_bundled_model, kind)
        trusted = (*(PROOFS[kind].trusted if kind in PROOFS else ()), _FAST_METHODS)
        entries.append(Entry(kind, statement, ALL_N, steps, trusted))
    for name, violated in _VIOLATED.items():
        steps = partial(_failing_model, name)
        entries.append(Entry(name, _statement(name, violated), "n <= 2", steps))
    return entries
