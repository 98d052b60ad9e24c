"""A generated structure twice over: as a SAP2000 workbook, and as an IFC model of other names."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

import numpy as np
from openpyxl import Workbook

from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from samples import profiles
from samples.builder import Builder

COLUMN, GIRDER, JOIST = profiles.W250X73, profiles.W410X53, profiles.W250X17
TUBE = profiles.circular_tube("TC 88.9x5", 88.9, 5)
_FORCES = "Frame Station OutputCase CaseType P V2 V3 T M2 M3"


@dataclass
class Bar:
    """`forces(s)` gives P, V2 and M3 (kN, m) at s metres along it; else P is its name plus 10.

    Its `angle` is SAP2000's: with none, a column's web is along X, and a beam's is upright.
    """

    name: str
    start: tuple
    end: tuple
    profile: object = GIRDER
    angle: float = 0
    forces: object = None
    stations: int = 3


@dataclass
class Piece:
    """A member between two joints, `drop` below them and cut back, and the `bars` that are its."""

    name: str
    start: tuple
    end: tuple
    profile: object = GIRDER
    angle: float = 0
    cutback: tuple = (0, 0)
    drop: float = 0
    bars: list = field(default_factory=list)
    design: dict = field(default_factory=dict)


class Twins:
    def __init__(self):
        self.bars, self.pieces, self.left_out = [], [], ()

    def bar(self, start, end, profile=GIRDER, **options):
        self.bars.append(Bar(str(len(self.bars) + 1), start, end, profile, **options))
        return self.bars[-1].name

    def piece(self, name, start, end, profile=GIRDER, **options):
        self.pieces.append(Piece(name, start, end, profile, **options))
        return self.pieces[-1]

    def both(self, name, start, end, profile=GIRDER, at=(), angle=0, forces=None, **options):
        """A member, and bars that meet `at` these shares of it. `forces` go by the whole."""
        length, stations = math.dist(start, end) / 1000, options.pop("stations", 3)
        bars = [
            self.bar(
                point(start, end, first),
                point(start, end, last),
                profile,
                angle=angle,
                forces=forces and (lambda s, first=first: forces(s + first * length)),
                stations=stations,
            )
            for first, last in pairwise((0, *at, 1))
        ]
        return self.piece(name, start, end, profile, angle=angle, bars=bars, **options)

    def __getitem__(self, name):
        return next(piece for piece in self.pieces if piece.name == name)

    def workbook(self, path, combinations=("ULS1",)):
        joints = {}
        for bar in self.bars:
            for end in (bar.start, bar.end):
                joints.setdefault(_key(end), str(len(joints) + 1))
        tables = {
            "Joint Coordinates": (
                "Joint CoordSys CoordType XorR Y Z",
                "Text Text Text m m m",
                [(n, "GLOBAL", "Cartesian", *(v / 1000 for v in at)) for at, n in joints.items()],
            ),
            "Connectivity - Frame": (
                "Frame JointI JointJ",
                "Text Text Text",
                [(it.name, joints[_key(it.start)], joints[_key(it.end)]) for it in self.bars],
            ),
            "Frame Section Assignments": (
                "Frame AnalSect",
                "Text Text",
                [(bar.name, bar.profile.name) for bar in self.bars],
            ),
            "Frame Local Axes Assignments 1 - Typical": (
                "Frame Angle",
                "Text Degrees",
                [(bar.name, bar.angle) for bar in self.bars],
            ),
            "Element Forces - Frames": (
                _FORCES,
                "Text m Text Text KN KN KN KN-m KN-m KN-m",
                (row for bar in self.bars for row in _rows(bar, combinations)),
            ),
        }
        book = Workbook(write_only=True)
        for title, (headings, units, rows) in tables.items():
            if title.startswith(self.left_out):
                continue
            sheet = book.create_sheet(title[:31])
            for row in ([f"TABLE:  {title}"], headings.split(), units.split(), *rows):
                sheet.append(row)
        book.save(path)
        return path

    def model(self, path, **placed):
        built = Builder(**placed)
        for piece in self.pieces:
            upright = math.dist(piece.start[:2], piece.end[:2]) < 1
            start, end = ((x, y, z - piece.drop) for x, y, z in (piece.start, piece.end))
            built.member(
                piece.name,
                piece.profile,
                start,
                end,
                ifc_class="IfcColumn" if upright else "IfcBeam",
                roll=piece.angle - 90 * upright,
                cutback=piece.cutback,
                sets={"NBR8800_Design": piece.design} if piece.design else None,
            )
        return built.save(path)

    def checked(self, folder, config="", **placed):
        (folder / "ifccheck.toml").write_text(config, encoding="utf-8")
        model = self.model(folder / "twin.ifc", **placed)
        return Linked(model, self.workbook(folder / "twin.xlsx"))


class Linked:
    """A run's results by member name, in kN and kN·m."""

    def __init__(self, model, table):
        self.run = check_model(make_options(model, forces=table))[1]
        self.results = self.run.results
        self.members = {one.name: one for one in self.results.members}
        self._members = {one.element.name: one for one in self.run.members}

    def __getitem__(self, name):
        return self.members[name]

    def force(self, name, symbol):
        most = max(getattr(demand, symbol) for demand in self._members[name].inputs.demands)
        return most / (1e6 if symbol[0] == "M" else 1e3)

    def workings(self, name):
        return self.run.workings_of(self._members[name])

    def check(self, name, check_id):
        return next(check for check in self[name].checks if check.id == check_id)

    def said(self, name, words):
        member = self[name]
        texts = (*member.assumptions, *member.warnings, *(it.message for it in member.reasons))
        return any(words in text for text in texts)

    def differing(self, kind):
        """The members of that kind of difference, or its bars if it has none."""
        names = {one.entity_id: one.name for one in self.results.members}
        found = (one for one in self.results.linking.differences if one.kind == kind)
        return {it for one in found for it in [names[key] for key in one.members] or one.bars}


def point(start, end, share):
    return tuple(a + (b - a) * share for a, b in zip(start, end, strict=True))


def simple_span(q, length):
    """The forces of a uniform load q (kN/m), with SAP2000's signs."""
    return lambda s: (0, q * (s - length / 2), q * s * (length - s) / 2)


def building(rng, xs, ys, zs, joists=2):
    """Columns, girders along X, joists along Y and a braced bay, each divided in its own way."""
    twins = Twins()
    for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
        angle, name = rng.choice((0, 90)), f"P{i}-{j}"
        if rng.random() < 0.5:
            at = [z / zs[-1] for z in zs[1:-1]]
            twins.both(name, (x, y, 0), (x, y, zs[-1]), COLUMN, at, angle)
        else:
            for k, (low, high) in enumerate(pairwise(zs)):
                twins.both(f"{name}-{k}", (x, y, low), (x, y, high), COLUMN, angle=angle)
    for k, z in enumerate(zs[1:]):
        for (i, (left, right)), (j, y) in product(enumerate(pairwise(xs)), enumerate(ys)):
            at = [n / joists for n in range(1, joists)] if rng.random() < 0.5 else ()
            name, ends = f"V{i}-{j}-{k}", ((left, y, z), (right, y, z))
            twins.both(name, *ends, at=at, cutback=(140, 140), drop=201.5)
        lines = [a + (b - a) * n / joists for a, b in pairwise(xs) for n in range(joists)]
        for i, x in enumerate((*lines, xs[-1])):
            cut = (140, 140) if x in xs else (15, 15)
            whole = (
                i % 4 == 1
                and rng.random() < 0.6
                and twins.bar((x, ys[0], z), (x, ys[-1], z), JOIST)
            )
            for j, (near, far) in enumerate(pairwise(ys)):
                name, ends = f"T{i}-{j}-{k}", ((x, near, z), (x, far, z))
                if whole:
                    twins.piece(name, *ends, JOIST, cutback=cut, drop=125.5, bars=[whole])
                else:
                    twins.both(name, *ends[:: rng.choice((1, -1))], JOIST, cutback=cut, drop=125.5)
        for n, (left, right) in enumerate((xs[:2], xs[1::-1])):
            ends = (left, ys[0], zs[k]), (right, ys[0], z)
            twins.both(f"D{n}-{k}", *ends, TUBE, cutback=(450, 600))
    return twins


def moved(piece, by):
    start, end = (tuple(np.add(one, by).tolist()) for one in (piece.start, piece.end))
    return replace(piece, start=start, end=end)


def _key(at):
    return tuple(round(value, 3) for value in at)


def _rows(bar, combinations):
    length = math.dist(bar.start, bar.end) / 1000
    for number, name in enumerate(combinations):
        for station in range(bar.stations):
            s = length * station / (bar.stations - 1)
            own = bar.forces(s) if bar.forces else (int(bar.name) + 10, 0, 0)
            P, V2, M3 = (force * (1 - number / 20) for force in own)
            yield bar.name, s, name, "Combination", P, V2, 0, 0, 0, M3
