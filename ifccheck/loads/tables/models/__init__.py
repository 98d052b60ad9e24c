"""The model that an analysis program wrote beside its forces: joints, bars, sections and axes."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from ifccheck.base.errors import input_error
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.models import csi_tables, robot
from ifccheck.loads.tables.models.assembly import assemble
from ifccheck.loads.tables.models.csi import csi_draft
from ifccheck.loads.tables.models.drafts import Log
from ifccheck.loads.tables.models.grids import Grid
from ifccheck.model.programs import ProgramModel

# Sheets whose names show that they are neither CSI's model nor Robot's; some are very long.
_OTHERS = ("elementforces", "resultinternal", "structural")


def program_model(
    sheets: Sequence[Sheet], config: Config, log: Log | None = None
) -> ProgramModel | None:
    """The model in these sheets, if they hold its joints and its bars.

    The `log` gets the sheets that are a model's, and notes on whatever of them is left out.
    """
    log = Log() if log is None else log
    grids = [
        Grid(sheet, config.units.decimal)
        for sheet in sheets
        if not fold(sheet.name or "").startswith(_OTHERS)
    ]
    of_csi, of_robot = _by_kind(grids, csi_tables.kind_of), _by_kind(grids, robot.kind_of)
    csi_frame = [
        it for kind in ("joints", "bars", "mesh joints", "mesh bars") for it in of_csi[kind]
    ]
    robot_frame = [*of_robot["nodes"], *of_robot["bars"]]
    if csi_frame and robot_frame:
        raise input_error(
            "{one} and {other} are from two programs: give the tables of one model at a time",
            one=csi_frame[0].sheet.title,
            other=robot_frame[0].sheet.title,
        )
    if not (csi_frame or robot_frame):
        return None
    log.read += (it.sheet for its in (of_csi if csi_frame else of_robot).values() for it in its)
    draft = csi_draft(of_csi, grids) if csi_frame else robot.robot_draft(of_robot)
    if draft.bars and draft.joints.positions:
        return assemble(draft, log)
    place = (csi_frame or robot_frame)[0].sheet.title
    message = _(
        "{place}: bars cannot be linked by position without both the table of joints and that of "
        "bars; export the one that is missing",
        place=place,
    )
    log.notes.append((place, message))
    return None


def _by_kind(grids: Sequence[Grid], kind_of: Callable[[Grid], str | None]) -> dict[str, list[Grid]]:
    tables: dict[str, list[Grid]] = defaultdict(list)
    for grid in grids:
        if kind := kind_of(grid):
            tables[kind].append(grid)
    return tables
