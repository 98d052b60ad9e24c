"""Joints and bars. Default axes are as CSI's help and BHoM's Robot adapter have them."""

import math

import pytest
from pytest import approx

from ifccheck.base.errors import InputError
from ifccheck.model.body import Dimensions
from tests.loads.tables.exports import ROBOT_BARS, ROBOT_NODES, Exported, printed, s2k, write
from tests.loads.tables.outcomes import Outcome
from tests.support.inputs import workbook
from tests.support.reference import REFERENCE, needs_reference

REAL = REFERENCE / "programs" / "files"
JOINTS = "Joint=1 XorR=0 Y=0 Z=0\nJoint=2 XorR=0 Y=0 Z=3\nJoint=3 XorR=4 Y=0 Z=6"
FRAMES = "Frame=C JointI=1 JointJ=2\nFrame=R JointI=2 JointJ=3\nFrame=D JointI=2 JointJ=1"
AXES = "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL"


@pytest.fixture
def sap(tmp_path):
    def read(tables=(), units="KN, m, C", joints=JOINTS, frames=FRAMES):
        frame = {"JOINT COORDINATES": joints, "CONNECTIVITY - FRAME": frames}
        return Exported(write(tmp_path, {"a.s2k": s2k(frame | dict(tables), units)}))

    return read


def etabs(title, headings, units, *rows):
    return [[f"TABLE:  {title}"], headings.split("|"), units.split("|"), *rows]


def test_csi_axis_2_is_up_and_along_x_in_a_column_and_the_angle_turns_it_towards_3(sap):
    plain = sap()
    assert [bar.y for bar in plain.frame.values()] == [(1, 0, 0), (-0.6, 0, 0.8), (1, 0, 0)]
    assert not any(bar.oriented for bar in plain.bars.values())
    turned = sap({AXES: "Frame=C Angle=90\nFrame=R Angle=90"})
    assert [bar.y for bar in turned.frame.values()] == [(0, 1, 0), (0, -1, 0), (1, 0, 0)]
    assert all(bar.oriented for bar in turned.bars.values())


def test_a_whole_model_needs_no_table_of_axes_and_advanced_axes_are_unknown(sap):
    whole = {
        "FRAME AUTO MESH ASSIGNMENTS": "Frame=C",
        "FRAME OUTPUT STATION ASSIGNMENTS": "Frame=C",
    }
    assert all(bar.oriented for bar in sap(whole).bars.values())
    bars = sap({AXES: "Frame=C Angle=0 AdvanceAxes=Yes"}).bars
    assert [bar.oriented for bar in bars.values()] == [False, True, True]


def test_sections_materials_releases_and_supports_come_in_our_units(sap):
    read = sap(
        {
            "FRAME SECTION ASSIGNMENTS": 'Frame=C AnalSect="VS 400" MatProp=Default\n'
            'Frame=R AnalSect="2L 2" x 1/4"" MatProp=C30',
            "FRAME SECTION PROPERTIES 01 - GENERAL": 'SectionName="VS 400" Material=A36 _\n'
            '  Shape="I/Wide Flange" t3=40 t2=20 tf=0,95 tw=0,63 t2b=20 tfb=0,95 Area=62 _\n'
            "  I33=1,7393E+04 I22=1267 TorsConst=15\n"
            'SectionName="2L 2" x 1/4"" Material=A36 Shape="Double Angle" t3=5 t2=11 tf=0,6 '
            "tw=0,6 dis=1",
            "MATERIAL PROPERTIES 01 - GENERAL": "Material=A36 Type=Steel\n"
            "Material=C30 Type=Concrete",
            "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": "Material=A36 E1=20000",
            "MATERIAL PROPERTIES 03A - STEEL DATA": "Material=A36 Fy=25",
            "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": "Frame=R M2I=Yes M3I=Yes M2J=No M3J=Yes",
            "JOINT RESTRAINT ASSIGNMENTS": "Joint=1 U1=Yes U2=No U3=Yes R1=No R2=Yes R3=No",
        },
        "KN, cm, C",
    )
    column, rafter = read.bars["C"], read.bars["R"]
    assert (column.section, column.material, column.fy, column.steel) == (
        "VS 400",
        "A36",
        250,
        True,
    )
    assert column.dimensions == Dimensions("I", 400, 200, 6.3, 9.5)
    section = read.frame["C"].section
    assert (section.E, section.A, section.Ix, section.J) == approx((2e5, 6200, 1.7393e8, 1.5e5))
    assert (rafter.material, rafter.steel, rafter.fy) == ("C30", False, None)
    assert rafter.dimensions == Dimensions("2L", 50, 50, 6, 6, gap=10)
    assert [bool(end.release) for end in read.frame["R"].ends] == [True, False]
    assert [it.direction for it in read.model.frame.supports] == [(1, 0, 0), (0, 0, 1)]
    assert [it.axis for it in read.model.frame.rotation_supports] == [(0, 1, 0)]


def test_a_tube_that_is_wider_than_deep_lies_sideways_and_keeps_its_axes(sap):
    read = sap(
        {
            "FRAME SECTION ASSIGNMENTS": "Frame=C AnalSect=T",
            "FRAME SECTION PROPERTIES 01 - GENERAL": "SectionName=T Shape=Box/Tube t3=0.1 t2=0.2 "
            "tf=0.005 tw=0.005",
        }
    )
    assert read.bars["C"].dimensions == Dimensions("RHS", 200, 100, 5, 5)
    assert (read.bars["C"].sideways, read.frame["C"].y) == (True, (1, 0, 0))


def test_coordinates_with_no_unit_are_kept_as_written(sap):
    read = sap(units=None)
    assert (read.model.has_unit, read.frame["R"].length) == (False, 5)


def test_other_coordinate_systems_are_turned_into_the_global_one_or_said(sap):
    read = sap(
        {
            "COORDINATE SYSTEMS": "Name=WING X=10 Y=0 Z=1 AboutZ=90 AboutY=0 AboutX=0\n"
            "Name=RAMP X=0 Y=0 Z=0 AboutZ=0 AboutY=5 AboutX=0"
        },
        joints="Joint=1 CoordSys=GLOBAL CoordType=Cylindrical XorR=2 T=30 Z=0\n"
        "Joint=2 CoordSys=WING CoordType=Cartesian XorR=3 Y=1 Z=2\n"
        "Joint=3 CoordSys=RAMP CoordType=Cartesian XorR=3 Y=1 Z=2",
    )
    assert read.ends("C") == approx([1000 * math.sqrt(3), 1000, 0, 9000, 3000, 3000])
    assert "R" not in read.bars
    assert read.said.endswith("cannot be read: R")


def test_bars_that_cannot_be_placed_are_named_and_curves_are_marked(sap):
    read = sap(
        frames="Frame=C JointI=1 JointJ=2 Length=3\nFrame=lost JointI=1 JointJ=9\n"
        "Frame=point JointI=1 JointJ=1\nFrame=two JointI=1 JointJ=2\nFrame=two JointI=2 JointJ=3\n"
        "Frame=arc JointI=2 JointJ=3 IsCurved=Yes\nFrame=long JointI=2 JointJ=3 Length=5.5\n"
        "Frame=short JointI=2 JointJ=3 Length=2\nFrame=C JointI=1 JointJ=2"
    )
    assert {it.name: it.straight for it in read.bars.values()} == {
        "C": True,
        "arc": False,
        "long": False,
    }
    assert all(f": {name}" in read.said for name in ("lost", "point", "two", "short"))


def test_etabs_has_units_for_each_sheet_and_its_read_sheets_are_not_listed(tmp_path):
    forces = "Story|Brace|Unique Name|Output Case|Case Type|Station|P|V2|V3|T|M2|M3"
    sheets = {
        "Element Forces - Braces": etabs(
            "Element Forces - Braces",
            forces,
            "|||||m|kN|kN|kN|kN-m|kN-m|kN-m",
            ["Story1", "D1", 13, "ULS", "Combination", 0, -5, 0, 0, 0, 0, 0],
        ),
        "Points": etabs(
            "Point Object Connectivity", "UniqueName|X|Y|Z", "|ft|ft|ft", [1, 0, 0, 0], [2, 3, 0, 4]
        ),
        "Braces": etabs(
            "Brace Object Connectivity",
            "Unique Name|Story|UniquePtI|UniquePtJ|Length",
            "||||in",
            [13, "Story1", 1, 2, 60],
        ),
        "Summary": etabs(
            "Frame Assignments - Summary",
            "Story|UniqueName|Analysis Section|Design Section|Axis Angle",
            "||||deg",
            ["Story1", 13, "P100", "P200", None],
        ),
        "Pipes": etabs(
            "Frame Section Property Definitions - Steel Pipe",
            "Name|Material|Outside Diameter|Wall Thickness",
            "||mm|mm",
            ["P100", "A500", 101.6, 5],
        ),
        "Groups": etabs("Group Definitions", "Name|Color", "|", ["All", "Red"]),
    }
    read = Exported(path := workbook(tmp_path, sheets))
    bar = read.bars["13"]
    assert (read.model.program, bar.section, bar.steel, bar.oriented) == (
        "ETABS",
        "P100",
        True,
        True,
    )
    assert (read.frame["13"].length, bar.straight) == (approx(1524), True)
    assert bar.dimensions == Dimensions("CHS", 101.6, 101.6, 5, 5)
    (entry,) = (it.message for it in Outcome(path).unused if "are not read" in it.message)
    assert entry.endswith("are not read: Groups")


def test_older_etabs_gives_its_frames_by_their_elements(tmp_path):
    sheets = {
        "Joints": etabs(
            "Objects and Elements - Joints",
            "Story|Element Label|Object Type|Object Label|Global X|Global Y|Global Z",
            "||||mm|mm|mm",
            *(["S1", name, "Joint", "", x, 0, 3000] for name, x in ((1, 0), ("~1", 2e3), (2, 6e3))),
        ),
        "Frames": etabs(
            "Objects and Elements - Frames",
            "Story|Element Label|Object Type|Object Label|Joint I|Joint J",
            "|||||",
            ["S1", "7-2", "Frame", "B1", "~1", 2],
            ["S1", "7-1", "Frame", "B1", 1, "~1"],
        ),
    }
    assert Exported(workbook(tmp_path, sheets)).ends("7") == [0, 0, 3000, 6000, 0, 3000]


@pytest.mark.parametrize("stacked", [False, True])
def test_sap2000_as_csv_files_or_stacked_in_one(tmp_path, stacked):
    files = {
        "j.csv": "TABLE:  Joint Coordinates;;;\nJoint;XorR;Y;Z\nText;m;m;m\n1;0;0;0\n2;1,125;0;0\n",
        "f.csv": "TABLE:  Connectivity - Frame;;\nFrame;JointI;JointJ\nText;Text;Text\n007;1;2\n",
    }
    files = {"all.csv": "\n".join(files.values())} if stacked else files
    assert Exported(write(tmp_path, files)).frame["007"].length == 1125


def test_a_printed_model_is_joined_from_its_parts(tmp_path):
    text = (
        printed("Joint Coordinates, Part 1 of 2", "Joint|XorR|Y", "|m|m", "1|0|0", "2|1,125|0")
        + printed("Joint Coordinates, Part 2 of 2", "Joint|Z", "|m", "1|2", "2|2")
        + printed("Connectivity - Frame", "Frame|JointI|JointJ", "", "V 1|1|2")
    )
    assert Exported(write(tmp_path, {"a.txt": text})).ends("V 1") == [0, 0, 2000, 1125, 0, 2000]


@pytest.mark.parametrize(
    ("node", "bar"),
    [
        ("Nó", "Barra;Nó 1;Nó 2;Seção;Material;Gama (Deg)"),
        ("Node", "Member;Node 1;Node 2;Section;Material;Gamma (Deg)"),
        ("Noeud", "Barre;Noeud 1;Noeud 2;Section;Matériau;Gamma [Deg]"),
        ("Nudo", "Barra;Nudo 1;Nudo 2;Sección;Material;Gama (Deg)"),
    ],
)
def test_robot_has_z_up_and_against_x_in_a_column(tmp_path, node, bar):
    files = {
        "n.csv": ROBOT_NODES.replace("Nó", node),
        "b.csv": f"{bar}\n 1;1;2;IPE 200;S355;0,0\n 2;2;3;R20;C25/30;90,0\n 3;2;1;IPE 200;X;0,0\n",
        "s.csv": "Section name;Bar list;AX (cm2);IX (cm4);IY (cm4);IZ (cm4)\n"
        "IPE 200;1 3;28,50;7,00;1940,00;142,00\n",
    }
    read = Exported(write(tmp_path, files, "utf-16"))
    assert [it.y for it in read.frame.values()] == [(-1, 0, 0), (0, -1, 0), (1, 0, 0)]
    assert [it.steel for it in read.bars.values()] == [True, False, None]
    assert (read.frame["2"].length, read.frame["1"].section.Ix) == approx((4125, 1.94e7))


def test_a_plane_frame_of_robot_lies_in_xz_and_gamma_leaves_its_axes_in_doubt(tmp_path):
    files = {
        "n.csv": "Node\tX (cm)\tZ (cm)\tSupport code\n1\t0\t0\txxf\n2\t0\t300\t\n3\t400\t300\t\n",
        "b.csv": ROBOT_BARS.replace("A36;0,0", "A36;90,0", 1).replace(";3;", ";3,00;"),
    }
    read = Exported(write(tmp_path, files))
    assert read.ends("2") == [0, 0, 3000, 4000, 0, 3000]
    assert (read.frame["1"].y, read.bars["1"].oriented) == ((-1, 0, 0), False)
    assert [it.direction for it in read.model.frame.supports] == [(1, 0, 0), (0, 0, 1)]


def test_half_a_model_is_said_and_two_models_are_refused(tmp_path):
    half = Exported(write(tmp_path, {"b.csv": ROBOT_BARS}))
    assert half.model is None
    assert "export the one that is missing" in half.said
    files = {"b.csv": ROBOT_BARS, "n.csv": ROBOT_NODES}
    with pytest.raises(InputError, match=r"n\.csv and o\.csv differ over joint 3"):
        Exported(write(tmp_path, files | {"o.csv": ROBOT_NODES.replace("4,125", "5,00")}))
    with pytest.raises(InputError, match="two programs"):
        Exported(write(tmp_path, files | {"a.s2k": s2k({"JOINT COORDINATES": JOINTS})}))


def test_a_table_of_our_own_may_name_its_nodes(tmp_path):
    path = write(tmp_path, {"t.csv": "Barra;Nó 1;Nó 2;NcSd\nV1;0;0;50\n"})
    assert Outcome(path).forces == {"V1": [("", {"NcSd": 50})]}


@needs_reference
def test_real_exports():
    frame = Exported(REAL / "etabs22-steel-frame-extract.xlsx")
    assert (len(frame.bars), frame.bars["13"].section) == (69, "410UB53.7")
    assert frame.ends("13") == [0, 0, 9000, 8000, 0, 9000]
    truss = Exported(REAL / "sap2000-v16-model.s2k")
    assert (truss.bars["T1"].fy, truss.bars["F1"].steel, truss.frame["T1"].length) == (
        355,
        False,
        5e3,
    )
    assert (truss.frame["F4"].y, truss.bars["F4"].oriented) == ((-1, 0, 0), True)
