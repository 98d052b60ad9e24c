"""Pictures of members in their surroundings, each with the camera that took it."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.model.body import Body, Vector
from ifccheck.model.element import Element, Model
from ifccheck.model.palette import PROGRAM_BAR
from ifccheck.reports.snapshot.camera import Camera
from ifccheck.reports.snapshot.canvas import PALE, Canvas, Quality
from ifccheck.reports.snapshot.faces import Cast, project
from ifccheck.reports.snapshot.scene import Scene, flattened
from ifccheck.reports.snapshot.views import Views, plan

# The more pictures there are, the less each may cost: by the most pictures that each serves.
_QUALITIES = (
    (12, Quality(width=960, oversampling=2, neighbours=600)),
    (60, Quality(width=640, oversampling=1, neighbours=80)),
    (500, Quality(width=512, oversampling=1, neighbours=48, spread=2.0)),
    (math.inf, Quality(width=400, oversampling=1, neighbours=40, spread=2.8, plain=8.0)),
)


class Subject(Struct, frozen=True):
    """What a picture is of: members (entity id to RRGGBB), and `lines`, a program's bars."""

    colours: Mapping[int, str]
    lines: Sequence[tuple[Vector, Vector]] = ()


class Snapshot(Struct, frozen=True):
    """A `viewpoint` that frames a subject, and a picture of it in `parts`, taken by `camera`.

    The two cameras differ only where other pictures share the second, and the last part.
    """

    viewpoint: Camera
    camera: Camera
    parts: Sequence[bytes]

    @property
    def png(self) -> bytes:
        return b"".join(self.parts)


def snapshots(model: Model, subjects: Sequence[Subject]) -> Iterator[tuple[int, Snapshot]]:
    """Each subject's number and snapshot, in the order of drawing."""
    quality = next(quality for most, quality in _QUALITIES if len(subjects) <= most)
    lines = dict.fromkeys(line for subject in subjects for line in subject.lines)
    keys = {line: -number for number, line in enumerate(lines, 1)}
    bars = [Element(key, "", "", body=Body(drawn=line)) for line, key in keys.items()]
    scene, canvas = Scene([*model.elements, *bars]), Canvas(quality)
    members = len(scene.rows) - sum(key in scene.rows for key in keys.values())
    shown = []
    for subject in subjects:
        colours = {**subject.colours, **{keys[line]: PROGRAM_BAR for line in subject.lines}}
        shown.append({scene.rows[key]: own for key, own in colours.items() if key in scene.rows})
    for views in plan(scene, members, [list(rows) for rows in shown], quality, model.has_slabs):
        yield from _taken(scene, canvas, views, shown)


def _taken(
    scene: Scene, canvas: Canvas, views: Views, shown: Sequence[Mapping[int, str]]
) -> Iterator[tuple[int, Snapshot]]:
    """The pictures of some views. Each of `shown` is a subject's rows, with their colours."""
    palettes = {n: tuple(dict.fromkeys(shown[n].values())) for its in views.pictures for n in its}
    # A layer for each view's backdrop, then one for each picture's subject.
    rows, layers, _firsts = flattened([*views.around, *(shown[number] for number in palettes)])
    own = [palette.index(colour) for n, palette in palettes.items() for colour in shown[n].values()]
    colours = np.array([PALE] * (len(rows) - len(own)) + own, np.intp)
    count = len(views.pictures)
    cast = Cast(rows, layers, colours, np.append(np.arange(count), flattened(views.pictures)[1]))
    projected = project(scene, views.cameras, cast, canvas.quality)
    backdrops, fronts = projected[:count], dict(zip(palettes, projected[count:], strict=True))
    for camera, backdrop, its in zip(views.cameras.each(), backdrops, views.pictures, strict=True):
        caption = "" if shown[its[0]] else _("No member to highlight")
        pictures = canvas.pictures(backdrop, [(fronts[n], palettes[n]) for n in its], caption)
        for number, parts in zip(its, pictures, strict=True):
            yield number, Snapshot(views.viewpoints.get(number, camera), camera, parts)
