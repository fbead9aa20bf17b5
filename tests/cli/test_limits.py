"""Work, time and memory limits, progress, Ctrl-C and closed pipes."""

import json
import os
import random
import signal
import subprocess
import sys
from functools import partial
from types import SimpleNamespace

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
    assert result["notes"] == [
        "The online value is out of reach: it needs many steps; "
        "--tolerance 1/100 gives a rigorous enclosure."
    ]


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


OWN = """
import time
from prophet_exact import MNL

class Endless(MNL):
    def purchase_probability(self, *arguments):
        while True:
            try:
                time.sleep(1)
            except Exception:
                pass
"""


@posix
@pytest.mark.parametrize("command", ["certify", "conditions"])
def test_the_time_limit_stops_an_endless_model(command, tmp_path, monkeypatch):
    monkeypatch.setattr("prophet_exact.cli.console._GRACE_SECONDS", 0)
    (tmp_path / "own.py").write_text(OWN)
    model = f"{tmp_path / 'own.py'}:Endless"
    arguments = [model] if command == "conditions" else ["-", "--model", model]
    done = invoke(command, *arguments, "--time-limit", "0.5", stdin=px.to_json(instance(2)))
    assert done.exit_code == 3
    assert "time limit of 0.5 s" in done.stderr + done.stdout


def test_the_clock_is_read_after_each_set_of_a_slow_model(monkeypatch):
    calls = []

    class Slow(px.MNL):
        def purchase_probability(self, *arguments):
            calls.append(arguments)
            return super().purchase_probability(*arguments)

    monkeypatch.setattr(
        "prophet_exact.problem.limits.time", SimpleNamespace(monotonic=calls.__len__)
    )
    with pytest.raises(px.TooLargeError, match="time limit"):
        px.prophet(px.Instance(Slow(1), instance(5).items), limits=px.Limits(seconds=10))
    assert len(calls) <= 15


@pytest.mark.parametrize(
    "call",
    [
        partial(px.prophet, instance(1)),
        partial(px.verify, {}),
        partial(px.prove, "mnl"),
        partial(px.sweep, "two-item"),
        partial(px.search, constraint="none", items=2),
    ],
)
def test_limits_must_be_a_limits_object(call):
    with pytest.raises(px.InputError, match="expected a Limits"):
        call(limits={"seconds": 5})


def test_a_tolerance_that_is_out_of_reach_is_not_told_to_use_a_tolerance():
    with pytest.raises(px.TooLargeError, match="a wider tolerance"):
        px.prophet(instance(8), tolerance="1e-6", limits=px.Limits(work=10))
