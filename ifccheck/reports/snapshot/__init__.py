"""Pictures of members in their surroundings, each with the camera that took it."""

import math
from collections.abc import Mapping

import numpy as np

from ifccheck.base.messages import _
from ifccheck.model.element import Model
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


class Snapshots:
    """Takes about `pictures` pictures of one model. One member's costs the same in any model."""

    def __init__(self, model: Model, pictures: int) -> None:
        self._scene = Scene(model.elements)
        self._plain: tuple[Camera, bytes] | None = None
        self._from_below = model.has_slabs
        self._quality = next(quality for most, quality in _QUALITIES if pictures <= most)

    def take(self, colours: Mapping[int, str]) -> tuple[Camera, bytes]:
        """A camera that frames the members (entity id to RRGGBB), and its view as a PNG."""
        scene = self._scene
        by_colour: dict[str, list[int]] = {}
        for entity_id, colour in colours.items():
            if entity_id in scene.rows:
                by_colour.setdefault(colour, []).append(scene.rows[entity_id])
        if by_colour:
            return self._picture(by_colour)
        self._plain = self._plain or self._picture({})
        return self._plain

    def _picture(self, by_colour: Mapping[str, list[int]]) -> tuple[Camera, bytes]:
        scene = self._scene
        subjects = np.array([row for rows in by_colour.values() for row in rows], np.intp)
        if len(subjects) == 1:
            camera, around = toward_member(scene, subjects[0], self._from_below)
            around = around[: self._quality.neighbours]
        else:
            everything = np.arange(len(scene.rows))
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
