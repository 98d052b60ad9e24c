"""A shop's mezzanine, as a model with no forces and as an export in the layout of SAP2000's text.

No program wrote the export: its forces are the statics of simple spans and of pinned columns, which
the building around them holds sideways. It has its own names, origin and heading. The model differs
from it in two places: a girder is lighter than it was analysed, and a trimmer was added.
"""

from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

from samples import profiles
from samples.builder import Builder, Point
from samples.profiles import Profile

HEIGHT, SPACING, JOISTS_PER_BAY = 3200, 2000, 3
BAY = JOISTS_PER_BAY * SPACING
LINES_X, LINES_Y = (0, BAY, 2 * BAY), (0, 5000, 9000)
PRESSURE = 1.4 * 3.5 + 1.5 * 4.0  # kN/m², design; the dead load includes the steel
LIGHTENED, TRIMMER = "V3", "VS15"
STATIONS = 5

Forces = tuple[float, float, float]  # P, V2 and M3, in kN and kN·m


class Span(NamedTuple):
    """A member as it was analysed. `load` is a column's or each joist's in kN, or a line load."""

    mark: str
    profile: Profile
    start: Point
    end: Point
    load: float


def mezzanine(*, revised: bool = False) -> Builder:
    """In the `revised` model, the girder has the section that it was analysed with."""
    model = Builder("IFC4", name="Generated mezzanine")
    model.storey("Loja", 0)
    model.storey("Mezanino", HEIGHT)
    trimmer = Span(TRIMMER, profiles.W150X13, (8000, 1500, HEIGHT), (10_000, 1500, HEIGHT), 0)
    for mark, analysed, start, end, _load in (*_columns(), *_girders(), *_joists(), trimmer):
        marked = {"Identity Data": {"Mark": mark}}
        if mark.startswith("P"):
            model.member(
                mark, analysed, start, end, ifc_class="IfcColumn", sets=marked, mapped=True
            )
            continue
        profile = profiles.W310X38 if mark == LIGHTENED and not revised else analysed
        z = HEIGHT - (profile.lengths[1] or 0) / 2
        model.member(
            mark,
            profile,
            (*start[:2], z),
            (*end[:2], z),
            sets={**marked, "NBR8800_Design": {"Lb": "0 m" if mark.startswith("VS") else "2 m"}},
            cutback=(20, 20) if mark == TRIMMER else (115, 115),
            mapped=True,
            drawn=True,
            storey="Mezanino",
        )
    return model


def _gathered(lines: tuple[int, ...], at: int) -> float:
    """In m: half of the way to the line on each side."""
    return sum(far - near for near, far in pairwise(lines) if at in (near, far)) / 2000


def _columns() -> Iterator[Span]:
    for number, (y, x) in enumerate(product(LINES_Y, LINES_X), 1):
        load = PRESSURE * _gathered(LINES_X, x) * _gathered(LINES_Y, y)
        yield Span(f"P{number}", profiles.W200X46, (x, y, 0), (x, y, HEIGHT), load)


def _girders() -> Iterator[Span]:
    for number, (y, (near, far)) in enumerate(product(LINES_Y, pairwise(LINES_X)), 1):
        profile = profiles.W410X53 if y == LINES_Y[1] else profiles.W310X38
        load = PRESSURE * SPACING / 1000 * _gathered(LINES_Y, y)
        yield Span(f"V{number}", profile, (near, y, HEIGHT), (far, y, HEIGHT), load)


def _joists() -> Iterator[Span]:
    lines = tuple(range(0, LINES_X[-1] + 1, SPACING))
    for number, ((near, far), x) in enumerate(product(pairwise(LINES_Y), lines), 1):
        load = PRESSURE * _gathered(lines, x)
        yield Span(f"VS{number}", profiles.W310X28, (x, near, HEIGHT), (x, far, HEIGHT), load)


def _bars() -> Iterator[tuple[Profile, Point, Point, list[tuple[float, Forces]]]]:
    """Each with its forces by station, in m. A girder is a bar from each joist to the next."""
    shares = [index / (STATIONS - 1) for index in range(STATIONS)]
    for _mark, profile, start, end, P in _columns():
        yield profile, start, end, [(share * HEIGHT / 1000, (-P, 0, 0)) for share in shares]
    a = SPACING / 1000
    for _mark, profile, (x, y, z), _end, P in _girders():
        for third, (V, M) in enumerate(((P, 0), (0, P * a), (-P, P * a))):
            ends = (x + third * SPACING, y, z), (x + (third + 1) * SPACING, y, z)
            yield profile, *ends, [(share * a, (0, -V, M + V * share * a)) for share in shares]
    for _mark, profile, start, end, w in _joists():
        L = (end[1] - start[1]) / 1000
        places = [share * L for share in shares]
        yield profile, start, end, [(s, (0, w * (s - L / 2), w * s * (L - s) / 2)) for s in places]


def analysis_export() -> str:
    joints: dict[Point, int] = {}
    frames, sections, forces = [], [], []
    for frame, (profile, start, end, stations) in enumerate(_bars(), 1):
        for point in (start, end):
            joints.setdefault(point, len(joints) + 1)
        frames.append(f"Frame={frame}   JointI={joints[start]}   JointJ={joints[end]}")
        sections.append(f"Frame={frame}   AnalSect={profile.name}")
        forces += [
            f"Frame={frame}   Station={station:g}   OutputCase=ELU1   CaseType=Combination"
            f"   P={P:z.2f}   V2={V:z.2f}   V3=0   T=0   M2=0   M3={M:z.2f}"
            for station, (P, V, M) in stations
        ]
    tables = {
        "PROGRAM CONTROL": ['ProgramName=SAP2000   CurrUnits="KN, m, C"'],
        "JOINT COORDINATES": [
            # A quarter turn, and another origin.
            f"Joint={joint}   CoordSys=GLOBAL   CoordType=Cartesian"
            f"   XorR={y / 1000 - 4.5:g}   Y={6 - x / 1000:g}   Z={z / 1000:g}"
            for (x, y, z), joint in joints.items()
        ],
        "CONNECTIVITY - FRAME": frames,
        "FRAME SECTION ASSIGNMENTS": sections,
        "ELEMENT FORCES - FRAMES": forces,
    }
    lines = ["File generated by samples/mezzanine.py, in the layout of SAP2000", ""]
    for title, rows in tables.items():
        lines += f'TABLE:  "{title}"', *(f"   {row}" for row in rows), ""
    return "\n".join((*lines, "END TABLE DATA", ""))
