"""The cover, with its title block and the room to sign."""

from msgspec.structs import asdict

from ifccheck.base.messages import _, language
from ifccheck.base.version import __version__
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import disclaimer, project_labels
from ifccheck.reports.pdf.document import Cover, printable, shortened

_LONGEST = 200
_IN_HEADER = 45


def cover(checked: CheckedModel) -> Cover:
    """What `[project]` leaves out stays blank, to be filled in by hand."""
    project, model = checked.config.project, checked.model
    name = project.name or model.project_name or model.path.stem
    registration, revision = str(project.registration), str(project.revision)
    date, title = _("{date:%Y-%m-%d %H:%M} UTC", date=checked.date), _("Calculation record")
    stated = asdict(project) | {"name": name}
    fields = [(label, str(stated[key])) for key, label in project_labels().items()]
    fields += (_("Date"), date), (_("Model"), model.path.name)
    issue = f"{_('Revision')} {shortened(revision, 20)} · {date}" if revision else date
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
        footer=f"ifccheck {__version__} · {issue}",
        page=_("Page"),
    )
