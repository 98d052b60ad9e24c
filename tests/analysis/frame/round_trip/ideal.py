"""An engineer's model of lines and nodes, solved by Pynite. Nothing of ifccheck is used."""

import math
from dataclasses import dataclass, field
from itertools import pairwise, product

import numpy as np
from Pynite import FEModel3D

from tests.analysis.frame.round_trip.sections import Section

E, G = 200_000.0, 77_000.0
X, Y, Z = np.eye(3)
PINNED, RIGID = (False, False), (True, True)
_STATIONS = 49
_PIN = 1e9  # N/mm


@dataclass(eq=False)
class Line:
    """A member, with its web along `y`. It is continuous through every node that lies on it.

    It turns with those nodes, unless it `crosses` them as a purlin does. `via` are nodes
    that no member ends at. Its ends lie `beside` their nodes, on rigid arms. The loads are in N/mm:
    `dead` downwards, `wind` against `y`. `stated` is what a user tells of it, as no solid could.
    """

    kind: str
    section: Section
    start: np.ndarray
    end: np.ndarray
    y: np.ndarray = field(default_factory=lambda: Z)
    rigid: tuple[bool, bool] = PINNED
    crosses: bool = False
    via: tuple = ()
    beside: np.ndarray | None = None
    dead: float = 0.0
    wind: float = 0.0
    stated: dict = field(default_factory=dict)
    nodes: list = field(default_factory=list)

    def __post_init__(self):
        self.start, self.end = np.array(self.start, float), np.array(self.end, float)
        self.length = math.dist(self.start, self.end)
        self.along = (self.end - self.start) / self.length
        y = self.y - np.dot(self.y, self.along) * self.along
        self.y = y / np.linalg.norm(y)
        self.x = np.cross(self.y, self.along)


def key(point):
    return tuple(round(value + 0.001, 1) for value in np.asarray(point, float).tolist())


class Ideal:
    """Lines, and `bases` that are pinned or fixed. Each combination has factors by load case."""

    def __init__(self):
        self.lines, self.bases = [], {}
        self.combinations = [{"dead": 1.0}, {"dead": 1.0, "wind": 1.0}]

    def add(self, kind, section, start, end, **options):
        self.lines.append(line := Line(kind, section, start, end, **options))
        if kind == "rod":
            # With no wind, both rods of a cross are slack.
            self.combinations = self.combinations[-1:]
        return line

    def connect(self):
        """Give each line its nodes, in order. A brace passes whatever it crosses."""
        places = {key(p): p for line in self.lines for p in (line.start, line.end, *line.via)}
        points = np.array(list(places.values()), float)
        for line in self.lines:
            t = (points - line.start) @ line.along
            off = np.linalg.norm(points - line.start - t[:, None] * line.along, axis=1)
            on = np.flatnonzero((off < 0.05) & (t > -0.05) & (t < line.length + 0.05))
            nodes = list(points[on[np.argsort(t[on])]])
            line.nodes = [nodes[0], nodes[-1]] if line.kind in ("brace", "rod") else nodes
        return self

    def solve(self):
        """By line: N, Vy, Vx, Mx and My, by bar, combination, force and station.

        N is tension, and Mx and My compress the +y and +x side.
        """
        # Pynite's own search never takes a slack rod up again, so this one does.
        rods, slack = [line for line in self.lines if line.kind == "rod"], set()
        for _round in range(10):
            model = _Model(self, slack)
            model.analyze_linear(check_stability=False)
            bars = dict(zip(self.lines, model.bars, strict=True))
            before, slack = slack, {rod for rod in rods if bars[rod][0].f("0")[0, 0] > 0}
            if slack == before:
                return [
                    np.array([[_forces(bar, name) for name in model.load_combos] for bar in own])
                    for own in model.bars
                ]
        raise AssertionError("The rods do not settle.")


class _Model(FEModel3D):
    def __init__(self, ideal, slack):
        super().__init__()
        self.add_material("steel", E, G, 0.3, 0)
        self.pins, self.slack = set(), slack
        self.add_section("arm", 1e5, 1e10, 1e10, 1e10)
        self.bars = [self._add_line(str(number), line) for number, line in enumerate(ideal.lines)]
        for place, fixed in ideal.bases.items():
            self.def_support(self._node(place), True, True, True, fixed, fixed, True)
        for number, factors in enumerate(ideal.combinations):
            self.add_load_combo(str(number), factors)

    def _node(self, point):
        name = str(key(point))
        if name not in self.nodes:
            self.add_node(name, *map(float, point))
            # Nothing else turns a node at which every bar is pinned.
            for freedom in ("RX", "RY", "RZ"):
                self.def_support_spring(name, freedom, 100.0)
        return name

    def _add_line(self, name, line):
        s = line.section
        self.add_section(name, s.A * (1e-9 if line in self.slack else 1), s.Iy, s.Ix, s.J)
        nodes = [self._node_of(line, point) for point in line.nodes]
        bars = []
        for number, (i, j) in enumerate(pairwise(nodes)):
            bar = f"{name}/{number}"
            self.add_member(bar, i, j, "steel", name)
            _along, y, z = self.members[bar].T()[:3, :3]
            self.members[bar].rotation = math.degrees(math.atan2(z @ line.y, y @ line.y))
            first, last = i == nodes[0] and not line.rigid[0], j == nodes[-1] and not line.rigid[1]
            # A pin frees twist too, but something must keep a line from spinning.
            twist = last and (first or line.kind == "column")
            self.def_releases(bar, Rxi=twist, Ryi=first, Rzi=first, Ryj=last, Rzj=last)
            if line.dead:
                self.add_member_dist_load(bar, "FZ", -line.dead, -line.dead, case="dead")
            if line.wind:
                self.add_member_dist_load(bar, "Fy", -line.wind, -line.wind, case="wind")
            bars.append(self.members[bar])
        return bars

    def _node_of(self, line, point):
        """A line that crosses has nodes of its own, 1 mm away and pinned to the frame's."""
        node = self._node(point)
        if line.beside is None and not line.crosses:
            return node
        end = point is line.nodes[0] or point is line.nodes[-1]
        own = self._node(point + (line.y if line.crosses else line.beside))
        if line.crosses:
            self.pins.add((node, own))
        elif end and f"arm{own}" not in self.members:
            self.add_member(f"arm{own}", node, own, "steel", "arm")
            self.def_support(node, support_RZ=True)
        return own

    def Ke(self, *arguments, **options):
        """Pynite cannot tie freedoms together, so each pin is three stiff springs."""
        K = super().Ke(*arguments, **options).tolil()
        for pin, axis in product(sorted(self.pins), range(3)):
            i, j = (6 * self.nodes[node].ID + axis for node in pin)
            for row, column, sign in ((i, i, 1), (j, j, 1), (i, j, -1), (j, i, -1)):
                K[row, column] += sign * _PIN
        return K.tocoo()


def _forces(bar, combination):
    """From the forces on a bar's ends, between which its load is even."""
    f, L = bar.f(combination).ravel(), bar.L()
    s = np.linspace(0, L, _STATIONS)
    N, Vy, Vz = (-f[n] + (f[n] + f[n + 6]) * s / L for n in range(3))
    # Pynite's z is along × y, and so against our x.
    Mx = -f[5] + (f[1] - Vy) * s / 2
    My = -f[4] - (f[2] - Vz) * s / 2
    return np.array([N, Vy, -Vz, Mx, My])
