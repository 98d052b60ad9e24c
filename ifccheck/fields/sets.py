"""The three input property sets and the properties of each."""

from collections.abc import Mapping
from typing import Literal

from ifccheck.base.messages import N_
from ifccheck.fields.composite import COMPOSITE_FIELDS
from ifccheck.fields.details import DETAIL_FIELDS, unbraced
from ifccheck.fields.field import Field
from nbr8800.actions import ACTIONS
from nbr8800.deflection import USES
from nbr8800.vibration import ACTIVITIES

Kind = Literal["forces", "load", "design"]

SET_NAMES: dict[Kind, str] = {
    "forces": "NBR8800_Forces",
    "load": "NBR8800_Load",
    "design": "NBR8800_Design",
}

# In the order of `nbr8800.Demand`.
FORCE_FIELDS: tuple[Field, ...] = (
    Field("NcSd", "force", N_("Design compression; its sign is ignored")),
    Field("NtSd", "force", N_("Design tension, as a positive number")),
    Field("MxSd", "moment", N_("Design moment about the major axis")),
    Field("MySd", "moment", N_("Design moment about the minor axis")),
    Field("VySd", "force", N_("Design shear along the web")),
    Field("VxSd", "force", N_("Design shear along the flanges")),
    Field("TSd", "moment", N_("Design torsion")),
    Field("FSd", "force", N_("Design concentrated force on a flange, in the span")),
    Field("RSd", "force", N_("Design reaction on a flange, at an end")),
)
FORCE_SLOTS = {field.name: slot for slot, field in enumerate(FORCE_FIELDS)}
# Tables and maps may give one axial force whose sign tells tension from compression.
SIGNED_AXIAL = Field("N", "force", "")

USUAL_AREA_LOAD = 0.04  # N/mm²; 40 kN/m² is more than a warehouse floor takes

LOAD_FIELDS: tuple[Field, ...] = (
    Field(
        "Action",
        "text",
        N_("Kind of action: dead, live, wind or a finer one"),
        choices=tuple((key, action.names) for key, action in ACTIONS.items()),
    ),
    Field("Line", "line_load", N_("Characteristic load per length"), usual=300.0),
    Field(
        "Area",
        "area_load",
        N_("Characteristic load per area, times TributaryWidth"),
        usual=USUAL_AREA_LOAD,
    ),
    Field("Point", "force", N_("Characteristic point loads"), many=True, usual=3e6),
    Field(
        "PointAt",
        "length",
        N_("Distance of each point load from the start; mid-span if absent"),
        least=0.0,
        many=True,
    ),
    Field("Axial", "force", N_("Characteristic axial load, positive in compression"), usual=20e6),
)

_PINNED = ("pinned", ("rotulada", "rotulado", "articulada", "articulado", "flexível", "hinged"))
_FIXED_NAMES, _RIGID_NAMES = ("engastada", "engastado"), ("rígida", "rígido")
_JOINT = (_PINNED, ("rigid", (*_RIGID_NAMES, *_FIXED_NAMES, "fixed", "moment")))

_SHEETING = (
    ("yes", ("sim", "true", "1", "verdadeiro", "top", "simple", "screwed", "parafusada")),
    ("no", ("não", "false", "0", "falso", "none", "nenhuma")),
    ("lapped", ("transpassada", "com transpasse", "contínua", "continuous")),
)

# The design properties that overrule what the frame analysis infers.
_JOINT_FIELDS: tuple[Field, ...] = (
    Field("Joints", "text", N_("How both ends are joined to the frame"), choices=_JOINT),
    Field("StartJoint", "text", N_("How the start is joined to the frame"), choices=_JOINT),
    Field("EndJoint", "text", N_("How the end is joined to the frame"), choices=_JOINT),
    Field(
        "Base",
        "text",
        N_("The support under a column's foot"),
        choices=(
            _PINNED,
            ("fixed", (*_FIXED_NAMES, *_RIGID_NAMES, "rigid")),
            ("free", ("livre", "none")),
        ),
    ),
    Field(
        "SupportedAt",
        "text",
        N_("The ends that rest on something which is not in the model"),
        choices=(("start", ("início",)), ("end", ("fim",)), ("both", ("ambos", "ambas"))),
    ),
    Field("TensionOnly", "flag", N_("Whether a brace goes slack in compression")),
    Field("Facing", "angle", N_("Where the outside of a column or girt looks, from X")),
    Field(
        "CutBack",
        "length",
        N_("How far its ends may stop short of what they are joined to"),
        least=0.0,
        usual=600.0,
    ),
    Field(
        "Sway",
        "text",
        N_("Whether something outside the model holds the floors of its structure sideways"),
        choices=(("held", ("contida", "contido", "indeslocável")),),
    ),
    Field(
        "FloorWidth",
        "length",
        N_("Width of floor that it carries, besides its share of any bay"),
        least=0.0,
        usual=20e3,
    ),
    Field(
        "StrayLoad",
        "text",
        N_("What carries the parts of its floor that are far from any beam"),
        choices=(("nearest", ("mais próxima",)), ("elsewhere", ("outro apoio",))),
    ),
    Field(
        "InFrame",
        "text",
        N_(
            "Whether it stands in the frame as a straight bar, or nested in another, or is left out"
        ),
        choices=(
            ("straight", ("reta", "reto")),
            ("nested", ("encaixada", "encaixado")),
            ("no", ("não", "false", "falso")),
        ),
    ),
)

DESIGN_FIELDS: tuple[Field, ...] = (
    Field("Profile", "text", N_("Section, in place of the model's")),
    Field("Grade", "text", N_("Steel grade, in place of the model's")),
    Field(
        "Support",
        "text",
        N_("How the member is supported under its loads"),
        choices=(
            ("simple", ("biapoiada", "biapoiado", "simplesmente apoiada", "simply supported")),
            ("cantilever", ("balanço", "em balanço")),
            ("fixed", ("biengastada", "biengastado")),
            ("propped", ("engastada-apoiada", "engastado-apoiado", "propped cantilever")),
        ),
    ),
    Field(
        "FixedEnd",
        "text",
        N_("The fixed end of a cantilever or propped member"),
        choices=(("start", ("início",)), ("end", ("fim",))),
    ),
    Field("Use", "text", N_("Use, which sets the deflection limit"), choices=tuple(USES.items())),
    Field(
        "Vibration",
        "text",
        N_("What people do on its floor, for the check of vibration"),
        choices=(
            *((key, activity.names) for key, activity in ACTIVITIES.items()),
            ("none", ("nenhuma", "no", "false", "não")),
        ),
    ),
    Field("Damping", "ratio", N_("Damping ratio of its floor, as 0.03"), least=0.005, most=0.1),
    Field(
        "TributaryWidth",
        "length",
        N_("Width over which area loads are gathered"),
        least=0.0,
        usual=20e3,
    ),
    unbraced("LbBottom", N_("Unbraced length of the bottom flange; 0 if continuously braced")),
    Field("SagRods", "count", N_("Equally spaced supports across the web"), least=0, most=10),
    Field(
        "Sheeting",
        "text",
        N_("Whether sheeting is screwed to a cold-formed member's top flange: yes, no or lapped"),
        choices=_SHEETING,
    ),
    *DETAIL_FIELDS,
    *COMPOSITE_FIELDS,
    *_JOINT_FIELDS,
    Field("Skip", "text", N_("Why the member is not to be checked")),
)

FIELDS: dict[Kind, tuple[Field, ...]] = {
    "forces": FORCE_FIELDS,
    "load": LOAD_FIELDS,
    "design": DESIGN_FIELDS,
}

# Other names that a property answers to, besides that in `portuguese.py`.
ALIASES: Mapping[str, tuple[str, ...]] = {
    "Action": ("Ação", "Acção", "Tipo de ação"),
    "Line": ("Linear", "Carga linear", "Line load"),
    "Area": ("Carga de área", "Area load"),
    "Point": ("Pontual", "Concentrada", "Carga pontual", "Carga concentrada", "Point load"),
    "Axial": ("Carga axial", "Axial load"),
    "Profile": ("Perfil",),
    "Grade": ("Aço", "Tipo de aço", "Grau do aço", "Classe do aço", "Steel grade"),
    "Support": ("Apoio", "Apoios", "Vinculação"),
    "Use": ("Uso",),
    "TributaryWidth": ("Largura de influência", "Largura tributária"),
    "SagRods": ("Correntes",),
    "Sheeting": ("Telha", "Telhas"),
    "Vibration": ("Vibração",),
    "Damping": ("Amortecimento",),
    "Composite": ("Mista", "Viga mista"),
    "SlabThickness": ("Espessura da laje",),
    "EffectiveWidth": ("Largura efetiva",),
    "Shored": ("Escorada",),
    "Camber": ("Contraflecha",),
    "Skip": ("Ignorar",),
}
