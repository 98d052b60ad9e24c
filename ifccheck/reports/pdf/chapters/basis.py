"""What the check rests on: the standards, the model, the materials and the analysis."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ifccheck.base.messages import N_, _
from ifccheck.base.version import __version__
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import check_title, disclaimer
from ifccheck.model.results import MemberResult, Results
from ifccheck.model.standards import COLD_FORMED, ROLLED, cited, dated
from ifccheck.reports.digest import answer_text, linking_lines
from ifccheck.reports.html.panels import analysis_record
from ifccheck.reports.pdf import blocks
from ifccheck.reports.pdf.chapters.wording import day, named, tag
from ifccheck.reports.pdf.document import (
    Heading,
    Node,
    Table,
    paragraph,
    shortened,
    table,
    titled,
)
from ifccheck.reports.pdf.groups import Grouping
from ifccheck.reports.pdf.pictures import pictures
from ifccheck.reports.record.book import Book
from ifccheck.reports.record.member import provisional_help
from ifccheck.reports.record.notation import capitalised, significant
from ifccheck.review.differences.wording import difference_title
from nbr8800.base.steel import UNIT_WEIGHT, E, G

_SUBJECTS = {
    ROLLED: N_("Steel structures, and composite structures of steel and concrete, of buildings"),
    COLD_FORMED: N_("Steel structures of cold-formed sections"),
    "NBR 16239": N_("Steel and composite structures of tubular sections"),
    "NBR 6120": N_("Loads for the design of buildings"),
    "NBR 6123": N_("Wind forces on buildings"),
}
_MOST_ASSUMPTIONS = 15
_LONGEST_FACT = 300


def standards(checked: CheckedModel) -> Iterator[Node]:
    results = checked.results
    yield Heading(1, _("Standards and editions"))
    rows = [(f"ABNT {name}", _(_SUBJECTS[key])) for key, name in _standards(checked).items()]
    yield table((_("Standard"), _("Subject")), rows, "lw")
    yield paragraph(
        _(
            "The members were checked by limit states with ifccheck {version}. Each check cites "
            "its clause, in the numbering of the edition above.",
            version=__version__,
        )
    )
    yield paragraph(disclaimer())
    provisional = Counter(
        (check_title(check.id), cited(member.standard, check.clause))
        for member in results.members
        for check in member.checks
        if check.provisional
    )
    if provisional:
        counts = [(*check, str(count)) for check, count in sorted(provisional.items())]
        listed = table((_("Check"), _("Clause"), _("Members")), counts, "wlr")
        yield from titled(_("Provisional formulas"), [paragraph(provisional_help()), listed])
    else:
        yield paragraph(_("No check in this record rests on a provisional formula."))


def _standards(checked: CheckedModel) -> dict[str, str]:
    """Those that the run drew on, each with its year."""
    results, config, frame = checked.results, checked.config, checked.results.analysis
    used = {member.standard for member in results.members} | {ROLLED}
    found = {one: dated(one, results.edition) for one in (ROLLED, COLD_FORMED) if one in used}
    shapes = {member.section.shape for member in results.members if member.section}
    if config.rules.tube_curve == "nbr16239" and shapes & {"RHS", "CHS"}:
        found["NBR 16239"] = "NBR 16239:2013"
    said = {text for member in results.members for text in member.assumptions}
    if any("NBR 6120" in text for text in said.union(frame.assumptions if frame else ())):
        found["NBR 6120"] = "NBR 6120:2019"
    if frame and config.analysis.wind:
        found["NBR 6123"] = f"NBR 6123:{config.analysis.wind.edition}"
    return found


def model(checked: CheckedModel, grouping: Grouping, digest: str) -> Iterator[Node]:
    file, members = checked.model, checked.results.members
    yield Heading(1, _("Model"))
    about = {
        _("File"): f"{file.path.name} ({file.schema})",
        _("Project"): file.project_name,
        _("Exported by"): file.application,
        _("Exported on"): day(file.exported or ""),
        _("Members"): str(len(members)),
    }
    rows = [(label, shortened(value, _LONGEST_FACT)) for label, value in about.items() if value]
    yield Table((), [rows[0], ("SHA-256", digest), *rows[1:]], "lw")
    leaders = {members[group.members[0]].entity_id: group.name for group in grouping.groups}
    yield from pictures(checked, leaders)


def materials(checked: CheckedModel) -> Iterator[Node]:
    members = [one for one in checked.results.members if one.status != "skipped"]
    yield Heading(1, _("Materials"))
    grades = Counter((one.grade.name, one.grade.fy, one.grade.fu) for one in members if one.grade)
    rows = [
        (name or "–", significant(fy), significant(fu), str(count))
        for (name, fy, fu), count in sorted(grades.items())
    ]
    if unknown := len(members) - grades.total():
        rows.append((_("not known"), "–", "–", str(unknown)))
    if rows:
        yield table((_("Steel"), "fy (MPa)", "fu (MPa)", _("Members")), rows, "wrrr")
    yield paragraph(
        _(
            "For all steels, E = {E:.0f} MPa and G = {G:.0f} MPa, and the unit weight is "
            "{weight:.0f} kN/m³. Each calculation shows the resistance factors that it takes.",
            E=E,
            G=G,
            weight=UNIT_WEIGHT * 1e6,
        )
    )
    slabs = Counter(
        (
            *map(significant, (beam.fck, beam.slab_thickness, beam.rib_height, beam.stud_diameter)),
            _("yes") if beam.shored else _("no"),
        )
        for member in members
        if (beam := member.composite)
    )
    sizes = (f"{label} (mm)" for label in (_("Slab"), _("Ribs"), _("Studs' diameter")))
    head = "fck (MPa)", *sizes, _("With shores"), _("Members")
    listed = table(head, [(*slab, str(count)) for slab, count in sorted(slabs.items())], "rrrrlr")
    yield from titled(_("Slabs and studs of the composite beams"), [listed, _studs(members)])


def _studs(members: Sequence[MemberResult]) -> Node:
    """What each beam must be built with: those of one group may need different numbers."""
    alike = defaultdict(list)
    for member in members:
        if member.status in ("pass", "fail") and (beam := member.composite):
            if beam.studs_stated:
                origin = _("as stated")
            else:
                origin = _("needed") if member.status == "pass" else _("the beam fails")
            alike[beam.stud_diameter, beam.studs, beam.studs_per_row, origin].append(member)
    rows = [
        (str(count), significant(diameter), str(per_row), origin, ", ".join(map(tag, found)))
        for (diameter, count, per_row, origin), found in sorted(alike.items())
    ]
    head = _("Studs on each beam"), "Ø (mm)", _("In a row"), _("Source"), _("Members")
    return table(head, rows, "rrrlw")


def analysis(checked: CheckedModel) -> Iterator[Node]:
    results = checked.results
    yield Heading(1, _("Analysis and assumptions"))
    yield from map(paragraph, _methods(checked))
    if frame := results.analysis:
        book = Book()
        record = blocks.nodes(book.read(analysis_record(book, frame, {}, checked.names)))
        yield from titled(_("Frame analysis"), record)
    yield from titled(_("Answers of the user, taken as assumptions"), [_answers(results)])
    yield from titled(_("Commonest assumptions of the members"), _assumptions(results))
    yield from titled(_("Differences from the analysis model"), _differences(results))


def _answers(results: Results) -> Node:
    """Each with all that it states, and the members that rest on it."""
    members = {one.entity_id: one for one in results.members}
    rows = [
        (
            answer_text(replace(one, values=())),
            "; ".join(dict.fromkeys(one.values)),
            named([members[key] for key in one.members if key in members]),
        )
        for one in results.answers
    ]
    return table((_("Question and answer"), _("What it states"), _("Members")), rows, "wll")


def _methods(checked: CheckedModel) -> Iterator[str]:
    inputs = [one.inputs for one in checked.members if one.identity.skip is None]
    given, loaded = sum(bool(one.demands) for one in inputs), sum(bool(one.loads) for one in inputs)
    if checked.results.analysis:
        yield _(
            "A space frame was inferred from the model's geometry, with its joints and supports, "
            "and solved under the combinations of the previous chapter."
        )
    else:
        yield _("The structure was not analysed as a whole in this record.")
        if loaded:
            yield _(
                "Members whose forces were computed from their own loads, on the supports that "
                "their calculations state: {count}.",
                count=loaded,
            )
    if given:
        yield _(
            "Members with design forces that were given, in the model, a table or the config: "
            "{count}. The analysis that those forces come from is not part of this record.",
            count=given,
        )


def _assumptions(results: Results) -> Iterator[Node]:
    said = Counter(text for member in results.members for text in member.assumptions)
    for text in results.analysis.assumptions if results.analysis else ():
        del said[text]
    ranked = sorted(said.items(), key=lambda pair: (-pair[1], pair[0]))[:_MOST_ASSUMPTIONS]
    if ranked:
        yield table((_("Assumption"), _("Members")), [(a, str(n)) for a, n in ranked], "wr")
        yield paragraph(_("Each calculation lists all the assumptions of its member."), "aside")


def _differences(results: Results) -> Iterator[Node]:
    yield from map(paragraph, linking_lines(results))
    rows = [
        (capitalised(difference_title(one.kind)), one.message)
        for one in (results.linking.differences if results.linking else ())
    ]
    yield table((_("Difference"), _("Description")), rows, "lw")
