"""Stepping through the optimal online policy, by each route, against the values of held sets."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.workload import workload
from prophet_exact import Cardinality, Limits, online
from prophet_exact.engines.arrival.game import SetGame, options_after
from prophet_exact.engines.arrival.induction import induct, schedule_for
from prophet_exact.engines.online import arrays, floats
from prophet_exact.engines.online.continuation import Continuation
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import WORST
from tests.engines.arrival_support import drawn, task_of
from tests.support import CONSTRAINTS, ONLINE_ORDERS, documents


def check_decisions(task, draw):
    size, meter = len(task.market), Meter()
    arrival = draw.sample(range(size), size) if task.order == WORST else None
    schedule, game = schedule_for(task.order, size, arrival), SetGame(task, meter)
    values = induct(game, schedule, meter, 0, [game.starts[0][1]])
    questions = [
        (seen, history, product)
        for seen, table in values.items()
        for history in table
        for position in schedule.upcoming(seen)
        for product in task.market.outcomes[position]
        if len(options_after(task, history, product)) == 2
    ]
    continuation = Continuation(task, schedule)
    for seen, history, product in draw.sample(questions, min(len(questions), 40)):
        later = values[seen | 1 << product.position]
        drop, keep = options_after(task, history, product)
        assert continuation.keeps(seen, history, product, meter) == (later[keep] > later[drop])


@pytest.mark.slow
@pytest.mark.parametrize("constraint", CONSTRAINTS)
@pytest.mark.parametrize("palette", ["ties", pytest.param("near ties", marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("order", "on_arrays"),
    [("given", True), ("worst", True), ("given", False), ("random", False), ("adaptive", False)],
)
def test_keeps_only_what_is_strictly_better(constraint, palette, order, on_arrays, monkeypatch):
    """Also in situations that the policy itself would never get into."""
    if on_arrays:
        monkeypatch.setattr(arrays, "IMPORT_STEPS", -(10**9))
        monkeypatch.setattr(floats, "_CELLS_PER_STATE", 10**9)
    for seed in range(3):
        task, draw = (
            task_of(drawn(seed, palette, constraint, 3, (1, 2)), order),
            random.Random(seed),
        )
        check_decisions(task, draw)


@pytest.mark.parametrize("model", ["lcf", "rum"])
@given(data=st.data())
def test_other_models_with_copies(model, data):
    document = data.draw(documents(model, data.draw(st.sampled_from(CONSTRAINTS)), most_items=2))
    document["items"][0]["count"] += 1
    check_decisions(task_of(document, data.draw(st.sampled_from(ONLINE_ORDERS))), random.Random(0))


@pytest.mark.parametrize(
    ("instance", "order"),
    [(workload(16), "given"), (workload(1, Cardinality(3), copies=60), "random")],
)
def test_a_run_reaches_as_far_as_the_value(instance, order):
    result = online(instance, order=order, with_prophet=False, limits=Limits(work=10**6))
    run = result.strategy.start()
    kept = [run.offer(name, index % 3) for index, name in enumerate(instance.names)]
    assert 0 < sum(kept) < len(kept)
    assert abs(run.revenue / result.value - 1) < 0.5
