"""Floor vibration through the product. Published values are those of `office_floor`, and of the
thesis that follows it (github.com/ufu-feciv-ic/VMP); the others are statics."""

import pytest
from pytest import approx

from ifccheck.reports.digest import digest
from samples.profiles import angle, i_shape
from tests.checking.composite.office_floor import LOADS, SLAB, V1, Floor, checks, given, joist
from tests.support.frames import HELD, JOIST, Frame
from tests.support.loaded import says

WIDE = {"TributaryWidth": 2.8}
BARE = {"Lb": 0, "Use": "none"}
USE = HELD + '[[analysis.floor]]\ndead = 3\nuse = "{}"\n[loads]\nself_weight = false\n'


def vibration(result):
    return checks(result).get("vibration")


def test_the_published_joist_in_2008(tmp_path):
    result = joist(tmp_path, V1 | {"Camber": 15}, config="edition = 2008")
    check = vibration(result)
    assert (check.demand, check.resistance) == (approx(22.63, rel=0.005), 20)
    assert (result.status, result.governing) == ("fail", "vibration")


def test_the_published_joist_in_2024(tmp_path):
    """The source has its own inertia for the deck, 23 % below that of the mean depth."""
    result = joist(tmp_path, V1 | WIDE | {"Camber": 15})
    check = vibration(result)
    assert (check.values["f0"], check.demand) == (approx(6.72, rel=0.01), approx(0.0365, rel=0.08))
    assert (result.status, check.provisional) == ("pass", True)
    assert says(result.warnings, "mode B") and says(result.warnings, "With no ceiling")
    bare = joist(tmp_path, V1 | WIDE | {"Camber": 15, "Damping": 0.02})
    assert (bare.status, bare.governing) == ("fail", "vibration")


def test_the_published_garage_counts_as_composite_without_studs(tmp_path):
    """An unsigned report in the same repository: a W 360 x 51 under 120 mm of concrete."""
    loads = {"G": {"Action": "dead", "Line": 12.25}, "Q": {"Action": "garage", "Line": 5.25}}
    slab = {"SlabThickness": 120, "EffectiveWidth": 1.75, "TributaryWidth": 1.75}
    beam = i_shape(None, 355, 171, 7.2, 11.6, 0)
    result = joist(tmp_path, BARE | slab | {"Vibration": "garagem"}, loads, 7000, beam)
    check = vibration(result)
    assert (check.values["M"], check.resistance) == (approx(20249, rel=0.01), 0.15)
    assert check.values["f0"] == approx(8.97, rel=0.01)
    assert not says(result.warnings, "was not used")


def test_a_floor_below_3_hz_fails(tmp_path):
    check = vibration(joist(tmp_path, SLAB | WIDE | {"Damping": 0.1}, span=15_000))
    assert (check.unit, check.demand, check.fails) == ("Hz", 3, True)


def test_a_beam_that_is_not_checked_says_so(tmp_path):
    plain = joist(tmp_path, {"Lb": 0}, span=6000)
    assert vibration(plain) is None and says(plain.assumptions, "Vibration is not checked")
    assert says(given(tmp_path, V1, MxSd=100).assumptions, "needs the loads")
    assert not says(joist(tmp_path, {"Use": "roof"}, LOADS).assumptions, "Vibration")
    asked = joist(tmp_path, BARE | {"Vibration": "walking"}, span=6000)
    assert asked.status == "unchecked" and "needs a concrete slab" in asked.reasons[0].message


@pytest.mark.parametrize(
    ("use", "edition", "live", "limit"),
    [("office", 2008, 2.5, 20), ("ginásio", 2008, 5, 9), ("ginásio", 2024, 5, 9)],
)
def test_a_joist_sinks_with_its_girders(tmp_path, use, edition, live, limit):
    """Joists of 5 m stand at the thirds of 6 m girders, under G + 0.6·Q."""
    ours = Frame().bay().analysed(tmp_path, f"edition = {edition}\n" + USE.format(use))
    EI = {name: 2e5 * ours.workings[name].design.section.Ix for name in ("J1", "G0")}
    w = 2 * (3 + 0.6 * live)
    own, P = 5 * w * 5000**4 / (384 * EI["J1"]), w * 2500
    at_third, at_middle = (k * P * 6000**3 / EI["G0"] for k in (5 / 162, 23 / 648))
    check = ours.check("J1", "vibration")
    assert (check.demand, check.resistance) == (approx(own + at_third, rel=0.005), limit)
    assert check.provisional == (edition == 2024)
    assert ours.check("G0", "vibration").demand == approx(at_middle, rel=0.005)
    assert ours.check("J0", "vibration").demand == approx(own / 2, rel=0.005)


@pytest.mark.parametrize("chord", [JOIST, angle(None, 152, 152, 16)])
def test_a_joist_on_trusses_says_that_their_deflection_is_missing(tmp_path, chord):
    frame = Frame()
    for y in (0, 5000):
        frame.beam(f"T{y}", (0, y, 0), (6000, y, 0), chord, design={"SupportedAt": "both"})
        frame.beam(f"B{y}", (1500, y, -800), (4500, y, -800), chord)
        for x, foot in ((0, 1500), (3000, 1500), (3000, 4500), (6000, 4500)):
            frame.brace(f"D{x}-{foot}-{y}", (x, y, 0), (foot, y, -800))
    for x in (0, 3000, 6000):
        frame.beam(f"J{x}", (x, 0, 0), (x, 5000, 0), design={"Lb": 0})
    ours = frame.analysed(tmp_path, "edition = 2008\n" + USE.format("office"))
    assert says(ours["J3000"].warnings, "its girders' deflection must be added")


def test_a_store_is_not_checked(tmp_path):
    ours = Frame().bay().analysed(tmp_path, "edition = 2008\n" + USE.format("storage"))
    assert ours.check("J1", "vibration") is None and ours.said("J1", "people do not stay")


@pytest.mark.parametrize(
    "turn", [lambda x, y: (x, y), lambda x, y: (0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y)]
)
def test_the_floor_comes_from_the_model_in_2024(tmp_path, turn):
    """One bay is 8.4 m wide, so no more than 5.6 m of it moves with a joist."""
    floor = Floor().framed(turn=turn).covered()
    ours = floor.checked(tmp_path, "analyse = true\n" + USE.format("office"))
    inner, edge = (ours.check(name, "vibration") for name in ("J1", "J0"))
    assert inner.values["Bb"] == approx(5600, rel=1e-3)
    assert (inner.provisional, edge.provisional) == (False, True)
    assert ours.said("J0", "as an edge beam") and not ours.said("J1", "as an edge beam")
    assert ours.check("G0", "vibration") is None and ours.said("G0", "mode B")


@pytest.mark.parametrize(("P", "fails"), [(60, True), (40, False)])
def test_a_beam_under_a_point_load_must_reach_3_hz(tmp_path, P, fails):
    """δ = P·L³/(48·E·I), with the 2250 x 100 mm slab as steel, by the parallel axes."""
    slab = 2250 * 100 * 38 / 200
    inertia = 213.7e6 + slab * 100**2 / 12 + 275**2 * slab * 6660 / (slab + 6660)
    f0 = 18 / (P * 1e3 * 16_000**3 / (48 * 2e5 * inertia)) ** 0.5
    design = BARE | {"SlabThickness": 100, "EffectiveWidth": 2.25, "Vibration": "walking"}
    loads, config = {"G": {"Action": "dead", "Point": P}}, "[loads]\nself_weight = false"
    result = joist(tmp_path, design, loads, 16_000, config=config)
    assert (f0 < 3, result.status) == (fails, "fail" if fails else "unchecked")
    if fails:
        assert vibration(result).resistance == approx(f0, rel=0.005)


def test_the_console_puts_an_assumed_ceiling_before_commoner_warnings(tmp_path):
    floor = Floor().framed({"Composite": True, "Camber": 30, "Shored": True}).covered()
    ours = floor.checked(tmp_path, "analyse = true\n" + USE.format("office"))
    (count, first), (commoner, _second), *_rest = digest(ours.checked.results, "").on_passes
    assert "With no ceiling" in first and count < commoner
