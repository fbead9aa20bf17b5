"""The reports of a distribution, and of the set to stock."""

from collections.abc import Container, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, groupby

from prophet_exact.analysis.distributions import Distribution
from prophet_exact.analysis.results import OnlineResult, PolicyResult, ProphetResult
from prophet_exact.engines.basics.arithmetic import fraction, rational
from prophet_exact.policies.rules import adds_up
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.orders import ORDERS, Evaluation
from prophet_exact.reports.report import Cell, Report, Table, overview, report
from prophet_exact.reports.result_reports import setting

_COLUMNS = ("quantity", "revenue", "probability", "cumulative")
_PERCENTILES = (5, 25, 50, 75, 95)
#: A terminal shows this many outcomes, and this many items.
_MOST_ROWS = 20
_THEN_BY_FILE = "then the fewest items, then the first in the file"


def seller_text(result: ProphetResult | PolicyResult | OnlineResult) -> str:
    """Whose revenue it is, and under which order."""
    if isinstance(result, ProphetResult):
        return "the prophet"
    seller = f"policy {result.name}" if isinstance(result, PolicyResult) else "the online optimum"
    is_named = result.arrival and ORDERS[result.order].evaluation is Evaluation.ONE_SEQUENCE
    return f"{seller}, {'named order' if is_named else f'order {result.order}'}"


def cumulative(law: Distribution) -> list[Fraction]:
    """For each outcome, the probability of at most its revenue."""
    return list(map(fraction, accumulate(rational(chance) for _, chance in law.outcomes)))


def _notes(law: Distribution) -> list[str]:
    result, notes = law.result, []
    if not adds_up(result.instance.model):
        notes.append("The revenue of a set is already the expectation over the customer's choice.")
    if isinstance(result, ProphetResult):
        notes.append(f"The prophet takes the most revenue, then the least sales, {_THEN_BY_FILE}.")
    elif ORDERS[result.order].evaluation is Evaluation.HINDSIGHT:
        notes.append(f"The adversary forces the least revenue of any order, {_THEN_BY_FILE}.")
    elif not ORDERS[result.order].is_oblivious:
        notes.append("The next item is always the first in the file that attains the value.")
    elif result.arrival:
        notes.append(f"The items arrive as {', '.join(result.arrival)}.")
    return [*notes, *law.notes]


def _rows(law: Distribution) -> tuple[list[list[Cell]], list[list[Cell]], list[list[Cell]]]:
    """The rows of the outcomes, of the statistics and of the items."""
    outcomes: list[list[Cell]] = [
        ["outcome", revenue, probability, at_most]
        for (revenue, probability), at_most in zip(law.outcomes, cumulative(law), strict=True)
    ]
    statistics = {"mean": law.mean, "variance": law.variance}
    statistics |= {f"{level}% quantile": law.quantile(f"{level}/100") for level in _PERCENTILES}
    return (
        outcomes,
        [[name, value, None, None] for name, value in statistics.items()],
        [[f"keeps {name}", None, chance, None] for name, chance in law.kept.items()],
    )


def _report(law: Distribution, rows: Sequence[Sequence[Cell]], notes: Sequence[str] = ()) -> Report:
    title = f"The revenue of {seller_text(law.result)}: {setting(law.result.instance)}"
    return Report(title, Table(_COLUMNS, rows), [*notes, *_notes(law)])


@report.register
def _whole(law: Distribution) -> Report:
    return _report(law, [row for rows in _rows(law) for row in rows])


@overview.register
def _abridged(law: Distribution) -> Report:
    """A long law is cut into ranges of revenue, and of many items the likeliest are shown."""
    (outcomes, statistics, items), notes = _rows(law), []
    if len(outcomes) > _MOST_ROWS:
        outcomes = _ranges(law)
        notes.append(
            f"The {len(law.outcomes):,} outcomes are grouped. A row has those above the revenue "
            "of the row before, up to its own."
        )
    if len(items) > _MOST_ROWS:
        chances = list(law.kept.values())
        likeliest = sorted(range(len(items)), key=chances.__getitem__, reverse=True)[:_MOST_ROWS]
        notes.append(f"Of the {len(items):,} items, the {_MOST_ROWS} most often kept are shown.")
        items = [items[position] for position in sorted(likeliest)]
    rows = [*outcomes, *statistics, *items]
    numbers = (cell for row in rows for cell in row if isinstance(cell, Fraction))
    are_short = all(number.denominator < 10**5 and number < 10**5 for number in numbers)
    if notes or not are_short:
        notes.append("JSON and CSV output give every row, with exact fractions.")
    return replace(_report(law, rows, notes), with_fractions=are_short)


def _ranges(law: Distribution) -> list[list[Cell]]:
    """The least outcome alone, and the others in ranges of equal width. Empty ones are left out."""
    least, greatest = law.outcomes[0][0], law.outcomes[-1][0]
    width = (greatest - least) / (_MOST_ROWS - 1)
    points = zip((revenue for revenue, _ in law.outcomes), cumulative(law), strict=True)
    rows: list[list[Cell]] = []
    below = Fraction(0)
    for _, inside in groupby(points, lambda point: (least - point[0]) // width):
        *others, (revenue, at_most) = inside
        label = f"{len(others) + 1:,} outcomes up to" if others else "outcome"
        rows.append([label, revenue, at_most - below, at_most])
        below = at_most
    return rows


def stock_note(instance: Instance, stock: Sequence[str]) -> str:
    """The set to stock in a sentence. A long one names what is left out, if that is less."""
    if not stock:
        return "Nothing is random. Stock nothing: no set earns more than the empty one."
    count = f"{len(stock):,} item{'s' * (len(stock) != 1)}"
    left_out = set(instance.names).difference(stock)
    if len(stock) <= max(_MOST_ROWS, len(left_out)):
        return f"Nothing is random. Stock {count}: {_listed(instance, set(stock))}."
    if not left_out:
        return f"Nothing is random. Stock all {count}."
    return f"Nothing is random. Stock {count}, which is all but: {_listed(instance, left_out)}."


def _listed(instance: Instance, chosen: Container[str]) -> str:
    """These names in the order of the file. Three or more copies in a row are given as a range."""
    parts = []
    for item in instance.items:
        for is_chosen, copies in groupby(item.copy_names, chosen.__contains__):
            if is_chosen:
                names = [f'"{name}"' if "," in name else name for name in copies]
                parts += names if len(names) < 3 else [f"{names[0]} to {names[-1]}"]
    return ", ".join(parts)


def stock_report(result: ProphetResult, stock: Sequence[str]) -> Report:
    """The set to stock as a table with a row for each item."""
    title = f"The set to stock: {setting(result.instance)}"
    return Report(title, Table(["item"], [[name] for name in stock]))


@report.register
def _as_it_is(shown: Report) -> Report:
    return shown
