"""The guarantees of the eleven policies: every step of their proofs that takes no expectation.

The thresholds, guarantees and tests are those that the engines use, and the lemmas are those that
`explain` evaluates. A step about one item holds for a set by adding up over its items.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from prophet_exact.analysis.explain import charge, fill
from prophet_exact.policies.rules import margin
from prophet_exact.policies.table import ALWAYS_SELLS, POLICIES, Branch, Policy
from prophet_exact.problem.conditions import CONDITIONS, IIA, requirements
from prophet_exact.problem.constraints import Cardinality, Unconstrained
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra.paths import explore
from prophet_exact.symbolic.algebra.sample import Sample
from prophet_exact.symbolic.algebra.terms import (
    above,
    ascending,
    at_least,
    equal,
    readable,
    term,
    variables,
)
from prophet_exact.symbolic.catalogue.entries import Entry
from prophet_exact.symbolic.conditions.bounded import required
from prophet_exact.symbolic.conditions.results import ALL_N
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of, implies, negation
from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import REFUTED, Obligation

REVENUE, TAU, SIZE = variables("revenue tau size")
SHARE, ALONE, LEAVES, LEAVES_WITHOUT = variables("share alone leaves leaves_without")
OPT, GAMMA, BETA, ALPHA, EPSILON = variables("opt gamma beta alpha epsilon")

_ITEM = (
    "For an item i of a set S, share is phi(i,S), alone is phi(i,{i}), leaves is phi(0,S) and "
    "leaves_without is phi(0,S-i)."
)
_SIZE = "size is the part of the capacity that the test charges the item for."

_SUMS = "A step about one item is added up over a set, and a pointwise step holds in expectation."
_INDEPENDENCE = (
    "Independence: an item's margin depends on that item alone (Condition 1), so its expectation "
    "splits from that of any function of the other items."
)
_CHAIN = "Substitutability for one item at a time gives it for all nested sets."
_MEDIAN = "At the median threshold, P(max r > tau) <= 1/2 and P(max r < tau) <= 1/2."


def _item(needs: frozenset[str]) -> list[Formula]:
    """What the conditions say of one item in one set. Position 1 is the rest of the set."""
    chances = {
        (0, (0, 1)): SHARE,
        (0, (0,)): ALONE,
        (None, (0, 1)): LEAVES,
        (None, (0,)): 1 - ALONE,
        (None, (1,)): LEAVES_WITHOUT,
    }
    asked = requirements(lambda item, offered: chances.get((item, offered), 0), (0, 1))
    return [
        *(ascending(0, chance, 1) for chance in (SHARE, ALONE, LEAVES, LEAVES_WITHOUT)),
        *(at_least(one, 0) for one in (REVENUE, TAU)),
        *(required(one) for one in asked if one.condition in needs and one.item != 1),
    ]


def _excess(name: str, value: Number) -> tuple[Number, Formula]:
    """A variable for the positive part of a value, and its definition."""
    (part,) = variables(name)
    negative = all_of(above(0, value), equal(part, 0))
    return part, any_of(negative, all_of(at_least(value, 0), equal(part, value)))


def _unconstrained(policy: Policy) -> Iterator[Obligation]:
    excess, meaning = _excess("excess", REVENUE - TAU)
    for needs in policy.needs:
        known = [*_item(needs), meaning]
        if ALWAYS_SELLS in needs:
            yield Obligation(
                "always-sells",
                "Where every non-empty set sells, a kept item earns at least its excess over tau "
                "if no other item is kept (leaves_without = 1), and the prophet's item earns at "
                f"most tau for each sale plus its excess. {_ITEM}",
                [
                    *known,
                    any_of(
                        equal(LEAVES_WITHOUT, 0), all_of(equal(LEAVES_WITHOUT, 1), equal(SHARE, 1))
                    ),
                ],
                at_least(SHARE * excess, LEAVES_WITHOUT * excess),
                at_least(excess, SHARE * (REVENUE - TAU)),
            )
            continue
        yield Obligation(
            "surplus",
            "A kept item's surplus is at least its margin, alone * excess, times the chance that "
            f"none of the others sells; and that is at least the chance of no sale. {_ITEM}",
            known,
            at_least(SHARE * excess, ALONE * excess * LEAVES_WITHOUT),
            at_least(LEAVES_WITHOUT, LEAVES),
        )
        yield Obligation(
            "prophet",
            f"An item's margin covers what it earns the prophet above tau. {_ITEM}",
            known,
            at_least(ALONE * excess, SHARE * (REVENUE - TAU)),
        )
    yield Obligation(
        "decomposition",
        f"A kept item earns its excess over tau (surplus), and tau (base), on each sale. {_ITEM}",
        [ascending(0, SHARE, 1), ascending(0, TAU, REVENUE), meaning],
        equal(SHARE * REVENUE, SHARE * excess + SHARE * TAU),
    )


def _constrained(policy: Policy) -> Iterator[Obligation]:
    (weight,) = variables("weight")
    test = margin(ALONE, REVENUE, SIZE, TAU)
    known = [*_item(policy.needs[0]), ascending(0, SIZE, 1)]
    kept = [*known, at_least(test, 0), at_least(weight, 0), equal(weight * ALONE, SHARE)]
    rent = weight * SIZE * (1 - ALONE) * TAU
    legend = f"{_ITEM} {_SIZE} weight is share/alone, and anything where alone is 0."
    yield Obligation(
        "decomposition",
        "A kept item earns a weighted margin (surplus), and tau on each sale plus a rent for its "
        f"capacity (base). {legend}",
        kept,
        equal(SHARE * REVENUE, weight * test + SHARE * TAU + rent),
    )
    yield Obligation(
        "surplus",
        "A kept item's surplus is at least its margin times the chance that none of the others "
        f"sells; and that is at least the chance of no sale. {legend}",
        kept,
        at_least(weight * test, LEAVES_WITHOUT * test),
        at_least(LEAVES_WITHOUT, LEAVES),
    )
    yield Obligation(
        "rent",
        f"A kept item's rent is at least size * tau times the chance of no sale. {legend}",
        kept,
        at_least(rent, SIZE * TAU * LEAVES),
    )
    for branch in policy.branches:
        yield from _branch(policy, branch, known)


def _branch(policy: Policy, branch: Branch, known: list[Formula]) -> Iterator[Obligation]:
    tag = "" if branch.scope == "all" else f"-{branch.scope}"
    positive, meaning = _excess("margin", margin(ALONE, REVENUE, SIZE, TAU))
    if branch.scope == "large":
        known = [*known, equal(SHARE, ALONE), equal(LEAVES, 1 - ALONE), equal(SIZE, 1)]
    strong = IIA in policy.needs[0] or branch.scope == "large"
    yield Obligation(
        f"prophet{tag}",
        "An item's margin covers what it earns the prophet above tau, less a rent. A large item "
        f"is the whole of its set. {_ITEM} {_SIZE}",
        [*known, meaning],
        at_least(positive, SHARE * (REVENUE - TAU) - SIZE * TAU * (LEAVES if strong else 1)),
    )
    sales, used = variables("sales used")
    full = fill(policy, branch, BETA)
    room = above(full, used)
    yield Obligation(
        f"sets{tag}",
        "For a set that sells by the chance sales and takes the part used of the capacity: the "
        "prophet's sales and rents come to at most charge, and the policy's to at least "
        "fill * (1 - idle), where idle is the chance of no sale if there is room, and otherwise 0.",
        [ascending(0, one, 1) for one in (sales, used, BETA)],
        at_least(charge(policy, branch, sales), sales + used * (1 - sales if strong else 1)),
        implies(room, at_least(sales + used * (1 - sales), full * sales)),
        implies(negation(room), at_least(sales + used * (1 - sales), full)),
    )
    if policy.constraint is Cardinality:
        k, count = variables("k count")
        whole = any_of(ascending(0, count, k - 1), equal(count, k))
        sizes = [at_least(k, 1), whole, equal(SIZE * k, 1), equal(used * k, count)]
        fits = at_least(k, count + 1)
    elif branch.scope == "large":
        # Two large items never fit together, so the set is empty or counts as full.
        sizes = [any_of(equal(used, 0), equal(used, 1)), equal(SIZE, 1)]
        fits = equal(used, 0)
    else:
        largest = Fraction(1, 2) if branch.scope == "small" else BETA
        sizes = [ascending(0, SIZE, largest, 1), at_least(used, 0)]
        fits = at_least(1, used + SIZE)
    yield Obligation(
        f"room{tag}",
        "While there is room, any item that passes fits. So a kept set with room holds all that "
        f"pass, whatever the order. {_SIZE}",
        [*sizes, room],
        fits,
    )


def _ranges(policy: Policy) -> list[Formula]:
    slack = [at_least(BETA, 0), above(1, BETA)] if policy.needs_slack else []
    return [at_least(OPT, 0), ascending(0, GAMMA, 1), *slack]


def closing(gate: Gate, policy: Policy, robust: bool = False) -> Obligation:
    """From the lemmas to the guarantee, at the policy's thresholds or at ones lowered by α."""
    hypotheses, value, prophets = _ranges(policy), term(0), term(0)
    alpha = ALPHA if robust else 1
    for branch in policy.branches:
        assert branch.divisor is not None
        tag = "" if branch.scope == "all" else f"_{branch.scope}"
        earned, tau, idle, best = variables(f"value{tag} tau{tag} idle{tag} opt{tag}")
        (gamma,) = variables(f"gamma{tag}")
        scaled = tau * branch.divisor(gamma, BETA)
        lemmas = idle * (best - charge(policy, branch, gamma) * tau)
        lemmas += fill(policy, branch, BETA) * (1 - idle) * tau
        hypotheses += [at_least(best, 0), ascending(0, gamma, 1), ascending(0, idle, 1)]
        hypotheses.append(
            ascending(scaled, best, ALPHA * scaled) if robust else equal(scaled, best)
        )
        hypotheses.append(at_least(earned, lemmas))
        value, prophets = value + branch.chance * earned, prophets + best
    if policy.branches[1:]:
        hypotheses.append(at_least(prophets, OPT))
    hypotheses.append(at_least(alpha, 1))
    cases = explore(gate, hypotheses, lambda: policy.guarantee(GAMMA, BETA))
    lowered = ", times alpha, at any thresholds between its own and 1/alpha of them" * robust
    return Obligation(
        "robust" if robust else "closing",
        f"The lemmas give the guarantee of the policy {policy.name}{lowered}. idle is lambda.",
        hypotheses,
        cases.claim(lambda factor: at_least(alpha * factor * value, OPT)),
    )


def _sampling(policy: Policy) -> Obligation:
    (estimate,) = variables("estimate")
    thresholds, claims = [], [at_least(ALPHA, 1)]
    for branch in policy.branches:
        assert branch.divisor is not None
        scaled = variables(f"tau_{branch.scope}")[0] * branch.divisor(GAMMA, BETA)
        thresholds.append(equal(scaled * (1 + EPSILON), estimate))
        claims.append(ascending(scaled, OPT, ALPHA * scaled))
    return Obligation(
        "sampling",
        "Let an estimate be within a factor 1 +- epsilon of OPT. The threshold for "
        "estimate/(1 + epsilon) is then one that 'robust' covers, at "
        "alpha = (1 + epsilon)/(1 - epsilon). gamma and beta are taken to be exact.",
        [
            *_ranges(policy),
            at_least(EPSILON, 0),
            above(1, EPSILON),
            ascending((1 - EPSILON) * OPT, estimate, (1 + EPSILON) * OPT),
            equal(ALPHA * (1 - EPSILON), 1 + EPSILON),
            *thresholds,
        ],
        *claims,
    )


def _median_closing(policy: Policy) -> Obligation:
    value, idle, margins = variables("value idle margins")
    half = Fraction(1, 2)
    return Obligation(
        "closing",
        "The lemmas give the guarantee of the policy median. idle is the chance that nothing "
        "passes: at least 1/2 under the strict test, which is used when margins >= tau, and at "
        "most 1/2 otherwise.",
        [
            *_ranges(policy),
            at_least(TAU, 0),
            at_least(margins, 0),
            at_least(margins, OPT - GAMMA * TAU),
            at_least(value, idle * margins + (1 - idle) * TAU),
            any_of(
                all_of(at_least(margins, TAU), ascending(half, idle, 1)),
                all_of(above(TAU, margins), ascending(0, idle, half)),
            ),
        ],
        at_least(policy.guarantee(GAMMA, BETA) * value, OPT),
    )


def _steps(name: str, gate: Gate) -> Iterator[Obligation]:
    policy = POLICIES[name]
    yield from (_unconstrained if policy.constraint is Unconstrained else _constrained)(policy)
    if policy.is_median:
        yield _median_closing(policy)
        return
    if policy.branches[1:]:
        (part,) = variables("share_in_part")
        yield Obligation(
            "subadditivity",
            "An item of the prophet's set earns no less among its small, or its large, items "
            "alone, where it sells no less often. So OPT <= G(small) + G(large).",
            [at_least(REVENUE, 0), ascending(0, SHARE, part, 1)],
            at_least(part * REVENUE, SHARE * REVENUE),
        )
    yield closing(gate, policy)
    yield closing(gate, policy, robust=True)
    yield _sampling(policy)


def _entry(policy: Policy) -> Entry:
    def factor() -> str:
        with Sample({"beta": Fraction(1, 2), "gamma": Fraction(1, 2)}).consulted():
            return readable(policy.guarantee(GAMMA, BETA))

    needs = ", or if ".join(
        "every non-empty set always sells"
        if ALWAYS_SELLS in one
        else f"the model is {', '.join(name for name in CONDITIONS if name in one)}"
        for one in policy.needs
    )
    statement = f"The policy {policy.name} has the guarantee {factor()} if {needs}."
    if policy.is_median:
        trusted = (_SUMS, _INDEPENDENCE, _MEDIAN)
    else:
        trusted = (_SUMS, _INDEPENDENCE, _CHAIN)
        statement += (
            " A threshold lowered by a factor of at most alpha keeps alpha times that, and one "
            "from an estimate within 1 +- epsilon keeps (1 + epsilon)/(1 - epsilon) times it."
        )
    return Entry(f"policy-{policy.name}", statement, ALL_N, partial(_steps, policy.name), trusted)


def _false_variants(gate: Gate) -> Iterator[Obligation]:
    def false(name: str, change: str, true: Obligation, *claims: Formula) -> Obligation:
        statement = f"Deliberately false: {change}. The true statement is: {true.statement}"
        return Obligation(
            name, statement, true.hypotheses, *claims or true.claims, expected=REFUTED
        )

    def with_factor(name: str, factor: int) -> Policy:
        return replace(POLICIES[name], guarantee=lambda gamma, beta: factor)

    yield false("split-4", "4 in place of 5", closing(gate, with_factor("split", 4)))
    yield false("split-weak-6", "6 in place of 7", closing(gate, with_factor("split-weak-7", 6)))
    steps = {one.name: one for one in _unconstrained(POLICIES["half"])}
    reverse = at_least(LEAVES, LEAVES_WITHOUT)
    yield false("reversed", "an inequality is reversed", steps["surplus"], reverse)
    weak = replace(POLICIES["cardinality"], needs=POLICIES["cardinality-weak"].needs)
    yield false("weak-2", "the factor 2 under the weak condition", closing(gate, weak))


def guarantee_entries() -> list[Entry]:
    controls = Entry(
        "false-variants",
        "The solver refutes a reversed inequality, and closing algebra with too small a factor.",
        ALL_N,
        _false_variants,
    )
    return [*map(_entry, POLICIES.values()), controls]
