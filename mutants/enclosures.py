"""Each margin of an enclosure or an estimate, taken away."""

from mutants.mutant import Mutant, tests

_ENCLOSURE = "prophet_exact/engines/enclosure"
_METHODS = "tests/engines/test_enclosure_methods.py"
_RESULTS = "tests/analysis/test_enclosures.py"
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
        "slack = min(limit, items)",
        "slack = 0",
        tests(_METHODS, "-k", "within_its_rounding"),
    ),
    Mutant(
        "undecided-chance-forgotten",
        f"{_ENCLOSURE}/tails.py",
        "possible += undecided",
        "possible += 0",
        tests(_METHODS, "-k", "left_undecided"),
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
