"""What a `Policy` is shown of each product.

An anonymous policy sees no name and no position, so identical items can be counted: all their
products with one outcome are shown as one object, and `held` is listed in one standard order. A
*situation* then stands for many real ones, which differ in which copies are held. The policy can
still tell those apart in two ways: by the order of `held`, and by the identity of its entries.
`held_variants` lists what it would really see, so that its answers can be compared.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from operator import itemgetter
from random import Random
from typing import Any, TypeAlias

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Item
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import Symbolic
from prophet_exact.problem.offers import are_listed, missing_number
from prophet_exact.problem.product import Product

#: The arriving product and the held ones, as the policy is shown them.
Situation: TypeAlias = tuple[Product, Held]
#: The first entries of a variant of `held`, the position of the last, and the entries still to
#: be placed.
_Prefix: TypeAlias = tuple[Held, int, Counter[Product]]

_HIDDEN = ("name", "position")


class AnonymousProduct(Product):
    """A product without its name and its position."""

    def __getattr__(self, name: str) -> Any:
        if name in _HIDDEN:
            raise InputError(f"an anonymous policy cannot read a product's {name}")
        if name == "size":  # Only an offer can lack one.
            raise missing_number(name)
        return super().__getattr__(name)


def _anonymous(product: Product) -> Product:
    visible = {key: value for key, value in vars(product).items() if key not in _HIDDEN}
    return AnonymousProduct(**visible)


class Views:
    """The object that stands for each product. Only an anonymous policy has `counted` items."""

    def __init__(self, market: Market, *, anonymous: bool, counted: bool) -> None:
        self._market, self._anonymous = market, anonymous
        #: If items are counted: for each entry of the instance, the first copy that equals it.
        self.known_as = _first_equal_copies(market.instance.items) if counted else None
        #: For each position, the first position whose item the policy cannot tell from it.
        self.first_copy = self._first_copies()
        self._copies: dict[int, list[int]] = {}
        for position, first in enumerate(self.first_copy):
            self._copies.setdefault(first, []).append(position)
        self._own_views: dict[Product, Product] = {}
        self._shown: dict[Product, Product] = {}
        #: For each view, the product of the first copy that is shown so.
        self.originals: dict[Product, Product] = {}
        for first, positions in self._copies.items():
            for index, original in enumerate(market.outcomes[first]):
                view = _anonymous(original) if anonymous else original
                self.originals[view] = original
                self._shown.update((market.outcomes[copy][index], view) for copy in positions)

    def _first_copies(self) -> list[int]:
        market = self._market
        if self.known_as is None:
            return list(range(len(market)))
        labelled = zip(market.instance.items, self.known_as, strict=True)
        return [market.position(label) for item, label in labelled for _ in range(item.count)]

    def situation(self, product: Product, held: Held) -> Situation:
        """The situation that stands for this real one."""
        shown = map(self._shown.__getitem__, held)
        return self._shown[product], tuple(sorted(shown, key=self.rank))

    def real_situation(self, product: Product, held: Held) -> Situation:
        """What the policy sees when nothing is counted: each product apart, in its true order."""
        return self._own_view(product), tuple(map(self._own_view, held))

    def rank(self, view: Product) -> tuple[int, int]:
        """The key of the standard order."""
        return self.originals[view].position, view.outcome

    def has_copies(self, held: Held) -> bool:
        """Whether an entry stands for any of several identical items."""
        return any(len(self._positions(view)) > 1 for view in held)

    def held_variants(self, held: Held) -> Iterator[Held]:
        """Every list that the policy can really see where `held` is the standard one."""
        stack: list[_Prefix] = [((), -1, Counter(held))]
        while stack:
            prefix = stack.pop()
            if len(prefix[0]) == len(held):
                yield prefix[0]
            else:
                stack += self._extensions(prefix)

    def some_held_variants(self, held: Held, count: int) -> list[Held]:
        """A fixed sample of `held_variants`: the first, the last, and some drawn at random."""
        choosers: list[Callable[[Sequence[_Prefix]], _Prefix]] = [itemgetter(0), itemgetter(-1)]
        choosers += [Random(0).choice] * (count - len(choosers))
        variants = []
        for choose in choosers:
            prefix: _Prefix = (), -1, Counter(held)
            for _ in held:
                prefix = choose(list(self._extensions(prefix)))
            variants.append(prefix[0])
        return variants

    def _extensions(self, prefix: _Prefix) -> Iterator[_Prefix]:
        """Each way to place one more entry, on its earliest free copy, that leaves room for all."""
        placed, last, left = prefix
        for view in left:
            positions = self._positions(view)
            position = positions[bisect_right(positions, last)]
            rest = left - Counter([view])
            if self._fit_after(position, rest):
                product = self._market.product(self._market.names[position], view.outcome)
                yield (*placed, self._own_view(product)), position, rest

    def _fit_after(self, position: int, views: Counter[Product]) -> bool:
        """Whether each item has as many copies after this position as these views need."""
        needed: Counter[int] = Counter()
        for view, count in views.items():
            needed[self.originals[view].position] += count
        return all(
            count <= len(self._copies[first]) - bisect_right(self._copies[first], position)
            for first, count in needed.items()
        )

    def _positions(self, view: Product) -> list[int]:
        return self._copies[self.originals[view].position]

    def _own_view(self, product: Product) -> Product:
        if not are_listed([product]):  # There is no end to such offers, so none is remembered.
            return _anonymous(product) if self._anonymous else product
        if product not in self._own_views:
            self._own_views[product] = _anonymous(product) if self._anonymous else product
            self.originals[self._own_views[product]] = product
        return self._own_views[product]


def _first_equal_copies(items: tuple[Item, ...]) -> list[str]:
    """For each item, the name of the first copy with the same outcomes and parameters."""
    firsts: list[Item] = []
    # Items are first put in buckets by their numbers. A symbol has no hash, so then all share one.
    has_symbols = any(isinstance(number, Symbolic) for item in items for number in _numbers(item))
    buckets: dict[Hashable, list[Item]] = {}
    for item in items:
        bucket = buckets.setdefault(None if has_symbols else _numbers(item), [])
        contents = item.outcomes, item.parameters
        equal = (other for other in bucket if (other.outcomes, other.parameters) == contents)
        firsts.append(next(equal, item))
        if firsts[-1] is item:
            bucket.append(item)
    return [first.name if first.count == 1 else f"{first.name}#1" for first in firsts]


def _numbers(item: Item) -> tuple[Fraction, ...]:
    pairs = ((outcome.probability, outcome.revenue) for outcome in item.outcomes)
    return tuple(number for pair in pairs for number in pair)
