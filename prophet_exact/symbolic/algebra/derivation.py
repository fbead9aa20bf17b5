"""The prophet and the sellers on a small instance whose numbers are symbols."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import product as cartesian
from math import prod

from prophet_exact.families.family import Sketch
from prophet_exact.policies.rules import charged_share, in_scope, margin
from prophet_exact.policies.table import POLICIES, Scope
from prophet_exact.problem.market import Held
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.models.rum import Piece
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product
from prophet_exact.symbolic.algebra.sample import Sample
from prophet_exact.symbolic.algebra.terms import (
    above,
    at_least,
    equal,
    term,
)
from prophet_exact.symbolic.solvers.formulas import FALSE, TRUE, Formula, all_of
from prophet_exact.symbolic.solvers.gate import Undecided


class Derivation:
    """The plain definitions on an instance with symbols. Use it while `sample` is consulted."""

    def __init__(self, sketch: Sketch, sample: Sample) -> None:
        self.sketch, self.sample = sketch, sample
        self.model = object.__new__(MODELS[sketch.model])
        vars(self.model).update(_terms(sketch.settings))
        self.outcomes = [
            [Product(position=at, **_terms({"size": 0, **fixed, **one})) for one in outcomes]
            for at, (_, outcomes, fixed) in enumerate(sketch.items)
        ]
        self.products = [product for outcomes in self.outcomes for product in outcomes]
        self.sales = cache(self._sales)
        self.allows = cache(self._allows)

    def _sales(self, held: Held) -> tuple[Number, Number]:
        """f, and the chance of a sale."""
        taken = {product.position for product in held}
        rest = [outcomes[0] for at, outcomes in enumerate(self.outcomes) if at not in taken]
        shares = [self.model.purchase_probability(product, held, rest) for product in held]
        earned = sum(share * one.revenue for share, one in zip(shares, held, strict=True))
        return term(earned), term(sum(shares))

    def _allows(self, held: Held) -> bool:
        if self.sketch.constraint == "none":
            return True
        used = sum(one.size for one in held) if self.sketch.constraint == "knapsack" else len(held)
        return bool(used <= self.sketch.capacity)

    def _feasible(self, products: Sequence[Product]) -> list[Held]:
        sets: list[Held] = [()]
        for product in products:
            sets += [(*held, product) for held in sets if self.allows((*held, product))]
        return sets

    def _realisations(self, among: Collection[Product]) -> Iterator[tuple[Number, Held]]:
        for realisation in cartesian(*self.outcomes):
            chance = prod(product.probability for product in realisation)
            yield chance, tuple(product for product in realisation if product in among)

    def _scoped(self, scope: Scope) -> list[Product]:
        usable = [product for product in self.products if self.allows((product,))]
        return [one for one in usable if in_scope(scope, one.size, self.sketch.capacity)]

    def prophet(self, scope: Scope = "all") -> tuple[Number, Number]:
        """OPT and γ."""
        value = gamma = term(0)
        for chance, present in self._realisations(self._scoped(scope)):
            options = map(self.sales, self._feasible(present))
            revenue, sales = self.sample.best(options, lambda one: (one[0], -one[1]))
            value, gamma = value + chance * revenue, gamma + chance * sales
        return value, gamma

    def online(self, held: Held = (), position: int = 0) -> Number:
        """The optimal online value in the given order."""
        if position == len(self.outcomes):
            return self.sales(held)[0]
        skipping, total = self.online(held, position + 1), term(0)
        for product in self.outcomes[position]:
            options = [skipping]
            if self.allows((*held, product)):
                options.append(self.online((*held, product), position + 1))
            total += product.probability * self.sample.best(options, lambda one: (one,))
        return total

    def policy(self, name: str) -> Number:
        """A threshold policy's value at its own thresholds, under the almighty adversary."""
        beta: Number = 0
        if POLICIES[name].needs_slack:
            sizes = (product.size for product in self._scoped("all"))
            beta = self.sample.best(sizes, lambda size: (size,)) / self.sketch.capacity
        total = term(0)
        for branch in POLICIES[name].branches:
            if branch.divisor is None:
                raise Undecided("the median threshold has no closed form here")
            value, gamma = self.prophet(branch.scope)
            passes = partial(self._passes, branch.scope, value / branch.divisor(gamma, beta))
            for chance, present in self._realisations(
                [*filter(passes, self._scoped(branch.scope))]
            ):
                sets = [frozenset(held) for held in self._feasible(present)]
                maximal = (one for one in sets if not any(one < other for other in sets))
                revenues = (self.sales(tuple(p for p in present if p in one))[0] for one in maximal)
                total += branch.chance * chance * self.sample.best(revenues, lambda one: (-one,))
        return total

    def _passes(self, scope: Scope, threshold: Number, product: Product) -> bool:
        if self.sketch.constraint == "none":
            return bool(product.revenue >= threshold)
        size = product.size if self.sketch.constraint == "knapsack" else term(1)
        share = charged_share(scope, size, self.sketch.capacity)
        return bool(margin(self.sales((product,))[1], product.revenue, share, threshold) >= 0)

    def validity(self) -> Iterator[Formula]:
        """That the sketch is an instance at all, in which every listed outcome can occur."""
        model = self.model
        for outcomes in self.outcomes:
            yield equal(sum(product.probability for product in outcomes), 1)
        owners: list[tuple[object, Sequence[Parameter]]] = [(model, model.model_parameters)]
        for product in self.products:
            owners.append((product, (*model.item_parameters, *model.outcome_parameters)))
            yield all_of(above(product.probability, 0), FALSE if model.violation(product) else TRUE)
            yield all_of(at_least(product.revenue, 0), at_least(product.size, 0))
        for owner, parameters in owners:
            for parameter in parameters:
                value = getattr(owner, parameter.name)
                if isinstance(value, tuple):
                    yield equal(sum(piece.probability for piece in value), 1)
                    yield from (at_least(piece.probability, 0) for piece in value)
                    yield from (at_least(piece.high, piece.low) for piece in value)
                    continue
                if parameter.low is not None:
                    yield at_least(value, parameter.low)
                if parameter.high is not None:
                    yield at_least(parameter.high, value)


def _terms(values: Mapping[str, Number]) -> dict[str, Number]:
    # As plain ints, two of them could divide to a float.
    return {
        key: tuple(Piece(*map(term, one)) for one in value) if key == "utility" else term(value)
        for key, value in values.items()
    }
