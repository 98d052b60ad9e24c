"""Every check of one composite beam, with the studs that it has or needs."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from msgspec.structs import replace

import nbr8800
from ifccheck.analysis.member_loads import attitude_of
from ifccheck.base.messages import _
from ifccheck.checking.composite import construction, overhangs, remarks, sagging, unloaded
from ifccheck.checking.composite.construction import Wet
from ifccheck.checking.composite.description import describe
from ifccheck.checking.composite.given import Hogging, hogging_of
from ifccheck.checking.composite.service import Service
from ifccheck.checking.composite.spans import Built, CompositeSpan
from ifccheck.checking.composite.stages import Diagrams, wet_shares
from ifccheck.checking.composite.studs import Layout, fewest, fullest, stated_layout
from ifccheck.checking.deflection import deflection_check
from ifccheck.checking.forces import Forces
from ifccheck.fields.design_values import DesignValues
from ifccheck.model.loading import Array, Loading, SpanByCase
from ifccheck.model.member import Floor, Member
from ifccheck.model.reason import Reason
from ifccheck.model.results import CompositeResult
from ifccheck.model.standards import Design
from nbr8800 import Check, Demand, NotCovered, Verdict
from nbr8800.base.trace import note
from nbr8800.base.verdict import Findings

_UPRIGHT = 0.9  # the least rise of the web's direction
_OVERHANG = 1200.0  # mm: a member that is no longer than its span by this has no other
_NEARLY = 0.8  # share of the slab's weight that the permanent loads must reach, to include it


class Composite:
    """Raises NotCovered, or a ValueError that is worded, for a beam that cannot be checked.

    `applied` names the design values that it took, and `combinations` are those that it made.
    """

    def __init__(self, member: Member, loading: Loading, design: Design, forces: Forces) -> None:
        self._member, self._loading, self._floor = member, loading, member.floor or Floor()
        self._design, up = _steel_beam(member, design)
        values = DesignValues(member.inputs.design)
        every = [Diagrams(span, up) for span in loading.spans]
        described = describe(values, self._floor, any(len(one.point_loads) for one in every))
        self._built = Built(self._design, described, values.stated, up)
        self.assumptions, self.warnings = values.assumptions, list[str]()
        self.reasons: list[Reason] = []
        self.applied = set(remarks.always_applied(self._built))
        self.combinations: dict[str, str] = {}
        self._wet: Check | None = None

        given = [one for one in (*forces.demands, *forces.bounds) if self._is_given(one)]
        self._hogging = self._hogging_under(given) if any(one.MxSd for one in given) else None
        every = self._with_the_slab(every)
        self._spans = self._under_loads(every) if every else self._under_forces(forces.demands)
        self._overhangs = [one for one in every if one.span.cantilever]
        length, per_row = self._studded_length(), int(values.stated.get("StudsPerRow", 0)) or None
        self._room = described, length, per_row
        self._stated_studs = stated_layout(values.stated, described, length)
        self._sags = self._split((*forces.demands, *forces.bounds, *forces.overruled))[0]
        self.layout, self.needed = self._studs()

    def check(self, demands: Sequence[Demand]) -> Verdict:
        """The verdict on strength. What the bare steel took for granted is said in it."""
        sags, bare = self._split(demands)
        verdict, findings = self._design.check(bare), Findings()
        for span in self._spans:
            findings.extend(span.strength(self.layout, sags))
        findings.extend((*verdict.checks, *filter(None, [self._wet])))
        return replace(verdict, checks=tuple(findings.checks.values()))

    def deflection(self) -> tuple[Check, ...]:
        """The worst of the spans', if any has a limit."""
        staged = [one for span in self._spans for one in span.deflections(self.layout)]
        served = ((span.service, span.beam(self.layout)) for span in self._spans if span.service)
        spans = [(service.diagrams, service.wet, beam) for service, beam in served]
        bare = [
            each
            for one in self._loading.deflections
            if not any(diagrams.is_span_of(one) for diagrams, _wet, _beam in spans)
            for each in overhangs.redone(one, self._overhangs, spans)
        ]
        staged += [deflection_check(bare, self._design)] if bare else []
        return tuple(sorted(staged, key=lambda check: check.utilization)[-1:])

    def stiffen(self, serves: Callable[[], bool]) -> None:
        """Find the studs again, for a further check that tells whether the beam `serves`."""
        before = self.layout

        def serves_with(layout: Layout) -> bool:
            self.layout = layout
            return serves() and self._passes(layout)

        needed = fewest(*self._room, serves_with)
        self.layout, self.needed = self._stated_studs or needed or before, needed or self.needed

    def flexibility(self, span: SpanByCase) -> Array | float:
        """By case, a span's short-term deflection over that of the bare steel."""
        for one in self._spans:
            if one.service and one.service.diagrams.span is span:
                wet = one.service.wet * (not self._built.description.shored)
                return wet + (1 - wet) * self._design.section.Ix / one.beam(self.layout).inertia()
        return 1.0

    def result(self) -> CompositeResult | None:
        """What the beam is built as. Its remarks are added to the others."""
        if not self._spans:
            self.warnings.append(
                _("The beam has no sagging moment, so it is checked as bare steel.")
            )
            return None
        beams = [(span.sagging, span.beam(self.layout)) for span in self._spans]
        result, said, warned = remarks.summary(self._built, beams, self.layout, self.needed)
        self.assumptions += said
        Le = min(span.Le for span, _beam in beams)
        self.warnings += (*warned, *remarks.against_the_model(self._floor, result, Le))
        return result

    def told(self, loading: Loading, checks: Sequence[Check]) -> Loading:
        """The loading with this check's remarks, combinations and applied values."""
        named = {check.combination for check in checks}
        hints = remarks.camber_hints(self._built, checks)
        made = {name: text for name, text in self.combinations.items() if name in named}
        return replace(
            loading,
            combinations={**made, **loading.combinations},
            assumptions=(*self.assumptions, *loading.assumptions),
            warnings=(*self.warnings, *hints, *loading.warnings),
            applied=loading.applied | self.applied,
        )

    def _is_given(self, demand: Demand) -> bool:
        return bool(self._member.inputs.demands) and not demand.signed

    def _hogging_under(self, given: Sequence[Demand]) -> Hogging:
        hogs = [one for one in self._loading.demands if one.MxSd * self._built.up < 0]
        hogging = hogging_of(self._member, given, hogs)
        self.assumptions.append(hogging.said)
        self.applied |= {"HoggingMoment", "Support", "Joints", "StartJoint", "EndJoint"}
        self.applied |= {"SupportedAt"} if self._floor.cantilever else set()
        return hogging

    def _split(self, demands: Sequence[Demand]) -> tuple[list[Demand], list[Demand]]:
        """The demands that sag; and all of them as the bare steel takes them."""
        sags, bare, up = [], [], self._built.up
        for demand in demands:
            given = self._is_given(demand)
            if demand.MxSd and self._spans and (given or demand.MxSd * up > 0):
                sags.append(demand)
                bare.append(replace(demand, MxSd=0.0) if given else self._at_a_support(demand))
            elif not (given and demand.MxSd):
                bare.append(demand)
            if given and demand.MxSd and self._hogging and self._hogging.most:
                bare.append(self._as_hogging(demand, self._hogging.most))
        return sags, bare

    def _at_a_support(self, demand: Demand) -> Demand:
        """No studs lie behind an end that sags, as in a swaying frame: the steel is alone there."""
        M = max(span.sagging.at_an_end(abs(demand.MxSd)) for span in self._spans)
        return replace(demand, MxSd=M * self._built.up, Lb=0.0) if M else replace(demand, MxSd=0.0)

    def _as_hogging(self, demand: Demand, most: float) -> Demand:
        stated, design = self._built.stated, self._design
        M = most if "HoggingMoment" in stated else min(abs(demand.MxSd), most)
        Lb = stated.get("LbBottom", max(design.length, design.Lb or 0.0, demand.Lb or 0.0))
        Cb = 1.0 if stated.get("Lb") else stated.get("Cb", 1.0)
        return replace(demand, MxSd=-M * self._built.up, Lb=Lb, Cb=Cb, signed=True)

    def _with_the_slab(self, every: list[Diagrams]) -> list[Diagrams]:
        """The diagrams; none if they lack the slab's weight, and forces are given instead."""
        described = self._built.description
        light = every and not any(
            one.span.pressures
            or one.as_line(one.permanent * (1 - one.of_action("steel")))
            >= _NEARLY * described.concrete * described.width(one.length)
            for one in every
        )
        if light and self._hogging:
            return []
        if light:
            self.warnings.append(remarks.slab_left_out(described))
        return every

    def _under_loads(self, every: Sequence[Diagrams]) -> list[CompositeSpan]:
        built, described = self._built, self._built.description
        loads = self._member.inputs.loads
        areas = {one.case: one.area for one in loads if one.area and not (one.line or one.points)}
        pointed, wet = {one.case for one in loads if one.points}, {}
        for one in every:
            named = built.stated.get("BeforeCuring")
            wet[one], said = wet_shares(one, described, areas, pointed, named)
            self.assumptions += [] if described.shored else said
            for table in (one.span.ultimate, one.span.service):
                self.combinations |= zip(table.names, table.spelled, strict=True)
        if not described.shored:
            pairs = list(wet.items())
            self._keep(construction.under_loads(self._design, built.stated, described, pairs))
            self.applied.add("BeforeCuring")
            if stage := unloaded.stated_stage(built):
                self._take(stage)
        spans = []
        for span in sagging.under_loads(every, self._hogging is not None):
            if own := span.diagrams:
                service = Service(own, wet[own], self._design.section.Ix, described.shored)
                bare = [one for one in self._loading.deflections if own.is_span_of(one)]
                beyond = self._hogging or (span.continuous and not own.span.complete)
                before = service.before_curing if beyond else None
                spans.append(CompositeSpan(built, span, service, bare, before))
                self.applied |= {"Camber", "Shrinkage"} if bare else set()
                self.assumptions += remarks.of_span(built, span, bool(bare))
        return spans

    def _under_forces(self, demands: Sequence[Demand]) -> list[CompositeSpan]:
        built, hogging = self._built, self._hogging
        if hogging is None:
            if any(one.MxSd * built.up > 0 for one in demands):
                raise NotCovered(note("a composite member that is not a beam between supports"))
            return []
        if not self._loading.deflections:
            self.assumptions.append(_("Deflection is not checked: that needs the beam's loads."))
        if hogging.cantilever:
            return []
        length = max(self._design.length, self._loading.inferred.get("Lx", 0.0))
        diagrams = [one for its in self._member.inputs.moments.values() for one in its]
        simple = diagrams and not (hogging.ends or self._floor.rests)
        peak = sagging.peak_share(diagrams) if simple else None
        spans = list(sagging.under_forces(length, self._floor, hogging.ends, peak))
        if built.description.shored:
            return [CompositeSpan(built, span) for span in spans]
        longest, MSd = max(one.span for one in spans), max(abs(one.MxSd) for one in demands)
        stage = unloaded.stage_under_forces(built, self._floor, longest, MSd)
        self._take(stage)
        return [CompositeSpan(built, span, before=stage.moments) for span in spans]

    def _take(self, stage: unloaded.Stage) -> None:
        self._keep(stage.wet)
        self.applied.update(stage.applied)
        self.reasons += stage.reasons

    def _keep(self, stage: Wet) -> None:
        both = filter(None, (self._wet, stage.check))
        self._wet = max(both, key=lambda check: check.utilization, default=None)
        self.assumptions += stage.assumed
        self.reasons += stage.reasons
        self.combinations |= stage.spelled

    def _studded_length(self) -> float:
        """What StudCount is spread over: the span, or the whole of a member that has several."""
        longest = max((span.sagging.span for span in self._spans), default=self._design.length)
        return self._design.length if self._design.length > longest + _OVERHANG else longest

    def _studs(self) -> tuple[Layout, Layout | None]:
        """Those that it is checked with, and the fewest with which it passes."""
        layout = self._stated_studs
        if layout and self._passes(layout):
            return layout, None
        needed = fewest(*self._room, self._passes)
        if chosen := layout or needed:
            return chosen, needed
        # No number serves: it fails with the fewest that do as well as any.
        best = min(fullest(*self._room), key=self._excess)
        least = self._excess(best)
        return fewest(*self._room, lambda one: self._excess(one) <= least) or best, None

    def _passes(self, layout: Layout) -> bool:
        return not any(check.fails for check in self._checks_with(layout))

    def _excess(self, layout: Layout) -> tuple[bool, float]:
        failed = [check for check in self._checks_with(layout) if check.fails]
        unfit = any(check.id == "stud_layout" for check in failed)
        return unfit, round(max((check.utilization for check in failed), default=0), 3)

    def _checks_with(self, layout: Layout) -> Iterator[Check]:
        for span in self._spans:
            yield from chain(span.strength(layout, self._sags), span.deflections(layout))


def _steel_beam(member: Member, design: Design) -> tuple[nbr8800.Member, int]:
    """The design, if it can be composite; and 1 or -1 as its +y or its -y side is the top."""
    if not isinstance(design, nbr8800.Member) or design.section.shape != "I":
        raise NotCovered(note("a composite beam whose steel section is not an I"))
    attitude = attitude_of(member, design.section)
    if abs(attitude.y) < _UPRIGHT:
        raise NotCovered(note("a composite member that is not a level beam with its web upright"))
    if design.Afn:
        raise NotCovered(note("a composite beam with holes in its tension flange"))
    if not (attitude.known or design.section.symmetric_x):
        raise NotCovered(note("a composite beam with unequal flanges, whose top is not known"))
    return design, attitude.up or 1
