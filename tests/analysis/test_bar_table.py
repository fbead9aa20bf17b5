"""The bars by time and stock, and the revenues in a decision table."""

import csv
import io
import json
from fractions import Fraction
from functools import cache
from random import Random

import pytest

import prophet_exact as px
from prophet_exact.problem.market import Market
from tests.analysis.offers import random_instance
from tests.analysis.test_policy_advice import dice
from tests.support import invoke


def plain_bars(instance, arrival):
    market, k = Market(instance), instance.constraint.k

    @cache
    def value(step, stock):
        if step == len(arrival) or not stock:
            return 0
        return sum(
            product.probability
            * max(value(step + 1, stock), product.revenue + value(step + 1, stock - 1))
            for product in market.outcomes[market.position(arrival[step])]
        )

    return {
        name: {
            stock: value(step + 1, stock) - value(step + 1, stock - 1)
            for stock in range(max(k - step, 1), k + 1)
        }
        for step, name in enumerate(arrival)
    }


@pytest.mark.parametrize("order", ["given", "worst", "best"])
def test_the_bars_are_the_value_of_the_last_unit_of_stock(order):
    for seed in range(15):
        instance = random_instance(Random(seed), "additive", "cardinality", 1 + seed % 5)
        result = px.online(instance, order=order)
        expected = plain_bars(instance, result.arrival or instance.names)
        assert list(result.strategy.bars().bars.items()) == list(expected.items())


def test_other_settings_have_no_such_table():
    for instance, order in ((dice(), "random"), (px.example("mnl"), "given")):
        with pytest.raises(px.InputError, match="bars by time and stock need"):
            px.online(instance, order=order).strategy.bars()
        text = px.to_json(instance)
        assert "Bars" not in invoke("online", "-", "--order", order, stdin=text).stdout
        assert invoke("online", "-", "--order", order, "--bars", stdin=text).exit_code == 2


def test_online_prints_the_bars():
    def printed(instance, *flags):
        return invoke("online", "-", *flags, stdin=px.to_json(instance)).stdout

    assert "roll#1  1     4.25 (17/4)" in printed(dice())
    assert "bars" not in json.loads(printed(dice(), "--json"))
    record = json.loads(printed(dice(), "--json", "--bars"))
    assert (record["value"], record["bars"]["roll#1"]) == ("14/3", {"1": "17/4"})
    assert "roll#2,2,7/2,3.5" in printed(dice(), "--bars", "--format", "csv")
    short, whole = printed(dice(9, 30)), printed(dice(9, 30), "--bars")
    assert (short.count("roll#"), whole.count("roll#")) == (12, 30)
    assert "use --bars" in short
    assert "use --bars" not in whole
    for text in (short, whole):
        (row,) = (line.split() for line in text.splitlines() if line.startswith("roll#1 "))
        assert float(row[-1]) == pytest.approx(
            plain_bars(dice(9, 30), dice(9, 30).names)["roll#1"][9], rel=1e-5
        )


def test_slow_bars_are_left_out_unless_asked_for(monkeypatch):
    monkeypatch.setattr("prophet_exact.cli.online._SHOWN_STEPS", 5)
    done = invoke("online", "-", stdin=px.to_json(dice(2)))
    assert done.exit_code == 0
    assert done.stdout.endswith("--bars prints them.\n")


@pytest.mark.parametrize("k", [2, 8])
def test_the_plot_has_a_line_for_each_stock(k, tmp_path):
    lines = px.plot_bars(dice(k, 9)).axes[0].lines
    assert [line.get_label() for line in lines] == [str(stock) for stock in range(1, k + 1)]
    assert lines[0].get_xydata()[-2:].tolist() == [[8, 3.5], [9, 0]]
    path = tmp_path / "bars.svg"
    assert invoke("plot", "bars", "-", "--output", path, stdin=px.to_json(dice(k))).exit_code == 0
    assert path.stat().st_size


def test_a_decision_table_gives_the_revenues():
    table = px.online(dice(2)).strategy.table()
    records, rows = json.loads(px.to_json(table)), csv.DictReader(io.StringIO(px.to_csv(table)))
    for decision, record, row in zip(table, records, rows, strict=True):
        held = {name: str(outcome + 1) for name, outcome in decision.held.items()}
        assert decision.revenue == Fraction(record["revenue"]) == decision.outcome + 1
        assert record["held_revenues"] == held
        assert row["revenue"] == record["revenue"]
        assert row["held revenues"] == "; ".join(held.values())
