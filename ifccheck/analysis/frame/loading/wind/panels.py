"""A building's cladding as rectangles in its own plan, each on the member that bears it."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from msgspec import Struct
from msgspec.structs import asdict, replace

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask, indices, table
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.loading.cases import LoadCollector, Reading
from ifccheck.analysis.frame.loading.wind.gables import Patch
from ifccheck.analysis.frame.loading.wind.roofs import Roof
from ifccheck.analysis.frame.loading.wind.shape import Rectangle, Shape
from ifccheck.analysis.frame.polygons import intersection, union
from nbr6123 import Zone

_ACROSS = -1


class Panels(Struct, frozen=True, eq=False):
    """By panel: its `box`, from least to greatest u and then v, which on a wall has no width; its
    `area` in plan or elevation; the `levels` of its middle and of its pressure; and its `part`.

    It bears on a `stretch` of that part if it is of a wall, and on fractions of a `bar` if of a
    roof. The stretch goes with the box along the axis `run`, if along either. A wall's
    `normal` is along the axis with that number.
    """

    box: Array
    area: Array
    levels: Array
    part: Indices
    bar: Indices
    stretch: Array
    run: Indices
    normal: Indices
    roof: bool
    reading: Reading | None = None

    @property
    def middles(self) -> Array:
        middles: Array = self.box.mean(axis=2)
        return middles

    def only(self, rows: Mask | Indices) -> "Panels":
        arrays = (pair for pair in asdict(self).items() if isinstance(pair[1], np.ndarray))
        return replace(self, **{name: array[rows] for name, array in arrays})

    def cut(self, axis: int, places: Iterable[float]) -> "Panels":
        """In two, wherever one crosses any of some `places` on an axis."""
        panels = self
        for at in sorted(set(places)):
            low, high = panels.box[:, axis].T
            rows = np.flatnonzero((low < at - tol.TOUCH) & (at + tol.TOUCH < high))
            if not len(rows):
                continue
            share, added = (at - low[rows]) / (high - low)[rows], np.arange(len(rows)) + len(low)
            panels = panels.only(np.append(np.arange(len(low)), rows))
            panels.box[rows, axis, 1] = panels.box[added, axis, 0] = at
            panels.area[rows] *= share
            panels.area[added] *= 1 - share
            along, (start, end) = panels.run[rows] == axis, panels.stretch[rows].T
            middle = (start + share * (end - start))[along]
            panels.stretch[rows[along], 1] = panels.stretch[added[along], 0] = middle
        return panels

    def load(self, collector: LoadCollector, case: int, forces: Array) -> None:
        stretches = np.sort(self.stretch, axis=1)
        if self.roof:
            shares = np.column_stack((self.bar.astype(float), stretches, self.area))
            collector.on_bars(case, shares, forces, self.reading)
            return
        parts = collector.structure.parts
        rows = zip(self.part.tolist(), stretches.tolist(), forces.tolist(), strict=True)
        for index, (start, end), force in rows:
            collector.on_part(case, parts[index], start, end, force)


def zones_at(zones: Sequence[Zone], places: Array, shape: Shape) -> Indices:
    """The number of the zone with the most suction at each place; -1 where there is none.

    A place past an edge is taken at that edge.
    """
    u, v = np.clip(places, 0.0, (shape.building.a, shape.building.b)).T
    found = np.full(len(places), -1)
    for number, zone in sorted(enumerate(zones), key=lambda pair: -pair[1].Ce):
        found[(zone.u[0] <= u) & (u <= zone.u[1]) & (zone.v[0] <= v) & (v <= zone.v[1])] = number
    return found


def on_wall(places: Array, axis: Indices, shape: Shape) -> Array:
    """Places moved along an `axis` of each into the nearer wall, and kept off its corners."""
    size, rows = np.array([shape.building.a, shape.building.b]), np.arange(len(places))
    moved = np.clip(places, tol.EPS, size - tol.EPS)
    moved[rows, axis] = size[axis] * (places[rows, axis] > size[axis] / 2)
    return moved


def wall_panels(patches: Sequence[Patch], shape: Shape) -> Panels:
    """Those of the `patches` that lie in an outer wall."""
    plan, rows = shape.plan, np.arange(len(patches))
    normals = table((patch.normal for patch in patches), 2) @ plan.axes.T
    axis, stretch = np.abs(normals).argmax(axis=1), table(((p.start, p.end) for p in patches), 2)
    ends = table(
        p.part.prism.at(p.part.stations[0].t + at) for p in patches for at in (p.start, p.end)
    ).reshape(-1, 2, 3)
    edges = plan.local(table((edge for p in patches for edge in p.edges), 2).reshape(-1, 2, 2))
    wall = np.array(plan.size)[axis] * (normals[rows, axis] > 0)
    outer = np.abs(edges[rows, :, axis].mean(axis=1) - wall) <= tol.IN_WALL
    girt = np.array([p.part.role == "beam" and p.end > p.start for p in patches], dtype=bool)
    reach = np.where(girt[:, None], plan.local(ends)[rows, :, 1 - axis], edges[rows, :, 1 - axis])
    backwards = girt & (reach[:, 0] > reach[:, 1])
    stretch[backwards] = stretch[backwards, ::-1]
    box = np.empty((len(patches), 2, 2))
    box[rows, axis], box[rows, 1 - axis] = wall[:, None], np.sort(reach, axis=1)
    levels = np.column_stack((ends[:, :, 2].mean(axis=1), [patch.height for patch in patches]))
    area, part = np.array([p.area for p in patches]), indices(p.part.index for p in patches)
    run = np.where(girt, 1 - axis, _ACROSS)
    panels = Panels(box, area, levels, part, np.zeros_like(part), stretch, run, axis, False)
    return panels.only(outer & (area > 0))


def roof_panels(roof: Roof, bars: Bars, shape: Shape) -> Panels:
    """Each share reaches halfway to the bearers that run beside its own, or to the roof's edge."""
    plan, rows = shape.plan, np.arange(len(roof.rows))
    used, own = np.unique(roof.rows[:, 0].astype(np.intp), return_inverse=True)
    lines = plan.local(bars.ends(used))
    run = np.abs(lines[:, 1] - lines[:, 0]).argmax(axis=1)
    ends, stretch = plan.local(roof.ends), roof.rows[:, 1:3].copy()
    along, across = ends[rows, :, run[own]], ends[rows, :, 1 - run[own]].mean(axis=1)
    backwards = along[:, 0] > along[:, 1]
    stretch[backwards] = stretch[backwards, ::-1]
    box = np.empty((len(rows), 2, 2))
    box[rows, run[own]] = np.sort(along, axis=1)
    box[rows, 1 - run[own]] = across[:, None] + _reaches(lines, run, _edges(roof, plan))[own]
    top = shape.ground + shape.building.top
    levels = np.column_stack((roof.ends[:, :, 2].mean(axis=1), np.full(len(rows), top)))
    bearers = roof.part, used[own], stretch, run[own], np.full(len(rows), _ACROSS)
    return Panels(box, roof.rows[:, 3].copy(), levels, *bearers, True, roof.reading)


def _edges(roof: Roof, plan: Rectangle) -> Array:
    """The roof's least and greatest u and v: its sheets may stand out past the last purlin."""
    covers = union([roof.decks[number].cover for number in np.unique(roof.deck).tolist()])
    own = intersection(covers, shapely.Polygon(plan.corners(tol.OVERHANG)))
    places = plan.local(np.vstack((shapely.get_coordinates(own), plan.corners())))
    return np.column_stack((places.min(axis=0), places.max(axis=0)))


def _reaches(lines: Array, run: Indices, edges: Array) -> Array:
    """How far each line's roof goes to either side of it, as a negative and a positive offset."""
    reaches = np.zeros((len(lines), 2))
    for axis in (0, 1):
        rows = np.flatnonzero(run == axis)
        low, high = np.sort(lines[rows, :, axis], axis=1).T
        across = lines[rows, :, 1 - axis].mean(axis=1)
        for row, middle, at in zip(rows, (low + high) / 2, across, strict=True):
            gaps = across[(low - tol.TOUCH <= middle) & (middle <= high + tol.TOUCH)] - at
            before, after = gaps[gaps < -tol.AT_JOINT], gaps[gaps > tol.AT_JOINT]
            reaches[row] = (
                before.max() / 2 if len(before) else min(edges[1 - axis, 0] - at, 0.0),
                after.min() / 2 if len(after) else max(edges[1 - axis, 1] - at, 0.0),
            )
    return reaches
