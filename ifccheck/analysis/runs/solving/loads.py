"""The loads of all of a run's pieces, as one set of cases in one pair of axes."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.member_loads import (
    Attitude,
    Resolved,
    attitude_of,
    components,
    is_slack_tie,
    resolve,
)
from ifccheck.analysis.roof_members import with_point_alone
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Piece
from ifccheck.analysis.runs.lengths import stretches
from ifccheck.analysis.runs.run import Run
from ifccheck.analysis.sections import leans_either_way, product_of_inertia
from ifccheck.geometry.affine import across, cross, dot
from ifccheck.model.member import Member
from nbr8800 import Section
from nbr8800.base.steel import E
from nbr8800.combinations import Case

Point = tuple[Piece, float] | None
"""A piece, and a distance from its own start."""


class LoadedPiece(Struct, frozen=True, eq=False):
    """A piece with its own `loads`, whose cases are the `rows` of the run's.

    The rows of `axes` are its section's x and y, in the axes of the run's first piece.
    """

    piece: Piece
    section: Section
    attitude: Attitude
    axes: Array
    loads: Resolved
    rows: list[int]

    @property
    def compliance(self) -> Array:
        """The inverse of E·I, in the run's axes."""
        section = self.section
        Ixy = product_of_inertia(section, self.piece.line.member.inputs.design)
        inertia = np.array([[section.Iy, Ixy], [Ixy, section.Ix]])
        return self.axes.T @ np.linalg.inv(E * inertia) @ self.axes

    @property
    def places(self) -> list[float]:
        """Where in the run its point loads are."""
        piece = self.piece
        first, last = (piece.start, piece.end)[:: piece.sense]
        return [first + share * (last - first) for share in self.loads.points]

    @property
    def vectors(self) -> Array:
        """By case and load, the force in the run's x, y and z. The line load is per mm."""
        (x, y, z), piece = components([self.loads])[:, 0], self.piece
        turned = np.stack((x, y), axis=2) @ self.axes
        vectors = np.concatenate((turned, z[:, :, None] * piece.sense), axis=2)
        vectors[:, 0] /= piece.line.member.length or piece.line.length
        return vectors


class RunLoads(Struct, frozen=True, eq=False):
    """`bent` and `pulled` are as in `Resolved`. A `slack` tie hangs, and is not bent."""

    cases: tuple[Case, ...]
    pieces: list[LoadedPiece]
    bent: bool
    pulled: bool
    slack: bool

    @property
    def stated_axial(self) -> Array:
        """Each piece's own `Axial`, by piece and case."""
        axial = np.zeros((len(self.pieces), len(self.cases)))
        for row, one in zip(axial, self.pieces, strict=True):
            np.add.at(row, one.rows, one.loads.axial)
        return axial


def run_loads(
    run: Run, sections: Sequence[Section], at: Mapping[Piece, float] = {}, point: Point = None
) -> RunLoads:
    """Cases of one name and action are one case, whichever pieces they load.

    `at` is where in the run a piece's point loads without a place act, if not at its middle.
    A roof's `point` load takes the place of every variable one.
    """
    senses: dict[tuple[str, str], set[str]] = {}
    pieces: list[LoadedPiece] = []
    for piece, section, axes in zip(run.pieces, sections, _axes(run), strict=True):
        member = _with_points_at(piece, at[piece]) if piece in at else piece.line.member
        if point:
            member = with_point_alone(member, point[1] if point[0] is piece else None)
        attitude = attitude_of(member, section)
        if not attitude.up and axes[1] @ (pieces[0].axes[1] if pieces else axes[1]) < 0:
            # Where neither flange is the top, wind must still push every piece the same way.
            # A mirror would change the sign of Ixy, which half a turn does not.
            x = -1.0 if section.Ixy else 1.0
            axes, attitude = (
                axes * [[x], [-1.0]],
                replace(attitude, x=x * attitude.x, y=-attitude.y),
            )
        loads = resolve(member, section, member.length or piece.line.length, attitude)
        for case in loads.cases:
            senses.setdefault((case.name, case.action), set()).add(case.sense)
        rows = [list(senses).index((case.name, case.action)) for case in loads.cases]
        pieces.append(LoadedPiece(piece, section, attitude, axes, loads, rows))
    cases = tuple(
        Case(*key, min(ways) if len(ways) == 1 and "," in min(ways) else str(row))
        for row, (key, ways) in enumerate(senses.items())
    )
    loaded = [one.loads for one in pieces if len(one.rows) > 1]
    whole = replace(
        loaded[0], bent=any(one.bent for one in loaded), pulled=all(one.pulled for one in loaded)
    )
    slack = all(is_slack_tie(section, run.length, whole) for section in sections)
    return RunLoads(cases, pieces, whole.bent, whole.pulled, slack)


def other_way(loads: RunLoads) -> RunLoads | None:
    """The loads with those across the web reversed, where their sense is unsure and matters."""
    unsure = any(
        leans_either_way(one.section, one.piece.line.member.inputs.design, one.attitude.sure)
        for one in loads.pieces
    )
    own = [one.loads for one in loads.pieces]
    if not (
        unsure
        and any(one.acts_along("x") for one in own)
        and any(one.acts_along("y") for one in own)
    ):
        return None
    pieces = [replace(one, loads=one.loads.across(-1.0, 1.0)) for one in loads.pieces]
    return replace(loads, pieces=pieces)


def point_places(run: Run, supports: Sequence[float]) -> list[dict[Piece, float]]:
    """Where to try the point loads that have no place: in each span in turn, and at a free tip."""
    spans = [span for span in stretches(supports, run.length) if span.length > tol.TAIL]
    tried: dict[Piece, list[float]] = {}
    for piece in run.pieces:
        loads = piece.line.member.inputs.loads
        if len(supports) > 1 and any(at is None for load in loads for _force, at in load.points):
            worst = (
                (span.end if span.start in supports else span.start)
                if span.free
                else (span.start + span.end) / 2
                for span in spans
                if span.meets(piece)
            )
            places = [min(max(place, piece.start), piece.end) for place in worst]
            if len(places) > 1:
                tried[piece] = places
    turns = max(map(len, tried.values()), default=1)
    return [{p: at[turn % len(at)] for p, at in tried.items()} for turn in range(turns)]


def _with_points_at(piece: Piece, place: float) -> Member:
    member = piece.line.member
    first, last = (piece.start, piece.end)[:: piece.sense]
    t = (place - first) / (last - first) * (member.length or piece.line.length)
    loads = tuple(
        replace(load, points=tuple((force, t if at is None else at) for force, at in load.points))
        for load in member.inputs.loads
    )
    return replace(member, inputs=replace(member.inputs, loads=loads))


def axial_forces(run: Run, loads: RunLoads, held_at_start: bool) -> Array:
    """The compression that the pieces' `Axial` loads give, by piece and case.

    A force goes on through a joint. Where something meets the joint it may leave there, so the
    next piece's own value stands for its whole force.
    """
    stated = loads.stated_axial
    met = {hold.place for hold in run.holds}
    groups: list[list[int]] = []
    for index, piece in enumerate(run.pieces):
        if not groups or piece.start in met:
            groups.append([])
        groups[-1].append(index)
    way = -1 if held_at_start else 1
    forces = np.zeros_like(stated)
    above = np.zeros(len(loads.cases))
    for group in groups[::way]:
        rows = group[::way]
        forces[rows] = _down_a_column(stated[rows]) if run.upright else _greatest(stated[rows])
        if run.upright:
            forces[rows] = np.where(abs(above) > abs(forces[rows]), above, forces[rows])
            above = forces[rows[-1]]
    return forces


def _down_a_column(stated: Array) -> Array:
    """Each piece adds its load to those above, unless it only repeats the value before it."""
    forces = np.zeros_like(stated)
    last = total = np.zeros(stated.shape[1])
    for index, row in enumerate(stated):
        forces[index] = total = total + np.where(row == last, 0.0, row)
        last = np.where(row == 0, last, row)
    # Nothing shows where the first load enters, so it does so at the end.
    first = int(stated.any(axis=1).argmax())
    forces[:first] = forces[first]
    return forces


def _greatest(stated: Array) -> Array:
    """The greatest value of each case for every piece, but for one that states the other sense."""
    greatest = np.take_along_axis(stated, abs(stated).argmax(axis=0)[None], axis=0)
    return np.where(stated * greatest < 0, stated, greatest)


def _axes(run: Run) -> Iterator[Array]:
    """Each piece's section axes in those of the first, which are carried round any kink."""
    x, y = run.pieces[0].line.x, run.pieces[0].line.y
    for piece in run.pieces:
        line = piece.line
        y = across(y, line.along) or y
        normal = cross(y, line.along)
        x = normal if dot(normal, x) > 0 else cross(line.along, y)
        # An upright tube or rod has no axes of its own.
        own = (x, y) if line.upright and line.shape in ("CHS", "rod") else (line.x, line.y)
        axes = np.array([[dot(axis, x), dot(axis, y)] for axis in own])
        # A turn that is drafting noise would call for checks of next to nothing.
        yield np.round(axes) if abs(axes - np.round(axes)).max() < 2e-3 else axes
