"""The members' calculation records, packed for the page as they are checked."""

from ifccheck.model.checked import Bundle, Workings
from ifccheck.model.results import MemberResult
from ifccheck.reports.html.volume import Volume
from ifccheck.reports.record.member import Records


class PageRecorder:
    """The `Recorder` whose bundles the page reads."""

    def __init__(self) -> None:
        self._records = Records()
        self._volume = Volume(self._records.book)

    def add(self, result: MemberResult, workings: Workings) -> None:
        self._volume.add(result.entity_id, self._records.record(result, workings))

    def packed(self) -> Bundle:
        return self._volume.packed()
