"""The algebra that leads from a policy's lemmas, once they are joined, to its guarantee."""

from collections.abc import Iterator
from fractions import Fraction

from prophet_exact.policies.lemma import charge, fill, portion
from prophet_exact.policies.screens.one_class import richer_class
from prophet_exact.policies.screens.prices import price_share
from prophet_exact.policies.screens.revenue import is_strict, passes_revenue
from prophet_exact.policies.table import Branch, ThresholdPolicy
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra.paths import explore
from prophet_exact.symbolic.algebra.terms import above, ascending, at_least, equal, term, variables
from prophet_exact.symbolic.catalogue.lemmas import (
    BETA,
    EARNS,
    LEAVES,
    LEGEND,
    REVENUE,
    SHARE,
    SINGLE,
    TAU,
    WEIGHT,
    Setting,
    positive_part,
    slack,
)
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, implies
from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import Obligation

OPT, GAMMA, ALPHA, EPSILON = variables("opt gamma alpha epsilon")


def _ranges(policy: ThresholdPolicy) -> list[Formula]:
    beta = slack(policy) if policy.needs_slack else []
    return [at_least(OPT, 0), ascending(0, GAMMA, 1), *beta]


def _scaled(branch: Branch, tau: Number, gamma: Number) -> Number:
    """The prophet's value at which the branch's own threshold would be `tau`."""
    assert branch.divisor is not None
    return tau * branch.divisor(gamma, BETA)


def closing(gate: Gate, policy: ThresholdPolicy, robust: bool = False) -> Obligation:
    """From the lemmas to the guarantee, at the policy's thresholds or at ones lowered by α."""
    hypotheses, value, prophets = _ranges(policy), term(0), term(0)
    alpha = ALPHA if robust else 1
    for branch in policy.branches:
        tag = "" if branch.scope == "all" else f"_{branch.scope}"
        earned, tau, best, gamma = variables(f"value{tag} tau{tag} opt{tag} gamma{tag}")
        scaled = _scaled(branch, tau, gamma)
        hypotheses += [at_least(best, 0), ascending(0, gamma, 1)]
        hypotheses.append(
            ascending(scaled, best, ALPHA * scaled) if robust else equal(scaled, best)
        )
        if policy.test == "prices":
            (prices,) = variables("prices")
            hypotheses.append(at_least(gamma * tau + (2 - gamma) * prices, best))
            hypotheses.append(implies(at_least(prices, tau), at_least(earned, tau)))
        else:
            (idle,) = variables(f"idle{tag}")
            margins = portion(policy) * (best - charge(policy, branch, gamma) * tau)
            floor = fill(policy, branch, BETA) * tau
            hypotheses.append(ascending(0, idle, 1))
            hypotheses.append(at_least(earned, idle * margins + (1 - idle) * floor))
        value, prophets = value + branch.chance * earned, prophets + best
    if policy.branches[1:]:
        hypotheses.append(at_least(prophets, OPT))
    hypotheses.append(at_least(alpha, 1))
    cases = explore(gate, hypotheses, lambda: policy.guarantee(GAMMA, BETA))
    lowered = ", times alpha, at any thresholds between its own and 1/alpha of them" * robust
    names = "prices is the sum of the prices" if policy.test == "prices" else "idle is lambda"
    return Obligation(
        "robust" if robust else "closing",
        f"The lemmas give the guarantee of the policy {policy.name}{lowered}. {names}.",
        hypotheses,
        cases.claim(lambda factor: at_least(alpha * factor * value, OPT)),
    )


def sampling(policy: ThresholdPolicy) -> Obligation:
    """That an estimate, once it is divided by 1 + ε, gives thresholds that `robust` covers."""
    (estimate,) = variables("estimate")
    thresholds, claims = [], [at_least(ALPHA, 1)]
    for branch in policy.branches:
        scaled = _scaled(branch, variables(f"tau_{branch.scope}")[0], GAMMA)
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


def median_setting(setting: Setting) -> Obligation:
    """That λ is the chance that nothing passes, which is all that the median controls."""
    return Obligation(
        f"sure-sale{setting.tag}",
        "A set that is not empty always sells. So lambda is the chance that nothing passes, and "
        f"an item's margin is its excess over tau. {LEGEND}",
        setting.known,
        equal(LEAVES, 0),
        equal(SINGLE.margin(0, TAU), REVENUE - TAU),
    )


def median_closing(gate: Gate, policy: ThresholdPolicy) -> Obligation:
    """From the lemmas to the guarantee, by what the engines do with a revenue at the median."""
    value, idle, margins = variables("value idle margins")
    (branch,), half = policy.branches, Fraction(1, 2)
    known = [
        *_ranges(policy),
        at_least(TAU, 0),
        at_least(margins, 0),
        ascending(0, idle, 1),
        at_least(margins, OPT - charge(policy, branch, GAMMA) * TAU),
        at_least(value, idle * margins + (1 - idle) * fill(policy, branch, BETA) * TAU),
    ]

    def goal(median_passes: bool) -> Formula:
        nothing_passes = at_least(half, idle) if median_passes else at_least(idle, half)
        return implies(nothing_passes, at_least(policy.guarantee(GAMMA, BETA) * value, OPT))

    cases = explore(gate, known, lambda: passes_revenue(TAU, TAU, is_strict(margins, TAU), False))
    return Obligation(
        "closing",
        "The lemmas give the guarantee of the policy median. idle is the chance that nothing "
        "passes: at most 1/2 where the engines let a revenue at the median pass, and at least 1/2 "
        "where they do not.",
        known,
        cases.claim(goal),
    )


def subadditivity() -> Obligation:
    """That the prophet loses nothing by taking each class on its own."""
    (part,) = variables("share_in_part")
    return Obligation(
        "subadditivity",
        "An item of the prophet's set earns no less among its small, or its large, items "
        "alone, where it sells no less often. So OPT <= G(small) + G(large).",
        [at_least(REVENUE, 0), ascending(0, SHARE, part, 1)],
        at_least(part * REVENUE, SHARE * REVENUE),
    )


def class_choice(gate: Gate, policy: ThresholdPolicy) -> Obligation:
    """That the engines look at a class with enough of the margins."""
    small, large = variables("small large")
    known = [at_least(small, 0), at_least(large, 0)]
    margins = {"small": small, "large": large}
    cases = explore(gate, known, lambda: margins[richer_class(small, large)])
    return Obligation(
        "choice",
        f"The class that the engines pick has at least {portion(policy)} of all margins.",
        known,
        cases.claim(lambda picked: at_least(picked, portion(policy) * (small + large))),
    )


def price_prophet(setting: Setting) -> Obligation:
    """The prophet's lemma for one item, at a rent of any size."""
    (rent,) = variables("rent")
    positive, meaning = positive_part("margin", SINGLE.margin_after(TAU, rent))
    return Obligation(
        f"prophet{setting.tag}",
        "At the rent price/k, an item's margin covers what it earns the prophet above tau for "
        "each sale, less the rent where nothing sells. The margins sum to the prices and the "
        f"rents to no more, so OPT <= gamma * tau + (2 - gamma) * prices. {LEGEND}",
        [*setting.known, at_least(rent, 0), meaning],
        at_least(positive, EARNS - SHARE * TAU - rent * LEAVES),
    )


def price_adversary(setting: Setting) -> Obligation:
    """What lets the proof for category limits stand against any adversary."""
    return Obligation(
        f"adversary{setting.tag}",
        "Wherever the engines grant the guarantee against an adversary who sees outcomes, an "
        f"item's surplus and rent do not depend on what else is kept. {LEGEND}",
        setting.known,
        equal(WEIGHT, 1),
        equal(LEAVES, 1),
    )


def price_steps(gate: Gate) -> Iterator[Obligation]:
    """From prices that sum to at least τ, to a value of at least τ."""
    price, prices, k = variables("price prices k")
    known = [ascending(0, price, prices), ascending(0, TAU, prices), at_least(k, 1)]
    known.append(ascending(0, SINGLE.sales, 1))

    def goal(share: Number) -> Formula:
        return all_of(
            ascending(0, share, 1),
            equal(k * share * TAU * prices, TAU * price),
            at_least(price, k * share * TAU),
            at_least(k * SINGLE.margin(share, TAU), k * SINGLE.margin_after(TAU, 0) - unsold),
        )

    unsold = (1 - SINGLE.sales) * price
    yield Obligation(
        "shares",
        "Let the prices sum to at least tau. With the engines' share s, a full category pays "
        "k * s * tau. That is its part of tau, and at most its price. Each margin is at least what "
        "it is at the rent price/k, so the category's margins are at least its payment.",
        known,
        explore(gate, known, lambda: price_share(price, k, prices)).claim(goal),
    )
    full, unfilled, base = variables("full unfilled base")
    yield Obligation(
        "base",
        "The payments of the full categories and of the unfilled ones sum to tau. So the base "
        "falls short of tau only by the latter, and only where nothing sells (leaves).",
        [
            ascending(0, LEAVES, 1),
            ascending(0, full, TAU),
            equal(full + unfilled, TAU),
            at_least(base, (1 - LEAVES) * TAU + LEAVES * full),
        ],
        at_least(base, TAU - LEAVES * unfilled),
    )
    idle, surplus, margins, payment = variables("idle surplus margins payment")
    yield Obligation(
        "category",
        "A category's surplus makes up for what it leaves the base short. idle is its lambda.",
        [ascending(0, idle, 1), at_least(margins, payment), at_least(surplus, idle * margins)],
        at_least(surplus, idle * payment),
    )
