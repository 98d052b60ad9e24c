"""What a member was checked with, and where each value came from."""

from collections.abc import Mapping, Sequence
from functools import cache

from ifccheck.base.messages import N_, _
from ifccheck.fields.field import Value
from ifccheck.fields.lookup import value_label
from ifccheck.fields.portuguese import field_label
from ifccheck.fields.sets import DESIGN_FIELDS
from ifccheck.model.checked import Workings
from ifccheck.model.identity import GradeMatch, SectionMatch
from ifccheck.model.loading import OFFSETS
from ifccheck.model.programs import ProgramBar
from ifccheck.model.results import CompositeResult
from ifccheck.reports.record.book import Book, Number, Part, Text
from ifccheck.reports.record.notation import COHERENT, CUSTOMARY, amount, symbol

_LENGTH_SOURCES = {
    "axis": N_("the axis drawn in the model"),
    "solid": N_("the solid in the model"),
    "property": N_("a property of the member"),
}
_INTERNAL_UNITS = {
    "length": "mm",
    "area": "mm²",
    "force": "N",
    "moment": "N·mm",
    "line_load": "N/mm",
    "area_load": "N/mm²",
    "stress": "MPa",
    "angle": "rad",
    "speed": "m/s",
}
_UNITS = {field.name: _INTERNAL_UNITS.get(field.kind, "") for field in DESIGN_FIELDS}
_UNITS |= dict.fromkeys(OFFSETS, "mm")


class InputFacts:
    """Writes the table of a member's inputs."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._sections = cache(self._section)
        self._grades = cache(self._grade)
        self._values = cache(self._value_form)
        self._lengths = cache(self._length_form)
        self._mass = book.form("fact", [[[_("Mass")], amount(0, "kg", {}), []]])
        self._inferred = _("inferred by the analysis")
        self._flags = {True: _("yes"), False: _("no")}

    def facts(self, workings: Workings, mass: float | None) -> list[int]:
        member = workings.member
        identity, inputs = member.identity, member.inputs
        governing = workings.section or identity.section
        blocks = [self._sections(governing, True)] if governing else []
        if identity.rival:
            other = identity.section if governing is identity.rival else identity.rival
            blocks += [self._sections(other, False)] if other else []
        if identity.grade:
            blocks.append(self._grades(identity.grade))
        if member.length is not None:
            blocks.append(self._book.add(self._lengths(member.length_source), (member.length,)))
        if mass is not None:
            blocks.append(self._book.add(self._mass, (mass,)))
        if inputs.bars:
            blocks.append(self._bars(inputs.bars))
        for name, value in inputs.design.items():
            blocks.append(self._value(name, value, inputs.sources.get(name, "")))
        for name, value in workings.loading.inferred.items():
            # Each unbraced length is checked with a Cb of its own, which its check shows.
            if name not in (*inputs.design, "Top") and not (name == "Cb" and workings.checks):
                blocks.append(self._value(name, value, self._inferred))
        if composite := workings.composite:
            blocks += self._composite(composite, inputs.design)
        return blocks

    def _composite(self, beam: CompositeResult, stated: Mapping[str, Value]) -> list[int]:
        """What a composite beam was checked with, where that is not stated."""
        found = {"SlabThickness": beam.slab_thickness, "EffectiveWidth": beam.effective_width}
        found |= {} if beam.studs_stated else {"StudCount": float(beam.studs)}
        said = _("worked out, not stated")
        return [self._value(name, it, said) for name, it in found.items() if name not in stated]

    def _section(self, match: SectionMatch, governs: bool) -> int:
        label = _("Section") if governs else _("Other reading of the section")
        return self._book.say("fact", label, match.name, match.origin)

    def _bars(self, bars: Sequence[ProgramBar]) -> int:
        """With their sections and materials as the program has them."""
        made = (", ".join(filter(None, (bar.section, bar.material))) for bar in bars)
        names = ", ".join(bar.name for bar in bars)
        label = _("Bars of the analysis model")
        return self._book.say("fact", label, names, "; ".join(dict.fromkeys(filter(None, made))))

    def _grade(self, grade: GradeMatch) -> int:
        steel = grade.steel
        value: list[Part] = [f"{steel.name}: " if steel.name else ""]
        value += [symbol("fy"), "\u00a0=\u00a0", *amount(0, "MPa", {}), "; "]
        value += [symbol("fu"), "\u00a0=\u00a0", *amount(1, "MPa", {})]
        form = self._book.form("fact", [[[_("Steel")], value, [grade.origin]]])
        return self._book.add(form, (steel.fy, steel.fu))

    def _length_form(self, source: str | None) -> int:
        origin = _(_LENGTH_SOURCES[source]) if source else ""
        return self._book.form("fact", [[[_("Length")], amount(0, "mm", COHERENT), [origin]]])

    def _value(self, name: str, value: Value, source: str) -> int:
        if field_label(name) != name:
            source = source.removesuffix(f".{name}")  # the row's label says which property it is
        if isinstance(value, bool):
            value = self._flags[value]
        if isinstance(value, str):
            return self._book.add(self._values(name, 0), (), (source, value_label(name, value)))
        numbers = value if isinstance(value, tuple) else (value,)
        return self._book.add(self._values(name, len(numbers)), numbers, (source, ""))

    def _value_form(self, name: str, count: int) -> int:
        """A design value that is `count` numbers, or else text."""
        unit = _UNITS.get(name, "mm" if name.startswith("L") else "")
        units = COHERENT if unit in ("mm", "mm²") else CUSTOMARY
        factor = units.get(unit, ("", 1.0))[1]
        value: list[Part] = [part for at in range(count - 1) for part in (Number(at, factor), "; ")]
        value += amount(count - 1, unit, units) if count else [Text(1)]
        return self._book.form("fact", [[[field_label(name)], value, [Text(0)]]])
