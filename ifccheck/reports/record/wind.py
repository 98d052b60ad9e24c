"""How a generated wind came about: what was measured, the pressures, and each zone."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from ifccheck.base.messages import _, number
from ifccheck.model.frame import Wind, WindBuilding, WindCase, WindZone, roof_title, zone_title
from ifccheck.model.labels import category_label, group_label
from ifccheck.reports.record.book import Book
from ifccheck.reports.record.calculation import Calculations
from ifccheck.reports.record.notation import capitalised


def signed(value: float, spec: str = ".2f") -> str:
    return number(value + 0.0, f"+{spec}").replace("-", "−")


def direction_title(case: WindCase) -> str:
    angle = number(case.direction)
    if case.incidence % 90:
        return _("Oblique wind, mainly towards {angle}", angle=f"{angle}°")
    return _("Wind towards {angle}", angle=f"{angle}°")


def distinct_cases(building: WindBuilding) -> list[WindCase]:
    """The drag to the left and to the right have the same zones."""
    return [case for case in building.cases if case.eccentricity >= 0]


def wind_record(book: Book, wind: Wind, indices: Mapping[int, int]) -> Iterator[int]:
    """The document of the wind. `indices` number the members by their entity ids."""
    yield book.say("heading", f"ABNT NBR 6123:{wind.edition}")
    group = group_label(wind.group) if wind.group and wind.edition == 2023 else wind.group
    facts = {
        _("Basic wind speed, V0"): f"{number(wind.V0)} m/s",
        _("Topographic factor, S1"): number(wind.S1),
        _("Category of the terrain"): wind.category and category_label(wind.category),
        _("Group of the building"): group,
        _("Statistical factor, S3"): number(wind.S3),
    }
    yield from (book.say("fact", label, str(value)) for label, value in facts.items() if value)
    for building in wind.buildings:
        yield book.say("heading", _("The building, on the axes of its columns and rafters"))
        title = capitalised(roof_title(building.roof, building.slope))
        members = [indices[entity] for entity in building.members if entity in indices]
        yield book.link(title, str(len(members)), members, "skipped")
        yield from _measured(book, building)
        yield from _pressures(book, building)
        for _incidence, cases in groupby(distinct_cases(building), lambda case: case.incidence):
            yield from _direction(book, building, list(cases))
        yield from _local(book, building)


def _metres(length: float) -> str:
    return f"{number(length / 1000 + 0.0, '.2f')}\u00a0m"


def _measured(book: Book, one: WindBuilding) -> Iterator[int]:
    along = _("a runs towards {angle}° from X", angle=number(one.heading))
    for label, value, source in (
        (_("Plan, a × b"), f"{_metres(one.a)} × {_metres(one.b)}", along),
        (_("Eaves, h"), _metres(one.h), _("above Z = {level}", level=_metres(one.origin[2]))),
        (_("Highest point"), _metres(one.top), ""),
        ("a/b; h/b", "; ".join(number(size / one.b, ".2f") for size in (one.a, one.h)), ""),
        (_("First zone along a, x"), _metres(one.x), "min(max(b/3; a/4); 2·h)"),
        (_("Local strips of the roof, y"), _metres(one.y), f"min(h; {number(0.15)}·b)"),
    ):
        yield book.say("fact", label, value, source)


def _pressures(book: Book, building: WindBuilding) -> Iterator[int]:
    """Each class's pressure at the top in full, and any others in a table."""
    yield book.say("heading", _("Dynamic pressure"))
    calculations = Calculations(book)
    for size, group in groupby(building.pressures, lambda one: one.size_class):
        pressures = list(group)
        title = _("Class {size}", size=size) if size else _("With S2 as typed")
        yield book.say("part", title, "5.3", "", "")
        yield calculations.steps(pressures[-1].steps)
        if len(pressures) > 1:
            yield book.say("columns", _("Up to"), "S2", "Vk (m/s)", "q (kN/m²)")
            for one in pressures:
                figures = number(one.S2, ".3f"), number(one.Vk, ".2f"), number(one.q, ".3f")
                yield book.say("row", _metres(one.z), *figures)


def _direction(book: Book, building: WindBuilding, cases: Sequence[WindCase]) -> Iterator[int]:
    """The cases of one direction, which differ in their internal pressure."""
    first, (walls, roof) = cases[0], building.tables
    yield book.say("heading", direction_title(first))
    notes = [
        _(
            "Incidence {incidence}°. Ce is from Table {walls} for the walls and Table {roof} for "
            "the roof. The pressure at the top is q·(Ce − Cpi) in kN/m², with q = {q:.3f}.",
            incidence=first.incidence,
            walls=walls,
            roof=roof,
            q=first.q,
        )
    ]
    if first.size_class:
        notes.append(_("The face that meets the wind is of class {size}.", size=first.size_class))
    if first.incidence % 90:
        notes.append(_("The walls have no values for it, and take those of the wind along b."))
    if first.friction:
        notes.append(
            _(
                "Friction: Cf·q·(b + 2·h)·(a − 4·min(h; b)) = {force:.2f} kN, with Cf = {Cf:g}.",
                force=first.friction,
                Cf=first.Cf,
            )
        )
    if share := first.eccentricity:
        notes.append(
            _("The drag acts {share:g} of the face off centre, to each side.", share=share)
        )
    yield book.say("note", *notes)
    yield from _zones(
        book, [case.Cpi for case in cases], zip(*(c.zones for c in cases), strict=True)
    )


def _local(book: Book, building: WindBuilding) -> Iterator[int]:
    yield book.say("heading", _("Local coefficients, for purlins and girts"))
    notes = [
        _(
            "They take the pressure of class A, and these strips, in the combinations marked /C. "
            "The frames do not."
        )
    ]
    if building.roof == "monopitch":
        notes.append(_("All edges take the table's worst value, which rests on a single source."))
    yield book.say("note", *notes)
    Cpi = max(case.Cpi for case in building.cases)
    yield from _zones(book, [Cpi], ([zone] for zone in building.local))


def _zones(book: Book, Cpis: Sequence[float], rows: Iterable[Sequence[WindZone]]) -> Iterator[int]:
    """Each row is a zone under each internal pressure. Those that are alike are listed once."""
    headings = (f"Cpi\u00a0{signed(Cpi, 'g')}" for Cpi in Cpis)
    yield book.say("columns", _("Zone"), _("Surface"), "Ce", *headings)
    yield from dict.fromkeys(
        book.say(
            "row",
            zone_title(row[0].name),
            _("wall") if row[0].surface == "wall" else _("roof"),
            signed(row[0].Ce),
            *(signed(zone.pressure, ".3f") for zone in row),
        )
        for row in rows
    )
