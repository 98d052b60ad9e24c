"""Several files as one table, and the text that SAP2000 writes."""

import pytest
from pytest import approx

from ifccheck.base.errors import InputError
from tests.loads.tables.exports import ROBOT_BARS, ROBOT_NODES, printed, s2k, write
from tests.loads.tables.outcomes import Outcome
from tests.support.inputs import workbook

HEADINGS = "Frame|Station|OutputCase|CaseType|P|V2|M3"
UNITS = "|m|||KN|KN|KN-m"
ROW = "V1|0.00000|ULS 1|Combination|-14.371|0.000|0.0000"
FORCES = "Element Forces - Frames"
SAP = "Frame,Station,OutputCase,CaseType,P\nText,m,Text,Text,KN\n"


@pytest.fixture
def read(tmp_path):
    return lambda files, toml="": Outcome(write(tmp_path, files), toml)


def compression(outcome):
    return {
        mark: max(it.get("NcSd", 0) for _name, it in its) for mark, its in outcome.forces.items()
    }


def said(outcome):
    return " ".join(entry.message for entry in outcome.unused)


def test_each_file_has_its_own_separator_and_decimal_mark(read):
    outcome = read({"a.csv": "Mark;NcSd\nV1;1.250\nV3;2,5\n", "b.csv": "Mark,NcSd\nV2,1.250\n"})
    assert compression(outcome) == {"V1": 1250, "V2": 1.25, "V3": 2.5}


def test_a_table_of_design_values_is_read_beside_a_programs_workbook(tmp_path):
    rows = [line.split(",") for line in f"{SAP}V1,0,ULS,Combination,-5".split("\n")]
    workbook(tmp_path, {FORCES: rows})
    write(tmp_path, {"lengths.csv": "Mark;Lb (m)\nV1;2\n"})
    outcome = Outcome(tmp_path)
    assert (compression(outcome), outcome.inputs["V1"].design["Lb"]) == ({"V1": 5}, 2000)


def test_a_folder_says_what_it_skips_and_stops_at_a_table_that_it_cannot_read(tmp_path):
    table = "Mark;Action;Line\nV1;dead;5\n"
    junk = {"~$a.xlsx": "lock", "model.sdb": "", "blob.txt": "ab\0\0c", "read me.txt": "Hello"}
    write(tmp_path, {"a.csv": table, "copy.csv": table, **junk})
    outcome = Outcome(tmp_path)
    assert len(outcome.inputs["V1"].loads) == 1
    assert all(name in said(outcome) for name in ("copy.csv is a copy of a.csv", *junk))
    write(tmp_path, {"wind.xls": ""})
    with pytest.raises(InputError, match=r"wind\.xls is a table that cannot be read"):
        Outcome(tmp_path)


def test_a_named_file_must_hold_a_table_and_a_model_needs_results(read):
    with pytest.raises(InputError, match=r"b\.csv has no header row"):
        read({"a.csv": "Mark;NcSd\nV1;5\n", "b.csv": "1;2;3\n"})
    with pytest.raises(InputError, match="holds a model but no results"):
        read({"n.csv": ROBOT_NODES, "b.csv": ROBOT_BARS})


def test_one_table_saved_twice_counts_once_and_two_models_hold_their_bars_back(read):
    first = f"{SAP}V1,0,ULS,Combination,-14.3712\nV2,0,ULS,Combination,-5\n"
    again = f"{SAP}V1,0,ULS,Combination,-14.37\nV2,0,ULS,Combination,-9\nV1,0,ULS2,Combination,-1\n"
    outcome = read({"a.csv": first, "b.csv": again})
    assert [name for name, _forces in outcome.forces["V1"]] == ["ULS", "ULS2"]
    assert list(outcome.held) == ["V2"]
    assert "a.csv gives V2 other forces under ULS" in outcome.held["V2"]
    loads = "Mark;Action;Line\nV1;dead;5\n"
    held = read({"a.csv": loads, "b.csv": loads.replace(";", ",")}).held
    assert "a.csv has the same load" in held["V1"]


def test_load_cases_of_two_models_are_not_combined(read):
    first = f"{SAP}V1,0,Dead,LinStatic,-10\nV2,0,Dead,LinStatic,-5\n"
    toml = '[forces.actions]\nDead = "dead"'
    outcome = read({"a.csv": first, "b.csv": first.replace("-5", "-9")}, toml)
    assert "a.csv gives V2 other forces under Dead" in outcome.held["V2"]
    assert outcome.forces["V1"] == read({"a.csv": first}, toml).forces["V1"]


def test_forces_are_not_laid_on_the_bars_of_another_program(read):
    forces = {"f.csv": f"{SAP}1,0,ULS,Combination,-10\n"}
    robot = {"r.csv": "Barra/Nó/Caso;FX (kN)\n 1/ 1/ 3 (C);5\n"}
    for others in ({"n.csv": ROBOT_NODES, "b.csv": ROBOT_BARS}, robot):
        with pytest.raises(InputError, match="are from two programs"):
            read(forces | others)


def test_printed_forces_run_over_pages_and_keep_their_lines(read):
    text = (
        "SAP2000 v16.1.1    5/1/14 0:03:45\n"
        + printed(FORCES, HEADINGS, UNITS, ROW)
        + "\fSAP2000 v16.1.1    5/1/14 0:03:45\nshed.sdb      Page 2\n"
        + printed(FORCES, HEADINGS, UNITS, "V2|0,00000|ULS_WIND_180|Combination|-1,250|0|0")
        + printed(FORCES, HEADINGS, UNITS, ROW.replace("V1", "V3").replace("-14.371", "*******"))
        + printed("Joint Reactions", "Joint|OutputCase|F1", "||KN", "1|ULS 1|99")
    )
    outcome = read({"a.txt": text})
    assert compression(outcome) == approx({"V1": 14.371, "V2": 1.25, "V3": 0})
    line = text.split("\n").index(next(it for it in text.split("\n") if "***" in it)) + 1
    assert f"cell E{line}" in outcome.held["V3"]
    assert "are not read: Joint Reactions" in said(outcome)


def test_a_wide_table_needs_all_its_parts(read):
    left = printed(f"{FORCES}, Part 1 of 2", "Frame|Station|OutputCase", "|m|", "V1|0|ULS")
    right = printed(f"{FORCES}, Part 2 of 2", "Frame|Station|P", "|m|Tonf", "V1|0|-1.000")
    assert compression(read({"a.txt": left + right})) == approx({"V1": 9.80665}, 1e-3)
    for text in (left, left + right.replace("V1", "V2")):
        with pytest.raises(InputError, match="do not all have the same rows"):
            read({"a.txt": text})


@pytest.mark.parametrize(
    "rest",
    [
        "          V2  0.0  -5.0  2.0\n",
        printed(FORCES, HEADINGS, UNITS.replace("KN", "Tonf"), ROW),
        printed(FORCES, HEADINGS.replace("P|", ""), "|m|||KN|KN-m", "V2|0|ULS|Combination|1|2"),
    ],
)
def test_printed_rows_that_do_not_fit_their_headings_stop_the_run(read, rest):
    with pytest.raises(InputError, match=r"a\.txt, line \d+"):
        read({"a.txt": printed(FORCES, HEADINGS, UNITS, ROW) + rest})


def test_forces_in_an_s2k_are_in_its_current_units(read):
    rows = (
        'Frame=V1 Station=0 OutputCase="ULS 1" CaseType=Combination _\n  P=-1,250 V2=0 M3=0\n'
        "Frame=V2 Station=0 OutputCase=ULS2 CaseType=Combination StepType=Min P=-2E+00 V2=0 M3=0"
    )
    text = s2k({FORCES.upper(): rows}, "Tonf, cm, C")
    assert compression(read({"a.s2k": text})) == approx({"V1": 12.258, "V2": 19.613}, 1e-3)
    with pytest.raises(InputError, match="is cut short"):
        read({"a.s2k": text.partition("Frame=V2")[0]})
    with pytest.raises(InputError, match="does not state its units"):
        read({"a.s2k": s2k({FORCES.upper(): rows}, None)})


ROBOT_FORCES = "Barra/Nó/Caso;FX (kN)\n V1/ 1/ 3 (C);5\n V1/ 1/ 4 (C);9\n"


def test_forces_pasted_beneath_a_models_table_are_not_lost(read):
    more = f"{ROBOT_NODES}\n{ROBOT_FORCES.replace('9', '900')}"
    with pytest.raises(InputError, match=r"nodes\.csv, row 6: forces start beneath"):
        read({"forces.csv": ROBOT_FORCES, "nodes.csv": more, "bars.csv": ROBOT_BARS})


def test_a_title_of_several_cells_may_stand_over_a_models_tables(read):
    combinations = "Combinações;Nome;Tipo de combinação\n 3 (C);A;ELU\n 4 (C);B;ELS\n"
    tables = {"c.csv": combinations, "nodes.csv": ROBOT_NODES, "bars.csv": ROBOT_BARS}
    titled = {name: f"Obra;Galpão\n\n{text}" for name, text in tables.items()}
    outcome = read({"forces.csv": ROBOT_FORCES, **titled})
    assert compression(outcome) == {"V1": 5} and "no table" not in said(outcome)
