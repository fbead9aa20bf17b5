"""Additive rewards and category limits, in Python, files, tables and flags."""

import json
import pickle
import unicodedata
from fractions import Fraction

import pytest

import prophet_exact as px
from tests.support import invoke

TABLE = """\
item,category,probability,revenue,count
red,wine,1/2,6,2
red,,1/2,0,
pils,10,1,2,
"""
TOML = """\
model = { kind = "additive" }
constraint = { kind = "categories", limits = { wine = 1, 10 = 2 } }

[[items]]
name = "red"
count = 2
category = "wine"
outcomes = [{ probability = "1/2", revenue = 6 }, { probability = "1/2", revenue = 0 }]

[[items]]
name = "pils"
category = 10
outcomes = [{ probability = 1, revenue = 2 }]
"""
LIMITS = {"wine": 1, "10": 2}
SURE = [px.Outcome(1, 2)]
SHOP = px.Instance(
    px.Additive(),
    [
        px.Item("red", [px.Outcome("1/2", 6), px.Outcome("1/2", 0)], count=2, category="wine"),
        px.Item("pils", SURE, category=10),
    ],
    px.Categories({"wine": 1, 10: "2"}),
)


def test_every_form_gives_the_same_instance():
    assert px.loads(TOML) == px.loads(TABLE, model="additive", category=LIMITS) == SHOP
    assert px.loads(px.to_json(SHOP)) == pickle.loads(pickle.dumps(SHOP)) == SHOP
    written = json.loads(px.to_json(SHOP))
    assert (written["format"], written["model"]) == (1, {"kind": "additive"})
    assert written["constraint"] == {"kind": "categories", "limits": LIMITS}
    assert hash(SHOP.constraint) == hash(px.Categories({"10": 2, "wine": 1}))
    result = px.prophet(SHOP)
    assert (result.value, result.gamma) == (Fraction(13, 2), 0)


def test_a_result_can_be_pickled_after_its_strategy_was_used():
    for result in (px.online(SHOP), px.policy(SHOP, "categories")):
        assert result.strategy.accepts("red#1", 0)
        assert not pickle.loads(pickle.dumps(result)).strategy.accepts("red#1", 1)


def test_a_category_is_kept_under_another_constraint():
    lifted = px.loads(TOML, cardinality=1)
    assert px.loads(px.to_json(lifted), category=LIMITS) == SHOP
    assert px.prophet(lifted).value == 5


def run(*flags):
    return invoke("prophet", "-", "--model", "additive", "--json", *flags, stdin=TABLE)


def test_the_flag_is_repeated():
    printed = run("--category", "wine=2", "--category", " 10 = 1", "--category", "a=b=3")
    assert json.loads(printed.stdout)["value"] == "8"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (
            "--category wine=1",
            "item 'pils': the constraint has no limit for it: unknown category '10'",
        ),
        ("--category wine", "--category 'wine': expected NAME=K"),
        ("--category wine=0", "limits: 'wine': 0 is not a whole number of at least 1"),
        ("--category wine=1 --category wine=2", "'wine' is given twice"),
        ("--category wine=1 --cardinality 2", "an instance has one constraint"),
        ("--outside 1", "Additive has no outside option"),
    ],
)
def test_bad_flags(flags, message):
    refused = run(*flags.split())
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert message in refused.stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('category = "wine"', "", "item 'red': category is missing"),
        ('category = "wine"', 'category = "wein"', "item 'red': .* did you mean 'wine'"),
        ('category = "wine"', "category = true", "item 'red': category: expected some text"),
        ("revenue = 2 }", 'revenue = 2, category = "wine" }', "outcome 1: .* belongs in an item"),
        ("revenue = 2 }", "revenue = 2, attraction = 1 }", "belongs in an outcome, under mnl"),
        ("{ wine = 1, 10 = 2 }", "{}", "limits: expected a limit for each category"),
        ("{ wine = 1, 10 = 2 }", "[1, 2]", "limits: expected a limit for each category"),
        ("wine = 1,", "wine = 1.5,", "'wine': 3/2 is not a whole number"),
        ("wine = 1,", '"" = 1,', "the name of a category: expected some text"),
    ],
)
def test_bad_files(old, new, message):
    with pytest.raises(px.InputError, match=message):
        px.loads(TOML.replace(old, new))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (TABLE.replace("red,,", "red,10,"), "line 3: item 'red': category: .* 'wine', not '10'"),
        (TABLE.replace("pils,10", "pils,"), "item 'pils': category is missing"),
        ("item,probability,revenue\na,1,2", "the column category is missing"),
    ],
)
def test_bad_tables(table, message):
    with pytest.raises(px.InputError, match=message):
        px.loads(table, model="additive", category=LIMITS)


def test_a_category_is_text_however_it_is_spelt():
    decomposed = unicodedata.normalize("NFD", "rosé\N{NO-BREAK SPACE}wine")
    table = f"item;category;probability;revenue\na;{decomposed};1;1.234\nb;0,5;1;2.5"
    instance = px.loads(table, model="additive", category={"rosé wine": 1, "0,5": 1})
    assert px.prophet(instance).value == Fraction("3.734")


def own_model(level):
    """MNL in which the parameter `category`, of the model, item or outcome, is the attraction."""

    def share(self, product, offered, unoffered):
        def attraction(one):
            return (self if level == "model" else one).category

        return attraction(product) / (1 + sum(map(attraction, offered)))

    members = {f"{level}_parameters": [px.Parameter("category")], "purchase_probability": share}
    return type("Own", (px.ChoiceModel,), members)


@pytest.mark.parametrize("level", ["model", "item", "outcome"])
def test_a_users_parameter_called_category_keeps_working(level):
    given = {
        name: {"category": 3} if name == level else {} for name in ("model", "item", "outcome")
    }
    outcome = {"probability": 1, "revenue": 8, **given["outcome"]}
    document = {"model": given["model"], "items": [{"outcomes": [outcome], **given["item"]}]}
    model = own_model(level)
    instances = [
        px.loads(json.dumps(document), model=model),
        px.Instance(
            model(**given["model"]), [px.Item("a", [px.Outcome(**outcome)], **given["item"])]
        ),
    ]
    if level != "model":
        instances.append(px.loads("item,probability,revenue,category\na,1,8,3", model=model))
    assert [px.prophet(one).value for one in instances] == [6] * len(instances)


def test_such_a_parameter_can_also_name_the_category_unless_it_varies():
    table = "item,probability,revenue,category\na,1,8,3\nb,1,8,3\nc,1,8,1"
    limits = {"3": 1, "1": 1}
    assert px.prophet(px.loads(table, model=own_model("item"), category=limits)).value == Fraction(
        32, 5
    )
    with pytest.raises(px.InputError, match="Own has one for each outcome; rename"):
        px.loads(table, model=own_model("outcome"), category=limits)
