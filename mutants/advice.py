"""Mistakes in the advice on an offer: in its tie rules, and in its bar."""

from mutants.mutant import Mutant, tests

_OPTIMUM = "tests/analysis/test_optimal_advice.py"
_POLICIES = "tests/analysis/test_policy_advice.py"
_CONTINUATION = "prophet_exact/engines/online/continuation.py"
_CRITERIA = "prophet_exact/policies/criteria.py"

MUTANTS = [
    Mutant(
        "additive-offer-kept-at-its-bar",
        _CONTINUATION,
        "* denominator > numerator",
        "* denominator >= numerator",
        tests(_OPTIMUM, "-k", "additive"),
    ),
    Mutant(
        "unlisted-offer-kept-in-a-tie",
        _CONTINUATION,
        "keep, meter) > self._value(",
        "keep, meter) >= self._value(",
        tests(_OPTIMUM, "-k", "mnl"),
    ),
    Mutant(
        "room-rounded-up",
        "prophet_exact/engines/online/offers_by_loads.py",
        "- room // unit",
        "+ -room // unit",
        tests(_OPTIMUM, "-k", "unlisted_sizes"),
    ),
    Mutant(
        "secant-trusted-unchecked",
        "prophet_exact/engines/online/secant.py",
        "if convex and secant == _root_of_line(low, high):",
        "if convex:",
        tests(_OPTIMUM, "-k", "long_root"),
    ),
    Mutant(
        "held-offer-keeps-its-shadow",
        "prophet_exact/engines/online/offers_by_totals.py",
        "sum(map(self._added_weight, held))",
        "sum(map(self._attraction, held))",
        tests(_OPTIMUM, "-k", "gam"),
    ),
    Mutant(
        "copies-counted-around-a-tie",
        "prophet_exact/engines/online/offers_by_sets.py",
        " and not _tells_copies_apart(remaining, history.held)",
        "",
        tests(_OPTIMUM, "-k", "copies_around"),
    ),
    Mutant(
        "adversary-maximises-the-bar-function",
        "prophet_exact/engines/arrival/piecewise.py",
        "partial(_extreme, -1)",
        "partial(_extreme, 1)",
        tests(_OPTIMUM, "-k", "lcf or rum"),
    ),
    Mutant(
        "unlisted-median-never-strict",
        _CRITERIA,
        "self.threshold, self.strict,",
        "self.threshold, False,",
        tests(_POLICIES, "-k", "median"),
    ),
    Mutant(
        "large-class-charged-in-full",
        _CRITERIA,
        "charged_share(self.charged_as,",
        "charged_share(self.scope,",
        tests(_POLICIES, "-k", "a_large_offer"),
    ),
    Mutant(
        "trace-breaks-a-tie-downwards",
        "prophet_exact/policies/affine.py",
        "self.trace.start or slope",
        "self.trace.start or -slope",
        tests(_POLICIES, "-k", "cannot_be_established"),
    ),
    Mutant(
        "bar-ignores-a-second-turn",
        "prophet_exact/policies/bars.py",
        "elif not kept and bar.revenue is not None:",
        "elif False:",
        tests(_POLICIES, "-k", "cannot_be_established"),
    ),
    Mutant(
        "bar-table-one-turn-early",
        "prophet_exact/analysis/bar_table.py",
        "as_seen(arrival[: step + 1])",
        "as_seen(arrival[: max(step, 1)])",
        tests("tests/analysis/test_bar_table.py", "-k", "prints_the_bars or last_unit"),
    ),
]
