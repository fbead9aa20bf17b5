"""Data as Python programs hold it."""

import io
import subprocess
import sys
from fractions import Fraction

import flint
import numpy as np
import pandas as pd
import pytest

import prophet_exact as px

FRAME = pd.DataFrame(
    {
        "item": [7, 7],
        "probability": [0.1, 0.9],
        "revenue": [10**17 + 1, 4],
        "attraction": [1.234, 2],
    }
)
OUTCOMES = [px.Outcome("0.1", 10**17 + 1, attraction="1.234"), px.Outcome("0.9", 4, attraction=2)]
CLEAN = px.Instance(px.MNL(2), [px.Item("7", OUTCOMES)])
MNL = {"model": "mnl", "outside": 2}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "source",
    [
        FRAME,
        FRAME.set_index("item"),
        FRAME.set_index("item", drop=False),
        FRAME.set_index(["item", "revenue"]),
        FRAME.convert_dtypes(),
        FRAME.astype({"probability": "float32", "item": "category"}),
        FRAME.astype(str),
        FRAME.assign(item=[7, None], size=[None, pd.NA]),
        FRAME.assign(probability=[Fraction(1, 10), flint.fmpq(9, 10)]),
        FRAME.to_dict("records"),
    ],
    ids=lambda _: "",
)
def test_a_frame_or_records(source):
    assert px.loads(source, **MNL) == CLEAN


def test_what_pandas_leaves_in_a_frame_changes_nothing():
    header, first, second = FRAME.to_csv(index=False).splitlines()
    with_gap = pd.read_csv(io.StringIO(f"{header}\n{first}\n,,,\n{second}"), dtype=str)
    joined = pd.concat({7: FRAME.drop(columns="item")}, names=["item"])
    categorical = FRAME.astype({"probability": "float32"}).astype({"probability": "category"})
    for source in (with_gap, with_gap.to_csv(), joined, joined.swaplevel(), categorical):
        assert px.loads(source, **MNL) == CLEAN


def test_an_arrow_column_keeps_its_own_precision():
    pytest.importorskip("pyarrow")
    narrow = FRAME.astype({"probability": "float32[pyarrow]"})
    for source in (narrow, FRAME.convert_dtypes(dtype_backend="pyarrow")):
        assert px.loads(source, **MNL) == CLEAN


def test_a_frame_has_the_rules_of_python_for_floats_and_names_its_rows():
    frame = FRAME.assign(probability=[1 - 0.9, 0.9])
    with pytest.raises(px.InputError, match=r"row 1: item '7': probability: .*round=12"):
        px.loads(frame, **MNL)
    assert px.loads(frame, round=12, **MNL) == CLEAN
    for source, message in (([1], "row 1: expected a dictionary"), ([], "no rows")):
        with pytest.raises(px.InputError, match=message):
            px.loads(source, **MNL)


def test_a_record_may_hold_a_utility():
    records = [{"item": "a", "probability": 1, "revenue": 4, "utility": [(1, 0, 2)]}]
    records.append({"item": "b", "probability": 1, "revenue": 1, "utility": 0.5})
    assert px.prophet(px.loads(records, model="rum", outside=1)).value == 2


def test_an_open_file(tmp_path):
    (path := tmp_path / "a.csv").write_text(FRAME.to_csv())
    with path.open() as text, path.open("rb") as binary:
        for file in (text, binary, io.StringIO(FRAME.to_csv())):
            assert px.load(file, **MNL) == CLEAN
    with pytest.raises(px.InputError, match=r"a\.csv: cannot be read"):
        px.load(text, **MNL)


def test_no_integer_of_numpy_reaches_the_engines():
    big = np.int64(2**62)
    for half in (Fraction(1, np.int64(2)), Fraction(np.int64(1), 2), flint.fmpq(1, 2)):
        outcomes = [px.Outcome(half, big), px.Outcome(half, flint.fmpz(0))]
        items = [px.Item(np.int64(5), outcomes, count=np.int64(8))]
        result = px.prophet(px.Instance(px.Additive(), items, px.Cardinality(np.int8(8))))
        assert result.value == 2**64
        assert result.instance.names[0] == "5#1"


def test_a_series_is_a_realisation_and_a_number_is_a_name():
    wines = px.example("mnl")
    series = pd.Series(1, index=wines.names)
    assert px.assortment(wines, series) == px.assortment(wines, dict.fromkeys(wines.names, 1))
    strategy = px.policy(wines, "cardinality").strategy
    assert strategy.accepts("sparkling", 1, series[:1])
    assert not strategy.accepts("sparkling", 1, series[:2])
    with pytest.raises(px.InputError, match="'red' is named twice"):
        px.assortment(wines, pd.concat([series, series]))
    assert px.assortment(CLEAN, {7: np.int64(1)}).value == 2
    assert px.online(CLEAN, arrival=[7]).arrival == ("7",)


def test_results_as_a_frame():
    frame = px.to_dataframe(px.certify(px.example("mnl"))).set_index("seller")
    assert frame.loc["optimal online", "revenue"] == Fraction(387, 100)
    assert frame.loc["policy cardinality", "ratio (rounded down)"] == 1.18403
    assert px.loads(px.to_dataframe(CLEAN), **MNL) == CLEAN


def test_pandas_is_optional():
    script = """
import sys
sys.modules["pandas"] = None
import prophet_exact as px
result = px.prophet(px.loads([{"item": 1, "probability": 1, "revenue": 3}], model="additive"))
try:
    px.to_dataframe(result)
except px.InputError as error:
    print(result.value, error)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.startswith("3 to_dataframe needs pandas")
