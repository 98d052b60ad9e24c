"""A roof's load lies once on its plan, and on its purlins. Checked by areas and statics."""

from itertools import pairwise, product

import pytest

from samples import profiles
from tests.analysis.frame.loading.wind.buildings import duopitch, shed
from tests.support.frames import FLOOR, HELD, JOIST, PLAIN, RIGID, TUBE, Frame

SPAN, YS, EAVES = 12_000, (0, 6000, 12_000), 6000
XS = tuple(range(0, SPAN + 1, 2000))
CHORD = profiles.rectangular_tube(None, 120, 120, 5, 10)
WIND = (
    "[analysis.wind]\nV0 = 40.39\nS1 = 1\nS2 = 1\nS3 = 1\n[[analysis.wind.case]]\n"
    "direction = 0\nwindward = 0\nleeward = 0\nroof = -1\n"
)


def approx(value):
    return pytest.approx(value, rel=0.01)


def area(ours):
    return -ours.balance("floor_dead").applied[2] / 5


def gable(x, heel=0, rise=1500):
    return EAVES + heel + rise * (1 - abs(2 * x / SPAN - 1))


def along(frame, name, x, z, profile=JOIST):
    for a, b in pairwise(YS):
        frame.beam(f"{name}{x}_{a}", (x, a, z), (x, b, z), profile)


def trussed(split=False, heel=900, rotation=0):
    frame = Frame(rotation=rotation)
    for y in YS:
        for x in (0, SPAN):
            frame.column(f"C{x}_{y}", x, y, EAVES + heel)
        for a, b in pairwise(XS if split else (0, SPAN)):
            frame.beam(f"L{a}_{y}", (a, y, EAVES), (b, y, EAVES), CHORD)
        for a, b in pairwise(XS if split else (0, SPAN / 2, SPAN)):
            frame.beam(f"R{a}_{y}", (a, y, gable(a, heel)), (b, y, gable(b, heel)), CHORD)
        for a, b in pairwise(XS):
            outer, inner = (a, b) if a < SPAN / 2 else (b, a)
            frame.brace(f"V{a}_{y}", (a, y, EAVES), (a, y, gable(a, heel))) if a else None
            if gable(outer, heel) > EAVES:
                frame.brace(f"D{a}_{y}", (outer, y, gable(outer, heel)), (inner, y, EAVES))
    for x in XS:
        along(frame, "T", x, gable(x, heel) + 186)
    return frame


def portals(xs=XS, rise=1500, rotation=0):
    frame = Frame(rotation=rotation)
    for y, x in product(YS, (0, SPAN)):
        frame.column(f"C{x}_{y}", x, y, EAVES)
        frame.beam(f"R{x}_{y}", (x, y, EAVES), (SPAN / 2, y, EAVES + rise), design=RIGID)
    for x in xs:
        along(frame, "T", x, gable(x, rise=rise))
    return frame


def analysed(frame, folder, more=""):
    return frame.analysed(folder, HELD + FLOOR + more + PLAIN)


@pytest.mark.parametrize(("split", "heel", "rotation"), [(0, 900, 0), (1, 900, 37), (1, 0, 0)])
@pytest.mark.parametrize(("profile", "step"), [(TUBE, 2000), (CHORD, 2000), (JOIST, 4000)])
def test_struts_between_lower_chords_are_no_roof(tmp_path, split, heel, rotation, profile, step):
    frame = trussed(split, heel, rotation)
    for x in range(step, SPAN, step):
        along(frame, "S", x, EAVES, profile)
    ours = analysed(frame, tmp_path, WIND)
    assert area(ours) == approx(144)
    assert ours.balance("wind_0").applied[2] == approx(144)
    assert ours.said("S4000_0", "ties of the roof")


@pytest.mark.parametrize(("drop", "rise"), [(0, 1500), (0, 4000), (500, 1500)])
def test_ties_at_the_eaves_and_their_struts_are_no_roof(tmp_path, drop, rise):
    frame, z = portals(rise=rise), EAVES - drop
    for y in YS:
        frame.beam(f"tie{y}", (0, y, z), (SPAN, y, z), JOIST)
    for x in (0, 4000, 8000, SPAN):
        along(frame, "S", x, z)
    ours = analysed(frame, tmp_path)
    assert area(ours) == approx(144)
    assert ours.force("T4000_0", "MxSd") == approx(5 * 2 * 36 / 8)


@pytest.mark.parametrize(("z", "slab"), [(3000, False), (4500, False), (EAVES, True)])
def test_a_floor_under_a_roof_keeps_its_load(tmp_path, z, slab):
    frame = portals(rise=3000)
    for y in YS[:2]:
        frame.beam(f"G{y}", (0, y, z), (SPAN, y, z))
    for x in (0, 4000, 8000, SPAN):
        frame.beam(f"J{x}", (x, 0, z), (x, 6000, z))
    if slab:
        frame.slab("S", [(0, 0), (SPAN, 0), (SPAN, 6000), (0, 6000)], z + 322, 120)
    ours = analysed(frame, tmp_path, "direction = 0\n")
    assert area(ours) == approx(144 + 72)
    assert ours.force("J4000", "MxSd") == approx(5 * 4 * 36 / 8)
    assert ours.force("T4000_0", "MxSd") == approx(5 * 2 * 36 / 8)


def test_a_ceiling_takes_a_load_of_its_own(tmp_path):
    frame = trussed()
    for x in (0, 4000, 8000, SPAN):
        along(frame, "S", x, EAVES)
    ours = analysed(frame, tmp_path, "[[analysis.floor]]\nelevation = 6.1\ndead = 1\n")
    assert ours.force("S4000_0", "MxSd") == approx(1 * 4 * 36 / 8)
    assert ours.force("T4000_0", "MxSd") == approx(5 * 2 * 36 / 8)


@pytest.mark.parametrize(("heel", "floors"), [(500, 1), (2000, 2)])
def test_joists_on_the_lower_chords_are_a_floor_if_there_is_room(tmp_path, heel, floors):
    frame = trussed(heel=heel)
    for x in XS:
        along(frame, "S", x, EAVES)
    ours = analysed(frame, tmp_path)
    assert area(ours) == approx(144 * floors)
    assert ("no_loads" in ours.codes("S4000_0")) == (floors == 1)


def test_a_roof_named_by_the_level_of_its_ties_takes_the_load(tmp_path):
    frame = trussed(heel=500)
    for x in (4000, 8000):
        along(frame, "S", x, EAVES)
    ours = analysed(frame, tmp_path, "elevation = 6.1\n")
    assert ours.force("T4000_0", "MxSd") == approx(5 * 2 * 36 / 8)


@pytest.mark.parametrize("height", [900, 2500])
def test_a_lantern_takes_the_place_of_the_roof_under_it(tmp_path, height):
    frame = portals(xs=[x for x in XS if x != 6000])
    for y, x in product(YS, (4000, 8000)):
        top = gable(x) + height
        frame.column(f"P{x}_{y}", x, y, top, gable(x), JOIST, design=RIGID)
        frame.beam(f"K{x}_{y}", (x, y, top), (6000, y, top + 500), JOIST, RIGID)
    for x in (4000, 6000, 8000):
        along(frame, "U", x, gable(x) + height)
    ours = analysed(frame, tmp_path, WIND)
    assert area(ours) == approx(144)
    assert ours.balance("wind_0").applied[2] == approx(144)


@pytest.mark.parametrize("tied", [False, True])
def test_a_sawtooth_loads_its_valleys(tmp_path, tied):
    frame = Frame()
    for y in YS:
        for x in (0, 6000, SPAN):
            frame.column(f"C{x}_{y}", x, y, EAVES + 2000 * bool(x))
        for x in (0, 6000):
            frame.beam(f"R{x}_{y}", (x, y, EAVES), (x + 6000, y, EAVES + 2000))
            frame.beam(f"tie{x}_{y}", (x, y, EAVES), (x + 6000, y, EAVES), JOIST) if tied else None
    for tooth, x in product((0, 6000), (0, 2000, 4000, 6000)):
        along(frame, f"T{tooth}_", tooth + x, EAVES + x / 3)
    ours = analysed(frame, tmp_path)
    assert area(ours) == approx(144)
    assert ours.force("T6000_6000_0", "MxSd") == approx(5 * 1 * 36 / 8)


@pytest.mark.parametrize(("z", "fall"), [(3500, 400), (5200, 0), (EAVES, 0), (EAVES, 400)])
def test_a_canopy_beside_a_roof_is_loaded_too(tmp_path, z, fall):
    frame = trussed()
    for x in (4000, 8000):
        along(frame, "S", x, EAVES, TUBE)
    for y in YS:
        frame.beam(f"K{y}", (0, y, z), (-2000, y, z - fall))
    for x in (0, -1000, -2000):
        along(frame, "U", x, z + fall * x / 2000)
    ours = analysed(frame, tmp_path)
    assert area(ours) == approx(144 + 24)
    assert ours.force("U-1000_0", "MxSd") == approx(5 * 1 * 36 / 8)


@pytest.mark.parametrize("profile", [CHORD, profiles.angle(None, 76, 76, 6.4)])
def test_bracing_among_the_joists_takes_no_load(tmp_path, profile):
    frame = Frame().bay()
    frame.beam("X", (0, 0, 2875), (4000, 5000, 2875), profile)
    ours = analysed(frame, tmp_path)
    assert not ours.said("X", "kN/m² on")
    assert area(ours) == approx(30)


def test_a_casing_takes_no_load_off_its_beam(tmp_path):
    frame, box = Frame().bay(), profiles.rectangle(None, 200, 350)
    frame.beam("casing", (2000, 0, 2874.5), (2000, 5000, 2874.5), box, material="Concreto C30")
    ours = frame.analysed(tmp_path, HELD + FLOOR + PLAIN)
    assert ours.force("J1", "MxSd") >= 0.99 * 5 * 2 * 25 / 8


@pytest.mark.parametrize("drop", [600, 1000, 2500])
def test_roofs_at_two_levels_each_take_their_own_load_and_wind(tmp_path, drop):
    frame, z = portals(), EAVES - drop
    for y in YS:
        frame.column(f"A{y}", 18_000, y, z - 600)
        frame.beam(f"K{y}", (SPAN, y, z), (18_000, y, z - 600))
    for x in (SPAN, 14_000, 16_000, 18_000):
        along(frame, "U", x + 150 * (x == SPAN), z - (x - SPAN) / 10 + 328)
    ours = analysed(frame, tmp_path, WIND)
    assert (area(ours), ours.balance("wind_0").applied[2]) == approx((216, 216))
    assert ours.said("U12150_0", "kN/m² on")


@pytest.mark.parametrize(("width", "crossed"), [(2000, True), (4000, False)])
def test_roof_bracing_of_a_beam_section_takes_no_load(tmp_path, width, crossed):
    frame = portals()
    for a, b in [YS[:2], YS[1::-1]][: 1 + crossed]:
        frame.beam(f"X{a}", (0, a, EAVES), (width, b, gable(width)), JOIST)
    assert not analysed(frame, tmp_path).said("X0", "kN/m² on")


def test_continuous_purlins_take_the_roof_from_the_struts_under_them(tmp_path):
    frame = portals(xs=())
    for x in XS:
        frame.beam(f"T{x}", (x, -800, gable(x) + 337), (x, 12_800, gable(x) + 337), JOIST)
    for x in (0, 3000, 9000, SPAN):
        along(frame, "S", x, gable(x))
    ours = analysed(frame, tmp_path)
    assert area(ours) == approx(12 * 13.6)
    assert not ours.said("S3000_0", "kN/m² on")


@pytest.mark.parametrize("rise", [5200, 5900, 7500])
def test_steep_rafters_with_no_purlins_take_the_roof(tmp_path, rise):
    wind = WIND.replace("roof = -1", "roof = [0.5, -0.5]")
    ours = analysed(portals(xs=(0, 6000, SPAN), rise=rise), tmp_path, f"direction = 90\n{wind}")
    assert ours.balance("wind_0").applied[0] == approx(12 * rise / 1000)
    assert area(ours) == approx(144)
    assert ours.said("R0_6000", "kN/m² on 144.0 m²")


def sheeted_shed(slope):
    frame = shed(duopitch(slope=slope), bays=2, above=276)
    for x, z in duopitch(slope=slope)[::2]:
        ends = (x, 5000, z + 375), (5000, 5000, duopitch(slope=slope)[1][1] + 375)
        sheet = profiles.rectangle(None, 30, 10_000)
        frame.member("sheet", sheet, *ends, ifc_class="IfcRoof", material=None)
    return frame


@pytest.mark.parametrize(
    ("slope", "use", "ratio"),
    [(10, "", 250), (2, 'use = "roof"', 250), (10, 'use = "office"', 350)],
)
def test_a_roof_under_sheets_has_a_roof_s_deflection_limit(tmp_path, slope, use, ratio):
    ours = sheeted_shed(slope).analysed(tmp_path, f"[[analysis.floor]]\ndead = 0.1\n{use}\n")
    assert ours.check("P2500-0", "deflection").resistance == pytest.approx(5000 / ratio)
