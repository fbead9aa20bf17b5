"""Storm's exact engine on the exported model. Written for stormpy 2."""

import tempfile
from fractions import Fraction
from pathlib import Path

import stormpy

from prophet_exact.problem.numbers import read_number
from prophet_exact.reports.prism import PROPERTY


def storm_value(model: str) -> Fraction:
    """Parse, build and solve, over the rationals."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.prism")
        path.write_text(model)
        program = stormpy.parse_prism_program(path)
    question = stormpy.parse_property(PROPERTY, program)
    built = stormpy.build_model[stormpy.Rational](program, question)
    # The model has no cycle but its last loop, so this is Storm's quickest exact method on it.
    settings = stormpy.environments.exact()
    settings.solver().min_max().method = stormpy.environments.MinMaxMethod.TOPOLOGICAL
    result = stormpy.model_checking(built, question, only_initial_states=True, environment=settings)
    return read_number(str(result.get_value(built.initial_states[0])))
