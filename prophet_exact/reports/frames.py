"""Results as pandas DataFrames. pandas is optional, and loads here alone."""

from typing import Any

from prophet_exact.problem.errors import InputError
from prophet_exact.reports.export import exact_and_rounded


def to_dataframe(result: object) -> Any:
    """What `to_csv` takes, as a DataFrame with the same columns.

    An exact column holds Fractions. The one beside it holds floats of six digits, for plotting.
    """
    try:
        import pandas
    except ImportError:
        raise InputError("to_dataframe needs pandas: pip install pandas") from None
    columns = {}
    for name, cells, is_rounded in exact_and_rounded(result):
        if is_rounded:
            columns[name] = pandas.Series([float(cell or "nan") for cell in cells], dtype=float)
        else:
            columns[name] = pandas.Series(cells, dtype=object)
    return pandas.DataFrame(columns)
