"""From a member's NBR8800_Design values to the member that the rules check."""

from collections.abc import Mapping
from typing import Any

import nbr14762
from ifccheck.analysis import effective_length
from ifccheck.base.messages import _
from ifccheck.checking.design import cold_formed, connections, stiffening
from ifccheck.config import Config
from ifccheck.fields.design_values import DesignValues
from ifccheck.fields.details import DETAIL_FIELDS
from ifccheck.fields.field import Value
from ifccheck.fields.lookup import worded_with_choices
from ifccheck.model.loading import OFFSETS
from ifccheck.model.standards import Design, is_pair, plates_of
from nbr8800 import BadValue, Member, Section, Steel

# These go to the rules as they are; any other detail, or a support, needs reading.
_PLAIN = frozenset({"Lx", "Ly", "Lz", "Kx", "Ky", "Kz", "Lb", "Cb", "An", "Ct", "Afn", *OFFSETS})
_DESCRIBED = frozenset(field.name for field in DETAIL_FIELDS) - _PLAIN


def design_member(
    section: Section, steel: Steel, length: float, design: Mapping[str, Value], config: Config
) -> tuple[Design, tuple[str, ...]]:
    """The member, and what was assumed in reading its values (its check lists the rest).

    Raises ValueError, worded, for values that are impossible or describe something only in part.
    """
    values, rules = DesignValues(design), config.rules
    details = {name: value for name, value in values.stated.items() if name in _PLAIN}
    try:
        if design.get("Support") == "cantilever" or not _DESCRIBED.isdisjoint(design):
            details |= _described(values, section, steel, length)
        member: Design
        if isinstance(section, nbr14762.Section):
            details = cold_formed.own_details(values, section, details)
            member = nbr14762.Member(section, steel, length, options=rules.cold_formed, **details)
        else:
            member = Member(
                section, steel, length, config.edition, options=rules.options, **details
            )
    except BadValue as error:
        raise ValueError(
            _("NBR8800_Design cannot be used: {why}.", why=worded_with_choices(error.note))
        ) from None
    return member, tuple(values.assumptions)


def _described(
    values: DesignValues, section: Section, steel: Steel, length: float
) -> dict[str, Any]:
    joint = connections.connection(values, section)
    load, support = stiffening.bearings(values, steel)
    return {
        "Kx": effective_length.flexural_factor(values, "x", length),
        "Ky": effective_length.flexural_factor(values, "y", length),
        "Kz": effective_length.torsional_factor(values, length),
        "threaded": values.stated.get("Threaded"),
        "pretensioned": values.stated.get("Pretensioned", False),
        "angle_ends": connections.angle_ends(values, section, joint)
        if plates_of(section) == "L"
        else None,
        "spacers": stiffening.spacers(values) if is_pair(section) else None,
        "stiffeners": stiffening.stiffeners(values),
        "load": load,
        "support": support,
        "connection": joint,
    }
