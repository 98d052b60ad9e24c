"""ABNT NBR 8800 (2024 and 2008) as a library, in N, mm and MPa."""

from nbr8800.bolts import Bolts, block_shear, bolt_shear, bolt_tension, hole_bearing, width_lost
from nbr8800.built_up import Spacers
from nbr8800.case import Options
from nbr8800.combined import interaction
from nbr8800.concentrated import Bearing, BearingStiffeners
from nbr8800.connection import Connection
from nbr8800.demand import Demand
from nbr8800.member import Member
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
from nbr8800.single_angle import AngleEnds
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
from nbr8800.stiffeners import Stiffeners
from nbr8800.trace import BadValue, Check, Edition, NotCovered, Note, Resistance, RuleError, Step
from nbr8800.verdict import Verdict
from nbr8800.welds import Welds, fillet_weld

__all__ = [
    "AngleEnds",
    "BadValue",
    "Bearing",
    "BearingStiffeners",
    "Bolts",
    "Check",
    "Connection",
    "Demand",
    "Edition",
    "Member",
    "NotCovered",
    "Note",
    "Options",
    "Resistance",
    "RuleError",
    "Section",
    "Spacers",
    "Steel",
    "Step",
    "Stiffeners",
    "Verdict",
    "Welds",
    "angle",
    "b1",
    "b2",
    "block_shear",
    "bolt_shear",
    "bolt_tension",
    "box",
    "cb",
    "cb_one_flange_held",
    "channel",
    "circular_tube",
    "cm",
    "double_angle",
    "euler_load",
    "fillet_weld",
    "flat_bar",
    "hole_bearing",
    "i_section",
    "interaction",
    "k_from_chart",
    "k_from_ends",
    "rectangular_tube",
    "rm",
    "round_bar",
    "tee",
    "width_lost",
]
