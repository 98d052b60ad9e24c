"""Which prisms touch, and where their axes meet."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from scipy.spatial import cKDTree

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask, dots, expanded, grouped, table
from ifccheck.analysis.frame.directions import coplanar
from ifccheck.analysis.frame.topology.ground import can_bear
from ifccheck.analysis.frame.topology.prisms import Prism

# In mm: the spacing of the points by which neighbours are sought, and the section radius past which
# a prism is sought by itself. They change only the time.
_SPACING, _USUAL_RADIUS = 800.0, 350.0
_PURLIN_SHAPES = ("U", "cold-formed")
INSIDE = -1


class Touch(Struct, frozen=True, gc=False):
    """One prism's side of a contact.

    The work point is `t` mm along it, and the other prism covers `cover` mm to each side. `end` is
    0 at its start, 1 at its end, else `INSIDE`. It stops `short` mm before the other's face.
    """

    prism: int
    t: float
    cover: float
    end: int
    short: float


class Contact(Struct, frozen=True, gc=False):
    """Two prisms with `gap` mm between them. `rise` is the height of b's axis over a's.

    They are `clear` if each axis passes outside the other's section, and `stacked` if one then lies
    across the top of the other.
    """

    a: Touch
    b: Touch
    gap: float
    rise: float
    sine: float
    clear: bool = False
    stacked: bool = False

    @property
    def upper(self) -> Touch:
        return self.b if self.rise >= 0 else self.a

    @property
    def lower(self) -> Touch:
        return self.a if self.rise >= 0 else self.b

    @property
    def splice(self) -> bool:
        return self.sine < tol.PARALLEL

    @property
    def sides(self) -> tuple[tuple[Touch, Touch], tuple[Touch, Touch]]:
        return (self.a, self.b), (self.b, self.a)


class Contacts(Struct, frozen=True):
    """`near_misses` gives, by prism and end, what an end points at and does not reach."""

    joined: list[Contact]
    near_misses: dict[tuple[int, int], int]
    duplicates: list[tuple[int, int]]


class _Boxes(Struct, frozen=True):
    start: Array
    along: Array
    x: Array
    y: Array
    length: Array
    half: Array
    offset: Array

    def take(self, rows: Indices) -> "_Boxes":
        return _Boxes(*(getattr(self, name)[rows] for name in self.__struct_fields__))

    def half_size(self, direction: Array) -> Array:
        """Half of each section's size along a direction."""
        on_x, on_y = np.abs(dots(self.x, direction)), np.abs(dots(self.y, direction))
        return self.half[:, 0] * on_x + self.half[:, 1] * on_y


def find_contacts(prisms: Sequence[Prism], gap: float) -> Contacts:
    """The contacts that make joints, between solids at most `gap` mm apart."""
    if not prisms:
        return Contacts([], {}, [])
    x, y = table(s.x for s in prisms), table(s.y for s in prisms)
    centre = table((s.properties.centre for s in prisms), 2)
    boxes = _Boxes(
        table(s.start for s in prisms),
        table(s.along for s in prisms),
        x,
        y,
        np.array([s.length for s in prisms]),
        table((s.properties.half for s in prisms), 2),
        centre[:, :1] * x + centre[:, 1:] * y,
    )
    pairs = _neighbours(boxes, gap)
    sine = np.linalg.norm(np.cross(boxes.along[pairs[:, 0]], boxes.along[pairs[:, 1]]), axis=1)
    splices, duplicates = _end_to_end(boxes, pairs[sine < tol.PARALLEL], gap)
    near = _meeting(boxes, pairs[sine >= tol.PARALLEL], gap) + splices
    allowed = [gap + _cutback(prism) for prism in prisms]
    possible, apart, misses = [], [], {}
    for contact in _over_knees(prisms, near, allowed):
        if contact.gap > gap:
            if max(contact.a.short, contact.b.short) <= gap:
                apart.append(contact)
            continue
        if all(t.short <= allowed[t.prism] for t in (contact.a, contact.b)):
            possible.append(contact)
            continue
        for own, other in contact.sides:
            aimed = own.end != INSIDE and own.short > 0 and other.short <= gap
            if aimed and not prisms[other.prism].slender:
                misses[own.prism, own.end] = other.prism
    possible += _on_cleats(prisms, apart, possible, gap)
    return Contacts(_chosen(prisms, possible, gap), misses, duplicates)


def _over_knees(
    prisms: Sequence[Prism], near: Sequence[Contact], allowed: Sequence[float]
) -> Iterator[Contact]:
    """The contacts, with a beam that stops at a column's top taken to reach under its purlin."""
    knees = {
        (own.prism, own.end): own.t
        for contact in near
        for own, other in contact.sides
        if INSIDE not in (own.end, other.end)
        and prisms[other.prism].upright
        and other.end != prisms[other.prism].foot
        and max(t.short - allowed[t.prism] for t in (own, other)) <= 0
    }
    for contact in near:
        lower = contact.lower
        knee = knees.get((lower.prism, lower.end)) if contact.stacked and lower.short else None
        if knee is not None and abs(knee - lower.t) < tol.ON_BEAM:
            reaching = replace(lower, short=0.0)
            contact = replace(contact, **{"a" if lower is contact.a else "b": reaching})
        yield contact


def _on_cleats(
    prisms: Sequence[Prism], apart: Sequence[Contact], touching: Sequence[Contact], gap: float
) -> list[Contact]:
    """Of the contacts `apart`, those of purlins and girts that nothing else carries.

    Their cleats are seldom members. A floor beam that passes over a girder gets no such benefit.
    """
    if not apart:
        return []
    sides = [(c, own, other) for c in touching if not c.splice for own, other in c.sides]
    borne = {own.prism for c, own, other in sides if _is_borne(prisms, c, own, other, gap)}
    trussed = _trussed(prisms, touching)
    offers = defaultdict(list)
    for contact in apart:
        for own, other in contact.sides:
            guest, host = prisms[own.prism], prisms[other.prism]
            roof = host.slope > tol.FALL or other.prism in trussed or guest.shape in _PURLIN_SHAPES
            on = host.upright or (contact.stacked and own is contact.upper and roof)
            if on and own.prism not in borne and guest.slope < tol.LEVEL and not guest.light:
                offers[own.prism].append(contact)
    return [
        contact
        for found in offers.values()
        for contact in found
        if contact.gap <= min(other.gap for other in found) + tol.SAME_FIT
    ]


def _trussed(prisms: Sequence[Prism], contacts: Sequence[Contact]) -> set[int]:
    """The prisms that a web or a brace meets in their own vertical plane."""
    return {
        own.prism
        for contact in contacts
        for own, other in contact.sides
        if (web := prisms[other.prism]).slender
        and not (web.tension_only or contact.splice)
        and coplanar(web.plan, prisms[own.prism].plan)
    }


def _is_borne(
    prisms: Sequence[Prism], contact: Contact, own: Touch, other: Touch, gap: float
) -> bool:
    """Whether `own` has a bearing here: not just the tip of a web or a post that points at it."""
    host = prisms[other.prism]
    if host.tension_only or other.short > gap:
        return False
    if host.upright:
        return other.end == INSIDE and host.length > tol.STOREY
    if host.slender and host.slope > tol.SLOPED and other.end != INSIDE:
        return False
    return own is contact.upper if contact.clear else own.end != INSIDE and not host.slender


def _cutback(prism: Prism) -> float:
    return (
        tol.COLUMN_CUTBACK
        if prism.upright
        else tol.BRACE_CUTBACK
        if prism.slender
        else tol.BEAM_CUTBACK
    )


def _neighbours(boxes: _Boxes, gap: float) -> Indices:
    """Pairs of prisms that come near each other, from a k-d tree of points along them."""
    counts = np.ceil(boxes.length / _SPACING).astype(np.intp) + 1
    owner, step = expanded(counts)
    t = boxes.length[owner] * step / (counts[owner] - 1)
    points = boxes.start[owner] + boxes.along[owner] * t[:, None]
    radius = np.hypot(*boxes.half.T)[owner]
    usual = min(float(radius.max()), _USUAL_RADIUS)
    slack = _SPACING / 2 + tol.BRACE_CUTBACK + gap
    tree = cKDTree(points)
    found = [tree.query_pairs(slack + 2 * usual, output_type="ndarray")]
    for point in np.flatnonzero(radius > usual):
        others = tree.query_ball_point(points[point], slack + 2 * radius[point])
        found.append(np.column_stack((np.full(len(others), point), others)))
    pairs = np.sort(owner[np.concatenate(found)], axis=1)
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    return np.column_stack(np.divmod(np.unique(pairs @ [len(counts), 1]), len(counts)))


def _meeting(boxes: _Boxes, pairs: Indices, gap: float) -> list[Contact]:
    """Prisms at an angle, which meet where their axes pass closest."""
    a, b = boxes.take(pairs[:, 0]), boxes.take(pairs[:, 1])
    normal = np.cross(a.along, b.along)
    sine = np.linalg.norm(normal, axis=1)
    normal /= sine[:, None]
    cosine = dots(a.along, b.along)
    apart = b.start - a.start
    on_a, on_b = dots(apart, a.along), dots(apart, b.along)
    ta, tb = (on_a - cosine * on_b) / sine**2, (cosine * on_a - on_b) / sine**2
    centres = np.abs(dots(apart + b.offset - a.offset, normal))
    deep_a, deep_b = a.half_size(normal), b.half_size(normal)
    between = centres - deep_a - deep_b
    clear = centres > np.maximum(deep_a, deep_b) + tol.ON_TOP
    stacked = clear & (np.abs(normal[:, 2]) > tol.VERTICAL_AXIS)
    rise = dots(apart, normal) * normal[:, 2]
    seated = stacked & (sine >= tol.CROSSING)
    ta += np.where(seated & (rise >= 0), _plumb_shift(b, a, rise), 0.0)
    tb += np.where(seated & (rise < 0), _plumb_shift(a, b, -rise), 0.0)
    half_a, half_b = a.half_size(np.cross(normal, a.along)), b.half_size(np.cross(normal, b.along))
    side_a = _side(a, ta, (half_b + half_a * np.abs(cosine)) / sine)
    side_b = _side(b, tb, (half_a + half_b * np.abs(cosine)) / sine)
    farthest = gap + max(tol.BRACE_CUTBACK, tol.NEAR_MISS)
    over = clear & (sine >= tol.CROSSING) & (np.minimum(side_a[3], side_b[3]) <= gap)
    keep = (between <= gap + over * tol.CLEAT) & (side_a[3] <= farthest) & (side_b[3] <= farthest)
    return _listed(
        pairs, side_a, side_b, (between, rise, sine, clear, stacked), np.flatnonzero(keep)
    )


def _plumb_shift(upper: _Boxes, lower: _Boxes, rise: Array) -> Array:
    """A purlin that stands plumb on a slope bears straight down: so far from the nearest point."""
    plumb = np.maximum(np.abs(upper.x[:, 2]), np.abs(upper.y[:, 2])) > tol.STRAIGHT
    slope = lower.along[:, 2]
    shift: Array = -rise * slope / np.maximum(1 - slope**2, tol.SQUARE) * plumb
    return shift


def _side(box: _Boxes, t: Array, cover: Array) -> tuple[Array, Array, Array, Array]:
    cover = np.minimum(cover, tol.WIDEST_COVER)
    inside = np.minimum(t, box.length - t)
    margin = np.minimum(cover + np.clip(box.half[:, 1], *tol.END_ZONE), box.length / 3)
    end = np.where(inside <= margin + tol.EPS, t > box.length / 2, INSIDE)
    return t, cover, end, np.maximum(-inside - cover, 0.0)


def _end_to_end(
    boxes: _Boxes, pairs: Indices, gap: float
) -> tuple[list[Contact], list[tuple[int, int]]]:
    """Prisms in line: those that are spliced or lapped, and those that lie one inside the other."""
    a, b = boxes.take(pairs[:, 0]), boxes.take(pairs[:, 1])
    first = dots(b.start - a.start, a.along)
    last = first + b.length * dots(a.along, b.along)
    low, high = (
        np.maximum(np.minimum(first, last), 0),
        np.minimum(np.maximum(first, last), a.length),
    )
    overlap, ta = high - low, (low + high) / 2
    tb = dots(a.start + a.along * ta[:, None] - b.start, b.along)
    apart = b.start + b.along * tb[:, None] - a.start - a.along * ta[:, None]
    across = [
        np.abs(dots(apart + b.offset - a.offset, axis)) - a.half_size(axis) - b.half_size(axis)
        for axis in (a.x, a.y)
    ]
    between = np.maximum(*across)
    shorter = np.minimum(a.length, b.length)
    ends_a, ends_b = ta > a.length / 2, tb > b.length / 2
    facing = (ends_a != ends_b) == (dots(a.along, b.along) > 0)
    lapped = overlap <= np.minimum(tol.LONGEST_LAP, shorter / 3) + tol.EPS
    keep = (between <= gap) & facing & lapped & (-overlap <= gap + tol.NEAR_MISS)
    sine = np.linalg.norm(np.cross(a.along, b.along), axis=1)
    # Each way, over half of the smaller section lies within the other.
    same = np.all(
        [
            -depth > np.minimum(a.half_size(axis), b.half_size(axis))
            for depth, axis in zip(across, (a.x, a.y), strict=True)
        ],
        axis=0,
    )
    twice = same & (overlap > shorter / 2 + tol.EPS) & (sine < tol.SAME_DIRECTION)
    cover, short = np.zeros(len(ta)), np.maximum(-overlap, 0.0)
    side_a = ta, cover, ends_a.astype(np.float64), short
    side_b = tb, cover, ends_b.astype(np.float64), short
    found = _listed(pairs, side_a, side_b, (between, apart[:, 2], sine), np.flatnonzero(keep))
    return found, [(one, other) for one, other in pairs[twice].tolist()]


def _listed(
    pairs: Indices,
    a: Sequence[Array],
    b: Sequence[Array],
    shared: Sequence[Array | Mask],
    rows: Indices,
) -> list[Contact]:
    def touches(prisms: Indices, side: Sequence[Array]) -> list[Touch]:
        t, cover, end, short = (values[rows] for values in side)
        columns = (prisms[rows], t, cover, end.astype(np.intp), short)
        return list(map(Touch, *(column.tolist() for column in columns)))

    rest = (values[rows].tolist() for values in shared)
    return list(map(Contact, touches(pairs[:, 0], a), touches(pairs[:, 1], b), *rest))


def _chosen(prisms: Sequence[Prism], possible: Sequence[Contact], gap: float) -> list[Contact]:
    """Prisms that touch are joined, and an end that stops short goes to its likeliest host."""
    kept: set[int] = set()
    offers: dict[tuple[int, int], list[tuple[float, int, int]]] = defaultdict(list)
    beneath = grouped((c.upper.prism, c.lower.prism) for c in possible if _rests(prisms, c, gap))
    crossings = []
    trussed = _trussed(prisms, possible)
    butted = {
        (touch.prism, touch.end)
        for contact in possible
        if contact.splice and contact.a.short <= gap and contact.gap < 0
        for touch in (contact.a, contact.b)
    }
    for index, contact in enumerate(possible):
        a, b = contact.a, contact.b
        # An end does not reach past the piece that continues it, as a stub on a column does.
        if any(t.short > gap and (t.prism, t.end) in butted for t in (a, b)):
            continue
        if any(t.end == INSIDE and prisms[t.prism].tension_only for t in (a, b)):
            continue
        if a.end == b.end == INSIDE:
            crossings.append(index)
        elif max(a.short, b.short) <= gap and not any(prisms[t.prism].slender for t in (a, b)):
            kept.add(index)
        for own, other in contact.sides:
            if own.end != INSIDE and (
                not prisms[other.prism].tension_only or prisms[own.prism].tension_only
            ):
                cost = _cost(prisms, contact, own, other, other.prism in trussed)
                offers[own.prism, own.end].append((cost, index, other.prism))
    for (guest, end), found in offers.items():
        kept.update(_hosts(prisms[guest], guest, end, found, beneath))
    hosts = {
        own.prism
        for index in kept
        for own, other in possible[index].sides
        if own.end == INSIDE and not prisms[other.prism].tension_only
    }
    kept.update(index for index in crossings if _bears(prisms, possible[index], hosts))
    return [possible[index] for index in sorted(kept)]


def _rests(prisms: Sequence[Prism], contact: Contact, gap: float) -> bool:
    """Whether a member that is no brace lies on another, as a purlin does."""
    above, below = prisms[contact.upper.prism], prisms[contact.lower.prism]
    return (
        contact.stacked
        and contact.sine >= tol.CROSSING
        and max(contact.a.short, contact.b.short) <= gap
        and not (above.tension_only or above.called_brace or below.tension_only)
    )


def _hosts(
    prism: Prism,
    guest: int,
    end: int,
    offers: Sequence[tuple[float, int, int]],
    beneath: Mapping[int, list[int]],
) -> list[int]:
    """The contacts that take an end, of `offers`: each a cost, a contact and the other prism.

    What lies on the end stays, and is not its host. Nor does a post or a brace go to a purlin
    if it reaches what the purlin lies on.
    """
    carried = [index for _cost, index, host in offers if guest in beneath.get(host, ())]
    under = prism.slender or (prism.upright and end != prism.foot)
    reached = {host for _cost, _index, host in offers} if under else set()
    reached.add(guest)
    hosts = [offer for offer in offers if reached.isdisjoint(beneath.get(offer[2], ()))]
    least = min(hosts, default=(0.0,))[0]
    return [*carried, *(index for cost, index, _host in hosts if cost <= least + tol.SAME_FIT)]


def _cost(
    prisms: Sequence[Prism], contact: Contact, own: Touch, other: Touch, trussed: bool
) -> float:
    """How unlikely `other` is as the host of an end, in mm of misfit."""
    guest, host = prisms[own.prism], prisms[other.prism]
    misfit = own.short + 2 * other.short + max(contact.gap, 0.0)
    if not can_bear(host):
        return misfit + tol.TO_ROD_END
    askew = contact.clear or (contact.sine < tol.CROSSING and not contact.splice)
    if askew and guest.slender and not coplanar(guest.plan, host.plan):
        misfit += tol.TO_SIDE
    if host.upright and (contact.splice or not guest.upright):
        return misfit + tol.TO_COLUMN
    if other.end == INSIDE:
        return misfit + (tol.TO_LIGHT if host.light else 0)
    if host.slender and guest.slender and not (trussed or contact.splice):
        # Two braces in plan that took each other would hang on nothing.
        misfit += tol.TO_SIDE + tol.TO_BRACE_END
    return misfit + (
        tol.TO_ROD_END if host.tension_only else tol.TO_BRACE_END if host.slender else tol.TO_END
    )


def _bears(prisms: Sequence[Prism], contact: Contact, hosts: set[int]) -> bool:
    """Whether prisms that pass each other are joined. A brace passes what it crosses."""
    lower, upper = contact.lower, contact.upper
    below, above = prisms[lower.prism], prisms[upper.prism]
    braces = [
        prism
        for prism, touch in ((below, lower), (above, upper))
        if prism.slender and (touch.prism not in hosts or prism.slope > tol.STEEP)
    ]
    if not braces:
        return not (below.slender and above.slender and contact.sine < tol.CROSSING)
    if contact.sine < tol.CROSSING:
        return False
    # Square to what it meets, it is a strut through a column, or a purlin or its rafter.
    purlin = above.slope < tol.LEVEL and not above.called_brace and not below.called_brace
    return below.upright or above.upright or (purlin and abs(contact.rise) > tol.FLUSH)
