"""Our SAF, read back, gives the model that was written; and it does so from the standard sheets."""

import io
from datetime import UTC, datetime

import pytest
from msgspec.structs import replace
from openpyxl import load_workbook
from pytest import approx

from ifccheck.config.options import make_options
from ifccheck.loads.tables.models.saf.exported import exported_model
from ifccheck.model.analysis_model import BarEnd, Node, RotationSupport, Support
from ifccheck.pipeline import OpenedModel
from ifccheck.reports import saf
from tests.loads.tables.saf.workbooks import saved, sheets_in
from tests.reports.saf.comparing import assert_same, crossing
from tests.reports.saf.in_pynite import standard_sheets
from tests.support.buildings import Building
from tests.support.frames import Frame
from tests.support.reference import CORPUS, needs_reference
from tests.support.sheds import Shed
from tests.test_samples import SAMPLES

DATE = datetime(2026, 1, 1, tzinfo=UTC)


def assert_comes_back(path, config=None):
    options = make_options(path, config=config, analyse=True, grade="A36")
    checked = OpenedModel(path).check(options, brief=True)
    assert checked.solved.combinations
    assert_same(exported_model(sheets_in(saf.render(checked))), checked.solved)


def test_the_samples():
    assert_comes_back(SAMPLES / "floor.ifc", SAMPLES / "floor-analysis.toml")
    assert_comes_back(SAMPLES / "shed.ifc")


@pytest.mark.parametrize(
    ("kind", "seed", "rotation"), [(Building, 4, 0), (Building, 13, 33), (Shed, 11, 33)]
)
def test_generated_frames(tmp_path, kind, seed, rotation):
    frame = Frame(rotation=rotation)
    config = kind(seed, frame).config.format(directions=[0, 45])
    (tmp_path / "ifccheck.toml").write_text(config, encoding="utf-8")
    assert_comes_back(frame.save(tmp_path / "frame.ifc"))


@needs_reference
@pytest.mark.parametrize("name", ["revit2024-ifc4-dtv.ifc", "revit2018-cn-footbridge.ifc"])
def test_real_exports(name):
    assert_comes_back(CORPUS / name)


def test_what_inference_seldom_makes():
    model = crossing()
    first, second, *others = model.bars
    askew = replace(
        first, x=(0.0, -1.0, 0.0), section=replace(first.section, Ixy=2e6), Lx=1500.0, props=True
    )
    slant = (0.6, 0.8, 0.0)
    model = replace(
        model,
        nodes=(Node(model.nodes[0].position, loose=True), *model.nodes[1:]),
        bars=(askew, replace(second, ends=(BarEnd(1, 0, (0.0, 90.0)), BarEnd(2, 1))), *others),
        stabilisers=(
            Support((0,), (0.0, 0.0, 1.0), 5.0, stopgap=True),
            Support((1, 2), slant, 7.0),
        ),
        rotation_supports=(
            *model.rotation_supports,
            RotationSupport(0, slant, 0, 3e9),
            RotationSupport(2, (1.0, 0.0, 0.0), 1, 4e9, against=0),
        ),
        load_cases=(replace(model.load_cases[0], axial=((1, 500.0),)),),
    )
    assert_same(exported_model(sheets_in(saf.saf_workbook(model, {}, "m", DATE))), model)


def test_joints_in_one_place_are_set_apart_so_that_no_importer_merges_them():
    model = crossing()
    *others, last = model.bars
    parted = replace(last, element=3, offset=0.0, ends=(BarEnd(5), BarEnd(4)))
    model = replace(model, nodes=(*model.nodes, model.nodes[1]), bars=(*others, parted))
    content = saf.saf_workbook(model, {}, "m", DATE)
    nodes = standard_sheets(content)["StructuralPointConnection"]
    assert len({tuple(row.values())[1:] for row in nodes}) == len(nodes)
    assert_same(exported_model(sheets_in(content)), model)


@pytest.mark.parametrize(
    ("sheet", "heading", "value", "found", "expected"),
    [
        ("StructuralPointConnection", "Coordinate X [m]", -4, lambda m: m.bars[0].length, 4000),
        ("StructuralCrossSection", "Iy [m4]", 1e-3, lambda m: m.bars[0].section.Ix, 1e9),
        ("StructuralMaterial", "E modulus [MPa]", 7e4, lambda m: m.bars[0].section.E, 7e4),
        ("StructuralPointSupport", "ux", "Free", lambda m: m.supports[0].direction, (0, 1, 0)),
        ("RelConnectsRigidLink", "fiy", "Rigid", lambda m: m.bars[2].ends[1].release, 0),
        (
            "StructuralCurveAction",
            "Value 1 [kN/m]",
            -7,
            lambda m: m.load_cases[0].loads[0].force[2],
            -21_000,
        ),
    ],
)
def test_a_change_in_a_standard_sheet_is_what_is_read(sheet, heading, value, found, expected):
    book = load_workbook(io.BytesIO(saf.saf_workbook(crossing(), {}, "m", DATE)))
    book[sheet].cell(2, 1 + next(book[sheet].values).index(heading), value)
    assert found(exported_model(sheets_in(saved(book)))) == approx(expected, rel=1e-5)
