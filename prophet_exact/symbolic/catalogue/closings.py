"""The closing algebra: from a policy's two lemmas, taken as hypotheses, to its guarantee.

lemmas.py states the lemmas, and defines the margins, `charge`, `fill` and λ. In the formulas, λ is
the variable `idle`.
"""

from fractions import Fraction
from typing import NamedTuple

from prophet_exact.policies.acceptance.one_class import richer_class
from prophet_exact.policies.acceptance.revenue import is_strict
from prophet_exact.policies.lemma import charge, fill, portion
from prophet_exact.policies.rules import passes_revenue
from prophet_exact.policies.table import Branch, PolicyEntry
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra.paths import explore
from prophet_exact.symbolic.algebra.terms import above, ascending, at_least, equal, term, variables
from prophet_exact.symbolic.catalogue.symbols import (
    BETA,
    GAMMA,
    ITEM_ALONE,
    LEGEND,
    NO_SALE,
    OPT,
    REVENUE,
    SALE,
    TAU,
    ModelCase,
    beta_range,
)
from prophet_exact.symbolic.solvers.formulas import Formula, implies
from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import Obligation

#: α is the factor by which a threshold may be too low, and ε the relative error of an estimate.
ALPHA, EPSILON = variables("alpha epsilon")


def _ranges(policy: PolicyEntry) -> list[Formula]:
    beta = beta_range(policy) if policy.needs_slack else []
    return [at_least(OPT, 0), ascending(0, GAMMA, 1), *beta]


def _implied_opt(branch: Branch, tau: Number, gamma: Number) -> Number:
    """τ times the branch's divisor: the prophet's value at which its threshold would be τ."""
    assert branch.divisor is not None
    return tau * branch.divisor(gamma, BETA)


def _prophet_bound(
    policy: PolicyEntry, branch: Branch, opt: Number, gamma: Number, tau: Number
) -> Number:
    """The prophet's lemma: the margins sum to at least this."""
    return opt - charge(policy, branch, gamma) * tau


def _seller_bound(
    policy: PolicyEntry, branch: Branch, margins: Number, idle: Number, tau: Number
) -> Number:
    """The seller's lemma: the branch earns at least this."""
    return idle * margins + (1 - idle) * fill(policy, branch, BETA) * tau


class _BranchLemmas(NamedTuple):
    """One side of a policy's coin: two of its variables, and what the lemmas say about them."""

    #: What the branch earns.
    value: Number
    #: What the prophet earns from the outcomes that the branch looks at.
    opt: Number
    hypotheses: list[Formula]


def _branch_lemmas(policy: PolicyEntry, branch: Branch, robust: bool) -> _BranchLemmas:
    suffix = "" if branch.scope == "all" else f"_{branch.scope}"
    value, tau, opt, gamma = variables(f"value{suffix} tau{suffix} opt{suffix} gamma{suffix}")
    implied = _implied_opt(branch, tau, gamma)
    threshold = ascending(implied, opt, ALPHA * implied) if robust else equal(implied, opt)
    hypotheses = [at_least(opt, 0), ascending(0, gamma, 1), threshold]
    if policy.test == "prices":
        # Category limits have their own two lemmas, in category_limits.py.
        (prices,) = variables("prices")
        hypotheses.append(at_least(gamma * tau + (2 - gamma) * prices, opt))
        hypotheses.append(implies(at_least(prices, tau), at_least(value, tau)))
    else:
        (idle,) = variables(f"idle{suffix}")
        margins = portion(policy) * _prophet_bound(policy, branch, opt, gamma, tau)
        hypotheses.append(ascending(0, idle, 1))
        hypotheses.append(at_least(value, _seller_bound(policy, branch, margins, idle, tau)))
    return _BranchLemmas(value, opt, hypotheses)


def closing(gate: Gate, policy: PolicyEntry, robust: bool = False) -> Obligation:
    """That the lemmas give guarantee × value ≥ OPT, where the value is the mean over the coin.

    With `robust`, each threshold may be too low by a factor of up to α, and the guarantee is
    multiplied by α.
    """
    hypotheses, value, sum_of_opts = _ranges(policy), term(0), term(0)
    for branch in policy.branches:
        lemmas = _branch_lemmas(policy, branch, robust)
        hypotheses += lemmas.hypotheses
        value += branch.chance * lemmas.value
        sum_of_opts += lemmas.opt
    if len(policy.branches) > 1:
        # This is the step `subadditivity`. A single branch's variable is OPT itself.
        hypotheses.append(at_least(sum_of_opts, OPT))
    alpha = ALPHA if robust else term(1)
    hypotheses.append(at_least(alpha, 1))
    cases = explore(gate, hypotheses, lambda: policy.guarantee(GAMMA, BETA))
    lowered = ", times alpha, at any thresholds between its own and 1/alpha of them" * robust
    legend = "prices is the sum of the prices" if policy.test == "prices" else "idle is lambda"
    return Obligation(
        "robust" if robust else "closing",
        f"The lemmas give the guarantee of the policy {policy.name}{lowered}. {legend}.",
        hypotheses,
        cases.claim(lambda factor: at_least(alpha * factor * value, OPT)),
    )


def sampling(policy: PolicyEntry) -> Obligation:
    """That an estimate, once it is divided by 1 + ε, gives thresholds that `robust` covers."""
    (estimate,) = variables("estimate")
    thresholds, claims = [], [at_least(ALPHA, 1)]
    for branch in policy.branches:
        implied = _implied_opt(branch, variables(f"tau_{branch.scope}")[0], GAMMA)
        thresholds.append(equal(implied * (1 + EPSILON), estimate))
        claims.append(ascending(implied, OPT, ALPHA * implied))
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


def median_sure_sale(case: ModelCase) -> Obligation:
    """That where every set sells, λ is the chance that no item passes.

    The median threshold bounds that chance by 1/2, and says nothing else about λ.
    """
    return Obligation(
        f"sure-sale{case.suffix}",
        "A set that is not empty always sells. So lambda is the chance that nothing passes, and "
        f"an item's margin is its excess over tau. {LEGEND}",
        case.hypotheses,
        equal(NO_SALE, 0),
        equal(ITEM_ALONE.margin(term(0), TAU), REVENUE - TAU),
    )


def median_closing(gate: Gate, policy: PolicyEntry) -> Obligation:
    """That the lemmas give the median's guarantee under the engines' rule for ties.

    The seller's bound λ·M + (1 − λ)·τ is at least (M + τ)/2 if λ ≤ 1/2 and M ≤ τ, or if λ ≥ 1/2 and
    M ≥ τ. A revenue equal to the median must therefore pass in the first case, which makes
    λ ≤ 1/2, and not in the second.
    """
    value, idle, margins = variables("value idle margins")
    (branch,), half = policy.branches, Fraction(1, 2)
    hypotheses = [
        *_ranges(policy),
        at_least(TAU, 0),
        at_least(margins, 0),
        ascending(0, idle, 1),
        at_least(margins, _prophet_bound(policy, branch, OPT, GAMMA, TAU)),
        at_least(value, _seller_bound(policy, branch, margins, idle, TAU)),
    ]

    def goal(median_passes: bool) -> Formula:
        nothing_passes = at_least(half, idle) if median_passes else at_least(idle, half)
        return implies(nothing_passes, at_least(policy.guarantee(GAMMA, BETA) * value, OPT))

    cases = explore(
        gate, hypotheses, lambda: passes_revenue(TAU, TAU, is_strict(margins, TAU), False)
    )
    return Obligation(
        "closing",
        "The lemmas give the guarantee of the policy median. idle is the chance that nothing "
        "passes: at most 1/2 where the engines let a revenue at the median pass, and at least 1/2 "
        "where they do not.",
        hypotheses,
        cases.claim(goal),
    )


def subadditivity() -> Obligation:
    """That OPT is at most the prophet's value on the small outcomes plus that on the large ones."""
    (sale_in_class,) = variables("sale_in_class")
    return Obligation(
        "subadditivity",
        "An item of the prophet's set earns no less among its small, or its large, items "
        "alone, where it sells no less often. So OPT <= G(small) + G(large).",
        [at_least(REVENUE, 0), ascending(0, SALE, sale_in_class, 1)],
        at_least(sale_in_class * REVENUE, SALE * REVENUE),
    )


def class_choice(gate: Gate, policy: PolicyEntry) -> Obligation:
    """That the class of sizes which the engines pick holds its `portion` of all margins."""
    small, large = variables("small large")
    hypotheses = [at_least(small, 0), at_least(large, 0)]
    margins = {"small": small, "large": large}
    cases = explore(gate, hypotheses, lambda: margins[richer_class(small, large)])
    return Obligation(
        "choice",
        f"The class that the engines pick has at least {portion(policy)} of all margins.",
        hypotheses,
        cases.claim(lambda picked: at_least(picked, portion(policy) * (small + large))),
    )
