"""Made-up tables, in the layouts of saf.guide and of third-party SAP2000 and Robot readers."""

import pytest

import ifccheck
from ifccheck.base.errors import InputError
from samples.builder import Builder
from samples.profiles import W410X53
from tests.support.inputs import KIP, forces, gather, member, only_reason, workbook

MEMBERS = [member({"Model": {"Bars": "7; 8"}}, name="B1"), member(name="B2")]
PRESSED = {"NcSd": 100, "MxSd": 50, "MySd": 6, "VySd": 30, "VxSd": 2, "TSd": 4}
SAF = ["Result on", "Member", "Result for", "Load case", "Load combination", "Section at [m]"]
SAP = (
    "TABLE:  Element Forces - Frames\n"
    "Frame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3,FrameElem,ElemStation\n"
    "Text,m,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text,m\n"
)
ROBOT = "Barra/Nó/Caso;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n"


@pytest.fixture
def read(tmp_path):
    def gathered(text, toml="", encoding="utf-8"):
        (tmp_path / "t.csv").write_text(text, encoding)
        return gather(MEMBERS, toml, tmp_path / "t.csv")

    return gathered


def saf(tmp_path, rows, units="Metric"):
    sheets = {
        "Model": [["Name", "x"], ["System of units", units]],
        "StructuralCrossSection": [["Name", "Profile"], ["B1", "IPE100"]],
        "StructuralLoadCombination": [
            ["Name", "Category", "Type"],
            ["CO1", "ULS (Ultimate Limit State)", "Linear"],
            ["CO2", "SLS (Serviceability Limit State)", "Linear"],
            ["CO3", "ULS (Ultimate Limit State)", "Envelope"],
        ],
        "ResultInternalForce1D": [
            [*SAF, "N", "Vy", "Vz", "Mx", "My", "Mz"],
            *(["On beam", *row] for row in rows),
        ],
    }
    return gather(MEMBERS, table=workbook(tmp_path, sheets))


def test_saf_gives_ultimate_combinations_with_tension_positive(tmp_path):
    (beam, other), warnings = saf(
        tmp_path,
        [
            ["B1", "Load combination", None, "CO1", 0, -100, 2, 30, 4, 50, 6],
            ["B1", "Load case", "LC1", None, 0, -999],
            ["B1", "Load combination", None, "CO3", 0, 10, 0, 0, 0, 5],
            ["B1", "Load combination", None, "CO3", 0, -20, 0, 0, 0, -1],
            ["B2", "Load combination", None, "CO2", 0, -70],
        ],
    )
    assert forces(beam) == [("CO1", PRESSED), ("CO3", {"NcSd": 20, "NtSd": 10, "MxSd": 5})]
    assert not beam.design and not beam.reasons
    assert "the only results are for CO2" in only_reason(other, "no_loads")
    assert warnings[-1] == "t.xlsx: these results are not taken as design forces: LC1, CO2"
    assert "a program's model, and are not read: Model, " in warnings[-2]


def test_saf_takes_its_units_from_the_model_sheet(tmp_path):
    row = ["B1", "Load combination", None, "CO1", 0, 10, 0, 0, 0, 10]
    (demand,) = saf(tmp_path, [row], "Imperial")[0][0].demands
    assert (demand.NtSd, demand.MxSd) == pytest.approx((10 * KIP, 10 * KIP * 304.8))


def test_sap2000_gives_combinations_and_joins_the_sides_of_an_envelope(read):
    (beam, other), _warnings = read(
        SAP + "B1,0,C1,Combination,,-100.000,30,2,4,6,50,1-1,0\n"
        "B1,0,ENV,Combination,Max,15,0,0,0,0,10,1-1,0\n"
        "B1,0,ENV,Combination,Min,-80,0,0,0,0,-40,1-1,0\n"
        "B2,0,DEAD,LinStatic,,-70,0,0,0,0,0,2-1,0\n"
        "B2,0,ELS1,Combination,,-70,0,0,0,0,0,2-1,0\n"
    )
    assert forces(beam) == [("C1", PRESSED), ("ENV", {"NcSd": 80, "NtSd": 15, "MxSd": 40})]
    assert "in the table, P is positive in tension" in beam.assumptions
    assert "in the table, M3 bends the major axis" in beam.assumptions
    assert "DEAD, ELS1" in only_reason(other, "no_loads")


def test_the_config_names_the_results_that_are_factored(read):
    text = SAP + "B1,0,PD1,NonStatic,,-70\nB1,0,C1,Combination,,-90\n"
    assert forces(read(text, 'forces.combinations = "PD*"')[0][0]) == [("PD1", {"NcSd": 70})]


def test_results_of_no_stated_kind_are_not_design_forces(read):
    inputs = read("Frame,Station,OutputCase,P\nB1,0,C1,-70")[0][0]
    assert "C1" in only_reason(inputs, "no_loads")


def test_a_force_that_the_layout_does_not_have_is_refused(read):
    with pytest.raises(InputError, match="cell F1"):
        read("Frame,Station,OutputCase,CaseType,P,M33\nB1,0,C1,Combination,-70,50")


def test_robot_has_compression_positive(read):
    text = ROBOT + " 7/ 12/ 3 (C);100,00;2;30;4;-50;6\n8/ 1/ ELU/2;-9;0;0;0;0;0\n7/ 12/ 1;999"
    for toml in ('forces.key = "Model.Bars"', 'forces.names = {7 = "B1", 8 = ["B1"]}'):
        inputs = read(text, toml, "utf-16")[0][0]
        assert forces(inputs) == [("3 (C)", PRESSED), ("ELU/2", {"NtSd": 9})]
    assert "rows that match no member (3)" in read(text)[1][0]
    assert "names no member with B9" in read(text, 'forces.names = {7 = "B9"}')[1][-2]


def test_robots_envelope_rows_act_together(read):
    text = ROBOT + "B1/ 1/ ULS+;100;0;0;0;5\nB1/ 1/ ULS-;-10;0;0;0;-50\nB2/ 1/ 3 (C);80,5>>"
    beam, other = read(text)[0]
    assert forces(beam) == [("ULS", {"NcSd": 100, "NtSd": 10, "MxSd": 50})]
    assert forces(other) == [("3 (C)", {"NcSd": 80.5})]


def test_end_forces_give_the_span_moment_of_a_uniform_load(read):
    # 10 kN/m on 6 m: V = ±30 kN at the ends, where q·L²/8 = 45 kN·m does not show.
    ends = "B1/ 1/ 3 (C);0;0;30;0;0;0\nB1/ 2/ 3 (C);0;0;-30;0;0;0\n"
    assert forces(read(ROBOT + ends)[0][0])[-1] == ("3 (C)", {"MxSd": 45})
    assert not read(ROBOT + ends + "B1/ 2/3/ 3 (C);0;0;0;0;45;0")[0][0].bounds
    # Fixed at both ends, the beam has its greatest moment there: q·L²/12 = 30 kN·m.
    fixed = read(ROBOT + ends.replace(";0;0\n", ";-30;0\n"))[0][0]
    assert forces(fixed) == [("3 (C)", {"MxSd": 30, "VySd": 30})]


@pytest.mark.parametrize(("shear", "status"), [(60, "pass"), (150, "unchecked"), (250, "fail")])
def test_end_forces_pass_only_what_resists_any_load_in_the_span(tmp_path, shear, status):
    # Braced, a W 410 x 53 resists Zx·fy/1.1 = 330 kN·m. On 6 m, a uniform load gives V·L/4 and a
    # point load V·L/2.
    builder = Builder()
    builder.member("B1", W410X53, (0, 0, 0), (6000, 0, 0), sets={"NBR8800_Design": {"Lb": 0}})
    table = tmp_path / "t.csv"
    rows = f"B1/ 1/ 3 (C);0;0;{shear};0;0;0\nB1/ 2/ 3 (C);0;0;-{shear};0;0;0\n"
    table.write_text(ROBOT + rows, "utf-8")
    (beam,) = ifccheck.check(builder.save(tmp_path / "m.ifc"), forces=table).members
    assert beam.status == status


def test_a_name_can_tell_a_combination(read):
    assert forces(read("Frame,Station,OutputCase,P\nB1,0,COMB1,-70")[0][0])
    assert forces(read(SAP + "B1,0,ULS1-NL,NonStatic,,-70")[0][0])
    assert not forces(read(SAP + "B1,0,IMPULSE,NonStatic,,-70")[0][0])


def test_stations_show_the_decimal_mark(read):
    text = (SAP + "B1,0.5,C1,Combination,,-100.125").replace(",", "\t")
    assert forces(read(text)[0][0]) == [("C1", {"NcSd": 100.125})]


def test_signs_and_axes_can_be_set(read):
    toml = '[forces]\npositive = "tension"\nswap_axes = true'
    assert forces(read(ROBOT + "B1/ 1/ 3 (C);100;2;30;4;50;6", toml)[0][0]) == [
        ("3 (C)", {"NtSd": 100, "MxSd": 6, "MySd": 50, "VySd": 2, "VxSd": 30, "TSd": 4})
    ]


OTHER = "Ref;Hipótese;Normal (tf);Mz;Mt\nB1;H1;-10;5000;1"
MAPPING = """
[forces]
positive = "tension"
ignore = "Mt"
[forces.columns]
Name = "Ref"
Combination = "Hipótese"
N = "Normal"
MxSd = {header = "Mz", unit = "kN.cm"}
"""


def test_a_column_mapping_reads_any_other_table(read):
    assert forces(read(OTHER, MAPPING)[0][0]) == [("H1", {"NcSd": 98.0665, "MxSd": 50})]


@pytest.mark.parametrize(
    ("toml", "said"),
    [
        (MAPPING.replace('positive = "tension"', ""), "cell C1: set positive"),
        (MAPPING.replace('ignore = "Mt"', ""), "cell E1"),
        (MAPPING + 'VySd = "Qz"', "has no column qz"),
        (MAPPING + 'VySdd = "Mt"', "the nearest is VySd"),
    ],
)
def test_a_mapping_with_a_gap_is_refused(read, toml, said):
    with pytest.raises(InputError, match=said):
        read(OTHER, toml)


def test_rows_beneath_a_combination_named_once_are_its_own(read):
    toml = '[forces]\ncombinations = "101*"\n[forces.columns]\nMember = "Beam"\nMxSd = "Mz"'
    text = "Beam;Combination;Mz\nB1;101 1.4D;0\n;;300\n;1 DEAD;0\n;;900\nB2;;50"
    beam, other = read(text, toml)[0]
    assert forces(beam) == [("101 1.4D", {}), ("101 1.4D", {"MxSd": 300})]
    assert "cell B6: the row has forces but names no combination" in only_reason(other)


def test_a_name_that_says_ultimate_is_so_whatever_else_it_says(read):
    inputs = read(SAP + "B1,3,ELU2 PP+SC servico,Combination,,0,0,0,0,0,270")[0][0]
    assert forces(inputs) == [("ELU2 PP+SC servico", {"MxSd": 270})]


def test_end_moments_without_shears_do_not_show_the_span(read):
    ends = "Barra/Nó/Caso;FX (kN);MY (kNm)\nB1/ 1/ 3 (C);5;0\nB1/ 2/ 3 (C);5;0\n"
    assert "no shear" in only_reason(read(ends)[0][0], "analysis")
    assert not read(ends + "B1/ 2/3/ 3 (C);5;45")[0][0].reasons


def test_a_combination_of_unknown_kind_is_warned_of(read):
    text = ROBOT + "B1/ 1/ 4 (C);100\nB2/ 1/ ELU/2;100"
    beam, other = read(text)[0]
    assert "whether 4 (C) are ultimate or service" in beam.warnings[0] and not other.warnings
    assert not read(text, 'forces.combinations = ["4 (C)", "ELU*"]')[0][0].warnings


@pytest.mark.parametrize(("axes", "moment"), [("ZYX", "MxSd"), ("MinusYZX", "MySd")])
def test_saf_says_along_which_axis_the_web_lies(tmp_path, axes, moment):
    sheets = {
        "Model": [["LCS of cross-section", axes]],
        "ResultInternalForce1D": [[*SAF, "N", "My"], ["", "B1", "", "", "CO1", 0, 0, 100]],
    }
    inputs = gather(MEMBERS, table=workbook(tmp_path, sheets))[0][0]
    assert forces(inputs) == [("CO1", {moment: 100})]


def test_a_saf_model_without_results_is_no_table_of_members(tmp_path):
    sheets = {"Model": [], "StructuralCrossSection": [["Name", "Profile"], ["B1", "IPE100"]]}
    with pytest.raises(InputError, match="a model but no results"):
        gather(MEMBERS, table=workbook(tmp_path, sheets))


def test_a_total_added_beneath_a_programs_table_is_left_out(read):
    rows = "B1,0,TOTAL,Combination,,-70\nB1,3,TOTAL,Combination,,-70\n,Total,,,,-140"
    assert forces(read(SAP + rows)[0][0]) == [("TOTAL", {"NcSd": 70})]


def test_a_unit_that_the_config_gives_one_column_says_nothing_of_the_others(read):
    inputs = read(OTHER.replace(" (tf)", ""), MAPPING.replace("kN.cm", "tf.cm"))[0][0]
    assert forces(inputs) == [("H1", {"NcSd": 10, "MxSd": 490.3325})] and not inputs.reasons
