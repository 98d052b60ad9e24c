"""Composite floors: what the model shows of the slab, the frame's stages, and the question."""

import math
from pathlib import Path

import pytest
from pytest import approx

import ifccheck
from ifccheck.checking import sizing
from tests.checking.composite.office_floor import TOP, W460X52, Floor
from tests.review.questions.interview import Interview

SAMPLES = Path(__file__).parents[3] / "samples"
FORCES = {"NBR8800_Forces": {"MxSd": 200}}
SHORED = {"Composite": True, "Shored": True}
DECK = {"Composite": True, "Deck": "MF-75"}
FRAME = """
[analysis]
analyse = true
sway = "held"
[[analysis.floor]]
dead = 4.2
live = 3.25
occupancy = "commercial"
"""


def widths(run):
    return {
        name: one.composite.effective_width for name, one in run.results.items() if one.composite
    }


@pytest.mark.parametrize("degrees", [0, 37])
def test_the_width_and_the_slab_come_from_the_model(tmp_path, degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    model = Floor().framed(SHORED, sets=FORCES, turn=lambda x, y: (c * x - s * y, s * x + c * y))
    run = model.covered().checked(tmp_path)
    edge, girder = 200 + 9000 / 8, 200 + 8400 / 8
    expected = {"G0": girder, "G1": girder, "J0": edge, "J1": 2250, "J2": 2250, "J3": edge}
    assert widths(run) == approx(expected, abs=1)
    assert (run["J1"].composite.slab_thickness, run["J1"].composite.fck) == (140, 30)


def test_an_opening_narrows_the_slab_and_a_stated_value_wins(tmp_path):
    notched = [(-200, -200), (8600, -200), (8600, 3000), (5900, 3000), (5900, 6000)]
    notched += [(8600, 6000), (8600, 9200), (-200, 9200)]
    run = Floor().framed(SHORED, sets=FORCES).covered(notched).checked(tmp_path)
    assert widths(run)["J2"] == approx(1125 + 300, abs=1)
    assert run["J3"].status == "unchecked"
    stated = SHORED | {"EffectiveWidth": 1.6, "SlabThickness": 120}
    run = Floor().framed(stated, sets=FORCES).covered(notched).checked(tmp_path)
    assert (widths(run)["J2"], run["J2"].composite.slab_thickness) == (1600, 120)


def test_slabs_that_meet_over_a_beam_are_one(tmp_path):
    model = Floor().framed(SHORED, sets=FORCES)
    for left, right, thickness in ((-200, 2795, 140), (2805, 8600, 120)):
        model.covered([(left, -200), (right, -200), (right, 9200), (left, 9200)], "L", thickness)
    beam = model.checked(tmp_path)["J1"].composite
    assert (beam.effective_width, beam.slab_thickness) == (2250, 120)


def test_with_no_slab_the_beams_beside_it_give_the_width(tmp_path):
    run = Floor().framed(SHORED | {"SlabThickness": 120}, sets=FORCES).checked(tmp_path)
    assert (widths(run)["J0"], widths(run)["J1"]) == (1125, 2250)


@pytest.mark.parametrize(("slab", "words"), [
    ({"under": TOP - 140}, "not drawn on the top of the steel"),
    ({"under": TOP + 300}, "no concrete slab on all of it"),
    ({"name": "Laje alveolar"}, "is ribbed"),
])  # fmt: skip
def test_a_slab_that_does_not_tell_is_not_guessed(tmp_path, slab, words):
    result = Floor().framed(SHORED, sets=FORCES).covered(**slab).checked(tmp_path)["J1"]
    assert result.status == "unchecked" and words in result.reasons[0].message


def test_the_model_gives_a_joist_its_wet_load_and_not_a_girder(tmp_path):
    forces = {"NBR8800_Forces": {"MxSd": 400}}
    run = Floor().framed(DECK, sets=forces).covered().checked(tmp_path)
    assert run.check("J1", "construction").demand == approx(136.6, rel=0.005)
    assert run["G0"].status != "pass"


def test_a_trimmer_narrows_the_slab_and_not_the_wet_load(tmp_path):
    model = Floor().framed(DECK, sets={"NBR8800_Forces": {"MxSd": 400}}).covered()
    model.beam("T", (3400, 4000, TOP - 201.5), (3400, 5000, TOP - 201.5))
    run = model.checked(tmp_path)
    assert run["J1"].composite.effective_width == approx(1125 + 300)
    assert run.check("J1", "construction").demand == approx(136.6, rel=0.005)


def test_the_frame_gives_the_published_joist_and_the_girder_s_statics(tmp_path):
    design = DECK | {"StudCount": 32}
    run = Floor().framed(design).covered().checked(tmp_path, FRAME)
    line = 1.25 * 0.513 + 1.5 * (4.2 + 3.25) * 2.8
    bending = run.check("J1", "composite_bending")
    assert (bending.demand, bending.resistance) == approx((line * 81 / 8, 607.73), rel=0.005)
    floor = 1.4 * 2.6625 + 1.3
    wet = 1.15 * 0.513 + floor * 2.8
    assert run.check("J1", "construction").demand == approx(wet * 81 / 8, rel=0.005)
    # The published deflections, scaled to these loads: 15.88 mm for 7.942 kN/m on the bare steel.
    later = (4.2 - 2.6625) * 2.8 + 0.4 * 9.1
    lines = 0.513 + 2.6625 * 2.8 + later * 21370 / 47973 + 0.6 * 9.1 * 21370 / 61991
    assert run.check("J1", "deflection").demand == approx(15.88 / 7.942 * lines, rel=0.005)
    girder = run.check("G0", "construction")
    assert girder.demand == approx(
        wet * 4.5 * 2.8 + (1.15 * 0.513 + floor * 0.2) * 8.4**2 / 8, rel=0.02
    )
    assert run.said("G0", "unbraced over 2.80 m")


def test_rigid_joints_hog_on_the_bare_steel(tmp_path):
    run = Floor().framed(DECK | {"Joints": "rigid"}).covered().checked(tmp_path, FRAME)
    assert run.check("G0", "bending_x").resistance <= 343.8
    assert run["G0"].composite.effective_width == approx(200 + 0.7 * 8400 / 8, abs=5)


def asked(run):
    return next((one for one in run.checked.results.questions if one.id == "slab"), None)


def test_one_question_asks_what_the_slab_does_and_each_answer_settles_it(tmp_path):
    model = Floor().framed().covered()
    run = model.checked(tmp_path, FRAME)
    question = asked(run)
    assert run["J1"].status == "fail" and question.reason is None
    assert set(question.members) == {r.entity_id for n, r in run.results.items() if n[0] != "C"}
    outcomes = []
    for answer in (one for one in question.answers if not one.needs):
        after = Floor().framed().covered().checked(tmp_path, FRAME + answer.config)
        assert asked(after) is None and not after.unchecked
        ltb = after.check("J1", "bending_x")
        outcomes.append("composite" if after["J1"].composite else "bare" if ltb.fails else "braced")
    assert outcomes == ["braced", "composite", "composite", "bare"]


def test_a_beam_with_no_slab_on_it_is_not_asked_about(tmp_path):
    assert asked(Floor().framed(sets=FORCES).checked(tmp_path)) is None
    half = [(-200, -200), (4000, -200), (4000, 9200), (-200, 9200)]
    run = Floor().framed(sets=FORCES).covered(half).checked(tmp_path)
    assert set(asked(run).members) == {run["J0"].entity_id, run["J1"].entity_id}


@pytest.mark.parametrize("edition", [2008, 2024])
def test_the_sample_gets_a_verdict_on_every_member_from_a_short_config(edition):
    config = SAMPLES / "composite.toml"
    assert len(config.read_text(encoding="utf-8").splitlines()) <= 12
    results = ifccheck.check(SAMPLES / "composite.ifc", config=config, edition=edition)
    # It is designed to 2024. Its joists and girders together sink more than the 20 mm of 2008.
    exceeded = {
        check.id for one in results.members for check in one.checks if check.utilization > 1
    }
    assert (results.summary["unchecked"], exceeded) == (
        0,
        {"vibration"} if edition == 2008 else set(),
    )
    assert all(bool(one.composite) == (one.ifc_class == "IfcBeam") for one in results.members)


def test_the_answer_asks_for_what_the_model_does_not_show(tmp_path):
    """The beams' tops are drawn at the floor's level, so the slab's body is not the real slab."""
    interview = Interview(Floor().framed().covered(under=TOP - 140), tmp_path, FRAME)
    interview.answer("slab", "another way", deck="none", fck="25", shored="sim", thickness="120")
    beam = interview.members["J1"].composite
    assert (beam.slab_thickness, beam.fck, beam.shored) == (120, 25, True)
    assert "slab" not in interview.questions and not interview.unchecked


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_a_composite_beam_is_asked_for_each_thing_that_it_lacks(tmp_path, lang):
    model = Floor()
    sets = {"NBR8800_Forces": {"MxSd": 400}, "NBR8800_Design": DECK | {"fck": 30}}
    model.member("V", W460X52, (0, 0, 0), (9000, 0, 0), sets=sets)
    interview = Interview(model, tmp_path, lang=lang)
    interview.answer("composite-width", width="2.25")
    interview.answer("composite-thickness", thickness="140")
    interview.answer("composite-shores", width="2.8")
    assert interview.members["V"].status == "pass" and not interview.questions
    assert interview.demand("V", "construction") == approx(136.6, rel=0.005)


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_a_ribbed_slab_is_asked_for_its_deck(tmp_path, lang):
    model = Floor().framed(SHORED, sets=FORCES).covered(name="Slab on metal deck")
    interview = Interview(model, tmp_path, lang=lang)
    interview.answer("composite-deck", deck="MF-50")
    assert interview.members["J1"].composite.rib_height == 50


def test_no_size_is_tried_for_a_joist_that_its_girders_let_down(tmp_path, sized, monkeypatch):
    """By 2008, the soft girders alone sink more than a floor may."""
    model, tried = Floor().framed().covered(), []
    check = sizing.check_loaded
    monkeypatch.setattr(sizing.Sizer, "saving", lambda *_: 0.0)
    monkeypatch.setattr(sizing, "check_loaded", lambda *its: tried.append(its[0]) or check(*its))
    soft = '[[group]]\nname = "J*"\ndesign = { Composite = true, Deck = "MF-75" }\n'
    soft += '[[group]]\nname = "G*"\ndesign = { Profile = "W 310 x 32.7", Composite = true }'
    run = model.checked(tmp_path, "edition = 2008\n" + FRAME + soft)
    assert run.check("J1", "vibration").fails and run["J1"].suggestion is None
    assert [one.element.name for one in tried].count("J1") == 1
