"""The issue list, as a BCF 2.1 or 3.0 archive."""

from collections.abc import Iterator

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.base.progress import Track, silently
from ifccheck.model.checked import ModelResults
from ifccheck.model.element import Element
from ifccheck.reports.bcf.archive import zipped
from ifccheck.reports.bcf.documents import MARKUP, SNAPSHOT, VIEWPOINT, Documents
from ifccheck.reports.bcf.topics import topics
from ifccheck.review.gate import FINDINGS


def render(checked: ModelResults, track: Track = silently) -> bytes:
    """A topic for each failing member, kind of unchecked reason, difference and fixed finding."""
    return zipped(_files(checked, track), checked.date)


def _files(checked: ModelResults, track: Track) -> Iterator[tuple[str, bytes]]:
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
        yield f"{topic.guid}/{VIEWPOINT}", documents.viewpoint(topic, snapshot.camera)
        yield f"{topic.guid}/{SNAPSHOT}", snapshot.png


class _Essentials(ModelResults, frozen=True, eq=False):
    combinations: dict[int, frozenset[str]]

    def given(self) -> dict[int, frozenset[str]]:
        return self.combinations


def essentials(checked: ModelResults) -> ModelResults:
    """The part of `checked` that `render` reads, which is quick to send to another process."""
    results = checked.results
    closed = results.baseline.closed if results.baseline else ()
    differences = results.linking.differences if results.linking else ()
    named = {key for topic in closed for key in topic.members}
    named |= {key for difference in differences for key in difference.members}
    members = tuple(
        member
        for member in results.members
        if member.status in FINDINGS or member.entity_id in named
    )
    shapes = tuple(
        Element(one.entity_id, "", "", tag=one.tag, body=one.body)
        for one in checked.model.elements
        if members or closed or differences
    )
    model = replace(checked.model, elements=shapes, proxies=())
    given = checked.given()
    kept = {one.entity_id: given.get(one.entity_id, frozenset()) for one in members}
    part = replace(results, members=members, analysis=None)
    return _Essentials(model, checked.config, part, checked.date, kept)
