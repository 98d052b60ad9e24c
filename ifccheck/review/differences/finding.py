"""Sets each linked member's section and material against those of its bars."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.fields.spelling import some
from ifccheck.identify import Identifier
from ifccheck.model.member import Member
from ifccheck.model.programs import Difference, DifferenceKind, Linking, ProgramBar
from ifccheck.model.reason import Reason
from ifccheck.review.differences import grades
from ifccheck.review.differences.sections import analysed_section, is_same_section
from ifccheck.review.differences.wording import KINDS

# With these, the section that was recognised is not one that the whole member is known to have.
_NO_ONE_SECTION = ("no_section", "tapered", "castellated")


class Compared(Struct, frozen=True, eq=False):
    """The `members`, each told of its differences. `warnings` say what could not be compared."""

    members: Sequence[Member]
    linking: Linking | None
    warnings: tuple[str, ...] = ()


def compare(members: Sequence[Member], linking: Linking | None, identifier: Identifier) -> Compared:
    """Add the differences of section and grade, and drop those of what is no steel member."""
    if linking is None:
        return Compared(members, None)
    skips = {one.element.entity_id: one.identity.skip for one in members}
    differences = [one for one in linking.differences if _counts(one, skips)]
    comparer, told = _Comparer(identifier), []
    for member in members:
        found = list(comparer.differences(member)) if member.inputs.bars else []
        differences += found
        told.append(_told(member, found) if found else member)
    differences.sort(key=lambda one: KINDS.index(one.kind))
    linking = replace(linking, differences=tuple(differences))
    return Compared(told, linking, tuple(comparer.warnings(linking.source)))


def _counts(difference: Difference, skips: dict[int, Reason | None]) -> bool:
    """What the user has skipped is still steel, but need not have been analysed."""
    return not difference.members or any(
        (skip := skips.get(key)) is None
        or (skip.code == "user_skip" and difference.kind != "no_bar")
        for key in difference.members
    )


def _told(member: Member, differences: Sequence[Difference]) -> Member:
    messages = tuple(one.message for one in differences)
    if skip := member.identity.skip:
        # A skipped member has no warnings, and only its reason is shown.
        skip = replace(skip, message=" ".join((skip.message, *messages)))
        return replace(member, identity=replace(member.identity, skip=skip))
    return replace(
        member, inputs=replace(member.inputs, warnings=member.inputs.warnings + messages)
    )


class _Comparer:
    """Works out each different pair once, and keeps the names that it could not compare."""

    def __init__(self, identifier: Identifier) -> None:
        self._identifier, self._catalog = identifier, identifier.catalog
        self._section = cache(analysed_section)
        self._same_section = cache(is_same_section)
        self._same_grade = cache(grades.is_same_grade)
        self._unknown: dict[DifferenceKind, dict[str, set[int]]] = {
            "section": defaultdict(set),
            "grade": defaultdict(set),
        }

    def differences(self, member: Member) -> Iterator[Difference]:
        skip, catalog = member.identity.skip, self._catalog
        if skip and skip.code not in ("not_steel", "user_skip"):
            return
        steel = not skip or (skip.code == "user_skip" and member.identity.section is not None)
        bars = member.inputs.bars
        if steel or (skip and skip.code == "not_steel"):
            other = [bar for bar in bars if grades.is_steel(bar, catalog) is (not steel)]
            if other:
                yield _other_material(member, other, steel)
            bars = tuple(bar for bar in bars if bar not in other)
        if steel:
            yield from self._differing("section", member, bars, self._by_section)
            yield from self._differing("grade", member, bars, self._by_grade)

    def warnings(self, source: str) -> Iterator[str]:
        templates = {
            "section": _(
                "{file}: the sections {names} could not be compared with the model's (members: "
                "{count}). Export their dimensions too, or say what they are in "
                "[catalog.profile_aliases]."
            ),
            "grade": _(
                "{file}: the materials {names} could not be compared with the model's (members: "
                "{count}). Export their strengths too, or say what they are in "
                "[catalog.grade_aliases]."
            ),
        }
        for kind, unknown in self._unknown.items():
            if names := sorted(filter(None, unknown)):
                count = len(set().union(*(unknown[name] for name in names)))
                quoted = some(f"'{name}'" for name in names)
                yield templates[kind].format(file=source, names=quoted, count=count)
        if nameless := self._unknown["section"].get(""):
            yield _(
                "{file} gives no section for the bars of some members ({count}), so it is not "
                "known whether they were analysed as modelled.",
                file=source,
                count=len(nameless),
            )

    def _differing(
        self,
        kind: DifferenceKind,
        member: Member,
        bars: Sequence[ProgramBar],
        judge: Callable[[Member, ProgramBar], tuple[bool | None, str]],
    ) -> Iterator[Difference]:
        labels = {}
        for bar in bars:
            same, label = judge(member, bar)
            if same is None:
                self._unknown[kind][label].add(member.element.entity_id)
            elif not same:
                labels[bar.name] = label
        if labels:
            yield _difference(kind, member, labels)

    def _by_section(self, member: Member, bar: ProgramBar) -> tuple[bool | None, str]:
        identity, catalog = member.identity, self._catalog
        analysed = self._section(bar.section, bar.dimensions, catalog)
        readings = (identity.section, identity.rival) if identity.rival else (identity.section,)

        def verdicts(names: tuple[str, ...]) -> set[bool | None]:
            return {self._same_section(analysed, match, names, catalog) for match in readings}

        found = verdicts(())
        if None in found and analysed.name:
            found = verdicts(tuple(self._identifier.profile_names(member.element)))
        if True in found:
            return True, analysed.label
        doubted = any(reason.code in _NO_ONE_SECTION for reason in identity.reasons)
        return None if None in found or doubted else False, analysed.label

    def _by_grade(self, member: Member, bar: ProgramBar) -> tuple[bool | None, str]:
        catalog = self._catalog
        material = ProgramBar("", material=bar.material, fy=bar.fy)
        if not grades.names_a_grade(material, catalog):
            return True, ""
        same = self._same_grade(material, member.identity, member.element.materials, catalog)
        return same, "" if same else grades.material_label(material, catalog)


def _difference(kind: DifferenceKind, member: Member, labels: dict[str, str]) -> Difference:
    """`labels` are what the bars that differ have, by their names."""
    section, grade = member.identity.section, member.identity.grade
    own = section if kind == "section" else grade.steel if grade else None
    modelled = own.name if own else None
    analysed = "; ".join(sorted(set(labels.values())))
    message = _(
        "{member} is {modelled} in the model, and was analysed as {analysed} (bars: {bars}).",
        member=member.element.label,
        modelled=modelled,
        analysed=analysed,
        bars=some(labels),
    )
    if _has_forces(member) and kind == "section":
        message += " " + _("It is checked as modelled, with forces that came from another section.")
    elif _has_forces(member):
        message += " " + _("It is checked with the model's steel.")
    key = (member.element.entity_id,)
    return Difference(kind, message, key, tuple(labels), modelled=modelled, analysed=analysed)


def _other_material(member: Member, bars: Sequence[ProgramBar], steel: bool) -> Difference:
    grade, names = member.identity.grade, tuple(bar.name for bar in bars)
    own = grade.steel.name if grade else some(one.name for one in member.element.materials)
    analysed = "; ".join(sorted({bar.material for bar in bars if bar.material}))
    values = {"member": member.element.label, "bars": some(names)}
    values |= {"modelled": own and f" ({own})", "analysed": analysed and f" ({analysed})"}
    if steel:
        message = _(
            "{member} is steel{modelled} in the model, and was analysed as another "
            "material{analysed} (bars: {bars}).",
            **values,
        )
    else:
        message = _(
            "{member} is not steel{modelled} in the model, and was analysed as steel{analysed} "
            "(bars: {bars}).",
            **values,
        )
    if _has_forces(member):
        message += " " + _("It is checked as steel, with forces that came from that material.")
    key = (member.element.entity_id,)
    return Difference("grade", message, key, names, modelled=own or None, analysed=analysed or None)


def _has_forces(member: Member) -> bool:
    return not member.identity.skip and bool(member.inputs.demands or member.inputs.loads)
