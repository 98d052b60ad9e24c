"""Other programs' SAF models. Expected values are from SAF's documentation and from geometry."""

import math
import random

import pytest
from pytest import approx

from ifccheck.base.errors import InputError
from ifccheck.loads.tables.models.drafts import Log
from ifccheck.loads.tables.models.saf import saf_program_model
from ifccheck.model.body import Dimensions
from tests.loads.tables.outcomes import Outcome
from tests.loads.tables.saf.workbooks import sheets_in, workbook
from tests.support.reference import REFERENCE, needs_reference

RIGID = dict.fromkeys(("ux", "uy", "uz", "fix", "fiy", "fiz"), "Rigid")
I_ROLLED = {
    "Cross-section type": "Parametric",
    "Shape": "I rolled",
    "Parameters": "400;180;12;8;10",
}
FORCES = {
    "Result on": "On beam",
    "Member": "V1",
    "Result for": "Load combination",
    "Load combination": "ULS1",
    "Section at [m]": 0,
    "N [kN]": 5,
    **dict.fromkeys(("Vy [kN]", "Vz [kN]", "Mx [kNm]", "My [kNm]", "Mz [kNm]"), 0),
}


def point(x, y, z, unit=""):
    return {f"Coordinate {axis}{unit}": at for axis, at in zip("XYZ", (x, y, z), strict=True)}


def sheets(points=((0, 0, 0), (6, 0, 0)), member=(), section=I_ROLLED, unit="", **more):
    own = {"Name": "V1", "Cross section": "CS1", "Nodes": "N0; N1", "Segments": "Line"}
    own |= {"LCS": "z by vector", "LCS Rotation": 0, **point(0, 0, 1), **dict(member)}
    return {
        "StructuralMaterial": [
            {"Name": "M", "Type": "Steel", "Quality": "S355", "Design properties": "2|490; 1|355"}
        ],
        "StructuralCrossSection": [{"Name": "CS1", "Material": "M", **section}],
        "StructuralPointConnection": [
            {"Name": f"N{n}", **point(*at, unit)} for n, at in enumerate(points)
        ],
        "StructuralCurveMember": [own],
        **more,
    }


def read(tables, log=None, **model):
    return saf_program_model(sheets_in(workbook(tables, **model)), log)


def ends(model, bar=0):
    return [at for end in model.frame.bars[bar].ends for at in model.frame.nodes[end.node].position]


@needs_reference
def test_the_official_examples_are_read():
    def official(name, twice=()):
        log, content = Log(), (REFERENCE / "programs" / "files" / name).read_bytes()
        model = saf_program_model(sheets_in(content), log)
        assert [message.split()[-1] for _place, message in log.notes] == list(twice)
        return model, {bar.name: bar for bar in model.bars}

    hall, bars = official("saf-2.1-steel-hall.xlsx")
    assert (len(bars), bars["B1"].section, bars["B1"].material) == (47, "HEA200", "S 235")
    assert all(bar.steel and bar.oriented and bar.straight for bar in hall.bars)
    assert hall.frame.bars[0].y == approx((-1, 0, 0))
    # The rafter has two internal nodes, and the length that the file states.
    rafter = [bar.length for bar in hall.frame.bars if bar.element == 1]
    assert (len(rafter), sum(rafter)) == (3, approx(6082.7625))
    # A member and a rib of the house have one name.
    _house, bars = official("saf-2.2-house.xlsx", twice=("B37", "B37"))
    assert (bars["B43"].steel, bars["B48"].steel, bars["B36"].straight) == (False, True, False)


@pytest.mark.parametrize(
    ("vertical", "up"),
    [
        *((f"{name} vertical", axis) for name, axis in zip("XYZ", (1, 2, 3), strict=True)),
        *((f"minus {name} vertical", -axis) for name, axis in zip("XYZ", (1, 2, 3), strict=True)),
    ],
)
def test_any_vertical_comes_to_point_up_and_nothing_is_mirrored(vertical, up):
    units = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    model = read(sheets([(0, 0, 0), *units]), Global_coordinate_system=vertical)
    x, y, z = axes = [node.position for node in model.frame.nodes[1:]]
    assert axes[abs(up) - 1] == approx((0, 0, math.copysign(1000, up)))
    handed = sum((x[i - 2] * y[i - 1] - x[i - 1] * y[i - 2]) * z[i] for i in range(3))
    assert handed == approx(1e9)


@pytest.mark.parametrize(
    ("system", "unit", "length"),
    [("Metric", "", 6000), ("Imperial", "", 1828.8), ("Imperial", " [ft]", 1828.8)],
)
def test_units_are_the_models_unless_a_heading_has_one(system, unit, length):
    model = read(sheets(unit=unit), System_of_units=system)
    assert model.frame.bars[0].length == approx(length)
    assert model.bars[0].dimensions.d == approx(400 * (25.4 if system == "Imperial" else 1))


@pytest.mark.parametrize(
    ("member", "section_axes", "web"),
    [
        ({}, "ZYX", (0, 0, 1)),
        (point(5, 0, 1), "ZYX", (0, 0, 1)),
        ({"LCS Rotation": 90}, "ZYX", (0, -1, 0)),
        ({"LCS Rotation": 30}, "ZYX", (0, -0.5, 0.75**0.5)),
        ({"LCS": "Y by vector", **point(0, 1, 0)}, "ZYX", (0, 0, 1)),
        ({"LCS": "z by point", **point(3, 9, 4)}, "ZYX", (0, 1, 0)),
        ({"LCS": "y by point", **point(3, 2, 9)}, "ZYX", (0, -1, 0)),
        ({}, "YMinusZX", (0, 1, 0)),
        ({}, "MinusYZX", (0, -1, 0)),
        ({}, "MinusZMinusYX", (0, 0, -1)),
    ],
)
def test_the_web_follows_the_local_axes(member, section_axes, web):
    section = I_ROLLED | {"Iy [m4]": 2e-4, "Iz [m4]": 1e-5}
    model = read(sheets(((0, 2, 4), (6, 2, 4)), member, section), LCS_of_cross_section=section_axes)
    (bar,) = model.frame.bars
    assert (bar.y, model.bars[0].oriented) == (approx(web), True)
    assert bar.section.Ix == approx(1e7 if section_axes.removeprefix("Minus")[0] == "Y" else 2e8)


@pytest.mark.parametrize("member", [point(1, 0, 0), {"LCS": ""}, {"LCS Rotation": "?"}])
def test_axes_that_the_file_does_not_settle_are_marked(member):
    assert not read(sheets(member=member)).bars[0].oriented


@pytest.mark.parametrize(
    ("points", "segments", "length", "straight"),
    [
        ([(0, 0, 0), (3, 0, 0), (3, 4, 0)], "Line; Line", 7000, True),
        ([(0, 0, 0), (2, 2, 0), (4, 0, 0)], "Circular Arc", 2000 * math.pi, False),
        ([(2, 0, 0), (0, 2, 0), (0, -2, 0), (1, -2, 0)], "Circular Arc;Line", 10_425, False),
        ([(-1, 1, 0), (0, 0, 0), (1, 1, 0)], "Parabolic arc", 2957.9, False),
        ([(0, 0, 0), (1, 0, 0), (2, 0, 0), (5, 0, 0)], "Bezier", 5000, False),
        ([(0, 0, 0), (3, 4, 0), (6, 0, 0)], "Spline-3", 10_000, False),
    ],
)
def test_a_polyline_or_a_curve_is_a_row_of_chords(points, segments, length, straight):
    nodes = "; ".join(f"N{n}" for n in range(len(points)))
    model = read(sheets(points, {"Nodes": nodes, "Segments": segments}))
    last = model.frame.bars[-1]
    assert last.offset + last.length == approx(length, rel=0.005)
    assert ends(model, -1)[3:] == approx([1000 * at for at in points[-1]])
    assert (model.bars[0].straight, model.bars[0].joints) == (straight, ("N0", nodes[-2:]))


@pytest.mark.parametrize(
    ("member", "expected"),
    [
        ({"System line": "Top"}, (0, 0, -200, 6000, 0, -200)),
        ({"Analysis Y Eccentricity of End Node [mm]": 50}, (0, 0, 0, 6000, 50, 0)),
        ({"Structural Z Eccentricity of Beg Node [mm]": 70}, (0, 0, 70, 6000, 0, 0)),
    ],
)
def test_a_bar_lies_where_its_member_does(member, expected):
    model = read(sheets(member=member))
    assert (ends(model), model.frame.bars[0].length) == (approx(expected), 6000)


def test_a_rib_stands_square_to_its_wall():
    tables = sheets(
        [(0, 0, 0), (6, 0, 0), (6, 0, 3)],
        StructuralSurfaceMember=[{"Name": "S", "Nodes": "N0;N1;N2"}],
        StructuralCurveMemberRib=[{"Name": "R", "2D member": "S", "Nodes": "N1;N2"}],
    )
    model = read(tables)
    assert (model.bars[1].name, abs(model.frame.bars[1].y[1])) == ("R", 1)


@pytest.mark.parametrize(
    ("section", "name", "dimensions"),
    [
        (I_ROLLED, "CS1", Dimensions("I", 400, 180, 8, 12, 10)),
        (
            I_ROLLED | {"Shape": "Pipe", "Parameters": "88,9; 5"},
            "CS1",
            Dimensions("CHS", 88.9, 88.9, 5, 5),
        ),
        (
            I_ROLLED | {"Shape": "I section", "Parameters": "500;200;300;20;10;8"},
            "CS1",
            Dimensions("I", 500, 300, 8, 20, b_bottom=200, tf_bottom=10),
        ),
        (I_ROLLED | {"Parameters": "400;180"}, "CS1", None),
        ({"Cross-section type": "Manufactured", "Profile": "IPE400"}, "IPE400", None),
        ({"Cross-section type": "Compound", "Shape": "2I", "Profile": "I200"}, "2I (I200)", None),
    ],
)
def test_sections_and_materials(section, name, dimensions):
    (bar,) = read(sheets(section=section)).bars
    assert (bar.section, bar.dimensions) == (name, dimensions)
    assert (bar.material, bar.fy, bar.steel) == ("S355", 355, True)


def test_a_hinge_keeps_what_it_does_not_free():
    tables = sheets(
        RelConnectsStructuralMember=[{"Member": "V1", "Position": "End", **RIGID, "fiy": "Free"}],
        StructuralPointSupport=[
            {"Name": "S", "Node": "N0", **RIGID, "uy": "Flexible", "Stiffness Y [MN/m]": 2}
        ],
    )
    frame = read(tables).frame
    assert [bool(end.release) for end in frame.bars[0].ends] == [False, True]
    assert [it.axis for it in frame.rotation_supports if it.node] == [(1, 0, 0), (0, 0, 1)]
    assert [it.stiffness for it in frame.supports] == [1e13, 2000, 1e13]


@pytest.mark.parametrize(
    ("load", "force", "centre"),
    [
        ({}, (0, 0, -10_000), 2500),
        ({"Location": "Projection"}, (0, 0, -8000), 2500),
        ({"Coordinate system": "Local"}, (6000, 0, -8000), 2500),
        ({"Origin": "From end", "Start point": 0, "End point": 1}, (0, 0, -2000), 4500),
        ({"Coordinate definition": "Relative", "End point": 0.5}, (0, 0, -5000), 1250),
        ({"Distribution": "Trapez", "Value 2": 0}, (0, 0, -5000), 5000 / 3),
        ({"Direction": "Vector", "Vector 1(X;Y;Z) [kN/m]": "(1;0;-2)"}, (5000, 0, -10_000), 2500),
        (
            {"Reference member": "V1", "Position x": 1, "Repeat (n)": 3, "Delta x": 0.5},
            (0, 0, -6000),
            1500,
        ),
    ],
)
def test_loads_have_their_resultants(load, force, centre):
    sheet = "StructuralPointAction" if "Position x" in load else "StructuralCurveAction"
    usual = {"Member": "V1", "Force action": "On beam", "Direction": "Z", "Load case": "W"}
    tables = sheets(
        ((0, 0, 0), (4, 0, 3)),
        StructuralLoadCase=[{"Name": "W", "Action type": "Variable", "Load type": "Wind"}],
        **{sheet: [usual | {"Value 1": -2, "Value": -2} | load]},
    )
    (case,) = read(tables).frame.load_cases
    assert case.action == "wind"
    assert [sum(it.force[axis] for it in case.loads) for axis in range(3)] == approx(force)
    moment = sum(it.force[2] * (it.start + it.end) / 2 for it in case.loads)
    assert moment / force[2] == approx(centre, rel=0.01)


@pytest.mark.parametrize(
    ("member", "model", "said"),
    [
        ({"Nodes": "N0; N9"}, {}, "a joint of theirs is missing"),
        ({"Nodes": "N0; N0"}, {}, "have no length"),
        ({"Segments": "Circular Arc"}, {}, "Segments do not fit"),
        ({}, {"Global_coordinate_system": "up"}, "which axis is vertical"),
    ],
)
def test_a_model_that_cannot_be_read_leaves_the_forces_and_says_why(tmp_path, member, model, said):
    path = tmp_path / "saf.xlsx"
    path.write_bytes(workbook(sheets(member=member, ResultInternalForce1D=[FORCES]), **model))
    outcome = Outcome(path)
    assert "V1" in outcome.forces
    assert any(said in entry.message for entry in outcome.unused)


def test_no_cell_can_break_the_reading():
    chance = random.Random(17)
    load = {"Member": "V1", "Force action": "On beam", "Direction": "Z", "Load case": "G"}
    for _trial in range(40):
        tables = sheets(
            [(0, 0, 0), (2, 2, 0), (4, 0, 0)],
            {"Nodes": "N0;N1;N2", "Segments": "Circular Arc", "Internal nodes": "N1"},
            StructuralLoadCase=[{"Name": "G", "Load type": "Self weight"}],
            StructuralCurveAction=[load | {"Value 1": 1, "Start point": 0, "End point": 1}],
        )
        for _cell in range(3):
            row = chance.choice(chance.choice(list(tables.values())))
            row[chance.choice(list(row))] = chance.choice([None, 0, -1e99, "x;", "nan", "#REF!"])
        log = Log()
        model = read(tables, log)
        assert model is None or all(math.isfinite(bar.length) for bar in model.frame.bars)


def test_two_workbooks_must_be_of_one_model():
    one, other = (sheets_in(workbook(sheets(((0, 0, 0), (x, 0, 0))))) for x in (6, 7))
    assert saf_program_model([*one, *sheets_in(workbook(sheets()))]).bars
    with pytest.raises(InputError, match="two models"):
        saf_program_model([*one, *other])
