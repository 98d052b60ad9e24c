"""The design properties that overrule what the frame analysis infers."""

from ifccheck.base.messages import N_
from ifccheck.fields.field import Field

_PINNED = ("pinned", ("rotulada", "rotulado", "articulada", "articulado", "flexível", "hinged"))
_FIXED_NAMES = ("engastada", "engastado", "rígida", "rígido")
_JOINT = (_PINNED, ("rigid", (*_FIXED_NAMES, "fixed", "moment")))

JOINT_FIELDS: tuple[Field, ...] = (
    Field("Joints", "text", N_("How both ends are joined to the frame"), choices=_JOINT),
    Field("StartJoint", "text", N_("How the start is joined to the frame"), choices=_JOINT),
    Field("EndJoint", "text", N_("How the end is joined to the frame"), choices=_JOINT),
    Field(
        "Base",
        "text",
        N_("The support under a column's foot"),
        choices=(_PINNED, ("fixed", (*_FIXED_NAMES, "rigid")), ("free", ("livre", "none"))),
    ),
    Field(
        "SupportedAt",
        "text",
        N_("The ends that rest on something which is not in the model"),
        choices=(("start", ("início",)), ("end", ("fim",)), ("both", ("ambos", "ambas"))),
    ),
    Field("TensionOnly", "flag", N_("Whether a brace goes slack in compression")),
    Field("Facing", "angle", N_("Where the outside of a column or girt looks, from X")),
)
