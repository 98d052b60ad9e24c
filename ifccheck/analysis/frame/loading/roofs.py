"""What lies under a roof and is no floor: its ties and ceiling, and the gap under a lantern."""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.spatial import cKDTree

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, grouped, table
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.loading.decks import Deck, framed_decks, is_rafter, make_deck
from ifccheck.analysis.frame.loading.layers import crossing, ends_of, hull, in_plan, is_strut
from ifccheck.analysis.frame.polygons import difference, union
from ifccheck.analysis.frame.topology.joints import Part, joints_of
from ifccheck.analysis.frame.topology.structure import Structure


def find_decks(structure: Structure, bars: Bars) -> list[Deck]:
    """The decks, from the lowest up. Each piece of a roof's plan is on one of them only."""
    decks = framed_decks(structure, bars)
    trusses = grouped((part.truss, part) for part in structure.parts if part.truss is not None)
    for roof in decks[::-1]:
        if roof.under or not roof.bearers:
            continue
        numbers = dict.fromkeys(part.truss for part in roof.parts if part.truss is not None)
        framing = [*roof.parts, *(part for number in numbers for part in trusses[number])]
        bottom = float(ends_of(framing)[:, :, 2].min())
        for deck in list(decks):
            near = deck.high >= bottom - tol.STOREY and deck.low < roof.high - tol.SAME_DECK
            if deck is roof or deck.under or not (near and deck.bearers):
                continue
            _open_under_lantern(deck, roof)
            if not deck.slabs and (ties := _ties(deck, roof, framing, bars)):
                decks.append(ties)
                _take_out(deck, ties, bars)
    return sorted((deck for deck in decks if deck.bearers), key=lambda deck: deck.low)


def _ties(deck: Deck, roof: Deck, framing: Sequence[Part], bars: Bars) -> Deck | None:
    """The members of `deck` that are part of a roof's `framing`, and have no floor on them."""
    covered = shapely.covers(roof.cover.buffer(tol.GUTTER), in_plan(deck.parts))
    inside = [part for part, within in zip(deck.parts, covered, strict=True) if within]
    outside = set(deck.parts) - set(inside)
    inside = [p for p in inside if sum(bool(crossing(s, outside)) for s in p.stations) < 2]
    own, bearers = set(roof.parts), set(deck.bearers)
    ties = [part for part in inside if part not in own]
    # What has purlins on a slope is a roof itself.
    pitched = (part for part in ties if part.role == "beam" and part.prism.slope > tol.FALL)
    if not ties or any(part not in bearers for part in pitched):
        return None
    found = make_deck(inside, set(inside) - bearers, bars)
    found.bearers = found.bearers or ties
    clear = _headroom(ties, roof)
    near = _share_held_by(ties, framing)
    if clear.mean() <= tol.SAME_DECK or not near:
        return None
    purlins = any(part.role == "beam" for part in roof.parts)
    roofed = roof.pitched or (purlins and len(framing) > len(roof.parts))
    joisted, borne = is_joisted(found), [part for part in ties if part in bearers]
    if joisted or not all(map(is_strut, borne)):
        if not roofed or near <= 0.5:
            return None
        # Joists with room to stand on them are a floor; under the sky they may be a roof.
        plan = hull(ties)
        open_air = difference(plan, roof.cover.buffer(tol.DECK_EDGE)).area
        room = clear.mean() > tol.STOREY or (clear.max() > tol.ATTIC and _is_attic(ties, framing))
        if joisted and (room or open_air > tol.UNJOISTED * plan.area):
            return None
    elif not roofed and (_are_close(borne, tol.JOIST_SPACING + tol.EPS) or _go_on(borne, outside)):
        return None
    found.under = roof
    return found


def _is_attic(ties: Sequence[Part], framing: Sequence[Part]) -> bool:
    """Whether some ties are joists between the frames, and no webs are in the way over them."""
    between = any(not any(e.joint.columns or e.support for e in part.ends) for part in ties)
    return between and not any(part.role == "web" for part in framing)


def _go_on(struts: Sequence[Part], outside: set[Part]) -> bool:
    """Whether the floor that they meet in the open is framed with struts too."""
    return any(other in outside and is_strut(other) for part in struts for other in part.met)


def _take_out(deck: Deck, ties: Deck, bars: Bars) -> None:
    """Leave `deck` with what is not among its `ties`."""
    taken = set(ties.parts)
    rest = [part for part in deck.parts if part not in taken]
    deck.bearers = [part for part in deck.bearers if part not in taken]
    if deck.bearers:
        left = make_deck(rest, set(rest) - set(deck.bearers), bars)
        deck.parts, deck.low, deck.high = rest, left.low, left.high
        deck.bays, deck.framed, deck.margins = left.bays, left.framed, left.margins


def _points(parts: Sequence[Part]) -> Array:
    """Points all along some parts."""
    return table(
        part.prism.at(t)
        for part in parts
        for count in [int((part.length + tol.EPS) / tol.CELL) + 2]
        for t in np.linspace(part.stations[0].t, part.stations[-1].t, count).tolist()
    )


def _headroom(parts: Sequence[Part], roof: Deck) -> Array:
    """The heights (mm) of a roof all along some parts."""
    above, own = _points(roof.parts), _points(parts)
    nearest = cKDTree(above[:, :2]).query(own[:, :2])[1]
    heights: Array = above[nearest, 2] - own[:, 2]
    return heights


def _share_held_by(parts: Sequence[Part], framing: Sequence[Part]) -> float:
    """Of the joints at which some parts are carried, the share that are at a roof's framing."""
    roof = set(framing)
    carried = table(
        joint.position
        for joint in joints_of(parts)
        if joint.support or joint.columns or any(s.part in roof for s in joint.stations)
    )
    if not len(carried):
        return 0.0
    return float(np.mean(cKDTree(_points(framing)).query(carried)[0] <= tol.HEADROOM + tol.EPS))


def is_joisted(deck: Deck) -> bool:
    """Whether it has beams at close centres nearly all over, or square tubes at closer ones."""
    beams = [part for part in deck.bearers if not is_strut(part)]
    tubes = [part for part in deck.bearers if part.prism.shape == "RHS" and part.role == "beam"]
    return _are_close(beams, tol.TIE_SPACING) or _are_close(tubes, tol.TUBE_SPACING)


def _are_close(joists: Sequence[Part], spacing: float) -> bool:
    if not joists:
        return False
    lines, plan = in_plan(joists), hull(joists)
    walls = union(shapely.buffer(lines, tol.SUPPORT_COVER, cap_style="square"))
    bays = shapely.get_parts(difference(plan, walls))
    wide = ~shapely.is_empty(shapely.buffer(bays, tol.SUPPORT_COVER - spacing / 2))
    return bool(plan.area and shapely.area(bays[wide]).sum() < tol.UNJOISTED * plan.area)


def _open_under_lantern(deck: Deck, roof: Deck) -> None:
    """A pitched `roof` on posts replaces the `deck` between them, unless purlins go on there."""
    if not roof.pitched:
        return
    joints = set(joints_of(deck.parts))
    posts = {
        other.part
        for joint in joints_of(roof.parts)
        for other in joint.stations
        if other.prism.slope > tol.STEEP
        and not is_rafter(other.part)
        and (deck.pitched or other.part.length < tol.STOREY - tol.EPS)
    }
    feet = [end.point[:2] for post in posts for end in post.ends if end.joint in joints]
    opening = shapely.MultiPoint(feet).convex_hull.intersection(roof.cover)
    within = opening.buffer(-tol.DECK_EDGE)
    purlins = [part for part in deck.bearers if part.prism.slope <= tol.FALL]
    if not within.is_empty and not (purlins and shapely.intersects(within, in_plan(purlins)).any()):
        deck.openings.append(opening)
