"""Wind loads, from the dynamic pressure and the user's coefficients."""

import math
from collections.abc import Callable, Sequence

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, indices, table
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.directions import UP
from ifccheck.analysis.frame.loading.cases import LoadCollector, Reading
from ifccheck.analysis.frame.loading.decks import Deck, is_rafter
from ifccheck.analysis.frame.loading.floors import configured
from ifccheck.analysis.frame.loading.tributary_areas import Spread
from ifccheck.analysis.frame.loading.wind.cladding import wall_patches
from ifccheck.analysis.frame.loading.wind.gables import Patch
from ifccheck.analysis.frame.polygons import union
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.errors import input_error
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.analysis import WindCase, WindConfig
from ifccheck.geometry.affine import dot, moved, unit
from ifccheck.model.body import Vector
from nbr8800.wind import characteristic_speed, dynamic_pressure


class _Roof(Struct, frozen=True, eq=False):
    """Shares of roof as in `Shares`, with the two ends and the upward normal of each."""

    rows: Array
    ends: Array
    normals: Array
    reading: Reading | None


class _Pressures:
    """The dynamic pressure by height, in steps."""

    def __init__(self, wind: WindConfig, ground: float, top: float, config: Config) -> None:
        rows = wind.S2 if isinstance(wind.S2, tuple) else ()
        self.steps = [ground + configured(row[0], "length", config) for row in rows]
        if self.steps and self.steps[-1] < top - tol.PAST_LAST_ROW:
            raise input_error(
                "{file}: analysis.wind.S2: add a row that reaches {height:.1f} m, "
                "the height of the structure.",
                file=config.path,
                height=(top - ground) / 1000,
            )
        factors = [float(row[1]) for row in wind.S2] if isinstance(wind.S2, tuple) else [wind.S2]
        V0 = configured(wind.V0, "speed", config)
        self.speeds = [characteristic_speed(V0, wind.S1, S2, wind.S3) for S2 in factors]

    def at(self, heights: Array) -> Array:
        step = np.searchsorted(self.steps[:-1], heights - tol.TOUCH)
        pressures: Array = np.array([dynamic_pressure(Vk) for Vk in self.speeds])[step]
        return pressures


def add_wind(
    collector: LoadCollector,
    decks: Sequence[Deck],
    spread: Callable[[Deck], Spread],
    config: Config,
) -> None:
    """A load case for each direction of each `[[analysis.wind.case]]`."""
    wind, structure, bars = config.analysis.wind, collector.structure, collector.bars
    if wind is None:
        return
    ground = min(joint.position[2] for joint in structure.joints if joint.support)
    pressures = _Pressures(wind, ground, float(bars.positions[:, 2].max()), config)
    patches = list(wall_patches(structure, pressures.steps))
    roofed = any(case.roofs or case.internal for case in wind.case)
    spreads = {deck: spread(deck) for deck in decks if roofed and not deck.under}
    roofs = _roofs(structure.parts, bars, spreads)
    names: list[str] = []
    for case in wind.case:
        for direction in case.directions:
            angle = configured(direction, "angle", config)
            name = f"wind_{round(math.degrees(angle) % 360, 2):g}"
            names.append(name)
            name += f"_{names.count(name)}" if names.count(name) > 1 else ""
            number, towards = (
                collector.case(name, "wind"),
                np.array([math.cos(angle), math.sin(angle)]),
            )
            faced = _on_walls(collector, number, case, towards, patches, pressures)
            for roof in roofs:
                _on_roof(collector, number, case, towards, roof, pressures)
            collector.findings += _unfaced(structure.parts, faced, name)
    collector.assumptions += _assumptions(wind, pressures)


def _on_walls(
    collector: LoadCollector,
    number: int,
    case: WindCase,
    towards: Array,
    patches: Sequence[Patch],
    pressures: _Pressures,
) -> set[int]:
    """Load the walls, and return the pieces that turn one to the wind."""
    normals = table((patch.normal for patch in patches), 2)
    facing = normals @ towards
    outside = np.select(
        [facing < -tol.SIDE_WALL, facing > tol.SIDE_WALL],
        [case.windward, case.leeward],
        case.sides or 0,
    )
    q = pressures.at(np.array([patch.height for patch in patches]))
    for patch, pressure in zip(patches, (q * (outside - case.internal)).tolist(), strict=True):
        x, y = (-pressure * patch.area * component for component in patch.normal)
        collector.on_part(number, patch.part, patch.start, patch.end, (x, y, 0.0))
    return {patches[index].part.piece for index in np.flatnonzero(facing < -tol.SIDE_WALL).tolist()}


def _on_roof(
    collector: LoadCollector,
    number: int,
    case: WindCase,
    towards: Array,
    roof: _Roof,
    pressures: _Pressures,
) -> None:
    if not len(roof.rows):
        return
    # A slope that falls towards the wind is windward; so is the first half of any other roof.
    rows, first = _halved(roof.rows, roof.ends[:, :, :2] @ towards)
    normals, heights = np.tile(roof.normals, (2, 1)), np.tile(roof.ends[:, :, 2].max(axis=1), 2)
    facing = normals[:, :2] @ towards
    windward = np.where(np.abs(facing) > tol.FALL, facing < 0, first)
    near, far = case.roofs or (0.0, 0.0)
    pressure = pressures.at(heights) * (near * windward + far * (1 - windward) - case.internal)
    forces = -(pressure * rows[:, 3] / normals[:, 2])[:, None] * normals
    collector.on_bars(number, rows, forces, roof.reading)


def _halved(rows: Array, along: Array) -> tuple[Array, Array]:
    """Each share cut in two where it crosses the roof's middle; and how much of each piece lies
    before that. `along` has the places of the shares' ends."""
    past = along - (along.min() + along.max()) / 2
    run = past[:, 1] - past[:, 0]
    cut = np.clip(
        np.divide(-past[:, 0], run, out=np.ones(len(run)), where=abs(run) > tol.TOUCH), 0, 1
    )
    bar, start, end, area = rows.T
    at, there = start + cut * (end - start), past[:, 0] + cut * run
    pieces = (bar, start, at, area * cut), (bar, at, end, area * (1 - cut))
    middles = np.concatenate((past[:, 0] + there, there + past[:, 1])) / 2
    return np.hstack(pieces).T, np.where(np.abs(middles) < tol.TOUCH, 0.5, middles < 0)


def _roofs(parts: Sequence[Part], bars: Bars, spreads: dict[Deck, Spread]) -> list[_Roof]:
    """The roof under each reading of how its decks span."""
    first = {deck: spread.rows for deck, spread in spreads.items()}
    second = {deck: s.second for deck, s in spreads.items() if s.second is not None}
    if not second:
        return [_roof(parts, bars, first, None)]
    return [_roof(parts, bars, first, "one-way"), _roof(parts, bars, first | second, "two-way")]


def _roof(
    parts: Sequence[Part], bars: Bars, decks: dict[Deck, Array], reading: Reading | None
) -> _Roof:
    """The shares of the decks that have no other deck above them."""
    rows, places = [np.zeros((0, 4))], [np.zeros((0, 2, 3))]
    above: BaseGeometry = shapely.Polygon()
    for deck in sorted(decks, key=lambda deck: -deck.high):
        shares = decks[deck]
        ends = bars.ends(shares[:, 0].astype(np.intp))
        at = shares[:, 1:3, None]
        points = ends[:, :1] * (1 - at) + ends[:, 1:] * at
        cover = deck.cover
        exposed = _exposed(points[:, :, :2].mean(axis=1), ends[:, :, :2], cover, above)
        rows.append(np.column_stack((shares[:, :3], shares[:, 3] * exposed))[exposed > 0])
        places.append(points[exposed > 0])
        above = union([above, cover.buffer(tol.ROOF_EDGE)])
    found = np.concatenate(rows)
    owners = bars.member[found[:, 0].astype(np.intp)].tolist()
    slopes = {index: _normals(parts[index]) for index in set(owners)}
    counts = indices(len(slopes[index]) for index in owners)
    found[:, 3] /= counts
    return _Roof(
        np.repeat(found, counts, axis=0),
        np.repeat(np.concatenate(places), counts, axis=0),
        table(normal for index in owners for normal in slopes[index]),
        reading,
    )


def _exposed(middles: Array, ends: Array, own: BaseGeometry, above: BaseGeometry) -> Array:
    """How much of each share is open to the sky. A beam at the edge of the roof `above` takes
    wind from whichever of its sides its `own` deck stands out on."""
    exposed = np.where(shapely.intersects_xy(above, middles), 0.0, 1.0)
    rows = np.flatnonzero(exposed == 0)
    run = ends[rows, 1] - ends[rows, 0]
    aside = run[:, ::-1] * (-1, 1) / np.maximum(np.hypot(*run.T), tol.EPS)[:, None]
    sides = middles[rows] + np.multiply.outer((tol.PAST_EDGE, -tol.PAST_EDGE), aside)
    decked = shapely.intersects_xy(own, sides[..., 0], sides[..., 1])
    bare = decked & ~shapely.intersects_xy(above, sides[..., 0], sides[..., 1])
    exposed[rows] = bare.sum(axis=0) / np.maximum(decked.sum(axis=0), 1)
    return exposed


def _normals(part: Part) -> list[Vector]:
    """The roof's upward normal at a rafter or a purlin; a purlin on the ridge has two."""
    rafters = [part]
    if part.prism.slope <= tol.FALL:
        rafters = [p for p in part.met if p.role in ("beam", "chord") and not p.lower_chord]
    sloped = (
        p.prism.along for p in rafters if tol.FALL < p.prism.slope < tol.STEEP or is_rafter(p)
    )
    normals = (unit(moved(UP, along, -dot(UP, along))) for along in sloped)
    return list({(round(n[0], 2), round(n[1], 2)): n for n in normals}.values()) or [UP]


def _unfaced(parts: Sequence[Part], faced: set[int], name: str) -> list[Finding]:
    bare = {part.piece for part in parts if part.role == "column"} - faced
    if not bare:
        return []
    exposed = [part for part in parts if part.piece in bare]
    message = _(
        "Load case {case} finds no wall to act on: the columns do not span a width across the "
        "wind. Give the wind as NBR8800_Load sets on the members.",
        case=name,
    )
    return [Finding("lost_load", message, exposed[0].middle, (), exposed)]


def _assumptions(wind: WindConfig, pressures: _Pressures) -> list[str]:
    Vk = max(pressures.speeds)
    said = [
        _(
            "Wind: Vk up to {Vk:.2f} m/s and q up to {q:.1f} N/m², on solid walls round the convex "
            "outline of the columns, from the lowest support up to the roof or its parapet.",
            Vk=Vk,
            q=dynamic_pressure(Vk) * 1e6,
        )
    ]
    if not all(case.roofs for case in wind.case):
        said.append(_("A wind case gives no roof coefficient, so it does not lift the roof."))
    if any(case.sides is None for case in wind.case):
        said.append(_("A wind case gives no coefficient for the side walls, so they take none."))
    return said
