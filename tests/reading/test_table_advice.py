"""Ordinary tables that need a flag. Each refusal or notice names it, and following that works."""

import doctest
import inspect
import io
import json
from fractions import Fraction
from random import Random

import pandas as pd
import pytest

import prophet_exact as px
from prophet_exact.cli.app import app
from tests.reading.tables_support import (
    ALL_OF,
    MNL,
    ONE_OF,
    as_csv,
    follow,
    read,
    refusal,
    sheet,
    value,
)
from tests.support import invoke

HISTORY = [
    ["item", "date", "price"],
    ["oak", "2024-01", 3],
    ["oak", "2024-02", 9],
    ["ash", "2024-01", 4],
    ["ash", "2024-02", 6],
]
BIDS = [["item", "value", "probability"], ["bid A", 100, 0.1], ["bid B", 40, 0.6]]
JSON = json.dumps({"items": [{"outcomes": [{"probability": 1, "revenue": 3}]}]})
FLAGS = ["--observations", "--otherwise-zero", "--range", "--visible-rows", "--keep-rows"]
both_forms = pytest.mark.parametrize("form", [as_csv, sheet])


@both_forms
def test_a_price_history(form):
    assert follow(form(HISTORY), ONE_OF, "--observations") == 7


def test_equal_observations_are_one_outcome_and_none_is_a_total():
    prices = [3, 3, 6, 12]
    frame = pd.DataFrame({"item": "Total Care", "revenue": prices})
    outcomes = [px.Outcome("1/2", 3), px.Outcome("1/4", 6), px.Outcome("1/4", 12)]
    expected = px.Instance(px.Additive(), [px.Item("Total Care", outcomes)])
    assert read(frame, **ALL_OF, observations=True) == (expected, "")
    with_total = as_csv([*HISTORY, ["Average", None, 5.5]])
    assert value(with_total, **ONE_OF, observations=True) == 7


def test_names_that_no_sum_would_check_get_a_notice():
    notices = read("item,revenue\noak,3\n,9\nOak,4", **ONE_OF, observations=True)[1]
    assert "line 3 has no name, and continues the item 'oak'" in notices
    assert "'Oak' and 'oak' on line 2 are read as two items" in notices


def test_observations_conflict_with_a_column_of_probabilities():
    keywords = ONE_OF | {"observations": True}
    assert "ignore=['probability'] leaves it out" in refusal(as_csv(BIDS), **keywords)
    assert value(as_csv(BIDS), **keywords, ignore=["probability"]) == 100
    assert value("item,revenue,discount,weight\na,2,0.1,1\na,4,0.2,3", **keywords) == 3


@both_forms
def test_one_row_with_a_chance(form):
    assert follow(form(BIDS), ONE_OF, "--otherwise-zero") == Fraction(158, 5)
    assert "normalize" not in refusal(form(BIDS), **ONE_OF)
    assert "otherwise_zero=True in place of" in read(form(BIDS), **ONE_OF, normalize=True)[1]
    complementary = [BIDS[0], ["bid A", 100, 0.4], BIDS[2]]
    assert follow(form(complementary), ONE_OF, "--otherwise-zero") == Fraction(272, 5)


@pytest.mark.parametrize(
    ("model", "columns", "cells", "nothing"),
    [
        ("mnl", "attraction", "2", "0"),
        ("gam", "attraction,shadow", "2,1", "1,1"),
        ("lcf", "fare,consideration", "2,1/2", "0,0"),
        ("rum", "utility", "0 to 4", "-9"),
    ],
)
def test_an_outcome_that_earns_nothing_is_as_good_as_an_absent_item(model, columns, cells, nothing):
    text = f"item,probability,revenue,size,{columns}\na,1/3,9,2,{cells}\nb,1,4,1,{cells}"
    keywords = {"model": model, "budget": 2} | ({} if model == "lcf" else {"outside": 1})
    completed = read(text, **keywords, otherwise_zero=True)[0]
    by_hand = read(f"{text}\na,2/3,0,2,{nothing}", **keywords)[0]
    for compute in (px.prophet, px.online):
        assert compute(completed).value == compute(by_hand).value


def test_otherwise_zero_takes_nothing_away_and_needs_probabilities():
    keywords = ONE_OF | {"otherwise_zero": True}
    assert "only adds" in refusal("item,revenue,probability\na,1,0.6\na,2,0.6", **keywords)
    assert "needs the column probability" in refusal("item,revenue\na,1", **keywords)


@both_forms
def test_rounding_is_advised_only_where_it_mends_the_sum(form):
    thirds = form([["item", "probability", "revenue"], *(["mug", 1 / 3, r] for r in (3, 6, 9))])
    assert "round=" not in refusal(thirds, **ONE_OF)
    assert follow(thirds, ONE_OF, "--normalize") == 6
    noisy = [["item", "probability", "revenue"], ["a", 0.7, 10], ["a", 0.3000000000000001, 20]]
    assert follow(form(noisy), ONE_OF, "--round") == 13


@pytest.mark.parametrize("last", ["1", "1.0", "1.00", "0.0", "5e-05", "n/a", "#N/A"])
def test_a_column_of_chances_is_never_skipped(last):
    rows = [["item", "value", "Win rate"], *BIDS[1:], ["bid C", 5, last]]
    for source in (as_csv(rows), as_csv([*rows, ["Total", 145, 1.7]])):
        assert "if it holds the probability" in refusal(source, **ONE_OF)


def test_the_advice_for_a_column_of_chances_leads_to_the_value():
    rows = [["item", "value", "Win rate"], *BIDS[1:], ["bid C", 5, 1.0]]
    assert follow(as_csv(rows), ONE_OF | {"otherwise_zero": True}, "--column") == Fraction(167, 5)
    assert "if it holds" in refusal(pd.DataFrame(rows[1:], columns=rows[0]), **ONE_OF)


@pytest.mark.parametrize(
    ("rows", "total"),
    [
        ("Brite,4;Brite Total,4;Minto,3", 11),
        ("Minto,3;Brite Total,4;Brite,4", 11),
        ("Brite,4;Brite Total,4", 8),
        ("Brite,4;Total,4;Minto,3", 11),
        ("Brite,4;Brite Total,4;Minto,3;Total,11", 11),
        # Here the rest of the table shows that the repeats are subtotals.
        ("Brite,4;Brite Total,4;Minto,3;Total,7", 7),
        ("Brite,4;Brite Total,4;Minto,3;Minto Total,3", 7),
        ("Brite,4;Total,4", 4),
        ("Brite,4;Brite Total,4;Total,4", 4),
    ],
)
def test_one_row_is_not_the_total_of_one_other(rows, total):
    assert value("item,revenue\n" + rows.replace(";", "\n"), **ALL_OF) == total


@both_forms
def test_keep_rows_takes_no_row_for_a_total(form):
    data = form([["item", "revenue"], ["soap", 4], ["brush", 3], ["Total", 7]])
    assert (value(data, **ALL_OF), follow(data, ALL_OF, "--keep-rows")) == (7, 14)


@pytest.mark.parametrize("label", ["Budget", "budget (€):", "Total budget"])
def test_a_row_named_as_a_setting_gets_a_notice(label):
    rows = [["item", "revenue"], ["lamp", 8], [], [label, 200]]
    for source in (as_csv(rows), sheet(rows), [{"item": label, "revenue": 200}]):
        assert "if it is a setting, delete the row and give budget=" in read(source, **ONE_OF)[1]


@pytest.mark.parametrize("row", ["no purchase;0;4", "Kein Kauf;0;4,0", "Outside option;1;4"])
def test_a_row_for_the_outside_option_gets_a_notice(row):
    text = f"item;price;attraction\n{row}\nlamp;10;1\nrug;6;1"
    advice = "with the attraction 4, is read as an item; if it is the outside option, delete"
    assert advice in read(text, **MNL)[1]
    assert advice in refusal(text, model="mnl")
    assert follow(text, MNL, "--outside") == value(text.replace(row, ""), model="mnl", outside=4)
    assert value(text.replace(row, ""), model="mnl", outside=4) == Fraction(8, 3)


def test_an_outside_row_without_a_price_is_named_in_its_refusal():
    text = "item,price,attraction\nlamp,10,1\nno purchase,,4"
    assert "if it is the outside option" in refusal(text, **MNL)


def test_a_category_in_another_letter_case_is_the_same_where_that_is_unambiguous():
    text = "item,probability,revenue,category\na,1/2,9,Wine\na,1/2,7,WINE\nb,1,5,wine\nc,1,2,1.0"
    instance, notices = read(text, **ALL_OF, category={"wine": 1, "1": 1})
    assert px.prophet(instance).value == 10
    assert "'Wine' as 'wine', 'WINE' as 'wine', '1.0' as '1'" in notices
    text = "item,revenue,category\na,9,Wine\nb,5,wine"
    two = ALL_OF | {"category": {"wine": 1, "Wine": 1}}
    assert value(text, **two) == 14
    assert "unknown category 'WINE'" in refusal(f"{text}\nc,1,WINE", **two)
    document = json.loads(JSON)
    document["items"][0]["category"] = "WINE"
    assert value(document, **ALL_OF, category={"wine": 1}) == 3


@pytest.mark.parametrize(
    ("heading", "first", "second", "limit"),
    [
        ("category", "red", "white", {"category": {"red": 1, "white": 1}}),
        ("category", "#N/A", "red", {"category": {"red": 1}}),
        ("Category name", "red", "red", {"category": {"red": 1}}),
        ("size", "XL", "S", {"budget": 1}),
    ],
)
def test_a_column_that_no_limit_uses_cannot_stop_the_reading(heading, first, second, limit):
    text = f"item,probability,revenue,{heading}\na,1/2,9,{first}\na,1/2,7,{second}"
    instance, notices = read(text, **ONE_OF)
    assert instance == px.loads(text, **ONE_OF, ignore=[heading])
    assert f"skipped the column '{heading}'" in notices
    assert heading.split()[0].lower() in refusal(text, **ALL_OF, **limit)


def test_a_users_constraint_may_read_any_column():
    class NoRed(px.Constraint):
        def allows(self, offered):
            return all(product.category != "red" for product in offered)

    text = "item,revenue,category\na,9,red\nb,7,white"
    assert value(text, **ALL_OF, constraint=NoRed()) == 7
    assert "the error of a" in refusal(text.replace("red", "#N/A"), **ALL_OF, constraint=NoRed())


@both_forms
def test_unknown_headings_are_listed_with_the_next_step(form):
    data = form([["productName", "categoryID", "unitPrice"], ["lamp", 1, 8], ["rug", 2, 5]])
    message = refusal(data, **ONE_OF)
    assert "1: the headings 'productName', 'categoryID', 'unitPrice'" in message
    assert "column={'item': ..., 'revenue': ...}" in message
    assert value(data, **ONE_OF, column={"item": "productName", "revenue": "unitPrice"}) == 8


def test_a_wide_table_is_told_to_be_unpivoted():
    text = "item,Jan,Feb\noak,3,9\nash,4,6"
    assert "the table is wide: unpivot it (melt, in pandas)" in refusal(text, **ONE_OF)
    assert value(pd.read_csv(io.StringIO(text)).melt("item"), **ONE_OF, observations=True) == 7


@pytest.mark.parametrize(
    ("source", "keywords", "message"),
    [
        (JSON, {"range": "A1:B2"}, "no workbook or CSV file, so range= does not apply"),
        ([{"item": "a", "revenue": 1}], {"range": "A1:B2"}, "range= does not apply"),
        (as_csv(BIDS), {"visible_rows": True}, "only a workbook has hidden rows"),
        *(
            (JSON, {keyword: True}, f"it is no table, so {keyword}=True does not apply")
            for keyword in ("observations", "otherwise_zero", "keep_rows")
        ),
        (JSON, {"observations": True, "otherwise_zero": True}, "give only one"),
        (JSON, {"normalize": True, "otherwise_zero": True}, "give only one"),
        (JSON, {"keep_rows": "yes"}, "keep_rows: expected True or False"),
        *(
            (JSON, {"range": cells}, "is no range of cells")
            for cells in ("A1", "A0:B2", "A1:B", ":", "May!A1:B2", 7)
        ),
    ],
)
def test_an_option_that_does_not_fit_is_refused(source, keywords, message):
    assert message in refusal(source, **ALL_OF, **keywords)


def test_every_command_that_takes_a_sheet_takes_the_flags_for_tables():
    taking = 0
    for command in app.registered_commands:
        if "sheet" in inspect.signature(command.callback).parameters:
            shown = invoke(command.name, "--help").stdout
            assert [flag for flag in FLAGS if flag not in shown] == []
            taking += 1
    assert taking >= 9


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("function", [px.load, px.loads])
def test_the_docstring_has_every_keyword_and_its_example_runs(function):
    for keyword in inspect.signature(function).parameters:
        assert f"\n{keyword} : " in inspect.getdoc(function)
    (example,) = doctest.DocTestFinder().find(function, globs={})
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted > failed == 0


def test_certify_on_a_shops_workbook_agrees_with_the_clean_data(tmp_path):
    dice = Random(19)
    clean = [["item", "probability", "revenue", "attraction"]]
    rows = [
        ["Spring range, fitted"],
        ["Category", "Product", "Scenario", None, "Attraction"],
        [None, None, "Probability", "Price (€)"],
    ]
    merges, hidden = ["A1:E1", "A2:A3", "B2:B3", "C2:D2", "E2:E3"], []
    for category in ("Wine", "Beer", "Tea", "Jam", "Oil"):
        first = len(rows) + 1
        for number in range(22):
            name, attraction = f"{category} {number}", dice.randint(100, 9000) / 10_000
            price = dice.randint(300, 4000)
            is_retired = number % 11 == 0
            for chance, cents in ((0.75, price), (0.25, price * 4 // 5)):
                revenue = cents / 100 + 100 * is_retired
                rows.append([category, name, chance, revenue, attraction])
                if is_retired:
                    hidden.append(len(rows))
                else:
                    clean.append([name, chance, revenue, attraction])
            merges += [f"{column}{len(rows) - 1}:{column}{len(rows)}" for column in "BE"]
        merges.append(f"A{first}:A{len(rows)}")
    last = len(rows)
    rows += [[], ["Source: till data of 2024. Retired products are filtered out."]]

    def add_filter(worksheet):
        worksheet.auto_filter.ref = f"A3:E{last}"

    workbook, table = tmp_path / "shop.xlsx", tmp_path / "clean.csv"
    workbook.write_bytes(sheet(rows, merges, hidden, change=add_filter))
    table.write_text(as_csv(clean))
    flags = "--model mnl --outside 1 --cardinality 5 --tolerance 1/100 --json".split()
    refused = invoke("certify", workbook, *flags)
    assert (refused.exit_code, refused.stderr.split()[-2:]) == (2, ["--range", f"A2:E{last}"])
    done = invoke("certify", workbook, *flags, "--range", f"A2:E{last}", "--visible-rows")
    assert done.exit_code == 0
    assert "left out 20 hidden rows" in done.stderr
    assert len(px.load(table, **MNL).items) == 100
    assert json.loads(done.stdout) == json.loads(invoke("certify", table, *flags).stdout)
