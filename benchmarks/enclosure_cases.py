"""Enclosures, on data whose exact answers have far too many digits."""

from functools import partial

from benchmarks.rows import Reach
from benchmarks.workload import workload
from prophet_exact.analysis.exact import certify

ROWS = (
    Reach(
        "certify-enclosed",
        "certify --tolerance 1/100, three-decimal data",
        "100 items",
        lambda seed: partial(certify, workload(100, seed=seed, decimals=3), tolerance="1/100"),
    ),
)
