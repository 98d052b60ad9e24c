"""Generated sheds, with portals or trusses, purlins, girts and bracing."""

import random
from itertools import pairwise, product

from samples import profiles
from tests.support.buildings import WIND
from tests.support.frames import COLUMN, FIXED, GIRDER, HELD, JOIST, RIGID, ROD, TUBE

COLUMNS = [COLUMN, profiles.W310X38, profiles.rectangular_tube(None, 200, 200, 8, 16)]
WEBS = [profiles.angle(None, 76, 76, 6.4), TUBE, profiles.rectangular_tube(None, 80, 80, 4, 8)]
CHORDS = [
    profiles.rectangular_tube(None, 120, 120, 5, 10),
    profiles.tee(None, 150, 150, 10, 10),
    JOIST,
]
PURLINS = [
    profiles.channel(None, 200, 75, 6, 10),
    profiles.W310X38,
    profiles.lipped_channel(None, 200, 75, 20, 2),
]
CONCRETE = {"profile": profiles.rectangle(None, 400, 400), "material": "Concreto C30"}
UNEVEN_WIND = WIND.replace("roof = -0.8", "roof = [-0.9, -0.4]\nsides = -0.6\ninternal = 0.2")


class Shed:
    """Two to four frames across X, under a flat, single-pitched or gabled roof."""

    def __init__(self, seed, frame):
        self.frame, self.chance = frame, random.Random(seed)
        pick, likely = self.chance.choice, self._likely
        self.span, self.eaves = pick([10_000, 12_000, 15_000]), pick([4000, 5000, 6000])
        bays, spacing = self.chance.randint(1, 3), pick([5000, 6000])
        self.ys = [spacing * n for n in range(bays + 1)]
        self.rise, self.trussed, self.one_slope = pick([0, 600, 1500]), likely(0.5), likely(0.25)
        base, column, windy = pick([FIXED, FIXED, None]), pick(COLUMNS), likely(0.3)
        self.web, self.chord, panels = pick(WEBS), pick(CHORDS), pick([4, 6])
        self.xs = [self.span * n / panels for n in range(panels + 1)]
        columns, posts = CONCRETE if likely(0.2) else {"profile": column}, likely(0.4)
        for y in self.ys:
            for x in (0, self.span):
                load = {"Action": "wind", "Line": -1 if x else 2} if windy else None
                frame.column(
                    f"C{x}_{y}", *self.roof(x, y), roll=90, design=base, load=load, **columns
                )
            self._rafters(y)
            if posts and y in (0, self.ys[-1]):
                x, _y, top = self.roof(self.span / 2, y)
                frame.column(
                    f"P{y}", x, y, self.eaves - 1000 if self.trussed else top, profile=JOIST
                )
        self._cladding_and_bracing()
        if likely(0.3):
            self._wall_on_a_beam()
        self.config = (
            pick(["", "edition = 2008\n"])
            + pick(["", "", HELD, "[analysis]\nalignment_chart = true\n"])
            + "[[analysis.floor]]\ndead = 0.15\nlive = 0.25\n"
            + pick(["", WIND, UNEVEN_WIND])
        )

    def _likely(self, share):
        return self.chance.random() < share

    def roof(self, x, y, above=0):
        share = x / self.span if self.one_slope else 1 - abs(2 * x / self.span - 1)
        return x, y, self.eaves + self.rise * share + above

    def _rafters(self, y):
        frame, span, low = self.frame, self.span, self.eaves - 1000
        kind = (self.chord, None) if self.trussed else (GIRDER, RIGID)
        for a, b in pairwise((0, span) if self.one_slope or not self.rise else (0, span / 2, span)):
            frame.beam(f"R{a}_{y}", self.roof(a, y), self.roof(b, y), *kind)
        if self.trussed:
            frame.beam(f"L{y}", (0, y, low), (span, y, low), self.chord)
            for a, b in pairwise(self.xs):
                if a:
                    frame.brace(f"V{a}_{y}", (a, y, low), self.roof(a, y), self.web)
                outer, inner = (a, b) if a < span / 2 else (b, a)
                frame.brace(f"W{a}_{y}", self.roof(outer, y), (inner, y, low), self.web)

    def _cladding_and_bracing(self):
        frame, pick, roof = self.frame, self.chance.choice, self.roof
        above, outside = pick([0, 160 if self.trussed else 301]), pick([None, 0, 250])
        braced, kind = (
            self._likely(0.8),
            (pick(PURLINS), pick([None, {"Use": "purlin"}, {"Lb": 0}])),
        )
        for a, b in pairwise(self.ys):
            for x in self.xs:
                frame.beam(f"T{x}_{a}", roof(x, a, above), roof(x, b, above), *kind)
            for side, z in product((-1, 1), (1200, 2700)) if outside is not None else ():
                x = self.span * (side > 0) + side * outside
                frame.beam(f"G{x}_{z}_{a}", (x, a, z), (x, b, z), *kind, roll=90 * side)
        if braced:
            profile, first = pick([ROD, self.web]), self.ys[:2]
            for a, b in (first, first[::-1]):
                for x in (0, self.span):
                    frame.brace(f"X{x}_{a}", (x, a, 0), roof(x, b), profile)
                for x, next_x in pairwise(self.xs):
                    frame.brace(f"Y{x}_{a}", roof(x, a), roof(next_x, b), profile)

    def _wall_on_a_beam(self):
        frame, span = self.frame, self.span
        for x in (0, span):
            frame.beam(f"M{x}", (x, 0, 2500), (x, self.ys[1], 2500))
        frame.beam("M", (0, 0, 2500), (span, 0, 2500))
        corners = [(100, -70), (span / 2, -70), (span / 2, 70), (100, 70)]
        frame.slab("wall", corners, 3700, 1000, ifc_class="IfcWall")
