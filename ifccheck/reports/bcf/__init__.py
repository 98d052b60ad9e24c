"""The issue list, as a BCF 2.1 or 3.0 archive."""

from collections.abc import Iterator

from ifccheck.base.messages import _
from ifccheck.base.progress import Track, silently
from ifccheck.model.checked import CheckedModel
from ifccheck.reports.bcf.archive import zipped
from ifccheck.reports.bcf.documents import MARKUP, SNAPSHOT, VIEWPOINT, Documents
from ifccheck.reports.bcf.topics import topics


def render(checked: CheckedModel, track: Track = silently) -> Iterator[bytes]:
    """A topic for each failing member, kind of unchecked reason, difference and fixed finding."""
    return zipped(_files(checked, track), checked.date)


def _files(checked: CheckedModel, track: Track) -> Iterator[tuple[str, bytes]]:
    listed, documents = topics(checked.results, checked.names, checked.given()), Documents(checked)
    yield from documents.root_files(listed).items()
    if not listed:
        return
    # Imported here: a model with no findings needs no pictures.
    from ifccheck.reports.snapshot import Subject, snapshots

    subjects = [
        Subject({member.entity_id: colour for member, colour in topic.members}, topic.lines)
        for topic in listed
    ]
    counted = zip(track(listed, _("Writing")), snapshots(checked.model, subjects), strict=True)
    taken = dict(numbered for _topic, numbered in counted)
    for index, topic in enumerate(listed):
        snapshot = taken.pop(index)
        yield f"{topic.guid}/{MARKUP}", documents.markup(topic, index + 1)
        yield f"{topic.guid}/{VIEWPOINT}", documents.viewpoint(topic, snapshot.viewpoint)
        yield f"{topic.guid}/{SNAPSHOT}", snapshot.png
