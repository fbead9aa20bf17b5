"""A total or an average is no product, and a product may be called Total."""

import warnings
from fractions import Fraction
from random import Random

import pandas as pd
import pytest

import prophet_exact as px

HEADER = "item,probability,revenue,attraction"
CUP, POT = "cup,0.25,8,1 cup,0.75,4,2", "pot,1,5,3"


def read(rows, header=HEADER, **keywords):
    """The names, and the notices. A space parts the rows, and _ stands for one in a name."""
    text = "\n".join([header, *rows.split()]).replace("_", " ")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        instance = px.loads(text, model="mnl", outside=2, **keywords)
    return " ".join(instance.names), " | ".join(str(one.message) for one in caught)


@pytest.mark.parametrize(
    "rows",
    [
        f"{CUP} cup_Total,1,12,3 {POT}",
        f"{CUP} Total,1,12,3 {POT}",
        f"{CUP} cup_Total,1,12,3 {POT} pot_Total,1,5,3 Grand_Total,2,17,6",
        f"Grand_Total,2,17,6 cup_Total,1,12,3 {CUP} pot_Total,1,5,3 {POT}",
        f"Total,2,17,6 {CUP} Subtotal,1,12,3 {POT} Subtotal,1,5,3",
        f"{CUP} Total,2,17,6 {POT}",
        f"{CUP} {POT} Total,2,17,6 Average,0.667,5.67,2",
        f"{CUP} {POT} Total,,17,",
        f"{CUP} Mean,1,5,1.75 {POT}",
        f"{CUP} ,1,12,3 {POT}",
        f"{CUP} {POT} Whatever,2,17,6",
        f"{CUP} cup_whatever,1,12,3 {POT}",
        f"{CUP} Total_for_2024,1,12,3 {POT}",
        *(
            f"{CUP} {label},1,12,3 {POT}"
            for label in "SUMME: cup_Ergebnis Total_général Итого 合計 cup集計 Yhteensä".split()
        ),
    ],
)
def test_a_summary_is_skipped_with_a_notice(rows):
    names, notices = read(rows)
    assert names == "cup pot"
    assert "skipped as a total" in notices


@pytest.mark.parametrize(
    ("rows", "names", "notice"),
    [
        (f"{CUP} Total,1,7,1", "cup Total", "does not sum up"),
        (f"{CUP} Total,1,12,4", "cup Total", "does not sum up"),
        (f"{CUP} {POT} Total,1,5,3", "cup pot Total", "does not sum up"),
        ("Total,1,5,3", "Total", "does not sum up"),
        (f"{CUP} Total,0.5,6,1.5 Total,0.5,1,1", "cup Total", ""),
        ("Paste_White,1,3,1 Paste_Total,1,3,1", "Paste White Paste Total", ""),
        ("cup,1,3,1 cup_blue,1,3,1 cup_red,1,3,1", "cup cup blue cup red", ""),
        (f"{CUP} bundle,1,12,3", "cup bundle", "delete it if it is a summary"),
        ("a,1,2,1 b,1,4,3 Zzz,1,3,2", "a b Zzz", "delete it if it is a summary"),
    ],
)
def test_a_product_is_kept(rows, names, notice):
    found, notices = read(rows)
    assert found == names
    assert notice in notices if notice else not notices


def test_weights_and_rounding_hide_no_summary():
    assert read("cup,30,8,1 cup,10,4,2 Total,40,12,3", normalize=True)[0] == "cup"
    assert read("a,1,1.26,1 b,1,1.26,1 Total,2,2.52,2", round=2)[0] == "a b"


def test_a_label_may_stand_in_another_column():
    rows = "tea,a,1,2,1 tea,b,1,3,1 tea_Total,,2,5,2 jam,c,1,4,1 jam_Total,,1,4,1"
    assert read(rows, f"category,{HEADER}")[0] == "a b c"


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("seed", range(20))
def test_what_pandas_adds_changes_nothing(seed):
    dice = Random(seed)
    rows = [
        (f"n{at}", 1, dice.randint(0, 5) / 4, dice.randint(1, 3))
        for at in range(dice.randint(2, 6))
    ]
    frame = pd.DataFrame(rows, columns=HEADER.split(","))
    summed = frame.copy()
    summed.loc["Total"] = frame.sum()
    pivots = [frame.pivot_table(index="item", aggfunc=how, margins=True) for how in ("mean", "sum")]
    for table in (summed, *pivots):
        for source in (table, table.to_csv()):
            instance = px.loads(source, model="mnl", outside=2)
            assert [item.outcomes[0].revenue for item in instance.items] == [
                Fraction(row[2]) for row in rows
            ]
