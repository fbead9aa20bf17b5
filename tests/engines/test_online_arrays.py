"""The array method against induction over held sets, with each of its shortcuts forced on."""

import random
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from benchmarks.workload import workload
from prophet_exact import (
    MNL,
    Cardinality,
    Instance,
    Item,
    Knapsack,
    Limits,
    Outcome,
    TooLargeError,
    online,
)
from prophet_exact.engines.arrival.game import TotalsGame
from prophet_exact.engines.arrival.induction import Schedule, induct
from prophet_exact.engines.arrival.orders import SET_INDUCTION, TOTALS_INDUCTION
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.online import floats, horizon, layers, plan, value_bounds
from prophet_exact.engines.online.arrays import ARRAY_INDUCTION, make_plan
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import GIVEN
from tests.engines.arrival_support import PALETTES, drawn, task_of, value_by
from tests.support import ALL_CONSTRAINTS


@pytest.fixture
def every_shortcut(monkeypatch):
    """Upper bounds from the start, so coarse that guesses fail, and the routes for large sizes."""
    monkeypatch.setattr(floats, "_CELLS_PER_STATE", 10**9)
    monkeypatch.setattr(floats, "_FIRST_SPACING", 1 / 3)
    monkeypatch.setattr(floats, "_MOST_CELLS_IN_ALL", 4_000)
    monkeypatch.setattr(floats, "_LOOSENESS", 1e-3)
    monkeypatch.setattr(horizon, "_BLOCK_OPTIONS", 64)
    monkeypatch.setattr(layers, "_FEW_OPTIONS", 200)
    monkeypatch.setattr(plan, "_MOST_BINS", 0)


@pytest.mark.slow
@pytest.mark.parametrize("palette", PALETTES)
@pytest.mark.parametrize("constraint", ALL_CONSTRAINTS)
def test_equals_the_general_method(palette, constraint, request):
    tasks = [task_of(drawn(seed, palette, constraint, 6)) for seed in range(8)]
    expected = [value_by(SET_INDUCTION, task) for task in tasks]
    with np.errstate(all="raise"):
        assert [value_by(TOTALS_INDUCTION, task) for task in tasks] == expected
        assert [value_by(ARRAY_INDUCTION, task) for task in tasks] == expected
        request.getfixturevalue("every_shortcut")
        assert [value_by(ARRAY_INDUCTION, task) for task in tasks] == expected


@pytest.mark.parametrize("constraint", ALL_CONSTRAINTS)
@pytest.mark.usefixtures("every_shortcut")
def test_many_items_rich_in_ties(constraint):
    for seed in range(4):
        task = task_of(drawn(seed, "ties", constraint, 9, counts=(1, 1, 4)))
        assert value_by(ARRAY_INDUCTION, task) == value_by(TOTALS_INDUCTION, task)


@pytest.mark.parametrize("palette", ["ties", "decimals", "wide"])
@pytest.mark.parametrize("constraint", ALL_CONSTRAINTS)
@pytest.mark.usefixtures("every_shortcut")
def test_no_upper_bound_is_below_the_value(palette, constraint):
    for seed in range(6):
        task = task_of(drawn(seed, palette, constraint, 6))
        scaled, market = task.scaled, task.market
        start = scaled.totals(())
        laid_out = horizon.Horizon(scaled, market.outcomes, start)
        bounds = value_bounds.ValueBounds(laid_out, 1 / 3)
        bounds.fill(Meter())
        game, schedule = TotalsGame(task, scaled), Schedule(6, range(6))
        for seen, values in sorted(induct(game, schedule, Meter(), 0, [(0, *start)]).items())[1:]:
            states = laid_out.packed(state[1:] for state in values)
            above = bounds.upper_bounds(seen.bit_count() - 1, states).tolist()
            for bound, value in zip(above, values.values(), strict=True):
                assert Fraction(bound) * scaled.unit >= value


@pytest.mark.parametrize("digits", [17, 40, 400])
@pytest.mark.parametrize("sign", [-1, 0, 1])
def test_a_lead_below_float_precision_decides(digits, sign):
    sure = 1 + Fraction(sign, 10**digits)
    items = [
        Item("sure", [Outcome(1, sure, attraction=1)]),
        Item("gamble", [Outcome("1/3", 3, attraction=1), Outcome("2/3", 0, attraction=1)]),
    ]
    task = ArrivalTask(Market(Instance(MNL(0), items, Cardinality(1))), GIVEN)
    assert value_by(ARRAY_INDUCTION, task) == max(sure, 1)


@pytest.mark.parametrize("dwarfed", [False, True])
def test_rounding_that_points_the_wrong_way_does_not_decide(dwarfed):
    """A vast revenue pushes the others down among the subnormal floats."""
    for seed in range(30):
        draw = random.Random(seed)
        gamble = [Outcome("1/7", draw.randint(1, 99), attraction=1) for _ in range(7)]
        mean = Fraction(sum(outcome.revenue for outcome in gamble), 7)
        if dwarfed:
            rare = Fraction(1, 10**800)
            gamble[0] = Outcome(Fraction(1, 7) - rare, gamble[0].revenue, attraction=1)
            gamble.append(Outcome(rare, 10**320, attraction=1))
        sure = Outcome(1, mean + Fraction(draw.choice([-1, 1]), 10**30), attraction=1)
        instance = Instance(MNL(0), [Item("sure", [sure]), Item("gamble", gamble)], Cardinality(1))
        task = ArrivalTask(Market(instance), GIVEN)
        assert value_by(ARRAY_INDUCTION, task) == value_by(SET_INDUCTION, task)


def test_a_chance_that_underflows_still_counts():
    rare = Fraction(1, 10**400)
    items = [
        Item("sure", [Outcome(1, 1, attraction=1)]),
        Item("rare", [Outcome(rare, 2 / rare, attraction=1), Outcome(1 - rare, 0, attraction=1)]),
    ]
    task = ArrivalTask(Market(Instance(MNL(0), items, Cardinality(1))), GIVEN)
    assert value_by(ARRAY_INDUCTION, task) == 2


@pytest.mark.parametrize(
    ("items", "constraint", "decimals"), [(9, None, 0), (8, None, 2), (9, Knapsack(25), 3)]
)
def test_the_workload_takes_the_arrays(items, constraint, decimals):
    instance = workload(items, constraint, decimals=decimals)
    result = online(instance, with_prophet=False)
    assert result.method == ARRAY_INDUCTION.name
    assert result.value == value_by(TOTALS_INDUCTION, ArrivalTask(Market(instance), GIVEN))


def test_upper_bounds_keep_a_long_sale_within_a_little_work():
    result = online(workload(200, Cardinality(3)), with_prophet=False, limits=Limits(work=400_000))
    assert result.value > online(workload(28, Cardinality(3)), with_prophet=False).value


@pytest.mark.parametrize(
    ("limits", "cause"), [(Limits(work=10**6), "needs over"), (Limits(memory=2**26), "64 MiB")]
)
def test_a_hopeless_size_is_foreseen(limits, cause):
    with pytest.raises(TooLargeError, match=cause):
        online(workload(60, decimals=2), with_prophet=False, limits=limits)


@pytest.mark.slow
def test_the_first_guess_holds_on_a_long_sale(monkeypatch):
    guesses = []

    class Watched(floats.FloatValues):
        def __init__(self, *arguments):
            super().__init__(*arguments)
            guesses.append(self.pruning_is_proved)

    monkeypatch.setattr(floats, "FloatValues", Watched)
    task = ArrivalTask(Market(workload(60)), GIVEN)
    make_plan(task, task.active, task.scaled.totals(()), Meter())
    assert guesses == [True]


def test_a_hopeless_sale_of_whole_numbers_is_refused_after_little_work():
    seen = []
    limits = Limits(progress=lambda task, done, expected: seen.append(done))
    with pytest.raises(TooLargeError, match=r"memory|MiB"):
        online(workload(200), with_prophet=False, limits=limits)
    assert max(seen) < 3_000_000


def test_a_small_instance_does_not_load_numpy():
    program = (
        "import sys, prophet_exact as p\n"
        "p.online(p.example('mnl'), with_prophet=False).strategy.table()\n"
        "sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
