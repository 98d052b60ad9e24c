"""What each member is in the frame: column, beam, truss chord or web, brace or rod."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, product

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import grouped, groups
from ifccheck.analysis.frame.directions import UP, Plan, coplanar
from ifccheck.analysis.frame.shells import find_shells
from ifccheck.analysis.frame.topology.contacts import INSIDE
from ifccheck.analysis.frame.topology.joints import Chain, Joint, Part, Skeleton, Station, joints_of
from ifccheck.analysis.frame.topology.overhangs import overhang_root
from ifccheck.analysis.frame.topology.splices import alone_in_plane, tie_between
from ifccheck.geometry.affine import cross, dot, minus, moved
from ifccheck.model.body import Vector
from ifccheck.model.frame import Role


def assign_roles(skeleton: Skeleton) -> None:
    """Set every part's role and truss, and lay braces and webs between their joints."""
    for part in skeleton.parts:
        part.role = _first_role(part)
    _mark_shells(skeleton)
    _find_trusses(skeleton)
    _fill_trusses(skeleton)
    for part in [part for part in skeleton.parts if _is_propped_diagonal(part)]:
        part.role, part.lower_chord = "web", False
    for part in _rafters_among_webs(skeleton.parts):
        part.role = "chord"
    _find_triangles(skeleton)
    for part in skeleton.parts:
        if part.role == "beam" and part.shell is None and _under_a_beam(part):
            part.role = "brace"
        if part.role in ("brace", "web", "rod") and len(part.chain.stations) == 2:
            _aim(part)


def _mark_shells(skeleton: Skeleton) -> None:
    """Every bar of a shell bears its cover, however steep it is."""
    bars = [
        part
        for part in skeleton.parts
        if part.role in ("beam", "brace") and len(part.stations) == 2 and not part.prism.light
    ]
    shells = find_shells(
        [(part.ends[0].joint.index, part.ends[1].joint.index) for part in bars],
        [part.prism.along for part in bars],
        [part.length for part in bars],
        [part.prism.shape for part in bars],
        {joint.index: len(joint.stations) for joint in skeleton.joints},
    )
    for number, rows in enumerate(shells):
        for row in rows:
            bars[row].role, bars[row].shell = "beam", number


def _target(end: Station) -> Vector:
    """Its joint; or the column there, if a brace is in line with that and the beam is beside it."""
    x, y, z = end.joint.position
    columns = (s for s in end.others if s.prism.upright and s.prism.length >= tol.TALL_COLUMN)
    return min(
        [
            (x, y, z),
            *((*column.point[:2], z) for column in columns if column.part.role == "column"),
        ],
        key=lambda place: round(math.hypot(*cross(minus(place, end.point), end.prism.along))),
    )


def _aim(part: Part) -> None:
    first, last = part.stations
    start, end = _target(first), _target(last)
    # A flange stay joins two joints of one purlin. Laid at an angle to it, it would prop it.
    for one, other in product(first.others, last.others):
        if one.part is other.part and one.part.role in ("beam", "chord"):
            start, end = one.point, other.point
    if part.role == "web":
        start, end = _in_truss(start, first), _in_truss(end, last)
    if dot(first.inwards, end) > dot(first.inwards, start) + tol.FLUSH:
        part.prism.aim(start, end)
        first.t, last.t = 0.0, part.prism.length
        part.chain.places[1] = part.length


def _in_truss(point: Vector, end: Station) -> Vector:
    """A point moved into the plane of a web's chord. The joint may be on a column beside it."""
    for chord in end.others:
        if chord.part.role == "chord" and chord.part.truss == end.part.truss and chord.prism.plan:
            normal = (-chord.prism.plan[1], chord.prism.plan[0], 0.0)
            return moved(point, normal, dot(chord.point, normal) - dot(point, normal))
    return point


def _first_role(part: Part) -> Role:
    prism = part.prism
    if prism.tension_only:
        return "rod"
    if prism.upright:
        return "column"
    loaded = any(not s.prism.slender for inner in part.stations[1:-1] for s in inner.others)
    if not prism.slender or loaded or overhang_root(part):
        return "beam"
    return "beam" if not prism.called_brace and _carries_deck(part) else "brace"


def _carries_deck(part: Part) -> bool:
    """Whether a member shaped like a brace lies as a joist, a purlin or a rafter does."""
    prism = part.prism
    if prism.slope > tol.LEVEL:
        tops = (
            end.splice
            or at_ridge(end)
            or any(
                s.end == 1 - s.prism.foot and not s.passes for s in end.others if s.prism.upright
            )
            for end in part.ends
        )
        overhangs = not all(end.joint.shared for end in part.ends)
        roof = prism.slope < tol.STEEP or any(map(at_ridge, part.ends))
        return not prism.light and roof and (overhangs or all(tops))
    if not prism.light and prism.member.element.ifc_class.startswith("IfcBeam"):
        # A round tube modelled as a beam is one, unless it runs diagonally across the framing.
        level = (p.prism for p in part.met if p.prism.slope <= tol.SLOPED and not p.prism.light)
        return not any(tol.SQUARE < abs(dot(prism.along, p.along)) < tol.ALONG for p in level)
    return any(
        other.passes
        and not (host := other.prism).upright
        and abs(dot(prism.along, host.along)) < tol.SQUARE
        and prism.extent(own.t, UP)[1] >= host.extent(other.t, UP)[1] - tol.FLUSH
        for own in part.stations
        for other in own.others
    )


def at_ridge(end: Station) -> bool:
    """Whether it is the top of a rafter, where another comes up from the far side to a ridge."""
    own = end.prism
    return (
        end.end == 1 - own.foot
        and not own.upright
        and any(
            other.end == 1 - other.prism.foot
            and other.prism.slope > tol.FLAT
            and not (other.prism.light or other.prism.upright)
            and coplanar(own.plan, other.prism.plan)
            and dot((*end.inwards[:2], 0.0), other.inwards) < 0
            for other in end.others
        )
        and not any(
            s.prism.slope <= tol.FLAT and coplanar(own.plan, s.prism.plan) for s in end.others
        )
    )


def _under_a_beam(part: Part) -> bool:
    """Whether a sloping member with nothing on it rises to a beam in its own plane."""
    prism = part.prism
    if prism.slope < tol.SLOPED or len(part.stations) > 2 or prism.bears_loads:
        return False
    top = part.stations[1 - prism.foot]
    return not overhang_root(part) and any(
        coplanar(prism.plan, other.prism.plan)
        and other.prism.slope < prism.slope - tol.LEVEL
        and (other.end < 0 or dot(other.inwards, top.inwards) > 0)
        for other in top.others
    )


def _in_plane(station: Station, plane: Plan | None) -> Iterator[Station]:
    """The lying members that a station meets at an angle, in a vertical plane."""
    along = station.prism.along
    for other in station.others:
        prism = other.prism
        if prism.tension_only or not prism.plan or not coplanar(plane, prism.plan):
            continue
        if abs(dot(along, prism.along)) < tol.IN_LINE:
            yield other


def _free_of_columns(station: Station) -> bool:
    """Whether no support, and no column that is more than a post, is at a station's joint."""
    return not station.joint.support and not any(
        other.prism.upright and not _is_post(other.part) for other in station.others
    )


def _is_post(part: Part) -> bool:
    """Whether a part only meets others at its ends, and has no support to itself."""
    alone = (
        end.support and not any(s.support and not s.prism.upright for s in end.others)
        for end in part.ends
    )
    return len(part.chain.stations) == 2 and not any(alone)


def _web_plane(part: Part) -> Plan | None:
    """The plane of the truss in which a part runs from along one chord to another."""
    if not all(_free_of_columns(end) for end in part.ends):
        return None
    for here, there in (part.ends, part.ends[::-1]):
        for chord in _in_plane(here, part.prism.plan):
            plane, own = chord.prism.plan, chord.chain
            facing = any(
                s.prism.slope < tol.STEEP and s.chain is not own for s in _in_plane(there, plane)
            )
            sloped = part.prism.plan or _has_a_diagonal(part, plane)
            if chord.passes and chord.prism.slope < tol.STEEP and facing and sloped:
                return plane
    return None


def _has_a_diagonal(post: Part, plane: Plan | None) -> bool:
    """Whether a sloping member is at its foot, or runs from its top down to what it stands on.

    A post with none is a column, as under a rafter that only stands on a level beam.
    """
    foot, top = post.ends[post.prism.foot], post.ends[1 - post.prism.foot]
    under = list(_in_plane(foot, plane))
    return any(s.prism.slope > tol.SLOPED for s in under) or any(
        not set(s.chain.joints).isdisjoint(below.chain.joints)
        for s in _in_plane(top, plane)
        if s.prism.slope > tol.SLOPED
        for below in under
    )


def _find_triangles(skeleton: Skeleton) -> None:
    """Two rafters and their tie are a truss with no web."""
    for joint in skeleton.joints:
        ends = [s for s in joint.stations if s.end != INSIDE and s.part.truss is None]
        if joint.columns or joint.support:
            continue
        for a, b in combinations(ends, 2):
            if not a.splice and alone_in_plane(a) and (tie := tie_between(a, b)):
                for part in (a.part, b.part, tie):
                    part.truss = len(skeleton.parts) + joint.index
                    part.role = "rod" if part.prism.tension_only else "chord"
                tie.lower_chord = True


def _find_trusses(skeleton: Skeleton) -> None:
    singles = [
        part
        for part in skeleton.parts
        if part.role != "rod"
        and part.shell is None
        and part.prism.slope > tol.SLOPED
        and _is_post(part)
        and not overhang_root(part)
    ]
    planes = {part: plane for part in singles if (plane := _web_plane(part))}
    # The end diagonals and posts meet the chords at their ends, beside the other webs.
    candidates = set(singles)
    waiting = list(planes)
    while waiting:
        web = waiting.pop()
        for other in (s for end in web.ends if _free_of_columns(end) for s in end.others):
            part = other.part
            in_plane = coplanar(planes[web], part.prism.plan)
            fits = in_plane and (part.prism.plan or part.length < tol.LONGEST_WEB * web.length)
            if fits and part in candidates and part not in planes:
                planes[part] = planes[web]
                waiting.append(part)
    links = []
    rise: dict[Chain, float] = defaultdict(float)
    for web, plane in planes.items():
        web.role = "web"
        for end in web.ends:
            for other in _in_plane(end, plane):
                if other.part in planes:
                    links.append((web.index, other.part.index))
                elif not other.prism.upright and (other.passes or _free_of_columns(end)):
                    rise[other.chain] += end.inwards[2] * _free_of_columns(end)
                    links += [(web.index, part.index) for part in other.chain.parts]
    truss_of = groups(len(skeleton.parts), links)
    for index in {index for link in links for index in link}:
        part = skeleton.parts[index]
        part.truss = truss_of[index]
        if part not in planes:
            part.role, part.lower_chord = "chord", rise[part.chain] > 0


def _is_propped_diagonal(part: Part) -> bool:
    """Whether a member that other webs meet along its length lies between two chords itself."""
    plan = part.prism.plan
    if part.role != "chord" or not plan or part.prism.slope <= tol.SLOPED or part.chain.parts[1:]:
        return False
    if any(other.part.role != "web" for inner in part.stations[1:-1] for other in inner.others):
        return False

    def passes_over(chord: Part) -> bool:
        ends = (dot(minus(end.point, part.middle), (*plan, 0.0)) for end in chord.chain.ends)
        return chord.role == "chord" and chord.truss == part.truss and math.prod(ends) < 0

    one, other = ({s.chain for s in end.others if passes_over(s.part)} for end in part.ends)
    return bool(one - other and other - one)


def _fill_trusses(skeleton: Skeleton) -> None:
    """Add to each truss the short members in its plane that hang on it alone, as at its heels."""
    trusses = grouped((part.truss, part) for part in skeleton.parts if part.truss is not None)
    for truss, parts in trusses.items():
        plane = next((part.prism.plan for part in parts if part.prism.plan), None)
        longest = tol.LONGEST_WEB * max(part.length for part in parts if part.role == "web")
        joints = set(joints_of(parts))
        while added := _hung_from(joints, plane, longest):
            for part in added:
                part.truss = truss
                part.role = "web" if part.prism.slope > tol.SLOPED else "chord"
                joints.update(station.joint for station in part.stations)


def _hung_from(joints: set[Joint], plane: Plan | None, longest: float) -> list[Part]:
    """The short parts beside `joints` that meet nothing else but one another."""

    def short(around: Iterable[Joint]) -> set[Part]:
        return {
            part
            for joint in around
            for part in (station.part for station in joint.stations)
            if part.truss is None
            and part.role != "rod"
            and part.length <= longest
            and coplanar(plane, part.prism.plan)
            and len(part.chain.parts) == 1
            and not any(station.support for station in part.stations)
        }

    near = short(joints_of(short(joints)))

    def fits(station: Station) -> bool:
        met = [other.part for other in station.others]
        return station.joint in joints or (bool(met) and near.issuperset(met))

    return [part for part in near if all(map(fits, part.stations))]


def _rafters_among_webs(parts: Sequence[Part]) -> list[Part]:
    """The webs on a truss's upper outline. Nothing meets them midway, but a roof lies on them."""
    trusses = grouped((part.truss, part) for part in parts if part.truss is not None)
    return [part for truss in trusses.values() for part in _rafters(truss)]


def _rafters(truss: Sequence[Part]) -> Iterator[Part]:
    lying = [part for part in truss if part.prism.plan]
    for part in lying:
        if part.role != "web" or part.prism.slope >= tol.STEEP:
            continue
        foot, top = part.ends[part.prism.foot], part.ends[1 - part.prism.foot]
        if any(other.passes for other in _chords_at(top)):
            continue
        if any(_is_over(other, part) for other in lying if other is not part):
            continue
        # A bridge's end diagonals rise from its floor, and carry nothing.
        floored = any(map(_carries_a_floor, truss))
        if any(chord.inwards[2] > -tol.LEVEL for chord in _chords_at(top)):
            # It may be the end diagonal of a truss whose roof stops at its upper chord.
            if _has_a_purlin(top) and _has_a_purlin(foot) and not floored:
                yield part
        elif _has_a_purlin(top) or not floored:
            yield part


def _is_over(other: Part, web: Part) -> bool:
    """Whether a member of its truss passes over a web's middle, or crosses it there."""
    x, y = web.prism.plan or (0.0, 0.0)
    first, last = (minus(end.point, web.middle) for end in other.ends)
    a, b = dot(first, (x, y, 0.0)), dot(last, (x, y, 0.0))
    if min(a, b) > tol.FLUSH or max(a, b) < -tol.FLUSH or abs(a - b) < tol.FLUSH:
        return False
    return first[2] + (last[2] - first[2]) * a / (a - b) > -tol.FLUSH


def _chords_at(end: Station) -> Iterator[Station]:
    return (s for s in end.others if s.part.role == "chord" and s.part.truss == end.part.truss)


def _crossing(station: Station) -> Iterator[Part]:
    """The beams that leave the plane of a truss at one of its stations."""
    for other in station.others:
        if other.part.role == "beam" and not coplanar(station.prism.plan, other.prism.plan):
            yield other.part


def _has_a_purlin(end: Station) -> bool:
    return any(_crossing(end))


def _carries_a_floor(part: Part) -> bool:
    inner = (station for station in part.stations if station.passes)
    return part.lower_chord and any(not p.prism.slender for s in inner for p in _crossing(s))
