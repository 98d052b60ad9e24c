import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.fields.quantities import AmbiguousNumber, parse_quantity, split_quantity
from tests.support.inputs import KIP, TF


# Factors from NIST SP 811, B.8.
@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("12,5 kN", "force", 12_500),
        ("12.5KN", "force", 12_500),
        ("−3,2\u00a0tf", "force", -3.2 * TF),
        ("500 kgf", "force", 0.5 * TF),
        ("2 kips", "force", 2 * KIP),
        ("0,2 MN", "force", 200_000),
        ("1.234,5 daN", "force", 12_345),
        ("1,234.5 N", "force", 1234.5),
        ("1 234,5 N", "force", 1234.5),
        ("1\u202f234 N", "force", 1234),
        ("1'234.5 N", "force", 1234.5),
        ("1.234.567 N", "force", 1_234_567),
        ("1,234E+03 N", "force", 1234),
        ("0.234 kN", "force", 234),
        ("1234.567 N", "force", 1234.567),
        (",5 kN", "force", 500),
        ("1,2 tf·m", "moment", 1.2 * TF * 1000),
        ("85 kN.m", "moment", 85e6),
        ("85 kNm", "moment", 85e6),
        ("85 KN-m", "moment", 85e6),
        ("8500 kN x cm", "moment", 85e6),
        ("85 N*mm", "moment", 85),
        ("1 kip-ft", "moment", 1.355818e6),
        ("1 ft·lbf", "moment", 1.355818e3),
        ("4 kN/m", "line_load", 4),
        ("1 klf", "line_load", 14.59390),
        ("2,5 kN/m²", "area_load", 0.0025),
        ("2,5 kPa", "area_load", 0.0025),
        ("250 kgf/m2", "area_load", 250 * 9.80665e-6),
        ("1 psf", "area_load", 47.88026e-6),
        ("34,5 kN/cm^2", "stress", 345),
        ("50 ksi", "stress", 344.7379),
        ("250 cm", "length", 2500),
        ('0,75"', "length", 19.05),
        ('5/8"', "length", 15.875),
        ("1.1/4”", "length", 31.75),
        ("1 1/2 pol", "length", 38.1),
        ("12 cm²", "area", 1200),
        ("90°", "angle", math.pi / 2),
        ("108 km/h", "speed", 30_000 / 1000),
    ],
)
def test_text_carries_its_unit(text, dimension, expected):
    assert parse_quantity(text, dimension, "") == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("text", ["(12,5)", "12.5-", "－１２．５"])
def test_other_spellings_of_a_negative_number(text):
    assert parse_quantity(text, "force", "N") == -12.5


def test_a_bare_number_takes_the_default_unit():
    assert parse_quantity(2, "length", "m") == parse_quantity("2,0", "length", "m") == 2000


@pytest.mark.parametrize(
    "value",
    [
        *("", "abc", "nan", "inf", "1e999", "1_000", "1.2.3", "1,2,3", "12 34", "1.23,4", "--5"),
        *(
            "-5-",
            "(-5)",
            "10-20",
            "1/2",
            '11/4"',
            "12 kN.m",
            "12 m",
            "5 %",
            "10²",
            "٣",
            "12 kN 5",
            "1,23.456",
        ),
        *(math.nan, math.inf, True, 10**400),
    ],
)
def test_what_is_not_a_force_is_refused(value):
    with pytest.raises(ValueError, match="is not a"):
        parse_quantity(value, "force", "kN")


@pytest.mark.parametrize(
    ("text", "comma", "point"), [("1.234", 1234, 1.234), ("-12,500 N", -12.5, -12_500)]
)
def test_three_digits_after_one_separator_need_the_decimal_mark(text, comma, point):
    with pytest.raises(AmbiguousNumber, match="may mean"):
        parse_quantity(text, "force", "N")
    assert parse_quantity(text, "force", "N", ",") == comma
    assert parse_quantity(text, "force", "N", ".") == point


def test_the_decimal_mark_does_not_overrule_a_clear_spelling():
    assert parse_quantity("12.5", "force", "N", ",") == 12.5


@given(
    st.decimals(-(10**9), 10**9, places=4),
    st.integers(0, 4),
    st.sampled_from([(".", ""), (".", ","), (",", ""), (",", "."), (",", " "), (",", "\u00a0")]),
)
def test_any_spelling_is_read_rightly_or_called_ambiguous(value, places, marks):
    decimal, thousands = marks
    text = f"{value:,.{places}f}".translate({ord(","): thousands, ord("."): decimal})
    expected = float(f"{value:.{places}f}")
    assert split_quantity(text, decimal)[0] == expected
    try:
        assert split_quantity(text)[0] == expected
    except AmbiguousNumber:
        assert text[-4] in ".,"


@given(st.text() | st.text("0123456789.,eE+- kNtfm'−", max_size=12))
def test_any_text_gives_a_finite_number_or_a_value_error(text):
    try:
        assert math.isfinite(parse_quantity(text, "force", "kN"))
    except ValueError as error:
        assert str(error).startswith("'")
