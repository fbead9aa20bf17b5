"""Short ways to write a user's model, and to read its verdicts."""

from prophet_exact import ChoiceModel, Parameter, conditions
from prophet_exact.problem.conditions import CONDITIONS

PATIENT = {"query_seconds": 120}


def model(formula, **attributes):
    """A user's model with one parameter, q, between 0 and 1."""
    body = {"outcome_parameters": [Parameter("q", high=1)], **attributes}
    body["purchase_probability"] = lambda self, *given: formula(*given)
    return type("Mine", (ChoiceModel,), body)


def logit(weight, **attributes):
    """MNL with the attraction `weight(product)`, which meets every condition."""
    return model(
        lambda one, offered, rest: weight(one) / (1 + sum(map(weight, offered))), **attributes
    )


def on_two(subject):
    return conditions(subject, items=2, **PATIENT)


def statuses(result):
    """One letter for each condition, in the order of CONDITIONS."""
    assert tuple(result.conditions) == CONDITIONS
    return "".join(one.status[0] for one in result.conditions.values())


def reasons(result):
    return " ".join(one.reason or "" for one in result.conditions.values())
