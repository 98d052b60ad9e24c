from pathlib import Path

import pytest

from ifccheck.ifc import opening
from ifccheck.ifc.elements import ElementReader
from ifccheck.ifc.opening import open_model
from ifccheck.ifc.usual_sets import UsualSets
from ifccheck.model.body import Body
from ifccheck.model.element import Material
from samples import profiles
from samples.builder import Builder
from samples.step import Measure, Raw
from tests.support.ifc_text import SCHEMAS, append, beams, edit, read
from tests.support.reference import CORPUS, needs_reference

SAMPLES = Path(__file__).parents[2] / "samples"


def rooted(builder, entity, *attributes):
    return builder.add(entity, f"{len(builder.file.lines):022}", None, None, None, *attributes)


def give(builder, owner, name, *properties):
    group = builder.add(
        "IfcPropertySet", f"{len(builder.file.lines):022}", None, name, None, properties
    )
    rooted(builder, "IfcRelDefinesByProperties", [Raw(f"#{owner}")], group)


def single(builder, name, value):
    return builder.add("IfcPropertySingleValue", name, None, value)


def first(builder, tmp_path):
    return read(builder.save(tmp_path / "model.ifc")).elements[0]


def kN(value):
    return Measure("IfcForceMeasure", value)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_members_and_proxies_are_read_in_id_order(tmp_path, schema):
    builder = Builder(schema, name="Obra", origin=(0, 0, 100))
    builder.storey("Térreo", 3000)
    classes = ["IfcMember", "IfcBuildingElementProxy", "IfcColumn", "IfcPlate", "IfcBeam"]
    classes += ["IfcBeamStandardCase"] * (schema == "IFC4")
    for name in classes:
        builder.member(name, profiles.W150X13, (0, 0, 0), (1000, 0, 0), ifc_class=name)
    model = read(builder.save(tmp_path / "model.ifc"))
    assert [one.ifc_class for one in model.elements] == [classes[0], classes[2], *classes[4:]]
    assert [one.name for one in model.proxies] == ["IfcBuildingElementProxy"]
    assert {one.storey for one in model.elements} == {"Térreo"}
    assert [(one.name, one.elevation) for one in model.storeys] == [("Térreo", 3100)]
    assert (model.schema, model.project_name) == (schema.removesuffix("_ADD2"), "Obra")


@pytest.mark.parametrize("schema", SCHEMAS)
def test_the_occurrence_wins_over_its_type_but_a_blank_hides_nothing(tmp_path, schema):
    builder, _ = beams(
        schema,
        sets={"nbr8800_DESIGN ": {"LB": 2, "Kx": None, "Ky": " "}},
        type_sets={"NBR8800_Design": {"Lb": 3, "Kx": 2, "Ky": 2, "Cb": 1.1}},
    )
    beam = first(builder, tmp_path)
    found = {
        key: (one.value, one.inherited)
        for key, one in beam.sets["nbr8800_design"].properties.items()
    }
    assert found == {"lb": (2, False), "kx": (2, True), "ky": (2, True), "cb": (1.1, True)}
    assert beam.type_name == "W310X38.7"


def test_sets_of_one_name_are_merged_and_conflicts_are_problems(tmp_path):
    builder, (beam, _) = beams(sets={"S": {"Same": 1, "Differs": 1, "Unit": 1, "Blank": None}})
    values = {"same": 1, "differs": 2, "blank": 3, "new": 4}
    listed = [single(builder, name, Measure("IfcReal", value)) for name, value in values.items()]
    give(builder, beam, "s", *listed, single(builder, "unit", kN(1)))
    found = first(builder, tmp_path).sets["s"].properties
    assert {key for key, one in found.items() if one.problem} == {"differs", "unit"}
    assert [found[key].value for key in ("same", "blank", "new")] == [1, 3, 4]


def test_every_kind_of_property(tmp_path):
    builder, (beam, _) = beams()
    add = builder.add
    give(
        builder, beam, "S",
        single(builder, "flag", Measure("IfcBoolean", True)),
        single(builder, "unknown", Raw("IFCLOGICAL(.U.)")),
        single(builder, "count", Measure("IfcInteger", 3)),
        single(builder, "untyped", 2.5),
        add("IfcPropertyListValue", "list", None, [kN(1), kN(2)]),
        add("IfcPropertyListValue", "mixed", None, [kN(1), Measure("IfcReal", 2)]),
        add("IfcPropertyEnumeratedValue", "choice", None, [Measure("IfcLabel", "roof")]),
        add("IfcPropertyBoundedValue", "upper", None, kN(9)),
        add("IfcPropertyBoundedValue", "point", None, kN(9), kN(1), None, kN(5)),
        add("IfcPropertyBoundedValue", "range", None, kN(9), kN(1)),
        add("IfcPropertyTableValue", "table", None, [kN(1)], [kN(2)]),
        add("IfcComplexProperty", "complex", None, "use", [single(builder, "inner", kN(7))]),
    )  # fmt: skip
    found = first(builder, tmp_path).sets["s"].properties
    assert {key for key, one in found.items() if one.problem} == {"mixed", "range", "table"}
    assert {key: (one.value, one.factor) for key, one in found.items() if not one.problem} == {
        "flag": (True, None),
        "unknown": (None, None),
        "count": (3, None),
        "untyped": (2.5, None),
        "list": ((1, 2), 1e3),
        "choice": ("roof", None),
        "upper": (9, 1e3),
        "point": (5, 1e3),
        "inner": (7, 1e3),
    }


def test_quantities_and_sets_given_together(tmp_path):
    builder, (beam, _) = beams(units={"length_unit": "m"})
    length = builder.add("IfcQuantityLength", "Length", None, None, 3.0)
    quantities = builder.add("IfcElementQuantity", "q" * 22, None, "Qto", None, None, [length])
    together = Raw(f"IFCPROPERTYSETDEFINITIONSET(({quantities}))")
    rooted(builder, "IfcRelDefinesByProperties", [Raw(f"#{beam}")], together)
    found = first(builder, tmp_path).sets["qto"].properties["length"]
    assert (found.value, found.dimension, found.factor) == (3, "length", 1000)


def test_a_complex_property_that_holds_itself_is_read_once(tmp_path):
    builder, (beam, _) = beams()
    inner = single(builder, "inner", kN(7))
    itself = Raw(f"#{len(builder.file.lines) + 1}")
    give(builder, beam, "S", builder.add("IfcComplexProperty", "c", None, "u", [itself, inner]))
    assert list(first(builder, tmp_path).sets["s"].properties) == ["inner"]


def test_results_are_never_input(tmp_path):
    builder, _ = beams(sets={"NBR8800_Check": {"Profile": "W150X13", "Mark": "X"}})
    assert first(builder, tmp_path).sets == {}


def test_materials_of_every_association(tmp_path):
    builder, ids = beams(count=4, material=None)
    add = builder.add
    steel, concrete = add("IfcMaterial", "A36", None, "Steel"), add("IfcMaterial", "C30")
    profile = add("IfcIShapeProfileDef", Raw(".AREA."), "W200", None, 133.0, 207.0, 5.8, 8.4)
    layers = add("IfcMaterialLayerSet", [add("IfcMaterialLayer", steel, 10.0)] * 2)
    profile_set = add(
        "IfcMaterialProfileSet", None, None, [add("IfcMaterialProfile", None, None, steel, profile)]
    )
    associations = [
        add("IfcMaterialList", [steel, concrete]),
        add("IfcMaterialLayerSetUsage", layers, Raw(".AXIS2."), Raw(".POSITIVE."), 0.0),
        add(
            "IfcMaterialConstituentSet",
            None,
            None,
            [add("IfcMaterialConstituent", None, None, steel)],
        ),
        add("IfcMaterialProfileSetUsage", profile_set),
    ]
    for beam, association in zip(ids, associations, strict=True):
        rooted(builder, "IfcRelAssociatesMaterial", [Raw(f"#{beam}")], association)
    elements = read(builder.save(tmp_path / "model.ifc")).elements
    a36 = Material("A36", "Steel")
    assert [one.materials for one in elements] == [(a36, Material("C30")), (a36,), (a36,), (a36,)]
    assert [(one.name, one.dimensions.d) for one in elements[3].stated_profiles] == [("W200", 207)]


def test_a_types_material_serves_occurrences_that_have_none(tmp_path):
    builder, ids = beams(material=None)
    kind = rooted(builder, "IfcBeamType", None, None, None, None, None, Raw(".JOIST."))
    rooted(builder, "IfcRelDefinesByType", [Raw(f"#{beam}") for beam in ids], kind)
    rooted(builder, "IfcRelAssociatesMaterial", [kind], builder.add("IfcMaterial", "A36"))
    rooted(
        builder, "IfcRelAssociatesMaterial", [Raw(f"#{ids[1]}")], builder.add("IfcMaterial", "C30")
    )
    elements = read(builder.save(tmp_path / "model.ifc")).elements
    assert [(one.materials[0].name, one.predefined_type) for one in elements] == [
        ("A36", "JOIST"),
        ("C30", "JOIST"),
    ]


@pytest.mark.parametrize("declared", [True, False])
@pytest.mark.parametrize("schema", SCHEMAS)
def test_strengths_count_only_in_a_declared_unit(tmp_path, schema, declared):
    builder, (beam, _) = beams(schema, material=None)
    steel = builder.add("IfcMaterial", "Steel")
    rooted(builder, "IfcRelAssociatesMaterial", [Raw(f"#{beam}")], steel)
    if schema == "IFC2X3":
        builder.add("IfcMechanicalSteelMaterialProperties", steel, *[None] * 5, 345e3, 0.0)
    else:
        stated = [
            single(builder, name, Measure("IfcPressureMeasure", value))
            for name, value in (("YieldStress", 345e3), ("UltimateStress", 0))
        ]
        builder.add("IfcMaterialProperties", "Pset_MaterialSteel", None, stated, steel)
    path = builder.save(tmp_path / "model.ifc")
    if declared:
        append(path, "#900=IFCSIUNIT(*,.PRESSUREUNIT.,.KILO.,.PASCAL.);")
        edit(path, r"IFCUNITASSIGNMENT\(\(", r"\g<0>#900,")
    (material,) = read(path).elements[0].materials
    assert (material.fy, material.fu) == (pytest.approx(345) if declared else None, None)


def test_the_storey_is_found_through_assemblies_and_a_cycle_ends(tmp_path):
    builder, (first_beam, second_beam) = beams()
    inner, outer, loop = (rooted(builder, "IfcElementAssembly") for _ in range(3))
    for whole, part in (
        (inner, f"#{first_beam}"),
        (outer, inner),
        (loop, f"#{second_beam}"),
        (loop, loop),
    ):
        rooted(builder, "IfcRelAggregates", whole, [Raw(part)])
    path = edit(
        builder.save(tmp_path / "model.ifc"), r"(IFCRELCONTAINED.*)\(#.*?\)", rf"\1({outer})"
    )
    found = [(one.storey, one.parent_class) for one in read(path).elements]
    assert found == [("Level 0", "IfcElementAssembly"), (None, "IfcElementAssembly")]


@pytest.mark.parametrize(
    ("application", "options", "mark"),
    [
        (
            "Autodesk Revit 2024",
            {"sets": {"Identity Data": {"Mark": "V12"}}, "tag": "418053"},
            "V12",
        ),
        ("Autodesk Revit 2024", {"sets": {"Dados de identidade": {"Marca": "V12"}}}, "V12"),
        (
            "Autodesk Revit 2024",
            {"sets": {"Pset_BeamCommon": {"Reference": "W310"}}, "tag": "418053"},
            None,
        ),
        (
            "Tekla Structures",
            {"sets": {"Pset_BeamCommon": {"Reference": "b/14"}}, "tag": "ID1"},
            "b/14",
        ),
        ("Tekla Structures", {"tag": "ID55a3c1f0-0000-1234-3134-333638303030"}, None),
        ("TecnoMETAL", {"description": "Mark:M1 Pos:P7 Material:S235JR"}, "P7"),
        ("TecnoMETAL", {"sets": {"Common": {"Assembly Mark": "M1", "Part Mark": "P7"}}}, "P7"),
        ("SDS/2", {"tag": "a27"}, "a27"),
        *(
            ("Tekla Structures", {"sets": {"Pset_BeamCommon": {"Reference": mark}}}, None)
            for mark in ("0(?)", "B0(?)", "b/0(?)", "(?)", "noname")
        ),
        ("Tekla Structures", {"tag": "P/0(?)"}, None),
        ("Tekla Structures", {"sets": {"T": {"Part mark": "0(?)", "Assembly mark": "B1"}}}, "B1"),
        ("Tekla Structures", {"sets": {"T": {"Part mark": "Z/130(?)"}}}, "Z/130(?)"),
    ],
)
def test_the_mark_is_where_each_exporter_puts_it(tmp_path, application, options, mark):
    path = beams(**options)[0].save(tmp_path / "model.ifc")
    edit(path, r"(IFCAPPLICATION\(#\d+,'1',)'.*?'", rf"\1'{application}'")
    assert read(path).elements[0].mark == mark


def test_teklas_noname_is_no_name(tmp_path):
    builder = Builder()
    entity_id = builder.member("noname", profiles.W310X38, (0, 0, 0), (3000, 0, 0))
    (element,) = read(builder.save(tmp_path / "model.ifc")).elements
    assert (element.name, element.label) == (None, f"IfcBeam (#{entity_id})")


@needs_reference
@pytest.mark.parametrize(
    ("name", "members"),
    [("revit2024-ifc4-dtv", 47), ("tecnometal-br-lancamento", 507), ("axisvm12-steel-frame", 86)],
)
def test_the_schema_errors_of_real_exports_touch_no_member(name, members):
    elements = read(CORPUS / f"{name}.ifc").elements
    assert len(elements) == members
    assert not any(element.reasons for element in elements)


@pytest.mark.parametrize(
    "path",
    [
        SAMPLES / "floor.ifc",
        SAMPLES / "shed.ifc",
        pytest.param(CORPUS / "revit2024-ifc4-dtv.ifc", marks=needs_reference),
        pytest.param(CORPUS / "tekla2021-br-concrete.ifc", marks=needs_reference),
    ],
    ids=lambda path: path.stem,
)
def test_reading_from_the_text_agrees_with_the_parser(path, monkeypatch):
    def properties():
        source = open_model(path)
        reader = ElementReader(source)
        elements = [reader.element(one, Body()) for one in source.file.by_type("IfcElement")]
        return [{key: (one.name, one.properties) for key, one in e.sets.items()} for e in elements]

    from_text = properties()
    monkeypatch.setattr(opening, "read_usual_sets", lambda *_, **__: (UsualSets(), None))
    assert from_text == properties()
    assert any(from_text)
