"""The design properties of a composite beam."""

from ifccheck.base.messages import N_
from ifccheck.fields.field import Choices, Field

_DECKS: Choices = (
    ("MF-75", ("Metform MF-75", "steel deck MF-75")),
    ("MF-50", ("Metform MF-50", "steel deck MF-50")),
    ("none", ("maciça", "solid", "no", "false", "laje maciça", "nenhuma", "não")),
)
_RIBS: Choices = (
    ("across", ("perpendiculares", "perpendicular", "transversais")),
    ("along", ("paralelas", "parallel", "longitudinais")),
)
_AGGREGATES: Choices = (
    ("basalt", ("basalto", "diabase", "diabásio")),
    ("granite", ("granito", "gneiss", "gnaisse")),
    ("limestone", ("calcário",)),
    ("sandstone", ("arenito",)),
)


def _size(name: str, help: str, least: float, most: float) -> Field:
    return Field(name, "length", help, least=least, most=most, bare="mm")


COMPOSITE_FIELDS: tuple[Field, ...] = (
    Field("Composite", "flag", N_("Whether studs make the beam act with the slab on it")),
    _size("SlabThickness", N_("Overall thickness of the slab, ribs included"), 40.0, 600.0),
    Field("Deck", "text", N_("Steel deck under the slab; none if it is solid"), choices=_DECKS),
    _size("RibHeight", N_("Height of the steel deck's ribs; 0 for a solid slab"), 0.0, 300.0),
    _size("RibWidth", N_("Mean width of the concrete in a rib"), 20.0, 600.0),
    _size("RibSpacing", N_("Distance between the deck's ribs"), 50.0, 1000.0),
    Field("Ribs", "text", N_("Whether the ribs run across the beam or along it"), choices=_RIBS),
    Field("fck", "stress", N_("Characteristic strength of the concrete"), least=10.0, most=100.0),
    Field("Aggregate", "text", N_("Rock of the concrete's aggregate"), choices=_AGGREGATES),
    Field(
        "EffectiveWidth",
        "length",
        N_("Width of slab that acts with the beam"),
        least=100.0,
        most=20e3,
    ),
    _size("StudDiameter", N_("Diameter of the studs"), 9.0, 32.0),
    Field("StudCount", "count", N_("Studs over the whole span"), least=2, most=2000),
    _size("StudSpacing", N_("Distance between rows of studs along the beam"), 20.0, 5000.0),
    Field("StudsPerRow", "count", N_("Studs side by side, or in one rib"), least=1, most=4),
    _size("StudHeight", N_("Height of the studs, as welded"), 30.0, 500.0),
    _size("StudEmh", N_("From a stud's shank to the wall of the rib that it pushes"), 0.0, 600.0),
    Field("StudFu", "stress", N_("Tensile strength of the studs"), least=300.0, most=600.0),
    Field("Shored", "flag", N_("Whether the beam is propped until the concrete has cured")),
    Field("BeforeCuring", "text", N_("Permanent load cases that act before the concrete cures")),
    Field(
        "ConstructionMoment",
        "moment",
        N_("Design moment on the bare steel before the concrete cures"),
        least=0.0,
    ),
    Field(
        "HoggingMoment",
        "moment",
        N_("Greatest design hogging moment, as a positive number, where MxSd is given"),
        least=0.0,
    ),
    _size("Camber", N_("Camber of a composite beam"), 0.0, 500.0),
    Field("Shrinkage", "flag", N_("Whether the slab's shrinkage is added to the deflection")),
)
