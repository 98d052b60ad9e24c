"""A member on one flange braces that flange, and the section twists about it."""

import pytest

from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from samples import profiles
from tests.support.formulas import assert_traced, step
from tests.support.frames import HELD, PLAIN, ROD, Frame, Outcome

W310, GIRT = profiles.W310X38, profiles.channel(None, 152.4, 48.8, 5.08, 8.7)
STAY = profiles.angle(None, 50, 50, 5)
PINNED = {"SupportedAt": "end", "Base": "pinned"}
OUTSIDE = 155 + 76.2
# N. The least eigenvalues of the 8 m column, held at mid-height on the girt's axis (by the Ritz
# method of tests/nbr8800/limit_states/test_constrained_axis.py); and Euler's over 4 m.
ABOUT_THE_GIRT, BETWEEN_GIRTS = 373.2e3, 897e3


def wall(offset=OUTSIDE, axial=340, design=None, pieces=False):
    """Columns P0 to P3 of 8 m along X, with webs along Y; a row of girts; a braced bay."""
    frame = Frame()
    for i in range(4):
        if pieces and i == 2:
            sets = {"NBR8800_Forces": {"NcSd": axial}}
            for name, z in (("P2", 0), ("upper", 4000)):
                ends = (8000, 0, z), (8000, 0, z + 4000)
                own = {"NBR8800_Design": {"SupportedAt": "end"}} if z else {}
                frame.member(name, W310, *ends, ifc_class="IfcColumn", sets=sets | own)
            continue
        own = {**PINNED, **(design or {})} if i == 2 else PINNED
        load = {"Axial": axial if i == 2 else 10}
        frame.column(f"P{i}", 4000 * i, 0, 8000, profile=W310, design=own, load=load)
    for i in range(3):
        ends = ((4000 * j, offset, 4000) for j in (i, i + 1))
        frame.beam(f"G{i}", *ends, GIRT, roll=90, cutback=(5, 5))
    frame.brace("D", (0, 0, 0), (4000, 0, 4000), cutback=(250, 250))
    return frame


def buckling_load(ours, name="P2"):
    (check,) = (one for one in ours.workings[name].checks if one.id == "compression")
    assert_traced(check)
    return step(check, "Ne")


@pytest.mark.parametrize("side", [1, -1])
def test_a_column_twists_about_its_girts(tmp_path, side):
    ours = wall(side * OUTSIDE).analysed(tmp_path, PLAIN)
    assert (ours.span("P2").Ly, ours.span("P2").Lz) == pytest.approx((4000, 8000), abs=15)
    assert buckling_load(ours) == pytest.approx(ABOUT_THE_GIRT, rel=0.02)
    assert ours["P2"].status == "fail"
    assert ours.said("P2", "231 mm off its axis")
    assert ours.said("P2", "not a clause of NBR 8800")


def test_a_girt_set_in_beside_one_flange_holds_that_flange(tmp_path):
    ours = wall(155 - 76.2).analysed(tmp_path, PLAIN)
    assert ours.span("P2").Lz == 8000
    assert ABOUT_THE_GIRT < buckling_load(ours) < 0.8 * BETWEEN_GIRTS


def test_a_member_in_the_middle_of_the_web_holds_all(tmp_path):
    ours = wall(0).analysed(tmp_path, PLAIN)
    assert buckling_load(ours) == pytest.approx(BETWEEN_GIRTS, rel=0.02)


@pytest.mark.parametrize("reach", [400, 700])
@pytest.mark.parametrize("to", [-145, -100])
def test_a_fly_brace_holds_the_other_flange(tmp_path, reach, to):
    frame = wall()
    frame.brace("stay", (8000 + reach, OUTSIDE, 4000), (8020, to, 4000), STAY)
    ours = frame.analysed(tmp_path, PLAIN)
    assert buckling_load(ours) == pytest.approx(BETWEEN_GIRTS, rel=0.02)


@pytest.mark.parametrize(("sides", "Ne"), [((1,), ABOUT_THE_GIRT), ((1, -1), BETWEEN_GIRTS)])
def test_ties_hold_the_other_flange_only_in_pairs(tmp_path, sides, Ne):
    frame = wall()
    for side in sides:
        frame.brace("tie", (8000 + side * 900, OUTSIDE, 4000), (8000 + side * 20, -145, 4000), ROD)
    assert buckling_load(frame.analysed(tmp_path, PLAIN)) == pytest.approx(Ne, rel=0.02)


def test_the_users_torsional_length_wins(tmp_path):
    ours = wall(design={"Lz": 4}).analysed(tmp_path, PLAIN)
    assert buckling_load(ours) == pytest.approx(BETWEEN_GIRTS, rel=0.02)


def test_a_corner_column_twists_between_its_two_rows_of_girts(tmp_path):
    frame = wall()
    ends = ((12_000 + 82.5 + 76.2, y, 4000) for y in (0, -4000))
    frame.beam("gable", *ends, GIRT, {"SupportedAt": "end"}, roll=90)
    ours = frame.analysed(tmp_path, PLAIN)
    span, inferred = ours.span("P3"), ours.workings["P3"].loading.inferred
    assert (span.Lx, span.Ly, span.Lz) == pytest.approx((4000, 4000, 8000), abs=15)
    assert (abs(inferred["xa"]), abs(inferred["ya"])) == pytest.approx((158.7, 231.2), abs=1)


@pytest.mark.parametrize("analyse", [True, False])
def test_a_column_in_pieces_twists_about_the_girt_at_its_splice(tmp_path, analyse):
    path = wall(pieces=True).save(tmp_path / "frame.ifc")
    ours = Outcome(check_model(make_options(path, analyse=analyse))[1])
    for name in ("P2", "upper"):
        assert buckling_load(ours, name) == pytest.approx(ABOUT_THE_GIRT, rel=0.02)


def test_a_suggested_section_passes_with_the_girts_on_its_own_flange(tmp_path):
    ours = wall().analysed(tmp_path, PLAIN)
    name = ours["P2"].suggestion.name
    section = wall(design={"Profile": name}).analysed(tmp_path, PLAIN).workings["P2"].design.section
    frame = Frame()
    profile = profiles.i_shape(name, section.d, section.b, section.tw, section.tf, section.r)
    frame.column("P2", 0, 0, 8000, profile=profile, design=PINNED, load={"Axial": 340})
    offset = section.d / 2 + 76.2
    frame.beam("G", (0, offset, 4000), (4000, offset, 4000), GIRT, {"SupportedAt": "end"}, roll=90)
    resized = frame.analysed(tmp_path, PLAIN)["P2"]
    assert resized.utilization == pytest.approx(ours["P2"].suggestion.utilization, rel=0.02)


def strut(stays):
    """A beam of 8 m with an axial load, and a purlin over its middle that runs to a support."""
    frame = Frame()
    frame.beam("B", (0, 0, 0), (8000, 0, 0), W310, {"SupportedAt": "both"}, {"Axial": 100})
    frame.beam("purlin", (4000, -100, OUTSIDE), (4000, 5000, OUTSIDE), GIRT, {"SupportedAt": "end"})
    if stays:
        frame.brace("stay", (4000, 500, OUTSIDE), (4000, 20, -140), STAY)
    return frame


@pytest.mark.parametrize(("stays", "Ne"), [(False, ABOUT_THE_GIRT), (True, BETWEEN_GIRTS)])
def test_a_compressed_beam_twists_about_its_purlins(tmp_path, stays, Ne):
    ours = strut(stays).analysed(tmp_path, HELD + PLAIN)
    assert buckling_load(ours, "B") == pytest.approx(Ne, rel=0.02)


@pytest.mark.parametrize(
    ("wind", "design", "Lb"),
    [
        (7, {"Facing": 90}, 1500),
        (-7, {"Facing": 90}, 6000),
        (-7, {"Facing": 90, "LbBottom": 3}, 3000),
        (7, {}, 6000),
    ],
)
def test_a_columns_lb_braces_its_outer_flange_only(tmp_path, wind, design, Lb):
    frame = Frame()
    design, load = {**PINNED, "Lb": 1.5, **design}, {"Action": "wind", "Line": wind}
    frame.column("P", 0, 0, 6000, profile=W310, design=design, load=load)
    demands = frame.analysed(tmp_path, PLAIN).workings["P"].demands
    assert max(demand.Lb for demand in demands if demand.MxSd) == Lb
