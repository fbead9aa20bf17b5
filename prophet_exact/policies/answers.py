"""The questions put to a `Policy` object on one instance, and its answers, checked and recorded."""

import copy
import numbers
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from decimal import Decimal
from functools import partial
from itertools import islice
from time import thread_time
from typing import Any, NoReturn

from prophet_exact.policies.decision_rules import Chance, DecisionRule
from prophet_exact.policies.own import Policy
from prophet_exact.policies.views import Situation, Views
from prophet_exact.problem.errors import InputError, TooLargeError, Undecided, quoted
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import STAY_EXACT, Symbolic, brief_text, read_number
from prophet_exact.problem.offers import are_listed
from prophet_exact.problem.product import Product

#: The cost of one question to a simple policy.
QUESTION_STEPS = 4
_MOST_PRODUCTS_NAMED = 8
# A policy that tosses its own coin in few situations needs several rounds to give itself away.
_MOST_ROUNDS, _SECONDS_FOR_MORE_ROUNDS = 30, 0.05
# The variants of `held` grow factorially. Past so many questions, only a few of each are tried.
_MOST_QUESTIONS_ON_VARIANTS, _SAMPLED_VARIANTS = 300_000, 6
_TRUTH_TYPES = {"numpy.bool", "sympy.logic.boolalg.BooleanTrue", "sympy.logic.boolalg.BooleanFalse"}


class _EntriesRead(BaseException):
    """It passes through the policy's own `except Exception`."""


class _LengthOnly:
    """Stands in for `held`, to learn whether a policy reads more of it than its length."""

    def __init__(self, length: int) -> None:
        self._length = length

    def __len__(self) -> int:
        return self._length

    def _stop(self, *_: object) -> NoReturn:
        raise _EntriesRead

    __getitem__ = __getattr__ = __eq__ = __hash__ = __repr__ = _stop


class Answers(DecisionRule):
    """A `Policy`, prepared for a market. Each situation is put to it once for each time."""

    def __init__(self, policy: Policy, market: Market) -> None:
        self.name, self._policy, self._market = type(policy).__name__, policy, market
        self._call("prepare", lambda: policy.prepare(market.instance), lambda: "")
        if not isinstance(policy.anonymous, bool):
            raise InputError(f"{self.name}.anonymous must be True or False")
        self._views = Views(market, anonymous=policy.anonymous, counted=policy.anonymous)
        #: The chance of keeping, by the situation and the time.
        self.table: dict[Situation, dict[int, Chance]] = {}
        #: Whether counting identical items rests on a sample of the variants of `held`.
        self.trusts_anonymity = False

    @property
    def known_as(self) -> list[str] | None:
        """If items are counted: for each entry of the instance, the first copy that equals it."""
        return self._views.known_as

    @property
    def originals(self) -> dict[Product, Product]:
        """For each product of a situation, the first real product that it stands for."""
        return self._views.originals

    def item_type(self, position: int) -> int:
        return self._views.first_copy[position]

    def chance_by_time(self, product: Product, held: Held) -> Callable[[int], Chance]:
        """Each answer goes on record, and the value is that of the record."""
        return partial(self._recorded, self._views.situation(product, held))

    def _recorded(self, situation: Situation, time: int) -> Chance:
        known = self.table.setdefault(situation, {})
        if time not in known:
            known[time] = self._ask(situation, time)
        return known[time]

    def accept(self, product: Product, held: Held, time: int) -> Chance:
        """A fresh answer about the real situation, which must equal any that is on record."""
        if not are_listed((product, *held)):
            return self._ask(self._views.real_situation(product, held), time)
        situation = self._views.situation(product, held)
        real = situation if self.known_as is None else self._views.real_situation(product, held)
        answer = self._ask(real, time)
        self._require_as_recorded(answer, situation, time)
        return answer

    def confirm(self, meter: Meter, *, thorough: bool = True) -> None:
        """Put every question again, backwards, to catch a policy with a memory or a coin."""
        deadline = thread_time() + _SECONDS_FOR_MORE_ROUNDS
        for _ in range(_MOST_ROUNDS if thorough else 1):
            for situation, known in reversed(self.table.items()):
                for time in reversed(known):
                    meter.spend(QUESTION_STEPS)
                    self._require_as_recorded(self._ask(situation, time), situation, time)
            if thread_time() > deadline:
                break
        # The user may go on to prepare the same object for another instance.
        with suppress(Exception):
            self._policy = copy.copy(self._policy)

    def tells_copies_apart(self, meter: Meter) -> bool:
        """Whether a recorded answer changes with which of some identical items are held.

        If none does, then by induction on the time the counted run is the real one.
        """
        questions_left = _MOST_QUESTIONS_ON_VARIANTS
        for (product, held), known in self.table.items():
            if not self._views.has_copies(held):
                continue
            meter.spend(QUESTION_STEPS * len(known))
            times = [time for time in known if self._reads_entries((product, held), time)]
            if not times:
                continue
            most = max(questions_left // len(times), _SAMPLED_VARIANTS)
            variants = []
            for variant in islice(self._views.held_variants(held), most + 1):
                meter.spend(QUESTION_STEPS * len(held))
                variants.append(variant)
            questions_left -= len(variants) * len(times)
            if len(variants) > most:
                self.trusts_anonymity = True
                variants = self._views.some_held_variants(held, _SAMPLED_VARIANTS)
            for variant in variants:
                meter.spend(QUESTION_STEPS * len(times))
                if any(self._ask((product, variant), time) != known[time] for time in times):
                    return True
        return False

    def stop_counting(self) -> None:
        """Forget the answers, and from here on show each product apart from its copies."""
        self._views = Views(self._market, anonymous=True, counted=False)
        self.table, self.trusts_anonymity = {}, False

    def runs(self) -> Iterator[tuple[Situation, int, int, Chance]]:
        """Each situation with a first and a last time, and its chance at all times between."""

        def rank(situation: Situation) -> tuple[list[tuple[int, int]], tuple[int, int]]:
            product, held = situation
            return list(map(self._views.rank, held)), self._views.rank(product)

        for situation in sorted(self.table, key=rank):
            known = self.table[situation]
            first, *later = sorted(known)
            last = first
            for time in later:
                if time > last + 1 or known[time] != known[first]:
                    yield situation, first, last, known[first]
                    first = time
                last = time
            yield situation, first, last, known[first]

    def _reads_entries(self, situation: Situation, time: int) -> bool:
        """Whether the recorded answer needs more of `held` than its length."""
        product, held = situation
        length_only: Any = _LengthOnly(len(held))
        try:
            answer = self._policy.accept(product, length_only, time)
            return bool(answer != self.table[situation][time])
        except (_EntriesRead, Exception):
            return True

    def _require_as_recorded(self, answer: Chance, situation: Situation, time: int) -> None:
        earlier = self.table.get(situation, {}).get(time, answer)
        if answer != earlier:
            self._refuse(
                f"gave two answers, {_shown(earlier)} and {_shown(answer)}; it may depend only on "
                "its arguments and on what prepare stored. To randomise, return the chance itself",
                situation,
                time,
            )

    def _ask(self, situation: Situation, time: int) -> Chance:
        answer = self._call(
            "accept",
            lambda: self._policy.accept(*situation, time),
            lambda: self._describe(situation, time),
        )
        if answer is True or answer is False:
            return int(answer)
        returned = type(answer)
        if f"{returned.__module__}.{returned.__name__}" in _TRUTH_TYPES:
            return int(bool(answer))
        if not isinstance(answer, numbers.Rational | Decimal | Symbolic):
            found = "nothing" if answer is None else f"a {returned.__name__}"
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

    def _call(self, method: str, call: Callable[[], object], place: Callable[[], str]) -> object:
        """Report a fault in the user's class as bad input. Python callers keep its traceback."""
        try:
            return call()
        except (TooLargeError, MemoryError):
            raise
        except (Exception, SystemExit, Undecided) as error:
            code = getattr(getattr(type(self._policy), method), "__code__", None)
            frames = traceback.extract_tb(error.__traceback__)
            lines = [
                frame.lineno for frame in frames if code and frame.filename == code.co_filename
            ]
            where = f" on line {lines[-1]}" if lines else ""
            cause = f"{self.name}.{method} raised {type(error).__name__}{where}: {error}"
            raise InputError(f"{place()}{cause}") from error

    def _refuse(self, cause: str, situation: Situation, time: int) -> NoReturn:
        raise InputError(f"{self._describe(situation, time)}{self.name}.accept {cause}")

    def _describe(self, situation: Situation, time: int) -> str:
        def named(view: Product) -> str:
            if not are_listed([view]):
                item = quoted(vars(view)["name"]) if "name" in vars(view) else "an item"
                is_known = not isinstance(view.revenue, Symbolic)
                return f"{item} (unlisted{f', revenue {brief_text(view.revenue)}' * is_known})"
            name, revenue = quoted(self.originals[view].name), brief_text(view.revenue)
            like = "" if self.known_as is None else "an item like "
            return f"{like}{name} (outcome {view.outcome + 1}, revenue {revenue})"

        product, held = situation
        kept = ", ".join(map(named, held[:_MOST_PRODUCTS_NAMED])) or "nothing"
        if len(held) > _MOST_PRODUCTS_NAMED:
            kept += f" and {len(held) - _MOST_PRODUCTS_NAMED:,} more"
        return f"offered {named(product)} at time {time}, holding {kept}: "


def _shown(chance: Chance) -> str:
    return str(bool(chance)) if isinstance(chance, int) else brief_text(chance)
