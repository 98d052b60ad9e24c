"""What a member was checked with, and where each value came from."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain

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
from ifccheck.reports.record.book import Book, Document, Number, Part, Text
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
        self._sourced = cache(self._form_and_source)
        self._lengths = cache(self._length_form)
        self._mass = book.form("fact", [[[_("Mass")], amount(0, "kg", {}), []]])
        self._inferred = _("inferred by the analysis")
        self._flags = {True: _("yes"), False: _("no")}

    def facts(self, workings: Workings, mass: float | None) -> Document:
        member = workings.member
        identity, inputs = member.identity, member.inputs
        governing = workings.section or identity.section
        blocks: Document = [self._sections(governing, True)] if governing else []
        if identity.rival:
            other = identity.section if governing is identity.rival else identity.rival
            blocks += [self._sections(other, False)] if other else []
        if identity.grade:
            blocks.append(self._grades(identity.grade))
        if member.length is not None:
            blocks += self._lengths(member.length_source), member.length
        if mass is not None:
            blocks += self._mass, mass
        if inputs.bars:
            blocks.append(self._bars(inputs.bars))
        for name, value in inputs.design.items():
            blocks += self._value(name, value, inputs.sources.get(name, ""))
        for name, value in workings.loading.inferred.items():
            # Each unbraced length is checked with a Cb of its own, which its check shows.
            if not (name in inputs.design or name == "Top" or (name == "Cb" and workings.checks)):
                blocks += self._value(name, value, self._inferred)
        if composite := workings.composite:
            blocks += self._composite(composite, inputs.design)
        return blocks

    def _composite(self, beam: CompositeResult, stated: Mapping[str, Value]) -> Document:
        """What a composite beam was checked with, where that is not stated."""
        found = {"SlabThickness": beam.slab_thickness, "EffectiveWidth": beam.effective_width}
        found |= {} if beam.studs_stated else {"StudCount": float(beam.studs)}
        said = _("worked out, not stated")
        blocks = (self._value(name, it, said) for name, it in found.items() if name not in stated)
        return [*chain.from_iterable(blocks)]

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

    def _value(self, name: str, value: Value, source: str) -> Sequence[float]:
        """The block of one design value."""
        if type(value) is float:
            form, origin = self._sourced(name, 1, source)
            return form, value, origin
        if isinstance(value, bool):
            value = self._flags[value]
        if isinstance(value, str):
            return *self._sourced(name, 0, source), self._book.texts[value_label(name, value)]
        numbers = value if isinstance(value, tuple) else (value,)
        form, origin = self._sourced(name, len(numbers), source)
        return (form, *numbers, origin) if numbers else (form, origin, self._book.texts[""])

    def _form_and_source(self, name: str, count: int, source: str) -> tuple[int, int]:
        if field_label(name) != name:
            source = source.removesuffix(f".{name}")  # the row's label says which property it is
        return self._values(name, count), self._book.texts[source]

    def _value_form(self, name: str, count: int) -> int:
        """A design value that is `count` numbers, or else text."""
        unit = _UNITS.get(name, "mm" if name.startswith("L") else "")
        units = COHERENT if unit in ("mm", "mm²") else CUSTOMARY
        factor = units.get(unit, ("", 1.0))[1]
        value: list[Part] = [part for at in range(count - 1) for part in (Number(at, factor), "; ")]
        value += amount(count - 1, unit, units) if count else [Text(1)]
        return self._book.form("fact", [[[field_label(name)], value, [Text(0)]]])
