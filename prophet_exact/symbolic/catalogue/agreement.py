"""The engines against the plain definitions, on the boundary instances.

The solver sees formulas. These comparisons tie the rest of the engines' code to them. The plain
definitions are those of the checker, which shares no code with the engines.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import product as cartesian
from typing import Any, TypeAlias

from prophet_exact import checker
from prophet_exact.analysis.curves import step_ends
from prophet_exact.analysis.explain import explain_policy
from prophet_exact.analysis.study import Study
from prophet_exact.engines import offline, online, prophet
from prophet_exact.engines import policy as policy_engine
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.methods import Method
from prophet_exact.engines.revenue.evaluation import evaluator
from prophet_exact.engines.sets.feasible import feasible_sets
from prophet_exact.policies.rules import fits
from prophet_exact.policies.table import POLICIES, ThresholdPolicy
from prophet_exact.problem.constraints import CONSTRAINTS
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.orders import ALMIGHTY, GIVEN, ORDERS
from prophet_exact.reading.documents import instance_from_document
from prophet_exact.symbolic.catalogue.boundaries import boundary_instances
from prophet_exact.symbolic.catalogue.entries import Evaluation
from prophet_exact.symbolic.solvers.gate import Gate

#: What is compared, what the engines give, and what they should.
_Comparison: TypeAlias = tuple[str, object, object]
_Comparisons: TypeAlias = Callable[[Study, checker.Problem], Iterable[_Comparison]]

# The evaluators choose their route by the size of set that they are told to expect.
_EXPECTED_SIZES = (1, 3, 12)


def policy_agreement(policy: ThresholdPolicy, gate: Gate) -> Evaluation:
    """The policy's thresholds, values, guarantees and lemmas, under every bundled model."""
    kinds = [kind for kind, known in CONSTRAINTS.items() if known is policy.constraint]
    claim = (
        "the engines' thresholds, values and guarantees are the checker's, and every lemma holds "
        "wherever a guarantee is granted"
    )
    return _agreement(cartesian(MODELS, kinds), partial(_policy_comparisons, policy), claim, gate)


def model_agreement(kind: str, gate: Gate) -> Evaluation:
    """Each fast route for the model, under every bundled constraint."""
    claim = "the fast evaluators give what phi gives, and every method gives the checker's value"
    return _agreement(cartesian([kind], CONSTRAINTS), _model_comparisons, claim, gate)


def _agreement(
    settings: Iterable[tuple[str, str]], comparisons: _Comparisons, claim: str, gate: Gate
) -> Evaluation:
    instances = [one for setting in settings for one in boundary_instances(*setting)]
    for title, document in instances:
        gate.seconds_left()
        study, plain = Study(instance_from_document(document)), checker.Problem(document)
        try:
            for what, found, expected in comparisons(study, plain):
                if found != expected:
                    wrong = f"{what} is {_shown(found)}, and should be {_shown(expected)}"
                    return Evaluation(f"On {title}, {wrong}.", holds=False)
        except ArithmeticError as error:
            return Evaluation(f"On {title}, the engines raise {error!r}.", holds=False)
    return Evaluation(f"On {len(instances)} boundary instances, {claim}.", bool(instances))


def _shown(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"({', '.join(map(_shown, value))})"
    return "none" if value is None else str(value)


def _policy_comparisons(
    policy: ThresholdPolicy, study: Study, plain: checker.Problem
) -> Iterator[_Comparison]:
    name, own = policy.name, list(study.thresholds(policy))
    yield "the threshold", own, list(plain.thresholds(name))
    lowered, raised = ([one * factor for one in own] for factor in (Fraction(1, 2), 2))
    for thresholds, order in cartesian([own, lowered, raised], ORDERS.values()):
        where = f"at {_shown(thresholds)} under the {order} order"
        guarantee, _ = study.guarantee(policy, thresholds, order)
        yield f"the guarantee {where}", guarantee, plain.guarantee(name, thresholds, order.name)
        if guarantee is not None and order == study.judged_order(policy):
            proof = explain_policy(study, policy, order, thresholds)
            yield (
                f"the value {where}",
                proof.value,
                plain.policy_value(name, order.name, thresholds),
            )
            steps = [*(step for one in proof.branches for step in one.steps), *proof.steps]
            broken = [step.name for step in steps if not step.holds]
            yield f"the list of broken lemmas {where}", broken, []
    # At the end of a step, some margin is exactly 0 or the classes tie.
    ends = {end for one in study.screens(policy) for end, _ in step_ends(one, study.meter)}
    for thresholds in (own, *([end] * len(own) for end in sorted(ends))):
        value = study.earnings(study.task(policy, GIVEN, thresholds))[0].value
        expected = plain.policy_value(name, "given", thresholds)
        yield f"the value at {_shown(thresholds)} under the given order", value, expected


def _model_comparisons(study: Study, plain: checker.Problem) -> Iterator[_Comparison]:
    market = study.market

    def answers(methods: Sequence[Method[Any, Any]], task: object) -> Iterator[tuple[str, Any]]:
        for method in methods:
            if method.estimate(task) is not None:
                yield f"by the method '{method.name}'", method.run(task, study.meter)

    by_phi = {held: market.revenue_and_sales(held) for held in feasible_sets(market, market.usable)}
    for size in _EXPECTED_SIZES:
        evaluate = evaluator(market, study.meter, size)
        for held, expected in by_phi.items():
            names = ", ".join(product.name for product in held)
            yield f"the evaluator's answer for {{{names}}}", tuple(evaluate(held)), expected
    for realisation in cartesian(*market.outcomes):
        options = (pair for held, pair in by_phi.items() if set(held) <= set(realisation))
        best = max(options, key=lambda pair: (pair[0], -pair[1]))
        for how, found in answers(offline.METHODS, offline.OfflineTask(market, realisation)):
            yield f"the best set's revenue and sales {how}", (found.revenue, found.sales), best
    for how, found in answers(prophet.METHODS, market):
        yield f"(OPT, gamma) {how}", tuple(found), tuple(plain.prophet())
    for how, found in answers(online.METHODS, ArrivalTask(market, GIVEN)):
        yield f"the online value {how}", found.value, plain.online_value("given")
    fitting = [one for one in POLICIES.values() if fits(one, market)]
    for policy, order in cartesian(fitting[:1], [ALMIGHTY, GIVEN]):
        # So low a threshold lets the tied products pass together.
        low = [Fraction(1, 4)] * len(policy.branches)
        expected_value = plain.policy_value(policy.name, order.name, low)
        for how, found in answers(policy_engine.METHODS, study.task(policy, order, low)):
            yield f"the {order} value of {policy.name} {how}", found.value, expected_value
