"""Mistakes that would make an enclosure, an estimate or a curve claim more than is true."""

from mutants.mutant import Mutant, tests

MUTANTS = [
    Mutant(
        "ball-without-radius",
        "prophet_exact/engines/enclosure/interval.py",
        "Enclosure(middle - radius, middle + radius)",
        "Enclosure(middle, middle)",
        tests("tests/analysis/test_enclosures.py", "-k", "ball"),
    ),
    Mutant(
        "additive-range-of-one-item",
        "prophet_exact/analysis/sampler.py",
        "sum(tops[:earning], ",
        "sum(tops[:1], ",
        tests("tests/analysis/test_additive.py", "-k", "hoeffding"),
    ),
    Mutant(
        "sampled-guarantee-ignores-the-order",
        "prophet_exact/analysis/questions.py",
        "self.theorems.applies(policy, order)",
        "self.theorems.applies(policy, self.theorems.judged_order(policy))",
        tests("tests/analysis/test_categories.py", "-k", "sampled"),
    ),
    Mutant(
        "curve-misses-the-change-of-class",
        "prophet_exact/policies/acceptance/one_class.py",
        "return [small - large]",
        "return []",
        tests("tests/analysis/test_one_class.py", "-k", "curve"),
    ),
    Mutant(
        "curve-misses-the-kinks-of-prices",
        "prophet_exact/policies/acceptance/prices.py",
        "zeros(cleared_margins, kinks)",
        "zeros(cleared_margins, [])",
        tests("tests/analysis/test_categories.py", "-k", "curve"),
    ),
]
