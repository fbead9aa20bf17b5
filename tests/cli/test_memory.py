"""Caps on the address space, and the memory limits of containers."""

import subprocess
import sys

import pytest

import prophet_exact as px
from prophet_exact.problem import containers
from prophet_exact.problem.limits import Meter
from tests.support import spawn

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits")
MEBIBYTE = 2**20


def capped(kind, mebibytes):
    import resource

    return lambda: resource.setrlimit(getattr(resource, kind), (mebibytes * MEBIBYTE,) * 2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "mebibytes"),
    [*(("RLIMIT_AS", cap) for cap in (24, 50, 90, 120, 150, 320)), ("RLIMIT_DATA", 70)],
)
def test_a_tight_cap_is_never_read_as_false(kind, mebibytes, tmp_path):
    arguments = ["search", "--constraint", "none", "--items", 2, "--workers", 1, "--seconds", 1]
    done = spawn(*arguments, preexec_fn=capped(kind, mebibytes), cwd=tmp_path, timeout=120)
    assert (done.returncode, done.stderr.count("\n")) == (3, 1), done.stderr


def test_python_gets_an_error_that_it_can_catch():
    program = (
        "import prophet_exact as px\n"
        "try: px.prophet(px.example('mnl'), tolerance='1%'), px.search\n"
        "except px.TooLargeError as error: print(error)"
    )
    done = subprocess.run(
        [sys.executable, "-c", program],
        preexec_fn=capped("RLIMIT_AS", 120),
        capture_output=True,
        text=True,
        check=True,
        timeout=120,
    )
    assert "loading numpy needs" in done.stdout


@pytest.fixture
def container(tmp_path, monkeypatch):
    """Lays out the kernel's files for a control group."""

    def build(membership, files):
        for name, text in {"membership": membership, **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{text}\n")
        containers._limited_groups.cache_clear()

    monkeypatch.setattr(containers, "_MEMBERSHIP", tmp_path / "membership")
    monkeypatch.setattr(containers, "_GROUPS", tmp_path)
    yield build
    containers._limited_groups.cache_clear()


def version_two(folder):
    return {
        f"{folder}memory.max": 256 * MEBIBYTE,
        f"{folder}memory.current": 250 * MEBIBYTE,
        f"{folder}memory.stat": f"anon 1\ninactive_file {150 * MEBIBYTE}",
    }


VERSION_ONE = {
    "memory/memory.limit_in_bytes": 256 * MEBIBYTE,
    "memory/memory.usage_in_bytes": 250 * MEBIBYTE,
    "memory/memory.stat": f"total_inactive_file {150 * MEBIBYTE}",
}


@pytest.mark.parametrize(
    ("membership", "files"),
    [
        ("0::/", version_two("")),
        ("0::/job/step", {**version_two("job/"), "job/step/memory.max": "max"}),
        ("5:cpu,cpuacct:/\n4:memory:/docker/unseen\n0::/", VERSION_ONE),
    ],
)
def test_the_default_limit_stays_inside_a_container(container, membership, files):
    container(membership, files)
    # Of 256 MiB, 100 are in use and a quarter is kept in reserve.
    Meter().reserve(92 * MEBIBYTE)
    with pytest.raises(px.TooLargeError, match="more memory than is available"):
        Meter().reserve(93 * MEBIBYTE)


def test_a_group_without_a_limit_sets_none(container):
    container("4:memory:/\n0::/", {"memory.max": "max", "memory/memory.limit_in_bytes": 2**63 - 1})
    assert containers.container_memory() == []
