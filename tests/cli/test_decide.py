"""`decide`: a strategy runs through a table of offers."""

import io
import json
from fractions import Fraction

import openpyxl
import pandas
import pytest

import prophet_exact as px
from tests.support import invoke

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

DIE = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
DICE = px.Instance(px.Additive(), [DIE], px.Cardinality(1))
HISTORY = "item,date,price\noak,2024-01,3\noak,2024-02,9\nash,2024-01,4\nash,2024-02,6\n"
TIMBER = ("history.csv", "--model", "additive", "--cardinality", "1", "--observations")
#: With ash to come, which is expected to bring 5, oak at 5.5 is kept.
OAK_KEPT = {"oak": (True, "5"), "ash": (False, None)}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "dice.json").write_text(px.to_json(DICE))
    (tmp_path / "history.csv").write_text(HISTORY)
    return tmp_path


def run(folder, offers, file, *flags):
    if isinstance(offers, openpyxl.Workbook):
        offers.save(path := folder / "offers.xlsx")
    else:
        (path := folder / "offers.csv").write_bytes(
            offers.encode() if isinstance(offers, str) else offers
        )
    return invoke("decide", file, path.name, *flags)


def answers(folder, offers, *arguments):
    done = run(folder, offers, *arguments, "--json")
    assert done.exit_code == 0, done.stderr
    return {row["item"]: (row["keep"], row["bar"]) for row in json.loads(done.stdout)["decisions"]}


def test_three_rolls(folder):
    offers = "item,revenue\nroll,4.25\nroll#2,4.50\nroll,6\n"
    record = json.loads(run(folder, offers, "dice.json", "--json").stdout)
    rows = [(row["item"], row["keep"], row["bar"]) for row in record["decisions"]]
    assert rows == [("roll#1", False, "17/4"), ("roll#2", True, "7/2"), ("roll#3", False, None)]
    assert record["revenue"] == "9/2"
    assert "4.25" in run(folder, offers, "dice.json").stdout


@pytest.mark.parametrize(
    "offers",
    [
        "item,revenue\noak,5.5\nash,7",
        "Quotes, 3 March\n\nProduct;Price (€);Note\r\noak;5,5;dry\r\nash;7;\r\nTotal;12,5;\r\n",
        "name\tvalue\noak\t11/2\n# ash came late\nash\t7\n".encode("utf-16"),
    ],
)
def test_the_forms_of_a_table(folder, offers):
    assert answers(folder, offers, *TIMBER) == OAK_KEPT


def test_a_dataframe_records_and_an_open_file():
    best = px.online(px.loads(HISTORY, model="additive", cardinality=1, observations=True))
    records = [{"item": "oak", "revenue": 5.5}, {"item": "ash", "revenue": 7}]
    frame = pandas.DataFrame(records)
    sources = records, frame, io.StringIO(frame.to_csv())
    assert {px.decide(best, source).revenue for source in sources} == {Fraction(11, 2)}


def test_a_workbook_and_the_advice_about_it(folder):
    book = openpyxl.Workbook()
    for row in (["item", "Quote"], ["old", 9], ["oak", 5.5], ["ash", 7], [], ["From the yard"]):
        book.active.append(row)
    book.active.row_dimensions[2].hidden = True
    flags = []
    for advice in (["--offers-column", "revenue=Quote"], ["--offers-range", "A1:B4"]):
        refusal = run(folder, book, *TIMBER, *flags)
        assert (refusal.exit_code, advice[0] in refusal.stderr) == (2, True)
        flags += advice
    assert "--offers-visible-rows" in run(folder, book, *TIMBER, *flags).stderr
    assert answers(folder, book, *TIMBER, *flags, "--offers-visible-rows") == OAK_KEPT


def test_the_usual_flags_go_to_the_offers_beside_an_instance_that_is_no_table(folder):
    offers = "item,Quote\nroll,5\nnothing here,\n"
    flags = "--column", "revenue=Quote", "--range", "A1:B2"
    assert answers(folder, offers, "dice.json", *flags) == {"roll#1": (True, "17/4")}


@pytest.mark.parametrize(
    ("offers", "cause"),
    [
        ("item,revenue\nelm,5", "line 2: unknown item 'elm'"),
        ("item,revenue\noak,1\noak,2", "line 3: item 'oak' is offered twice; it came on line 2"),
        ("item,revenue\nash,1\noak,2", "line 2: .*'oak'"),
        ("item,revenue\noak,1\n,2", "line 3: item: the cell is empty"),
        ("item,revenue\noak,-1", "line 2: item 'oak': revenue: -1 is negative"),
        ("item,revenue\noak,#N/A", "line 2: .*error of a formula"),
        ("item,probability,revenue\noak,1,2", "one offer that has arrived"),
        ('{"items": []}', "the instance is the first file"),
    ],
)
def test_a_refusal_names_the_row_and_the_cause(folder, offers, cause):
    best = px.online(px.loads(HISTORY, model="additive", cardinality=1, observations=True))
    with pytest.raises(px.InputError, match=cause):
        px.decide(best, io.StringIO(offers))
    done = run(folder, offers, *TIMBER)
    assert (done.exit_code, done.stdout) == (2, "")


def test_no_more_copies_come_than_there_are():
    with pytest.raises(px.InputError, match="all 3 copies"):
        px.decide(px.online(DICE), [{"item": "roll", "revenue": 1}] * 4)


@pytest.mark.parametrize("flags", [("--order", "random"), ("--arrival", "ash,oak")])
def test_another_order(folder, flags):
    found = answers(folder, "item,revenue\nash,6\noak,2", *TIMBER, *flags)
    assert found == {"ash": (False, "6"), "oak": (True, "0")}


def test_a_policy_takes_any_order_and_a_threshold(folder):
    offers, flags = "item,revenue\nash,3\noak,4", ("--name", "cardinality")
    assert answers(folder, offers, *TIMBER, *flags) == {"ash": (False, "7/2"), "oak": (True, "7/2")}
    assert answers(folder, offers, *TIMBER, *flags, "--threshold", "3")["ash"] == (True, "3")


@pytest.mark.parametrize("tolerance", [None, "1/100"])
def test_it_answers_as_the_strategy_does(tolerance):
    shop = px.example("retail")
    rows = [
        {"item": item.name, "revenue": 30 + 9 * place, "attraction": "1/2", "size": 45}
        for place, item in enumerate(shop.items)
    ]
    result = px.online(shop, tolerance=tolerance)
    day, stepping = px.decide(result, rows), result.strategy.start()
    for decision, row in zip(day.decisions, rows, strict=True):
        assert decision.bar == stepping.consider(**row).bar
        assert decision.keep == stepping.decide(**row)
    assert day.revenue == stepping.revenue > 0


def test_a_split_policy_needs_its_coin():
    result = px.policy(px.example("retail"), "split", order="given")
    rows = [{"item": result.instance.names[0], "revenue": 999, "attraction": 1, "size": 150}]
    with pytest.raises(px.InputError, match="branch='small' at the chance 3/5"):
        px.decide(result, rows)
    kept = [px.decide(result, rows, branch=side).decisions[0].keep for side in ("small", "large")]
    assert kept == [False, True]


def test_an_offer_cannot_change_its_category():
    items = [px.Item("oak", [px.Outcome(1, 2)], category="hard")]
    best = px.online(px.Instance(px.Additive(), items, px.Categories({"hard": 1, "soft": 1})))
    assert px.decide(best, [{"item": "oak", "revenue": 1, "category": "Hard"}]).revenue == 1
    with pytest.raises(px.InputError, match="the instance gives 'hard'"):
        px.decide(best, [{"item": "oak", "revenue": 1, "category": "soft"}])


def test_a_policy_of_ones_own_with_draws_and_no_bar(folder):
    (folder / "wavering.py").write_text(
        "from fractions import Fraction\nimport prophet_exact as px\n"
        "class Even(px.Policy):\n"
        "    def accept(self, product, held, time):\n"
        "        return Fraction(product.revenue.numerator % 2 == 0, 2)\n"
    )
    offers = "item,revenue,draw\nroll,4,0.7\nroll,3,\nroll,2,0.2\n"
    found = answers(folder, offers, "dice.json", "--name", "wavering.py:Even")
    assert list(found.values()) == [(False, "unknown"), (False, "unknown"), (True, "unknown")]
