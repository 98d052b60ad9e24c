"""The course examples that start from loads, from an IFC file to their printed results."""

import pytest
from pytest import approx

from samples import profiles
from tests.support.loaded import check_of, solved, solved_as_given

FLOOR = """
edition = 2008

[[loads.combination]]
name = "Course"
self_weight = 1.2
factors = { dead = 1.2, live = 1.3 }
"""


def test_w360x79_floor_beam_from_its_area_loads(tmp_path):
    """Course example, with its own factors of 1.2 and 1.3."""
    areas = {"masonry": 143, "finishes": 50, "ceiling": 18}
    loads = {case: {"Action": "dead", "Area": f"{area} kgf/m²"} for case, area in areas.items()}
    loads["use"] = {"Action": "live", "Area": "150 kgf/m²"}
    design = {"TributaryWidth": "2088.5 mm", "Use": "floor"}
    result, _ = solved(
        tmp_path, loads, design, config=FLOOR, profile=profiles.W360X79, end=(6450, 0, 0)
    )
    shear, bending, deflection = (
        check_of(result, name) for name in ("shear_y", "bending_x", "deflection")
    )
    assert result.status == "pass"
    assert (shear.demand, shear.resistance) == approx((32.60, 626.19), rel=0.005)
    assert (bending.demand, bending.resistance) == approx((52.57, 335.34), rel=0.005)
    assert (deflection.demand, deflection.resistance) == approx((4.05, 18.43), rel=0.005)


def test_w410x53_under_its_point_load(tmp_path):
    """Course example (R. Bordignon). The load's place follows from the printed reactions."""
    load = {"Point": 275, "PointAt": 4.53 * 86.28 / 275}
    result, workings = solved_as_given(
        tmp_path, load, {"Lb": 0, "Use": "none"}, profile=profiles.W410X53, end=(4530, 0, 0)
    )
    shear, diagram = check_of(result, "shear_y"), workings.loading.diagrams[0]
    assert (diagram.Vy[0], -diagram.Vy[-1]) == approx((188.72e3, 86.28e3), rel=1e-4)
    assert (shear.demand, shear.resistance) == approx((188.72, 568.78), rel=0.005)
    assert (round(100 * shear.utilization), result.status) == (33, "pass")


@pytest.mark.parametrize(
    ("stiffeners", "resistance", "percent", "status"),
    [({}, 458.73, 122, "fail"), ({"StiffenerSpacing": "476 mm"}, 666.75, 84, "pass")],
)
def test_550_girder(tmp_path, stiffeners, resistance, percent, status):
    """Course example (R. Bordignon), whose web is 6.35 mm thick."""
    result, _ = solved_as_given(
        tmp_path,
        {"Line": 212},
        {"Lb": 0, "Use": "none", **stiffeners},
        profile=profiles.i_shape("PS 550x250x16x6.35", 550, 250, 6.35, 16),
        material="USI CIVIL 350",
        end=(5280, 0, 0),
    )
    shear = check_of(result, "shear_y")
    assert (shear.demand, shear.resistance) == approx((559.68, resistance), rel=0.005)
    assert (round(100 * shear.utilization), result.status) == (percent, status)
