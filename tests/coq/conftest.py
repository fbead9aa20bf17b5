"""One build of the Coq development for the whole run."""

import fcntl
import os
import shutil
import subprocess

import pytest

from prophet_exact.symbolic.catalogue.coq.development import FOLDER, HOW_TO_GET_COQ


@pytest.fixture(scope="session")
def coq():
    """Skips the test without Coq, unless the run must not skip it."""
    if shutil.which("coqc") is None:
        (pytest.fail if os.environ.get("REQUIRE_COQ") else pytest.skip)(HOW_TO_GET_COQ)


@pytest.fixture(scope="session")
def built(coq, tmp_path_factory):
    """The folder in which check.sh has compiled and audited everything. Only read it."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    with (shared / "coq.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (shared / "coq.passed").exists():
            command = ["sh", FOLDER / "check.sh", shared / "coq"]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
            assert done.returncode == 0, done.stderr
            (shared / "coq.passed").touch()
    return shared / "coq"


@pytest.fixture
def coqc(built, tmp_path):
    """Compiles a text against the development."""

    def compile_text(text):
        (tmp_path / "Trial.v").write_text(text, "utf-8")
        command = ["coqc", "-q", "-Q", built, "ProphetExact", "Trial.v"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    return compile_text
