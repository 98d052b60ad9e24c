"""Supports and diaphragms.

A SAF node has one support, along the global axes. What does not fit it is held on a bar, about
that bar's axes, or through a rigid dummy bar whose hinges let one force or one torque through.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ifccheck.geometry.affine import AXES, X, Z, across, cross, dot, moved
from ifccheck.loads.tables.models.saf.conventions import ASIDE, FREEDOMS, GAP
from ifccheck.model.analysis_model import (
    CLAMPED,
    RIGID,
    AnalysisModel,
    Diaphragm,
    RotationSupport,
    Support,
)
from ifccheck.model.body import Vector
from ifccheck.reports.saf.joints import (
    FIXED,
    HINGED,
    PARALLEL,
    PINNED,
    Joints,
    Stiffnesses,
    conditions,
)
from ifccheck.reports.saf.means import Means
from ifccheck.reports.saf.members import Members
from ifccheck.reports.saf.sheets import Row, listed

_REACH = 1000.0  # mm: a dummy bar's length
_UPRIGHT = 0.99  # cosine
# Springs too soft to take any force keep a floor solvable, whichever way its ties leave it free.
_FLOATING = (1e-2, 1e-2, RIGID, CLAMPED, CLAMPED, 1e4)
_FIRST = (
    *("Name", "Type", "Boundary condition", "Node", "Member"),
    *("Coordinate system", "Origin", "Coordinate definition", "Position x [m]"),
)

Place = str | tuple[str, int]
"""A node, or one side of a member."""


class Supports:
    """`own` has a row for each freedom or dummy bar that is more than it seems."""

    def __init__(self, model: AnalysisModel, joints: Joints, members: Members) -> None:
        self._model, self._joints, self._members = model, joints, members
        self._means = Means(model)
        self._held: dict[Place, list[float]] = defaultdict(lambda: [0.0] * 6)
        self._names: dict[Place, str] = {}
        self._anchors: dict[int, int] = defaultdict(int)
        self.own: list[Row] = []
        for support in model.supports:
            self._hold(support, "Support")
        for support in model.stabilisers:
            self._hold(support, "Stabiliser")
        for held in model.rotation_supports:
            self._hold_turning(held)
        for number, diaphragm in enumerate((it for it in model.diaphragms if it.ties), 1):
            self._add_floor(f"D{number}", diaphragm)
        self._steady()

    def rows(self) -> Iterator[Row]:
        for place, stiffnesses in self._held.items():
            ks = tuple(stiffnesses)
            row: Row = {
                "Name": self._names[place],
                "Type": {FIXED: "Fixed", HINGED: "Hinged"}.get(ks, "Custom"),
                "Boundary condition": "In node" if isinstance(place, str) else "On beam",
            }
            if isinstance(place, str):
                row["Node"] = place
            else:
                # Just inside its end, so that it is on the member's side of a hinge.
                row |= {
                    "Member": place[0],
                    "Coordinate system": "Local",
                    "Origin": ("From start", "From end")[place[1]],
                    "Coordinate definition": "Absolute",
                    "Position x [m]": GAP / 1e3,
                }
            yield dict.fromkeys(_FIRST) | row | conditions(ks)

    def _put(self, place: Place, freedom: int | None, k: float) -> bool:
        """Whether that freedom was still there to be held."""
        if freedom is None or (place in self._held and self._held[place][freedom]):
            return False
        self._names.setdefault(place, f"S{len(self._names) + 1}")
        self._held[place][freedom] = k
        return True

    def _remark(self, name: str, freedoms: Sequence[int], kind: str, mean: str = "") -> None:
        said = listed([FREEDOMS[it] for it in freedoms])
        self.own.append({"Name": name, "Freedoms": said, "Kind": kind, "On the mean of": mean})

    def _hold(self, support: Support, kind: str, floor: str = "") -> None:
        node, k = self._means.node_for(support), support.stiffness
        at, freedom = self._joints.turning(node, 0), _which(support.direction, AXES)
        if floor or freedom is None or not self._put(at, freedom, k):
            hinges = {0: PINNED, 1: (k, *HINGED[1:])}
            name, freedom = self._dummy(node, at, support.direction, hinges, floor), 0
        else:
            name = self._names[at]
        several = len(support.nodes) > 1
        if several or support.stopgap or kind == "Stabiliser":
            mean = listed([self._joints.turning(it, 0) for it in support.nodes]) * several
            self._remark(name, [freedom], kind + "; Stopgap" * support.stopgap, mean)

    def _hold_turning(self, held: RotationSupport) -> None:
        joints, members, k = self._joints, self._members, held.stiffness
        key = held.node, held.release
        lone, ends = key in joints.lone, joints.ends.get(key, [])
        if held.against is None:
            if not lone and self._put(joints.turning(*key), _which(held.axis, AXES, 3), k):
                return
            for row, side in ends:
                bar = self._model.bars[row]
                about = _which(held.axis, (bar.along, cross(bar.y, bar.along), bar.y), 3)
                if self._put((members.names[row], side), about, k):
                    return
        if lone:  # a hinge keeps its twist, against the node
            row, side = ends[0]
            members.hinges[members.names[row], side] = (*HINGED[:3], k, 0.0, 0.0)
        else:
            other = "" if held.against is None else joints.turning(held.node, held.against)
            hinges = {1: (0.0, 0.0, 0.0, k, 0.0, 0.0)}
            self._dummy(held.node, joints.turning(*key), held.axis, hinges, other)

    def _dummy(
        self, node: int, at: str, along: Vector, hinges: Mapping[int, Stiffnesses], master: str
    ) -> str:
        """A bar from `at` to the ground, or to a link from `master`.

        Its far end is just off the line, where an importer might join it to a member.
        """
        joints = self._joints
        end = moved(joints.positions[at], along, _REACH + 10 * GAP * self._anchors[node])
        self._anchors[node] += 1
        anchor = joints.beside(node, moved(end, across(Z, along) or X, GAP))
        if master:
            joints.link(master, anchor)
        else:
            self._auxiliary(anchor, FIXED)
        return self._members.add_dummy(at, anchor, along, hinges)

    def _add_floor(self, name: str, diaphragm: Diaphragm) -> None:
        self._joints.positions[name] = moved(diaphragm.centre, ASIDE, 1.0)
        self._auxiliary(name, _FLOATING)
        for tie in diaphragm.ties:
            self._hold(tie, "Support", name)

    def _steady(self) -> None:
        """Other programs cannot solve a node that no bar turns with. Nor may the level forces on
        a bracket twist its column, for only the vertical one has an arm."""
        model, joints = self._model, self._joints
        bracketed = {end.node for bar in model.bars for end in bar.ends if any(end.eccentricity)}
        for node in range(len(model.nodes)):
            bars = [model.bars[row] for row, _side in joints.ends.get((node, 0), ())]
            if not bars:
                self._auxiliary(joints.turning(node, 0), (0.0, 0.0, 0.0, *FIXED[3:]))
            elif node in bracketed and all(abs(bar.along[2]) > _UPRIGHT for bar in bars):
                self._auxiliary(joints.turning(node, 0), (0.0,) * 5 + (CLAMPED,))

    def _auxiliary(self, node: str, stiffnesses: Sequence[float]) -> None:
        if added := [at for at, k in enumerate(stiffnesses) if k and self._put(node, at, k)]:
            self._remark(self._names[node], added, "Auxiliary")


def _which(direction: Vector, axes: Sequence[Vector], first: int = 0) -> int | None:
    """The freedom that lies along a direction, if one does."""
    found = (at for at, axis in enumerate(axes, first) if abs(dot(axis, direction)) > PARALLEL)
    return next(found, None)
