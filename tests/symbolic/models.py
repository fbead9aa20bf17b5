"""Short ways to write a user's model, and to read its verdicts."""

from fractions import Fraction

from prophet_exact import ChoiceModel, Parameter, conditions
from prophet_exact.problem.conditions import CONDITIONS

PATIENT = {"query_seconds": 120}
# No seeded point has this value, so only the run on symbols can tell that it matters.
NEEDLE = Fraction(123, 4567)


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


def crowded_if(is_special, **attributes):
    """MNL, but for a special product, which sells more often in company."""

    def formula(one, offered, rest):
        if is_special(one):
            return Fraction(len(offered), 100)
        return one.q / (2 + sum(other.q for other in offered))

    return model(formula, **attributes)


def on_two(subject):
    return conditions(subject, items=2, **PATIENT)


def statuses(result):
    """One letter for each condition, in the order of CONDITIONS."""
    assert tuple(result.conditions) == CONDITIONS
    return "".join(one.status[0] for one in result.conditions.values())


def reasons(result):
    return " ".join(one.reason or "" for one in result.conditions.values())
