"""From the connected members to the analysis model: bars, loads and what holds them."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.frame import diagnostics
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.loading.cases import LoadCollector, Loads
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.floors import FloorLoader
from ifccheck.analysis.frame.loading.member_loads import add_member_loads
from ifccheck.analysis.frame.loading.products import ProductLoader
from ifccheck.analysis.frame.loading.roofs import find_decks
from ifccheck.analysis.frame.loading.walls import add_walls
from ifccheck.analysis.frame.loading.wind.directions import WindDirections
from ifccheck.analysis.frame.loading.wind.loads import Generated, add_wind
from ifccheck.analysis.frame.restraints import supports
from ifccheck.analysis.frame.restraints.levels import Levels, find_levels
from ifccheck.analysis.frame.restraints.mechanisms import Stability, stabilise
from ifccheck.analysis.frame.solver.first_order import Solver
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.idealisation import idealise
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.neighbours import Neighbours
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.base.work import spend
from ifccheck.config import Config
from ifccheck.model import analysis_model
from ifccheck.model.analysis_model import AnalysisModel
from ifccheck.model.element import Storey


class Inference(Struct, frozen=True, eq=False):
    """The `model`, and what it was made from, by which its results go back to the members.

    The model comes in the `solver` that the search for mechanisms left, which is slow to make.
    """

    solver: Solver
    config: Config
    structure: Structure
    decks: list[Deck]
    levels: Levels
    loads: Loads
    wind_directions: list[WindDirections]
    stability: Stability
    findings: list[Finding]
    held: set[int]  # the pieces whose floors something outside the model holds sideways
    wind: Generated | None = None
    only: frozenset[Part] | None = None  # the parts whose forces are wanted, if not all

    @property
    def all_held(self) -> bool:
        return all(part.piece in self.held for part in self.structure.parts)

    @property
    def model(self) -> AnalysisModel:
        return self.solver.model


def infer(structure: Structure, storeys: Sequence[Storey], config: Config) -> Inference:
    """The analysis model of a structure that has some part on a support."""
    spend(len(structure.parts))
    model, releases = idealise(structure)
    bars = Bars(model.nodes, model.bars)
    decks, neighbours = find_decks(structure, bars), Neighbours(structure.parts, bars)

    collector = LoadCollector(structure, bars)
    winds = add_member_loads(collector)
    floors = FloorLoader(collector, neighbours, config)
    floors.load(decks, storeys)
    ProductLoader(collector, floors, neighbours, config).load(decks)
    floors.weigh_slabs(decks)
    add_walls(collector, decks, neighbours, config)
    wind = add_wind(collector, decks, floors.spread, storeys, config)
    loads = collector.finish()

    levels = find_levels(structure, decks, [storey.elevation for storey in storeys])
    everywhere = config.analysis.sway == "held"
    held = {part.piece for part in structure.parts if everywhere or "Sway" in part.prism.design}
    piece_of = [joint.stations[0].part.piece for joint in structure.joints] if held else []
    holds = (
        [one for one in supports.held_floors(levels) if piece_of[one.nodes[0]] in held]
        if held
        else []
    )
    model = replace(
        model,
        supports=(*supports.ground_supports(structure, levels), *holds),
        rotation_supports=tuple(supports.rotation_supports(structure, releases)),
        diaphragms=() if held.issuperset(piece_of) and held else tuple(supports.diaphragms(levels)),
        load_cases=loads.load_cases,
        storeys=tuple(
            analysis_model.Storey(s.bottom.index, s.top.index, s.height) for s in levels.storeys
        ),
    )
    solver, stability = stabilise(structure, model, held)

    findings = [
        *diagnostics.loose_members(structure, neighbours),
        *stability.findings,
        *collector.findings,
        *diagnostics.forces_without_loads(structure, decks, loads),
        *diagnostics.guessed_splices(structure),
        *(diagnostics.idle_bracing(structure, levels, loads, held) if held else ()),
    ]
    if not config.analysis.self_weight_only:
        findings += diagnostics.unloaded(structure, decks, loads)
    return Inference(
        solver, config, structure, decks, levels, loads, winds, stability, findings, held, wind
    )
