"""The description of a member's end connection, and the part of the section that it holds."""

from functools import lru_cache
from typing import Literal

from msgspec import Struct

from nbr8800.base.trace import BadValue, Edition, note
from nbr8800.base.validation import require_positive
from nbr8800.connections.bolts import Bolts
from nbr8800.connections.welds import Welds
from nbr8800.sections import polygon
from nbr8800.sections.section import Section
from nbr8800.sections.shapes import component

Part = Literal["web", "flanges", "long leg", "short leg", "gusset", "all", "end plate"]

_WHOLE: tuple[Part, ...] = ("all", "end plate")
PARTS: dict[str, tuple[Part, ...]] = {
    **dict.fromkeys(("I", "U", "T", "2L"), ("web", "flanges", *_WHOLE)),
    "L": ("long leg", "short leg", *_WHOLE),
    **dict.fromkeys(("RHS", "CHS"), ("gusset", *_WHOLE)),
    "bar": ("web", *_WHOLE),
    "rod": _WHOLE,
}


class Connection(Struct, frozen=True, kw_only=True):
    """A pinned connection, alike at both ends, by `bolts`, `welds` or both (each takes it all).

    The "web" of a double angle is its legs back to back, and that of a flat bar its face. A tube
    takes a concentric "gusset", welded in slots. "all" is welded all round, and an "end plate" has
    its bolts in tension. `gusset` is the thickness of the plate connected to. `exempt` waives the
    least force of 45 kN, as for lacing, round ties, girts and purlins. `carries_moment` says if
    the ends are rigid, which these rules do not cover; left out, it is judged from the forces.
    """

    part: Part
    bolts: Bolts | None = None
    welds: Welds | None = None
    gusset: float | None = None
    exempt: bool = False
    carries_moment: bool | None = None

    def __post_init__(self) -> None:
        require_positive(gusset=self.gusset)
        if not self.bolts and not self.welds:
            raise BadValue(note("a connection needs bolts or welds"))
        if self.bolts and self.part in ("gusset", "all"):
            raise BadValue(
                note("a connection by “{part}” is welded, and takes no bolts", part=self.part)
            )
        if self.part == "gusset" and not (self.gusset and self.welds and self.welds.length):
            raise BadValue(
                note("a slotted tube needs the gusset's thickness and the welds' length")
            )
        if self.holes and not (self.holes.end and self.holes.edge):
            raise BadValue(note("bolts through the member need their end and edge distances"))

    @property
    def holes(self) -> Bolts | None:
        """The bolts, if they go through the member itself."""
        return None if self.part == "end plate" else self.bolts


class Held(Struct, frozen=True):
    """The `count` plates, each `width` by `t`, that a connection holds; `ec` is their eccentricity.

    `Ac` is their area. `stacked` plates share their bolts. A plate has `edges` free edges.
    """

    count: int
    width: float
    t: float
    Ac: float
    ec: float
    edges: int
    stacked: bool = False


@lru_cache(maxsize=1024)
def held(section: Section, part: Part) -> Held:
    """What `part` means in `section`. Where flanges differ, the lesser sizes stand for both."""
    if part not in PARTS[section.shape]:
        names = ", ".join(PARTS[section.shape])
        raise BadValue(
            note(
                "this section cannot be connected by “{part}”, only by: {names}",
                part=part,
                names=names,
            )
        )
    d, b, tw, tf = section.d, section.b, section.tw, section.tf
    if part in ("gusset", *_WHOLE) or section.shape == "bar":
        return Held(1, d, min(tw, tf, section.tf_bottom), section.A, 0.0, 2)
    if section.shape in ("L", "2L"):
        return _legs(section, part)
    if part == "web":
        depth = d - tf if section.shape == "T" else d - tf - section.tf_bottom
        area, moment = polygon.above(polygon.transposed(section.rings), 0.0)
        ec = section.xg if section.shape == "U" else moment / area - tw / 2
        return Held(1, depth, tw, depth * tw, ec, int(section.shape == "T"))
    if section.shape == "T":
        return Held(1, b, tf, b * tf, d - section.yg, 2)
    # Each flange pulls its own half of the section.
    area, moment = polygon.above(section.rings, 0.0)
    ec = max(d - section.yg - moment / area, section.yg - moment / (section.A - area))
    Ac = b * tf + section.b_bottom * section.tf_bottom
    edges = 1 if section.shape == "U" else 2
    return Held(2, min(b, section.b_bottom), min(tf, section.tf_bottom), Ac, ec, edges)


def _legs(section: Section, part: Part) -> Held:
    pair = section.shape == "2L"
    one = component(section) if pair else section
    along_y = part == "web" if pair else (part == "long leg") == (one.d >= one.b)
    width, ec = (one.d, one.xg) if along_y else (one.b, one.yg)
    count = 2 if pair else 1
    return Held(count, width, one.tw, count * width * one.tw, ec, 1, stacked=pair and along_y)


def clear_distances(
    edge: float | None, spacing: float | None, count: int, hole: float
) -> list[float]:
    """What a row of `count` holes leaves of the plate: at its edge, and between any two."""
    return [(edge or 0.0) - hole / 2, *([(spacing or 0.0) - hole] if count > 1 else [])]


def require_room(section: Section, connection: Connection, edition: Edition) -> None:
    """Refuse holes that run into each other, or out of the plate."""
    plate, bolts = held(section, connection.part), connection.holes
    if bolts is None:
        return
    hole = bolts.deducted(edition)
    clear = clear_distances(bolts.end, bolts.pitch, bolts.per_line, hole)
    clear += clear_distances(bolts.edge, bolts.gauge, bolts.lines, hole)
    if min(clear) <= 0:
        raise BadValue(note("holes of {hole:g} mm overlap, or break through an edge", hole=hole))
    if (bolts.lines - 1) * (bolts.gauge or 0.0) + (bolts.edge or 0.0) + hole / 2 > plate.width:
        raise BadValue(note("the bolts do not fit in a plate {width:g} mm wide", width=plate.width))
