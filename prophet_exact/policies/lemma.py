"""The constants of the lemma behind the guarantees. `explain` and the proofs read them here.

Let M be the sum of the expected margins of the products that pass. The lemma has two parts:

    a branch earns at least min(M, fill·τ),    and    M ≥ portion·(OPT − charge·τ).

A policy's threshold is the τ that makes the two bounds meet.
"""

from fractions import Fraction

from prophet_exact.policies.table import Branch, PolicyEntry
from prophet_exact.problem.conditions import IIA
from prophet_exact.problem.numbers import Number


def charge(policy: PolicyEntry, branch: Branch, gamma: Number) -> Number:
    """How many thresholds the prophet's lemma subtracts from OPT."""
    if policy.test == "revenue":
        return gamma
    # The large branch keeps one item at most, and a single item meets the strong Condition 3.
    strong = all(IIA in needs for needs in policy.needs) or branch.scope == "large"
    return Fraction(1) if strong else 1 + gamma


def fill(policy: PolicyEntry, branch: Branch, beta: Number) -> Number:
    """The share of the capacity from which on the proof counts a set as having no room."""
    if policy.test == "one-class" or branch.scope == "small":
        return Fraction(1, 2)
    return 1 - beta if policy.needs_slack else Fraction(1)


def portion(policy: PolicyEntry) -> Fraction:
    """The part of all margins that is sure to lie with the outcomes that the policy looks at."""
    return Fraction(1, 2) if policy.test == "one-class" else Fraction(1)
