"""A constraint or an order that is added to the checker's tables needs no other change."""

import math
import random
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product

import pytest

import prophet_exact as px
from prophet_exact import checker
from prophet_exact.checker import Order, Picker, Sight
from tests.certificates.editing import changed, exit_code, faults


class BudgetAndCount(checker.Constraint):
    keys = ("budget", "k")

    def __init__(self, settings):
        self.budget, self.k = settings["budget"].positive_number(), settings["k"].positive_integer()

    def read_usage(self, item, outcome):
        return outcome["size"].number()

    def allows(self, usages):
        return len(usages) <= self.k and sum(usages) <= self.budget


class Groups(checker.Constraint):
    """An item is in any number of groups, and each group has a limit."""

    keys = ("limits",)
    item_keys = {"groups": checker.Node.texts}  # noqa: RUF012

    def __init__(self, settings):
        self.limits = {name: node.count() for name, node in settings["limits"].members().items()}

    def read_usage(self, item, outcome):
        return frozenset(item["groups"].texts())

    def allows(self, usages):
        kept = Counter(group for groups in usages for group in groups)
        return all(count <= self.limits[group] for group, count in kept.items())


class Forest(checker.Constraint):
    """Items are edges, and the kept ones hold no cycle."""

    item_keys = {"ends": checker.Node.texts}  # noqa: RUF012

    def read_usage(self, item, outcome):
        return tuple(item["ends"].texts())

    def allows(self, usages):
        trees = {end: {end} for ends in usages for end in ends}
        for first, second in usages:
            if second in trees[first]:
                return False
            joined = trees[first] | trees[second]
            trees.update(dict.fromkeys(joined, joined))
        return True


def has_no_cycle(edges):
    """Every set of edges touches more vertices than it has edges."""
    subsets = (subset for size in range(len(edges)) for subset in combinations(edges, size + 1))
    return all(len({end for ends in subset for end in ends}) > len(subset) for subset in subsets)


#: The keys of each constraint, and its rule once more, on pairs of an item and an outcome.
CONSTRAINTS = {
    "budget-and-count": (
        {"budget": 4, "k": 3},
        lambda kept: len(kept) <= 3 and sum(outcome["size"] for _, outcome in kept) <= 4,
    ),
    "groups": (
        {"limits": {"a": 1, "b": 2}},
        lambda kept: all(
            sum(group in item["groups"] for item, _ in kept) <= limit
            for group, limit in [("a", 1), ("b", 2)]
        ),
    ),
    "forest": ({}, lambda kept: has_no_cycle([item["ends"] for item, _ in kept])),
}


@pytest.fixture(autouse=True)
def _registered(monkeypatch):
    for kind, constraint in zip(CONSTRAINTS, (BudgetAndCount, Groups, Forest), strict=True):
        monkeypatch.setitem(checker.CONSTRAINTS, kind, constraint)
    monkeypatch.setitem(checker.ORDERS, "adaptive-best", Order(Picker.ALLY, Sight.PAST, False))


def drawn(kind, model, counts, seed):
    """Few small numbers, so that ties and zeros abound."""
    dice = random.Random(f"{kind} {model} {counts} {seed}")

    def outcome(probability):
        low = dice.randint(0, 2)
        demand = {
            "additive": {},
            "mnl": {"attraction": dice.randint(0, 3)},
            "rum": {"utility": [{"probability": 1, "low": low, "high": low + dice.randint(1, 3)}]},
        }
        revenue, size = dice.choice([0, 1, 2, 3, 9]), dice.choice([0, 1, 1, 2, 3, 5])
        return {"probability": probability, "revenue": revenue, "size": size, **demand[model]}

    items = [
        {
            "name": f"item{number}",
            "count": count,
            "groups": dice.sample("ab", dice.randint(0, 2)),
            "ends": dice.choice([["u", "v"], ["v", "w"], ["w", "u"], ["w", "x"], ["u", "u"]]),
            "outcomes": [outcome(chance) for chance in dice.choice([[1], ["1/3", "2/3"]])],
        }
        for number, count in enumerate(counts)
    ]
    return {
        "model": {"kind": model} | ({} if model == "additive" else {"outside": 1}),
        "constraint": {"kind": kind, **CONSTRAINTS[kind][0]},
        "items": items,
    }


class BruteForce:
    """The definitions, written out. Only f(S) is the checker's, and without any constraint."""

    def __init__(self, document):
        self.free = checker.Problem(document | {"constraint": {"kind": "none"}})
        self.rule = CONSTRAINTS[document["constraint"]["kind"]][1]
        copies = [item for item in document["items"] for _ in range(item["count"])]
        self.pairs = [(item, outcome) for item in copies for outcome in item["outcomes"]]
        self.allows = cache(lambda held: self.rule([self.pairs[index] for index in held]))

    def chance(self, *indexes):
        return math.prod(self.free.outcomes[index].probability for index in indexes)

    def over_realisations(self, value):
        return sum(self.chance(*drawn) * value(drawn) for drawn in product(*self.free.items))

    def feasible(self, realisation):
        sizes = range(len(realisation) + 1)
        return [held for n in sizes for held in combinations(realisation, n) if self.allows(held)]

    def prophet(self):
        return self.over_realisations(
            lambda drawn: max(self.free.sales(held).revenue for held in self.feasible(drawn))
        )

    def kept(self, held, index):
        larger = tuple(sorted((*held, index)))
        return larger if self.allows(larger) else held

    def almighty(self):
        def earned(sequence):
            held = ()
            for index in sequence:
                held = self.kept(held, index)
            return self.free.sales(held).revenue

        return self.over_realisations(lambda drawn: min(map(earned, permutations(drawn))))

    def value(self, order, optimal):
        """Of the optimal seller, or of one that keeps whatever fits."""

        @cache
        def to_go(coming, held):
            if not coming:
                return self.free.sales(held).revenue
            values = []
            for item in coming[:1] if order in ("given", "worst", "best") else coming:
                later = tuple(other for other in coming if other != item)
                mean = 0
                for index in self.free.items[item]:
                    options = [self.kept(held, index), held][: 1 + optimal]
                    mean += self.chance(index) * max(to_go(later, after) for after in options)
                values.append(mean)
            if order == "random":
                return sum(values) / len(values)
            return max(values) if order == "adaptive-best" else min(values)

        listed = tuple(range(len(self.free.items)))
        if order in ("worst", "best"):
            values = [to_go(sequence, ()) for sequence in permutations(listed)]
            return min(values) if order == "worst" else max(values)
        return to_go(listed, ())


@pytest.mark.parametrize("counts", [(1, 1, 1, 1), (3, 1), (4,)], ids=str)
@pytest.mark.parametrize("model", ["additive", "mnl", "rum"])
@pytest.mark.parametrize("kind", CONSTRAINTS)
def test_every_value_is_that_of_brute_force(kind, model, counts):
    for seed in range(2):
        document = drawn(kind, model, counts, seed)
        problem, truth = checker.Problem(document), BruteForce(document)
        assert len(checker.item_types_of(problem, problem.online_seller())) <= len(counts)
        assert problem.prophet().revenue == truth.prophet()
        sets = (held for drawn in product(*problem.items) for held in truth.feasible(drawn))
        assert problem.most_items() == max(map(len, sets))
        greedy = checker.Seller([checker.Branch(Fraction(1), problem.fitting)], optimal=False)
        assert checker.expected_revenue(problem, greedy, "almighty") == truth.almighty()
        for order in ("given", "worst", "best", "random", "adaptive", "adaptive-best"):
            assert problem.online_value(order) == truth.value(order, optimal=True)
            assert checker.expected_revenue(problem, greedy, order) == truth.value(order, False)


def online_certificate(document, order, value, prophet):
    claims = {"order": order, "value": str(value), "arrival": None, "method": "brute force"}
    return {
        "format": 2,
        "question": {"command": "online", "order": order, "benchmark": "prophet"},
        "instance": document,
        "claims": claims | {"prophet": str(prophet), "ratio": str(prophet / value)},
    }


def true_certificate(kind, order="given", model="additive"):
    document = drawn(kind, model, (3, 1, 1), seed=1)
    truth = BruteForce(document)
    return online_certificate(document, order, truth.value(order, optimal=True), truth.prophet())


@pytest.mark.parametrize("order", ["given", "adaptive-best"])
@pytest.mark.parametrize("kind", CONSTRAINTS)
def test_true_claims_are_valid_and_tampered_ones_are_false(kind, order):
    certificate = true_certificate(kind, order, "mnl")
    assert px.verify(certificate).valid
    for key in ("value", "prophet", "ratio"):
        wrong = Fraction(certificate["claims"][key]) + Fraction(1, 10**30)
        assert faults(changed(certificate, ("claims", key), str(wrong))) == [f"claims.{key}"]


@pytest.mark.parametrize(("key", "looser", "value"), [("k", 3, 6), ("budget", 5, 7)])
def test_both_the_budget_and_the_count_bind(key, looser, value):
    def item(count, revenue, size):
        return {"count": count, "outcomes": [{"probability": 1, "revenue": revenue, "size": size}]}

    document = {
        "model": {"kind": "additive"},
        "constraint": {"kind": "budget-and-count", "budget": 4, "k": 2},
        "items": [item(3, 2, 1), item(1, 5, 4)],
    }
    certificate = online_certificate(document, "given", Fraction(5), Fraction(5))
    assert px.verify(certificate).valid
    loosened = changed(certificate, ("instance", "constraint", key), looser)
    assert f"claims.value is 5, but must be {value}" in px.verify(loosened).wrong


@pytest.mark.parametrize("kind", CONSTRAINTS)
def test_what_needs_one_capacity_for_each_item_is_refused(kind):
    certificate = true_certificate(kind)
    ex_ante = changed(certificate, ("question", "benchmark"), "ex-ante")
    with pytest.raises(px.InputError, match="ex-ante needs one capacity for each item"):
        px.verify(changed(ex_ante, ("claims", "benchmark"), "ex-ante"))
    problem = checker.Problem(certificate["instance"])
    assert problem.policies == []
    for name in checker.POLICIES:
        with pytest.raises(checker.MalformedError, match="no known policy is made for"):
            problem.policy_value(name, "given")
    with pytest.raises(checker.MalformedError, match="no share"):
        problem.load(0)


def test_certify_covers_no_policy_where_none_is_made():
    certificate = true_certificate("forest")
    online = certificate["claims"]
    prophet = {"value": online["prophet"], "gamma": "0", "method": "brute force"}
    certificate["question"] = {"command": "certify", "policies": []}
    certificate["claims"] = {"prophet": prophet, "policies": [], "online": online, "notes": []}
    assert px.verify(certificate).valid
    assert exit_code(changed(certificate, ("question", "policies"), ["half"])) == 2


def test_a_further_rule_cannot_hide_behind_the_shortcuts():
    with pytest.raises(TypeError, match="must extend Constraint"):

        class AlsoAtMostTwo(checker.Knapsack):
            def allows(self, usages):
                return len(usages) <= 2 and super().allows(usages)


def test_new_names_and_keys_belong_to_format_2_alone():
    certificate = true_certificate("forest", model="mnl")
    unconstrained = changed(certificate["instance"], ("constraint",), {"kind": "none"})
    assert checker.Problem(unconstrained).policies == ["gamma", "half", "median"]
    with pytest.raises(checker.MalformedError, match="ends: must be a list"):
        checker.Problem(changed(unconstrained, ("items", 0, "ends"), "uv"))
    with pytest.raises(checker.MalformedError, match='unknown key "x"'):
        checker.Problem(changed(certificate["instance"], ("constraint", "x"), 1))
    for document, cause in [(certificate["instance"], "forest"), (unconstrained, "groups")]:
        with pytest.raises(checker.UnknownError, match=f'"{cause}"'):
            checker.Problem(document, vocabulary=checker.FORMAT_1)
    plain = {"model": {"kind": "lcf"}, "items": [{"outcomes": [SURE_FARE]}]}
    assert checker.Problem(plain).online_value("adaptive-best") == 1
    with pytest.raises(checker.UnknownError, match='"adaptive-best"'):
        checker.Problem(plain, vocabulary=checker.FORMAT_1).online_value("adaptive-best")


SURE_FARE = {"probability": 1, "revenue": 1, "fare": 1, "consideration": 1}


@pytest.mark.parametrize(
    "order",
    [
        Order(Picker.CHANCE, Sight.NOTHING, announced=True),
        Order(Picker.ADVERSARY, Sight.NOTHING, announced=False),
        Order(Picker.ALLY, Sight.EVERYTHING, announced=False),
    ],
)
def test_an_order_without_a_definition_is_refused(order, monkeypatch):
    monkeypatch.setitem(checker.ORDERS, "other", order)
    problem = checker.Problem({"model": {"kind": "lcf"}, "items": [{"outcomes": [SURE_FARE]}]})
    with pytest.raises(checker.MalformedError, match="is not defined"):
        problem.policy_value("half", "other")


def many_items(counts, k):
    items = [
        {
            "count": count,
            "outcomes": [
                {"probability": "1/2", "revenue": number + side, "size": 2 * number + side}
                for side in (1, 2)
            ],
        }
        for number, count in enumerate(counts)
    ]
    constraint = {"kind": "budget-and-count", "budget": 10**6, "k": k}
    document = {"model": {"kind": "additive"}, "constraint": constraint, "items": items}
    return checker.Problem(document, checker.WorkMeter(checker.MAX_WORK))


def test_the_estimate_respects_the_constraint():
    assert many_items([1] * 60, k=1).online_value("given") == Fraction(121, 2)
    assert many_items([1000], k=2).prophet().revenue == 4 - Fraction(1002, 2**1000)
    hopeless = many_items([1] * 60, k=30)
    with pytest.raises(checker.TooLargeError, match="raise --max-work"):
        hopeless.prophet()
