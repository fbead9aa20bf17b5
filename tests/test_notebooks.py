"""Each notebook runs, draws a picture, and prints what is stored in it."""

import nbformat
import pytest
from nbclient import NotebookClient

from tests.support import ROOT


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", ())]


def has_picture(notebook):
    return any("image/png" in output.get("data", ()) for output in outputs(notebook))


def text(notebook):
    """Cells tagged `varies` rest on a float search or on a solver's choice of counterexample."""
    cells = [cell for cell in notebook.cells if "varies" not in cell.metadata.get("tags", ())]
    shown = (output for cell in cells for output in cell.get("outputs", ()))
    return "".join(
        output.get("text", "") + output.get("data", {}).get("text/html", "")
        for output in shown
        if output.get("name") != "stderr"
    )


@pytest.mark.parametrize(
    "path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda path: path.stem
)
@pytest.mark.slow
def test_the_notebook_is_current(path, tmp_path):
    stored, fresh = nbformat.read(path, 4), nbformat.read(path, 4)
    NotebookClient(fresh, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    assert has_picture(stored)
    assert has_picture(fresh)
    assert text(fresh) == text(stored)
