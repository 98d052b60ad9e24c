"""An ideal structure as an exporter leaves it: offset, cut back, in pieces and among clutter."""

import math
import random
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from samples import profiles
from samples.builder import Builder
from tests.analysis.frame.round_trip.ideal import Line, X, Y, Z, key

# What each kind of member stops at, the likeliest first.
_FRAME = ("column", "gable", "rafter", "eaves", "top", "bottom", "girder")
_HOSTS = {
    "rafter": ("column",),
    "eaves": ("column",),
    "top": ("column",),
    "bottom": ("column",),
    "girder": ("column",),
    "gable": ("rafter",),
    "column": (),
}
_DIAGONAL = ("web", "post", "brace", "rod")
_SPLIT = ("column", "rafter", "top", "bottom", "girder")


class Piece(NamedTuple):
    """The element `name`, which stands for some `bars` of the line with that `number`."""

    name: str
    number: int
    bars: slice


def splice_points(ideal, seed):
    """Give some columns and beams a node between joints, where a fabricator would cut them."""
    chance = random.Random(f"splices {seed}")
    for line in ideal.lines:
        if line.kind in ("column", "rafter", "girder") and chance.random() < 0.25:
            a, b = chance.choice(list(pairwise(line.nodes)))
            if math.dist(a, b) > 1500 and len(line.nodes) > 2:
                line.via = (*line.via, a + (b - a) * chance.uniform(0.3, 0.4))
    return ideal.connect()


class Dressed:
    """Its `pieces` are the elements that stand for the ideal's lines. It has one style."""

    def __init__(self, ideal, seed):
        self.chance = chance = random.Random(f"dressing {seed}")
        pick = chance.choice
        self.turn = chance.uniform(0, 360)
        self.builder = Builder(
            pick(["IFC4", "IFC2X3"]),
            length_unit=pick(["mm", "m"]),
            rotation=self.turn,
            origin=(chance.uniform(-5e7, 5e7), chance.uniform(-5e7, 5e7), chance.uniform(0, 8e5)),
        )
        self.style = {
            "clearance": pick([None, 0, 10, 25, 60]),  # None: solids run on to the nodes
            "gusset": pick([15, 60, 150]),
            "brace gusset": pick([50, 200, 350]),
            "cleat": pick([None, 0, 10, 30, 70]),  # None: purlins and girts lie between frames
            "joists": pick(["top of steel", "top of steel", "on top", "centred"]),
            "lap": pick([0, 0, 25, 45]),
            "scatter": pick([0, 0, 15]),
            "under the roof": pick([0, 40, 100]),
            "column top": pick([-1, 0, 1]),
            "split": pick([0, 0.5, 1]),
            "one class": pick([False, True]),
            "casings": pick([False, False, True]),
            "clutter": pick([False, True]),
            "base plate": pick([0, 20, 25]),
        }
        self.at_node = defaultdict(list)
        for line in ideal.lines:
            for node in line.nodes:
                self.at_node[key(node)].append(line)
        self.pieces, self.elements = [], []
        for number, line in enumerate(ideal.lines):
            self._dress(number, line)
        chance.shuffle(self.elements)
        for arguments, options in self.elements:
            self.builder.member(*arguments, **options)

    def _met(self, line, node, kinds):
        """The lines of the first of those kinds that there is at a node."""
        others = [other for other in self.at_node[key(node)] if other is not line]
        return next(filter(None, ([o for o in others if o.kind == kind] for kind in kinds)), [])

    def _seated(self, line):
        """Whether a line lies on its hosts, and not between them."""
        if line.kind in ("purlin", "girt"):
            return line.crosses or self.style["cleat"] is not None
        at_column = any(self._met(line, node, ["column"]) for node in line.nodes)
        on_top = line.kind == "joist" and self.style["joists"] == "on top" and not at_column
        return on_top or line.kind == "over"

    def _offset(self, line):
        """How far a line's solid lies from it, by its centroid."""
        style, kind = self.style, line.kind
        if kind in ("web", "post"):
            return style["lap"] * Y
        if kind == "strut":
            return -style["under the roof"] * Z
        if kind not in ("purlin", "girt", "joist", "over", "through"):
            return np.zeros(3)
        kinds = {"purlin": ("rafter", "eaves", "top"), "girt": ("column",)}.get(kind, ("girder",))
        hosts = next(filter(None, (self._met(line, node, kinds) for node in line.nodes)))
        out = line.y if kind == "girt" else sum(host.y for host in hosts)
        out = out / np.linalg.norm(out)
        face, own = max(_reach(host, out) for host in hosts), _reach(line, -out)
        if self._seated(line):
            gap = (style["cleat"] or 0) * (kind in ("purlin", "girt"))
            # A cleat runs along its purlin's web, be that plumb or square to the roof.
            return (face + own + gap) / (out @ line.y) * line.y
        flush = style["joists"] != "centred" or kind in ("purlin", "girt")
        beside = 0 if line.beside is None else line.beside
        return max(face - _reach(line, out), 0) * flush / (out @ line.y) * line.y + beside

    def _cutback(self, line, end):
        """How far an end stops short of its node; less than nothing if it runs past."""
        style, node = self.style, line.nodes[-end]
        inwards = line.along * (-1 if end else 1)
        if line.kind == "column":
            return self._column_top(line) if end else style["base plate"]
        hosts = self._met(line, node, _HOSTS.get(line.kind, _FRAME))
        if self._seated(line):
            butted = any(o.kind == line.kind and o is not line for o in self.at_node[key(node)])
            return 5 if butted else -40 if hosts else 0
        if line.kind in _DIAGONAL:
            gusset = style["brace gusset" if line.kind in ("brace", "rod") else "gusset"]
            hosts = [o for o in self.at_node[key(node)] if o.kind in _FRAME]
            gusset = min(gusset, line.length / 8)
            return max((_exit(host, inwards) for host in hosts), default=0) + gusset
        if not hosts or style["clearance"] is None:
            return 0
        if line.kind in ("rafter", "eaves", "top", "girder") and self._capped(hosts[0], node):
            return 0 if any(o.kind == "eaves" for o in self.at_node[key(node)]) else -60
        return max(_exit(host, inwards) for host in hosts) + style["clearance"]

    def _capped(self, column, node):
        """Whether a column stops under the beam at a node."""
        others = [o for o in self.at_node[key(node)] if o.kind in _FRAME and o is not column]
        if key(node) != key(column.end):
            return False
        over = any(key(node) not in (key(o.start), key(o.end)) for o in others)
        return over or (self.style["column top"] < 0 and len(others) == 1)

    def _column_top(self, column):
        beams = [o for o in self.at_node[key(column.end)] if o.kind in _FRAME and o is not column]
        if self._capped(column, column.end):
            return max(_reach(beam, -Z) for beam in beams) + 15
        return -max(_reach(beam, Z) for beam in beams) * abs(self.style["column top"])

    def _cuts(self, line):
        """The positions of the nodes at which a line is in pieces. None is over a column."""
        last = len(line.nodes) - 1
        if line.kind not in _SPLIT:
            return [0, last]
        inner = [
            n
            for n, node in enumerate(line.nodes[1:-1], 1)
            if len(self.at_node[key(node)]) == 1
            or (
                not self._met(line, node, ["column", "gable"])
                and self.chance.random() < self.style["split"]
            )
        ]
        return [0, *inner, last]

    def _dress(self, number, line):
        offset, cuts = self._offset(line), self._cuts(line)
        cx, cy = line.section.centroid
        for first, last in pairwise(cuts):
            outer = first == 0, last == cuts[-1]
            cutback = [self._cutback(line, end) if outer[end] else 3 for end in (0, 1)]
            ends = [
                line.nodes[n] + offset + self._aside(line, line.nodes[n]) for n in (first, last)
            ]
            name = f"M{len(self.pieces)}"
            self.pieces.append(Piece(name, number, slice(first, last)))
            solid = [end - cx * line.x - cy * line.y for end in ends]
            self._element(
                name,
                line.section.profile,
                *solid,
                line.y,
                ifc_class=self._class(line),
                cutback=tuple(cutback),
                sets=self._sets(line, outer),
                mapped=self.chance.random() < 0.3,
            )
            if self.style["casings"]:
                self._case(line, ends, cutback)
        if self.style["clutter"]:
            self._clutter(line, offset)

    def _aside(self, line, node):
        """Diagonals are aimed only near their nodes: clear of the ground, and under the purlins."""
        if line.kind == "web":
            return self.chance.uniform(-1, 1) * self.style["scatter"] * X
        if line.kind not in ("brace", "rod"):
            return np.zeros(3)
        if node[2] == 0:
            return 100 * Z
        roof = self._met(line, node, ["rafter", "top"])
        if not roof:
            return np.zeros(3)
        return -min(self.style["under the roof"], _reach(roof[0], -Z)) * Z

    def _class(self, line):
        if line.kind in ("column", "gable"):
            return "IfcColumn"
        if self.style["one class"]:
            return "IfcColumn" if line.kind == "post" else "IfcBeam"
        return "IfcBeam" if line.kind not in (*_DIAGONAL, "strut", "top", "bottom") else "IfcMember"

    def _sets(self, line, outer):
        design = {name: value for name, value in line.stated.items() if "Joint" not in name}
        if not outer[0]:
            design.pop("Base", None)
        for name, at_end in zip(("StartJoint", "EndJoint"), outer, strict=True):
            if at_end and (joint := line.stated.get(name) or line.stated.get("Joints")):
                design[name] = joint
        if line.wind and abs(line.y[2]) < 0.01:
            design["Facing"] = (math.degrees(math.atan2(line.y[1], line.y[0])) + self.turn) % 360
        sets = {"NBR8800_Design": design} if design else {}
        for case, load in (("dead", line.dead), ("wind", line.wind)):
            if load:
                sets[f"NBR8800_Load_{case}"] = {"Action": case, "Line": load}
        return sets

    def _element(self, name, profile, start, end, y, **options):
        along = (end - start) / math.dist(start, end)
        level = math.hypot(*along[:2])
        x = np.array((-along[1], along[0], 0)) / level if level > 1e-9 else X
        roll = math.degrees(math.atan2(-y @ x, y @ np.cross(along, x)))
        ends = (tuple(point.tolist()) for point in (start, end))
        self.elements.append(((name, profile, *ends), {"roll": roll, **options}))

    def _case(self, line, ends, cutback):
        """Concrete or board round a column or a girder, exported as a member of its own."""
        if line.kind in ("column", "girder") and self.chance.random() < 0.5:
            cover = self.chance.choice([30, 100])
            profile = profiles.rectangle(None, line.section.d + cover, line.section.b + cover)
            material = "Concreto C25" if cover > 50 else "Placa de gesso"
            options = {"ifc_class": self._class(line), "material": material}
            self._element("casing", profile, *ends, line.y, cutback=tuple(cutback), **options)

    def _clutter(self, line: Line, offset):
        """Plates, bolts and cleats, exported as members."""

        def part(name, profile, middle, along, length, y):
            ends = (middle + side * along * length / 2 for side in (-1, 1))
            kind = "IfcBeam" if self.style["one class"] else "IfcMember"
            self._element(name, profile, *ends, y, ifc_class=kind, material="ASTM A36")

        if line.kind == "column":
            part("part", profiles.rectangle(None, 420, 380), line.start + 10 * Z, Z, 20, line.y)
            for side in (-1, 1):
                at = line.start + side * 170 * line.y - 150 * Z
                part("part", profiles.rod(None, 22), at, Z, 500, line.y)
        for end in (0, 1):
            node, inwards = line.nodes[-end], line.along * (-1 if end else 1)
            tip = node + offset + self._aside(line, node) + inwards * self._cutback(line, end)
            if not self._met(line, node, _FRAME) or self.chance.random() < 0.5:
                continue
            if line.kind in ("web", "brace"):
                part("part", profiles.rectangle(None, 160, 8), tip, line.along, 260, line.y)
                part("part", profiles.rod(None, 16), tip + 50 * inwards, line.x, 70, line.y)
            elif line.kind in ("purlin", "girt") and self._seated(line):
                height = _reach(line, -line.y) + (self.style["cleat"] or 0)
                at = node + offset + line.x * 55 + (40 - height) / 2 * line.y
                part("part", profiles.angle(None, 64, 64, 6), at, line.y, height + 40, line.along)
            elif line.kind in ("joist", "girder") and not self._seated(line):
                at = tip + 30 * inwards + 42 * line.x
                cleat = profiles.angle(None, 76, 76, 6.4)
                part("part", cleat, at, Z, 0.6 * line.section.d, line.along)
                part("part", profiles.rod(None, 19), tip + 45 * inwards, line.x, 70, Z)


def _reach(line, direction):
    """How far a line's section reaches from its centroid."""
    section, on_x, on_y = line.section, line.x @ direction, line.y @ direction
    cx, cy = section.centroid
    return section.b / 2 * abs(on_x) + section.d / 2 * abs(on_y) - cx * on_x - cy * on_y


def _exit(host, direction):
    """How far from a host's axis, going that way, its section ends."""
    ways = (axis * np.sign(axis @ direction) for axis in (host.x, host.y))
    return min(
        (_reach(host, way) / (way @ direction) for way in ways if way @ direction > 0.1), default=0
    )
