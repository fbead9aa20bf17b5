"""Measure the rows, and print the tables of docs/performance.md."""

import argparse
import os
import platform
import re
import sys
from fnmatch import fnmatchcase
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from benchmarks import methods
from benchmarks.measure import Measurement, RowFailedError, all_rows, measure, sides
from benchmarks.rows import Race, Row
from benchmarks.tables import duration, markdown


def _run(row: Row, seed: int) -> list[Measurement]:
    measured = [measure(row, side, seed) for side in range(len(sides(row)))]
    if isinstance(row, Race):
        ours, theirs = (side.answer for side in measured)
        if ours is None or ours != theirs:
            raise RowFailedError(f"our answer {ours} is not {row.peer_name}'s {theirs}")
    return measured


def _setting(rows: list[Row], seed: int) -> str:
    facts = Path("/proc/cpuinfo")
    named = facts.exists() and re.search(r"model name\s*: (.*)", facts.read_text())
    processor = named[1] if named else platform.machine()
    peers = sorted({row.peer_module for row in rows if isinstance(row, Race)})
    packages = (f"{name} {version(name)}" for name in ("numpy", "gmpy2", "python-flint", *peers))
    return (
        f"Seed {seed}, on one of {os.cpu_count()} cores ({processor}), {platform.system()}, "
        f"Python {platform.python_version()}, {', '.join(packages)}."
    )


def main() -> int:
    """The exit code is 1 if a row fails."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help="names or patterns, as 'storm-*'")
    parser.add_argument("--seed", type=int, default=1, help="of the workload (default: 1)")
    parser.add_argument("--list", action="store_true", help="list the rows and stop")
    arguments, known = parser.parse_args(), all_rows() | methods.all_grounds()
    patterns = arguments.rows or ["*"]
    for pattern in patterns:
        if not any(fnmatchcase(name, pattern) for name in known):
            parser.error(f"no row matches {pattern!r}; see --list")
    rows = [
        row
        for name, row in known.items()
        if any(fnmatchcase(name, pattern) for pattern in patterns)
    ]
    if arguments.list:
        print("\n".join(f"{row.name:32} {row.task}" for row in rows))
        return 0
    results, comparisons, failed = [], [], False
    for row in rows:
        if isinstance(row, Race) and find_spec(row.peer_module) is None:
            news = f"skipped: {row.peer_module} is missing; install the extra 'benchmark'"
        else:
            try:
                if isinstance(row, methods.Ground):
                    comparisons.append(methods.compare(row, arguments.seed))
                    news = ", ".join(methods.cells(comparisons[-1])[-3:])
                else:
                    results.append((row, _run(row, arguments.seed)))
                    news = ", ".join(duration(side.seconds) for side in results[-1][1])
            except RowFailedError as error:
                news, failed = f"FAILED: {error}", True
        print(f"{row.name}: {news}", file=sys.stderr)
    setting = _setting([row for row, _ in results], arguments.seed)
    print(*filter(None, (setting, markdown(results), methods.markdown(comparisons))), sep="\n\n")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
