"""A slack or buckled member carries nothing, and takes no more verdicts with it than it must."""

import pytest

from samples import profiles
from tests.support.frames import FIXED, FLOOR, HELD, JOIST, PLAIN, ROD, Frame

ANGLE = profiles.angle(None, 50.8, 50.8, 4.76)
THIN_TUBE = profiles.circular_tube(None, 33.4, 3)


def braced(profile, names=("pulled", "pushed"), design=None):
    """A portal of 4 by 3 m under 20 kN of wind. By statics a lone diagonal takes 25 kN."""
    frame = Frame()
    wind = {"Action": "wind", "Point": -20, "PointAt": 3}
    frame.column("A", 0, 0, 3000, design={"Facing": 90}, load=wind)
    frame.column("B", 0, 4000, 3000)
    frame.beam("beam", (0, 0, 3000), (0, 4000, 3000), load={"Line": 5})
    for name in names:
        low, high = (0, 4000) if name == "pulled" else (4000, 0)
        frame.brace(name, (0, low, 0), (0, high, 3000), profile, design=design)
    return frame


def test_a_brace_that_buckles_fails_and_its_partner_takes_its_force(tmp_path):
    ours = braced(THIN_TUBE).analysed(tmp_path, PLAIN)
    assert ours["pushed"].status == "fail"
    assert ours.said("pushed", "TensionOnly = true")
    assert ours.force("pulled", "NtSd") == pytest.approx(25, rel=0.01)
    assert ours.force("beam", "NcSd") == pytest.approx(20, rel=0.01)
    assert {ours[name].status for name in ("A", "B", "pulled")} == {"pass"}


def test_crossed_slender_angles_work_in_tension(tmp_path):
    ours = braced(ANGLE).analysed(tmp_path, PLAIN)
    assert ours.force("pulled", "NtSd") == pytest.approx(25, rel=0.01)
    assert ours["pushed"].status == "pass"
    assert ours.said("pushed", "tension only")


@pytest.mark.parametrize(
    "options", [{"names": ["pushed"]}, {"design": {"TensionOnly": False}}], ids=["lone", "stated"]
)
def test_a_slender_angle_that_must_take_compression_fails_alone(tmp_path, options):
    ours = braced(ANGLE, **options).analysed(tmp_path, PLAIN)
    assert ours["pushed"].status == "fail"
    assert ours["A"].status == ours["B"].status == "pass"


@pytest.mark.parametrize(
    ("design", "load"), [(None, 370), (None, 420), ({"TensionOnly": True}, 370)]
)
@pytest.mark.parametrize(("sides", "Ly"), [([4000], 8000), ([4000, -4000], 4000)])
def test_stays_brace_a_column_only_from_both_sides(tmp_path, design, load, sides, Ly):
    frame, held = Frame(), {"SupportedAt": "end"}
    frame.column(
        "B", 0, 0, 8000, profile=profiles.W200X46, roll=90, design=held, load={"Axial": load}
    )
    frame.beam("bracket", (0, 0, 6000), (0, -500, 6000), profiles.W150X13, load={"Line": 30})
    for y in sides:
        frame.column(f"A{y}", 0, y, 8000, design=held, load={"Axial": 10})
        frame.brace(f"stay{y}", (0, y, 0), (0, 0, 4000), ANGLE, design=design)
    ours = frame.analysed(tmp_path, PLAIN)
    assert ours.workings["B"].loading.inferred["Ly"] == pytest.approx(Ly, rel=0.01)


def test_a_slack_rod_under_a_canopy_leaves_the_far_columns_their_verdicts(tmp_path):
    frame = Frame().bay(design=FIXED)
    tip, design = (-2000, 0, 2000), {"Joints": "pinned"}
    frame.beam("canopy", (0, 0, 2000), tip, JOIST, design=design, load={"Line": 5})
    frame.brace("prop", (0, 0, 500), tip, ROD)
    frame.beam("stay", (0, 5000, 2000), tip, JOIST, design=design)
    ours = frame.analysed(tmp_path, HELD + FLOOR + "elevation = 3.6\n" + PLAIN)
    assert {"prop", "canopy", "C00"} <= ours.unchecked
    assert ours["C10"].status == ours["C11"].status == "pass"
