"""The wind of `[analysis.wind]`: the cases that the user typed, or else the standard's."""

import math
from collections.abc import Callable, Sequence

from msgspec import Struct

from ifccheck.analysis.frame.loading.cases import LoadCollector, Loads
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.tributary_areas import Spread
from ifccheck.analysis.frame.loading.wind import report
from ifccheck.analysis.frame.loading.wind.buildings import find_buildings
from ifccheck.analysis.frame.loading.wind.generated import add_gust, gusts
from ifccheck.analysis.frame.loading.wind.pressures import Speeds
from ifccheck.analysis.frame.loading.wind.roofs import Roof, open_roofs
from ifccheck.analysis.frame.loading.wind.typed import add_typed
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.config import Config
from ifccheck.model import frame
from ifccheck.model.element import Storey


class Generated(Struct, frozen=True, eq=False):
    """The standard's wind. `local` has every load again, with the wind that the `secondary`
    members take by themselves."""

    summary: frame.Wind
    secondary: frozenset[Part]
    local: Loads | None


def add_wind(
    collector: LoadCollector,
    decks: Sequence[Deck],
    spread: Callable[[Deck], Spread],
    storeys: Sequence[Storey],
    config: Config,
) -> Generated | None:
    """To be called after every other load is in the `collector`."""
    wind, structure = config.analysis.wind, collector.structure
    if wind is None:
        return None

    def roofs() -> list[Roof]:
        return open_roofs(collector.bars, {deck: spread(deck) for deck in decks if not deck.under})

    if wind.case:
        add_typed(collector, roofs, wind, config)
        return None
    speeds, buildings = Speeds(wind, config), []
    found = find_buildings(collector, roofs(), speeds)
    secondary = frozenset(part for clad in found for part in clad.secondary)
    twin = collector.copy()
    lowest_storey = min((storey.elevation for storey in storeys), default=math.inf)
    for clad in found:
        cases = list(gusts(clad, wind))
        main = [one for gust in cases for one in add_gust(collector, clad, gust, local=False)]
        local = [one for g in cases if secondary for one in add_gust(twin, clad, g, local=True)]
        for part, remark in report.on_members(structure.parts, main, local, clad):
            collector.remarks[part].append(remark)
        said = list(report.assumptions(clad, cases, speeds))
        warnings = report.warnings(clad, speeds, lowest_storey)
        for part in clad.parts:
            collector.remarks[part] += said
            collector.warnings[part] += warnings
        collector.assumptions += [*said, *warnings]
        buildings.append(report.described(clad, cases, speeds))
    factors = speeds.V0, wind.S1, speeds.S3, wind.category, wind.group
    summary = frame.Wind(wind.edition, *factors, tuple(sorted(buildings, key=lambda b: b.origin)))
    return Generated(summary, secondary, twin.finish() if secondary else None)
