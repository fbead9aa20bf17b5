from fractions import Fraction

import sympy
from hypothesis import given
from hypothesis import strategies as st

from prophet_exact.policies.crossings import Crossing, separated, zeros

small = st.integers(-4, 4)


@given(st.lists(st.tuples(small, small, small), max_size=4), st.sets(st.integers(0, 3)))
def test_every_zero_is_found_once_and_enclosed(parabolas, joints):
    def values(x):
        return [a * x * x + b * x + c for a, b, c in parabolas]

    width, x = Fraction(1, 10**25), sympy.Symbol("x")
    found = separated(zeros(values, map(Fraction, joints)), width)
    roots = (root for one in values(x) for root in sympy.solve(one, x) if root.is_positive)
    expected = sorted({sympy.Integer(0), *map(sympy.Integer, joints), *roots})
    for (lower, upper), root in zip(found, expected, strict=True):
        assert lower <= root <= upper <= lower * (1 + width)
        assert (lower == upper) == root.is_rational


def test_crossings_that_nearly_meet_are_parted():
    near = [Crossing(Fraction(0), 1, 2 + Fraction(step, 10**60)) for step in (1, 0)]
    (low, first), (second, high) = separated(near, Fraction(1))
    assert low**2 < 2 < first**2 < second**2 < near[0].square < high**2
