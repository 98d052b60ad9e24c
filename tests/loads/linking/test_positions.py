"""Small structures, each for one way in which bars and members differ. Forces are from statics."""

import math
import random

import pytest

from ifccheck.cli import main
from samples import profiles
from tests.loads.linking.twins import (
    COLUMN,
    GIRDER,
    JOIST,
    Linked,
    Twins,
    building,
    moved,
    simple_span,
)

BRACED = {"Lb": "0 m"}


def portal(twins=None, y=0, right=3000, tag="", **beam):
    """Columns of 3 m and `right`, 6 m apart. The beam's ends are both at 3 m."""
    twins = twins or Twins()
    twins.both(f"L{tag}", (0, y, 0), (0, y, 3000), COLUMN)
    twins.both(f"R{tag}", (6000, y, 3000 - right), (6000, y, 3000), COLUMN)
    beam = {"cutback": (140, 140), "drop": 201.5, **beam}
    twins.both(f"V{tag}", (0, y, 3000), (6000, y, 3000), **beam)
    return twins


def lopsided(**beam):
    return portal(right=4500, **beam)


def cb_of(found, name):
    """The Cb that the greatest moment was checked with, and that its resistance is shown with."""
    workings = found.workings(name)
    Cb = max(workings.demands, key=lambda demand: demand.MxSd).Cb or 1.0
    assert found[name].resistances["MxRd"] == found.check(name, "bending_x").resistance
    return Cb


@pytest.mark.parametrize(("at", "stations"), [((), 2), ((), 4), ((0.3, 0.7), 2), ((0.1, 0.4), 3)])
def test_the_span_moment_and_cb_are_those_of_the_whole_beam(tmp_path, at, stations):
    twins = lopsided(at=at, stations=stations, forces=simple_span(6, 6))
    found = twins.checked(tmp_path, rotation=71, origin=(5e5, -3e4, 9e3))
    assert found["V"].status == "pass"
    assert found.force("V", "MxSd") == pytest.approx(6 * 6**2 / 8)
    assert cb_of(found, "V") == pytest.approx(12.5 / 11, abs=0.002)  # a uniform load


def test_a_bar_that_is_drawn_backwards_or_upside_down_keeps_the_diagram(tmp_path):
    twins, forces = lopsided(at=(0.4,), forces=simple_span(6, 6)), simple_span(6, 6)
    first, second = twins.bars[-2:]
    first.angle, first.forces = 180, lambda s: tuple(-force for force in forces(s))
    second.start, second.end = second.end, second.start
    second.forces = forces
    found = twins.checked(tmp_path)
    assert cb_of(found, "V") == pytest.approx(12.5 / 11, abs=0.002)
    assert not found.results.linking.differences


def test_each_unbraced_length_has_its_own_cb(tmp_path):
    found = lopsided(forces=simple_span(20, 6), design={"Lb": "2 m"}).checked(tmp_path)
    # The middle third: 35/36 of the greatest moment at its quarter points.
    assert cb_of(found, "V") == pytest.approx(12.5 / (6.5 + 6 * 35 / 36), abs=0.002)


def test_end_moments_in_reverse_curvature(tmp_path):
    found = lopsided(forces=lambda s: (0, -20, 20 * s - 60)).checked(tmp_path)
    assert cb_of(found, "V") == pytest.approx(12.5 / 5.5, abs=0.002)
    braced = lopsided(forces=lambda s: (0, -20, 20 * s - 60), design=BRACED).checked(tmp_path)
    assert braced.said("V", "Give LbBottom")


@pytest.mark.parametrize("fascia", [False, True])
def test_a_cantilever_gains_nothing_from_its_diagram(tmp_path, fascia):
    twins = lopsided()
    twins.both("B", (0, 0, 3000), (0, 4000, 3000), forces=lambda s: (0, -10, 10 * s - 40))
    if fascia:
        twins.both("F", (-1000, 4000, 3000), (1000, 4000, 3000), JOIST)
    assert cb_of(twins.checked(tmp_path), "B") == 1


@pytest.mark.parametrize("load", [0, 4])
def test_an_overhang_in_one_piece_with_its_span_gains_nothing(tmp_path, load):
    twins = Twins()
    twins.both("P", (0, 0, 0), (0, 0, 3000), COLUMN)

    def canopy(s):
        out = min(s, 10 - s)
        return 0, (10 + load * out) * (1 if s <= 5 else -1), -10 * out - load * out**2 / 2

    ends = (-5000, 0, 3000), (5000, 0, 3000)
    twins.both("V", *ends, at=(0.5,), forces=canopy, design={"Lb": "5 m"})
    twins.bars[-1].forces = lambda s: canopy(5 + s + 1e-9)
    assert cb_of(twins.checked(tmp_path), "V") == 1


def test_a_post_on_a_cantilevers_tip_does_not_hold_it(tmp_path):
    twins = lopsided()
    twins.both("B", (0, 0, 3000), (0, 4000, 3000), forces=lambda s: (0, -10, 10 * s - 30))
    twins.both("M", (0, 4000, 3000), (0, 4000, 4200), JOIST)
    assert cb_of(twins.checked(tmp_path), "B") == 1


@pytest.mark.parametrize(("q", "status"), [(0.1, "pass"), (1, "unchecked")])
def test_an_angle_may_bend_under_its_weight_and_not_under_a_load(tmp_path, q, status):
    twins, forces = lopsided(), simple_span(q, math.hypot(6, 3))
    angle, ends = profiles.angle(None, 76.2, 76.2, 6.35), ((0, 0, 0), (6000, 0, 3000))
    twins.both("D", *ends, angle, forces=lambda s: (30, *forces(s)[1:]))
    assert twins.checked(tmp_path)["D"].status == status


def test_a_longer_span_does_not_hide_in_the_joints(tmp_path):
    twins = lopsided()
    twins["V"].end = (6300, 0, 3000)
    twins.pieces[1] = moved(twins["R"], (300, 0, 0))
    found = twins.checked(tmp_path)
    assert (found["V"].status, found.differing("length")) == ("unchecked", {"V"})
    assert found.said("V", "6.30 m long")
    assert found.said("L", "may be out of date")


def test_a_beam_whose_prop_is_gone_has_no_verdict(tmp_path):
    twins = lopsided(at=(0.4,))
    prop = twins.bar((2400, 0, 0), (2400, 0, 3000), COLUMN)
    found = twins.checked(tmp_path)
    assert (found["V"].status, found.differing("no_member")) == ("unchecked", {prop})
    assert found["L"].status == "pass"


def test_a_model_of_beams_alone_has_not_lost_its_columns(tmp_path):
    twins = building(random.Random(4), (0, 5000, 11_000), (0, 7000, 11_000), (0, 3000))
    twins.pieces = [piece for piece in twins.pieces if piece.name[0] in "VT"]
    assert twins.checked(tmp_path).results.summary["unchecked"] == 0


def test_a_moved_member_does_not_turn_a_model_that_is_in_place(tmp_path):
    twins = portal(portal(), y=5000, tag=2)
    twins.both("T", (0, 0, 3000), (0, 5000, 3000))
    twins.pieces[-1] = moved(twins["T"], (6000, 0, 0))
    found = twins.checked(tmp_path)
    assert found.results.linking.fits[0].rotation == 0
    assert (found["L"].bars[0], found.differing("no_bar")) == ("1", {"T"})
    named = twins.checked(tmp_path, '[forces]\nnames = { 1 = "L" }', rotation=40)
    assert (named["L"].status, named["R"].bars) == ("pass", ("2",))


def test_axes_that_are_a_guess_rule_out_no_fit(tmp_path):
    twins = portal(portal(), y=6000, tag=2)
    for x in (0, 6000):
        twins.both(f"T{x}", (x, 0, 3000), (x, 6000, 3000), cutback=(140, 140), drop=201.5)
    for piece in twins.pieces:
        piece.angle = 90 * (piece.profile is COLUMN)
    twins.left_out = ("Frame Local Axes",)
    assert len(twins.checked(tmp_path, origin=(9e4, 0, 0)).results.linking.fits) == 4


def test_one_bar_over_two_members_gives_each_its_own_part(tmp_path):
    twins = lopsided(forces=simple_span(20, 6), stations=5)
    twins.pieces.pop()
    twins.piece("V1", (0, 0, 3000), (1000, 0, 3000), design=BRACED)
    twins.piece("V2", (1000, 0, 3000), (6000, 0, 3000), design=BRACED)
    found = twins.checked(tmp_path, rotation=200)
    assert found["V1"].bars == found["V2"].bars == ("3",)
    assert found.force("V1", "MxSd") == pytest.approx(20 * 1 * 5 / 2)
    assert found.force("V2", "MxSd") == pytest.approx(20 * 6**2 / 8)


def test_a_load_between_two_stations_that_could_fail_it_withholds_the_pass(tmp_path):
    # End shears of 150 kN: 225 kN·m from a uniform load, and 450 from one at mid-span. MRd is 330.
    found = lopsided(forces=simple_span(50, 6), stations=2, design=BRACED).checked(tmp_path)
    assert found["V"].status == "unchecked"
    assert found.said("V", "more points")


def test_a_turned_member_takes_the_moment_about_its_weak_axis(tmp_path):
    twins = lopsided()
    twins.bars[0].forces = lambda s: (0, -60, 60 * s)
    assert twins.checked(tmp_path)["L"].status == "pass"
    twins["L"].angle = 90
    found = twins.checked(tmp_path)
    assert (found["L"].status, found.force("L", "MySd")) == ("fail", pytest.approx(180))
    assert found.differing("orientation") == {"L"}
    twins.left_out = ("Frame Local Axes",)
    found = twins.checked(tmp_path)
    assert found["L"].status == "unchecked"
    assert found.said("L", "local axes")


@pytest.mark.parametrize("tip", [(0, 4400, 3000), (0, 3300, 3000)])
def test_a_member_of_another_length_has_no_verdict(tmp_path, tip):
    twins = lopsided()
    twins.both("B", (0, 0, 3000), (0, 4000, 3000)).end = tip
    found = twins.checked(tmp_path)
    assert (found["B"].status, found.differing("length")) == ("unchecked", {"B"})


def test_a_member_beside_another_does_not_take_its_bar(tmp_path):
    twins = lopsided()
    twins.pieces.append(moved(twins["V"], (0, 200, 0)))
    twins.pieces[-1].name = "new"
    found = twins.checked(tmp_path)
    assert (found["V"].bars, found["new"].bars) == (("3",), ())


def test_a_symmetric_frame_takes_the_worse_of_its_two_fits(tmp_path):
    twins = portal()
    found = twins.checked(tmp_path, rotation=30)
    assert [fit.rotation for fit in found.results.linking.fits] == [30, 210]
    assert found.force("L", "NtSd") == found.force("R", "NtSd") == pytest.approx(12)
    assert found.said("L", "fits this one in 2 ways")
    named = twins.checked(tmp_path, '[forces]\nnames = { 1 = "L" }', rotation=30)
    assert (named["L"].bars, named["R"].bars) == (("1",), ("2",))


def test_sections_tell_two_fits_apart(tmp_path):
    twins = portal()
    twins["R"].profile = twins.bars[1].profile = GIRDER
    found = twins.checked(tmp_path, rotation=30)
    assert (found["L"].bars, found["R"].bars) == (("1",), ("2",))


def test_one_analysed_frame_stands_for_its_like_only_when_the_user_says_so(tmp_path, capsys):
    twins = lopsided()
    for number in (1, 2):
        twins.pieces += lopsided(y=5000 * number, tag=number).pieces
    found = twins.checked(tmp_path)
    assert found.results.summary["unchecked"] == 9
    question = found.results.questions[0]
    assert (question.id, len(question.members), len(question.answers)) == ("fit", 9, 4)
    arguments = [str(tmp_path / "twin.ifc"), "fit", "--forces", str(tmp_path / "twin.xlsx")]
    assert main(["answer", *arguments[:2], "1", *arguments[2:]]) == 0
    answered = Linked(tmp_path / "twin.ifc", tmp_path / "twin.xlsx")
    assert answered.results.summary["pass"] == 9
    assert answered["R2"].bars == ("2",)
    assert answered.said("R2", "Assumed by an answer")
    pinned = twins.checked(tmp_path, question.answers[1].config)
    assert (pinned.results.summary["pass"], len(pinned.differing("no_bar"))) == (3, 6)


def test_one_floor_of_a_tower_takes_the_worst_of_the_floors_that_it_could_be(tmp_path):
    twins = building(random.Random(1), (0, 5000, 11_000), (0, 7000, 11_000), (0, 3000, 6000, 9000))
    floors = [[it for it in twins.pieces if it.name[0] in "VT" and it.name[-1] == k] for k in "012"]
    twins.pieces = floors[1]
    found = twins.checked(tmp_path, rotation=100)
    assert len(found.results.linking.fits) == 3
    for alike in zip(*floors, strict=True):
        assert set(found[alike[1].name].bars) == {bar for it in alike for bar in it.bars}
    assert found.results.summary["unchecked"] == 0


def test_columns_alone_are_placed_by_their_plan(tmp_path):
    twins = building(random.Random(2), (0, 5000, 11_000), (0, 7000, 11_000), (0, 3000))
    twins.pieces = [piece for piece in twins.pieces if piece.profile is COLUMN]
    found = twins.checked(tmp_path, rotation=17)
    assert all(list(found[piece.name].bars) == piece.bars for piece in twins.pieces)


def test_another_structure_is_not_linked(tmp_path):
    twins = building(random.Random(3), (0, 5000, 11_000), (0, 7000), (0, 3000, 6000))
    twins.bars = building(random.Random(3), (0, 5000, 9000), (0, 4000, 9000), (0, 4000)).bars
    found = twins.checked(tmp_path)
    assert not any(member.bars for member in found.results.members)
    assert any("does not fit" in warning for warning in found.results.warnings)
    assert found.said(twins.pieces[0].name, "does not fit")
    for number, piece in enumerate(twins.pieces, 1):
        piece.name = str(number)
    assert twins.checked(tmp_path).results.summary["pass"] == 0


def test_a_name_that_matches_by_chance_gives_no_verdict_until_it_is_set_aside(tmp_path):
    twins = lopsided()
    twins["V"].name = "1"
    found = twins.checked(tmp_path)
    assert (found["1"].status, found["L"].bars) == ("unchecked", ("1",))
    question = found.results.questions[0]
    assert (question.id, question.members) == ("bar-names", (found["1"].entity_id,))
    assert twins.checked(tmp_path, question.answers[0].config)["1"].bars == ("3",)


def test_the_name_of_one_bar_brings_the_others_along_the_member(tmp_path):
    twins = lopsided(at=(1 / 6, 5 / 6), forces=simple_span(60, 6), design=BRACED)
    twins["V"].name = "3"
    assert twins.checked(tmp_path).force("3", "MxSd") == pytest.approx(270)
    by_name = twins.checked(tmp_path, '[forces]\nlink = "names"')
    assert by_name["3"].status == "unchecked"
    assert by_name.said("3", "1.00 m long")


def test_a_bar_with_no_rows_leaves_its_member_without_a_verdict(tmp_path):
    twins = lopsided(at=(0.5,))
    twins.bars[-1].stations = 0
    found = twins.checked(tmp_path)
    assert found["V"].status == "unchecked"
    assert found.said("V", "no forces for 4")


@pytest.mark.parametrize("unit", [1000, 10, 25.4])
def test_the_unit_of_a_model_that_states_none_is_found(tmp_path, unit):
    twins = lopsided()
    joints = [(0, 0), (0, 3000), (6000, 3000), (6000, -1500)]
    rows = "".join(f"{at};{x / unit};0;{z / unit}\n" for at, (x, z) in enumerate(joints, 1))
    # 20 kN/m on the beam, with its forces at the ends alone.
    forces = "7/ 1/ 3 (C);60;0;0\n7/ 2/ 3 (C);60;0;0\n8/ 2/ 3 (C);0;60;0\n8/ 3/ 3 (C);0;-60;0\n"
    folder = tmp_path / "robot"
    folder.mkdir()
    (folder / "nodes.csv").write_text(f"Node;X;Y;Z\n{rows}")
    (folder / "bars.csv").write_text("Bar;Node 1;Node 2;Gamma (Deg)\n7;1;2;0\n8;2;3;0\n9;4;3;0\n")
    (folder / "forces.csv").write_text(f"Bar/Node/Case;FX (kN);FZ (kN);MY (kNm)\n{forces}")
    found = Linked(twins.model(tmp_path / "m.ifc", rotation=10), folder)
    assert [fit.scale for fit in found.results.linking.fits] == [unit]
    assert [found[name].bars for name in "LVR"] == [("7",), ("8",), ("9",)]
    assert found.force("V", "MxSd") == pytest.approx(90)
