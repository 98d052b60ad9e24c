"""Loads and design values on a member's parts. Controls state the same on the member itself."""

from itertools import pairwise

import pytest
from pytest import approx

from samples.profiles import W360X79
from tests.attribution.related import A36, A572, Related, entries, forces, load
from tests.support.frames import FLOOR, HELD, JOIST

PART = "IfcBuildingElementPart"
MAP = '[[map]]\nset = "X"\nproperty = "P"\nto = "Point"\naction = "live"\n'


def design(**values):
    return {"NBR8800_Design": values}


def plate(model, start, end, **options):
    return model.box("plate", (start, -100, 177), (end, 100, 190), **options)


def ratio(tmp_path, sets, plates=(), config=""):
    model = Related()
    beam = model.girder(sets=sets)
    if plates:
        model.hold(beam, [plate(model, start, end, sets=its) for start, end, its in plates])
    return model.checked(tmp_path, config)["V"].utilization


@pytest.mark.parametrize(("sets", "config"), [(load(Point=100), ""), ({"X": {"P": 100}}, MAP)])
def test_equal_loads_on_several_parts_each_act_at_their_own_place(tmp_path, sets, config):
    control = ratio(tmp_path, load(Point=100, PointAt=[1, 3, 3.5]))
    lugs = [(x - 100, x + 100, sets) for x in (1000, 3000, 3500)]
    assert ratio(tmp_path, {}, lugs, config) == approx(control)


@pytest.mark.parametrize("at", [0.05, 1.0])
def test_a_parts_point_at_is_from_whichever_start_puts_it_on_the_part(tmp_path, at):
    control = ratio(tmp_path, load(Point=300, PointAt=1))
    assert ratio(tmp_path, {}, [(950, 1200, load(Point=300, PointAt=at))]) == approx(control)


def test_a_parts_load_adds_to_one_from_the_config(tmp_path):
    control = ratio(tmp_path, load(Point=[100, 50], PointAt=[3, 1]))
    config = "[[group]]\nloads.live = { Point = 100 }\n"
    assert ratio(tmp_path, {}, [(900, 1100, load(Point=50))], config) == approx(control)


@pytest.mark.parametrize("ends", [(0, 6000), (0, 2500, 6000), (0, 1500, 3000, 4500, 6000)])
def test_a_line_load_acts_only_along_its_part_and_adds(tmp_path, ends):
    plates = [(*pair, load(Line=10)) for pair in pairwise(ends)]
    control = ratio(tmp_path, load(Line=15))
    assert ratio(tmp_path, load(Line=5), plates) == approx(control, rel=0.02)


@pytest.mark.parametrize("end", [200, 3000, 6000])
@pytest.mark.parametrize(
    "values",
    [{"Skip": "a plate"}, {"Lb": 0}, {"Lb": 0.2}, {"Grade": A572}, {"Profile": "W610x101"}],
)
def test_a_plate_never_makes_its_member_better(tmp_path, end, values):
    found = []
    for sets in ({}, design(**values)):
        model = Related()
        beam = model.member("V", W360X79, (0, 0, 0), (6000, 0, 0), sets=forces(0.8), material=A36)
        model.hold(beam, [plate(model, 0, end, sets=sets)])
        found.append(model.checked(tmp_path))
    assert found[1]["V"].utilization == found[0]["V"].utilization > 1
    assert [one.unsafe for one in entries(found[1], "on plate")] == [False]


def test_but_it_may_make_it_worse(tmp_path):
    control = ratio(tmp_path, forces(0.8) | design(Lb=6))
    assert ratio(tmp_path, forces(0.8), [(0, 200, design(Lb=6))]) == approx(control)


def test_what_may_be_either_holds_the_member_back(tmp_path):
    model = Related()
    beam = model.girder(sets=load(Line=1))
    model.hold(beam, [plate(model, 0, 200, sets=design(Support="cantilever"))])
    assert model.checked(tmp_path).codes("V") == {"unused_input"}


@pytest.mark.parametrize(("second", "status"), [(design(Lb=0), "pass"), ({}, "fail")])
def test_the_pieces_of_a_body_speak_for_it_together(tmp_path, second, status):
    model = Related()
    halves = [
        model.member("p", W360X79, (x, 0, 0), (x + 3000, 0, 0), ifc_class=PART, sets=sets)
        for x, sets in ((0, design(Lb=0)), (3000, second))
    ]
    model.whole("V", halves, "IfcBeam", sets=forces(0.8))
    assert model.checked(tmp_path)["V"].status == status


def test_a_part_that_repeats_the_members_body_speaks_for_it(tmp_path):
    model, line = Related(), (W360X79, (0, 0, 0), (6000, 0, 0))
    part = model.member("p", *line, ifc_class=PART, sets=forces(0.8) | design(Lb=0))
    model.hold(model.member("V", *line), [part])
    assert model.checked(tmp_path)["V"].utilization == approx(0.8, rel=0.005)


def test_a_skip_on_a_loaded_plate_is_not_misplaced(tmp_path):
    model = Related().bay()
    sets = load(Point=10) | design(Skip="a plate")
    model.box("pad", (1900, 2400, 3000), (2100, 2600, 3010), sets=sets)
    assert not entries(model.analysed(tmp_path, HELD + FLOOR), "on pad")


def panel(holder, ifc_class="IfcPlate", high=(6000, 5000, 3010), **options):
    """A bay with one more joist and a deck plate, whose load is on the `holder`."""
    model, sets = Related().bay(), load(Area=10)
    joist = model.beam(
        "JX", (1000, 0, 2874.5), (1000, 5000, 2874.5), JOIST, cutback=(15, 15), **options
    )
    on_plate = sets if holder in ("plate", "part") else {}
    deck = model.box("deck", (0, 0, 3000), high, ifc_class, sets=on_plate)
    cleat = model.box("cleat", (1010, 20, 2800), (1020, 120, 2950))
    if holder == "part":
        model.hold(joist, [deck, cleat])
    elif holder != "plate":
        getattr(model, holder)("panel", [joist, deck, cleat], sets=sets)
    return model


@pytest.mark.parametrize(
    ("holder", "ifc_class"),
    [("whole", "IfcPlate"), ("whole", "IfcBeam"), ("group", "IfcPlate"), ("part", "IfcPlate")],
)
def test_an_area_load_lies_on_the_deck_plate_beside_the_members(tmp_path, holder, ifc_class):
    control = panel("plate").analysed(tmp_path, HELD + FLOOR)
    outcome = panel(holder, ifc_class).analysed(tmp_path, HELD + FLOOR)
    # Statics: 10 kN/m² on 6 m by 5 m.
    assert outcome.balance("live").applied[2] == approx(-300)
    assert outcome["J1"].utilization == approx(control["J1"].utilization, rel=0.01)


def test_a_narrow_deck_does_not_take_a_wider_floors_load_off_its_member(tmp_path):
    model = panel("whole", high=(1200, 5000, 3010), design={"TributaryWidth": 3})
    assert "unused_input" in model.analysed(tmp_path, HELD + FLOOR).codes("JX")


def test_without_a_frame_a_panels_members_keep_its_load_and_the_others_are_held(tmp_path):
    model = Related()
    beam = model.girder(sets=design(Lb=0, TributaryWidth=1))
    model.girder("W", 2000, load("dead", Line=1))
    deck = model.box("deck", (0, 0, 177), (6000, 2000, 185))
    model.whole("panel", [beam, deck], sets=load(Area=5))
    outcome = model.checked(tmp_path)
    assert (outcome["V"].status, outcome.codes("W")) == ("pass", {"unused_input"})
