"""Composite beams under their own loads. Published values are those of `office_floor`;
the others are statics."""

import pytest
from pytest import approx

from samples.profiles import W250X17, i_shape
from tests.checking.composite.office_floor import LOADS, SLAB, V1, W460X52, Floor, checks, joist
from tests.support.formulas import assert_traced
from tests.support.loaded import says, solved

WIDE = {"TributaryWidth": 2.8}
WET = 1.25 * 7.175 + 1.15 * 0.767  # kN/m, by the factors of a construction combination


def without(values, *names):
    return {name: value for name, value in values.items() if name not in names}


def test_the_published_joist(tmp_path):
    design = V1 | {"TributaryWidth": 2.8, "Camber": 15, "Shrinkage": True}
    config = '[loads]\nservice = "quasi_permanent"'
    result, workings = solved(
        tmp_path, LOADS, design, end=(9000, 0, 0), profile=W460X52, config=config
    )
    published = {
        "composite_bending": (311.91, 607.73),
        "shear_connection": (0.28, 0.5408),
        "construction": (136.6, 343.71),
        "shear_y": (138.63, 643.58),
        "flange_stress": (181.1, 345),
        "deflection": (12.55, 9000 / 350),
    }
    found = {key: (one.demand, one.resistance) for key, one in checks(result).items()}
    assert {key: found[key] for key in published} == {
        key: approx(pair, rel=0.005) for key, pair in published.items()
    }
    assert result.status == "pass" and "bending_x" not in found
    assert result.resistances["MRd"] == approx(607.73, rel=0.005)
    assert says(result.assumptions, "The slab is not checked")
    for check in workings.checks:
        assert check.id == "deflection" or assert_traced(check)


def test_composite_action_is_never_assumed(tmp_path):
    result = joist(tmp_path, without(V1, "Composite"))
    assert (result.status, result.governing, result.composite) == ("fail", "bending_x", None)
    assert says(result.warnings, "unless Composite is yes")


@pytest.mark.parametrize(("edition", "count", "status"), [
    (2024, 18, "pass"), (2024, 16, "fail"), (2008, 32, "pass"), (2008, 30, "fail"),
])  # fmt: skip
def test_the_least_degree_of_interaction(tmp_path, edition, count, status):
    """It is 0.28 in 2024 and 0.519 in 2008, and each stud of a half span gives 0.0338."""
    design, config = V1 | {"StudCount": count, "Camber": 15}, f"edition = {edition}"
    result = joist(tmp_path, design | {"Vibration": "none"}, config=config)
    assert (result.status, checks(result)["shear_connection"].fails) == (status, status == "fail")
    assert result.composite.studs_needed == (count + 2 if status == "fail" else None)


def test_with_no_studs_stated_it_says_how_many_its_verdict_rests_on(tmp_path):
    result = joist(tmp_path, SLAB | {"Camber": 15})
    assert (result.status, result.composite.studs_needed) == ("pass", 18)
    assert says(result.warnings, "It needs 18 studs of 19 mm, and its verdict holds only if")


def test_no_number_of_studs_saves_a_small_beam_and_a_larger_is_suggested(tmp_path, sized):
    result = joist(tmp_path, SLAB, profile=W250X17)
    assert (result.status, result.composite.studs_needed) == ("fail", None)
    assert says(result.warnings, "no number of them is enough")
    other = joist(tmp_path, SLAB | {"Profile": result.suggestion.name})
    assert other.status == "pass"
    assert other.utilization == approx(result.suggestion.utilization)


@pytest.mark.parametrize(("studs", "QRd", "count"), [
    ({"StudSpacing": 274}, 70.6, 16),
    ({"StudCount": 64}, 70.6 * 0.85, 32),
    ({"StudSpacing": 137}, 70.6 * 0.85, 32),
    ({"StudCount": 32, "StudEmh": 30}, 70.6 * 0.6 / 0.75, 16),
    ({"StudCount": 33}, 70.6, 16),
])  # fmt: skip
def test_studs_in_the_ribs(tmp_path, studs, QRd, count):
    degree = joist(tmp_path, SLAB | studs).composite.degree
    assert degree == approx(count * QRd / 2088.82, rel=0.003)


@pytest.mark.parametrize("change", [
    {"StudCount": 8, "Camber": 15},  # 1125 mm apart
    {"StudHeight": 100},  # 25 mm above the deck
    {"StudHeight": 135},  # 5 mm of cover
    {"StudCount": 96},  # three abreast on a flange of 152 mm
])  # fmt: skip
def test_studs_that_break_a_limit_of_detailing(tmp_path, change):
    assert checks(joist(tmp_path, V1 | change))["stud_layout"].fails


@pytest.mark.parametrize(("change", "lacking", "code", "words"), [
    ({"fck": 60}, (), "out_of_scope", "outside 20 to 50"),
    ({"SlabThickness": 110}, (), "out_of_scope", "less than 50 mm of concrete"),
    ({"SlabThickness": 70}, (), "bad_value", "must exceed the height of its ribs"),
    ({"StudDiameter": 22}, (), "out_of_scope", "over 19 mm"),
    ({"Afn": 10}, (), "out_of_scope", "holes in its tension flange"),
    ({"Profile": "U 254 x 22.8"}, (), "out_of_scope", "is not an I"),
    ({"RibHeight": 50}, (), "bad_value", "disagree"),
    ({"StudCount": 64, "StudsPerRow": 1}, (), "bad_value", "do not fit"),
    ({"BeforeCuring": "slab"}, (), "bad_value", "no permanent load case"),
    ({}, ("SlabThickness",), "bad_value", "Give SlabThickness"),
    ({}, ("EffectiveWidth",), "bad_value", "Give EffectiveWidth"),
])  # fmt: skip
def test_what_cannot_be_checked_says_why(tmp_path, change, lacking, code, words):
    result = joist(tmp_path, without(V1 | change, *lacking))
    assert result.status == "unchecked"
    assert any(one.code == code and words in one.message for one in result.reasons), result.reasons


def test_a_beam_on_its_side_is_not_composite(tmp_path):
    assert joist(tmp_path, V1, roll=90).status == "unchecked"


def test_a_width_over_a_quarter_of_the_span_is_cut_down(tmp_path):
    result = joist(tmp_path, V1 | {"EffectiveWidth": 2.8})
    assert result.composite.effective_width == 2250
    assert says(result.warnings, "2.25 m was taken")


def test_formwork_does_not_brace_and_shores_remove_the_stage(tmp_path):
    solid = V1 | {"Deck": "none", "SlabThickness": 100}
    assert joist(tmp_path, solid).governing == "construction"
    assert joist(tmp_path, solid).status == "fail"
    assert not checks(joist(tmp_path, solid | {"Lb": 3}))["construction"].fails
    shored = joist(tmp_path, solid | {"Shored": True})
    assert shored.status == "pass" and "construction" not in checks(shored)


@pytest.mark.parametrize(("loads", "design", "line"), [
    (LOADS | {"crew": {"Action": "construction", "Line": 5}}, {}, WET + 1.3 * 5),
    (LOADS, {}, WET + 1.3 * 2.8),
    (LOADS, WIDE | {"BeforeCuring": "concrete; finishes"}, WET + 1.4 * 4.34 + 1.3 * 2.8),
    # One dead load: its slab is 2.8 m of 2.66 kN/m², if that width is known; else all of it.
    ({"G": {"Action": "dead", "Line": 12}}, WIDE, 0.59 + 1.4 * 7.455 + 1.3 * 2.8),
    ({"G": {"Action": "dead", "Area": 4}}, WIDE, 0.59 + 1.4 * 7.455 + 1.3 * 2.8),
    ({"G": {"Action": "dead", "Line": 12}}, {}, 0.59 + 1.4 * 12 + 1.3 * 12 / 2.5625),
    # A screed that is cast in place is too light to be the slab.
    ({"G": {"Action": "dead", "Line": 8}, "S": {"Action": "cast_in_place", "Line": 1}}, {},
     0.59 + 1.4 * 8 + 1.25 + 1.3 * 9 / 2.5625),
])  # fmt: skip
def test_what_the_bare_steel_carries(tmp_path, loads, design, line):
    check = checks(joist(tmp_path, V1 | design, loads))["construction"]
    assert check.demand == approx(line * 9**2 / 8, rel=0.003)


def test_camber_counts_only_up_to_the_immediate_permanent_deflection(tmp_path):
    plain, cambered = (
        checks(joist(tmp_path, V1 | {"Camber": camber}))["deflection"].demand for camber in (0, 60)
    )
    assert plain - cambered == approx(18.87, rel=0.005)


def test_a_beam_that_only_sags_too_far_is_told_its_camber(tmp_path):
    """Without shrinkage, the published parts add up to 26.7 mm, against 25.7."""
    assert says(joist(tmp_path, V1).warnings, "One of 2 mm would mend")
    assert joist(tmp_path, V1 | {"Camber": 2}).status == "pass"


def test_hogging_is_on_the_bare_steel_with_its_bottom_flange_free(tmp_path):
    design = V1 | {"Support": "fixed"}
    free, braced = (checks(joist(tmp_path, design | more)) for more in ({}, {"LbBottom": 0}))
    assert free["bending_x"].demand == approx(311.91 * 8 / 12, rel=0.003)
    assert free["composite_bending"].demand == approx(311.91 / 3, rel=0.003)
    assert free["bending_x"].resistance < braced["bending_x"].resistance == approx(343.7, rel=0.003)
    # Only the studs between the points of no moment count: 32/(2·√3) of them on each side.
    assert joist(tmp_path, design).composite.degree == approx(
        9 * 70.6 / (18.21 * 1.575 * 65), 0.003
    )


def test_a_cantilever_gains_nothing(tmp_path):
    design = {"Support": "cantilever"}
    bare, result = (
        joist(tmp_path, design | more, span=3000) for more in ({}, V1 | {"StudCount": 10})
    )
    for key in ("bending_x", "deflection"):
        assert checks(result)[key].utilization == approx(checks(bare)[key].utilization)
    assert says(result.warnings, "no sagging moment")


def test_uplift_compresses_the_bottom_flange(tmp_path):
    result = joist(tmp_path, V1, LOADS | {"W": {"Action": "wind", "Line": -20}})
    assert (result.status, result.governing) == ("fail", "bending_x")


def test_an_axial_force_is_on_the_bare_steel_and_adds_to_the_bending(tmp_path):
    pulled = checks(joist(tmp_path, V1, LOADS | {"T": {"Action": "dead", "Axial": -500}}))
    assert pulled["interaction"].provisional
    assert pulled["interaction"].utilization == approx(
        750 / 2088.8 + 8 / 9 * 311.91 / 607.73, 0.005
    )


def test_a_load_near_one_end_has_only_the_studs_up_to_it(tmp_path):
    result = joist(tmp_path, V1, LOADS | {"P": {"Action": "live", "Point": 400, "PointAt": 1.5}})
    assert result.composite.degree == approx(5 * 70.6 / 2088.82, rel=0.003)


def test_two_heavy_loads_need_their_studs_outside_them(tmp_path):
    loads = LOADS | {"P": {"Action": "live", "Point": [215, 215], "PointAt": [1, 8]}}
    found = checks(joist(tmp_path, V1 | {"Shored": True}, loads))
    assert not found["composite_bending"].fails and found["studs_at_load"].fails


def test_a_semi_compact_web_is_elastic(tmp_path):
    """COMBEAMS (github.com/Lucassaaguiar/COMBEAMS) gives 1262.59 kN·m."""
    design = {"Composite": True, "SlabThickness": 120, "fck": 25, "EffectiveWidth": 2}
    plates = i_shape("PS 800x250x12.5x6.3", 800, 250, 6.3, 12.5, 0)
    design |= {"StudCount": 100, "Shored": True}
    result = joist(tmp_path, design, profile=plates, config="edition = 2008")
    assert checks(result)["composite_bending"].resistance == approx(1262.59, rel=0.002)


def test_a_beam_over_three_spans(tmp_path):
    model = Floor()
    sets = {f"NBR8800_Load_{case}": values for case, values in LOADS.items()}
    design = V1 | {"StudCount": 64, "LbBottom": 0}
    model.member(
        "V", W460X52, (0, 0, 2775), (18000, 0, 2775), sets=sets | {"NBR8800_Design": design}
    )
    for at in range(4):
        model.column(f"C{at}", 6000 * at, 0, 2550)
    run = model.checked(tmp_path)
    G, Q = 1.35 * 7.175 + 1.25 * 0.767 + 1.5 * 4.34, 1.5 * 9.1
    assert run.check("V", "bending_x").demand == approx((0.1 * G + 0.1167 * Q) * 36, rel=0.005)
    assert run.check("V", "composite_bending").demand == approx((0.08 * G + 0.101 * Q) * 36, 0.01)
    assert run["V"].composite.effective_width == approx(0.7 * 6000 / 4)
    assert run["V"].status == "pass"


@pytest.mark.parametrize("config", ["", 'analyse = true\n[analysis]\nsway = "held"'])
@pytest.mark.parametrize("mirrored", [False, True])
def test_an_overhang_loses_the_lift_that_the_slab_takes_from_its_span(tmp_path, config, mirrored):
    """On bare steel, the span's load would hold the tip up; the formulas are a beam table's."""
    L, a, q, P, EI = 9000, 3000, 20, 30e3, 200e3 * 21370e4
    model, places = Floor(), (a, L + a) if mirrored else (0, L)
    load = {"Action": "dead", "Line": q, "Point": P / 1e3, "PointAt": 0 if mirrored else 12}
    sets = {
        "NBR8800_Load_G": load,
        "NBR8800_Design": V1 | {"Shored": True, "StudCount": 43, "Camber": 15},
    }
    model.member("V", W460X52, (0, 0, 2775), (L + a, 0, 2775), sets=sets)
    for at in places:
        model.column(f"C{at}", at, 0, 2550)
    run = model.checked(tmp_path, config + "\n[loads]\nself_weight = false")
    own = (q * a**4 / 8 + P * a**3 / 3) / EI
    turn = (q * L**3 / 24 - (q * a**2 / 2 + P * a) * L / 3) / EI
    check = run.check("V", "deflection")
    assert check.resistance == approx(2 * a / 350)
    # The composite section is between two and three times as stiff.
    assert own - a * turn / 2 < check.demand < own - a * turn / 3


def test_the_studs_needed_allow_for_vibration(tmp_path):
    """With 32 studs the source finds 22.63 mm, against 20; so a little less load needs more."""
    loads = LOADS | {"concrete": {"Action": "cast_in_place", "Line": 6.1}}
    design, config = SLAB | {"Camber": 15}, "edition = 2008"
    result = joist(tmp_path, design, loads, config=config)
    assert result.status == "pass" and result.composite.studs_needed > 32
    fewer = joist(tmp_path, design | {"StudCount": 32}, loads, config=config)
    assert (fewer.status, fewer.governing) == ("fail", "vibration")
