"""The results as JUnit XML: one test case for each steel member."""

from collections import Counter
from collections.abc import Sequence

from lxml import etree

from ifccheck.base.escaping import for_xml
from ifccheck.base.messages import _
from ifccheck.config import FailOn
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import percent
from ifccheck.model.results import MemberResult
from ifccheck.reports.digest import governing_text
from ifccheck.review import gate
from ifccheck.review.differences.wording import tally


def render(checked: CheckedModel, folder: str = "") -> bytes:
    """A failing member is a failure, and an unchecked one an error.

    Findings that the baseline already had, and unchecked members when they do not fail the run,
    are skipped cases: a CI page then shows in red what made the job red. `folder` tells the
    model from others of its name.
    """
    results = checked.results
    model = for_xml(f"{folder}/{results.model}" if folder else results.model)
    root = etree.Element("testsuites", name=results.standards)
    suite = etree.SubElement(root, "testsuite", name=model)
    suite.set("timestamp", checked.date.strftime("%Y-%m-%dT%H:%M:%S"))
    suite.extend(
        _case(member, name, model, checked.config.fail_on)
        for member, name in zip(results.members, _names(results.members), strict=True)
    )
    if gate.no_steel(results):
        message = _("No steel member was found.")
        case = etree.SubElement(suite, "testcase", classname=model, name=message)
        etree.SubElement(case, _unchecked_tag(checked.config.fail_on), message=message)
    if checked.config.fail_on == "differences" and (differences := gate.new_differences(results)):
        name = _("Differences from the analysis model")
        case = etree.SubElement(suite, "testcase", classname=model, name=name)
        error = etree.SubElement(case, "error", message=tally(differences), type="differences")
        error.text = for_xml("\n".join(one.message for one in differences))
    outcomes = Counter(outcome.tag for case in suite for outcome in case)
    for node in (root, suite):
        node.set("tests", str(len(suite)))
        node.set("failures", str(outcomes["failure"]))
        node.set("errors", str(outcomes["error"]))
        node.set("skipped", str(outcomes["skipped"]))
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _names(members: Sequence[MemberResult]) -> list[str]:
    """A name for each member that no other has: GitLab keeps only the first case of a name.

    Names that repeat get what tells them apart, the steadiest from export to export first.
    """
    names = [for_xml(f"{member.label} [{member.global_id}]") for member in members]
    for detail in (_mark, _place):
        counts = Counter(names)
        names = [
            for_xml(f"{name} {detail(member)}".rstrip()) if counts[name] > 1 else name
            for name, member in zip(names, members, strict=True)
        ]
    taken, seen = set(names), Counter[str]()
    for at, name in enumerate(names):
        seen[name] += 1
        if seen[name] > 1:
            while (numbered := f"{name} ({seen[name]})") in taken:
                seen[name] += 1
            taken.add(numbered)
            names[at] = numbered
    return names


def _mark(member: MemberResult) -> str:
    return member.mark if member.mark and member.mark != member.label else ""


def _place(member: MemberResult) -> str:
    """The middle in metres, coarsely so that a new section seldom moves it; in no language."""
    if not (member.start and member.end):
        return ""
    middle = ((a + b) / 2e3 for a, b in zip(member.start, member.end, strict=True))
    return "@ " + " ".join(f"{round(value, 1) + 0.0:.1f}" for value in middle)


def _case(member: MemberResult, name: str, model: str, fail_on: FailOn) -> etree._Element:
    case = etree.Element("testcase", classname=model, name=name)
    section = member.section.name if member.section else ""
    facts = for_xml(f"{section} {percent(member.utilization)} {governing_text(member)}".strip())
    if member.status == "pass":
        etree.SubElement(case, "system-out").text = facts
        return case
    tag = "failure" if member.status == "fail" else _unchecked_tag(fail_on)
    messages = [for_xml(reason.message) for reason in member.reasons]
    if not gate.is_finding(member):
        tag = "skipped"
    outcome = etree.SubElement(case, tag, message=messages[0])
    if tag != "skipped":
        outcome.set("type", member.reasons[0].code)
        outcome.text = "\n".join((facts, *messages))
    return case


def _unchecked_tag(fail_on: FailOn) -> str:
    return "error" if gate.counts_unchecked(fail_on) else "skipped"
