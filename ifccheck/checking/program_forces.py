"""What an analysis program's forces may lack: second-order effects, or a column of the table."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from operator import attrgetter

from msgspec.structs import replace

from ifccheck.analysis.amplification import NOTIONAL, REDUCED, SMALL_SWAY
from ifccheck.attribution.beneath import is_upright
from ifccheck.base.messages import _
from ifccheck.config.inputs import MOST_B2
from ifccheck.model.inputs import AXIAL, Inputs, acting_forces
from ifccheck.model.member import Member
from ifccheck.model.programs import SWAYED, ProgramResults
from ifccheck.model.reason import Reason
from ifccheck.model.standards import Design
from ifccheck.model.stations import span_missing, sway_unknown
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
_NO_MOMENT = 1e3  # N·mm: what a program's rounding leaves of a zero
_BUCKLED = 1e-3  # 1/B2 of a cantilever at Ne or past it
_SWAYING = "(B2)"  # in place of a combination's name


class SecondOrder:
    """Amplifies the moments of a `program`'s combined cases. `B1` is by axis and compression (N).

    Those of its lateral cases have B2 already. `lengths` are by `column_lengths`.
    """

    def __init__(
        self,
        program: ProgramResults,
        forces: Sequence[Demand],
        B1: Callable[[str, float], float],
        lengths: Sequence[tuple[float, float]],
    ) -> None:
        self._program, self._B1 = program, cache(B1)
        self._lengths = lengths
        sums = [one for one in forces if one.combination in program.combined]
        # The compression varies along a member, and its greatest is taken for all of it.
        self._most: dict[str, float] = {}
        for one in sums:
            self._most[one.combination] = max(self._most.get(one.combination, 0.0), one.NcSd)
        # A column that no case bends in a plane is pinned there, and leans on the others.
        self._arms = [
            NOTIONAL * h * any(getattr(one, M) > _NO_MOMENT for one in sums)
            for (h, _K), (M, _V) in zip(lengths, _PLANES, strict=True)
        ]
        self._greatest = 1.0

    def on(self, demands: Sequence[Demand]) -> tuple[Demand, ...]:
        """The demands under the B2 that the user gave, or else with no sway."""
        return tuple(it for one in demands for it in self._amplified(one, self._B2_of(one)))

    def swaying(self, demands: Sequence[Demand], bounds: Sequence[Demand]) -> tuple[Demand, ...]:
        """The most that a column's demands could be, if B2 is not known."""
        if self._program.B2 or not any(self._arms):
            return ()
        sums = (one for one in demands if one.combination in self._most)
        found = [it for one in sums for it in self._amplified(one, MOST_B2)]
        found += self._standing_alone([*demands, *bounds])
        return tuple(replace(one, combination=_SWAYING) for one in found)

    @property
    def assumptions(self) -> tuple[str, ...]:
        if not self._most:
            return ()
        said = [*_of_sway(self._program.B2, any(self._arms))]
        if self._greatest >= _SHOWN:
            said.append(
                _("Moments are amplified by B1, which reaches {B1:.2f}.", B1=self._greatest)
            )
        return tuple(said)

    @property
    def warnings(self) -> tuple[str, ...]:
        message = _(
            "It is slender enough for sway to raise its moments by more than 10 %, which sums of "
            "load cases do not show. If it is not braced, export second-order combinations."
        )
        return (message,) if self._greatest > _FEELS_SWAY and not self._program.B2 else ()

    def _standing_alone(self, forces: Sequence[Demand]) -> Iterator[Demand]:
        """A slender column that resists lateral load may be a cantilever, and sway past medium."""
        for axis, (L, K), (M, _V) in zip("xy", self._lengths, _PLANES, strict=True):
            peaks: dict[str, Demand] = {}
            for one in sorted(forces, key=attrgetter(M)):
                peaks[one.combination] = one
            for name, peak in peaks.items():
                if not (L and name.endswith(SWAYED) and (N := self._most[name])):
                    continue
                plain = getattr(peaks.get(name.removesuffix(SWAYED), peak), M)
                lateral = (getattr(peak, M) - plain) / (MOST_B2 - 1)
                # N/Ne with K = 2, and the stiffness reduced.
                ratio = (1 - 1 / self._B1(axis, N)) / REDUCED * (2 / min(max(K, 1.0), 2.0)) ** 2
                B2 = 1 / max(1 - ratio, _BUCKLED)
                # One that takes less than its own notional load only follows what braces it.
                if B2 > MOST_B2 and lateral > NOTIONAL * N * L:
                    yield replace(peak, **{M: plain + (B2 - 1) * lateral + B2 * NOTIONAL * N * L})

    def _B2_of(self, demand: Demand) -> float:
        swayed = self._program.doubts.get(demand.combination) == "sway"
        return self._program.B2 or (MOST_B2 if swayed else 1.0)

    def _amplified(self, demand: Demand, B2: float) -> Iterator[Demand]:
        """With B1; and if it sways, with the notional load of its compression in each plane."""
        if not (N := self._most.get(demand.combination)):
            yield demand
            return
        x, y = (self._B1(axis, N / REDUCED if B2 > SMALL_SWAY else N) for axis in "xy")
        if self._program.B2 or (B2 == 1 and demand.combination not in self._program.doubts):
            bent = (B1 for B1, M in ((x, demand.MxSd), (y, demand.MySd)) if M > _NO_MOMENT)
            self._greatest = max((self._greatest, *bent))
        Mx, My = demand.MxSd * x, demand.MySd * y
        about_x, about_y = (B2 * N * arm if B2 > 1 else 0.0 for arm in self._arms)
        if about_x or not about_y:
            yield replace(demand, MxSd=Mx + about_x, MySd=My)
        if about_y:
            yield replace(demand, MxSd=Mx, MySd=My + about_y)


def _of_sway(B2: float | None, is_column: bool) -> Iterator[str]:
    if B2 is None:
        yield _(
            "Sums of load cases have no second-order effects. A pass needs the member to resist "
            "them at the limit of medium sway too (B2 = {B2}). If the structure sways more, export "
            "second-order combinations.",
            B2=MOST_B2,
        )
    else:
        yield _(
            "The axial forces and end moments of the lateral cases are amplified by B2 = {B2}, "
            "from [forces] in the config.",
            B2=B2,
        )
    if is_column and B2 != 1:
        yield _(
            "Its notional load is 0.3 % of its own compression, in each plane in which it bends."
        )
    else:
        yield _("No notional loads are added to its forces.")


def column_lengths(member: Member, design: Design) -> list[tuple[float, float]]:
    """A column's L (mm) and K, for bending about x and about y. Any other member's L is 0."""
    return [
        ((design.length if L is None else L) if is_upright(member) else 0.0, K)
        for L, K in ((design.Lx, design.Kx), (design.Ly, design.Ky))
    ]


def unresisted(
    inputs: Inputs, bounds: Sequence[Demand], fails: Callable[[Sequence[Demand]], object]
) -> Reason | None:
    """The reason for the first kind of `bounds` that a member `fails` under."""
    doubts = {**inputs.program.doubts, _SWAYING: "sway"} if inputs.program else {}
    reasons = {
        None: lambda: inputs.unresisted or span_missing(),
        "together": _parts_of_one_action,
        "sway": sway_unknown,
    }
    for doubt, reason in reasons.items():
        if (its := [one for one in bounds if doubts.get(one.combination) == doubt]) and fails(its):
            return reason()
    return None


def _parts_of_one_action() -> Reason:
    message = _(
        "It resists the table's load cases as separate actions, but not as parts of one: live "
        "loads of one kind at their full value together, or the wind with its internal pressure. "
        "Say which act together, as [[loads.combination]] in the config."
    )
    return Reason("analysis", message)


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
