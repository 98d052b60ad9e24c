"""The loads on a slab, a plate or a wall: its own, and those of the wholes that it is a part of."""

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.spelling import plain
from ifccheck.loads.gathering import read_load_sets
from ifccheck.model.element import Element
from ifccheck.model.inputs import Inputs, Load
from ifccheck.model.labels import stated_case_label


def surface_loads(element: Element, config: Config) -> Inputs:
    """A case given both on a product and on its whole acts once, with the greater values."""
    found = read_load_sets(element.sets, config)
    for relative in element.relatives:
        other = read_load_sets(relative.sets, config)
        loads = {_key(load): load for load in found.loads}
        assumptions = found.assumptions + other.assumptions
        for load in other.loads:
            own = loads.setdefault(_key(load), load)
            if replace(own, source="") != replace(load, source=""):
                loads[_key(load)] = _greater(own, load)
                assumptions += (
                    _(
                        "The case {case} is given differently on {product} and on {whole}: "
                        "the greater load is taken.",
                        case=stated_case_label(load.case),
                        product=element.label,
                        whole=relative.label,
                    ),
                )
        reasons = found.reasons + other.reasons
        warnings = tuple(dict.fromkeys(found.warnings + other.warnings))
        found = replace(found, reasons=reasons, assumptions=assumptions, warnings=warnings)
        found = replace(found, loads=tuple(loads.values()))
    return found


def _key(load: Load) -> tuple[str, str]:
    return plain(load.case), load.action


def _greater(one: Load, other: Load) -> Load:
    return replace(
        one,
        line=max(one.line, other.line, key=abs),
        area=max(one.area, other.area, key=abs),
        axial=max(one.axial, other.axial, key=abs),
        points=max(one.points, other.points, key=lambda points: sum(abs(p[0]) for p in points)),
    )
