"""The checked model: the input's own bytes, with result sets and colours patched in."""

from collections.abc import Iterator

from ifccheck.ifc.opening import Source
from ifccheck.ifc.step.patch import Patch
from ifccheck.ifc.writeback.colouring import colour
from ifccheck.ifc.writeback.earlier import remove_earlier_sets
from ifccheck.ifc.writeback.result_sets import add_result_sets
from ifccheck.ifc.writeback.styles import UNCOLOURED, Styles
from ifccheck.model.palette import band
from ifccheck.model.results import Results


def checked_ifc(source: Source, results: Results) -> Iterator[bytes | memoryview]:
    """The model with a result set and a colour on every member that is not skipped.

    What an earlier check left in the file is replaced.
    """
    patch = Patch(source.statements, avoided=source.missing)
    styles = Styles(source.file, patch)
    formerly_checked = remove_earlier_sets(source, patch)
    checked = [member for member in results.members if member.status != "skipped"]
    bands: dict[int, str] = {}
    if styles.in_file:
        everyone = [*formerly_checked, *(member.entity_id for member in results.members)]
        bands = dict.fromkeys(everyone, UNCOLOURED)
    for member in checked:
        bands[member.entity_id] = band(member.status, member.utilization).key
    colour(source.file, patch, styles, bands)
    # Sets come last, so that the next check frees their ids and takes the same ones again.
    add_result_sets(source, patch, checked, results.edition, results.linking)
    return patch.pieces()
