"""The ledger of the file's own results that are not design forces, by their combination."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ifccheck.attribution.activities import entity_ids, has_forces
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.sets import FORCE_FIELDS
from ifccheck.fields.slips import near_matcher
from ifccheck.fields.spelling import matcher, some
from ifccheck.ifc.analysis_results import Result, read_results
from ifccheck.ifc.opening import Source
from ifccheck.model.ledger import UnusedInput
from ifccheck.model.member import Member
from ifccheck.model.stations import is_service
from nbr8800 import Demand

_MORE = 1.02  # of the force used: less is rounding
_LEAST = {"force": 1e3, "moment": 1e6}  # N, N·mm: an excess that is smaller is noise


def left_out_results(
    source: Source, members: Sequence[Member], config: Config, has_table: bool
) -> Iterator[UnusedInput]:
    """With them come the config's combinations that name nothing; a table tells of its own."""
    stated, results = config.forces.combinations or (), read_results(source, config)
    patterns = (stated,) if isinstance(stated, str) else stated
    names = {result.name for result in results}
    idle = [pattern for pattern in patterns if not any(map(matcher(pattern), names))]
    if idle and not has_table:
        message = _(
            "[forces] combinations in the config names no result of the model: {names}. Correct "
            "it, or remove it.",
            names=some(idle),
        )
        yield UnusedInput("[forces] combinations", message, unsafe=False)
    near = [near_matcher(pattern) for pattern in idle]
    meant = {name for name in names if not is_service(name) and any(it(name) for it in near)}
    by_element: dict[int, list[Result]] = defaultdict(list)
    for result in results:
        for key in result.elements:
            by_element[key].append(result)
    found: dict[bool, list[tuple[str, int]]] = defaultdict(list)
    for member in members if by_element else ():
        own = [one for key in entity_ids(member) for one in by_element.get(key, ())]
        chosen = [demand for one in own if one.chosen for demand in one.demands]
        for one in (result for result in own if not result.chosen):
            worse = one.ultimate or one.name in meant or _may_exceed(one, chosen, member, config)
            found[worse and not member.identity.skip].append((one.name, member.element.entity_id))
    yield from (_entry(pairs, unsafe) for unsafe, pairs in found.items())


def _may_exceed(result: Result, chosen: Sequence[Demand], member: Member, config: Config) -> bool:
    """Forces from loads are not known yet. Whoever gives the floors' loads has replaced these."""
    if not (chosen or has_forces(member)):
        checked = member.inputs.loads or member.inputs.demands or config.analyse
        return bool(checked) and not (config.analyse and config.analysis.floor)
    used = (*member.inputs.demands, *chosen)
    return any(
        _most(result.demands, field.name) > _MORE * _most(used, field.name) + _LEAST[field.kind]
        for field in FORCE_FIELDS
    )


def _most(demands: Sequence[Demand], name: str) -> float:
    return max((float(getattr(demand, name)) for demand in demands), default=0.0)


def _entry(found: Sequence[tuple[str, int]], unsafe: bool) -> UnusedInput:
    source = _("The model's results for {names}", names=some(sorted(it[0] for it in found)))
    message = _(
        "{source} were not used: they are not among the ultimate combinations.", source=source
    )
    if unsafe:
        message = _(
            "{source} were not used, and may be worse than the forces that were. If they are "
            "factored, list them as combinations under [forces] in the config; if not, export the "
            "model without them.",
            source=source,
        )
    return UnusedInput(source, message, tuple(sorted({it[1] for it in found})), unsafe)
