"""Seeded structures with live load, and the same with every pattern of it spelled out."""

from itertools import accumulate, pairwise, product
from random import Random
from typing import NamedTuple

from samples import profiles
from tests.support.frames import FIXED, GIRDER, HELD, JOIST, RIGID, Frame

DEAD, LIVE = 1.4, 1.5


class Piece(NamedTuple):
    """Loads are in kN/m. Pieces with the same `span` have their live load together."""

    name: str
    start: tuple
    end: tuple
    profile: object = GIRDER
    design: dict | None = None
    dead: float = 0
    live: float = 0
    span: int | None = None
    roll: float = 0

    @property
    def column(self):
        return self.start[:2] == self.end[:2]


def plane_frame(seed):
    """Rigid, of one storey or two, and at times with a cantilever."""
    rng, pieces = Random(seed), []
    storeys, bays = rng.choice(((1, 2), (1, 3), (1, 4), (2, 2)))
    xs = list(accumulate((rng.randrange(3000, 8000, 500) for _ in range(bays)), initial=0))
    zs = [3500 * level for level in range(storeys + 1)]
    base = rng.choice((FIXED, FIXED, None)) if storeys == 1 else FIXED
    column = rng.choice((profiles.W200X46, profiles.W250X73)[base is None :])
    for i, x in enumerate(xs):
        pieces.append(Piece(f"C{i}", (x, 0, 0), (x, 0, zs[-1]), column, base, roll=-90))
    spans = [(a, b, z) for z in zs[1:] for a, b in pairwise(xs)]
    spans += [(xs[-1], xs[-1] + rng.randrange(1500, 3000, 500), zs[1])] * rng.randrange(2)
    for n, (a, b, z) in enumerate(spans):
        loads = rng.uniform(2, 12), rng.uniform(10, 30)
        design = {"StartJoint": "rigid"} if b > xs[-1] else RIGID
        pieces.append(Piece(f"B{n}", (a, 0, z), (b, 0, z), GIRDER, design, *loads, n))
    return pieces, HELD if storeys > 1 else rng.choice(("", "", HELD))


def joisted_floor(seed):
    """Two girders that run over their columns, and at times past them, with joists between."""
    rng, pieces = Random(seed), []
    bays = (rng.choice((3000, 4500, 6000, 7500)) for _ in range(rng.randrange(2, 5)))
    xs = list(accumulate(bays, initial=0))
    end, design = xs[-1] + rng.choice((0, 1500, 3000)), rng.choice((None, None, {"Lb": 0}))
    for j, y in enumerate((0, 4000)):
        pieces += [
            Piece(f"C{i}{j}", (x, y, 0), (x, y, 2798.5), profiles.W200X46, FIXED)
            for i, x in enumerate(xs)
        ]
        pieces.append(Piece(f"G{j}", (0, y, 3000), (end, y, 3000), GIRDER, design))
    dead, live = rng.uniform(0.5, 4), rng.uniform(5, 12)
    for x in (x for x in range(1500, end + 1, 1500) if x not in xs):
        span = sum(x > support for support in xs) - 1
        pieces.append(Piece(f"J{x}", (x, 0, 3000), (x, 4000, 3000), JOIST, None, dead, live, span))
    return pieces, HELD


def space_frame(seed):
    """Two bays by one, rigid both ways, so that its columns bend about both axes."""
    rng, pieces = Random(seed), []
    xs = list(accumulate((rng.randrange(4000, 8000, 500) for _ in range(2)), initial=0))
    ys = (0, rng.randrange(4000, 7000, 500))
    for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
        pieces.append(Piece(f"C{i}{j}", (x, y, 0), (x, y, 3500), profiles.W250X73, FIXED))
    ends = [((a, y, 3500), (b, y, 3500)) for y in ys for a, b in pairwise(xs)]
    ends += [((x, ys[0], 3500), (x, ys[1], 3500)) for x in xs]
    for n, (start, end) in enumerate(ends):
        loads = rng.uniform(2, 12), rng.uniform(10, 30)
        pieces.append(Piece(f"B{n}", start, end, GIRDER, RIGID, *loads, n))
    return pieces, ""


def every_pattern(pieces):
    count = 1 + max(piece.span for piece in pieces if piece.span is not None)
    return list(product((1, 0), repeat=count))


def analysed(folder, pieces, config, *, spelled_out=False):
    """If `spelled_out`, each span's load is a dead case, and each pattern is a combination."""
    frame = Frame()
    for piece in pieces:
        sets = {"NBR8800_Design": piece.design} if piece.design else {}
        if piece.live:
            case, action = (f"Q{piece.span}", "dead") if spelled_out else ("Q", "live")
            sets["NBR8800_Load_G"] = {"Action": "dead", "Line": piece.dead}
            sets[f"NBR8800_Load_{case}"] = {"Action": action, "Line": piece.live}
        kind = "IfcColumn" if piece.column else "IfcBeam"
        place = piece.start, piece.end
        frame.member(piece.name, piece.profile, *place, sets=sets, ifc_class=kind, roll=piece.roll)
    for n, pattern in enumerate(every_pattern(pieces) if spelled_out else [None]):
        for kind, dead, live in (("ultimate", DEAD, LIVE), ("service", 1, 1)):
            loaded = [f"Q{span} = {live * on}" for span, on in enumerate(pattern or ())]
            config += f'[[loads.combination]]\nname = "{kind}{n}"\nkind = "{kind}"\n'
            config += f"self_weight = 0\nfactors = {{ G = {dead}, "
            config += ", ".join(loaded or [f"Q = {live}"]) + " }\n"
    return frame.analysed(folder, config)
