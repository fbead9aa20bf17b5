"""What a model prints, logs or warns changes no verdict, wherever the output goes."""

import logging
import sys
import warnings

import pytest

from tests.symbolic.models import logit, on_two, statuses


class NotebookStream:
    """Like a kernel's stream, it is written in Python and takes other steps as it fills."""

    def __init__(self):
        self.parts = []

    def write(self, text):
        self.parts.append(text)
        if len(self.parts) % 7 == 0:
            self.flush()
        return len(text)

    def flush(self):
        for _ in range(len(self.parts) % 5):
            pass


LOG = logging.getLogger("a model")


@pytest.mark.filterwarnings("default")
@pytest.mark.parametrize(
    "say",
    [
        lambda: print("called"),
        lambda: print("called", file=sys.stderr, flush=True),
        lambda: LOG.warning("called %d times", 1),
        lambda: LOG.debug("called"),
        lambda: warnings.warn("called", stacklevel=1),
    ],
    ids=["stdout", "stderr", "logged", "not-logged", "warned"],
)
def test_output_to_a_stream_written_in_python(say, monkeypatch):
    def weight(product):
        say()
        return product.q

    monkeypatch.setattr(sys, "stdout", NotebookStream())
    monkeypatch.setattr(sys, "stderr", NotebookStream())
    monkeypatch.setattr(LOG, "propagate", False)
    assert statuses(on_two(logit(weight))) == "ppppp"


CELL = """
import logging, sys, warnings
import prophet_exact as px

class Talkative(px.ChoiceModel):
    outcome_parameters = [px.Parameter("q")]

    def purchase_probability(self, product, offered, unoffered):
        if product.position == 1 and not unoffered:  # A kernel is slow to take a fork's output.
            print(f"offered: {len(offered)}")
            sys.stderr.write("called")
            logging.getLogger("mine").warning("called")
            warnings.warn("called")
        return product.q / (1 + sum(other.q for other in offered))

result = px.conditions(Talkative, items=2, query_seconds=120)
"""


@pytest.mark.slow
def test_output_in_a_real_kernel():
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    verdicts = "{(verdict.status, verdict.reason) for verdict in result.conditions.values()}"
    cells = [nbformat.v4.new_code_cell(source) for source in (CELL, verdicts)]
    notebook = nbclient.NotebookClient(nbformat.v4.new_notebook(cells=cells), timeout=300).execute()
    (shown,) = (output.data for output in notebook.cells[1].outputs if "data" in output)
    assert shown["text/plain"] == "{('proved', None)}"
    printed = (output for output in notebook.cells[0].outputs if output.get("name") == "stdout")
    assert "offered: 2" in "".join(output.text for output in printed)
