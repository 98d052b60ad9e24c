"""Something holds a member only if it is itself held, and can give the reaction.

Expected values are from statics, or are the distances in the model.
"""

import numpy as np
import pytest

from samples import profiles
from samples.profiles import W150X13, W200X46, W250X17, W310X28, W360X79, W410X53, W530X85
from tests.analysis.runs.models import BENT, PRESSED, Model, Z, lengths, loads, moments

DEAD = loads({"Lb": 0}, dead={"Line": 10})
ANGLE = profiles.angle(None, 38, 38, 3)
UNDERSIDE = Z - 155


def wall(model, x, top=UNDERSIDE, material="Concrete"):
    plan = profiles.outline(
        None, (x - 100, -2000), (x + 100, -2000), (x + 100, 2000), (x - 100, 2000)
    )
    model.member("wall", plan, (0, 0, 0), (0, 0, top), ifc_class="IfcWall", material=material)
    return model


def lattice(model):
    top = UNDERSIDE - 20
    for name, z in (("top", top), ("bottom", top - 400)):
        model.brace(name, (5000, -3000, z), (5000, 3000, z), ANGLE)
    for step, y in enumerate(range(-3000, 3000, 500)):
        ends = ((5000, y + 500 * end, top - 400 * ((step + end) % 2)) for end in (0, 1))
        model.brace(f"web{step}", *ends, ANGLE)
    return model


def neighbours(model):
    for y in (-3000, 3000):
        model.row((0, 10_000), DEAD, y=y, name=f"N{y}").posts(0, 10_000, y=y)
    return model


def post_on(model, profile, depth):
    model.member("low", profile, (5000, -4000, 600), (5000, 4000, 600))
    for y in (-4000, 4000):
        model.column(f"K{y}", 5000, y, 600 - depth / 2, -2000)
    return model.column("post", 5000, 0, UNDERSIDE, 600 + depth / 2, W200X46)


def upright(model, profile, y, foot, top, **options):
    return model.brace("upright", (5000, y, foot), (5000, y, top), profile, **options)


HOLDS_NOTHING = {
    "stub": lambda m: m.across(5000, W310X28, -309, -600, 600),
    "monorail": lambda m: neighbours(m).across(5000, W410X53, -356, -4000, 4000),
    "tie under its neighbours": lambda m: neighbours(m).across(5000, W310X28, -309),
    "girder that it carries": lambda m: m.across(5000, W530X85, -422).posts(
        5000, y=3000, depth=1379
    ),
    "hung lattice": lattice,
    "stays that meet below": lambda m: [
        m.brace(f"stay{x}", (x, 0, UNDERSIDE), (5500, 0, 1800), ANGLE) for x in (5000, 6000)
    ],
    "mullion": lambda m: upright(
        m, profiles.rectangular_tube(None, 100, 50, 2), 100, 0, 6000, material="Aluminium"
    ),
    "timber hanger": lambda m: upright(
        m, profiles.rectangle(None, 150, 150), 0, 2000, UNDERSIDE, material="Timber"
    ),
    "jamb": lambda m: upright(m, ANGLE, 0, 0, UNDERSIDE),
    "post that would buckle": lambda m: m.column(
        "post", 5000, 0, UNDERSIDE, profile=profiles.rectangular_tube(None, 40, 40, 2)
    ),
    "hanging column": lambda m: m.column("H", 5000, 0, UNDERSIDE, 400, W150X13),
    "post on a light beam": lambda m: post_on(m, W150X13, 148),
    "wind post": lambda m: m.column("W", 5000, 155, 5000, profile=W150X13),
    "blocks that stop short": lambda m: wall(m, 5000, Z - 275, material="Concrete Masonry Units"),
    "blocos": lambda m: wall(m, 5000, Z - 275, material="Alvenaria de bloco de concreto"),
}
HOLDS = {
    "girder on columns": lambda m: m.girder(5000, W530X85, -422),
    "girder on walls": lambda m: [
        m.across(5000, W530X85, -422).block((4000, 6000), y, Z - 690, 2300, "IfcWall")
        for y in ((-3000, -2800), (2800, 3000))
    ],
    "girder on other girders": lambda m: [
        m.across(5000, W530X85, -422),
        *(m.row((3000, 7000), {}, W530X85, y, f"S{y}", drop=957) for y in (-3000, 3000)),
        *(m.posts(3000, 7000, y=y, depth=2449) for y in (-3000, 3000)),
    ],
    "truss on columns": lambda m: [
        lattice(m).column(f"T{y}", 5000, y, UNDERSIDE - 440) for y in (-3000, 3000)
    ],
    "post on a stiff girder": lambda m: post_on(m, profiles.i_shape(None, 800, 300, 12, 25), 800),
    "post on the end of a girder": lambda m: (
        m.across(5000, W530X85, -2000, -50, 4000)
        .block((4000, 6000), (-200, 200), 732, 732, "IfcFooting")
        .column("post", 5000, 0, UNDERSIDE, 1268, W200X46)
    ),
    "column, and another in a pit": lambda m: m.posts(5000).column("pit", 0, 9000, Z, -1200),
    "concrete wall": lambda m: wall(m, 5000),
}


@pytest.mark.parametrize("places", [(0, 10_000), (0, 5000, 10_000)], ids=["whole", "pieces"])
@pytest.mark.parametrize("what", [*HOLDS_NOTHING, *HOLDS])
def test_what_holds_up_a_beam_on_columns(tmp_path, what, places):
    model = Model().row(places, DEAD).posts(0, 10_000)
    (HOLDS_NOTHING | HOLDS)[what](model)
    sagging = moments(model.checked(tmp_path), "V0")[0]
    assert sagging < 32 if what in HOLDS else sagging == pytest.approx(10 * 10**2 / 8)


def test_a_wall_of_blocks_is_doubtful_under_a_span_and_bears_the_ends_that_lie_on_it(tmp_path):
    for places, sagging in (((0, 10_000), 125), ((0, 5000, 10_000), 31.25)):
        model = wall(Model().row(places, DEAD).posts(0, 10_000), 5000, material="Concrete block")
        assert moments(model.checked(tmp_path), "V0")[0] == pytest.approx(sagging)


def test_purlins_rest_on_rafters_whose_columns_were_not_exported(tmp_path):
    model = Model().row(range(0, 18_001, 6000), DEAD, W150X13).across(6000, W410X53, -276)
    model.across(12_000, W410X53, -276).girder(0, W410X53, -276).girder(18_000, W410X53, -276)
    assert moments(model.checked(tmp_path), "V1") == pytest.approx((45, 0))


@pytest.mark.parametrize(("clear", "span"), [(50, 6), (140, 6), (200, 12)])
def test_purlins_in_lengths_rest_on_cleats(tmp_path, clear, span):
    model = Model().row((0, 6000, 12_000), DEAD, W150X13)
    for x in (0, 6000, 12_000):
        model.girder(x, W410X53, -276 - clear)
    assert moments(model.checked(tmp_path), "V0")[0] == pytest.approx(10 * span**2 / 8)


def test_girts_in_lengths_are_on_cleats(tmp_path):
    model = Model().row((0, 6000, 12_000), loads(wind={"Line": 1}), W150X13, y=280, roll=90)
    for x in (0, 6000, 12_000):
        model.column(f"C{x}", x, 0, 6000)
    assert model.checked(tmp_path).force("V0", "MxSd") == pytest.approx(4.5)


@pytest.mark.parametrize("girder", [W200X46, W360X79])
def test_in_a_floor_cut_at_every_node_the_girders_carry_the_joists(tmp_path, girder):
    model = Model()
    for y in (0, 5000, 10_000):
        model.row((0, 2000, 4000, 6000), DEAD, girder, y, f"G{y}_").posts(0, 6000, y=y, depth=0)
    for x, y in ((2000, 0), (2000, 5000), (4000, 0), (4000, 5000)):
        model.member(f"J{x}_{y}", W310X28, (x, y, Z), (x, y + 5000, Z), sets=DEAD)
    outcome = model.checked(tmp_path)
    assert moments(outcome, "G5000_1")[0] == pytest.approx(45)
    assert moments(outcome, "J2000_0")[0] == pytest.approx(31.25)


@pytest.mark.parametrize("held", [True, False])
def test_an_end_that_frames_into_a_like_beam_is_an_overhang_only_if_that_hangs(tmp_path, held):
    model = Model().row((0, 6000), DEAD).posts(0, 2000)
    (model.girder if held else model.across)(6000, W310X28)
    hogging = moments(model.checked(tmp_path), "V0")[1]
    assert hogging < 25 if held else hogging == pytest.approx(80)


def test_a_cladding_panel_at_the_tip_of_an_overhang_is_doubtful(tmp_path):
    model = Model().row((0, 6000), DEAD).posts(0, 4000)
    model.across(6070, profiles.rectangle(None, 900, 140), material="Concreto C30")
    model.posts(6070, y=-3000, depth=900).posts(6070, y=3000, depth=900)
    outcome = model.checked(tmp_path)
    assert moments(outcome, "V0")[1] == pytest.approx(20)
    assert outcome.said("V0", "with and without")


def test_a_fascia_on_the_tips_of_overhangs_holds_none_of_them(tmp_path):
    model = Model().across(6000, W310X28, start=-2000, end=2000)
    for y in (-2000, 0, 2000):
        model.row((0, 6500), DEAD, y=y, name=f"V{y}_").posts(0, 4000, y=y)
    assert moments(model.checked(tmp_path), "V0_0")[1] == pytest.approx(31.25)


def test_a_girder_sinks_under_all_its_joists(tmp_path):
    model, places = Model().girder(4000, W410X53, -327, -4500, 4500), range(-4000, 4001, 1000)
    for y in places:
        model.row((0, 8000), DEAD, W250X17, y, f"J{y}_").posts(0, 8000, y=y, depth=251)
    outcome = model.checked(tmp_path)
    joist, girder = (outcome.workings[name].section.section.Ix for name in ("J0_0", "G4000"))
    # The force method: each joist and the girder deflect alike where they cross.
    x = np.array(places) / 1000 + 4.5
    a, b = np.minimum.outer(x, x), 9 - np.maximum.outer(x, x)
    flexibility = a * b * (81 - a**2 - b**2) / 54 / girder + np.eye(9) * 8**3 / 48 / joist
    middle = np.linalg.solve(flexibility, np.full(9, 5 * 10 * 8**4 / 384 / joist))[4]
    assert moments(outcome, "J0_0")[0] == pytest.approx(((80 - middle) / 2) ** 2 / 20, rel=0.005)


def test_a_wall_does_not_hold_a_beam_down(tmp_path):
    model = Model().row((0, 6700), DEAD)
    for x in (0, 700, 6700):
        wall(model, x)
    # A span of 6 m with an overhang of 0.7 m.
    far = 30 - 10 * 0.7**2 / 2 / 6
    assert moments(model.checked(tmp_path), "V0")[0] == pytest.approx(far**2 / 20, rel=0.005)


def test_a_beam_lifts_off_only_in_the_patterns_that_lift_it(tmp_path):
    model = Model().row((0, 12_000), loads({"Lb": 0}, live={"Line": 10}))
    for x in (0, 6000, 12_000):
        wall(model, x)
    assert moments(model.checked(tmp_path), "V0") == pytest.approx((45, 45), rel=0.005)


def test_a_beam_that_would_tip_off_its_walls_does_not_pass(tmp_path):
    model = wall(wall(Model().row((0, 3000), loads(dead={"Line": 1})), 0), 1000)
    assert model.checked(tmp_path).codes("V0") == {"mechanism"}


def out(model, length, profile=W250X17, **options):
    model.member("out", profile, (110, 0, Z), (length, 0, Z), **options)
    return model


def twin(model):
    out(model, 2900).column("twin", 3000, 0, 6000)
    return model


LEADS_NOWHERE = {
    "canopy": lambda m: out(m, 3000),
    "long canopy beside other columns": lambda m: out(m, 5000).column("other", 0, 9000, 6000),
    "bracket with a knee": lambda m: out(m, 1200).brace("knee", (110, 0, 2000), (1100, 0, 2900)),
    "bracket with an edge beam": lambda m: out(m, 1200).across(1250, W250X17, 0, -1000, 1000),
    "timber rail": lambda m: out(m, 5000, profiles.rectangle(None, 50, 50), material="Timber"),
    "tie to a like column": twin,
    "collar": lambda m: m.block((-300, 300), (-300, 300), 3050, 100, "IfcSlab"),
}
LEADS_ON = {
    "storeys": lambda m: twin(m).member("roof", W250X17, (110, 0, 5900), (2900, 0, 5900)),
    "wall": lambda m: out(m, 2000).block((1900, 2100), (-2000, 2000), Z - 126, 2874, "IfcWall"),
    "stated": lambda m: out(m, 2000, sets={"NBR8800_Design": {"SupportedAt": "end"}}),
}


@pytest.mark.parametrize("what", [*LEADS_NOWHERE, *LEADS_ON])
def test_what_braces_a_columns_splice(tmp_path, what):
    model = Model().stack((0, 3000, 6000), PRESSED)
    (LEADS_NOWHERE | LEADS_ON)[what](model)
    assert lengths(model.checked(tmp_path), "P0")[1] == (3000 if what in LEADS_ON else 6000)


@pytest.mark.parametrize("held", [True, False])
def test_a_secondary_or_a_rod_holds_a_splice_only_if_it_is_held(tmp_path, held):
    def spliced():
        return Model().row((0, 3000, 6000), BENT).posts(0, 6000)

    model = spliced().across(3000, W250X17, start=15, end=4000).posts(*[3000] * held, y=4000)
    assert lengths(model.checked(tmp_path), "V0")[3] == (3000 if held else 6000)
    model = spliced()
    model.brace("rod", (3000, 0, Z + 155), (3000, 0, Z + 2800), profiles.rod(None, 16))
    (model.girder if held else model.across)(3000, W410X53, 3000)
    assert lengths(model.checked(tmp_path), "V0")[0] == (3000 if held else 6000)
