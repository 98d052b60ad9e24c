"""Questions about a frame. Forces are from statics, under one unfactored combination."""

import tomllib

import pytest

from ifccheck.config.options import make_options
from ifccheck.pipeline import OpenedModel
from ifccheck.review.questions import allowance
from tests.review.questions.interview import ANALYSED, LIGHT, Interview
from tests.support.frames import BAY, HELD, JOIST, PLAIN, Frame


def bay(**options):
    model = Frame(**options)
    model.bay()
    return model


def wall(model, x, y, along_x, top=3000, bottom=0):
    dx, dy = (7000, 150) if along_x else (150, 6000)
    corners = [(x, y), (x + dx, y), (x + dx, y + dy), (x, y + dy)]
    model.slab("Wall", corners, top, top - bottom, ifc_class="IfcWall")


def test_first_answers_take_a_bare_frame_to_verdicts(tmp_path):
    asked = Interview(bay(), tmp_path, LIGHT)
    assert asked.waiting("forces") == BAY
    asked.answer("forces")
    answers = asked.questions["sway"].answers
    assert answers[0].settles == len(BAY)
    assert "Walls" not in answers[0].label
    assert "Skip" in answers[-1].config
    asked.answer("sway")
    assert (asked.unchecked, list(asked.questions)) == (set(), ["wind"])
    assert [(one.id, len(one.members)) for one in asked.results.answers] == [
        ("forces", 10),
        ("sway", 10),
    ]
    assert all(any("answer" in text for text in one.assumptions) for one in asked.members.values())


def test_ids_and_configs_hold_in_another_language_and_export(tmp_path):
    def asked(model, lang):
        questions = Interview(model, tmp_path, ANALYSED, lang=lang).results.questions
        return [(one.id, [answer.config for answer in one.answers[:3]]) for one in questions]

    again = Frame()
    again.slab("Far", [(90_000, 0), (91_000, 0), (91_000, 900)], 0, 100)
    again.bay()
    assert asked(bay(), "en") == asked(again, "pt")


@pytest.mark.parametrize(("away", "first"), [(0, True), (30_000, False)])
def test_walls_come_first_only_where_they_are_at_the_frame(away, first, tmp_path):
    model = bay()
    for y in (-400, 5250):
        wall(model, away - 500, y, along_x=True)
    assert ("Walls" in Interview(model, tmp_path, ANALYSED).first("sway").label) == first


def test_holding_one_structure_leaves_another_free(tmp_path):
    model = bay()
    model.column("Mast", 40_000, 0, 3000, load={"Axial": 50})
    model.column("P", 20_000, 0, 3000)
    model.column("Q", 24_000, 0, 3000)
    model.beam("V", (20_000, 0, 2875), (24_000, 0, 2875), JOIST, load={"Line": 2})
    asked = Interview(model, tmp_path, ANALYSED + '[[group]]\nname = "C00"\ndesign.Sway = "held"')
    assert asked.unchecked == {"P", "Q", "V"}
    assert any('"free"' in text for text in asked.members["Mast"].assumptions)
    held = Interview(model, tmp_path, f"analyse = true\n{HELD}{LIGHT}")
    assert asked.members["C11"].utilization == pytest.approx(held.members["C11"].utilization)


def test_no_answer_restates_a_joint_that_the_user_gave(tmp_path):
    config = ANALYSED + '[[group]]\nclass = "IfcBeam"\ndesign.Joints = "pinned"'
    asked = Interview(bay(), tmp_path, config)
    asked.answer("sway")
    assert not asked.unchecked
    assert not any("overruled" in text for m in asked.members.values() for text in m.assumptions)


def test_a_lone_beam_is_supported_and_loaded_in_one_answer(tmp_path):
    model = Frame()
    model.beam("V", (0, 0, 3000), (6000, 0, 3000))
    asked = Interview(model, tmp_path, ANALYSED + PLAIN)
    asked.answer("supports")
    # 2 kN/m² on half of its length: q L² / 8.
    assert asked.demand("V", "bending_x") == pytest.approx(2 * 3 * 6**2 / 8, rel=0.01)


def test_joists_on_top_get_no_supports_of_their_own(tmp_path):
    model = Frame()
    model.bay(on_top=True, without={"C00", "C01", "C10", "C11"})
    asked = Interview(model, tmp_path, ANALYSED)
    groups = tomllib.loads(asked.first("supports").config)["group"]
    ids = {key for one in groups if "SupportedAt" in one["design"] for key in one["global_id"]}
    assert ids == {asked.members[name].global_id for name in ("G0", "G1")}
    asked.answer("supports")
    assert not asked.unchecked


def test_a_support_in_the_air_is_not_offered_first(tmp_path):
    model = Frame()
    model.beam("V", (0, 0, 6000), (6000, 0, 6000))
    wall(model, 20_000, 0, along_x=True)
    asked = Interview(model, tmp_path, ANALYSED)
    assert asked.first("supports-unseen").needs == ("file",)


def test_a_beam_that_stops_short_is_joined_and_loads_its_girder(tmp_path):
    model = Frame()
    for name, y in (("G0", 0), ("G1", 5000)):
        model.beam(name, (0, y, 0), (6000, y, 0), design={"SupportedAt": "both"})
    model.beam("J", (3000, 90, 0), (3000, 4550, 0), JOIST, load={"Line": 2})
    asked = Interview(model, tmp_path, "analyse = true\n" + PLAIN)
    asked.answer(next(iter(asked.questions)))
    # Half of 2 kN/m over 5 m, at mid-span: P L / 4.
    assert asked.demand("G1", "bending_x") == pytest.approx(5 * 6 / 4, rel=0.01)


def test_a_floor_that_was_left_out_first_gets_the_load_of_the_others(tmp_path):
    model = bay()
    model.bay(x=20_000, z=6000)
    model.beam("Tie", (6000, 0, 1500), (20_000, 0, 1500))
    model.slab("S", [(20_000, 0), (26_000, 0), (26_000, 5000), (20_000, 5000)], 6100, 100)
    config = f"analyse = true\n{HELD}[[analysis.floor]]\nelevation = 3\ndead = 1.5\n"
    asked = Interview(model, tmp_path, config + "[[analysis.floor]]\nelevation = 3\ndead = 0.5\n")
    asked.answer("floor-loads")
    floor = next(one for one in asked.results.analysis.balance if one.case == "floor_dead")
    assert floor.applied[2] == pytest.approx(-2 * 2 * 30, rel=0.01)


@pytest.mark.parametrize(("words", "area"), [("nearest", 6 * 25), ("Walls", None)])
def test_floor_far_from_the_beams_is_placed_as_answered(words, area, tmp_path):
    model = bay()
    model.slab("S", [(0, 0), (6000, 0), (6000, 25_000), (0, 25_000)], 3100, 100)
    asked = Interview(
        model, tmp_path, f"analyse = true\n{HELD}[[analysis.floor]]\ndead = 1\n{PLAIN}"
    )
    assert "nearest" in asked.first("stray-load").label
    asked.answer("stray-load", words)
    carried = sum(asked.demand(name, "compression") for name in BAY if name[0] == "C")
    assert carried == pytest.approx(area, rel=0.02) if area else carried < 6 * 12
    assert "stray-load" not in asked.questions


@pytest.mark.parametrize("words", ["closed walls", "indoors"])
def test_wind_is_asked_last_and_only_once(words, tmp_path):
    asked = Interview(bay(), tmp_path, ANALYSED + '[[group]]\ndesign.Sway = "held"')
    assert asked.questions["wind"].members == ()
    values = {blank.name: blank.example for blank in asked.questions["wind"].answers[1].blanks}
    asked.answer("wind", words, **values if words != "indoors" else {})
    assert not asked.questions
    cases = sum(one.case.startswith("wind") for one in asked.results.analysis.balance)
    assert cases == (0 if words == "indoors" else 4)


def test_a_support_is_shown_on_the_neighbour_that_it_relieves(tmp_path):
    model = Frame()
    model.beam("G", (0, 0, 0), (6000, 0, 0), design={"SupportedAt": "both"}, load={"Line": 1})
    model.beam("V", (0, 800, 0), (6000, 800, 0), load={"Line": 1})
    asked = Interview(model, tmp_path, "analyse = true")
    assert asked.waiting("supports") == {"G", "V"}
    asked.answer("supports")
    assert any("SupportedAt = both" in text for text in asked.members["G"].assumptions)


def test_a_frame_that_dips_as_it_sways_is_asked_what_holds_it_sideways(tmp_path):
    model = bay()
    model.beam("Canopy", (6000, 0, 2800), (8000, 0, 2800))
    asked = Interview(model, tmp_path, ANALYSED)
    assert asked.results.analysis.findings[0].cause == "topples"
    assert "All their joints" not in asked.first("sway").label
    assert asked.first("sway").settles == len(BAY) + 1


def test_a_column_above_the_other_feet_is_asked_what_it_stands_on(tmp_path):
    model = Frame()
    model.bay(without={"C11"})
    model.column("C11", 6000, 5000, 3000, bottom=1000)
    asked = Interview(
        model, tmp_path, f"analyse = true\n{HELD}[[analysis.floor]]\ndead = 2\n{PLAIN}"
    )
    asked.answer("column-feet")
    assert asked.demand("C11", "compression") == pytest.approx(2 * 30 / 4, rel=0.02)


def test_square_bays_are_asked_which_way_they_span(tmp_path):
    model = Frame()
    for name, y in (("X0", 0), ("X1", 4000)):
        model.beam(name, (0, y, 3000), (4000, y, 3000), design={"SupportedAt": "both"})
    for name, x in (("Y0", 0), ("Y1", 4000)):
        model.beam(name, (x, 0, 3000), (x, 4000, 3000))
    config = f'analyse = true\n[[analysis.floor]]\ndead = 2\nspread = "one-way"\n{PLAIN}'
    asked = Interview(model, tmp_path, config)
    asked.answer("span-direction", "At 90")
    # 2 kN/m² over half of 4 m: q L² / 8.
    assert asked.demand("X0", "bending_x") == pytest.approx(4 * 4**2 / 8, rel=0.01)


def test_walls_at_one_structure_do_not_hold_another(tmp_path):
    model = bay()
    for y in (-400, 5250):
        wall(model, -500, y, along_x=True)
    model.column("P", 30_000, 0, 3000)
    model.column("Q", 34_000, 0, 3000)
    model.beam("V", (30_000, 0, 2875), (34_000, 0, 2875), JOIST, load={"Line": 2})
    asked = Interview(model, tmp_path, ANALYSED)
    asked.answer("sway")
    assert any('"held"' in text for text in asked.members["C00"].assumptions)
    assert any('"free"' in text for text in asked.members["P"].assumptions)


def test_a_kept_analysis_leaves_the_trials_no_more_than_a_fresh_run_has(tmp_path, monkeypatch):
    monkeypatch.setattr(allowance, "_SPARE", 60)
    asked = Interview(bay(), tmp_path, ANALYSED)
    assert sum(one.settles is not None for one in asked.questions["sway"].answers) == 1
    opened = OpenedModel(asked.path)
    for _again in range(3):
        assert opened.check(make_options(asked.path)).results.questions == asked.results.questions


def test_on_a_dear_frame_trials_stop_at_an_answer_that_settles_all(tmp_path, monkeypatch):
    monkeypatch.setattr(allowance, "_SLIGHT", 0)
    asked = Interview(bay(), tmp_path, LIGHT)
    assert asked.first("forces").settles is None
    asked.answer("forces")
    tried = [one.settles for one in asked.questions["sway"].answers if one.settles is not None]
    assert tried == [len(BAY)]
