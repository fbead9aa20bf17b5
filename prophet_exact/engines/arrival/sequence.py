"""A fixed order other than that of the file. Ties still go by the positions in the file."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from prophet_exact.engines.arrival.game import SetGame
from prophet_exact.engines.arrival.induction import Schedule, game_value
from prophet_exact.engines.arrival.orders import SET_INDUCTION
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.engines.basics.methods import Method, run_cheapest
from prophet_exact.engines.sets.feasible import count_feasible_sets
from prophet_exact.problem.instance import Instance, Item
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import GIVEN


def solve_in_sequence(
    solve: Callable[[ArrivalTask, Meter], tuple[Earnings, str]],
    task: ArrivalTask,
    arrival: Sequence[int],
    meter: Meter,
) -> tuple[Earnings, str]:
    """What `solve` would give under the given order, if the positions came as in `arrival`."""
    if task.rules and not task.binds:
        return solve(task, meter)
    if _may_be_relisted(task.market, arrival):
        return solve(_relisted(task, arrival), meter)

    def run(task: ArrivalTask, meter: Meter) -> Earnings:
        schedule = Schedule(len(arrival), arrival)
        return Earnings(fraction(game_value(SetGame(task, meter), schedule, meter)))

    method = Method(
        SET_INDUCTION.name, lambda task: count_feasible_sets(task.market, task.candidates), run
    )
    title = f"the value on {len(arrival)} items in this order"
    return run_cheapest([method], task, meter, title, "use fewer items or outcomes")


def _may_be_relisted(market: Market, arrival: Sequence[int]) -> bool:
    """Whether listing the items in this order would change no revenue and no feasible set.

    A model breaks a tie by position, so items that can tie must stay in their order.
    """
    tie_levels = market.declared_model.tie_levels
    if tie_levels is None or market.capacities is None:
        return False
    latest: dict[object, int] = {}
    for position in arrival:
        for level in {
            level for product in market.outcomes[position] for level in tie_levels(product)
        }:
            if latest.get(level, position) > position:
                return False
            latest[level] = position
    return True


def _relisted(task: ArrivalTask, arrival: Sequence[int]) -> ArrivalTask:
    """The task on a new instance that lists the items in the order `arrival`."""
    instance = task.market.instance
    copies = [
        Item(name, item.outcomes, **item.parameters)
        for item in instance.items
        for name in item.copy_names
    ]
    items = [copies[position] for position in arrival]
    market = Market(Instance(instance.model, items, instance.constraint))
    rules = (
        replace(
            rule, passing=frozenset(market.product(old.name, old.outcome) for old in rule.passing)
        )
        for rule in task.rules
    )
    return ArrivalTask(market, GIVEN, tuple(rules))
