"""The XML files of a BCF archive, in the shape that importers are known to accept."""

import re
import uuid
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import TYPE_CHECKING

from lxml import etree

from ifccheck.base.escaping import for_xml
from ifccheck.base.messages import _
from ifccheck.model.checked import ModelResults
from ifccheck.model.results import MemberResult, TopicDates
from ifccheck.reports.bcf.topic import KINDS, MOST_COMPONENTS, Topic

if TYPE_CHECKING:
    from ifccheck.reports.snapshot.camera import Camera

# Some importers find a viewpoint and a snapshot only by these names.
MARKUP, VIEWPOINT, SNAPSHOT = "markup.bcf", "viewpoint.bcfv", "snapshot.png"

_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_METRES = 1e-3  # whatever the model's unit
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'

Node = etree._Element


class Documents:
    """Writes the files of one checked model. BCF 3.0 wraps in a list what 2.1 repeats in place."""

    def __init__(self, checked: ModelResults) -> None:
        self._release = checked.config.bcf.release
        self._wraps = self._release == "3.0"
        self._author = checked.config.bcf.author
        self._new = TopicDates(checked.date)
        self._model = checked.model
        self._tags = {element.entity_id: element.tag for element in checked.model.elements}

    def root_files(self, topics: Sequence[Topic]) -> dict[str, bytes]:
        """The files beside the topics. A project file is optional, and troubles some importers."""
        version = etree.Element("Version", VersionId=self._release)
        if not self._wraps:
            _child(version, "DetailedVersion", self._release)
            return {"bcf.version": _serialised(version)}
        extensions = etree.Element("Extensions")
        for plural, singular, words in (
            ("TopicTypes", "TopicType", [_(kind) for kind in KINDS]),
            ("TopicStatuses", "TopicStatus", ("Open", "Closed")),
            ("Priorities", "Priority", ("High", "Normal")),
            ("TopicLabels", "TopicLabel", sorted({x for topic in topics for x in topic.labels})),
            ("Users", "User", (self._author,)),
        ):
            if words:
                listed = _child(extensions, plural)
                for word in words:
                    _child(listed, singular, word)
        return {"bcf.version": _serialised(version), "extensions.xml": _serialised(extensions)}

    def markup(self, topic: Topic, index: int) -> bytes:
        root = etree.Element("Markup")
        file = _child(self._list(_child(root, "Header"), "Files"), "File")
        if _IFC_GUID.fullmatch(project := self._model.project_id or ""):
            file.set("IfcProject", project)
        _child(file, "Filename", self._model.path.name)
        body = etree.SubElement(
            root, "Topic", Guid=topic.guid, TopicType=_(topic.kind), TopicStatus=topic.status
        )
        _child(body, "Title", topic.title)
        _child(body, "Priority", topic.priority)
        if not self._wraps:
            _child(body, "Index", str(index))
        labels = self._list(body, "Labels")
        for label in topic.labels:
            _child(labels, "Label" if self._wraps else "Labels", label)
        dates = topic.dates or self._new
        _child(body, "CreationDate", _written(dates.created))
        _child(body, "CreationAuthor", self._author)
        if dates.modified:
            _child(body, "ModifiedDate", _written(dates.modified))
            _child(body, "ModifiedAuthor", self._author)
        _child(body, "Description", topic.description)
        owner, viewpoint_guid = body if self._wraps else root, _derived(topic, "viewpoint")
        # A comment that refers to the viewpoint is some importers' only way to it.
        comment = etree.SubElement(
            self._list(owner, "Comments"), "Comment", Guid=_derived(topic, topic.comment)
        )
        _child(comment, "Date", _written(dates.modified or dates.created))
        _child(comment, "Author", self._author)
        _child(comment, "Comment", topic.comment)
        etree.SubElement(comment, "Viewpoint", Guid=viewpoint_guid)
        viewpoint = etree.SubElement(
            self._list(owner, "Viewpoints"),
            "ViewPoint" if self._wraps else "Viewpoints",
            Guid=viewpoint_guid,
        )
        _child(viewpoint, "Viewpoint", VIEWPOINT)
        _child(viewpoint, "Snapshot", SNAPSHOT)
        return _serialised(root)

    def viewpoint(self, topic: Topic, camera: "Camera") -> bytes:
        root = etree.Element("VisualizationInfo", Guid=_derived(topic, "viewpoint"))
        components, members = _child(root, "Components"), topic.members[:MOST_COMPONENTS]
        if members:
            self._components(_child(components, "Selection"), (pair[0] for pair in members))
        etree.SubElement(components, "Visibility", DefaultVisibility="true")
        if members:
            colouring = _child(components, "Coloring")
            for colour in dict.fromkeys(pair[1] for pair in members):
                listed = self._list(
                    etree.SubElement(colouring, "Color", Color=colour), "Components"
                )
                self._components(listed, (member for member, own in members if own == colour))
        view = _child(root, "PerspectiveCamera")
        _vector(view, "CameraViewPoint", camera.eye.tolist(), _METRES)
        _vector(view, "CameraDirection", camera.forward.tolist())
        _vector(view, "CameraUpVector", camera.up.tolist())
        _child(view, "FieldOfView", f"{camera.FIELD_OF_VIEW:g}")
        if self._wraps:
            _child(view, "AspectRatio", f"{camera.ASPECT:.6f}")
        if topic.lines:
            lines = _child(root, "Lines")
            for start, end in topic.lines:
                line = _child(lines, "Line")
                _vector(line, "StartPoint", start, _METRES)
                _vector(line, "EndPoint", end, _METRES)
        return _serialised(root)

    def _list(self, parent: Node, name: str) -> Node:
        return _child(parent, name) if self._wraps else parent

    def _components(self, parent: Node, members: Iterable[MemberResult]) -> None:
        for member in members:
            component = _child(parent, "Component")
            tag = (self._tags.get(member.entity_id) or "").strip()
            if _IFC_GUID.fullmatch(member.global_id):
                component.set("IfcGuid", member.global_id)
            else:
                # The schema refuses a malformed GlobalId, so it goes where free text may.
                tag = member.global_id.strip() or tag or f"#{member.entity_id}"
            if tag:
                if application := (self._model.application or "").strip():
                    _child(component, "OriginatingSystem", application)
                _child(component, "AuthoringToolId", tag)


def _child(parent: Node, name: str, text: str | None = None) -> Node:
    node = etree.SubElement(parent, name)
    if text is not None:
        node.text = for_xml(text)
    return node


def _vector(parent: Node, name: str, vector: Sequence[float], scale: float = 1.0) -> None:
    node = _child(parent, name)
    for axis, value in zip("XYZ", vector, strict=True):
        etree.SubElement(node, axis).text = repr(round(value * scale, 6) + 0.0)


def _written(date: datetime) -> str:
    return date.isoformat(timespec="seconds").replace("+00:00", "Z")


def _derived(topic: Topic, name: str) -> str:
    return str(uuid.uuid5(uuid.UUID(topic.guid), ascii(name)))


def _serialised(root: Node) -> bytes:
    return _DECLARATION + etree.tostring(root, encoding="UTF-8", pretty_print=True)
