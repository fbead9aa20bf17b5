"""The tables of records in the manual, row by row against its certificates."""

import json
import re
from fractions import Fraction

import pytest

from prophet_exact import loads, verify
from prophet_exact.families.bundled import FAMILIES
from prophet_exact.problem.constraints import constraint_kind
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import model_kind
from tests.support import ROOT

RECORDS = ROOT / "proofs" / "records"
PAGE = (ROOT / "docs" / "lower-bounds.md").read_text(encoding="utf-8")


def table_rows():
    """Each row that links a record, by the names of its table's columns."""
    for table in re.findall(r"(?m)(?:^\|.*\n)+", PAGE):
        names, _, *rows = (
            [cell.strip(" `") for cell in line.split("|")[1:-1]] for line in table.splitlines()
        )
        for cells in rows:
            if link := re.search(r"records/(.+)\)", cells[-1]):
                row = dict(zip(names, cells, strict=True))
                yield {"seller": "online", "order": "given", **row, "file": link[1]}


ROWS = list(table_rows())


def result_of(row):
    claims = json.loads((RECORDS / row["file"]).read_text())["claims"]
    results = [*claims["policies"], claims["online"]] if "policies" in claims else [claims]
    (result,) = (one for one in results if one.get("name", "online") == row["seller"])
    return result


def test_every_record_is_in_a_table_and_every_family_on_the_page():
    assert {path.name for path in RECORDS.iterdir()} == {row["file"] for row in ROWS}
    assert [name for name in FAMILIES if f"`{name}`" not in PAGE] == []


def test_the_first_row_for_a_size_is_the_best_and_nears_its_limit():
    for items in range(2, 11):
        best, *others = (row for row in ROWS if row["setting"] == f"MNL, knapsack, {items} items")
        ratio = Fraction(result_of(best)["ratio"])
        assert all(Fraction(result_of(row)["ratio"]) < ratio for row in others)
        assert 0 < Fraction(best["limit of the family"]) - ratio < Fraction(1, 10**4)


@pytest.mark.slow
@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['seller']}-{row['file']}")
def test_a_row_claims_what_its_certificate_shows(row):
    certificate, result = json.loads((RECORDS / row["file"]).read_text()), result_of(row)
    assert verify(certificate).valid
    assert result["order"] == row["order"]
    assert result.get("threshold_source", "paper") == "paper"
    excess = Fraction(result["ratio"]) - Fraction(row["certified: at least"])
    assert 0 <= excess < Fraction(1, 10**4)

    instance = loads(certificate["instance"])
    market, constraint = Market(instance), constraint_kind(instance.constraint)
    facts = {
        model_kind(instance.model).upper(),
        {"none": "unconstrained"}.get(constraint, constraint),
        f"k = {getattr(instance.constraint, 'k', None)}",
        f"β = {market.beta}",
        f"{len(market)} items",
        f"{instance.items[0].count} identical items",
    }
    assert set(row["setting"].split(", ")) <= facts
