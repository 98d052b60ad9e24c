"""The model that an analysis program wrote beside its forces: joints, bars, sections and axes."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from ifccheck.base.errors import input_error
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.models import csi_tables, robot, saf
from ifccheck.loads.tables.models.assembly import assemble
from ifccheck.loads.tables.models.csi import csi_draft
from ifccheck.loads.tables.models.drafts import Log
from ifccheck.loads.tables.models.grids import Grid
from ifccheck.loads.tables.programs.csi import holds_forces
from ifccheck.model.programs import ProgramModel

_OUR_KEYS = ("globalid", "mark", "marca")


def program_model(
    sheets: Sequence[Sheet], config: Config, log: Log | None = None
) -> ProgramModel | None:
    """The model in these sheets, if they hold its joints and its bars.

    The `log` gets the sheets that are a model's, and notes on whatever of them is left out.
    """
    log = Log() if log is None else log
    grids = [
        Grid(sheet, config.units.decimal, csi_tables.kind_titled)
        for sheet in sheets
        if not _is_known_by_name(fold(sheet.name or ""))
    ]
    of_csi, of_robot = _by_kind(grids, csi_tables.kind_of), _by_kind(grids, robot.kind_of)
    csi_frame = [
        it for kind in ("joints", "bars", "mesh joints", "mesh bars") for it in of_csi[kind]
    ]
    robot_frame = [*of_robot["nodes"], *of_robot["bars"]]
    log.passed += _passed_over(sheets, grids, bool(csi_frame))
    of_saf = saf.member_sheets(sheets)
    firsts = [*(it.sheet for it in (*csi_frame[:1], *robot_frame[:1])), *of_saf[:1]]
    if len(firsts) > 1:
        raise input_error(
            "{one} and {other} are from two programs: give the tables of one model at a time",
            one=firsts[0].title,
            other=firsts[1].title,
        )
    if of_saf:
        return saf.saf_program_model(sheets, log, config.units.decimal)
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


def _is_known_by_name(name: str) -> bool:
    """Whether a sheet is CSI's forces or SAF's. These are long, and slow to open."""
    return holds_forces(name) or name.startswith(("resultinternal", "structural"))


def _passed_over(sheets: Sequence[Sheet], grids: Sequence[Grid], of_csi: bool) -> Iterator[Sheet]:
    """The tables that are plainly a program's, and not of its members' forces."""
    titles = (*(fold(sheet.name or "") for sheet in sheets), *(grid.title for grid in grids))
    of_csi = of_csi or any(map(holds_forces, titles))
    for grid in grids:
        titled = grid.title and (of_csi or grid.sheet.titled) and not grid.has(*_OUR_KEYS)
        if (titled and not holds_forces(grid.title)) or robot.is_of_nodes(grid):
            yield grid.sheet


def _by_kind(grids: Sequence[Grid], kind_of: Callable[[Grid], str | None]) -> dict[str, list[Grid]]:
    tables: dict[str, list[Grid]] = defaultdict(list)
    for grid in grids:
        if kind := kind_of(grid):
            tables[kind].append(grid)
    return tables
