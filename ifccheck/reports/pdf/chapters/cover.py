"""The cover, with its title block and the room to sign."""

from msgspec.structs import asdict

from ifccheck.base import clock
from ifccheck.base.messages import _, language
from ifccheck.base.version import __version__
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import disclaimer, project_labels
from ifccheck.reports.pdf.chapters.wording import day
from ifccheck.reports.pdf.document import Cover, printable, shortened

_LONGEST = 200
_IN_HEADER = 45


def cover(checked: CheckedModel) -> Cover:
    """What `[project]` leaves out stays blank, to be filled in by hand."""
    project, model = checked.config.project, checked.model
    name = project.name or model.project_name or model.path.stem
    registration, revision = str(project.registration), str(project.revision)
    # The clock's date would make each run's bytes differ.
    date = day(project.date or (checked.date.isoformat() if clock.is_fixed() else ""))
    title = _("Calculation record")
    stated = asdict(project) | {"name": name, "date": date}
    fields = [(label, str(stated[key])) for key, label in project_labels().items()]
    fields.append((_("Model"), model.path.name))
    issue = revision and f"{_('Revision')} {shortened(revision, 20)}", shortened(date, 24)
    return Cover(
        language=language(),
        title=title,
        subject=_(
            "Check of the steel members to ABNT {standards}", standards=checked.results.standards
        ),
        project=shortened(name, _LONGEST),
        author=printable(project.engineer),
        fields=[(label, shortened(value, _LONGEST)) for label, value in fields],
        signatory=[
            printable(line)
            for line in (project.engineer or _("Responsible engineer"), registration)
            if line
        ],
        notice=disclaimer(),
        contents=_("Contents"),
        header=(shortened(name, _IN_HEADER), title),
        footer=" · ".join(filter(None, (f"ifccheck {__version__}", *issue))),
        page=_("Page"),
    )
