"""Each program's own layouts. The tables are made up; the real exports are read where present."""

import pytest
from openpyxl import load_workbook

import ifccheck
from ifccheck.base.errors import InputError
from ifccheck.config import Config
from ifccheck.config.force_files import FileList
from ifccheck.loads.tables.files import read_contents
from ifccheck.loads.tables.matching import Finder
from ifccheck.model.stations import Place
from samples.builder import Builder
from samples.profiles import W410X53
from tests.loads.tables.outcomes import Outcome, from_sheets, from_text
from tests.support.inputs import TF, member, workbook
from tests.support.reference import REFERENCE

ETABS = (
    "Story,Column,Unique Name,Output Case,Case Type,Step Type,Step Number,Station,P\n,,,,,,,m,kN\n"
)
STOREYS = ETABS + "S2,C1,5,ULS,Combination,,,0,-100\nS1,C1,9,ULS,Combination,,,0,-400\n"
STAAD = "Beam\tL/C\tNode\tFx kN\tFy kN\tFz kN\tMx kN-m\tMy kN-m\tMz kN-m\n"
MAPPED = """[forces]
positive = "compression"
[forces.columns]
Member = "Beam"
Combination = "L/C"
Station = "Node"
N = "Fx"
VySd = "Fy"
MxSd = "Mz"
"""
SAF = ["Result on", "Member", "Member Rib", "Result for", "Load combination", "Section at [m]", "N"]


def listings(path):
    found = read_contents(path, Config(), Finder([], Config())).listings
    return {key: listing for (_kind, key), listing in found.items()}


def places(tmp_path, text):
    (tmp_path / "t.csv").write_text(text, "utf-8")
    ((results,),) = (each.results.values() for each in listings(tmp_path / "t.csv").values())
    return [row.place for row in results.rows]


def marked(*marks):
    return [member(mark=mark) for mark in marks]


@pytest.mark.parametrize(
    ("heading", "unit", "cell", "place"),
    [
        ("Station", "m", "1.500", Place(distance=1500)),
        ("Station", "mm", "1500.0", Place(distance=1500)),
        ("Station (ft)", "", "10", Place(distance=3048)),
        ("Station", "", "150 cm", Place(distance=1500)),
        ("Station", "", "1.5", "1.5"),
        ("Station", "", "J", Place(share=1)),
        ("Station", "", "1/4", Place(share=0.25)),
        ("Station", "", "50 %", Place(share=0.5)),
    ],
)
def test_a_station_is_a_distance_only_with_a_unit(tmp_path, heading, unit, cell, place):
    text = f"Frame,{heading},OutputCase,P\nText,{unit},Text,kN\n1,{cell},ULS,-5.0\n"
    assert places(tmp_path, text) == [place]


def test_robots_points_count_from_one_and_its_ends_are_nodes(tmp_path):
    rows = (f" 1/ {point}/ 3 (C);1\n" for point in ("7", "2/5", "origin (15)", "auto x=1,20"))
    assert places(tmp_path, "Member/Point (m)/Case;FX (kN)\n" + "".join(rows)) == [
        Place(joint="7"),
        Place(share=0.25),
        Place(joint="15"),
        Place(distance=1200),
    ]


def test_etabs_goes_by_unique_name_and_pools_no_storeys(tmp_path):
    read = from_text(tmp_path, STOREYS, members=marked("C1", "9"))
    assert read.forces == {"9": [("ULS", {"NcSd": 400})]}
    assert "C1 is the label of bars on several storeys" in read.held["C1"]


def test_a_bar_that_a_script_saved_with_a_point_keeps_its_name(tmp_path):
    (tmp_path / "t.csv").write_text(STOREYS.replace(",5,", ",5.0,"), "utf-8")
    assert list(listings(tmp_path / "t.csv")) == ["5", "9"]


def test_etabs_without_unique_names_goes_by_storey_and_label(tmp_path):
    text = "Story,Column,Output Case,Station,P\nS2,C1,ULS,0,-100\nS1,C1,ULS,0,-400\n,C1,ULS,3,-390"
    read = from_text(tmp_path, text, 'forces.names = {"S1 C1" = "V1", "S2 C1" = "V2"}')
    assert read.forces == {
        "V1": [("ULS", {"NcSd": 400}), ("ULS", {"NcSd": 390})],
        "V2": [("ULS", {"NcSd": 100})],
    }


def test_a_label_serves_if_the_config_maps_it_or_one_bar_has_it(tmp_path):
    mapped = from_text(tmp_path, STOREYS, 'forces.names = {C1 = "V1"}')
    assert mapped.forces == {"V1": [("ULS", {"NcSd": 100}), ("ULS", {"NcSd": 400})]}
    assert not mapped.held
    alone = from_text(tmp_path, ETABS + "S1,V2,9,ULS,Combination,,,0,-400")
    assert alone.forces == {"V2": [("ULS", {"NcSd": 400})]}


def test_each_sheet_of_etabs_has_its_own_units(tmp_path):
    def sheet(kind, units, *row):
        headings = ["Story", kind, "Unique Name", "Output Case", "Station", "P", "M3"]
        return [[f"TABLE:  Element Forces - {kind}s"], headings, [None] * 4 + units, ["S1", *row]]

    sheets = {
        "Element Forces - Beams": sheet("Beam", ["m", "tonf", "tonf-m"], "B", "V1", "ULS", 0, 0, 2),
        "Element Forces - Columns": sheet(
            "Column", ["mm", "N", "N-mm"], "C", "V2", "ULS", 0, -3e3, 4e6
        ),
    }
    assert from_sheets(tmp_path, sheets).forces == {
        "V1": [("ULS", {"MxSd": pytest.approx(2 * TF / 1e3)})],
        "V2": [("ULS", {"NcSd": 3, "MxSd": 4})],
    }


def test_older_etabs_ends_a_name_with_the_side_of_its_envelope(tmp_path):
    title = ["TABLE:  Beam Forces"]
    headings = ["Story", "Beam", "Unique Name", "Load Case/Combo", "Station", "P", "M3"]
    results = [("DStlS1 Max", 10, 5), ("DStlS1 Min", -20, -30), ("Dead", -9, 1)]
    sheets = {
        "Beam Forces": [title, headings, *(["S1", "B1", "V1", it, 0, *of] for it, *of in results)],
        "Load Combinations": [["TABLE:  Load Combinations"], ["Name", "Type"], ["DStlS1", "Add"]],
    }
    joined = {"V1": [("DStlS1", {"NcSd": 20, "NtSd": 10, "MxSd": 30})]}
    assert from_sheets(tmp_path, sheets).forces == joined
    assert from_sheets(tmp_path, sheets, 'forces.combinations = "DStlS1"').forces == joined


def test_each_step_of_a_combination_is_a_state_of_its_own(tmp_path):
    rows = (f"S1,C1,V1,ULS,Combination,Step By Step,{at},0,{P}\n" for at, P in ((1, -5), (2, 7)))
    assert from_text(tmp_path, ETABS + "".join(rows), 'forces.combinations = "ULS"').forces == {
        "V1": [("ULS, step 1", {"NcSd": 5}), ("ULS, step 2", {"NtSd": 7})]
    }


def test_a_combination_of_unknown_type_is_named_beside_a_known_one(tmp_path):
    rows = "S1,C1,V1,ULS,Combination,,,0,-5\nS1,C1,V1,Comb2,Combination,,,0,-4\n"
    assert "does not say whether Comb2 are" in from_text(tmp_path, ETABS + rows).warned("V1")


def test_merged_cells_give_their_combination_and_side_to_every_row(tmp_path):
    rows = [
        ["Frame", "OutputCase", "CaseType", "StepType", "Station (m)", "P"],
        ["V1", "ELS", "Combination", None, 0, -99],
        [None, None, None, None, 6, -99],
        ["V1", "ELU", "Combination", "Max", 0, 1],
        ["V1", None, None, None, 6, 2],
        ["V1", None, None, "Min", 0, -3],
        ["V1", None, None, None, 6, -4],
    ]
    expected = {"V1": [("ELU", {"NcSd": 3, "NtSd": 1}), ("ELU", {"NcSd": 4, "NtSd": 2})]}

    def merge(book):
        for cells in ("B4:B7", "C4:C7", "D4:D5", "D6:D7"):
            book["Forces"].merge_cells(cells)

    for edit in (None, merge):
        assert from_sheets(tmp_path, {"Forces": rows}, edit=edit).forces == expected


@pytest.mark.parametrize("headings", [SAF, None])
def test_saf_goes_on_to_the_right_and_has_ribs(tmp_path, headings):
    def row(bar, rib, N):
        return ["On rib" if rib else "On beam", bar, rib, "Load combination", "ULS", 0, N]

    rows = [
        [*SAF, None, *(headings or row("V2", None, -1))],
        [*row("V1", None, -5), None, *row("V2", None, -7)],
        row(None, "V3", 9),
    ]
    read = from_sheets(tmp_path, {"ResultInternalForce1D": rows})
    assert {mark: its[-1][1] for mark, its in read.forces.items()} == {
        "V1": {"NcSd": 5},
        "V2": {"NcSd": 7},
        "V3": {"NtSd": 9},
    }
    assert len(read.forces["V2"]) == (1 if headings else 2) and not read.held


@pytest.mark.parametrize(
    ("key", "headings", "types"),
    [
        ("Barra/Nó/Caso", "Combinações;Nome;Tipo de combinação", ("ELU", "ELS")),
        ("Member/Node/Case", "Combinations;Name;Combination type", ("ULS", "SLS:CHR")),
        ("Barre/Nœud/Cas", "Combinaison;Nom;Type de la combinaison", ("ACC", "ELS")),
        ("Barra/Punto/Caso", "Combinaciones;Nombre;Tipo de combinación", ("ELU", "ELS")),
    ],
)
def test_robots_table_of_combinations_gives_their_types(tmp_path, key, headings, types):
    (tmp_path / "f.csv").write_text(f"{key};FX (kN)\nV1/ 1/ 3 (C);5\nV1/ 1/ 4 (C);9\n", "utf-16")
    (tmp_path / "c.csv").write_text(f"{headings}\n3 (C);A;{types[0]}\n4 (C);B;{types[1]}", "utf-16")
    read = Outcome(tmp_path)
    assert read.forces == {"V1": [("3 (C)", {"NcSd": 5})]}
    assert not read.held and "does not say" not in read.warned("V1")
    assert Outcome(tmp_path, 'forces.combinations = "B"').forces == {"V1": [("4 (C)", {"NcSd": 9})]}


@pytest.mark.parametrize("toml", ["", MAPPED])
def test_staads_forces_are_on_the_ends(tmp_path, toml):
    # Each support of a simple span pushes up with q·L/2, and the span has q·L²/8 = V·L/4.
    rows = (
        "V1\t101 1.4D\t1\t5\t180\t0\t0\t0\t0\n\t\t2\t-5\t180\t0\t0\t0\t0\n"
        "\t1 DEAD\t1\t1\t9\t0\t0\t0\t0\n\t\t2\t-1\t9\t0\t0\t0\t0\n"
        "V2\t101 1.4D\t3\t-8\t50\t0\t0\t0\t0\n\t\t2\t8\t-50\t0\t0\t0\t300\n"
    )
    read = from_text(tmp_path, STAAD + rows, toml)
    assert [each for _name, each in read.forces["V1"]] == [
        {"NcSd": 5, "VySd": 180},
        {"NcSd": 5, "MxSd": 270},
    ]
    assert read.forces["V2"][-1] == ("101 1.4D", {"NtSd": 8, "MxSd": 300, "VySd": 50})


def test_one_end_alone_does_not_tell_compression_from_tension(tmp_path):
    read = from_text(tmp_path, STAAD + "V1\t101\t2\t-5\t0\t0\t0\t0\t0\n")
    assert read.forces["V1"] == [("101", {"NtSd": 5}), ("101", {"NcSd": 5})]


def test_the_config_says_that_another_tables_forces_are_on_the_ends(tmp_path):
    toml = (
        '[forces]\npositive = "compression"\non_ends = true\ncolumns = {N = "Ax", Station = "At"}'
    )
    read = from_text(tmp_path, "Mark;At;Ax\nV1;J;-5\nV1;I;5\n", toml)
    assert read.forces == {"V1": [("", {"NcSd": 5})]}


@pytest.mark.parametrize(
    ("sheets", "cure"),
    [
        ({"Model": [["Name", "x"]], "StructuralCurveMember": [["Name"]]}, "ResultInternalForce1D"),
        ({"ResultInternalForce1D": [SAF]}, "ResultInternalForce1D"),
        (
            {"Joint Reactions": [["TABLE:  Joint Reactions"], ["Joint", "F3"], [1, 2]]},
            "Element Forces - Frames",
        ),
    ],
)
def test_a_workbook_with_no_results_says_what_to_export(tmp_path, sheets, cure):
    with pytest.raises(InputError, match=f"no results: .*{cure}"):
        Outcome(workbook(tmp_path, sheets))


def test_a_title_alone_does_not_make_a_sheet_a_programs_model(tmp_path):
    own = {"Mine": [["Table: beams"], ["Name", "NcSd"], ["V1", 5]]}
    piers = {"Piers": [["TABLE:  Pier Forces"], ["Pier", "Axial force"], ["V1", 5]]}
    mapped = 'forces.columns = {Mark = "Pier", NcSd = "Axial force"}'
    for sheets, toml in ((own, ""), (piers, mapped)):
        assert from_sheets(tmp_path, sheets, toml).forces == {"V1": [("", {"NcSd": 5})]}


@pytest.mark.parametrize(
    ("columns", "values", "ifc_class", "status", "lacking"),
    [
        ("FX;FZ;MY", "5;30;100", "IfcBeam", "pass", "MySd, VxSd, TSd"),  # a plane frame
        ("FZ;MX;MY", "30;0;100", "IfcBeam", "pass", "NcSd, MySd, VxSd"),  # a grillage
        ("FX", "-5", "IfcMember", "pass", "MxSd, MySd"),  # a truss
        ("FX", "5", "IfcColumn", "unchecked", "MxSd"),
        ("FZ;MY", "30;100", "IfcBeam", "unchecked", "NcSd"),
        ("FX;FY;FZ;MY", "5;9;30;100", "IfcBeam", "unchecked", "MySd"),
        ("FZ;MY", "30;900", "IfcBeam", "fail", None),
    ],
)
def test_a_missing_column_is_unknown(tmp_path, columns, values, ifc_class, status, lacking):
    beam = checked(tmp_path, columns, values, ifc_class=ifc_class)
    said = beam.warnings if status == "pass" else [reason.message for reason in beam.reasons]
    assert beam.status == status
    assert not lacking or any(f"The table gives no {lacking}" in each for each in said)


def test_a_missing_shear_matters_on_a_short_member(tmp_path):
    # A W 410 x 53 resists a shear of 0.6·d·tw·fy/1.1 = 570 kN, and 8·M/L is 800 kN on 1 m.
    assert checked(tmp_path, "FX;MY", "5;100").status == "pass"
    assert checked(tmp_path, "FX;MY", "5;100", length=1000).status == "unchecked"


def test_another_source_can_state_what_the_table_lacks(tmp_path):
    assert checked(tmp_path, "FZ;MY", "30;100", NBR8800_Forces={"NcSd": 0}).status == "pass"


def checked(tmp_path, columns, values, length=6000, ifc_class="IfcBeam", **sets):
    builder, sets = Builder(), {"NBR8800_Design": {"Lb": 0}, **sets}
    builder.member("B1", W410X53, (0, 0, 0), (length, 0, 0), ifc_class=ifc_class, sets=sets)
    (tmp_path / "t.csv").write_text(f"Bar/Point/Case;{columns}\nB1/ 2/3/ ULS/1;{values}\n", "utf-8")
    return ifccheck.check(builder.save(tmp_path / "m.ifc"), forces=tmp_path / "t.csv").members[0]


def real(name):
    path = REFERENCE / "programs" / "files" / name
    if not path.exists():
        pytest.skip("the real exports are not here")
    return path


def test_the_real_envelope_of_etabs_has_its_sheets_own_figures():
    path = real("etabs-envelope-tonf.xlsx")
    moments = [row[12] for row in load_workbook(path)["Hoja3"].iter_rows(3, values_only=True)]
    (demands,) = (it.demands for it in Outcome(path, members=marked("B2")).inputs.values())
    assert max(it.MxSd for it in demands) == pytest.approx(max(map(abs, moments)) * TF * 1e3)


def test_the_real_robot_tables_leave_out_the_service_combination():
    files = tuple(real(f"robot2027-pt-{name}.txt") for name in ("forces", "combinations"))
    assert [list(it.results) for it in listings(FileList(files)).values()] == [["3 (C)"]] * 3


@pytest.mark.parametrize("slash", ["/ ", "/"])
def test_robots_points_are_placed_whatever_chose_them(tmp_path, slash):
    # 10 kN/m on 6 m.
    points = (("origin (15)", 0), ("auto x=1,50 (-)", 1.5), ("+/- MY x=3,00", 3), ("end (16)", 6))
    rows = (f"V1{slash}{at}{slash}3 (C);0;{30 - 10 * x};{5 * x * (6 - x)}\n" for at, x in points)
    text = "Member/Point (m)/Case;FX (kN);FZ (kN);MY (kNm)\n" + "".join(rows).replace(".", ",")
    read = from_text(tmp_path, text)
    assert not read.held and max(forces.get("MxSd", 0) for _name, forces in read.forces["V1"]) == 45
    ((name, results),) = listings(tmp_path / "t.csv")["V1"].results.items()
    assert (name, [row.place.distance for row in results.rows[1:3]]) == ("3 (C)", [1500, 3000])


def test_staads_forces_may_have_names_and_metric_tons(tmp_path):
    text = (
        "Beam\tL/C\tNode\tAxial Force Mton\tShear-Y kN\tShear-Z kN\tTorsion kNm\tMoment-Y kNm\t"
        "Moment-Z kNm\nV1\t9 ULS\t1\t10\t5\t1\t2\t3\t15\n\t\t2\t-10\t-5\t-1\t-2\t3\t15\n"
    )
    ((_name, forces),) = from_text(tmp_path, text).forces["V1"]
    expected = {"NcSd": 10 * TF / 1e3, "VySd": 5, "VxSd": 1, "TSd": 2, "MySd": 3, "MxSd": 15}
    assert forces == pytest.approx(expected)


def test_etabss_design_forces_serve_where_its_element_forces_are_missing(tmp_path):
    def sheet(title, heading, name, P):
        rows = [
            ["UniqueName", heading, "Station", "P"],
            [None, None, "m", "kN"],
            ["V1", name, 0, P],
        ]
        return {title: [[f"TABLE:  {title}"], *rows]}

    design = sheet("Design Forces - Columns", "Combo", "DStlS1", -10)
    assert from_sheets(tmp_path, design).forces == {"V1": [("DStlS1", {"NcSd": 10})]}
    both = from_sheets(
        tmp_path, design | sheet("Element Forces - Columns", "Output Case", "ULS", -9)
    )
    assert both.forces == {"V1": [("ULS", {"NcSd": 9})]} and not both.held


@pytest.mark.parametrize(("added", "listed"), [("", False), (" (rev. B)", True)])
def test_a_programs_own_title_is_no_unused_note(tmp_path, added, listed):
    table = "Frame,Station,OutputCase,P\nText,m,Text,KN\nV1,0,ULS,-1\n"
    read = from_text(tmp_path, f"TABLE:  Element Forces - Frames{added}\n{table}")
    assert read.forces and bool(read.unused) == listed
