"""The questions put to a user's policy on one instance, and its answers, checked and recorded."""

import copy
import numbers
import traceback
from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from time import thread_time
from typing import Any, NoReturn, TypeAlias

from prophet_exact.policies.own import Policy
from prophet_exact.problem.errors import InputError, TooLargeError, Undecided, quoted
from prophet_exact.problem.instance import Item
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import STAY_EXACT, Number, Symbolic, brief_text, read_number
from prophet_exact.problem.product import Product

#: The arriving product and the held ones, as the policy is shown them.
Situation: TypeAlias = tuple[Product, Held]

#: The cost of one question to a simple policy.
QUESTION_STEPS = 4
_HIDDEN = ("name", "position")
_MOST_PRODUCTS_NAMED = 8
# A policy that tosses its own coin in few situations needs several rounds to give itself away.
_MOST_ROUNDS, _SECONDS_FOR_MORE_ROUNDS = 30, 0.05
_TRUTH_TYPES = {"numpy.bool", "sympy.logic.boolalg.BooleanTrue", "sympy.logic.boolalg.BooleanFalse"}


class AnonymousProduct(Product):
    """An outcome of any of some identical items."""

    def __getattr__(self, name: str) -> Any:
        if name in _HIDDEN:
            raise InputError(f"an anonymous policy cannot read a product's {name}")
        return super().__getattr__(name)


class Answers:
    """A policy that is prepared for a market. Each situation is put to it once for each time."""

    def __init__(self, policy: Policy, market: Market) -> None:
        self.name, self._policy, self._market = type(policy).__name__, policy, market
        self._call("prepare", lambda: policy.prepare(market.instance), lambda: "")
        if not isinstance(policy.anonymous, bool):
            raise InputError(f"{self.name}.anonymous must be True or False")
        #: For an anonymous policy: for each entry of the instance, the first copy that equals it.
        self.known_as = _first_equal_copies(market.instance.items) if policy.anonymous else None
        #: What the policy is shown of each product, and the first product that is shown so.
        self.views, self.originals = self._make_views()
        #: The chance of keeping, by the situation and the time.
        self.table: dict[Situation, dict[int, Number]] = {}

    def _make_views(self) -> tuple[dict[Product, Product], dict[Product, Product]]:
        market = self._market
        if self.known_as is None:
            same = {product: product for product in market.products()}
            return same, same
        views: dict[Product, Product] = {}
        originals: dict[Product, Product] = {}
        shared: dict[tuple[str, int], Product] = {}
        pairs = zip(market.instance.items, self.known_as, strict=True)
        labels = (name for item, name in pairs for _ in range(item.count))
        for label, outcomes in zip(labels, market.outcomes, strict=True):
            for product in outcomes:
                if (label, product.outcome) not in shared:
                    visible = {key: one for key, one in vars(product).items() if key not in _HIDDEN}
                    shared[label, product.outcome] = view = AnonymousProduct(**visible)
                    originals[view] = product
                views[product] = shared[label, product.outcome]
        return views, originals

    def situation(self, product: Product, held: Held) -> Situation:
        """What the policy sees. The order of `held` does not tell identical items apart."""
        shown = map(self.views.__getitem__, held)
        return self.views[product], tuple(sorted(shown, key=self._place))

    def _place(self, view: Product) -> tuple[int, int]:
        return self.originals[view].position, view.outcome

    def chance(self, situation: Situation, time: int) -> Number:
        """The chance of keeping the product, which goes on record."""
        known = self.table.setdefault(situation, {})
        if time not in known:
            known[time] = self._ask(situation, time)
        return known[time]

    def ask_again(self, situation: Situation, time: int) -> Number:
        """A fresh answer, which must equal any that is on record."""
        answer = self._ask(situation, time)
        earlier = self.table.get(situation, {}).get(time, answer)
        if answer != earlier:
            self._refuse(
                f"gave two answers, {_shown(earlier)} and {_shown(answer)}; it may depend only on "
                "its arguments and on what prepare stored. To randomise, return the chance itself",
                situation,
                time,
            )
        return answer

    def confirm(self, meter: Meter, *, thorough: bool = True) -> None:
        """Put every question again, backwards. Then part from the user's object."""
        deadline = thread_time() + _SECONDS_FOR_MORE_ROUNDS
        for _ in range(_MOST_ROUNDS if thorough else 1):
            for situation, known in reversed(self.table.items()):
                for time in reversed(known):
                    meter.spend(QUESTION_STEPS)
                    self.ask_again(situation, time)
            if thread_time() > deadline:
                break
        # The user may go on to prepare the same object for another instance.
        with suppress(Exception):
            self._policy = copy.copy(self._policy)

    def runs(self) -> Iterator[tuple[Situation, int, int, Number]]:
        """Each situation with a first and a last time, and its chance at all times between."""

        def order(situation: Situation) -> Any:
            return [self._place(view) for view in situation[1]], self._place(situation[0])

        for situation in sorted(self.table, key=order):
            known = self.table[situation]
            first, *later = sorted(known)
            last = first
            for time in later:
                if time > last + 1 or known[time] != known[first]:
                    yield situation, first, last, known[first]
                    first = time
                last = time
            yield situation, first, last, known[first]

    def _ask(self, situation: Situation, time: int) -> Number:
        answer = self._call(
            "accept",
            lambda: self._policy.accept(*situation, time),
            lambda: self._describe(situation, time),
        )
        if answer is True or answer is False:
            return int(answer)
        kind = type(answer)
        if f"{kind.__module__}.{kind.__name__}" in _TRUTH_TYPES:
            return int(bool(answer))
        if not isinstance(answer, numbers.Rational | Decimal | Symbolic):
            found = "nothing" if answer is None else f"a {kind.__name__}"
            advice = f"; {STAY_EXACT}" if isinstance(answer, numbers.Real) else ""
            cause = f"returned {found}, and not True, False or an exact chance{advice}"
            self._refuse(cause, situation, time)
        try:
            chance = read_number(answer)
        except InputError as error:
            self._refuse(f"returned no chance: {error}", situation, time)
        if not 0 <= chance <= 1:
            self._refuse(f"returned {brief_text(chance)}, which is outside 0 to 1", situation, time)
        return chance

    def _call(self, method: str, call: Callable[[], Any], place: Callable[[], str]) -> Any:
        """Report a fault in the user's class as bad input. Python callers keep its traceback."""
        try:
            return call()
        except (TooLargeError, MemoryError):
            raise
        except (Exception, SystemExit, Undecided) as error:
            source = getattr(getattr(type(self._policy), method), "__code__", None)
            frames = traceback.extract_tb(error.__traceback__)
            lines = [one.lineno for one in frames if source and one.filename == source.co_filename]
            where = f" on line {lines[-1]}" if lines else ""
            cause = f"{self.name}.{method} raised {type(error).__name__}{where}: {error}"
            raise InputError(f"{place()}{cause}") from error

    def _refuse(self, cause: str, situation: Situation, time: int) -> NoReturn:
        raise InputError(f"{self._describe(situation, time)}{self.name}.accept {cause}")

    def _describe(self, situation: Situation, time: int) -> str:
        def named(view: Product) -> str:
            name, revenue = quoted(self.originals[view].name), brief_text(view.revenue)
            like = "" if self.known_as is None else "an item like "
            return f"{like}{name} (outcome {view.outcome + 1}, revenue {revenue})"

        product, held = situation
        kept = ", ".join(map(named, held[:_MOST_PRODUCTS_NAMED])) or "nothing"
        if len(held) > _MOST_PRODUCTS_NAMED:
            kept += f" and {len(held) - _MOST_PRODUCTS_NAMED:,} more"
        return f"offered {named(product)} at time {time}, holding {kept}: "


def _shown(chance: Number) -> str:
    return str(bool(chance)) if isinstance(chance, int) else brief_text(chance)


def _first_equal_copies(items: tuple[Item, ...]) -> list[str]:
    """For each item, the name of the first copy with the same outcomes and parameters."""
    firsts: list[Item] = []
    # A symbol has no hash, so the plain numbers only narrow down what must be compared.
    has_symbols = any(isinstance(value, Symbolic) for item in items for value in _basics(item))
    candidates: dict[Hashable, list[Item]] = {}
    for item in items:
        alike = candidates.setdefault(None if has_symbols else _basics(item), [])
        own = item.outcomes, item.parameters
        firsts.append(next((one for one in alike if (one.outcomes, one.parameters) == own), item))
        if firsts[-1] is item:
            alike.append(item)
    return [one.name if one.count == 1 else f"{one.name}#1" for one in firsts]


def _basics(item: Item) -> tuple[Fraction, ...]:
    return tuple(number for one in item.outcomes for number in (one.probability, one.revenue))
