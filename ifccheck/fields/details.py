"""The design properties that the member rules read: bracing, holes, stiffeners and connections."""

from ifccheck.base.messages import N_
from ifccheck.fields.field import Choices, Field

_ENDS: Choices = (
    ("fixed-fixed", ("engastada-engastada", "engastado-engastado", "biengastada", "biengastado")),
    ("fixed-pinned", ("engastada-rotulada", "engastado-rotulado", "pinned-fixed")),
    ("pinned-pinned", ("rotulada-rotulada", "rotulado-rotulado", "birrotulada", "birrotulado")),
    ("fixed-sliding", ("engastada-deslizante", "engastado-deslizante")),
    ("fixed-free", ("engastada-livre", "engastado-livre", "balanço", "cantilever")),
    ("pinned-sliding", ("rotulada-deslizante", "rotulado-deslizante")),
)
_PARTS: Choices = (
    ("web", ("alma", "stem", "backs", "costas", "face")),
    ("flanges", ("mesas", "mesa", "flange")),
    ("long leg", ("aba maior", "aba", "uma aba", "leg", "one leg")),
    ("short leg", ("aba menor",)),
    ("gusset", ("chapa de nó", "chapa concêntrica")),
    ("all", ("todos", "contorno", "duas abas", "both legs", "all round")),
    ("end plate", ("chapa de topo", "chapa de extremidade")),
)
_BOLTS: Choices = (
    *((grade, (f"ASTM {grade}",)) for grade in ("A307", "A325", "A490")),
    *((grade, (f"ISO {grade}", f"classe {grade}")) for grade in ("4.6", "8.8", "10.9")),
)
_ELECTRODES: Choices = (
    ("E60", ("E60XX", "E6010", "E6013")),
    ("E70", ("E70XX", "E7018")),
    ("E80", ("E80XX", "E8018")),
)
_ACTIONS: Choices = (
    ("pushing", ("compressão", "compression")),
    ("pulling", ("tração", "tension")),
    ("opposed", ("opostas", "par")),
    ("moment", ("momento",)),
)
_RESTRAINTS: Choices = (
    ("none", ("nenhuma",)),
    ("rotation", ("rotação",)),
    ("sway", ("lateral", "deslocamento")),
)


def _size(name: str, help: str, least: float = 1.0, most: float = 2000.0) -> Field:
    """A size that drawings give in millimetres."""
    return Field(name, "length", help, least=least, most=most, bare="mm")


def unbraced(name: str, help: str) -> Field:
    """An unbraced length. Hardly any member runs 40 m without a brace."""
    return Field(name, "length", help, least=0.0, usual=40e3)


BRACING_FIELDS = (
    unbraced("Lx", N_("Unbraced length for buckling about the major axis")),
    unbraced("Ly", N_("Unbraced length for buckling about the minor axis")),
    unbraced("Lz", N_("Unbraced length for torsional buckling")),
    Field("Kx", "ratio", N_("Effective length factor about the major axis"), least=0.5, most=20.0),
    Field("Ky", "ratio", N_("Effective length factor about the minor axis"), least=0.5, most=20.0),
    Field("Kz", "ratio", N_("Effective length factor in torsion"), least=0.5, most=20.0),
    unbraced("Lb", N_("Unbraced length of the compressed flange; 0 if continuously braced")),
    Field("Cb", "ratio", N_("Moment gradient factor"), least=0.5, most=10.0),
    Field("EndsX", "text", N_("End conditions that give Kx"), choices=_ENDS),
    Field("EndsY", "text", N_("End conditions that give Ky"), choices=_ENDS),
    Field("GAx", "ratio", N_("Alignment chart G at one end, for Kx"), least=0.0),
    Field("GBx", "ratio", N_("Alignment chart G at the other end, for Kx"), least=0.0),
    Field("SwayX", "flag", N_("Whether the frame sways, for the chart of Kx")),
    Field("GAy", "ratio", N_("Alignment chart G at one end, for Ky"), least=0.0),
    Field("GBy", "ratio", N_("Alignment chart G at the other end, for Ky"), least=0.0),
    Field("SwayY", "flag", N_("Whether the frame sways, for the chart of Ky")),
)

SECTION_FIELDS = (
    Field("An", "area", N_("Net area in tension"), least=1.0),
    Field("Ct", "ratio", N_("Shear lag factor of the net area"), least=0.01, most=1.0),
    Field("Afn", "area", N_("Net area of a tension flange with holes"), least=1.0),
    Field("Threaded", "flag", N_("Whether a round bar has threaded ends")),
    Field(
        "Pretensioned",
        "flag",
        N_("Whether a tie is pre-tensioned, and so has no slenderness limit"),
    ),
    Field(
        "Truss",
        "text",
        N_("The kind of truss that a single angle is part of"),
        choices=(("plane", ("plana", "planar", "isolada")), ("space", ("espacial", "spatial"))),
    ),
    Field(
        "SpacerSpacing",
        "length",
        N_("Distance between the spacers of a double angle or a cold-formed pair"),
        least=10.0,
        usual=10e3,
    ),
    Field("SpacersWelded", "flag", N_("Whether the spacers are welded or pre-tensioned")),
)

STIFFENER_FIELDS = (
    Field(
        "StiffenerSpacing",
        "length",
        N_("Distance between transverse web stiffeners"),
        least=10.0,
        usual=20e3,
    ),
    _size("StiffenerWidth", N_("Width of one transverse stiffener")),
    _size("StiffenerThickness", N_("Thickness of a transverse stiffener"), most=200.0),
    Field(
        "StiffenerSides", "count", N_("Sides of the web with stiffeners: 1 or 2"), least=1, most=2
    ),
    Field("StiffenerFy", "stress", N_("Yield strength of the stiffeners"), least=100.0, most=700.0),
    _size("BearingLength", N_("Length over which FSd and RSd bear on the flange"), least=0.0),
    Field("ForceDistance", "length", N_("Distance of FSd from the nearer end"), least=0.0),
    Field("ForceAction", "text", N_("How FSd acts on the flange"), choices=_ACTIONS),
    Field(
        "ForceRestraint",
        "text",
        N_("What the flanges are held against at FSd"),
        choices=_RESTRAINTS,
    ),
    _size("BearingStiffenerWidth", N_("Width of each plate of a pair of bearing stiffeners")),
    _size("BearingStiffenerThickness", N_("Thickness of the bearing stiffeners"), most=200.0),
    Field(
        "BearingStiffenersAt",
        "text",
        N_("Where the bearing stiffeners are"),
        choices=(
            ("supports", ("apoios", "ends")),
            ("loads", ("cargas", "span")),
            ("both", ("ambos",)),
        ),
    ),
)

BOLT_FIELDS = (
    _size("BoltDiameter", N_("Diameter of the bolts at each end"), least=6.0, most=100.0),
    Field("BoltGrade", "text", N_("Grade of the bolts"), choices=_BOLTS),
    Field("BoltsPerLine", "count", N_("Bolts in each line along the member"), least=1, most=100),
    Field("BoltLines", "count", N_("Lines of bolts in each connected plate"), least=1, most=50),
    _size("BoltPitch", N_("Distance between bolts along the member")),
    _size("BoltGauge", N_("Distance between lines of bolts")),
    _size("BoltEndDistance", N_("From the first bolt to the member's end")),
    _size("BoltEdgeDistance", N_("From the outer line of bolts to the plate's edge")),
    _size("BoltStagger", N_("Shift of every other line of bolts along the member"), least=0.0),
    Field("BoltShearPlanes", "count", N_("Shear planes of each bolt"), least=1, most=2),
    Field("BoltThreadsExcluded", "flag", N_("Whether the threads are clear of the shear planes")),
    Field("BoltHolesDrilled", "flag", N_("Whether the holes are drilled, not punched")),
)

WELD_FIELDS = (
    _size("WeldSize", N_("Leg of the fillet welds at each end"), most=50.0),
    _size("WeldLength", N_("Length of each fillet along the member"), least=0.0, most=5000.0),
    Field("WeldCount", "count", N_("Number of fillets along the member"), least=1, most=16),
    _size(
        "WeldAcross", N_("Total length of the fillets across the member"), least=0.0, most=10_000.0
    ),
    Field("WeldElectrode", "text", N_("Electrode of the welds"), choices=_ELECTRODES),
)

CONNECTION_FIELDS = (
    Field(
        "ConnectedPart",
        "text",
        N_("The part of the section that its ends are held by"),
        choices=_PARTS,
    ),
    _size(
        "GussetThickness", N_("Thickness of the plate that the member is connected to"), most=200.0
    ),
    Field("Lacing", "flag", N_("Whether the member is lacing, and exempt from the 45 kN minimum")),
)

DETAIL_FIELDS: tuple[Field, ...] = (
    BRACING_FIELDS
    + SECTION_FIELDS
    + STIFFENER_FIELDS
    + CONNECTION_FIELDS
    + BOLT_FIELDS
    + WELD_FIELDS
)
