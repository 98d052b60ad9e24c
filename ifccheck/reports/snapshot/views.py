"""The cameras of a model's pictures, and what each has in view."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec import Struct

from ifccheck.reports.snapshot.camera import (
    OBSTACLES,
    Camera,
    Cameras,
    close_ups,
    overview,
    surroundings,
)
from ifccheck.reports.snapshot.canvas import Quality
from ifccheck.reports.snapshot.neighbours import NOBODY, nearest
from ifccheck.reports.snapshot.scene import Floats, Rows, Scene, flattened
from ifccheck.reports.snapshot.sharing import companions

_MOST_IN_OVERVIEW = 20_000
_SURROUNDINGS = 2.5  # how far from a member they are drawn, in camera distances
_GIRTH = 2000.0  # mm; a member whose axis is so far behind the eye may still be in its way
_WIDER = 4  # more neighbours for each picture that shares a view, which takes in more
_BATCH = 128  # views; the arrays of more no longer fit a processor's cache
_VIEWPOINTS = 256  # placed at once, likewise


class Views(Struct, frozen=True, eq=False):
    """Some cameras, with the numbers of the `pictures` of each, and the rows `around` them.

    `viewpoints` has, by number, a camera that frames the subject of each picture that shares one.
    """

    cameras: Cameras
    pictures: Sequence[Sequence[int]]
    around: Sequence[list[int]]
    viewpoints: Mapping[int, Camera] = {}


def plan(
    scene: Scene, members: int, subjects: Sequence[Sequence[int]], quality: Quality, has_slabs: bool
) -> Iterator[Views]:
    """Views that between them serve each of the `subjects`, which are rows.

    The scene's first rows are its `members`, and the rest are bars, which are no one's neighbours.
    A subject has its members first.
    """
    everyone = np.arange(members)
    sharing, empty, pictures = [], [], []
    for number, rows in enumerate(subjects):
        count = sum(row < members for row in rows)
        if not rows:
            empty.append(number)
        elif count != 1 and len(rows) > 1:
            yield _overview(scene, np.array(rows), np.delete(everyone, rows[:count]), [number])
        elif count == len(rows) and quality.spread:
            sharing.append(number)
        else:
            pictures.append([number])
    if empty:
        yield _overview(scene, everyone, everyone, empty)
    if sharing and quality.spread:
        singles = np.array([subjects[number][0] for number in sharing])
        groups = companions(scene, singles, quality.spread, has_slabs)
        pictures += [[sharing[place] for place in group] for group in groups]
    if pictures:
        yield from _close_ups(scene, everyone, subjects, pictures, quality, has_slabs)


def _overview(scene: Scene, framed: Rows, others: Rows, pictures: Sequence[int]) -> Views:
    camera = overview(scene, framed)
    (around,) = nearest(scene, others, camera.targets, np.array([np.inf]), _MOST_IN_OVERVIEW)
    return Views(camera, [pictures], [around[around != NOBODY].tolist()])


def _close_ups(
    scene: Scene,
    members: Rows,
    subjects: Sequence[Sequence[int]],
    pictures: Sequence[Sequence[int]],
    quality: Quality,
    has_slabs: bool,
) -> Iterator[Views]:
    groups = [[row for number in its for row in subjects[number]] for its in pictures]
    targets, distances = surroundings(scene, groups)
    # Up to two thirds of a member's neighbours are out of the picture.
    neighbours = nearest(scene, members, targets, _SURROUNDINGS * distances, 3 * quality.neighbours)
    batches = [slice(first, first + _BATCH) for first in range(0, len(groups), _BATCH)]
    placed = [
        close_ups(scene, groups[at], targets[at], neighbours[at], has_slabs) for at in batches
    ]
    forwards = np.concatenate([cameras.axes[:, 2] for cameras in placed])
    numbers, views, _firsts = flattened([its if len(its) > 1 else () for its in pictures])
    singles = [subjects[number] for number in numbers.tolist()]
    own = _viewpoints(scene, members, singles, forwards[views], has_slabs)
    viewpoints = dict(zip(numbers.tolist(), own, strict=True))
    for batch, cameras in zip(batches, placed, strict=True):
        in_view = cameras.in_view(scene, neighbours[batch])
        around = [
            _backdrop(rows[shown], group, len(its), quality)
            for rows, shown, group, its in zip(
                neighbours[batch], in_view, groups[batch], pictures[batch], strict=True
            )
        ]
        yield Views(cameras, pictures[batch], around, viewpoints)


def _viewpoints(
    scene: Scene, members: Rows, subjects: Sequence[Sequence[int]], like: Floats, has_slabs: bool
) -> Iterator[Camera]:
    """A camera for each subject, looking `like` that of its picture where that is clear."""
    if not subjects:
        return
    targets, distances = surroundings(scene, subjects)
    around = nearest(scene, members, targets, distances + _GIRTH, OBSTACLES)
    for first in range(0, len(subjects), _VIEWPOINTS):
        at = slice(first, first + _VIEWPOINTS)
        yield from close_ups(
            scene, subjects[at], targets[at], around[at], has_slabs, like[at]
        ).each()


def _backdrop(in_view: Rows, group: Sequence[int], pictures: int, quality: Quality) -> list[int]:
    """The nearest rows in view. Members that share a camera are each other's neighbours."""
    own = set(group)
    others = [row for row in in_view.tolist() if row not in own]
    others = others[: quality.neighbours + _WIDER * (pictures - 1)]
    return [*group, *others] if pictures > 1 else others
