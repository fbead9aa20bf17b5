"""The public call `conditions`."""

from collections.abc import Callable
from dataclasses import replace
from inspect import isabstract

from prophet_exact.problem.conditions import CONDITIONS, INDEPENDENT_EVALUATION
from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import MODELS, ChoiceModel, declared_model, model_kind
from prophet_exact.problem.numbers import NumberLike, read_whole_number
from prophet_exact.reading.user_code import construct
from prophet_exact.symbolic.algebra.paths import PathError
from prophet_exact.symbolic.conditions.all_n import PROOFS
from prophet_exact.symbolic.conditions.failing_models import FAILING_MODELS
from prophet_exact.symbolic.conditions.layout import ModelOrClass, class_of
from prophet_exact.symbolic.conditions.on_instances import violations
from prophet_exact.symbolic.conditions.results import (
    ALL_N,
    ConditionResult,
    ConditionsResult,
    describe_parameters,
)
from prophet_exact.symbolic.conditions.verdicts import DEFAULT_ITEMS, Decider, Verdicts
from prophet_exact.symbolic.solvers.gate import QUERY_SECONDS, Gate, Undecided
from prophet_exact.symbolic.solvers.isolation import run_apart
from prophet_exact.symbolic.solvers.obligations import PROVED, REFUTED, UNKNOWN

NAMED_MODELS = MODELS | FAILING_MODELS

_MOST_ITEMS = 12
_USERS_METHOD = (
    "z3, on every path of the model's code, with replays on fractions and exact checks of seeded "
    "instances"
)
_USERS_TRUST = (
    "Trusted: the code reads no clock, file, random number or memory address, the order within a "
    "set does not change its result, and what the replays found at several points of a path holds "
    "along all of it."
)


def conditions(
    model: str | ChoiceModel | type[ChoiceModel] | Instance,
    *,
    items: NumberLike | None = None,
    query_seconds: float = QUERY_SECONDS,
    limits: Limits | None = None,
) -> ConditionsResult:
    """Decide the paper's conditions for a choice model, or exactly on one instance.

    The paper's four models and additive rewards are decided for any number of items, and any other
    model on markets of up to `items` items.

    Parameters
    ----------
    model : str, ChoiceModel, subclass of ChoiceModel, or Instance
        A name such as "mnl" or "nested-logit", or a model of your own. A class stands for every
        value of its model parameters, and an object for its own. An instance is checked on every
        set and outcome that it has.
    items : int, optional
        The most items, from 2 to 12, counting each copy. The default is 3.
    query_seconds : float, optional
        The time for each solver query.
    limits : Limits, optional
        Limits on the whole call. What they leave undecided is "unknown".

    Returns
    -------
    ConditionsResult
        The status and scope of each condition, with a counterexample if it is refuted. Its notes
        say what the verdicts cover and what they trust.

    Examples
    --------
    >>> import prophet_exact as px
    >>> result = px.conditions("lowest-open-fare", items=2)
    >>> result.conditions["substitutable"].status
    'refuted'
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
    model_class = class_of(subject)
    name = next(
        (name for name, known in NAMED_MODELS.items() if known is model_class), model_class.__name__
    )
    gate = Gate(limits, query_seconds)
    if declared_model(model_class).proved_conditions is not None:
        method = "z3, on a reduced formula that is tied to the model's code"
        trusted = tuple(f"Trusted: {step}" for step in PROOFS[name].trusted)
        with gate:
            return ConditionsResult(name, _for_all_n(name, subject, gate), method, trusted)
    if subject is model_class and model_class.__init__ is not ChoiceModel.__init__:
        subject = construct(model_class)
    covered = "every value of the parameters"
    if subject is not model_class and vars(subject):
        own = describe_parameters(vars(subject), {})
        covered = f"{own} alone, and every value of the items' parameters"
    note = (
        f"This covers markets of at most {most} items, counting each copy, at {covered}, with any "
        "names and with or without a constraint's keys, such as category. It says nothing of more "
        "items."
    )
    results = _up_to(subject, most, gate.limits, query_seconds)
    if model_class in FAILING_MODELS.values():
        return ConditionsResult(name, results, "z3, on every path of the model's code", (note,))
    return ConditionsResult(name, results, _USERS_METHOD, (note, _USERS_TRUST))


def _up_to(
    subject: ModelOrClass, most: int, limits: Limits, query_seconds: float
) -> dict[str, ConditionResult]:
    """The verdicts on up to `most` items, from a forked process that a limit can end.

    If one does, the counterexamples that were saved by then stand, and the rest is unknown.
    """
    latest = Verdicts(most)

    def work(limits: Limits, save: Callable[[Verdicts], None]) -> Verdicts:
        with Gate(limits, query_seconds) as gate:
            return Decider(subject, Verdicts(most), gate, save).run()

    def save(verdicts: Verdicts) -> None:
        nonlocal latest
        latest = verdicts

    try:
        return run_apart(work, limits, save).results()
    except Undecided as error:
        latest.give_up(latest.open(), error)
        return latest.results()


def read_model(model: object) -> ModelOrClass:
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


def _for_all_n(name: str, subject: ModelOrClass, gate: Gate) -> dict[str, ConditionResult]:
    """The verdicts on a bundled model: proved by its reduced formula, or refuted on two items."""
    proof = PROOFS[name]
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
    # The reduced formula also ranges over blocks that no real items make up. So its failure refutes
    # nothing, and a counterexample must come from the model's code.
    unproved = [condition for condition in CONDITIONS if condition not in proved]
    for condition, small in Decider(subject, Verdicts(2, unproved), gate).run().results().items():
        reason = reasons.get(condition, small.reason or "the reduced formula does not meet it")
        undecided = ConditionResult(UNKNOWN, ALL_N, reason=reason)
        results[condition] = replace(small, scope=ALL_N) if small.status == REFUTED else undecided
    return results


def _on_instance(instance: Instance, limits: Limits | None) -> ConditionsResult:
    """The verdicts from exact evaluation of every set and outcome, with no solver."""
    market = Market(instance)
    scope = f"this instance (n = {len(market)})"
    results = dict.fromkeys(CONDITIONS, ConditionResult(PROVED, scope))
    for condition, example in violations(market, limits).items():
        results[condition] = ConditionResult(REFUTED, scope, example)
    note = "This covers every set and every outcome of this instance, and no other instance."
    name = model_kind(market.model) or type(market.model).__name__
    return ConditionsResult(name, results, "exact evaluation", (note,))
