"""The table of records in the manual, row by row against its certificates."""

import json
import re
from fractions import Fraction

import pytest

from prophet_exact import loads, verify
from prophet_exact.families.bundled import FAMILIES
from prophet_exact.problem.market import Market
from tests.support import ROOT

RECORDS = ROOT / "proofs" / "records"
PAGE = (ROOT / "docs" / "lower-bounds.md").read_text(encoding="utf-8")
ROWS = [
    [cell.strip(" `") for cell in line.split("|")[1:-1]]
    for line in PAGE.splitlines()
    if "](../proofs/records/" in line
]


def file_of(row):
    return re.search(r"records/(.+)\)", row[-1])[1]


def test_every_record_is_in_the_table_and_every_family_on_the_page():
    assert {path.name for path in RECORDS.iterdir()} == set(map(file_of, ROWS))
    assert [name for name in FAMILIES if f"`{name}`" not in PAGE] == []


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row[1]}-{file_of(row)}")
def test_a_row_claims_what_its_certificate_shows(row):
    setting, seller, _, bound, *_ = row
    certificate = json.loads((RECORDS / file_of(row)).read_text())
    assert verify(certificate).valid
    claims = certificate["claims"]
    results = [*claims["policies"], claims["online"]] if "policies" in claims else [claims]
    (result,) = (one for one in results if one.get("name", "online") == seller)
    assert result["order"] == ("given" if seller == "online" else "almighty")
    assert result.get("threshold_source", "paper") == "paper"
    assert 0 <= Fraction(result["ratio"]) - Fraction(bound) < Fraction(1, 10**4)

    instance = loads(certificate["instance"])
    market = Market(instance)
    facts = {
        market.model_kind.upper(),
        {"none": "unconstrained"}.get(market.constraint_kind, market.constraint_kind),
        f"k = {getattr(instance.constraint, 'k', None)}",
        f"β = {market.beta}",
        f"{len(market)} items",
        f"{instance.items[0].count} identical items",
    }
    assert set(setting.split(", ")) <= facts
