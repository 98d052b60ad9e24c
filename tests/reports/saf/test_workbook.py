"""`--formats saf`, as a user meets it. Required columns are from SAF 2.2's documentation."""

import io
import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pytest import approx

from ifccheck.app.downloads import offered
from ifccheck.config import Config
from ifccheck.loads.tables.models.saf import saf_program_model
from ifccheck.reports.saf import render
from samples import profiles
from tests.app.client import running
from tests.loads.tables.saf.workbooks import add_sheet, saved, sheets_in
from tests.reports.saf.in_pynite import standard_sheets
from tests.support.beams import beams, read_json, run
from tests.support.frames import FIXED, HELD, Frame

NAME = '=1+1; "Viga"'
HELD_BY = "ux, uy, uz, fix, fiy, fiz"
ACTION = "Name, Force action, Direction, Load case, Coordinate system, Coordinate definition"
REQUIRED = {
    "StructuralMaterial": "Name, Type, Quality",
    "StructuralCrossSection": "Name, Material, Cross-section type",
    "CompositeShapeDef": "Name, Material name 1, Polygon contour 1",
    "StructuralPointConnection": "Name, Coordinate X, Coordinate Y, Coordinate Z",
    "StructuralCurveMember": "Name, Cross section, Nodes, Segments, LCS, LCS Rotation, "
    "Coordinate X, System line, Analysis Y Eccentricity of Beg Node, Behaviour in analysis",
    "StructuralPointSupport": f"Name, Boundary condition, {HELD_BY}",
    "RelConnectsStructuralMember": f"Name, Member, Position, {HELD_BY}",
    "StructuralLoadGroup": "Name, Load group type, Relation",
    "StructuralLoadCase": "Name, Action type, Load group, Load type",
    "StructuralLoadCombination": "Name, Category, Load factor 1, Multiplier 1, Load case name 1",
    "StructuralCurveAction": f"{ACTION}, Origin, Distribution, Value 1, Member, Location, Extent",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A bay with a beam of 6 m under 10 kN/m, and a Z purlin of its own."""
    folder, frame = tmp_path_factory.mktemp("saf"), Frame(rotation=25)
    for x in (0, 6000):
        frame.column(f"C{x}", x, 0, 3000 + x / 6, design=FIXED)
    frame.beam(NAME, (0, 0, 2800), (6000, 0, 2800), design={"Lb": 0}, load={"Line": 10})
    zed = profiles.outline(
        None, (-60, -100), (1, -100), (1, 98), (60, 98), (60, 100), (-1, 100), (-1, -98), (-60, -98)
    )
    frame.beam("Z", (0, 9000, 0), (4000, 9000, 0), zed, {"SupportedAt": "both"})
    (folder / "analysis.toml").write_text(f"analyse = true\n{HELD}", encoding="utf-8")
    frame.save(folder / "m.ifc")
    write(folder, "out")
    return folder


def write(folder, out):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOURCE_DATE_EPOCH", "1767268800")
        flags = "--config", folder / "analysis.toml", "--formats", "saf,json", "--fail-on", "never"
        assert run("check", folder / "m.ifc", *flags, "-o", folder / out) == 0


@pytest.fixture(scope="module")
def content(folder):
    return (folder / "out" / "m.saf.xlsx").read_bytes()


def test_the_same_input_gives_the_same_bytes(folder, content):
    write(folder, "again")
    assert (folder / "again" / "m.saf.xlsx").read_bytes() == content


def test_required_cells_are_filled_and_names_are_unique(content):
    sheets = standard_sheets(content)
    for name, headings in REQUIRED.items():
        assert all(row[it] is not None for row in sheets[name] for it in headings.split(", "))
        assert len({row["Name"].casefold() for row in sheets[name]}) == len(sheets[name])


def test_a_member_leads_back_to_its_element_and_its_name_stays_text(folder, content):
    (beam,) = (it for it in read_json(folder / "out" / "m.json")["members"] if it["name"] == NAME)
    book, name = load_workbook(io.BytesIO(content)), f'=1+1, "Viga" #{beam["entity_id"]}'
    assert (name, beam["entity_id"], beam["global_id"]) in [
        row[:3] for row in book["ifccheck bars"].values
    ]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    (bar,) = (it for it in saf_program_model(sheets_in(content)).bars if it.name == name)
    assert (bar.section, bar.material) == (beam["section"]["name"], beam["grade"]["name"])
    assert (bar.dimensions.d, bar.fy, bar.steel) == (403, 345, True)


def test_the_combinations_are_the_standards(content):
    """NBR 8800, Table 1: 1.25 on steel's weight and 1.5 on other dead loads."""
    first = standard_sheets(content)["StructuralLoadCombination"][0]
    factors = {first[f"Load case name {n}"]: first[f"Load factor {n}"] for n in (1, 2)}
    assert (first["Category"][:3], factors) == ("ULS", {"self-weight": 1.25, "dead": 1.5})


def test_the_notes_name_the_supports_that_saf_cannot_say(content):
    notes = load_workbook(io.BytesIO(content))["ifccheck notes"].values
    assert [bool(row[1]) for row in notes if "mean movement" in row[0]] == [True]


@pytest.mark.parametrize("own_sheets", [True, False])
def test_it_comes_back_with_results_and_gives_its_members_their_forces(folder, content, own_sheets):
    book = load_workbook(io.BytesIO(content))
    for name in [it for it in book.sheetnames if it.startswith("ifccheck") and not own_sheets]:
        del book[name]
    results = [
        {
            "Result on": "On beam",
            "Member": row["Name"],
            "Result for": "Load combination",
            "Load combination": "ULS1",
            "Section at [m]": share * row["Length"],
            **dict.fromkeys(("N [kN]", "Vy [kN]", "Mx [kNm]", "Mz [kNm]"), 0),
            "Vz [kN]": 51.333 * (1 - 2 * share) * (row["Type"] == "Beam"),
            "My [kNm]": 77 * 4 * share * (1 - share) * (row["Type"] == "Beam"),
        }
        for row in standard_sheets(content)["StructuralCurveMember"]
        for share in (0, 0.25, 0.5, 0.75, 1)
    ]
    add_sheet(book, "ResultInternalForce1D", results)
    (folder / "back.xlsx").write_bytes(saved(book))
    flags = "--forces", folder / "back.xlsx", "--formats", "json", "-o", folder / "back"
    run("check", folder / "m.ifc", *flags)
    found = read_json(folder / "back" / "m.json")
    (beam,) = (it for it in found["members"] if it["name"] == NAME)
    assert beam["status"] == "pass", beam["reasons"]
    assert approx(77, rel=0.01) in [check["demand"] for check in beam["checks"]]
    assert not found["linking"]["differences"]
    assert not [it for it in found["unused_inputs"] if "AUX" in it["message"] or it["unsafe"]]


def test_the_notes_tell_of_loads_that_the_file_lacks(tmp_path):
    floors = '[[analysis.floor]]\nuse = "roof"\n[[analysis.floor]]\nelevation = 20\ndead = 3'
    content = render(Frame().bay().analysed(tmp_path, HELD + floors).checked)
    notes = " ".join(row[0] for row in load_workbook(io.BytesIO(content))["ifccheck notes"].values)
    assert "finds no beams" in notes and "under 1 kN" in notes


def test_without_a_frame_it_says_what_to_do(tmp_path, capsys):
    flags = beams(tmp_path / "m.ifc", 0.5), "--formats", "saf", "-o", tmp_path / "out"
    assert run("check", *flags) == 2
    assert "add --analyse" in capsys.readouterr().err
    assert run("check", *flags, "--analyse") == 2
    assert "no member reaches a support" in " ".join(capsys.readouterr().err.split())
    assert not list(tmp_path.glob("out/*"))


def test_the_app_offers_it_only_with_a_frame():
    keys = ([file["key"] for file in offered(Config(), has_frame)] for has_frame in (False, True))
    assert ["saf" in each for each in keys] == [False, True]


def test_the_app_downloads_the_bytes_that_the_command_writes(
    folder, content, tmp_path, monkeypatch
):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1767268800")
    shutil.copy(folder / "analysis.toml", tmp_path / "ifccheck.toml")
    with running(tmp_path / "home", Path(shutil.copy(folder / "m.ifc", tmp_path))) as app:
        assert app.download("saf") == ("m.saf.xlsx", content)
