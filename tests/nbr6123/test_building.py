"""Zones and their coefficients, read and interpolated from the tables."""

import pytest
from pytest import approx

from nbr6123 import Building
from nbr8800 import NotCovered


def values(zones):
    return {zone.name: zone.Ce for zone in zones}


@pytest.mark.parametrize(
    "building",
    [
        Building(10e3, 10e3, 40e3),
        Building(35e3, 20e3, 2e3, "duopitch", 33),
        Building(10e3, 10e3, 4e3, "monopitch", 12),
        Building(30e3, 10e3, 4e3, "monopitch", 3),
    ],
)
def test_the_zones_cover_the_roof_and_the_walls_once(building):
    for incidence in building.incidences:
        sides = [(z.u[1] - z.u[0], z.v[1] - z.v[0], z.surface) for z in building.zones(incidence)]
        assert sum(du * dv for du, dv, _on in sides) == approx(building.a * building.b)
        walls = sum(du + dv for du, dv, on in sides if on == "wall")
        assert walls == approx(2 * (building.a + building.b))


def test_a_over_b_is_interpolated_and_h_over_b_is_not():
    found = values(Building(17.5e3, 10e3, 5e3).zones(0))
    assert [found[name] for name in ("A2", "D", "A3", "IJ")] == approx(
        [-0.45, -0.35, -0.2625, -0.25]
    )
    assert values(Building(17.5e3, 10e3, 5.01e3).zones(0))["EG"] == -1.0


def test_a_wind_from_the_other_side_meets_the_other_slope():
    shed = Building(40e3, 20e3, 8e3, "duopitch", 17.5)
    [windward] = (zone for zone in shed.zones(270) if zone.name == "EF")
    assert (windward.v, windward.Ce) == ((10e3, 20e3), approx(-0.7))
    assert [zone.u for zone in shed.zones(180) if zone.name == "C"] == [(40e3, 40e3)]


def test_a_monopitch_roof():
    shed = Building(30e3, 10e3, 4e3, "monopitch", 15)
    for incidence, high, low in (
        (90, -0.9, -0.5),
        (270, -0.3, -1),
        (45, -1, -0.7),
        (315, -0.6, -1),
    ):
        found = {zone.v: zone.Ce for zone in shed.zones(incidence) if zone.surface == "roof"}
        assert found == approx({(0, 5e3): high, (5e3, 10e3): low})
    along = {zone.u: zone.Ce for zone in shed.zones(0) if zone.surface == "roof"}
    assert along == approx({(0, 5e3): -1, (5e3, 15e3): -0.5, (15e3, 30e3): -0.2})


def test_a_monopitch_roof_under_5_degrees_lies_between_that_and_a_flat_one():
    assert values(Building(30e3, 10e3, 4e3, "monopitch", 2.5).zones(90))["EF/H"] == approx(-0.9)


def test_local_strips():
    def strips(theta):
        return Building(54e3, 15e3, 6e3, "duopitch", theta).local_zones(0)

    assert values(strips(10)) == {"wall": -1.0, "gable": -1.4, "corner": -1.4, "ridge": -1.2}
    assert {zone.v for zone in strips(10) if zone.name == "ridge"} == {(5250, 9750)}
    # Halfway from -1.2 to a blank, where the roof's worst Ce is -0.7.
    assert values(strips(17.5))["corner"] == approx(-0.95)


@pytest.mark.parametrize(
    "shape",
    [
        (10e3, 10e3, 61e3),
        (10e3, 15e3, 5e3, "duopitch", 10),
        (20e3, 10e3, 5e3, "duopitch", 61),
        (20e3, 10e3, 5e3, "monopitch", 31),
        (20e3, 10e3, 20e3, "monopitch", 10),
    ],
)
def test_no_table_is_stretched(shape):
    with pytest.raises(NotCovered):
        Building(*shape)


def test_a_short_building_has_no_friction():
    assert Building(24e3, 15e3, 6e3).friction(1e-3, 0.04) == 0
