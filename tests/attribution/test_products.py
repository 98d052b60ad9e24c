"""Walls and slabs with no class of their own, and the loads that reach a slab from elsewhere.

Each control is the same bay with a whole IfcWall or IfcSlab that has its own load set.
"""

import pytest
from pytest import approx

from samples.step import Measure
from tests.attribution.related import Related, entries, load
from tests.support.frames import HELD

ID = "2aaaaaaaaaaaaaaaaaaaaa"
PART = "IfcBuildingElementPart"
CONFIG = (
    HELD + '[[analysis.floor]]\nlive = 0.5\n[[group]]\nclass = "IfcBeam"\ndesign = { Lb = 0 }\n'
)
SLAB = (0, 0, 3000), (6000, 5000, 3120)
WALL = (1900, 0, 3000), (2100, 5000, 6000)
Q = 'loads.Q = { Action = "live", Area = 10 }\n'


def slab(ifc_class="IfcSlab", **options):
    model = Related().bay()
    model.box("Laje 1", *SLAB, ifc_class, "C30", **options)
    return model


def joist(model, tmp_path, config=""):
    return model.analysed(tmp_path, CONFIG + config)["J1"].utilization


def cut(box, axis, count):
    low, high = box
    step = (high[axis] - low[axis]) / count
    for index in range(count):
        corners = [*low], [*high]
        corners[0][axis], corners[1][axis] = (low[axis] + step * (index + at) for at in (0, 1))
        yield corners


@pytest.mark.parametrize(
    ("whole", "piece"),
    [(None, PART), *(("IfcElementAssembly", one) for one in (PART, "IfcPlate", "IfcCovering"))],
)
@pytest.mark.parametrize("axis", [0, 2])
@pytest.mark.parametrize(
    ("box", "ifc_class", "material"), [(WALL, "IfcWall", "Alvenaria"), (SLAB, "IfcSlab", "C30")]
)
def test_pieces_weigh_as_the_whole_does(tmp_path, whole, piece, axis, box, ifc_class, material):
    control, model = Related().bay(), Related().bay()
    control.box("X", *box, ifc_class, material)
    pieces = [model.box("p", *corners, piece, material) for corners in cut(box, axis, 3)]
    if whole:
        model.whole("X", pieces, whole)
    assert joist(model, tmp_path) == approx(joist(control, tmp_path), rel=0.01)


def test_so_does_a_walls_plaster(tmp_path):
    control, model = Related().bay(), Related().bay()
    control.box("X", *WALL, "IfcWall", "Alvenaria")
    for corners, material in zip(cut(WALL, 0, 3), ("Reboco", "Alvenaria", "Reboco"), strict=True):
        model.box("p", *corners, PART, material)
    assert joist(model, tmp_path) == approx(joist(control, tmp_path), rel=0.01)


def test_steel_plates_and_the_parts_of_a_concrete_beam_are_no_walls(tmp_path):
    model = Related().bay()
    model.whole("Wall bracket", [model.box("p", *WALL)])
    model.whole("B", [model.box("p", *WALL, PART, "C30")], "IfcFooting")
    assert "other_weight" not in {
        one.case for one in model.analysed(tmp_path, CONFIG).checked.results.analysis.balance
    }


@pytest.mark.parametrize(
    "selector", ['class = "IfcSlab"', 'name = "Laje*"', f'global_id = "{ID}"', 'name = ["Laje 1"]']
)
def test_a_group_loads_the_slab_that_it_names(tmp_path, selector):
    outcome = slab(global_id=ID).analysed(tmp_path, f"{CONFIG}[[group]]\n{selector}\n{Q}")
    assert outcome["J1"].utilization == approx(joist(slab(sets=load(Area=10)), tmp_path))
    assert not outcome.checked.results.unused_inputs and "Laje 1" not in outcome.results


@pytest.mark.parametrize("selector", ["", 'name = "*"', 'class = "Ifc*"'])
def test_a_group_that_fits_members_stays_theirs(tmp_path, selector):
    config = f'{CONFIG}[[group]]\n{selector}\nloads.Q = {{ Action = "live", Line = 1 }}\n'
    assert not entries(slab().analysed(tmp_path, config), "Laje")


@pytest.mark.parametrize(
    ("config", "table"),
    [
        (f'[[group]]\nname = "Laje 01"\n{Q}', None),
        (f'[[group]]\nclass = "IfcSlab"\nstorey = "Nowhere"\n{Q}', None),
        (f'[[group]]\nproperty = {{ "Cargas.Sobrecarga" = 10 }}\n{Q}', None),
        ('[[map]]\nset = "Cargas"\nproperty = "Sobrecargas"\nto = "Area"\naction = "live"\n', None),
        ("", "Name,Case,Action,Area\nLaje 1,Q,live,10\n"),
    ],
)
def test_a_load_that_misses_its_slab_holds_back_the_steel_under_it(tmp_path, config, table):
    model = slab(sets={"Cargas": {"Sobrecarga": 10}})
    outcome = model.checked(tmp_path, CONFIG + config, table, analyse=True)
    assert outcome["J1"].status == "unchecked" and entries(outcome, "on Laje 1")


def test_one_misplaced_set_is_one_finding(tmp_path):
    model = slab()
    model.box("room", (0, 0, 3120), (6000, 5000, 6000), "IfcSpace", None, sets=load(Area=10))
    outcome = model.analysed(tmp_path, CONFIG)
    (entry,) = entries(outcome, "on room")
    said = [one.message for one in outcome.checked.results.analysis.findings]
    assert [one for one in said if entry.message in one] == [entry.message]


@pytest.mark.parametrize("name", ["NBR8800_live_Area", "NBR8800_Load_live_AreaLoad"])
@pytest.mark.parametrize("place", ["sets", "type_sets"])
def test_a_slabs_load_may_be_in_revits_own_set(tmp_path, name, place):
    sets = {"Estrutural": {name: Measure("IfcPlanarForceMeasure", 10_000.0)}}
    control = slab(sets=load(Area=Measure("IfcPlanarForceMeasure", 10_000.0)))
    assert joist(slab(**{place: sets}), tmp_path) == approx(joist(control, tmp_path))
    assert joist(control, tmp_path) > 1


@pytest.mark.parametrize(
    ("name", "status"), [("NBR8800_live_Aera", "unchecked"), ("NBR8800_Reviewer", "pass")]
)
def test_any_other_parameter_is_listed(tmp_path, name, status):
    outcome = slab(sets={"Estrutural": {name: 10}}).analysed(tmp_path, CONFIG)
    assert outcome["J1"].status == status and entries(outcome, name)
