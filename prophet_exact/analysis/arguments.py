"""Checks on the arguments that several public functions share."""

from collections.abc import Iterable, Set
from fractions import Fraction

from prophet_exact.policies.own import Policy
from prophet_exact.policies.rules import require_fit
from prophet_exact.policies.table import PolicyEntry, find_policy, own_entry
from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import NumberLike, read_whole_number
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import ALMIGHTY, GIVEN, Order
from prophet_exact.problem.parameters import Parameter, spelt
from prophet_exact.reading.user_code import construct, names_code

BENCHMARKS = ("prophet", "online", "ex-ante")


class UsualOrder(str):
    """An order that the caller left at its default, and that an `arrival` may replace."""


USUAL_ORDER = UsualOrder(ALMIGHTY.name)


def read_count(name: str, value: NumberLike, least: int = 1) -> int:
    """A whole argument, named in its error."""
    with located(name):
        return read_whole_number(value, least)


def read_seed(value: NumberLike) -> int:
    """A seed that any JSON reader holds exactly."""
    seed = read_count("seed", value, least=0)
    if seed >= 2**53:
        raise InputError("seed: expected a whole number below 2^53")
    return seed


def read_policy(policy: object, market: Market) -> PolicyEntry:
    """A user's policy, or the bundled one of this name, which must fit the market's constraint."""
    if (own := read_own_policy(policy)) is not None:
        return own_entry(own)
    entry = find_policy(str(policy))
    require_fit(entry, market)
    return entry


def read_threshold_policy(name: object, market: Market) -> PolicyEntry:
    """Like `read_policy`, for a caller that works on the policy's thresholds."""
    entry = read_policy(name, market)
    if not entry.branches:
        raise InputError(f"this needs a bundled threshold policy, and not {entry.name}")
    return entry


def read_own_policy(policy: object) -> Policy | None:
    """A user's policy, from an object or its class. None for anything else."""
    if isinstance(policy, type) and issubclass(policy, Policy):
        own: Policy = construct(policy)
        return own
    if isinstance(policy, str) and names_code(policy):
        raise InputError(
            f"{quoted(policy)} names code, which only a flag may do; import the class and pass it"
        )
    if not isinstance(policy, str | Policy):
        raise InputError("expected a policy's name, or an object of a class that extends Policy")
    return policy if isinstance(policy, Policy) else None


def read_benchmark(benchmark: str, order: Order) -> str:
    """A benchmark that is defined under this order."""
    if not isinstance(benchmark, str) or benchmark not in BENCHMARKS:
        raise unknown("benchmark", benchmark, BENCHMARKS)
    if benchmark == "online" and not order.has_online_optimum:
        raise InputError(
            f"benchmark: the online optimum is not defined under the {order} order; choose "
            f"another, such as {option('--order given')} or {option('--order adaptive')}"
        )
    return benchmark


def read_arrival(arrival: Iterable[str], order: str, market: Market) -> tuple[int, ...]:
    """The positions in the order named. An item's own name stands for its copies not yet named."""
    with located("arrival"):
        if order != GIVEN.name and not isinstance(order, UsualOrder):
            raise InputError(f"it is one fixed order, and cannot go with the order {quoted(order)}")
        if isinstance(arrival, str | Set) or not isinstance(arrival, Iterable):
            raise InputError("expected a list of item names")
        copies = {item.name: item.copy_names for item in market.instance.items if item.count > 1}
        for name in market.names:
            copies.pop(name, None)
        sequence: dict[int, None] = {}
        for name in map(spelt, arrival):
            named = copies.get(name, [name]) if isinstance(name, str) else [name]
            fresh = [
                position for position in map(market.position, named) if position not in sequence
            ]
            if not fresh:
                raise InputError(f"{quoted(name)} is named twice")
            sequence.update(dict.fromkeys(fresh))
        if missing := [name for at, name in enumerate(market.names) if at not in sequence]:
            more = f" and {len(missing) - 1:,} more" if missing[1:] else ""
            raise InputError(f"it must name every item, and lacks {quoted(missing[0])}{more}")
    return tuple(sequence)


def read_thresholds(threshold: object, policy: PolicyEntry) -> tuple[Fraction, ...]:
    """One threshold for each branch, from a list of them or from one number for all."""
    branches = len(policy.branches)
    given = list(threshold) if isinstance(threshold, list | tuple) else [threshold]
    with located("threshold"):
        if not branches or len(given) not in (1, branches):
            expected = ["none", "one", "one, or two for its small and large branch"][branches]
            raise InputError(f"policy '{policy.name}' takes {expected}")
        return tuple(map(Parameter("threshold").read, given * (branches // len(given))))
