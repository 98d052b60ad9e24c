"""The XML files of a BCF archive, in the shape that importers are known to accept.

They are written as text, so whatever is not a GUID, a number or a date goes through `_text`.
"""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from hashlib import sha1
from typing import TYPE_CHECKING

from ifccheck.base.escaping import for_xml
from ifccheck.base.messages import _
from ifccheck.model.checked import CheckedModel
from ifccheck.model.results import MemberResult
from ifccheck.reports.bcf.topic import KINDS, MOST_COMPONENTS, Topic

if TYPE_CHECKING:
    from ifccheck.reports.snapshot.camera import Camera

# Some importers find a viewpoint and a snapshot only by these names.
MARKUP, VIEWPOINT, SNAPSHOT = "markup.bcf", "viewpoint.bcfv", "snapshot.png"

_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_METRES = 1e-3  # whatever the model's unit


class Documents:
    """Writes the files of one checked model. BCF 3.0 wraps in a list what 2.1 repeats in place."""

    def __init__(self, checked: CheckedModel) -> None:
        model = checked.model
        self._release = checked.config.bcf.release
        self._wraps = self._release == "3.0"
        self._author = _text(checked.config.bcf.author)
        self._now = _written(checked.date)
        self._kinds = {kind: _text(_(kind)).replace('"', "&quot;") for kind in KINDS}
        self._application = _text((model.application or "").strip())
        self._tags = {element.entity_id: element.tag for element in model.elements}
        project = model.project_id or ""
        named = f' IfcProject="{project}"' if _IFC_GUID.fullmatch(project) else ""
        file = f"<File{named}>\n<Filename>{_text(model.path.name)}</Filename>\n</File>\n"
        self._header = _parent("Header", self._list("Files", file))

    def root_files(self, topics: Sequence[Topic]) -> dict[str, bytes]:
        """The files beside the topics. A project file is optional, and troubles some importers."""
        version = f'<Version VersionId="{self._release}"'
        if not self._wraps:
            detailed = _each("DetailedVersion", [self._release])
            return {"bcf.version": _document(f"{version}>\n{detailed}</Version>\n")}
        labels = sorted({label for topic in topics for label in topic.labels})
        lists = "".join(
            _parent(plural, _each(singular, words))
            for plural, singular, words in (
                ("TopicTypes", "TopicType", list(self._kinds.values())),
                ("TopicStatuses", "TopicStatus", ["Open", "Closed"]),
                ("Priorities", "Priority", ["High", "Normal"]),
                ("TopicLabels", "TopicLabel", list(map(_text, labels))),
                ("Users", "User", [self._author]),
            )
            if words
        )
        return {
            "bcf.version": _document(f"{version}/>\n"),
            "extensions.xml": _document(_parent("Extensions", lists)),
        }

    def markup(self, topic: Topic, index: int) -> bytes:
        created = latest = _written(topic.dates.created) if topic.dates else self._now
        modified = ""
        if topic.dates and topic.dates.modified:
            latest = _written(topic.dates.modified)
            modified = _each("ModifiedDate", [latest]) + _each("ModifiedAuthor", [self._author])
        numbered = "" if self._wraps else f"<Index>{index}</Index>\n"
        labels = _each("Label" if self._wraps else "Labels", map(_text, topic.labels))
        remarks = self._remarks(topic, latest)
        inside, after = (remarks, "") if self._wraps else ("", remarks)
        return _document(
            f"<Markup>\n{self._header}"
            f'<Topic Guid="{topic.guid}" TopicType="{self._kinds[topic.kind]}"'
            f' TopicStatus="{topic.status}">\n'
            f"<Title>{_text(topic.title)}</Title>\n"
            f"<Priority>{topic.priority}</Priority>\n"
            f"{numbered}{self._list('Labels', labels)}"
            f"<CreationDate>{created}</CreationDate>\n"
            f"<CreationAuthor>{self._author}</CreationAuthor>\n{modified}"
            f"<Description>{_text(topic.description)}</Description>\n"
            f"{inside}</Topic>\n{after}</Markup>\n"
        )

    def viewpoint(self, topic: Topic, camera: "Camera") -> bytes:
        aspect = f"<AspectRatio>{camera.ASPECT:.6f}</AspectRatio>\n" if self._wraps else ""
        lines = "".join(
            _parent("Line", _point("StartPoint", start) + _point("EndPoint", end))
            for start, end in topic.lines
        )
        return _document(
            f'<VisualizationInfo Guid="{_derived(topic, "viewpoint")}">\n'
            f"<Components>\n{self._components(topic)}</Components>\n"
            f"<PerspectiveCamera>\n{_point('CameraViewPoint', camera.eye)}"
            f"{_vector('CameraDirection', *camera.forward)}{_vector('CameraUpVector', *camera.up)}"
            f"<FieldOfView>{camera.FIELD_OF_VIEW:g}</FieldOfView>\n{aspect}</PerspectiveCamera>\n"
            f"{lines and _parent('Lines', lines)}</VisualizationInfo>\n"
        )

    def _remarks(self, topic: Topic, date: str) -> str:
        """The comment, and the viewpoint. Some importers reach the second only from the first."""
        guid, name = _derived(topic, "viewpoint"), "ViewPoint" if self._wraps else "Viewpoints"
        comment = (
            f'<Comment Guid="{_derived(topic, topic.comment)}">\n'
            f"<Date>{date}</Date>\n<Author>{self._author}</Author>\n"
            f"<Comment>{_text(topic.comment)}</Comment>\n"
            f'<Viewpoint Guid="{guid}"/>\n</Comment>\n'
        )
        viewpoint = (
            f'<{name} Guid="{guid}">\n'
            f"<Viewpoint>{VIEWPOINT}</Viewpoint>\n<Snapshot>{SNAPSHOT}</Snapshot>\n</{name}>\n"
        )
        return self._list("Comments", comment) + self._list("Viewpoints", viewpoint)

    def _components(self, topic: Topic) -> str:
        visibility = '<Visibility DefaultVisibility="true"/>\n'
        if not topic.members:
            return visibility
        selection, by_colour = "", dict[str, str]()
        for member, colour in topic.members[:MOST_COMPONENTS]:
            component = self._component(member)
            selection += component
            by_colour[colour] = by_colour.get(colour, "") + component
        colours = "".join(
            f'<Color Color="{colour}">\n{self._list("Components", components)}</Color>\n'
            for colour, components in by_colour.items()
        )
        return _parent("Selection", selection) + visibility + _parent("Coloring", colours)

    def _component(self, member: MemberResult) -> str:
        tag, named = (self._tags.get(member.entity_id) or "").strip(), ""
        if _IFC_GUID.fullmatch(member.global_id):
            named = f' IfcGuid="{member.global_id}"'
        else:
            # The schema refuses a malformed GlobalId, so it goes where free text may.
            tag = member.global_id.strip() or tag or f"#{member.entity_id}"
        if not tag:
            return f"<Component{named}/>\n"
        system = self._application and _each("OriginatingSystem", [self._application])
        return f"<Component{named}>\n{system}{_each('AuthoringToolId', [_text(tag)])}</Component>\n"

    def _list(self, name: str, children: str) -> str:
        return _parent(name, children) if self._wraps else children


def _text(text: str) -> str:
    """Any text as an element's content. A parser would read a bare return as a line feed."""
    escaped = for_xml(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return escaped.replace("\r", "&#13;")


def _parent(name: str, children: str) -> str:
    return f"<{name}>\n{children}</{name}>\n"


def _each(name: str, contents: Iterable[str]) -> str:
    return "".join([f"<{name}>{content}</{name}>\n" for content in contents])


def _point(name: str, point: Sequence[float]) -> str:
    x, y, z = point
    return _vector(name, x * _METRES, y * _METRES, z * _METRES)


def _vector(name: str, x: float, y: float, z: float) -> str:
    return f"<{name}>\n<X>{x:z.6f}</X>\n<Y>{y:z.6f}</Y>\n<Z>{z:z.6f}</Z>\n</{name}>\n"


def _written(date: datetime) -> str:
    return date.isoformat(timespec="seconds").replace("+00:00", "Z")


def _derived(topic: Topic, name: str) -> str:
    """The version 5 UUID of a name within the topic's GUID (RFC 9562, 5.5)."""
    seed = bytes.fromhex(topic.guid.replace("-", "")) + ascii(name).encode()
    digits = sha1(seed, usedforsecurity=False).hexdigest()
    variant = "89ab"[int(digits[16], 16) % 4]
    return f"{digits[:8]}-{digits[8:12]}-5{digits[13:16]}-{variant}{digits[17:20]}-{digits[20:32]}"


def _document(root: str) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{root}'.encode()
