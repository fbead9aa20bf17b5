"""The steps of the policies' proofs that concern one item or one set, and take no expectation.

Each is stated on the functions that the engines call, run on symbols, and once for every setting
in which the engines grant the guarantee.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from prophet_exact.policies.lemma import charge, fill
from prophet_exact.policies.rules import Single, charged_share, in_scope
from prophet_exact.policies.screens.one_class import CLASSES
from prophet_exact.policies.screens.revenue import passes_revenue
from prophet_exact.policies.table import ADDS_UP, Branch, Scope, ThresholdPolicy
from prophet_exact.problem.conditions import ALWAYS_SELLS, IIA, STRONG, requirements
from prophet_exact.problem.constraints import declared_constraint
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra.paths import explore
from prophet_exact.symbolic.algebra.terms import above, ascending, at_least, equal, variables
from prophet_exact.symbolic.conditions.bounded import required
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

REVENUE, TAU, SIZE, WEIGHT, BETA = variables("revenue tau size weight beta")
SHARE, ALONE, LEAVES, LEAVES_WITHOUT = variables("share alone leaves leaves_without")
EARNS, WORTH = variables("earns worth")
SINGLE = Single(WORTH, ALONE)

LEGEND = (
    "An item i earns `earns` in a set S and sells by the chance `share`; alone it earns `worth` "
    "and sells by the chance `alone`. `weight` is phi(i,S)/phi(i,{i}), and anything where that is "
    "0/0. `leaves` is phi(0,S), `leaves_without` is phi(0,S-i), and `size` is the share s."
)


@dataclass(frozen=True)
class Setting:
    """Properties of a model under which a guarantee is granted."""

    properties: frozenset[str]
    #: Tells its obligations from those of the policy's other settings.
    tag: str

    @property
    def known(self) -> list[Formula]:
        """What follows for one item in one set."""
        ranges = [at_least(one, 0) for one in (REVENUE, TAU, WEIGHT)]
        ranges += [ascending(0, one, 1) for one in (SHARE, ALONE, LEAVES, LEAVES_WITHOUT, SIZE)]
        if ADDS_UP in self.properties:
            whole = (equal(one, 1) for one in (WEIGHT, LEAVES, LEAVES_WITHOUT))
            earned = (equal(EARNS, REVENUE), equal(WORTH, REVENUE))
            return [*ranges, *whole, *earned, equal(SHARE, 0), equal(ALONE, 0)]
        earned = (equal(EARNS, SHARE * REVENUE), equal(WORTH, ALONE * REVENUE))
        return [*ranges, *earned, *self._conditions()]

    def _conditions(self) -> Iterator[Formula]:
        # Position 0 is the item, and position 1 the rest of the set.
        chances = {
            (0, (0, 1)): SHARE,
            (0, (0,)): ALONE,
            (None, (0, 1)): LEAVES,
            (None, (0,)): 1 - ALONE,
            (None, (1,)): LEAVES_WITHOUT,
        }
        for one in requirements(lambda item, offered: chances.get((item, offered), 0), (0, 1)):
            if one.condition in self.properties and one.item != 1:
                yield required(one)
        if ALWAYS_SELLS in self.properties:
            only_item = all_of(equal(LEAVES_WITHOUT, 1), equal(SHARE, 1))
            yield all_of(equal(ALONE, 1), equal(LEAVES, 0))
            yield any_of(equal(LEAVES_WITHOUT, 0), only_item)


def settings(policy: ThresholdPolicy) -> list[Setting]:
    """One for each entry of `needs`, and additive rewards wherever they meet an entry."""
    found = [
        Setting(needs, f"-{number}" if number > 1 else "")
        for number, needs in enumerate(policy.needs, start=1)
    ]
    if any(needs <= STRONG for needs in policy.needs):
        found.append(Setting(STRONG | {ADDS_UP}, "-additive"))
    return found


def positive_part(name: str, value: Number) -> tuple[Number, Formula]:
    """A variable for the positive part of a value, and its definition."""
    (part,) = variables(name)
    negative = all_of(above(0, value), equal(part, 0))
    return part, any_of(negative, all_of(at_least(value, 0), equal(part, value)))


def _known(policy: ThresholdPolicy, setting: Setting) -> list[Formula]:
    return [*setting.known, *([equal(SIZE, 0)] if policy.test == "revenue" else [])]


def seller_steps(gate: Gate, policy: ThresholdPolicy, setting: Setting) -> Iterator[Obligation]:
    """What the test lets pass, and what a kept item then earns."""
    known, margin = _known(policy, setting), SINGLE.margin(SIZE, TAU)
    tests = [partial(SINGLE.passes, SIZE, TAU)]
    if policy.test == "revenue":
        adds_up = ADDS_UP in setting.properties
        tests = [partial(passes_revenue, REVENUE, TAU, one, adds_up) for one in (False, True)]
    yield Obligation(
        f"test{setting.tag}",
        f"The engines' test passes no negative margin, and refuses no positive one. {LEGEND}",
        known,
        *(
            explore(gate, known, test).claim(
                lambda passes: at_least(margin, 0) if passes else at_least(0, margin)
            )
            for test in tests
        ),
    )
    kept = [*known, at_least(margin, 0), equal(WEIGHT * ALONE, SHARE)]
    rent = WEIGHT * SIZE * (1 - ALONE) * TAU
    yield Obligation(
        f"decomposition{setting.tag}",
        "A kept item earns a weighted margin (surplus), and tau on each sale plus a rent for its "
        f"capacity (base). {LEGEND}",
        kept,
        equal(EARNS, WEIGHT * margin + SHARE * TAU + rent),
    )
    yield Obligation(
        f"surplus{setting.tag}",
        "A kept item's surplus is at least its margin times the chance that none of the others "
        f"sells; and that is at least the chance of no sale. {LEGEND}",
        kept,
        at_least(WEIGHT * margin, LEAVES_WITHOUT * margin),
        at_least(LEAVES_WITHOUT, LEAVES),
    )
    if policy.test != "revenue":
        yield Obligation(
            f"rent{setting.tag}",
            f"A kept item's rent is at least size * tau times the chance of no sale. {LEGEND}",
            kept,
            at_least(rent, SIZE * TAU * LEAVES),
        )


def prophet_steps(
    policy: ThresholdPolicy, branch: Branch, setting: Setting
) -> Iterator[Obligation]:
    """What the margins cover of the prophet's revenue."""
    tag, known = scope_tag(branch.scope) + setting.tag, _known(policy, setting)
    positive, meaning = positive_part("margin", SINGLE.margin(SIZE, TAU))
    if branch.scope == "large":
        # The step `room` shows that two large outcomes never fit together.
        known += [equal(SHARE, ALONE), equal(LEAVES, 1 - ALONE)]
    strong = IIA in setting.properties or branch.scope == "large"
    yield Obligation(
        f"prophet{tag}",
        "An item's margin covers what it earns the prophet above tau for each sale, less a rent. "
        f"On a large branch the item is the whole of its set. {LEGEND}",
        [*known, meaning],
        at_least(positive, EARNS - SHARE * TAU - SIZE * TAU * (LEAVES if strong else 1)),
    )
    sales, used = variables("sales used")
    charged = partial(charge, policy, branch)
    yield Obligation(
        f"charge{tag}",
        "For a set that sells by the chance sales and takes the part used of the capacity, the "
        "prophet's sales and rents come to at most charge. charge is linear, so it has the mean "
        "charge(gamma).",
        [ascending(0, sales, 1), ascending(0, used, 0 if policy.test == "revenue" else 1)],
        at_least(charged(sales), sales + used * (1 - sales if strong else 1)),
        equal(charged(sales), (1 - sales) * charged(0) + sales * charged(1)),
    )


def scope_tag(scope: Scope) -> str:
    return "" if scope == "all" else f"-{scope}"


def slack(policy: ThresholdPolicy) -> list[Formula]:
    """What the engines make sure of β before they grant the guarantee."""
    return [ascending(0, BETA, 1), *([above(1, BETA)] if policy.needs_slack else [])]


def capacity_steps(gate: Gate, policy: ThresholdPolicy, branch: Branch) -> Iterator[Obligation]:
    """What `fill` promises: a base where there is no room, and no refusal where there is."""
    sales, used = variables("sales used")
    full = fill(policy, branch, BETA)
    paid, room = sales + used * (1 - sales), above(full, used)
    yield Obligation(
        f"base{scope_tag(branch.scope)}",
        "For a kept set that sells by the chance sales and takes the part used of the capacity, "
        "the sales and rents come to at least fill * (1 - idle), where idle is the chance of no "
        "sale if there is room, and otherwise 0.",
        [ascending(0, sales, 1), ascending(0, used, 1), *slack(policy)],
        implies(room, at_least(paid, full * sales)),
        implies(negation(room), at_least(paid, full)),
    )
    if policy.test != "revenue":
        for scope in CLASSES if policy.test == "one-class" else [branch.scope]:
            yield _room(gate, policy, branch, scope)


def _room(gate: Gate, policy: ThresholdPolicy, branch: Branch, scope: Scope) -> Obligation:
    capacity, held, load, other = variables("capacity held load other")
    known = [above(capacity, 0), *slack(policy), ascending(0, load, capacity), at_least(other, 0)]
    if declared_constraint(policy.constraint).needs_sizes:
        known.append(at_least(BETA * capacity, load))
    else:
        whole = any_of(at_least(capacity, held + 1), equal(held, capacity))
        known += [equal(load, 1), equal(other, 1), whole]
    known.append(any_of(equal(held, 0), ascending(other, held, capacity)))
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
        f"room{scope_tag(scope)}",
        "The engines' shares are parts of the capacity, and while there is room, any item in the "
        "engines' scope fits. held is the load of the kept set, and other that of one member. On "
        "a large branch no two items fit together, and one item leaves no room.",
        known,
        explore(gate, known, goal).claim(lambda formula: formula),
    )


def classes_step(gate: Gate, scopes: Sequence[Scope]) -> Obligation:
    """That the classes leave no size out."""
    capacity, load = variables("capacity load")
    known = [above(capacity, 0), ascending(0, load, capacity)]
    cases = explore(gate, known, lambda: sum(in_scope(one, load, capacity) for one in scopes))
    return Obligation(
        "classes",
        f"Each size that fits lies in exactly one of the engines' classes {', '.join(scopes)}.",
        known,
        cases.claim(lambda count: equal(count, 1)),
    )
