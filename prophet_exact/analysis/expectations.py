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
from prophet_exact.engines.policy.almighty import EACH_REALISATION, worst_maximal_set
from prophet_exact.engines.sets.feasible import (
    capped_product,
    count_realisations,
    evaluation_steps,
    has_room,
    realisations,
)
from prophet_exact.policies.acceptance import AcceptanceTest
from prophet_exact.policies.decision_rules import ThresholdRule
from prophet_exact.policies.lemma import fill
from prophet_exact.policies.rules import Single
from prophet_exact.policies.table import PolicyEntry
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, with_product
from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.orders import Evaluation, Order, Picker
from prophet_exact.problem.product import Product

#: The name for the one capacity of every test but that of category limits.
_SHARED = ""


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
    study: Study, policy: PolicyEntry, test: AcceptanceTest, threshold: Fraction, order: Order
) -> Means:
    """The expectations for one branch. The order is almighty, or one that is set in advance."""
    enumeration = _Enumeration(study, policy, test, threshold, order)
    method = Method[None, Means](
        EACH_REALISATION.name,
        lambda _: enumeration.steps(),
        lambda _, meter: enumeration.run(meter),
    )
    title = f"the lemmas on {len(study.market)} items"
    return run_cheapest([method], None, study.meter, title, "use fewer items or outcomes")[0]


class _Enumeration:
    """Runs the branch on every realisation, under every order that counts, and sums the terms."""

    def __init__(
        self,
        study: Study,
        policy: PolicyEntry,
        test: AcceptanceTest,
        threshold: Fraction,
        order: Order,
    ) -> None:
        self.market, self.threshold = study.market, threshold
        self.passing, self.charged = test.passing(threshold), test.shares(threshold)
        self.task = ArrivalTask(self.market, order, (ThresholdRule(Fraction(1), self.passing),))
        witness = (
            study.earnings(self.task)[0].arrival
            if order.evaluation is Evaluation.EXTREME_SEQUENCE
            else None
        )
        self.arrival = witness or range(len(self.market))
        #: How many equally likely orders there are.
        self.count = (
            capped_product(range(1, len(self.market) + 1)) if order.picker is Picker.CHANCE else 1
        )
        self.fill = fill(policy, test.branch, self.market.beta)
        #: The capacity that each product draws on, and the part of it that counts against `fill`.
        self.uses = {product: (_SHARED, share) for product, share in self.charged.items()}
        names = [_SHARED]
        if policy.test == "prices":
            for product in self.charged:
                capacity = test.products.capacities.sole(product)
                self.uses[product] = capacity.name, capacity.share(product)
            names = [name for name, _ in self.uses.values()]
        self.means = Means(capacities={name: CapacityMeans() for name in names})

    def steps(self) -> int | None:
        if self.task.order.evaluation is Evaluation.HINDSIGHT:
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
        if self.task.order.evaluation is Evaluation.HINDSIGHT:
            yield worst_maximal_set(self.market, self.passing, realisation, meter)[1]
            return
        listed = tuple(realisation[position] for position in self.arrival)
        for arriving in (
            permutations(listed) if self.task.order.picker is Picker.CHANCE else [listed]
        ):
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
        shares = dict(zip(kept, self.market.purchase_probabilities(kept, realisation), strict=True))
        for product in self.passing.intersection(realisation):
            self._add_product(chance, realisation, product, shares.get(product, Fraction(0)))

    def _add_product(
        self, chance: Fraction, realisation: Held, product: Product, share: Fraction
    ) -> None:
        """Split what a passing product earns, φ(i,kept)·r, into its surplus and its base.

        `share` is φ(i,kept), and 0 if the product was not kept.
        """
        capacity, threshold = self.means.capacities[self.uses[product][0]], self.threshold
        (alone,) = self.market.purchase_probabilities((product,), realisation)
        revenue, sales = self.market.revenue_and_sales((product,), realisation)
        margin = as_exact(Single(revenue, sales).margin(self.charged[product], threshold))
        capacity.margins += chance * margin
        if alone:
            # The test charges τ for a sale, and a rent for the capacity where there is none.
            paid = (sales + (1 - sales) * self.charged[product]) * threshold
            capacity.surplus += chance * share / alone * margin
            self.means.base += chance * share / alone * paid
        else:
            capacity.surplus += chance * share * (product.revenue - threshold)
            self.means.base += chance * share * threshold
