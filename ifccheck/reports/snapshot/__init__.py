"""Pictures of members in their surroundings, each with the camera that took it."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from ifccheck.base.messages import _
from ifccheck.model.body import Body, Vector
from ifccheck.model.element import Element, Model
from ifccheck.model.palette import PROGRAM_BAR
from ifccheck.reports.snapshot.camera import Camera, overview, toward_member
from ifccheck.reports.snapshot.canvas import Canvas, Quality
from ifccheck.reports.snapshot.faces import draw_members
from ifccheck.reports.snapshot.scene import Scene

# The more pictures there are, the less each may cost: by the most pictures that each serves.
_QUALITIES = (
    (12, Quality(width=960, oversampling=2, neighbours=600)),
    (60, Quality(width=640, oversampling=1, neighbours=80)),
    (500, Quality(width=512, oversampling=1, neighbours=48)),
    (math.inf, Quality(width=400, oversampling=1, neighbours=40)),
)
_MOST_IN_OVERVIEW = 20_000

Line = tuple[Vector, Vector]


class Snapshots:
    """Takes about `pictures` pictures of one model. One member's costs the same in any model.

    `lines` are the bars of an analysis program. Each shows only in the pictures that ask for it.
    """

    def __init__(self, model: Model, pictures: int, lines: Sequence[Line] = ()) -> None:
        self._lines = {line: -number for number, line in enumerate(dict.fromkeys(lines), 1)}
        bars = [Element(key, "", "", body=Body(drawn=line)) for line, key in self._lines.items()]
        self._scene = Scene([*model.elements, *bars])
        self._members = sum(key >= 0 for key in self._scene.rows)
        self._plain: tuple[Camera, bytes] | None = None
        self._from_below = model.has_slabs
        self._quality = next(quality for most, quality in _QUALITIES if pictures <= most)

    def take(self, colours: Mapping[int, str], lines: Sequence[Line] = ()) -> tuple[Camera, bytes]:
        """A camera that frames the members (entity id to RRGGBB) and lines; its view as a PNG."""
        scene = self._scene
        by_colour: dict[str, list[int]] = {}
        bars = {self._lines[line]: PROGRAM_BAR for line in lines}
        for entity_id, colour in {**colours, **bars}.items():
            if entity_id in scene.rows:
                by_colour.setdefault(colour, []).append(scene.rows[entity_id])
        if by_colour:
            return self._picture(by_colour)
        self._plain = self._plain or self._picture({})
        return self._plain

    def _picture(self, by_colour: Mapping[str, list[int]]) -> tuple[Camera, bytes]:
        scene = self._scene
        subjects = np.array([row for rows in by_colour.values() for row in rows], np.intp)
        members, bars = subjects[subjects < self._members], subjects[subjects >= self._members]
        if len(members) == 1 or len(subjects) == 1:
            camera, around = toward_member(scene, subjects[0], self._from_below, bars)
            around = around[around < self._members][: self._quality.neighbours]
        else:
            everything = np.arange(self._members)
            camera = overview(scene, subjects if len(subjects) else everything)
            around = scene.nearest(np.setdiff1d(everything, subjects), camera.target)
            around = around[:_MOST_IN_OVERVIEW]
        canvas = Canvas(self._quality, list(by_colour))
        draw_members(canvas, camera, scene, around, None)
        # Drawn last, so that nothing hides them.
        for index, rows in enumerate(by_colour.values()):
            draw_members(canvas, camera, scene, np.array(rows), index)
        if not by_colour:
            canvas.caption(_("No member to highlight"))
        return camera, canvas.png()
