"""Each rounding of the online enclosure's grid and of its policy, turned the wrong way."""

from mutants.mutant import Mutant, tests

_LEVELS = "prophet_exact/engines/online/capacity_levels.py"
_POLICY = "prophet_exact/engines/enclosure/grid_policy.py"
_DECIDER = "prophet_exact/engines/enclosure/grid_decider.py"
_STRATEGY = "tests/engines/test_grid_strategy.py"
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
    Mutant(
        "bar-drops-what-the-policy-keeps",
        _DECIDER,
        "if kept and bar >= min(kept):",
        "if False:",
        tests(_STRATEGY, "-k", "very_policy"),
    ),
    Mutant(
        "bar-not-below-a-kept-revenue",
        _DECIDER,
        "min(kept) * (1 - _JUST_BELOW)",
        "min(kept)",
        tests(_STRATEGY, "-k", "very_policy"),
    ),
    Mutant(
        "bar-keeps-what-the-policy-drops",
        _DECIDER,
        "return max([bar, *dropped])",
        "return bar",
        tests(_STRATEGY, "-k", "very_policy"),
    ),
    Mutant(
        "offer-kept-at-its-bar",
        _DECIDER,
        "product.revenue > bar",
        "product.revenue >= bar",
        tests(_STRATEGY, "-k", "exactly_above"),
    ),
    Mutant(
        "policy-drops-a-higher-revenue",
        _POLICY,
        "keeps | kept_lower.get(row[1:], False)",
        "keeps",
        tests(_STRATEGY, "-k", "higher_revenue"),
    ),
    Mutant(
        "stages-recomputed-with-other-rounding",
        _POLICY,
        "self._follow(self.value_bounds.checkpoints(True, meter)",
        "self._follow(self.value_bounds.checkpoints(False, meter)",
        tests(_STRATEGY, "-k", "computed_again"),
    ),
]
