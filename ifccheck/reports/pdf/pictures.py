"""The members as lines in the colours of the legend, in parallel projections."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ifccheck.base.messages import _
from ifccheck.model import palette
from ifccheck.model.checked import CheckedModel
from ifccheck.reports.pdf.document import Legend, Node, Picture, Point, Row
from ifccheck.reports.snapshot.scene import Floats, Scene

# The room for a picture, and round what it shows, in mm.
_LARGE, _SMALL, _MARGIN = (170.0, 105.0), (54.0, 48.0), 3.0
_LABEL = (9.0, 4.5)
_PENS = (0.12, 0.9)  # the finest and the broadest, mm
_GRID = 20  # points to a millimetre
# The worse is drawn later, so that nothing hides a failure.
_BANDS = (palette.LOW, palette.MEDIUM, palette.HIGH, palette.UNCHECKED, palette.FAIL)


def pictures(checked: CheckedModel, labels: Mapping[int, str]) -> Iterator[Node]:
    """An oblique view with `labels` by entity id, the legend, the plan and two elevations."""
    bands = {
        one.entity_id: _BANDS.index(palette.band(one.status, one.utilization))
        for one in checked.results.members
        if one.status != "skipped"
    }
    scene = Scene([one for one in checked.model.elements if one.entity_id in bands])
    if not scene.rows:
        return
    inks = np.array([bands[entity] for entity in scene.rows])
    ends = _squared(np.stack((scene.starts, scene.ends), axis=1))
    tags = {scene.rows[entity]: text for entity, text in labels.items() if entity in scene.rows}
    caption = _("The steel members by utilization. A tag marks the governing member of a group.")
    yield _view(caption, ends @ _axes(-58, 27), scene.radii, inks, _LARGE, tags)
    counts = np.bincount(list(bands.values()), minlength=len(_BANDS))
    yield Legend(
        [(one.colour, f"{_(one.label)} ({counts[_BANDS.index(one)]})") for one in palette.BANDS]
    )
    views = (_("Plan"), -90, 90), (_("Long side"), -90, 0), (_("Short side"), 0, 0)
    yield Row(
        [
            _view(name, ends @ _axes(bearing, height), scene.radii, inks, _SMALL, {})
            for name, bearing, height in views
        ]
    )


def _squared(ends: Floats) -> Floats:
    """Turned about Z so that most members run along X and Y, with the longer side along X."""
    ends = ends - ends.mean(axis=(0, 1))
    plan = ends[..., 0] + 1j * ends[..., 1]
    along = plan[:, 1] - plan[:, 0]
    # A direction and the three that are square to it count as one.
    degrees = np.round(np.angle(along, deg=True), 1) % 90
    weights = np.bincount(np.round(degrees * 10).astype(int) % 900, np.abs(along))
    plan = plan * np.exp(-1j * math.radians(int(weights.argmax()) / 10))
    if np.ptp(plan.imag) > np.ptp(plan.real):
        plan = plan * 1j
    return np.stack((plan.real, plan.imag, ends[..., 2]), axis=-1)


def _axes(bearing: float, height: float) -> Floats:
    """The paper's right and down, as columns, seen from that bearing and height in degrees."""
    turn, tilt = math.radians(bearing), math.radians(height)
    right = -math.sin(turn), math.cos(turn), 0.0
    down = math.cos(turn) * math.sin(tilt), math.sin(turn) * math.sin(tilt), -math.cos(tilt)
    return np.array([right, down]).T


def _view(
    caption: str,
    lines: Floats,
    radii: Floats,
    inks: NDArray[np.intp],
    room: Point,
    tags: Mapping[int, str],
) -> Picture:
    lines = lines - lines.min(axis=(0, 1))
    extent = lines.max(axis=(0, 1))
    scale = ((np.array(room) - 2 * _MARGIN) / np.maximum(extent, 1.0)).min()
    size = room[0], round(float(extent[1] * scale) + 2 * _MARGIN, 1)
    lines = lines * scale + (np.array(size) - extent * scale) / 2
    pens = np.round((1.5 * radii * scale).clip(*_PENS) * _GRID)
    strokes = np.column_stack((inks, pens, np.round(lines * _GRID).reshape(-1, 4))).astype(int)
    paths: dict[tuple[int, int], list[str]] = {}
    for ink, pen, x0, y0, x1, y1 in sorted(set(map(tuple, strokes.tolist()))):
        paths.setdefault((ink, pen), []).append(f"M{x0} {y0}L{x1} {y1}")
    drawn = "".join(
        f'<path stroke="#{_BANDS[ink].colour}" stroke-width="{pen}" d="{"".join(moves)}"/>'
        for (ink, pen), moves in paths.items()
    )
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" fill="none" stroke-linecap="round" '
        f'viewBox="0 0 {size[0] * _GRID:.0f} {size[1] * _GRID:.0f}">{drawn}</svg>'
    )
    return Picture(caption, svg, size, _placed(lines, tags))


def _placed(lines: Floats, tags: Mapping[int, str]) -> Sequence[tuple[Point, str]]:
    """Each tag on its member, where it covers no other. One that finds no room is left out."""
    placed: list[tuple[Point, str]] = []
    for row, text in tags.items():
        for share in (0.5, 0.3, 0.7, 0.15, 0.85):
            x, y = np.round(lines[row, 0] * (1 - share) + lines[row, 1] * share, 2).tolist()
            if all(abs(x - u) > _LABEL[0] or abs(y - v) > _LABEL[1] for (u, v), _text in placed):
                placed.append(((x, y), text))
                break
    return placed
