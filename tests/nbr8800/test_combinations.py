"""Expected factors are those of NBR 8800's Tables 1 and 2, multiplied out."""

import pytest

from nbr8800 import NotCovered
from nbr8800.actions import ACTIONS, find_action
from nbr8800.combinations import (
    Case,
    service_combinations,
    ultimate_combinations,
    variable_actions_alone,
)
from nbr8800.deflection import USES, deflection_limits, reference_length


def cases(*actions):
    return [Case(f"C{index}", action) for index, action in enumerate(actions)]


@pytest.mark.parametrize(
    ("action", "edition", "gammas"),
    [
        ("steel", 2008, (1.25, 1.15, 1.10)),
        ("precast", 2008, (1.30, 1.20, 1.15)),
        ("cast_in_place", 2008, (1.35, 1.25, 1.15)),
        ("factory_made_with_additions", 2008, (1.40, 1.30, 1.20)),
        ("dead", 2024, (1.50, 1.40, 1.30)),
        ("equipment", 2008, (1.50, 1.40, 1.30)),
        ("equipment", 2024, (1.25, 1.15, 1.10)),
        ("indirect", 2008, (1.20, 1.20, 0)),
        ("temperature", 2008, (1.20, 1.00, 1.00)),
        ("wind", 2024, (1.40, 1.20, 1.00)),
        ("truncated", 2008, (1.20, 1.10, 1.00)),
        ("live", 2024, (1.50, 1.30, 1.00)),
    ],
)
def test_factors_of_table_1(action, edition, gammas):
    situations = ("normal", "special", "exceptional")
    assert tuple(ACTIONS[action].gamma(each, edition) for each in situations) == gammas


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("DEAD", "dead"),
        ("Permanente", "dead"),
        (" vento ", "wind"),
        ("pre moldado", "precast"),
        ("Escritório", "commercial"),
        ("roof live", "roof_live"),
        ("snow", None),
        ("", None),
    ],
)
def test_actions_are_found_in_both_languages(name, key):
    assert find_action(name) == key


def test_no_name_stands_for_two_actions():
    assert all(find_action(name) == key for key, one in ACTIONS.items() for name in one.names)


def test_each_variable_action_leads_in_turn_and_may_be_absent():
    variable = {(1.5, 0.84), (1.5, 0), (1.05, 1.4), (0, 1.4), (0, 0)}
    expected = {(*permanent, *part) for permanent in ((1.25, 1.5), (1, 1)) for part in variable}
    assert (
        set(ultimate_combinations(cases("steel", "dead", "commercial", "wind"), 2024)) == expected
    )


def test_wind_cases_exclude_one_another():
    rows = ultimate_combinations(cases("live", "wind", "wind"), 2024)
    assert {row[1:] for row in rows} == {(0, 0), (0.84, 0), (0, 0.84), (1.4, 0), (0, 1.4)}


def test_permanent_actions_of_opposite_sense_are_favourable_apart():
    rows = ultimate_combinations([Case("G", "dead", "down"), Case("C", "precast", "up")], 2024)
    assert set(rows) == {(1.5, 1.3), (1.5, 1), (1, 1.3), (1, 1)}


def test_a_favourable_indirect_action_is_left_out():
    rows = ultimate_combinations(cases("dead", "indirect"), 2008)
    assert set(rows) == {(1.5, 1.2), (1.5, 0), (1, 1.2), (1, 0)}


def test_a_construction_or_exceptional_action_leads_in_its_own_situation_only():
    given = cases("steel", "live", "construction", "exceptional")
    assert ultimate_combinations(given, 2008, "construction")[0] == (1.15, 1.04, 1.3, 0)
    assert ultimate_combinations(given, 2008, "exceptional")[0] == (1.1, 0.6, 0, 1)
    assert {row[2:] for row in ultimate_combinations(given, 2008)} == {(0, 0)}


@pytest.mark.parametrize(
    ("kind", "variable"),
    [
        ("rare", {(1, 0.3), (1, 0), (0.6, 1), (0, 1), (0, 0)}),
        ("frequent", {(0.6, 0), (0.4, 0.3), (0, 0.3), (0, 0)}),
        ("quasi_permanent", {(0.4, 0), (0, 0)}),
    ],
)
def test_service_combinations(kind, variable):
    rows = service_combinations(cases("dead", "commercial", "wind"), kind)
    assert set(rows) == {(1, *part) for part in variable}


def test_variable_actions_alone():
    assert variable_actions_alone(cases("dead", "live", "wind")) == ((0, 1, 0), (0, 0, 1))


def test_cases_of_one_sense_stay_few_and_too_many_senses_are_refused():
    assert len(ultimate_combinations(cases(*["live"] * 30), 2024)) == 2 * 30
    with pytest.raises(NotCovered, match="more than"):
        ultimate_combinations([Case(str(n), "live", str(n)) for n in range(30)], 2024)


@pytest.mark.parametrize(
    ("use", "edition", "ratio"),
    [
        ("floor", 2024, 350),
        ("roof", 2008, 250),
        ("transfer", 2024, 500),
        ("purlin", 2008, 180),
        ("purlin", 2024, 250),
        ("crane", 2008, 600),
    ],
)
def test_deflection_limits_of_the_table(use, edition, ratio):
    assert deflection_limits(use, edition)[0].ratio == ratio


def test_every_use_has_limits_in_2008_but_cranes_are_not_known_in_2024():
    assert [use for use in USES if not deflection_limits(use, 2008)] == ["none"]
    with pytest.raises(NotCovered):
        deflection_limits("crane", 2024)


def test_a_cantilever_counts_twice_but_a_column_once():
    assert reference_length("floor", 2000, cantilever=True) == 4000
    assert reference_length("column", 2000, cantilever=True) == 2000
