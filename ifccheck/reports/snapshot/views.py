"""The cameras of a model's pictures, and what each has in view."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.reports.snapshot.camera import (
    Camera,
    Cameras,
    close_ups,
    nearer,
    overview,
    surroundings,
)
from ifccheck.reports.snapshot.canvas import Quality
from ifccheck.reports.snapshot.neighbours import NOBODY, nearest
from ifccheck.reports.snapshot.scene import Rows, Scene
from ifccheck.reports.snapshot.sharing import companions

_MOST_IN_OVERVIEW = 20_000
_WIDER = 4  # more neighbours for each picture that shares a view, which takes in more
_OBSTACLES = 49  # the nearest, which a camera goes round
_BATCH = 32  # views; the arrays of more no longer fit a processor's cache


class Views(Struct, frozen=True, eq=False):
    """Some cameras, with the numbers of the `pictures` of each, and the rows `around` them.

    A picture that shares its camera has a viewpoint of its `own`.
    """

    cameras: Cameras
    pictures: Sequence[Sequence[int]]
    around: Sequence[list[int]]
    own: Mapping[int, Camera] = {}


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
    targets, radii = surroundings(scene, groups)
    # Up to two thirds of a member's neighbours are out of the picture.
    neighbours = nearest(scene, members, targets, radii, 3 * quality.neighbours)
    for first in range(0, len(groups), _BATCH):
        batch = slice(first, first + _BATCH)
        obstacles = neighbours[batch, :_OBSTACLES]
        cameras = close_ups(scene, groups[batch], targets[batch], obstacles, has_slabs)
        in_view = cameras.in_view(scene, neighbours[batch])
        around = [
            _backdrop(rows[shown], group, len(its), quality)
            for rows, shown, group, its in zip(
                neighbours[batch], in_view, groups[batch], pictures[batch], strict=True
            )
        ]
        views = Views(cameras, pictures[batch], around)
        yield replace(views, own=_viewpoints(scene, subjects, views, neighbours[batch], has_slabs))


def _viewpoints(
    scene: Scene, subjects: Sequence[Sequence[int]], views: Views, neighbours: Rows, has_slabs: bool
) -> dict[int, Camera]:
    """A close-up for each picture that shares a view: from the same side, if that is clear."""
    sharing = [
        (view, number, subjects[number][0])
        for view, its in enumerate(views.pictures)
        if len(its) > 1
        for number in its
    ]
    if not sharing:
        return {}
    shared, numbers, rows = np.array(sharing).T
    obstacles = neighbours[shared]
    cameras, blocked = nearer(scene, rows, views.cameras.axes[shared, 2], obstacles)
    own = dict(zip(numbers.tolist(), cameras.each(), strict=True))
    if blocked.any():
        alone, targets = rows[blocked, None].tolist(), cameras.targets[blocked]
        clear = close_ups(scene, alone, targets, obstacles[blocked], has_slabs)
        own.update(zip(numbers[blocked].tolist(), clear.each(), strict=True))
    return own


def _backdrop(in_view: Rows, group: Sequence[int], pictures: int, quality: Quality) -> list[int]:
    """The nearest rows in view. Members that share a camera are each other's neighbours."""
    own = set(group)
    others = [row for row in in_view.tolist() if row not in own]
    others = others[: quality.neighbours + _WIDER * (pictures - 1)]
    return [*group, *others] if pictures > 1 else others
