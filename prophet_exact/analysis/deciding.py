"""Running a strategy through a table of offers."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from prophet_exact.analysis.results import Result
from prophet_exact.analysis.runs import Run, Strategy
from prophet_exact.analysis.strategies import ThresholdStrategy
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.display import Abridged
from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.instance import Instance, item_place
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.problem.option_names import option
from prophet_exact.problem.parameters import as_it_looks
from prophet_exact.reading.loading import read_offers
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.tables.offers import Offer

#: The sides of a split policy's coin, in the order of its thresholds.
BRANCHES = ("small", "large")
UNKNOWN_BAR: Literal["unknown"] = "unknown"


@dataclass(frozen=True, repr=False)
class DecidedOffer(Abridged):
    """One offer, and the answer to it."""

    item: str
    revenue: Fraction
    keep: bool
    bar: Fraction | Literal["unknown"] | None


@dataclass(frozen=True, repr=False)
class DecidedOffers(Result):
    """A strategy's answers to a table of offers.

    Attributes
    ----------
    instance : Instance
    seller : str
        "online", or the name of the policy.
    decisions : tuple
        One for each offer, in order, with its `item`, its `revenue`, `keep` and `bar`. The bar is
        the revenue at which the answer turns. It is None if no revenue would do, and "unknown"
        where code of your own does not show it.
    revenue : Fraction or None
        What the kept offers earn together. None if the model needs offers that are still to come.
    notes : tuple of str

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> best = px.online(px.Instance(px.Additive(), [die], px.Cardinality(1)))
    >>> px.decide(best, [{"item": "roll", "revenue": "4.50"}]).decisions
    (DecidedOffer(item='roll#1', revenue=9/2, keep=True, bar=17/4),)
    """

    instance: Instance = field(repr=False, compare=False)
    seller: str
    decisions: tuple[DecidedOffer, ...]
    revenue: Fraction | None
    notes: tuple[str, ...]


def decide(
    result: Result,
    offers: Any,
    *,
    branch: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    column: Mapping[str, str] | None = None,
    ignore: Iterable[str] | None = None,
    round: NumberLike | None = None,
    sheet: str | None = None,
    range: str | None = None,
    visible_rows: bool = False,
    keep_rows: bool = False,
) -> DecidedOffers:
    """Keep or drop each offer of a table in turn, by the strategy of a result.

    Parameters
    ----------
    result : a result of `online` or `policy`
        Exact, enclosed or estimated.
    offers : path, open file, DataFrame or list of records
        A table with a row for each offer, in the order of arrival. It has the columns `item` and
        `revenue`, and any of the model's parameters, `size` and `draw`. A number that is left out
        is the item's own, if all its outcomes agree on it. The name of an item that has copies
        stands for its next copy.
    branch : {"small", "large"}, optional
        How a split policy's coin fell. No other seller takes it.
    encoding, decimal, column, ignore, round, sheet, range, visible_rows, keep_rows : optional
        How to read the table, as in `load`.

    Returns
    -------
    DecidedOffers

    Raises
    ------
    InputError
        For an unknown item, one that is offered twice, or one out of the order that the strategy
        needs. The message names the row.

    Examples
    --------
    >>> import io
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> best = px.online(px.Instance(px.Additive(), [die], px.Cardinality(1)))
    >>> day = px.decide(best, io.StringIO("item,revenue\\nroll,4.20\\nroll,3.60\\nroll,6"))
    >>> [decision.keep for decision in day.decisions], day.revenue
    ([False, True, False], Fraction(18, 5))
    """
    strategy, instance = getattr(result, "strategy", None), getattr(result, "instance", None)
    if not isinstance(strategy, Strategy) or not isinstance(instance, Instance):
        raise InputError("decide takes a result of online or policy, and then the offers")
    options = ReadOptions(
        model=instance.model,
        constraint=instance.constraint,
        encoding=encoding,
        decimal=decimal,
        column=column,
        ignore=ignore,
        round=round,
        sheet=sheet,
        range=range,
        visible_rows=visible_rows,
        keep_rows=keep_rows,
    )
    rows = read_offer_table(instance, offers, options)
    return run_through(result, rows, branch)


def read_offer_table(instance: Instance, source: Any, options: ReadOptions) -> list[Offer]:
    """The offers, each under the name of the very copy that arrives. Notices become warnings."""
    names = {*instance.names, *(item.name for item in instance.items)}
    offers = read_offers(source, names, options)
    for notice in options.notices:
        warnings.warn(notice, stacklevel=3)
    arrivals = _Arrivals(instance)
    return [offer._replace(item=arrivals.copy_of(offer)) for offer in offers]


class _Arrivals:
    """Finds the item of each offer in the instance, and remembers where it was offered."""

    def __init__(self, instance: Instance) -> None:
        self._items = {name: item for item in instance.items for name in item.copy_names}
        # A copy's own name comes before an item of that name that has copies.
        self._copies = {as_it_looks(item.name): item.copy_names for item in instance.items}
        self._copies |= {as_it_looks(name): (name,) for name in instance.names}
        self._places: dict[str, str] = {}

    def copy_of(self, offer: Offer) -> str:
        """The first copy with the offer's name that has not yet arrived."""
        with located(offer.place):
            copies = self._copies.get(as_it_looks(offer.item))
            if copies is None:
                raise unknown("item", offer.item, list(self._copies)[:1000])
            name = next((name for name in copies if name not in self._places), None)
            if name is None:
                raise InputError(self._offered_again(offer.item, copies))
            self._check_fixed_values(offer, name)
        self._places[name] = offer.place.rpartition(": ")[2]
        return name

    def _offered_again(self, name: str, copies: tuple[str, ...]) -> str:
        last = self._places[copies[-1]]
        if len(copies) == 1:
            return f"item {quoted(name)} is offered twice; it came on {last} already"
        return f"all {len(copies):,} copies of item {quoted(name)} have come, the last on {last}"

    def _check_fixed_values(self, offer: Offer, name: str) -> None:
        """An offer cannot move its item to another category, nor change its shadow."""
        own = self._items[name].parameters
        for key, value in offer.fixed.items():
            if key in own and str(own[key]).casefold() != str(value).casefold():
                raise InputError(
                    f"{item_place(name, 0)}: {key}: the instance gives {quoted(str(own[key]))}, "
                    f"not {quoted(str(value))}; an item has one {key}, whatever it offers"
                )


def run_through(result: Any, offers: Iterable[Offer], branch: str | None) -> DecidedOffers:
    """The answers of the result's strategy to these offers."""
    run, notes = _start(result, branch), list[str]()
    decisions = []
    for offer in offers:
        with located(offer.place):
            advice = run.consider(offer.item, **offer.values, draw=offer.draw)
            bar: Fraction | Literal["unknown"] | None
            try:
                bar = advice.bar
            except InputError as error:
                bar = UNKNOWN_BAR
                notes = notes or [f"A bar is unknown: {error}."]
            keep = run.decide(offer.item, **offer.values, draw=offer.draw)
        decisions.append(DecidedOffer(offer.item, offer.values["revenue"], keep, bar))
    revenue = None
    try:
        revenue = run.revenue
    except InputError as error:
        notes.append(f"The revenue is left out: {error}.")
    seller = getattr(result, "name", "online")
    return DecidedOffers(result.instance, seller, tuple(decisions), revenue, tuple(notes))


def _start(result: Any, branch: str | None) -> Run:
    strategy, is_split = result.strategy, len(getattr(result, "thresholds", ())) == len(BRANCHES)
    if not (is_split and isinstance(strategy, ThresholdStrategy)):
        if branch is not None:
            raise InputError("branch: only a split policy tosses a coin")
        run: Run = strategy.start()
        return run
    if branch is None:
        chances = zip(BRANCHES, POLICIES[result.name].branches, strict=True)
        sides = (
            f"{option(f'--branch {name}')} at the chance {side.chance}" for name, side in chances
        )
        raise InputError(
            f"policy {result.name} tosses a coin before the first item; toss it, and give "
            + " or ".join(sides)
        )
    if branch not in BRANCHES:
        raise unknown("branch", branch, BRANCHES)
    return strategy.start(branch=BRANCHES.index(branch))
