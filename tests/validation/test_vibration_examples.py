"""Published checks of floor vibration. Each case of the file names its source."""

import pytest

import nbr8800 as n
from nbr8800.vibration import ACTIVITIES, Joist, walking_check
from tests.support.formulas import assert_traced, step
from tests.support.reference import needs_reference
from tests.validation.test_composite_examples import CASES, INPUTS, section_of

pytestmark = needs_reference
STEPS = {
    "vibration Ib": ("Ib", 1e-4),
    "vibration delta": ("δ", 1),
    "f0": ("f0", 1),
    "Bb": ("Bb", 1e-3),
    "modal mass": ("M", 1),
    "ap": ("ap", 1),
    "R": ("R", 1),
}
WALKING = [
    pytest.param(case["id"], check, id=f"{case['id']} {check['quantity']}")
    for case in CASES
    for check in case["checks"]
    if check["quantity"].split(" (")[0] in STEPS
]


@pytest.mark.parametrize(("case", "published"), WALKING)
def test_walking_in_2024(case, published):
    given = INPUTS[INPUTS[case].get("same_as", case)] | published.get("with", {})
    slab, loads, own = given["slab"], given["line_loads_N_per_mm"], given["vibration"]
    activity = ACTIVITIES["walking" if own["live_share"] else "garage"]
    permanent = sum(load for name, load in loads.items() if "live" not in name)
    joist = Joist(
        section=section_of(given["section"]),
        slab=n.Slab(
            thickness=slab["tc"] + slab["hF"],
            rib_height=slab["hF"],
            width=min(given["span"] / 4, given["beam_spacing"]),
            fck=slab["fck"],
        ),
        span=given["span"],
        spacing=given["beam_spacing"],
        load=permanent + activity.live * loads["live"],
        floor_width=given.get("floor_width"),
        Is=own.get("Is_mm4_per_mm"),
    )
    check = walking_check(joist, activity, own["beta"])
    assert_traced(check)
    symbol, factor = STEPS[published["quantity"].split(" (")[0]]
    tolerance = published["tolerance_percent"] / 100
    assert step(check, symbol) * factor == pytest.approx(published["published"], rel=tolerance)
    if "limit" in published["quantity"]:
        limit = step(check, {"ap": "ap,lim", "R": "Rmax"}[symbol])
        assert published["quantity"].endswith(f"(limit {limit:g})")
