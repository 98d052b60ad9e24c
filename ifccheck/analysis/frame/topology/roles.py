"""What each member is in the frame: column, beam, truss chord or web, brace or rod."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, product

from ifccheck.analysis.frame.topology.contacts import INSIDE
from ifccheck.analysis.frame.topology.joints import Joint, Part, Role, Skeleton, Station
from ifccheck.analysis.frame.topology.splices import Runs, alone_in_plane, tie_between
from ifccheck.analysis.frame.vectors import HAIR, UP, Plan, coplanar, groups
from ifccheck.geometry.affine import dot

_SLOPED = 0.17
_STEEPEST_CHORD = 0.75
_TRUSS_ANGLE = 0.985


def assign_roles(skeleton: Skeleton, runs: Runs) -> None:
    """Set every part's role and truss, and lay braces and webs between their joints."""
    for part in skeleton.parts:
        part.role = _first_role(part, runs)
    _find_trusses(skeleton, runs)
    _fill_trusses(skeleton, runs)
    _find_triangles(skeleton, runs)
    for part in skeleton.parts:
        if part.role == "beam" and _under_a_beam(part):
            part.role = "brace"
        if part.role in ("brace", "web", "rod") and len(runs.of[part.index].stations) == 2:
            _aim(part, runs)


def _aim(part: Part, runs: Runs) -> None:
    first, last = part.stations
    start, end = first.joint.position, last.joint.position
    # A flange stay joins two joints of one purlin. Laid at an angle to it, it would prop it.
    for one, other in product(first.others, last.others):
        if one.part is other.part and one.part.role in ("beam", "chord"):
            start, end = one.point, other.point
    if dot(first.inwards, end) > dot(first.inwards, start) + 20 + HAIR:
        part.stick.aim(start, end)
        first.t, last.t = 0.0, part.stick.length
        runs.of[part.index].places[1] = part.length


def _first_role(part: Part, runs: Runs) -> Role:
    stick = part.stick
    if stick.slack:
        return "rod"
    if stick.upright:
        return "column"
    loaded = any(not s.part.stick.slender for inner in part.stations[1:-1] for s in inner.others)
    if not stick.slender or loaded:
        return "beam"
    return "beam" if not stick.called_brace and _carries_deck(part, runs) else "brace"


def _carries_deck(part: Part, runs: Runs) -> bool:
    """Whether a member shaped like a brace lies as a joist, a purlin or a rafter does."""
    stick = part.stick
    if stick.slope > 0.05:
        tops = (
            end in runs.splices
            or any(
                s.end == 1 - s.part.stick.foot and not runs.passes(s)
                for s in end.others
                if s.part.stick.upright
            )
            for end in part.ends
        )
        return not stick.light and stick.slope < _STEEPEST_CHORD and all(tops)
    if not stick.light and stick.member.element.ifc_class.startswith("IfcBeam"):
        # A round tube modelled as a beam is one, unless it runs diagonally across the framing.
        met = (other.part.stick for station in part.stations for other in station.others)
        level = (other for other in met if other.slope <= _SLOPED and not other.light)
        return not any(0.1 < abs(dot(stick.along, other.along)) < 0.99 for other in level)
    return any(
        runs.passes(other)
        and not (host := other.part.stick).upright
        and abs(dot(stick.along, host.along)) < 0.1
        and stick.extent(own.t, UP)[1] >= host.extent(other.t, UP)[1] - 20 - HAIR
        for own in part.stations
        for other in own.others
    )


def _under_a_beam(part: Part) -> bool:
    """Whether a sloping member with nothing on it rises to a beam in its own plane."""
    stick = part.stick
    if stick.slope < _SLOPED or len(part.stations) > 2 or stick.bears_loads:
        return False
    top = part.stations[1 - stick.foot]
    return any(
        coplanar(stick.plan, other.part.stick.plan)
        and other.part.stick.slope < stick.slope - 0.05
        and (other.end < 0 or dot(other.inwards, top.inwards) > 0)
        for other in top.others
    )


def _in_plane(station: Station, plane: Plan | None) -> Iterator[Station]:
    """The lying members that a station meets at an angle, in a vertical plane."""
    along = station.part.stick.along
    for other in station.others:
        stick = other.part.stick
        if stick.slack or not stick.plan or not coplanar(plane, stick.plan):
            continue
        if abs(dot(along, stick.along)) < _TRUSS_ANGLE:
            yield other


def _free_of_columns(station: Station, runs: Runs) -> bool:
    """Whether no support, and no column that is more than a post, is at a station's joint."""
    return not station.joint.seat and not any(
        other.part.stick.upright and not _is_post(other.part, runs) for other in station.others
    )


def _is_post(part: Part, runs: Runs) -> bool:
    """Whether a part only meets others at its ends, and has no support to itself."""
    alone = (
        end.seat and not any(s.seat and not s.part.stick.upright for s in end.others)
        for end in part.ends
    )
    return len(runs.of[part.index].stations) == 2 and not any(alone)


def _web_plane(part: Part, runs: Runs) -> Plan | None:
    """The plane of the truss in which a part runs from along one chord to another."""
    if not all(_free_of_columns(end, runs) for end in part.ends):
        return None
    for here, there in (part.ends, part.ends[::-1]):
        for chord in _in_plane(here, part.stick.plan):
            plane, own = chord.part.stick.plan, runs.of[chord.part.index]
            facing = any(
                s.part.stick.slope < _STEEPEST_CHORD and runs.of[s.part.index] is not own
                for s in _in_plane(there, plane)
            )
            # A post between two level beams, with no diagonal beside it, is a column.
            sloped = part.stick.plan or any(
                s.part.stick.slope > _SLOPED for end in part.ends for s in _in_plane(end, plane)
            )
            if (
                runs.passes(chord)
                and chord.part.stick.slope < _STEEPEST_CHORD
                and facing
                and sloped
            ):
                return plane
    return None


def _find_triangles(skeleton: Skeleton, runs: Runs) -> None:
    """Two rafters and their tie are a truss with no web."""
    for joint in skeleton.joints:
        ends = [s for s in joint.stations if s.end != INSIDE and s.part.truss is None]
        if joint.columns or joint.seat:
            continue
        for a, b in combinations(ends, 2):
            if a not in runs.splices and alone_in_plane(a) and (tie := tie_between(a, b)):
                for part in (a.part, b.part, tie):
                    part.truss = len(skeleton.parts) + joint.index
                    part.role = "rod" if part.stick.slack else "chord"
                tie.lower_chord = True


def _find_trusses(skeleton: Skeleton, runs: Runs) -> None:
    singles = [
        part
        for part in skeleton.parts
        if part.role != "rod" and part.stick.slope > _SLOPED and _is_post(part, runs)
    ]
    planes = {part: plane for part in singles if (plane := _web_plane(part, runs))}
    # The end diagonals and posts meet the chords at their ends, beside the other webs.
    candidates = set(singles)
    waiting = list(planes)
    while waiting:
        web = waiting.pop()
        for other in (s for end in web.ends if _free_of_columns(end, runs) for s in end.others):
            part = other.part
            in_plane = coplanar(planes[web], part.stick.plan)
            fits = in_plane and (part.stick.plan or part.length < 1.5 * web.length)
            if fits and part in candidates and part not in planes:
                planes[part] = planes[web]
                waiting.append(part)
    links = []
    rise = dict.fromkeys(runs.all, 0.0)
    for web, plane in planes.items():
        web.role = "web"
        for end in web.ends:
            for other in _in_plane(end, plane):
                run = runs.of[other.part.index]
                if other.part in planes:
                    links.append((web.index, other.part.index))
                elif not other.part.stick.upright and (
                    runs.passes(other) or _free_of_columns(end, runs)
                ):
                    rise[run] += end.inwards[2] * _free_of_columns(end, runs)
                    links += [(web.index, part.index) for part in run.parts]
    truss_of = groups(len(skeleton.parts), links)
    for index in {index for link in links for index in link}:
        part = skeleton.parts[index]
        part.truss = truss_of[index]
        if part not in planes:
            part.role, part.lower_chord = "chord", rise[runs.of[index]] > 0


def _fill_trusses(skeleton: Skeleton, runs: Runs) -> None:
    """Add to each truss the short members in its plane that hang on it alone, as at its heels."""
    trusses = defaultdict(list)
    for part in skeleton.parts:
        if part.truss is not None:
            trusses[part.truss].append(part)
    for truss, parts in trusses.items():
        plane = next((part.stick.plan for part in parts if part.stick.plan), None)
        longest = 1.5 * max(part.length for part in parts if part.role == "web")
        joints = {station.joint for part in parts for station in part.stations}
        while added := _hung_from(joints, plane, longest, runs):
            for part in added:
                part.truss = truss
                part.role = "web" if part.stick.slope > _SLOPED else "chord"
                joints.update(station.joint for station in part.stations)


def _hung_from(joints: set[Joint], plane: Plan | None, longest: float, runs: Runs) -> list[Part]:
    """The short parts beside `joints` that meet nothing else but one another."""

    def short(around: Iterable[Joint]) -> set[Part]:
        return {
            part
            for joint in around
            for part in (station.part for station in joint.stations)
            if part.truss is None
            and part.role != "rod"
            and part.length <= longest
            and coplanar(plane, part.stick.plan)
            and len(runs.of[part.index].parts) == 1
            and not any(station.seat for station in part.stations)
        }

    near = short(station.joint for part in short(joints) for station in part.stations)

    def fits(station: Station) -> bool:
        met = [other.part for other in station.others]
        return station.joint in joints or (bool(met) and near.issuperset(met))

    return [part for part in near if all(map(fits, part.stations))]
