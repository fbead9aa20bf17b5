"""Which column holds which field."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest

import prophet_exact as px
from tests.support import invoke

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
CUP = px.Instance(px.MNL(2), [px.Item("cup", [px.Outcome(1, 9, attraction=3)])])


def read(text, **keywords):
    return px.loads(text, **{"model": "mnl", "outside": 2} | keywords)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (
            "item,colour,probability,revenue,attraction\ncup,red,1,9,3",
            "skipped the column 'colour'",
        ),
        (
            "item,country,discount,probability,revenue,attraction\ncup,NZ,4,1,9,3",
            "'country', 'disc",
        ),
        ("item,probability,revenue,price,attraction\ncup,1,9,11,3", "skipped the column 'price'"),
        (
            "item,probability,revenue,attraction,weight\ncup,1,9,3,250",
            "skipped the column 'weight'",
        ),
        ("item,revenue,attraction\ncup,9,3", "each item is sure"),
        ("Product;Prob;Value;Weight\ncup;1;9;3", "'Value' as revenue, 'Weight' as attraction"),
        ("SKU,Name,p,Price (€),v\n77,cup,1,9,3", "'Name' as item"),
        ('"item"\t"probability"\t"revenue"\t"attraction"\n"4"\t"cup"\t1\t9\t3', "a row name"),
    ],
)
def test_ordinary_headings_are_read_with_a_notice(text, notice):
    with pytest.warns(UserWarning, match=".") as caught:
        assert read(text) == CUP
    assert notice in " ".join(str(one.message) for one in caught)


def test_names_of_rows_are_the_items_where_no_column_is():
    assert read(",probability,revenue,attraction\ncup,1,9,3") == CUP
    assert read(",item,probability,revenue,attraction\nfirst,cup,1,9,3") == CUP


@pytest.mark.parametrize(
    ("text", "keywords", "message"),
    [
        ("item,probabilty,revenue,attraction\ncup,1,9,3", {}, "did you mean 'probability'"),
        ("item,revenue,attraction,cuont\ncup,9,3,2", {}, "did you mean 'count'.*ignore="),
        ("item,revenue,attraction,item count\ncup,9,3,2", {}, "did you mean 'count'"),
        ("item,revenue,attraction,shdow\ncup,9,3,2", {"model": "gam"}, "did you mean 'shadow'"),
        ("item,revenue,attraction (log)\ncup,9,3", {}, "did you mean 'attraction'"),
        ("item,revenue,attraction,Anteil\ncup,9,3,0.4", {}, "if it holds the probability"),
        ("item,prob,price,weight\ncup,1,9,3", {"budget": 5}, "the attraction or the size"),
        ("item,price,weight\ncup,9,3\ncup,8,1", {}, "the probability or the attraction"),
        ("item,price,value,attraction\ncup,9,8,3", {}, "several columns may hold the revenue"),
        ("name,sku,revenue,attraction\ncup,1,9,3\ncup,2,9,3", {}, "columns may hold the item"),
        ("item,price,consideration\ncup,9,1", {"model": "lcf"}, "the revenue or the fare"),
        ("item,revenue,attraction\ncup,9,3\ncup,8,1", {}, "line 3.*probability is missing"),
        ("item,Margin,attraction\ncup,9,3", {}, r"revenue is missing.*column=\{'revenue'"),
        ("item,revenue,attraction,utility\ncup,9,3,0", {}, "either the column attraction or"),
        ("item,revenue,utility\ncup,9,1e9", {}, "utility: .* outside -1000 to 1000"),
        ("item,revenue,attraction\ncup,9,3", {"ignore": "cuont"}, "unknown column 'cuont'"),
        ("item,revenue,attraction\ncup,9,3", {"column": {"revenu": "item"}}, "unknown field"),
        ("item,probability,revenue,attraction\n1,1,1,234,1", {}, "it has 5 cells"),
    ],
)
def test_what_could_change_the_answer_is_asked(text, keywords, message):
    with pytest.raises(px.InputError, match=message):
        read(text, **keywords)


def test_weight_takes_the_one_meaning_that_is_left():
    for header in ("attraction,weight", "weight,size"):
        (outcome,) = read(f"item,revenue,{header}\ncup,9,3,4", budget=5).items[0].outcomes
        assert (outcome.parameters["attraction"], outcome.size) == (3, 4)


def test_columns_are_chosen_and_ignored():
    text = "Report, May\nWare,revenue,Net Margin,Pull,count\ncup,50,9,3,7"
    column = {"item": "Ware", "revenue": "net margin", "attraction": "Pull"}
    assert read(text, column=column, ignore=["count"]) == CUP
    flags = [f"--column={field}={heading}" for field, heading in column.items()]
    flags += "--ignore count --model mnl --outside 2 --json".split()
    assert '"value": "27/5"' in invoke("prophet", "-", *flags, stdin=text).stdout


def test_one_column_may_hold_two_fields():
    column = {"revenue": "price", "fare": "price"}
    instance = px.loads("item,price,consideration\ncup,9,1/2", model="lcf", column=column)
    assert px.prophet(instance).value == Fraction(9, 2)


@pytest.mark.parametrize("utility", ["0", "0.8", "-2.5", "1/3", "40", "-700"])
@pytest.mark.parametrize("digits", [None, 4, 40])
def test_a_logit_utility_is_the_logarithm_of_the_attraction(utility, digits):
    with pytest.warns(UserWarning, match=rf"exp\(utility\), rounded to {digits or 15} "):
        instance = read(f"item,probability,revenue,utility\ncup,1,9,{utility}", round=digits)
    with mpmath.workdps(90):
        expected = mpmath.nstr(
            mpmath.exp(mpmath.mpf(Fraction(utility).numerator) / Fraction(utility).denominator),
            digits or 15,
        )
    assert instance.items[0].outcomes[0].parameters["attraction"] == Fraction(Decimal(expected))


def test_the_hint_for_a_utility_column_names_the_logit_models():
    with pytest.raises(px.InputError, match=r"mnl or gam or rum$"):
        px.loads("item,probability,revenue,utility\ncup,1,9,0")
