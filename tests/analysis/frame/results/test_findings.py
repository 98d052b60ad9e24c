"""What the analysis cannot vouch for is located, and spoils only what depends on it."""

import math

import pytest

from ifccheck.analysis.frame.results.summary import unbalanced
from ifccheck.model.frame import Balance
from samples import profiles
from tests.support.frames import BAY, FIXED, FLOOR, HELD, JOIST, PLAIN, RIGID, Frame, with_neighbour

CONFIG = HELD + FLOOR + PLAIN


def test_a_column_that_hangs_in_the_air_is_not_a_base(tmp_path):
    frame = Frame().bay(without=["C11"])
    frame.column("C11", 6000, 5000, 3000, bottom=900)
    ours = frame.analysed(tmp_path, CONFIG)
    assert ours.finding("floating").position == (6000, 5000, 900)
    assert {"C11", "G1", "J3"} <= ours.unchecked


@pytest.mark.parametrize("cure", ["stated", "footing"])
def test_a_higher_base_is_one_when_stated_or_modelled(tmp_path, cure):
    frame = Frame().bay(without=["C11"])
    frame.column(
        "C11", 6000, 5000, 3000, bottom=900, design={"Base": "pinned"} if cure == "stated" else None
    )
    if cure == "footing":
        corners = [(5500, 4500), (6500, 4500), (6500, 5500), (5500, 5500)]
        frame.slab("F", corners, 870, 870, ifc_class="IfcFooting")
    assert frame.analysed(tmp_path, CONFIG).force("C11", "NcSd") == pytest.approx(37.5, rel=0.002)


def test_a_floating_beam_spoils_only_what_would_carry_it(tmp_path):
    frame = Frame().bay()
    frame.beam("loose", (3000, 500, 2874.5), (3000, 4500, 2874.5), JOIST, load={"Line": 2})
    ours = with_neighbour(frame).analysed(tmp_path, CONFIG)
    assert ours.finding("floating").position == (3000, 2500, 2874.5)
    assert ours.unchecked == {"loose", "G0", "G1", "C00", "C01", "C10", "C11"}
    assert ours.balance("dead").lost == (0, 0, -8)
    assert (ours.frame.connected, ours.frame.total) == (11, 12)


def test_a_beam_that_stops_short_is_not_a_cantilever(tmp_path):
    frame = Frame().bay()
    frame.beam("short", (3000, 0, 2874.5), (3000, 4600, 2874.5), JOIST)
    ours = frame.analysed(tmp_path, CONFIG)
    assert "mechanism" in ours.codes("short")
    assert {"G0", "G1"} <= ours.unchecked


def test_a_slab_that_finds_no_beam(tmp_path):
    frame = Frame().bay()
    frame.slab("S", [(0, 0), (12_000, 0), (12_000, 5000), (0, 5000)], 3120, 120)
    ours = frame.analysed(tmp_path, CONFIG)
    assert ours.finding("lost_load").position[0] == pytest.approx(10_250, abs=300)
    assert {"J3", "C10", "C11"} <= ours.unchecked
    assert ours["J1"].status != "unchecked"
    balance = ours.balance("floor_dead")
    assert balance.lost[2] - balance.reactions[2] == pytest.approx(-300)


def test_a_floor_load_at_a_level_with_no_beams(tmp_path):
    ours = Frame().bay().analysed(tmp_path, CONFIG + "[[analysis.floor]]\nelevation = 9\nlive = 2")
    assert ours.unchecked == BAY
    assert "Z = 9 m" in ours.finding("lost_load").message


def test_an_unreadable_load_spoils_what_is_beneath(tmp_path):
    frame = Frame().bay(joists=(0, 4000, 6000))
    frame.beam("odd", (2000, 0, 2874.5), (2000, 5000, 2874.5), JOIST, load={"Line": "heavy"})
    assert frame.analysed(tmp_path, CONFIG).unchecked == {
        "odd",
        "G0",
        "G1",
        "C00",
        "C01",
        "C10",
        "C11",
    }


def test_a_load_too_large_to_be_real_spoils_only_what_is_beneath(tmp_path):
    frame = Frame().bay(joists=(0, 4000, 6000))
    frame.beam("odd", (2000, 0, 2874.5), (2000, 5000, 2874.5), JOIST, load={"Line": 1e300})
    ours = frame.analysed(tmp_path, CONFIG)
    assert {"odd", "G0"} <= ours.unchecked
    assert ours.force("J0", "MxSd") == pytest.approx(15.625, rel=0.002)


@pytest.mark.parametrize("z", [2798.5, 2700])
def test_a_duplicate_does_not_halve_the_load(tmp_path, z):
    frame = Frame().bay()
    frame.beam("again", (0, 0, z), (6000, 0, z), cutback=(140, 140))
    assert {"again", "G0"} <= frame.analysed(tmp_path, CONFIG).unchecked


def test_self_weight_alone_is_no_load_unless_the_config_says_so(tmp_path):
    ours = Frame().bay().analysed(tmp_path, HELD)
    assert all(ours.codes(name) == {"no_loads"} for name in BAY)
    assert not Frame().bay().analysed(tmp_path, HELD + "self_weight_only = true").unchecked


def test_a_slab_with_no_load_spoils_its_columns(tmp_path):
    frame = Frame().bay(load={"Axial": 10})
    frame.slab("S", [(0, 0), (6000, 0), (6000, 5000), (0, 5000)], 3120, 120)
    assert frame.analysed(tmp_path, HELD).unchecked == BAY


def test_a_rigid_frame_is_not_refused_for_compatibility_torsion(tmp_path):
    frame = Frame()
    for x in (0, 6000):
        for y in (0, 5000):
            frame.column(f"C{x}{y}", x, y, 3000)
    for y in (0, 5000):
        frame.beam(f"G{y}", (0, y, 3000), (6000, y, 3000), design=RIGID)
    for x in (0, 6000):
        frame.beam(f"J{x}", (x, 0, 3000), (x, 5000, 3000), design=RIGID, load={"Line": 1 + x / 300})
    assert not frame.analysed(tmp_path).unchecked


def test_an_angle_brace_is_not_refused_for_its_own_weight(tmp_path):
    frame = Frame().bay(design=FIXED)
    frame.brace("L", (0, 0, 0), (0, 5000, 2874.5), profiles.angle(None, 152, 152, 9.5))
    ours = frame.analysed(tmp_path, FLOOR)
    assert ours["L"].status == "pass"
    assert ours.said("L", "its own weight")


@pytest.mark.parametrize("column_above", [False, True])
def test_beams_that_meet_where_a_column_is_missing_are_not_spliced(tmp_path, column_above):
    frame = Frame()
    for x, y in ((-4000, 0), (4000, 0)) + (() if column_above else ((0, -4000), (0, 4000))):
        frame.column(f"C{x}{y}", x, y, 3000, design=FIXED)
        frame.beam(f"B{x}{y}", (x, y, 3000), (0, 0, 3000), load={"Line": 1})
    if column_above:
        frame.column("above", 0, 0, 6000, bottom=3000)
    assert "mechanism" in frame.analysed(tmp_path, HELD).codes("B40000")


def test_reactions_that_do_not_balance_are_a_finding():
    sound = Balance("G", (0, 0, -100), (0, 0, 99.9))
    assert not list(unbalanced([sound], []))
    for reaction in (98, math.nan):
        (finding,) = unbalanced([sound, Balance("Q", (0, 0, -100), (0, 0, reaction))], [])
        assert "load case Q" in finding.message


def test_girders_that_meet_on_a_line_of_columns_have_lost_theirs(tmp_path):
    frame = Frame().bay(without=["C10"])
    frame.column("C20", 12_000, 0, 3000, design=FIXED)
    frame.beam("G2", (6000, 0, 2798.5), (12_000, 0, 2798.5))
    assert "mechanism" in frame.analysed(tmp_path, CONFIG).codes("G2")


def test_bracing_does_not_pass_for_wind_that_goes_to_the_hold(tmp_path):
    def braced(config):
        frame = Frame().bay()
        frame.brace("X", (0, 0, 0), (6000, 0, 2798.5))
        return frame.analysed(tmp_path, HELD + FLOOR + config)

    wind = "[analysis.wind]\nV0 = 35\nS1 = 1\nS2 = 1\nS3 = 1\n[[analysis.wind.case]]\n"
    assert braced(wind + "direction = 0\nwindward = 0.7\nleeward = -0.4").unchecked == {"X"}
    assert not braced("").unchecked


def test_a_beam_with_forces_and_no_loads_spoils_what_carries_it(tmp_path):
    frame = Frame().bay(joists=(0, 6000), load={"Axial": 10})
    forces = {"NBR8800_Forces": {"VySd": 50, "MxSd": 5}}
    frame.member("given", JOIST, (2000, 0, 2874.5), (2000, 5000, 2874.5), sets=forces)
    ours = frame.analysed(tmp_path, HELD)
    assert ours["given"].status == "pass"
    assert "design forces but no loads" in ours["C00"].reasons[0].message
