"""Which table of SAP2000 or ETABS a sheet is. Titles and headings are folded."""

import re
from collections.abc import Iterable

from ifccheck.loads.tables.models.grids import Grid

BAR = ("frame", "uniquename")
JOINT = ("joint", "uniquename")
SECTION_OF_BAR = ("analsect", "analysissection", "analysissect", "sectionproperty", "sectprop")
ENDS = ("jointi", "uniquepti", "elmjti"), ("jointj", "uniqueptj", "elmjtj")

# Each kind's titles, and the headings that tell it where it has no title: one of each group.
_KINDS: dict[str, tuple[str, tuple[tuple[str, ...], ...]]] = {
    "control": ("programcontrol", (("currunits",),)),
    "systems": ("coordinatesystems", (("name",), ("aboutz",))),
    "joints": (
        "jointcoordinates|pointobjectconnectivity",
        (JOINT, ("xorr", "globalx", "pointbay", "isautopoint"), ("z", "globalz")),
    ),
    "bars": (
        "connectivityframe|(beam|column|brace|frame)objectconnectivity",
        (BAR, *ENDS),
    ),
    "mesh joints": ("objectsandelementsjoints", (("objecttype",), ("globalx",))),
    "mesh bars": ("objectsandelementsframes", (("objecttype",), *ENDS)),
    "assigned": (
        "framesectionassignments|frameassignments(sections|sectionproperties|summary)",
        (BAR, SECTION_OF_BAR),
    ),
    "axes": (
        "framelocalaxesassignments1typical|frameassignmentslocalaxes",
        (("frame", "label"), BAR, ("angle",)),
    ),
    "advanced axes": ("framelocalaxesassignments2advanced", (BAR, ("plvecjt1",))),
    "releases": (
        "framereleaseassignments1general|frameassignmentsreleases.*",
        (BAR, ("m3i",), ("m3j",)),
    ),
    "springs": ("framereleaseassignments2partialfixity", ()),
    "restraints": ("jointrestraintassignments|jointassignmentsrestraints", ()),
    "joint axes": ("jointlocalaxesassignments1typical|jointassignmentslocalaxes", ()),
    "sections": (
        "framesectionproperties01general|framesections"
        "|framesectionpropertydefinitions(summary|steel(?!joist).*|concrete(rectangular|circle))",
        (("sectionname", "name"), ("material",), ("i33", "t3")),
    ),
    "materials": (
        "materialproperties(0[12]|03a)?(general|summary|basicmechanicalproperties|steel(data)?)",
        (("material",), ("symtype", "e1", "efffy")),
    ),
}
_TITLES = {kind: re.compile(titles).fullmatch for kind, (titles, _headings) in _KINDS.items()}
# Every frame has a row in these. They come only with all of the frames' assignments.
_ALWAYS_FILLED = ("outputstation", "automesh")


def kind_of(grid: Grid) -> str | None:
    if grid.title:
        return kind_titled(grid.title)
    fitting = (
        kind for kind, (_titles, groups) in _KINDS.items() if groups and grid.has_all(groups)
    )
    return next(fitting, None)


def kind_titled(title: str) -> str | None:
    return next((kind for kind, fits in _TITLES.items() if fits(title)), None)


def has_all_assignments(grids: Iterable[Grid]) -> bool:
    """Whether a table of assignments that is missing was left out for being empty."""
    titles = [grid.title for grid in grids if grid.title.startswith("frame")]
    return all(any(word in title for title in titles) for word in _ALWAYS_FILLED)
