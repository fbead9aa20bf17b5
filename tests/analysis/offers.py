"""Seeded instances and offers rich in ties and zeros, and the plain definition of the optimum."""

from fractions import Fraction
from functools import cache

import prophet_exact as px
from prophet_exact.problem.market import Market, with_product

TINY = Fraction(1, 10**40)


def pick(random, text):
    return Fraction(random.choice(text.split()))


def demand(random, model, least=0):
    """What the model reads of an outcome. An attraction is at least `least`."""
    if model in ("mnl", "gam"):
        return {"attraction": least + pick(random, "0 1 1 2 1/2 3")}
    if model == "lcf":
        return {"fare": pick(random, "1 2 2 3"), "consideration": pick(random, "0 1/3 1/2 1/2 1")}
    if model == "rum":
        low = random.randint(0, 2)
        return {"utility": [(1, low, low + random.choice([0, 0, 2]))]}
    return {}


def random_instance(random, model, constraint, size=4):
    """`model` and `constraint` are kinds. The latter may be an object of the user's instead."""
    items = []
    while (left := size - sum(item.count for item in items)) > 0:
        fixed = {"category": random.choice("aab")}
        if model == "gam":
            fixed["shadow"] = pick(random, "0 1/2 1")
        chances = random.choice([["1"], ["1/2", "1/2"], ["1/3", "2/3"]])
        outcomes = [
            px.Outcome(
                chance,
                pick(random, "0 1 2 2 3 4 6 12"),
                size=pick(random, "0 1 2 2 3 4 7"),
                **demand(random, model, fixed.get("shadow", 0)),
            )
            for chance in chances
        ]
        count = min(left, random.choice([1, 1, 2, 3]))
        items.append(px.Item(f"i{len(items)}", outcomes, count=count, **fixed))
    outside = pick(random, "0 1 1 2")
    models = {"mnl": px.MNL(outside), "gam": px.GAM(outside), "rum": px.RUM(outside)}
    models |= {"lcf": px.LCF(), "additive": px.Additive()}
    constraints = {
        "none": None,
        "cardinality": px.Cardinality(random.randint(1, 3)),
        "knapsack": px.Knapsack(pick(random, "4 5 6 13/2")),
        "categories": px.Categories({"a": random.randint(1, 2), "b": 1}),
    }
    return px.Instance(models[model], items, constraints.get(constraint, constraint))


def random_offer(random, market, name, model):
    """The numbers of a listed outcome, of which each may be replaced."""
    listed = random.choice(market.outcomes[market.position(name)])
    fresh = {"revenue": pick(random, "0 1/7 2 5/2 9 20"), "size": pick(random, "0 1/3 1 5/2 4 9")}
    fresh |= demand(random, model, vars(listed).get("shadow", 0))
    share = random.choice([0, 0.5, 1])
    return {
        key: value if random.random() < share else getattr(listed, key)
        for key, value in fresh.items()
    }


def plain_product(market, name, numbers):
    """A product with these numbers, made without the code under test."""
    listed = market.outcomes[market.position(name)][0]
    parameters = {key.name: key.read(numbers[key.name]) for key in market.model.outcome_parameters}
    return px.Product(**vars(listed) | numbers | parameters)


class PlainOptimum:
    """The online optimum by its definition: a recursion over the very sets held and dropped."""

    def __init__(self, instance, order, arrival):
        self.market, self.order, self.arrival = Market(instance), order, tuple(arrival)
        self.value = cache(self._value)

    def _options(self, left, held, dropped, product):
        """The value of dropping, and that of keeping if the product fits."""
        left = tuple(name for name in left if name != product.name)
        reads = self.market.model.reads_unoffered
        yield self.value(left, held, with_product(dropped, product) if reads else ())
        if self.market.allows(with_product(held, product)):
            yield self.value(left, with_product(held, product), dropped)

    def _value(self, left, held, dropped):
        if not left:
            return self.market.revenue_and_sales(held, dropped)[0]
        values = [
            sum(
                product.probability * max(self._options(left, held, dropped, product))
                for product in self.market.outcomes[self.market.position(name)]
            )
            for name in (left if self.order in ("random", "adaptive") else left[:1])
        ]
        return min(values) if self.order == "adaptive" else sum(values) / len(values)

    def keeps(self, left, held, dropped, product):
        dropping, *keeping = self._options(left, held, dropped, product)
        return bool(keeping) and keeping[0] > dropping


def check_advice(run, name, numbers, keeps, **draw):
    """Hold the advice, and that at revenues around its bar, against `keeps(numbers)`."""
    advice = run.consider(name, **numbers, **draw)
    assert advice.keep == keeps(numbers)
    if advice.bar is None:
        expected = dict.fromkeys([Fraction(0), numbers["revenue"], 1 / TINY], False)
        assert not advice.keeps_at_bar
    else:
        expected = {advice.bar: advice.keeps_at_bar, advice.bar + TINY: True, 1 / TINY: True}
        if advice.bar:
            expected |= {advice.bar - TINY: False, Fraction(0): False}
    for revenue, keep in expected.items():
        changed = numbers | {"revenue": revenue}
        assert keeps(changed) == keep
        assert run.consider(name, **changed, **draw).keep == keep
    return advice


def check_optimal_run(random, instance, model, order):
    """One run through random offers, in which every piece of advice is held against the optimum."""
    result = px.online(instance, order=order, with_prophet=False)
    left = result.arrival or instance.names
    if order in ("random", "adaptive"):
        left = tuple(random.sample(left, len(left)))
    plain, run = PlainOptimum(instance, order, left), result.strategy.start()
    market, held, dropped = plain.market, (), ()
    while left:
        name = left[0]

        def keeps(numbers, state=(left, held, dropped), name=name):
            return plain.keeps(*state, plain_product(market, name, numbers))

        numbers = random_offer(random, market, name, model)
        advice = check_advice(run, name, numbers, keeps)
        assert run.decide(name, **numbers) == advice.keep
        product, left = plain_product(market, name, numbers), left[1:]
        if advice.keep:
            held = with_product(held, product)
        elif market.model.reads_unoffered:
            dropped = with_product(dropped, product)
    assert list(run.held) == [product.name for product in held]
    assert run.revenue == market.revenue_and_sales(held, dropped)[0]
