"""Member forces from the results of a file's own IfcStructuralAnalysisModel.

A structural member has x along it and z along the web, so its MomentY bends the major axis.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise

from msgspec import Struct
from msgspec.structs import astuple

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.field import Dimension
from ifccheck.fields.quantities import finite, unit_factor
from ifccheck.fields.spelling import matcher
from ifccheck.ifc.entity import Entity, entities, is_a, text
from ifccheck.ifc.opening import Source
from ifccheck.ifc.structural import physical_elements
from ifccheck.model.inputs import Inputs
from ifccheck.model.reason import Reason
from ifccheck.model.stations import (
    Station,
    between_ends,
    demands_at,
    is_service,
    is_ultimate,
    unfactored,
)
from nbr8800 import Demand

_MEASURES: dict[Dimension, str] = {"force": "IfcForceMeasure", "moment": "IfcTorqueMeasure"}


class _SectionForces(Struct, frozen=True):
    """The file's six components (N, N·mm) at a distance `at` (mm) from the start."""

    at: float
    Fx: float
    Fy: float
    Fz: float
    Mx: float
    My: float
    Mz: float


class _UnusableError(Exception):
    def __init__(self, code: str, message: str) -> None:
        self.reason = Reason(code, message)


class _MemberForces(Struct):
    demands: list[Demand] = []
    bounds: list[Demand] = []
    sources: dict[str, str] = {}
    reasons: list[Reason] = []
    assumptions: list[str] = []
    warnings: list[str] = []
    left_out: list[str] = []


class Result(Struct, frozen=True):
    """The forces in these `elements` under the load group of this `name`.

    Those that are `chosen` are design forces. `ultimate` says that the file calls the group so.
    There are no `demands` if they cannot be read.
    """

    name: str
    elements: Sequence[int]
    chosen: bool
    ultimate: bool
    demands: Sequence[Demand]


def read_results(source: Source, config: Config) -> list[Result]:
    """Every result along a bar that stands for an element."""
    found = []
    for reaction, item, elements in _reactions(source):
        name, group = _load_group(reaction)
        demands: Sequence[Demand] = ()
        with suppress(_UnusableError):
            sections = _sections(reaction, source, config)
            demands = demands_at(name, _stations(reaction, item, sections, []))
        called = is_ultimate(name) or is_ultimate(text(getattr(group, "Purpose", None)) or "")
        found.append(Result(name, elements, _is_chosen(name, group, config), called, demands))
    return found


def read_member_forces(source: Source, config: Config) -> Mapping[int, Inputs]:
    """The design forces of each physical member that has results, by its entity id.

    Design forces are the results for load combinations that are not service ones, or for the
    groups that the config's `[forces] combinations` names.
    """
    found: dict[int, _MemberForces] = defaultdict(_MemberForces)
    for reaction, item, elements in _reactions(source):
        for entity_id in elements:
            _add(found[entity_id], reaction, item, source, config)
    return {entity_id: _inputs(each) for entity_id, each in found.items()}


def _reactions(source: Source) -> Iterator[tuple[Entity, Entity, list[int]]]:
    """Each result of forces, with its bar and the elements that the bar stands for."""
    if source.schema == "IFC2X3":  # which has no results along members
        return
    reactions = source.file.by_type("IfcStructuralCurveReaction")
    owners = physical_elements(source) if reactions else {}
    for reaction in reactions:
        if any(load.is_a("IfcStructuralLoadSingleForce") for load in _loads(reaction)):
            for relation in reaction.AssignedToStructuralItem:
                items = (one for one in entities(relation.RelatingElement) if one.id() in owners)
                yield from ((reaction, item, owners[item.id()]) for item in items)


def _load_group(reaction: Entity) -> tuple[str, Entity | None]:
    results = _result_group(reaction)
    group = next(iter(entities(results.ResultForLoadGroup)), None) if results else None
    return (text(group.Name) or f"#{group.id()}") if group else f"#{reaction.id()}", group


def _is_chosen(name: str, group: Entity | None, config: Config) -> bool:
    if config.forces.combinations:
        return matcher(config.forces.combinations)(name)
    return group is not None and _is_ultimate(group)


def _add(
    found: _MemberForces, reaction: Entity, item: Entity, source: Source, config: Config
) -> None:
    results, (name, group) = _result_group(reaction), _load_group(reaction)
    if not _is_chosen(name, group, config):
        found.left_out.append(name)
        return
    try:
        sections = _sections(reaction, source, config)
        stations = _stations(reaction, item, sections, found.assumptions)
    except _UnusableError as error:
        found.reasons.append(error.reason)
        return
    found.demands += demands_at(name, stations)
    found.sources.setdefault(name, f"IfcStructuralCurveReaction #{reaction.id()}")
    if between := between_ends(name, stations, sections[-1].at - sections[0].at or None):
        found.demands += between.demands
        found.bounds += between.bounds
        found.reasons += between.reasons
        found.assumptions += between.assumptions
    if results and results.TheoryType == "FIRST_ORDER_THEORY":
        found.warnings.append(
            _("the model's results are of first order, and were not amplified for the second")
        )


def _inputs(found: _MemberForces) -> Inputs:
    if found.demands:
        found.assumptions.append(
            _("in the model's analysis results, MomentY is taken as the major-axis moment")
        )
    elif found.left_out and not found.reasons:
        found.reasons.append(unfactored(found.left_out))
    return Inputs(
        demands=tuple(found.demands),
        bounds=tuple(found.bounds),
        demand_sources=found.sources,
        reasons=tuple(dict.fromkeys(found.reasons)),
        assumptions=tuple(dict.fromkeys(found.assumptions)),
        warnings=tuple(dict.fromkeys(found.warnings)),
    )


def _loads(reaction: Entity) -> tuple[Entity, ...]:
    load = reaction.AppliedLoad
    return entities(load.Values if is_a(load, "IfcStructuralLoadConfiguration") else load)


def _result_group(reaction: Entity) -> Entity | None:
    groups = (
        each.RelatingGroup for each in reaction.HasAssignments if each.is_a("IfcRelAssignsToGroup")
    )
    return next((group for group in groups if is_a(group, "IfcStructuralResultGroup")), None)


def _is_ultimate(group: Entity) -> bool:
    return (
        group.is_a("IfcStructuralLoadGroup")
        and group.PredefinedType == "LOAD_COMBINATION"
        and not is_service(text(group.Purpose) or "")
        and not is_service(text(group.Name) or "")
    )


def _sections(reaction: Entity, source: Source, config: Config) -> list[_SectionForces]:
    force, moment = (_factor(dimension, source, config) for dimension in _MEASURES)
    loads = _loads(reaction)
    places = getattr(reaction.AppliedLoad, "Locations", None) or [(0.0,)] * len(loads)
    try:
        sections = [
            _SectionForces(
                finite(place[0]) * source.units.length,
                *(finite(load.get_argument(at) or 0.0) * force for at in (1, 2, 3)),
                *(finite(load.get_argument(at) or 0.0) * moment for at in (4, 5, 6)),
            )
            for load, place in zip(loads, places, strict=True)
        ]
    except (ValueError, TypeError, IndexError, RuntimeError):
        raise _UnusableError(
            "bad_value", _("the analysis results in #{entity} cannot be read", entity=reaction.id())
        ) from None
    return sorted(sections, key=lambda section: section.at)


def _factor(dimension: Dimension, source: Source, config: Config) -> float:
    if factor := source.units.factor(_MEASURES[dimension]):
        return factor
    if unit := config.units.undeclared.stated(dimension):
        return unit_factor(unit, dimension)
    raise _UnusableError("no_unit", config.units.asking_for(_MEASURES[dimension], dimension))


def _stations(
    reaction: Entity, item: Entity, sections: Sequence[_SectionForces], assumed: list[str]
) -> list[Station]:
    """Internal forces, from either a diagram or the two forces that act on the member's ends."""
    on_ends = len(sections) == 2 and (
        sections[0].Fx * sections[1].Fx < 0
        or (sections[0].Fx * sections[1].Fx == 0 and reaction.PredefinedType == "DISCRETE")
    )
    if on_ends:
        at, *forces = astuple(sections[1])
        sections = [sections[0], _SectionForces(at, *(-force for force in forces))]
    elif any(section.Fx for section in sections):
        assumed.append(
            _("the model's results give no sign convention: the axial force is checked both ways")
        )
    if reaction.GlobalOrLocal == "GLOBAL_COORDS" and not (
        _lies_along_x(item) or _balance(sections)
    ):
        raise _UnusableError(
            "analysis",
            _(
                "the analysis results in #{entity} are in global axes: export them in the "
                "member's own",
                entity=reaction.id(),
            ),
        )
    stations = []
    for s in sections:
        axial = (max(s.Fx, 0), max(-s.Fx, 0)) if on_ends else (s.Fx, s.Fx)
        stations.append(Station(s.at, (*axial, s.My, s.Mz, s.Fz, s.Fy, s.Mx)))
    return stations


def _balance(sections: Sequence[_SectionForces]) -> bool:
    """Whether the moments' slopes are the shears, as they are in member axes alone.

    Writers flag results as global that are not; the specification's own example does.
    """
    spans = [(one, other) for one, other in pairwise(sections) if other.at > one.at]
    slack = 0.01 * max(math.hypot(s.Fy, s.Fz) + 0.01 * abs(s.Fx) for s in sections) + 1
    for one, other in spans:
        for rise, shears in (
            (other.My - one.My, (one.Fz, other.Fz)),
            (other.Mz - one.Mz, (one.Fy, other.Fy)),
        ):
            slope = rise / (other.at - one.at)
            if not any(min(shears) - slack <= v <= max(shears) + slack for v in (slope, -slope)):
                return False
    return bool(spans)


def _lies_along_x(item: Entity) -> bool:
    """Whether the structural member's axes are the global ones, but for their senses."""
    try:
        edge = item.Representation.Representations[0].Items[0]
        start, end = (v.VertexGeometry.Coordinates for v in (edge.EdgeStart, edge.EdgeEnd))
        up = item.Axis.DirectionRatios
        across = math.dist(start[1:], end[1:])
        return bool(across < 1e-3 * abs(end[0] - start[0]) and abs(up[1]) < 1e-3 * abs(up[2]))
    except (AttributeError, IndexError, TypeError, ValueError):
        return False
