"""Bending (5.4.2): the least of the limit states that each shape has, in N·mm."""

from functools import lru_cache

from nbr8800.base.sheet import governing
from nbr8800.base.trace import NotCovered, Resistance, note
from nbr8800.limit_states.bending import closed, flanged, girder, tees
from nbr8800.limit_states.bending.ranges import Axis, elastic_cap, flange_holes, fully_plastic
from nbr8800.sections.case import Case


@lru_cache(maxsize=2048)
def bending_x(
    case: Case, Lb: float, Cb: float, top: bool, a: float | None, Afn: float | None
) -> Resistance:
    """MxRd with the top or the bottom compressed. Lb = 0 is continuous bracing.

    `a` is the spacing of adequate web stiffeners, and `Afn` the net area of a holed tension flange.
    Lateral-torsional buckling, where it can occur, is the last of the parts.
    """
    parts, slender = _local_x(case, top, a, Afn)
    section = case.section
    if Lb and section.shape in ("I", "U"):
        parts += ((girder if slender else flanged).lateral_torsional(case, Lb, Cb, top),)
    elif Lb and section.shape in ("T", "2L"):
        parts += (tees.lateral_torsional(case, Lb, top),)
    elif Lb and section.shape in ("RHS", "bar") and section.Ix > section.Iy * (1 + 1e-9):
        parts += (closed.lateral_torsional(case, Lb, Cb),)
    return governing("MxRd", parts, "5.4.2")


def bending_y(case: Case) -> Resistance:
    """MyRd, for the worse sense."""
    section = case.section
    parts: tuple[Resistance, ...]
    if section.shape == "I":
        top = section.b / section.tf >= section.b_bottom / section.tf_bottom
        parts = (flanged.flange_local(case, "y", top),)
    elif section.shape == "U":
        parts = flanged.flange_local(case, "y", top=True), flanged.channel_web_local(case)
    elif section.shape in ("T", "2L"):
        raise NotCovered(note("bending of a tee or double angle about its axis of symmetry"))
    else:
        parts = _closed(case, "y")
    return governing("MyRd", (*parts, elastic_cap(case, "y")), "5.4.2")


@lru_cache(maxsize=4096)
def _local_x(
    case: Case, top: bool, a: float | None, Afn: float | None
) -> tuple[tuple[Resistance, ...], bool]:
    """The limit states that no bracing changes, and whether the web is slender."""
    section = case.section
    cap = elastic_cap(case, "x")
    if section.shape in ("T", "2L"):
        return (*tees.local(case, top), cap), False
    if section.shape not in ("I", "U"):
        return (*_closed(case, "x"), cap), False
    if not section.symmetric_x:
        flanged.require_proportions(case, top)
    holes = flange_holes(case, Afn, top) if Afn else ()
    if girder.is_slender(case, top):
        girder.require_proportions(case, top, a)
        return (girder.flange_local(case, top), girder.tension_flange(case, top), *holes), True
    return (flanged.flange_local(case, "x", top), flanged.web_local(case, top), *holes, cap), False


def _closed(case: Case, axis: Axis) -> tuple[Resistance, ...]:
    match case.section.shape:
        case "RHS":
            return closed.flange_local(case, axis), closed.web_local(case, axis)
        case "CHS":
            return (closed.wall_local(case, axis),)
        case "L":
            raise NotCovered(note("bending of a single angle"))
    return (fully_plastic(case, axis, case.clause("Anexo G", "D.2.5"), provisional=True),)
