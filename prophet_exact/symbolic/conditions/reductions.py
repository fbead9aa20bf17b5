"""The conditions for any number of items, for MNL, GAM, LCF and additive rewards.

In each, φ depends on the other items only through a sum or a product. So a group of items, called a
block, acts like one item whose parameters are those aggregates, and a few blocks stand for any
number of items. φ on blocks is the reduced formula. The proof has three parts:

1. A block's aggregates stay in their ranges when an item joins it, which is the induction step.
2. The reduced formula meets the conditions for all aggregates in those ranges.
3. The reduced formula equals the φ that the engines run, on up to TIED_ITEMS items.
"""

from bisect import insort
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import prod

from prophet_exact.problem.conditions import (
    Phi,
    requirements,
)
from prophet_exact.problem.models import GAM, LCF, MNL, Additive
from prophet_exact.problem.numbers import Number, as_exact
from prophet_exact.problem.product import Product
from prophet_exact.symbolic.algebra.paths import explore
from prophet_exact.symbolic.algebra.terms import ascending, at_least, equal, variables
from prophet_exact.symbolic.conditions.bounded import SymbolicMarket, required
from prophet_exact.symbolic.conditions.layout import RealisedMarket
from prophet_exact.symbolic.solvers.formulas import Formula, all_of
from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import Obligation

#: The largest market on which each formula is tied to the engines' code.
TIED_ITEMS = 4

TRUST_BLOCKS = (
    f"The code of phi is identical to the reduced formula on up to {TIED_ITEMS} items; that its "
    "loops do the same on more is trusted, as is the induction over a block's items."
)


@dataclass(frozen=True)
class Reduction:
    """The proof of one model's conditions for all n."""

    #: What every condition rests on. The ties prove Condition 1, since the reduced formula is
    #: never shown an unoffered outcome.
    foundations: Callable[[Gate], Iterator[Obligation]]
    #: The obligation on blocks for one of the other conditions.
    on_blocks: Callable[[Gate, str], Obligation]
    trusted: tuple[str, ...]


def on_blocks(
    gate: Gate,
    condition: str,
    meaning: str,
    hypotheses: Sequence[Formula],
    phi: Phi,
    blocks: int,
    item: int,
) -> Obligation:
    """The condition for one item and for the outside option, when all the blocks are offered."""

    def run() -> list[Formula]:
        asked = requirements(phi, tuple(range(blocks)))
        return [
            required(requirement)
            for requirement in asked
            if requirement.condition == condition and requirement.item in (item, None)
        ]

    claim = explore(gate, hypotheses, run).claim(lambda goals: all_of(*goals))
    return Obligation(condition, f"'{condition}' for any set. {meaning}", hypotheses, claim)


def _ties(
    gate: Gate, model: type, reduced: Callable[[RealisedMarket, tuple[int, ...]], Phi]
) -> Iterator[Obligation]:
    """Obligations that the model's code equals the reduced formula, on each set of each size."""
    for size in range(1, TIED_ITEMS + 1):
        symbolic_market = SymbolicMarket(model, size, gate)

        def run(symbolic_market: SymbolicMarket, offered: tuple[int, ...]) -> Formula:
            realised = symbolic_market.layout.realised()
            formula = reduced(realised, offered)
            shares = realised.shares(offered).items()
            return all_of(*(equal(share, formula(item, offered)) for item, share in shares))

        hypotheses = symbolic_market.hypotheses()
        cases = (
            explore(gate, hypotheses, partial(run, symbolic_market, offered))
            for offered in symbolic_market.sets()
        )
        yield symbolic_market.stated(
            "code",
            f"In a market of {size}, {model.__name__}.purchase_probability (left) is the reduced "
            "formula (right). There is a claim for each set, and a case for each path of the code.",
            [of_set.claim(lambda goal: goal) for of_set in cases],
        )


def attraction_phi(
    outside: Number, attractions: Mapping[int, Number], shadows: Sequence[Number]
) -> Phi:
    """φ of MNL and GAM, where each position is an item or a block with its items' sums.

    With attractions v and shadows w, φ(i,S) = v_i / (outside + Σ_{j∈S} v_j + Σ_{j∉S} w_j). If the
    denominator is 0, nothing sells.
    """

    def phi(item: int | None, offered: tuple[int, ...]) -> Number:
        leaving = outside + sum(shadow for at, shadow in enumerate(shadows) if at not in offered)
        total = leaving + sum(attractions[at] for at in offered)
        if total == 0:
            return Fraction(item is None)
        return (leaving if item is None else attractions[item]) / total

    return phi


def _attraction_foundations(model: type, gate: Gate, *, shadowed: bool) -> Iterator[Obligation]:
    attraction, shadow, block, block_shadow = variables("v_item w_item v_block w_block")
    yield Obligation(
        "sums",
        "A block's shadow stays between 0 and its attraction when an item joins it. "
        "The empty block has 0 for both.",
        [ascending(0, shadow, attraction), ascending(0, block_shadow, block)],
        ascending(0, shadow + block_shadow, attraction + block),
    )

    def reduced(realised: RealisedMarket, offered: tuple[int, ...]) -> Phi:
        seen = {at: realised.products[at].attraction for at in offered}
        shadows = [product.shadow if shadowed else Fraction(0) for product in realised.products]
        return attraction_phi(vars(realised.model)["outside"], seen, shadows)

    yield from _ties(gate, model, reduced)


def _attraction_blocks(gate: Gate, condition: str, *, shadowed: bool) -> Obligation:
    outside, *attractions = variables("v_outside v_item v_other v_rest")
    shadows: Sequence[Number] = (
        variables("w_item w_other w_rest w_unoffered") if shadowed else [Fraction(0)] * 4
    )
    hypotheses = [at_least(outside, 0), at_least(shadows[3], 0)]
    hypotheses += [ascending(0, w, v) for w, v in zip(shadows, attractions, strict=False)]
    meaning = (
        "The set is an item, another one and the rest, with attractions v and shadows w; a part "
        "that is absent has 0 for both. A denominator of 0 is a case of its own."
    )
    phi = attraction_phi(outside, dict(enumerate(attractions)), shadows)
    return on_blocks(gate, condition, meaning, hypotheses, phi, blocks=3, item=0)


def queue_phi(considered: dict[int, Number]) -> Phi:
    """φ of LCF. `considered` has the chance q of each item or block, the cheapest first.

    φ(i,S) = q_i · Π (1 − q_j), over the j in S that come before i.
    """

    def phi(item: int | None, offered: tuple[int, ...]) -> Number:
        queue = [at for at in considered if at in offered]
        ahead = queue if item is None else queue[: queue.index(item)]
        passed_over = as_exact(prod(1 - considered[at] for at in ahead))
        return passed_over if item is None else passed_over * considered[item]

    return phi


def _queue_foundations(gate: Gate) -> Iterator[Obligation]:
    block, joining = variables("q_block q_item")
    phi, pair = queue_phi({0: block, 1: joining}), (0, 1)
    yield Obligation(
        "products",
        "When an item joins a block as its costliest, their sales add up to the chance that either "
        "is considered, which stays between 0 and 1. The empty block has 0.",
        [ascending(0, block, 1), ascending(0, joining, 1)],
        equal(phi(0, pair) + phi(1, pair), 1 - phi(None, pair)),
        ascending(0, 1 - phi(None, pair), 1),
    )

    def reduced(realised: RealisedMarket, offered: tuple[int, ...]) -> Phi:
        # Equal fares stay as listed. The comparisons that `sorted` makes, and so the text of the
        # obligation, differ between releases of Python.
        queue: list[Product] = []
        for at in offered:
            insort(queue, realised.products[at], key=lambda product: product.fare)
        return queue_phi({product.position: product.consideration for product in queue})

    yield from _ties(gate, LCF, reduced)


def _queue_blocks(gate: Gate, condition: str) -> Obligation:
    chances = variables("q_cheaper q_one_cheaper q_item q_one_costlier q_costlier")
    meaning = (
        "The set is an item, one cheaper and one costlier item, and the blocks of the other "
        "cheaper and costlier ones. Each part is considered with chance q, which is 0 if it is "
        "absent."
    )
    hypotheses = [ascending(0, chance, 1) for chance in chances]
    phi = queue_phi(dict(enumerate(chances)))
    return on_blocks(gate, condition, meaning, hypotheses, phi, blocks=5, item=2)


def additive_phi(item: int | None, offered: tuple[int, ...]) -> Number:
    """Additive rewards: every item pays in full, and the chance of no sale counts as 1."""
    return Fraction(1)


def _additive_foundations(gate: Gate) -> Iterator[Obligation]:
    return _ties(gate, Additive, lambda realised, offered: additive_phi)


def _additive_blocks(gate: Gate, condition: str) -> Obligation:
    meaning = "Every weight is 1, and so is the chance of no sale, whatever the set."
    return on_blocks(gate, condition, meaning, [], additive_phi, blocks=3, item=0)


_TRUST_WEIGHTS = (
    "With additive rewards phi is a weight of 1 and no probability, and the chance of no sale "
    "counts as 1: the conditions are read in that sense. The code gives these values on up to "
    f"{TIED_ITEMS} items; that it does on more is trusted."
)

ADDITIVE_PROOF = Reduction(_additive_foundations, _additive_blocks, (_TRUST_WEIGHTS,))
MNL_PROOF = Reduction(
    partial(_attraction_foundations, MNL, shadowed=False),
    partial(_attraction_blocks, shadowed=False),
    (TRUST_BLOCKS,),
)
GAM_PROOF = Reduction(
    partial(_attraction_foundations, GAM, shadowed=True),
    partial(_attraction_blocks, shadowed=True),
    (TRUST_BLOCKS,),
)
LCF_PROOF = Reduction(_queue_foundations, _queue_blocks, (TRUST_BLOCKS,))
