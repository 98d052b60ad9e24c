"""Beam-columns against the closed forms in Timoshenko and Gere, Theory of Elastic Stability, 1."""

import math

import pytest

from tests.support.frames import COLUMN, FIXED, HELD, PLAIN, ROD, Frame

E, L = 200_000, 5000
# Of a W 250 x 73, from Gerdau's table.
IX, IY = 11257e4, 3880e4
WITHIN = 0.02


def _with_wind(frame, tmp_path, P, wind, design, config=""):
    sets = {
        "NBR8800_Design": design,
        "NBR8800_Load_G": {"Action": "dead", "Axial": P / 1e3},
        "NBR8800_Load_W": {"Action": "wind", **wind},
    }
    frame.member("C", COLUMN, (0, 0, 0), (0, 0, L), ifc_class="IfcColumn", sets=sets)
    return frame.analysed(tmp_path, config + PLAIN)


@pytest.mark.parametrize(("P", "kind", "share"), [(50e3, "small", 1), (180e3, "medium", 0.8)])
def test_cantilever_with_axial_and_lateral_load(tmp_path, P, kind, share):
    ours = _with_wind(Frame(), tmp_path, P, {"Point": 10, "PointAt": 5}, FIXED)
    u = L * math.sqrt(P / (share * E * IX))
    assert ours.force("C", "MxSd") == pytest.approx(
        (10 + 0.003e-3 * P) * 5 * math.tan(u) / u, rel=0.003
    )
    v = L * math.sqrt(P / (E * IY))
    assert ours.frame.sway_ratio == pytest.approx(3 * (math.tan(v) - v) / v**3, rel=0.003)
    assert ours.frame.sway_class == kind
    assert ours.said("C", "80 %") == (share < 1)
    assert ours.workings["C"].loading.inferred["Kx"] == 2.1


@pytest.mark.parametrize("share", [0.1, 0.4, 0.7])
@pytest.mark.parametrize("uniform", [True, False])
def test_pinned_beam_column(tmp_path, share, uniform):
    P = share * math.pi**2 * E * IX / L**2
    design = {"SupportedAt": "both", "Ly": 1}
    frame = Frame()
    frame.beam(
        "B",
        (0, 0, 0),
        (L, 0, 0),
        COLUMN,
        design=design,
        load={"Axial": P / 1e3, **({"Line": 4} if uniform else {"Point": 20})},
    )
    u = math.pi / 2 * math.sqrt(share)
    exact = 12.5 * 2 * (1 / math.cos(u) - 1) / u**2 if uniform else 25 * math.tan(u) / u
    assert frame.analysed(tmp_path, PLAIN).force("B", "MxSd") == pytest.approx(exact, rel=WITHIN)


@pytest.mark.parametrize("pieces", [1, 2])
def test_propped_column_under_uniform_load(tmp_path, pieces):
    """Fixed at the base, and held at the top by a stiff strut."""
    P = 0.2 * math.pi**2 * E * IX / L**2
    frame = Frame()
    for n in range(pieces):
        sets = {"NBR8800_Design": FIXED, "NBR8800_Load_W": {"Action": "wind", "Line": 4}}
        if n == pieces - 1:
            sets["NBR8800_Load_G"] = {"Action": "dead", "Axial": P / 1e3}
        ends = ((0, 0, L * k / pieces) for k in (n, n + 1))
        frame.member(f"C{n}", COLUMN, *ends, ifc_class="IfcColumn", sets=sets)
    frame.beam("S", (0, 0, L), (0, 1500, L), design={"SupportedAt": "end"})
    frame.beam("T", (0, 0, L), (1500, 0, L), design={"SupportedAt": "end"})
    u = math.pi / 2 * math.sqrt(0.2)
    exact = 12.5 * (3 * (math.tan(u) - u) / u**3) / (1.5 / u * (0.5 / u - 1 / math.tan(2 * u)))
    assert frame.analysed(tmp_path, PLAIN).force("C0", "MxSd") == pytest.approx(exact, rel=WITHIN)


@pytest.mark.parametrize(("P", "words"), [(400e3, "sway is large"), (900e3, "no equilibrium")])
def test_large_sway_and_instability_never_pass(tmp_path, P, words):
    design = {**FIXED, "Kx": 1, "Ky": 1, "Kz": 1}
    ours = _with_wind(Frame(), tmp_path, P, {"Point": 0.1, "PointAt": 5}, design)
    assert ours["C"].status == "unchecked"
    assert words in ours["C"].reasons[0].message
    assert ours.frame.sway_class == "large"


def test_notional_loads_act_both_ways_along_both_axes(tmp_path):
    frame = Frame()
    frame.column("C", 0, 0, L, design=FIXED, load={"Axial": 20})
    ours = frame.analysed(tmp_path, PLAIN)
    for symbol in ("MxSd", "MySd"):
        assert ours.force("C", symbol) == pytest.approx(0.003 * 20 * 5, rel=0.03)
    assert {demand.MxSd > 0 for demand in ours.workings["C"].loading.demands if demand.MxSd} == {
        True,
        False,
    }


def test_a_leaning_column_loads_the_one_that_holds_it(tmp_path):
    """The cantilever takes the leaning column's notional load and P-Δ: 3EI/L³ less P/L holds it."""
    frame = Frame()
    frame.column("C", 0, 0, L, design=FIXED)
    frame.column("lean", 0, 4000, L, load={"Axial": 200})
    frame.beam("link", (0, 0, L), (0, 4000, L))
    ours = frame.analysed(tmp_path, PLAIN)
    growth = 1 / (1 - 200e3 / L / (3 * E * IX / L**3))
    assert ours.force("C", "MxSd") == pytest.approx(0.003 * 200 * 5 * growth, rel=0.005)


def _braced_portal(rods, push):
    frame = Frame()
    wind = {"Action": "wind", "Point": push, "PointAt": 3}
    frame.column("A", 0, 0, 3000, design={"Facing": 90}, load=wind)
    frame.column("B", 0, 4000, 3000)
    frame.beam("beam", (0, 0, 3000), (0, 4000, 3000), load={"Line": 5})
    for name in rods:
        low, high = (0, 4000) if name == "rising" else (4000, 0)
        frame.brace(name, (0, low, 0), (0, high, 3000), ROD)
    return frame


@pytest.mark.parametrize(
    ("push", "taut", "slack"), [(-20, "rising", "falling"), (20, "falling", "rising")]
)
def test_only_the_taut_rod_works(tmp_path, push, taut, slack):
    ours = _braced_portal([taut, slack], push).analysed(tmp_path, PLAIN)
    assert ours.force(taut, "NtSd") == pytest.approx(20.06 * 5 / 4, rel=0.003)
    assert ours.force(slack, "NtSd") == ours.force(slack, "NcSd") == 0
    assert ours[taut].status == ours[slack].status == "pass"


def test_a_lone_rod_pushed_the_wrong_way_is_a_mechanism(tmp_path):
    ours = _braced_portal(["rising"], 20).analysed(tmp_path, PLAIN)
    assert {"A", "B", "rising"} <= ours.unchecked


def test_one_buckling_member_does_not_stop_the_others(tmp_path):
    frame = Frame().bay()
    frame.column("weak", 12_000, 0, 9000, design={"Base": "pinned"}, load={"Axial": 3000})
    frame.column("spliced", 12_000, 0, 14_000, bottom=9000, design={"SupportedAt": "end"})
    ours = frame.analysed(tmp_path, HELD + "[[analysis.floor]]\ndead = 0.5\n")
    assert ours["weak"].status != "pass"
    assert ours["C00"].status == ours["G0"].status == "pass"


def test_drift_of_one_storey(tmp_path):
    frame = Frame()
    frame.column("C", 0, 0, L, design=FIXED, load={"Action": "wind", "Point": 12, "PointAt": 5})
    ours = frame.analysed(tmp_path)
    check = ours.check("C", "top_displacement")
    assert check.demand == pytest.approx(12e3 * L**3 / (3 * E * IX), rel=0.005)
    assert check.resistance == pytest.approx(L / 300)
    assert (ours["C"].status, ours["C"].governing) == ("fail", "top_displacement")
    assert ours.frame.drifts[0].utilization == pytest.approx(check.utilization)


def test_drift_of_several_storeys(tmp_path):
    frame = Frame()
    frame.storey("Ground", 0)
    frame.storey("First", 3000)
    for name, y in (("A", 0), ("B", 4000)):
        frame.column(
            name, 0, y, 6000, design=FIXED, load={"Action": "wind", "Point": 5, "PointAt": 6}
        )
    for z in (3000, 6000):
        frame.beam(f"B{z}", (0, 0, z), (0, 4000, z))
    ours = frame.analysed(tmp_path)
    top, first = (5e3 * z**2 * (3 * 6000 - z) / (6 * E * IX) for z in (6000, 3000))
    drift, whole = ours.check("A", "drift"), ours.check("A", "top_displacement")
    assert (drift.demand, drift.resistance) == pytest.approx((top - first, 6), rel=0.005)
    assert (whole.demand, whole.resistance) == pytest.approx((top, 15), rel=0.005)
