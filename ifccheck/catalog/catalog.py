"""The built-in sections and grades together with the user's, for one run."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import cached_property, lru_cache
from math import log
from pathlib import PurePath

from msgspec.structs import replace

import nbr8800
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.messages import Language, _, language, number, worded
from ifccheck.catalog.additions import added_grades, added_sections
from ifccheck.catalog.angles import bent_entry, with_make_note
from ifccheck.catalog.building import build
from ifccheck.catalog.claims import Claim, read_claim
from ifccheck.catalog.designation import designations
from ifccheck.catalog.entry import Entry, Named
from ifccheck.catalog.grades import Grade, built_in_grades
from ifccheck.catalog.materials import Statement, read_material
from ifccheck.catalog.mentions import Mention, read_mention
from ifccheck.catalog.naming import read_name
from ifccheck.catalog.sheets import series_entries
from ifccheck.catalog.spelling import LONGEST_NAME, compact, name_parts
from ifccheck.catalog.strengths import match_grade
from ifccheck.catalog.tables import Tables, built_in
from ifccheck.config import Config
from ifccheck.model.body import Dimensions
from ifccheck.model.identity import GradeMatch, SectionMatch, SectionSource

_SERIES_OF_SHAPE = {
    "I": ("W",),
    "U": ("U",),
    "L": ("L",),
    "T": ("T",),
    "RHS": ("TR", "TQ"),
    "CHS": ("TC",),
}
_MOST_CANDIDATES = 3


class Catalog:
    """Sections and grades by name. Raises InputError if the config's additions are unusable."""

    def __init__(self, config: Config) -> None:
        self.config_name = PurePath(config.path).name
        self._sections = added_sections(config)
        self._grades = added_grades(config)
        self._added = Tables(list(self._sections.values()))
        self._not_steel = {compact(name) for name in config.catalog.not_steel}
        self._rows: dict[Dimensions, Entry | None] = {}
        self._materials: dict[str, Statement] = {}
        self._families: dict[tuple[object, ...], Sequence[SectionMatch]] = {}
        self._profile_aliases: Mapping[str, Named] = {}
        self._grade_aliases: Mapping[str, Statement] = {}
        self._asked: set[str] = set()
        self._read_aliases(config)

    def section(self, name: str, grade: str | None = None) -> SectionMatch:
        """The section that a user means by `name`; else InputError with the nearest ones.

        Its `grade` tells whether an angle that is made both ways is bent.
        """
        named = self._definite(name)
        origin = _("the name '{text}'", text=name)
        if (nominal := named.nominal) is not None:
            size = Dimensions(nominal.shape, nominal.d, nominal.b or 0.0)
            return SectionMatch(name.strip(), size, None, "name", origin)
        try:
            match = with_order_note(self.match(named.entries[0], "name", origin), named)
        except ValueError as error:
            raise InputError(str(error)) from None
        match = with_make_note(match) if named.either_make else match
        return self.in_steel(match, self.read_material(grade).grades) if grade else match

    def in_steel(self, match: SectionMatch, grades: Sequence[Grade]) -> SectionMatch:
        """`match`; or the bent angle of its size, if it may be that and its steel is sheet."""
        flat = next((grade for grade in grades if grade.only_flat), None)
        if not (match.may_be_bent and flat):
            return match
        bent = self.match(bent_entry(match.dimensions), match.source, match.origin)
        note = _(
            "{name} is taken as bent, since {grade} is a sheet steel.",
            name=bent.name,
            grade=flat.name,
        )
        return replace(bent, assumptions=(*bent.assumptions, note))

    def grade(self, name: str, section: SectionMatch | None = None) -> GradeMatch:
        """The strengths of grade `name` in `section`; else InputError with the nearest grades."""
        statement = self.known_grade(name)
        try:
            return match_grade(statement, section, "override", _("the name '{text}'", text=name))
        except ValueError as error:
            raise InputError(str(error)) from None

    def regraded(self, grade: GradeMatch, section: SectionMatch) -> GradeMatch | None:
        """The same steel in another section; None if it is not made that thick."""
        name = grade.steel.name
        listed = self._grades.get(compact(name)) or built_in_grades().get(name)
        if listed is None:
            return grade
        if (step := listed.strength(section)) is None:
            return None
        fy, fu = map(min, (step.fy, step.fu), grade.ceiling)
        steel = nbr8800.Steel(fy, fu, name)
        return grade if steel == grade.steel else replace(grade, steel=steel)

    def family(self, match: SectionMatch) -> Sequence[SectionMatch]:
        """Every size of the series that `match` is from, lightest first; one list for each series.

        For a section in no table, those of the Brazilian series of its shape, if there are any.
        """
        size = match.dimensions
        if size.series:
            return self._sheet_family(match.family or size.series, size)
        if match.family is not None:
            series: tuple[str, ...] = (match.family,)
        elif match.dimensions.shape == "I" and match.section and match.section.welded:
            series = ("VS", "CVS", "CS")
        else:
            series = _SERIES_OF_SHAPE.get(match.dimensions.shape, ())
        if series not in self._families:
            self._families[series] = self._by_weight(
                entry
                for entry in (*self._added.entries, *built_in().entries)
                if entry.family in series and not entry.dimensions.series
            )
        return self._families[series]

    def thinner(self, match: SectionMatch) -> Sequence[SectionMatch]:
        """The sizes of a cold-formed section's `family` that have its web and flanges."""
        size = match.dimensions
        return self._sheet_family(match.family or size.series or "", size, (size.d, size.b))

    def _sheet_family(
        self, family: str, size: Dimensions, outline: tuple[float, float] | None = None
    ) -> Sequence[SectionMatch]:
        """Rolled channels and angles have families of the same names, and are kept apart."""
        key = size.shape, family, size.pair, size.gap, outline
        if key not in self._families:
            own = (one for one in self._added.entries if one.family == family)
            added = (
                one for one in own if one.dimensions.series and one.dimensions.pair == size.pair
            )
            listed = series_entries(family, size.pair, size.gap)
            self._families[key] = self._by_weight(
                one
                for one in (*added, *listed)
                if outline in (None, (one.dimensions.d, one.dimensions.b))
            )
        return self._families[key]

    def _by_weight(self, entries: Iterable[Entry]) -> Sequence[SectionMatch]:
        sizes = (self.match(one, "name", _("the name '{text}'", text=one.name)) for one in entries)
        return tuple(sorted(sizes, key=lambda size: size.section.A if size.section else 0.0))

    def match(self, entry: Entry, source: SectionSource, origin: str) -> SectionMatch:
        """`entry` with its properties computed; a worded ValueError if its plates cannot be."""
        try:
            section, notes = _built(entry, language())
        except nbr8800.RuleError as error:
            raise ValueError(worded(error.note)) from None
        return SectionMatch(
            entry.name, entry.dimensions, section, source, origin, entry.family, notes
        )

    def read_profile(self, text: str) -> Named | None:
        """What `text` names. The user's names go first, also as a part of `Family:Type`."""
        return self._own_profile(text) or read_name(text)

    def read_claim(self, text: str) -> Claim | None:
        """The kind of section that `text` says, unless the user has said what it names."""
        return None if self._own_profile(text) else read_claim(text)

    def read_material(self, text: str) -> Statement:
        """What `text` says of a material. The user's names go first, also after `TYPE/`."""
        for key in map(compact, (text, text.partition("/")[2])):
            self._asked.add(key)
            if key in self._grade_aliases:
                return replace(self._grade_aliases[key], text=text)
            if key in self._grades:
                return Statement(text, "graded", (self._grades[key],))
            if key and key in self._not_steel:
                return Statement(text, "dismissed")
        if text not in self._materials:
            self._materials[text] = self._with_own_grades(read_material(text))
        return self._materials[text]

    def read_mention(self, text: str) -> Mention | None:
        """The grade that a name or a comment mentions. The user's names go first."""
        mention = read_mention(text)
        if self._grade_aliases or self._grades:
            # What is no name of the user's as a whole may have one among its words.
            for word in (text, *text[:LONGEST_NAME].split()):
                key = compact(word)
                if key in self._grade_aliases or key in self._grades:
                    statement = replace(self.read_material(word), text=text)
                    sure = mention is not None and mention.sure
                    return Mention(statement, sure, bare=word is text and not sure)
        return mention and replace(mention, statement=self._with_own_grades(mention.statement))

    def was_asked_for(self, name: str) -> bool:
        """Whether any text that was read so far spells this name of the user's."""
        return compact(name) in self._asked

    def matching(self, dimensions: Dimensions) -> Entry | None:
        """The row that has these dimensions, the user's before the built-in ones."""
        if dimensions not in self._rows:
            # Tubes and angles come in many more sizes than are listed: 6.3 mm is not 6.4.
            within = 0.5 if dimensions.shape in ("RHS", "CHS", "L") else 1.0
            own = self._added.matching(dimensions, within)
            self._rows[dimensions] = own or built_in().matching(dimensions, within)
        return self._rows[dimensions]

    def known_grade(self, name: str) -> Statement:
        """What a user means by grade `name`; else InputError with the nearest grades."""
        statement = self.read_material(name)
        if statement.kind != "graded":
            raise InputError(
                _("'{name}' is not a known steel grade.", name=name)
                + _nearest(self.nearest_grades(name) or ["ASTM A36", "ASTM A572 Gr 50"])
            )
        return statement

    def nearest_sections(self, text: str, measured: Dimensions | None = None) -> list[str]:
        """The sections most like a name that is not known, or like the geometry that bears it."""
        names = _by_figures(text)
        if measured:
            rows = built_in().closest(measured, tolerance=0.1)
            names = [row.name for _fit, row in rows[:1]] + names + [row.name for _f, row in rows]
        return first_few(names) or _by_spelling(text, self._section_names)

    def nearest_grades(self, text: str) -> list[str]:
        """The grades that are spelled most like `text`."""
        names = [grade.name for grade in (*built_in_grades().values(), *self._grades.values())]
        spellings = {compact(name): name for name in names}
        spellings |= {compact(name.removeprefix("ASTM")): name for name in names}
        return first_few(_by_spelling(text.rpartition("/")[2], spellings))

    @cached_property
    def _section_names(self) -> Mapping[str, str]:
        entries = (*built_in().entries, *self._added.entries)
        return {compact(entry.name): entry.name for entry in entries}

    def _with_own_grades(self, statement: Statement) -> Statement:
        own = (self._grades.get(compact(grade.name), grade) for grade in statement.grades)
        return replace(statement, grades=tuple(own))

    def _own_profile(self, text: str) -> Named | None:
        if self._profile_aliases or self._sections:
            for key in map(compact, (text, *name_parts(text)[::-1])):
                self._asked.add(key)
                if key in self._profile_aliases:
                    return replace(self._profile_aliases[key], text=text)
                if key in self._sections:
                    return Named(text, (self._sections[key],))
        return None

    def _definite(self, name: str) -> Named:
        """What `name` means, if that needs no geometry."""
        named = self.read_profile(name)
        if named and len(named.entries) > 1:
            raise InputError(ambiguity_sentence(named))
        if named and named.nominal and named.nominal.series and not named.weak:
            raise InputError(incomplete_sentence(name))
        if named and (named.entries or (named.outline.shape == "cold-formed" and not named.weak)):
            return named
        raise InputError(
            _("'{name}' is not a known section.", name=name) + _nearest(self.nearest_sections(name))
        )

    def _read_aliases(self, config: Config) -> None:
        table = alias = ""
        try:
            table, profiles, grades = "profile_aliases", {}, {}
            for alias, name in config.catalog.profile_aliases.items():
                profiles[compact(alias)] = replace(self._definite(name), weak=False, plate=False)
            table = "grade_aliases"
            for alias, name in config.catalog.grade_aliases.items():
                grades[compact(alias)] = self.known_grade(name)
        except InputError as error:
            raise input_error(
                "{file}, [catalog.{table}] '{name}': {problem}",
                file=config.path,
                table=table,
                name=alias,
                problem=str(error),
            ) from None
        self._profile_aliases = {key: named for key, named in profiles.items() if key}
        self._grade_aliases = {key: statement for key, statement in grades.items() if key}


def _by_figures(text: str) -> list[str]:
    """The rows of the series in `text` whose figures are nearest to its own; depth counts most."""
    for designation in designations(text):
        values = designation.values
        scored = sorted(
            (5 * abs(log(key[0] / values[0])) + abs(log(key[-1] / values[-1])), entry.name)
            for key, entry in built_in().series(designation.series)
        )
        if scored:
            return first_few(name for _score, name in scored)
    return []


def _by_spelling(text: str, names: Mapping[str, str]) -> list[str]:
    """Those of `names`, keyed by their compact form, that are spelled most like `text`."""
    return [
        names[key]
        for key in get_close_matches(compact(text), names, n=_MOST_CANDIDATES, cutoff=0.65)
    ]


def first_few(names: Iterable[str]) -> list[str]:
    """The first different names."""
    return list(dict.fromkeys(names))[:_MOST_CANDIDATES]


def with_order_note(match: SectionMatch, named: Named) -> SectionMatch:
    """`match`, saying how its name's thicknesses were read if nothing confirms that."""
    if named.order is None or (named.order == "usual" and match.family):
        return match
    if match.dimensions.series:
        note = _(
            "'{name}' is read as {taken}. It may also be {other}: write that name if it is.",
            name=named.text,
            taken=match.name,
            other="; ".join(one.name for one in named.candidates if one.name != match.name),
        )
        return replace(match, assumptions=(*match.assumptions, note))
    note = _(
        "'{name}' is read as a flange of {tf} mm and a web of {tw} mm.",
        name=named.text,
        tf=number(round(match.dimensions.tf or 0.0, 2)),
        tw=number(round(match.dimensions.tw or 0.0, 2)),
    )
    return replace(match, assumptions=(*match.assumptions, note))


def ambiguity_sentence(named: Named) -> str:
    """A sentence that lists the rows that share a name."""
    return _(
        "'{name}' may be either of these sections: {names}.",
        name=named.text,
        names="; ".join(entry.name for entry in named.entries),
    )


def incomplete_sentence(name: str) -> str:
    """A sentence that says how to name a cold-formed section in full."""
    return _(
        "'{name}' does not give every size of a cold-formed section. Write its web, flange, any "
        "lip and thickness in mm, as in Ue 150x60x20x2.00.",
        name=name,
    )


def nearest_sentence(names: Sequence[str]) -> str:
    """A sentence that offers `names`, or nothing if there are none."""
    return _("Nearest: {names}.", names="; ".join(names)) if names else ""


@lru_cache(maxsize=4096)
def _built(entry: Entry, _key: Language) -> tuple[nbr8800.Section | None, tuple[str, ...]]:
    """Each check of an open model asks again for the hundred sizes of a family."""
    return build(entry)


def _nearest(names: Sequence[str]) -> str:
    return f" {nearest_sentence(names)}".rstrip()
