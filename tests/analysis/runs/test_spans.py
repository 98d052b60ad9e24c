"""One element over several supports, against closed forms and Pynite."""

import random
from itertools import accumulate, pairwise, product

import pytest

from samples import profiles
from samples.profiles import W150X13, W250X17, W310X28, W530X85
from tests.analysis.runs.models import BENT, Model, Z, lengths, loads, moments

E = 200_000
DEAD = loads({"Lb": 0}, dead={"Line": 10})
ONE_SPAN = 10 * 12**2 / 8


def two_spans(sets=DEAD):
    return Model().row((0, 12_000), sets).posts(0, 12_000)


def test_two_equal_spans(tmp_path):
    outcome = two_spans().posts(6000).checked(tmp_path)
    # 9wL²/128, wL²/8, 5wL/8 and wL⁴/185EI.
    assert moments(outcome, "V0") == pytest.approx((9 * 360 / 128, 45))
    assert outcome.force("V0", "VySd") == pytest.approx(37.5)
    deflection, Ix = outcome.check("V0", "deflection"), outcome.workings["V0"].design.section.Ix
    assert deflection.demand == pytest.approx(10 * 6000**4 / (185 * E * Ix), rel=0.005)
    assert deflection.resistance == pytest.approx(6000 / 350)
    hogging = min(outcome.workings["V0"].loading.demands, key=lambda demand: demand.MxSd)
    assert hogging.Lb == 6000
    assert outcome.said("V0", "Its spans are 6 + 6 m")


def test_live_load_on_one_span_sags_it_more(tmp_path):
    outcome = two_spans(loads({"Lb": 0}, live={"Line": 10})).posts(6000).checked(tmp_path)
    assert moments(outcome, "V0") == pytest.approx((49 * 360 / 512, 45))


def test_an_overhang_is_worst_with_the_span_empty(tmp_path):
    model = Model().row((0, 8000), loads({"Lb": 0}, live={"Line": 10})).posts(0, 6000)
    outcome = model.checked(tmp_path)
    assert moments(outcome, "V0") == pytest.approx((45, 20))
    tip = 10 * 2000**3 * (4 * 6000 + 3 * 2000) / (24 * E * outcome.workings["V0"].design.section.Ix)
    found = [one for one in outcome.workings["V0"].loading.deflections if one.limit < 12]
    # The loaded span lifts the tip by wL³a/24EI, which is more than it sinks when loaded alone.
    assert [one.along_y for one in found] == pytest.approx([tip * 6000**3 / (2000**2 * 30_000)])
    assert outcome.said("V0", "overhang of 2.00 m")


SUPPORTS = {
    "short column on a footing": lambda m: m.block(
        (5500, 6500), (-500, 500), 1950, 500, "IfcFooting"
    ).column("C", 6000, 0, Z - 155, 2000),
    "wall": lambda m: m.block((5900, 6100), (-2000, 2000), Z - 155, 2845, "IfcWall"),
    "girder under": lambda m: m.girder(6000, W530X85, rise=-422),
    "girder through": lambda m: m.girder(6000, W530X85, rise=-113),
}
CARRIED = {
    "joist on top": lambda m: m.across(6000, W250X17, rise=280),
    "joist framed in": lambda m: m.across(6000, W250X17, start=15),
    "deep beam framed in": lambda m: m.across(6000, W530X85, start=15),
    "column on top": lambda m: m.column("C", 6000, 0, Z + 3155, Z + 155),
    "rod under": lambda m: m.across(6000, profiles.rod(None, 16), rise=-163),
    "wall along": lambda m: m.block((0, 12_000), (-100, 100), Z - 155, 2845, "IfcWall"),
}
DOUBTFUL = {
    "like beam under": lambda m: m.across(6000, W310X28, -309, -6000, 6000),
    "light beam under": lambda m: m.across(6000, W150X13, rise=-229),
    "girder on top": lambda m: m.across(6000, W530X85, rise=422),
    "hanger below": lambda m: m.brace("H", (6000, 0, Z - 1500), (6000, 0, Z - 155)),
    "hanging column": lambda m: m.column("H", 6000, 0, Z - 155, 2000),
    "cantilever under": lambda m: m.across(6000, W530X85, -422, -4000, 500).posts(
        6000, y=-4000, depth=1379
    ),
}


@pytest.mark.parametrize("what", [*SUPPORTS, *CARRIED, *DOUBTFUL])
def test_what_is_a_support(tmp_path, what):
    model = two_spans()
    (SUPPORTS | CARRIED | DOUBTFUL)[what](model)
    outcome = model.checked(tmp_path)
    sagging, hogging = moments(outcome, "V0")
    assert hogging == pytest.approx(0 if what in CARRIED else 45)
    assert sagging < 30 if what in SUPPORTS else sagging == pytest.approx(ONE_SPAN)
    assert outcome.said("V0", "with and without") == (what in DOUBTFUL)


def test_a_girder_sinks_under_the_beam(tmp_path):
    outcome = two_spans().girder(6000, W530X85, -422, -5000, 5000).checked(tmp_path)
    beam, girder = (outcome.workings[name].section.section.Ix for name in ("V0", "G6000"))
    # Both deflect alike where they cross.
    middle = 5 * 10 * 12**4 / 384 / beam / (12**3 / 48 / beam + 10**3 / 48 / girder)
    assert moments(outcome, "V0")[0] == pytest.approx(((120 - middle) / 2) ** 2 / 20)


def test_a_stated_support_stands_and_the_member_says_what_the_model_shows(tmp_path):
    model = two_spans(loads({"Support": "simple", "Lb": 0}, dead={"Line": 10})).posts(6000)
    outcome = model.checked(tmp_path)
    assert moments(outcome, "V0") == pytest.approx((ONE_SPAN, 45))
    assert outcome.said("V0", "Remove Support")


def test_ends_that_rest_on_nothing_in_the_model_need_supported_at(tmp_path):
    outcome = Model().row((0, 12_000), DEAD).posts(6000).checked(tmp_path)
    assert moments(outcome, "V0")[0] == pytest.approx(ONE_SPAN)
    sets = loads({"SupportedAt": "both"}, dead={"Line": 10})
    outcome = Model().row((0, 12_000), sets).posts(6000).checked(tmp_path)
    assert moments(outcome, "V0") == pytest.approx((9 * 360 / 128, 45))


def test_design_forces_keep_the_whole_length(tmp_path):
    assert lengths(two_spans(BENT).posts(6000).checked(tmp_path), "V0") == (12_000,) * 4
    assert lengths(two_spans(BENT | DEAD).posts(6000).checked(tmp_path), "V0")[0] == 12_000


def by_pynite(marks, supports, EI, dead, live, point):
    """The greatest sagging, hogging and deflection ratio under every pattern, in N and mm."""
    model = pytest.importorskip("Pynite").FEModel3D()
    model.add_material("steel", EI, EI, 0.3, 0)
    model.add_section("unit", 1, 1, 1, 1)
    for x in marks:
        model.add_node(str(x), x, 0, 0)
        model.def_support(str(x), True, x in supports, True, True, True, False)
    spans = list(pairwise(marks))
    for index, (a, b) in enumerate(spans):
        model.add_member(str(index), str(a), str(b), "steel", "unit")
        model.add_member_dist_load(str(index), "FY", -dead, -dead, case="G")
        model.add_member_dist_load(str(index), "FY", -live, -live, case=str(index))
        if a < point[1] < b:
            model.add_member_pt_load(str(index), "FY", -point[0], point[1] - a, case=str(index))
    names = []
    for loaded in product((0, 1), repeat=len(spans)):
        names.append(str(loaded))
        model.add_load_combo(names[-1], {"G": 1, **{str(i): on for i, on in enumerate(loaded)}})
    model.analyze_linear()
    sagging = hogging = ratio = 0
    for (index, (a, b)), name in product(enumerate(spans), names):
        bar, limit = model.members[str(index)], (b - a) / 350 * (1 if {a, b} <= supports else 2)
        sagging = max(sagging, -bar.min_moment("Mz", name))
        hogging = max(hogging, bar.max_moment("Mz", name))
        ratio = max(ratio, abs(bar.deflection_array("dy", 50, name)[1]).max() / limit)
    return sagging / 1e6, hogging / 1e6, ratio


@pytest.mark.parametrize("seed", range(8))
def test_random_spans_against_pynite(tmp_path, seed):
    rng = random.Random(seed)
    spans = [rng.randrange(2000, 7000, 100) for _span in range(rng.randint(2, 5))]
    overhang = rng.choice((0, rng.randrange(800, 2000, 100)))
    supports = list(accumulate(spans, initial=overhang))
    dead, live = rng.uniform(1, 8), rng.uniform(2, 10)
    force, place = rng.uniform(5, 40), rng.randrange(50, supports[-1], 100)
    sets = loads(
        {"Lb": 0},
        dead={"Line": dead},
        live={"Line": live, "Point": force, "PointAt": place / 1000},
    )
    outcome = Model().row((0, supports[-1]), sets).posts(*supports).checked(tmp_path)
    EI = E * outcome.workings["V0"].design.section.Ix
    expected = by_pynite(sorted({0, *supports}), {*supports}, EI, dead, live, (force * 1e3, place))
    found = *moments(outcome, "V0"), outcome.check("V0", "deflection").utilization
    assert found == pytest.approx(expected, rel=0.005)
