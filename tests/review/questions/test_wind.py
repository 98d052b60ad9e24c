"""The questions about the wind."""

from pytest import approx

from tests.analysis.frame.loading.wind.buildings import WIND, shed
from tests.analysis.frame.loading.wind.test_shapes import on_masonry
from tests.review.questions.interview import Interview
from tests.support.frames import JOIST

LOADED = "analyse = true\n[[analysis.floor]]\ndead = 0.1\n"


def wind_cases(asked):
    return [one.case for one in asked.results.analysis.balance if one.case.startswith("wind")]


def test_the_wind_is_given_by_its_site(tmp_path):
    asked = Interview(shed(bays=2), tmp_path, LOADED)
    assert asked.first("wind").needs == ("V0", "category", "group")
    asked.answer("wind", V0="35", category="iv", group="3")
    assert (len(wind_cases(asked)), asked.results.analysis.wind.category) == (8, "IV")
    assert not asked.questions


def test_a_shape_outside_the_tables_is_asked_for_its_coefficients(tmp_path):
    asked = Interview(shed(bays=1), tmp_path, LOADED + WIND)
    assert asked.waiting("wind-coefficients") == set(asked.members)
    asked.answer("wind-coefficients", windward="0.7", leeward="-0.5", roof="-1", sides="-0.9")
    assert (len(wind_cases(asked)), asked.unchecked) == (8, set())


def test_a_roof_on_nothing_is_asked_where_the_ground_is(tmp_path):
    asked = Interview(on_masonry(0), tmp_path, LOADED + WIND)
    asked.answer("wind-ground", ground="-1")
    assert asked.results.analysis.wind.buildings[0].h == 6000


def girded(*levels):
    frame = shed(bays=2, girts=levels)
    for z in levels:
        frame.beam(f"east{z}", (10_252, 0, z), (10_252, 10_000, z), JOIST, roll=90)
        for y in (-252, 10_252):
            frame.beam(f"gable{y}-{z}", (0, y, z), (10_000, y, z), JOIST, roll=90)
    return frame


def test_girts_show_a_building_to_be_closed_and_a_fascia_does_not(tmp_path):
    assert "wind-closed" not in Interview(girded(1500, 3500), tmp_path, LOADED + WIND).questions
    asked = Interview(girded(3500), tmp_path, LOADED + WIND)
    assert not asked.unchecked
    assert any("no walls or girts" in said for said in asked.members["R0-1"].warnings)
    asked.answer("wind-closed", "Yes")
    assert "wind-closed" not in asked.questions
    assert not any("no walls or girts" in said for said in asked.members["R0-1"].warnings)


def test_an_open_roof_is_asked_for_a_wind_that_presses_and_one_that_lifts(tmp_path):
    asked = Interview(shed(bays=2), tmp_path, LOADED + WIND)
    asked.answer("wind-closed", "No")
    assert asked.waiting("wind-coefficients") == set(asked.members)
    roofs = {"down1": "1", "down2": "0", "up1": "-0.6", "up2": "-1"}
    asked.answer("wind-coefficients", windward="0", leeward="0", **roofs)
    lifts = {one.case: one.applied[2] for one in asked.results.analysis.balance}
    q = 0.613e-3 * (40 * 0.5**0.085) ** 2
    assert (lifts["wind_0"], lifts["wind_0_2"]) == approx((-50 * q, 80 * q), rel=0.01)
