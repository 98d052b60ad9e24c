"""Loads on plates and other products, and slabs and walls in parts. Values are from statics.

The bay has joists J0 to J3 of 5 m, 2 m apart, with their tops at 3 m.
"""

import pytest
from pytest import approx

from samples import profiles
from tests.attribution.related import Related, entries, load
from tests.support.frames import FLOOR, HELD, PLAIN

PART = "IfcBuildingElementPart"
NO_FLOOR = "[[analysis.floor]]\ndead = 0\n"
AREA = load(Area=4)
JOIST = 4 * 2 * 5**2 / 8  # kN·m under AREA


def sheet(model, ifc_class, low=3000, high=3100, x=(0, 6000), material="C30", **options):
    return model.box("L", (x[0], 0, low), (x[1], 5000, high), ifc_class, material, **options)


def solved(model, folder, floor=NO_FLOOR):
    return model.analysed(folder, HELD + floor + PLAIN)


@pytest.mark.parametrize(
    "ifc_class",
    ["IfcPlate", "IfcCovering", "IfcRoof", "IfcStair", "IfcBuildingElementProxy", "IfcFurniture"],
)
def test_an_area_load_on_any_product_reaches_the_joists(tmp_path, ifc_class):
    model = Related().bay()
    sheet(model, ifc_class, high=3008, sets=AREA)
    outcome = solved(model, tmp_path)
    assert outcome.force("J1", "MxSd") == approx(JOIST, rel=0.005)
    assert outcome.balance("live").applied[2] == approx(-120, rel=0.002)
    assert not entries(outcome, "L (#")


def test_so_does_one_that_the_config_maps(tmp_path):
    model = Related().bay()
    sheet(model, "IfcPlate", high=3008, sets={"Cargas": {"SC": 4}})
    mapped = '[[map]]\nset = "Cargas"\nproperty = "SC"\nto = "Area"\naction = "live"\n'
    outcome = solved(model, tmp_path, NO_FLOOR + mapped)
    assert outcome.force("J1", "MxSd") == approx(JOIST, rel=0.005)
    assert not outcome.checked.results.unused_inputs


def layers(model, **options):
    return [sheet(model, PART, *heights, **options) for heights in ((3000, 3060), (3060, 3100))]


def halves(model, ifc_class="IfcSlab", **options):
    return [sheet(model, ifc_class, x=x, **options) for x in ((0, 2000), (2000, 6000))]


def with_body_too(model, sets):
    model.hold(sheet(model, "IfcRoof", sets=sets), halves(model))


def stacked(model, sets):
    slabs = [sheet(model, "IfcSlab", *heights) for heights in ((3000, 3060), (3060, 3100))]
    model.whole("W", slabs, "IfcSlab", sets=sets)


FLOORS = {
    "whole": lambda m, sets: sheet(m, "IfcSlab", sets=sets),
    "layers": lambda m, sets: m.whole("W", layers(m), "IfcSlab", sets=sets),
    "loaded layers": lambda m, sets: m.whole("W", layers(m, sets=sets), "IfcSlab"),
    "layers too": lambda m, sets: m.hold(sheet(m, "IfcSlab", sets=sets), layers(m)),
    "elemented": lambda m, sets: m.whole("W", halves(m, PART), "IfcSlabElementedCase", sets=sets),
    "roof": lambda m, sets: sheet(m, "IfcRoof", sets=sets),
    "roof of slabs": lambda m, sets: m.whole("W", halves(m), "IfcRoof", sets=sets),
    "repeated": lambda m, sets: m.whole("W", halves(m, sets=sets), "IfcRoof", sets=sets),
    "roof and slabs": with_body_too,
    "stacked": stacked,
    "assembly": lambda m, sets: m.whole("W", halves(m), sets=sets),
    "group": lambda m, sets: m.group("W", halves(m), sets=sets),
}


@pytest.mark.parametrize("form", FLOORS)
def test_a_floor_loads_and_weighs_once_however_it_is_exported(tmp_path, form):
    model = Related().bay()
    FLOORS[form](model, AREA)
    outcome = solved(model, tmp_path, "")
    assert outcome.balance("live").applied[2] == approx(-120, rel=0.002)
    assert outcome.balance("other_weight").applied[2] == approx(-25 * 0.1 * 30, rel=0.002)
    assert outcome.force("J1", "MxSd") == approx(JOIST * (4 + 2.5) / 4, rel=0.005)
    assert not outcome.checked.results.unused_inputs


def test_a_roofs_load_is_not_also_its_rafters(tmp_path):
    model = Related().bay(joists=(0, 6000))
    joist = model.beam("R", (3000, 0, 2874.5), (3000, 5000, 2874.5), profiles.W250X17)
    model.whole("W", [joist, sheet(model, "IfcSlab")], "IfcRoof", sets=AREA)
    assert solved(model, tmp_path).force("R", "MxSd") == approx(JOIST * 1.5, rel=0.005)


def test_the_greater_of_a_slabs_and_its_roofs_load_is_taken(tmp_path):
    model = Related().bay()
    model.whole("W", halves(model, sets=load(Area=1)), "IfcRoof", sets=AREA)
    assert solved(model, tmp_path).balance("live").applied[2] == approx(-120, rel=0.002)


def test_a_gabled_roof_of_one_body_weighs_as_its_two_slopes(tmp_path):
    model = Related()
    for y in (0, 4000):
        for x in (0, 6000):
            model.column(f"C{x}{y}", x, y, 3000, design={"Base": "fixed"})
            model.beam(f"R{x}{y}", (x, y, 3000), (3000, y, 3600), design={"Joints": "rigid"})
    under = [(0, 3210), (-3000, 3810), (-6000, 3210)]
    gable = profiles.outline(None, *under, *((x, z + 100) for x, z in under[::-1]))
    model.member(
        "L", gable, (0, 0, 0), (0, 4000, 0), ifc_class="IfcRoof", material="C30", sets=AREA
    )
    outcome = solved(model, tmp_path, "")
    assert outcome.balance("live").applied[2] == approx(-4 * 24, rel=0.005)
    assert outcome.balance("other_weight").applied[2] == approx(-2.5 * 24, rel=0.005)


@pytest.mark.parametrize("ifc_class", ["IfcWall", "IfcWallElementedCase"])
@pytest.mark.parametrize("material", [("Alvenaria", None), (None, "Alvenaria")])
def test_a_wall_in_layers_weighs_as_a_whole_one(tmp_path, ifc_class, material):
    model = Related().bay()
    leaves = [
        model.box("leaf", (x, 500, 3000), (x + 70, 4500, 6000), PART, material[0])
        for x in (1930, 2000)
    ]
    model.whole("W", leaves, ifc_class, material=material[1])
    weight = solved(model, tmp_path).balance("other_weight").applied[2]
    assert weight == approx(-18 * 0.14 * 4 * 3, rel=0.002)


def test_a_wall_in_layers_supports_a_beam(tmp_path):
    model = Related()
    model.beam("V", (0, 0, 3201.5), (6000, 0, 3201.5), load={"Line": 2})
    for x in (-70, 5930):
        leaves = [
            model.box("leaf", (x + at, -900, 0), (x + at + 70, 900, 3000), PART, "C30")
            for at in (0, 70)
        ]
        model.whole("W", leaves, "IfcWall")
    assert solved(model, tmp_path, "").force("V", "MxSd") == approx(2 * 6**2 / 8, rel=0.005)


def test_a_finish_adds_to_the_slabs_weight_and_the_floors_load(tmp_path):
    model = Related().bay()
    sheet(model, "IfcSlab")
    sheet(model, "IfcCovering", 3100, 3130, (0, 4000), sets=load("dead", Area=1))
    outcome = solved(model, tmp_path, "[[analysis.floor]]\nlive = 2\n")
    assert outcome.force("J1", "MxSd") == approx(JOIST * (2.5 + 1 + 2) / 4, rel=0.005)


def test_a_plate_with_no_load_changes_nothing(tmp_path):
    model = Related().bay()
    sheet(model, "IfcPlate", high=3008, x=(0, 3000))
    assert solved(model, tmp_path, FLOOR).force("J2", "MxSd") == approx(JOIST * 5 / 4, rel=0.005)


@pytest.mark.parametrize(
    ("low", "high", "sets", "name", "symbol", "expected"),
    [
        ((-150, -150, 3000), (150, 150, 3020), load(Point=90), "C00", "NcSd", 90),
        ((-150, -150, 3000), (150, 150, 3020), load(Axial=90), "C00", "NcSd", 90),
        ((-150, -150, 3000), (150, 150, 3020), load(Area=1000), "C00", "NcSd", 90),
        ((1900, 2400, 3000), (2100, 2600, 3020), load(Point=8), "J1", "MxSd", 8 * 5 / 4),
        ((1995, 2400, 2550), (2005, 2600, 2749), load(Point=8), "J1", "MxSd", 8 * 5 / 4),
        ((1950, 0, 3000), (2050, 5000, 3020), load(Line=2), "J1", "MxSd", 2 * 5**2 / 8),
    ],
    ids=["cap", "cap, axial", "cap, area", "bearing plate", "hanger", "rail"],
)
def test_a_plates_load_goes_to_its_member(tmp_path, low, high, sets, name, symbol, expected):
    model = Related().bay()
    model.box("X", low, high, sets=sets)
    assert solved(model, tmp_path).force(name, symbol) == approx(expected, rel=0.015)


def test_a_base_plates_load_goes_to_the_ground(tmp_path):
    model = Related().bay()
    model.box("X", (-200, -200, -25), (200, 200, 0), sets=load(Point=900))
    outcome = solved(model, tmp_path, FLOOR)
    assert outcome.force("C00", "NcSd") == approx(5 * 30 / 4, rel=0.005)
    assert outcome.balance("live").applied[2] == approx(-900) and not outcome.unchecked


def test_loads_on_the_ground_make_one_entry_and_hold_nothing_back(tmp_path):
    model = Related().bay()
    for x in (1000, 2500, 4000):
        model.box("X", (x, 2000, -400), (x + 900, 2900, 0), "IfcFooting", sets=AREA)
    outcome = solved(model, tmp_path, FLOOR)
    assert len(entries(outcome, "X (#")) == 1 and not outcome.unchecked


def test_a_machine_between_joists_loads_both_through_the_slab(tmp_path):
    model = Related().bay()
    sheet(model, "IfcSlab")
    machine = (2300, 2400, 3100), (2700, 2600, 4500)
    model.box("X", *machine, "IfcBuildingElementProxy", sets=load(Point=40))
    outcome = solved(model, tmp_path)
    shears = [outcome.force(name, "VySd") for name in ("J1", "J2")]
    assert shears == approx([30 / 2, 10 / 2], rel=0.005)


@pytest.mark.parametrize(
    ("ifc_class", "low", "high", "sets"),
    [
        ("IfcPlate", (0, 0, 3000), (6000, 5000, 3008), load(Point=300)),
        ("IfcPlate", (0, 0, 3000), (6000, 5000, 3008), load(Line=300)),
        ("IfcPlate", (0, 0, 3000), (6000, 5000, 3008), load(Area="heavy")),
        ("IfcPlate", (2000, 0, 3000), (2008, 5000, 5000), load("wind", Area=1)),
        ("IfcPlate", (1500, 2000, 4500), (2500, 3000, 4508), load(Area=10)),
        ("IfcSlab", (0, 0, 3000), (6000, 5000, 3100), load(Area=1, Point=300)),
        ("IfcWall", (1930, 0, 3000), (2070, 5000, 6000), load(Line=300)),
    ],
)
def test_a_load_that_is_not_applied_holds_back_all_that_carries_it(
    tmp_path, ifc_class, low, high, sets
):
    model = Related().bay().bay(x=30_000, z=6000, joists=(0,))
    model.box("X", low, high, ifc_class, sets=sets)
    outcome = solved(model, tmp_path, FLOOR)
    (entry,) = entries(outcome, "X (#")
    near = {one.name for one in outcome.checked.results.members if one.entity_id in entry.members}
    assert {"J1", "G0", "C00"} <= near and outcome.codes("J1") >= {"unused_input"}
    assert outcome["C00"].status == "pass"  # the last of that name, in the other bay


def test_a_brackets_eccentric_load_is_not_put_on_the_columns_axis(tmp_path):
    model = Related().bay()
    model.box("X", (-600, -6, 1500), (-127, 6, 1800), sets=load(Point=100))
    assert "lost_load" in solved(model, tmp_path, FLOOR).codes("C00")


def test_a_loaded_product_with_no_shape_is_reported(tmp_path):
    model = Related().bay()
    model.bare("X", "IfcPlate", sets=AREA)
    assert "lost_load" in solved(model, tmp_path, FLOOR).codes("J1")


def test_a_wall_with_no_shape_and_no_load_is_not(tmp_path):
    model = Related().bay()
    model.bare("X", "IfcWall")
    assert not solved(model, tmp_path, FLOOR).unchecked


@pytest.mark.parametrize(("bottom", "top", "carried"), [(2300, 2320, 120), (0, 2320, 0)])
def test_a_ceiling_hangs_from_the_floor_but_a_store_stands_under_it(tmp_path, bottom, top, carried):
    model = Related().bay()
    sheet(model, "IfcCovering", bottom, top, sets=AREA)
    assert solved(model, tmp_path).balance("live").applied[2] == approx(-carried, rel=0.002)


def test_a_stair_between_two_floors_is_not_put_on_one(tmp_path):
    model = Related().bay().bay(z=6000, bottom=3000)
    flight = profiles.outline(None, (-2500, 3000), (-2700, 3000), (-3900, 6000), (-3700, 6000))
    model.member("X", flight, (0, 2000, 0), (0, 3000, 0), ifc_class="IfcStairFlight", sets=AREA)
    assert "more than one floor" in solved(model, tmp_path, FLOOR).finding("lost_load").message


def test_a_railings_line_load_is_all_applied(tmp_path):
    model = Related().bay()
    model.box("X", (1980, 0, 3000), (2020, 5000, 4100), "IfcRailing", sets=load(Line=2))
    assert solved(model, tmp_path).force("J1", "MxSd") == approx(2 * 5**2 / 8, rel=0.01)


def test_a_skipped_slab_with_forces_is_still_a_slab_and_no_bar(tmp_path):
    model = Related().bay()
    own = {"NBR8800_Forces": {"MxSd": 5}, "NBR8800_Design": {"Skip": "concrete"}}
    sheet(model, "IfcSlab", sets=AREA | own)
    outcome = solved(model, tmp_path)
    assert outcome.force("J1", "MxSd") == approx(JOIST, rel=0.005) and not outcome.unchecked


def test_a_load_on_the_concrete_under_the_frame_is_listed(tmp_path):
    model = Related().bay()
    pad = profiles.rectangle(None, 600, 300)
    model.beam("X", (0, 0, -300), (6000, 0, -300), pad, material="C30", load={"Line": 9})
    outcome = solved(model, tmp_path, FLOOR)
    assert entries(outcome, "X (#") and not outcome.unchecked
