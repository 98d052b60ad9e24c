"""One member under its loads. Expected values are statics, and the standard's factors."""

import math

import pytest
from pytest import approx

from samples import profiles
from tests.support.loaded import check_of, greatest, run_loaded, says, solved, solved_as_given

E, L = 200e3, 6000.0
UP = {"end": (0, 0, 6000), "ifc_class": "IfcColumn"}


def dead(**values):
    return {"Action": "dead", **values}


def wind(**values):
    return {"Action": "wind", **values}


def weight(workings):
    return workings.design.section.A * 77e-6


def test_standard_factors_with_self_weight(tmp_path):
    loads = {"G": dead(Area=2), "Q": {"Action": "sobrecarga", "Line": 3}}
    result, workings = solved(tmp_path, loads, {"TributaryWidth": 2.5})
    (demand,) = workings.loading.demands
    assert demand.MxSd == approx((1.25 * weight(workings) + 1.5 * 5 + 1.5 * 3) * L**2 / 8)
    assert result.combinations[demand.combination] == "1.25·self-weight + 1.5·G + 1.5·Q"
    service = weight(workings) + 5 + 3
    expected = 5 * service * L**4 / (384 * E * workings.design.section.Ix)
    assert check_of(result, "deflection").demand == approx(expected)
    for default in ("simply supported", "self-weight", '"floor"', "rare", "Local forces"):
        assert says(result.assumptions, default)


def test_uplift_finds_the_bottom_flange_unbraced(tmp_path):
    loads = {"G": dead(Line=1), "Q": {"Action": "live", "Line": 2}, "W": wind(Line=-25)}
    result, workings = solved(tmp_path, loads, {"Lb": 0, "Use": "none"})
    lifted = min(workings.loading.demands, key=lambda demand: demand.MxSd)
    assert lifted.MxSd == approx((weight(workings) + 1 - 1.4 * 25) * L**2 / 8)
    assert (lifted.Lb, lifted.Cb) == approx((L, 2))  # 5.4.2.4, under uniform uplift
    assert result.status == "fail"
    assert says(result.assumptions, "LbBottom")
    braced, _ = solved(tmp_path, loads, {"Lb": 0, "LbBottom": 1.5, "Use": "none"})
    assert braced.status == "pass"


def test_a_member_drawn_upside_down_keeps_its_top_flange_braced(tmp_path):
    _, workings = solved(tmp_path, {"G": dead(Line=9), "W": wind(Line=1)}, {"Lb": 0}, roll=180)
    (demand,) = workings.loading.demands
    assert demand.Lb == 0
    assert abs(demand.MxSd) == approx((1.25 * weight(workings) + 1.5 * 9 + 1.4) * L**2 / 8)


def test_a_cantilever_is_not_braced_by_its_top_flange(tmp_path):
    _, workings = solved_as_given(tmp_path, {"Line": 1}, {"Support": "cantilever", "Lb": 0})
    (demand,) = workings.loading.demands
    assert (demand.MxSd, demand.Lb, demand.Cb) == approx((-(L**2) / 2, L, 1))


@pytest.mark.parametrize(("fixed_end", "arm"), [("start", 1500), ("end", 4500), (None, 4500)])
def test_the_fixed_end_is_the_stated_one_or_the_worse(tmp_path, fixed_end, arm):
    design = {"Support": "cantilever"} | ({"FixedEnd": fixed_end} if fixed_end else {})
    result, workings = solved_as_given(tmp_path, {"Point": 2, "PointAt": 1.5}, design)
    assert greatest(workings, "MxSd") == approx(2000 * arm)
    assert says(result.assumptions, "FixedEnd") == (fixed_end is None)


def test_a_purlin_takes_gravity_about_both_axes_and_wind_along_its_web(tmp_path):
    config = '[[loads.combination]]\nname = "U"\nself_weight = 0\nfactors = { G = 1, W = 1 }'
    loads = {"G": dead(Line=2), "W": wind(Line=1)}
    _, workings = solved(tmp_path, loads, config=config, roll=30)
    assert greatest(workings, "MxSd") == approx((2 * math.cos(math.pi / 6) + 1) * L**2 / 8)
    assert greatest(workings, "MySd") == approx(2 * 0.5 * L**2 / 8)


@pytest.mark.parametrize(("rods", "My"), [(1, (L / 2) ** 2 / 8), (2, (L / 3) ** 2 / 10)])
def test_sag_rods_make_a_continuous_beam_about_the_minor_axis(tmp_path, rods, My):
    _, workings = solved_as_given(tmp_path, {"Line": 2}, {"SagRods": rods}, roll=30)
    assert greatest(workings, "MySd") == approx(My)
    assert greatest(workings, "MxSd") == approx(3**0.5 * L**2 / 8)


def test_a_beam_laid_flat_bends_about_its_minor_axis(tmp_path):
    result, workings = solved_as_given(tmp_path, {"Line": 1}, roll=90)
    assert (greatest(workings, "MxSd"), greatest(workings, "MySd")) == approx((0, L**2 / 8))
    expected = 5 * L**4 / (384 * E * workings.design.section.Iy)
    assert check_of(result, "deflection").demand == approx(expected)


@pytest.mark.parametrize("rise", [3600, -3600])
def test_a_rafter_is_compressed_by_the_load_along_it(tmp_path, rise):
    _, workings = solved_as_given(tmp_path, {"Line": 2}, end=(4800, 0, rise))
    (diagram,) = workings.loading.diagrams
    assert diagram.Mx.max() == approx(2 * 0.8 * L**2 / 8)
    assert diagram.N[0 if rise > 0 else -1] == approx(-2 * 0.6 * L)
    assert (greatest(workings, "NcSd"), greatest(workings, "NtSd")) == approx((2 * 0.6 * L, 0))


def test_a_gravity_line_load_on_a_column_compresses_it_with_a_warning(tmp_path):
    result, workings = solved_as_given(tmp_path, {"Line": 5, "Point": 7, "Axial": 100}, **UP)
    assert greatest(workings, "NcSd") == approx(5 * L + 107e3)
    assert says(result.warnings, "runs down")


def test_a_hanger_carries_its_own_weight_in_tension(tmp_path):
    _, workings = solved(tmp_path, {"W": wind(Axial=-10)}, **UP)
    assert greatest(workings, "NtSd") == approx(14e3 + 1.25 * weight(workings) * L)
    assert greatest(workings, "NcSd") == 0


@pytest.mark.parametrize("profile", [profiles.rod(None, 16), profiles.rectangle("FB50x6", 50, 6)])
def test_a_slender_tie_is_not_bent_by_its_weight(tmp_path, profile):
    options = {"profile": profile, "ifc_class": "IfcMember"}
    result, workings = solved(tmp_path, {"W": wind(Axial=-10)}, {"Pretensioned": True}, **options)
    assert (result.status, result.governing, greatest(workings, "MxSd")) == ("pass", "tension", 0)


@pytest.mark.parametrize(
    ("design", "K", "M"),
    [({}, 1, L**2 / 8), ({"Kx": 0.7}, 1, L**2 / 8), ({"Support": "cantilever"}, 2.1, L**2 / 2)],
)
def test_b1_amplifies_the_moment(tmp_path, design, K, M):
    config = '[[loads.combination]]\nname = "U"\nself_weight = 0\nfactors = { G = 1, W = 1 }'
    loads = {"G": dead(Axial=300), "W": wind(Line=1)}
    result, workings = solved(tmp_path, loads, design, config=config, **UP)
    Ne = math.pi**2 * E * workings.design.section.Ix / (K * L) ** 2
    assert greatest(workings, "MxSd") == approx(M / (1 - 300e3 / Ne))
    assert says(result.assumptions, "B1")


def test_compression_past_ne_fails_even_where_a_small_k_would_pass(tmp_path):
    tube = profiles.circular_tube(None, 60.3, 3.6)
    Ne = math.pi**2 * E * math.pi * (60.3**4 - 53.1**4) / 64 / L**2
    load, design = {"Axial": 1.02 * Ne / 1000, "Line": 0.01}, {"Kx": 0.5, "Ky": 0.5, "Use": "none"}
    result, _ = solved_as_given(tmp_path, load, design, profile=tube)
    assert check_of(result, "compression").utilization < 1
    assert (result.status, result.governing) == ("fail", "second_order")
    assert result.utilization == approx(1.02, rel=0.005)


def test_an_angle_deflects_sideways_too(tmp_path):
    """Its principal axes are at 45°, and each takes the load's part along it."""
    angle = profiles.angle(None, 100, 100, 10)
    _, workings = solved_as_given(tmp_path, {"Line": 1}, profile=angle)
    section, (found,) = workings.design.section, workings.loading.deflections
    inertias = (section.Imin, section.Ix + section.Iy - section.Imin)
    parts = [5 * 0.5**0.5 * L**4 / (384 * E * inertia) for inertia in inertias]
    assert math.hypot(found.along_x, found.along_y) == approx(math.hypot(*parts))


@pytest.mark.parametrize(
    ("load", "words"),
    [({"Area": 2}, "TributaryWidth"), ({"Point": [5, 5], "PointAt": [2, 6.5]}, "outside")],
)
def test_a_load_that_cannot_be_applied_leaves_the_member_unchecked(tmp_path, load, words):
    result, _ = solved(tmp_path, {"G": dead(Line=1), "Q": dead(**load)})
    assert result.status == "unchecked"
    assert [(reason.code, words in reason.message) for reason in result.reasons] == [
        ("bad_value", True)
    ]


def test_local_forces_are_given_only_where_a_bearing_is_described(tmp_path):
    load = {"Point": 30, "PointAt": 2}
    result, workings = solved_as_given(tmp_path, load, {"BearingLength": 100})
    assert (greatest(workings, "FSd"), greatest(workings, "RSd")) == approx((30e3, 20e3))
    assert not says(result.assumptions, "Local forces")
    _, workings = solved_as_given(tmp_path, load)
    assert greatest(workings, "FSd") == greatest(workings, "RSd") == 0


def test_the_cb_of_the_loads_does_not_serve_forces_given_besides(tmp_path):
    forces = {"NBR8800_Forces": {"MxSd": 60}}
    both, _ = solved(tmp_path, {"G": dead(Point=1)}, sets=forces)
    alone, _ = solved(tmp_path, {}, sets=forces)
    assert check_of(both, "bending_x").resistance == check_of(alone, "bending_x").resistance


@pytest.mark.parametrize(
    ("use", "config", "limit"),
    [
        ("cobertura", "", L / 250),
        ("masonry", "", 15),
        ("purlin", "edition = 2008\n", L / 180),
        ("floor", "[loads.deflection]\nfloor = 500\n", L / 500),
        ("crane", "[loads.deflection]\ncrane = 800\n", L / 800),
    ],
)
def test_the_limit_follows_the_use(tmp_path, use, config, limit):
    result, _ = solved_as_given(tmp_path, {"Line": 1}, {"Use": use}, config=config)
    assert check_of(result, "deflection").resistance == approx(limit)


def test_an_unknown_limit_leaves_the_member_unchecked(tmp_path):
    result, _ = solved_as_given(tmp_path, {"Line": 1}, {"Use": "crane"})
    assert (result.status, result.reasons[0].code) == ("unchecked", "out_of_scope")


def test_a_purlin_is_lifted_by_the_wind_alone_in_2008(tmp_path):
    loads = {"G": dead(Line=0.5), "W": wind(Line=-4)}
    result, workings = solved(tmp_path, loads, {"Use": "purlin"}, config="edition = 2008")
    deflection, Ix = check_of(result, "deflection"), workings.design.section.Ix
    expected = 5 * 4 * L**4 / (384 * E * Ix), L / 120
    assert (deflection.demand, deflection.resistance) == approx(expected)


def test_a_free_standing_post_is_held_to_a_three_hundredth_of_its_height(tmp_path):
    result, _ = solved(tmp_path, {"W": wind(Line=1)}, {"Support": "cantilever"}, **UP)
    assert check_of(result, "deflection").resistance == approx(L / 300)


def test_a_factor_that_names_nothing_is_reported(tmp_path):
    config = '[[loads.combination]]\nname = "U"\nself_weight = 1\nfactors = { G = 1, Qq = 1 }'
    run = run_loaded(tmp_path, {"G": dead(Line=1)}, config=config)
    assert says(run.results.warnings, "Qq")


@pytest.mark.parametrize(
    ("load", "status"),
    [
        # A·fy/γa1 is 291 kN, and the weight's 0.1 kN·m about 5 % of the elastic strength.
        ({"Axial": -150}, "pass"),
        ({"Axial": 20}, "pass"),
        ({"Axial": -204}, "unchecked"),
        ({"Axial": -215}, "fail"),
        ({"Axial": -10, "Line": 0.01}, "unchecked"),
    ],
)
def test_an_angle_brace_passes_if_it_can_spare_what_its_weight_takes(tmp_path, load, status):
    angle = profiles.angle("L76.2x6.35", 76.2, 76.2, 6.35)
    options = {"profile": angle, "ifc_class": "IfcMember", "end": (2800, 0, 1000)}
    result, _ = solved(tmp_path, {"W": wind(**load)}, **options)
    assert result.status == status
    assert status != "pass" or says(result.assumptions, "to spare")


def test_a_point_load_near_an_end_bears_on_less_web(tmp_path):
    design = {"BearingLength": 50, "BearingStiffenersAt": "supports"}
    design |= {"BearingStiffenerWidth": 70, "BearingStiffenerThickness": 8}
    result, _ = solved_as_given(tmp_path, {"Point": 100, "PointAt": 0.2}, design)
    expected = 1.1 * (2.5 * (9.7 + 10) + 50) * 345 * 5.8 / 1.1  # 5.7.3, within d of the end
    assert check_of(result, "web_yielding").resistance == approx(expected / 1e3, rel=0.005)


def test_a_girt_sags_between_its_rods_in_2008(tmp_path):
    """Table C.1, note b."""
    design, config = {"Use": "girt", "SagRods": 2}, "edition = 2008\n"
    result, _ = solved_as_given(tmp_path, {"Line": 1}, design, roll=90, config=config)
    assert check_of(result, "deflection").resistance == approx(L / 3 / 180, rel=1e-3)


def test_uplift_that_is_not_uniform_takes_no_cb_from_the_held_flange(tmp_path):
    _, workings = solved_as_given(tmp_path, {"Point": -10}, {"Lb": 0})
    assert [(demand.Lb, demand.Cb) for demand in workings.loading.demands] == [(L, 1)]
