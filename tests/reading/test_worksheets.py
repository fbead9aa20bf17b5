"""What a sheet holds beside its values: merged cells, hidden rows, defined tables and formulas."""

import sys
from fractions import Fraction
from random import Random
from xml.etree.ElementTree import ParseError

import openpyxl
import pytest
from openpyxl.styles import Font

import prophet_exact as px
from prophet_exact.reading.tables import workbooks
from tests.reading.tables_support import (
    ALL_OF,
    MNL,
    ONE_OF,
    as_csv,
    edited,
    follow,
    read,
    refusal,
    sheet,
    value,
)
from tests.support import spawn

HEADER = ["item", "probability", "revenue", "attraction"]
ROWS = [
    ["lamp", 0.25, 12, 1],
    ["lamp", 0.75, 4, 2],
    ["rug", 0.5, 9, 1],
    ["rug", 0.5, 3, 3],
    ["vase", 1, 6, 1],
]
CLEAN = px.loads(as_csv([HEADER, *ROWS]), **MNL)
GOODS = [["item", "revenue"], ["lamp", 8], ["rug", 5]]
NO_RESULT = rb"<v ?/>|<v></v>"


def test_a_merged_cell_fills_its_range():
    rows = [["item", "revenue", "count"], ["lamp", 9, 3], ["rug", 7]]
    assert value(sheet(rows, merge=["C2:C3"]), **ALL_OF) == 48
    rows = [["item", "category", "revenue"], ["a", "home", 9], ["b", None, 8], ["c", "yard", 5]]
    assert value(sheet(rows, merge=["B2:B3"]), **ALL_OF, category={"home": 1, "yard": 1}) == 14
    rows = [["item", "revenue", "count"], ["lamp", 3], ["rug"]]
    assert value(sheet(rows, merge=["B2:C3"]), **ALL_OF) == 18


def test_csv_loses_a_merged_count_with_a_notice():
    notices = read("item,revenue,count\nlamp,9,3\nrug,7,", **ALL_OF)[1]
    assert "line 3: item 'rug': count is empty, and is read as 1" in notices


@pytest.mark.parametrize("seed", range(15))
def test_merging_equal_neighbours_changes_nothing(seed):
    dice = Random(seed)
    rows = [["item", "date", "revenue", "attraction", "count"]]
    for name in "abc":
        count = dice.randint(1, 2)
        rows += [[name, day, dice.randint(0, 2), dice.randint(1, 2), count] for day in (4, 5, 6)]
    merges, taken = [], set()
    for _ in range(60):
        top, left = dice.randint(1, 9), dice.choice([0, 2, 3, 4])
        bottom, right = min(top + dice.randint(0, 3), 9), min(left + dice.randint(0, 1), 4)
        cells = {(row, at) for row in range(top, bottom + 1) for at in range(left, right + 1)}
        if len(cells) > 1 == len({rows[row][at] for row, at in cells}) and not cells & taken:
            taken |= cells
            merges.append(f"{'ABCDE'[left]}{top + 1}:{'ABCDE'[right]}{bottom + 1}")
    assert merges
    expected = read(as_csv(rows), **MNL, observations=True)[0]
    assert read(sheet(rows, merge=merges), **MNL, observations=True)[0] == expected


@pytest.mark.parametrize(
    ("top", "merge"),
    [
        (
            [["item", "Demand", None, None], [None, "probability", "revenue", "attraction"]],
            ["A1:A2", "B1:D1"],
        ),
        ([HEADER, [None, None, "EUR"]], ["A1:A2", "B1:B2", "D1:D2"]),
        ([HEADER, []], ["A1:A2", "B1:B2", "C1:C2", "D1:D2"]),
        ([[2024], HEADER], ["A1:D1"]),
        ([HEADER, ["# spring"]], ["A2:D2"]),
    ],
)
def test_merged_headings_and_titles(top, merge):
    instance = read(sheet([*top, *ROWS], merge=merge), **MNL)[0]
    assert (instance, px.prophet(instance).value) == (CLEAN, Fraction(77, 16))


def test_a_heading_over_two_columns_names_neither():
    rows = [["item", "probability", "revenue"], [None, None, "gross", "net"], ["a", 1, 9, 7]]
    data = sheet(rows, merge=["A1:A2", "B1:B2", "C1:D1"])
    assert "revenue is missing; if it is one of 'gross', 'net'" in refusal(data, **ALL_OF)
    assert value(data, **ALL_OF, column={"revenue": "net"}) == 7


def test_two_rows_of_headings_in_csv_are_named_as_the_cause():
    text = "item,Demand,,revenue\n,probability,attraction,\nlamp,1,1,12"
    assert "its heading is on line 2, so put all in one row" in refusal(text, **MNL)


def test_cells_merged_only_to_look_larger_add_no_row_or_column():
    rows = [["item", None, "revenue"], ["lamp", None, 8], [], ["rug", None, 5]]
    data = sheet(rows, merge=["A1:B1", "A2:B3", "C2:C3", "A4:B4"])
    assert value(data, **ALL_OF) == 13


def test_a_value_under_a_merged_cell_is_not_read():
    merged = b'</sheetData><mergeCells><mergeCell ref="B2:B3"/></mergeCells>'
    assert value(edited(sheet(GOODS), b"</sheetData>", merged), **ALL_OF) == 16
    huge = merged.replace(b"B2:B3", b"C1:XFD1048576")
    assert value(edited(sheet(GOODS), b"</sheetData>", huge), **ALL_OF) == 13


def test_a_merged_name_may_cover_its_subtotal():
    rows = [HEADER, *ROWS[:2], [None, 1, 16, 3], *ROWS[2:]]
    assert read(sheet(rows, merge=["A2:A4"]), **MNL)[0] == CLEAN


@pytest.mark.parametrize("way", ["filter", "hand", "height"])
def test_hidden_rows_are_read_with_a_notice_or_left_out(way):
    def add_filter(worksheet):
        worksheet.auto_filter.ref = "A1:B4" if way == "filter" else None

    data = sheet([*GOODS, ["retired", 90]], hide=[4], change=add_filter)
    if way == "height":
        data = edited(data, b'hidden="1"', b'ht="0"')
    assert value(data, **ONE_OF) == 90
    assert "read the hidden row 4 ('retired')" in read(data, **ONE_OF)[1]
    assert follow(data, ONE_OF, "--visible-rows") == 8


def test_a_hidden_row_still_gives_its_name_and_its_merged_cells():
    rows = [["item", "revenue", "count"], ["ash", 1, 1], ["oak", 90, 2], [None, 4], [None, 6]]
    keywords = ALL_OF | {"observations": True, "visible_rows": True}
    for merge in (["C3:C5"], ["A3:A5", "C3:C5"]):
        assert value(sheet(rows, merge=merge, hide=[3]), **keywords) == 1 + 2 * 5
    assert "count: only the hidden row 3 gives it" in refusal(sheet(rows, hide=[3]), **keywords)


def test_a_filter_that_hides_part_of_an_item_is_named_in_the_refusal():
    message = refusal(sheet([HEADER, *ROWS], hide=[2]), **MNL, visible_rows=True)
    assert message.endswith("visible_rows=True left out the hidden row 2 ('lamp')")


def test_a_footnote_outside_the_column_of_names_is_not_blamed_on_the_last_item():
    rows = [["aisle", "item", "revenue"], ["east", "lamp", 8], [], ["Source: till"]]
    assert "row 4: 'Source: till' is in a row with no item" in refusal(sheet(rows), **ALL_OF)
    assert follow(sheet(rows), ALL_OF, "--range") == 8


def test_a_row_that_is_left_out_may_hold_anything():
    data = sheet([*GOODS, ["#N/A", "#REF!", None, "old"]], hide=[4])
    assert value(data, **ONE_OF, visible_rows=True) == 8
    assert "no visible rows" in refusal(sheet(GOODS, hide=[2, 3]), **ONE_OF, visible_rows=True)


@pytest.mark.parametrize("total", [13, 103])
def test_a_total_under_a_filter_sums_all_rows_or_the_visible_ones(total):
    data = sheet([*GOODS, ["retired", 90], ["Total", total]], hide=[4])
    assert (value(data, **ALL_OF), value(data, **ALL_OF, visible_rows=True)) == (103, 13)


@pytest.mark.parametrize(
    "rest", [[[], ["Budget", 200]], [["Budget", 200]], [[], ["Shelf space", 200]]]
)
def test_a_defined_table_is_read_alone_with_a_notice(rest):
    data = sheet([*GOODS, *rest], tables={"Goods": "A1:B3"})
    assert value(data, **ONE_OF) == 8
    assert "read the table 'Goods' in A1:B3, and left out the cell A" in read(data, **ONE_OF)[1]
    assert value(data, **ONE_OF, range="A:B") == 200


def test_a_defined_table_takes_in_what_was_appended_to_it():
    rows = [["item", "revenue", "count"], ["lamp", 8, 1], ["rug", 5, 2], ["vase", 4, 1]]
    data = sheet(rows, tables={"Goods": "A1:B3"})
    assert value(data, **ALL_OF) == 22
    assert follow(data, ALL_OF, "--range") == 13


def test_the_totals_row_of_a_defined_table_is_no_item():
    def add_totals(worksheet):
        worksheet.tables["Goods"].totalsRowCount = 1

    data = sheet([*GOODS, ["Highest", "=MAX(B2:B3)"]], tables={"Goods": "A1:B4"}, change=add_totals)
    assert value(data, **ALL_OF) == 13


def test_several_defined_tables_need_a_range():
    stacked = sheet([*GOODS, [], GOODS[0], ["old", 90]], tables={"New": "A1:B3", "Old": "A5:B6"})
    message = refusal(stacked, **ALL_OF)
    assert "range='A1:B3' for 'New' or range='A5:B6' for 'Old'" in message
    assert message.endswith("range='A1:B6'")
    assert follow(stacked, ALL_OF, "--range") == 13
    assert [value(stacked, **ALL_OF, range=cells) for cells in ("A5:B6", "A1:B6")] == [90, 103]


def test_a_defined_table_of_something_else_is_not_the_items():
    rates = [["region", "rate"], ["north", 3]]
    beside = [[*GOODS[0], *rates[0]], [*GOODS[1], *rates[1]], GOODS[2]]
    assert value(sheet(beside, tables={"Goods": "A1:B3", "Rates": "C1:D2"}), **ALL_OF) == 13
    above = sheet([["name", "value"], ["tax", 3], [], HEADER, *ROWS], tables={"Rates": "A1:B2"})
    assert read(above, **MNL)[0] == CLEAN


@pytest.mark.parametrize("form", [sheet, as_csv])
@pytest.mark.parametrize(
    "below",
    [
        [[], ["Source: till data"]],
        [["Prices of 2024"], ["Checked", "yes"]],
        [[], ["Budget", 200]],
        [[], ["Source: till", " data", " of", " the", " spring"]],
    ],
)
def test_the_refusal_of_a_footnote_names_the_range(form, below):
    assert follow(form([HEADER, *ROWS, *below]), MNL, "--range") == Fraction(77, 16)


def test_the_advised_range_fits_a_table_anywhere_and_a_note_beside_it():
    rows = [["Spring"], [], *([None, *row] for row in [HEADER, *ROWS]), [], [None, "Source"]]
    assert "range='B3:E8'" in refusal(sheet(rows, merge=["B10:E10"]), **MNL)
    rows[4] += [None, "check this"]
    assert follow(sheet(rows), MNL, "--range") == Fraction(77, 16)


def test_no_range_is_advised_that_would_cut_off_a_product():
    for bad in (["Floor"], ["pot", 1, None, 1]):
        assert "range" not in refusal(sheet([HEADER, *ROWS[:2], bad, *ROWS[2:]]), **MNL)
    assert "range" not in refusal(sheet([HEADER, *ROWS, ["pot", 1, None, 1]]), **MNL)
    assert "put # in its first column" in refusal(sheet([HEADER, ["Floor"], *ROWS]), **MNL)
    assert read(sheet([HEADER, ["# Floor"], *ROWS]), **MNL)[0] == CLEAN


@pytest.mark.parametrize("form", [sheet, as_csv])
def test_a_range_leaves_out_every_side(form):
    rows = [[1, 2, 3, 4, 5, 6], *(["x", *row, "count"] for row in [HEADER, *ROWS]), [], [7, 7, 7]]
    for cells in ("B2:E7", "$b$2:$e$7", "E7:B2"):
        assert read(form(rows), **MNL, range=cells) == (CLEAN, "")
    assert "7 is filled too, and the range ends" in read(form(rows), **MNL, range="B2:E6")[1]
    assert "in the range names item" in refusal(form(rows), **MNL, range="B3:E7")


def test_a_range_does_not_hide_a_shifted_row():
    text = "item,revenue\nlamp,8\nrug,1,234"
    assert "it has 3 cells" in refusal(text, **ALL_OF, range="A1:B3")


@pytest.mark.parametrize("field", ["item", "category", "revenue", "count"])
@pytest.mark.parametrize("cell", ["#N/A", "#REF!", "=A9"])
def test_a_failed_or_uncomputed_formula_is_no_value(field, cell):
    record = {"item": "a", "category": "c", "revenue": 1, "count": 1} | {field: cell}
    rows = [list(record), list(record.values())]
    cause = "no stored result; .*recalculate.* and save it$" if cell == "=A9" else "the error of a"
    for source in [sheet(rows)] + [as_csv(rows), [record]] * (cell != "=A9"):
        with pytest.raises(px.InputError, match=f"{field}: .*{cause}"):
            px.loads(source, **ALL_OF, category={"c": 1}, observations=True)


def test_a_failed_formula_in_a_skipped_column_does_no_harm():
    assert value(sheet([[*GOODS[0], "note"], ["a", 1, "#N/A"], ["b", 2, "=A9"]]), **ALL_OF) == 3


def test_formulas_that_all_store_zero_get_a_notice():
    def saved(rows, result):
        data = edited(sheet([HEADER, *rows]), NO_RESULT, b"<v>%d</v>" % result)
        return edited(data, b' fullCalcOnLoad="1"', b"")

    rows = [["a", 1, "=10-2", 1], ["b", 1, 7, 2]]
    (notice,) = read(saved(rows, 0), **MNL)[1].splitlines()
    assert "every formula in the column revenue stores 0" in notice
    assert "recalculate" in notice
    assert read(saved(rows, 8), **MNL)[1] == ""
    assert "probability stores 0" in refusal(saved([["a", "=1", 8, 1]], 0), **MNL)


def test_styled_empty_cells_are_not_counted():
    def style_the_edge(worksheet):
        for line in range(1, 202):
            worksheet.cell(line, 16_384).font = Font(bold=True)

    rows = [GOODS[0], *([f"item {number}", 5] for number in range(200))]
    assert len(read(sheet(rows, change=style_the_edge), **ALL_OF)[0].items) == 200


def test_a_code_stored_as_a_float_is_its_digits():
    rows = [["item", "revenue", "category"], [101, 8, 1], [102, 7, 2]]
    data = edited(sheet(rows), rb"<v>([0-9]+)</v>(?=</c>)", rb"<v>\1.0</v>")
    data = edited(data, rb'(t="s"><v>[0-9]+)\.0|(<sheetData>)', rb"\1\2")
    items = read(data, **ALL_OF)[0].items
    assert [(item.name, item.parameters["category"]) for item in items] == [
        ("101", "1"),
        ("102", "2"),
    ]


def test_a_strict_workbook_is_named():
    usual = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    data = edited(sheet(GOODS), usual, b"http://purl.oclc.org/ooxml/spreadsheetml/main")
    assert "Strict Open XML" in refusal(data, **ALL_OF)


def test_a_parser_that_runs_out_of_memory_does_not_make_a_workbook_damaged(monkeypatch):
    def fail(*_, **__):
        raise ParseError("out of memory")

    data = sheet(GOODS)
    monkeypatch.setattr(openpyxl, "load_workbook", fail)
    monkeypatch.setattr(workbooks, "is_nearly_exhausted", lambda: True)
    with pytest.raises(px.TooLargeError, match="raise the cap"):
        px.loads(data, **ALL_OF)


@pytest.mark.skipif(sys.platform != "linux", reason="caps are watched on Linux")
def test_a_memory_cap_is_named_as_the_cause(tmp_path):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (150 * 2**20, 150 * 2**20))

    (path := tmp_path / "goods.xlsx").write_bytes(sheet(GOODS))
    done = spawn("prophet", path, "--model=additive", preexec_fn=cap)
    assert (done.returncode, "raise the cap" in done.stderr) == (3, True)
