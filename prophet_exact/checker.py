"""Recheck a prophet-exact certificate from the definitions: python -I -S checker.py CERT.

This file needs only the standard library and shares no code with the engines. All arithmetic is
on integers and fractions. Exit codes: 0 valid, 1 a false claim, 2 malformed, 3 too large.
"""

# The file has four parts, and then the command line.
#
#   1. Reading          JSON in, exact numbers and an instance out.
#   2. The definitions  The models, the constraints, the prophet, the orders and the policies.
#                       The last section computes the same values by counting identical items.
#   3. The claims       What a certificate says, beside what the definitions give.
#   4. The limits       When to give up. They can stop a check, and never change a value, so a
#                       reader may pass over every call of `tick` and of a `charge` function.
#                       `meter.total` is a plain sum that watches the clock.
#
# The notation is the paper's. An item has independent random *outcomes*, each with a revenue r.
# An *assortment* S holds at most one outcome of each item. A customer who is offered S buys i with
# the chance phi(i, S) and nothing with phi(0, S), so S earns f(S), the sum of phi(i, S) r_i. OPT is
# the prophet's expected revenue, gamma its chance of a sale, and tau a policy's threshold.

import argparse
import json
import math
import re
import signal
import sys
from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from functools import cache, lru_cache
from itertools import accumulate, pairwise, permutations, product
from operator import mul
from time import monotonic
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, NoReturn, TypeVar

ZERO = Fraction(0)
ONE = Fraction(1)


class MalformedError(Exception):
    """The input breaks the format, so nothing is decided."""


class UnknownError(MalformedError):
    """A key or a name that the checker does not know."""


class TooLargeError(Exception):
    """The check would pass a limit, so nothing is decided."""


# ==================================================================================================
# 1. Reading
# ==================================================================================================

NUMBER = re.compile("(?P<minus>-?)(?P<numerator>[0-9]+)(/(?P<denominator>[1-9][0-9]*))?")


def load(path: str) -> Any:
    """Parse a file, or standard input for a dash."""
    from_input = path == "-"
    try:
        with open(0 if from_input else path, "rb", closefd=not from_input) as file:
            data = file.read(MOST_BYTES + 1)
        if len(data) > MOST_BYTES:
            raise TooLargeError(f"the certificate has more than {MOST_BYTES} bytes")
        return json.loads(data, object_pairs_hook=without_repeats, parse_int=integer_if_short)
    except (OSError, ValueError, RecursionError) as error:
        raise MalformedError(f"cannot read {show(path)} as JSON: {show(str(error))}") from None


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object. With a repeated key, a person and a program could read different claims."""
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise MalformedError(f"the certificate: repeats the key {show(key)}")
    return dict(pairs)


def integer_if_short(digits: str) -> int | str:
    """A long JSON integer stays text until `Node` has charged for the work of reading it."""
    return int(digits) if len(digits) < 100 else digits


def integer(digits: str) -> int:
    """int(digits), by halves, because int may refuse as few as 641 digits."""
    if len(digits) < 600:
        return int(digits)
    half = len(digits) // 2
    high, low = integer(digits[:-half]), integer(digits[-half:])
    return high * int(10**half) + low


class Node:
    """A piece of parsed JSON that knows its place, so that every refusal can name it."""

    def __init__(self, value: Any, place: str, meter: "WorkMeter"):
        self.value = value
        self.place = place
        self.meter = meter

    def refuse(self, cause: str) -> NoReturn:
        raise MalformedError(f"{self.place}: {cause}")

    def require(self, condition: bool, cause: str) -> None:
        if not condition:
            self.refuse(cause)

    def require_keys(self, required: Collection[str], optional: Collection[str] = ()) -> None:
        """This must be an object with all the required keys, and none that is not listed."""
        self.require(isinstance(self.value, dict), "must be an object")
        for key in required:
            self.require(key in self.value, f'lacks the key "{key}"')
        for key in self.value:
            if key not in required and key not in optional:
                raise UnknownError(f"{self.place}: has the unknown key {show(key)}")

    def __getitem__(self, key: str) -> "Node":
        self.require(isinstance(self.value, dict), "must be an object")
        self.require(key in self.value, f'lacks the key "{key}"')
        return Node(self.value[key], f"{self.place}.{key}", self.meter)

    def get(self, key: str, default: Any) -> "Node":
        return Node(self.value.get(key, default), f"{self.place}.{key}", self.meter)

    def called(self, place: str) -> "Node":
        """The same value, under another name in messages."""
        return Node(self.value, place, self.meter)

    def entries(self) -> list["Node"]:
        self.require(isinstance(self.value, list), "must be a list")
        return [
            Node(entry, f"{self.place}[{position}]", self.meter)
            for position, entry in enumerate(self.value)
        ]

    def members(self) -> dict[str, "Node"]:
        """An object whose keys are a user's own text."""
        self.require(isinstance(self.value, dict), "must be an object")
        return {
            key: Node(member, f"{self.place}[{show(key)}]", self.meter)
            for key, member in self.value.items()
        }

    def text(self) -> str:
        if not isinstance(self.value, str):
            self.refuse(f"must be text, not {show(self.value)}")
        return self.value

    def texts(self) -> list[str]:
        return [entry.text() for entry in self.entries()]

    def truth(self) -> bool:
        if not isinstance(self.value, bool):
            self.refuse(f"must be true or false, not {show(self.value)}")
        return self.value

    def one_of(self, options: Collection[str]) -> str:
        if not isinstance(self.value, str) or self.value not in options:
            cause = f"must be one of {', '.join(options)}, not {show(self.value)}"
            raise UnknownError(f"{self.place}: {cause}")
        return self.value

    def format_number(self, known: Collection[int]) -> int:
        if type(self.value) is not int or self.value not in known:
            listed = " or ".join(map(str, known))
            self.refuse(f"must be {listed} for this checker, not {show(self.value)}")
        return self.value

    def signed_number(self) -> Fraction:
        """A JSON integer, or text such as "-3" or "1/3". Never a float, and never true or false."""
        if type(self.value) is int:
            number = Fraction(self.value)
        elif isinstance(self.value, str) and (parts := NUMBER.fullmatch(self.value)):
            self.meter.charge_digits(len(self.value), self.place)
            number = Fraction(integer(parts["numerator"]), integer(parts["denominator"] or "1"))
            if parts["minus"]:
                number = -number
        else:
            self.refuse(f'must be an integer or "p/q", not {show(self.value)}')
        self.meter.count_bits(number)
        return number

    def number(self) -> Fraction:
        number = self.signed_number()
        self.require(number >= 0, "must not be negative")
        return number

    def positive_number(self) -> Fraction:
        number = self.number()
        self.require(number > 0, "must be positive")
        return number

    def count(self) -> int:
        number = self.number()
        self.require(number.denominator == 1, "must be whole")
        return number.numerator

    def positive_integer(self) -> int:
        self.positive_number()
        return self.count()

    def require_distribution(self, probabilities: Iterable[Fraction]) -> None:
        self.require(self.meter.total(probabilities) == 1, "probabilities must sum to 1")


Demand = TypeVar("Demand")


class Outcome(NamedTuple, Generic[Demand]):
    number: int  # its place in the item's list, from 0
    probability: Fraction
    revenue: Fraction
    demand: Demand  # what the model's `read_demand` gave
    usage: Hashable  # what the constraint's `read_usage` gave


class Item(NamedTuple):
    name: str
    entry: int  # its place in the list of the file, which its copies share
    outcomes: list[Outcome[Any]]  # those of positive probability


class Vocabulary(NamedTuple):
    """The names that a format of certificates may use."""

    models: Collection[str]
    constraints: Collection[str]
    policies: Collection[str]
    orders: Collection[str]
    seller_keys: Collection[str]  # optional in the claims about a seller

    def online_orders(self) -> list[str]:
        """The orders under which the online optimum is defined."""
        return [name for name in self.orders if ORDERS[name].sees is not Sight.EVERYTHING]

    def item_keys(self) -> dict[str, Callable[[Node], object]]:
        """The keys that some constraint reads of an item, each with its reader."""
        return {
            key: read
            for name in self.constraints
            for key, read in CONSTRAINTS[name].item_keys.items()
        }


def read_items(
    listed: Node, model: type["Model[Any]"], constraint: "Constraint[Any]", vocabulary: Vocabulary
) -> list[Item]:
    """The items in the order of the file, with each copy as an item of its own."""
    items: list[Item] = []
    # The key of one constraint may stand under any other, and must be well formed there too.
    readers = {**vocabulary.item_keys(), **constraint.item_keys}
    for place, entry in enumerate(listed.entries()):
        entry.require_keys(["outcomes"], ["name", "count", *readers, *model.item_keys])
        name = entry.get("name", entry.place).text()
        item = entry.called(f"item {show(name)}")
        for key, read in readers.items():
            if key in item.value and key not in model.item_keys:
                read(item[key])
        count = item.get("count", 1).positive_integer()
        if len(items) + count > MOST_ITEMS:
            raise TooLargeError(f"the instance has more than {MOST_ITEMS} items")
        nodes = item["outcomes"].entries()
        steps = (STEPS_TO_READ_AN_OUTCOME * len(nodes) + len(name)) * count
        item.meter.charge(steps, f"reading {item.place}")
        outcomes = [
            read_outcome(item, number, node, model, constraint) for number, node in enumerate(nodes)
        ]
        item.require_distribution(outcome.probability for outcome in outcomes)
        possible = [outcome for outcome in outcomes if outcome.probability > 0]
        if count == 1:
            items.append(Item(name, place, possible))
        else:
            items += [Item(f"{name}#{copy}", place, possible) for copy in range(1, count + 1)]
    listed.require(len(items) > 0, "must not be empty")
    return items


def read_outcome(
    item: Node, number: int, outcome: Node, model: type["Model[Any]"], constraint: "Constraint[Any]"
) -> Outcome[Any]:
    outcome.require_keys(["probability", "revenue", *model.outcome_keys], ["size"])
    outcome.get("size", 0).number()  # only a budget uses it, yet it must always be a number
    return Outcome(
        number=number,
        probability=outcome["probability"].number(),
        revenue=outcome["revenue"].number(),
        demand=model.read_demand(item, outcome),
        usage=constraint.read_usage(item, outcome),
    )


# ==================================================================================================
# 2. The definitions
# ==================================================================================================

# All outcomes of all items stand in one list, in the order of the file. An *index* points into it.
# The *position* of an item is its place among the items, with each copy as an item of its own.
Held = tuple[int, ...]  # an assortment S, as rising indexes
Eligible = frozenset[int]  # the indexes of the outcomes that a seller may keep, if they fit
Arrivals = tuple[int, ...]  # the positions of items in the file, in their order of arrival


def total(terms: Iterable[Fraction]) -> Fraction:
    return sum(terms, ZERO)


# --------------------------------------------------------------------------------------------------
# 2a. The models: what an assortment earns
# --------------------------------------------------------------------------------------------------


class Sales(NamedTuple):
    revenue: Fraction  # f(S)
    sold: Fraction  # 1 - phi(0, S), the chance that the customer buys


class Model(ABC, Generic[Demand]):
    """Each model here is substitutable and meets Conditions 1, 2 and the weak Condition 3."""

    strong: bool  # does it meet the strong Condition 3 as well?
    dilutes = True  # can one kept item take sales from another?
    keys: tuple[str, ...] = ()  # required beside "kind"
    item_keys: tuple[str, ...] = ()  # optional
    outcome_keys: tuple[str, ...] = ()  # required

    def __init__(self, settings: Node, problem: "Problem"):
        """Read the model's own keys. The problem's items and its constraint are read already."""
        self.outcomes: list[Outcome[Demand]] = problem.outcomes

    @staticmethod
    @abstractmethod
    def read_demand(item: Node, outcome: Node) -> Demand:
        """The model's own parameters of one outcome."""

    @abstractmethod
    def sales(self, held: Held) -> Sales:
        """What happens when this assortment is offered."""

    @abstractmethod
    def tie_levels(self, outcome: Outcome[Demand]) -> list[Fraction]:
        """The fares or utilities at which this outcome can tie, so that position decides."""

    def extra_steps(self) -> int:
        """For the limits: how much more work `sales` takes than a short formula."""
        return 0


class MultinomialLogit(Model[Fraction]):
    """phi(i, S) = v_i / (v_0 + v(S)). Where the denominator is 0, nothing sells."""

    strong = True
    keys = ("outside",)
    outcome_keys = ("attraction",)

    def __init__(self, settings: Node, problem: "Problem"):
        super().__init__(settings, problem)
        self.outside = settings["outside"].number()

    @staticmethod
    def read_demand(item: Node, outcome: Node) -> Fraction:
        return outcome["attraction"].number()

    def tie_levels(self, outcome: Outcome[Fraction]) -> list[Fraction]:
        return []

    def sales(self, held: Held) -> Sales:
        offered = [self.outcomes[index] for index in held]
        attraction = total(outcome.demand for outcome in offered)
        earned = total(outcome.demand * outcome.revenue for outcome in offered)
        denominator = self.outside + attraction
        if denominator == 0:
            return Sales(ZERO, ZERO)
        return Sales(earned / denominator, attraction / denominator)


class Attraction(NamedTuple):
    offered: Fraction  # v_i
    shadow: Fraction  # w_i, the same for every outcome of an item


class GeneralAttraction(Model[Attraction]):
    """phi(i, S) = v_i / (v_0 + v(S) + w(N - S)). Where the denominator is 0, nothing sells."""

    strong = False
    keys = ("outside",)
    item_keys = ("shadow",)
    outcome_keys = ("attraction",)

    def __init__(self, settings: Node, problem: "Problem"):
        super().__init__(settings, problem)
        self.outside = settings["outside"].number()
        self.all_shadows = settings.meter.total(
            self.outcomes[item[0]].demand.shadow for item in problem.items
        )

    @staticmethod
    def read_demand(item: Node, outcome: Node) -> Attraction:
        attraction = outcome["attraction"].number()
        shadow = item.get("shadow", 0).number()
        if outcome["probability"].number() > 0:
            outcome.require(attraction >= shadow, "attraction must be at least the shadow")
        return Attraction(attraction, shadow)

    def tie_levels(self, outcome: Outcome[Attraction]) -> list[Fraction]:
        return []

    def sales(self, held: Held) -> Sales:
        offered = [self.outcomes[index] for index in held]
        attraction = total(outcome.demand.offered for outcome in offered)
        earned = total(outcome.demand.offered * outcome.revenue for outcome in offered)
        shadows = self.all_shadows - total(outcome.demand.shadow for outcome in offered)
        denominator = self.outside + attraction + shadows
        if denominator == 0:
            return Sales(ZERO, ZERO)
        return Sales(earned / denominator, attraction / denominator)


class Fare(NamedTuple):
    fare: Fraction
    consideration: Fraction  # q_i


class LowestConsideredFare(Model[Fare]):
    """phi(i, S) = q_i times the product of 1 - q_j over the j in S with a lower fare.

    Of equal fares, the item listed first counts as the lower.
    """

    strong = False
    outcome_keys = ("fare", "consideration")

    @staticmethod
    def read_demand(item: Node, outcome: Node) -> Fare:
        consideration = outcome["consideration"].number()
        outcome.require(consideration <= 1, "consideration must be at most 1")
        return Fare(outcome["fare"].signed_number(), consideration)

    def tie_levels(self, outcome: Outcome[Fare]) -> list[Fraction]:
        return [outcome.demand.fare]

    def sales(self, held: Held) -> Sales:
        offered = [self.outcomes[index] for index in held]
        offered.sort(key=lambda outcome: outcome.demand.fare)  # ties keep their order
        revenue, unsold = ZERO, ONE
        for outcome in offered:
            chance = unsold * outcome.demand.consideration
            revenue += chance * outcome.revenue
            unsold -= chance
        return Sales(revenue, 1 - unsold)


class Piece(NamedTuple):
    """With this probability a utility is uniform on [low, high], which may be a single point."""

    probability: Fraction
    low: Fraction
    high: Fraction


Utility = tuple[Piece, ...]  # a mixture


class Point(NamedTuple):
    """A utility x at which the integrand is taken, and the weights that it has in the sum."""

    x: Fraction
    mass_weight: Fraction
    density_weight: Fraction


class Profile(NamedTuple):
    """For each point x of the quadrature, how the utilities of an assortment compare with x."""

    below: list[Fraction]  # P(all are below x)
    not_above: list[Fraction]  # P(none is above x)
    won: list[Fraction]  # the revenue from a winner at x, times the point's weight


class RandomUtility(Model[Utility]):
    """The highest utility wins. A tie goes to the item listed first, and the outside loses ties.

    f(S) is an integral over the winning utility x, from the outside one up. Between adjacent ends
    of pieces the integrand is a polynomial of degree below n = |S|, so a rule with n points is
    exact. Each end is one more point, for the point masses.
    """

    strong = False
    keys = ("outside",)
    outcome_keys = ("utility",)

    def __init__(self, settings: Node, problem: "Problem"):
        super().__init__(settings, problem)
        self.meter = settings.meter
        self.outside = settings["outside"].signed_number()
        pieces = [piece for outcome in self.outcomes for piece in outcome.demand]
        all_ends = {end for piece in pieces for end in (piece.low, piece.high)}
        ends = [self.outside, *sorted(end for end in all_ends if end > self.outside)]
        most = problem.most_items()
        self.meter.charge_quadrature(most, len(ends), len(pieces))
        self.points = [Point(end, ONE, ZERO) for end in ends]
        for node, weight in quadrature_rule(most):
            for left, right in pairwise(ends):
                width = right - left
                self.points.append(Point(left + node * width, ZERO, weight * width))
        self.middle = problem.items[len(problem.items) // 2].start
        self.profile = lru_cache(REMEMBERED_PROFILES)(self._profile)
        self.early_vector = lru_cache(REMEMBERED_PROFILES)(self._early_vector)
        self.late_vector = lru_cache(REMEMBERED_PROFILES)(self._late_vector)

    @staticmethod
    def read_demand(item: Node, outcome: Node) -> Utility:
        pieces = []
        for piece in outcome["utility"].entries():
            piece.require_keys(["probability", "low", "high"])
            low, high = piece["low"].signed_number(), piece["high"].signed_number()
            piece.require(low <= high, "low must be at most high")
            pieces.append(Piece(piece["probability"].number(), low, high))
        outcome["utility"].require_distribution(piece.probability for piece in pieces)
        return tuple(pieces)

    def tie_levels(self, outcome: Outcome[Utility]) -> list[Fraction]:
        return [piece.low for piece in outcome.demand if piece.low == piece.high]

    def _profile(self, held: Held) -> Profile:
        if len(held) == 0:
            certain = [ONE] * len(self.points)
            return Profile(below=certain, not_above=certain, won=[ZERO] * len(self.points))
        if len(held) == 1:
            return self.single_profile(self.outcomes[held[0]])
        # An early item wins when no late one is above it, and a late one when all early are below.
        early, late = self.profile(held[:-1]), self.profile(held[-1:])
        won_early = map(mul, early.won, late.not_above)
        won_late = map(mul, early.below, late.won)
        return Profile(
            below=list(map(mul, early.below, late.below)),
            not_above=list(map(mul, early.not_above, late.not_above)),
            won=[first + second for first, second in zip(won_early, won_late, strict=True)],
        )

    def single_profile(self, outcome: Outcome[Utility]) -> Profile:
        profile = Profile([], [], [])
        for x, mass_weight, density_weight in self.points:
            self.meter.tick()
            below = mass = density = ZERO
            for probability, low, high in outcome.demand:
                if low == x == high:
                    mass += probability
                elif high <= x:
                    below += probability
                elif low < x:
                    below += probability * (x - low) / (high - low)
                    density += probability / (high - low)
            profile.below.append(below)
            profile.not_above.append(below + mass)
            profile.won.append((mass_weight * mass + density_weight * density) * outcome.revenue)
        return profile

    def sales(self, held: Held) -> Sales:
        """The sum of `profile(held).won`, taken as one product of two vectors of integers.

        It joins two halves by the rule of `_profile`. Many assortments share each half.
        """
        early = tuple(index for index in held if index < self.middle)
        late = tuple(index for index in held if index >= self.middle)
        early_numerators, early_denominator = self.early_vector(early)
        late_numerators, late_denominator = self.late_vector(late)
        numerator = sum(map(mul, early_numerators, late_numerators))
        revenue = Fraction(numerator, early_denominator * late_denominator)
        # The first point is the outside utility.
        unsold = self.profile(early).below[0] * self.profile(late).below[0]
        return Sales(revenue, 1 - unsold)

    def _early_vector(self, held: Held) -> tuple[list[int], int]:
        profile = self.profile(held)
        return over_one_denominator(profile.won + profile.below)

    def _late_vector(self, held: Held) -> tuple[list[int], int]:
        profile = self.profile(held)
        return over_one_denominator(profile.not_above + profile.won)

    def extra_steps(self) -> int:
        return len(self.points) // POINTS_IN_A_STEP


def quadrature_rule(n: int) -> Iterator[tuple[Fraction, Fraction]]:
    """Nodes inside (0, 1) and weights that integrate every polynomial of degree below n exactly."""
    nodes = [Fraction(2 * k + 1, 2 * n) for k in range(n)]
    for node in nodes:
        # The weight is the integral of the polynomial that is 1 here and 0 at the other nodes.
        coefficients = [ONE]  # from the constant term up
        for other in nodes:
            if other != node:  # multiply by (x - other) / (node - other)
                neighbours = pairwise([ZERO, *coefficients, ZERO])
                coefficients = [
                    (lower - other * same) / (node - other) for lower, same in neighbours
                ]
        yield node, total(term / (power + 1) for power, term in enumerate(coefficients))


def over_one_denominator(values: list[Fraction]) -> tuple[list[int], int]:
    """The numerators of these fractions over their least common denominator, and that."""
    denominator = math.lcm(*(value.denominator for value in values))
    return [value.numerator * (denominator // value.denominator) for value in values], denominator


class Additive(Model[None]):
    """f(S) is the sum of the revenues.

    This is the multinomial logit in the limit of tiny attractions, where phi(i, {i}) r is the
    reward and the chance of a sale is 0.
    """

    strong = True
    dilutes = False

    @staticmethod
    def read_demand(item: Node, outcome: Node) -> None:
        return None

    def tie_levels(self, outcome: Outcome[None]) -> list[Fraction]:
        return []

    def sales(self, held: Held) -> Sales:
        return Sales(total(self.outcomes[index].revenue for index in held), ZERO)


MODELS: dict[str, type[Model[Any]]] = {
    "mnl": MultinomialLogit,
    "gam": GeneralAttraction,
    "lcf": LowestConsideredFare,
    "rum": RandomUtility,
    "additive": Additive,
}


# --------------------------------------------------------------------------------------------------
# 2b. The constraints: which assortments are feasible
# --------------------------------------------------------------------------------------------------

Usage = TypeVar("Usage", bound=Hashable)


class Constraint(ABC, Generic[Usage]):
    """A downward-closed family of assortments: every subset of a feasible one is feasible.

    The *usage* of an outcome is all that the constraint needs to know of it, such as its size or
    its item's category. Feasibility depends on the multiset of usages and on nothing else, which
    is why identical items may be counted under every constraint.
    """

    keys: tuple[str, ...] = ()  # required beside "kind"
    item_keys: Mapping[str, Callable[[Node], object]] = MappingProxyType({})  # with their readers

    def __init__(self, settings: Node):
        """A constraint that has keys reads them here."""

    @abstractmethod
    def read_usage(self, item: Node, outcome: Node) -> Usage:
        """What the constraint needs to know of this outcome."""

    @abstractmethod
    def allows(self, usages: list[Usage]) -> bool:
        """Is an assortment with these usages feasible? Their order means nothing."""


class Capacity(NamedTuple):
    name: str  # no two capacities of a constraint have the same
    limit: Fraction  # positive


class Load(NamedTuple):
    """A kept outcome takes up this amount of this capacity."""

    capacity: Capacity
    amount: Fraction | int

    @property
    def share(self) -> Fraction:
        """The s of the paper: 1/k, or b/B."""
        return self.amount / self.capacity.limit


FINE_PARTS = 2**32


class SeparateCapacities(Constraint[Load]):
    """Each item draws on exactly one capacity, and no capacity may be overdrawn.

    Only such a constraint gives an outcome a share of a capacity, so only here are the ex-ante
    bound and the threshold policies defined. Its feasible sets are also counted without being
    listed. A constraint in which an item meets several limits extends `Constraint` itself.
    """

    def __init_subclass__(cls) -> None:
        # The shortcuts read the loads, and would pass over any further rule.
        if (
            cls.allows is not SeparateCapacities.allows
            or cls.read_usage is not SeparateCapacities.read_usage
        ):
            raise TypeError(f"{cls.__name__} has a rule of its own, so it must extend Constraint")

    @abstractmethod
    def read_capacity(self, item: Node) -> Capacity:
        """The capacity that all outcomes of this item draw on."""

    @abstractmethod
    def read_amount(self, outcome: Node) -> Fraction | int:
        """How much of it this outcome takes up."""

    def read_usage(self, item: Node, outcome: Node) -> Load:
        return Load(self.read_capacity(item), self.read_amount(outcome))

    def allows(self, usages: list[Load]) -> bool:
        used: dict[str, Fraction | int] = {}
        limits: dict[str, Fraction] = {}
        for (name, limit), amount in usages:
            used[name] = used[name] + amount if name in used else amount
            limits[name] = limit
        return all(used[name] <= limits[name] for name in used)

    @staticmethod
    def most_items(items: Iterable[list[Load]]) -> int:
        """An upper bound on the size of a feasible assortment, from the loads of each item.

        A capacity holds the most items when each has its least load, and the least go in first.
        """
        shares: dict[str, list[int]] = defaultdict(list)
        for loads in items:
            # Rounding a share down keeps the sums short, and can only raise the bound.
            least = math.floor(FINE_PARTS * min(load.share for load in loads))
            shares[loads[0].capacity.name].append(least)
        return sum(
            bisect_right(list(accumulate(sorted(parts))), FINE_PARTS) for parts in shares.values()
        )


class Unconstrained(SeparateCapacities):
    """Every assortment is feasible, since nothing takes any room."""

    def read_capacity(self, item: Node) -> Capacity:
        return Capacity("room", ONE)

    def read_amount(self, outcome: Node) -> int:
        return 0


class Cardinality(SeparateCapacities):
    """At most k items."""

    keys = ("k",)

    def __init__(self, settings: Node):
        self.k = Fraction(settings["k"].positive_integer())

    def read_capacity(self, item: Node) -> Capacity:
        return Capacity("items", self.k)

    def read_amount(self, outcome: Node) -> int:
        return 1


class Knapsack(SeparateCapacities):
    """Sizes b that sum to at most the budget B."""

    keys = ("budget",)

    def __init__(self, settings: Node):
        self.budget = settings["budget"].positive_number()

    def read_capacity(self, item: Node) -> Capacity:
        return Capacity("budget", self.budget)

    def read_amount(self, outcome: Node) -> Fraction:
        return outcome["size"].number()


class Categories(SeparateCapacities):
    """At most k_c items of each category c."""

    keys = ("limits",)
    item_keys = MappingProxyType({"category": Node.text})

    def __init__(self, settings: Node):
        self.limits = {
            category: Fraction(limit.positive_integer())
            for category, limit in settings["limits"].members().items()
        }

    def read_capacity(self, item: Node) -> Capacity:
        category = item["category"].text()
        item.require(category in self.limits, f"its category {show(category)} has no limit")
        return Capacity(category, self.limits[category])

    def read_amount(self, outcome: Node) -> int:
        return 1


CONSTRAINTS: dict[str, type[Constraint[Any]]] = {
    "none": Unconstrained,
    "cardinality": Cardinality,
    "knapsack": Knapsack,
    "categories": Categories,
}


# --------------------------------------------------------------------------------------------------
# 2c. An instance, and the questions that it answers
# --------------------------------------------------------------------------------------------------

Thresholds = Sequence[Fraction]  # one for each side of a policy's coin
Usages = tuple[int, ...]  # a multiset of usages, as sorted places in `Problem.distinct_usages`


class Problem:
    """An instance, with its prophet, its threshold policies and its optimal online policy."""

    def __init__(
        self, document: Any, meter: "WorkMeter | None" = None, vocabulary: Vocabulary | None = None
    ):
        self.vocabulary = vocabulary = vocabulary or FORMAT_2
        self.meter = meter or WorkMeter()
        instance = Node(document, "instance", self.meter)
        instance.require_keys(["model", "items"], ["format", "constraint"])
        instance.get("format", 1).format_number([1])

        model = instance["model"].called("model")
        model_class = MODELS[model["kind"].one_of(vocabulary.models)]
        model.require_keys(["kind", *model_class.keys])
        constraint = instance.get("constraint", {"kind": "none"}).called("constraint")
        constraint_class = CONSTRAINTS[constraint["kind"].one_of(vocabulary.constraints)]
        constraint.require_keys(["kind", *constraint_class.keys])
        self.constraint = constraint_class(constraint)
        self.policies = [
            name for name in vocabulary.policies if POLICIES[name].constraint is constraint_class
        ]

        listed = read_items(
            instance["items"].called("items"), model_class, self.constraint, vocabulary
        )
        self.names = [item.name for item in listed]
        self.entries = [item.entry for item in listed]
        self.items: list[range] = []  # the indexes of each item's outcomes
        self.outcomes: list[Outcome[Any]] = []
        for item in listed:
            start = len(self.outcomes)
            self.items.append(range(start, start + len(item.outcomes)))
            self.outcomes += item.outcomes

        # Many assortments have the same usages, and the constraint is asked once for all of them.
        places: dict[Hashable, int] = {}
        self.usage_of = [places.setdefault(outcome.usage, len(places)) for outcome in self.outcomes]
        self.distinct_usages = list(places)
        self.allows = lru_cache(REMEMBERED_SETS)(self._allows)

        self.model = model_class(model, self)
        self.meter.set_slowdown(len(self.outcomes))
        self.sales = lru_cache(REMEMBERED_SETS)(self._sales)
        self.hindsight = cache(self._hindsight)
        # The outcomes that are feasible alone. No other is ever kept.
        self.fitting = frozenset(i for i in range(len(self.outcomes)) if self.fits(i, ()))

    def _sales(self, held: Held) -> Sales:
        self.meter.tick()
        return self.model.sales(held)

    def _allows(self, usages: Usages) -> bool:
        self.meter.tick()
        return self.constraint.allows([self.distinct_usages[place] for place in usages])

    def fits(self, index: int, held: Held) -> bool:
        """May this outcome join the assortment? If it is in already, may one more like it?"""
        return self.allows(tuple(sorted(map(self.usage_of.__getitem__, (*held, index)))))

    def with_usage(self, usages: Usages, index: int) -> Usages:
        """These usages, and that of one more outcome."""
        return tuple(sorted((*usages, self.usage_of[index])))

    def load(self, index: int) -> Load:
        """What an outcome takes of its one capacity, under `SeparateCapacities`."""
        usage = self.outcomes[index].usage
        if not isinstance(self.constraint, SeparateCapacities) or not isinstance(usage, Load):
            raise MalformedError("constraint: it gives an outcome no share of a single capacity")
        return usage

    def most_items(self) -> int:
        """No feasible assortment has more items than this."""
        if isinstance(self.constraint, SeparateCapacities):
            return self.constraint.most_items(list(map(self.load, item)) for item in self.items)
        feasible: set[Usages] = {()}
        for item in self.items:
            larger = {self.with_usage(usages, index) for usages in feasible for index in item}
            found = set(filter(self.allows, larger - feasible))
            charge_extensions(self, found, len(self.outcomes) - item.stop, "the largest assortment")
            feasible |= found
        return max(map(len, feasible))

    def _hindsight(self, eligible: Eligible, choose: "Chooser") -> Sales:
        return expected_sales(self, eligible, choose)

    def prophet(self) -> Sales:
        """OPT and gamma: the mean revenue and chance of a sale of the best feasible set."""
        return self.hindsight(self.fitting, prophets_choice)

    def ex_ante(self) -> Fraction:
        """Take each outcome with a chance up to its probability, within each capacity on average.

        Each capacity is then a fractional knapsack, which is filled by falling revenue over load.
        Where an item meets several limits this is a general linear program, and is refused.
        """
        if self.model.dilutes:
            raise MalformedError("question.benchmark: ex-ante needs additive rewards")
        if not isinstance(self.constraint, SeparateCapacities):
            raise MalformedError("question.benchmark: ex-ante needs one capacity for each item")

        def density(index: int) -> Fraction:
            return self.outcomes[index].revenue / (self.load(index).amount or 1)

        room: dict[Capacity, Fraction] = {}
        earned = ZERO
        for index in sorted(self.fitting, key=density, reverse=True):
            self.meter.tick()
            outcome, (capacity, amount) = self.outcomes[index], self.load(index)
            left = room.get(capacity, capacity.limit)
            chance = min(outcome.probability, left / amount) if amount else outcome.probability
            room[capacity] = left - chance * amount
            earned += chance * outcome.revenue
        return earned

    def read_policy_name(self, name: Node) -> str:
        """The name of a policy that is made for this constraint."""
        if not self.policies:
            raise UnknownError(f"{name.place}: no known policy is made for this constraint")
        return name.one_of(self.policies)

    def order(self, name: str) -> "Order":
        return ORDERS[Node(name, "order", self.meter).one_of(self.vocabulary.orders)]

    def policy(self, name: str) -> "Policy":
        return POLICIES[self.read_policy_name(Node(name, "the policy", self.meter))]

    def thresholds(self, name: str) -> list[Fraction]:
        """A policy's own thresholds."""
        return self.policy(name).thresholds(self)

    def guarantee(
        self, name: str, thresholds: Thresholds | None = None, order: str = "almighty"
    ) -> Fraction | None:
        """The factor that a theorem gives here, at the policy's own thresholds or at picked ones.

        A threshold lowered to tau/alpha keeps alpha times the factor. Any other change voids it.
        """
        policy = self.policy(name)
        own, factor = policy.thresholds(self), policy.factor(self)
        if factor is None or (policy.needs_strong and not self.model.strong):
            return None
        if not policy.covers(self, self.order(order)):
            return None
        alpha = ONE
        for tau, picked in zip(own, thresholds or own, strict=True):
            if picked == tau:
                continue
            if not (policy.may_be_lowered and 0 < picked < tau):
                return None
            alpha = max(alpha, tau / picked)
        return alpha * factor

    def policy_seller(self, name: str, thresholds: Thresholds | None = None) -> "Seller":
        branches = self.policy(name).branches(self, thresholds or self.thresholds(name))
        return Seller(branches, optimal=False)

    def online_seller(self) -> "Seller":
        return Seller([Branch(ONE, self.fitting)], optimal=True)

    def policy_value(self, name: str, order: str, thresholds: Thresholds | None = None) -> Fraction:
        return expected_revenue(self, self.policy_seller(name, thresholds), order)

    def online_value(self, order: str) -> Fraction:
        return expected_revenue(self, self.online_seller(), order)


# --------------------------------------------------------------------------------------------------
# 2d. Hindsight: the prophet and the almighty adversary, who see every outcome in advance
# --------------------------------------------------------------------------------------------------

# Given the outcomes that came about and their feasible subsets, it picks one of the subsets.
Chooser = Callable[[Problem, Held, list[Held]], Held]


def prophets_choice(problem: Problem, present: Held, feasible: list[Held]) -> Held:
    """Of the sets that earn the most, one that sells least often."""
    most = max(problem.sales(held).revenue for held in feasible)
    best = (held for held in feasible if problem.sales(held).revenue == most)
    return min(best, key=lambda held: problem.sales(held).sold)


def adversarys_choice(problem: Problem, present: Held, feasible: list[Held]) -> Held:
    """The least that a seller can be left with, who keeps each of these outcomes if it fits.

    Every order ends in a maximal feasible set, and sending such a set first forces it.
    """

    def is_maximal(held: Held) -> bool:
        return not any(problem.fits(index, held) for index in present if index not in held)

    return min(filter(is_maximal, feasible), key=lambda held: problem.sales(held).revenue)


def expected_sales(problem: Problem, eligible: Eligible, choose: Chooser) -> Sales:
    """The mean, over all realisations, of the sales of the set that `choose` picks.

    `choose` is given the eligible outcomes that came about, and all their feasible subsets. Those
    are built item by item, which finds them all because the constraint is downward closed.
    """
    item_types = item_types_of(problem, Seller([Branch(ONE, eligible)], optimal=False))
    if len(item_types) < len(problem.items):
        return counted_sales(problem, item_types, eligible, choose)
    charge_hindsight(problem, eligible)
    chance_of: dict[Held, Fraction] = defaultdict(Fraction)

    def visit(item: int, chance: Fraction, present: Held, feasible: list[Held]) -> None:
        problem.meter.tick()
        if item == len(problem.items):
            chance_of[choose(problem, present, feasible)] += chance
            return
        not_eligible = ONE  # such outcomes are never kept, so one visit serves them all
        for index in eligible.intersection(problem.items[item]):
            probability = problem.outcomes[index].probability
            not_eligible -= probability
            joined = [(*held, index) for held in feasible if problem.fits(index, held)]
            visit(item + 1, chance * probability, (*present, index), feasible + joined)
        if not_eligible > 0:
            visit(item + 1, chance * not_eligible, present, feasible)

    visit(0, ONE, (), [()])
    return mean_sales(problem, chance_of)


def mean_sales(problem: Problem, chance_of: dict[Held, Fraction]) -> Sales:
    """The expected sales, when each assortment is offered with its chance."""
    chosen = [(chance, problem.sales(held)) for held, chance in chance_of.items()]
    return Sales(
        revenue=problem.meter.total(chance * sales.revenue for chance, sales in chosen),
        sold=problem.meter.total(chance * sales.sold for chance, sales in chosen),
    )


# --------------------------------------------------------------------------------------------------
# 2e. The orders: what a seller earns who sees the items one by one
# --------------------------------------------------------------------------------------------------


class Picker(Enum):
    """Who decides in which order the items arrive."""

    LISTING = auto()  # nobody: they arrive as they are listed
    CHANCE = auto()  # every order is equally likely
    ADVERSARY = auto()  # wants the seller to earn the least
    ALLY = auto()  # wants the seller to earn the most


class Sight(Enum):
    """What the picker has seen when it picks the next item."""

    NOTHING = auto()  # no outcome and no coin
    PAST = auto()  # the outcomes and decisions so far, and a coin tossed before the first item
    EVERYTHING = auto()  # every outcome and every coin, those to come included


class Order(NamedTuple):
    picker: Picker
    sees: Sight
    announced: bool  # is the seller told the whole sequence before the first item?

    @property
    def has_witness(self) -> bool:
        """Is its value the least or the greatest over all sequences, so that one attains it?"""
        return self.picker in PREFERENCES and self.sees is Sight.NOTHING


# `expected_revenue` goes by these three facts, and refuses a combination that it does not define.
ORDERS = {
    "given": Order(Picker.LISTING, Sight.NOTHING, announced=True),
    "worst": Order(Picker.ADVERSARY, Sight.NOTHING, announced=True),
    "best": Order(Picker.ALLY, Sight.NOTHING, announced=True),
    "random": Order(Picker.CHANCE, Sight.NOTHING, announced=False),
    "adaptive": Order(Picker.ADVERSARY, Sight.PAST, announced=False),
    "almighty": Order(Picker.ADVERSARY, Sight.EVERYTHING, announced=False),
}

# Which of the seller's possible revenues a picker brings about.
PREFERENCES = {Picker.ADVERSARY: min, Picker.ALLY: max}


class Branch(NamedTuple):
    """One side of a coin that the seller tosses before the first item."""

    chance: Fraction
    eligible: Eligible


class Seller(NamedTuple):
    """How a seller treats an eligible outcome that fits. It drops every other.

    The optimal seller keeps it or not, whichever has the greater value. One with `decisions` keeps
    it with the listed chance. Any other follows a threshold policy, and keeps it.
    """

    branches: list[Branch]
    optimal: bool
    decisions: "Decisions | None" = None


# What can follow an arrival. Each move has a chance, and the assortments that the seller may then
# hold, of which it takes the one with the greatest value.
Moves = list[tuple[Fraction, list[Held]]]


def moves_on_seeing(
    seller: Seller, index: int, held: Held, if_kept: Held | None, time: int
) -> Moves:
    """What the seller may hold after seeing this outcome, when `time` items have come before.

    `if_kept` is the assortment with the outcome, or None if it is not eligible or does not fit.
    """
    if if_kept is None:
        return [(ONE, [held])]
    if seller.decisions is None:
        return [(ONE, [if_kept, held] if seller.optimal else [if_kept])]
    chance = seller.decisions.chance(index, held, time)
    return [move for move in [(chance, [if_kept]), (1 - chance, [held])] if move[0] > 0]


def expected_revenue(problem: Problem, seller: Seller, order: str) -> Fraction:
    """What the seller earns on average under the order of this name."""
    as_listed = tuple(range(len(problem.items)))
    item_types = item_types_of(problem, seller)
    match problem.order(order):
        case Order(Picker.LISTING, Sight.NOTHING, announced=True):
            return revenue_in_sequence(problem, seller, as_listed)
        case Order(Picker.ADVERSARY | Picker.ALLY as picker, Sight.NOTHING, announced=True):
            if len(item_types) == 1:  # all sequences are alike
                return revenue_in_sequence(problem, seller, as_listed)
            return PREFERENCES[picker](revenues_in_every_sequence(problem, seller, order))
        case Order(Picker.CHANCE, Sight.NOTHING, announced=False) | Order(
            Picker.ADVERSARY | Picker.ALLY, Sight.PAST, announced=False
        ):
            if len(item_types) < len(as_listed):
                return counted_revenue(problem, seller, item_types, order)
            return induction(problem, seller, order)(as_listed)
        case Order(Picker.ADVERSARY, Sight.EVERYTHING, announced=False) if not seller.optimal:
            if seller.decisions is not None:
                return revenue_against_draws(problem, seller.decisions)
            return total(
                chance * problem.hindsight(eligible, adversarys_choice).revenue
                for chance, eligible in seller.branches
            )
    raise MalformedError(f"order: {show(order)} is not defined for this seller")


def revenue_in_sequence(problem: Problem, seller: Seller, sequence: Arrivals) -> Fraction:
    """What the seller earns when the items arrive in this sequence, which it is told."""
    item_types = item_types_of(problem, seller)
    if len(item_types) < len(sequence):
        return counted_revenue(problem, seller, item_types, "given", sequence)
    return induction(problem, seller, "given")(sequence)


def revenues_in_every_sequence(problem: Problem, seller: Seller, order: str) -> Iterator[Fraction]:
    """What the seller earns in each sequence. The sequence is fixed before the coin's toss."""
    charge_every_sequence(problem, seller, order)
    revenue = induction(problem, seller, order)
    for sequence in permutations(range(len(problem.items))):
        yield revenue(sequence[::-1])  # reversed, so that successive ones share a cached suffix


def induction(problem: Problem, seller: Seller, order: str) -> Callable[[Arrivals], Fraction]:
    """Backward induction: the seller's expected revenue as a function of the items to come.

    With C to come and S held, the value function is V({}, S) = f(S), and otherwise

        V(C, S) = pick over i of  E[ V(C - i, S with or without the outcome of i) ].

    Under an announced order, C is a sequence and i is its first item. Otherwise i is any item of
    C, and the pick is the mean for chance, the least for an adversary and the most for an ally.
    """
    charge_induction(problem, seller, order)
    picker, _, announced = problem.order(order)

    def pick(values: list[Fraction]) -> Fraction:
        if len(values) == 1:
            return values[0]
        if picker is Picker.CHANCE:
            return total(values) / len(values)
        return PREFERENCES[picker](values)

    @lru_cache(REMEMBERED_SETS)
    def value(eligible: Eligible, coming: Arrivals, held: Held) -> Fraction:
        if not coming:
            return problem.sales(held).revenue
        values = []
        for item in coming[:1] if announced else coming:
            later = tuple(other for other in coming if other != item)
            terms = [
                problem.outcomes[index].probability * value_on_seeing(index, eligible, later, held)
                for index in problem.items[item]
            ]
            values.append(problem.meter.total(terms))
        return pick(values)

    def value_on_seeing(index: int, eligible: Eligible, later: Arrivals, held: Held) -> Fraction:
        may_be_kept = index in eligible and problem.fits(index, held)
        if_kept = tuple(sorted((*held, index))) if may_be_kept else None
        moves = moves_on_seeing(seller, index, held, if_kept, len(problem.items) - len(later) - 1)
        values = [max([value(eligible, later, kept) for kept in options]) for _, options in moves]
        if len(moves) == 1:
            return values[0]
        return total(chance * best for (chance, _), best in zip(moves, values, strict=True))

    def before_the_coin(coming: Arrivals) -> Fraction:
        terms = (chance * value(eligible, coming, ()) for chance, eligible in seller.branches)
        return problem.meter.total(terms)

    return before_the_coin


# --------------------------------------------------------------------------------------------------
# 2f. The threshold policies
# --------------------------------------------------------------------------------------------------


class Policy(ABC):
    """A policy settles in advance which outcomes are eligible, and keeps those of them that fit.

    Its guarantee is a factor c for which a theorem gives OPT <= c times its expected revenue.
    """

    constraint: type[SeparateCapacities]  # the one that it is made for
    needs_strong: bool  # does its theorem need the strong Condition 3?
    threshold_count = 1
    may_be_lowered = True  # does a lower threshold keep a guarantee?

    @abstractmethod
    def thresholds(self, problem: Problem) -> list[Fraction]:
        """Its own thresholds."""

    @abstractmethod
    def branches(self, problem: Problem, thresholds: Thresholds) -> list[Branch]:
        """For each side of its coin, the outcomes that are eligible at these thresholds."""

    @abstractmethod
    def factor(self, problem: Problem) -> Fraction | None:
        """Its guarantee, given the conditions that it needs of the model."""

    def covers(self, problem: Problem, order: Order) -> bool:
        """Does its theorem cover this order? One against the almighty adversary covers all."""
        return True


def margin(problem: Problem, index: int, tau: Fraction, share: Fraction) -> Fraction:
    """phi(i, {i}) (r - tau) - s phi(0, {i}) tau, where s is the outcome's share of the capacity.

    This is what the outcome earns alone, less tau if it sells and less s tau if it does not. It
    passes a policy's test when its margin is 0 or more.
    """
    alone = problem.sales((index,))
    return alone.revenue - alone.sold * tau - share * (1 - alone.sold) * tau


def passing(problem: Problem, eligible: Eligible, tau: Fraction) -> Eligible:
    """Those of these outcomes that pass the test with their share of the capacity."""
    return frozenset(i for i in eligible if margin(problem, i, tau, problem.load(i).share) >= 0)


def small_and_large(problem: Problem) -> tuple[Eligible, Eligible]:
    """The outcomes with b <= B/2, and those with B/2 < b <= B."""
    small = frozenset(i for i in problem.fitting if 2 * problem.load(i).share <= 1)
    return small, problem.fitting - small


def by_capacity(problem: Problem, eligible: Eligible) -> dict[Capacity, list[int]]:
    """These outcomes, sorted by the capacity that they draw on."""
    members = defaultdict(list)
    for index in eligible:
        members[problem.load(index).capacity].append(index)
    return members


def with_revenue(problem: Problem, wanted: Callable[[Fraction], bool]) -> Eligible:
    """The outcomes that a policy keeps without a constraint: those whose revenue is wanted.

    Where no item takes sales from another, keeping is free, and it keeps them all.
    """
    if not problem.model.dilutes:
        return problem.fitting
    return frozenset(i for i in problem.fitting if wanted(problem.outcomes[i].revenue))


@dataclass
class RevenuePolicy(Policy):
    """No constraint: keep r >= tau, where tau = OPT/divisor. The divisor is the guarantee."""

    divisor: Callable[[Fraction], Fraction]  # a function of gamma
    constraint = Unconstrained
    needs_strong = False

    def thresholds(self, problem: Problem) -> list[Fraction]:
        return [problem.prophet().revenue / self.factor(problem)]

    def branches(self, problem: Problem, thresholds: Thresholds) -> list[Branch]:
        (tau,) = thresholds
        return [Branch(ONE, with_revenue(problem, lambda revenue: revenue >= tau))]

    def factor(self, problem: Problem) -> Fraction:
        return self.divisor(problem.prophet().sold)


class MedianPolicy(Policy):
    """No constraint: Samuel-Cahn's rule, at the least tau with P(max r <= tau) >= 1/2."""

    constraint = Unconstrained
    needs_strong = False
    may_be_lowered = False

    def thresholds(self, problem: Problem) -> list[Fraction]:
        def reaches_half(level: Fraction) -> bool:
            none_above = ONE
            for item in problem.items:
                outcomes = (problem.outcomes[index] for index in item)
                chances = (outcome.probability for outcome in outcomes if outcome.revenue <= level)
                none_above *= problem.meter.total(chances)
            return 2 * none_above >= 1

        levels = sorted({outcome.revenue for outcome in problem.outcomes})
        return [levels[bisect_left(levels, True, key=reaches_half)]]

    def branches(self, problem: Problem, thresholds: Thresholds) -> list[Branch]:
        (tau,) = thresholds
        excess = problem.meter.total(
            outcome.probability * max(outcome.revenue - tau, ZERO) for outcome in problem.outcomes
        )
        if excess >= tau:
            return [Branch(ONE, with_revenue(problem, lambda revenue: revenue > tau))]
        return [Branch(ONE, with_revenue(problem, lambda revenue: revenue >= tau))]

    def factor(self, problem: Problem) -> Fraction | None:
        # Every non-empty set must sell. By substitutability it does if every single outcome does.
        always_sells = all(problem.sales((index,)).sold == 1 for index in problem.fitting)
        return Fraction(2) if always_sells else None


@dataclass
class CardinalityPolicy(Policy):
    """k items: s = 1/k and tau = OPT/divisor. The divisor is the guarantee."""

    needs_strong: bool
    divisor: Callable[[Fraction], Fraction]  # a function of gamma
    constraint = Cardinality

    def thresholds(self, problem: Problem) -> list[Fraction]:
        return [problem.prophet().revenue / self.factor(problem)]

    def branches(self, problem: Problem, thresholds: Thresholds) -> list[Branch]:
        (tau,) = thresholds
        return [Branch(ONE, passing(problem, problem.fitting, tau))]

    def factor(self, problem: Problem) -> Fraction:
        return self.divisor(problem.prophet().sold)


@dataclass
class KnapsackPolicy(Policy):
    """A budget: s = b/B and tau = OPT/divisor. The guarantee is divisor/(1 - beta)."""

    needs_strong: bool
    divisor: Callable[[Fraction], Fraction]  # a function of beta
    constraint = Knapsack

    @staticmethod
    def beta(problem: Problem) -> Fraction:
        """The largest b/B among the outcomes that fit."""
        return max((problem.load(index).share for index in problem.fitting), default=ZERO)

    def thresholds(self, problem: Problem) -> list[Fraction]:
        return [problem.prophet().revenue / self.divisor(self.beta(problem))]

    def branches(self, problem: Problem, thresholds: Thresholds) -> list[Branch]:
        (tau,) = thresholds
        return [Branch(ONE, passing(problem, problem.fitting, tau))]

    def factor(self, problem: Problem) -> Fraction | None:
        beta = self.beta(problem)
        return self.divisor(beta) / (1 - beta) if beta < 1 else None


@dataclass
class SplitPolicy(Policy):
    """A budget: a coin picks the small outcomes, with s = b/B, or the large ones, with s = 1.

    Each side's threshold is a part of G, which is OPT over that side's outcomes alone.
    """

    needs_strong: bool
    chance_of_small: Fraction
    part_for_small: Fraction
    part_for_large: Fraction
    guarantee: int
    constraint = Knapsack
    threshold_count = 2

    def thresholds(self, problem: Problem) -> list[Fraction]:
        small, large = small_and_large(problem)
        return [
            self.part_for_small * problem.hindsight(small, prophets_choice).revenue,
            self.part_for_large * problem.hindsight(large, prophets_choice).revenue,
        ]

    def branches(self, problem: Problem, thresholds: Thresholds) -> list[Branch]:
        small, large = small_and_large(problem)
        tau_small, tau_large = thresholds
        passing_large = frozenset(i for i in large if margin(problem, i, tau_large, ONE) >= 0)
        return [
            Branch(self.chance_of_small, passing(problem, small, tau_small)),
            Branch(1 - self.chance_of_small, passing_large),
        ]

    def factor(self, problem: Problem) -> Fraction:
        return Fraction(self.guarantee)


@dataclass
class OneClassPolicy(Policy):
    """A budget: s = b/B and tau = OPT/divisor, for the small outcomes alone or the large alone.

    It takes the class whose positive margins have the greater expected sum, and the small one in a
    tie. The guarantee is twice the divisor.
    """

    needs_strong: bool
    divisor: int
    constraint = Knapsack

    def thresholds(self, problem: Problem) -> list[Fraction]:
        return [problem.prophet().revenue / self.divisor]

    def branches(self, problem: Problem, thresholds: Thresholds) -> list[Branch]:
        (tau,) = thresholds

        def margins(eligible: Eligible) -> Fraction:
            return problem.meter.total(
                problem.outcomes[index].probability
                * margin(problem, index, tau, problem.load(index).share)
                for index in eligible
            )

        small, large = (passing(problem, eligible, tau) for eligible in small_and_large(problem))
        return [Branch(ONE, small if margins(small) >= margins(large) else large)]

    def factor(self, problem: Problem) -> Fraction:
        return Fraction(2 * self.divisor)


class CategoriesPolicy(Policy):
    """Category limits: tau = OPT/2 and s = p_c/(k_c P), where the prices p_c sum to P.

    If P is 0, so is s. The guarantee is 2.
    """

    constraint = Categories
    needs_strong = True

    def thresholds(self, problem: Problem) -> list[Fraction]:
        return [problem.prophet().revenue / 2]

    @staticmethod
    def price(problem: Problem, category: list[int], tau: Fraction) -> Fraction:
        """The p that solves p = sum of E(gain - cost p)+ over the outcomes of a category.

        Here gain = phi(i, {i}) (r - tau) and cost = phi(0, {i})/k_c.
        """
        terms = []
        for index in category:
            probability, alone = problem.outcomes[index].probability, problem.sales((index,))
            gain = alone.revenue - alone.sold * tau
            cost = (1 - alone.sold) * problem.load(index).share
            terms.append((probability * gain, probability * cost))
        # Solve the linear equation of the terms that are positive at p. That raises p, so terms
        # only drop out. When p stays as it is, it solves the equation itself.
        price = ZERO
        while True:
            positive = [(gain, cost) for gain, cost in terms if gain - cost * price > 0]
            gains = problem.meter.total(gain for gain, _ in positive)
            costs = problem.meter.total(cost for _, cost in positive)
            solution = gains / (1 + costs)
            if solution == price:
                return price
            price = solution

    def branches(self, problem: Problem, thresholds: Thresholds) -> list[Branch]:
        (tau,) = thresholds
        categories = by_capacity(problem, problem.fitting).values()
        prices = [self.price(problem, category, tau) for category in categories]
        all_prices = problem.meter.total(prices)
        wanted = set()
        for category, price in zip(categories, prices, strict=True):
            part = price / all_prices if all_prices > 0 else ZERO
            for index in category:
                if margin(problem, index, tau, part * problem.load(index).share) >= 0:
                    wanted.add(index)
        return [Branch(ONE, frozenset(wanted))]

    def factor(self, problem: Problem) -> Fraction:
        return Fraction(2)

    def covers(self, problem: Problem, order: Order) -> bool:
        # An adversary who reacts can dilute one category just when another has done well.
        return order.sees is Sight.NOTHING or not problem.model.dilutes


POLICIES: dict[str, Policy] = {
    "gamma": RevenuePolicy(divisor=lambda gamma: 1 + gamma),
    "half": RevenuePolicy(divisor=lambda gamma: Fraction(2)),
    "median": MedianPolicy(),
    "cardinality": CardinalityPolicy(needs_strong=True, divisor=lambda gamma: Fraction(2)),
    "cardinality-weak": CardinalityPolicy(needs_strong=False, divisor=lambda gamma: Fraction(3)),
    "cardinality-weak-gamma": CardinalityPolicy(
        needs_strong=False, divisor=lambda gamma: 2 + gamma
    ),
    "knapsack": KnapsackPolicy(needs_strong=True, divisor=lambda beta: 2 - beta),
    "knapsack-weak": KnapsackPolicy(needs_strong=False, divisor=lambda beta: 3 - beta),
    "split": SplitPolicy(
        needs_strong=True,
        chance_of_small=Fraction(3, 5),
        part_for_small=Fraction(2, 3),
        part_for_large=Fraction(1, 2),
        guarantee=5,
    ),
    "split-weak": SplitPolicy(
        needs_strong=False,
        chance_of_small=Fraction(5, 8),
        part_for_small=Fraction(2, 5),
        part_for_large=Fraction(1, 3),
        guarantee=8,
    ),
    "split-weak-7": SplitPolicy(
        needs_strong=False,
        chance_of_small=Fraction(5, 7),
        part_for_small=Fraction(2, 5),
        part_for_large=Fraction(1, 2),
        guarantee=7,
    ),
    "one-class": OneClassPolicy(needs_strong=True, divisor=2),
    "one-class-weak": OneClassPolicy(needs_strong=False, divisor=3),
    "categories": CategoriesPolicy(),
}


# --------------------------------------------------------------------------------------------------
# 2g. A policy that is given by its decisions
# --------------------------------------------------------------------------------------------------

Label = tuple[str, int]  # how a table knows an outcome: by a name for its item, and by its number


class Run(NamedTuple):
    """From the first time to the last, an outcome is kept with this chance."""

    first: int
    last: int
    chance: Fraction


class Decisions:
    """The chance of keeping an outcome that fits, given what is held and how many came before.

    What is held is a multiset of labels. The table knows no order of it, neither that of arrival
    nor that of the file. Items may share a name in the table, as the identical items of an
    anonymous policy do, and then their outcomes share labels. Any such table is a policy, so the
    checker need not ask where it came from.
    """

    def __init__(self, table: Node, problem: Problem):
        table.require_keys(["known_as", "rows"])
        self.table, self.names = table, problem.names
        if table["known_as"].value is not None:
            by_entry, entries = table["known_as"].texts(), problem.entries[-1] + 1
            table["known_as"].require(len(by_entry) == entries, f"must have {entries} names")
            self.names = [by_entry[entry] for entry in problem.entries]
        self.labels = [
            (name, problem.outcomes[index].number)
            for name, item in zip(self.names, problem.items, strict=True)
            for index in item
        ]
        self.runs: dict[tuple[Label, tuple[Label, ...]], list[Run]] = defaultdict(list)
        for row in table["rows"].entries():
            self.read_row(row)

    def read_row(self, row: Node) -> None:
        row.require_keys(["product", "held", "first_time", "last_time", "chance"])
        held = tuple(sorted(map(self.read_label, row["held"].entries())))
        runs = self.runs[self.read_label(row["product"]), held]
        run = Run(row["first_time"].count(), row["last_time"].count(), row["chance"].number())
        row.require(run.chance <= 1, "its chance must be at most 1")
        row.require(run.first <= run.last, "its first time must not be after its last")
        row.require(not runs or runs[-1].last < run.first, "must come later than the row before")
        runs.append(run)

    @staticmethod
    def read_label(node: Node) -> Label:
        parts = node.entries()
        node.require(len(parts) == 2, "must be a name and the number of an outcome")
        return parts[0].text(), parts[1].count()

    def chance(self, index: int, held: Held, time: int) -> Fraction:
        shown = tuple(sorted(self.labels[kept] for kept in held))
        runs = self.runs.get((self.labels[index], shown), [])
        place = bisect_left(runs, time, key=lambda run: run.last)
        if place == len(runs) or runs[place].first > time:
            offered = show(list(self.labels[index]))
            holding = show([part for label in shown for part in label])
            self.table.refuse(f"has no row for {offered} at time {time}, holding {holding}")
        return runs[place].chance


def revenue_against_draws(problem: Problem, decisions: Decisions) -> Fraction:
    """What a table of decisions earns against the almighty adversary.

    Each item has a uniform draw U from [0, 1), and is kept if U is below the table's chance. The
    adversary sees all outcomes and all draws, and then picks the sequence. The table's chances cut
    [0, 1) into intervals, in each of which every U leads to the same decisions. So the lower end
    stands for its interval, and there are finitely many cases.
    """
    cuts: dict[Label, set[Fraction]] = defaultdict(lambda: {ZERO, ONE})
    for (label, _), runs in decisions.runs.items():
        cuts[label].update(run.chance for run in runs)
    draws: list[tuple[int, Fraction, Fraction]] = []  # an outcome, its U, and their probability
    ways: list[range] = []  # for each item, its places in `draws`
    for item in problem.items:
        start = len(draws)
        for index in item:
            for low, high in pairwise(sorted(cuts[decisions.labels[index]])):
                draws.append((index, low, problem.outcomes[index].probability * (high - low)))
        ways.append(range(start, len(draws)))
        charge_draws(problem, ways)

    @lru_cache(REMEMBERED_SETS)
    def least(coming: tuple[int, ...], held: Held) -> Fraction:
        """The least revenue over all sequences of these draws."""
        problem.meter.charge_arithmetic(STEPS_TO_COMPARE_A_SET * len(coming), "the almighty order")
        values = []
        for way in coming:
            (index, draw, _), time = draws[way], len(ways) - len(coming)
            is_kept = problem.fits(index, held) and draw < decisions.chance(index, held, time)
            later = tuple(other for other in coming if other != way)
            values.append(least(later, tuple(sorted((*held, index))) if is_kept else held))
        return min(values) if coming else problem.sales(held).revenue

    return problem.meter.total(
        math.prod(draws[way][2] for way in chosen) * least(chosen, ()) for chosen in product(*ways)
    )


# --------------------------------------------------------------------------------------------------
# 2h. Identical items: the values of 2d and 2e again, with copies counted and not told apart
# --------------------------------------------------------------------------------------------------

ItemType = list[int]  # the positions of identical items, which can be swapped for each other
Counts = tuple[int, ...]
FEWEST_COPIES = 3  # with fewer, the plain definitions are quick enough


def item_types_of(problem: Problem, seller: Seller) -> list[ItemType]:
    """Divide the items into types, within which swapping two items changes no value.

    Items are of one type if they have the same outcomes, usages included, and the seller treats
    them alike. If positions can settle a tie between types, every item is a type of its own.
    """
    alike: dict[Hashable, ItemType] = defaultdict(list)
    for position, item in enumerate(problem.items):
        problem.meter.tick()
        outcomes = tuple(problem.outcomes[index] for index in item)
        wanted = tuple(index in branch.eligible for branch in seller.branches for index in item)
        name = None if seller.decisions is None else seller.decisions.names[position]
        alike[outcomes, wanted, name].append(position)
    item_types: list[ItemType] = []
    for copies in alike.values():
        item_types += [copies] if len(copies) >= FEWEST_COPIES else [[copy] for copy in copies]
    if swap_can_turn_a_tie(problem, item_types):
        return [[position] for position in range(len(problem.items))]
    return item_types


def swap_can_turn_a_tie(problem: Problem, item_types: list[ItemType]) -> bool:
    """Can two different outcomes tie, with either of them listed first?

    A tie goes to the item listed first. Each outcome of a type can stand at any position from the
    type's first to its last. If the spans of two outcomes that tie overlap, then the winner
    depends on which copies have them, and counts alone do not give the revenue.
    """
    spans: dict[Fraction, set[tuple[int, int, int]]] = defaultdict(set)
    for item_type in item_types:
        for index in problem.items[item_type[0]]:
            for level in problem.model.tie_levels(problem.outcomes[index]):
                spans[level].add((item_type[0], item_type[-1], index))
    neighbours = (pair for tied in spans.values() for pair in pairwise(sorted(tied)))
    return any(first < last for (_, last, _), (first, _, _) in neighbours)


def most_copies(problem: Problem, index: int, copies: int) -> int:
    """How many of so many copies of an outcome are feasible together.

    The constraint is downward closed, so the feasible counts come first and bisection applies.
    """

    def are_too_many(count: int) -> bool:
        return not problem.allows((problem.usage_of[index],) * count)

    return bisect_left(range(1, copies + 1), True, key=are_too_many)


def outcome_count_weights(
    problem: Problem, item_type: ItemType, eligible: Eligible
) -> tuple[dict[Counts, int], int]:
    """The distribution of how many copies of a type have each outcome.

    It is given as an integer weight for each vector of counts, and their common denominator.
    An outcome that is not eligible counts as 0, and no count goes past `most_copies`: further
    copies add no feasible set, and change for none whether it is maximal.
    """
    first = problem.items[item_type[0]]
    weights, denominator = over_one_denominator([problem.outcomes[i].probability for i in first])
    caps = [
        most_copies(problem, index, len(item_type)) if index in eligible else 0 for index in first
    ]
    charge_counting(problem, len(item_type), caps, denominator)
    ways = {(0,) * len(first): 1}
    for _ in item_type:
        problem.meter.tick()
        before, ways = ways, defaultdict(int)
        for counts, weight in before.items():
            for place, cap in enumerate(caps):
                more = (*counts[:place], min(counts[place] + 1, cap), *counts[place + 1 :])
                ways[more] += weight * weights[place]
    return ways, denominator ** len(item_type)


def counted_sales(
    problem: Problem, item_types: list[ItemType], eligible: Eligible, choose: Chooser
) -> Sales:
    """`expected_sales` over counts. The first copies of a type stand for those that came about."""
    distributions = [outcome_count_weights(problem, copies, eligible) for copies in item_types]
    task = "visiting every realisation"
    charge_item_types(problem, [len(weights) for weights, _ in distributions], task)
    weight_of: dict[Held, int] = defaultdict(int)

    def visit(number: int, weight: int, present: Held, feasible: list[Held]) -> None:
        if number == len(item_types):
            weight_of[choose(problem, present, feasible)] += weight
            return
        weights, _ = distributions[number]
        for counts, weight_of_counts in weights.items():
            copies, now_present, now_feasible = iter(item_types[number]), present, list(feasible)
            for place, count in enumerate(counts):
                # A set with j copies of an outcome is listed once, with the first j of them. So
                # each copy joins only the sets that hold the copy before it.
                joined = list(now_feasible)
                for _ in range(count):
                    index = problem.items[next(copies)][place]
                    problem.meter.charge_arithmetic(STEPS_TO_JOIN_A_SET * len(joined), task)
                    with_room = (held for held in joined if problem.fits(index, held))
                    joined = [tuple(sorted((*held, index))) for held in with_room]
                    now_present += (index,)
                    now_feasible += joined
            visit(number + 1, weight * weight_of_counts, now_present, now_feasible)

    visit(0, 1, (), [()])
    denominator = math.prod(denominator for _, denominator in distributions)
    chance_of = {held: Fraction(weight, denominator) for held, weight in weight_of.items()}
    return mean_sales(problem, chance_of)


def counted_revenue(
    problem: Problem,
    seller: Seller,
    item_types: list[ItemType],
    order: str,
    sequence: Arrivals | None = None,
) -> Fraction:
    """The value of `induction`: in this sequence, or else with each next item picked in turn."""
    if sequence is None:
        ways = [len(item_type) + 1 for item_type in item_types]
        charge_item_types(problem, ways, f"the {order} order")
    picker = problem.order(order).picker
    return total(
        chance * CountedInduction(problem, seller, eligible, item_types, picker, sequence).value()
        for chance, eligible in seller.branches
    )


# `Moves` with every chance multiplied by a common denominator.
IntegerMoves = list[tuple[int, list[Held]]]
# The value function at one time: by the counts that are to come, and then by what is held.
Values = dict[Counts, dict[Held, int]]


class Layer(NamedTuple):
    """The states just before one arrival, and what can follow them."""

    states: dict[Counts, set[Held]]  # what may be held, by the counts that are to come
    moves: dict[tuple[Held, int], Moves]  # by what is held and the number of the arriving type

    def reached(self) -> set[Held]:
        """What may be held after the arrival."""
        return {held for moves in self.moves.values() for _, options in moves for held in options}

    def integer_moves(self) -> tuple[dict[tuple[Held, int], IntegerMoves], int]:
        """The moves with each chance times a common denominator, and that denominator."""
        chances = {chance for moves in self.moves.values() for chance, _ in moves}
        denominator = math.lcm(*(chance.denominator for chance in chances))
        weighted = {
            key: [(int(chance * denominator), options) for chance, options in moves]
            for key, moves in self.moves.items()
        }
        return weighted, denominator


class CountedInduction:
    """The recursion of `induction`, for one side of the seller's coin, over item types.

    A state is how many copies of each type are to come, and what is held. Copies can be swapped,
    so the held ones are always written as the first of their type, with their outcomes in rising
    order. Types are known by their numbers, which are their places in `item_types`.
    """

    # Why this is not the same code as `induction`: that recursion is as deep as there are items,
    # which rules out 1,000 copies, and these layers are slow on different items. They share no
    # values between sequences: the worst order of 6 items with 3 outcomes and k = 2 took 13.6 CPU
    # seconds here and 1.6 there. And their one denominator grows with each assortment: 7 such
    # items with attractions of six decimals and no constraint took 828 MiB here and 40 there.

    def __init__(
        self,
        problem: Problem,
        seller: Seller,
        eligible: Eligible,
        item_types: list[ItemType],
        picker: Picker,
        sequence: Arrivals | None,
    ):
        self.problem, self.seller, self.eligible = problem, seller, eligible
        self.item_types, self.picker, self.sequence = item_types, picker, sequence
        self.type_of = {
            position: number for number, copies in enumerate(item_types) for position in copies
        }
        self.item_of = [position for position, item in enumerate(problem.items) for _ in item]
        self.joined, self.is_full = cache(self._joined), cache(self._is_full)

    def _joined(self, held: Held, number: int, place: int) -> Held | None:
        """What is held after keeping a copy of this type, with the outcome at this place.

        None if that outcome is not eligible, or does not fit.
        """
        items, copies = self.problem.items, self.item_types[number]
        self.problem.meter.charge_arithmetic(steps_to_value_a_set(self.problem) + len(held), "sets")
        arriving = items[copies[0]][place]
        if arriving not in self.eligible or not self.problem.fits(arriving, held):
            return None
        same_type = [index for index in held if self.type_of[self.item_of[index]] == number]
        places = [place, *(index - items[self.item_of[index]].start for index in same_type)]
        rewritten = [items[copies[copy]][at] for copy, at in enumerate(sorted(places))]
        return tuple(sorted({*held}.difference(same_type).union(rewritten)))

    def _is_full(self, held: Held) -> bool:
        """Does no eligible outcome fit? Then f(held) is the value, whatever is to come."""
        indexes = (index for copies in self.item_types for index in self.problem.items[copies[0]])
        return not any(
            self.problem.fits(index, held) for index in indexes if index in self.eligible
        )

    def arrivals(self, coming: Counts, time: int) -> list[tuple[int, Counts]]:
        """Each type that may come next, and the counts that are to come after it."""
        numbers: Iterable[int] = range(len(coming))
        if self.sequence is not None:
            numbers = [self.type_of[self.sequence[time]]]
        return [
            (number, (*coming[:number], coming[number] - 1, *coming[number + 1 :]))
            for number in numbers
            if coming[number] > 0
        ]

    def moves(self, held: Held, number: int, time: int) -> Moves:
        """What can follow the arrival of a copy of this type, over all of its outcomes."""
        moves = []
        for place, index in enumerate(self.problem.items[self.item_types[number][0]]):
            if_kept = self.joined(held, number, place)
            for chance, options in moves_on_seeing(self.seller, index, held, if_kept, time):
                moves.append((self.problem.outcomes[index].probability * chance, options))
        return moves

    def layers(self) -> Iterator[Layer]:
        """Forwards in time: every state that can arise. A full one is not followed further."""
        states: dict[Counts, set[Held]] = {tuple(map(len, self.item_types)): {()}}
        for time in range(len(self.problem.items)):
            layer = Layer(states, moves={})
            states = defaultdict(set)
            for coming, sets in layer.states.items():
                for number, later in self.arrivals(coming, time):
                    self.problem.meter.charge(STEPS_FOR_A_COUNTED_MOVE * len(sets), "the states")
                    for held in sets:
                        if (held, number) not in layer.moves:
                            self.problem.meter.charge(STEPS_FOR_A_STATE, "the states")
                            layer.moves[held, number] = self.moves(held, number, time)
                        for _, options in layer.moves[held, number]:
                            states[later].update(options)
            for sets in states.values():
                sets.difference_update(list(filter(self.is_full, sets)))
            yield layer

    def value(self) -> Fraction:
        """Backwards in time, on integers: each is the true value times `unit` and `scale`.

        `unit` is the common denominator of the revenues f(S). `scale` is the product of the
        denominators of the chances at all later times.
        """
        layers = list(self.layers())
        revenues = {
            held: self.problem.sales(held).revenue for layer in layers for held in layer.reached()
        }
        numerators, unit = over_one_denominator(list(revenues.values()))
        payoffs = dict(zip(revenues, numerators, strict=True))
        scale = 1
        values: Values = {}
        for time, layer in reversed(list(enumerate(layers))):
            final = {held: payoffs[held] * scale for held in layer.reached()}
            values, denominator = self.step_back(layer, time, values, final, unit * scale)
            scale *= denominator
        (start,) = values.values()
        return Fraction(start[()], unit * scale)

    def step_back(
        self, layer: Layer, time: int, later_values: Values, final: dict[Held, int], scale: int
    ) -> tuple[Values, int]:
        """The values before one arrival, and the factor by which their scale has grown.

        An assortment without a later value is full, or no item is left. It has its `final` value.
        """
        weighted, denominator = layer.integer_moves()
        values: Values = {}
        for coming, sets in layer.states.items():
            copies, means_by_type = [], []
            for number, later in self.arrivals(coming, time):
                charge_counted_moves(self.problem, len(sets), scale)
                after = final | later_values.get(later, {})
                copies.append(coming[number])
                means_by_type.append([mean_of_best(weighted[held, number], after) for held in sets])
            values[coming] = {
                held: self.pick(means, copies)
                for held, means in zip(sets, zip(*means_by_type, strict=True), strict=True)
            }
        if self.picker is Picker.CHANCE:
            denominator *= len(self.problem.items) - time
        return values, denominator

    def pick(self, values: Sequence[int], copies: list[int]) -> int:
        """One value from those of the types that may come next, with so many copies to come."""
        if self.sequence is not None:
            return values[0]
        if self.picker is Picker.CHANCE:  # the mean, times the number of items to come
            return sum(map(mul, copies, values))
        return PREFERENCES[self.picker](values)


def mean_of_best(moves: IntegerMoves, value: dict[Held, int]) -> int:
    """The weighted sum, over the moves, of the value of the seller's best option."""
    return sum(weight * max(map(value.__getitem__, options)) for weight, options in moves)


# ==================================================================================================
# 3. The claims
# ==================================================================================================

# --------------------------------------------------------------------------------------------------
# 3a. Reading a claim, and holding it against the truth
# --------------------------------------------------------------------------------------------------

Claims = dict[str, Any]
Ratio = Fraction | str | None  # the text is "inf", and None stands where there is no benchmark
Readers = dict[str, Callable[[Node], Any]]


def read_record(record: Node, readers: Readers, optional: Readers | None = None) -> Claims:
    record.require_keys(readers, optional or {})
    return {key: (readers | (optional or {}))[key](record[key]) for key in record.value}


def or_null(read: Callable[[Node], Any]) -> Callable[[Node], Any]:
    return lambda node: None if node.value is None else read(node)


def read_quantity(node: Node) -> Fraction:
    node.text()  # a claim is always text, which no JSON reader rounds
    return node.signed_number()


def read_ratio(node: Node) -> Fraction | str:
    return "inf" if node.value == "inf" else read_quantity(node)


def read_thresholds(node: Node, name: str) -> list[Fraction]:
    entries, count = node.entries(), POLICIES[name].threshold_count
    node.require(len(entries) == count, f"the policy {name} takes {count}, not {len(entries)}")
    return [entry.signed_number() for entry in entries]


class Finding(NamedTuple):
    """One claim beside its true value."""

    place: str
    claimed: object
    true: object


def compare(claims: Claims, place: str, truths: Claims) -> Iterator[Finding]:
    for key, true in truths.items():
        yield Finding(f"{place}.{key}", claims[key], true)


def true_ratio(optimum: Fraction | None, value: Fraction) -> Ratio:
    if optimum is None:
        return None
    if value == 0:
        return ONE if optimum == 0 else "inf"
    return optimum / value


def true_share(ratio: Ratio) -> Fraction | None:
    """The part of the benchmark that the seller earns: one over the ratio."""
    if ratio is None:
        return None
    return 1 / ratio if isinstance(ratio, Fraction) else ZERO


def read_sequence(problem: Problem, names: list[str] | None) -> Arrivals | None:
    """The positions of these items, if they are all the items."""
    if names is None or sorted(names) != sorted(problem.names):
        return None
    positions = {name: position for position, name in enumerate(problem.names)}
    return tuple(positions[name] for name in names)


BENCHMARKS = ("prophet", "online", "ex-ante")


@dataclass
class Criterion:
    """How a seller is judged: under which order, and against what."""

    order: str
    benchmark: str | None
    arrival: list[str] | None = None  # the given order, if it is not that of the file

    @staticmethod
    def read(question: Node, problem: Problem, orders: Collection[str]) -> "Criterion":
        order = question["order"].one_of(orders)
        benchmark = or_null(lambda node: node.one_of(BENCHMARKS))(question["benchmark"])
        if "arrival" not in question.value:
            return Criterion(order, benchmark)
        arrival = question["arrival"]
        arrival.require(problem.order(order).picker is Picker.LISTING, "needs the given order")
        arrival.require(
            read_sequence(problem, arrival.texts()) is not None, "must name each item once"
        )
        return Criterion(order, benchmark, arrival.texts())

    @staticmethod
    def read_claims(
        claims: Node, problem: Problem, orders: Collection[str], further: Readers
    ) -> Claims:
        """The claims that every seller has, and the `further` ones of this seller."""
        readers: Readers = {
            "order": lambda node: node.one_of(orders),
            "value": read_quantity,
            "prophet": or_null(read_quantity),
            "ratio": or_null(read_ratio),
            "arrival": or_null(Node.texts),
            "method": Node.text,
        }
        since_format_2: Readers = {
            "benchmark": or_null(lambda node: node.one_of(BENCHMARKS)),
            "benchmark_value": or_null(read_quantity),
            "share": or_null(read_quantity),
        }
        optional = {key: since_format_2[key] for key in problem.vocabulary.seller_keys}
        return read_record(claims, readers | further, optional)

    def describe(self) -> str:
        order = f"the {self.order} order" if self.arrival is None else "the order that it names"
        benchmarks = {
            None: "without the prophet",
            "prophet": "against the prophet",
            "online": "against the online optimum",
            "ex-ante": "against the ex-ante bound",
        }
        return f"under {order}, {benchmarks[self.benchmark]}"

    def repeated_in_claims(self) -> Claims:
        return {"order": self.order} | ({"prophet": None} if self.benchmark is None else {})

    def revenue(self, problem: Problem, seller: Seller) -> Fraction:
        sequence = read_sequence(problem, self.arrival)
        if sequence is None:
            return expected_revenue(problem, seller, self.order)
        return revenue_in_sequence(problem, seller, sequence)

    def benchmark_value(self, problem: Problem) -> Fraction | None:
        match self.benchmark:
            case None:
                return None
            case "prophet":
                return problem.prophet().revenue
            case "online":
                return self.revenue(problem, problem.online_seller())
            case "ex-ante":
                return problem.ex_ante()
        raise UnknownError(f"question.benchmark: {show(self.benchmark)} is not known")

    def judge(self, problem: Problem, seller: Seller, claims: Claims) -> tuple[Claims, Ratio]:
        """The true values of the claims that every seller has, and the true ratio."""
        value, best = self.revenue(problem, seller), self.benchmark_value(problem)
        ratio = true_ratio(best, value)
        truths = {"value": value, "ratio": ratio, "arrival": self.arrival}
        if problem.order(self.order).has_witness:
            truths["arrival"] = self.witness(problem, seller, value, claims["arrival"])
        # Beside another benchmark, the prophet may be left out.
        if self.benchmark == "prophet" or (best is not None and claims["prophet"] is not None):
            truths["prophet"] = problem.prophet().revenue
        share = true_share(ratio)
        optional = {"benchmark": self.benchmark, "benchmark_value": best, "share": share}
        if self.benchmark not in (None, "prophet") and "benchmark" not in claims:
            raise MalformedError('claims: lacks the key "benchmark"')
        return truths | {key: optional[key] for key in optional if key in claims}, ratio

    @staticmethod
    def witness(
        problem: Problem, seller: Seller, value: Fraction, names: list[str] | None
    ) -> list[str] | str | None:
        """The claimed sequence if it earns the extreme value, or else what it should be."""
        sequence = read_sequence(problem, names)
        if sequence is not None and revenue_in_sequence(problem, seller, sequence) == value:
            return names
        return f"an order of all the items that earns {show(value)}"


# --------------------------------------------------------------------------------------------------
# 3b. The questions, one for each command
# --------------------------------------------------------------------------------------------------


class Question(ABC):
    """What was asked of an instance. The claims are the answer."""

    @staticmethod
    @abstractmethod
    def read(question: Node, problem: Problem) -> "Question":
        """The question as format 2 states it."""

    @staticmethod
    @abstractmethod
    def read_claims(claims: Node, problem: Problem) -> Claims:
        """The answer. Any other key or type is malformed, so no claim is passed over."""

    @abstractmethod
    def describe(self) -> str:
        """The question in words, for the verdict."""

    @abstractmethod
    def findings(self, problem: Problem, claims: Claims, place: str) -> Iterator[Finding]:
        """Each claim beside its true value."""

    def repeated_in_claims(self) -> Claims:
        """The claims that only say which question they answer."""
        return {}

    def left_out(self, problem: Problem) -> list[str]:
        """The policies that a reader might expect the answer to cover, and that it does not."""
        return []


class ProphetQuestion(Question):
    @staticmethod
    def read(question: Node, problem: Problem) -> "ProphetQuestion":
        question.require_keys(["command"])
        return ProphetQuestion()

    @staticmethod
    def read_claims(claims: Node, problem: Problem) -> Claims:
        return read_record(
            claims, {"value": read_quantity, "gamma": read_quantity, "method": Node.text}
        )

    def describe(self) -> str:
        return "the prophet's revenue and chance of a sale"

    def findings(self, problem: Problem, claims: Claims, place: str) -> Iterator[Finding]:
        optimum, gamma = problem.prophet()
        return compare(claims, place, {"value": optimum, "gamma": gamma})


@dataclass
class OnlineQuestion(Question):
    criterion: Criterion

    @staticmethod
    def read(question: Node, problem: Problem) -> "OnlineQuestion":
        question.require_keys(["command", "order", "benchmark"], ["arrival"])
        return OnlineQuestion(Criterion.read(question, problem, problem.vocabulary.online_orders()))

    @staticmethod
    def read_claims(claims: Node, problem: Problem) -> Claims:
        return Criterion.read_claims(claims, problem, problem.vocabulary.online_orders(), {})

    def describe(self) -> str:
        return f"the optimal online policy {self.criterion.describe()}"

    def repeated_in_claims(self) -> Claims:
        return self.criterion.repeated_in_claims()

    def findings(self, problem: Problem, claims: Claims, place: str) -> Iterator[Finding]:
        truths, _ = self.criterion.judge(problem, problem.online_seller(), claims)
        return compare(claims, place, truths)


def read_policy_claims(
    claims: Node, problem: Problem, thresholds: Callable[[Node], list[Fraction]]
) -> Claims:
    further: Readers = {
        "name": Node.text,
        "thresholds": thresholds,
        "threshold_source": lambda node: node.one_of(["paper", "user"]),
        "guarantee": or_null(read_quantity),
        "holds": or_null(Node.truth),
        "notes": Node.texts,
    }
    return Criterion.read_claims(claims, problem, problem.vocabulary.orders, further)


@dataclass
class PolicyQuestion(Question):
    name: str
    picked: list[Fraction] | None  # None for the policy's own thresholds
    criterion: Criterion

    @staticmethod
    def read(question: Node, problem: Problem) -> Question:
        if "decisions" in question.value:
            return DecisionsQuestion.read(question, problem)
        question.require_keys(
            ["command", "policy", "order", "thresholds", "benchmark"], ["arrival"]
        )
        name = problem.read_policy_name(question["policy"])
        thresholds = question["thresholds"]
        picked = None if thresholds.value is None else read_thresholds(thresholds, name)
        return PolicyQuestion(
            name, picked, Criterion.read(question, problem, problem.vocabulary.orders)
        )

    @staticmethod
    def stated_by(claims: Claims, benchmark: str | None) -> "PolicyQuestion":
        """The question that a policy's claims say they answer."""
        picked = claims["thresholds"] if claims["threshold_source"] == "user" else None
        return PolicyQuestion(claims["name"], picked, Criterion(claims["order"], benchmark))

    @staticmethod
    def read_claims(claims: Node, problem: Problem) -> Claims:
        name = problem.read_policy_name(claims["name"])
        return read_policy_claims(claims, problem, lambda node: read_thresholds(node, name))

    def describe(self) -> str:
        source = "its own" if self.picked is None else "picked"
        return f"the policy {self.name} at {source} thresholds {self.criterion.describe()}"

    def repeated_in_claims(self) -> Claims:
        repeated: Claims = {"name": self.name, "threshold_source": "paper"}
        if self.picked is not None:
            repeated["threshold_source"] = "user"
            repeated["thresholds"] = self.picked
        return repeated | self.criterion.repeated_in_claims()

    def findings(self, problem: Problem, claims: Claims, place: str) -> Iterator[Finding]:
        seller = problem.policy_seller(self.name, self.picked)
        truths, ratio = self.criterion.judge(problem, seller, claims)
        if self.picked is None:
            truths["thresholds"] = problem.thresholds(self.name)
        guarantee = None
        # The theorems compare with the prophet. The online optimum earns no more than that.
        if "prophet" in truths and self.criterion.benchmark in ("prophet", "online"):
            guarantee = problem.guarantee(self.name, self.picked, self.criterion.order)
        truths["guarantee"] = guarantee
        truths["holds"] = None
        if guarantee is not None:
            truths["holds"] = isinstance(ratio, Fraction) and ratio <= guarantee
        return compare(claims, place, truths)


@dataclass
class DecisionsQuestion(Question):
    """A user's policy. The certificate lists its decisions, so none of the user's code runs."""

    decisions: Decisions
    criterion: Criterion

    @staticmethod
    def read(question: Node, problem: Problem) -> "DecisionsQuestion":
        keys = ["command", "policy", "order", "thresholds", "benchmark", "decisions"]
        question.require_keys(keys, ["arrival"])
        for key in ("policy", "thresholds"):
            question[key].require(question[key].value is None, "must be null beside decisions")
        criterion = Criterion.read(question, problem, problem.vocabulary.orders)
        return DecisionsQuestion(Decisions(question["decisions"], problem), criterion)

    @staticmethod
    def read_claims(claims: Node, problem: Problem) -> Claims:
        return read_policy_claims(
            claims, problem, lambda node: list(map(read_quantity, node.entries()))
        )

    def describe(self) -> str:
        return (
            "the policy whose decisions it lists, by the arriving outcome, the time and the "
            f"multiset of held outcomes, {self.criterion.describe()}"
        )

    def repeated_in_claims(self) -> Claims:
        return {"thresholds": [], "threshold_source": "user"} | self.criterion.repeated_in_claims()

    def findings(self, problem: Problem, claims: Claims, place: str) -> Iterator[Finding]:
        seller = Seller([Branch(ONE, problem.fitting)], optimal=False, decisions=self.decisions)
        truths, _ = self.criterion.judge(problem, seller, claims)
        return compare(claims, place, truths | {"guarantee": None, "holds": None})


@dataclass
class CertifyQuestion(Question):
    """The prophet, each of the covered policies that has a guarantee, and the online optimum."""

    covered: list[str]

    @staticmethod
    def read(question: Node, problem: Problem) -> "CertifyQuestion":
        question.require_keys(["command", "policies"])
        covered = [problem.read_policy_name(entry) for entry in question["policies"].entries()]
        question["policies"].require(len(set(covered)) == len(covered), "lists a policy twice")
        return CertifyQuestion(covered)

    @staticmethod
    def read_claims(claims: Node, problem: Problem) -> Claims:
        def read_policies(listed: Node) -> list[Claims]:
            return [PolicyQuestion.read_claims(entry, problem) for entry in listed.entries()]

        return read_record(
            claims,
            {
                "prophet": lambda node: ProphetQuestion.read_claims(node, problem),
                "policies": read_policies,
                "online": or_null(lambda node: OnlineQuestion.read_claims(node, problem)),
                "notes": Node.texts,
            },
        )

    def describe(self) -> str:
        if not self.covered:
            return "the prophet and the online optimum, and no policy"
        among = ", ".join(self.covered)
        return f"the prophet, the online optimum, and each policy with a guarantee among {among}"

    def left_out(self, problem: Problem) -> list[str]:
        return [name for name in problem.policies if name not in self.covered]

    @staticmethod
    def judging_order(problem: Problem, name: str) -> str:
        """The order under which `certify` judges a policy."""
        return "almighty" if problem.policy(name).covers(problem, ORDERS["almighty"]) else "given"

    def findings(self, problem: Problem, claims: Claims, place: str) -> Iterator[Finding]:
        yield from ProphetQuestion().findings(problem, claims["prophet"], f"{place}.prophet")

        guaranteed = [
            name
            for name in self.covered
            if problem.guarantee(name, order=self.judging_order(problem, name)) is not None
        ]
        listed = [policy["name"] for policy in claims["policies"]]
        yield Finding(f"{place}.policies", listed, guaranteed)
        # A longer list is false already, and its tail could only make the check run on.
        for position, policy in enumerate(claims["policies"][: len(guaranteed)]):
            where = f"{place}.policies[{position}]"
            order = self.judging_order(problem, policy["name"])
            yield from compare(policy, where, {"order": order, "threshold_source": "paper"})
            question = PolicyQuestion.stated_by(policy, "prophet")
            yield from question.findings(problem, policy, where)

        online, where = claims["online"], f"{place}.online"
        if online is not None:
            yield from compare(online, where, {"order": "given"})
            optimum = OnlineQuestion(Criterion(online["order"], "prophet"))
            yield from optimum.findings(problem, online, where)


QUESTIONS: dict[str, type[Question]] = {
    "prophet": ProphetQuestion,
    "online": OnlineQuestion,
    "policy": PolicyQuestion,
    "certify": CertifyQuestion,
}


# --------------------------------------------------------------------------------------------------
# 3c. The two formats, and the verdict
# --------------------------------------------------------------------------------------------------

# Format 1 is closed. Its `certify` covers these policies, whatever has been added since.
FORMAT_1 = Vocabulary(
    models=["mnl", "gam", "lcf", "rum"],
    constraints=["none", "cardinality", "knapsack"],
    policies=[
        "gamma",
        "half",
        "median",
        "cardinality",
        "cardinality-weak",
        "cardinality-weak-gamma",
        "knapsack",
        "knapsack-weak",
        "split",
        "split-weak",
        "split-weak-7",
    ],
    orders=["given", "worst", "best", "random", "adaptive", "almighty"],
    seller_keys=[],
)

# Format 2 is open. Later releases add names and optional keys, and change the meaning of none.
FORMAT_2 = Vocabulary(
    MODELS,
    CONSTRAINTS,
    POLICIES,
    ORDERS,
    seller_keys=["benchmark", "benchmark_value", "share"],
)


@dataclass(frozen=True)
class Verification:
    """The verdict on a certificate, as `verify` returns it. It is true exactly when it is valid.

    Attributes
    ----------
    valid : bool
        Whether every claim was recomputed and is true.
    checked : tuple of str
        The claims that are true.
    wrong : tuple of str
        The claims that are false, each with its true value.
    unchecked : tuple of str
        What the certificate holds that is no claim, or that it leaves out.
    question : str or None
        What was asked, in words. Format 1 states no question.

    Examples
    --------
    >>> import prophet_exact as px
    >>> item = {"outcomes": [{"probability": 1, "revenue": 3}]}
    >>> verdict = px.verify({
    ...     "format": 2,
    ...     "question": {"command": "prophet"},
    ...     "instance": {"model": {"kind": "additive"}, "items": [item]},
    ...     "claims": {"value": "4", "gamma": "0", "method": "a guess"},
    ... })
    >>> verdict.valid, verdict.wrong
    (False, ('claims.value is 4, but must be 3',))
    """

    valid: bool
    checked: tuple[str, ...]
    wrong: tuple[str, ...]
    unchecked: tuple[str, ...]
    question: str | None = None

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        lines = [] if self.question is None else [f"question: {self.question}"]
        lines += [f"checked: {line}" for line in self.checked]
        lines += [f"not checked: {line}" for line in self.unchecked]
        lines += [f"FALSE: {line}" for line in self.wrong]
        lines.append("valid" if self.valid else "NOT VALID")
        return "\n".join(lines)


def check(document: Any, meter: "WorkMeter") -> Verification:
    """Recheck every claim of a certificate, or raise MalformedError or TooLargeError."""
    certificate = Node(document, "the certificate", meter)
    if certificate["format"].called("format").format_number([1, 2]) == 1:
        return check_format_1(certificate)
    try:
        return check_format_2(certificate)
    except UnknownError as error:
        raise MalformedError(f"{error}; if a later release wrote this, use its checker") from None


def check_format_1(certificate: Node) -> Verification:
    """The keys of the claims tell which command wrote them, and the claims state its question."""
    certificate.require_keys(["format", "instance", "claims"])
    problem = read_problem(certificate, FORMAT_1)
    node = certificate["claims"].called("claims")
    node.require(isinstance(node.value, dict), "must be an object")
    benchmark = None if node.value.get("prophet") is None else "prophet"
    question: Question
    if "policies" in node.value:
        claims = CertifyQuestion.read_claims(node, problem)
        question = CertifyQuestion(covered=problem.policies)
    elif "name" in node.value:
        claims = PolicyQuestion.read_claims(node, problem)
        question = PolicyQuestion.stated_by(claims, benchmark)
    elif "order" in node.value:
        claims = OnlineQuestion.read_claims(node, problem)
        question = OnlineQuestion(Criterion(claims["order"], benchmark))
    else:
        claims = ProphetQuestion.read_claims(node, problem)
        question = ProphetQuestion()
    return verdict(question.findings(problem, claims, "claims"), left_unchecked(claims))


def check_format_2(certificate: Node) -> Verification:
    """The certificate states its question, and the claims must answer just that."""
    certificate.require_keys(["format", "question", "instance", "claims"])
    problem = read_problem(certificate, FORMAT_2)
    node = certificate["question"].called("question")
    question = QUESTIONS[node["command"].one_of(QUESTIONS)].read(node, problem)
    claims = question.read_claims(certificate["claims"].called("claims"), problem)
    findings = [
        *compare(claims, "claims", question.repeated_in_claims()),
        *question.findings(problem, claims, "claims"),
    ]
    unchecked = left_unchecked(claims)
    if left_out := question.left_out(problem):
        unchecked.append(f"{', '.join(left_out)}, which the question does not cover")
    return verdict(findings, unchecked, question.describe())


def read_problem(certificate: Node, vocabulary: Vocabulary) -> Problem:
    problem = Problem(certificate["instance"].value, certificate.meter, vocabulary)
    if len(set(problem.names)) < len(problem.names):  # a witness names the items
        raise MalformedError("items: two have the same name")
    return problem


def left_unchecked(claims: Claims) -> list[str]:
    unchecked = ["method and notes, which are labels"]
    for key in ("prophet", "online"):
        if key in claims and claims[key] is None:
            unchecked.append(f"{key}, which is null")
    if claims.get("thresholds") == []:
        unchecked.append("name, and that any code makes the listed decisions")
    elif claims.get("threshold_source") == "user":
        unchecked.append("thresholds, which the user picked")
    return unchecked


def verdict(
    findings: Iterable[Finding], unchecked: list[str], question: str | None = None
) -> Verification:
    checked, wrong = [], []
    for place, claimed, true in findings:
        if claimed == true:
            checked.append(f"{place} = {show(claimed)}")
        else:
            wrong.append(f"{place} is {show(claimed)}, but must be {show(true)}")
    return Verification(not wrong, tuple(checked), tuple(wrong), tuple(unchecked), question)


def show(value: object) -> str:
    """Short, printable ASCII for a message, so that no certificate can drive a terminal."""
    if type(value) is Fraction:
        text = show_integer(value.numerator)
        if value.denominator != 1:
            text += f"/{show_integer(value.denominator)}"
    elif type(value) is int:
        text = show_integer(value)
    elif isinstance(value, list) and not any(isinstance(entry, list) for entry in value):
        text = f"[{', '.join(map(show, value))}]"
    elif isinstance(value, str | bool | float | None):
        text = json.dumps(value)
    else:
        text = "nested data"
    return text if len(text) <= 200 else f"{text[:40]}...{text[-40:]} ({len(text)} characters)"


def show_integer(value: int) -> str:
    """In full up to about 60 digits, and otherwise some twenty from each end."""
    if value.bit_length() <= 200:
        return str(value)
    if value < 0:
        return f"-{show_integer(-value)}"
    digits = value.bit_length() * 30103 // 100_000  # a bit is 0.30103 of a digit
    return f"{value // 10 ** (digits - 20)}...{value % 10**20:020}"


# ==================================================================================================
# 4. The limits
# ==================================================================================================

MAX_WORK = 3e8  # steps
TIME_LIMIT = 600.0  # seconds
MOST_BYTES = 2**25
MOST_ITEMS = 100_000
MOST_ITEM_TYPES = 200  # items that are told apart; each deepens a recursion
REMEMBERED_SETS = 500_000  # the size of each cache
REMEMBERED_PROFILES = 1024

# Rough costs, in steps, for the estimates that are made before each computation.
STEPS_TO_READ_A_NUMBER = 20
SQUARED_DIGITS_IN_A_STEP = 10_000  # reading a number takes time quadratic in its length
STEPS_TO_READ_AN_OUTCOME = 200
STEPS_FOR_A_TERM_OF_QUADRATURE = 20
POINTS_IN_A_STEP = 4  # of the quadrature, each time an assortment is valued
STEPS_TO_COUNT_A_ROOM = 100
STEPS_TO_EXTEND_A_SET = 30  # and one more for each item in it
STEPS_TO_COMPARE_A_SET = 3
STEPS_TO_VALUE_A_SET = 50
STEPS_FOR_A_STATE = 50  # of the backward induction
STEPS_FOR_A_SEQUENCE = 300
STEPS_TO_JOIN_A_SET = 8
STEPS_FOR_A_COUNTED_MOVE = 5
BITS_IN_A_STEP = 2_000  # of a long integer that is added, or multiplied by a short one
BITS_THAT_SLOW_AN_OUTCOME = 1000


class WorkMeter:
    """Counts the work and the time of a check, and stops it at their limits."""

    def __init__(self, max_work: float = math.inf, time_limit: float = math.inf):
        self.max_work = max_work
        self.deadline = monotonic() + time_limit
        self.work = 0  # the steps charged so far
        self.bits = 0  # the length of all the numbers read so far
        self.slowdown = 1  # how many times over each step counts, once the instance is read

    def tick(self) -> None:
        if monotonic() > self.deadline:
            raise TooLargeError("out of time; raise --time-limit")

    def total(self, terms: Iterable[Fraction]) -> Fraction:
        """A sum that watches the clock, because denominators can grow with every term."""
        result = ZERO
        for term in terms:
            self.tick()
            result += term
        return result

    def count_bits(self, number: Fraction) -> None:
        self.bits += number.numerator.bit_length() + number.denominator.bit_length()

    def set_slowdown(self, outcomes: int) -> None:
        """Arithmetic takes time quadratic in the length of the instance's numbers."""
        self.slowdown = 1 + (self.bits // outcomes // BITS_THAT_SLOW_AN_OUTCOME) ** 2

    def charge(self, steps: int, task: str) -> None:
        """Count work before it is begun, and refuse it if it would pass the limit."""
        self.tick()
        self.work += steps
        if self.work > self.max_work:
            raise TooLargeError(f"{task} needs {show(self.work)} steps or more; raise --max-work")

    def charge_arithmetic(self, steps: int, task: str) -> None:
        """Like `charge`, for steps that take longer when the instance's numbers are long."""
        self.charge(self.slowdown * steps, task)

    def charge_digits(self, digits: int, place: str) -> None:
        steps = STEPS_TO_READ_A_NUMBER + digits**2 // SQUARED_DIGITS_IN_A_STEP
        self.charge(steps, f"reading {place}")

    def charge_quadrature(self, nodes: int, ends: int, pieces: int) -> None:
        terms = nodes**3 + nodes * ends * pieces
        self.charge(STEPS_FOR_A_TERM_OF_QUADRATURE * terms, "integrating the utilities")


def require_few_types(item_types: int, task: str) -> None:
    if item_types > MOST_ITEM_TYPES:
        raise TooLargeError(f"{task} would have to tell more than {MOST_ITEM_TYPES} items apart")


def charge_visits(
    problem: Problem, eligible: Eligible, ways_to_omit: list[int], steps: int, task: str
) -> None:
    """Charge so many steps for each visit to a feasible assortment of eligible outcomes.

    An assortment is visited once for each way to omit the items that it lacks, and item i can be
    omitted in `ways_to_omit[i]` ways.
    """
    require_few_types(len(problem.items), task)
    if isinstance(problem.constraint, SeparateCapacities):
        visits = count_visits_by_capacity(problem, eligible, ways_to_omit, task)
        problem.meter.charge_arithmetic(steps * visits, task)
        return
    # Otherwise the feasible multisets are listed. Each is charged in full as soon as it is found,
    # so that a hopeless task is refused long before the list is complete.
    before: Counter[Usages] = Counter({(): 1})
    charged = 0
    for position, item in enumerate(problem.items):
        after = Counter({usages: ways_to_omit[position] * ways for usages, ways in before.items()})
        for index in eligible.intersection(item):
            for usages, ways in before.items():
                if problem.allows(larger := problem.with_usage(usages, index)):
                    after[larger] += ways
        later = sum(index >= item.stop for index in eligible)
        charge_extensions(problem, after.keys() - before.keys(), later, task)
        visits = after.total() * math.prod(ways_to_omit[position + 1 :])
        problem.meter.charge_arithmetic(steps * (visits - charged), task)
        before, charged = after, visits


def charge_extensions(problem: Problem, found: Iterable[Usages], outcomes: int, task: str) -> None:
    """For asking the constraint whether each of so many outcomes may join each of these sets."""
    steps = sum(STEPS_TO_EXTEND_A_SET + len(usages) for usages in found)
    problem.meter.charge_arithmetic(steps * outcomes, task)


def count_visits_by_capacity(
    problem: Problem, eligible: Eligible, ways_to_omit: list[int], task: str
) -> int:
    """No item links two capacities, so each is counted alone and the counts multiply."""
    ways_by_room: dict[Capacity, Counter[Fraction]] = {}  # the room is what is left of the limit
    for item, omissions in zip(problem.items, ways_to_omit, strict=True):
        capacity = problem.load(item[0]).capacity
        before = ways_by_room.get(capacity, Counter({capacity.limit: 1}))
        problem.meter.charge_arithmetic(STEPS_TO_COUNT_A_ROOM * len(before) * len(item), task)
        amounts = [problem.load(index).amount for index in eligible.intersection(item)]
        after: Counter[Fraction] = Counter()
        for room, ways in before.items():
            after[room] += omissions * ways
            for amount in amounts:
                if amount <= room:
                    after[room - amount] += ways
        ways_by_room[capacity] = after
    return math.prod(ways.total() for ways in ways_by_room.values())


def steps_to_value_a_set(problem: Problem) -> int:
    return STEPS_TO_VALUE_A_SET + problem.model.extra_steps()


def charge_hindsight(problem: Problem, eligible: Eligible) -> None:
    # An omitted item has any of its eligible outcomes, or one that is not eligible.
    realised = [min(len(item), len(eligible.intersection(item)) + 1) for item in problem.items]
    charge_visits(problem, eligible, realised, STEPS_TO_COMPARE_A_SET, "visiting every realisation")
    once, steps = [1] * len(problem.items), steps_to_value_a_set(problem)
    charge_visits(problem, eligible, once, steps, "valuing every assortment")


def charge_induction(problem: Problem, seller: Seller, order: str) -> None:
    # Unless the sequence is given, an omitted item may have gone by or be yet to come.
    is_given = problem.order(order).picker is Picker.LISTING
    ways_to_omit = [1 if is_given else 2] * len(problem.items)
    steps = STEPS_FOR_A_STATE + steps_to_value_a_set(problem) // 2
    for branch in seller.branches:
        charge_visits(problem, branch.eligible, ways_to_omit, steps, f"the {order} order")


def charge_every_sequence(problem: Problem, seller: Seller, order: str) -> None:
    require_few_types(len(problem.items), f"the {order} order")
    sequences = math.factorial(len(problem.items)) * len(seller.branches)
    problem.meter.charge_arithmetic(STEPS_FOR_A_SEQUENCE * sequences, f"the {order} order")


def charge_draws(problem: Problem, ways: list[range]) -> None:
    task = "the almighty order"
    require_few_types(len(ways), task)
    problem.meter.charge_arithmetic(STEPS_FOR_A_STATE * math.prod(map(len, ways)), task)


def charge_item_types(problem: Problem, ways: list[int], task: str) -> None:
    require_few_types(len(ways), task)
    problem.meter.charge_arithmetic(STEPS_FOR_A_STATE * math.prod(ways), task)


def charge_counting(problem: Problem, copies: int, caps: list[int], denominator: int) -> None:
    """For `outcome_count_weights`: each copy extends each vector of counts by each outcome."""
    counted = sum(cap > 0 for cap in caps)
    ways = min(math.prod(cap + 1 for cap in caps), math.comb(copies + counted, counted))
    steps = 1 + copies * denominator.bit_length() // BITS_IN_A_STEP
    problem.meter.charge(steps * copies * ways * len(caps), "counting the copies")


def charge_counted_moves(problem: Problem, moves: int, scale: int) -> None:
    steps = STEPS_FOR_A_COUNTED_MOVE + scale.bit_length() // BITS_IN_A_STEP
    problem.meter.charge(steps * moves, "the values of the states")


# ==================================================================================================
# The command line
# ==================================================================================================


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("certificate")
    parser.add_argument("--max-work", type=float, default=MAX_WORK, metavar="STEPS")
    parser.add_argument("--time-limit", type=float, default=TIME_LIMIT, metavar="SECONDS")
    options = parser.parse_args()
    try:
        document = load(options.certificate)
        verification = check(document, WorkMeter(options.max_work, options.time_limit))
    except MalformedError as error:
        print(f"not checked: {error}", file=sys.stderr)
        return 2
    except TooLargeError as error:
        print(f"not checked: {error}", file=sys.stderr)
        return 3
    except MemoryError:
        print("not checked: out of memory", file=sys.stderr)
        return 3
    print(verification)
    return 0 if verification.valid else 1


if __name__ == "__main__":
    # A traceback would exit 1, which means a false claim.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    sys.exit(main())
