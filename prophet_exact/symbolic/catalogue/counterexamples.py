"""Counterexamples where the paper needs more care, and where a guarantee ends."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from prophet_exact.analysis.computations import assortment, policy, prophet
from prophet_exact.families.rewards import convex_instance
from prophet_exact.problem.constraints import Categories
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import LCF, MNL
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product
from prophet_exact.reports.decimals import decimal_text
from prophet_exact.symbolic.algebra.paths import explore
from prophet_exact.symbolic.algebra.terms import above, ascending, at_least, variables
from prophet_exact.symbolic.catalogue.entries import Entry, ExactCheck, Step
from prophet_exact.symbolic.conditions.bounded import SymbolicMarket
from prophet_exact.symbolic.conditions.layout import RealisedMarket
from prophet_exact.symbolic.conditions.results import PROBABILITIES
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of
from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import REFUTED, Obligation


class StrictLCF(LCF):
    """LCF as the paper prints it: only a strictly lower fare comes first."""

    def purchase_probability(
        self, product: Product, offered: Sequence[Product], unoffered: Sequence[Product]
    ) -> Number | int:
        cheaper = [other for other in offered if other is product or other.fare < product.fare]
        return super().purchase_probability(product, cheaper, unoffered)


def _tied_fares(gate: Gate) -> Iterator[Step]:
    """With tied fares, the printed formula's chances of a sale can sum to more than 1."""
    yield SymbolicMarket(StrictLCF, 2, gate).obligation(PROBABILITIES, expected=REFUTED)
    tied = [Product(position=position, fare=1, consideration=1) for position in range(2)]
    strict, corrected = (
        1 - RealisedMarket(model, tied).shares((0, 1))[None] for model in (StrictLCF(), LCF())
    )
    yield ExactCheck(
        f"Two items with fare 1 and consideration 1 sell {strict} units under the strict "
        f"formula, and {corrected} when ties go to the item listed first.",
        strict > 1 >= corrected,
    )


def _revenue_order(gate: Gate) -> Iterator[Step]:
    """Under LCF, a set of the highest revenues is optimal if the fares are ordered like them.

    For other fares the solver refutes that on three items, and an instance in numbers shows it.
    """
    revenues, fares = variables("revenue_1 revenue_2 revenue_3"), variables("fare_1 fare_2 fare_3")
    products = [
        Product(position=position, fare=fare, consideration=Fraction(1, 2))
        for position, fare in enumerate(fares)
    ]
    sets = [offered for size in (1, 2, 3) for offered in combinations(range(3), size)]

    def earnings() -> dict[tuple[int, ...], Number]:
        shares = {offered: RealisedMarket(LCF(), products).shares(offered) for offered in sets}
        return {
            offered: sum((shares[offered][item] * revenues[item] for item in offered), Fraction(0))
            for offered in sets
        }

    def ordered_is_best(earned: dict[tuple[int, ...], Number]) -> Formula:
        top_sets = (earned[tuple(range(size))] for size in (1, 2, 3))
        return any_of(
            *(all_of(*(at_least(top, other) for other in earned.values())) for top in top_sets)
        )

    falling = ascending(0, *reversed(revenues))
    statement = "Under LCF with consideration 1/2, some set of the highest revenues is optimal"
    claim = explore(gate, [falling], earnings).claim(ordered_is_best)
    yield Obligation("any-fares", f"False: {statement}.", [falling], claim, expected=REFUTED)
    fares_fall = [falling, above(fares[0], fares[1]), above(fares[1], fares[2])]
    yield Obligation(
        "ordered-fares", f"{statement}, if fares fall as revenues do.", fares_fall, claim
    )
    yield _revenue_order_instance()


def _revenue_order_instance() -> ExactCheck:
    items = [
        Item(str(number), [Outcome(1, revenue, fare=fare, consideration="1/2")])
        for number, (revenue, fare) in enumerate([(10, 2), (2, 1), (1, 3)], start=1)
    ]
    market = Market(Instance(LCF(), items))
    best, listed = assortment(market.instance), tuple(market.products())
    ordered = max(market.revenue_and_sales(listed[:size])[0] for size in range(4))
    return ExactCheck(
        f"With (revenue, fare) = (10, 2), (2, 1), (1, 3), the set {{{', '.join(best.offered)}}} "
        f"earns {best.value}, and no revenue-ordered set more than {ordered}.",
        best.value > ordered,
    )


#: Two rewards, each as a map from its values to their chances.
_SURE = {Fraction(1): Fraction(1)}
_RARE = {Fraction(0): Fraction(3, 4), Fraction(100): Fraction(1, 4)}


def _median_atoms(gate: Gate) -> Iterator[Step]:
    """An instance on which >= at the median loses more than half, and one on which > does."""
    # At a given threshold X, the policy half keeps each r >= X. The rewards are whole numbers, so
    # the threshold X + 1/2 keeps each r > X.
    cases = (
        ("w1 = 1, and w2 = 100 at chance 1/4", convex_instance((_SURE, _RARE)), ">=", Fraction(0)),
        ("w1 = 1 alone", convex_instance((_SURE,)), ">", Fraction(1, 2)),
    )
    for title, instance, test, step in cases:
        corrected = policy(instance, "median")
        (median,), best = corrected.thresholds, prophet(instance).value
        fixed = policy(instance, "half", threshold=median + step).value
        yield ExactCheck(
            f"With {title}, the test w {test} {median} collects {fixed} against {best}. "
            f"Samuel-Cahn's rule collects {corrected.value}.",
            2 * fixed < best <= 2 * corrected.value,
        )


def _median_lowered(gate: Gate) -> Iterator[Step]:
    """An instance on which the threshold median/α earns less than OPT/(2α)."""
    instance, lowered = convex_instance((_SURE, _RARE)), Fraction(9, 10)
    (median,), best = policy(instance, "median").thresholds, prophet(instance).value
    value, factor = policy(instance, "median", threshold=lowered).value, 2 * median / lowered
    yield ExactCheck(
        f"With w1 = 1, and w2 = 100 at chance 1/4, the median is {median}. The threshold {lowered} "
        f"collects {value} against {best}, where the factor {factor} would be due.",
        lowered < median and factor * value < best,
    )


def _reacting_adversary(gate: Gate) -> Iterator[Step]:
    """An instance on which `categories` has the factor 2 in every fixed order, and not otherwise.

    The lure and the dud compete for one place. An adversary who sees the jackpot come sends the
    lure first, and the lure takes nearly every sale from the jackpot. Otherwise it sends the dud
    first, which rarely sells.
    """
    jackpot = [Outcome("1/100", 200, attraction=1), Outcome("99/100", 0, attraction=1)]
    items = [
        Item("lure", [Outcome(1, "11/10", attraction=10**6)], category="sure"),
        Item("dud", [Outcome(1, 2, attraction="1/5")], category="sure"),
        Item("jackpot", jackpot, category="risky"),
    ]
    instance = Instance(MNL(outside=1), items, Categories({"sure": 1, "risky": 1}))
    yield ExactCheck(
        "With outside attraction 1 and limits of 1, one category has the sure items "
        "(r, v) = (11/10, 10^6) and (2, 1/5), and the other has (200, 1) at chance 1/100."
    )
    for order, keeps in (("worst", True), ("adaptive", False), ("almighty", False)):
        result = policy(instance, "categories", order=order)
        ratio, granted = Fraction(result.ratio or 0), result.guarantee is not None
        yield ExactCheck(
            f"Under the {order} order the ratio is at least {decimal_text(ratio, 'down')[0]} and "
            f"{'at most' if keeps else 'above'} 2, and {'the' if keeps else 'no'} guarantee is "
            "granted.",
            (ratio <= 2) == keeps == granted,
        )


COUNTEREXAMPLES = (
    Entry(
        "lcf-tied-fares",
        "With fares compared strictly, the LCF formula is no probability when fares tie.",
        "n = 2",
        _tied_fares,
    ),
    Entry(
        "lcf-revenue-order",
        "The best LCF set need not hold every item above some revenue.",
        "n = 3",
        _revenue_order,
    ),
    Entry(
        "median-atoms",
        "When rewards have atoms, neither >= nor > at the median always keeps the factor 2.",
        "n <= 2",
        _median_atoms,
    ),
    Entry(
        "median-lowered",
        "The median threshold, lowered by a factor alpha, need not keep the factor 2 alpha.",
        "n = 2",
        _median_lowered,
    ),
    Entry(
        "categories-adversary",
        "Under MNL, the policy categories loses its factor 2 to an adversary who sees outcomes.",
        "n = 3",
        _reacting_adversary,
    ),
)
