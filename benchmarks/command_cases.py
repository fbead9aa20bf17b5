"""A whole command, with the start of Python, the imports and the reading of its file."""

import subprocess
import sys

from benchmarks.rows import Reach, Run
from benchmarks.workload import workload
from prophet_exact import to_json


def _online_command(seed: int) -> Run:
    text = to_json(workload(12, seed=seed))
    command = [sys.executable, "-m", "prophet_exact", "online", "-", "--no-prophet", "--json"]
    return lambda: subprocess.run(command, input=text, text=True, capture_output=True, check=True)


ROWS = (
    Reach(
        "whole-command",
        "the whole command `online`, start-up included, on Storm's first instance",
        "12 items",
        _online_command,
    ),
)
