"""Recheck a prophet-exact certificate from the definitions: python -I -S checker.py CERT.

This file needs only the standard library and shares no code with the engines. All arithmetic is
on integers and fractions. Exit codes: 0 valid, 1 a false claim, 2 malformed, 3 too large.
"""

import json
import math
import re
import time
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from itertools import pairwise, permutations
from operator import mul
from typing import Any, NamedTuple

ZERO, ONE = Fraction(0), Fraction(1)
MOST_ITEMS, MOST_DIGITS, REMEMBERED = 200, 1_000_000, 500_000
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
Held = tuple[int, ...]  # an assortment: rising indexes into Problem.outcomes, so in file order
Group = frozenset[int]  # any such indexes
Picked = Sequence[Fraction] | None  # a user's thresholds, one for each branch


class MalformedError(ValueError):
    """The input breaks the format, or claims something that the checker does not know."""


class TooLargeError(Exception):
    """The check would pass a limit, so nothing is decided."""


def show(value: object) -> str:
    """Short, printable ASCII for a message. Decimal has no 4,300-digit limit, unlike str."""
    if isinstance(value, Fraction):
        text = f"{Decimal(value.numerator)}/{Decimal(value.denominator)}".removesuffix("/1")
    else:
        text = json.dumps(value, default=show).replace("\x7f", "\\u007f")
    return text if len(text) <= 100 else f"{text[:40]}...{text[-40:]} ({len(text)} characters)"


def require(condition: object, place: str, cause: str) -> None:
    if not condition:
        raise MalformedError(f"{place}: {cause}")


def record(value: Any, place: str, keys: str, optional: str = "") -> None:
    """Require an object with all of these keys and no others."""
    require(isinstance(value, dict), place, "must be an object")
    for key in keys.split():
        require(key in value, place, f"lacks the key {show(key)}")
    for key in value:
        require(key in f"{keys} {optional}".split(), place, f"has the unknown key {show(key)}")


def entries(value: Any, place: str) -> list[tuple[str, Any]]:
    require(isinstance(value, list), place, "must be a list")
    return [(f"{place}[{index}]", entry) for index, entry in enumerate(value)]


def one_of(value: Any, place: str, options: Collection[str]) -> str:
    known = isinstance(value, str) and value in options
    require(known, place, f"must be one of {', '.join(options)}, not {show(value)}")
    return str(value)


def integer(digits: str) -> int:
    """int(digits) at any length, by halves."""
    if len(digits) > MOST_DIGITS:
        raise TooLargeError(f"a number has more than {MOST_DIGITS} digits")
    if digits.startswith("-"):
        return -integer(digits[1:])
    if (half := len(digits) // 2) < 300:
        return int(digits)
    return integer(digits[:-half]) * int(10**half) + integer(digits[-half:])


def number(value: Any, place: str, signed: bool = False) -> Fraction:
    if type(value) is not int:
        match = isinstance(value, str) and re.fullmatch(r"(-?[0-9]+)(?:/([1-9][0-9]*))?", value)
        if not match:
            raise MalformedError(f'{place}: must be an integer or "p/q", not {show(value)}')
        value = Fraction(integer(match[1]), integer(match[2] or "1"))
    require(signed or value >= 0, place, "must not be negative")
    return Fraction(value)


def total(terms: Iterable[Fraction]) -> Fraction:
    return sum(terms, ZERO)


class Outcome(NamedTuple):
    item: int
    probability: Fraction
    revenue: Fraction
    size: Fraction  # 0 without a constraint, 1 under a cardinality limit
    shadow: Fraction
    demand: dict[str, Any]  # the model's own keys; a utility is a list of (chance, low, high)


class Market:
    """An instance: which assortments fit, what each earns and how often it sells."""

    def __init__(self, document: Any, work_limit: float = math.inf, time_limit: float = math.inf):
        self.work, self.work_limit = 0, work_limit
        self.deadline = time.monotonic() + time_limit
        record(document, "instance", "model items", "format constraint")
        require(number(document.get("format", 1), "format") == 1, "instance.format", "must be 1")
        model, constraint = document["model"], document.get("constraint", {"kind": "none"})
        record(model, "model", "kind", "outside")
        self.model = one_of(model["kind"], "model.kind", DEMAND)
        record(model, "model", "kind" if self.model == "lcf" else "kind outside")
        self.outside = number(model.get("outside", 0), "model.outside", self.model == "rum")
        record(constraint, "constraint", "kind", "k budget")
        self.constraint = one_of(constraint["kind"], "constraint.kind", BOUND)
        bound = BOUND[self.constraint]
        record(constraint, "constraint", f"kind {bound}")
        self.capacity = number(constraint.get(bound, 1), f"constraint.{bound}")
        require(self.capacity > 0, f"constraint.{bound}", "must be positive")
        require(bound != "k" or self.capacity.denominator == 1, "constraint.k", "must be whole")
        self.names: list[str] = []
        self.items: list[range] = []  # the indexes of each item's outcomes
        self.outcomes: list[Outcome] = []
        self.bits = 0  # the length of all the outcomes' numbers, which slows every step
        for place, item in entries(document["items"], "items"):
            self.read_item(item, place)
        self.shadows = total(self.outcomes[item[0]].shadow for item in self.items)
        self.room = lru_cache(REMEMBERED)(self._room)
        self.sales = lru_cache(REMEMBERED)(self._sales)
        self.utilities = Utilities(self) if self.model == "rum" else None

    def read_item(self, item: Any, place: str) -> None:
        record(
            item, place, "outcomes", "name count shadow" if self.model == "gam" else "name count"
        )
        name = item.get("name", place)
        require(isinstance(name, str), f"{place}.name", "must be text")
        place = f"item {show(name)}"
        count = number(item.get("count", 1), f"{place}.count")
        require(count >= 1 and count.denominator == 1, f"{place}.count", "must be 1, 2, 3, ...")
        if len(self.items) + count > MOST_ITEMS:
            raise TooLargeError(f"the instance has more than {MOST_ITEMS} items")
        shadow = number(item.get("shadow", 0), f"{place}.shadow")
        listed = entries(item["outcomes"], f"{place}.outcomes")
        for copy in range(1, int(count) + 1):
            outcomes = [self.read_outcome(outcome, where, shadow) for where, outcome in listed]
            require(total(o.probability for o in outcomes) == 1, place, "chances must sum to 1")
            start = len(self.outcomes)
            self.outcomes += [outcome for outcome in outcomes if outcome.probability]
            self.items.append(range(start, len(self.outcomes)))
            self.names.append(name if count == 1 else f"{name}#{copy}")

    def read_outcome(self, outcome: Any, place: str, shadow: Fraction) -> Outcome:
        self.plan(100, "reading the instance")
        sized = self.constraint == "knapsack"
        record(
            outcome, place, f"probability revenue {DEMAND[self.model]}" + sized * " size", "size"
        )
        read: dict[str, Any] = {
            key: number(value, f"{place}.{key}", signed=key == "fare")
            for key, value in outcome.items()
            if key != "utility"
        }
        self.bits += sum((x.numerator * x.denominator).bit_length() for x in read.values())
        require(read.get("consideration", 0) <= 1, place, "consideration must be at most 1")
        enough = read.get("attraction", 0) >= shadow or not read["probability"]
        require(enough, place, "attraction must be at least the shadow")
        if self.model == "rum":
            read["utility"] = []
            for where, piece in entries(outcome["utility"], f"{place}.utility"):
                record(piece, where, "probability low high")
                low, high = (number(piece[key], f"{where}.{key}", True) for key in ("low", "high"))
                require(low <= high, where, "low must be at most high")
                read["utility"].append((number(piece["probability"], where), low, high))
            require(total(p for p, _, _ in read["utility"]) == 1, place, "pieces must sum to 1")
        size = read["size"] if sized else Fraction(self.constraint == "cardinality")
        return Outcome(len(self.items), read["probability"], read["revenue"], size, shadow, read)

    def plan(self, steps: int, task: str) -> None:
        """Book estimated work before doing it. This decides only whether to go on."""
        self.tick()
        self.work += steps * (1 + (self.bits // (len(self.outcomes) + 1) // 1000) ** 2)
        if self.work > self.work_limit:
            raise TooLargeError(f"{task} needs a --work-limit of {Decimal(self.work):.1e} or more")

    def tick(self) -> None:
        if time.monotonic() > self.deadline:
            raise TooLargeError("out of time; raise --time-limit")

    def count(self, group: Group, absent: Callable[[range], int]) -> int:
        """The number of assortments in a group, with absent(item) ways to leave an item out."""
        ways = {self.capacity: 1}
        for item in self.items:
            self.plan(5 * len(ways) * len(item), "counting the assortments")
            grown = defaultdict(int, {room: absent(item) * ways[room] for room in ways})
            for size in (self.outcomes[index].size for index in item if index in group):
                for room in (room for room in ways if size <= room):
                    grown[room - size] += ways[room]
            ways = grown
        return sum(ways.values())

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
            for outcome in sorted(offered, key=lambda o: (o.demand["fare"], o.item)):
                share = unsold * outcome.demand["consideration"]
                revenue, unsold = revenue + share * outcome.revenue, unsold - share
            return revenue, 1 - unsold
        attraction = total(o.demand["attraction"] for o in offered)
        weight = self.outside + attraction + self.shadows - total(o.shadow for o in offered)
        earned = total(o.demand["attraction"] * o.revenue for o in offered)
        return (earned / weight, attraction / weight) if weight else (ZERO, ZERO)


class Utilities:
    """The random-utility model: integrate over the winning utility x, from the outside one up.

    Between adjacent ends of pieces the integrand is a polynomial of degree below n, so a rule with
    n points is exact. Each end is one more point, of weight 1, for the point masses.
    """

    def __init__(self, market: Market):
        self.market, n = market, len(market.items)
        pieces = [piece for outcome in market.outcomes for piece in outcome.demand["utility"]]
        ends = sorted({market.outside, *(x for p in pieces for x in p[1:] if x > market.outside)})
        market.plan(3 * n**3 + 10 * n * len(ends) * len(pieces), "integrating the utilities")
        self.points = [(x, ONE, True) for x in ends]  # (x, weight, is it an end?)
        nodes = [Fraction(2 * k + 1, 2 * n) for k in range(n)]
        for node in nodes:  # its weight is the integral over [0, 1] of its Lagrange polynomial
            terms = [ONE]
            for other in set(nodes) - {node}:
                terms = [
                    (a - other * b) / (node - other) for a, b in pairwise([ZERO, *terms, ZERO])
                ]
            weight = total(term / (power + 1) for power, term in enumerate(terms))
            self.points += [
                (a + node * (b - a), weight * (b - a), False) for a, b in pairwise(ends)
            ]
        self.profile = lru_cache(1024)(self._profile)
        self.vector = lru_cache(1024)(self._vector)

    def _profile(self, held: Held) -> list[tuple[Fraction, Fraction, Fraction]]:
        """At each point x: P(all below x), P(none above x), and the revenue won at x."""
        self.market.tick()
        if len(held) > 1:  # the earlier items win ties with the last
            both = zip(self.profile(held[:-1]), self.profile(held[-1:]), strict=True)
            return [(a[0] * b[0], a[1] * b[1], a[2] * b[1] + a[0] * b[2]) for a, b in both]
        if not held:
            return [(ONE, ONE, ZERO)] * len(self.points)
        outcome, rows = self.market.outcomes[held[0]], []
        for x, weight, is_end in self.points:
            below = mass = density = ZERO
            for chance, low, high in outcome.demand["utility"]:
                if low == x == high:
                    mass += chance
                elif high <= x:
                    below += chance
                elif low < x:
                    below += chance * (x - low) / (high - low)
                    density += chance / (high - low)
            won = mass if is_end else weight * density
            rows.append((below, below + mass, won * outcome.revenue))
        return rows

    def _vector(self, held: Held, columns: tuple[int, int]) -> tuple[list[int], int]:
        """Two columns of the profile end to end, as integers over one denominator."""
        values = [row[column] for column in columns for row in self.profile(held)]
        scale = math.lcm(*(value.denominator for value in values))
        return [value.numerator * (scale // value.denominator) for value in values], scale

    def sales(self, held: Held) -> tuple[Fraction, Fraction]:
        """Join two halves as _profile would, and sum. Many assortments share each half."""
        middle = self.market.items[len(self.market.items) // 2].start if held else 0
        early = tuple(index for index in held if index < middle)
        late = held[len(early) :]
        (a, a_scale), (b, b_scale) = self.vector(early, (2, 0)), self.vector(late, (1, 2))
        unsold = self.profile(early)[0][0] * self.profile(late)[0][0]  # point 0 is `outside`
        return Fraction(sum(map(mul, a, b)), a_scale * b_scale), 1 - unsold


class Problem(Market):
    """The prophet, the threshold policies and the optimal online policy of an instance."""

    def __init__(self, document: Any, work_limit: float = math.inf, time_limit: float = math.inf):
        super().__init__(document, work_limit, time_limit)
        self.fitting = frozenset(i for i in range(len(self.outcomes)) if self.fits(i, ()))
        self.small = frozenset(
            i for i in self.fitting if 2 * self.outcomes[i].size <= self.capacity
        )
        self.hindsight = cache(self._hindsight)

    def _hindsight(self, group: Group, adversary: bool) -> tuple[Fraction, Fraction]:
        """The expected sales of a set that is chosen from a group once every outcome is known.

        The prophet takes the best set, and of those the one that sells least. The adversary takes
        the worst maximal set: a run ends in a maximal set, and any can be forced by sending it first.
        """
        chosen: dict[Held, Fraction] = defaultdict(Fraction)
        pairs = self.count(group, lambda item: min(len(item), len(group.intersection(item)) + 1))
        self.plan(3 * pairs + self.valuing(group), "visiting every realisation")

        def visit(item: int, chance: Fraction, present: Held, sets: list[Held]) -> None:
            self.tick()
            if item < len(self.items):
                for index in group.intersection(self.items[item]):
                    grown = sets + [(*held, index) for held in sets if self.fits(index, held)]
                    likely = chance * self.outcomes[index].probability
                    visit(item + 1, likely, (*present, index), grown)
                if rest := [
                    self.outcomes[i].probability for i in self.items[item] if i not in group
                ]:
                    visit(item + 1, chance * total(rest), present, sets)
            elif adversary:
                full = (s for s in sets if not any(self.fits(i, s) for i in present if i not in s))
                chosen[min(full, key=self.sales)] += chance
            else:
                best = max(self.sales(held)[0] for held in sets)
                chosen[min((s for s in sets if self.sales(s)[0] == best), key=self.sales)] += chance

        visit(0, ONE, (), [()])
        value = self.mean((chance, self.sales(held)[0]) for held, chance in chosen.items())
        return value, self.mean((chance, self.sales(held)[1]) for held, chance in chosen.items())

    def mean(self, terms: Iterable[tuple[Fraction, Fraction]]) -> Fraction:
        result = ZERO
        for chance, value in terms:
            self.tick()
            result += chance * value
        return result

    def valuing(self, group: Group) -> int:
        """The estimated steps to find the sales of every assortment in a group."""
        each = 50 + (len(self.utilities.points) // 4 if self.utilities else 0)
        return each * self.count(group, lambda item: 1)

    def prophet(self) -> tuple[Fraction, Fraction]:
        """OPT and gamma."""
        return self.hindsight(self.fitting, False)

    def highest_at_most(self, level: Fraction) -> Fraction:
        """P(max r <= level)."""
        self.tick()
        outcomes = ([self.outcomes[index] for index in item] for item in self.items)
        chances = (total(o.probability for o in item if o.revenue <= level) for item in outcomes)
        return math.prod(chances, start=ONE)

    def paper(self, name: str) -> tuple[list[Fraction], Fraction | None]:
        """A policy's own thresholds, and its guarantee here if it has one."""
        one_of(name, f"a policy under the constraint {self.constraint}", POLICIES[self.constraint])
        applies = self.model == "mnl" or name not in ("cardinality", "knapsack", "split")
        if name == "median":
            levels = sorted({ZERO, *(outcome.revenue for outcome in self.outcomes)})
            median = next(level for level in levels if 2 * self.highest_at_most(level) >= 1)
            # In all four models, every non-empty set sells if every single item does.
            sells = all(self.sales((index,))[1] == 1 for index in self.fitting)
            return [median], Fraction(2) if sells else None
        if name in SPLITS:
            _, small, large, guarantee = SPLITS[name]
            small *= self.hindsight(self.small, False)[0]
            large *= self.hindsight(self.fitting - self.small, False)[0]
            return [small, large], guarantee if applies else None
        optimum, gamma = self.prophet()
        beta = ZERO
        if self.constraint == "knapsack":
            beta = max((self.outcomes[i].size for i in self.fitting), default=ZERO) / self.capacity
        divisor = {
            "gamma": 1 + gamma,
            "half": Fraction(2),
            "cardinality": Fraction(2),
            "cardinality-weak": Fraction(3),
            "cardinality-weak-gamma": 2 + gamma,
            "knapsack": 2 - beta,
            "knapsack-weak": 3 - beta,
        }[name]
        return [optimum / divisor], divisor / (1 - beta) if applies and beta < 1 else None

    def thresholds(self, name: str) -> list[Fraction]:
        return self.paper(name)[0]

    def guarantee(self, name: str, thresholds: Picked = None) -> Fraction | None:
        """Thresholds lowered by a factor alpha keep alpha times the guarantee, except the median."""
        own, guarantee = self.paper(name)
        moved = [(tau, x) for tau, x in zip(own, thresholds or own, strict=True) if x != tau]
        if guarantee is None or any(name == "median" or not 0 < x < tau for tau, x in moved):
            return None
        return guarantee * max((tau / x for tau, x in moved), default=ONE)

    def passing(self, group: Group, tau: Fraction, share: Fraction | None = None) -> Group:
        """The outcomes with phi(i, {i}) (r - tau) >= s phi(0, {i}) tau; s is b/B unless given."""

        def passes(index: int) -> bool:
            outcome, sold = self.outcomes[index], self.sales((index,))[1]
            s = outcome.size / self.capacity if share is None else share
            return sold * (outcome.revenue - tau) >= s * (1 - sold) * tau

        return frozenset(filter(passes, group))

    def branches(self, name: str, thresholds: Picked) -> list[tuple[Fraction, Group]]:
        """For each side of the policy's coin: its chance, and the outcomes taken when they fit."""
        one_of(name, f"a policy under the constraint {self.constraint}", POLICIES[self.constraint])
        taus = self.thresholds(name) if thresholds is None else thresholds
        require(len(taus) == 1 + (name in SPLITS), "thresholds", "must have one for each branch")
        tau = taus[0]
        if name in SPLITS:
            chance, large = SPLITS[name][0], self.passing(self.fitting - self.small, taus[1], ONE)
            return [(chance, self.passing(self.small, tau)), (1 - chance, large)]
        if self.constraint != "none":
            return [(ONE, self.passing(self.fitting, tau))]
        excess = self.mean((o.probability, max(o.revenue - tau, ZERO)) for o in self.outcomes)
        strict = name == "median" and excess >= tau
        revenues = enumerate(outcome.revenue for outcome in self.outcomes)
        return [(ONE, frozenset(i for i, r in revenues if (r > tau if strict else r >= tau)))]

    def player(self, group: Group, optimal: bool, order: str) -> Callable[[Held, Held], Fraction]:
        """Backward induction: the value with some items yet to come and some outcomes held."""
        n, pool = len(self.items), order in ("random", "adaptive")
        states = self.count(group, lambda item: 1 if order == "given" else 2)
        states += 3 * math.factorial(n) if order in ("worst", "best") else 0
        self.plan(60 * states + self.valuing(group), f"the {order} order")

        def meet(index: int, rest: Held, held: Held) -> Fraction:
            if index not in group or not self.fits(index, held):
                return value(rest, held)
            taken = value(rest, tuple(sorted((*held, index))))
            return max(taken, value(rest, held)) if optimal else taken

        @lru_cache(REMEMBERED)
        def value(coming: Held, held: Held) -> Fraction:
            if not coming:
                return self.sales(held)[0]
            values = []
            for item in coming if pool else coming[:1]:
                rest = tuple(other for other in coming if other != item)
                ends = [
                    (self.outcomes[i].probability, meet(i, rest, held)) for i in self.items[item]
                ]
                values.append(self.mean(ends))
            return total(values) / len(values) if order == "random" else min(values)

        return value

    def run(self, branches: list[tuple[Fraction, Group]], optimal: bool, order: str) -> Fraction:
        if order == "almighty":
            return total(chance * self.hindsight(group, True)[0] for chance, group in branches)
        players = [(chance, self.player(group, optimal, order)) for chance, group in branches]
        lines: Iterable[Held] = [tuple(range(len(self.items)))]
        if order in ("worst", "best"):  # reversed, so that neighbours share their later items
            lines = (line[::-1] for line in permutations(range(len(self.items))))
        values = (self.mean((p, value(line, ())) for p, value in players) for line in lines)
        return max(values) if order == "best" else min(values)

    def policy_value(self, name: str, order: str, thresholds: Picked = None) -> Fraction:
        return self.run(self.branches(name, thresholds), False, one_of(order, "order", ORDERS))

    def online_value(self, order: str) -> Fraction:
        return self.run([(ONE, self.fitting)], True, one_of(order, "order", ORDERS[:-1]))
