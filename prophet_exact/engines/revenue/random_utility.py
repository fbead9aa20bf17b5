"""RUM revenues from tables of values at exact quadrature nodes.

Between two neighbouring ends of pieces, what m products earn at a utility level is a polynomial of
degree below m, so m nodes integrate it exactly. Each point mass is one more node. At a node, a
product is the matrix [[P(u < x), r · density], [0, P(u ≤ x)]], and a set is the product of its
matrices in the instance's order, which also settles ties. The upper right entry is the revenue.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from math import factorial, lcm, prod
from operator import add, mul
from typing import NamedTuple, TypeAlias, cast

import gmpy2

from prophet_exact.engines.basics.arithmetic import Rational, length, rational, whole_multiples
from prophet_exact.problem.market import Held
from prophet_exact.problem.models.rum import beaten_at
from prophet_exact.problem.numbers import Number, as_exact
from prophet_exact.problem.product import Product

# The tables of half-sets are dropped when they hold this many numbers.
_MOST_REMEMBERED = 5_000_000
# A half-set's own objects take the room of this many numbers.
_NUMBERS_OF_OVERHEAD = 10
_STEPS_PER_PIECE_AND_NODE, _NODES_LENGTHENED_PER_STEP = 3, 3


class Matrices(NamedTuple):
    """An upper triangular matrix at each node: every entry is to be divided by `scale`."""

    below: list[int]
    earned: list[int]
    at_most: list[int]
    scale: int


class HalfSet(NamedTuple):
    """Half of a set: the first row, or the last column, of the product of its matrices.

    `longer` remembers the halves with one more product, so the halves form a trie.
    """

    diagonal: list[int]
    earned: list[int]
    scale: int
    longer: dict[Product, "HalfSet"]


#: A level, its weight in the integral, and whether it stands for a point mass.
_Node: TypeAlias = tuple[Rational, Rational, bool]


class Levels:
    """The utility levels, from the outside option's up, at which some products change."""

    def __init__(
        self, outside: Number, utilities: Mapping[Product, Iterable[Sequence[Number]]]
    ) -> None:
        self.outside = rational(as_exact(outside))
        #: Each piece is a probability, a low end and a high end.
        self.utilities = {
            product: tuple(tuple(rational(as_exact(part)) for part in piece) for piece in utility)
            for product, utility in utilities.items()
        }
        pieces = [piece for utility in self.utilities.values() for piece in utility]
        ends = {end for piece in pieces for end in piece[1:] if end > self.outside}
        self.cuts = sorted({self.outside, *ends})
        self.atoms = {low for _, low, high in pieces if low == high >= self.outside}
        self.bits = max((sum(map(length, piece)) for piece in pieces), default=0)

    def count_nodes(self, size: int) -> int:
        """How many nodes a set of this size needs."""
        return len(self.atoms) + size * (len(self.cuts) - 1)


def _chance_below(product: Product, level: Rational, ties_too: bool) -> Rational:
    """The model's own distribution function, on a product whose pieces are GMP's rationals."""
    # It is written for any exact numbers, but its signature cannot name GMP's.
    return gmpy2.mpq(cast(Rational, beaten_at(product, cast(Number, level), ties_too)))


class Quadrature:
    """The nodes for sets of one size."""

    def __init__(self, levels: Levels, size: int, spend: Callable[[int], None]) -> None:
        self._levels, self._spend = levels, spend
        spend(size * size)
        self._nodes: list[_Node] = [(atom, rational(1), True) for atom in levels.atoms]
        self._nodes += [
            (left + (right - left) * place, (right - left) * weight, False)
            for left, right in pairwise(levels.cuts)
            for place, weight in _midpoint_rule(size)
        ]
        self._matrices: dict[Product, Matrices] = {}
        weights, scale = whole_multiples([weight for _, weight, _ in self._nodes])
        zeros = [0] * len(weights)
        #: The empty set as a row, which carries the nodes' weights, and as a column.
        self.row = HalfSet(weights, zeros, scale, {})
        self.column = HalfSet([1] * len(weights), zeros, 1, {})

    def matrices(self, product: Product) -> Matrices:
        """The product's matrix at each node."""
        if product not in self._matrices:
            utility, count = self._levels.utilities[product], len(self._nodes)
            self._spend(_STEPS_PER_PIECE_AND_NODE * count * len(utility))
            seen, revenue = Product(utility=utility), rational(product.revenue)
            below, earned, at_most, zero = [], [], [], rational(0)
            for level, _, is_atom in self._nodes:
                below.append(_chance_below(seen, level, ties_too=False))
                if is_atom:
                    at_most.append(_chance_below(seen, level, ties_too=True))
                    density = at_most[-1] - below[-1]
                else:
                    at_most.append(below[-1])
                    density = sum(
                        (p / (high - low) for p, low, high in utility if low < level < high), zero
                    )
                earned.append(revenue * density)
            whole, scale = whole_multiples(below + earned + at_most)
            self._matrices[product] = Matrices(
                whole[:count], whole[count : 2 * count], whole[2 * count :], scale
            )
        return self._matrices[product]


def lengthen(half: HalfSet, matrices: Matrices, is_row: bool) -> HalfSet:
    """A row times the matrices, or the matrices times a column."""
    below, earned, at_most, scale = matrices
    near, far = (below, at_most) if is_row else (at_most, below)
    return HalfSet(
        list(map(mul, half.diagonal, near)),
        list(map(add, map(mul, half.diagonal, earned), map(mul, half.earned, far))),
        half.scale * scale,
        {},
    )


def mixture(parts: Sequence[tuple[int, Matrices]]) -> Matrices:
    """The mean of some matrices under these weights."""
    scale = lcm(*(part.scale for _, part in parts))
    factors = [weight * (scale // part.scale) for weight, part in parts]
    below, earned, at_most = (
        [sum(map(mul, factors, node)) for node in zip(*entries, strict=True)]
        for entries in zip(*(part[:3] for _, part in parts), strict=True)
    )
    return Matrices(below, earned, at_most, scale * sum(weight for weight, _ in parts))


class UtilityTables:
    """Evaluates many sets: each is a remembered first half times a remembered second half."""

    def __init__(self, levels: Levels, spend: Callable[[int], None]) -> None:
        self._levels, self._spend = levels, spend
        self._by_size: dict[int, Quadrature] = {}
        self._remembered = 0
        self._unsold = {
            product: _chance_below(Product(utility=utility), levels.outside, ties_too=False)
            for product, utility in levels.utilities.items()
        }

    def revenue_and_sales(self, held: Held) -> tuple[Rational, Rational]:
        """f(held), and the chance that something is bought."""
        if not held:
            return rational(0), rational(0)
        if self._remembered > _MOST_REMEMBERED:
            self._remembered = 0
            for stale in self._by_size.values():
                stale.row.longer.clear()
                stale.column.longer.clear()
        if len(held) not in self._by_size:
            self._by_size[len(held)] = Quadrature(self._levels, len(held), self._spend)
        nodes, middle = self._by_size[len(held)], len(held) // 2
        row = self._half(nodes, held[:middle], is_row=True)
        column = self._half(nodes, reversed(held[middle:]), is_row=False)
        earned = sum(map(mul, row.diagonal, column.earned))
        earned += sum(map(mul, row.earned, column.diagonal))
        sales = 1 - prod(map(self._unsold.__getitem__, held), start=rational(1))
        return gmpy2.mpq(earned, row.scale * column.scale), sales

    def _half(self, nodes: Quadrature, products: Iterable[Product], is_row: bool) -> HalfSet:
        half = nodes.row if is_row else nodes.column
        for product in products:
            if product not in half.longer:
                self._spend(len(half.earned) // _NODES_LENGTHENED_PER_STEP)
                self._remembered += len(half.diagonal) + len(half.earned) + _NUMBERS_OF_OVERHEAD
                half.longer[product] = lengthen(half, nodes.matrices(product), is_row)
            half = half.longer[product]
        return half


@lru_cache(maxsize=64)
def _midpoint_rule(size: int) -> list[tuple[Rational, Rational]]:
    """Evenly spaced places in (0, 1), with weights that are exact for degrees below `size`."""
    width = 2 * size
    places = range(1, width, 2)
    vanishing = [1]  # Π (x − place), highest power first.
    for place in places:
        vanishing = [
            same - place * higher
            for same, higher in zip([*vanishing, 0], [0, *vanishing], strict=True)
        ]
    means, scale = whole_multiples([gmpy2.mpq(width**k, k + 1) for k in reversed(range(size))])
    rule = []
    for index, place in enumerate(places):
        # Lagrange's polynomial for this place: divide its factor out, then take the mean.
        coefficient = mean = 0
        for term, power_mean in zip(vanishing, means, strict=False):
            coefficient = coefficient * place + term
            mean += coefficient * power_mean
        after = size - 1 - index
        height = (-1) ** after * 2 ** (size - 1) * factorial(index) * factorial(after)
        rule.append((gmpy2.mpq(place, width), gmpy2.mpq(mean, scale * height)))
    return rule
