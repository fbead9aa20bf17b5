"""JSON and TOML, the flags that override them, and --normalize."""

import copy
import json
from fractions import Fraction

import pytest

from prophet_exact import (
    GAM,
    MNL,
    Cardinality,
    InputError,
    Instance,
    Item,
    Knapsack,
    Outcome,
    Unconstrained,
    example,
    load,
    loads,
)
from prophet_exact.problem.option_names import naming_flags
from prophet_exact.reading.documents import instance_to_document
from tests.support import invoke

JSON = """{
  "model": {"kind": "mnl", "outside": 2},
  "constraint": {"kind": "knapsack", "budget": 6},
  "items": [
    {"name": "café", "count": 2, "outcomes": [
      {"probability": "1/4", "revenue": 12.5, "attraction": 0.1, "size": 2},
      {"probability": "75%", "revenue": 4, "attraction": "3/2", "size": 3}
    ]}
  ]
}
"""
TOML = """# It's 1/2 [of a "comment
model = {kind = "mnl", outside = 2}
constraint = {kind = "knapsack", budget = 6}
[[items]]
name = "café"
count = 2
outcomes = [
  {probability = "1/4", revenue = 12.5, attraction = 0.1, size = 2},
  {probability = "75%", revenue = 4, attraction = "3/2", size = 3},
]
"""
OUTCOMES = [
    Outcome(Fraction(1, 4), Fraction(25, 2), attraction=Fraction(1, 10), size=2),
    Outcome(Fraction(3, 4), 4, attraction=Fraction(3, 2), size=3),
]
CLEAN = Instance(MNL(2), [Item("café", OUTCOMES, count=2)], Knapsack(6))
both = pytest.mark.parametrize("text", [JSON, TOML], ids=["json", "toml"])


def weighted(*probabilities):
    outcomes = [{"probability": one, "revenue": 6, "attraction": 1} for one in probabilities]
    return {"model": {"kind": "mnl", "outside": 1}, "items": [{"name": "a", "outcomes": outcomes}]}


@both
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"]
)
def test_encodings_and_line_ends_change_nothing(text, line_end, encoding):
    assert loads(text.replace("\n", line_end).encode(encoding)) == CLEAN


@both
def test_a_western_code_page_is_read_with_a_notice_and_others_need_the_flag(text):
    with pytest.warns(UserWarning, match="Windows-1252, so line 5 has 'café'.*encoding="):
        assert loads(text.encode("cp1252")) == CLEAN
    russian = text.replace("café", "чайник").encode("cp1251")
    with pytest.raises(InputError, match=r"line 5: .*encoding="):
        loads(russian)
    assert loads(russian, encoding="cp1251").items[0].name == "чайник"
    with pytest.raises(InputError, match="line 5: a byte is not UTF-8"):
        loads(text.encode().replace(b"caf", b"\xe9caf"))
    with pytest.raises(InputError, match="line 5: the text is not valid utf-8"):
        loads(russian, encoding="utf-8")


@both
@pytest.mark.parametrize("name", ["instance", "instance.txt", "-"])
def test_the_format_is_told_from_the_text_when_no_ending_names_it(text, name, tmp_path):
    (tmp_path / name).write_bytes(text.encode())
    path = name if name == "-" else tmp_path / name
    answer = invoke("prophet", path, "--json", "--cardinality", 2, stdin=text.encode("utf-16"))
    assert answer.exit_code == 0
    # 1/16 * 25/22 + 3/8 * 145/72 + 9/16 * 12/5, from the three pairs of outcomes.
    assert json.loads(answer.stdout)["value"] == "22981/10560"


@both
def test_fractions_and_percentages_need_no_quotes(text):
    bare = text.replace('"1/4"', "1/4").replace('"75%"', "75%").replace('"3/2"', "3 / 2")
    assert loads(bare) == CLEAN
    assert loads(bare.replace("café", '1/2 \\" 5% [[')).items[0].name == '1/2 " 5% [['


@pytest.mark.parametrize("quotes", ['"""', "'''"])
def test_a_long_toml_string_is_left_as_written(quotes):
    name = f"{quotes[0]} 1/2 # [{quotes[:2]} 5%"
    text = TOML.replace('"café"', quotes + name + quotes).replace('"1/4"', "1/4")
    assert loads(text).items[0].name == name


@both
def test_integers_past_pythons_conversion_limit_are_read(text):
    instance = loads(text.replace("12.5", "1" + "0" * 5000).replace("0.1", "0." + "0" * 5000 + "1"))
    outcome = instance.items[0].outcomes[0]
    assert outcome.revenue == 10**5000
    assert outcome.parameters["attraction"] == Fraction(1, 10**5001)
    assert loads(json.dumps(instance_to_document(instance))) == instance


@both
@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("12.5", "-1", "item 'café': outcome 1: revenue: -1 is negative"),
        ("12.5", "true", "outcome 1: revenue: true is a truth value"),
        ("12.5", "1e999999999", "outcome 1: revenue: .* more than 100,000 digits"),
        ("12.5", "1/0", "outcome 1: revenue: '1/0' divides by zero"),
        ("12.5", '"print(1)"', r"outcome 1: revenue: 'print\(1\)' is not a number"),
        ("12.5", "12,5", "line [68]: not valid"),
        (
            "revenue",
            "revenu",
            "item 'café': outcome 1: unknown key 'revenu'; did you mean 'revenue'",
        ),
        ("size", "revenue", "line [68]: .*uplicate"),
        ("size", "shadow", "unknown key 'shadow'; it belongs in an item, under gam"),
        ("outside", "outsde", "model: unknown key 'outsde'; did you mean 'outside'"),
        ("constraint", "constraints", "did you mean 'constraint'"),
        ("mnl", "nml", "model: unknown kind 'nml'"),
        ('"1/4"', '"1/5"', "item 'café': probability: .* sum to 19/20, not 1"),
        ('"café"', "true", "item 1: name: expected some text"),
    ],
)
def test_bad_input_exits_2_and_names_the_file_the_place_and_the_cause(
    text, old, new, message, tmp_path
):
    path = tmp_path / "bad"
    path.write_bytes(text.replace(old, new, 1).encode())
    with pytest.raises(InputError, match=message) as caught, naming_flags():
        load(path)
    assert str(caught.value).startswith(f"{path}: ")
    answer = invoke("certify", path)
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert answer.stderr == f"prophet-exact: {caught.value}\n"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (JSON.replace("12.5", "NaN"), "not a finite number"),
        (TOML.replace("12.5", "inf"), "not a finite number"),
        (TOML.replace("12.5", "2024-01-03"), "is a date"),
        (TOML.replace("count = 2", "count = 2\ncount = 3"), "line 7: .*'count = 3': duplicate key"),
        (JSON.replace('"size": 3}', '"size": 3},'), "no comma before a closing bracket"),
        (JSON.replace('"items"', "'items'"), "line 4: .*straight double quotes"),
        (f"// note\n{JSON}", "JSON has no comments"),
        (JSON[:-10], "cut short"),
        (JSON.replace(', "size": 3', ""), "outcome 2: size is missing"),
        (JSON.replace("café", r"\ud800"), r"item '\\ud800': name: .*surrogate"),
        ('{"format": 2, "later": 1}', "upgrade prophet-exact"),
        ('{"format": 1, "instance": {}, "claims": {}}', "certificate.*prophet-exact verify"),
        ('{"value": "1", "gamma": "1"}', "a result that --json printed"),
        ("[1, 2]", "expected an object"),
        (" \n", "it is empty"),
        (b"PK\x03\x04\x14\x00", "save the sheet as CSV"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save the sheet as CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        ("model:\n  kind: mnl\n", "expected JSON, TOML, or a table"),
        (3, "expected text, bytes, a dictionary"),
    ],
    ids=lambda value: ascii(value)[-24:],
)
def test_what_is_no_instance_is_told_apart(source, message):
    with pytest.raises(InputError, match=message):
        loads(source)


def test_a_shadow_above_an_attraction_is_refused():
    document = weighted("1/2", "1/2")
    document["items"][0]["shadow"] = 2
    with pytest.raises(InputError, match=r"item 'a': outcome 1: shadow: .* above"):
        loads(document, model="gam")


def test_a_path_that_is_no_file_is_refused(tmp_path):
    for path in (tmp_path / "absent.json", tmp_path, "a\0b"):
        with pytest.raises(InputError, match="cannot be read"):
            load(path)


@both
def test_a_number_or_control_character_may_be_a_name(text):
    assert loads(text.replace('"café"', "1001")).items[0].name == "1001"
    red = text.replace("café", r"\u001b[31m")
    assert loads(red).items[0].name == "\x1b[31m"
    assert r"item '\x1b[31m'" in invoke("prophet", "-", stdin=red.replace("12.5", "-1")).stderr


def test_keywords_override_the_file():
    assert loads(JSON, outside="1/2").model == MNL("1/2")
    assert loads(JSON, model="GAM").model == loads(JSON, model=GAM).model == GAM(2)
    assert loads(JSON, model=MNL(5)).model == MNL(5)
    assert loads(JSON, outside=0).model == MNL(0)
    assert loads(JSON, cardinality=1).constraint == Cardinality(1)
    assert loads(JSON, budget="7/2").constraint == Knapsack("7/2")
    assert loads(JSON, constraint=Unconstrained()).constraint == Unconstrained()


def test_another_model_drops_what_it_does_not_read_and_says_so():
    document = instance_to_document(example("gam"))
    with pytest.warns(UserWarning, match="ignored shadow, which MNL does not read"):
        instance = loads(document, model="mnl")
    assert (instance.model, instance.items[0].parameters) == (MNL(1), {})


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"cardinality": 1, "budget": 2}, "give only one"),
        ({"cardinality": 0}, "k: 0 is not a whole number of at least 1"),
        ({"outside": -1}, "outside: -1 is negative"),
        ({"model": "lcf", "outside": 1}, "LCF has no outside option"),
        ({"model": MNL(1), "outside": 1}, "pass its class"),
        ({"model": "mml"}, "did you mean 'mnl'"),
        ({"model": dict}, "expected one of"),
        ({"constraint": "none"}, "expected a Constraint object"),
        ({"encoding": "base64"}, "unknown encoding"),
        ({"decimal": "dot"}, "point, comma"),
        ({"normalize": "no"}, "True or False"),
    ],
)
def test_bad_keywords_are_refused(keywords, message):
    with pytest.raises(InputError, match=message):
        loads(JSON, **keywords)


def test_rounded_thirds_are_refused_until_normalize_rescales_them_aloud():
    text = json.dumps(weighted(0.333, 0.333, 0.333))
    refused = invoke("prophet", "-", "--json", stdin=text)
    assert refused.exit_code == 2
    assert "999/1000" in refused.stderr
    assert "--normalize" in refused.stderr
    answer = invoke("prophet", "-", "--json", "--normalize", stdin=text)
    assert json.loads(answer.stdout)["value"] == "3"
    assert "rescaled the probabilities of item 'a' (they summed to 999/1000)" in answer.stderr
    assert invoke("prophet", "-", "--normalize", stdin=JSON).stderr == ""


def test_normalize_takes_weights_and_utility_pieces_and_leaves_the_dictionary_alone():
    piece = {"probability": 2, "low": 0, "high": 1}
    outcomes = [{"probability": n, "revenue": 1, "utility": [piece, piece]} for n in (3, 0, 9)]
    document = {"model": {"kind": "rum", "outside": 0}, "items": [{"outcomes": outcomes}]}
    before = copy.deepcopy(document)
    with pytest.warns(UserWarning, match="outcome 1, utility .*summed to 12") as caught:
        read = loads(document, normalize=True).items[0].outcomes
    assert [outcome.probability for outcome in read] == [Fraction(1, 4), 0, Fraction(3, 4)]
    assert read[0].parameters["utility"] == ((Fraction(1, 2), 0, 1),) * 2
    assert document == before
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("probabilities", "cause"),
    [((0, 0), "every probability is 0"), ((-1, 2), "negative"), ((-1, -1), "negative")],
)
def test_normalize_rescues_neither_negative_nor_all_zero_probabilities(probabilities, cause):
    with pytest.raises(InputError, match=f"item 'a': .*probability: .*{cause}"):
        loads(weighted(*probabilities), normalize=True)
