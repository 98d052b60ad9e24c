"""Published composite beams; each case of the file names its source. Vibration is tested apart."""

import json
import math

import pytest

import nbr8800 as n
from nbr8800.composite.parts import sagging_length
from tests.support.formulas import assert_traced, step
from tests.support.reference import REFERENCE, needs_reference

FILE = REFERENCE / "nbr8800" / "composite-examples.json"
CASES = json.loads(FILE.read_text(encoding="utf-8"))["cases"] if FILE.exists() else []
INPUTS = {case["id"]: case["inputs"] for case in CASES}
UNITS = {"kN": 1e3, "kN.m": 1e6, "cm4": 1e4, "cm3": 1e3, "%": 0.01}
VIBRATION = ("vibration delta", "2008 vibration", "f0", "Bb", "modal mass", "ap", "R (")
# These are the product's work, and are in tests/checking/composite.
FROM_LOADS = ("MSd", "MSd, construction", "VSd", "VSd, construction")


def section_of(row):
    plates = n.i_section(d=row["d"], b=row["bf"], tw=row["tw"], tf=row["tf"], welded=True)
    return plates.with_properties(**{k: row[k] for k in ("h", "A", "Ix", "Wx", "Zx") if k in row})


def common(beam):
    """What any example may ask of a beam, by the words that its quantity starts with."""
    found = beam.resistances()
    assert_traced(found["MRd"])
    bare = n.Member(beam.section, beam.steel, beam.length, beam.edition, Lb=0).resistances()
    stress = beam.check_stress(1e6, 1e6, 1e6)
    assert_traced(stress)
    stiff = n.Slab(
        thickness=beam.slab.thickness,
        rib_height=beam.slab.rib_height,
        width=beam.slab.width,
        fck=30,
        Ec=38_000,
    )
    return {
        **{symbol: step(found["MRd"], symbol) for symbol in ("a", "Cad", "yp", "yt", "Fhd", "Ec")},
        "b": beam.slab.width,
        "eta": beam.degree,
        "MRd": found["MRd"].value,
        "QRd": found["QRd"].value,
        "QRd, concrete branch": step(found["QRd"], "QRd,c"),
        "Ma,Rd": bare["MxRd"].value,
        "VRd": bare["VyRd"].value,
        "Itr, short term": n.transformed_inertia(beam.section, beam.slab),
        "Itr, long term": n.transformed_inertia(beam.section, beam.slab, long_term=True),
        "Ief, short term": beam.inertia(),
        "Ief, long term": beam.inertia(long_term=True),
        "Wi": step(stress, "Wi"),
        "Wef, short term": step(stress, "Wef"),
        "Wef, long term": step(stress, "Wef,∞"),
        "vibration Ib": n.transformed_inertia(beam.section, stiff, cracked=False),
    }


def office_floor(_own, span=9000, studs_per_half_span=None):
    given = INPUTS["floor-01"]
    section, loads = section_of(given["section"]), given["line_loads_N_per_mm"]
    width = n.effective_width(span, 1400, 1400)
    slab = n.Slab(thickness=140, width=width, fck=30, rib_height=75, rib_width=137)
    studs = n.Studs(diameter=19, count=studs_per_half_span or span // 2 // 274)
    beam, older = (
        n.CompositeBeam(section, n.Steel(345, 450), span, slab, studs, year)
        for year in (2024, 2008)
    )
    MSd = sum(loads[name] * γ for name, γ in given["gamma_normal"].items()) * span**2 / 8
    verdict = beam.check(MSd)
    for check in (*verdict.checks, *older.check(MSd).checks):
        assert_traced(check)
    wet, later, Q = loads["concrete"] + loads["deck_and_beam"], loads["later_permanent"], 9.1
    unit = 5 * span**4 / (384 * 200_000 * section.Ix)

    def deflection(*lines, **more):
        steps = beam.deflection(n.Stages(*(unit * line for line in lines)), **more)
        return {one.symbol: one.value for one in steps}

    whole = deflection(wet, later, 0.4 * Q, camber=15, shrinkage=True)
    rare = deflection(wet, later, 0.4 * Q, 0.6 * Q, camber=100, shrinkage=True)
    return common(beam) | {
        "eta0": step(verdict["shear_connection"], "η0"),
        "eta_min": verdict["shear_connection"].demand,
        "eta_min by 2008": older.check(MSd)["shear_connection"].demand,
        "eta_min, 2008": older.check(MSd)["shear_connection"].demand,
        "MSd/MRd": verdict["composite_bending"].utilization,
        "deflection before curing": whole["δGa"],
        "delta1": whole["δ1"],
        "creep": deflection(0, later, camber=100)["δ"],
        "shrinkage": whole["δcs"],
        "delta3": deflection(0, 0, 0.4 * Q)["δ"],
        "total deflection": whole["δ"],
        "all that follows": rare["δ"],
        "bottom flange": beam.check_stress(*(q * span**2 / 8 for q in (wet, later, Q))).demand,
    }


def channel(given):
    slab = n.Slab(thickness=120, width=1000, fck=given["fck"])
    found = n.channel_connector(tf=given["tfcs"], tw=given["twcs"], length=given["Lcs"], slab=slab)
    assert_traced(found)
    return {"QRd": found.value}


def full(section, fy, length, slab, edition, **studs):
    studs = n.Studs(**{"diameter": 19, "count": 500} | studs)
    return n.CompositeBeam(section, n.Steel(fy, 1.3 * fy), length, slab, studs, edition, True)


def garage(given):
    slab = n.Slab(thickness=120, width=n.effective_width(7000, 875, 875), fck=30, Ec=26838)
    beam = full(section_of(given["section"]), 345, 7000, slab, 2024, fu=420)
    return common(beam) | {"slab shear": 2 * beam.slab_shear(inner=171 / 2).vSd}


def laboratory(given):
    """Its resistance factors are 1, so the strengths are raised by ours."""
    section, slab = section_of(given["section"]), n.Slab(thickness=70, width=1000, fck=31)
    plain = common(full(section, 265, 5900, slab, 2008, diameter=12.6))
    raised = common(
        full(section, 265 * 1.1, 5900, n.Slab(thickness=70, width=1000, fck=43.4), 2008)
    )
    unfactored = {"QRd": plain["QRd"] * 1.25, "VRd": plain["VRd"] * 1.1}
    return plain | unfactored | {name: raised[name] for name in ("a", "MRd")}


def continuous(given, span="end", b=None):
    """Its E is 210 GPa, so Ec is lowered to keep their ratio."""
    Le = sagging_length(4000, {"end": 1, "inner": 2}[span])
    width = n.effective_width(Le, math.inf, math.inf)
    assert b in (None, pytest.approx(width))
    slab = n.Slab(thickness=100, width=width, fck=20, Ec=4760 * math.sqrt(20) / 1.05)
    return common(full(section_of(given["section"]), 250, Le, slab, 2008))


def welded(_given, b, tc, hF, **plates):
    slab = n.Slab(thickness=tc + hF, width=b, fck=25, rib_height=hF)
    return common(full(section_of(plates), 345, 8000, slab, 2008))


VALUES = {
    **dict.fromkeys(("floor-01", "floor-02", "floor-03"), office_floor),
    "floor-05": channel,
    "floor-06": garage,
    "floor-07": laboratory,
    "floor-08": continuous,
    "floor-09": welded,
}
CHECKS = [
    pytest.param(case["id"], check, id=f"{case['id']} {check['quantity']}")
    for case in CASES
    for check in case["checks"]
    if check.get("use_as_test", True)
    and not check["quantity"].startswith(VIBRATION)
    and check["quantity"] not in FROM_LOADS
]


@needs_reference
@pytest.mark.parametrize(("case", "check"), CHECKS)
def test_a_published_value(case, check):
    values = VALUES[case](INPUTS[case], **check.get("with", {}))
    name = max((name for name in values if check["quantity"].startswith(name)), key=len)
    assert values[name] / UNITS.get(check["unit"], 1) == pytest.approx(
        check["published"],
        rel=check.get("tolerance_percent", 0) / 100,
        abs=check.get("tolerance_abs"),
    )
