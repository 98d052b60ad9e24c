"""Patterns of live load on beams, frames and trusses whose forces statics give."""

import math

import pytest

from ifccheck.analysis.frame import analysis, tolerances
from tests.analysis.runs.models import Model, loads
from tests.support.frames import FIXED, HELD, JOIST, PLAIN, ROD, Frame

E = 200_000
LIVE = {"Action": "live", "Line": 10}
SERVICE = PLAIN + PLAIN.replace('"C"', '"S"\nkind = "service"')


@pytest.fixture(params=["solved", "superposed"], autouse=True)
def _either_way(request, monkeypatch):
    if request.param == "superposed":
        monkeypatch.setattr(tolerances, "SMALL_FRAME", 0)


def continuous(folder, supports, end=None, load=LIVE, config=SERVICE, design=None):
    """One beam, V, over stout stub columns C0, C1..."""
    frame = Frame()
    for number, x in enumerate(supports):
        frame.column(f"C{number}", x, 0, 798.5, design=FIXED)
    frame.beam("V", (0, 0, 1000), (end or supports[-1], 0, 1000), load=load, design=design)
    return frame.analysed(folder, HELD + config)


def moments(outcome, name):
    """The greatest sagging and hogging."""
    found = [demand.MxSd / 1e6 for demand in outcome.workings[name].loading.demands]
    return max(found), -min(found)


def near(expected):
    return pytest.approx(expected, rel=0.01)


def test_three_equal_spans(tmp_path):
    outcome = continuous(tmp_path, (0, 6000, 12_000, 18_000))
    # AISC Manual, Table 3-23, cases 36 and 37: 0.1013 and 0.1167 wL²; 0.617 and 1.20 wL.
    assert moments(outcome, "V") == near((0.1013 * 360, 0.1167 * 360))
    assert outcome.force("V", "VySd") == near(0.617 * 60)
    assert outcome.force("C1", "NcSd") == near(1.2 * 60)
    # With the middle span alone, the ends pull up by wL/20.
    assert outcome.force("C0", "NtSd") == pytest.approx(3, rel=0.02)
    EI = E * outcome.workings["V"].design.section.Ix
    assert outcome.check("V", "deflection").demand == near(0.0099 * 10 * 6000**4 / EI)


@pytest.mark.parametrize("action", ["dead", "wind"])
def test_other_actions_act_in_full(tmp_path, action):
    outcome = continuous(tmp_path, (0, 6000, 12_000, 18_000), load={**LIVE, "Action": action})
    assert moments(outcome, "V") == near((0.08 * 360, 0.1 * 360))
    assert not outcome.said("V", "span by span")


def test_an_empty_span_buckles_under_the_uniform_moment_of_its_neighbours(tmp_path):
    outcome = continuous(tmp_path, (2000, 10_000), 12_000)
    # Both tips loaded: wa²/2 all along the span, with no gain from the diagram.
    hogging = [d for d in outcome.workings["V"].loading.demands if d.MxSd < 0 and d.Lb >= 8000]
    worst = min(hogging, key=lambda demand: demand.MxSd / demand.Cb)
    assert (worst.MxSd / 1e6, worst.Cb) == near((-20, 1))


def test_an_overhang_and_its_span(tmp_path):
    outcome = continuous(tmp_path, (0, 6000), 8000, design={"Lb": 0})
    assert moments(outcome, "V") == near((45, 20))
    assert outcome.force("C0", "NtSd") == near(20 / 6)
    EI = E * outcome.workings["V"].design.section.Ix
    span, tip = (one.along_y for one in outcome.workings["V"].loading.deflections)
    assert span == near(5 * 10 * 6000**4 / (384 * EI))
    assert tip == near(10 * 2000**3 * (4 * 6000 + 3 * 2000) / (24 * EI))


def test_an_overhang_that_its_span_lifts_too_far_is_warned_of(tmp_path):
    outcome = continuous(tmp_path, (0, 9000), 10_000, load={**LIVE, "Line": 8})
    lift = 8 * 9000**3 * 1000 / (24 * E * outcome.workings["V"].design.section.Ix)
    # In full, the overhang's own load takes a little off that, and the rest is checked.
    assert outcome.said("V", f"lifts its overhang by {lift:.1f} mm")


def test_the_result_names_the_pattern_and_shows_its_diagram(tmp_path):
    outcome = continuous(tmp_path, (0, 6000, 12_000, 18_000), design={"Lb": 0, "LbBottom": 0})
    check = outcome.check("V", "bending_x")
    assert "/P" in check.combination
    said = outcome["V"].combinations[check.combination]
    assert "with no live on V" in said
    assert said.endswith(("from 0.00 to 6.00 m", "from 12.00 to 18.00 m"))
    diagrams = {d.combination: d for d in outcome.workings["V"].loading.diagrams}
    assert -diagrams[check.combination].Mx.min() / 1e6 == pytest.approx(check.demand)


@pytest.mark.parametrize("supports", [(0, 6000, 12_000), (0, 4000, 11_000, 16_000, 22_000)])
def test_one_beam_has_the_same_moments_without_the_frame(tmp_path, supports):
    framed = continuous(tmp_path, supports, design={"Lb": 0})
    alone = Model().row((0, supports[-1]), loads({"Lb": 0}, live={"Line": 10})).posts(*supports)
    assert moments(framed, "V") == near(moments(alone.checked(tmp_path), "V0"))


def test_a_column_between_equal_bays_takes_the_unbalanced_moment(tmp_path):
    frame = Frame()
    frame.column("C", 0, 0, 3000, roll=-90, design=FIXED)
    for name, x in (("L", -3000), ("R", 3000)):
        frame.beam(name, (0, 0, 3000), (x, 0, 3000), load=LIVE)
    outcome = frame.analysed(tmp_path, SERVICE)
    # wa²/2, with 0.3 % of the load at the top, by the secant formula for a cantilever.
    EI = E * outcome.workings["C"].design.section.Ix
    moment = (45 + 0.003 * 30 * 3) / math.cos(3000 * math.sqrt(30e3 / EI))
    assert 0.998 * moment <= outcome.force("C", "MxSd") <= 1.02 * moment
    sway = outcome.check("C", "top_displacement").demand
    assert 0.998 <= sway / (45e6 * 3000**2 / (2 * EI)) <= 1.02


def test_a_stay_that_a_pattern_slackens_takes_no_compression(tmp_path):
    frame = Frame()
    frame.column("C", 0, 0, 3000, roll=-90, design=FIXED)
    frame.beam("L", (0, 0, 3000), (-3000, 0, 3000), load=LIVE, design={"StartJoint": "rigid"})
    frame.beam("R", (0, 0, 3000), (3200, 0, 3000), load=LIVE, design={"StartJoint": "rigid"})
    frame.column("P", -3000, 0, 400, design=FIXED)
    frame.brace("T", (-3000, 0, 400), (-3000, 0, 3000), ROD)
    outcome = frame.analysed(tmp_path, PLAIN)
    assert outcome.force("T", "NtSd") > 1
    # With the stayed side alone loaded, the column takes all of wa²/2.
    assert outcome.force("C", "MxSd") == pytest.approx(45, rel=0.03)


def test_purlins_that_run_over_rafters_under_a_roof_load(tmp_path):
    frame = Frame()
    for x in (0, 5000, 10_000):
        frame.beam(f"R{x}", (x, 0, 0), (x, 4000, 0), design={"SupportedAt": "both"})
    for y in (0, 2000, 4000):
        frame.beam(f"T{y}", (0, y, 327), (10_000, y, 327), JOIST)
    outcome = frame.analysed(tmp_path, "[[analysis.floor]]\nlive = 1\n" + HELD + PLAIN)
    # 49wL²/512, which the rafters' own sag changes a little.
    assert moments(outcome, "T2000")[0] == pytest.approx(49 * 2 * 25 / 512, rel=0.03)


def test_simple_spans_are_not_patterned(tmp_path, monkeypatch):
    placers, find = [], analysis.placer_for
    monkeypatch.setattr(analysis, "placer_for", lambda *given: placers.append(find(*given)))
    for on_top in (False, True):
        frame = Frame().bay(on_top=on_top).bay(6000, without=("C00", "C01"), joists=(2000, 4000))
        frame.analysed(tmp_path, HELD + "[[analysis.floor]]\nlive = 3\n")
    assert placers == [None, None]
