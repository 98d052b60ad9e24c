"""The issue list, as a BCF 2.1 or 3.0 archive."""

import io
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.base.processes import meanwhile
from ifccheck.base.progress import Track, silently
from ifccheck.model.checked import ModelResults
from ifccheck.model.element import Element
from ifccheck.reports.bcf.documents import MARKUP, SNAPSHOT, VIEWPOINT, Documents
from ifccheck.reports.bcf.topic import Topic
from ifccheck.reports.bcf.topics import topics
from ifccheck.review.gate import FINDINGS

# From this many, a second process draws half of the pictures.
_MANY_TOPICS = 500


def render(checked: ModelResults, track: Track = silently) -> bytes:
    """A topic for each failing member, kind of unchecked reason, difference and fixed finding."""
    listed, documents = topics(checked.results, checked.names, checked.given()), Documents(checked)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in documents.root_files(listed).items():
            _write(archive, name, content, checked.date)
        for name, content in _topic_files(checked, listed, documents, track):
            _write(archive, name, content, checked.date)
    return packed.getvalue()


def _topic_files(
    checked: ModelResults, listed: Sequence[Topic], documents: Documents, track: Track
) -> Iterator[tuple[str, bytes]]:
    if not listed:
        return
    # Imported here: a model with no findings needs no pictures.
    from ifccheck.reports.snapshot import Snapshots

    lines = [line for topic in listed for line in topic.lines]
    snapshots = Snapshots(checked.model, len(listed), lines)

    def files(indices: Iterable[int]) -> Iterator[tuple[str, bytes]]:
        for index in indices:
            topic = listed[index]
            camera, picture = snapshots.take(
                {member.entity_id: colour for member, colour in topic.members}, topic.lines
            )
            yield f"{topic.guid}/{MARKUP}", documents.markup(topic, index + 1)
            yield f"{topic.guid}/{VIEWPOINT}", documents.viewpoint(topic, camera)
            yield f"{topic.guid}/{SNAPSHOT}", picture

    every, many = range(len(listed)), len(listed) >= _MANY_TOPICS
    split = len(listed) // 2 if many else len(listed)
    with meanwhile(lambda: files(every[split:]), worthwhile=many) as others:
        yield from files(track(every[:split], _("Writing")))
        yield from others()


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


def _write(archive: zipfile.ZipFile, name: str, content: bytes, date: datetime) -> None:
    # A zip file holds only dates from 1980 to 2107.
    stamp = date.timetuple()[:6] if 1980 <= date.year <= 2107 else (1980, 1, 1, 0, 0, 0)
    entry = zipfile.ZipInfo(name, stamp)
    entry.create_system, entry.external_attr = 3, 0o100644 << 16
    packed_already = name.endswith(SNAPSHOT)
    archive.writestr(entry, content, zipfile.ZIP_STORED if packed_already else zipfile.ZIP_DEFLATED)
