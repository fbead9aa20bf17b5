"""Every family's closed forms against the engines, across its whole range."""

from fractions import Fraction
from itertools import product

import pytest

from prophet_exact import online, policy, prophet
from prophet_exact.families.bundled import FAMILIES
from prophet_exact.families.family import WholeParameter

EVERY = pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)


def samples(parameter):
    if isinstance(parameter, WholeParameter):
        return sorted({1, 5, *parameter.cases})
    width = parameter.high - parameter.low
    inside = [parameter.low + width * Fraction(share) for share in ("1/1000", "2/7", "999/1000")]
    ends = [parameter.low] * parameter.low_included + [parameter.high] * parameter.high_included
    return inside + ends


def seller(family, instance):
    if family.against == "online":
        return online(instance)
    return policy(instance, family.against, order=family.order)


@EVERY
def test_closed_forms_equal_the_computed_values(family):
    names = [parameter.name for parameter in family.parameters]
    for values in product(*map(samples, family.parameters)):
        settings = dict(zip(names, values, strict=True))
        instance, forms = family.build(**settings), family.forms(**settings)
        assert not any(isinstance(form, float) for form in forms)
        result = seller(family, instance)
        assert (result.prophet, result.value) == (forms.prophet, forms.value), settings
        assert forms.gamma in (None, prophet(instance).gamma), settings


@EVERY
def test_the_ratio_nears_the_limit(family):
    others = {one.name: one.default for one in family.parameters if one.name != family.vanishing}
    instance = family.build(**others, **{family.vanishing: Fraction(1, 10**9)})
    assert 0 <= family.limit(**others) - seller(family, instance).ratio < Fraction(1, 10**7)
