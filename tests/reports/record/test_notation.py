import pytest

from ifccheck.base.messages import speaking
from ifccheck.reports.record.notation import significant


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (1.1, "1.1"),
        (0.635, "0.635"),
        (12.345, "12.35"),
        (-3.44849, "−3.448"),
        (999.96, "1000"),
        (20_000, "20000"),
        (163_728.4, "163728"),
        (12_345_678, "1.235×10⁷"),
        (0.00002, "2×10⁻⁵"),
        (float("inf"), "∞"),
        (float("nan"), "–"),
    ],
)
def test_numbers_have_four_significant_digits(value, text):
    assert significant(value) == text


def test_portuguese_has_decimal_commas():
    with speaking("pt"):
        assert significant(12.345) == "12,35"
        assert significant(1.5e9) == "1,5×10⁹"
