"""The rows of the tables of input properties, and of floor uses."""

from ifccheck.base.messages import speaking
from ifccheck.fields import composite, details, sets
from ifccheck.fields.portuguese import choice_label, field_label
from ifccheck.fields.quantities import unit_factor
from nbr8800.live_loads import BY_SLOPE, FLOOR_USES

_DETAILED = {
    "bracing": details.BRACING_FIELDS,
    "net section": details.SECTION_FIELDS,
    "stiffeners": details.STIFFENER_FIELDS,
    "connections": (*details.CONNECTION_FIELDS, *details.BOLT_FIELDS, *details.WELD_FIELDS),
    "composite": composite.COMPOSITE_FIELDS,
    "frame": sets._JOINT_FIELDS,
}
_PLACED = {field for fields in _DETAILED.values() for field in fields}
SUBJECTS = {
    "forces": sets.FORCE_FIELDS,
    "loads": sets.LOAD_FIELDS,
    "member": [field for field in sets.DESIGN_FIELDS if field not in _PLACED],
    **_DETAILED,
}
_TAKES = {"flag": "yes or no", "count": "a whole number", "ratio": "a number", "text": "text"}


def described(subject):
    yield "Property", "In Portuguese", "Meaning", "Unit, or values"
    for field in SUBJECTS[subject]:
        with speaking("pt"):
            name = field_label(field.name)
            takes = choices(field) or field.usual_unit or _TAKES[field.kind]
        if field.usual:
            usual = field.usual / unit_factor(field.usual_unit, field.dimension)
            takes += f"; warns above {usual:g}"
        yield f"`{field.name}`", "" if name == field.name else name, field.help, takes


def choices(field):
    words = ((word, choice_label(field, word)) for word, _others in field.choices)
    return ", ".join(f"`{en}`" if en == pt else f"`{en}` ({pt})" for en, pt in words)


def floor_uses():
    yield "`use`", "In Portuguese", "kN/m²", "`occupancy`", "`Vibration`", "Holds for"
    for key, use in FLOOR_USES.items():
        otherwise = "By slope" if key in BY_SLOPE else "Give `live`"
        load = otherwise if use.least is None else f"{use.least:.1f}" + "†" * use.provisional
        kinds = f"`{use.action}`", f"`{use.activity or 'none'}`"
        yield f"`{key}`", f"`{use.names[0]}`", load, *kinds, str(use.scope or "")
