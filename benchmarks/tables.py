"""The measurements as Markdown tables."""

from collections.abc import Sequence

from benchmarks.measure import Measurement
from benchmarks.rows import Growth, Race, Reach, Row

_TABLES = {
    Race: ("Against peers", "task|size|time|memory|peer|peer's time|peer's memory|speed-up"),
    Reach: ("Reach", "task|size|time|memory|method"),
    Growth: ("Growth from n to 10n", "task|n|time at n|time at 10n|factor|memory at 10n|method"),
}


def markdown(results: Sequence[tuple[Row, Sequence[Measurement]]]) -> str:
    """One table for each kind of row that was measured."""
    parts = []
    for kind, (title, heading) in _TABLES.items():
        body = [_cells(row, *measured) for row, measured in results if isinstance(row, kind)]
        if body:
            parts.append(table(title, heading.split("|"), body))
    return "\n\n".join(parts)


def table(title: str, columns: Sequence[str], body: Sequence[Sequence[str]]) -> str:
    """A section that holds one table."""
    lines = (f"| {' | '.join(cells)} |" for cells in (columns, ["---"] * len(columns), *body))
    return f"## {title}\n\n" + "\n".join(lines)


def _cells(row: Row, first: Measurement, second: Measurement | None = None) -> list[str]:
    if isinstance(row, Reach) or second is None:
        return [row.task, row.size, duration(first.seconds), _memory(first), first.method or ""]
    factor = f"{three_digits(second.seconds / first.seconds)}×"
    if isinstance(row, Race):
        theirs = [row.peer_name, duration(second.seconds), _memory(second)]
        return [row.task, row.size, duration(first.seconds), _memory(first), *theirs, factor]
    times = [duration(first.seconds), duration(second.seconds)]
    return [row.task, f"{row.items:,}", *times, factor, _memory(second), second.method or ""]


def duration(seconds: float) -> str:
    """The CPU time, to three digits."""
    if seconds < 1:
        return f"{three_digits(1000 * seconds)} ms"
    return f"{three_digits(seconds)} s"


def _memory(measured: Measurement) -> str:
    return f"{measured.peak_bytes / 2**20:,.0f} MiB"


def three_digits(number: float) -> str:
    """The number to three significant digits, with commas."""
    return f"{float(f'{number:.3g}'):,g}"
