"""What is said of members whose own bars agree, while something that they meet does not."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ifccheck.fields.spelling import some
from ifccheck.loads.linking.fits import Fits
from ifccheck.loads.linking.neighbours import loaded_by, lost_bars
from ifccheck.loads.tables.linked import wording
from ifccheck.model.element import Element
from ifccheck.model.programs import ProgramModel


def stale_members(
    elements: Sequence[Element], model: ProgramModel, fits: Fits, typical: bool
) -> Mapping[int, Sequence[tuple[str, bool]]]:
    """By the element's place: each remark, and whether it is of a support that is gone.

    They are those of the likeliest fit. Whatever a `typical` model meets is beyond its scope.
    """
    fitted, members = fits.best[0], fits.members
    said: dict[int, list[tuple[str, bool]]] = defaultdict(list)
    if members is None:
        return said
    keys = members.keys.tolist()
    links = {row: fitted.links[key] for row, key in enumerate(keys) if key in fitted.links}
    spare = fitted.spare(model)
    lost: dict[tuple[int, bool], list[str]] = defaultdict(list)
    for row, bar, held_up in lost_bars(members, fitted.bars, fitted.placement, links, spare):
        lost[keys[row], held_up].append(model.bars[fitted.owners[bar]].name)
    for (key, held_up), bars in lost.items():
        words = wording.lost_support if held_up else wording.lost_neighbour
        said[key].append((words(some(bars)), held_up))
    odd: dict[int, list[str]] = defaultdict(list)
    for row, other in () if typical else loaded_by(members, links):
        odd[keys[row]].append(elements[keys[other]].label)
    for key, labels in odd.items():
        said[key].append((wording.odd_neighbour(some(labels, 3)), False))
    return said
