"""The calculation record: one PDF, in the order in which a reviewer reads it."""

from ifccheck.ifc.opening import Source, file_digest
from ifccheck.model.checked import CheckedModel
from ifccheck.reports.pdf.chapters import basis, calculations, conclusion, loads, members, omissions
from ifccheck.reports.pdf.chapters.cover import cover
from ifccheck.reports.pdf.groups import grouped
from ifccheck.reports.pdf.typesetting import typeset


def render(checked: CheckedModel, source: Source) -> bytes:
    """The record, in the language in force."""
    grouping = grouped(checked)
    body = [
        *conclusion.conclusion(checked, grouping),
        *basis.standards(checked),
        *basis.model(checked, grouping, file_digest(source)),
        *basis.materials(checked),
        *loads.loads(checked),
        *basis.analysis(checked),
        *members.table_of_members(checked, grouping),
        *calculations.calculations(checked, grouping),
        *omissions.omissions(checked),
        *members.quantities(checked),
    ]
    return typeset(cover(checked), body)
