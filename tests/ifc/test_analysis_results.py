import ifcopenshell
import pytest

from ifccheck.config import Config
from ifccheck.config.inputs import ForcesConfig, Units, UnitsConfig
from ifccheck.ifc.analysis_results import read_member_forces
from ifccheck.ifc.opening import open_model
from samples import profiles
from samples.builder import Builder
from tests.support.inputs import forces, gather, member, only_reason
from tests.support.reference import CORPUS, needs_reference


def results(tmp_path, sections, *, kind="LOAD_COMBINATION", axes="LOCAL_COORDS", unit="kN"):
    """The inputs of a beam with these results: (mm, Fx, Fy, Fz in kN, Mx, My, Mz in N·m)."""
    builder = Builder("IFC4", force_unit=unit)
    beam = builder.member("V1", profiles.W310X38, (0, 0, 0), (6000, 0, 0))
    file = ifcopenshell.open(str(builder.save(tmp_path / "model.ifc")))

    def add(entity, **attributes):
        return file.create_entity(entity, GlobalId=ifcopenshell.guid.new(), **attributes)

    bar = add("IfcStructuralCurveMember")
    loads = [file.createIfcStructuralLoadSingleForce(None, *map(float, s[1:])) for s in sections]
    places = [(float(section[0]),) for section in sections]
    reaction = add(
        "IfcStructuralCurveReaction",
        AppliedLoad=file.createIfcStructuralLoadConfiguration(None, loads, places),
        GlobalOrLocal=axes,
        PredefinedType="DISCRETE",
    )
    group = add("IfcStructuralLoadGroup", Name="C1", PredefinedType=kind)
    outcome = add("IfcStructuralResultGroup", ResultForLoadGroup=group)
    add("IfcRelAssignsToProduct", RelatedObjects=[bar], RelatingProduct=file.by_id(beam))
    add("IfcRelAssignsToGroup", RelatedObjects=[reaction], RelatingGroup=outcome)
    add("IfcRelConnectsStructuralActivity", RelatingElement=bar, RelatedStructuralActivity=reaction)
    file.write(str(tmp_path / "model.ifc"))
    return read_member_forces(open_model(tmp_path / "model.ifc"), Config())[beam]


# A cantilever of 6 m under 10 kN at its tip and 200 kN of thrust.
CANTILEVER = [(0, 200, 0, 10, 0, -60_000, 0), (6000, -200, 0, -10, 0, 0, 0)]


@pytest.mark.parametrize("axes", ["LOCAL_COORDS", "GLOBAL_COORDS"])
def test_forces_that_push_on_both_ends_are_compression(tmp_path, axes):
    inputs = results(tmp_path, CANTILEVER, axes=axes)
    assert not inputs.reasons
    assert forces(inputs) == [
        ("C1", {"NcSd": 200, "MxSd": 60, "VySd": 10}),
        ("C1", {"NcSd": 200, "VySd": 10}),
    ]


def test_a_diagram_of_unknown_sign_is_checked_both_ways(tmp_path):
    sections = [(0, 5, 0, 30, 0, 0, 0), (3000, 5, 0, 0, 0, 45_000, 0), (6000, 5, 0, -30, 0, 0, 0)]
    inputs = results(tmp_path, sections)
    assert forces(inputs)[1] == ("C1", {"NcSd": 5, "NtSd": 5, "MxSd": 45})
    assert "both ways" in inputs.assumptions[0]


@pytest.mark.parametrize(
    ("sections", "options", "code", "said"),
    [
        (CANTILEVER, {"kind": "LOAD_CASE"}, "no_loads", "only results are for C1"),
        (CANTILEVER, {"unit": None}, "no_unit", "[units.undeclared]"),
        (
            [(0, 0, 0, 900, 0, 0, 0), (6000, 0, 0, -900, 0, 0, 0)],
            {"axes": "GLOBAL_COORDS"},
            "analysis",
            "global axes",
        ),
    ],
)
def test_results_that_are_not_design_forces_give_a_reason(tmp_path, sections, options, code, said):
    assert said in only_reason(results(tmp_path, sections, **options), code)


def test_forces_on_the_ends_give_the_moment_in_the_span(tmp_path):
    # 10 kN/m on 6 m: q·L²/8 = 45 kN·m; the same 60 kN at mid-span: P·L/4 = 90 kN·m.
    inputs = results(tmp_path, [(0, 0, 0, 30, 0, 0, 0), (6000, 0, 0, 30, 0, 0, 0)])
    assert (inputs.demands[-1].MxSd, inputs.bounds[0].MxSd) == (45e6, 90e6)


def test_the_users_own_forces_win_one_by_one(tmp_path):
    stated = dict.fromkeys((1, 2), results(tmp_path, CANTILEVER))
    own, bare = gather([member({"NBR8800_Forces": {"MxSd": 7}}), member()], stated=stated)[0]
    assert forces(own) == [("", {"MxSd": 7}), ("C1", {"NcSd": 200, "MxSd": 7, "VySd": 10})]
    assert own.overruled == bare.demands == stated[2].demands


@needs_reference
def test_the_specifications_portal_once_it_has_physical_members(tmp_path):
    file = ifcopenshell.open(str(CORPUS / "constructivity-portal.ifc"))
    assert read_member_forces(open_model(CORPUS / "constructivity-portal.ifc"), Config()) == {}
    column = file.createIfcColumn(ifcopenshell.guid.new())
    file.createIfcRelAssignsToProduct(
        ifcopenshell.guid.new(), RelatedObjects=[file.by_id(228)], RelatingProduct=column
    )
    file.write(str(tmp_path / "portal.ifc"))
    config = Config(
        units=UnitsConfig(undeclared=Units(moment="lbf·in")), forces=ForcesConfig(combinations="*")
    )
    inputs = read_member_forces(open_model(tmp_path / "portal.ifc"), config)[column.id()]
    # The support's vertical reaction is 2278.53 lbf, and the knee's moment 104,027 lbf·in.
    assert inputs.demands[1].NcSd == pytest.approx(2278.53 * 4.44822, rel=1e-4)
    assert inputs.demands[1].MxSd == pytest.approx(104_027 * 112.985, rel=1e-4)
    assert "first order" in inputs.warnings[0]
