"""Members and bars that are tied by where they lie, and the differences between their models."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

import numpy as np

from ifccheck.fields.spelling import some
from ifccheck.loads.linking import tolerances as tol
from ifccheck.loads.linking.fits import Fits, Fitted, has_turned
from ifccheck.loads.linking.links import Link, Piece
from ifccheck.loads.linking.segments import Array
from ifccheck.loads.tables.linked import wording
from ifccheck.loads.tables.linked.lengths import runs_past
from ifccheck.loads.tables.linked.stale import stale_members
from ifccheck.loads.tables.linked.stations import Line
from ifccheck.loads.tables.linked.ties import Course, Laid, Tie, Tied
from ifccheck.loads.tables.listing import Listing
from ifccheck.model.body import Vector
from ifccheck.model.element import Element
from ifccheck.model.programs import Difference, DifferenceKind, Fit, ProgramModel


class Positions:
    """The `fits` of a model on the `elements`. `listings` are by the bar's place in the model.

    A model that is `typical` stands for every place where it fits.
    """

    def __init__(
        self,
        elements: Sequence[Element],
        model: ProgramModel,
        fits: Fits,
        listings: Mapping[int, Listing],
        typical: bool,
    ) -> None:
        self._elements, self._model, self._fits = elements, model, fits.best
        self._listings, self._typical = listings, typical
        self._lengths = model.lengths
        self._runs_past = cache(runs_past)
        self._placed = cache(lambda fitted: fitted.placement.moved(fitted.bars.ends).round())
        self._of_element: dict[int, list[Fitted]] = defaultdict(list)
        for fitted in fits.best:
            for key in fitted.links:
                self._of_element[key].append(fitted)
        self._said = wording.linked(model, len(fits.best), typical)
        self._stale = stale_members(elements, model, fits, typical)
        self._differences: list[Difference] = []
        self.unsettled: list[int] = []

    def bars_of(self, key: int) -> set[int]:
        """Those that lie along the element at this place, under any fit."""
        return {bar for fitted in self._of_element.get(key, ()) for bar in fitted.bars_of(key)}

    def tie(self, key: int, tied: Tied) -> None:
        """Give the element at this place its bars' rows, under every fit."""
        member, fits = self._elements[key], self._of_element.get(key, [])
        if not fits or not (self._typical or fits[0] is self._fits[0]):
            self._differ("no_bar", member, wording.no_bar())
        if not fits:
            tied.unloaded = wording.unloaded()
            return
        for message, unsupported in self._stale.get(key, ()):
            (tied.withhold if unsupported else tied.warnings.append)(message)
        tied.assumptions.append(self._said)
        if len(fits) < len(self._fits) and not self._typical:
            tied.refuse(wording.in_some_fits(len(fits), len(self._fits)))
            self.unsettled.append(member.entity_id)
        told: set[DifferenceKind] = set()
        for fitted in fits:
            link = fitted.links[key]
            self._lay(member, fitted, link, tied)
            for kind, message, fatal in self._faults(member, fitted, link):
                if kind in told:
                    continue
                told.add(kind)
                tied.say(message, fatal)
                if fitted is fits[0]:
                    self._differ(kind, member, message, fitted, link.pieces)
                elif fatal:
                    self.unsettled.append(member.entity_id)

    def _lay(self, member: Element, fitted: Fitted, link: Link, tied: Tied) -> None:
        course, silent = [], []
        for piece in link.pieces:
            owner = fitted.owners[piece.bar]
            bar, length = self._model.bars[owner], self._lengths[owner] * fitted.scale
            tied.bars[bar] = None
            if (listing := self._listings.get(owner)) is None:
                silent.append(bar.name)
                continue
            if listed := self._runs_past(listing, length):
                tied.refuse(wording.other_model(bar.name, listed, length))
            own = self._model.frame.bars[fitted.bars.keys[piece.bar]]
            offset, run = own.offset * fitted.scale, own.length * fitted.scale
            part = piece.first > 0 or piece.last < 1 or run < length - 1
            tie = Tie(
                listing,
                Line(length, bar.joints),
                offset + run * piece.first if part else None,
                offset + run * piece.last if part else None,
                math.radians(round(math.degrees(piece.turn), 1))
                if has_turned(member, piece.turn)
                else 0.0,
                bar.oriented,
            )
            tied.ties[tie] = None
            onward = (piece.end - piece.start) / run
            side = math.copysign(1.0, math.cos(piece.turn))
            course.append(Laid(tie, piece.start - onward * offset, onward, side))
        if silent:
            tied.refuse(wording.no_rows(some(silent)))
        elif link.agrees:
            tied.courses.append(Course(tuple(course), link.held, link.propped, link.foot))
        if (outside := max(piece.outside for piece in link.pieces)) > tol.TOUCH:
            tied.assumptions.append(wording.beside(outside))

    def _faults(
        self, member: Element, fitted: Fitted, link: Link
    ) -> Iterator[tuple[DifferenceKind, str, bool]]:
        """Each with what is said of it, and whether it leaves the member's forces unknown."""
        if not link.agrees:
            names = some(self._names(fitted, link.pieces))
            covered = sum(piece.span[1] - piece.span[0] for piece in link.pieces)
            if link.doubled:
                yield "length", wording.doubled(names), True
            else:
                yield "length", wording.lengths(names, covered, link.span, link.short), True
        if turned := [it for it in link.pieces if has_turned(member, self._roll(fitted, it))]:
            angle = math.degrees(math.asin(abs(math.sin(self._roll(fitted, turned[0])))))
            sure = self._model.bars[fitted.owners[turned[0].bar]].oriented
            yield (
                "orientation",
                wording.turned(some(self._names(fitted, turned)), angle, sure),
                False,
            )

    def _roll(self, fitted: Fitted, piece: Piece) -> float:
        """The angle between the two sections. The forces keep to the bar's own axes."""
        return piece.turn + self._model.bars[fitted.owners[piece.bar]].sideways * math.pi / 2

    def _names(self, fitted: Fitted, pieces: Iterable[Piece]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._model.bars[fitted.owners[it.bar]].name for it in pieces))

    def _lines(self, fitted: Fitted, rows: Iterable[int]) -> tuple[tuple[Vector, Vector], ...]:
        ends, count = self._placed(fitted), len(fitted.bars)
        return tuple((_vector(ends[row]), _vector(ends[row + count])) for row in rows)

    def _differ(
        self,
        kind: DifferenceKind,
        member: Element,
        message: str,
        fitted: Fitted | None = None,
        pieces: Sequence[Piece] = (),
    ) -> None:
        bars = self._names(fitted, pieces) if fitted else ()
        lines = self._lines(fitted, (piece.bar for piece in pieces)) if fitted else ()
        message = f"{member.label}: {message}"
        self._differences.append(Difference(kind, message, (member.entity_id,), bars, lines))

    @property
    def differences(self) -> list[Difference]:
        """Those of the members that were tied, and the bars that the likeliest fit leaves over."""
        fitted = self._fits[0]
        spare: dict[int, list[int]] = defaultdict(list)
        for row in fitted.spare(self._model):
            spare[fitted.owners[row]].append(row)
        shapeless = _boxes(self._elements) if spare else np.zeros((0, 2, 3))
        found = list(self._differences)
        for owner, rows in spare.items():
            bar, lines = self._model.bars[owner], self._lines(fitted, rows)
            points = np.array(lines).reshape(-1, 1, 3)
            if not ((shapeless[:, 0] <= points) & (points <= shapeless[:, 1])).all((0, 2)).any():
                message = wording.no_member(bar, self._lengths[owner] * fitted.scale)
                found.append(Difference("no_member", message, (), (bar.name,), lines))
        return found

    @property
    def fits(self) -> tuple[Fit, ...]:
        """Each with a bar and a member of it that would tell it from the others."""
        return tuple(
            Fit(
                round(math.degrees(fitted.placement.turn), 2) % 360,
                _vector(fitted.placement.shift.round()),
                fitted.scale,
                *self._anchor(fitted),
            )
            for fitted in self._fits
        )

    def _anchor(self, fitted: Fitted) -> tuple[str, int] | tuple[()]:
        if len(self._fits) == 1:
            return ()
        for key, link in fitted.links.items():
            for bar in fitted.bars_of(key) if link.agrees else ():
                if sum(bar in other.bars_of(key) for other in self._of_element[key]) == 1:
                    return self._model.bars[bar].name, self._elements[key].entity_id
        return ()


def _boxes(elements: Sequence[Element]) -> Array:
    """The space round each element that has no straight axis, whose bars cannot be told."""
    meshes = (
        one.body.mesh for one in elements if one.body.axis is None or one.body.form == "curved"
    )
    corners = [
        (mesh.vertices.min(axis=0) - tol.ABOVE, mesh.vertices.max(axis=0) + tol.ABOVE)
        for mesh in meshes
        if mesh is not None and len(mesh.vertices)
    ]
    return np.array(corners).reshape(-1, 2, 3)


def _vector(point: Iterable[float]) -> Vector:
    x, y, z = (float(value) + 0.0 for value in point)
    return x, y, z
