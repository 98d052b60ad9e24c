"""Composite beams under design forces. Published values are those of `office_floor`."""

import pytest
from pytest import approx

from samples.profiles import i_shape
from tests.checking.composite.office_floor import SLAB, V1, checks, given, joist
from tests.support.loaded import says


def test_the_published_joist(tmp_path):
    result = given(tmp_path, V1 | {"TributaryWidth": 2.8, "Camber": 15}, MxSd=311.91, VySd=138.63)
    found = checks(result)
    assert found["composite_bending"].resistance == approx(607.73, rel=0.003)
    assert found["construction"].demand == approx(136.6, rel=0.005)
    assert result.status == "pass" and "deflection" not in found
    assert says(result.assumptions, "Deflection is not checked")
    assert [
        text for text in result.warnings if "was not used" in text and "Camber" not in text
    ] == []
    assert says(result.warnings, "Camber")


@pytest.mark.parametrize(("design", "MxSd", "status"), [
    ({}, 340, "pass"),  # the bare steel resists 343.7 kN·m, whatever came first
    ({}, 500, "unchecked"),
    ({}, 620, "fail"),
    ({"Shored": True}, 500, "pass"),
    ({"TributaryWidth": 2.8}, 500, "pass"),
    ({"ConstructionMoment": 150}, 500, "pass"),
    ({"ConstructionMoment": 350}, 500, "fail"),
    ({"TributaryWidth": 2.8, "Ribs": "along"}, 300, "fail"),
])  # fmt: skip
def test_the_stage_before_curing_is_never_passed_over(tmp_path, design, MxSd, status):
    result = given(tmp_path, V1 | design, MxSd=MxSd)
    assert result.status == status
    assert status != "unchecked" or "ConstructionMoment" in result.reasons[0].message


@pytest.mark.parametrize(("design", "MxSd", "hogging"), [
    ({}, 400, None),
    ({}, -400, 400),
    ({"Support": "simple"}, -400, None),
    ({"Support": "fixed"}, 400, 400),
    ({"Support": "cantilever"}, 400, 400),
    ({"Joints": "rigid"}, 400, 400),
    ({"Support": "fixed", "HoggingMoment": 120}, 400, 120),
])  # fmt: skip
def test_a_given_moment_that_may_hog_is_on_the_bare_steel(tmp_path, design, MxSd, hogging):
    check = checks(given(tmp_path, V1 | {"Shored": True} | design, MxSd=MxSd)).get("bending_x")
    assert (check and check.demand) == hogging


def test_the_slab_does_not_brace_the_bottom_flange(tmp_path):
    design = V1 | {"Shored": True, "HoggingMoment": 200, "Lb": 0}
    assert given(tmp_path, design, MxSd=200).status == "fail"
    assert given(tmp_path, design | {"LbBottom": 1.5}, MxSd=200).status == "pass"


@pytest.mark.parametrize(("rows", "status"), [
    (["V1,A,400,10"], "pass"),
    (["V1,A,400,10", "V1,B,-300,10"], "fail"),
    (["V1,A,0,180", "V1,A,400,0", "V1,A,0,180"], "pass"),
    (["V1,A,300,180", "V1,A,150,0", "V1,A,300,180"], "fail"),
])  # fmt: skip
def test_hogging_in_a_table(tmp_path, rows, status):
    (tmp_path / "f.csv").write_text("\n".join(["Name,Combination,MxSd,VySd", *rows]))
    result = joist(tmp_path, V1 | {"Shored": True}, {}, config='[forces]\nfile = "f.csv"')
    assert result.status == status


def test_the_studs_needed_are_the_fewest_that_pass(tmp_path):
    design = SLAB | {"Shored": True}
    needed = given(tmp_path, design, MxSd=590).composite.studs_needed
    statuses = [
        given(tmp_path, design | {"StudCount": n}, MxSd=590).status for n in (needed, needed - 2)
    ]
    assert statuses == ["pass", "fail"]


def test_a_semi_compact_beam_takes_the_given_moment_through_its_stages(tmp_path):
    """Its loads are light, but what they leave in the bare steel adds to the moment given."""
    design = {"Composite": True, "SlabThickness": 120, "fck": 25, "EffectiveWidth": 2, "Lb": 0}
    plates = i_shape("PS 800x250x12.5x6.3", 800, 250, 6.3, 12.5, 0)
    sets = {"NBR8800_Forces": {"MxSd": 1250}}
    result = joist(tmp_path, design | {"StudCount": 120}, profile=plates, sets=sets)
    assert not checks(result)["composite_bending"].fails
    assert (result.status, result.governing) == ("fail", "flange_stress")
