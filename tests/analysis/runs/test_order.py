"""Members in pieces, listed forwards and backwards in the file, against statics."""

import math

import pytest

from samples.profiles import W250X17, W310X28, W410X53
from tests.analysis.runs.models import BENT, Model, Z, lengths, loads, moments

LINE = loads({"Lb": 0}, dead={"Line": 10})


@pytest.fixture(params=[1, -1], ids=["forwards", "backwards"])
def checked(request, tmp_path):
    """Checks members, each given as its name, profile, ends and sets, beside those of a model."""

    def check(*members, model=None):
        model = model or Model()
        for *member, sets in members[:: request.param]:
            model.member(*member, sets=sets)
        return model.checked(tmp_path)

    return check


def gable(left, right, step=0):
    """12 m wide and 0.5 m high, which is flat enough to pass."""
    ridge = (6000, 0, Z + 500)
    return ("L", W410X53, (0, 0, Z), ridge, left), (
        "R",
        W410X53,
        (12_000, 0, Z + step),
        ridge,
        right,
    )


def foot_force(outcome, name):
    """The compression at a piece's own start, in kN."""
    return -outcome.workings[name].loading.diagrams[0].N[0] / 1000


def test_each_foot_of_a_gable_is_pressed_by_its_reaction(checked):
    # By the lever rule, W on one rafter gives reactions of 3W/4 and W/4; N = R·sin θ.
    outcome, pressed = checked(*gable(LINE, {})), 10 * 0.5  # W·sin θ is w times the rise.
    assert foot_force(outcome, "L") == pytest.approx(pressed * 3 / 4, rel=1e-3)
    assert foot_force(outcome, "R") == pytest.approx(pressed / 4, rel=1e-3)


@pytest.mark.parametrize("step", [2, 100, -100])
def test_so_it_is_if_the_feet_are_uneven(checked, step):
    # Equal loads give equal reactions of W, and W·sin θ is w times that rafter's rise.
    outcome = checked(*gable(LINE, LINE, step))
    assert foot_force(outcome, "L") == pytest.approx(10 * 0.5, rel=2e-3)
    assert foot_force(outcome, "R") == pytest.approx(10 * (0.5 - step / 1000), rel=2e-3)


def three_hinged(a, rise, left, right):
    """The compressions at the feet of a tied gable 12 m wide, with its ridge at `a` (m).

    Each load is a force and its distance from the left foot. Moments about the right foot and
    about the ridge give the reactions and the tie's tension H.
    """
    (W1, x1), (W2, x2) = left, right
    R1 = (W1 * (12 - x1) + W2 * (12 - x2)) / 12
    H = (R1 * a - W1 * (a - x1)) / rise
    return [
        (H * run + R * rise) / math.hypot(run, rise) for run, R in ((a, R1), (12 - a, W1 + W2 - R1))
    ]


def tied(checked, a, left, right, purlins=()):
    ridge, model = (1000 * a, 0, Z + 2000), Model().posts(0, 12_000, depth=0)
    for x in purlins:
        # It is anchored and frames in, so the ridge is held in every way.
        model.column(f"K{x}", x, 3000, Z + 2000)
        model.across(x, W250X17, 2000, start=0)
    return checked(
        ("L", W410X53, (0, 0, Z), ridge, left),
        ("R", W410X53, (12_000, 0, Z), ridge, right),
        ("tie", W250X17, (0, 0, Z - 400), (12_000, 0, Z - 400), {}),
        model=model,
    )


@pytest.mark.parametrize(("a", "w", "purlins"), [(6, 20, ()), (4, 0, ()), (6, 20, (6000,))])
def test_tied_rafters_have_the_thrust_of_a_three_hinged_frame(checked, a, w, purlins):
    outcome = tied(checked, a, LINE, loads(dead={"Line": w}) if w else {}, purlins)
    left, right = (10 * math.hypot(a, 2), a / 2), (w * math.hypot(12 - a, 2), (a + 12) / 2)
    found = [foot_force(outcome, name) for name in "LR"]
    assert found == pytest.approx(three_hinged(a, 2, left, right), rel=0.01)


def test_a_load_on_the_ridge_presses_the_rafter_that_has_no_load(checked):
    outcome = tied(checked, 6, loads(dead={"Point": 100, "PointAt": math.hypot(6, 2)}), {})
    found = [foot_force(outcome, name) for name in "LR"]
    assert found == pytest.approx(three_hinged(6, 2, (100, 6), (0, 9)), rel=0.01)


@pytest.mark.parametrize(("stated", "more"), [(50, 0), (150, 60)])
def test_a_stated_thrust_does_not_count_twice(checked, stated, more):
    # The thrust at the ridge is H·cos θ = 90 kN.
    own = loads(dead={"Line": 10, "Axial": stated})
    W = 10 * math.hypot(6, 2)
    computed = three_hinged(6, 2, (W, 3), (W, 9))[0]
    assert foot_force(tied(checked, 6, own, own), "L") == pytest.approx(computed + more, rel=0.01)


def test_an_axial_load_of_another_case_adds_to_the_thrust(checked):
    pushed = loads(dead={"Line": 10}, wind={"Axial": 50})
    W = 10 * math.hypot(6, 2)
    demands = tied(checked, 6, pushed, pushed).workings["L"].loading.demands
    expected = three_hinged(6, 2, (W, 3), (W, 9))[0] + 50
    assert max(one.NcSd for one in demands) / 1000 == pytest.approx(expected, rel=0.01)


def test_one_rafters_fixed_ends_are_not_the_others(checked):
    fixed = loads({"Support": "fixed"}, dead={"Line": 10})
    outcome = tied(checked, 6, fixed, LINE, (6000,))
    assert moments(outcome, "R") == pytest.approx((10 * math.hypot(6, 2) * 6 / 8, 0), rel=0.01)
    assert outcome.said("R", "not among its forces")


def test_a_raised_tie_leaves_the_rafter_the_moment_of_its_reaction(checked):
    ridge = (6000, 0, Z + 2000)
    outcome = checked(
        ("L", W410X53, (0, 0, Z), ridge, LINE),
        ("R", W410X53, (12_000, 0, Z), ridge, LINE),
        ("collar", W250X17, (3000, 0, Z + 1000), (9000, 0, Z + 1000), {}),
        model=Model().posts(0, 12_000, depth=0),
    )
    # At the collar, 3 m from the foot: W·3 - (W/2)·1.5.
    assert moments(outcome, "L")[0] >= 10 * math.hypot(6, 2) * 2.25


def test_a_piece_that_two_others_continue_equally_is_checked_with_each(checked):
    fork = (3000, 0, Z)
    outcome = checked(
        ("stem", W310X28, (0, 0, Z), fork, LINE),
        ("short", W310X28, fork, (5000, 100, Z), LINE),
        ("long", W310X28, fork, (9000, -300, Z), LINE),
    )
    # w·a·b/2 at the joint of a 5 m span with the one, and w·L²/8 of 9 m with the other.
    assert moments(outcome, "short")[0] == pytest.approx(10 * 3 * 2 / 2, rel=0.01)
    assert moments(outcome, "long")[0] == pytest.approx(10 * 9**2 / 8, rel=0.01)
    assert lengths(outcome, "stem")[0] == pytest.approx(9000, abs=10)
    assert outcome.said("stem", "more than one way")


def test_a_piece_is_bent_by_the_heavier_of_two_that_double_each_other(checked):
    ends = (3000, 0, Z), (6000, 0, Z)
    outcome = checked(
        ("bare", W310X28, (0, 0, Z), ends[0], {}),
        ("light", W310X28, *ends, loads(dead={"Line": 1})),
        ("heavy", W310X28, *ends, LINE),
    )
    # 30 kN on the far half of 6 m: the near reaction is 7.5 kN.
    assert moments(outcome, "bare")[0] == pytest.approx(7.5 * 3.75 - 10 * 0.75**2 / 2, rel=0.01)


def test_ends_that_fit_along_only_one_of_their_members_are_spliced(checked):
    # The second starts 90 mm to the side, beyond the first's flange but on its own line to it.
    outcome = checked(
        ("A", W310X28, (0, 0, Z), (3000, 0, Z), BENT),
        ("B", W310X28, (3000, 90, Z), (5400, 1890, Z), BENT),
    )
    assert min(lengths(outcome, name)[1] for name in "AB") == pytest.approx(6000, abs=100)


def test_braces_that_act_as_one_leave_the_longer_length_on_either_side(checked):
    model = Model().posts(0, 9000)
    for x in (4400, 4600):
        model.column(f"K{x}", x, 3000, Z)
        model.across(x, W250X17, start=0)
    outcome = checked(
        ("A", W410X53, (0, 0, Z), (2000, 0, Z), BENT),
        ("B", W410X53, (2000, 0, Z), (7000, 0, Z), {}),
        ("C", W410X53, (7000, 0, Z), (9000, 0, Z), BENT),
        model=model,
    )
    assert (lengths(outcome, "A")[1], lengths(outcome, "C")[1]) == (4600, 4600)


def test_no_joint_of_a_ring_is_taken_as_held(checked):
    corners = [
        (5000 * math.cos(k * math.pi / 6), 5000 * math.sin(k * math.pi / 6), Z) for k in range(13)
    ]
    model = Model()
    for k in range(0, 12, 2):
        model.column(f"C{k}", *corners[k][:2], Z - 155)
    sides = [(f"V{k}", W310X28, corners[k + 1], corners[k], BENT) for k in range(12)]
    outcome = checked(*sides, model=model)
    # Two chords of 30° from column to column.
    span = 2 * 10_000 * math.sin(math.pi / 12)
    assert [lengths(outcome, name)[0] for name, *_ in sides] == pytest.approx([span] * 12, abs=10)
