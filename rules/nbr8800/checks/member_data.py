"""What the checks read of a member."""

from msgspec import Struct

from nbr8800.base.steel import Steel
from nbr8800.base.trace import Edition
from nbr8800.connections.connection import Connection
from nbr8800.limit_states.built_up import Spacers
from nbr8800.limit_states.concentrated import Bearing
from nbr8800.limit_states.single_angle import AngleEnds
from nbr8800.limit_states.stiffeners import Stiffeners
from nbr8800.sections.case import Options
from nbr8800.sections.section import Section


class MemberData(Struct, frozen=True, repr_omit_defaults=True):
    """The fields of `nbr8800.Member`, which describes and validates them."""

    section: Section
    steel: Steel
    length: float
    edition: Edition = 2024
    Lx: float | None = None
    Ly: float | None = None
    Lz: float | None = None
    Kx: float = 1.0
    Ky: float = 1.0
    Kz: float = 1.0
    Lb: float | None = None
    Cb: float | None = None
    An: float | None = None
    Ct: float | None = None
    Afn: float | None = None
    threaded: bool | None = None
    pretensioned: bool = False
    angle_ends: AngleEnds | None = None
    spacers: Spacers | None = None
    stiffeners: Stiffeners | None = None
    load: Bearing = Bearing()
    support: Bearing = Bearing()
    connection: Connection | None = None
    options: Options = Options()
    xa: float | None = None
    ya: float | None = None
