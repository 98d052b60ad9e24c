import html
import zipfile

import ifcopenshell
import openpyxl
import pytest
from lxml import etree

import ifccheck
from ifccheck.model.labels import percent
from samples.builder import Builder
from samples.profiles import W250X17, W360X79
from tests.support.beams import MXRD, beams, read_json, run

NAME = '=1+1 <b>"Viga" d\'água</b> & | *[x](y)* \\X2\\\nação'


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("outputs")
    model = beams(folder / "m.ifc", 1.2, 0.5, None, names=[NAME, "#N/A", "\x1b[2J\x07"])
    assert run("check", model, "-o", folder, "--formats", "ifc,bcf,json,xlsx,junit,md") == 1
    return folder


def test_json_has_the_documented_fields(out):
    member = read_json(out / "m.json")["members"][0]
    assert member["name"] == NAME
    assert (member["status"], member["governing"], member["length"]) == ("fail", "bending_x", 6000)
    assert member["section"].items() >= {"name": "W 360 x 79.0", "shape": "I", "d": 354}.items()
    assert (member["grade"]["fy"], member["grade"]["fu"]) == (345, 450)
    # Course example: VRd = 626.19 kN.
    assert member["resistances"]["VyRd"] == pytest.approx(626.19, rel=0.001)
    check = next(check for check in member["checks"] if check["id"] == "bending_x")
    assert (check["unit"], check["provisional"]) == ("kN·m", False)
    assert check["resistance"] == pytest.approx(MXRD, rel=0.005)


def test_workbook_holds_names_as_text(out):
    rows = list(openpyxl.load_workbook(out / "m.xlsx")["Members"].iter_rows(min_row=2))
    assert [(row[0].value, row[0].data_type) for row in rows[:2]] == [(NAME, "s"), ("#N/A", "s")]
    assert [row[1].value for row in rows] == ["fail", "pass", "unchecked"]
    assert rows[0][2].value == pytest.approx(1.2, rel=0.005)


def test_junit_counts_and_names(out):
    suite = etree.parse(out / "m.junit.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert suite[0].get("name").startswith(NAME)
    assert suite[0].find("failure") is not None


def junit_names(folder, *members):
    """Each case's name, for beams of one GlobalId that are given as name, mark and y."""
    model = Builder()
    for name, mark, y in members:
        sets = {"Other": {"Mark": mark}} if mark else {}
        model.member(name, W360X79, (0, y, 0), (6000, y, 0), sets=sets, global_id="0" * 22)
    run("check", model.save(folder / "m.ifc"), "-o", folder, "--formats", "junit")
    names = etree.parse(folder / "m.junit.xml").xpath("//testcase/@name")
    return [name.replace(f" [{'0' * 22}]", "") for name in names]


def test_junit_names_are_unique_and_outlast_a_new_member_and_a_new_order(tmp_path):
    members = [("A", "", 0), ("V", "M1", 0), ("V", "", 2000), ("V", "", 4000), ("V", "", 4000)]
    names = junit_names(tmp_path, *members)
    assert names == ["A", "V M1", "V @ 3.0 2.0 0.0", "V @ 3.0 4.0 0.0", "V @ 3.0 4.0 0.0 (2)"]
    assert set(names) < set(junit_names(tmp_path, ("V", "", 9000), *reversed(members)))


def test_junit_names_stay_unique_where_escaping_makes_two_alike(tmp_path):
    assert len(set(junit_names(tmp_path, ("\x07", "", 0), ("\\x07", "", 0)))) == 2


def test_junit_tells_models_of_one_name_apart(tmp_path):
    models = [beams(tmp_path / folder / "m.ifc", 1.2) for folder in "ab"]
    run("check", *models, "-o", tmp_path / "out", "--formats", "junit")
    cases = [etree.parse(tmp_path / "out" / at / "m.junit.xml").find("*/testcase") for at in "ab"]
    assert [case.get("classname") for case in cases] == ["a/m.ifc", "b/m.ifc"]


def test_markdown_holds_a_name_in_one_inert_cell(out):
    lines = (out / "m.md").read_text(encoding="utf-8").splitlines()
    cell = next(line for line in lines if line.startswith("| fail")).split(" | ")[2]
    assert html.unescape(cell) == NAME
    assert not set(cell) & set("<>*[]|")


def test_checked_ifc_and_bcf_keep_the_name(out):
    checked = ifcopenshell.open(out / "m.checked.ifc")
    assert checked.by_type("IfcBeam")[0].Name == NAME
    with zipfile.ZipFile(out / "m.bcf") as bcf:
        markups = [bcf.read(name) for name in bcf.namelist() if name.endswith("markup.bcf")]
    assert any(NAME in "".join(etree.fromstring(markup).itertext()) for markup in markups)


def test_console_passes_no_control_character(out, capsys):
    run("check", out / "m.ifc", "-o", out / "again", "--formats", "json")
    shown = capsys.readouterr().out
    assert NAME.replace("\n", "\\n") in shown
    assert "\\x1b[2J\\x07" in shown


def test_a_ratio_just_over_one_never_reads_as_100_percent():
    assert [percent(ratio) for ratio in (0.999, 1.0, 1.001)] == ["100 %", "100 %", "101 %"]


def test_every_output_flags_a_provisional_check(tmp_path, capsys):
    model = Builder()
    sets = {
        "NBR8800_Design": {"Use": "girt", "Lb": 0},
        "NBR8800_Load_Q": {"Action": "live", "Line": 2},
        "NBR8800_Load_G": {"Action": "dead", "Line": 2},
    }
    model.member("V1", W250X17, (0, 0, 0), (7500, 0, 0), sets=sets)
    path = model.save(tmp_path / "m.ifc")
    assert run("check", path, "-o", tmp_path, "--formats", "ifc,bcf,json,xlsx,junit,md") == 1
    assert "provisional" in capsys.readouterr().out
    run("explain", path, "V1")
    assert "provisional" in capsys.readouterr().out
    (member,) = read_json(tmp_path / "m.json")["members"]
    assert [one["id"] for one in member["checks"] if one["provisional"]] == ["deflection"]
    assert "Provisional" in member["suggestion"]["note"]
    for name in ("m.md", "m.junit.xml"):
        assert "provisional" in (tmp_path / name).read_text(encoding="utf-8")
    assert b"'Provisional',$,IFCBOOLEAN(.T.)" in (tmp_path / "m.checked.ifc").read_bytes()
    for sheet in openpyxl.load_workbook(tmp_path / "m.xlsx").worksheets[:2]:
        assert "provisional" in str(list(sheet.values))
    with zipfile.ZipFile(tmp_path / "m.bcf") as archive:
        markup = archive.read(f"{member['topic']}/markup.bcf")
    assert b"(provisional)</Title>" in markup


@pytest.mark.parametrize(
    ("edition", "status", "kind"), [(2024, "pass", "recommendation"), (2008, "fail", "requirement")]
)
def test_slenderness_past_200_warns_or_fails_and_stays_out_of_the_utilization(
    tmp_path, edition, status, kind
):
    model = Builder()
    # Gerdau's table: ry = 48.9 mm, so L/r = 225.
    model.member("P1", W360X79, (0, 0, 0), (0, 0, 11_000), sets={"NBR8800_Forces": {"NcSd": 50}})
    member = ifccheck.check(model.save(tmp_path / "m.ifc"), edition=edition).members[0]
    check = next(check for check in member.checks if check.id == "slenderness")
    assert check.demand == pytest.approx(225, rel=0.005)
    assert (member.status, check.kind, check.fails) == (status, kind, status == "fail")
    assert member.utilization < 0.2
