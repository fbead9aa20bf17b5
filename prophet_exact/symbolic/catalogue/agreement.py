"""The engines against the plain definitions, on the boundary instances.

The solver sees only a few formulas of the engines. These comparisons test the rest. The plain
definitions are those of the checker, which shares no code with the engines.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import product as cartesian
from typing import TypeAlias

from prophet_exact import checker
from prophet_exact.analysis.curves import step_ends
from prophet_exact.analysis.explain import explain_policy
from prophet_exact.analysis.study import Study
from prophet_exact.engines import offline, online, prophet
from prophet_exact.engines import policy as policy_engine
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.methods import Answer, Method, Task
from prophet_exact.engines.revenue.evaluation import evaluator
from prophet_exact.engines.sets.feasible import feasible_sets
from prophet_exact.policies.rules import fits
from prophet_exact.policies.table import POLICIES, PolicyEntry
from prophet_exact.problem.constraints import CONSTRAINTS
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.orders import ALMIGHTY, GIVEN, ORDERS
from prophet_exact.reading.documents import instance_from_document
from prophet_exact.symbolic.catalogue.boundaries import boundary_instances
from prophet_exact.symbolic.catalogue.entries import ExactCheck
from prophet_exact.symbolic.solvers.gate import Gate

#: What is compared, what the engines give, and what they should.
_ValuePair: TypeAlias = tuple[str, object, object]
_ValuePairs: TypeAlias = Callable[[Study, checker.Problem], Iterable[_ValuePair]]

# `evaluator` picks its algorithm by the size of set that it is told to expect, so try several.
_EXPECTED_SIZES = (1, 3, 12)


def policy_agreement(policy: PolicyEntry, gate: Gate) -> ExactCheck:
    """Compares the policy's thresholds, values and guarantees, under every bundled model."""
    kinds = [kind for kind, known in CONSTRAINTS.items() if known is policy.constraint]
    claim = (
        "the engines' thresholds, values and guarantees are the checker's, and every lemma holds "
        "wherever a guarantee is granted"
    )
    return _agreement(cartesian(MODELS, kinds), partial(_policy_pairs, policy), claim, gate)


def model_agreement(kind: str, gate: Gate) -> ExactCheck:
    """Compares every fast method for this model, under every bundled constraint."""
    claim = "the fast evaluators give what phi gives, and every method gives the checker's value"
    return _agreement(cartesian([kind], CONSTRAINTS), _model_pairs, claim, gate)


def _agreement(
    settings: Iterable[tuple[str, str]], pairs: _ValuePairs, claim: str, gate: Gate
) -> ExactCheck:
    """Goes through the boundary instances of each (model, constraint), up to the first mismatch.

    `claim` is the sentence that the report gives if there is none.
    """
    instances = [titled for setting in settings for titled in boundary_instances(*setting)]
    for title, document in instances:
        gate.seconds_left()
        study, reference = Study(instance_from_document(document)), checker.Problem(document)
        try:
            for what, found, expected in pairs(study, reference):
                if found != expected:
                    wrong = f"{what} is {_shown(found)}, and should be {_shown(expected)}"
                    return ExactCheck(f"On {title}, {wrong}.", holds=False)
        except ArithmeticError as error:
            return ExactCheck(f"On {title}, the engines raise {error!r}.", holds=False)
    return ExactCheck(f"On {len(instances)} boundary instances, {claim}.", bool(instances))


def _shown(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"({', '.join(map(_shown, value))})"
    return "none" if value is None else str(value)


def _policy_pairs(
    policy: PolicyEntry, study: Study, reference: checker.Problem
) -> Iterator[_ValuePair]:
    """The policy at its own thresholds, at half and twice those, and at each tie."""
    name, own = policy.name, list(study.thresholds(policy))
    yield "the threshold", own, list(reference.thresholds(name))
    lowered, raised = ([tau * factor for tau in own] for factor in (Fraction(1, 2), 2))
    for thresholds, order in cartesian([own, lowered, raised], ORDERS.values()):
        where = f"at {_shown(thresholds)} under the {order} order"
        guarantee, _ = study.guarantee(policy, thresholds, order)
        yield f"the guarantee {where}", guarantee, reference.guarantee(name, thresholds, order.name)
        if guarantee is not None and order == study.theorems.judged_order(policy):
            proof = explain_policy(study, policy, order, thresholds)
            yield (
                f"the value {where}",
                proof.value,
                reference.policy_value(name, order.name, thresholds),
            )
            steps = [*(step for branch in proof.branches for step in branch.steps), *proof.steps]
            broken = [step.name for step in steps if not step.holds]
            yield f"the list of broken lemmas {where}", broken, []
    # The value is a step function of the threshold. Ties are tested at the ends of its steps,
    # where some margin is exactly 0, or the two classes of sizes have equal margins.
    ends = {
        end for test in study.acceptance_tests(policy) for end, _ in step_ends(test, study.meter)
    }
    for thresholds in (own, *([end] * len(own) for end in sorted(ends))):
        value = study.earnings(study.task(policy, GIVEN, thresholds))[0].value
        expected = reference.policy_value(name, "given", thresholds)
        yield f"the value at {_shown(thresholds)} under the given order", value, expected


def _answers(
    methods: Sequence[Method[Task, Answer]], task: Task, study: Study
) -> Iterator[tuple[str, Answer]]:
    """The answer of every method that applies to the task, and not only of the cheapest."""
    for method in methods:
        if method.estimate(task) is not None:
            yield f"by the method '{method.name}'", method.run(task, study.meter)


def _model_pairs(study: Study, reference: checker.Problem) -> Iterator[_ValuePair]:
    yield from _set_pairs(study)
    yield from _expectation_pairs(study, reference)


def _set_pairs(study: Study) -> Iterator[_ValuePair]:
    """Each set's revenue, and each realisation's best set, against the model's φ."""
    market = study.market
    by_phi = {held: market.revenue_and_sales(held) for held in feasible_sets(market, market.usable)}
    for size in _EXPECTED_SIZES:
        evaluate = evaluator(market, study.meter, size)
        for held, expected in by_phi.items():
            names = ", ".join(product.name for product in held)
            yield f"the evaluator's answer for {{{names}}}", tuple(evaluate(held)), expected
    for realisation in cartesian(*market.outcomes):
        options = (pair for held, pair in by_phi.items() if set(held) <= set(realisation))
        # Among sets of equal revenue, the prophet takes the one that sells least often.
        best = max(options, key=lambda pair: (pair[0], -pair[1]))
        for how, found in _answers(
            offline.METHODS, offline.OfflineTask(market, realisation), study
        ):
            yield f"the best set's revenue and sales {how}", (found.revenue, found.sales), best


def _expectation_pairs(study: Study, reference: checker.Problem) -> Iterator[_ValuePair]:
    """The prophet's value, the online optimum and one policy's value, against the checker."""
    market = study.market
    for how, found in _answers(prophet.METHODS, market, study):
        yield f"(OPT, gamma) {how}", tuple(found), tuple(reference.prophet())
    for how, optimum in _answers(online.METHODS, ArrivalTask(market, GIVEN), study):
        yield f"the online value {how}", optimum.value, reference.online_value("given")
    fitting = [policy for policy in POLICIES.values() if policy.branches and fits(policy, market)]
    for policy, order in cartesian(fitting[:1], [ALMIGHTY, GIVEN]):
        # So low a threshold lets the tied products pass together.
        low = [Fraction(1, 4)] * len(policy.branches)
        expected_value = reference.policy_value(policy.name, order.name, low)
        for how, earned in _answers(policy_engine.METHODS, study.task(policy, order, low), study):
            yield f"the {order} value of {policy.name} {how}", earned.value, expected_value
