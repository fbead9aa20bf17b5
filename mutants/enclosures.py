"""Each margin of an enclosure or an estimate, taken away."""

from mutants.mutant import Mutant, tests

_ENCLOSURE = "prophet_exact/engines/enclosure"
_METHODS = "tests/engines/test_enclosure_methods.py"
_RESULTS = "tests/analysis/test_enclosures.py"
_BUDGET = "tests/analysis/test_budget_enclosures.py"
_TUNING = "tests/analysis/test_tuning.py"
_SAMPLING = "tests/analysis/test_sampling.py"

MUTANTS = [
    Mutant(
        "tail-without-float-error",
        f"{_ENCLOSURE}/tails.py",
        "upper * _ERROR_PER_ROUNDING +",
        "0 +",
        tests(_METHODS, "-k", "no_float_holds"),
    ),
    Mutant(
        "tail-without-underflow",
        f"{_ENCLOSURE}/tails.py",
        "+ roundings * _UNDERFLOW",
        "+ 0",
        tests(_METHODS, "-k", "no_float_holds"),
    ),
    Mutant(
        "scores-rounded-down",
        f"{_ENCLOSURE}/tails.py",
        "int(-(-score // unit))",
        "int(score // unit)",
        tests(_METHODS, "-k", "within_its_rounding"),
    ),
    Mutant(
        "scores-without-slack",
        f"{_ENCLOSURE}/tails.py",
        "slack = sum(min(ranking.limit, ranking.items) for ranking in rankings)",
        "slack = 0",
        tests(_METHODS, "-k", "within_its_rounding"),
    ),
    Mutant(
        "undecided-chance-forgotten",
        f"{_ENCLOSURE}/tails.py",
        "skipped += undecided",
        "skipped += 0",
        tests(_METHODS, "-k", "left_undecided"),
    ),
    Mutant(
        "slack-of-one-category",
        f"{_ENCLOSURE}/tails.py",
        "slack = sum(",
        "slack = max(",
        tests(_METHODS, "-k", "several_categories"),
    ),
    Mutant(
        "undecided-chance-of-one-category",
        f"{_ENCLOSURE}/tails.py",
        "skipped += undecided",
        "skipped = undecided",
        tests(_METHODS, "-k", "several_categories"),
    ),
    Mutant(
        "float-error-of-one-category",
        f"{_ENCLOSURE}/tails.py",
        "roundings += _ROUNDINGS",
        "roundings = _ROUNDINGS",
        tests(_METHODS, "-k", "every_category"),
    ),
    Mutant(
        "empty-places-not-lifted",
        f"{_ENCLOSURE}/tails.py",
        "(limit - count) * lift",
        "0",
        tests(_METHODS, "-k", "several_categories"),
    ),
    Mutant(
        "budget-not-paid-for",
        f"{_ENCLOSURE}/budget.py",
        "target - price",
        "target",
        tests(_BUDGET, "-k", "lagrangian"),
    ),
    Mutant(
        "gamma-of-one-product",
        f"{_ENCLOSURE}/budget.py",
        "ItemLimit(earners, most_fitting(market, by_item(earners)))",
        "ItemLimit(earners, 1)",
        tests(_BUDGET, "-k", "lagrangian"),
    ),
    Mutant(
        "bracket-from-the-inner-lower-end",
        f"{_ENCLOSURE}/bracket.py",
        "Enclosure(below.bounds.lower,",
        "Enclosure(below.bounds.upper,",
        tests(_BUDGET, "-k", "outer_ends"),
    ),
    Mutant(
        "bracket-to-the-inner-upper-end",
        f"{_ENCLOSURE}/bracket.py",
        "above.bounds.upper)",
        "above.bounds.lower)",
        tests(_BUDGET, "-k", "outer_ends"),
    ),
    Mutant(
        "bracket-width-rounded-down",
        "prophet_exact/analysis/enclosed_values.py",
        "math.ceil(10_000",
        "math.floor(10_000",
        tests(_BUDGET, "-k", "states_its_width"),
    ),
    Mutant(
        "lower-steps-without-the-chance-of-room",
        "prophet_exact/analysis/tuning.py",
        "upper + room * best_case(market)",
        "upper",
        tests(_TUNING, "-k", "all_lower_steps"),
    ),
    Mutant(
        "lower-steps-left-out-unbounded",
        "prophet_exact/analysis/tuning.py",
        "bound is not None and bound < assured",
        "bound is not None",
        tests(_TUNING, "-k", "left_out"),
    ),
    Mutant(
        "best-threshold-by-lower-ends",
        "prophet_exact/analysis/tuning.py",
        "rivals = (value.upper",
        "rivals = (value.lower",
        tests(_TUNING, "-k", "every_other_upper_end"),
    ),
    Mutant(
        "best-value-of-the-chosen-step",
        "prophet_exact/analysis/tuning.py",
        "max(value.upper for value in values.values())",
        "values[chosen].upper",
        tests(_TUNING, "-k", "every_other_upper_end"),
    ),
    Mutant(
        "ends-rounded-inward",
        f"{_ENCLOSURE}/interval.py",
        "math.floor(bounds.lower / step)",
        "math.ceil(bounds.lower / step)",
        tests(_RESULTS, "-k", "long_exact_value"),
    ),
    Mutant(
        "integral-without-its-tail",
        f"{_ENCLOSURE}/policy.py",
        "tail=height(end).upper / least",
        "tail=Fraction(0)",
        tests(_RESULTS, "-k", "integrals_tail"),
    ),
    Mutant(
        "online-lower-end-without-float-error",
        f"{_ENCLOSURE}/grid_policy.py",
        "max(value - error, Fraction(0))",
        "value",
        tests(_METHODS, "-k", "both_online_ends"),
    ),
    Mutant(
        "online-lower-end-without-underflow",
        f"{_ENCLOSURE}/grid_policy.py",
        "* value + Fraction(_UNDERFLOW)",
        "* value",
        tests(_METHODS, "-k", "too_rare"),
    ),
    Mutant(
        "online-policy-rounds-sizes-down",
        "prophet_exact/engines/online/capacity_levels.py",
        "-(-load // grain) if round_up",
        "load // grain if round_up",
        tests(_METHODS, "-k", "between_two_levels"),
    ),
    Mutant(
        "value-bounds-not-raised",
        "prophet_exact/engines/online/value_bounds.py",
        "bounds * (1 + (_ROUNDINGS + rows) * _UNIT)",
        "bounds",
        tests(_METHODS, "-k", "both_online_ends"),
    ),
    Mutant(
        "value-bounds-lose-a-rare-outcome",
        "prophet_exact/engines/online/value_bounds.py",
        "_LEAST_CHANCE, _LEAST_VALUE = 2.0**-500, 2.0**-900",
        "_LEAST_CHANCE, _LEAST_VALUE = 0.0, 0.0",
        tests(_METHODS, "-k", "too_rare"),
    ),
    Mutant(
        "guess-on-a-sure-item-unproved",
        "prophet_exact/engines/online/layers.py",
        "np.where(pruned, bounds[0], highest)",
        "highest",
        tests("tests/analysis/test_catalogue_data.py", "-k", "striking"),
    ),
    Mutant(
        "bernstein-without-its-range-term",
        "prophet_exact/analysis/sampler.py",
        "spread + 7 * logarithm",
        "spread + 0 * logarithm",
        tests(_SAMPLING, "-k", "variance"),
    ),
    Mutant(
        "both-bounds-take-the-whole-risk",
        "prophet_exact/analysis/sampler.py",
        "/ claims / 2",
        "/ claims",
        tests(_SAMPLING, "-k", "variance"),
    ),
]
