"""The wheel works away from the checkout."""

import os
import subprocess
import sys
import zipfile

import pytest

from tests.support import ROOT


@pytest.mark.slow
def test_the_wheel_certifies_the_retail_example(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert (site / "prophet_exact" / "py.typed").exists()

    def run(*arguments, text=None):
        environment = {**os.environ, "PYTHONPATH": str(site)}
        options = {"cwd": tmp_path, "env": environment, "input": text, "text": True}
        return subprocess.check_output([sys.executable, *arguments], **options)

    assert str(site) in run("-c", "import prophet_exact; print(prophet_exact.__file__)")
    retail = run("-m", "prophet_exact", "example", "retail")
    table = run("-m", "prophet_exact", "certify", "-", text=retail)
    assert (table.count("\npolicy "), "Every guarantee holds" in table) == (7, True)
