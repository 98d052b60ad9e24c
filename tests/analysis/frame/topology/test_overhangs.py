"""Eaves, canopies and continued chords are cantilevers. Moments are from statics."""

import math

import pytest

from samples import profiles
from tests.support.frames import FIXED, HELD, JOIST, PLAIN, TUBE, Frame

BOX = profiles.rectangular_tube(None, 120, 60, 4)
ROOF = "[[analysis.floor]]\ndead = 1\n"


def lean_to(slope, profile, split, eaves=-1000, cut=0, **options):
    """Two rafters, 3 m apart, that span 4 m in plan over posts, and overhang."""
    frame = Frame(rotation=31)
    for x in (0, 3000):
        at = {y: (x, y, 3000 + slope * y) for y in (eaves, 0, 4000)}
        for y in (0, 4000):
            top = at[y][2] + (100 if cut else -70)
            frame.column(f"C{x}-{y}", x, y, top, profile=BOX, design=FIXED)
        root = 0 if eaves < 0 else 4000
        if split:
            frame.beam(f"R{x}", at[0], at[4000], profile, cutback=(cut, cut), **options)
            frame.beam(f"E{x}", at[root], at[eaves], profile, cutback=(cut, 0), **options)
        else:
            frame.beam(f"R{x}", at[4000 - root], at[eaves], profile, **options)
    return frame


@pytest.mark.parametrize("eaves", [-1000, 5000])
@pytest.mark.parametrize("slope", [0.1, 0.3, 0.9])
@pytest.mark.parametrize(
    ("profile", "ifc_class"), [(BOX, "IfcBeam"), (TUBE, "IfcBeam"), (JOIST, "IfcMember")]
)
def test_an_overhang_in_one_piece_or_two_is_the_same(tmp_path, profile, ifc_class, slope, eaves):
    whole, split = (
        lean_to(slope, profile, split, eaves, ifc_class=ifc_class).analysed(
            tmp_path, HELD + ROOF + PLAIN
        )
        for split in (False, True)
    )
    assert not split.unchecked
    # 1.5 kN/m in plan.
    assert split.force("E0", "MxSd") == pytest.approx(1.5 / 2, rel=0.02)
    sagging = (1.5 * 2 - 0.75 / 4) ** 2 / (2 * 1.5)
    assert whole.force("R0", "MxSd") == pytest.approx(sagging, rel=0.02)
    assert split.force("R0", "MxSd") == pytest.approx(sagging, rel=0.02)


def test_an_overhang_with_the_column_between_bends_the_column(tmp_path):
    ours = lean_to(0.3, BOX, split=True, cut=65).analysed(tmp_path, HELD + ROOF + PLAIN)
    assert ours.force("E0", "MxSd") == pytest.approx(0.75, rel=0.01)
    assert ours.force("C0-0", "MxSd") == pytest.approx(0.75, rel=0.05)


@pytest.mark.parametrize("purlin", [False, True])
def test_a_sloping_canopy_is_a_cantilever(tmp_path, purlin):
    frame, lift = Frame(), 134 * math.hypot(1, 0.25)
    for x in (0, 3000):
        frame.column(f"C{x}", x, 0, 4000, design=FIXED)
        frame.beam(f"E{x}", (x, 0, 3000), (x, 2000, 3500), BOX, cutback=(130, 0))
    if purlin:
        ends = (0, 2000, 3500 + lift), (3000, 2000, 3500 + lift)
        frame.beam("P", *ends, profiles.W150X13, load={"Line": 1})
    ours = frame.analysed(tmp_path, "[analysis]\nself_weight_only = true\n" + PLAIN * purlin)
    assert not ours.unchecked
    if purlin:
        assert ours.force("E0", "MxSd") == pytest.approx(1.5 * 2, rel=0.02)


def test_a_brace_that_misses_its_joint_is_no_cantilever(tmp_path):
    frame = Frame().bay(design=FIXED)
    frame.brace("X", (0, 0, 0), (4000, 0, 1800), BOX)
    assert "floating" in frame.analysed(tmp_path, ROOF).codes("X")
