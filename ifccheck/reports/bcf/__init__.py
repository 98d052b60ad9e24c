"""The issue list, as a BCF 2.1 or 3.0 archive."""

import io
import zipfile
from datetime import datetime

from msgspec.structs import replace

from ifccheck.i18n import _
from ifccheck.model.element import Element
from ifccheck.progress import Track, silently
from ifccheck.reports.bcf.documents import MARKUP, SNAPSHOT, VIEWPOINT, Documents
from ifccheck.reports.bcf.topics import topics
from ifccheck.run import Run


def render(run: Run, track: Track = silently) -> bytes:
    """A topic for each failing member, each kind of unchecked reason and each cured finding."""
    listed, documents = topics(run.results), Documents(run)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in documents.root_files(listed).items():
            _write(archive, name, content, run.date)
        if listed:
            # Imported here: a model with no findings needs no pictures.
            from ifccheck.reports.snapshot import Photographer

            photographer = Photographer(run.model, pictures=len(listed))
            for index, topic in enumerate(track(listed, _("Writing")), 1):
                camera, picture = photographer.shoot(
                    {member.entity_id: colour for member, colour in topic.members}
                )
                for name, content in (
                    (MARKUP, documents.markup(topic, index)),
                    (VIEWPOINT, documents.viewpoint(topic, camera)),
                    (SNAPSHOT, picture),
                ):
                    _write(archive, f"{topic.guid}/{name}", content, run.date)
    return packed.getvalue()


def essentials(run: Run) -> Run:
    """The part of a run that `render` reads, which is quick to send to another process."""
    results = run.results
    closed = results.baseline.closed if results.baseline else ()
    cured = {entity_id for topic in closed for entity_id in topic.members}
    members = tuple(
        member
        for member in results.members
        if member.status in ("fail", "unchecked") or member.entity_id in cured
    )
    shapes = tuple(
        Element(one.entity_id, "", "", tag=one.tag, body=one.body)
        for one in run.model.elements
        if members or closed
    )
    model = replace(run.model, elements=shapes, proxies=())
    return replace(
        run, model=model, results=replace(results, members=members, analysis=None), workings=()
    )


def _write(archive: zipfile.ZipFile, name: str, content: bytes, date: datetime) -> None:
    # A zip file holds only dates from 1980 to 2107.
    stamp = date.timetuple()[:6] if 1980 <= date.year <= 2107 else (1980, 1, 1, 0, 0, 0)
    entry = zipfile.ZipInfo(name, stamp)
    entry.create_system, entry.external_attr = 3, 0o100644 << 16
    packed_already = name.endswith(SNAPSHOT)
    archive.writestr(entry, content, zipfile.ZIP_STORED if packed_already else zipfile.ZIP_DEFLATED)
