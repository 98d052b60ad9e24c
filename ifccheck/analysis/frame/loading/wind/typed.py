"""Wind cases from the user's own coefficients."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, grouped, indices, table
from ifccheck.analysis.frame.directions import UP
from ifccheck.analysis.frame.loading.cases import LoadCollector
from ifccheck.analysis.frame.loading.decks import is_rafter
from ifccheck.analysis.frame.loading.floors import configured
from ifccheck.analysis.frame.loading.layers import hull
from ifccheck.analysis.frame.loading.wind.buildings import uncovered
from ifccheck.analysis.frame.loading.wind.cladding import wall_patches
from ifccheck.analysis.frame.loading.wind.gables import Patch
from ifccheck.analysis.frame.loading.wind.ground import footing_of
from ifccheck.analysis.frame.loading.wind.pressures import Profile, Speeds, case_name
from ifccheck.analysis.frame.loading.wind.roofs import Roof
from ifccheck.analysis.frame.loading.wind.shape import UncoveredError
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.analysis import WindCase, WindConfig
from ifccheck.geometry.affine import dot, moved, unit
from ifccheck.model.body import Vector
from ifccheck.model.labels import case_label
from nbr6123 import size_class


def add_typed(
    collector: LoadCollector, roofs: Callable[[], list[Roof]], wind: WindConfig, config: Config
) -> None:
    """A load case for each direction and internal pressure of each `[[analysis.wind.case]]`."""
    structure, speeds = collector.structure, Speeds(wind, config)
    ground = _ground(collector, wind) if speeds.ground is None else speeds.ground
    height = max(float(collector.bars.positions[:, 2].max()) - ground, tol.TOUCH)
    profile = cache(lambda size: speeds.profile(ground, height, size))
    patches = list(wall_patches(structure, profile("A").steps))
    roofed = any(case.roofs or any(wind.internals(case)) for case in wind.case)
    sloped = [_sloped(structure.parts, roof) for roof in (roofs() if roofed else ())]
    names: list[str] = []
    used = []
    for stated in wind.case:
        for direction, internal in product(stated.directions, wind.internals(stated)):
            angle, case = configured(direction, "angle", config), replace(stated, internal=internal)
            names.append(name := case_name(angle))
            name += f"_{names.count(name)}" if names.count(name) > 1 else ""
            number, towards = (
                collector.case(name, "wind"),
                np.array([math.cos(angle), math.sin(angle)]),
            )
            used.append(pressures := profile(size_class(max(height, _width(patches, towards)))))
            faced = _on_walls(collector, number, case, towards, patches, pressures)
            for roof, normals in sloped:
                _on_roof(collector, number, case, towards, roof, normals, pressures)
            collector.findings += _unfaced(structure.parts, faced, name)
    collector.assumptions += [*_assumptions(wind, used), *speeds.assumptions(ground)]
    if speeds.closed is False:
        said = _("The building is open, and takes only the wind that the typed cases give it.")
        collector.assumptions.append(said)


def _ground(collector: LoadCollector, wind: WindConfig) -> float:
    """A typed S2 is by the height over the lowest support; a category's, over the ground."""
    structure = collector.structure
    lowest = min(joint.position[2] for joint in structure.joints if joint.support)
    if wind.S2 is not None:
        return lowest
    ground = footing_of(structure.parts, hull(structure.parts), structure).ground
    if ground is None:
        why = UncoveredError(_("nothing shows how high its roof stands"), "wind_height")
        collector.findings.append(uncovered(structure.parts, set(), why))
    return lowest if ground is None else ground


def _width(patches: Sequence[Patch], towards: Array) -> float:
    """Across the wind, of the narrowest structure: its class gives the highest pressure."""
    across = np.array([-towards[1], towards[0]])
    pieces = grouped((patch.part.piece, patch.edges) for patch in patches)
    return min((round(np.ptp(np.array(edges) @ across)) for edges in pieces.values()), default=0.0)


def _on_walls(
    collector: LoadCollector,
    number: int,
    case: WindCase,
    towards: Array,
    patches: Sequence[Patch],
    pressures: Profile,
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
    for patch, pressure in zip(
        patches, (q * (outside - (case.internal or 0))).tolist(), strict=True
    ):
        x, y = (-pressure * patch.area * component for component in patch.normal)
        collector.on_part(number, patch.part, patch.start, patch.end, (x, y, 0.0))
    return {patches[index].part.piece for index in np.flatnonzero(facing < -tol.SIDE_WALL).tolist()}


def _on_roof(
    collector: LoadCollector,
    number: int,
    case: WindCase,
    towards: Array,
    roof: Roof,
    normals: Array,
    pressures: Profile,
) -> None:
    if not len(roof.rows):
        return
    # A slope that falls towards the wind is windward; so is the first half of any other roof.
    rows, first = _halved(roof.rows, roof.ends[:, :, :2] @ towards)
    normals, heights = np.tile(normals, (2, 1)), np.tile(roof.ends[:, :, 2].max(axis=1), 2)
    facing = normals[:, :2] @ towards
    windward = np.where(np.abs(facing) > tol.FALL, facing < 0, first)
    near, far = case.roofs or (0.0, 0.0)
    pressure = pressures.at(heights) * (
        near * windward + far * (1 - windward) - (case.internal or 0)
    )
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


def _sloped(parts: Sequence[Part], roof: Roof) -> tuple[Roof, Array]:
    """The shares, once for each slope that they lie on; and the upward normal of each."""
    owners = roof.part.tolist()
    slopes = {index: _normals(parts[index]) for index in set(owners)}
    counts = indices(len(slopes[index]) for index in owners)
    repeated = roof.only(np.repeat(np.arange(len(owners)), counts))
    repeated.rows[:, 3] /= np.repeat(counts, counts)
    return repeated, table(normal for index in owners for normal in slopes[index])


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
        case=case_label(name),
    )
    return [Finding("lost_load", message, exposed[0].middle, (), exposed)]


def _assumptions(wind: WindConfig, profiles: Sequence[Profile]) -> Iterator[str]:
    most = max((one for each in profiles for one in each.pressures), key=lambda one: one.q)
    yield _(
        "Wind: Vk up to {Vk:.2f} m/s and q up to {q:.1f} N/m², on solid walls round the convex "
        "outline of the columns, from the lowest support up to the roof or its parapet.",
        Vk=most.Vk,
        q=most.q * 1e6,
    )
    if not all(case.roofs for case in wind.case):
        yield _("A wind case gives no roof coefficient, so it does not lift the roof.")
    if any(case.sides is None for case in wind.case):
        yield _("A wind case gives no coefficient for the side walls, so they take none.")
    if wind.category:
        yield _("The wind's coefficients are those typed, so purlins and girts take no local ones.")
    if wind.internal is not None and any(case.internal is not None for case in wind.case):
        yield _("A wind case's own internal coefficient overrules that of [analysis.wind].")
