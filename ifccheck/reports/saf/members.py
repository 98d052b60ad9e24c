"""One SAF member for each bar, from node to node. Its structural eccentricities, which give no
forces, say where it really lies."""

import math
from collections import Counter
from collections.abc import Mapping

from ifccheck.geometry.affine import across, any_across, cross, dot, minus, moved, unit
from ifccheck.loads.tables.models.saf.conventions import GAP
from ifccheck.model.analysis_model import AnalysisModel, Bar
from ifccheck.model.body import Vector
from ifccheck.reports.saf.joints import HINGED, PINNED, Joints, Stiffnesses, conditions
from ifccheck.reports.saf.origins import Origin
from ifccheck.reports.saf.sections import Sections, is_mirrored
from ifccheck.reports.saf.sheets import Row, listed, tidied

AUXILIARY = "ifccheck auxiliary"
_ROUNDING = 0.1  # mm: that of an origin's start
_TYPES = {"column": "Column", "beam": "Beam", "chord": "TrussChord", "web": "TrussDiagonal"}


class Members:
    """`names`, `lengths` between nodes (mm) and `own` rows are by bar. `hinges` are by name and
    side."""

    def __init__(
        self,
        model: AnalysisModel,
        origins: Mapping[int, Origin],
        joints: Joints,
        sections: Sections,
    ) -> None:
        self._joints, self._sections = joints, sections
        self.rows: list[Row] = []
        self.own: list[Row] = []
        self.names: list[str] = []
        self.lengths: list[float] = []
        self.hinges: dict[tuple[str, int], Stiffnesses] = {}
        counts, seen = Counter(bar.element for bar in model.bars), Counter[int]()
        for bar, seats in zip(model.bars, joints.seats, strict=True):
            origin = origins.get(bar.element, Origin())
            seen[bar.element] += 1
            name = f"{tidied(origin.name)} #{bar.element}".strip()
            self.names.append(name + f"/{seen[bar.element]}" * (counts[bar.element] > 1))
            self._add_bar(self.names[-1], bar, origin, seats)

    def add_dummy(
        self, start: str, end: str, along: Vector, hinges: Mapping[int, Stiffnesses]
    ) -> str:
        """A rigid bar that is no member, whose true direction is `along`."""
        name = f"AUX{len(self.rows) - len(self.names) + 1}"
        first, last = (self._joints.positions[node] for node in (start, end))
        line = first, moved(first, along, dot(minus(last, first), along))
        row, _overshoots = self._placed([start, end], line, any_across(along))
        self.rows.append(_row(name, "General", self._sections.dummy(), row, AUXILIARY, "Standard"))
        self.hinges.update(((name, side), hinge) for side, hinge in hinges.items())
        return name

    def hinge_rows(self) -> list[Row]:
        return [
            {"Name": f"H{n}", "Member": name, "Position": ("Begin", "End")[side], **conditions(ks)}
            for n, ((name, side), ks) in enumerate(self.hinges.items(), 1)
        ]

    def _add_bar(self, name: str, bar: Bar, origin: Origin, seats: list[str]) -> None:
        joints = self._joints
        first, last = (joints.positions[seat] for seat in seats)
        if math.dist(first, last) < GAP / 2:  # it starts and ends at one joint
            apart = joints.beside(bar.ends[1].node, last := moved(last, (0, 0, 1), GAP))
            joints.link(seats[1], apart)
            seats[1] = apart
        start = moved(origin.start, bar.along, bar.offset) if origin.start else first
        start = first if math.dist(start, first) < _ROUNDING else start
        row, overshoots = self._placed(seats, (start, moved(start, bar.along, bar.length)), bar.y)
        kind, section = _TYPES.get(origin.role or "", "General"), self._sections.of(bar, origin)
        behaviour = "Tension only" if bar.tension_only else "Standard"
        self.rows.append(_row(name, kind, section, row, tidied(origin.storey), behaviour))
        self.lengths.append(math.dist(first, last))
        for side, end in enumerate(bar.ends):
            if bar.truss or (end.node, end.release) in joints.lone:
                self.hinges[name, side] = PINNED if bar.truss and not side else HINGED
        self.own.append(
            {
                "Member": name,
                "IFC element": bar.element,
                "GlobalId": origin.global_id,
                "X Eccentricity of Beg Node [mm]": overshoots[0],
                "X Eccentricity of End Node [mm]": overshoots[1],
                "Mirrored": _yes(is_mirrored(bar)),
                "Ixy [m4]": bar.section.Ixy / 1e12,
                "Lx [m]": bar.Lx and bar.Lx / 1e3,
                "Ly [m]": bar.Ly and bar.Ly / 1e3,
                "P-Delta along z": _yes(bar.p_delta[0]),
                "P-Delta along y": _yes(bar.p_delta[1]),
                "Notional loads": _yes(bar.notional),
                "Props a span": _yes(bar.props),
            }
        )

    def _placed(
        self, nodes: list[str], line: tuple[Vector, Vector], web: Vector
    ) -> tuple[Row, list[float]]:
        """The columns of a member's place; and how far its `line` ends past each node."""
        points = [self._joints.positions[node] for node in nodes]
        x = unit(minus(points[1], points[0]))
        web = web if across(web, x) else any_across(x)
        z = across(web, x) or web
        shifts = [minus(true, node) for true, node in zip(line, points, strict=True)]
        row: Row = {
            "Nodes": listed(nodes),
            "Segments": "Line",
            "Begin node": nodes[0],
            "End node": nodes[1],
            "Length [m]": round(math.dist(*points) / 1e3, 6),
            "Geometrical shape": "Line",
            "LCS": "z by vector",
            "LCS Rotation [deg]": 0,
            **{
                f"Coordinate {axis} [m]": round(it, 12) for axis, it in zip("XYZ", web, strict=True)
            },
            "System line": "Centre",
        }
        for kind in ("Structural", "Analysis"):
            for axis, vector in (("Y", cross(z, x)), ("Z", z)):
                for node, shift in zip(("Beg", "End"), shifts, strict=True):
                    size = round(dot(shift, vector), 6) if kind == "Structural" else 0
                    row[f"{kind} {axis} Eccentricity of {node} Node [mm]"] = size
        return row, [round(dot(shift, x), 6) for shift in shifts]


def _row(name: str, kind: str, section: str, place: Row, layer: str, behaviour: str) -> Row:
    return {
        "Name": name,
        "Type": kind,
        "Cross section": section,
        **place,
        "Layer": layer,
        "Behaviour in analysis": behaviour,
    }


def _yes(flag: bool) -> str:
    return "Yes" if flag else "No"
