"""Generated buildings, each analysed as drawn and again moved, turned, reordered and in metres."""

import random
from itertools import accumulate, product

from samples import profiles
from tests.support.frames import COLUMN, FIXED, FLOOR, HELD, JOIST, RIGID, ROD, TUBE, Frame

COLUMNS = [
    COLUMN,
    COLUMN,
    profiles.W310X38,
    profiles.circular_tube(None, 219, 8),
    profiles.rectangular_tube(None, 200, 200, 8, 16),
]
SURVEYED = (333e6, 7395e6, 760e3)  # UTM coordinates, in mm
WIND = """
[analysis.wind]
V0 = 35
S1 = 1
S2 = 0.9
S3 = 1
[[analysis.wind.case]]
direction = {directions}
windward = 0.7
leeward = -0.4
roof = -0.8
"""


class Shuffled(Frame):
    """Writes its members in a seeded order."""

    def __init__(self, seed, **placing):
        super().__init__(**placing)
        self.random, self.waiting = random.Random(seed), []

    def member(self, *arguments, **options):
        self.waiting.append((arguments, options))

    def analysed(self, folder, config=""):
        for arguments, options in self.random.sample(self.waiting, len(self.waiting)):
            super().member(*arguments, **options)
        return super().analysed(folder, config)


class Building:
    """Up to three bays by two on one or two floors; square, skew or tapered in plan."""

    def __init__(self, seed, frame):
        self.frame, self.chance = frame, random.Random(seed)
        self.pick = self.chance.choice
        self.xs, self.ys = (self._lines(most, (4000, 5000, 6000)) for most in (3, 2))
        self.zs = self._lines(2, (3000, 3500))[1:]
        self.skew, self.taper = self.pick([0, 0, 0, 0.15, 0.3]), self.pick([0, 0, 0, 0.05])
        self._framing()
        for share, add in (
            (0.5, self._braces),
            (0.3, self._girt),
            (0.3, self._cantilever),
            (0.6, self._slabs),
        ):
            if self.chance.random() < share:
                add()
        self.config = (
            self.pick(["", "edition = 2008\n"])
            + self.pick(["", HELD, "[analysis]\nalignment_chart = true\n"])
            + FLOOR
            + self.pick(["", "", 'spread = "two-way"\n', 'spread = "one-way"\n'])
            + self.pick(["", WIND])
        )

    def _lines(self, most, spacings):
        count = self.chance.randint(1, most)
        return [0, *accumulate(self.pick(spacings) for _ in range(count))]

    def at(self, x, y, z=0):
        return x + self.skew * y, y * (1 + self.taper * x / 3000), z

    def _framing(self):
        pick, frame, xs, ys, at = self.pick, self.frame, self.xs, self.ys, self.at
        profile = pick(COLUMNS)
        design = pick([{}, FIXED, FIXED]) | pick([{}, {}, {"Lb": 0, "LbBottom": 3.0}, {"Ly": 1.5}])
        joints, windy = pick([None, RIGID]), self.chance.random() < 0.4
        roll, joists = pick([0, 90, None]), pick([0, 0, 1, 2])
        self.on_top = self.chance.random() < 0.3
        for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
            wind = {"Action": "wind", "Line": -1 if i else 2}
            frame.column(
                f"C{i}{j}",
                *at(x, y)[:2],
                self.zs[-1],
                profile=profile,
                design=design,
                load=wind if windy and x in (0, xs[-1]) else None,
                roll=pick([0, 90]) if roll is None else roll,
            )
            for z in self.zs:
                if x != xs[-1]:
                    frame.beam(f"G{i}{j}_{z}", at(x, y, z), at(xs[i + 1], y, z), design=joints)
                if y != ys[-1]:
                    ends = at(x, y, z), at(x, ys[j + 1], z)
                    frame.beam(f"B{i}{j}_{z}", *ends, profiles.W310X38, joints)
                for n in range(1, joists + 1) if x != xs[-1] and y != ys[-1] else ():
                    across, level = x + (xs[i + 1] - x) * n / (joists + 1), z + self.on_top * 327
                    ends = at(across, y, level), at(across, ys[j + 1], level)
                    frame.beam(f"J{i}{j}{n}_{z}", *ends, JOIST)

    def _braces(self):
        profile, x, far, z = self.pick([TUBE, ROD]), self.xs[1], self.ys[-1], self.zs[0]
        panels = [((0, 0), (x, 0)), ((0, 0), (0, self.ys[1])), ((0, far), (x, far))]
        for number, (one, other) in enumerate(panels):
            self.frame.brace(f"D{number}", self.at(*one), self.at(*other, z), profile)
            if profile is ROD:
                self.frame.brace(f"E{number}", self.at(*other), self.at(*one, z), profile)

    def _girt(self):
        y = self.pick([0, -250])
        design, load = (
            self.pick([None, {"Lb": 0}]),
            self.pick([None, {"Action": "wind", "Line": 1.5}]),
        )
        ends = self.at(0, y, 1500), self.at(self.xs[1], y, 1500)
        self.frame.beam("girt", *ends, JOIST, design, load, roll=90)

    def _cantilever(self):
        x, z = self.xs[-1], self.zs[0]
        self.frame.beam("K", self.at(x, 0, z), self.at(x + 1500, 0, z), load={"Line": 3})

    def _slabs(self):
        def beyond(line):
            by = self.pick([0, 0, 0, 200, 500, 1500, self.chance.uniform(-500, 2000)])
            return line + by if line else -by

        X, Y = self.xs[-1], self.ys[-1]
        for z in self.zs:
            corners = [
                self.at(beyond(x), beyond(y))[:2] for x, y in ((0, 0), (X, 0), (X, Y), (0, Y))
            ]
            self.frame.slab(f"S{z}", corners, z + 325 + self.on_top * 250, 120)


def drawn_and_moved(kind, seed, folder):
    """Each member's two results. The wind turns with the building."""
    chance = random.Random(seed)
    angle = chance.choice([90, 180, 45, *(chance.uniform(0, 360) for _ in range(3))])
    moved = Shuffled(seed, origin=SURVEYED, rotation=angle, length_unit="m")
    one, other = (
        frame.analysed(folder, kind(seed, frame).config.format(directions=[turn, turn + 45]))
        for frame, turn in ((Frame(), 0), (moved, angle))
    )
    return [(result, other[name]) for name, result in one.results.items()]
