"""The expectations that the proof of a guarantee speaks of, from each realisation in turn."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import permutations

from prophet_exact.analysis.study import Study
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.engines.basics.methods import Method, run_cheapest
from prophet_exact.engines.policy.almighty import EACH_REALISATION, poorest_set
from prophet_exact.engines.sets.feasible import (
    capped_product,
    count_realisations,
    evaluation_steps,
    has_room,
    realisations,
)
from prophet_exact.policies.lemma import fill
from prophet_exact.policies.rules import Rule, Single
from prophet_exact.policies.screens import Screen
from prophet_exact.policies.table import ThresholdPolicy
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, with_product
from prophet_exact.problem.orders import ALMIGHTY, RANDOM, Evaluation, Order
from prophet_exact.problem.product import Product

SHARED = ""


@dataclass
class CapacityMeans:
    """The terms of the products that draw on one capacity."""

    surplus: Fraction = Fraction(0)
    margins: Fraction = Fraction(0)
    #: λ, the chance that nothing sells while this capacity has room.
    idle: Fraction = Fraction(0)


@dataclass
class Means:
    """One branch of a policy. Only category limits have more capacities than the shared one."""

    value: Fraction = Fraction(0)
    base: Fraction = Fraction(0)
    capacities: dict[str, CapacityMeans] = field(default_factory=dict)


def branch_means(
    study: Study, policy: ThresholdPolicy, screen: Screen, threshold: Fraction, order: Order
) -> Means:
    """The order is almighty, or one that is set in advance."""
    walk = _Walk(study, policy, screen, threshold, order)
    method = Method[None, Means](
        EACH_REALISATION.name, lambda _: walk.steps(), lambda _, meter: walk.run(meter)
    )
    title = f"the lemmas on {len(study.market)} items"
    return run_cheapest([method], None, study.meter, title, "use fewer items or outcomes")[0]


class _Walk:
    def __init__(
        self,
        study: Study,
        policy: ThresholdPolicy,
        screen: Screen,
        threshold: Fraction,
        order: Order,
    ) -> None:
        self.market, self.threshold = study.market, threshold
        self.passing, self.charged = screen.passing(threshold), screen.shares(threshold)
        self.task = ArrivalTask(self.market, order, (Rule(Fraction(1), self.passing),))
        witness = (
            study.earnings(self.task)[0].arrival
            if order.evaluation is Evaluation.EXTREME_SEQUENCE
            else None
        )
        self.arrival = witness or range(len(self.market))
        self.count = capped_product(range(1, len(self.market) + 1)) if order == RANDOM else 1
        self.fill = fill(policy, screen.branch, self.market.beta)
        #: The capacity that each product draws on, and the part of it that counts against `fill`.
        self.uses = {product: (SHARED, share) for product, share in self.charged.items()}
        names = [SHARED]
        if policy.test == "prices":
            limits = screen.shelf.capacities
            self.uses = {
                one: (limits.sole(one).name, limits.sole(one).share(one)) for one in self.charged
            }
            names = [name for name, _ in self.uses.values()]
        self.means = Means(capacities={name: CapacityMeans() for name in names})

    def steps(self) -> int | None:
        if self.task.order == ALMIGHTY:
            return EACH_REALISATION.estimate(self.task)
        return count_realisations(self.market) * self.count * self._run_steps

    @property
    def _run_steps(self) -> int:
        return len(self.market) * evaluation_steps(self.market)

    def run(self, meter: Meter) -> Means:
        for weight, realisation in realisations(self.market):
            for kept in self._kept_sets(realisation, meter):
                meter.spend(self._run_steps)
                self._add(fraction(weight) / self.count, realisation, kept)
        return self.means

    def _kept_sets(self, realisation: Held, meter: Meter) -> Iterator[Held]:
        """What is kept under each of the equally likely orders."""
        if self.task.order == ALMIGHTY:
            yield poorest_set(self.market, self.passing, realisation, meter)[1]
            return
        listed = tuple(realisation[position] for position in self.arrival)
        for arriving in permutations(listed) if self.task.order == RANDOM else [listed]:
            held: Held = ()
            for product in arriving:
                if product in self.passing and has_room(self.market, held, product):
                    held = with_product(held, product)
            yield held

    def _add(self, chance: Fraction, realisation: Held, kept: Held) -> None:
        revenue, sales = self.market.revenue_and_sales(kept, realisation)
        self.means.value += chance * revenue
        used: defaultdict[str, Fraction] = defaultdict(Fraction)
        for name, part in map(self.uses.__getitem__, kept):
            used[name] += part
        for name, capacity in self.means.capacities.items():
            if used[name] < self.fill:
                capacity.idle += chance * (1 - sales)
        shares = dict(zip(kept, self.market.shares(kept, realisation), strict=True))
        for product in self.passing.intersection(realisation):
            self._add_product(chance, realisation, product, shares.get(product, Fraction(0)))

    def _add_product(
        self, chance: Fraction, realisation: Held, product: Product, share: Fraction
    ) -> None:
        capacity, threshold = self.means.capacities[self.uses[product][0]], self.threshold
        (alone,) = self.market.shares((product,), realisation)
        single = Single(*self.market.revenue_and_sales((product,), realisation))
        margin = single.margin(self.charged[product], threshold)
        capacity.margins += chance * margin
        if alone:
            # The test charges τ for a sale, and a rent for the capacity where there is none.
            paid = (single.sales + (1 - single.sales) * self.charged[product]) * threshold
            capacity.surplus += chance * share / alone * margin
            self.means.base += chance * share / alone * paid
        else:
            capacity.surplus += chance * share * (product.revenue - threshold)
            self.means.base += chance * share * threshold
