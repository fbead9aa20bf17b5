"""The plain backward induction on a number type that can be neither hashed nor compared."""

from fractions import Fraction

import pytest

from prophet_exact.engines.arrival.extremes import value_under
from prophet_exact.engines.arrival.game import SetGame
from prophet_exact.engines.arrival.induction import Arithmetic
from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import ALMIGHTY, ORDERS
from tests.engines.arrival_support import drawn, task_of
from tests.support import ONLINE_ORDERS


class Opaque:
    __hash__ = None

    def __init__(self, number):
        self.number = number

    def __add__(self, other):
        return Opaque(self.number + other.number)

    def __mul__(self, other):
        return Opaque(self.number * getattr(other, "number", other))

    def __truediv__(self, count):
        return Opaque(self.number / count)

    def __eq__(self, other):
        raise AssertionError("compared outside the hooks")


class OpaqueGame:
    def __init__(self, game):
        self.game = game
        self.starts = [(Opaque(fraction(chance)), state) for chance, state in game.starts]

    def moves(self, state, position):
        moves = self.game.moves(state, position)
        return [(Opaque(fraction(chance)), options) for chance, options in moves]

    def payoff(self, state):
        return Opaque(fraction(self.game.payoff(state)))


OPAQUE = Arithmetic(
    zero=Opaque(Fraction(0)),
    greatest=lambda values: max(values, key=lambda value: value.number),
    least=lambda values: min(values, key=lambda value: value.number),
    steps=lambda value: 1,
)


@pytest.mark.parametrize("order", ONLINE_ORDERS)
def test_opaque_numbers_give_the_value_of_rationals(order):
    for seed in range(4):
        task = task_of(drawn(seed, "ties", "knapsack", 3, counts=(1, 1, 2)), order)
        game, asked = SetGame(task, Meter()), (task.groups, task.active, Meter())
        expected, _ = value_under(ORDERS[order], game, *asked)
        value, _ = value_under(ORDERS[order], OpaqueGame(game), *asked, OPAQUE)
        assert value.number == expected


def test_an_order_with_foresight_is_refused():
    task = task_of(drawn(0, "ties", "knapsack", 3))
    with pytest.raises(NotImplementedError, match="almighty"):
        value_under(ALMIGHTY, SetGame(task, Meter()), task.groups, task.active, Meter())
