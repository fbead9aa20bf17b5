"""The steps of the policies' proofs that concern one item or one set, and take no expectation.

An item's *margin* is φ(i,{i})·(r − τ) − s·φ(0,{i})·τ: what it earns on its own, less τ if it sells,
and less a *rent* of s·τ for its share s of the capacity if it does not. A policy keeps the items
whose margin is not negative. Let M be the expected sum of those margins. Two lemmas give every
guarantee, with the constants `charge` and `fill` of policies/lemma.py:

- the prophet's lemma: M ≥ OPT − charge·τ;
- the seller's lemma: the policy earns at least λ·M + (1 − λ)·fill·τ.

A set *has room* while its shares sum to less than `fill`, and λ is the chance that the kept set
has room and nothing sells. The first term of the seller's lemma is the *surplus*, and the second
is the *base*.

Each step runs the functions that the engines call, on symbols. It is stated once for each case in
which the engines grant the guarantee.
"""

from collections.abc import Iterator, Sequence
from functools import partial

from prophet_exact.policies.acceptance.one_class import CLASSES
from prophet_exact.policies.lemma import charge, fill
from prophet_exact.policies.rules import charged_share, in_scope, passes_revenue
from prophet_exact.policies.table import ADDS_UP, Branch, PolicyEntry, Scope
from prophet_exact.problem.conditions import IIA
from prophet_exact.problem.constraints import declared_constraint
from prophet_exact.symbolic.algebra.paths import explore
from prophet_exact.symbolic.algebra.terms import above, ascending, at_least, equal, term, variables
from prophet_exact.symbolic.catalogue.symbols import (
    BETA,
    ITEM_ALONE,
    LEGEND,
    NO_SALE,
    NO_SALE_WITHOUT,
    REVENUE,
    REWARD,
    SALE,
    SALE_ALONE,
    SIZE,
    TAU,
    WEIGHT,
    ModelCase,
    beta_range,
    positive_part,
)
from prophet_exact.symbolic.solvers.formulas import (
    TRUE,
    Formula,
    all_of,
    any_of,
    implies,
    negation,
)
from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import Obligation

#: For a whole set: the chance that it sells, and the sum of its shares of the capacity.
_SALES, _USED = variables("sales used")


def _hypotheses(policy: PolicyEntry, case: ModelCase) -> list[Formula]:
    """The case's hypotheses. A policy that tests the revenue alone charges no rent, so s = 0."""
    return [*case.hypotheses, *([equal(SIZE, 0)] if policy.test == "revenue" else [])]


def _test_step(gate: Gate, policy: PolicyEntry, case: ModelCase) -> Obligation:
    """That the engines' test agrees with the sign of the margin, whichever way it breaks a tie."""
    hypotheses, margin = _hypotheses(policy, case), ITEM_ALONE.margin(SIZE, TAU)
    tests = [partial(ITEM_ALONE.passes, SIZE, TAU)]
    if policy.test == "revenue":
        adds_up = ADDS_UP in case.properties
        tests = [partial(passes_revenue, REVENUE, TAU, strict, adds_up) for strict in (False, True)]
    return Obligation(
        f"test{case.suffix}",
        f"The engines' test passes no negative margin, and refuses no positive one. {LEGEND}",
        hypotheses,
        *(
            explore(gate, hypotheses, test).claim(
                lambda passes: at_least(margin, 0) if passes else at_least(0, margin)
            )
            for test in tests
        ),
    )


def seller_steps(gate: Gate, policy: PolicyEntry, case: ModelCase) -> Iterator[Obligation]:
    """The seller's lemma for one kept item.

    Its reward is weight·margin + φ(i,S)·τ + rent. The first term is at least φ(0,S − i)·margin,
    which sums to the surplus. The rent is at least s·τ·φ(0,S), so the other two sum to the base.
    """
    yield _test_step(gate, policy, case)
    margin = ITEM_ALONE.margin(SIZE, TAU)
    kept = [*_hypotheses(policy, case), at_least(margin, 0), equal(WEIGHT * SALE_ALONE, SALE)]
    rent = WEIGHT * SIZE * (1 - SALE_ALONE) * TAU
    yield Obligation(
        f"decomposition{case.suffix}",
        "A kept item earns a weighted margin (surplus), and tau on each sale plus a rent for its "
        f"capacity (base). {LEGEND}",
        kept,
        equal(REWARD, WEIGHT * margin + SALE * TAU + rent),
    )
    yield Obligation(
        f"surplus{case.suffix}",
        "A kept item's surplus is at least its margin times the chance that none of the others "
        f"sells; and that is at least the chance of no sale. {LEGEND}",
        kept,
        at_least(WEIGHT * margin, NO_SALE_WITHOUT * margin),
        at_least(NO_SALE_WITHOUT, NO_SALE),
    )
    if policy.test != "revenue":
        yield Obligation(
            f"rent{case.suffix}",
            f"A kept item's rent is at least size * tau times the chance of no sale. {LEGEND}",
            kept,
            at_least(rent, SIZE * TAU * NO_SALE),
        )


def prophet_steps(policy: PolicyEntry, branch: Branch, case: ModelCase) -> Iterator[Obligation]:
    """The prophet's lemma, for one item of the prophet's set and then for the whole set.

    The item's reward is at most max(margin, 0) + φ(i,S)·τ + s·τ·c, where c is φ(0,S) under the
    strong condition and 1 under the weak one. Over the set, the last two terms sum to at most
    charge·τ.
    """
    suffix, hypotheses = _scope_suffix(branch.scope) + case.suffix, _hypotheses(policy, case)
    positive, definition = positive_part("margin", ITEM_ALONE.margin(SIZE, TAU))
    if branch.scope == "large":
        # The step `room` shows that two large outcomes never fit together.
        hypotheses += [equal(SALE, SALE_ALONE), equal(NO_SALE, 1 - SALE_ALONE)]
    strong = IIA in case.properties or branch.scope == "large"
    yield Obligation(
        f"prophet{suffix}",
        "An item's margin covers what it earns the prophet above tau for each sale, less a rent. "
        f"On a large branch the item is the whole of its set. {LEGEND}",
        [*hypotheses, definition],
        at_least(positive, REWARD - SALE * TAU - SIZE * TAU * (NO_SALE if strong else 1)),
    )
    charged = partial(charge, policy, branch)
    yield Obligation(
        f"charge{suffix}",
        "For a set that sells by the chance sales and takes the part used of the capacity, the "
        "prophet's sales and rents come to at most charge. charge is linear, so it has the mean "
        "charge(gamma).",
        [ascending(0, _SALES, 1), ascending(0, _USED, 0 if policy.test == "revenue" else 1)],
        at_least(charged(_SALES), _SALES + _USED * (1 - _SALES if strong else 1)),
        equal(charged(_SALES), (1 - _SALES) * charged(term(0)) + _SALES * charged(term(1))),
    )


def _scope_suffix(scope: Scope) -> str:
    return "" if scope == "all" else f"-{scope}"


def capacity_steps(gate: Gate, policy: PolicyEntry, branch: Branch) -> Iterator[Obligation]:
    """The two facts about `fill` that the seller's lemma needs.

    A set without room has a base of at least fill·τ, and a set with room can take any further item.
    """
    full = fill(policy, branch, BETA)
    paid, room = _SALES + _USED * (1 - _SALES), above(full, _USED)
    yield Obligation(
        f"base{_scope_suffix(branch.scope)}",
        "For a kept set that sells by the chance sales and takes the part used of the capacity, "
        "the sales and rents come to at least fill * (1 - idle), where idle is the chance of no "
        "sale if there is room, and otherwise 0.",
        [ascending(0, _SALES, 1), ascending(0, _USED, 1), *beta_range(policy)],
        implies(room, at_least(paid, full * _SALES)),
        implies(negation(room), at_least(paid, full)),
    )
    if policy.test != "revenue":
        for scope in CLASSES if policy.test == "one-class" else [branch.scope]:
            yield _room(gate, policy, branch, scope)


def _room(gate: Gate, policy: PolicyEntry, branch: Branch, scope: Scope) -> Obligation:
    """That any item which the branch looks at fits into a set with room.

    So a set that ends with room has refused nothing, and is the same in every arrival order.
    """
    capacity, held, load, other = variables("capacity held load other")
    hypotheses = [
        above(capacity, 0),
        *beta_range(policy),
        ascending(0, load, capacity),
        at_least(other, 0),
    ]
    if declared_constraint(policy.constraint).needs_sizes:
        hypotheses.append(at_least(BETA * capacity, load))
    else:
        whole = any_of(at_least(capacity, held + 1), equal(held, capacity))
        hypotheses += [equal(load, 1), equal(other, 1), whole]
    hypotheses.append(any_of(equal(held, 0), ascending(other, held, capacity)))
    full = fill(policy, branch, BETA)

    def goal() -> Formula:
        if not (in_scope(scope, load, capacity) and in_scope(scope, other, capacity)):
            return TRUE
        share = charged_share(branch.scope, load, capacity)
        if branch.scope == "large":
            return all_of(above(load + other, capacity), ascending(full, share, 1))
        fits = implies(above(full * capacity, held), at_least(capacity, held + load))
        return all_of(equal(share * capacity, load), fits)

    return Obligation(
        f"room{_scope_suffix(scope)}",
        "The engines' shares are parts of the capacity, and while there is room, any item in the "
        "engines' scope fits. held is the load of the kept set, and other that of one member. On "
        "a large branch no two items fit together, and one item leaves no room.",
        hypotheses,
        explore(gate, hypotheses, goal).claim(lambda formula: formula),
    )


def classes_step(gate: Gate, scopes: Sequence[Scope]) -> Obligation:
    """That each size which fits the budget lies in exactly one of these classes of sizes."""
    capacity, load = variables("capacity load")
    hypotheses = [above(capacity, 0), ascending(0, load, capacity)]
    cases = explore(
        gate, hypotheses, lambda: sum(in_scope(scope, load, capacity) for scope in scopes)
    )
    return Obligation(
        "classes",
        f"Each size that fits lies in exactly one of the engines' classes {', '.join(scopes)}.",
        hypotheses,
        cases.claim(lambda count: equal(count, 1)),
    )
