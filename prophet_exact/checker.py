"""Recheck a prophet-exact certificate from the definitions: python -I -S checker.py CERT.

This file needs only the standard library and shares no code with the engines. All arithmetic is
on integers and fractions. Exit codes: 0 valid, 1 a false claim, 2 malformed, 3 too large.
"""

import argparse
import json
import math
import re
import signal
import sys
import time
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import pairwise, permutations
from operator import mul
from typing import Any, NamedTuple

ZERO, ONE, TWO = Fraction(0), Fraction(1), Fraction(2)
MAX_WORK, TIME_LIMIT, MOST_BYTES, MOST_ITEMS, REMEMBERED = 3e8, 600.0, 2**25, 200, 500_000
NUMBER = "(-?)([0-9]+)(?:/([1-9][0-9]*))?"
ORDERS = ("given", "worst", "best", "random", "adaptive", "almighty")
DEMAND = {"mnl": "attraction", "gam": "attraction", "lcf": "fare consideration", "rum": "utility"}
BOUND = {"none": "", "cardinality": "k", "knapsack": "budget"}
POLICIES = {
    "none": ("gamma", "half", "median"),
    "cardinality": ("cardinality", "cardinality-weak", "cardinality-weak-gamma"),
    "knapsack": ("knapsack", "knapsack-weak", "split", "split-weak", "split-weak-7"),
}
SPLITS = {  # the chance of the small branch, tau/G(small), tau/G(large), the guarantee
    "split": (Fraction(3, 5), Fraction(2, 3), Fraction(1, 2), Fraction(5)),
    "split-weak": (Fraction(5, 8), Fraction(2, 5), Fraction(1, 3), Fraction(8)),
    "split-weak-7": (Fraction(5, 7), Fraction(2, 5), Fraction(1, 2), Fraction(7)),
}
KEYS = {  # of each command's claims; the first key tells them apart
    "certify": "policies prophet online notes",
    "policy": "name order thresholds threshold_source value prophet ratio guarantee holds "
    "arrival method notes",
    "online": "order value prophet ratio arrival method",
    "prophet": "gamma value method",
}
Held = tuple[int, ...]  # an assortment: rising indexes into Problem.outcomes, so in file order
Line = tuple[int, ...]  # items in their order of arrival
Group = frozenset[int]  # indexes into Problem.outcomes
Picked = Sequence[Fraction] | None  # a user's thresholds, one for each branch
Branches = list[tuple[Fraction, Group]]  # each side of a coin: its chance, the outcomes it takes


class MalformedError(Exception):
    """The input breaks the format, or claims something that the checker does not know."""


class TooLargeError(Exception):
    """The check would pass a limit, so nothing is decided."""


def integer(digits: str) -> int:
    """int(digits) by halves, because int refuses more than 4,300 digits."""
    if (half := len(digits) // 2) < 300:
        return int(digits)
    return integer(digits[:-half]) * int(10**half) + integer(digits[-half:])


def show(value: Any) -> str:
    """Short, printable ASCII for a message."""
    if type(value) is Fraction:
        text = f"{show(value.numerator)}/{show(value.denominator)}".removesuffix("/1")
    elif type(value) is int and value.bit_length() > 200:
        first = abs(value) // 10 ** (value.bit_length() * 30103 // 100_000 - 20)
        text = f"{'-' * (value < 0)}{first}...{abs(value) % 10**20:020}"
    elif isinstance(value, list) and list not in map(type, value):
        text = f"[{', '.join(map(show, value))}]"
    else:
        text = json.dumps(value) if isinstance(value, str | int | float | None) else "nested data"
    return text if len(text) <= 200 else f"{text[:40]}...{text[-40:]} ({len(text)} characters)"


def require(condition: object, place: str, cause: str) -> None:
    if not condition:
        raise MalformedError(f"{place}: {cause}")


def record(value: Any, place: str, keys: str, optional: str = "") -> None:
    """Require an object with all of these keys and no others."""
    require(isinstance(value, dict), place, "must be an object")
    for key in keys.split():
        require(key in value, place, f'lacks the key "{key}"')
    for key in value:
        require(key in f"{keys} {optional}".split(), place, f"has the unknown key {show(key)}")


def entries(value: Any, place: str) -> list[tuple[str, Any]]:
    require(isinstance(value, list), place, "must be a list")
    return [(f"{place}[{index}]", entry) for index, entry in enumerate(value)]


def one_of(value: Any, place: str, options: Collection[str]) -> str:
    known = isinstance(value, str) and value in options
    require(known, place, f"must be one of {', '.join(options)}, not {show(value)}")
    return str(value)


def total(terms: Iterable[Fraction]) -> Fraction:
    return sum(terms, ZERO)


class Outcome(NamedTuple):
    probability: Fraction
    revenue: Fraction
    size: Fraction  # 0 without a constraint, 1 under a cardinality limit
    shadow: Fraction  # its item's; 0 outside GAM
    demand: dict[str, Any]  # the model's own keys; a utility is a list of (chance, low, high)


class Problem:
    """An instance, with its prophet, its threshold policies and its optimal online policy."""

    def __init__(self, document: Any, max_work: float = math.inf, time_limit: float = math.inf):
        self.max_work, self.deadline = max_work, time.monotonic() + time_limit
        self.work = self.bits = 0  # the steps booked so far, and the length of the numbers read
        record(document, "instance", "model items", "format constraint")
        require(show(document.get("format", 1)) == "1", "instance.format", "must be 1")
        model, constraint = document["model"], document.get("constraint", {"kind": "none"})
        record(model, "model", "kind", "outside")
        self.model = one_of(model["kind"], "model.kind", DEMAND)
        record(model, "model", "kind" if self.model == "lcf" else "kind outside")
        self.outside = self.number(model.get("outside", 0), "model.outside", self.model == "rum")
        record(constraint, "constraint", "kind", "k budget")
        self.constraint = one_of(constraint["kind"], "constraint.kind", BOUND)
        record(constraint, "constraint", f"kind {(bound := BOUND[self.constraint])}")
        self.capacity = self.number(constraint.get(bound, 1), f"constraint.{bound}")
        require(self.capacity > 0, f"constraint.{bound}", "must be positive")
        require(bound != "k" or self.capacity.denominator == 1, "constraint.k", "must be whole")
        self.names: list[str] = []
        self.items: list[range] = []  # the indexes of each item's outcomes
        self.outcomes: list[Outcome] = []
        for place, item in entries(document["items"], "items"):
            self.read_item(item, place)
        require(self.items, "items", "must not be empty")
        self.slowdown = 1 + (self.bits // len(self.outcomes) // 1000) ** 2  # long numbers cost more
        self.shadows = self.mean((ONE, self.outcomes[item[0]].shadow) for item in self.items)
        self.room = lru_cache(REMEMBERED)(self._room)
        self.sales, self.hindsight = lru_cache(REMEMBERED)(self._sales), cache(self._hindsight)
        self.fitting = frozenset(i for i in range(len(self.outcomes)) if self.fits(i, ()))
        self.large = frozenset(i for i in self.fitting if 2 * self.outcomes[i].size > self.capacity)
        self.utilities = Utilities(self) if self.model == "rum" else None
        self.cost = 50 + (
            len(self.utilities.points) // 4 if self.utilities else 0
        )  # to value a set

    def number(self, value: Any, place: str, signed: bool = False) -> Fraction:
        if type(value) is not int:
            if not (parts := isinstance(value, str) and re.fullmatch(NUMBER, value)):
                raise MalformedError(f'{place}: must be an integer or "p/q", not {show(value)}')
            self.plan(20 + len(value) ** 2 // 10_000, f"reading {place}")
            value = Fraction(int(f"{parts[1]}1") * integer(parts[2]), integer(parts[3] or "1"))
        require(signed or value >= 0, place, "must not be negative")
        self.bits += value.numerator.bit_length() + value.denominator.bit_length()
        return Fraction(value)

    def read_item(self, item: Any, place: str) -> None:
        record(item, place, "outcomes", "name count" + " shadow" * (self.model == "gam"))
        require(isinstance(name := item.get("name", place), str), place, "its name must be text")
        place = f"item {show(name)}"
        count = self.number(item.get("count", 1), f"{place}.count")
        require(count >= 1 and count.denominator == 1, f"{place}.count", "must be 1, 2, 3, ...")
        if len(self.items) + count > MOST_ITEMS:
            raise TooLargeError(f"the instance has more than {MOST_ITEMS} items")
        shadow = self.number(item.get("shadow", 0), f"{place}.shadow")
        listed = entries(item["outcomes"], f"{place}.outcomes")
        self.plan(200 * int(count) * len(listed), f"reading {place}")
        outcomes = [self.read_outcome(outcome, where, shadow) for where, outcome in listed]
        self.require_whole((outcome.probability for outcome in outcomes), place)
        for copy in range(1, int(count) + 1):
            start = len(self.outcomes)
            self.outcomes += [outcome for outcome in outcomes if outcome.probability]
            self.items.append(range(start, len(self.outcomes)))
            self.names.append(name if count == 1 else f"{name}#{copy}")

    def read_outcome(self, outcome: Any, place: str, shadow: Fraction) -> Outcome:
        size = " size" * (self.constraint == "knapsack")
        record(outcome, place, f"probability revenue {DEMAND[self.model]}{size}", "size")
        read = dict(outcome)
        for key in (key for key in outcome if key != "utility"):
            read[key] = self.number(outcome[key], f"{place}.{key}", signed=key == "fare")
        require(read.get("consideration", 0) <= 1, place, "consideration must be at most 1")
        enough = read.get("attraction", 0) >= shadow or not read["probability"]
        require(enough, place, "attraction must be at least the shadow")
        read["utility"] = pieces = []
        for where, piece in entries(outcome.get("utility", []), f"{place}.utility"):
            record(piece, where, "probability low high")
            low, high = (self.number(piece[key], f"{where}.{key}", True) for key in ("low", "high"))
            require(low <= high, where, "low must be at most high")
            pieces.append((self.number(piece["probability"], f"{where}.probability"), low, high))
        if self.model == "rum":
            self.require_whole((chance for chance, _, _ in pieces), f"{place}.utility")
        load = read["size"] if size else Fraction(self.constraint == "cardinality")
        return Outcome(read["probability"], read["revenue"], load, shadow, read)

    def require_whole(self, chances: Iterable[Fraction], place: str) -> None:
        require(self.mean((p, ONE) for p in chances) == 1, place, "probabilities must sum to 1")

    def plan(self, steps: int, task: str) -> None:
        """Book estimated work before doing it. The limits decide only whether to go on."""
        self.tick()
        self.work += steps
        if self.work > self.max_work:
            raise TooLargeError(f"{task} needs {show(self.work)} steps or more; raise --max-work")

    def tick(self) -> None:
        if time.monotonic() > self.deadline:
            raise TooLargeError("out of time; raise --time-limit")

    def mean(self, terms: Iterable[tuple[Fraction, Fraction]]) -> Fraction:
        result = ZERO
        for chance, value in terms:
            self.tick()
            result += chance * value
        return result

    def plan_visits(self, group: Group, omissions: Sequence[int], cost: int, task: str) -> None:
        """Book a visit to each assortment of a group, once for each way to omit the other items."""
        ways = {self.capacity: 1}  # by the room that is left
        for item, omitted in zip(self.items, omissions, strict=True):
            self.plan(100 * self.slowdown * len(ways) * len(item), task)
            grown = Counter({room: omitted * ways[room] for room in ways})
            for size in (self.outcomes[index].size for index in group.intersection(item)):
                grown.update({room - size: ways[room] for room in ways if size <= room})
            ways = grown
        self.plan(self.slowdown * cost * sum(ways.values()), task)

    def _room(self, held: Held) -> Fraction:
        return self.capacity - total(self.outcomes[index].size for index in held)

    def fits(self, index: int, held: Held) -> bool:
        return self.outcomes[index].size <= self.room(held)

    def _sales(self, held: Held) -> tuple[Fraction, Fraction]:
        """The revenue f(S) and the purchase probability 1 - phi(0, S)."""
        self.tick()
        if self.utilities:
            return self.utilities.sales(held)
        offered = [self.outcomes[index] for index in held]
        if self.model == "lcf":
            revenue, unsold = ZERO, ONE
            for outcome in sorted(offered, key=lambda o: o.demand["fare"]):  # ties keep file order
                share = unsold * outcome.demand["consideration"]
                revenue, unsold = revenue + share * outcome.revenue, unsold - share
            return revenue, 1 - unsold
        attraction = total(o.demand["attraction"] for o in offered)
        weight = self.outside + attraction + self.shadows - total(o.shadow for o in offered)
        earned = total(o.demand["attraction"] * o.revenue for o in offered)
        return (earned / weight, attraction / weight) if weight else (ZERO, ZERO)

    def _hindsight(self, group: Group, adversary: bool) -> tuple[Fraction, Fraction]:
        """The expected sales of a set that is chosen from a group once every outcome is known."""
        omissions = [min(len(item), len(group.intersection(item)) + 1) for item in self.items]
        self.plan_visits(group, omissions, 3, "visiting every realisation")
        self.plan_visits(group, [1] * len(self.items), self.cost, "valuing every assortment")
        chosen: dict[Held, Fraction] = defaultdict(Fraction)

        def visit(item: int, chance: Fraction, present: Held, sets: list[Held]) -> None:
            self.tick()
            if item < len(self.items):
                rest = ONE  # the chance of an outcome outside the group
                for index in group.intersection(self.items[item]):
                    rest -= (probability := self.outcomes[index].probability)
                    grown = sets + [(*held, index) for held in sets if self.fits(index, held)]
                    visit(item + 1, chance * probability, (*present, index), grown)
                if rest:
                    visit(item + 1, chance * rest, present, sets)
            elif adversary:  # every run ends in a maximal set, and sending one first forces it
                full = (s for s in sets if not any(self.fits(i, s) for i in present if i not in s))
                chosen[min(full, key=self.sales)] += chance
            else:  # the prophet: of the best sets, the one that sells least
                best = max(self.sales(held)[0] for held in sets)
                chosen[min((s for s in sets if self.sales(s)[0] == best), key=self.sales)] += chance

        visit(0, ONE, (), [()])
        value = self.mean((chance, self.sales(held)[0]) for held, chance in chosen.items())
        return value, self.mean((chance, self.sales(held)[1]) for held, chance in chosen.items())

    def prophet(self) -> tuple[Fraction, Fraction]:
        """OPT and gamma."""
        return self.hindsight(self.fitting, False)

    def at_least_median(self, level: Fraction) -> bool:
        """Is P(max r <= level) >= 1/2?"""
        items = ([self.outcomes[index] for index in item] for item in self.items)
        below = (self.mean((o.probability, ONE) for o in i if o.revenue <= level) for i in items)
        return 2 * math.prod(below, start=ONE) >= 1

    def paper(self, name: str) -> tuple[list[Fraction], Fraction | None]:
        """A policy's own thresholds, and its guarantee here if it has one."""
        one_of(name, "the policy", POLICIES[self.constraint])
        applies = self.model == "mnl" or name not in ("cardinality", "knapsack", "split")
        if name == "median":
            levels = sorted({outcome.revenue for outcome in self.outcomes})
            median = levels[bisect_left(levels, True, key=self.at_least_median)]
            # In all four models, every non-empty set always sells if every single item does.
            return [median], TWO if all(self.sales((i,))[1] == 1 for i in self.fitting) else None
        if name in SPLITS:
            _, small, large, guarantee = SPLITS[name]
            small *= self.hindsight(self.fitting - self.large, False)[0]
            large *= self.hindsight(self.large, False)[0]
            return [small, large], guarantee if applies else None
        optimum, gamma = self.prophet()
        sizes = [self.outcomes[i].size for i in self.fitting if self.constraint == "knapsack"]
        beta = max(sizes, default=ZERO) / self.capacity
        divisors = {"gamma": 1 + gamma, "half": TWO, "cardinality-weak-gamma": 2 + gamma}
        divisors["cardinality"] = divisors["knapsack"] = 2 - beta
        divisors["cardinality-weak"] = divisors["knapsack-weak"] = 3 - beta
        proved = applies and beta < 1
        return [optimum / divisors[name]], divisors[name] / (1 - beta) if proved else None

    def thresholds(self, name: str) -> list[Fraction]:
        return self.paper(name)[0]

    def guarantee(self, name: str, thresholds: Picked = None) -> Fraction | None:
        """Thresholds lowered by a factor keep that factor times the guarantee, but for `median`."""
        own, guarantee = self.paper(name)
        moved = [(tau, x) for tau, x in zip(own, thresholds or own, strict=True) if x != tau]
        if guarantee is None or any(name == "median" or not 0 < x < tau for tau, x in moved):
            return None
        return guarantee * max((tau / x for tau, x in moved), default=ONE)

    def passes(self, index: int, tau: Fraction, large: bool = False) -> bool:
        """Is phi(i, {i}) (r - tau) >= s phi(0, {i}) tau?"""
        outcome, sold = self.outcomes[index], self.sales((index,))[1]
        s = ONE if large else outcome.size / self.capacity
        return sold * (outcome.revenue - tau) >= s * (1 - sold) * tau

    def branches(self, name: str, thresholds: Picked) -> Branches:
        tau = (taus := thresholds or self.thresholds(name))[0]
        if name in SPLITS:
            small = frozenset(i for i in self.fitting - self.large if self.passes(i, tau))
            large = frozenset(i for i in self.large if self.passes(i, taus[1], large=True))
            return [(SPLITS[name][0], small), (1 - SPLITS[name][0], large)]
        if self.constraint != "none":
            return [(ONE, frozenset(i for i in self.fitting if self.passes(i, tau)))]
        excess = ((o.probability, o.revenue - tau) for o in self.outcomes if o.revenue > tau)
        strict = name == "median" and self.mean(excess) >= tau
        revenues = enumerate(outcome.revenue for outcome in self.outcomes)
        return [(ONE, frozenset(i for i, r in revenues if (r > tau if strict else r >= tau)))]

    def player(self, group: Group, optimal: bool, order: str) -> Callable[[Line, Held], Fraction]:
        """Backward induction: the value with some items yet to come and some outcomes held."""
        n, task = len(self.items), f"the {order} order"
        self.plan(300 * self.slowdown * math.factorial(n) * (order in ("worst", "best")), task)
        self.plan_visits(group, [1 if order == "given" else 2] * n, 50 + self.cost // 2, task)

        def meet(index: int, rest: Line, held: Held) -> tuple[Fraction, Fraction]:
            chance = self.outcomes[index].probability
            if index not in group or not self.fits(index, held):
                return chance, value(rest, held)
            taken = value(rest, tuple(sorted((*held, index))))
            return chance, max(taken, value(rest, held)) if optimal else taken

        @lru_cache(REMEMBERED)
        def value(coming: Line, held: Held) -> Fraction:
            if not coming:
                return self.sales(held)[0]
            values = []
            for item in coming if order in ("random", "adaptive") else coming[:1]:
                rest = tuple(other for other in coming if other != item)
                values.append(self.mean([meet(index, rest, held) for index in self.items[item]]))
            return total(values) / len(values) if order == "random" else min(values)

        return value

    def run(self, branches: Branches, optimal: bool, order: str, line: Line = ()) -> Fraction:
        """The expected revenue under an order; `given` is the file's unless a line is named."""
        if order == "almighty":
            return total(chance * self.hindsight(group, True)[0] for chance, group in branches)
        players = [(chance, self.player(group, optimal, order)) for chance, group in branches]
        lines: Iterable[Line] = [line or tuple(range(len(self.items)))]
        if order in ("worst", "best"):  # reversed, so that neighbours share their later items
            lines = (each[::-1] for each in permutations(range(len(self.items))))
        values = (self.mean((p, value(each, ())) for p, value in players) for each in lines)
        return max(values) if order == "best" else min(values)

    def policy_value(self, name: str, order: str, thresholds: Picked = None) -> Fraction:
        return self.run(self.branches(name, thresholds), False, one_of(order, "order", ORDERS))

    def online_value(self, order: str) -> Fraction:
        return self.run([(ONE, self.fitting)], True, one_of(order, "order", ORDERS[:-1]))


class Utilities:
    """The random-utility model: integrate over the winning utility x, from the outside one up.

    Between adjacent ends of pieces the integrand is a polynomial of degree below n, so a rule with
    n points is exact. Each end is one more point, for the point masses.
    """

    def __init__(self, problem: Problem):
        self.problem, n = problem, len(problem.items)
        pieces = [piece for outcome in problem.outcomes for piece in outcome.demand["utility"]]
        ends = sorted({problem.outside, *(x for p in pieces for x in p[1:] if x > problem.outside)})
        problem.plan(20 * n**3 + 20 * n * len(ends) * len(pieces), "integrating the utilities")
        self.points = [(x, ONE, ZERO) for x in ends]  # x, and the weights of its mass and density
        nodes = [Fraction(2 * k + 1, 2 * n) for k in range(n)]
        for t in nodes:  # its weight is the integral over [0, 1] of its Lagrange polynomial
            terms = [ONE]
            for other in set(nodes) - {t}:
                terms = [(a - other * b) / (t - other) for a, b in pairwise([ZERO, *terms, ZERO])]
            weight = total(term / (power + 1) for power, term in enumerate(terms))
            self.points += [(a + t * (b - a), ZERO, weight * (b - a)) for a, b in pairwise(ends)]
        self.profile, self.vector = lru_cache(1024)(self._profile), lru_cache(1024)(self._vector)

    def _profile(self, held: Held) -> list[tuple[Fraction, Fraction, Fraction]]:
        """At each point x: P(all are below x), P(none is above x), and the revenue won at x."""
        if not held:
            return [(ONE, ONE, ZERO)] * len(self.points)
        if len(held) > 1:  # the earlier items win ties with the last
            both = zip(self.profile(held[:-1]), self.profile(held[-1:]), strict=True)
            return [(a[0] * b[0], a[1] * b[1], a[2] * b[1] + a[0] * b[2]) for a, b in both]
        outcome, rows = self.problem.outcomes[held[0]], []
        for x, mass_weight, density_weight in self.points:
            self.problem.tick()
            below = mass = density = ZERO
            for chance, low, high in outcome.demand["utility"]:
                if low == x == high:
                    mass += chance
                elif high <= x:
                    below += chance
                elif low < x:
                    below += chance * (x - low) / (high - low)
                    density += chance / (high - low)
            won = mass_weight * mass + density_weight * density
            rows.append((below, below + mass, won * outcome.revenue))
        return rows

    def _vector(self, held: Held, columns: tuple[int, int]) -> tuple[list[int], int]:
        """Two columns of the profile end to end, as integers over one denominator."""
        values = [row[column] for column in columns for row in self.profile(held)]
        scale = math.lcm(*(value.denominator for value in values))
        return [value.numerator * (scale // value.denominator) for value in values], scale

    def sales(self, held: Held) -> tuple[Fraction, Fraction]:
        """Join two halves as _profile would, and sum. Many assortments share each half."""
        middle = self.problem.items[len(self.problem.items) // 2].start
        early, late = tuple(i for i in held if i < middle), tuple(i for i in held if i >= middle)
        (a, a_scale), (b, b_scale) = self.vector(early, (2, 0)), self.vector(late, (1, 2))
        unsold = self.profile(early)[0][0] * self.profile(late)[0][0]  # point 0 is `outside`
        return Fraction(sum(map(mul, a, b)), a_scale * b_scale), 1 - unsold


def read_claims(problem: Problem, claims: Any, place: str, kind: str) -> dict[str, Any]:
    """One command's claims with their numbers read. Any other key or type is malformed."""
    record(claims, place, KEYS[kind])
    read, orders = dict(claims), ORDERS if kind == "policy" else ORDERS[:-1]
    for key in KEYS[kind].split():
        value, where = claims[key], f"{place}.{key}"
        match key, value:
            case "name", _:
                one_of(value, where, POLICIES[problem.constraint])
            case "order" | "threshold_source", _:
                one_of(value, where, orders if key == "order" else ("paper", "user"))
            case "thresholds", list() if len(value) == 1 + (claims["name"] in SPLITS):
                read[key] = [problem.number(x, at, signed=True) for at, x in entries(value, where)]
            case "policies", list():
                listed = entries(value, where)
                read[key] = [read_claims(problem, policy, at, "policy") for at, policy in listed]
            case ("prophet", _) | ("online", dict()) if kind == "certify":
                read[key] = read_claims(problem, value, where, key)
            case "notes" | "arrival", list():
                require(all(isinstance(text, str) for text in value), where, "must hold only text")
            case ("method", str()) | ("holds", bool()) | ("ratio", "inf"):
                pass
            case "value" | "gamma" | "prophet" | "ratio" | "guarantee", str():
                read[key] = problem.number(value, where, signed=True)
            case _:
                optional = key in ("online", "prophet", "ratio", "guarantee", "holds", "arrival")
                require(optional and value is None, where, f"cannot be {show(value)}")
    return read


def truths(problem: Problem, claims: Any, place: str, kind: str) -> Iterator[tuple[str, Any, Any]]:
    """For each claim: its place, what it says and what the definitions give."""
    true: dict[str, Any] = {}
    if kind == "prophet":
        true["value"], true["gamma"] = problem.prophet()
    elif kind == "certify":
        yield from truths(problem, claims["prophet"], f"{place}.prophet", "prophet")
        proved = [name for name in POLICIES[problem.constraint] if problem.guarantee(name)]
        yield f"{place}.policies", [policy["name"] for policy in claims["policies"]], proved
        for where, policy in entries(claims["policies"], f"{place}.policies")[: len(proved)]:
            yield f"{where}.order", policy["order"], "almighty"
            yield f"{where}.threshold_source", policy["threshold_source"], "paper"
            yield from truths(problem, policy, where, "policy")
        if claims["online"] is not None:
            yield f"{place}.online.order", claims["online"]["order"], "given"
            yield from truths(problem, claims["online"], f"{place}.online", "online")
    else:
        name, order, arrival = claims.get("name"), claims["order"], claims["arrival"]
        picked = claims["thresholds"] if claims.get("threshold_source") == "user" else None
        if name and not picked:
            true["thresholds"] = problem.thresholds(name)
        branches = problem.branches(name, picked) if name else [(ONE, problem.fitting)]
        value = true["value"] = problem.run(branches, not name, order)
        true |= {key: None for key in ("ratio", "guarantee", "holds", "arrival") if key in claims}
        if claims["prophet"] is not None or place != "claims":  # certify never leaves it out
            optimum = true["prophet"] = problem.prophet()[0]
            true["ratio"] = optimum / value if value else "inf" if optimum else ONE
            if name and (guarantee := problem.guarantee(name, picked)):
                true["guarantee"], true["holds"] = guarantee, optimum <= guarantee * value
        if order in ("worst", "best"):  # the witness, which must attain the value just found
            true["arrival"] = f"an order of all the items that earns {show(value)}"
            if sorted(arrival or []) == sorted(problem.names):
                line = tuple(map(problem.names.index, arrival))
                if problem.run(branches, not name, "given", line) == value:
                    true["arrival"] = arrival
    yield from ((f"{place}.{key}", claims[key], true[key]) for key in true)


@dataclass(frozen=True)
class Verification:
    """The verdict, the claims found true, those found false, and what was no claim to check."""

    valid: bool
    checked: tuple[str, ...]
    wrong: tuple[str, ...]
    unchecked: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        parts = {"checked": self.checked, "not checked": self.unchecked, "FALSE": self.wrong}
        lines = [f"{label}: {line}" for label in parts for line in parts[label]]
        return "\n".join([*lines, "valid" if self.valid else "NOT VALID"])


def check(document: Any, build: Callable[[Any], Problem]) -> Verification:
    """Recheck every claim of a certificate, or raise MalformedError or TooLargeError."""
    record(document, "the certificate", "format instance claims")
    require(show(document["format"]) == "1", "format", "this checker reads format 1 only")
    require(isinstance(claims := document["claims"], dict), "claims", "must be an object")
    problem = build(document["instance"])
    require(len(set(problem.names)) == len(problem.names), "items", "two have the same name")
    kind = next((kind for kind in KEYS if KEYS[kind].split()[0] in claims), "prophet")
    found = list(truths(problem, read_claims(problem, claims, "claims", kind), "claims", kind))
    checked = tuple(f"{at} = {show(a)}" for at, a, b in found if a == b)
    wrong = tuple(f"{at} is {show(a)}, but must be {show(b)}" for at, a, b in found if a != b)
    left = [f"{key}, which is null" for key in ("prophet", "online") if claims.get(key, 0) is None]
    left += ["thresholds, which the user picked"] * (claims.get("threshold_source") == "user")
    return Verification(not wrong, checked, wrong, ("method and notes, which are labels", *left))


def short(text: str) -> int | str:
    return int(text) if len(text) < 100 else text  # Problem.number reads the long ones


def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key, count in Counter(key for key, _ in pairs).items():
        require(count == 1, "the certificate", f"repeats the key {show(key)}")
    return dict(pairs)


def load(path: str) -> Any:
    """Parse a file, or standard input for a dash."""
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            data = file.read(MOST_BYTES + 1)
        if len(data) > MOST_BYTES:
            raise TooLargeError(f"the certificate has more than {MOST_BYTES} bytes")
        return json.loads(data, object_pairs_hook=unique, parse_int=short)
    except (OSError, ValueError, RecursionError) as error:
        raise MalformedError(f"cannot read {show(path)} as JSON: {show(str(error))}") from None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("certificate")
    parser.add_argument("--max-work", type=float, default=MAX_WORK, metavar="STEPS")
    parser.add_argument("--time-limit", type=float, default=TIME_LIMIT, metavar="SECONDS")
    options = parser.parse_args()
    build = partial(Problem, max_work=options.max_work, time_limit=options.time_limit)
    try:
        print(verdict := check(load(options.certificate), build))
    except (MalformedError, TooLargeError, MemoryError) as error:
        print(f"not checked: {str(error) or 'out of memory'}", file=sys.stderr)
        return 2 if isinstance(error, MalformedError) else 3
    return 0 if verdict.valid else 1


if __name__ == "__main__":
    for stop in (signal.SIGINT, getattr(signal, "SIGPIPE", signal.SIGINT)):
        signal.signal(stop, signal.SIG_DFL)  # a traceback would exit 1, which means a false claim
    sys.exit(main())
