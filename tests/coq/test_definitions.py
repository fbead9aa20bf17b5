"""The Coq definitions compute, and give the engines' fractions."""

import re
from fractions import Fraction
from random import Random

import pytest

import prophet_exact as px
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.constraints import CONSTRAINTS
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.orders import ORDERS
from prophet_exact.symbolic.catalogue.coq.statements import corollaries, identifier
from tests.coq.translation import instance_term, number, random_document
from tests.support import build

INSTANCES_PER_SETTING = 5
PREAMBLE = """
From ProphetExact Require Import Examples Ladder TwoItems Statements.

Definition digits (value : Q) := let q := Qred value in [Qnum q; Zpos (Qden q)].

(* Each threshold is computed once, and not again for every realisation. *)
Definition remembered (tau : branch -> Q) (p : policy) : branch -> Q :=
  let values := map (fun b => Qred (tau b)) (branches p) in
  fun b => match looks_at b with Large => nth 1 values 0 | _ => nth 0 values 0 end.

Definition against {Demand} (I : instance Demand) p tau (almighty : bool) :=
  let tau := remembered tau p in
  value I p tau (if almighty then harshest I p tau else as_listed I).

Open Scope Z_scope.
"""


def computed(coqc, terms, before=""):
    """The value of each Coq term."""
    queries = [f"Eval vm_compute in digits ({term})%Q." for term in terms]
    done = coqc("\n".join([PREAMBLE, before, *queries]))
    assert done.returncode == 0, done.stderr
    pairs = re.findall(r"= \[(\d+);\s+(\d+)\]", done.stdout)
    return {term: Fraction(*map(int, pair)) for term, pair in zip(terms, pairs, strict=True)}


def overall(name, instance):
    prophet = px.prophet(instance)
    yield f"OPT {name}", prophet.value
    yield f"gamma {name}", prophet.gamma
    yield f"backward_induction {name} (items {name})", px.online(instance).value


def of_policy(name, instance, policy, picked):
    entry, result = f"policy_{identifier(policy.name)}", px.policy(instance, policy.name)
    for at, threshold in enumerate(result.thresholds):
        yield f"nth {at} (map (own_threshold {name}) (branches {entry})) 0", threshold
    if result.guarantee is not None:
        yield f"guarantee {entry} (gamma {name}) (beta {name})", result.guarantee
    yield f"against {name} {entry} (own_threshold {name}) true", result.value
    given = px.policy(instance, policy.name, order="given")
    yield f"against {name} {entry} (own_threshold {name}) false", given.value
    # A round threshold meets the tests with equality far more often than the policy's own.
    tied = px.policy(instance, policy.name, threshold=picked)
    yield f"against {name} {entry} (fun _ => {number(picked)}) true", tied.value


def drawn(model):
    """Named instances under every constraint, each with the policies that run on it."""
    random = Random(model)
    for constraint, kind in CONSTRAINTS.items():
        for count in range(INSTANCES_PER_SETTING):
            policies = [policy for policy in POLICIES.values() if policy.constraint is kind]
            yield f"{constraint}{count}", random_document(random, model, constraint), policies


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_coq_and_the_engines_agree(coqc, model):
    random, definitions, expected = Random(0), [], {}
    for name, document, policies in drawn(model):
        instance = build(document)
        definitions.append(f"Definition {name} := ({instance_term(document)})%Q.")
        definitions.append(f"Goal well_formed {name}. well_formed_instance. Qed.")
        expected.update(overall(name, instance))
        for policy in policies:
            picked = random.choice([1, 2, 2, 3, Fraction(3, 2)])
            expected.update(of_policy(name, instance, policy, picked))
    assert computed(coqc, expected, "\n".join(definitions)) == expected


def all_sell(instance):
    market = Market(instance)
    return all(market.purchase_probabilities((product,))[0] == 1 for product in market.products())


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_the_engines_grant_no_guarantee_without_a_corollary(model):
    granted = 0
    for _, document, policies in drawn(model):
        instance = build(document)
        for policy in policies:
            form = corollaries(policy).get(model)
            for order in ("given", "adaptive"):
                if px.policy(instance, policy.name, order=order).guarantee is not None:
                    granted += 1
                    assert form is not None
                    assert form != "in_fixed_orders" or ORDERS[order].is_oblivious
                    assert form != "where_all_sell" or all_sell(instance)
    assert granted


@pytest.mark.slow
def test_the_lower_bounds_are_about_the_bundled_families(coqc):
    families = {
        "two_items (1#3) (1#10) Unconstrained": px.example("two-item", kappa="1/3", delta="1/10"),
        "two_items 1 (1#10) Unconstrained": px.example("two-reward", delta="1/10"),
        "two_items 1 (1#7) (Cardinality 1)": px.example("two-reward-cardinality", delta="1/7"),
        "two_items 1 (1#7) (Knapsack 2)": px.example("two-reward-knapsack", budget=2, delta="1/7"),
    }
    for budget in (1, 2, 3, 4, 6, 7):
        ladder = px.example("knapsack-ladder", budget=budget, epsilon="1/10")
        families[f"ladder {budget} (1#10)"] = ladder
    expected = {}
    for term, instance in families.items():
        expected.update(overall(f"({term})", instance))
    assert computed(coqc, expected) == expected
