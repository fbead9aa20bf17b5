"""The distribution of the revenue equals the one that literal enumeration gives."""

from collections import Counter
from dataclasses import FrozenInstanceError, replace
from fractions import Fraction
from math import comb
from random import Random

import pytest

import prophet_exact as px
from prophet_exact.engines import offline
from prophet_exact.engines.distribution import hindsight
from prophet_exact.problem.limits import Meter
from tests.analysis.literal_laws import Literal
from tests.analysis.own_policies import Arbitrary
from tests.analysis.test_own_classes import AtMostTwo, Crowded, DeclaredEnvious, Logit
from tests.engines.markets import affordable_answers, tied_document
from tests.recipes.budget_and_count import BudgetAndCount
from tests.support import ALL_POLICIES_FOR, ALL_SETTINGS, ONLINE_ORDERS, POLICY_ORDERS, build

SEEDS = range(6)
COUNTS = [(2, 1, 1), (1, 1, 1), (1, 2), (3,), (1, 1, 1, 1), (2, 2)]
#: One seed of each setting runs with the quick tests, and the others with the slow ones.
every_setting = pytest.mark.parametrize(
    ("model", "constraint", "seed"),
    [
        pytest.param(*setting, seed, marks=() if seed == index % 5 else pytest.mark.slow)
        for index, setting in enumerate(ALL_SETTINGS)
        for seed in SEEDS
    ],
)


def tied(model, constraint, seed, counts=None, outcomes=2):
    counts = counts or Random(f"{model} {constraint} {seed}").choice(COUNTS)
    capacity = 1 + seed % 2 if constraint == "cardinality" else None
    numbers = "0 1 1 2 2 3"
    return build(tied_document(model, constraint, seed, counts, numbers, outcomes, capacity))


def questions(instance, orders, seed):
    names = Random(seed).sample(instance.names, len(instance.names))
    return [*({"order": order} for order in orders), {"arrival": names}]


def assert_literal(result, literal, *sides):
    law = px.distribution(result)
    outcomes, kept = literal.summary(*sides)
    assert (law.outcomes, law.kept) == (outcomes, kept)
    assert law.variance == sum(chance * (value - law.mean) ** 2 for value, chance in outcomes)


def check_online(instance, seed):
    literal = Literal(instance)
    for question in questions(instance, ONLINE_ORDERS, seed):
        result = px.online(instance, with_prophet=False, **question)
        assert_literal(result, literal, (1, literal.seller(result, None)))


def check_threshold(instance, name, seed, **keywords):
    literal = Literal(instance)

    def side(result, branch):
        def accept(offer, held, time):
            return result.strategy.accepts(offer.name, offer.outcome, branch=branch)

        return literal.seller(result, accept)

    for question in questions(instance, POLICY_ORDERS, seed):
        result = px.policy(instance, name, **question, **keywords)
        coin = [rule.chance for rule in result.strategy._task.rules]
        sides = ((chance, side(result, branch)) for branch, chance in enumerate(coin))
        assert_literal(result, literal, *sides)


def check_own(instance, seed):
    literal = Literal(instance)
    policy = Arbitrary(seed, anonymous=seed % 2 == 0, timeless=seed % 3 == 0)
    for question in questions(instance, POLICY_ORDERS, seed):
        result = px.policy(instance, policy, with_prophet=False, **question)
        assert_literal(result, literal, (1, literal.seller(result, policy.accept, policy.chances)))


def check_hindsight_methods(instance, seed):
    literal = Literal(instance)
    market, draw = literal.market, Random(seed)
    usable = [offer for offer in market.products() if offer in market.usable]
    passing = frozenset(offer for offer in usable if draw.random() < 0.8)
    for task, ends in [
        (hindsight.HindsightTask(market, market.usable), literal.prophet()),
        (
            hindsight.HindsightTask(market, passing, forced=True),
            literal.almighty(lambda offer, held, time: offer in passing),
        ),
    ]:
        kept = Counter()
        for (_, held), chance in ends.items():
            kept.update(dict.fromkeys(held, chance))
        for name, law in affordable_answers(hindsight.METHODS, task, 10**7).items():
            assert tuple(sorted(law.masses.items())) == literal.summary((1, ends))[0], name
            assert +Counter(law.kept) == kept, name
    assert_literal(px.prophet(instance), literal, (1, literal.prophet()))


@every_setting
def test_the_online_optimum(model, constraint, seed):
    check_online(tied(model, constraint, seed), seed)


@every_setting
def test_threshold_policies(model, constraint, seed):
    names = ALL_POLICIES_FOR[constraint]
    name = "split" if "split" in names and seed % 2 else Random(seed).choice(names)
    check_threshold(tied(model, constraint, seed), name, seed, threshold=[None, 0, 1][seed % 3])


@every_setting
def test_a_users_policy_with_chances(model, constraint, seed):
    check_own(tied(model, constraint, seed, counts=COUNTS[1 + seed % 3]), seed)


@every_setting
def test_every_method_for_the_prophet_and_the_almighty_adversary(model, constraint, seed):
    check_hindsight_methods(tied(model, constraint, seed, outcomes=2 + seed % 2), seed)


@pytest.mark.parametrize(
    ("model", "constraint"),
    [
        (Logit(1), px.Cardinality(2)),
        (Crowded(1), px.Knapsack(4)),
        (DeclaredEnvious(1), px.Cardinality(2)),
        (DeclaredEnvious(1), px.Unconstrained()),
        (px.MNL(1), AtMostTwo()),
        (px.MNL(1), BudgetAndCount(4, 2)),
    ],
)
@pytest.mark.parametrize("seed", [pytest.param(0, marks=pytest.mark.slow), 1])
def test_users_models_and_constraints(model, constraint, seed):
    instance = px.Instance(model, tied("mnl", "knapsack", seed, (1, 2)).items, constraint)
    check_hindsight_methods(instance, seed)
    check_online(instance, seed)
    check_own(instance, seed)
    if isinstance(constraint, px.Unconstrained):
        check_threshold(instance, "half", seed)
    elif isinstance(constraint, px.Knapsack):
        check_threshold(instance, "split", seed)
    elif isinstance(model, Logit):
        check_threshold(instance, "cardinality", seed, threshold=Fraction(seed, 2))


@every_setting
def test_every_offline_method_follows_the_tie_rule(model, constraint, seed):
    literal = Literal(tied(model, constraint, seed, counts=(1, 3, 1, 1), outcomes=1))
    [(_, realisation)] = literal.realisations()
    best = literal.best_set(realisation)
    task = offline.OfflineTask(literal.market, realisation, breaks_ties=True)
    for name, optimum in affordable_answers(offline.METHODS, task).items():
        assert optimum.offered == best, name
    assert hindsight.prophet_set(literal.market, realisation, Meter()).offered == best


def test_threshold_policies_keep_an_item_that_earns_nothing_and_the_prophet_leaves_it():
    items = [px.Item("dud", [px.Outcome(1, 0)]), px.Item("gem", [px.Outcome(1, 3)])]
    instance = px.Instance(px.Additive(), items)
    assert px.distribution(px.prophet(instance)).kept == {"dud": 0, "gem": 1}
    assert px.distribution(px.policy(instance, "half", threshold=0)).kept == {"dud": 1, "gem": 1}


def dice(count, k, faces=6):
    die = [px.Outcome(Fraction(1, faces), face) for face in range(1, faces + 1)]
    return px.Instance(px.Additive(), [px.Item("roll", die, count=count)], px.Cardinality(k))


def test_the_adaptive_adversary_sends_the_first_item_that_attains_the_value():
    sure = px.Item("sure", [px.Outcome(1, 2)])
    risky = px.Item("risky", [px.Outcome("1/2", 1), px.Outcome("1/2", 3)])
    for items in ([sure, risky], [risky, sure]):
        instance = px.Instance(px.Additive(), items, px.Cardinality(1))
        law = px.distribution(px.policy(instance, "cardinality", threshold=0, order="adaptive"))
        assert law.kept == {items[0].name: 1, items[1].name: 0}


def test_a_hundred_additive_items_are_in_reach():
    draw = Random(0)
    items = [
        px.Item(f"i{index}", [px.Outcome("1/3", draw.randint(0, 9)) for _ in range(3)])
        for index in range(100)
    ]
    instance, limits = px.Instance(px.Additive(), items, px.Cardinality(3)), px.Limits(work=10**6)
    policies = [px.policy(instance, "cardinality", order=order) for order in ("given", "almighty")]
    for result in (px.prophet(instance), px.online(instance), *policies):
        law = px.distribution(result, limits=limits)
        assert sum(revenue * chance for revenue, chance in law.outcomes) == result.value
        assert 2 < sum(law.kept.values()) <= 3


def test_quantiles():
    law = px.distribution(px.prophet(dice(1, 1, faces=4)))
    levels = [0, "1/4", "0.2500001", 0.5, "75%", Fraction(76, 100), 1]
    assert [law.quantile(level) for level in levels] == [1, 1, 2, 2, 3, 4, 4]
    for level in (-1, "1.01", "half", True, None, 1 / 3):
        with pytest.raises(px.InputError, match=r"^q: "):
            law.quantile(level)
    with pytest.raises(FrozenInstanceError):
        law.mean = 0


def test_a_mean_that_differs_from_the_value_is_an_error():
    result = px.online(dice(2, 1))
    with pytest.raises(RuntimeError, match="the mean 17/4, but the result's value is 4"):
        px.distribution(replace(result, value=Fraction(4)))


def test_only_an_exact_result_of_one_seller_has_a_distribution():
    instance = px.example("mnl")
    certification = px.certify(instance)
    for other, cause in [
        (px.prophet(instance, tolerance="1/10"), "without tolerance="),
        (px.online(instance, tolerance="1/10"), "without tolerance="),
        (px.prophet(instance, samples=50), "and samples="),
        (certification, r"pass its \.prophet"),
        (instance, "not Instance"),
    ]:
        with pytest.raises(px.InputError, match=cause):
            px.distribution(other)
    for part in (certification.prophet, certification.online, *certification.policies):
        assert px.distribution(part).mean == part.value


def test_a_hopeless_size_is_refused_at_once():
    items = [
        px.Item(f"i{index}", [px.Outcome("1/2", 0), px.Outcome("1/2", 2**index)])
        for index in range(60)
    ]
    free = px.Instance(px.Additive(), items)
    coin = Arbitrary(0, anonymous=True, timeless=True, chances=[Fraction(1, 2)])
    reports = []
    limits = px.Limits(progress=lambda *report: reports.append(report))
    for result in (
        px.prophet(free),
        px.online(free),
        px.policy(free, "half", threshold=0),
        px.policy(dice(30, 1, faces=2), coin),
    ):
        with pytest.raises(px.TooLargeError, match=r"distribution .* needs (about|over)"):
            px.distribution(result, limits=limits)
    assert all(done <= 200_000 for _, done, _ in reports)


def test_a_seller_who_reaches_few_states_is_not_refused_for_the_many_feasible_sets():
    items = [
        px.Item(f"i{index}", [px.Outcome("1/2", 2**index + 1), px.Outcome("1/2", 2**index)])
        for index in range(60)
    ]
    instance = px.Instance(px.Additive(), items, px.Cardinality(8))
    law = px.distribution(px.policy(instance, "cardinality", threshold=0, order="given"))
    assert dict(law.outcomes) == {255 + ups: Fraction(comb(8, ups), 256) for ups in range(9)}
    assert list(law.kept.values()) == [1] * 8 + [0] * 52


def test_a_distribution_asks_a_policy_nothing_new_that_a_certificate_would_hold(tmp_path):
    instance = tied("mnl", "cardinality", 1, counts=(2, 1))
    for order in POLICY_ORDERS:
        result = px.policy(instance, Arbitrary(0, anonymous=True), order=order)
        px.write_certificate(result, tmp_path / "before.json")
        px.distribution(result)
        px.write_certificate(result, tmp_path / "after.json")
        assert (tmp_path / "before.json").read_text() == (tmp_path / "after.json").read_text()
