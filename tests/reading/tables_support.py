"""Building workbooks, and reading a table as a user does: in Python and by the command."""

import ast
import io
import json
import re
import shlex
import warnings
import zipfile
from fractions import Fraction

import openpyxl
import pytest
from openpyxl.worksheet.table import Table

import prophet_exact as px
from tests.support import invoke

ONE_OF = {"model": "additive", "cardinality": 1}
ALL_OF = {"model": "additive"}
MNL = {"model": "mnl", "outside": 1}


def sheet(rows, merge=(), hide=(), tables=None, change=None):
    """The bytes of a workbook with one sheet. `tables` maps names to ranges."""
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merge:
        book.active.merge_cells(cells)
    for line in hide:
        book.active.row_dimensions[line].hidden = True
    for name, cells in (tables or {}).items():
        book.active.add_table(Table(displayName=name, ref=cells))
    if change is not None:
        change(book.active)
    book.save(saved)
    return saved.getvalue()


def edited(data, old, new):
    """The workbook with a pattern replaced in its XML, for what openpyxl never writes."""
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(saved, "w") as target:
        assert any(re.search(old, source.read(name)) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, re.sub(old, new, source.read(name)), zipfile.ZIP_DEFLATED)
    return saved.getvalue()


def as_csv(rows):
    return "\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in rows)


def read(source, **keywords):
    """The instance, and its notices as one text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        instance = px.loads(source, **keywords)
    return instance, "\n".join(str(warning.message) for warning in caught)


def value(source, **keywords):
    return px.prophet(read(source, **keywords)[0]).value


def refusal(source, **keywords):
    with pytest.raises(px.InputError) as caught:
        px.loads(source, **keywords)
    return str(caught.value)


def follow(source, keywords, flag):
    """The prophet's value after doing what the refusal or the notice says about this flag.

    The advice is cut out of the message, in Python and on the command line, and both must agree.
    """
    try:
        message = read(source, **keywords)[1]
    except px.InputError as error:
        message = str(error)
    keyword = flag.removeprefix("--").replace("-", "_")
    advised = re.search(rf"\b{keyword}=(True|[0-9]+|'[^']*'|\{{[^}}]*\}})", message)
    assert advised, message
    assert "--" not in message
    in_python = value(source, **keywords | {keyword: ast.literal_eval(advised[1])})

    flags = [
        f"--{name.replace('_', '-')}" + f"={given}" * (given is not True)
        for name, given in keywords.items()
    ]
    message = invoke("prophet", "-", *flags, stdin=source).stderr
    argument = "" if advised[1] == "True" else r" (?:[\w:./=]|'[^']*')+"
    advised = re.search(flag + argument, message)
    assert advised, message
    done = invoke("prophet", "-", "--json", *flags, *shlex.split(advised[0]), stdin=source)
    assert Fraction(json.loads(done.stdout)["value"]) == in_python
    return in_python
