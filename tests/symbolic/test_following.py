"""Whatever Python a model uses, its verdict is right or unknown."""

import enum
import functools
import math
import numbers
from contextlib import suppress
from fractions import Fraction

import pytest

from prophet_exact import ChoiceModel, InputError, Parameter, sqrt
from prophet_exact.symbolic.conditions import replay
from tests.symbolic.models import NEEDLE, crowded_if, logit, model, on_two, reasons, statuses


def caught(read):
    def is_special(one):
        try:
            return read(one)
        except BaseException:
            return False

    return is_special


def converted(number):
    """The number as a Fraction. On a symbol, every release of Python raises TypeError here.

    With one argument, Python 3.14 and later ask for `as_integer_ratio`, which a symbol refuses.
    """
    return Fraction(number, 1)


def suppressed(one):
    with suppress(TypeError):
        return converted(one.q) == NEEDLE
    return False


def returned_in_finally(one):
    special = False
    try:
        special = converted(one.q) == NEEDLE
    finally:
        return special  # noqa: B012


def matched(one):
    match one.q:
        case Fraction():
            return one.q == NEEDLE
    return False


@functools.singledispatch
def dispatched(value):
    return False


dispatched.register(Fraction, lambda value: value == NEEDLE)


def is_needle(value):
    return isinstance(value, numbers.Rational) and value == NEEDLE


def test_the_needle_is_found_where_the_code_can_be_followed():
    assert statuses(on_two(crowded_if(lambda one: one.q == NEEDLE)))[0] == "r"
    assert statuses(on_two(crowded_if(lambda one: False))) == "ppppp"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("is_special", "reason"),
    [
        (caught(lambda one: converted(one.q) == NEEDLE), "raises TypeError on symbols"),
        (suppressed, "raises TypeError on symbols"),
        (returned_in_finally, "raises TypeError on symbols"),
        (lambda one: converted(one.q) == NEEDLE, "TypeError"),
        (caught(lambda one: Fraction(one.q) == NEEDLE), "cannot be followed on symbols"),
        (lambda one: isinstance(one.q, Fraction) and one.q == NEEDLE, "another way"),
        (lambda one: type(one.q) is Fraction and one.q == NEEDLE, "another way"),
        (lambda one: is_needle(0) or is_needle(one.q), "another way"),
        (lambda one: isinstance(one.q, Fraction) & (one.q == NEEDLE), "another way"),
        (lambda one: hasattr(one.q, "_numerator") and one.q == NEEDLE, "another way"),
        (matched, "another way"),
        (lambda one: dispatched(one.q), "of functools.py"),
        (lambda one: str(one.q) == "123/4567", "the text of a number"),
        (lambda one: f"{one.q}".endswith("/4567"), "the text of a number"),
        (caught(lambda one: one.q.denominator == 4567), "denominator"),
        (caught(lambda one: round(one.q * 10**9) == 7), "rounding"),
        (caught(lambda one: divmod(one.q, 1)[1] == NEEDLE), "rounding"),
        (caught(lambda one: one.q in {NEEDLE}), "key"),
        (caught(lambda one: one.q == 0.123456), "float"),
        (caught(lambda one: math.exp(one.q) == 1.2345), "px.exp"),
    ],
)
def test_what_cannot_be_followed_is_never_proved(is_special, reason):
    result = on_two(crowded_if(is_special))
    assert statuses(result) == "uuuuu"
    assert reason in reasons(result)


def test_a_type_that_enters_the_arithmetic_without_a_branch():
    result = on_two(logit(lambda one: one.q * (1 + isinstance(one.q, Fraction))))
    assert statuses(result) == "uuuuu"
    assert "other values" in reasons(result)


def test_a_type_test_on_a_path_with_no_rational_point_blocks_a_proof():
    result = on_two(crowded_if(lambda one: 2 * one.q**2 == 1 and isinstance(one.q, Fraction)))
    assert statuses(result) == "uuuuu"
    assert "no fractions were found" in reasons(result)


def test_a_type_test_that_changes_nothing_is_followed():
    assert statuses(on_two(crowded_if(lambda one: isinstance(one.q, float)))) == "ppppp"


def test_a_violation_that_tells_types_apart_hides_nothing():
    def excluded_on_symbols(self, product):
        return "no" if product.q == NEEDLE and not isinstance(product.q, Fraction) else None

    def excluded_by_text(self, product):
        return "no" if product.q == NEEDLE and str(product.q) != "123/4567" else None

    for violation in (excluded_on_symbols, excluded_by_text):
        mine = crowded_if(lambda one: one.q == NEEDLE, violation=violation)
        assert statuses(on_two(mine)) == "uuuuu"


def test_a_violation_may_name_a_number_in_its_message():
    def violation(self, product):
        return f"q is {product.q}" if product.q == NEEDLE else None

    mine = crowded_if(lambda one: one.q == NEEDLE, violation=violation)
    assert statuses(on_two(mine)) == "ppppp"


def test_a_swallowed_error_hides_neither_a_broken_condition_nor_a_fault():
    def overload(one, offered, rest):
        try:
            return Fraction(one.q, len(offered) ** 2 + sum(other.q for other in offered))
        except Exception:
            return 0

    assert statuses(on_two(model(overload))) == "rurrr"
    with pytest.raises(InputError, match="does not give probabilities"):
        on_two(model(lambda one, *_: caught(lambda one: Fraction(3 * one.q))(one)))


def test_an_exception_that_fractions_raise_too_is_followed():
    def formula(one, offered, rest):
        try:
            return one.q / sum(other.q for other in offered)
        except ZeroDivisionError:
            return 0

    assert statuses(on_two(model(formula))) == "ppppp"


@pytest.mark.slow
def test_roots_of_two_explorations_stay_apart():
    def formula(one, offered, rest):
        return one.q / 4 if all(other.q <= one.q for other in offered) else 0

    mine = model(formula, violation=lambda self, one: "large" if sqrt(4 * one.q) > 1 else None)
    assert statuses(on_two(mine)) == "pprrr"


def test_a_read_of_an_unoffered_outcome_is_solved_where_no_sample_shows_it(monkeypatch):
    monkeypatch.setattr("prophet_exact.symbolic.conditions.verdicts.probe", lambda *_: {})
    monkeypatch.setattr(
        "prophet_exact.symbolic.conditions.verdicts.seeded_violations", lambda *_: {}
    )

    def formula(one, offered, rest):
        return Fraction(1, 3 + any(other.q * other.revenue == NEEDLE for other in rest))

    assert statuses(on_two(model(formula, reads_unoffered=True)))[1] == "r"


def test_paths_are_replayed_at_small_and_large_points_whole_and_not(monkeypatch):
    monkeypatch.delattr("os.fork")
    seen, difference = [], replay.Replays._difference

    def noting(self, path, point):
        if point.get("q_1") == point.get("q_2"):
            seen.append(point["q_1"])
        return difference(self, path, point)

    def formula(one, offered, rest):
        return Fraction(1, 3 + all(other.q == one.q for other in offered))

    monkeypatch.setattr(replay.Replays, "_difference", noting)
    on_two(model(formula, outcome_parameters=[Parameter("q")]))
    kinds = {(value > 10, value.denominator == 1) for value in seen if value}
    assert len(kinds) == 4


def test_the_seeded_instances_have_the_last_word(monkeypatch):
    monkeypatch.setattr(replay.Replays, "check", lambda *_: None)
    monkeypatch.setattr("prophet_exact.symbolic.conditions.verdicts.probe", lambda *_: {})
    result = on_two(crowded_if(lambda one: isinstance(one.q, Fraction)))
    assert statuses(result)[:2] == "ru"
    assert "a seeded instance breaks" in reasons(result)


def test_endless_comparisons_are_unknown(monkeypatch):
    def weight(one):
        steps = 1
        while steps * one.q < 1 and one.q > 0:
            steps += 1
        return Fraction(1, steps)

    monkeypatch.setattr("prophet_exact.symbolic.algebra.paths._MOST_DECISIONS", 10)
    result = on_two(logit(weight))
    assert statuses(result) == "uuuuu"
    assert "comparisons" in reasons(result)


BOOSTS = {"kettle": 2}


class Goods(enum.Enum):
    kettle = 1


@functools.cache
def special_names():
    return frozenset(["kettle"])


@pytest.mark.slow
@pytest.mark.parametrize(
    "is_special",
    [
        lambda one: one.name == "kettle",
        lambda one: BOOSTS[one.name] == 2,
        lambda one: BOOSTS.get(one.name),
        lambda one: {"kettle": 1}.get(one.name),
        lambda one: dict(kettle=1).get(one.name),  # noqa: C408
        lambda one: one.name in {"kettle", "lamp"},
        lambda one: one.name in special_names(),
        lambda one: one.name in {str(number) for number in range(70, 80)},
        lambda one: one.name in {goods.name for goods in Goods},
        lambda one: (one.name, 1) in {("kettle", 1)},
        lambda one: Fraction(one.q) and BOOSTS[one.name],
        caught(lambda one: one.name.startswith("premium")),
        caught(lambda one: int(one.name) > 9),
        caught(lambda one: len(one.name) > 9),
        caught(lambda one: "-" in one.name),
        caught(lambda one: f"{one.name:>3}" == " tv"),
        lambda one: isinstance(one.name, str) and one.name == "kettle",
        lambda one: one.outcome == 7,
        caught(lambda one: one.outcome % 9 == 8),
        caught(lambda one: one.outcome in {7}),
    ],
)
def test_a_model_about_real_products_is_unknown_and_never_blamed(is_special):
    assert statuses(on_two(crowded_if(is_special))) == "uuuuu"


def test_a_table_of_names_gets_the_advice_to_use_an_instance():
    assert "--instance" in reasons(on_two(logit(lambda one: BOOSTS[one.name] * one.q)))


def test_a_dictionary_or_a_set_of_the_offered_names_is_followed():
    def formula(one, offered, rest):
        weights = {other.name: other.q for other in offered}
        rivals = {other.name for other in offered} - {one.name}
        return weights[one.name] / (1 + one.q + sum(weights[name] for name in rivals))

    assert statuses(on_two(model(formula))) == "ppppp"


def test_a_comparison_with_infinity_is_followed():
    def weight(one):
        return min(math.inf, one.q) if -math.inf < one.q != math.inf else 0.5

    assert statuses(on_two(logit(weight))) == "ppppp"


@functools.cache
def squared(value):
    return value * value


class Discounted(ChoiceModel):
    model_parameters = (Parameter("decay", high=1),)
    outcome_parameters = (Parameter("q"),)

    def purchase_probability(self, product, offered, unoffered):
        return self.weight(product) / (1 + sum(map(self.weight, offered)))

    def weight(self, product):
        return product.q * self.discount(product.position)


class CachedMethod(Discounted):
    @functools.lru_cache  # noqa: B019
    def discount(self, position):
        return self.decay**position


class CachedByNumber(Discounted):
    def discount(self, position):
        return squared(self.decay)


class CachedProperty(Discounted):
    @functools.cached_property
    def floor(self):
        return max(self.decay, Fraction(1, 2))

    def discount(self, position):
        return self.floor


class OwnMemo(Discounted):
    def discount(self, position):
        if not hasattr(self, "memo"):
            self.memo = {}
        if position not in self.memo:
            self.memo[position] = self.decay**position
        return self.memo[position]


@pytest.mark.parametrize("kind", [CachedMethod, CachedByNumber, CachedProperty, OwnMemo])
def test_a_cache_is_followed(kind):
    assert statuses(on_two(kind)) == "ppppp"


@pytest.mark.parametrize("can_fork", [True, False])
def test_a_decision_cached_on_one_path_does_not_leak_into_another(can_fork, monkeypatch):
    memo = {}

    class Leaky(Discounted):
        def purchase_probability(self, product, offered, unoffered):
            if 0 not in memo:
                memo[0] = self.decay != NEEDLE
            return Fraction(1 if memo[0] else len(offered), 4)

    if not can_fork:
        monkeypatch.delattr("os.fork")
    assert statuses(on_two(Leaky))[0] == "r"
    assert memo == {}


def test_a_model_whose_answers_depend_on_earlier_calls_is_unknown():
    first_seen, calls = {}, []

    def remembered(one):
        return first_seen.setdefault(one.position, one.q)

    def tiring(one):
        calls.append(None)
        return one.q if len(calls) < 10**6 else 0 * one.q

    for weight in (remembered, tiring):
        result = on_two(logit(weight))
        assert statuses(result) == "uuuuu"
        assert "keeps state" in reasons(result)


def test_condition_1_needs_no_solver_where_no_unoffered_outcome_is_read(monkeypatch):
    unsure = ("unknown", "too hard", None)
    monkeypatch.setattr(
        "prophet_exact.symbolic.solvers.obligations.Obligation.decide", lambda *_: unsure
    )

    def counting(one, offered, rest):
        return one.q / (2 + sum(other.position for other in rest))

    def peeking(one, offered, rest):
        return one.q / (2 + sum(other.q == NEEDLE for other in rest))

    assert statuses(on_two(model(counting)))[1] == "p"
    assert statuses(on_two(model(peeking)))[1] == "u"
