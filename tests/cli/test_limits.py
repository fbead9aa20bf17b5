"""Work, time and memory limits, progress, Ctrl-C and closed pipes."""

import json
import os
import random
import signal
import subprocess
import sys

import pytest

import prophet_exact as px
from prophet_exact.problem.limits import Meter
from tests.support import invoke, spawn

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux terminals and limits")


def instance(size, constraint=None, model="mnl"):
    draw = random.Random(size)

    def outcome(chance):
        if model == "mnl":
            return px.Outcome(chance, draw.randint(1, 100), attraction=draw.randint(1, 10))
        utility = [(1, draw.randint(-9, 0), draw.randint(1, 99))]
        return px.Outcome(chance, draw.randint(90, 100), utility=utility)

    items = [px.Item(None, map(outcome, ("0.2", "0.3", "0.5"))) for _ in range(size)]
    return px.Instance(px.MNL(20) if model == "mnl" else px.RUM(0), items, constraint)


@pytest.fixture
def slow(tmp_path):
    """The arguments of a run that would take hours and many gigabytes."""
    path = tmp_path / "slow.json"
    path.write_text(px.to_json(instance(14, model="rum")))
    return ["online", str(path), "--order", "adaptive", "--max-work", "1e30"]


@pytest.mark.parametrize(
    "command", [["online"], ["policy", "--name", "cardinality", "--threshold", 5]]
)
def test_the_worst_order_of_40_items_is_refused_with_the_size_and_a_remedy(command):
    done = invoke(
        *command, "-", "--order", "worst", stdin=px.to_json(instance(40, px.Cardinality(3)))
    )
    assert (done.exit_code, done.stdout) == (3, "")
    assert all(part in done.stderr for part in ("40 items", "10^", "--order given", "--max-work"))


def test_certify_goes_on_without_the_online_value(monkeypatch):
    def refuse(*_):
        raise px.TooLargeError("it needs many steps")

    monkeypatch.setattr("prophet_exact.analysis.study.solve_online", refuse)
    done = invoke("certify", "-", "--json", stdin=px.to_json(px.example("mnl")))
    result = json.loads(done.stdout)
    assert (done.exit_code, result["online"], len(result["policies"])) == (0, None, 3)
    assert result["notes"] == ["The online value is out of reach: it needs many steps."]


def test_the_work_limit_applies_before_and_during_a_run():
    assert invoke("prophet", "-", "--max-work", 5, stdin=px.to_json(instance(3))).exit_code == 3
    meter = Meter(px.Limits(work=100))
    meter.spend(100)
    with pytest.raises(px.TooLargeError, match="work limit of 100 steps"):
        meter.spend(1)


@pytest.mark.parametrize(("flag", "value"), [("--time-limit", "0.2"), ("--max-memory", "10")])
def test_a_limit_stops_a_run(slow, flag, value):
    done = spawn(*slow, flag, value, timeout=120)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (3, "", 1)
    assert flag in done.stderr


@posix
def test_a_cap_on_memory_is_met_before_it_bites(slow):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (200 * 2**20, 200 * 2**20))

    done = spawn(*slow, preexec_fn=cap, timeout=120)
    assert done.returncode == 3
    assert "more memory than is available" in done.stderr


@posix
def test_a_terminal_shows_progress_and_ctrl_c_ends_cleanly(slow):
    reader, terminal = os.openpty()
    with subprocess.Popen(
        [sys.executable, "-m", "prophet_exact", *slow, "--time-limit", "100"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = os.read(reader, 4096)
        process.send_signal(signal.SIGINT)
        while b"\n" not in shown:
            shown += os.read(reader, 4096)
        assert (process.wait(), process.stdout.read()) == (130, b"")
    os.close(reader)
    assert b"%: the optimal online policy" in shown
    assert shown.endswith(b"prophet-exact: interrupted\r\n")


@posix
def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "prophet_exact", "example", "retail"]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")
