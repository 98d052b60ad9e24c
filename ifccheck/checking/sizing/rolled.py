"""The sizes of a rolled or welded series that may, or surely do, carry a member's forces.

Quick bounds screen the sections, so that thousands of members can be sized. Resistances never rise
with length. Those at lengths rounded down can therefore rule a section out, those at lengths
rounded up can let it in, and members of like lengths share the work.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property

from msgspec.structs import replace

import nbr8800
from ifccheck.checking.sizing.envelopes import Envelope
from ifccheck.model.identity import GradeMatch, SectionMatch
from ifccheck.model.loading import Deflection
from nbr8800 import Demand, NotCovered, Section
from nbr8800.base.steel import resistance_factors
from nbr8800.checks.lengths import lengths_of
from nbr8800.checks.strengths import Strengths
from nbr8800.limit_states.compression import compression
from nbr8800.sections.case import case_of

_LENGTH_STEP = 250.0
_CB_STEP = 0.05
_NOTHING = 1e-9
_Buckling = tuple[int, int, int]  # K·L about x and y and in torsion, in steps


class Candidate:
    """A catalog section in a grade, and what it resists (N, N·mm), braced throughout or not."""

    def __init__(self, match: SectionMatch, grade: GradeMatch, braced: nbr8800.Member) -> None:
        section, fy = braced.section, braced.steel.fy
        self.match, self.grade, self.section = match, grade, section
        self.bounds = (section.A, section.A * fy, section.Zx * fy, section.Zy * fy)
        self.compression = cache(self._compression)
        self.bending = cache(self._bending)
        self._braced = braced

    @cached_property
    def others(self) -> list[float]:
        """NtRd, MyRd, VyRd and VxRd, which no length changes."""
        units = (Demand(NtSd=1), Demand(MySd=1), Demand(VySd=1), Demand(VxSd=1))
        return [_capacity(self._braced, unit) for unit in units]

    def _compression(self, lengths: _Buckling) -> float:
        Lx, Ly, Lz = (steps * _LENGTH_STEP for steps in lengths)
        return _capacity(replace(self._braced, Lx=Lx, Ly=Ly, Lz=Lz), Demand(NcSd=1))

    def _bending(self, bracing: tuple[int, int]) -> float:
        Lb, Cb = bracing
        if self._in_bending is None:
            return _NOTHING
        try:
            return self._in_bending.moment(Lb * _LENGTH_STEP, max(Cb, 1) * _CB_STEP, None).value
        except NotCovered:
            return _NOTHING

    @cached_property
    def _in_bending(self) -> Strengths | None:
        """None if the rules do not let it pass in bending at all."""
        bends = _capacity(self._braced, Demand(MxSd=1)) > _NOTHING
        return Strengths(self._braced, exceptional=False) if bends else None


def _capacity(member: nbr8800.Member, unit: Demand) -> float:
    verdict = member.check(unit)
    return 1 / verdict.utilization if verdict.status == "pass" and verdict.utilization else _NOTHING


def is_plain(design: nbr8800.Member, envelopes: Sequence[Envelope]) -> bool:
    """Whether a `Candidate` tells the whole story: a symmetric I under the six usual forces."""
    for envelope in envelopes:
        peak = envelope.peak
        if peak.TSd or peak.FSd or peak.RSd or peak.exceptional:
            return False
    return (
        design.section.shape == "I"
        and design.section.symmetric_x
        and not (design.connection or design.stiffeners or design.An or design.Ct or design.Afn)
    )


def unyielding(
    family: Sequence[Candidate], envelopes: Sequence[Envelope], below: float = math.inf
) -> Iterator[Candidate]:
    """The sections, of an area `below` that, which no one force yields."""
    N = Mx = My = 0.0
    for envelope in envelopes:
        peak = envelope.peak
        γa1 = resistance_factors(peak.exceptional)[0]
        N = max(N, γa1 * peak.NcSd, γa1 * peak.NtSd)
        Mx, My = max(Mx, γa1 * abs(peak.MxSd)), max(My, γa1 * abs(peak.MySd))
    for candidate in family:
        A, squash, Mplx, Mply = candidate.bounds
        if below <= A:
            return
        if Mx <= Mplx and squash >= N and My <= Mply:
            yield candidate


def carrying(
    candidates: Iterable[Candidate],
    design: nbr8800.Member,
    envelopes: Sequence[Envelope],
    deflections: Sequence[Deflection],
    *,
    surely: bool,
) -> Iterator[Candidate]:
    """For a plain member, those of `candidates` that `surely`, or possibly, carry it."""
    longer, lower = (math.ceil, math.floor) if surely else (math.floor, math.ceil)
    L, own = design.length, design.section
    buckling = (
        _steps(design.Kx * (L if design.Lx is None else design.Lx), _LENGTH_STEP, longer),
        _steps(design.Ky * (L if design.Ly is None else design.Ly), _LENGTH_STEP, longer),
        _steps(design.Kz * (L if design.Lz is None else design.Lz), _LENGTH_STEP, longer),
    )
    braced = []
    for envelope in envelopes:
        peak = envelope.peak
        Lb = design.Lb if peak.Lb is None else peak.Lb
        bracing = (
            _steps(L if Lb is None else Lb, _LENGTH_STEP, longer),
            _steps(peak.Cb or design.Cb or 1, _CB_STEP, lower),
        )
        braced.append((abs(peak.MxSd), bracing, envelope))

    for other in candidates:
        if deflections and _sags(deflections, own, other.section):
            continue
        for Mx, bracing, envelope in braced:
            MxRd = other.bending(bracing) if Mx else math.inf
            if Mx / MxRd > 1 or not _carries(other, envelope, MxRd, buckling):
                break
        else:
            yield other


def buckles(other: Candidate, design: nbr8800.Member, NcSd: float) -> bool:
    """Whether a section of any shape, in the place of the member's, fails under NcSd (N) alone."""
    section = other.section
    # The member's details tell nothing of another shape, nor of another double angle's spacers.
    if section.shape != design.section.shape or section.shape == "2L":
        return False
    case = case_of(section, other.grade.steel, design.edition, design.options, False)
    try:
        NcRd = compression(case, lengths_of(design, section), design.angle_ends, None)
    except NotCovered:
        return False
    return NcSd / NcRd.value > 1


def _steps(value: float, step: float, rounded: Callable[[float], int]) -> int:
    """How many steps make `value`. One within a millionth of a step of some number has as many."""
    steps = value / step
    nearest = round(steps)
    return nearest if abs(steps - nearest) < 5e-7 else rounded(steps)


def _sags(deflections: Sequence[Deflection], own: Section, other: Section) -> bool:
    y, x = own.Ix / other.Ix, own.Iy / other.Iy
    return any(math.hypot(one.along_y * y, one.along_x * x) > one.limit for one in deflections)


def _carries(other: Candidate, envelope: Envelope, MxRd: float, buckling: _Buckling) -> bool:
    peak, demands = envelope.peak, envelope.demands
    NcRd = other.compression(buckling) if peak.NcSd else math.inf
    return _resists(other, peak, NcRd, MxRd) or (
        len(demands) > 1 and all(_resists(other, one, NcRd, MxRd) for one in demands)
    )


def _resists(other: Candidate, demand: Demand, NcRd: float, MxRd: float) -> bool:
    NtRd, MyRd, VyRd, VxRd = other.others
    nt, nc = demand.NtSd / NtRd, demand.NcSd / NcRd
    m = abs(demand.MxSd) / MxRd + abs(demand.MySd) / MyRd
    shear = abs(demand.VySd) / VyRd + abs(demand.VxSd) / VxRd
    return shear <= 1 and nbr8800.interaction(nt if nt > nc else nc, m) <= 1
