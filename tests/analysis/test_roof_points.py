"""The 1 kN on a roof's member (NBR 6120, 6.4). Expected moments are those of statics, in kN·m."""

import pytest

from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from tests.analysis.frame.loading.test_roofs import trussed
from tests.analysis.frame.loading.test_uses import monopitch
from tests.support.frames import HELD, JOIST, Frame, Outcome
from tests.support.loaded import greatest, says, solved

WEIGHTLESS = "[loads]\nself_weight = false\n"
ROOF = HELD + WEIGHTLESS + "[[analysis.floor]]\ndead = 0.1\n"
LOADS = {"G": {"Action": "dead", "Line": 0.2}, "Q": {"Action": "live", "Line": 0.3}}
APPLIED = "it also takes 1 kN"


def approx(value):
    return pytest.approx(value, rel=0.005)


@pytest.mark.parametrize(
    ("design", "span", "M", "V"),
    [
        ({"Use": "purlin"}, 3, 1.5 * (0.2 * 9 / 8 + 3 / 4), 1.5 * (0.3 + 1)),
        ({"Use": "roof", "Support": "cantilever"}, 2, 1.5 * (0.2 * 2 + 2), 1.5 * (0.4 + 1)),
        ({"Use": "purlin"}, 8, 1.5 * 0.5 * 8, 1.5 * 0.5 * 4),
        ({}, 3, 1.5 * 0.5 * 9 / 8, 1.5 * 0.5 * 1.5),
    ],
)
def test_a_member_with_its_own_loads(tmp_path, design, span, M, V):
    result, workings = solved(tmp_path, LOADS, design, config=WEIGHTLESS, end=(1000 * span, 0, 0))
    assert greatest(workings, "MxSd") == approx(M * 1e6)
    assert greatest(workings, "VySd") == approx(V * 1e3)
    assert says(result.assumptions, APPLIED) == bool(design)


@pytest.mark.parametrize(
    ("live", "words"), [(None, "has no live load"), (0.2, "less than the 0.25")]
)
def test_too_little_live_load_of_its_own_warns(tmp_path, live, words):
    loads = {"G": LOADS["G"]} | ({"Q": {"Action": "live", "Area": live}} if live else {})
    result, _workings = solved(tmp_path, loads, {"Use": "purlin", "TributaryWidth": 1.5})
    assert says(result.warnings, words)


def test_the_users_own_combinations_are_left_as_they_are(tmp_path):
    own = '[[loads.combination]]\nname = "C"\nself_weight = 0\nfactors = { G = 1, Q = 1 }'
    result, workings = solved(tmp_path, LOADS, {"Use": "purlin"}, config=own, end=(3000, 0, 0))
    assert greatest(workings, "MxSd") == approx(0.5 * 9 / 8 * 1e6)
    assert says(result.warnings, "is not applied")


def two_spans():
    frame = Frame()
    for x in (0, 2000, 4000):
        frame.beam(f"R{x}", (x, -500, 0), (x, 500, 0), design={"SupportedAt": "both"})
    sets = {
        "NBR8800_Design": {"Use": "purlin"},
        "NBR8800_Load_Q": {"Action": "live", "Line": 0.1},
    }
    frame.member("P", JOIST, (0, 0, 327), (4000, 0, 327), sets=sets)
    return frame


def test_a_continuous_purlin(tmp_path):
    """Two equal spans: 0.2074·P·L in a span, and 0.0962·P·L over the middle support."""
    (tmp_path / "ifccheck.toml").write_text(WEIGHTLESS, encoding="utf-8")
    ours = Outcome(check_model(make_options(two_spans().save(tmp_path / "m.ifc")))[1])
    moments = [one.MxSd / 1e6 for one in ours.workings["P"].loading.demands]
    assert (max(moments), min(moments)) == (approx(3 * 0.2074), approx(-3 * 0.0962))


@pytest.mark.parametrize(
    ("floor", "design", "applied"),
    [
        ('use = "roof"', {}, True),
        ('use = "roof"', {"SagRods": 1}, True),
        ('live = 0.25\noccupancy = "roof_live"', {}, True),
        ("live = 0.25", {"Use": "purlin"}, True),
        ("live = 0.25", {}, False),
    ],
)
def test_a_purlin_in_the_frame(tmp_path, floor, design, applied):
    ours = monopitch(0.1, span=3000, **design).analysed(tmp_path, ROOF + floor)
    dead, live = (1.5 * load * 9 / 8 for load in (0.1, 0.25))
    assert ours.force("P2", "MxSd") == approx(1.5 * (dead + (3 / 4 if applied else live)))
    assert ours.said("P2", APPLIED if applied else "not applied now")
    name = ours.check("P2", "bending_x").combination
    assert ("1 kN at 1.50 m" in ours["P2"].combinations[name]) == applied


def test_it_bends_a_top_chord_between_its_nodes(tmp_path):
    """A panel's moment lies between that of fixed ends, P·l/8, and of pinned ones, P·l/4."""
    ours = trussed().analysed(tmp_path, ROOF + 'use = "roof"')
    assert 1.5 * 2 / 8 < ours.force("R0_6000", "MxSd") < 1.5 * 2 / 4
    assert not ours.said("L0_6000", APPLIED)
