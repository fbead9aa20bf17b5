"""The search: what it reaches, that it repeats and resumes, and the files that it leaves."""

import json
import math
import os
import signal
import subprocess
import sys
import time
from fractions import Fraction

import pytest

from prophet_exact import InputError, certify, load, loads, online, search, verify
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import MODELS
from prophet_exact.searching import checkpoint
from tests.support import ROOT, invoke

SMALL = {"constraint": "cardinality", "items": 2, "identical": True, "workers": 1}
FLAGS = ["search", "--constraint", "none", "--items", "2", "--workers", "1"]


def assert_whole(folder):
    """The instance, its certificate and the state all tell of the same instance."""
    certificate, state = (
        json.loads((folder / f"hard.{ending}.json").read_text())
        for ending in ("certificate", "search")
    )
    assert verify(certificate).valid
    assert (
        json.loads((folder / "hard.json").read_text()) == certificate["instance"] == state["best"]
    )
    return Fraction(certificate["claims"]["ratio"])


def test_two_identical_classical_rewards_near_their_supremum():
    found = search(**SMALL, outside=0, evaluations=20_000)
    assert found.ratio > Fraction(117, 100)
    assert (4 - found.ratio) ** 2 > 8
    assert [item.count for item in found.instance.items] == [2]


def test_cardinality_nears_two():
    found = search(constraint="cardinality", items=3, evaluations=20_000, workers=1)
    assert Fraction(199, 100) < found.ratio < 2
    assert found.instance.constraint.k == 2


def test_five_items_under_a_knapsack_reach_the_ladder():
    """A long start succeeds about one time in two, so this stops at the first that does."""

    def stop_when_reached(best):
        if best.ratio > Fraction("2.428"):
            raise StopIteration(best)

    knapsack = {"constraint": "knapsack", "items": 5, "outcomes": 7}
    with pytest.raises(StopIteration) as stopped:
        search(**knapsack, evaluations=3e6, seed=3, workers=1, progress=stop_when_reached)
    assert online(stopped.value.value.instance).ratio > Fraction("2.428")


def test_a_cap_on_beta_is_kept_and_the_guarantee_neared():
    found = search(
        constraint="knapsack", items=3, against="knapsack", beta=0.5, evaluations=40_000, workers=1
    )
    assert Market(found.instance).beta <= Fraction(1, 2)
    assert Fraction(29, 10) < found.ratio <= found.guarantee == 3


@pytest.mark.parametrize("model", ["gam", "lcf", "rum"])
def test_the_cardinality_policy_passes_two_on_a_weak_model(model):
    settings = {"constraint": "cardinality", "items": 3, "against": "cardinality"}
    found = search(**settings, model=model, evaluations=7200, workers=1)
    assert found.ratio > 2
    assert found.guarantee is None


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "constraint", "against", "order", "least", "guarantee"),
    [
        ("additive", "knapsack", "one-class", None, "3.5", 4),
        ("mnl", "knapsack", "one-class-weak", "worst", "5", 6),
        ("additive", "categories", "categories", None, "1.9", 2),
        ("mnl", "categories", "categories", "given", "1.9", 2),
        ("mnl", "categories", "categories", "adaptive", "2", None),
    ],
)
def test_the_search_presses_each_guarantee(model, constraint, against, order, least, guarantee):
    arguments = {"model": model, "constraint": constraint, "against": against, "order": order}
    found = search(**arguments, items=4, evaluations=16_800, workers=1)
    assert found.guarantee == guarantee
    assert Fraction(least) < found.ratio <= (guarantee or math.inf)


def test_category_limits_come_from_the_flag_and_belong_to_the_state(tmp_path):
    flags = ["search", "--items", 3, "--workers", 1, "--output", tmp_path / "hard.json", "--resume"]
    limits = ["--category", "red wine=2", "--category", "beer=1"]
    assert invoke(*flags, *limits, "--evaluations", 2400).exit_code == 0
    assert invoke(*flags, *limits, "--evaluations", 7200).exit_code == 0
    assert assert_whole(tmp_path) > Fraction("1.9")
    assert load(tmp_path / "hard.json").constraint.limits == {"red wine": 2, "beer": 1}
    refused = invoke(*flags, *limits[:2], "--evaluations", 7200)
    assert (refused.exit_code, "it was saved with category" in refused.stderr) == (2, True)


def test_a_constraint_must_be_named_or_implied():
    with pytest.raises(InputError, match="constraint: missing"):
        search(items=2, evaluations=5, workers=1)


def test_the_command_writes_an_instance_and_its_certificate(tmp_path):
    extra = tmp_path / "copy.json"
    files = ["--output", tmp_path / "hard.json", "--certificate", extra]
    shown = invoke(*FLAGS, "--evaluations", 3000, *files, "--json")
    ratio = Fraction(json.loads(shown.stdout)["ratio"])
    assert assert_whole(tmp_path) == ratio == certify(load(tmp_path / "hard.json")).online.ratio
    assert extra.read_bytes() == (tmp_path / "hard.certificate.json").read_bytes()


@pytest.mark.parametrize("model", MODELS)
def test_the_command_prints_the_instance_as_a_table_or_for_a_pipe(model):
    flags = [*FLAGS, "--model", model, "--evaluations", 200]
    found = json.loads(invoke(*flags, "--json").stdout)
    piped = invoke(*flags, "--output", "-")
    assert json.loads(piped.stdout) == found["instance"]
    assert f"{found['evaluations']} evaluations; best ratio" in piped.stderr
    words = invoke(*flags).stdout.split("The instance.")[1].split()
    for item in found["instance"]["items"]:
        assert words.count(item["name"]) == len(item["outcomes"])
        for outcome in item["outcomes"]:
            assert {outcome["probability"], outcome["revenue"]} <= set(words)


def test_the_seed_decides_and_the_workers_do_not():
    first = search(**SMALL, evaluations=8000, seed=4)
    assert search(**{**SMALL, "workers": 3}, evaluations=8000, seed=4) == first
    assert search(**SMALL, evaluations=8000, seed=5).instance != first.instance
    assert first.evaluations == 8000


@pytest.mark.parametrize("budget", [{"evaluations": 5}, {"evaluations": 163}, {"seconds": 1e-9}])
def test_the_least_budget_still_gives_an_exact_answer(budget):
    found = search(**SMALL, **budget)
    assert found.ratio == online(found.instance).ratio
    assert 0 < found.evaluations <= 163


def test_an_interrupted_search_resumes_to_the_same_result(tmp_path):
    def interrupt(best):
        if best.evaluations > 2400:
            raise KeyboardInterrupt

    arguments = {**SMALL, "evaluations": 16_800, "output": tmp_path / "hard.json"}
    with pytest.raises(KeyboardInterrupt):
        search(**arguments, progress=interrupt)
    assert_whole(tmp_path)
    steps = []
    resumed = search(**arguments, resume=True, progress=steps.append)
    assert [step.evaluations for step in steps] == [16_800]
    assert resumed == search(**SMALL, evaluations=16_800) == search(**arguments, resume=True)
    assert assert_whole(tmp_path) == resumed.ratio


def test_a_larger_budget_repeats_a_partial_start_and_more_seconds_do_not(tmp_path):
    arguments = {**SMALL, "output": tmp_path / "hard.json", "resume": True}
    search(**arguments, evaluations=2560)
    assert search(**arguments, evaluations=7200) == search(**SMALL, evaluations=7200)
    arguments["output"] = tmp_path / "timed.json"
    search(**arguments, seconds=1e-9)
    assert json.loads((tmp_path / "timed.search.json").read_text())["starts"] == 1


def test_an_interrupt_between_two_files_leaves_them_matching(tmp_path, monkeypatch):
    write, calls = checkpoint.write_certificate, []

    def write_then_interrupt(*arguments):
        write(*arguments)
        calls.append(arguments)
        if len(calls) == 1:
            raise KeyboardInterrupt

    monkeypatch.setattr(checkpoint, "write_certificate", write_then_interrupt)
    with pytest.raises(KeyboardInterrupt):
        search(**SMALL, evaluations=40_000, output=tmp_path / "hard.json")
    assert assert_whole(tmp_path) == calls[0][0].ratio


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="signals a process group, as a terminal does")
def test_ctrl_c_prints_and_keeps_the_best_so_far(tmp_path):
    command = [sys.executable, "-m", "prophet_exact", *FLAGS[:-1], "2", "--json"]
    with subprocess.Popen(
        [*command, "--seconds", "100", "--output", tmp_path / "hard.json"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        state = tmp_path / "hard.search.json"
        while process.poll() is None and not (
            state.exists() and json.loads(state.read_text())["starts"] > 1
        ):
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGINT)
        # The pipes close only once the workers have ended too.
        printed, errors = process.communicate(timeout=60)
    assert (process.returncode, errors) == (130, b"prophet-exact: interrupted\n")
    assert 1 < Fraction(json.loads(printed)["ratio"]) <= assert_whole(tmp_path)


def test_resuming_refuses_another_search_and_loses_nothing(tmp_path):
    arguments = {**SMALL, "evaluations": 100, "output": tmp_path / "hard.json"}
    search(**arguments, resume=True)
    state = tmp_path / "hard.search.json"
    saved = state.read_text()
    with pytest.raises(InputError, match="saved with items 2, not 3"):
        search(**{**arguments, "items": 3}, resume=True)
    search(**arguments, seed=1)
    assert (tmp_path / "hard.search.json.old").read_text() == saved
    for broken in ("", "[]", saved[:-40], saved.replace('"best"', '"other"')):
        state.write_text(broken)
        with pytest.raises(InputError, match="not the state of a search"):
            search(**arguments, resume=True)
    state.unlink()
    with pytest.raises(InputError, match="is missing"):
        search(**arguments, resume=True)


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        ("--constraint knapsak", 2, "did you mean 'knapsack'"),
        ("--against split", 2, "use one of: online, gamma, half, median"),
        ("--order almighty", 2, "policies only"),
        ("--beta 1/2", 2, "beta: it applies only with the constraint knapsack"),
        ("--constraint knapsack --beta 0", 2, "beta: 0 leaves no room"),
        ("--model lcf --outside 1", 2, "outside: it applies only"),
        ("--model additive --outside 1", 2, "only with the model mnl or gam"),
        ("--category wine=2", 2, "category: it applies only with the constraint categories"),
        ("--constraint categories --category wine", 2, "expected NAME=K"),
        ("--constraint categories --category wine=0", 2, "wine"),
        ("--constraint categories --against half", 2, "use one of: online, categories"),
        ("--items 0", 2, "items: 0 is not a whole number"),
        ("--seconds 0", 2, "seconds: expected a positive number"),
        ("--evaluations 4", 2, "at least 5"),
        ("--seed -1", 2, "seed:"),
        ("--resume", 2, "needs the output"),
        ("--output - --resume", 2, "needs the output"),
        ("--output - --json", 2, "prints the instance alone"),
        ("--output no/such/folder.json", 2, "does not exist"),
        ("--output hard.json --certificate hard.search.json", 2, "would overwrite"),
        ("--scheduler tcp://127.0.0.1:1", 2, "cannot be used together"),
        ("--items 1e30", 3, "out of reach"),
        ("--items 9 --order worst", 3, "out of reach"),
    ],
)
def test_bad_arguments_are_named(arguments, code, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shown = invoke(*FLAGS, "--evaluations", 5, *arguments.split())
    assert (shown.exit_code, shown.stdout, list(tmp_path.iterdir())) == (code, "", [])
    assert message in shown.stderr


def test_a_state_of_format_1_resumes(tmp_path):
    stored = (ROOT / "tests" / "searching" / "format-1.search.json").read_text()
    (tmp_path / "hard.search.json").write_text(stored)
    found = search(**SMALL, outside=0, evaluations=2400, output=tmp_path / "hard.json", resume=True)
    assert found.instance == loads(json.loads(stored)["best"])
    assert assert_whole(tmp_path) == found.ratio


def test_a_cardinality_far_above_the_items_never_binds():
    found = search(**SMALL, cardinality=10**19, evaluations=500)
    assert found.instance.constraint.k == 10**19
    assert found.ratio == online(found.instance).ratio
