"""The standard's wind on a frame. Loads are by statics from its tables, mostly at q = 1 kN/m²."""

import math

import pytest

from samples import profiles
from tests.analysis.frame.loading.wind.buildings import UNIT_WIND, WIND, block, duopitch, shed
from tests.support.frames import PLAIN, Frame

TAN = math.tan(math.radians(10))
ONE = UNIT_WIND + "internal = 0.2\n"


def approx(value):
    return pytest.approx(value, rel=0.003, abs=0.01)


def q(z, b=1.0, Fr=1.0, p=0.085):
    """At 40 m/s in category II, in kN/m²; of class A by default."""
    return 0.613e-3 * (40 * b * Fr * (z / 10) ** p) ** 2


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """10 m by 20 m, with eaves at 4 m: x = 5 m, y = 1.5 m, and friction past 16 m."""
    return shed(girts=(1000, 3000)).analysed(tmp_path_factory.mktemp("shed"), ONE + PLAIN)


def test_the_wind_across_a_shed(plain):
    drag, lift = 1.2 * 80 + (-1.4 + 0.6) * 100 * TAN, (1.4 + 0.6) * 100
    assert plain.balance("wind_0_cpi+0.2").applied == approx((drag, 0, lift))
    assert plain.balance("wind_180_cpi+0.2").applied == approx((-drag, 0, lift))


def test_the_wind_along_a_shed_has_three_zones_and_friction(plain):
    drag, lift = 40 + 25 * TAN + 0.04 * (10 + 8) * 4, (1.0 * 5 + 0.8 * 5 + 0.4 * 10) * 10
    assert plain.balance("wind_90_cpi+0.2").applied == approx((0, drag, lift))
    assert plain.balance("wind_270_cpi+0.2").applied == approx((0, -drag, lift))


def test_a_purlin_takes_the_local_strips_over_its_own_width(plain):
    # From x = 3125 to 4375 mm, of which the ridge's strip covers all past 3500 mm.
    demands = plain.workings["P3750-1"].loading.demands
    assert any(demand.combination.endswith("/C") for demand in demands)
    assert plain.force("P3750-1", "MxSd") == approx(1.4 * 1.25 * 25 / 8)
    # At the gable: -1.4 over the first 1.5 m, and -1.2 past it.
    reaction = 1.25 * (1.4 * 2.5 + 0.2 * 1.5 * 4.25 / 5)
    assert plain.force("P2500-0", "VySd") == approx(reaction)


def test_a_girt_takes_the_walls_edge(plain):
    # 2 m of wall: -1.0 over the first 2 m, and -0.8 past it.
    assert plain.force("girt1000-0", "VySd") == approx(2 * (1.0 * 2.5 + 0.2 * 2 * 4 / 5))
    assert plain.said("girt1000-0", "wall's edge -1.00")


def test_the_frames_take_no_local_wind(plain):
    for name in ("R0-0", "C0-0", "R0-2"):
        assert not any("/C" in name for name in plain[name].combinations)


def test_the_results_have_each_zone(plain):
    [building] = plain.frame.wind.buildings
    assert (building.roof, building.a, building.b, building.h) == ("duopitch", 20e3, 10e3, 4e3)
    case = next(case for case in building.cases if case.direction == 0)
    zones = {zone.name: zone for zone in case.zones}
    assert (zones["EF"].Ce, zones["EF"].pressure) == approx((-1.2, -1.4))
    assert {x for face in zones["EF"].faces for x, _y, _z in face} == {0, 5000}
    assert {x for face in zones["A"].faces for x, _y, _z in face} == {0}


def test_purlins_are_of_class_a_on_a_building_of_class_b(tmp_path):
    ours = shed(bays=5).analysed(tmp_path, WIND + "internal = 0.2\n" + PLAIN)
    assert ours.force("P2500-2", "MxSd") == approx(q(5) * 1.4 * 1.25 * 25 / 8)
    assert ours.balance("wind_0_cpi+0.2").applied[2] == approx(q(5, Fr=0.98, p=0.09) * 2 * 125)
    assert ours.said("C0-0", "shows no walls or girts")


def test_the_wind_turns_and_moves_with_the_building(plain, tmp_path):
    frame = Frame(rotation=127, origin=(3e8, -7e8, 8e5))
    turned = shed(frame=frame, girts=(1000, 3000)).analysed(tmp_path, ONE + PLAIN)
    assert {case.direction for case in turned.frame.wind.buildings[0].cases} == {37, 127, 217, 307}
    for name, result in plain.results.items():
        assert turned[name].utilization == pytest.approx(result.utilization, rel=0.002), name


def test_a_monopitch_roof_tells_its_high_side_from_its_low_one(tmp_path):
    ours = shed([(0, 4000), (10_000, 4000 + 10_000 * TAN)], above=276).analysed(tmp_path, ONE)
    lifts = {b.case.removesuffix("_cpi+0.2"): b.applied[2] for b in ours.frame.balance[1:]}
    assert lifts == approx(
        {
            "wind_0": 180,
            "wind_0_oblique": 220,
            "wind_180": 190,
            "wind_180_oblique": 220,
            "wind_90": 135,
            "wind_270": 135,
        }
    )
    high = 4 + 10 * TAN
    drag = 20 * (0.5 * high + 0.7 * 4) + 190 * TAN
    assert ours.balance("wind_180_cpi+0.2").applied[0] == approx(-drag)


def test_an_overhang_has_the_walls_pressure_under_it(tmp_path):
    roof = [(x - 1300, z - 1300 * TAN) for x, z in duopitch(12_600)]
    frame = shed(roof, columns=[(0, 4000), (10_000, 4000)], above=276)
    ours = frame.analysed(tmp_path, ONE)
    # The cladding is taken to stand 0.3 m outside the columns' axes.
    lift = 20 * (5.3 * (1.4 + 0.6) + 1.0 * (1.2 + 0.7) + 1.0 * (0.4 - 0.5))
    assert ours.balance("wind_0_cpi+0.2").applied[2] == pytest.approx(lift, rel=0.02)


def test_sheets_that_stand_out_past_the_last_purlin_are_an_overhang_too(tmp_path):
    frame, sheet = shed(above=276), profiles.rectangle(None, 40, 20_000)
    for x in (-1000, 11_000):
        ends = (x, 10_000, 4372 - 1000 * TAN), (5000, 10_000, 4372 + 5000 * TAN)
        frame.member("sheet", sheet, *ends, ifc_class="IfcRoof", material="Telha")
    lift = 20 * (5.3 * (1.4 + 0.6) + 0.7 * (1.2 + 0.7) + 0.7 * (0.4 - 0.5))
    applied = frame.analysed(tmp_path, ONE).balance("wind_0_cpi+0.2").applied
    assert applied[2] == pytest.approx(lift, rel=0.02)


@pytest.fixture(scope="module")
def tall(tmp_path_factory):
    """12 m by 6 m by 12 m, for which h/b = 2."""
    return block().analysed(tmp_path_factory.mktemp("block"), WIND + "internal = 0\n" + PLAIN)


def test_each_storey_takes_the_pressure_at_its_top(tall):
    drag = 1.4 * 12 * 4 * (q(5) + q(8) + q(12))
    assert tall.balance("wind_90_cpi+0_left").applied[1] == approx(drag)


def test_the_drag_on_a_building_with_floors_acts_off_centre(tall):
    model = tall.checked.solved
    # The lowest half storey goes straight to the ground.
    drag = 1.4 * 12 * 4 * (q(5) / 2 + q(8) + q(12))
    for side, sign in (("left", -1), ("right", 1)):
        case = next(case for case in model.load_cases if case.name == f"wind_90_cpi+0_{side}")
        moment = 0.0
        for load in case.loads:
            x = model.nodes[model.bars[load.bar].ends[0].node].position[0]
            moment += load.force[1] * (x - 6000) / 1e6
        assert moment == approx(sign * 0.075 * 12 * drag)


def test_typed_coefficients_win_and_take_s2_from_the_category(tmp_path):
    case = (
        "internal = [0.2, -0.3]\n[[analysis.wind.case]]\ndirection = 0\nwindward = 1\nleeward = 0"
    )
    ours = shed(bays=1).analysed(tmp_path, WIND + case)
    assert ours.frame.wind is None
    assert ours.balance("wind_0").applied == approx((q(5) * 20, 0, q(5) * 0.2 * 50))
    assert ours.balance("wind_0_2").applied[2] == approx(q(5) * -0.3 * 50)
