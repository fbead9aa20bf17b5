"""The variables of the policies' proofs, and what a choice model's conditions say about them.

The proofs follow one item i in one set S. The notation is the paper's: φ(i,S) is the chance that
i sells when S is offered, φ(0,S) is the chance that nothing sells, and τ is the threshold.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from prophet_exact.policies.rules import Single
from prophet_exact.policies.table import ADDS_UP, PolicyEntry
from prophet_exact.problem.conditions import ALWAYS_SELLS, STRONG, requirements
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra.terms import above, ascending, at_least, equal, term, variables
from prophet_exact.symbolic.conditions.bounded import required
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of

#: OPT is the prophet's value, and γ its chance of a sale. β is the largest share of the budget
#: that one item takes.
OPT, GAMMA, BETA, TAU = variables("opt gamma beta tau")
#: The item's revenue r, and its share s of the capacity, which is 1/k or b/B.
REVENUE, SIZE = variables("revenue size")
#: φ(i,S) and φ(i,{i}), and the first divided by the second.
SALE, SALE_ALONE, WEIGHT = variables("sale sale_alone weight")
#: φ(0,S) and φ(0,S − i).
NO_SALE, NO_SALE_WITHOUT = variables("no_sale no_sale_without")
#: What the item earns in S, and on its own: φ·r under a choice model, and r if rewards add up.
REWARD, REWARD_ALONE = variables("reward reward_alone")
#: The item as the engines' tests see it.
ITEM_ALONE = Single(REWARD_ALONE, SALE_ALONE)

#: Ends the statement of an obligation, since an exported file is read without this module.
LEGEND = (
    "An item i earns `reward` in a set S, and sells by the chance `sale`. On its own it earns "
    "`reward_alone`, and sells by the chance `sale_alone`. `weight` is phi(i,S)/phi(i,{i}), and "
    "anything where that is 0/0. `no_sale` is phi(0,S), `no_sale_without` is phi(0,S-i), and "
    "`size` is the item's share s of the capacity."
)


@dataclass(frozen=True)
class ModelCase:
    """One set of properties of a choice model under which a policy's guarantee is granted."""

    properties: frozenset[str]
    #: Ends the names of this case's obligations, to tell them from those of the other cases.
    suffix: str

    @property
    def hypotheses(self) -> list[Formula]:
        """The ranges of the variables, and what the properties say about one item in one set."""
        fractions = (SALE, SALE_ALONE, NO_SALE, NO_SALE_WITHOUT, SIZE)
        ranges = [at_least(number, 0) for number in (REVENUE, TAU, WEIGHT)]
        ranges += [ascending(0, fraction, 1) for fraction in fractions]
        if ADDS_UP in self.properties:
            # The item pays its whole revenue and uses up no customer, so "nothing sells" is sure.
            ones = (equal(number, 1) for number in (WEIGHT, NO_SALE, NO_SALE_WITHOUT))
            rewards = (equal(REWARD, REVENUE), equal(REWARD_ALONE, REVENUE))
            return [*ranges, *ones, *rewards, equal(SALE, 0), equal(SALE_ALONE, 0)]
        rewards = (equal(REWARD, SALE * REVENUE), equal(REWARD_ALONE, SALE_ALONE * REVENUE))
        return [*ranges, *rewards, *self._conditions()]

    def _conditions(self) -> Iterator[Formula]:
        """The package's own statement of each condition, with the rest of S taken as one item."""
        item, rest, nothing = 0, 1, None
        chances = {
            (item, (item, rest)): SALE,
            (item, (item,)): SALE_ALONE,
            (nothing, (item, rest)): NO_SALE,
            (nothing, (item,)): 1 - SALE_ALONE,
            (nothing, (rest,)): NO_SALE_WITHOUT,
        }

        def phi(chosen: int | None, offered: tuple[int, ...]) -> Number:
            # The other chances occur only in requirements on the rest, which are left out below.
            return chances.get((chosen, offered), term(0))

        for requirement in requirements(phi, (item, rest)):
            if requirement.condition in self.properties and requirement.item != rest:
                yield required(requirement)
        if ALWAYS_SELLS in self.properties:
            rest_is_empty = all_of(equal(NO_SALE_WITHOUT, 1), equal(SALE, 1))
            yield all_of(equal(SALE_ALONE, 1), equal(NO_SALE, 0))
            yield any_of(equal(NO_SALE_WITHOUT, 0), rest_is_empty)


def model_cases(policy: PolicyEntry) -> list[ModelCase]:
    """A case for each entry of `policy.needs`, and one for additive rewards if they meet any."""
    cases = [
        ModelCase(needs, f"-{number}" if number > 1 else "")
        for number, needs in enumerate(policy.needs, start=1)
    ]
    if any(needs <= STRONG for needs in policy.needs):
        cases.append(ModelCase(STRONG | {ADDS_UP}, "-additive"))
    return cases


def beta_range(policy: PolicyEntry) -> list[Formula]:
    """0 ≤ β ≤ 1, and β < 1 for a policy whose guarantee divides by 1 − β."""
    return [ascending(0, BETA, 1), *([above(1, BETA)] if policy.needs_slack else [])]


def positive_part(name: str, value: Number) -> tuple[Number, Formula]:
    """A new variable of this name, and the hypothesis that it equals max(value, 0)."""
    (part,) = variables(name)
    negative = all_of(above(0, value), equal(part, 0))
    return part, any_of(negative, all_of(at_least(value, 0), equal(part, value)))
