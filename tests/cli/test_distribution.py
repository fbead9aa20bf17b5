"""`--distribution`, `plot distribution` and the set to stock."""

import csv
import json
from fractions import Fraction

import pytest

import prophet_exact as px
from tests.support import invoke

SELLERS = [["prophet"], ["online"], ["policy", "--name", "cardinality"]]
HOSTILE = "=$a_b|<i>&"
NEVER = px.Outcome(0, 99, attraction=1)


def coins(count=2, name="coin"):
    coin = px.Item(name, [px.Outcome("1/2", 0), px.Outcome("1/2", 4)], count=count)
    return px.Instance(px.Additive(), [coin], px.Cardinality(1))


def long_law():
    items = [
        px.Item(f"i{index}", [px.Outcome("1/3", 0), px.Outcome("2/3", 1 + index)])
        for index in range(30)
    ]
    return px.Instance(px.Additive(), items)


def run(command, *flags, instance=None):
    return invoke(command, "-", *flags, stdin=px.to_json(instance or coins()))


@pytest.mark.parametrize("seller", SELLERS)
def test_json_keeps_the_results_keys_and_adds_one(seller):
    plain = json.loads(run(*seller, "--json").stdout)
    record = json.loads(run(*seller, "--json", "--distribution").stdout)
    law = record.pop("distribution")
    assert record == plain
    assert law == {
        "outcomes": [["0", "1/4"], ["4", "3/4"]],
        "mean": "3",
        "variance": "3",
        "kept": {"coin#1": "1/2", "coin#2": "1/4"},
    }


@pytest.mark.parametrize("seller", SELLERS)
def test_text_has_the_result_and_then_the_law(seller):
    text = run(*seller, "--distribution").stdout
    result, _ = text.split("\nThe revenue of ")
    assert "Computed by" in result
    # Without the flag, `online` goes on to print its bars.
    assert run(*seller).stdout.startswith(result)
    rows = [line.split() for line in text.splitlines()]
    assert ["outcome", "4", "0.75", "(3/4)", "1"] in rows
    assert ["keeps", "coin#2", "0.25", "(1/4)"] in rows
    assert ["25%", "quantile", "0"] in rows


@pytest.mark.parametrize(
    ("kind", "escaped"),
    [
        ("csv", f"\nkeeps {HOSTILE}#1,"),
        ("latex", r"\$a\_b"),
        ("markdown", r"keeps =\$a\_b\|\<i\>\&\#1"),
    ],
)
def test_names_stay_text_in_every_format(kind, escaped):
    shown = run("online", "--distribution", "--format", kind, instance=coins(name=HOSTILE))
    assert escaped in shown.stdout


def test_a_long_law_is_abridged_in_text_and_whole_in_csv():
    law = px.distribution(px.prophet(long_law()))
    text = px.to_text(law)
    assert "The 466 outcomes are grouped" in text
    assert "Of the 30 items" in text
    rows = [line.split() for line in text.splitlines() if "outcomes up to" in line]
    assert len(rows) == 19
    assert 1 + sum(int(row[0]) for row in rows) == 466
    assert rows[-1][4] == "465"
    table = list(csv.DictReader(px.to_csv(law).splitlines()))
    outcomes = [row for row in table if row["quantity"] == "outcome"]
    pairs = tuple((Fraction(row["revenue"]), Fraction(row["probability"])) for row in outcomes)
    assert pairs == law.outcomes
    assert sum(row["quantity"].startswith("keeps ") for row in table) == 30


@pytest.mark.parametrize(
    ("seller", "flags", "cause"),
    [
        *((seller, ["--tolerance", "1%"], "an enclosure bounds only") for seller in SELLERS),
        *((seller, ["--samples", "10"], "not an estimate") for seller in SELLERS[::2]),
        (SELLERS[2], ["--explain"], "a table of its own"),
        (SELLERS[0], ["--stock"], "a table of its own"),
    ],
)
def test_conflicting_flags_are_refused_with_the_cause(seller, flags, cause):
    refused = run(*seller, "--distribution", *flags)
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert f"--distribution and {flags[0]}" in refused.stderr
    assert cause in refused.stderr


def test_the_plot_draws_the_law():
    masses, cumulative, kept = px.plot_distribution(px.prophet(coins(name=HOSTILE))).axes
    assert masses.lines[0].get_xydata().tolist() == [[0, 0.25], [4, 0.75]]
    assert cumulative.lines[0].get_xydata().tolist()[-2:] == [[0, 0.25], [4, 1]]
    assert list(kept.containers[0].datavalues) == [0.5, 0.25]
    masses, _, _ = px.plot_distribution(px.distribution(px.prophet(long_law()))).axes
    assert sum(masses.containers[0].datavalues) == pytest.approx(1)


def test_the_plot_command_takes_each_kind_of_seller(tmp_path):
    output, stdin = tmp_path / "law.svg", px.to_json(coins(name=r"$\bad{$"))
    for flags, title in [
        ([], "the prophet"),
        (["--name", "online", "--order", "random"], "the online optimum, order random"),
        (["--name", "cardinality"], "policy cardinality, order almighty"),
    ]:
        drawn = invoke("plot", "distribution", "-", "--output", output, *flags, stdin=stdin)
        assert drawn.exit_code == 0
        assert title in output.read_text()
    for flags, cause in [(["--order", "given"], "no order"), (["--name", "profet"], "prophet")]:
        refused = invoke("plot", "distribution", "-", "--output", output, *flags, stdin=stdin)
        assert refused.exit_code == 2
        assert cause in refused.stderr


def sure(*items, k=4):
    listed = [
        px.Item(name, [px.Outcome(1, revenue, attraction=1), NEVER], count=count)
        for name, revenue, count in items
    ]
    return px.Instance(px.MNL(1), listed, px.Cardinality(k))


def test_where_nothing_is_random_the_prophet_names_the_set(tmp_path):
    instance = sure(("pen", 1, 1), ("mug", 8, 300), ("lamp, red", 10, 1))
    text = run("prophet", instance=instance).stdout
    assert 'Stock 4 items: mug#1 to mug#3, "lamp, red".' in text
    names = ["mug#1", "mug#2", "mug#3", "lamp, red"]
    plain = json.loads(run("prophet", "--json", instance=instance).stdout)
    assert list(plain) == ["value", "gamma", "method"]
    record = json.loads(run("prophet", "--json", "--stock", instance=instance).stdout)
    assert record == plain | {"stock": names}
    table = run("prophet", "--stock", "--format", "csv", instance=instance).stdout
    assert list(csv.reader(table.splitlines())) == [["item"], *([name] for name in names)]
    run("prophet", "--certificate", tmp_path / "proof.json", instance=instance)
    assert "Stock" not in (tmp_path / "proof.json").read_text()


def test_a_long_set_is_named_by_what_it_leaves_out():
    items = [(f"i{index}", 8, 1) for index in range(300)]
    assert "Stock all 300 items." in run("prophet", instance=sure(*items, k=400)).stdout
    text = run("prophet", instance=sure(("pen", 1, 1), *items, k=299)).stdout
    assert "Stock 299 items, which is all but: pen, i299." in text


def test_an_empty_set_and_a_random_one():
    assert "Stock nothing" in run("prophet", instance=sure(("pen", 0, 1))).stdout
    for kind in ("text", "csv", "latex", "markdown"):
        assert run("prophet", "--stock", "--format", kind, instance=sure(("pen", 0, 1))).stdout
    assert "Stock" not in run("prophet").stdout
    refused = run("prophet", "--stock")
    assert refused.exit_code == 2
    assert "'coin' has several outcomes" in refused.stderr


def test_the_value_is_printed_even_if_the_set_is_out_of_reach(monkeypatch):
    monkeypatch.setattr("prophet_exact.cli.prophet._QUICK_STEPS", 1)
    shown = run("prophet", instance=sure(("pen", 4, 1)))
    assert shown.exit_code == 0
    assert "--stock tries" in shown.stdout
    assert "pen" in run("prophet", "--stock", instance=sure(("pen", 4, 1))).stdout
