"""Local workers that die, and a real Dask cluster that these tests start on loopback."""

import json
import os
import subprocess
import sys
from contextlib import closing
from importlib import import_module

import pytest

from prophet_exact import InputError, TooLargeError, example, search, sweep, to_json
from prophet_exact.searching.executors import Lost, open_executor
from prophet_exact.searching.executors import cluster as cluster_module
from prophet_exact.searching.starts import run_start
from tests.support import invoke

SEARCH = {"constraint": "cardinality", "items": 2, "identical": True, "evaluations": 30_000}
GRID = {"kappa": "1/10:9/10:1/10", "delta": "1/10,1/100,2"}


def start_cluster(workers, **options):
    distributed = pytest.importorskip("distributed")
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        protocol="tcp://",
        scheduler_port=0,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=50,
        **options,
    )


def test_a_task_that_kills_its_process_is_lost_alone():
    with closing(open_executor(2, None, 4)) as executor:
        answers = executor.map(lambda task: os._exit(1) if task == 1 else -task, range(4))
        assert list(answers) == [0, Lost(), -2, -3]


def test_workers_end_when_their_parent_is_killed():
    script = (
        "import os, time\n"
        "from prophet_exact.searching.executors import open_executor\n"
        "print(next(open_executor(2, None, 4).map(time.sleep, [0, 300, 300])), flush=True)\n"
        "os._exit(0)\n"
    )
    # The pipes close only once the workers have ended too.
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=100)
    assert done.stdout.strip() == b"None"


@pytest.mark.slow
def test_a_cluster_gives_the_local_results_even_when_a_worker_is_killed(tmp_path, monkeypatch):
    local_rows, local_best = sweep("two-item", GRID, workers=1), search(**SEARCH, workers=1)
    with start_cluster(2, processes=True) as cluster:
        address = cluster.scheduler_address
        flags = [part for pair in GRID.items() for part in ("--set", "=".join(pair))]
        shown = invoke("sweep", "two-item", *flags, "--scheduler", address, "--json")
        assert json.loads(shown.stdout) == json.loads(to_json(local_rows))
        instances = [example("rum"), example("gam")]
        assert sweep(instances, scheduler=address) == sweep(instances, workers=1)
        with (
            closing(open_executor(None, address, 1)) as executor,
            pytest.raises(InputError, match="on every worker"),
        ):
            list(executor.map(import_module, ["prophet_exact.absent"]))
        before, mark = set(cluster.scheduler.workers), tmp_path / "killed"

        def die_once_on_the_way(start):
            if start.number == 2 and not mark.exists():
                mark.touch()
                os._exit(1)
            return run_start(start)

        monkeypatch.setattr("prophet_exact.searching.search.run_start", die_once_on_the_way)
        assert search(**SEARCH, scheduler=address) == local_best
        assert len(before - set(cluster.scheduler.workers)) == 1


def test_a_cluster_without_workers_and_a_stopped_scheduler_are_reported(monkeypatch):
    monkeypatch.setattr(cluster_module, "_PATIENCE_SECONDS", 0.1)
    monkeypatch.setattr(cluster_module, "_REPLY_SECONDS", 2)
    with start_cluster(0, processes=False) as cluster:
        address = cluster.scheduler_address
        with pytest.raises(TooLargeError, match="no worker"):
            sweep("two-item", scheduler=address)
        cluster.scale(1)
        cluster.wait_for_workers(1)
        with pytest.raises(TooLargeError, match="connection was lost"):
            sweep("two-item", GRID, scheduler=address, progress=lambda *_: cluster.close())
    with pytest.raises(InputError, match="cannot connect"):
        sweep("two-item", scheduler=address)


def test_a_missing_dask_and_an_empty_address_get_their_remedies(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="pip install distributed"):
        sweep("two-item", scheduler="tcp://127.0.0.1:8786")
    with pytest.raises(InputError, match="expected an address"):
        sweep("two-item", scheduler="")
