"""Which program a header is from."""

from collections.abc import Collection

from ifccheck.loads.tables.programs.csi import ETABS, SAP2000
from ifccheck.loads.tables.programs.program import Program
from ifccheck.loads.tables.programs.robot import ROBOT
from ifccheck.loads.tables.programs.saf import SAF
from ifccheck.loads.tables.programs.staad import STAAD

_PROGRAMS = (SAF, SAP2000, ROBOT, STAAD)
PROGRAM_HEADINGS = frozenset(heading for program in _PROGRAMS for heading in program.roles)
PROGRAM_KEYS = frozenset(
    heading
    for program in _PROGRAMS
    for heading, role in program.roles.items()
    if role in ("Member", "Compound")
)
# Columns that only say where a program took its results.
BOOKKEEPING = frozenset(
    (
        *("resulton", "frameelem", "element", "elemstation", "steplabel"),
        *("name", "nome", "nom", "nombre"),
    )
)


def program_of(headings: Collection[str]) -> Program | None:
    """The program whose table has these folded headings."""
    for program in _PROGRAMS:
        roles = {program.roles.get(heading) for heading in headings}
        if not roles & {"N", "VySd", "VxSd"} and not (roles >= {"Station", "MxSd"}):
            continue
        if "Compound" in roles or (
            "Member" in roles
            and roles & {"Combination", "Case"}
            and (program is SAP2000 or roles & {"Station", "Basis"})
        ):
            return ETABS if program is SAP2000 and "frame" not in headings else program
    return None
