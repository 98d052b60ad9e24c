"""Nodes, rigid links and hinges: where each bar's end sits, and what it turns with.

SAF has one set of rotations for a node. So ends that turn together under a release sit on a node
of their own, hinged to the joint by a link; an eccentric end sits on a link likewise.
"""

from collections import Counter, defaultdict

from scipy.spatial import KDTree

from ifccheck.geometry.affine import X, Y, Z, dot, moved, scaled
from ifccheck.loads.tables.models.saf.conventions import FREEDOMS, GAP, STIFFNESSES
from ifccheck.model.analysis_model import (
    CLAMPED,
    RIGID,
    AnalysisModel,
    BarEnd,
    RotationSupport,
)
from ifccheck.model.body import Vector
from ifccheck.reports.saf.sheets import Row, listed

Stiffnesses = tuple[float, ...]
"""Of the six freedoms: 0 for one that is free."""

PARALLEL = 1 - 1e-12  # cosine
FIXED: Stiffnesses = (RIGID, RIGID, RIGID, CLAMPED, CLAMPED, CLAMPED)
HINGED: Stiffnesses = (RIGID, RIGID, RIGID, 0.0, 0.0, 0.0)
# A bar that is pinned at both ends keeps its twist at one of them, or it would spin.
PINNED: Stiffnesses = (RIGID, RIGID, RIGID, CLAMPED, 0.0, 0.0)
_CLEAR = 0.9  # cosine
_LEVEL = (X, Y, (0.6, 0.8, 0.0), (-0.6, 0.8, 0.0))

Turning = tuple[int, int]
"""A node, and a release at it."""


def conditions(stiffnesses: Stiffnesses) -> Row:
    """The columns of a support or a hinge."""
    words: Row = {}
    figures: Row = {}
    for freedom, (heading, unit), k, rigid in zip(
        FREEDOMS, STIFFNESSES, stiffnesses, FIXED, strict=True
    ):
        words[freedom] = "Rigid" if k >= rigid else "Flexible" if k else "Free"
        scale = 1e3 if unit == "MN/m" else 1e9
        figures[f"{heading} [{unit}]"] = k / scale if 0 < k < rigid else None
    return words | figures


def _lowered(model: AnalysisModel) -> dict[int, float]:
    """How far down (mm) each joint goes that is in another's place, and is not joined to it."""
    bent = Counter(end.node for bar in model.bars if not bar.truss for end in bar.ends)
    pairs = KDTree([node.position for node in model.nodes]).query_pairs(GAP / 2)
    # To move a beam's node would put a kink in it.
    moving = Counter(min(pair, key=lambda node: (bent[node], -node)) for pair in pairs)
    return {node: GAP * count for node, count in sorted(moving.items())}


class Joints:
    """`ends` are the bars and sides that turn with each release; `seats` are their SAF nodes.

    A release that has one end, and no more than its twist held against the ground or the node,
    is `lone`: a plain hinge.
    """

    def __init__(self, model: AnalysisModel) -> None:
        self._model = model
        self.lowered = _lowered(model)
        self.positions = {
            f"N{n + 1}": moved(node.position, Z, -self.lowered.get(n, 0.0))
            for n, node in enumerate(model.nodes)
        }
        self.links: list[Row] = []
        self.ends: dict[Turning, list[tuple[int, int]]] = defaultdict(list)
        self._directions: dict[int, list[Vector]] = defaultdict(list)
        for row, bar in enumerate(model.bars):
            for end in bar.ends:
                self._directions[end.node].append(bar.along)
            for side, end in enumerate(() if bar.truss else bar.ends):
                self.ends[end.node, end.release].append((row, side))
        self.lone = {key for key, ends in self.ends.items() if key[1] and len(ends) == 1}
        for held in model.rotation_supports:
            if held.against or not self._twists(held):
                self.lone.discard((held.node, held.release))
            self.lone.discard((held.node, held.against or 0))
        self._turning: dict[Turning, str] = {}
        self._seats: dict[tuple[Turning, tuple[float, float]], str] = {}
        self._extras: dict[int, int] = defaultdict(int)
        self.seats = [[self._seat(end, bar.truss) for end in bar.ends] for bar in model.bars]

    def _twists(self, held: RotationSupport) -> bool:
        """Whether it is about the axis of the first bar that it holds."""
        ends = self.ends.get((held.node, held.release))
        return bool(ends and abs(dot(self._model.bars[ends[0][0]].along, held.axis)) > PARALLEL)

    def turning(self, node: int, release: int) -> str:
        """The SAF node that turns with a release which is not lone."""
        if not release:
            return f"N{node + 1}"
        if (node, release) not in self._turning:
            self._seat(BarEnd(node, release), truss=False)
        return self._turning[node, release]

    def beside(self, node: int, position: Vector) -> str:
        """A further SAF node, named after the joint that it serves."""
        self._extras[node] += 1
        name = f"N{node + 1}.{self._extras[node]}"
        self.positions[name] = position
        return name

    def link(self, master: str, slave: str, hinged: bool = False) -> None:
        self.links.append(
            {
                "Name": f"RL{len(self.links) + 1}",
                "Nodes": listed((master, slave)),
                "Hinge position": "End" if hinged else "None",
                **{
                    heading: word
                    for heading, word in conditions(HINGED if hinged else FIXED).items()
                    if word
                },
            }
        )

    def _clear_of_bars(self, node: int) -> Vector:
        """Upwards, which twists no beam; or aside, since importers join a node to a bar on it."""

        def nearness(way: Vector) -> float:
            return max((abs(dot(way, along)) for along in self._directions[node]), default=0.0)

        return Z if nearness(Z) < _CLEAR else min(_LEVEL, key=nearness)

    def _seat(self, end: BarEnd, truss: bool) -> str:
        node, arm = end.node, end.eccentricity
        key = node, 0 if truss or (node, end.release) in self.lone else end.release
        if not (key[1] or any(arm)):
            return f"N{node + 1}"
        if (key, arm) not in self._seats:
            shift = (*arm, 0.0) if any(arm) else scaled(self._clear_of_bars(node), GAP)
            position = moved(self.positions[f"N{node + 1}"], shift, 1.0)
            position = moved(position, Z, GAP * self._extras[node])
            name = self._seats[key, arm] = self.beside(node, position)
            if key[1] and key not in self._turning:
                self._turning[key] = name
                self.link(f"N{node + 1}", name, hinged=True)
            else:
                self.link(self.turning(*key), name)
        return self._seats[key, arm]
