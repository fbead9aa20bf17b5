"""The public call `conditions`."""

from dataclasses import replace
from inspect import isabstract

from prophet_exact.engines.conditions.on_instance import Violation, check_conditions
from prophet_exact.problem.conditions import CONDITIONS, INDEPENDENT_EVALUATION
from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.models import MODELS, ChoiceModel
from prophet_exact.problem.numbers import NumberLike, read_whole_number
from prophet_exact.reading.user_code import construct
from prophet_exact.symbolic.algebra.paths import PathError
from prophet_exact.symbolic.conditions.all_n import PROOFS
from prophet_exact.symbolic.conditions.bounded import DEFAULT_ITEMS, up_to
from prophet_exact.symbolic.conditions.failing_models import FAILING_MODELS
from prophet_exact.symbolic.conditions.layout import Subject, values_of
from prophet_exact.symbolic.conditions.results import (
    ALL_N,
    ConditionResult,
    ConditionsResult,
    Counterexample,
    Items,
    counterexample,
    setting,
)
from prophet_exact.symbolic.solvers.gate import QUERY_SECONDS, Gate, Undecided
from prophet_exact.symbolic.solvers.obligations import PROVED, REFUTED, UNKNOWN

NAMED_MODELS = MODELS | FAILING_MODELS

_MOST_ITEMS = 12


def conditions(
    model: str | ChoiceModel | type[ChoiceModel] | Instance,
    *,
    items: NumberLike = None,
    query_seconds: float = QUERY_SECONDS,
    limits: Limits | None = None,
) -> ConditionsResult:
    """Decide the paper's conditions for a model, or exactly on one instance.

    The paper's four models are decided for all n, and any other on up to `items` items (3 unless
    given). A class stands for every value of its model parameters, an object for its own.
    """
    if isinstance(model, Instance):
        if items is not None:
            raise InputError("items: an instance has its own number of items")
        return _on_instance(model, limits)
    subject = read_model(model)
    with located("items"):
        most = read_whole_number(DEFAULT_ITEMS if items is None else items, least=2)
        if most > _MOST_ITEMS:
            raise InputError(f"every set is tried, so the most is {_MOST_ITEMS}")
    kind = subject if isinstance(subject, type) else type(subject)
    name = next((name for name, known in NAMED_MODELS.items() if known is kind), kind.__name__)
    with Gate(limits, query_seconds) as gate:
        if kind in MODELS.values():
            method = "z3, on a reduced formula that is tied to the model's code"
            trusted = tuple(f"Trusted: {step}" for step in PROOFS[name].trusted)
            return ConditionsResult(name, _for_all_n(name, subject, gate), method, trusted)
        if subject is kind and kind.__init__ is not ChoiceModel.__init__:
            subject = construct(kind)
        covered = "every value of the parameters"
        if subject is not kind and vars(subject):
            own = setting(vars(subject), {})
            covered = f"{own} alone, and every value of the items' parameters"
        note = (
            f"This covers markets of at most {most} items, at {covered}. It says nothing of more."
        )
        method = "z3, on every path of the model's code"
        trust = "Trusted: the code does not branch on the types of its inputs, and keeps no state."
        return ConditionsResult(name, up_to(subject, most, gate), method, (note, trust))


def read_model(model: object) -> Subject:
    """The model that a name, a class or an object stands for."""
    if isinstance(model, str):
        if model not in NAMED_MODELS:
            raise unknown("model", model, NAMED_MODELS)
        return NAMED_MODELS[model]
    if isinstance(model, ChoiceModel):
        return model
    if isinstance(model, type) and issubclass(model, ChoiceModel) and not isabstract(model):
        return model
    raise InputError(
        "model: expected a model's name, an Instance, or a ChoiceModel with purchase_probability"
    )


def _for_all_n(kind: str, subject: Subject, gate: Gate) -> dict[str, ConditionResult]:
    proof = PROOFS[kind]
    reasons: dict[str, str] = {}
    proved = set()
    try:
        for obligation in proof.foundations(gate):
            status, reason, _ = obligation.decide(gate)
            if status != PROVED:
                raise Undecided(reason or f"the step {obligation.name} of the proof is false")
        proved.add(INDEPENDENT_EVALUATION)
        for condition in CONDITIONS:
            if condition != INDEPENDENT_EVALUATION:
                status, reason, _ = proof.on_blocks(gate, condition).decide(gate)
                if status == PROVED:
                    proved.add(condition)
                elif reason is not None:
                    reasons[condition] = reason
    except (Undecided, PathError) as error:
        reasons = dict.fromkeys(CONDITIONS, str(error))
    results = dict.fromkeys(CONDITIONS, ConditionResult(PROVED, ALL_N))
    # Blocks may fail where no items do, so only the code itself can refute.
    unproved = [condition for condition in CONDITIONS if condition not in proved]
    for condition, small in up_to(subject, 2, gate, unproved).items():
        reason = reasons.get(condition, small.reason or "the reduced formula does not meet it")
        undecided = ConditionResult(UNKNOWN, ALL_N, reason=reason)
        results[condition] = replace(small, scope=ALL_N) if small.status == REFUTED else undecided
    return results


def _on_instance(instance: Instance, limits: Limits | None) -> ConditionsResult:
    market = Market(instance)
    scope = f"this instance (n = {len(market)})"
    results = dict.fromkeys(CONDITIONS, ConditionResult(PROVED, scope))
    for condition, violation in check_conditions(market, Meter(limits)).violations.items():
        results[condition] = ConditionResult(REFUTED, scope, _counterexample(market, violation))
    note = "This covers every set and every outcome of this instance, and no other instance."
    name = market.model_kind or type(market.model).__name__
    return ConditionsResult(name, results, "exact evaluation", (note,))


def _counterexample(market: Market, violation: Violation) -> Counterexample:
    model = market.model

    def described(products: Held) -> Items:
        shown = (*model.item_parameters, *model.outcome_parameters)
        return {one.name: {"outcome": one.outcome + 1, **values_of(one, shown)} for one in products}

    settings = values_of(model, model.model_parameters)
    others = None if violation.other_products is None else described(violation.other_products)
    items = described(violation.products)
    return counterexample(violation.requirement, market.names, settings, items, others)
