"""Live loads by use. The figures are those of NBR 6120:2019, Table 10 and 6.4, times plan areas."""

from itertools import pairwise

import pytest

from ifccheck import InputError
from nbr8800.live_loads import FLOOR_USES, find_use
from tests.support.frames import FIXED, HELD, JOIST, Frame

TABLE = HELD + "[[analysis.floor]]\n"


def total(ours, case):
    return -ours.balance(case).applied[2]


def warned(ours, name, words):
    return any(words in text for text in ours[name].warnings)


def monopitch(slope, span=4000, spacing=1500, rotation=0, purlin=JOIST, **design):
    """Two rafters of 6 m in plan, and purlins P0 to P4 between them."""
    frame = Frame(rotation=rotation)
    ys, xs = (0, span), range(0, 6001, spacing)
    for y in ys:
        frame.beam(f"R{y}", (0, y, 4000), (6000, y, 4000 + 6000 * slope), JOIST)
        for x in (0, 6000):
            frame.column(f"C{x}_{y}", x, y, 4000 + x * slope, design=FIXED)
    for a, b in pairwise(ys):
        for number, x in enumerate(xs):
            z = 4000 + x * slope
            frame.beam(f"P{number}", (x, a, z), (x, b, z), purlin, design=design)
    return frame


def test_every_name_belongs_to_one_use():
    for key, use in FLOOR_USES.items():
        assert {find_use(name.upper()) for name in (key, *use.names)} == {key}


@pytest.mark.parametrize(
    ("use", "case", "load"),
    [
        ("office", "floor_commercial", 2.5),
        ("ESCRITORIOS", "floor_commercial", 2.5),
        ("residência", "floor_residential", 1.5),
        ("Garagem", "floor_storage", 3.0),
    ],
)
def test_a_use_gives_the_live_load_and_its_kind(tmp_path, use, case, load):
    ours = Frame().bay().analysed(tmp_path, f'{TABLE}dead = 3\nuse = "{use}"')
    assert total(ours, case) == pytest.approx(30 * load, rel=1e-3)
    assert ours.said("J1", "is the least of NBR 6120")
    assert not warned(ours, "J1", "NBR 6120")


@pytest.mark.parametrize(
    ("use", "words"),
    [
        ("library", '"library reading room", "library with shelves", "library stacks"$'),
        ("escada", '"shared stair", "private stair"$'),
        ("ofice", '"office", "home"'),
        ("industrial", "give live too"),
    ],
)
def test_a_use_that_tells_no_load_is_refused(tmp_path, use, words):
    with pytest.raises(InputError, match=words.replace("$", r"\.?$")):
        Frame().bay().analysed(tmp_path, f'{TABLE}use = "{use}"')


@pytest.mark.parametrize(
    ("more", "load", "warns"),
    [("live = 2", 2, True), ("live = 3", 3, False), ("live = 0", 0, True)],
)
def test_a_typed_load_wins_and_warns_if_it_is_less(tmp_path, more, load, warns):
    ours = Frame().bay().analysed(tmp_path, f'{TABLE}dead = 3\nuse = "office"\n{more}')
    assert total(ours, "floor_commercial") == pytest.approx(30 * load, rel=1e-3)
    assert warned(ours, "G0", "less than the 2.5 kN/m²") == warns


@pytest.mark.parametrize(
    ("slope", "load", "rotation"), [(0, 0.5, 0), (0.02, 0.5, 0), (0.025, 0.375, 37), (0.1, 0.25, 0)]
)
def test_a_light_roof_is_loaded_by_its_slope(tmp_path, slope, load, rotation):
    frame = monopitch(slope, rotation=rotation)
    ours = frame.analysed(tmp_path, f'{TABLE}dead = 0.1\nuse = "cobertura"')
    assert total(ours, "floor_roof_live") == pytest.approx(24 * load, rel=0.01)
    assert warned(ours, "P1", "Ponding") == (slope < 0.01)


@pytest.mark.parametrize(("dead", "warns"), [("", True), ("dead = 0", False)])
def test_a_use_with_no_dead_load_warns(tmp_path, dead, warns):
    ours = monopitch(0.1).analysed(tmp_path, f'{TABLE}use = "roof"\n{dead}')
    assert warned(ours, "P1", "has no dead load") == warns


def test_a_heavy_roof_is_a_slab(tmp_path):
    ours = Frame().bay().analysed(tmp_path, f'{TABLE}dead = 3\nuse = "roof"')
    assert total(ours, "floor_roof_live") == pytest.approx(30, rel=1e-3)


def test_a_roofs_use_is_not_given_to_the_floor_under_it(tmp_path):
    frame = Frame().bay(z=6000)
    for j in (0, 1):
        frame.beam(f"M{j}", (0, 5000 * j, 3000), (6000, 5000 * j, 3000))
    for x in (2000, 4000):
        frame.beam(f"K{x}", (x, 0, 3000), (x, 5000, 3000), JOIST)
    ours = frame.analysed(tmp_path, f'{TABLE}dead = 0.1\nuse = "roof"')
    assert total(ours, "floor_roof_live") == pytest.approx(15, rel=1e-3)
    assert ours.codes("K2000") == {"no_loads"}


@pytest.mark.parametrize(
    ("live", "words"),
    [("", "has no live load"), ("live = 0.1", "less than the 0.25"), ("live = 0.25", None)],
)
def test_a_roof_with_no_use_keeps_its_loads_and_warns(tmp_path, live, words):
    ours = monopitch(0.1).analysed(tmp_path, f"{TABLE}dead = 0.1\n{live}")
    assert "floor_roof_live" not in {one.case for one in ours.frame.balance}
    assert warned(ours, "P1", words or "NBR 6120") == bool(words)
