"""CSV and TSV, as spreadsheets and people save them."""

import json
import re
from fractions import Fraction

import pytest

from prophet_exact import GAM, MNL, InputError, Instance, Item, Outcome, loads
from tests.support import invoke

HEADER = "item,probability,revenue,attraction\n"
CSV = f"{HEADER}café mug,0.25,12.5,1.125\ncafé mug,0.75,1234.5,2\npot,1,4,0.5\n"
EUROPEAN = CSV.replace(",", ";").replace(".", ",")
MUG = [Outcome("1/4", "25/2", attraction="9/8"), Outcome("3/4", "2469/2", attraction=2)]
CLEAN = Instance(MNL(1), [Item("café mug", MUG), Item("pot", [Outcome(1, 4, attraction="1/2")])])

FORMS = {
    "plain": CSV,
    "tabs in UTF-16": CSV.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "byte-order mark": CSV.encode("utf-8-sig"),
    "carriage returns": CSV.replace("\n", "\r"),
    "no last line end": CSV.rstrip(),
    "pipes": CSV.replace(",", " | "),
    "decimal commas": EUROPEAN,
    "semicolons and points": CSV.replace(",", ";"),
    "separator line": f"sep=;\n{EUROPEAN}",
    "quoted decimal commas": re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', CSV),
    "everything quoted": re.sub(r"[^,\n]+", r' "\g<0>" ', CSV),
    "percentages": EUROPEAN.replace("0,25", "25 %").replace("0,75", "75,00%"),
    "dollars": CSV.replace("1234.5", '"$1,234.50"').replace("12.5", "$12.50"),
    "euros": EUROPEAN.replace("1234,5", "1.234,50 €").replace("12,5", "12,50\xa0€"),
    "Swiss thousands": CSV.replace("1234.5", "1’234.5"),
    "spaced thousands": EUROPEAN.replace("1234,5", "1\u202f234,5"),
    "fraction format": CSV.replace("12.5", "12 1/2").replace("0.25", "'1/4").replace("0.75", "¾"),
    "header case and spaces": CSV.replace(HEADER, " Item , PROBABILITY,Revenue\xa0,attraction\n"),
    "title": f'"Item, revenue and probability",,,\nExported,2024\n,,,\n{CSV}',
    "empty rows": CSV.replace("\n", "\n\n,,,\n  \n"),
    "empty columns": "".join(f",{line},,\n" for line in CSV.splitlines()),
    "comments": f"# {CSV}# the end, at last\n",
    "repeated header": CSV.replace("pot", f"\ufeff{HEADER}pot"),
    "row numbers": "".join(f"{n or ''},{line}\n" for n, line in enumerate(CSV.splitlines())),
    "merged name": CSV.replace("café mug,0.75", ",0.75"),
    "same name, other code points": CSV.replace("café mug,0.75", "cafe\u0301\xa0mug,0.75"),
    "rows apart": "\n".join(CSV.splitlines()[line] for line in (0, 1, 3, 2)),
    "columns reversed": "\n".join(",".join(line.split(",")[::-1]) for line in CSV.splitlines()),
}


def read(text, **keywords):
    return loads(text, **{"model": "mnl", "outside": 1} | keywords)


def revenue(text, **keywords):
    return read(text, **keywords).items[0].outcomes[0].revenue


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_instance(form):
    assert read(FORMS[form]) == CLEAN


def test_flags_complete_a_table_on_standard_input():
    table = "item;probability;revenue;attraction;size\nжук;1;1,500;1;2\nb;1;9;1;3\n"
    flags = "--model mnl --outside 1 --budget 2 --decimal comma --encoding cp1251 --json"
    answer = invoke("prophet", "-", *flags.split(), stdin=table.encode("cp1251"))
    assert (json.loads(answer.stdout)["value"], answer.stderr) == ("3/4", "")


@pytest.mark.parametrize(
    ("delimiter", "cell", "other", "as_point", "as_comma"),
    [
        (",", '"1,234"', "1", "1234", "1.234"),
        (";", "1,234", "1", "1234", "1.234"),
        (";", "1.234", "1", "1.234", "1234"),
        ("\t", "1,234", "1", "1234", "1.234"),
        ("\t", "1.234 €", "1", "1.234", "1234"),
        (",", "$1.234", "1", "1.234", "1234"),
        (";", "1/1.000", "1", "1", "1/1000"),
    ],
)
def test_an_ambiguous_number_waits_for_the_flag(delimiter, cell, other, as_point, as_comma):
    text = HEADER.replace(",", delimiter) + delimiter.join(["a", "1", cell, other])
    with pytest.raises(
        InputError, match=r"line 2: item 'a': revenue: .* ambiguous.*decimal='comma'"
    ):
        read(text)
    for mark, expected in (("point", as_point), ("comma", as_comma)):
        assert revenue(text, decimal=mark) == Fraction(expected)


@pytest.mark.parametrize(
    ("delimiter", "cell", "other", "expected", "wrong_mark"),
    [
        (",", '"1,234"', "0.5", "1234", "comma"),
        (";", "1.234", "0,5", "1234", "point"),
        (";", "1/1.000", "0,5", "1/1000", "point"),
        ("\t", "1.234", "0,5", "1234", "point"),
    ],
)
def test_other_cells_show_the_decimal_mark(delimiter, cell, other, expected, wrong_mark):
    text = HEADER.replace(",", delimiter) + delimiter.join(["a", "1", cell, other])
    with pytest.warns(UserWarning, match=f"was read as .*{expected[-4:]}.* confirms that"):
        assert revenue(text) == Fraction(expected)
    with pytest.raises(InputError, match=f"attraction: .* under decimal='{wrong_mark}'"):
        read(text, decimal=wrong_mark)


def test_thousands_of_money_need_no_notice_and_a_point_between_tabs_does(recwarn):
    assert revenue(f'{HEADER}a,1,"$1,234",0.5') == 1234
    assert not recwarn
    with pytest.warns(UserWarning, match="'1.234' was read as 1.234"):
        read(f"{HEADER}a,1,1.234,1".replace(",", "\t"))


def test_three_decimals_are_decimals_where_the_table_shows_that_mark():
    assert revenue(f"{HEADER}a,1,1.234,1") == Fraction("1.234")
    assert revenue(f'{HEADER}a,1,"12,34,567.125",1') == Fraction("1234567.125")
    assert revenue(HEADER.replace(",", ";") + "a;1;1,234;0,5") == Fraction("1.234")
    with pytest.raises(InputError, match="ambiguous"):
        read(HEADER.replace(",", ";") + "a;1,0;1,234;0.5")


@pytest.mark.parametrize(
    "date",
    [
        "1-Mar",
        "Jan-03",
        "03. Jan",
        "01. Mrz",
        "1/3/2024",
        "2024-01-03",
        "01.03.24",
        "01/03",
        "1月3日",
    ],
)
def test_a_fraction_turned_into_a_date_is_named(date):
    with pytest.raises(InputError, match=r"line 2: item 'a': probability: .*a date"):
        read(f"{HEADER}a,{date},1,1")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            CSV.replace("revenue", "Revenu"),
            "line 1: unknown column 'Revenu'; did you mean 'revenue'",
        ),
        (CSV.replace("attraction", "attraction,shadow"), "belongs to model='gam'"),
        (CSV.replace("attraction", "attraction,budget"), "give budget="),
        (CSV.replace("attraction", "Revenue"), "duplicate column 'revenue'"),
        (CSV.replace(",attraction", ""), "the column attraction is missing"),
        (CSV.replace(",4,", ",-4,"), "line 4: item 'pot': revenue: -4 is negative"),
        (CSV.replace(",4,", ",,"), "line 4: item 'pot': revenue: the cell is empty"),
        (CSV.replace(",4,", ",=2*2,"), "never evaluated"),
        (CSV.replace(",4,", ",$4,").replace("12.5", "12.5€"), r"is in \$, and earlier ones in €"),
        (CSV.replace("1234", "1,234"), "line 3: it has 5 cells and the header has 4"),
        (f"{HEADER[:-1]},size\na,1,1,1,\nb,1,1,234,1,\n", "line 3: it has 6 cells"),
        (f"{HEADER[:-1]},\na,1,1,1,7", "line 2: '7' is in a column without a heading"),
        (
            CSV.replace("pot,1", "pot,0.9"),
            "line 4: item 'pot': probability: .* 9/10.*otherwise_zero=True",
        ),
        (CSV.replace("mug,0.75", "Mug,0.75"), "line 2: .* to 1 with those of 'café Mug' on line 3"),
        (f'{HEADER}"two\nlines",1,1,1\nb,2,1,1', "line 4: item 'b': probability: 2 is above 1"),
        (f'{HEADER}"a,1,1,1\nb,1,1,1', "line 2: a cell opens a quote"),
        (f"first,1,2,3\n{CSV}", "line 1: numbers stand above the header"),
        (f"{CSV}#N/A,#N/A,#N/A,#N/A", "line 5: item: '#N/A' is the error of a formula"),
        (re.sub(".+", r'"\g<0>"', CSV), "each row is one quoted cell"),
        (HEADER, "no rows under the header"),
        (CSV.removeprefix(HEADER), "a header row that names item"),
    ],
    ids=lambda value: ascii(value)[-24:],
)
def test_a_bad_table_is_refused_with_the_line_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"model": None}, "give model=: mnl or gam$"),
        ({"outside": None}, "give it with outside="),
        ({"budget": 1}, "the column size is missing"),
    ],
)
def test_a_table_asks_for_what_it_lacks(keywords, message):
    with pytest.raises(InputError, match=message):
        read(CSV, **keywords)


def test_doubtful_rows_get_a_notice():
    with pytest.warns(UserWarning, match="line 1 .* skipped; only budget="):
        assert read(f"Budget:,6\n{CSV}") == CLEAN
    with pytest.warns(UserWarning, match="line 5: 'Total' was read as an item"):
        read(f"{CSV}Total,1,1,1")
    with pytest.warns(UserWarning, match="spell the names alike|rescal") as caught:
        read(CSV.replace("mug,0.75", "Mug,0.75"), normalize=True)
    assert "to 1 with those of 'café Mug'" in str(caught[0].message)


def test_a_name_may_look_like_a_comment_or_a_number():
    assert read(f'{HEADER}#1,1,1,1\n007,1,1,1\n"a ""b"", c",1,1,1').names == (
        "#1",
        "007",
        'a "b", c',
    )


def test_count_and_shadow_belong_to_the_item():
    text = f"{HEADER[:-1]},count,shadow\na,1/2,1,2,3,\na,1/2,4,2,3,1/2\nb,1,1,1\n"
    halves = [Outcome("1/2", 1, attraction=2), Outcome("1/2", 4, attraction=2)]
    items = [Item("a", halves, count=3, shadow="1/2"), Item("b", [Outcome(1, 1, attraction=1)])]
    assert read(text, model="gam") == Instance(GAM(1), items)
    with pytest.raises(InputError, match="line 3: item 'a': count: an item has one count"):
        read(text.replace("3,1/2", "2,1/2"), model="gam")


@pytest.mark.parametrize(
    ("columns", "cells", "pieces"),
    [
        ("low;high", "-1;2,5", [(1, -1, 2.5)]),
        ("utility", "3", [(1, 3, 3)]),
        ("utility", "25%: 0 | 3/4: -1 to 2,5", [(0.25, 0, 0), (0.75, -1, 2.5)]),
        ("utility", '[{"probability": 1, "low": 0.5, "high": 2}]', [(1, 0.5, 2)]),
    ],
)
def test_utilities_fit_in_a_row(columns, cells, pieces):
    instance = read(f"item;probability;revenue;{columns}\na;1;1;{cells}", model="rum")
    assert list(instance.items[0].outcomes[0].parameters["utility"]) == pieces


def test_a_cell_may_be_longer_than_the_csv_module_allows():
    cell = f'"1{"0" * 70_000}/{"9" * 70_000}"'
    assert revenue(f"{HEADER}a,1,{cell},1") == Fraction(10**70_000, 10**70_000 - 1)
