"""The paper's conditions, decided exactly on every set and outcome of one instance."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, partial
from itertools import combinations
from itertools import product as cartesian

from prophet_exact.engines.basics.methods import Method, run_cheapest
from prophet_exact.engines.sets.feasible import capped_product, count_realisations, evaluation_steps
from prophet_exact.problem.conditions import (
    ALWAYS_SELLS,
    CONDITIONS,
    INDEPENDENT_EVALUATION,
    Requirement,
    requirements,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import as_exact

# A set has a few requirements for each item, and one for each pair of items.
_STEPS_PER_ITEM, _STEPS_PER_PAIR = 20, 3


@dataclass(frozen=True)
class Violation:
    """A requirement that fails, and the products that it was evaluated on."""

    requirement: Requirement
    products: Held
    #: For Condition 1, the realisation that gives the right side.
    other_products: Held | None = None


@dataclass
class CheckedConditions:
    """The first violation of each condition that fails."""

    violations: dict[str, Violation] = field(default_factory=dict)
    always_sells: bool = True

    @property
    def properties(self) -> frozenset[str]:
        """Everything that holds on the instance."""
        held = frozenset(CONDITIONS) - self.violations.keys()
        return held | ({ALWAYS_SELLS} if self.always_sells else set())


def check_conditions(market: Market, meter: Meter) -> CheckedConditions:
    """Decide each condition on all sets, feasible or not: the proofs use both."""
    title = f"checking the conditions on {len(market)} items"
    method = Method("every set and outcome", _estimate, _run)
    return run_cheapest([method], market, meter, title, "use fewer items or outcomes")[0]


def _set_steps(market: Market) -> int:
    return (
        evaluation_steps(market)
        + _STEPS_PER_ITEM * len(market)
        + _STEPS_PER_PAIR * len(market) ** 2
    )


def _estimate(market: Market) -> int:
    if market.model.reads_unoffered:
        sets = count_realisations(market) * capped_product([2] * len(market))
    else:
        sets = capped_product(1 + len(outcomes) for outcomes in market.outcomes)
    return sets * _set_steps(market)


def _offers(market: Market) -> Iterator[tuple[Held, Held | None]]:
    """Every non-empty set of products, with each realisation around it if the model reads one."""
    for size in range(1, len(market) + 1):
        if market.model.reads_unoffered:
            for realisation in cartesian(*market.outcomes):
                yield from ((offered, realisation) for offered in combinations(realisation, size))
        else:
            for items in combinations(market.outcomes, size):
                yield from ((offered, None) for offered in cartesian(*items))


def _run(market: Market, meter: Meter) -> CheckedConditions:
    @cache
    def chances(offered: Held, realisation: Held | None) -> dict[int | None, Fraction]:
        shares = market.purchase_probabilities(offered, realisation)
        by_position = {
            product.position: share for product, share in zip(offered, shares, strict=True)
        }
        return {None: as_exact(market.declared_model.no_sale(shares))} | by_position

    def phi(
        offered: Held, realisation: Held | None, item: int | None, subset: tuple[int, ...]
    ) -> Fraction:
        return chances(
            tuple(product for product in offered if product.position in subset), realisation
        )[item]

    findings = CheckedConditions()
    first_seen: dict[Held, Held] = {}
    for offered, realisation in _offers(market):
        meter.spend(_set_steps(market))
        positions = tuple(product.position for product in offered)
        here = chances(offered, realisation)
        findings.always_sells &= here[None] == 0
        for requirement in requirements(partial(phi, offered, realisation), positions):
            if requirement.condition not in findings.violations and not requirement.holds():
                violation = Violation(requirement, realisation or offered)
                findings.violations[requirement.condition] = violation
        # Any other model is shown nothing of unoffered outcomes, so it meets Condition 1.
        if realisation is not None:
            other = first_seen.setdefault(offered, realisation)
            for item, there in chances(offered, other).items():
                if here[item] != there:
                    requirement = Requirement(
                        INDEPENDENT_EVALUATION, item, positions, None, here[item], there, equal=True
                    )
                    violation = Violation(requirement, realisation, other)
                    findings.violations.setdefault(INDEPENDENT_EVALUATION, violation)
    return findings
