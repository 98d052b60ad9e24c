"""Floor load that the bays bring to no beam, and that the user has said where to put."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, table
from ifccheck.analysis.frame.loading.cases import LoadCollector
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.places import Place
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.messages import _
from ifccheck.fields.spelling import matcher
from ifccheck.model.labels import case_label


def with_width(parts: Sequence[Part], place: Place) -> list[Part]:
    """The parts at a place that state a `FloorWidth`."""
    named = matcher(place.name) if place.by_storey else None
    return [
        part
        for part in parts
        if "FloorWidth" in part.prism.design
        and (
            not place.levels
            or any(abs(part.middle[2] - level) <= tol.STOREY_LEVEL for level in place.levels)
            or (named and named(part.prism.member.element.storey))
        )
    ]


def load_strips(
    collector: LoadCollector, parts: Sequence[Part], name: str, action: str, pressure: float
) -> None:
    """Put a floor's `pressure` (MPa) on each part, over its width and its length in plan."""
    for part in parts:
        collector.applied[part].add("FloorWidth")
        width = float(part.prism.design["FloorWidth"])  # type: ignore[arg-type]
        if not width:
            said = _("It carries none of the floor's load, as its FloorWidth is 0.")
        else:
            force = pressure * width * part.length * float(np.hypot(*part.prism.along[:2]))
            collector.on_part(collector.case(name, action), part, 0.0, part.length, (0, 0, -force))
            said = _(
                "Load case {case}: {load:.3g} kN/m² over its FloorWidth of {width:.2f} m.",
                case=case_label(name),
                load=pressure * 1000,
                width=width / 1000,
            )
        collector.remarks[part].append(said)


def place_strays(
    collector: LoadCollector, deck: Deck, patches: Array, case: int, pressure: float
) -> bool:
    """Apply patches (x, y, area) as a deck's `StrayLoad` says. False if it says nothing."""
    stated = {part.prism.design.get("StrayLoad") for part in deck.parts} - {None}
    if not (stated and len(patches)):
        return False
    for part in deck.parts:
        collector.applied[part].add("StrayLoad")
    area = float(patches[:, 2].sum())
    if "nearest" in stated:
        ends = table(end.point for part in deck.bearers for end in part.ends)[:, :2]
        lines = np.asarray(shapely.linestrings(ends.reshape(-1, 2, 2)))
        points = shapely.points(patches[:, :2])
        rows = np.atleast_1d(shapely.STRtree(lines).nearest(points))
        shares = np.nan_to_num(shapely.line_locate_point(lines[rows], points, normalized=True))
        for row, share, patch in zip(rows, shares.tolist(), patches[:, 2].tolist(), strict=True):
            at = share * deck.bearers[row].length
            collector.on_part(case, deck.bearers[row], at, at, (0, 0, -pressure * patch))
        said = _(
            "{area:.1f} m² of floor is far from any beam, and is put on the nearest (StrayLoad).",
            area=area / 1e6,
        )
    else:
        collector.on_supports(case, (0, 0, -pressure * area))
        said = _(
            "{area:.1f} m² of floor is far from any beam, and rests on something else (StrayLoad).",
            area=area / 1e6,
        )
    for remarks in (collector.assumptions, *(collector.remarks[part] for part in deck.parts)):
        if said not in remarks:
            remarks.append(said)
    return True
