"""Whether a body's slices make it a prism, and which slice is its cross-section."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import hypot
from typing import Literal

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.geometry.affine import X, Y, Z
from ifccheck.geometry.classify import classify
from ifccheck.geometry.plates import close
from ifccheck.geometry.rings import Region, bounds, mapped, nested, subtracted
from ifccheck.geometry.stations import Station
from ifccheck.model.body import Form

CAMBER = 1 / 150  # of the length: a member that bows more is curved
_STRAIGHT = 1 / 1000  # of the length: the out-of-straightness that the column curve allows for
BOLT_HOLE = 45.0  # mm across
_ROUNDING = 0.4  # mm by which two slices of one section may differ
SLOT = 100.0  # mm long
_END_DETAIL = 300.0  # mm that a cope or a mitre may take up on the smallest member
_FITTING = 400.0  # mm that a gusset or a splice plate may take up on the smallest member
_GUSSET_SLOT = 500.0  # mm that the slot in the end of the smallest tube may take up

_WEB_OPENING = "web opening"

_Run = Sequence[Station]


class FormClassification(Struct, frozen=True, eq=False):
    """The body's `form`, and the `typical` station, whose section covers `share` of its length.

    `web_openings` are the depths of the large openings in a prism's web, of which one of its
    `warnings` is the `opening_warning`. A `holed` body has more than bolt holes between its ends.
    """

    form: Form
    typical: Station
    share: float
    warnings: tuple[str, ...] = ()
    web_openings: tuple[float, ...] = ()
    opening_warning: str = ""
    cause: str = ""
    holed: bool = False


class _Feature(Struct, frozen=True):
    """The form that a cut or an addition gives. Of the warnings on a `topic`, the largest stays."""

    form: Form = "prism"
    topic: str = ""
    size: float = 0.0
    warning: str = ""


def classify_form(stations: Sequence[Station]) -> FormClassification:
    """Mitres, copes, bolt holes, fittings and camber leave a prism; nothing else does."""
    length = stations[-1].high - stations[0].low
    if len(stations) == 1:
        return FormClassification("prism", stations[0], 1.0)
    alike = _typical(stations, length)
    typical = max(alike, key=lambda station: (station.steady, round(station.length)))
    share = _length(alike) / length
    bow = _bow(stations, typical)
    if bow > CAMBER * length:
        whole = [station for station in stations[1:-1] if station.area > 0.7 * typical.area]
        # The slice most nearly square to the member is the smallest.
        smallest = min([typical, *whole], key=lambda each: each.area)
        return FormClassification("curved", smallest, share)
    features = list(_features(stations, typical, length))
    forms = {feature.form for feature in features}
    gaps = _length([station for station in stations if not station.area])
    if gaps > length / 4 or (share < 0.25 and _likeness(typical) < 2):
        forms.add("irregular")
    openings = tuple(feature.size for feature in features if feature.topic == _WEB_OPENING)
    if len(openings) > 1 and "irregular" in forms:
        forms.add("castellated")
    holed = any(one.topic in (_WEB_OPENING, "holes") for one in features) or "castellated" in forms
    ranked: tuple[Form, ...] = ("tapered", "castellated", "irregular")
    if worst := next((form for form in ranked if form in forms), None):
        causes = (each.warning for each in features if each.form == worst and each.warning)
        return FormClassification(worst, typical, share, cause=next(causes, ""), holed=holed)
    warnings = {each.topic: each.warning for each in sorted(features, key=lambda each: each.size)}
    if bow > max(_STRAIGHT * length, 2.0):
        warnings["camber"] = _(
            "The body bows by about {bow:.0f} mm; it is checked as straight.", bow=bow
        )
    notes = tuple(filter(None, warnings.values()))
    said = warnings.get(_WEB_OPENING, "")
    return FormClassification("prism", typical, share, notes, openings, said, holed=holed)


def _length(run: _Run) -> float:
    return sum(station.length for station in run)


def _same_box(a: Station, b: Station) -> bool:
    (width, height), (other_width, other_height) = a.sides, b.sides
    return close(width, other_width, 0.01) and close(height, other_height, 0.01)


def _alike(a: Station, b: Station) -> bool:
    # Rounded coordinates and twisted facets make a thin wall's area waver along it.
    tolerance = 0.01 if a.steady and b.steady else 0.04
    return abs(a.area - b.area) <= tolerance * b.area and _same_box(a, b)


def _likeness(station: Station) -> int:
    """How much a slice looks like a member's cross-section."""
    section, _frame = classify(station.parts)
    return 2 if section.thin_walled else int(section.dimensions.shape != "other")


def _typical(stations: Sequence[Station], length: float) -> _Run:
    """The commonest slices, unless they are only a fuller section with holes or cut ends."""
    groups: list[list[Station]] = []
    for station in sorted(stations, key=lambda each: (not each.steady, -each.length)):
        group = next((group for group in groups if _alike(station, group[0])), None)
        if group is not None:
            group.append(station)
        elif station.area > 0:
            groups.append([station])
    best = max(groups, key=_length)
    for group in sorted(groups, key=lambda group: -group[0].area):
        if group[0].area <= best[0].area:
            break
        if _length(group) > 0.04 * length and _is_cut_from(best, group, stations):
            return group
    return best


def _is_cut_from(common: _Run, fuller: _Run, stations: Sequence[Station]) -> bool:
    if _same_box(common[0], fuller[0]) and _likeness(fuller[0]) > _likeness(common[0]):
        return True
    end_zone = max(2 * max(fuller[0].sides), _END_DETAIL)
    before = min(stations[0].low + end_zone, *(station.low for station in fuller)) + 1
    after = max(stations[-1].high - end_zone, *(station.high for station in fuller)) - 1
    at_ends = all(station.high <= before or station.low >= after for station in common)
    return at_ends and _likeness(fuller[0]) >= _likeness(common[0])


def _bow(stations: Sequence[Station], typical: Station) -> float:
    """How far whole sections stray sideways; a cut or a haunch moves only one face."""
    shifts = [(0.0, 0.0)]
    strayed = 0.0
    for station in stations:
        if station.area > 0.9 * typical.area:
            left, bottom, right, top = (
                a - b for a, b in zip(station.box, typical.box, strict=True)
            )
            shifts.append((_in_common(left, right), _in_common(bottom, top)))
            strayed += station.length if hypot(*shifts[-1]) > 0.5 else 0.0
    if strayed < min(max(typical.sides), _FITTING, _length(stations) / 3):
        return 0.0
    # Slices stop short of the ends, where a parabola has a fifth of its rise to go.
    return 1.25 * hypot(*(max(column) - min(column) for column in zip(*shifts, strict=True)))


def _in_common(a: float, b: float) -> float:
    return min(a, b, key=abs) if a * b > 0 else 0.0


def _features(stations: Sequence[Station], typical: Station, length: float) -> Iterator[_Feature]:
    def kind(station: Station) -> Literal["whole", "empty", "less", "more"]:
        if _alike(station, typical):
            return "whole"
        if station.area >= 0.99 * typical.area:
            return "more"
        return "less" if station.area else "empty"

    whole = [station for station in stations if kind(station) == "whole"]
    for key, group in groupby(stations, kind):
        run = list(group)
        inside = whole[0].low < run[0].low < whole[-1].low
        if key == "empty":
            gap = _length(run)
            text = _("The body has a gap of {gap:.0f} mm; it is checked as one piece.", gap=gap)
            yield _Feature("prism", "gap", gap, text)
        elif key == "more":
            yield _addition(run, typical, length)
            if inside:
                yield from _hidden_openings(run, typical)
        elif key == "less" and inside:
            yield _opening(run, typical)
        elif key == "less":
            yield _end_cut(run if run[0].low < whole[0].low else run[::-1], typical, length)


def _gradual(run: _Run) -> bool:
    return _length([station for station in run if not station.steady]) > 0.6 * _length(run)


def _addition(run: _Run, typical: Station, length: float) -> _Feature:
    """Plates and fittings are left out, which is safe; a haunch or a larger section is not."""
    depth, run_length = max(typical.sides), _length(run)
    if _gradual(run):
        short = run_length <= min(max(depth, _FITTING, 0.05 * length), 0.6 * length)
        return _Feature("prism" if short else "tapered")
    if run_length <= max(2 * depth, _FITTING, 0.1 * length):
        return _Feature()
    return _other_section(run, typical)


def _other_section(run: _Run, typical: Station) -> _Feature:
    """A cope, a cover plate or a splice that is too long to be left aside."""
    text = _(
        "Over {reach:.0f} mm the body has another section, with {percent:.0f} % of the area, and "
        "the rules are for constant ones. Check it by other means and give it a Skip.",
        reach=_length(run),
        percent=100 * max(run, key=lambda station: station.length).area / typical.area,
    )
    return _Feature("irregular", warning=text)


def _hidden_openings(run: _Run, typical: Station) -> Iterator[_Feature]:
    """Openings whose loss of area is made up by the stiffeners round them."""
    for station in run:
        if station.steady and _widest_hole(station.region, typical) > BOLT_HOLE:
            yield _Feature("castellated")


def _end_cut(run: _Run, typical: Station, length: float) -> _Feature:
    """A mitre or a cope; `run` starts at the member's end."""
    depth, run_length, gradual = max(typical.sides), _length(run), _gradual(run)
    tip, whole = (*run[0].sides, run[0].area), (*typical.sides, typical.area)
    pointed = any(a < 0.3 * b for a, b in zip(tip, whole, strict=True))
    mitre = gradual and (pointed or run_length <= BOLT_HOLE)
    coped = [station for station in run if station.steady] if mitre or not gradual else run
    left = min((station.area / typical.area for station in coped), default=1.0)
    if mitre:
        longest = max(1.25 * depth, min(max(4 * depth, _END_DETAIL), 0.4 * length))
    elif gradual:
        longest = min(max(depth, _END_DETAIL), 0.4 * length)
    else:
        longest = _longest_cope(run, typical, left)
    if run_length > longest:
        return _Feature("tapered") if gradual else _other_section(run, typical)
    deep = typical.sides.index(depth)
    if left > 0.5 and all(station.sides[deep] > 0.8 * depth for station in coped):
        return _Feature()
    text = _(
        "An end is cut down to {percent:.0f} % of the section over {reach:.0f} mm; "
        "the cut end is not checked.",
        percent=100 * left,
        reach=run_length,
    )
    return _Feature("prism", "cope", 1 - left, text)


def _longest_cope(run: _Run, typical: Station, left: float) -> float:
    """How long a square cut may be that leaves a share of the area."""
    depth = max(typical.sides)
    if left > 0.75:
        return max(3 * depth, _GUSSET_SLOT if left > 0.85 else _END_DETAIL)
    deep = typical.sides.index(depth)
    lone_flange = _length([station for station in run if station.sides[deep] < 0.25 * depth])
    if lone_flange > depth and classify(typical.parts)[0].dimensions.shape in ("I", "U"):
        return depth
    return max(2 * depth, _END_DETAIL)


def _opening(run: _Run, typical: Station) -> _Feature:
    """Holes, an opening or a notch between whole sections."""
    weakest = min(run, key=lambda station: station.area)
    loss = 1 - weakest.area / typical.area
    depth, run_length = max(typical.sides), _length(run)
    if all(_same_box(station, typical) for station in run):
        shift = (typical.box[0] - weakest.box[0], typical.box[1] - weakest.box[1], 0.0)
        size = _widest_hole(mapped(weakest.region, (X, Y, Z, shift)), typical)
        slot = max((station.length for station in run if station.steady), default=0.0)
        bolts = size <= BOLT_HOLE and slot <= SLOT and loss < 0.6
        if bolts and loss < 0.05:
            return _Feature()
        if not bolts and max(size, run_length / 2) > 0.2 * depth:
            return _large_opening(typical, size, run_length, loss)
    elif loss > 0.03 or run_length > depth:
        return _Feature("tapered" if _gradual(run) and run_length > 2 * depth else "castellated")
    text = _(
        "Holes or notches take up to {percent:.0f} % of the section; they are not deducted. "
        "For a member in tension, give An or its bolts.",
        percent=100 * loss,
    )
    return _Feature("prism", "holes", loss, text)


def _large_opening(typical: Station, size: float, run_length: float, loss: float) -> _Feature:
    """A duct's opening in a web is noted; anything larger, or in a flange, changes the member."""
    section = classify(typical.parts)[0].dimensions
    in_web = section.shape in ("I", "U") and close(
        loss * typical.area, size * (section.tw or 0), 0.05
    )
    if not in_web or size > 0.55 * section.d or run_length > 1.1 * section.d:
        return _Feature("castellated")
    text = _(
        "The web has an opening {depth:.0f} mm deep and {length:.0f} mm long; it is not checked.",
        depth=size,
        length=run_length,
    )
    return _Feature("prism", _WEB_OPENING, size, text)


def _widest_hole(region: Region, typical: Station) -> float:
    """The size of the largest piece that a slice lacks, leaving aside the plate's thickness."""
    thickest = classify(typical.parts)[0].dimensions.tf or 0.0
    sizes = [0.0]
    for part in subtracted(nested(typical.region), nested(region), _ROUNDING):
        left, bottom, right, top = bounds(part)
        short, long = sorted((right - left, top - bottom))
        sizes.append((short if long <= thickest + _ROUNDING else long) + 2 * _ROUNDING)
    return max(sizes)
