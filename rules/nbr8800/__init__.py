"""ABNT NBR 8800 (2024 and 2008) as a library, in N, mm and MPa."""

from nbr8800.demand import Demand
from nbr8800.section import Section
from nbr8800.shapes import (
    angle,
    box,
    channel,
    circular_tube,
    double_angle,
    flat_bar,
    i_section,
    rectangular_tube,
    round_bar,
    tee,
)
from nbr8800.stability import (
    b1,
    b2,
    cb,
    cb_one_flange_held,
    cm,
    euler_load,
    k_from_chart,
    k_from_ends,
    rm,
)
from nbr8800.steel import Steel
from nbr8800.trace import BadValue, Check, Edition, NotCovered, Note, Resistance, RuleError, Step

__all__ = [
    "BadValue",
    "Check",
    "Demand",
    "Edition",
    "NotCovered",
    "Note",
    "Resistance",
    "RuleError",
    "Section",
    "Steel",
    "Step",
    "angle",
    "b1",
    "b2",
    "box",
    "cb",
    "cb_one_flange_held",
    "channel",
    "circular_tube",
    "cm",
    "double_angle",
    "euler_load",
    "flat_bar",
    "i_section",
    "k_from_chart",
    "k_from_ends",
    "rectangular_tube",
    "rm",
    "round_bar",
    "tee",
]
