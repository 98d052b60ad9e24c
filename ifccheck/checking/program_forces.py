"""What an analysis program's forces may lack: second-order effects, or a column of the table."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.model.inputs import AXIAL, acting_forces
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason
from ifccheck.model.standards import Design
from nbr8800 import Demand

_PLANES = (("MxSd", "VySd"), ("MySd", "VxSd"))
_LISTED = ("NcSd", "MxSd", "MySd", "VySd", "VxSd", "TSd")
_GRILLAGE = {"MxSd", "VySd", "TSd"}  # such a model has no other forces
# A uniform load's shear is at most 8·M/L, which it reaches when the moments at the ends and in the
# span are equal.
_SHEAR_PER_MOMENT = 8.0
# As a cantilever, with a quarter of its Ne, a member with this B1 would have B2 = 1.1.
_FEELS_SWAY = 1 / (1 - (1 - 1 / 1.1) / 4)
_SHOWN = 1.005  # the least B1 that is worth a word


class SecondOrder:
    """Amplifies the moments of `combined` load cases. `B1` is by axis and compression (N)."""

    def __init__(
        self,
        combined: Collection[str],
        demands: Sequence[Demand],
        B1: Callable[[str, float], float],
    ) -> None:
        # The compression varies along a member, and its greatest is taken for all of it.
        most: dict[str, float] = defaultdict(float)
        for one in (one for one in demands if one.combination in combined):
            most[one.combination] = max(most[one.combination], one.NcSd)
        self._factors = {name: (B1("x", N), B1("y", N)) for name, N in most.items()}
        self._greatest = 1.0

    def on(self, demands: tuple[Demand, ...]) -> tuple[Demand, ...]:
        return tuple(map(self._amplified, demands)) if self._factors else demands

    @property
    def assumptions(self) -> tuple[str, ...]:
        if not self._factors:
            return ()
        sway = _(
            "Sums of load cases have no second-order effects. The structure is taken to sway "
            "little (B2 = 1), and no notional loads are added. If it sways more, export "
            "second-order combinations."
        )
        if self._greatest < _SHOWN:
            return (sway,)
        return sway, _("Moments are amplified by B1, which reaches {B1:.2f}.", B1=self._greatest)

    @property
    def warnings(self) -> tuple[str, ...]:
        message = _(
            "It is slender enough for sway to raise its moments by more than 10 %, which sums of "
            "load cases do not show. If it is not braced, export second-order combinations."
        )
        return (message,) if self._greatest > _FEELS_SWAY else ()

    def _amplified(self, demand: Demand) -> Demand:
        x, y = self._factors.get(demand.combination, (1.0, 1.0))
        if x == y == 1.0:
            return demand
        # What is left of a zero by the program's rounding is under 1 N·m.
        bent = (B1 for B1, M in ((x, demand.MxSd), (y, demand.MySd)) if abs(M) > 1e3)
        self._greatest = max((self._greatest, *bent))
        return replace(demand, MxSd=demand.MxSd * x, MySd=demand.MySd * y)


def lacking_forces(
    member: Member, design: Design, demands: Sequence[Demand], computed: Sequence[Demand]
) -> tuple[tuple[Reason, ...], tuple[str, ...]]:
    """A reason for each force that the table lacks and that may matter; a warning for the rest.

    A plane frame has no forces out of its plane, a grillage none in it, and a truss no moments.
    """
    inputs = member.inputs
    names = inputs.program.names if inputs.program else ()
    listed = {frozenset(its) for name, its in inputs.stated_forces.items() if name in names}
    if not listed:
        return (), ()
    known = set(acting_forces(computed)).union(frozenset.intersection(*listed))
    known.update(AXIAL if known.intersection(AXIAL) else ())
    missing = [name for name in _LISTED if name not in known]
    needed = list(_needed(member, design, demands, known)) if missing else []
    if needed:
        message = _(
            "The table gives no {forces}, which may govern this member. Export every column of "
            "forces or, if one is known to be zero, state that in NBR8800_Forces or a [[group]].",
            forces=", ".join(dict.fromkeys(needed)),
        )
        return (Reason("analysis", message),), ()
    if not missing:
        return (), ()
    message = _(
        "The table gives no {forces}. The verdict holds only if the member has next to none.",
        forces=", ".join(missing),
    )
    return (), (message,)


def _needed(
    member: Member, design: Design, demands: Sequence[Demand], known: set[str]
) -> Iterator[str]:
    if "NcSd" not in known and known != _GRILLAGE:
        yield "NcSd"
    bends = member.element.ifc_class.startswith(("IfcBeam", "IfcColumn"))
    # A plane frame that bends its members about their minor axis has that plane's shear too.
    if bends and "MxSd" not in known and not known.issuperset(_PLANES[1]):
        yield "MxSd"
    acting = acting_forces(demands)
    for M, V in _PLANES:
        if M not in known and V in acting:
            yield M
        elif V not in known and M in acting:
            shear = _SHEAR_PER_MOMENT * max(abs(getattr(it, M)) for it in demands) / design.length
            if any(it.fails for it in design.check([replace(Demand(), **{V: shear})]).checks):
                yield V
