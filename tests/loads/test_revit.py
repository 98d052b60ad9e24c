"""What Revit's exporters make of our parameters is read as it was typed, or is refused.

The files come from an imitation of the exporter; the expected values are those that were typed.
"""

import pytest
from pytest import approx

import ifccheck
from ifccheck.config import Config
from ifccheck.config.options import make_options
from ifccheck.fields.sets import FIELDS
from ifccheck.loads import gather_inputs
from ifccheck.loads.revit.lengths import before_rescaling
from ifccheck.loads.revit.shown import readings
from ifccheck.model.element import Property
from ifccheck.pipeline import check_model
from samples.builder import Builder
from samples.profiles import W310X38, W360X79
from samples.step import Raw
from tests.loads.revit_exporter import Project, released_mapping
from tests.support.inputs import TF, forces, gather, inputs_of, member, only_reason

OLD, NEW = [(22, 7, 0), (23, 2, 5), (24, 0, 5)], [(23, 4, 1), (24, 1, 0), (24, 2, 20), (25, 4, 0)]
RELEASED = released_mapping()
# 76.2, 1524 and 3810 mm are 0.25, 5 and 12.5 ft, which some exporters convert twice.
LENGTHS = {"Lb": 0.0, "Lx": 3810.0, "Ly": 1524.0, "Lz": 1500.0, "BearingLength": 76.2}
BENT = {"MxSd": 300e6, "VySd": 100e3}
REVIT = "Autodesk Revit 2024 (ENU)"


def exported(folder, project, *members, toml="", **options):
    """The run on an export of members, each given as its parameters."""
    model = project.builder()
    for at, parameters in enumerate(members):
        ends = (0, 2000 * at, 0), (6000, 2000 * at, 0)
        model.member(f"V{at}", W310X38, *ends, sets=project.sets(parameters), **options)
    (folder / "ifccheck.toml").write_text(toml)
    return check_model(make_options(model.save(folder / "m.ifc")))[1]


def read(folder, project, *members, **options):
    return exported(folder, project, *members, **options).members[0].inputs


@pytest.mark.parametrize("version", OLD + NEW)
@pytest.mark.parametrize(
    "units",
    [
        {},
        {"length": "m", "decimal": ",", "decimals": 3},
        {"length": "m", "force": "Tf", "decimals": 3},
        {"force": "kgf", "decimal": ",", "decimals": 0},
        {"length": "ft"},
        {"length": "in", "force": "N"},
    ],
    ids=str,
)
def test_every_value_gets_through_every_exporter(tmp_path, version, units):
    inputs = read(tmp_path, Project(version, **units), BENT | LENGTHS)
    assert not inputs.reasons and not inputs.warnings
    assert inputs.design == approx(LENGTHS)
    (demand,) = inputs.demands
    assert (demand.MxSd, demand.VySd) == approx((300e6, 100e3), rel=1e-4)


@pytest.mark.parametrize("length", ["mm", "m", "in"])
def test_measures_stand_for_text_without_symbols(tmp_path, length):
    inputs = read(tmp_path, Project(length=length, force="kN", symbols=False), BENT | LENGTHS)
    assert not inputs.reasons and inputs.design == approx(LENGTHS)
    assert forces(inputs) == [("", {"MxSd": 300, "VySd": 100})]


def test_a_moment_with_neither_measure_nor_symbol_needs_the_config(tmp_path):
    project = Project((23, 2, 5), symbols=False)
    assert "unit symbol" in only_reason(read(tmp_path, project, BENT))
    inputs = read(tmp_path, project, BENT, toml="[units]\nmoment = 'kN.m'")
    assert forces(inputs) == [("", {"MxSd": 300, "VySd": 100})]


def test_a_moment_of_two_readings_is_refused_where_nothing_proves_the_decimal_mark(tmp_path):
    project = Project((23, 2, 5), decimals=3)
    assert "may mean" in only_reason(read(tmp_path, project, {"MxSd": 1.5e6}))
    assert forces(read(tmp_path, project, {"MxSd": 1.5e6}, BENT)) == [("", {"MxSd": 1.5})]


def test_a_coarsely_rounded_moment_is_told(tmp_path):
    inputs = read(tmp_path, Project((23, 2, 5), force="Tf", decimals=0), {"MxSd": 2.4e3 * TF})
    assert "rounded to '2 Tf-m'" in inputs.warnings[0]


def test_text_that_was_edited_after_the_export_is_not_dropped():
    exact = Property("", 30e3, "IfcTorqueMeasure", "moment", 1e3)
    sets = {"NBR8800_Forces": {"MxSd": "300.00 kN-m", "MxSd_Measure": exact}}
    assert "not what its measure says" in only_reason(inputs_of(sets))


@pytest.mark.parametrize(
    ("text", "lengths"),
    [
        ("10' - 6 1/2\"", [3213.1]),
        ("0' - 3\"", [76.2]),
        ("0' - 0\"", [0]),
        ("12'", [3657.6]),
        ('3/8"', [9.525]),
        ('11 3/8"', [288.925]),
        ("76,2 mm", [76.2]),
        ("1.500 mm", [1500, 1.5]),
        ("1 500 mm", [1500]),
        ("1 m 50 cm", []),
    ],
)
def test_lengths_as_revit_shows_them(text, lengths):
    assert [one.number * one.factor for one in readings(text, "length")] == approx(lengths)


@pytest.mark.parametrize(
    ("unit", "name", "text", "length"),
    [
        ("mm", "Lb", "3000", 3000),
        ("mm", "Lb", "300", 300),
        ("mm", "Lb", "3", 3000),
        ("mm", "Lb", "80", None),
        ("m", "Lb", "3,00", 3000),
        ("m", "BearingLength", "0.076", 76),
        ("m", "BearingLength", "100", 100),
        ("in", "Lb", "60", None),
        ("ft", "Lb", "10' - 0\"", 3048),
    ],
)
def test_a_length_as_text_alone_is_read_only_if_one_unit_is_possible(
    tmp_path, unit, name, text, length
):
    model = Project(length=unit).builder()
    model.member("V", W310X38, (0, 0, 0), (6000, 0, 0), sets={"NBR8800_Design": {name: text}})
    inputs = check_model(make_options(model.save(tmp_path / "m.ifc")))[1].members[0].inputs
    assert inputs.design.get(name) == (length and approx(length))
    assert bool(inputs.reasons) == (length is None)


@pytest.mark.parametrize("version", OLD + NEW)
@pytest.mark.parametrize("length", ["mm", "m", "in", "ft"])
def test_lengths_of_the_released_file_are_recovered(tmp_path, version, length):
    inputs = read(tmp_path, Project(version, length, mapping=RELEASED), LENGTHS)
    assert not inputs.reasons and inputs.design == approx(LENGTHS)
    faulty = version in ((23, 4, 1), (24, 2, 20), (25, 4, 0)) and length != "ft"
    assert sum("converted it twice" in text for text in inputs.assumptions) == 3 * faulty


def test_the_values_of_a_public_report_are_recovered():
    """Autodesk/revit-ifc issue 864: 1905, 3810 and 7620 mm, in a millimetre project."""
    written = {"Lx": 0.020505249343832022, "Ly": 0.041010498687664043, "Lz": 0.082020997375328086}
    design = {
        key: Property("", at, "IfcLengthMeasure", "length", 1.0) for key, at in written.items()
    }
    (inputs,), _warnings = gather([member({"NBR8800_Design": design})], application=REVIT)
    assert inputs.design == approx({"Lx": 1905, "Ly": 3810, "Lz": 7620})


def test_no_whole_millimetre_is_taken_for_one_converted_twice():
    for unit in (1.0, 10.0, 1000.0):
        assert not any(before_rescaling(mm / unit, unit) for mm in range(1, 60_000))


def test_inches_that_may_be_either_are_refused(tmp_path):
    inputs = read(tmp_path, Project(length="in", mapping=RELEASED), {"Lx": 30 * 304.8})
    assert "63.5 mm, or 9144 mm" in only_reason(inputs)


def test_a_mapped_length_is_recovered_too(tmp_path):
    project = Project(length="m", mapping="PropertySet:\tOurs\tI\tIfcBeam\n\tL\tLength\tNBR8800_Lb")
    toml = "[[map]]\nset = 'Ours'\nproperty = 'L'\nto = 'Lb'"
    assert read(tmp_path, project, {"Lb": 1524}, toml=toml).design == approx({"Lb": 1524})


@pytest.mark.parametrize("version", OLD + NEW)
@pytest.mark.parametrize("typed", [BENT, {"MxSd": 300e6, "NcSd": 50e3}], ids=["beam", "column"])
def test_a_moment_that_the_released_file_loses_never_passes(tmp_path, version, typed):
    results = exported(tmp_path, Project(version, mapping=RELEASED), typed).results
    assert results.members[0].status == ("unchecked" if version in OLD else "fail")
    if version in OLD:
        (entry,) = results.unused_inputs
        assert entry.unsafe and "ifccheck init" in entry.message


def test_an_exporter_that_writes_no_numbers_as_text_loses_no_moment_in_silence(tmp_path):
    (result,) = exported(tmp_path, Project((21, 4, 0)), BENT).results.members
    assert [reason.code for reason in result.reasons] == ["unused_input"]


def test_no_moment_is_missed_where_it_would_have_come_through(tmp_path):
    for project in (Project((23, 2, 5)), Project((24, 1, 0), mapping=RELEASED)):
        results = exported(tmp_path, project, {"NtSd": 50e3}).results
        assert (results.members[0].status, results.unused_inputs) == ("pass", ())


def test_a_brace_with_only_axial_force_is_warned(tmp_path):
    project = Project((23, 2, 5), mapping=RELEASED)
    run = exported(tmp_path, project, {"NtSd": 50e3}, BENT, ifc_class="IfcMember")
    brace, bent = run.results.members
    assert (brace.status, bent.status) == ("pass", "unchecked")
    assert any("leaves moments out" in warning for warning in brace.warnings)


@pytest.mark.parametrize(("moment", "status"), [(0, "pass"), (300, "fail")])
def test_a_table_makes_up_for_lost_moments(tmp_path, moment, status):
    (tmp_path / "f.csv").write_text(f"Name,MxSd,NtSd\nV0,{moment},50\n")
    project, toml = Project((23, 2, 5), mapping=RELEASED), "[forces]\nfile = 'f.csv'"
    assert (
        exported(tmp_path, project, {"NtSd": 50e3}, toml=toml).results.members[0].status == status
    )


def test_a_minor_axis_moment_does_not(tmp_path):
    (tmp_path / "f.csv").write_text("Name,MySd\nV0,1\n")
    project, toml = Project((23, 2, 5), mapping=RELEASED), "[forces]\nfile = 'f.csv'"
    (result,) = exported(tmp_path, project, {"NtSd": 50e3}, toml=toml).results.members
    assert [reason.code for reason in result.reasons] == ["unused_input"]


def test_nor_does_a_moment_as_text_on_another_member():
    force = Property("NtSd", 50.0, "IfcForceMeasure", "force", 1e3)
    members = [member({"NBR8800_Forces": one}) for one in ({"NtSd": force}, {"MxSd": "10 kN.m"})]
    inputs, _warnings = gather(members, application="Autodesk Revit 2023 (ENU)")
    assert [[reason.code for reason in one.reasons] for one in inputs] == [["unused_input"], []]


def test_revits_own_sets_make_up_for_what_ours_lost():
    sets = {"NBR8800_Forces": {"VySd": "100 kN"}, "Structural": {"NBR8800_MxSd": 300}}
    (inputs,), _warnings = gather([member(sets)], application=REVIT)
    assert "set moment under [units]" in only_reason(inputs)
    (inputs,), _warnings = gather([member(sets)], "[units]\nmoment = 'kN.m'", application=REVIT)
    assert forces(inputs) == [("", {"MxSd": 300, "VySd": 100})]
    sets["NBR8800_Forces"]["MxSd"] = "300 kN-m"
    assert not gather([member(sets)], application=REVIT)[0][0].reasons


def floor(model, folder, then=int, **slab):
    """The results of a 6 × 5 m slab on four beams and four columns; `then` gets the slab."""
    corners = [(0, 0), (6000, 0), (6000, 5000), (0, 5000)]
    for at, (x, y) in enumerate(corners):
        model.member(f"P{at}", W360X79, (x, y, 0), (x, y, 3000), ifc_class="IfcColumn")
        model.member(f"V{at}", W310X38, (x, y, 2845), (*corners[at - 3], 2845))
    then(model.slab("L1", corners, 3100, 100, **slab))
    return ifccheck.check(model.save(folder / "m.ifc"), analyse=True)


@pytest.mark.parametrize("version", [(23, 2, 5), (25, 4, 0)])
def test_a_slabs_load_gets_through_and_its_area_is_no_load(tmp_path, version):
    project = Project(version)
    model = project.builder()
    sets = project.sets({"live_Area": 0.005}, "IfcSlab", built_in={"Area": 0.00106})
    assert list(sets) == ["NBR8800_Load_live"]
    results = floor(model, tmp_path, sets=sets)
    control = floor(Builder(), tmp_path, sets={"NBR8800_Load_live": {"Area": 5}})
    assert [one.utilization for one in results.members] == approx(
        [one.utilization for one in control.members]
    )
    assert approx(-5 * 30) in [one.applied[2] for one in results.analysis.balance]


@pytest.mark.parametrize("entity", ["IfcRoof", "IfcPlate", "IfcElementAssembly", "IfcBeamType"])
def test_load_sets_go_to_whatever_may_carry_them(entity):
    assert Project().sets({"live_Area": 0.005}, entity)


@pytest.mark.parametrize("version", [(22, 7, 0), (25, 4, 0)])
def test_every_length_and_point_load_gets_through(tmp_path, version):
    lengths = {
        field.name: 45.72 if field.bare else 1524.0
        for field in FIELDS["design"]
        if field.kind == "length"
    } | {"StudDiameter": 19.05, "RibSpacing": 304.8}  # for these, 45.72 mm is refused
    typed = lengths | {"live_Point": 2 * TF, "live_PointAt": 1524.0}
    project = Project(version, "m", "Tf", decimal=",", decimals=3)
    (inputs,), _warnings = gather_inputs(
        exported(tmp_path, project, typed).model, Config(), None, {}, lambda element: []
    )
    assert inputs.design == approx(lengths) and not inputs.reasons
    assert inputs.loads[0].points[0] == approx((2 * TF, 1524))


def test_a_zero_on_the_member_hides_the_measure_on_its_type(tmp_path):
    project = Project()
    type_sets = project.sets({"Lb": 1500.0, "Lx": 1524.0}, "IfcBeamType")
    inputs = read(tmp_path, project, {"Lb": 0.0}, type_sets=type_sets)
    assert inputs.design == approx({"Lb": 0, "Lx": 1524}) and not inputs.reasons


def whole(model, ifc_class, parts, sets):
    """An aggregate of the elements with these entity ids."""
    product = model._root(ifc_class, "Whole")
    model._root("IfcRelAggregates", None, None, product, [Raw(f"#{part}") for part in parts])
    for found in model._property_sets(sets):
        model._root("IfcRelDefinesByProperties", None, None, [product], found)


def test_a_load_on_a_roof_and_on_its_slab_counts_once(tmp_path):
    project = Project()
    model, sets = project.builder(), project.sets({"live_Area": 0.005}, "IfcRoof")
    results = floor(model, tmp_path, sets=sets, then=lambda it: whole(model, "IfcRoof", [it], sets))
    assert approx(-5 * 30) in [one.applied[2] for one in results.analysis.balance]


@pytest.mark.parametrize("version", [(22, 7, 0), (25, 4, 0)])
def test_a_point_load_on_a_plate_gets_through(tmp_path, version):
    project = Project(version, force="Tf", decimals=3)
    model, sets = project.builder(), project.sets({"live_Point": 3 * TF}, "IfcPlate")
    plan = [(2900, -80), (3100, -80), (3100, 80), (2900, 80)]
    model.slab("CH1", plan, 3016, 16, ifc_class="IfcPlate", sets=sets)
    results = floor(model, tmp_path)
    assert approx(-3 * TF / 1e3, abs=0.01) in [one.applied[2] for one in results.analysis.balance]


@pytest.mark.parametrize("version", [(23, 2, 5), (25, 4, 0)])
def test_an_assemblys_values_get_through(tmp_path, version):
    project = Project(version, decimal=",", decimals=3)
    model = project.builder()
    beam = model.member("V", W310X38, (0, 0, 0), (6000, 0, 0))
    whole(model, "IfcElementAssembly", [beam], project.sets(BENT | LENGTHS, "IfcElementAssembly"))
    inputs = check_model(make_options(model.save(tmp_path / "m.ifc")))[1].members[0].inputs
    assert inputs.design == approx(LENGTHS) and not inputs.reasons
    assert [values for _name, values in forces(inputs)] == [{"MxSd": 300, "VySd": 100}]
