"""`ifccheck init`, as a new user meets it."""

import re
import shutil
import uuid

import openpyxl
import pytest
from pytest import approx

import ifccheck
from ifccheck.cli import main
from ifccheck.config.reading import read_config
from ifccheck.fields.lookup import find_field, find_set
from ifccheck.fields.sets import FIELDS
from samples import profiles
from samples.builder import Builder
from tests.support.reference import CORPUS, needs_reference

FORMULA = '=HYPERLINK("x","V1")'
ODD_STEEL = 'Liga "X 12"\n[units]'
RELEASED_PARAMETERS = [
    ("NBR8800_MxSd", "060bc366-2c9e-536d-8b7a-81fc57687382", "MOMENT"),
    ("NBR8800_live_Area", "dbade301-4fd9-5028-936c-58f5de11a09c", "AREA_FORCE"),
    ("NBR8800_Lb", "6f5894ab-ae4d-5c3d-af82-2131c350ef6a", "LENGTH"),
]


def odd_model(folder):
    """Two steel beams, one of an unknown grade, and a concrete one, with no unit of force."""
    model = Builder(force_unit=None)
    model.storey('Térreo "A"\nedition = 1', 0)
    for y, name, profile, material in (
        (0, FORMULA, profiles.W310X38, "ASTM A572 Gr 50"),
        (2000, "V2", profiles.i_shape("Viga tipo B", 310, 165, 5.8, 9.7, 10), ODD_STEEL),
        (4000, "V3", profiles.rectangle(None, 500, 200), "Concreto C30"),
    ):
        model.member(name, profile, (0, y, 0), (6000, y, 0), material=material)
    return model.save(folder / "galpão 1.ifc")


def initialised(model, *flags):
    assert main(["init", str(model), *flags]) == 0
    return model


def fill(model, values_for):
    """Type values into the workbook, under the headings that they are keyed by."""
    path = model.with_suffix(".forces.xlsx")
    workbook = openpyxl.load_workbook(path)
    headings, *rows = workbook.active.rows
    for row in rows:
        cells = {heading.value: cell for heading, cell in zip(headings, row, strict=True)}
        for heading, value in values_for({key: cell.value for key, cell in cells.items()}).items():
            cells[heading].value = value
    workbook.save(path)


@needs_reference
def test_a_revit_export_gets_a_verdict_on_every_member(tmp_path):
    model = initialised(shutil.copyfile(CORPUS / "revit2024-ifc4-dtv.ifc", tmp_path / "hall.ifc"))
    assert ifccheck.check(model).summary["unchecked"] == 47
    beam = {
        "TributaryWidth (m)": 2,
        "Area dead (kN/m²)": 3,
        "Area live (kN/m²)": "2,0",
        "Lb (m)": 0,
    }
    fill(model, lambda row: beam if row["Class (info)"] == "IfcBeam" else {"NcSd (kN)": 400})
    summary = ifccheck.check(model).summary
    assert summary["pass"] + summary["fail"] == 47


@pytest.mark.parametrize(
    ("lang", "line", "grade"),
    [("en", "Line dead", "Grade"), ("pt", "Carga linear permanente", "Aço")],
)
def test_the_workbook_is_read_back(tmp_path, lang, line, grade):
    model = initialised(odd_model(tmp_path), "--lang", lang)
    first, second, _concrete = ifccheck.check(model).members
    assert [reason.code for reason in first.reasons] == ["no_loads"]
    given = {"MxSd (kN·m)": 50, grade: "A36"}
    fill(model, lambda row: given if "V2" in row.values() else {f"{line} (kN/m)": 4})
    results = ifccheck.check(model)
    first, second, _concrete = results.members
    moments = [c.demand for one in (first, second) for c in one.checks if c.id == "bending_x"]
    assert moments == approx([(1.25 * 0.387 + 1.5 * 4) * 6**2 / 8, 50], rel=0.002)
    assert not [warning for warning in results.warnings if "xlsx" in warning]


def test_the_workbook_lists_steel_members_only_and_names_stay_text(tmp_path):
    model = initialised(odd_model(tmp_path))
    sheet = openpyxl.load_workbook(model.with_suffix(".forces.xlsx")).active
    assert [(cell.value, cell.data_type) for cell in sheet["B"][1:]] == [
        (FORMULA, "s"),
        ("V2", "s"),
    ]
    headed = {cell.value.split()[0] for cell in sheet[1]}
    assert {field.name for fields in FIELDS.values() for field in fields} - headed == {"Action"}


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_the_config_fits_the_model_and_every_example_is_valid(tmp_path, lang):
    initialised(odd_model(tmp_path), "--lang", lang)
    path = tmp_path / "ifccheck.toml"
    assert read_config(path).forces.file == "galpão 1.forces.xlsx"
    path.write_text(re.sub(r"(?m)^#(?=\S)", "", path.read_text("utf-8")), "utf-8")
    config = read_config(path)
    assert config.units.undeclared.force == "kN"
    assert list(config.catalog.grade_aliases) == [ODD_STEEL]
    assert config.catalog.profile_aliases == {"Viga tipo B": "W 310 x 38.7"}
    assert config.analysis.floor[0].storey == 'Térreo "A"\nedition = 1'


def test_the_example_group_loads_the_beams(tmp_path):
    model = initialised(odd_model(tmp_path))
    path = tmp_path / "ifccheck.toml"
    text = path.read_text("utf-8")
    group = re.search(r"#\[\[group\]\].*?\n\n", text, re.DOTALL)[0]
    path.write_text(text.replace(group, group.replace("#", "")), "utf-8")
    assert ifccheck.check(model).members[0].status == "pass"


def test_the_files_are_repeatable(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    model = odd_model(tmp_path)
    for folder in "ab":
        initialised(model, "-o", str(tmp_path / folder))
    first, second = ({f.name: f.read_bytes() for f in (tmp_path / d).iterdir()} for d in "ab")
    assert (len(first), first) == (6, second)


def revit_tables(folder):
    """The shared parameters by name, and each exported set's rows."""
    shared = (folder / "ifccheck-revit-shared-parameters.txt").read_text("utf-16").splitlines()
    columns = next(line for line in shared if line.startswith("*PARAM")).split("\t")
    rows = [line.split("\t") for line in shared if line.startswith("PARAM")]
    parameters = {row[2]: dict(zip(columns, row, strict=True)) for row in rows}
    assert len(parameters) == len({uuid.UUID(row[1]) for row in rows}) == len(rows)
    sets = {}
    for line in (folder / "ifccheck-revit-property-sets.txt").read_text("utf-8").splitlines():
        parts = [part for part in line.split("\t") if part]
        if line.startswith("PropertySet:"):
            assert parts[2] == "I" and parts[3].startswith("IfcBeam,IfcColumn,IfcMember,")
            current = sets[parts[1]] = []
        elif line and not line.startswith("#"):
            current.append(parts)
    return parameters, sets


def test_the_revit_files_match_each_other_in_both_languages(tmp_path):
    model = odd_model(tmp_path)
    guids = []
    for lang in ("en", "pt"):
        initialised(model, "-o", str(tmp_path / lang), "--lang", lang)
        parameters, sets = revit_tables(tmp_path / lang)
        assert {row[2] for rows in sets.values() for row in rows} == set(parameters)
        for name, rows in sets.items():
            kinds = {find_field(row[0].removesuffix("_Measure"))[0] for row in rows}
            assert kinds == {find_set(name)[0]}
        assert parameters["NBR8800_MxSd"]["DATATYPE"] == "MOMENT"
        guids.append({name: row["GUID"] for name, row in parameters.items()})
    assert guids[0] == guids[1]


def test_the_shared_parameters_are_those_that_projects_have(tmp_path):
    """As the first release wrote them: Revit knows a parameter by its GUID, and fixes its type."""
    initialised(odd_model(tmp_path))
    parameters = revit_tables(tmp_path)[0]
    for name, guid, data_type in RELEASED_PARAMETERS:
        assert (parameters[name]["GUID"], parameters[name]["DATATYPE"]) == (guid, data_type)


def test_the_tekla_guide_lists_every_property(tmp_path):
    initialised(odd_model(tmp_path))
    listed = re.findall(r"(?m)^\| `(\w+)`", (tmp_path / "ifccheck-tekla.md").read_text("utf-8"))
    assert listed == [field.name for fields in FIELDS.values() for field in fields]
