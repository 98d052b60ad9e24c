"""Seeded ideal structures: portal and trussed sheds, braced and moment frames, and floors."""

import random
from itertools import pairwise, product

import numpy as np

from tests.analysis.frame.round_trip.ideal import RIGID, Ideal, X, Y, Z
from tests.analysis.frame.round_trip.sections import angle, box, channel, i_shape, pipe, rod, tee

COLUMNS = [i_shape(260, 240, 9, 14), i_shape(330, 210, 8, 13), box(230, 210, 8)]
GIRDERS = [i_shape(370, 175, 7, 11), i_shape(440, 190, 8, 12), i_shape(520, 195, 9, 13)]
JOISTS = [i_shape(215, 110, 5, 8), i_shape(270, 125, 5.5, 8)]
PURLINS = [channel(170, 68, 5, 8), i_shape(165, 90, 4.5, 6.5), box(150, 70, 3.5)]
CHORDS = [box(110, 90, 4), tee(115, 135, 8), pipe(108, 4.5), i_shape(135, 125, 5, 7)]
WEBS = [angle(57, 5), pipe(54, 3), box(55, 45, 3)]
BRACES = [angle(95, 8), pipe(108, 4.5), box(105, 95, 4)]
STRUT, ROD = pipe(98, 4), rod(19)


class _Structure(Ideal):
    def __init__(self, seed):
        super().__init__()
        self.chance = random.Random(seed)
        self.pick = self.chance.choice

    def likely(self, share=0.5):
        return self.chance.random() < share

    def column(self, section, x, y, top, /, fixed, kind="column", **options):
        self.bases[x, y, 0] = fixed
        stated = {"Base": "fixed"} if fixed else {}
        stated |= options.pop("stated", {})
        options = {"y": X, "rigid": RIGID, **options}
        return self.add(kind, section, (x, y, 0), (x, y, top), stated=stated, **options)

    def cross(self, section, a, b, c, d):
        """Brace the panel with those corners: rods both ways, anything else one way or both."""
        kind = "rod" if section is ROD else "brace"
        self.add(kind, section, a, c)
        if section is ROD or self.likely(0.3):
            self.add(kind, section, b, d)


class _Shed(_Structure):
    """Frames across X, with purlins, girts and eaves struts along Y, and one braced bay."""

    def __init__(self, seed):
        super().__init__(seed)
        pick = self.pick
        self.span, self.eaves = pick([10_000, 12_000, 15_000]), pick([4500, 5200, 6000])
        bay = pick([5000, 6000])
        self.ys = [bay * n for n in range(pick([2, 3, 3]))]
        self.pitch, self.gabled = pick([0, 0.06, 0.1, 0.18, 0.27]), self.likely(0.7)
        self.gabled &= self.pitch > 0
        self.pitch = self.pitch if self.gabled else min(self.pitch, 0.1)
        self.ridge = [self.span / 2] if self.gabled else []
        self.overhang = pick([0, 0, 900])
        self.post, self.purlin = pick(COLUMNS), pick(PURLINS)

    def roof(self, x, y):
        run = min(x, self.span - x) if self.gabled else x
        return np.array((x, y, self.eaves + self.pitch * run))

    def normal(self, x):
        side = np.sign(self.span / 2 - x) if self.gabled else 1
        return Z - side * self.pitch * X

    def along_y(self, kind, section, at, through, **options):
        """A line of purlins or girts: one over all the frames, or one for each bay."""
        if through and len(self.ys) > 2:
            via = tuple(map(at, self.ys))
            self.add(kind, section, via[0], via[-1], crosses=True, via=via, **options)
        else:
            for a, b in pairwise(self.ys):
                self.add(kind, section, at(a), at(b), **options)

    def clad(self, purlins, braced, roof_brace, highest_girt):
        pick, through, plumb = self.pick, self.likely(), self.likely(0.3)
        dead, wind = self.chance.uniform(1.2, 2.2), pick([-0.5, 0.4])
        for x in sorted({*purlins, *([-self.overhang] if self.overhang else [])}):
            y = Z if plumb else self.normal(x)
            at = lambda y, x=x: self.roof(x, y)  # noqa: E731
            self.along_y("purlin", self.purlin, at, through, y=y, dead=dead, wind=wind)
        through = self.likely()
        for x, z in product((0, self.span), (1400, highest_girt)):
            y, wind = (X, -0.8) if x else (-X, 1.4)
            at = lambda y, x=x, z=z: (x, y, z)  # noqa: E731
            self.along_y("girt", self.purlin, at, through, y=y, wind=wind)
        first, second = self.ys[:2]
        wall_brace = pick([ROD, *BRACES])
        for x in (0, self.span):
            if x not in purlins:
                self.along_y("strut", STRUT, lambda y, x=x: self.roof(x, y), through=False)
            tops = self.roof(x, second), self.roof(x, first)
            self.cross(wall_brace, (x, first, 0), (x, second, 0), *tops)
        for a, b in pairwise(braced):
            corners = ((a, first), (a, second), (b, second), (b, first))
            self.cross(roof_brace, *(self.roof(*corner) for corner in corners))

    def gable_rail(self):
        ends = ((x, 0, 2100) for x in (0, self.span))
        self.add("rail", i_shape(310, 200, 7, 10), *ends, y=-Y, wind=2.0)


class Portal(_Shed):
    def __init__(self, seed):
        super().__init__(seed)
        span, fixed, rafter = self.span, self.likely(), self.pick(GIRDERS[:2])
        posted = self.likely()
        for y in self.ys:
            for x in (0, span):
                self.column(self.post, x, y, self.roof(x, y)[2], fixed)
            for a, b in pairwise((0, *self.ridge, span)):
                ends = self.roof(a, y), self.roof(b, y)
                self.add("rafter", rafter, *ends, rigid=RIGID, stated={"Joints": "rigid"})
            if self.overhang:
                self.add(
                    "eaves", rafter, self.roof(0, y), self.roof(-self.overhang, y), rigid=RIGID
                )
        if posted:
            options = {"y": -Y, "wind": 4.0, "rigid": (True, False)}
            top, stated = self.roof(span / 2, 0)[2], {"EndJoint": "pinned"}
            self.column(JOISTS[1], span / 2, 0, top, False, "gable", stated=stated, **options)
        else:
            self.gable_rail()
        purlins = [span * n / 6 for n in range(7)]
        if self.likely():
            purlins[0], purlins[-1] = 350, span - 350
        roof_brace = ROD if posted and self.likely() else self.pick(BRACES[:2])
        self.clad(purlins, (0, span / 2, span), roof_brace, self.eaves - 1200)


class _Trussed(_Shed):
    """Trusses between columns, with continuous chords and pinned webs."""

    def __init__(self, seed):
        super().__init__(seed)
        span, pick = self.span, self.pick
        self.low = self.eaves - pick([700, 900, 1200])
        panels = 6 if span < 15_000 else 8
        self.xs = [span * n / panels for n in range(panels + 1)]
        chord, self.web, fixed = pick(CHORDS), pick(WEBS), self.likely(0.7)
        # Little holds the chords sideways, so long ones must be wide, or they would buckle.
        chord = chord if span < 15_000 else box(110, 160, 5)
        for y in self.ys:
            for x in (0, span):
                # The top chord is pinned to the column, even where it runs on over it.
                self.column(self.post, x, y, self.roof(x, y)[2], fixed, rigid=(True, False))
            for a, b in pairwise((-self.overhang, *self.ridge, span)):
                hinge = {"EndJoint": "pinned"} if b in self.ridge else {}
                self.add("top", chord, self.roof(a, y), self.roof(b, y), stated=hinge)
            self.add("bottom", chord, (0, y, self.low), (span, y, self.low), y=-Z)
            self.webs(y)
        self.gable_rail()
        purlins = list(self.xs)
        if self.likely(0.3):
            purlins += [(self.xs[1] + self.xs[2]) / 2, span - 400]
        self.clad(purlins, (0, span / 2, span), pick(BRACES[:2]), self.low - 700)


class Pratt(_Trussed):
    def webs(self, y):
        for a, b in pairwise(self.xs):
            if a:
                self.add("post", self.web, (a, y, self.low), self.roof(a, y), y=X)
            outer, inner = (a, b) if a < self.span / 2 else (b, a)
            self.add("web", self.web, self.roof(outer, y), (inner, y, self.low))


class Warren(_Trussed):
    def webs(self, y):
        for a, b in pairwise(self.xs):
            for x in (a, b):
                self.add("web", self.web, self.roof(x, y), ((a + b) / 2, y, self.low))


class _Storeyed(_Structure):
    """Girders along X carry joists along Y. The girders' axes are at the floors' levels."""

    def __init__(self, seed, storeys):
        super().__init__(seed)
        pick = self.pick
        width, self.bay, height = pick([6000, 7200]), pick([4500, 5400]), pick([3200, 3800])
        self.xs, self.ys = [width * n for n in range(pick([2, 3]))], [0, self.bay]
        self.zs = [height * n for n in range(pick(storeys) + 1)]
        self.post, self.girder, self.joist = pick(COLUMNS), pick(GIRDERS), pick(JOISTS)
        self.dead = self.chance.uniform(6, 10)
        self.joists = [width * n / 3 for n in range(3 * len(self.xs) - 2)]

    def columns(self, fixed, turned=False, **options):
        for x, y in product(self.xs, self.ys):
            # Turned columns take the wind along Y.
            across = turned and x == self.xs[-1]
            web, wind = (-Y, 6.0 * (not y)) if across else (-X, 6.0 * (not x))
            self.column(self.post, x, y, self.zs[-1], fixed, y=web, wind=wind, **options)

    def floor(self, z, **girders):
        for y, (a, b) in product(self.ys, pairwise(self.xs)):
            self.add("girder", self.girder, (a, y, z), (b, y, z), dead=2.0, **girders)
        for x in self.joists:
            self.add("joist", self.joist, (x, 0, z), (x, self.bay, z), dead=self.dead)

    def brace(self, a, b, section, shape):
        """The bay between two places in plan, on every storey."""
        for low, high in pairwise(self.zs):
            if shape == "chevron":
                for foot in (a, b):
                    self.add("brace", section, (*foot, low), (*np.add(a, b) / 2, high))
            else:
                self.cross(section, (*a, low), (*b, low), (*b, high), (*a, high))

    def brace_across(self):
        section, shape = self.pick(BRACES), self.pick(["diagonal", "diagonal", "chevron"])
        for x in self.xs:
            self.brace((x, 0), (x, self.bay), section, shape)


class Braced(_Storeyed):
    def __init__(self, seed):
        super().__init__(seed, [1, 2, 3])
        self.columns(fixed=False, turned=self.likely())
        for z in self.zs[1:]:
            self.floor(z)
        section = self.pick([ROD, *BRACES])
        shape = "diagonal" if section is ROD else self.pick(["diagonal", "chevron"])
        for y in self.ys:
            self.brace((0, y), (self.xs[1], y), section, shape)
        section = self.pick(BRACES)
        for x in self.xs:
            self.brace((x, 0), (x, self.bay), section, "diagonal")
        flush = self.pick([0, 60, 90])
        for line in self.lines:
            if flush and line.kind == "joist" and line.start[0] == self.xs[-1]:
                line.beside = flush * X


class Moment(_Storeyed):
    def __init__(self, seed):
        super().__init__(seed, [1, 2, 3])
        self.columns(fixed=self.likely(0.7) or len(self.zs) > 3)
        for z in self.zs[1:]:
            self.floor(z, rigid=RIGID, stated={"Joints": "rigid"})
        self.brace_across()


class Floor(_Storeyed):
    """Cantilevers: girders that run on over their columns or start at them, and joists likewise."""

    def __init__(self, seed):
        super().__init__(seed, [1])
        z, through, on_top = self.zs[-1], self.likely(), self.likely()
        reach, balcony = self.pick([1200, 1800]), self.pick([1000, 1500])
        end = self.xs[-1]
        self.columns(fixed=True, rigid=(True, not through))
        for y in self.ys:
            spans = [(0, end + reach)] if through else pairwise(self.xs)
            for a, b in spans:
                self.add("girder", self.girder, (a, y, z), (b, y, z), dead=2.0)
            if not through:
                ends = (end, y, z), (end + reach, y, z)
                self.add("girder", self.girder, *ends, rigid=RIGID, dead=2.0)
        for x in (*self.joists, end + reach):
            near, far, tip = ((x, y, z) for y in (0, self.bay, self.bay + balcony))
            options = {"dead": self.dead}
            if on_top:
                self.add("over", self.joist, near, tip, crosses=True, via=(far,), **options)
            elif x in self.xs or x > end:
                self.add("joist", self.joist, near, far, **options)
            else:
                self.add("through", self.joist, near, tip, crosses=True, via=(far,), **options)


KINDS = (Portal, Pratt, Warren, Braced, Moment, Floor)


def structure(seed):
    return KINDS[seed % len(KINDS)](seed).connect()
