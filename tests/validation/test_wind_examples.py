"""NBR 6123:1988 against two books, as other projects quote them, and two programs.

The books are Gonçalves et al., Ação do vento nas edificações, and CBCA, Galpões para usos gerais.
They round S2 to two places, which moves q by up to 1.3 %.
"""

import pytest
from pytest import approx

from nbr6123 import Building, Site, s1_on_crest, s2, s3

CBCA = Building(54_000, 15_000, 6000, "duopitch", 10)
GONCALVES = Building(40_000, 20_000, 8000, "duopitch", 10)
ALONG = {"A1": -0.8, "B1": -0.8, "A2": -0.4, "B2": -0.4, "A3": -0.2, "B3": -0.2}
ALONG |= {"C": 0.7, "D": -0.3, "EG": -0.8, "FH": -0.6, "IJ": -0.2}
ACROSS = {"A": 0.7, "B": -0.5, "C1": -0.9, "D1": -0.9, "C2": -0.5, "D2": -0.5}
ACROSS |= {"EF": -1.2, "GH": -0.4}


@pytest.mark.parametrize(("shed", "x"), [(CBCA, 12_000), (GONCALVES, 10_000)])
def test_the_zones_of_both_books_sheds(shed, x):
    for incidence, published in ((0, ALONG), (90, ACROSS)):
        assert {zone.name: zone.Ce for zone in shed.zones(incidence)} == approx(published)
    assert {zone.u for zone in shed.zones(0) if zone.name in ("A1", "EG")} == {(0, x)}


def test_the_cbca_shed():
    pressure = Site(40, "III", s3(3, 1988)).pressure(CBCA.top, CBCA.size_class(90))
    assert approx(0.85, abs=0.005) == pressure.S2
    assert pressure.q * 1e6 == approx(639.54, rel=0.013)
    suctions = [6000 * pressure.q * (0.2 - z.Ce) for z in CBCA.zones(90) if z.surface == "roof"]
    assert suctions == approx([5.38, 2.3], rel=0.013)
    assert {zone.Ce for zone in CBCA.local_zones(0) if zone.surface == "wall"} == {-1.0}


@pytest.mark.parametrize(
    ("V0", "category", "size", "z", "S2", "q"),
    [
        (40, "IV", "B", 10, 0.83, 675.6),
        (40, "IV", "B", 15, 0.88, 759.5),
        (40, "IV", "C", 15, 0.84, 692.1),
        (45, "II", "B", 10, 0.98, 1190),
        (45, "II", "B", 20, 1.04, 1340),
        (45, "II", "B", 30, 1.08, 1450),
        (45, "II", "B", 40, 1.11, 1530),
        (45, "II", "B", 50, 1.13, 1590),
    ],
)
def test_pressures_in_goncalves(V0, category, size, z, S2, q):
    pressure = Site(V0, category, 1.0).pressure(z * 1000, size)
    assert approx(S2, abs=0.005) == pressure.S2
    assert pressure.q * 1e6 == approx(q, rel=0.013)


def test_the_profile_over_a_town_in_goncalves():
    profile = [s2(z * 1000, "IV", "B") for z in (10, 20, 30, 40, 50)]
    assert profile == approx([0.83, 0.91, 0.96, 0.99, 1.02], abs=0.005)


def test_the_class_differs_by_direction_in_goncalves():
    building = Building(72_000, 35_000, 15_000)
    assert (building.size_class(0), building.size_class(90)) == ("B", "C")


def test_a_crest_as_in_the_tests_of_estructto():
    assert s1_on_crest(10, 0, 30_000) == approx(1.307, rel=0.001)


def test_friction_as_freecad_automatic_gives_it():
    assert CBCA.friction(639.54e-6, 0.04) == approx(20_721, rel=0.001)
