import datetime
import random
import sys
from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy
import pytest
import sympy

from prophet_exact import InputError
from prophet_exact.problem.numbers import MAX_DIGITS, as_exact, exact_sum, exact_text, read_number


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("0.1", "1/10"),
        ("1.050", "21/20"),
        ("1e-3", "1/1000"),
        ("+2.5E+2", "250"),
        (" 2 / 6 ", "1/3"),
        ("25%", "1/4"),
        ("-12.5 %", "-1/8"),
        ("−.5", "-1/2"),
        ("5.", "5"),
        ("18446744073709551617", "18446744073709551617"),
        (0.1, "1/10"),
        (Decimal("1.10"), "11/10"),
        (sympy.Rational(2, 3), "2/3"),
        (gmpy2.mpq(2, 3), "2/3"),
        (numpy.int64(7), "7"),
        (numpy.float32(0.1), "1/10"),
    ],
)
def test_numbers_are_read_exactly(given, expected):
    number = read_number(given)
    assert exact_text(number) == expected
    assert (type(number), type(number.numerator), type(number.denominator)) == (Fraction, int, int)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ("print(1)", "not a number"),
        ("2**3", "not a number"),
        ("", "not a number"),
        ("1_000", "not a number"),
        ("1/2/3/4", "not a number"),
        ("1/0", "divides by zero"),
        ("1/0.0", "divides by zero"),
        ("1e999999999", "100,000 digits"),
        ("1e-999999999", "100,000 digits"),
        ("1e100000", "100,000 digits"),
        ("1e99999/1e-99999", "100,000 digits"),
        ("NaN", "not a finite number"),
        (float("inf"), "not a finite number"),
        (Decimal("NaN"), "not a finite number"),
        (True, "truth value"),
        ("FALSE", "truth value"),
        (None, "found nothing"),
        (1 / 3, "probably rounded"),
        ("0,5", "has a comma"),
        ("=1/3", "never evaluated"),
        (datetime.date(2024, 1, 3), "is a date"),
    ],
)
def test_what_is_no_exact_number_is_refused_with_the_cause(given, cause):
    with pytest.raises(InputError, match=cause):
        read_number(given)


def test_the_longest_number_goes_in_and_out_without_a_change_to_pythons_limit():
    limit = sys.get_int_max_str_digits()
    number = read_number("9" * MAX_DIGITS + "/7")
    assert number == Fraction(10**MAX_DIGITS - 1, 7)
    assert read_number(exact_text(number)) == number
    assert sys.get_int_max_str_digits() == limit


def test_a_sum_is_exact_until_its_denominator_is_enormous():
    terms = [Fraction(1, 6), Fraction(1, 6), Fraction(0), Fraction(1, 4)]
    assert exact_sum(terms) == Fraction(7, 12)
    with pytest.raises(InputError, match="common denominator"):
        exact_sum(Fraction(1, 10**50_000 + step) for step in range(10))


def test_fuzzed_text_is_refused_or_agrees_with_fraction():
    generator, accepted = random.Random(1), 0
    for _ in range(20_000):
        text = "".join(generator.choices("00112359..//eE+-% ,_x٣\0", k=generator.randint(1, 6)))
        try:
            number = read_number(text)
        except InputError:
            if not set(text) & set("_٣"):  # Fraction takes these too.
                with pytest.raises((ValueError, ZeroDivisionError)):
                    Fraction(text)
            continue
        top, _, bottom = text.strip().removesuffix("%").partition("/")
        assert number == Fraction(top) / Fraction(bottom or 1) / (100 if "%" in text else 1), text
        accepted += 1
    assert accepted > 2_000


@pytest.mark.parametrize("inexact", [0.5, numpy.float32(0.5), gmpy2.mpfr(1), Decimal("0.5")])
def test_as_exact_refuses_a_float(inexact):
    with pytest.raises(TypeError, match="expected an exact number, found the"):
        as_exact(inexact)


def test_as_exact_makes_a_fraction_of_an_int():
    assert as_exact(1) / 3 == Fraction(1, 3)
