"""Each rounding of the online enclosure's grid and of its policy, turned the wrong way."""

from mutants.mutant import Mutant, tests

_LEVELS = "prophet_exact/engines/online/capacity_levels.py"
_GRID = "tests/engines/test_online_grid.py"

MUTANTS = [
    Mutant(
        "value-bounds-round-sizes-up",
        _LEVELS,
        "if round_up else load // grain",
        "if round_up else -(-load // grain)",
        tests(_GRID, "-k", "rounded_down"),
    ),
    Mutant(
        "level-spills-into-another-capacity",
        _LEVELS,
        "levels // stride % length + more < length",
        "levels + more * stride < self.count",
        tests(_GRID, "-k", "overdraws"),
    ),
]
