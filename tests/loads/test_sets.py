import math

import pytest

from ifccheck.config import Config
from ifccheck.loads import read_load_sets
from ifccheck.model.element import Property
from ifccheck.model.inputs import Load
from tests.support.inputs import TF, forces, gather, inputs_of, member, only_reason, property_sets


def measure(value, name, dimension, factor):
    return Property("", value, name, dimension, factor)


def test_each_forces_set_is_a_combination():
    inputs = inputs_of(
        {
            "NBR8800_Forces": {"mxsd": -85, "NcSd": -100, "NtSd": "12,5 kN"},
            "NBR8800_FORCES_ELU2": {"VySd": "2 tf", "FSd": 30, "RSd": 40},
        }
    )
    assert forces(inputs) == [
        ("", {"NcSd": 100, "NtSd": 12.5, "MxSd": 85}),
        ("ELU2", {"VySd": 19.6133, "FSd": 30, "RSd": 40}),
    ]
    assert inputs.demand_sources["ELU2"] == "NBR8800_FORCES_ELU2"
    assert not inputs.reasons
    assert "a number without a unit is taken as kN·m (moment)" in inputs.assumptions


def test_a_set_with_no_value_gives_nothing():
    inputs = inputs_of(
        {"NBR8800_Forces": {"MxSd": None, "NcSd": " "}, "NBR8800_Load_G": {"Action": "dead"}}
    )
    assert (inputs.demands, inputs.loads, inputs.reasons) == ((), (), ())


def test_typed_measures_take_the_models_units_and_assume_nothing():
    inputs = inputs_of(
        {
            "NBR8800_Forces": {
                "NcSd": measure(275.0, "IfcForceMeasure", "force", 1000.0),
                "MxSd": measure(85_000.0, "IfcTorqueMeasure", "moment", 1000.0),
            }
        },
        "[units]\nforce = 'tf'",
    )
    assert forces(inputs) == [("", {"NcSd": 275, "MxSd": 85})]
    assert not inputs.assumptions


def test_an_undeclared_unit_waits_for_the_config_line_that_its_reason_gives():
    sets = {"NBR8800_Forces": {"NcSd": measure(275.0, "IfcForceMeasure", "force", None)}}
    message = only_reason(inputs_of(sets, "[units]\nforce = 'kN'"), "no_unit")
    assert 'force = "kN" under [units.undeclared]' in message
    settled = inputs_of(sets, '[units.undeclared]\nforce = "kN"')
    assert forces(settled) == [("", {"NcSd": 275})]
    assert settled.assumptions == ("IfcForceMeasure is in kN, as the config says",)


def test_newtons_from_the_exporter_that_mislabels_kilograms_draw_a_warning():
    members = [member({"NBR8800_Forces": {"NcSd": measure(9e3, "IfcForceMeasure", "force", 1.0)}})]
    assert "kgf or tf" in gather(members, application="Autodesk Revit 2022 (PTB)")[1][0]
    assert not gather(members, application="Autodesk Revit 2024 (PTB)")[1]


def test_forces_in_tonnes_do_not_leave_moments_in_kilonewtons():
    sets = {"NBR8800_Forces": {"NcSd": 10, "MxSd": 10}}
    assert "set moment" in only_reason(inputs_of(sets, "[units]\nforce = 'tf'"), "no_unit")
    (demand,) = inputs_of(sets, "[units]\nforce = 'tf'\nmoment = 'tf.m'").demands
    assert (demand.NcSd, demand.MxSd) == pytest.approx((10 * TF, 10_000 * TF))


@pytest.mark.parametrize(
    ("name", "properties", "said"),
    [
        ("NBR8800_Forces", {"MxSdd": 85}, "Forces.MxSdd: no such property; the nearest is MxSd"),
        ("NBR8800_Forces", {"Lb": 2}, "belongs in NBR8800_Design"),
        ("NBR8800_Forces", {"MxSd": "85 kN"}, "not a unit of moment"),
        ("NBR8800_Forces", {"MxSd": "a definir"}, "'a definir' is not a number"),
        ("NBR8800_Forces", {"MxSd": math.nan}, "not a number"),
        ("NBR8800_Forces", {"MxSd": True}, "not a number"),
        ("NBR8800_Forces", {"MxSd": 1e200}, "implausible"),
        ("NBR8800_Forces", {"MxSd": (1.0, 2.0)}, "one value"),
        ("NBR8800_Forces", {"NtSd": -5}, "negative tension"),
        ("NBR8800_Forces", {"NcSd": "1.234 kN"}, 'write 1234 or 1.2340, or set decimal = ","'),
        ("NBR8800_Forces", {"NcSd": 10, "Nc_Sd": 20}, "given twice"),
        ("NBR8800_Forces", {"NcSd": Property("", None, problem="it is torn")}, "it is torn"),
        ("NBR8800_Forces", {"MxSd": measure(85.0, "IfcForceMeasure", "force", 1e3)}, "moment"),
        ("NBR8800_Forces", {"NcSd": measure(85.0, "IfcMassMeasure", None, None)}, "IfcMass"),
        ("NBR8800_Force_1", {"NcSd": 85}, "no such set; the nearest is NBR8800_Forces_1"),
        ("", {"NcSd": 85}, "A set with no name holds inputs"),
        ("NBR8800_Design", {"Lb": 3000}, "3000 m is implausible"),
        ("NBR8800_Design", {"Lb": measure(3.0, "IfcLengthMeasure", "length", 1.0)}, "0.003 m"),
        ("NBR8800_Design", {"Lb": -1}, "below the least"),
        ("NBR8800_Design", {"Cb": "1,1 m"}, "not a plain number"),
        ("NBR8800_Design", {"SagRods": 1.5}, "not a whole number"),
        ("NBR8800_Design", {"Support": "cantilver"}, "the nearest is cantilever"),
        ("NBR8800_Design", {"TensionOnly": "maybe"}, "neither true nor false"),
        ("NBR8800_Load_G", {"Line": 5}, "Action is missing"),
        ("NBR8800_Load_G", {"Action": "deed", "Line": 5}, "the nearest is dead"),
        ("NBR8800_Load_live", {"PointAt": 2}, "without Point"),
        ("NBR8800_Load_live", {"Point": "5; 6", "PointAt": 2}, "Point has 2 values"),
    ],
)
def test_what_cannot_be_trusted_gives_a_reason(name, properties, said):
    assert said in only_reason(inputs_of({name: properties}))


def test_the_config_settles_an_ambiguous_number():
    inputs = inputs_of({"NBR8800_Forces": {"NcSd": "1.234 kN"}}, '[units]\ndecimal = ","')
    assert forces(inputs) == [("", {"NcSd": 1234})]


@pytest.mark.parametrize("text", ["1.136", "1,136"])
def test_a_factor_is_never_in_thousands(text):
    assert inputs_of({"NBR8800_Design": {"Cb": text}}).design == {"Cb": 1.136}


def test_other_sets_and_our_own_results_are_left_alone():
    sets = {"NBR8800_Check": {"Profile": "W"}, "NBR8800_Notes": {"Author": "x"}, "F": {"Lb": 1}}
    inputs = inputs_of(sets)
    assert (inputs.reasons, inputs.design, inputs.demands) == ((), {}, ())


def test_loads_take_portuguese_actions_and_lists():
    area = measure(2.5, "IfcPressureMeasure", "stress", 1e-3)
    inputs = inputs_of(
        {
            "NBR8800_Load_G": {"Action": "Permanente", "Line": 4, "Area": area, "Axial": 7},
            "NBR8800_Load_Q": {"Action": "live", "Point": "10; 20,5 N", "PointAt": (1.0, 2.0)},
            "NBR8800_Load_vento": {"Point": 3, "PointAt": "100, 200 cm"},
            "NBR8800_Load": {"Action": "storage", "Point": 5},
        }
    )
    assert inputs.loads == (
        Load("G", "dead", 4, 0.0025, (), 7000, "NBR8800_Load_G"),
        Load("Q", "live", points=((10, 1000), (20.5, 2000)), source="NBR8800_Load_Q"),
        Load("vento", "wind", points=((3000, 1000), (3000, 2000)), source="NBR8800_Load_vento"),
        Load("storage", "storage", points=((5000, None),), source="NBR8800_Load"),
    )


def test_a_gravity_load_that_lifts_draws_a_warning():
    inputs = inputs_of({"NBR8800_Load_dead": {"Line": -4}, "NBR8800_Load_wind": {"Line": -4}})
    assert inputs.warnings == ("NBR8800_Load_dead: a negative load acts upwards",)


def test_design_values_are_canonical_and_say_where_they_came_from():
    lb = Property("", 0.0, inherited=True)
    given = {"lb": lb, "Support": "Em balanço", "Use": "terça", "An": 12, "Grade": 350}
    inputs = inputs_of({"NBR8800_Design": given | {"TensionOnly": "sim"}})
    assert inputs.design == {
        "Lb": 0,
        "Support": "cantilever",
        "Use": "purlin",
        "An": 1200,
        "Grade": "350",
        "TensionOnly": True,
    }
    assert inputs.sources["Lb"] == "NBR8800_Design.lb, from the type"
    assert inputs.sources["Use"] == "NBR8800_Design.Use"


@pytest.mark.parametrize("value", [False, "não", "No", 0, "", "-"])
def test_a_skip_that_says_no_does_not_skip(value):
    assert "Skip" not in inputs_of({"NBR8800_Design": {"Skip": value}}).design


def test_a_slab_gives_its_loads_and_their_faults():
    sets = {"NBR8800_Load_live": {"Area": 2}, "NBR8800_Loads_G": {"Area": 3}}
    inputs = read_load_sets(property_sets(sets), Config())
    assert [(load.action, load.area) for load in inputs.loads] == [("live", 0.002)]
    assert "NBR8800_Load_G" in only_reason(inputs)


def model_of(name, *values):
    return [member({name: properties}) for properties in values]


@pytest.mark.parametrize(
    ("subject", "members"),
    [
        (
            "design forces",
            model_of("NBR8800_Forces", {"NcSd": 2.75}, {"MxSd": 0.08}, {"NtSd": 0.1}),
        ),
        ("moments", model_of("NBR8800_Forces", *[{"MxSd": "85 N.m", "VySd": 60}] * 3)),
        ("line loads", model_of("NBR8800_Load_dead", *[{"Line": "12 N/m"}] * 3)),
        ("area loads", model_of("NBR8800_Load_dead", *[{"Area": "3 Pa", "Line": 5}] * 3)),
        ("point and axial loads", model_of("NBR8800_Load_dead", *[{"Point": "50 N"}] * 3)),
    ],
)
def test_values_a_thousand_times_too_small_hold_every_member_back(subject, members):
    inputs, warnings = gather(members)
    assert all(f"the {subject} look a thousand times" in only_reason(each) for each in inputs)
    assert len(warnings) == 1
    allowed, warnings = gather(members, "[units]\nallow_small = true")
    assert not warnings and not any(each.reasons for each in allowed)


def test_light_members_among_ordinary_ones_are_not_suspected():
    inputs, warnings = gather(model_of("NBR8800_Forces", *[{"MxSd": 0.2}] * 5, {"NcSd": 40}))
    assert not warnings and not any(each.reasons or each.warnings for each in inputs)


def test_one_small_force_or_none_at_all_draws_a_warning():
    small = inputs_of({"NBR8800_Forces": {"NcSd": "275 N"}})
    assert not small.reasons and "too small" in small.warnings[0]
    assert inputs_of({"NBR8800_Load_dead": {"Line": 0}}).warnings == ("every load given is zero",)
