"""ABNT NBR 8800 (2024 and 2008) as a library, in N, mm and MPa."""

from nbr8800.base.demand import Demand
from nbr8800.base.steel import Steel
from nbr8800.base.trace import (
    BadValue,
    Check,
    Edition,
    NotCovered,
    Note,
    Resistance,
    RuleError,
    Step,
)
from nbr8800.base.verdict import Verdict
from nbr8800.composite.beam import CompositeBeam
from nbr8800.composite.connectors import channel_connector
from nbr8800.composite.deflection import Stages
from nbr8800.composite.elastic import transformed_inertia
from nbr8800.composite.parts import Slab, Studs, effective_width
from nbr8800.connections.bolts import (
    Bolts,
    block_shear,
    bolt_shear,
    bolt_tension,
    hole_bearing,
    width_lost,
)
from nbr8800.connections.connection import Connection
from nbr8800.connections.welds import Welds, fillet_weld
from nbr8800.limit_states.built_up import Spacers
from nbr8800.limit_states.combined import interaction
from nbr8800.limit_states.concentrated import Bearing, BearingStiffeners
from nbr8800.limit_states.single_angle import AngleEnds
from nbr8800.limit_states.stability import (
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
from nbr8800.limit_states.stiffeners import Stiffeners
from nbr8800.member import Member
from nbr8800.sections.case import Options
from nbr8800.sections.section import Section
from nbr8800.sections.shapes import (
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

__all__ = [
    "AngleEnds",
    "BadValue",
    "Bearing",
    "BearingStiffeners",
    "Bolts",
    "Check",
    "CompositeBeam",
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
    "Slab",
    "Spacers",
    "Stages",
    "Steel",
    "Step",
    "Stiffeners",
    "Studs",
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
    "channel_connector",
    "circular_tube",
    "cm",
    "double_angle",
    "effective_width",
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
    "transformed_inertia",
    "width_lost",
]
