import msgspec
import pytest

from ifccheck.base.errors import InputError
from ifccheck.model.element import Property
from tests.support.inputs import TF, forces, gather, inputs_of, member, only_reason


def test_a_map_takes_a_property_with_its_unit_and_sign():
    toml = """
    [[map]]
    set = "cálculo"
    property = "normal"
    to = "N"
    unit = "tf"
    sign = -1
    combination = "ELU"
    """
    pressed, pulled = (inputs_of({"Cálculo": {"Normal": n}}, toml) for n in (10, "-2"))
    assert forces(pressed) == [("ELU", {"NcSd": 98.0665})]
    assert forces(pulled) == [("ELU", {"NtSd": 19.6133})]
    assert pressed.demand_sources == {"ELU": "Cálculo.Normal ([[map]] 1)"}


def test_a_maps_unit_overrules_a_mislabelled_measure():
    toml = 'map = [{set = "S", property = "P", to = "NcSd", unit = "tf"}]'
    inputs = inputs_of({"S": {"P": Property("", 10.0, "IfcForceMeasure", "force", 1.0)}}, toml)
    assert inputs.demands[0].NcSd == pytest.approx(10 * TF)
    assert inputs.assumptions == ("P is in tf, as the config says",)


def test_a_tension_is_judged_after_its_sign_is_turned():
    toml = 'map = [{set = "S", property = "T", to = "NtSd", sign = -1}]'
    assert forces(inputs_of({"S": {"T": -8}}, toml)) == [("", {"NtSd": 8})]
    assert "negative tension" in only_reason(inputs_of({"S": {"T": 8}}, toml))


def test_properties_mapped_onto_one_give_the_greatest_force_or_the_summed_load():
    toml = """map = [
        {set = "UDA", property = "shear?", to = "NBR8800_Forces.VySd"},
        {set = "UDA", property = "g*", to = "Line", action = "permanente"},
        {set = "UDA", property = "l?", to = "Lb"},
    ]"""
    values = {"shear1": 40, "shear2": -55, "g slab": 3, "g wall": 4, "l1": 2, "l2": 3}
    inputs = inputs_of({"UDA": values}, toml)
    assert forces(inputs) == [("", {"VySd": 55})]
    assert [(load.action, load.line) for load in inputs.loads] == [("dead", 7)]
    assert "Lb is given twice" in only_reason(inputs)


def test_a_map_takes_whole_sets_and_still_catches_slips():
    toml = 'map = [{set = "ELU*", to = "NBR8800_Forces"}]'
    sets = {"ELU1": {"MxSd": 10, "Autor": "x"}, "ELU2": {"MxSd": 20, "VySdd": 5}}
    inputs = inputs_of(sets, toml)
    assert forces(inputs) == [("ELU1", {"MxSd": 10}), ("ELU2", {"MxSd": 20})]
    assert "the nearest is VySd" in only_reason(inputs)


MEMBERS = [
    member({"A.b": {"Role": "roof"}}, name="V1", storey="L1", description="W 310 x 38,7"),
    member({"A.b": {"Role": 2}}, name="V2", mark="M7", storey="L2", global_id="aB"),
    member(name="P1", ifc_class="IfcColumnStandardCase", storey="L1", global_id="Ab"),
]


@pytest.mark.parametrize(
    ("selector", "expected"),
    [
        ("", "V1 V2 P1"),
        ('class = "ifccolumn"', "P1"),
        ('name = "v*"', "V1 V2"),
        ('name = ["V2", "P1"]\nstorey = "L1"', "P1"),
        ('mark = "M7"', "V2"),
        ('global_id = "Ab"', "P1"),
        ('profile = "W310X38.7"', "V1"),
        ('profile = "W 310*"', "V1"),
        ('property = {"A.b.Role" = "ROOF"}', "V1"),
        ('property = {"A.b.Role" = 2}', "V2"),
    ],
)
def test_a_group_takes_the_members_that_all_its_selectors_match(selector, expected):
    inputs, warnings = gather(MEMBERS, f"[[group]]\n{selector}\ndesign.Lb = 0")
    names = [each.name for each, its in zip(MEMBERS, inputs, strict=True) if its.design]
    assert (" ".join(names), warnings) == (expected, ())


def test_a_group_gives_forces_and_loads():
    toml = """
    [[group]]
    forces.NcSd = 45
    forces.ELU2 = {NtSd = "6 tf"}
    loads.G = {Action = "dead", Area = "3 kN/m²", Point = [5, "1 tf"], PointAt = [1, 2]}
    """
    inputs = inputs_of({}, toml)
    assert forces(inputs) == [("", {"NcSd": 45}), ("ELU2", {"NtSd": 58.8399})]
    (load,) = inputs.loads
    assert (load.area, load.points) == (0.003, ((5000, 1000), (pytest.approx(TF), 2000)))
    assert load.source == "ifccheck.toml, [[group]] 1"


def test_table_element_map_and_groups_win_in_that_order(tmp_path):
    table = tmp_path / "t.csv"
    table.write_text("Name,Lx\nV1,1\n")
    toml = """
    map = [{set = "S", property = "x", to = "Lx"}, {set = "S", property = "x", to = "Ly"},
           {set = "S", property = "x", to = "Lz"}]
    [[group]]
    design = {Lx = 5, Ly = 5, Lz = 5, Lb = 5, TributaryWidth = 5, Skip = "later"}
    [[group]]
    design = {Lx = 4, Ly = 4, Lz = 4, Lb = 4}
    """
    sets = {"NBR8800_Design": {"Lx": 2, "Ly": 2, "Skip": False}, "S": {"x": 3}}
    (inputs,), _warnings = gather([member(sets, name="V1")], toml, table)
    assert inputs.design == {"Lx": 1e3, "Ly": 2e3, "Lz": 3e3, "Lb": 4e3, "TributaryWidth": 5e3}
    assert inputs.sources == {
        "Lx": "t.csv, row 2",
        "Ly": "NBR8800_Design.Ly",
        "Lz": "S.x ([[map]] 3)",
        "Lb": "ifccheck.toml, [[group]] 2",
        "TributaryWidth": "ifccheck.toml, [[group]] 1",
    }


def test_a_members_own_load_is_not_added_to_its_groups():
    toml = '[[group]]\nloads.Q = {Action = "live", Area = 2}\nloads.dead.Area = 3'
    inputs = inputs_of({"NBR8800_Load_q": {"Area": 5}}, toml)
    assert [(load.action, load.area) for load in inputs.loads] == [("live", 0.005), ("dead", 0.003)]


def test_what_matches_nothing_is_reported():
    toml = 'map = [{set = "S", property = "P", to = "Lb"}]\n[[group]]\nname = "X"\ndesign.Lb = 0'
    assert gather(MEMBERS, toml)[1] == (
        "[[map]] 1 of the config is unused: no member has a value in S.P",
        '[[group]] 1 of the config matches no member (name = "X")',
    )


@pytest.mark.parametrize(
    ("toml", "said"),
    [
        ('map = [{set = "S", property = "P", to = "MxSdd"}]', "the nearest is MxSd"),
        ('map = [{set = "S", property = "P", to = "MxSd", unit = "kN"}]', "not a unit of moment"),
        ('map = [{set = "S", property = "P", to = "Cb", unit = "m"}]', "takes no unit"),
        ('map = [{set = "S", property = "P", to = "Lb", sign = -1}]', "takes no sign"),
        ('map = [{set = "S", property = "P", to = "Line"}]', "needs an action"),
        ('map = [{set = "S", property = "P", to = "Lb", case = "G"}]', "loads only"),
        ('map = [{set = "S", property = "P", to = "NBR8800_Forces.Lb"}]', "belongs in"),
        ('map = [{set = "S", to = "MxSd"}]', "must be one of"),
        ("[[group]]\ndesign.Lbb = 2", "Lbb: no such property; the nearest is Lb"),
        ("[[group]]\ndesign.Lb = nan", "not a number"),
        ('[[group]]\nforces.NcSd = "1.200"', "may mean 1200"),
        ('[[group]]\nname = "V1"', "it gives nothing"),
        ("[[group]]\nproperty.Role = 1\ndesign.Lb = 0", "Set.Property"),
    ],
)
def test_a_faulty_map_or_group_stops_the_run(toml, said):
    with pytest.raises(InputError, match=r"ifccheck.toml, \[\[(map|group)]] 1") as error:
        gather(MEMBERS, toml)
    assert said in str(error.value)


def test_a_unit_of_another_dimension_is_refused():
    with pytest.raises(msgspec.ValidationError, match="not a unit of moment"):
        gather(MEMBERS, '[units]\nmoment = "kN"')
