"""Workbooks."""

import datetime
import io
import zipfile
from fractions import Fraction

import openpyxl
import pytest

import prophet_exact as px
from tests.reading.tables_support import edited
from tests.support import invoke

HEADER = ["item", "probability", "revenue", "attraction"]
ROWS = [HEADER, [101, 0.25, 1.234, 1], [None, "3/4", 1200, 2]]
OUTCOMES = [px.Outcome("1/4", "1.234", attraction=1), px.Outcome("3/4", 1200, attraction=2)]
CLEAN = px.Instance(px.MNL(2), [px.Item("101", OUTCOMES)])


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "Hidden" else "visible"
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def read(data, **keywords):
    return px.loads(data, model="mnl", outside=2, **keywords)


def test_the_one_visible_table_is_found_under_its_title(tmp_path):
    moved = [["Spring range"], [], *([None, *row] for row in ROWS)]
    (path := tmp_path / "a.xlsx").write_bytes(workbook(Notes=[["hi"]], Hidden=ROWS, Data=moved))
    assert px.load(path, model="mnl", outside=2, decimal="comma") == CLEAN
    assert invoke("prophet", path, "--model=mnl", "--outside=2").exit_code == 0


def test_several_tables_need_a_name():
    data = workbook(May=ROWS, June=[HEADER, ["pot", 1, 1, 1]])
    with pytest.raises(
        px.InputError, match="'May', 'June' each hold a table; pick one with sheet="
    ):
        read(data)
    assert (read(data, sheet="may"), read(data, sheet="June").names) == (CLEAN, ("pot",))
    with pytest.raises(px.InputError, match="unknown sheet 'Juno'"):
        read(data, sheet="Juno")


def test_a_formula_counts_by_its_stored_result_and_never_without_one():
    data = workbook(Data=[[*HEADER, "count"], ["cup", 1, 5, 1, "=1+2"]])
    empty = (
        b"<v />"
        if b"<v />" in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")
        else b"<v></v>"
    )
    assert read(edited(data, empty, b"<v>3</v>")).items[0].count == 3
    for unset in (data, edited(data, empty, b"<v>0</v>")):
        with pytest.raises(
            px.InputError, match=r"sheet 'Data': row 2: item 'cup': count: .*formula"
        ):
            read(unset)


def test_a_wrong_recorded_size_cuts_off_no_row():
    assert read(edited(workbook(Data=ROWS), b'ref="A1:D3"', b'ref="A1:D2"')) == CLEAN


def test_a_computed_number_is_read_as_written_with_a_notice():
    data = edited(workbook(Data=[HEADER, ["cup", 1, 777, 1]]), b">777<", b">0.30000000000000004<")
    with pytest.warns(UserWarning, match="row 2: 0.30000000000000004 looks like the noise"):
        read(data)
    assert read(data, round=12).items[0].outcomes[0].revenue == Fraction("0.3")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (lambda: workbook(Data=[HEADER, ["a", datetime.date(2024, 1, 3), 1, 1]]), "row 2.*a date"),
        (lambda: workbook(Data=[HEADER, ["a", True, 1, 1]]), "truth value"),
        (lambda: workbook(Data=[HEADER, ["a", 1, "#N/A", 1]]), "'#N/A' is the error of a"),
        (lambda: workbook(Data=[["hi"]]), "sheet 'Data': no row names item"),
        (lambda: workbook(Data=[["hi"]], Hidden=ROWS), "no visible sheet"),
        (lambda: workbook(Data=ROWS)[:900], "damaged"),
        (lambda: edited(workbook(Data=ROWS), b"</sheetData>", b"<"), "damaged"),
        (lambda: edited(workbook(Data=ROWS), b"</sheetData>", b" " * 2**27), "unpacks to more"),
    ],
)
def test_a_bad_workbook_is_refused(data, message):
    with pytest.raises(px.InputError, match=message):
        read(data())
