"""Mistakes that would make an enclosure or an estimate claim more than is true."""

from mutants.mutant import Mutant, tests

MUTANTS = [
    Mutant(
        "ball-without-radius",
        "prophet_exact/engines/enclosure/interval.py",
        "Enclosure(middle - radius, middle + radius)",
        "Enclosure(middle, middle)",
        tests("tests/analysis/test_enclosures.py", "-k", "ball"),
    ),
]
