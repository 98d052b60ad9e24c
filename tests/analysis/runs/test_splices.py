"""Pieces that are apart, kinked or of different sections, against a control model or theory."""

import math

import pytest
from scipy.optimize import brentq

from samples import profiles
from samples.profiles import W150X13, W200X46, W250X73, W310X28, W410X53
from tests.analysis.runs.models import BENT, PRESSED, Model, Z, lengths, loads, moments

TUBE = profiles.circular_tube(None, 60.3, 4)
DEAD = loads({"Lb": 0}, dead={"Line": 10})


def apart(gap):
    return Model().row((0, 3000 - gap / 2), BENT).row((3000 + gap / 2, 6000), BENT, name="next")


@pytest.mark.parametrize("gap", [102, 200, -700, -1200])
def test_ends_with_nothing_else_to_hold_them_are_spliced(tmp_path, gap):
    assert lengths(apart(gap).checked(tmp_path), "V0") == (6000,) * 4


def test_an_end_that_faces_another_across_a_wide_gap_is_warned_of(tmp_path):
    outcome = apart(400).checked(tmp_path)
    assert lengths(outcome, "V0") == (2800,) * 4
    assert outcome.said("V0", "gap of 0.40 m")
    model = apart(400)
    model.column("C", 3000, 0, 6000)
    assert not model.checked(tmp_path).said("V0", "gap of")


def test_a_sleeve_of_another_class_joins_two_ends(tmp_path):
    model = apart(400)
    ends = (2800, 0, Z), (3200, 0, Z)
    model.member("sleeve", W310X28, *ends, ifc_class="IfcDiscreteAccessory", sets=BENT)
    assert lengths(model.checked(tmp_path), "V0") == (6000,) * 4


def test_four_diagonals_round_a_gusset_are_two_members(tmp_path):
    model = Model()
    for index, (x, z) in enumerate(((0, 0), (8000, 6000), (8000, 0), (0, 6000))):
        model.member(f"X{index}", TUBE, (x, 0, z), (4000, 0, 3000), sets=PRESSED, cutback=(0, 200))
    assert lengths(model.checked(tmp_path), "X0")[1] == 10_000


def test_a_piece_that_is_drawn_twice_is_a_piece_both_times(tmp_path):
    model = Model().row((0, 2000, 4000, 6000), BENT).row((2000, 4000), BENT, name="twice")
    outcome = model.checked(tmp_path)
    assert {lengths(outcome, name) for name in outcome.results} == {(6000,) * 4}


@pytest.mark.parametrize(
    ("first", "end", "profile"),
    [
        ((3000, 0, 0), (3000, 1800, 5400), TUBE),
        ((600, 0, 1200), (5400, 0, 1200), TUBE),
        ((0, 0, 3000), (6000, 0, 3000), profiles.rod(None, 49)),
    ],
    ids=["cranked post", "steep ridge", "tube and rod"],
)
def test_a_bare_joint_of_any_kind_is_not_held(tmp_path, first, end, profile):
    model = Model()
    model.member("A", TUBE, first, (3000, 0, 3000), sets=PRESSED, ifc_class="IfcMember")
    model.member("B", profile, (3000, 0, 3000), end, sets=PRESSED, ifc_class="IfcMember")
    assert lengths(model.checked(tmp_path), "A")[1] == pytest.approx(6000, rel=0.01)


def stepped(design=None, upper=600):
    sets = {"NBR8800_Design": design} if design else {}
    model = Model().stack((0, 4000), PRESSED | sets, W250X73)
    sets = sets | {"NBR8800_Forces": {"NcSd": upper}}
    model.member("top", W150X13, (0, 0, 4000), (0, 0, 8000), sets=sets, ifc_class="IfcColumn")
    return model


@pytest.mark.parametrize("design", [None, {"Support": "cantilever"}], ids=str)
def test_a_stepped_column_buckles_at_its_own_load(tmp_path, design):
    outcome = stepped(design).checked(tmp_path)
    stout, slim = (outcome.workings[name].design.section.Iy for name in ("P0", "top"))
    ratio = math.sqrt(slim / stout)

    # Timoshenko and Gere, Theory of Elastic Stability, 2.14: x is k·l of the slimmer half.
    def cantilever(x):
        return math.tan(x) * math.tan(x * ratio) - 1 / ratio

    def pinned(x):
        return math.tan(x) + math.tan(x * ratio) / ratio

    x = brentq(cantilever, 0.1, 1.5707) if design else brentq(pinned, 1.5709, math.pi)
    expected = math.pi * 4000 / (x * ratio) / (2 if design else 1)
    assert lengths(outcome, "P0")[1] == pytest.approx(expected, rel=0.005)
    assert lengths(outcome, "top")[1] == 8000


def test_a_slim_piece_with_little_force_fails_with_the_stout_one(tmp_path):
    outcome = stepped(upper=10).checked(tmp_path)
    # An eigenvalue solution with 40 cubic elements buckles at 0.195 of these forces.
    expected = 1.1 / (0.877 * 0.195)
    for name in ("P0", "top"):
        assert outcome.check(name, "compression").utilization == pytest.approx(expected, rel=0.02)


def test_a_beam_is_no_stronger_in_lateral_buckling_than_its_slimmest_piece(tmp_path):
    slim = Model().row((0, 6000), BENT, W150X13).checked(tmp_path)["V0"]
    model = Model().row((0, 3000), BENT).row((3000, 6000), {}, W150X13, name="slim")
    assert model.checked(tmp_path)["V0"].utilization >= slim.utilization


@pytest.mark.parametrize("places", [(0, 6000, 8500), (0, 3000, 6000, 7000, 8500)], ids=str)
@pytest.mark.parametrize("turned", [False, True])
def test_an_overhang_that_is_cut_at_its_column_is_as_the_whole(tmp_path, places, turned):
    sets = loads({"Lb": 0}, dead={"Line": 4}, live={"Line": 6})
    places = places[::-1] if turned else places
    whole = Model().row((0, 8500), sets).posts(0, 6000).checked(tmp_path)["V0"]
    outcome = Model().row(places, sets).posts(0, 6000).checked(tmp_path)
    for check in whole.checks:
        found = (outcome.check(name, check.id) for name in outcome.results)
        assert max(one.utilization for one in found if one) == pytest.approx(
            check.utilization, rel=0.005
        )


def test_a_long_beam_is_not_the_overhang_of_a_short_one(tmp_path):
    outcome = Model().row((0, 1500, 7500), DEAD).posts(0, 1500).checked(tmp_path)
    assert moments(outcome, "V1") == pytest.approx((45, 0))


@pytest.mark.parametrize(
    ("columns", "expected"),
    [((0, 6000, 12_000), (13 * 360 / 64, 3 * 360 / 32)), ((0, 10_000), (150, 120))],
)
def test_a_point_load_with_no_place_is_tried_in_each_span(tmp_path, columns, expected):
    model = Model().row((0, 12_000), loads({"Lb": 0}, dead={"Point": 60})).posts(*columns)
    assert moments(model.checked(tmp_path), "V0") == pytest.approx(expected)


def roof(rise, design=None):
    model, sets = Model().posts(0, 12_000, depth=0), loads(design, dead={"Line": 10})
    for x in (0, 12_000):
        model.member(f"R{x}", W410X53, (x, 0, Z), (6000, 0, Z + rise), sets=sets)
    for x in (5800, 6200):
        model.across(x, W150X13, rise + 220)
    return model


@pytest.mark.parametrize("rise", [600, 3000])
def test_a_ridge_props_its_rafters_only_if_they_are_tied_or_said_to_be_supported(tmp_path, rise):
    simple = 10 * math.hypot(6, rise / 1000) * 6 / 8
    outcome = roof(rise).checked(tmp_path)
    # The diagram is of the first order; the rafters' compression amplifies the demand.
    diagram = outcome.workings["R0"].loading.diagrams[0]
    assert diagram.Mx.max() / 1e6 == pytest.approx(4 * simple, rel=0.01)
    assert outcome["R0"].status != "pass"
    outcome = roof(rise, {"Support": "simple"}).checked(tmp_path)
    assert moments(outcome, "R0")[0] == pytest.approx(simple, rel=0.01)
    for drop, profile in ((0, profiles.rod(None, 25)), (400, W200X46)):
        outcome = roof(rise).row((0, 12_000), {}, profile, drop=drop).checked(tmp_path)
        diagram = outcome.workings["R0"].loading.diagrams[0]
        assert diagram.Mx.max() / 1e6 == pytest.approx(simple, rel=0.01)
        assert outcome.said("R0", "and the tie is not")
