"""The conditions for any number of items under RUM.

Fix the item's own utility at a level x. It sells if x reaches the outside option and every rival
stays below x. Each condition is linear in the item's chances, so it is proved at every level.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, pairwise
from math import prod

from prophet_exact.problem.conditions import Phi
from prophet_exact.problem.models import RUM
from prophet_exact.problem.models.rum import Piece
from prophet_exact.problem.numbers import Number, as_exact
from prophet_exact.problem.product import Product
from prophet_exact.symbolic.algebra.sample import PointOracle
from prophet_exact.symbolic.algebra.terms import above, ascending, equal, variables
from prophet_exact.symbolic.conditions.layout import RealisedMarket
from prophet_exact.symbolic.conditions.reductions import Reduction, on_blocks
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of, implies
from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import Obligation

#: For each number of offered items, how many levels their pieces may start and end at.
_LEVELS = {1: 4, 2: 4, 3: 3, 4: 2}
#: Milne's rule: where to sample an interval, and with which weight. It avoids both ends.
_MILNE = (
    (Fraction(1, 4), Fraction(2, 3)),
    (Fraction(1, 2), Fraction(-1, 3)),
    (Fraction(3, 4), Fraction(2, 3)),
)

_TRUSTED = (
    "Independence: given the item's utility x, the chance that every rival loses to it is the "
    "product of their chances, and the chance of no sale is the product of each item's chance of "
    "lying below the outside option.",
    "Integrals: an inequality that is linear in the item's chances and holds at every x still "
    "holds after integrating over x; and a distribution function does not decrease.",
    "The code of phi is identical to that integral, with the outside option anywhere, for every "
    "mixture of points and intervals whose ends lie on 4 levels (sets of 1 or 2 items), 3 levels "
    "(3 items) or 2 levels (4 items). That its loops do the same on more is trusted, as is the "
    "induction over a block's items.",
)


def level_phi(
    reaches: Number | int, loses: Mapping[int, Number], unwanted: Sequence[Number]
) -> Phi:
    """RUM at one level of the item's utility. Each position is an item or a block.

    `reaches` is 1 if the level is at least the outside option's, and otherwise 0. `loses` is the
    chance of losing to that level, and `unwanted` that of lying below the outside option.
    """

    def phi(item: int | None, offered: tuple[int, ...]) -> Number:
        if item is None:
            return as_exact(prod(unwanted[at] for at in offered))
        return reaches * as_exact(prod(loses[at] for at in offered if at != item))

    return phi


def _on_blocks(gate: Gate, condition: str) -> Obligation:
    (reaches,) = variables("reaches")
    loses = variables("loses_item loses_other loses_rest")
    unwanted = variables("unwanted_item unwanted_other unwanted_rest")
    hypotheses = [ascending(0, chance, 1) for chance in (*loses, *unwanted)]
    ordered = (ascending(low, high) for low, high in zip(unwanted, loses, strict=True))
    hypotheses.append(any_of(equal(reaches, 0), all_of(equal(reaches, 1), *ordered)))
    meaning = (
        "The set is an item, another one and the rest. The item's utility is fixed, and reaches "
        "the outside option's or not. Each part loses to it by one chance, and lies below the "
        "outside option by another; both are 1 for a part that is absent."
    )
    phi = level_phi(reaches, dict(enumerate(loses)), unwanted)
    return on_blocks(gate, condition, meaning, hypotheses, phi, blocks=3, item=0)


def _below(product: Product, level: Number, ties_too: bool = False) -> Number:
    """The chance that the product's utility is below the level, or equal to it if `ties_too`."""
    total: Number = Fraction(0)
    for chance, low, high in product.utility:
        if low is high:
            total += chance * int(low <= level if ties_too else low < level)
        else:
            total += chance * (min(max(level, low), high) - low) / (high - low)
    return total


def _integral(
    item: int, products: Sequence[Product], outside: Number, cuts: list[Number]
) -> Number:
    """φ of the item at this index: `level_phi`, integrated over the item's utility.

    `cuts` lists in rising order the outside option and every level at which a piece starts or ends.
    Between two cuts the integrand is at most cubic, so Milne's rule is exact.
    """
    everyone = tuple(range(len(products)))

    def at_level(level: Number) -> Number:
        loses = {
            at: _below(rival, level, ties_too=item < at)
            for at, rival in enumerate(products)
            if at != item
        }
        return level_phi(int(level >= outside), loses, ())(item, everyone)

    areas = {
        (left, right): sum(
            weight
            * (cuts[right] - cuts[left])
            * at_level(cuts[left] + (cuts[right] - cuts[left]) * t)
            for t, weight in _MILNE
        )
        for left, right in pairwise(range(len(cuts)))
    }
    total: Number = Fraction(0)
    for chance, low, high in products[item].utility:
        if low is high:
            total += chance * at_level(low)
        else:
            inside = (area for (a, b), area in areas.items() if low <= cuts[a] and cuts[b] <= high)
            total += chance * sum(inside) / (high - low)
    return total


def _same_as_code(size: int, levels: Sequence[Number], outside: Number) -> Formula:
    """That RUM's code gives `_integral`, for `size` offered items beside one that is not."""
    spans = list(combinations_with_replacement(range(len(levels)), 2))
    products = []
    for at in range(size + 1):
        # The chances are free: the identities hold whatever they sum to.
        chances = variables(" ".join(f"p_{at + 1}_{low + 1}{high + 1}" for low, high in spans))
        pieces = zip(chances, spans, strict=True)
        utility = [Piece(chance, levels[low], levels[high]) for chance, (low, high) in pieces]
        products.append(Product(position=at, utility=utility))
    model = object.__new__(RUM)
    model.outside = outside
    offered = tuple(at for at in range(size + 1) if at != 1)
    shares, shown = (
        RealisedMarket(model, products).shares(offered),
        [products[at] for at in offered],
    )
    cuts = sorted(levels if outside in levels else [*levels, outside])
    goals = [equal(shares[at], _integral(n, shown, outside, cuts)) for n, at in enumerate(offered)]
    whole = prod(sum(piece.probability for piece in product.utility) for product in shown)
    leaves = level_phi(0, {}, [_below(product, outside) for product in shown])(
        None, tuple(range(size))
    )
    return all_of(*goals, equal(whole - sum(shares[at] for at in offered), leaves))


def _foundations(gate: Gate) -> Iterator[Obligation]:
    loses, unwanted = variables("loses_block loses_item"), variables("unwanted_block unwanted_item")
    yield Obligation(
        "products",
        "When an item joins a block, the block still lies below the outside option no more often "
        "than it loses to a utility that reaches it. The empty block has 1 for both.",
        [ascending(0, low, high, 1) for low, high in zip(unwanted, loses, strict=True)],
        ascending(0, prod(unwanted), prod(loses), 1),
    )
    cubic = list(enumerate(variables("c_0 c_1 c_2 c_3")))
    sampled = sum(
        weight * coefficient * at**power for at, weight in _MILNE for power, coefficient in cubic
    )
    yield Obligation(
        "quadrature",
        "Milne's rule, which evaluates the integrals of the reduced formula, is exact for cubics.",
        [],
        equal(sampled, sum(coefficient / (power + 1) for power, coefficient in cubic)),
    )
    for size, count in _LEVELS.items():
        yield _tie(size, count)


def _tie(size: int, count: int) -> Obligation:
    """The obligation that the code equals the reduced formula, for utilities on `count` levels.

    The outside option lies at a level or between two. Each such place fixes every comparison that
    the code makes, and gets a claim of its own.
    """
    names = [f"u_{at + 1}" for at in range(count)]
    free, *levels = variables(" ".join(["outside", *names]))
    grid = {name: Fraction(2 * at) for at, name in enumerate(names)}
    claims, places = [], []
    for spot in range(-1, 2 * count):
        sample = PointOracle({**grid, "outside": Fraction(spot)})
        if spot % 2:
            outside = free
            sides = (
                above(free, level) if 2 * at < spot else above(level, free)
                for at, level in enumerate(levels)
            )
            places.append(all_of(*sides))
        else:
            outside = levels[spot // 2]
            places.append(equal(free, outside))
        with sample.consulted():
            goal = _same_as_code(size, levels, outside)
        claims.append(implies(places[-1], all_of(*sample.assumptions, goal)))
    return Obligation(
        f"code-{size}",
        f"On a set of {size}, beside an item that is not offered, RUM.purchase_probability is the "
        "integral of the reduced formula. Each utility mixes all the points and intervals on "
        f"{count} levels u. For each place of the outside option, a claim fixes the comparisons "
        "and states the identities. The last claim is that there is no other place.",
        [above(high, low) for low, high in pairwise(levels)],
        *claims,
        any_of(*places),
    )


RUM_PROOF = Reduction(_foundations, _on_blocks, _TRUSTED)
