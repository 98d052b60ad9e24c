"""A short piece that is the only load path is a member, or unchecked. Forces are by statics."""

import pytest

from samples import profiles
from tests.support.frames import FIXED, HELD, PLAIN, Frame

DEEP, SMALL = profiles.W530X85, profiles.W150X13
HALF_DEEP, HALF_SMALL = 267.5, 74
SPANS = {"SupportedAt": "both", "Lb": 0}


@pytest.mark.parametrize(("length", "out"), [(90, 90), (180, 90), (260, 130), (350, 200)])
def test_a_bracket_and_its_column_take_the_moment_of_a_runway(tmp_path, length, out):
    frame, face = Frame(rotation=23), 177
    for x in (0, 4000):
        frame.column(f"C{x}", x, 0, 3600, design=FIXED, profile=profiles.W360X79)
        frame.beam(f"K{x}", (x, face, 3000), (x, face + length, 3000), SMALL)
    ends = ((x, face + out, 3000 + HALF_SMALL + HALF_DEEP) for x in (-100, 4100))
    frame.beam("R", *ends, DEEP, design={"Lb": 0}, load={"Line": 20})
    ours = frame.analysed(tmp_path, PLAIN)
    for name in ("K0", "C0"):
        assert ours.force(name, "MxSd") == pytest.approx(40 * (face + out) / 1000, rel=0.06)


@pytest.mark.parametrize("length", [300, 550, 650])
def test_a_beam_along_its_seats_bears_at_the_middle_of_the_lap(tmp_path, length):
    frame, face, stop = Frame(rotation=23), 126.5, 220
    for y, way in ((0, 1), (6000, -1)):
        frame.column(f"C{y}", 0, y, 5000, design=FIXED)
        frame.beam(f"K{y}", *((0, y + way * (face + t), 3000) for t in (0, length)), SMALL)
    ends = ((0, y, 3000 + HALF_SMALL + HALF_DEEP) for y in (stop, 6000 - stop))
    frame.beam("R", *ends, DEEP, design={"Lb": 0}, load={"Line": 10})
    ours, reaction = frame.analysed(tmp_path, PLAIN), 10 * (3 - stop / 1000)
    assert not ours.unchecked
    arm = (stop + face + length) / 2000
    assert ours.force("K0", "MxSd") == pytest.approx(reaction * arm, rel=0.02)


@pytest.mark.parametrize(
    ("profile", "load", "status"),
    [
        (profiles.rectangular_tube(None, 100, 100, 2), 85, "fail"),
        (profiles.angle(None, 76, 76, 6.35), 85, "unchecked"),
        (profiles.angle(None, 76, 76, 6.35), 3, "skipped"),
    ],
)
def test_only_a_light_cleat_under_a_beam_is_skipped(tmp_path, profile, load, status):
    frame = Frame()
    for x in (0, 6000):
        frame.beam(f"G{x}", (x, -1000, 0), (x, 1000, 0), DEEP, design=SPANS)
        frame.column(f"S{x}", x, 0, HALF_DEEP + 60, HALF_DEEP, profile=profile)
    ends = ((x, 0, 2 * HALF_DEEP + 60) for x in (-100, 6100))
    frame.beam("R", *ends, DEEP, design={"Lb": 0}, load={"Line": load})
    assert frame.analysed(tmp_path, HELD + PLAIN)["S0"].status == status


def test_a_loaded_hanger_within_a_joint_is_unchecked(tmp_path):
    frame, angle = Frame(), profiles.angle(None, 50.8, 50.8, 3.18)
    for y, beside in ((0, 31), (4000, 3969)):
        frame.beam(f"G{y}", (0, y, 0), (6000, y, 0), DEEP, design=SPANS)
        frame.brace(f"H{y}", (3000, beside, 200), (3000, beside, -300), angle)
    frame.beam("R", (3000, -100, -501.5), (3000, 4100, -501.5), load={"Line": 70})
    ours = frame.analysed(tmp_path, PLAIN)
    assert ours.unchecked == {"H0", "H4000"}
    assert "all that joins" in ours["H0"].reasons[0].message
