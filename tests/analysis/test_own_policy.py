"""A user's policy: its values, its faults, stepping through it, and its certificate."""

import json
import random
from fractions import Fraction
from itertools import count, permutations, product

import numpy
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import prophet_exact as px
from tests.analysis.own_policies import Arbitrary, Patient, literal_values
from tests.support import ALL_SETTINGS, CASES, POLICY_ORDERS, build, documents, invoke

DIE = [px.Outcome("1/6", face) for face in range(1, 7)]
ROLLS = px.Instance(px.Additive(), [px.Item("roll", DIE, count=3)], px.Cardinality(2))


def answering(answer, **attributes):
    return type(
        "Mine", (px.Policy,), {"accept": lambda self, *given: answer(*given), **attributes}
    )()


def certificate(result, folder):
    px.write_certificate(result, folder / "proof.json")
    return json.loads((folder / "proof.json").read_text())


def assert_literal(instance, policy, folder=None):
    lines, expected = literal_values(instance, policy)
    for order in POLICY_ORDERS:
        result = px.policy(instance, policy, order=order)
        assert (result.value, result.guarantee, result.holds) == (expected[order], None, None)
        if order in ("worst", "best"):
            assert lines[tuple(map(instance.names.index, result.arrival))] == result.value
        assert folder is None or px.verify(certificate(result, folder)).valid
    line = max(lines)
    result = px.policy(instance, policy, arrival=[instance.names[one] for one in line])
    assert result.value == lines[line]
    assert folder is None or px.verify(certificate(result, folder)).valid


@pytest.mark.slow
@pytest.mark.parametrize(("model", "constraint"), ALL_SETTINGS)
@settings(max_examples=5)
@given(data=st.data(), seed=st.integers(0, 99), anonymous=st.booleans(), timeless=st.booleans())
def test_every_order_gives_the_literal_value(
    model, constraint, data, seed, anonymous, timeless, tmp_path_factory
):
    instance = build(data.draw(documents(model, constraint, most_items=3)))
    policy = Arbitrary(seed, anonymous=anonymous, timeless=timeless)
    assert_literal(instance, policy, tmp_path_factory.getbasetemp())


@pytest.mark.slow
@pytest.mark.parametrize(("model", "constraint"), ALL_SETTINGS)
@settings(max_examples=3)
@given(data=st.data(), seed=st.integers(0, 99), timeless=st.booleans())
def test_counted_copies_give_the_literal_value(
    model, constraint, data, seed, timeless, tmp_path_factory
):
    document = data.draw(documents(model, constraint, most_items=2, most_outcomes=2))
    first, *others = document["items"]
    copies = [{**first, "count": 2}, {**first, "name": "twin", "count": 2 - len(others)}]
    instance = build({**document, "items": [copies[0], *others, copies[1]]})
    policy = Arbitrary(seed, anonymous=True, timeless=timeless)
    assert_literal(instance, policy, tmp_path_factory.getbasetemp())


class Envious(px.ChoiceModel):
    reads_unoffered = True

    def purchase_probability(self, product, offered, unoffered):
        return 1 / (len(offered) + sum((other.revenue for other in unoffered), Fraction(0)))


class NotFirstTwo(px.Constraint):
    def allows(self, offered):
        return not {0, 1} <= {one.position for one in offered}


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("model", [Envious(), px.Additive()])
def test_with_a_model_and_a_constraint_of_ones_own(model, seed):
    items = [px.Item("coin", [px.Outcome("1/3", 1), px.Outcome("2/3", 4)], count=3)]
    constraint = [NotFirstTwo(), px.Cardinality(1), None][seed % 3]
    assert_literal(px.Instance(model, items, constraint), Arbitrary(seed, anonymous=seed > 2))


class Bundled(px.Policy):
    """The policies without a coin, written from the manual. They read only public values."""

    def __init__(self, name):
        self.name = name

    def prepare(self, instance):
        self.instance, self.additive = instance, isinstance(instance.model, px.Additive)
        self.products = [
            item.product(index, name, instance.names.index(name))
            for item in instance.items
            for name in item.copy_names
            for index, outcome in enumerate(item.outcomes)
            if outcome.probability
        ]
        self.fitting = [one for one in self.products if instance.constraint.allows([one])]
        self.tau = self.threshold(px.prophet(instance))
        self.wanted = {(one.name, one.outcome) for one in self.fitting if self.passes(one)}

    def threshold(self, prophet):
        if self.name == "median":
            return min(one.revenue for one in self.products if self.at_most(one.revenue) >= 0.5)
        budget = getattr(self.instance.constraint, "budget", 1)
        beta = max((one.size / budget for one in self.fitting), default=0)
        divisors = {
            "gamma": 1 + prophet.gamma,
            "cardinality-weak": 3,
            "cardinality-weak-gamma": 2 + prophet.gamma,
            "knapsack": 2 - beta,
            "knapsack-weak": 3 - beta,
            "one-class-weak": 3,
        }
        return prophet.value / divisors.get(self.name, 2)

    def at_most(self, level):
        chances = dict.fromkeys(self.instance.names, 0)
        for one in self.products:
            chances[one.name] += one.probability * (one.revenue <= level)
        return numpy.prod(list(chances.values()))

    def gain_and_idle(self, product):
        if self.additive:
            return product.revenue, 1
        others = {one.name: one for one in self.products if one.name != product.name}
        alone = self.instance.model.purchase_probability(product, [product], list(others.values()))
        return alone * (product.revenue - self.tau), 1 - alone

    def margin(self, product, share):
        gain, idle = self.gain_and_idle(product)
        return gain - share * idle * self.tau

    def price(self, category):
        limit = self.instance.constraint.limits[category]
        terms = [
            (one.probability * gain, one.probability * idle / limit)
            for one in self.products
            if one.category == category
            for gain, idle in [self.gain_and_idle(one)]
        ]
        terms.sort(key=lambda term: (term[1] > 0 or term[0] <= 0, -term[0] / (term[1] or 1)))
        return max(
            sum(gain for gain, _ in terms[:end])
            / (1 + sum((c for _, c in terms[:end]), Fraction()))
            for end in range(len(terms) + 1)
        )

    def accept(self, product, held, time):
        return (product.name, product.outcome) in self.wanted

    def passes(self, product):
        limit, tau = self.instance.constraint, self.tau
        if isinstance(limit, px.Unconstrained):
            excess = sum(one.probability * max(one.revenue - tau, 0) for one in self.products)
            strict = self.name == "median" and excess >= tau
            return self.additive or (product.revenue > tau if strict else product.revenue >= tau)
        if isinstance(limit, px.Cardinality):
            return self.margin(product, Fraction(1, limit.k)) >= 0
        if isinstance(limit, px.Categories):
            total, category = sum(map(self.price, limit.limits)), product.category
            share = self.price(category) / (limit.limits[category] * total) if total else 0
            return self.margin(product, share) >= 0
        if self.name.startswith("one-class"):
            lead = sum(
                one.probability
                * max(self.margin(one, one.size / limit.budget), 0)
                * (1 if 2 * one.size <= limit.budget else -1)
                for one in self.fitting
            )
            if (2 * product.size <= limit.budget) != (lead >= 0):
                return False
        return self.margin(product, product.size / limit.budget) >= 0


@pytest.mark.parametrize("case", CASES)
def test_the_bundled_policies_written_as_ones_own_have_the_published_values(case, monkeypatch):
    monkeypatch.setattr("prophet_exact.policies.answers._MOST_ROUNDS", 1)
    instance = build(CASES[case]["instance"])
    for name, facts in CASES[case]["expected"]["policies"].items():
        for order, value in facts["value"].items() if not name.startswith("split") else ():
            result = px.policy(instance, Bundled(name), order=order, with_prophet=False)
            assert result.value == Fraction(value), (name, order)


def test_the_almighty_adversary_sees_the_draws_and_the_adaptive_one_does_not():
    sure = [px.Item(name, [px.Outcome(1, 1)]) for name in "ab"]
    pair = px.Instance(px.Additive(), sure, px.Cardinality(1))
    first_only = answering(lambda product, held, time: Fraction(1, 2) if time == 0 else 0)
    assert px.policy(pair, first_only, order="adaptive").value == Fraction(1, 2)
    assert px.policy(pair, first_only, order="almighty").value == Fraction(1, 4)


@pytest.mark.slow
def test_a_thousand_identical_items_under_every_order(tmp_path):
    size, low = 1000, Fraction(2, 5)
    outcomes = [px.Outcome(Fraction(1, size**2), size), px.Outcome(1 - Fraction(1, size**2), low)]
    instance = px.Instance(px.Additive(), [px.Item("x", outcomes, count=size)], px.Cardinality(1))
    policy = answering(lambda one, held, time: one.revenue > 1 or Fraction(1, size), anonymous=True)
    high, kept_low = outcomes[0].probability, outcomes[1].probability / size
    nothing = (1 - high - kept_low) ** size
    in_turn = (1 - nothing) * (high * size + kept_low * low) / (high + kept_low)
    no_low = (1 - kept_low) ** size
    for order in POLICY_ORDERS:
        expected = (
            (1 - no_low) * low + (no_low - nothing) * size if order == "almighty" else in_turn
        )
        assert px.policy(instance, policy, order=order).value == expected
    document = certificate(px.policy(instance, policy, order="given"), tmp_path)
    assert len(document["question"]["decisions"]["rows"]) == 2
    assert px.verify(document).valid


def test_it_is_prepared_once_and_asked_only_about_products_that_fit():
    calls = []

    class Noting(px.Policy):
        def prepare(self, instance):
            calls.append(instance)

        def accept(self, product, held, time):
            assert len(held) <= min(time, 1)
            assert [one.position for one in held] != [product.position]
            return True

    assert px.policy(ROLLS, Noting, order="random").value == 7
    assert calls == [ROLLS]


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (lambda: 0.5, "returned a float"),
        (lambda: 1.0, "returned a float"),
        (lambda: numpy.float64(1), "returned a float64"),
        (lambda: None, "returned nothing"),
        (lambda: "1/2", "returned a str"),
        (lambda: sympy.sqrt(2) / 2, "returned a Mul"),
        (lambda: Fraction(3, 2), "returned 3/2, which is outside 0 to 1"),
        (lambda: -1, "returned -1, which is outside"),
        (lambda: 1 // 0, r"raised ZeroDivisionError on line \d+"),
        (lambda: exit(0), "raised SystemExit"),
        (lambda turns=count(): next(turns) == 0, "gave two answers, True and False"),  # noqa: B008
        (lambda dice=random.Random(1): dice.random() < 0.8, "gave two answers"),  # noqa: B008
    ],
)
def test_a_bad_answer_names_the_situation(answer, message):
    def accept(product, held, time):
        is_odd = (time, product.revenue, [one.revenue for one in held]) == (2, 5, [6])
        return answer() if is_odd else time == 0

    place = r"offered 'roll#3' \(outcome 5, revenue 5\) at time 2, holding 'roll#1' \(outcome 6"
    with pytest.raises(px.InputError, match=f"{place}.*Mine.accept {message}"):
        px.policy(ROLLS, answering(accept), order="given")


def test_a_policy_that_remembers_earlier_questions_is_refused():
    class Secretary(px.Policy):
        best = 0

        def accept(self, product, held, time):
            is_record, self.best = product.revenue > self.best, max(self.best, product.revenue)
            return is_record

    with pytest.raises(px.InputError, match="two answers"):
        px.policy(ROLLS, Secretary())


@pytest.mark.parametrize("yes", [numpy.True_, sympy.true, 1, numpy.int64(1), sympy.Integer(1)])
def test_other_libraries_ways_to_say_yes(yes):
    assert px.policy(ROLLS, answering(lambda *_: yes), order="given").value == 7


@pytest.mark.parametrize("hidden", ["name", "position"])
def test_an_anonymous_policy_reads_no_name_or_position(hidden):
    policy = answering(lambda one, held, time: bool(getattr(one, hidden, 0)), anonymous=True)
    with pytest.raises(px.InputError, match=f"cannot read a product's {hidden}"):
        px.policy(ROLLS, policy)


def test_stepping_through_it():
    strategy = px.policy(ROLLS, answering(lambda one, held, time: one.revenue / 6)).strategy
    assert strategy.chance("roll#2", 2, {"roll#1": 0}) == Fraction(1, 2)
    assert strategy.chance("roll#3", 5, {"roll#1": 0, "roll#2": 0}) == 0
    assert [strategy.accepts("roll#1", 2, draw=draw) for draw in (0.49, "1/2")] == [True, False]
    run = strategy.start()
    with pytest.raises(px.InputError, match="at the chance 1/2; give the item's draw"):
        run.offer("roll#3", 2)
    assert (run.offer("roll#3", 2, draw=0), run.offer("roll#1", 5)) == (True, True)
    assert (run.offer("roll#2", 5), run.held, run.revenue) == (False, {"roll#1": 5, "roll#3": 2}, 9)


@pytest.mark.parametrize("seed", range(3))
def test_the_almighty_orders_earn_the_almighty_value(seed):
    wines, total = px.example("mnl"), 0
    result = px.policy(wines, Arbitrary(seed, chances=(0, 1, 1)))

    def earned(line, realisation):
        run = result.strategy.start()
        for name in line:
            run.offer(name, realisation[name])
        return run.revenue

    for outcomes in product(*(enumerate(item.outcomes) for item in wines.items)):
        realisation = {name: index for name, (index, _) in zip(wines.names, outcomes, strict=True)}
        least = earned(result.strategy.almighty_order(realisation), realisation)
        assert least == min(earned(line, realisation) for line in permutations(wines.names))
        total += least * numpy.prod([outcome.probability for _, outcome in outcomes])
    assert total == result.value


def test_a_strategy_outlives_the_next_use_of_its_object():
    policy = Patient()
    first = px.policy(ROLLS, policy, order="given").strategy
    px.policy(px.Instance(px.Additive(), [px.Item("x", [px.Outcome(1, 100)])]), policy)
    assert policy.bar == 50
    assert first.accepts("roll#3", 5, time=0)


def test_a_changed_or_missing_decision_does_not_pass(tmp_path):
    document = certificate(px.policy(ROLLS, Patient(), order="given"), tmp_path)
    rows = document["question"]["decisions"]["rows"]
    assert "any code" in " ".join(px.verify(document).unchecked)
    for index in (0, 5, len(rows) - 1):
        row, others = rows[index], rows[:index] + rows[index + 1 :]

        def verdict(*changed, others=others):
            decisions = {"known_as": None, "rows": [*others, *changed]}
            return px.verify(
                {**document, "question": {**document["question"], "decisions": decisions}}
            )

        with pytest.raises(px.InputError, match="has no row for"):
            verdict()
        with pytest.raises(px.InputError, match="later than the row before"):
            verdict(row, row)
        with pytest.raises(px.InputError, match="at most 1"):
            verdict({**row, "chance": "3/2"})
        if row["chance"] == "1":
            assert not verdict({**row, "chance": "99/100"}).valid


def test_on_the_command_line(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = (
        "import prophet_exact as px\nclass Keen(px.Policy):\n    def accept(self, *_): return True"
    )
    (tmp_path / "rules.py").write_text(source)
    arguments = ("policy", "-", "--name", "rules.py:Keen")
    done = invoke(*arguments, "--json", "--certificate", "proof.json", stdin=px.to_json(ROLLS))
    record = json.loads(done.stdout)
    assert (record["name"], record["order"], record["guarantee"]) == ("Keen", "almighty", None)
    assert Fraction(record["value"]) == Fraction(21, 2) - Fraction(119, 24)
    (tmp_path / "rules.py").unlink()
    assert invoke("verify", "proof.json").exit_code == 0
    (tmp_path / "rules.py").write_text(source)
    assert "policy Keen" in invoke(*arguments, stdin=px.to_json(ROLLS)).stdout
    for flags in (
        "--explain",
        "--best-threshold",
        "--samples 9",
        "--threshold 1",
        "--tolerance 1%",
    ):
        done = invoke(*arguments, *flags.split(), stdin=px.to_json(ROLLS))
        assert (done.exit_code, "bundled policy" in done.stderr) == (2, True)
