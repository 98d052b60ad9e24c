"""Units, schema, position, rotation, member order and way of modelling change no verdict."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ifccheck
from samples import profiles
from samples.builder import Builder
from samples.step import Measure

TUBE = profiles.rectangular_tube(None, 150, 100, 6.3, 12.6)
PIPE = profiles.circular_tube(None, 114.3, 6)
GIRDER = profiles.i_shape(None, 600, 250, 6.3, 12.5)
ANGLE = profiles.angle(None, 76.2, 76.2, 6.35)

# Name, profile, start, end, roll, and values in N and mm.
MEMBERS = [
    (
        "beam",
        profiles.W310X38,
        (0, 0, 3000),
        (6000, 0, 3000),
        0,
        {"MxSd": 60e6, "VySd": 40e3, "Lb": 3000},
    ),
    ("overloaded", profiles.W250X17, (0, 2000, 3000), (5000, 3000, 3000), 0, {"MxSd": 70e6}),
    ("column", profiles.W200X46, (0, 0, 0), (0, 0, 3000), 90, {"NcSd": 700e3, "MySd": 9e6}),
    ("girder", GIRDER, (0, 5000, 3000), (9000, 5000, 3000), 0, {"VySd": 350e3}),
    ("tube", TUBE, (0, 0, 0), (0, 3000, 3000), 0, {"NcSd": 200e3, "TSd": 9e6}),
    ("pipe", PIPE, (900, 0, 0), (4000, 0, 3000), 0, {"NtSd": 300e3}),
    ("angle", ANGLE, (900, 900, 0), (2000, 900, 1500), 30, {"NcSd": 30e3}),
    ("purlin", profiles.W150X13, (0, 7000, 4000), (5000, 7000, 4000), 15, {"Line": 0.8}),
    ("rafter", profiles.W310X38, (0, 9000, 4000), (6000, 9000, 5500), 0, {"Line": 4.0}),
    ("bare", profiles.W310X38, (0, 11000, 0), (6000, 11000, 0), 0, {}),
]


def sets(values, length_unit, force_unit):
    typed = {"NBR8800_Forces": {}, "NBR8800_Design": {}, "NBR8800_Load_Q": {}}
    for name, value in values.items():
        if name == "Line":
            line = Measure("IfcLinearForceMeasure", value * 1000)
            typed["NBR8800_Load_Q"] = {"Action": "live", "Line": line}
        elif name == "Lb":
            scale = {"mm": 1, "m": 1000}[length_unit]
            typed["NBR8800_Design"][name] = Measure("IfcLengthMeasure", value / scale)
        elif name[0] in "MT":
            typed["NBR8800_Forces"][name] = Measure("IfcTorqueMeasure", value / 1000)
        else:
            scale = {"N": 1, "kN": 1000}[force_unit]
            typed["NBR8800_Forces"][name] = Measure("IfcForceMeasure", value / scale)
    return {name: properties for name, properties in typed.items() if properties}


def verdicts(
    folder, schema="IFC4", length_unit="mm", force_unit="kN", order=0, manner=None, **site
):
    model = Builder(schema, length_unit=length_unit, force_unit=force_unit, **site)
    for name, profile, start, end, roll, values in random.Random(order).sample(
        MEMBERS, len(MEMBERS)
    ):
        given_sets = sets(values, length_unit, force_unit)
        model.member(name, profile, start, end, roll=roll, sets=given_sets, **(manner or {}))
    members = ifccheck.check(model.save(folder / "m.ifc")).members
    return {
        one.name: (one.status, one.governing, one.section.name, one.utilization) for one in members
    }


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("metamorphic")


@pytest.fixture(scope="module")
def plain(folder):
    found = verdicts(folder)
    assert {verdict[0] for verdict in found.values()} == {"pass", "fail", "unchecked"}
    return found


@settings(max_examples=30)
@given(
    st.fixed_dictionaries(
        {
            "schema": st.sampled_from(["IFC2X3", "IFC4", "IFC4X3_ADD2"]),
            "length_unit": st.sampled_from(["mm", "m"]),
            "force_unit": st.sampled_from(["N", "kN"]),
            "order": st.integers(0, 99),
            "manner": st.sampled_from([{}, {"mapped": True}, {"drawn": True}, {"slant": (0, 0)}]),
            "origin": st.tuples(*[st.floats(-7e9, 7e9)] * 2, st.floats(-1e6, 1e6)),
            "rotation": st.floats(0, 360),
        }
    )
)
def test_the_same_structure_written_another_way_gets_the_same_verdicts(folder, plain, way):
    for name, verdict in verdicts(folder, **way).items():
        assert verdict[:3] == plain[name][:3], name
        assert (verdict[3] or 0) == pytest.approx(plain[name][3] or 0, rel=1e-5), name
