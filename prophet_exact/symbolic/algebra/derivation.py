"""The prophet and the sellers on a small instance whose numbers are symbols."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from itertools import product as cartesian
from math import prod

from prophet_exact.families.family import Sketch
from prophet_exact.policies.rules import Single, adds_up, in_scope
from prophet_exact.policies.screens import Shelf, make_screen
from prophet_exact.policies.table import POLICIES, Scope
from prophet_exact.problem.constraints import CONSTRAINTS, capacities_of, declared_constraint
from prophet_exact.problem.market import Held, with_product
from prophet_exact.problem.models import MODELS, declared_model
from prophet_exact.problem.models.rum import Piece
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product
from prophet_exact.symbolic.algebra.sample import Sample
from prophet_exact.symbolic.algebra.terms import above, at_least, equal, term
from prophet_exact.symbolic.solvers.formulas import FALSE, TRUE, Formula, all_of
from prophet_exact.symbolic.solvers.gate import Undecided


class Derivation:
    """The plain definitions on an instance with symbols. Use it while `sample` is consulted."""

    def __init__(self, sketch: Sketch, sample: Sample) -> None:
        self.sketch, self.sample = sketch, sample
        self.model = object.__new__(MODELS[sketch.model])
        vars(self.model).update(_terms(sketch.settings))
        self.constraint = object.__new__(CONSTRAINTS[sketch.constraint])
        for key in declared_constraint(self.constraint).keys:
            vars(self.constraint)[key.name] = sketch.capacity
        capacities = capacities_of(self.constraint)
        if capacities is None:
            raise Undecided(f"the constraint {sketch.constraint} has no closed form here")
        self.capacities = capacities
        self.outcomes = [
            [Product(position=at, **_terms({"size": 0, **fixed, **one})) for one in outcomes]
            for at, (_, outcomes, fixed) in enumerate(sketch.items)
        ]
        self.products = [product for outcomes in self.outcomes for product in outcomes]
        self.sales = cache(self._sales)
        self.allows = cache(self.constraint.allows)

    def _sales(self, held: Held) -> tuple[Number, Number]:
        """f, and the chance of a sale."""
        taken = {product.position for product in held}
        rest = [outcomes[0] for at, outcomes in enumerate(self.outcomes) if at not in taken]
        shares = [self.model.purchase_probability(product, held, rest) for product in held]
        earned = sum(share * one.revenue for share, one in zip(shares, held, strict=True))
        return term(earned), term(1 - declared_model(self.model).no_sale(shares))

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
        return [one for one in usable if scope == "all" or self._is_within(scope, one)]

    def _is_within(self, scope: Scope, product: Product) -> bool:
        return in_scope(scope, product.size, self.capacities.limit(product))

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

    def policy(self, name: str, order: str = "almighty") -> Number:
        """A threshold policy's value at its own thresholds. The engines' tests say what passes."""
        policy, usable = POLICIES[name], self._scoped("all")
        shelf = Shelf(self.products, usable, self._single, self.capacities, adds_up(self.model))
        beta: Number = 0
        if policy.needs_slack:
            beta = self.sample.best(map(self.capacities.share, usable), lambda share: (share,))
        total = term(0)
        for branch in policy.branches:
            if branch.divisor is None:
                raise Undecided("the median threshold has no closed form here")
            value, gamma = self.prophet(branch.scope)
            threshold = value / branch.divisor(gamma, beta)
            passing = make_screen(shelf, policy, branch).passing(threshold)
            total += branch.chance * self._earnings(passing, order)
        return total

    def _single(self, product: Product) -> Single:
        return Single(*self.sales((product,)))

    def _earnings(self, passing: Collection[Product], order: str) -> Number:
        if order == "almighty":
            return self._almighty(passing)
        if order not in ("given", "adaptive"):
            raise Undecided(f"the {order} order has no closed form here")

        @cache
        def value(coming: tuple[int, ...], held: Held) -> Number:
            if not coming:
                return self.sales(held)[0]
            options = []
            for position in coming if order == "adaptive" else coming[:1]:
                rest, mean = tuple(other for other in coming if other != position), term(0)
                for product in self.outcomes[position]:
                    more = with_product(held, product)
                    kept = more if product in passing and self.allows(more) else held
                    mean += product.probability * value(rest, kept)
                options.append(mean)
            return self._least(options)

        return value(tuple(range(len(self.outcomes))), ())

    def _almighty(self, passing: Collection[Product]) -> Number:
        total = term(0)
        for chance, present in self._realisations(passing):
            sets = self._feasible(present)
            maximal = (one for one in sets if not any(set(one) < set(other) for other in sets))
            total += chance * self._least([self.sales(held)[0] for held in maximal])
        return total

    def _least(self, values: Sequence[Number]) -> Number:
        return self.sample.best(values, lambda one: (-one,))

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
    return {key: _term(value) for key, value in values.items()}


def _term(value: Number) -> Number:
    """As plain ints, two numbers could divide to a float. A category is text, and stays so."""
    if isinstance(value, tuple | list):
        return tuple(Piece(*map(term, piece)) for piece in value)
    return value if isinstance(value, str) else term(value)
