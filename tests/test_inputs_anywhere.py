"""A member that fails never passes, wherever its inputs are kept and however it is cut up.

Each model fails only by all of its inputs together: without any one of them, it passes.
"""

import random
from itertools import pairwise

import pytest

from samples.profiles import W200X46, W360X79
from tests.attribution.related import A36, A572, Related
from tests.support.beams import MXRD

FORCES, DESIGN, MATERIAL = "NBR8800_Forces", "NBR8800_Design", "material"
DEAD, LIVE = "NBR8800_Load_dead", "NBR8800_Load_live"
LENGTH = 6000
BRACED = {DESIGN: {"Lb": 0, "Use": "none"}}
# The class, the sets that stay on the member, and the inputs that move.
# A braced W 360 x 79 resists 450.7 kN·m with fy = 345 MPa (the course example), so 326.6 with 250.
FAILING = {
    "moment and tension": (
        "IfcBeam",
        {DESIGN: {"Lb": 0}},
        [(FORCES, "MxSd", 0.7 * MXRD), (FORCES, "NtSd", 1600)],
    ),
    "grade": ("IfcBeam", {DESIGN: {"Lb": 0}}, [(FORCES, "MxSd", 0.8 * MXRD), (MATERIAL, "", A36)]),
    "bottom flange": (
        "IfcBeam",
        {DESIGN: {"Lb": 0}},
        [(FORCES, "MxSd", -0.9 * MXRD), (DESIGN, "LbBottom", 6)],
    ),
    "unbraced beam": ("IfcBeam", {}, [(FORCES, "MxSd", 0.9 * MXRD)]),
    # 1.5·(35 + 35)·6²/8 = 472.5 kN·m.
    "loads": ("IfcBeam", BRACED, [(DEAD, "Line", 35), (LIVE, "Line", 35)]),
    "area load": ("IfcBeam", BRACED, [(LIVE, "Area", 14), (DESIGN, "TributaryWidth", 5)]),
    # About y, Ne = π²·200000·1535e4/6000² = 842 kN, and a quarter of that with K = 2.
    "column": ("IfcColumn", {}, [(FORCES, "NcSd", 300), (DESIGN, "Ky", 2)]),
}
PLACES = ("element", "type", "assembly", "outer assembly", "part", "IFC group", "group", "table")
HEADINGS = {DEAD: "Line dead", LIVE: "{} live"}


def outcome(case, places, cuts, folder, analyse=False, reverse=()):
    """The results of the pieces, with each input in the place given for it."""
    ifc_class, own, inputs = FAILING[case]
    kept = {place: {} for place in PLACES}
    for (name, key, value), place in zip(inputs, places, strict=True):
        if place:
            kept[place].setdefault(name, {})[key] = value

    def given(place):
        sets = dict(kept[place])
        return {"material": sets.pop(MATERIAL, {}).get(""), "sets": sets}

    model, column = Related(), ifc_class == "IfcColumn"
    profile, pieces = W200X46 if column else W360X79, []
    for at, ends in enumerate(pairwise((0, *cuts, LENGTH))):
        start, end = (
            (0, 0, t) if column else (t, 0, 0) for t in ends[:: -1 if at in reverse else 1]
        )
        mine = given("element")
        sets = {name: own.get(name, {}) | mine["sets"].get(name, {}) for name in own | mine["sets"]}
        options = {"ifc_class": ifc_class, "sets": sets, "material": mine["material"]}
        pieces.append(model.member(f"M{at}", profile, start, end, **options))
        model.typed(pieces[-1], **given("type"))
        model.hold(pieces[-1], [model.bare("part", "IfcBuildingElementPart", **given("part"))])
    assembly = model.whole("A", pieces, **given("assembly"))
    model.whole("outer", [assembly], **given("outer assembly"))
    model.group("G", pieces, **given("IFC group"))
    config, table = group(kept["group"]), rows(kept["table"], len(pieces))
    ours = model.checked(folder, config, table, grade=A572, analyse=analyse)
    return [ours[f"M{at}"] for at in range(len(pieces))]


def group(sets):
    keys = {FORCES: "forces", DESIGN: "design", DEAD: "loads.dead", LIVE: "loads.live"}
    lines = [
        f'design.Grade = "{value}"' if name == MATERIAL else f"{keys[name]}.{key} = {value}"
        for name, values in sets.items()
        for key, value in values.items()
    ]
    return "\n".join(["[[group]]", *lines]) if lines else ""


def rows(sets, count):
    cells = {
        "Grade" if name == MATERIAL else HEADINGS.get(name, "{}").format(key): str(value)
        for name, values in sets.items()
        for key, value in values.items()
    }
    lines = [("Name", *cells), *((f"M{at}", *cells.values()) for at in range(count))]
    return "\n".join(map(",".join, lines)) if cells else None


@pytest.mark.parametrize("case", FAILING)
def test_each_model_needs_all_its_inputs_to_fail(case, tmp_path):
    count = len(FAILING[case][2])
    (whole,) = outcome(case, ["element"] * count, (), tmp_path)
    assert whole.status == "fail"
    for left_out in range(count):
        places = [None if at == left_out else "element" for at in range(count)]
        assert outcome(case, places, (), tmp_path)[0].status != "fail"


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("case", FAILING)
def test_an_input_counts_the_same_in_any_place(case, place, tmp_path):
    count = len(FAILING[case][2])
    (control,) = outcome(case, ["element"] * count, (), tmp_path)
    (moved,) = outcome(case, ["element"] * (count - 1) + [place], (), tmp_path)
    assert moved.utilization == pytest.approx(control.utilization)


@pytest.mark.parametrize("seed", range(120))
def test_scattered_inputs_and_a_member_in_pieces_never_pass(seed, tmp_path):
    chance = random.Random(seed)
    case = chance.choice(list(FAILING))
    places = [chance.choice(PLACES) for _input in FAILING[case][2]]
    cuts = sorted(chance.sample(range(400, LENGTH - 399, 400), chance.randrange(5)))
    reverse = {at for at in range(len(cuts) + 1) if chance.random() < 0.3}
    analyse = chance.random() < 0.25
    pieces = outcome(case, places, cuts, tmp_path, analyse, reverse)
    # Under loads, a piece near a support may truly resist its own part of the moment.
    ends = pairwise((0, *cuts, LENGTH))
    middle = [one for one, (a, b) in zip(pieces, ends, strict=True) if a <= LENGTH / 2 <= b]
    critical = middle if "load" in case else pieces
    allowed = {"fail", "unchecked"} if analyse else {"fail"}
    assert {one.status for one in critical} <= allowed, (case, places, cuts, analyse)
