"""The results as JUnit XML: one test case for each steel member."""

from collections import Counter

from lxml import etree

from ifccheck.base.escaping import for_xml
from ifccheck.base.messages import _
from ifccheck.config import FailOn
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import percent
from ifccheck.model.results import MemberResult
from ifccheck.reports.digest import governing_text
from ifccheck.review import gate


def render(checked: CheckedModel) -> bytes:
    """A failing member is a failure, and an unchecked one an error.

    Findings that the baseline already had, and unchecked members when they do not fail the run,
    are skipped cases: a CI page then shows in red what made the job red.
    """
    results = checked.results
    model = for_xml(results.model)
    root = etree.Element("testsuites", name=f"NBR 8800:{results.edition}")
    suite = etree.SubElement(root, "testsuite", name=model)
    suite.set("timestamp", checked.date.strftime("%Y-%m-%dT%H:%M:%S"))
    suite.extend(_case(member, model, checked.config.fail_on) for member in results.members)
    if gate.no_steel(results):
        message = _("No steel member was found.")
        case = etree.SubElement(suite, "testcase", classname=model, name=message)
        etree.SubElement(case, _unchecked_tag(checked.config.fail_on), message=message)
    outcomes = Counter(outcome.tag for case in suite for outcome in case)
    for node in (root, suite):
        node.set("tests", str(len(suite)))
        node.set("failures", str(outcomes["failure"]))
        node.set("errors", str(outcomes["error"]))
        node.set("skipped", str(outcomes["skipped"]))
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _case(member: MemberResult, model: str, fail_on: FailOn) -> etree._Element:
    name = for_xml(f"{member.label} [{member.global_id}]")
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
    return "error" if fail_on == "unchecked" else "skipped"
