"""The quick evaluators equal each model's own formula on every set."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prophet_exact.engines.revenue.evaluation import evaluator, utility_levels
from prophet_exact.engines.revenue.random_utility import UtilityTables
from prophet_exact.engines.sets.feasible import feasible_sets
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from tests.support import MODELS, build, documents


@pytest.mark.parametrize("model", MODELS)
@given(data=st.data())
def test_every_set(model, data):
    market = Market(build(data.draw(documents(model, "none", most_items=5, most_outcomes=2))))
    evaluate = evaluator(market, Meter(), len(market))
    if model == "rum":
        evaluate = UtilityTables(utility_levels(market), Meter().spend).revenue_and_sales
    for held in feasible_sets(market, market.usable):
        assert evaluate(held) == market.revenue_and_sales(held)
