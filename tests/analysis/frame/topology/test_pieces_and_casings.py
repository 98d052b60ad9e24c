"""Members in pieces that meet nothing else, and members in casings. Forces are from statics."""

import pytest

from samples import profiles
from tests.support.frames import FIXED, PLAIN, Frame


@pytest.mark.parametrize("stating", [{"A"}, {"B"}, {"A", "B", "C"}])
@pytest.mark.parametrize(
    ("support", "moments"),
    [
        ("simple", (8, 9, 8)),
        ("cantilever", (36, 16, 4)),
        ("fixed", (6, 3, 6)),
        ("propped", (9, 81 / 16, 5)),
    ],
)
def test_support_on_any_piece_describes_the_whole(tmp_path, support, moments, stating):
    frame = Frame(rotation=20)
    for name, x in zip("ABC", (0, 2000, 4000), strict=True):
        design = {"Support": support} if name in stating else None
        frame.beam(name, (x, 0, 0), (x + 2000, 0, 0), design=design, load={"Line": 2})
    ours = frame.analysed(tmp_path, PLAIN)
    assert [ours.force(name, "MxSd") for name in "ABC"] == pytest.approx(moments, rel=0.01)


@pytest.mark.parametrize("pieces", [1, 2])
def test_a_casing_weighs_on_its_beam_and_carries_nothing(tmp_path, pieces):
    frame = Frame(rotation=20)
    concrete = {"profile": profiles.rectangle(None, 500, 300), "material": "Concreto C25"}
    for x in (0, 6000):
        frame.column(f"C{x}", x, 0, 3000, design=FIXED)
    frame.beam("B", (0, 0, 3000), (6000, 0, 3000), load={"Line": 4})
    for x in range(0, 6000, 6000 // pieces):
        ends = (x, 0, 3000), (x + 6000 // pieces, 0, 3000)
        frame.beam(f"casing{x}", *ends, load={"Line": 1}, **concrete)
    ours = frame.analysed(tmp_path, PLAIN)
    assert ours.force("B", "MxSd") == pytest.approx((4 + 1 + 0.15 * 25) * 36 / 8, rel=0.005)
