"""The questions about the wind."""

from tests.analysis.frame.loading.wind.buildings import WIND, shed
from tests.analysis.frame.loading.wind.test_shapes import on_masonry
from tests.review.questions.interview import Interview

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
