"""A constraint as an object, and bundled constraints of which the search has never heard."""

import json
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

import pytest

import prophet_exact as px
from prophet_exact import checker
from prophet_exact.analysis.sellers import read_seller
from prophet_exact.problem.constraints import CONSTRAINTS, Capacities, Capacity
from prophet_exact.problem.constraints.base import ConstraintDeclaration, declares
from prophet_exact.problem.market import Market
from prophet_exact.problem.parameters import Count, Parameter
from prophet_exact.searching.exact_space import ExactSpace
from prophet_exact.searching.setting import read_setting
from prophet_exact.searching.starts import space_of

QUICK = {"model": "additive", "items": 3, "workers": 1}


class Names(Parameter):
    def read(self, value):
        if not isinstance(value, list | tuple):
            raise px.InputError("expected a list of names")
        return tuple(value)

    def write(self, value):
        return list(value)


@declares(
    ConstraintDeclaration(
        keys=(Parameter("budget"), Count("k")),
        needs_sizes=True,
        capacities=lambda rule: Capacities(
            [Capacity("budget", rule.budget, sized=True), Capacity("items", rule.k)]
        ),
    )
)
@dataclass(frozen=True)
class BudgetAndCount(px.Constraint):
    budget: Fraction
    k: int

    def __post_init__(self):
        object.__setattr__(self, "budget", Fraction(self.budget))
        object.__setattr__(self, "k", int(self.k))

    def allows(self, offered):
        return len(offered) <= self.k and sum(product.size for product in offered) <= self.budget


class CheckedBudgetAndCount(checker.Constraint):
    keys = ("budget", "k")

    def __init__(self, settings):
        self.budget, self.k = settings["budget"].positive_number(), settings["k"].positive_integer()

    def read_usage(self, item, outcome):
        return outcome["size"].number()

    def allows(self, usages):
        return len(usages) <= self.k and sum(usages) <= self.budget


@declares(
    ConstraintDeclaration(
        item_keys=(Names("clubs"),),
        capacities=lambda rule: Capacities(
            [Capacity("chess", 1), Capacity("choir", 1)], names_for=lambda product: product.clubs
        ),
    )
)
@dataclass(frozen=True)
class OnePerClub(px.Constraint):
    def allows(self, offered):
        members = Counter(club for product in offered for club in product.clubs)
        return max(members.values(), default=0) <= 1


class CheckedOnePerClub(checker.Constraint):
    item_keys = {"clubs": checker.Node.texts}  # noqa: RUF012

    def read_usage(self, item, outcome):
        return tuple(item["clubs"].texts())

    def allows(self, usages):
        clubs = [club for usage in usages for club in usage]
        return len(clubs) == len(set(clubs))


def _check_pair(rule, product):
    if len(product.pair) != 2:
        raise px.InputError("pair: expected two names")


@declares(ConstraintDeclaration(item_keys=(Names("pair"),), check_item=_check_pair))
@dataclass(frozen=True)
class Matching(px.Constraint):
    """It declares no capacities."""

    def allows(self, offered):
        ends = [end for product in offered for end in product.pair]
        return len(ends) == len(set(ends))


class CheckedMatching(CheckedOnePerClub):
    item_keys = {"pair": checker.Node.texts}  # noqa: RUF012

    def read_usage(self, item, outcome):
        return tuple(item["pair"].texts())


@pytest.fixture
def _registered(monkeypatch):
    for kind, constraint, checked in (
        ("budget-and-count", BudgetAndCount, CheckedBudgetAndCount),
        ("one-per-club", OnePerClub, CheckedOnePerClub),
        ("matching", Matching, CheckedMatching),
    ):
        monkeypatch.setitem(CONSTRAINTS, kind, constraint)
        monkeypatch.setitem(checker.CONSTRAINTS, kind, checked)


def space_under(constraint, **options):
    return space_of(read_setting("mnl", constraint, read_seller("online", None), 3, **options))


@pytest.mark.parametrize(
    ("constraint", "arguments"),
    [
        (px.Cardinality(1), {"cardinality": 1}),
        (px.Categories({"wine": 2, "beer": 1}), {"category": {"wine": 2, "beer": 1}}),
        (px.Unconstrained(), {"constraint": "none"}),
    ],
)
def test_an_object_is_the_same_search_as_its_arguments(constraint, arguments, tmp_path):
    common = {**QUICK, "evaluations": 160}
    by_object = px.search(constraint=constraint, **common, output=tmp_path / "object.json")
    assert by_object == px.search(**arguments, **common, output=tmp_path / "named.json")
    states = [(tmp_path / f"{name}.search.json").read_text() for name in ("object", "named")]
    assert states[0] == states[1]


@pytest.mark.parametrize("against", ["online", "knapsack"])
def test_a_knapsack_object_keeps_its_budget_and_only_scales_the_sizes(against, tmp_path):
    common = {**QUICK, "against": against, "beta": "2/3", "evaluations": 480}
    saved = {"output": tmp_path / "hard.json", "resume": True}
    found = px.search(constraint=px.Knapsack("7/2"), **common, **saved)
    assert found.instance.constraint == px.Knapsack("7/2")
    assert Market(found.instance).beta <= Fraction(2, 3)
    assert found.ratio == px.search(**common).ratio > 1
    assert px.search(constraint=px.Knapsack("7/2"), **common, **saved).ratio == found.ratio
    for other in (px.Knapsack(4), "knapsack"):
        with pytest.raises(px.InputError, match="it was saved with constraint_keys"):
            px.search(constraint=other, **common, **saved)


@pytest.mark.slow
@pytest.mark.usefixtures("_registered")
@pytest.mark.parametrize("constraint", [BudgetAndCount(5, 2), OnePerClub(), "matching"])
def test_a_new_bundled_constraint_is_searched_certified_and_resumed(constraint, tmp_path):
    arguments = {**QUICK, "constraint": constraint, "output": tmp_path / "hard.json"}
    found = px.search(**arguments, evaluations=120)
    assert found.ratio > Fraction(5, 4)
    certificate = json.loads((tmp_path / "hard.certificate.json").read_text())
    assert px.verify(certificate).valid
    assert Fraction(certificate["claims"]["ratio"]) == found.ratio
    assert px.online(px.load(tmp_path / "hard.json")).ratio == found.ratio
    # With the first start marked as done, the result can only come from the state.
    state = tmp_path / "hard.search.json"
    state.write_text(json.dumps(json.loads(state.read_text()) | {"starts": 1, "evaluations": 120}))
    assert px.search(**arguments, evaluations=120, resume=True) == found


@pytest.mark.usefixtures("_registered")
def test_the_keys_of_an_item_follow_from_the_declaration():
    clubs = [keys["clubs"] for keys in space_under(OnePerClub()).constraint.item_keys]
    assert clubs == [[], ["chess"], ["choir"], ["chess", "choir"]]
    pairs = ["".join(keys["pair"]) for keys in space_under(Matching()).constraint.item_keys]
    assert pairs == ["12", "13", "14", "23", "24", "34"]


@pytest.mark.usefixtures("_registered")
def test_floats_score_only_where_each_item_draws_on_at_most_one_capacity():
    for constraint in (BudgetAndCount(5, 2), OnePerClub(), Matching()):
        assert isinstance(space_under(constraint), ExactSpace)
    for constraint in (px.Knapsack(5), px.Categories({"a": 1, "b": 2}), px.Unconstrained()):
        assert not isinstance(space_under(constraint), ExactSpace)


@pytest.mark.usefixtures("_registered")
def test_a_cap_on_the_sizes_holds_beside_a_second_capacity():
    found = px.search(constraint=BudgetAndCount(6, 2), beta="1/3", **QUICK, evaluations=30)
    assert max(outcome.size for item in found.instance.items for outcome in item.outcomes) <= 2


@pytest.mark.usefixtures("_registered")
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"constraint": px.Cardinality(2), "cardinality": 1}, "holds its own limits"),
        ({"constraint": px.Cardinality(2), "beta": 1}, "that has one budget"),
        ({"constraint": px.Cardinality(2), "against": "split"}, "use one of: online, cardinality"),
        ({"constraint": "budget-and-count"}, r"BudgetAndCount\(budget=..., k=...\)"),
        ({"constraint": BudgetAndCount(5, 2), "against": "knapsack"}, "use one of: online$"),
        ({"constraint": Matching(), "against": "knapsack"}, "does not fit the constraint"),
        ({"constraint": BudgetAndCount(5, 2), "benchmark": "ex-ante"}, "ex-ante"),
    ],
)
def test_what_does_not_go_with_the_constraint_is_refused(arguments, message):
    with pytest.raises(px.InputError, match=message):
        px.search(**arguments, **QUICK, evaluations=5)


def test_a_key_for_which_no_value_is_found_is_refused():
    declaration = ConstraintDeclaration(item_keys=(Parameter("weight", low=100),))
    heavy = declares(declaration)(type("Heavy", (Matching,), {}))
    with pytest.raises(px.InputError, match="finds no weight that Heavy accepts"):
        px.search(constraint=heavy(), **QUICK, evaluations=5)
