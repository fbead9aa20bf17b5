"""Every method has an instance in the benchmarks on which it applies and is the one chosen."""

import pytest

from benchmarks.methods import all_grounds
from prophet_exact.engines import offline, online, policy, prophet
from prophet_exact.engines.basics.methods import cheapest

GROUNDS = all_grounds()


@pytest.mark.parametrize("engine", [offline, prophet, online, policy], ids=lambda e: e.__name__)
def test_every_method_has_a_ground(engine):
    grounded = {ground.method for ground in GROUNDS.values()}
    assert [method.name for method in engine.METHODS if method not in grounded] == []


@pytest.mark.parametrize("name", GROUNDS)
def test_a_method_is_chosen_on_its_ground(name):
    ground = GROUNDS[name]
    assert any(ground.methods is engine.METHODS for engine in (offline, prophet, online, policy))
    assert cheapest(ground.methods, ground.build(1))[0] is ground.method
