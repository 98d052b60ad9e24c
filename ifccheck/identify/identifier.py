"""Recognises the elements of one model, working out each different case once."""

import re
from collections.abc import Collection, Mapping

from msgspec import Struct

from ifccheck.catalog import Catalog
from ifccheck.config import Config
from ifccheck.errors import InputError
from ifccheck.i18n import _
from ifccheck.identify import places, roles, scope, steel
from ifccheck.identify.drawn import Drawing, drawings
from ifccheck.identify.names import NameReader, Names
from ifccheck.identify.places import Placed
from ifccheck.identify.roles import Role
from ifccheck.identify.sections import Settled, overridden, settle
from ifccheck.identify.unmatched import Unmatched
from ifccheck.model.element import Element, Material
from ifccheck.model.identity import Identity
from ifccheck.model.reason import Reason

_SHORTEST_PROXY = 500.0  # mm; below it are bolts and cleats
_DIGITS = re.compile(r"[0-9]+")


class _Case(Struct, frozen=True):
    """All that an identity depends on. Equal cases share one `settled`."""

    settled: Settled
    role: Role
    form: str
    materials: tuple[Material, ...]
    grades: tuple[Placed, ...]
    grade: str | None
    hint: str | None


class _Outcome(Struct, frozen=True):
    identity: Identity
    unmatched_grade: str | None = None


class Identifier:
    """Raises InputError if the config's grade or its additions to the catalog are unusable."""

    length = staticmethod(places.length_of)

    def __init__(self, config: Config) -> None:
        self.catalog = Catalog(config)
        self._fallback = config.grade
        if config.grade is not None:
            try:
                self.catalog.known_grade(config.grade)
            except InputError as error:
                message = _(
                    "--grade, or grade in {file}: {problem}", file=config.path, problem=str(error)
                )
                raise InputError(message) from None
        self._names = NameReader(self.catalog)
        self._unmatched = Unmatched(self.catalog)
        self._settled: dict[tuple[Names, tuple[Drawing, ...], str | None], Settled] = {}
        self._outcomes: dict[_Case, _Outcome] = {}
        self._strips: list[int] = []

    def identify(
        self, element: Element, profile: str | None = None, grade: str | None = None
    ) -> Identity:
        """What `element` is. `profile` and `grade` are the user's, and win over the model."""
        case = self._case(element, profile, grade)
        outcome = self._outcome(case)
        identity = outcome.identity
        if identity.skip is None:
            if case.settled.unmatched:
                self._unmatched.profile(case.settled.unmatched, case.settled.drawn)
            if outcome.unmatched_grade:
                self._unmatched.grade(outcome.unmatched_grade)
        elif case.role == "strip" and identity.skip.code == "not_frame":
            self._strips.append(element.entity_id)
        return identity

    def profile_names(self, element: Element) -> Collection[str]:
        """The names by which a user may call the element's profile: as written, and canonical."""
        names = self._names.names(element, places.properties(element)[0])
        settled = self._settle(names, drawings(element), None)
        written = (names.label, settled.named and settled.named.text)
        canonical = (match.name for match in (settled.section, settled.rival) if match)
        return tuple(dict.fromkeys(name for name in (*written, *canonical) if name))

    def looks_like_member(self, proxy: Element) -> bool:
        """Whether a proxy is long, has a steel shape and is not said to be anything else."""
        case = self._case(proxy, None, None)
        section, length = case.settled.section, self.length(proxy)[0]
        if section is None or not steel.has_steel_shape(section):
            return False
        size = section.dimensions
        if length is None:
            long = section.source == "name" and size.shape not in ("rod", "bar")
        else:
            long = length >= max(_SHORTEST_PROXY * (2 if size.shape == "rod" else 1), 3 * size.d)
        return long and self._outcome(case).identity.skip is None

    def unmatched_names(self) -> tuple[Mapping[str, str], Mapping[str, str]]:
        """The profile names and the materials that no table has, each with a likely alias."""
        return self._unmatched.aliases()

    def warnings(self) -> tuple[str, ...]:
        """What concerns the model as a whole: each unmatched name once, and long plates."""
        warnings = tuple(self._unmatched.warnings())
        if not self._strips:
            return warnings
        strips = _(
            "Long plates were skipped (count: {count}; the first is #{entity}). If they are the "
            "webs and flanges of welded members, those are not checked: model each as one profile.",
            count=len(self._strips),
            entity=self._strips[0],
        )
        return (*warnings, strips)

    def _case(self, element: Element, profile: str | None, grade: str | None) -> _Case:
        profiles, grades = places.properties(element)
        settled = self._settle(self._names.names(element, profiles), drawings(element), profile)
        role = "member" if profile is not None else roles.placed_role(element)
        if role == "member" and profile is None:
            role = roles.shaped_role(settled, element.body.solid_length or self.length(element)[0])
        # A Revit family's name is all that tells the material of some members. Marks are not.
        hint = (
            None
            if element.materials
            else _DIGITS.sub("", element.object_type or element.name or "")
        )
        form = element.body.form
        if form == "irregular" and element.body.reasons:
            form = "none"
        return _Case(
            settled,
            role,
            form,
            element.materials,
            grades,
            grade,
            hint if hint and len(hint) > 6 else None,
        )

    def _settle(self, names: Names, drawn: tuple[Drawing, ...], profile: str | None) -> Settled:
        key = names, drawn, profile
        settled = self._settled.get(key)
        if settled is None:
            if profile is None:
                settled = settle(names, drawn, self.catalog)
            else:
                settled = overridden(profile, self._settle(names, drawn, None), self.catalog)
            self._settled[key] = settled
        return settled

    def _outcome(self, case: _Case) -> _Outcome:
        outcome = self._outcomes.get(case)
        if outcome is None:
            outcome = self._outcomes[case] = self._worked_out(case)
        return outcome

    def _worked_out(self, case: _Case) -> _Outcome:
        settled = case.settled
        evidence = steel.evidence_of(case.materials, case.grades, self.catalog)
        skip = steel.not_steel(evidence, settled.modelled) or self._hinted(case, evidence)
        if skip or case.role != "member":
            return _Outcome(Identity(skip=skip or roles.skip_reason(case.role)))
        readings = [match for match in (settled.section, settled.rival) if match]
        graded = steel.grade_of(evidence, readings, case.grade, self._fallback, self.catalog)
        bent = scope.form_reason(case.form)
        # A member that is no prism has no one section to be missed, or to disagree with its name.
        reasons = (bent,) if bent else (*settled.reasons, *scope.section_reasons(settled))
        grade = graded.grade
        assumptions = [note for match in (*readings, grade) if match for note in match.assumptions]
        identity = Identity(
            settled.section,
            grade,
            None if bent else settled.rival,
            reasons=reasons + graded.reasons,
            assumptions=tuple(dict.fromkeys(assumptions)),
            warnings=(() if bent else settled.warnings)
            + graded.warnings
            + (grade.warnings if grade else ()),
        )
        return _Outcome(identity, graded.unmatched)

    def _hinted(self, case: _Case, evidence: list[steel.Evidence]) -> Reason | None:
        if not case.hint or evidence or steel.has_steel_shape(case.settled.modelled):
            return None
        if self.catalog.read_material(case.hint).kind not in ("concrete", "other"):
            return None
        return Reason("not_steel", _("It has no material, and is named '{name}'.", name=case.hint))
