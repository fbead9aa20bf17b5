"""Limits hold where no Python code runs, and what was found by then is kept."""

import os
from fractions import Fraction

import flint
import psutil
import pytest

from prophet_exact import InputError, Limits, Parameter, conditions
from tests.support import invoke
from tests.symbolic.models import logit, model, on_two, reasons, statuses

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="the platform has no fork")


def stuck_on_three(work):
    """A model that two items refute, and that never returns on three."""

    def formula(one, offered, rest):
        if len(offered) + len(rest) == 3:
            work()
        return Fraction(len(offered), 9)

    return model(formula)


def test_the_time_limit_holds_inside_flint():
    def factor():
        flint.fmpz((2**521 - 1) * (2**607 - 1)).factor()

    before = psutil.Process().children()
    result = conditions(model(lambda *_: factor()), limits=Limits(seconds=0.5))
    assert statuses(result) == "uuuuu"
    assert "time limit of 0.5 s" in reasons(result)
    assert set(psutil.Process().children()) <= set(before)


def test_the_memory_limit_holds_inside_flint():
    mine = stuck_on_three(lambda: flint.fmpz_poly([1, 1]) ** 100_000)
    result = conditions(mine, limits=Limits(memory=150 * 2**20), query_seconds=120)
    assert statuses(result)[:2] == "ru"
    assert "proved for n <= 2, but at n = 3 the memory limit of 150 MiB" in reasons(result)


def test_an_abort_is_unknown():
    result = conditions(stuck_on_three(os.abort), query_seconds=120)
    assert statuses(result)[:2] == "ru"
    assert "ran out of memory" in reasons(result)


STEEP = """
from prophet_exact import ChoiceModel, Parameter

class Steep(ChoiceModel):
    outcome_parameters = [Parameter("a"), Parameter("b")]

    def purchase_probability(self, product, offered, unoffered):
        weights = [(1 + other.a + other.b) ** 600 for other in offered]
        return weights[offered.index(product)] / (1 + sum(weights))
"""


def test_a_high_power_exits_3_with_advice(tmp_path):
    (tmp_path / "steep.py").write_text(STEEP)
    run = invoke("conditions", f"{tmp_path / 'steep.py'}:Steep", "--items", 2, "--max-memory", 200)
    assert run.exit_code == 3
    assert "px.exp" in run.stdout


def test_progress_and_a_traceback_reach_the_caller():
    news = []
    limits = Limits(progress=lambda task, done, expected: news.append(task))
    conditions(logit(lambda one: one.q), items=2, limits=limits, query_seconds=120)
    assert "iia on 2 items" in news
    with pytest.raises(InputError) as caught:
        on_two(model(lambda one, *_: one.typo, outcome_parameters=[Parameter("q")]))
    assert "one.typo" in caught.value.__notes__[0]
