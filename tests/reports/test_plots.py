import sys
from fractions import Fraction

import pytest

import prophet_exact as px
from tests.support import invoke


def line(axes, label):
    return next(one for one in axes.lines if one.get_label() == label).get_xydata().tolist()


def test_the_threshold_plot_draws_the_exact_curve():
    instance = px.example("mnl")
    curve, figure = (
        px.threshold_curve(instance, "cardinality"),
        px.plot_threshold(instance, "cardinality"),
    )
    (axes,) = figure.axes
    assert list(axes.patches[0].get_data().values) == [float(value) for _, value in curve.steps[0]]
    for label, result in (("paper's threshold", curve.paper), ("best", curve.best)):
        assert line(axes, label) == [[float(result.thresholds[0]), float(result.value)]]
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_the_bars_are_the_values():
    instance = px.example("mnl")
    bars = {
        one.get_label(): list(one.datavalues) for one in px.plot_orders(instance).axes[0].containers
    }
    assert bars["almighty"] == [float(policy.value) for policy in px.certify(instance).policies]
    assert bars["worst"][-1] == float(px.online(instance, order="worst").value)


def test_the_ratio_closes_in_on_one_plus_gamma_from_below():
    assert 1.499 < line(px.plot_delta("1/2").axes[0], "κ = 1/2")[-1][1] < 1.5
    points = line(px.plot_gamma("1/1000").axes[0], "δ = 1/1000")
    assert all(0 < 1 + gamma - ratio < 0.003 for gamma, ratio in points)


@pytest.mark.parametrize(
    ("arguments", "name", "start"),
    [
        (["threshold", "-", "--name", "cardinality"], "a.png", b"\x89PNG"),
        (["orders", "-"], "a.pdf", b"%PDF"),
        (["delta", "--kappa", "1/3"], "a.svg", b"<?xml"),
        (["gamma"], "a.png", b"\x89PNG"),
    ],
)
def test_the_command_writes_a_figure(arguments, name, start, tmp_path):
    done = invoke(
        "plot", *arguments, "--output", tmp_path / name, stdin=px.to_json(px.example("mnl"))
    )
    assert done.exit_code == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("arguments", "name", "message"),
    [
        (["threshold", "-"], "a.png", "needs --name"),
        (["gamma", "--kappa", "1/2"], "a.png", "does not take --kappa"),
        (["delta", "--kappa", "2"], "a.png", "outside the range"),
        (["gamma"], "a.doc", "file ending"),
    ],
)
def test_the_command_refuses_bad_usage(arguments, name, message, tmp_path):
    done = invoke("plot", *arguments, "--output", tmp_path / name)
    assert (done.exit_code, message in done.stderr) == (2, True)


def test_without_matplotlib_the_remedy_is_one_line(monkeypatch, tmp_path):
    monkeypatch.delitem(sys.modules, "prophet_exact.reports.figures.figure", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    done = invoke("plot", "gamma", "--output", tmp_path / "a.png")
    assert done.exit_code == 2
    assert done.stderr == "prophet-exact: plots need matplotlib: pip install matplotlib\n"


def test_the_guarantee_is_drawn_only_where_it_holds():
    instance = px.example("retail")
    own = px.policy(instance, "knapsack")
    floor = line(px.plot_threshold(instance, "knapsack").axes[0], "guaranteed")
    assert floor[-1] == [float(own.thresholds[0]), float(own.prophet / own.guarantee)]
    for threshold, height in floor[20:-1:20]:
        lowered = px.policy(instance, "knapsack", threshold=Fraction(threshold))
        assert height == pytest.approx(float(lowered.prophet / lowered.guarantee))
        assert height <= lowered.value
