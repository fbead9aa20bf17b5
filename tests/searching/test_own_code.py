"""A user's policy, model and constraint in a search, and on workers."""

import json
import os
import signal
import subprocess
import sys
import time
from fractions import Fraction

import numpy as np
import pytest

import prophet_exact as px
from prophet_exact.analysis.sellers import read_seller
from prophet_exact.analysis.study import Study
from prophet_exact.policies.table import POLICIES, own_entry
from prophet_exact.searching.objective import ratios
from prophet_exact.searching.setting import read_setting
from prophet_exact.searching.starts import space_of
from prophet_exact.searching.variables import as_fractions
from tests.analysis.own_policies import Patient
from tests.searching.test_executors import start_cluster
from tests.support import ALL_CONSTRAINTS, ALL_POLICIES_FOR, invoke, spawn

RULES = """
import functools
import threading

import prophet_exact as px


@functools.cache
def doubled(number):
    from beside import TWO

    return TWO * number


class Keen(px.Policy):
    def accept(self, product, held, time):
        return doubled(product.revenue) >= 2


class Browsing(px.ChoiceModel):
    outcome_parameters = [px.Parameter("appeal", high=1)]

    @functools.cached_property
    def lock(self):
        return threading.Lock()

    def purchase_probability(self, product, offered, unoffered):
        with self.lock:
            return doubled(product.appeal) / (2 * len(offered))


class Apart(px.Constraint):
    def allows(self, offered):
        positions = {product.position for product in offered}
        return not any(position + 1 in positions for position in positions)
"""
TABLE = "item,probability,revenue,appeal\na,1,4,1/2\nb,1,6,1\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for name, text in {
        "rules.py": RULES,
        "beside.py": "TWO = 2",
        "a.csv": TABLE,
        "b.csv": TABLE,
    }.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.slow
def test_the_search_finds_the_classical_worst_case_of_a_users_policy(tmp_path):
    setting = {"model": "additive", "cardinality": 1, "items": 2, "against": Patient()}
    found = px.search(**setting, order="given", evaluations=600, output=tmp_path / "hard.json")
    assert (found.against, found.guarantee) == ("Patient", None)
    assert Fraction(19, 10) < found.ratio <= 2
    assert px.policy(px.load(tmp_path / "hard.json"), Patient(), order="given").ratio == found.ratio
    assert px.verify(tmp_path / "hard.certificate.json").valid


def test_a_bundled_policy_without_thresholds_is_searched_as_a_users_is(monkeypatch):
    monkeypatch.setitem(POLICIES, "Patient", own_entry(Patient()))
    setting = {"model": "additive", "cardinality": 1, "items": 2, "order": "given"}
    by_name = px.search(**setting, against="Patient", evaluations=30)
    assert by_name.instance == px.search(**setting, against=Patient(), evaluations=30).instance
    assert by_name.ratio > 1


def test_a_fixed_price_is_beaten_by_the_scale_of_the_revenues(folder):
    flags = "--against rules.py:Keen --model additive --cardinality 1 --items 1 --evaluations 60"
    assert json.loads(invoke("search", *flags.split(), "--json").stdout)["ratio"] == "inf"


@pytest.mark.slow
def test_a_model_and_a_constraint_of_ones_own_are_searched_saved_and_resumed(folder):
    own = ["--model", "rules.py:Browsing", "--constraint", "rules.py:Apart"]
    flags = ["search", *own, "--items", 2, "--output", "hard.json", "--json", "--evaluations", 300]
    ratio = json.loads(invoke(*flags).stdout)["ratio"]
    assert Fraction(3, 2) < Fraction(ratio) <= 2
    assert json.loads(invoke("online", "hard.json", *own, "--json").stdout)["ratio"] == ratio
    assert json.loads(invoke(*flags[:-1], 5, "--resume").stdout)["ratio"] == ratio
    assert not (folder / "hard.certificate.json").exists()
    done = invoke("online", "hard.json", *own[:2])
    assert (done.exit_code, "give it with --constraint" in done.stderr) == (2, True)


def test_a_subclass_of_a_bundled_model_keeps_its_parameters():
    found = px.search(model=type("Mine", (px.RUM,), {}), cardinality=1, items=2, evaluations=60)
    assert type(found.instance.model).__name__ == "Mine"
    assert found.ratio == px.online(found.instance).ratio > 1


def test_a_fault_of_the_policy_stops_the_search():
    policy = type("Mine", (px.Policy,), {"accept": lambda *_: 0.5})
    with pytest.raises(
        px.InputError, match=r"at time 0, holding nothing: Mine.accept returned a float"
    ):
        px.search(against=policy, cardinality=1, items=2, evaluations=5000, workers=2)


@pytest.mark.parametrize("constraint", ALL_CONSTRAINTS)
@pytest.mark.parametrize("benchmark", ["online", "ex-ante"])
def test_the_floats_steer_by_the_chosen_benchmark(constraint, benchmark):
    seller = read_seller(ALL_POLICIES_FOR[constraint][0], "random", benchmark)
    space = space_of(read_setting("additive", constraint, seller, 3))
    assignment = space.decode(np.random.default_rng(0).random((space.dimension, 12)))
    scores = ratios(space, assignment)
    assert np.count_nonzero(scores) > 6
    for member in np.flatnonzero(scores):
        own = as_fractions({name: values[..., [member]] for name, values in assignment.items()})
        assert scores[member] == pytest.approx(seller.evaluate(Study(space.instance(own))).ratio)


READS_LATE = """
import prophet_exact as px


class Late(px.Policy):
    def accept(self, product, held, time):
        import late_module

        with open({data!r}) as file:
            return product.revenue >= int(file.read()) * late_module.ONE
"""
# The evaluations make two starts, and so two workers. The seconds keep those short.
SEARCH = "search --cardinality 1 --items 1 --outcomes 1 --evaluations 2430 --seconds 0.2"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "workers", "victim"),
    [
        ("sweep a.csv b.csv --model additive --output data.csv", 1, "data.csv"),
        ("sweep a.csv b.csv --model additive --output data.csv", 2, "data.csv"),
        (f"{SEARCH} --output late.py", 1, "late.py"),
        (f"{SEARCH} --output late_module.py", 2, "late_module.py"),
        (f"{SEARCH} --output hard.json", 1, "hard.certificate.json"),
        (f"{SEARCH} --output hard.json", 2, "hard.search.json"),
        (f"{SEARCH} --certificate data.csv", 2, "data.csv"),
    ],
)
def test_no_output_replaces_what_a_policy_reads(command, workers, victim, folder, monkeypatch):
    monkeypatch.delitem(sys.modules, "late_module", raising=False)
    monkeypatch.syspath_prepend(folder)
    data = "data.csv" if victim.endswith(".py") else victim
    files = {"late.py": READS_LATE.format(data=data), "late_module.py": "ONE = 1", data: "1"}
    files |= dict.fromkeys(["a.csv", "b.csv"], "item,probability,revenue\na,1,4\n")
    for name, text in files.items():
        (folder / name).write_text(text)
    shown = invoke(*command.split(), "--against", "late.py:Late", "--workers", workers)
    assert (shown.exit_code, f"{victim}: this would overwrite" in shown.stderr) == (2, True)
    assert {name: (folder / name).read_text() for name in files} == files
    assert not (folder / "hard.json").exists()


def swept(*flags):
    own = "--model rules.py:Browsing --against rules.py:Keen --json"
    done = spawn("sweep", "a.csv", "b.csv", *own.split(), *flags)
    assert done.stderr == ""
    return [row["value"] for row in json.loads(done.stdout)["rows"]]


@pytest.mark.slow
def test_caches_and_a_file_beside_reach_the_workers_even_after_an_edit(folder):
    assert swept("--workers", 1) == swept("--workers", 2) == ["4", "4"]
    with start_cluster(1, processes=True) as cluster:
        assert swept("--scheduler", cluster.scheduler_address) == ["4", "4"]
        (folder / "beside.py").write_text("TWO = 1 + 0")
        assert swept("--scheduler", cluster.scheduler_address) == ["2", "2"]


def test_the_classes_of_a_script_reach_the_workers_or_run_at_home(folder):
    script = f"""{RULES}
instances = [px.load("a.csv", model=Browsing)] * 2
print(*(row.value for row in px.sweep(instances, against=Keen(), workers=2).rows))
Keen.log = (line for line in [])
print(*(row.value for row in px.sweep(instances, against=Keen(), workers=2).rows))
"""
    (folder / "script.py").write_text(script)
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["4"] * 4
    assert done.stderr.count("UserWarning: your class cannot be sent") == 1


@pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="it needs signals")
@pytest.mark.parametrize("fate", ["SIGSTOP", "SIGKILL"])
@pytest.mark.slow
def test_a_frozen_or_lost_scheduler_ends_the_search_in_one_line(folder, fate):
    pytest.importorskip("distributed")
    serve = (
        "import time\nfrom tests.searching.test_executors import start_cluster\n"
        "cluster = start_cluster(1, processes=False)\n"
        "print(cluster.scheduler_address, flush=True)\ntime.sleep(300)"
    )
    hurried = (
        "from prophet_exact.searching.executors import cluster\ncluster._REPLY_SECONDS = 4\n"
        "from prophet_exact.__main__ import main\nmain()"
    )
    root = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen(
        [sys.executable, "-c", serve], stdout=subprocess.PIPE, text=True, env=root
    ) as server:
        try:
            address = server.stdout.readline()
            flags = f"search --cardinality 1 --items 2 --output hard.json --scheduler {address}"
            with subprocess.Popen(
                [sys.executable, "-c", hurried, *flags.split()], stderr=subprocess.PIPE, text=True
            ) as client:
                while not (folder / "hard.json").exists() and client.poll() is None:
                    time.sleep(0.05)
                server.send_signal(getattr(signal, fate))
                try:
                    errors = client.communicate(timeout=50)[1]
                finally:
                    client.kill()
        finally:
            server.kill()
    assert (client.returncode, errors.count("\n")) == (3, 1), errors
    assert errors.startswith("prophet-exact: scheduler 'tcp://127.0.0.1")
