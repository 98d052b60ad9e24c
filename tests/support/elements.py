"""Elements made directly, for tests of recognition that need no file."""

from ifccheck.config import Config
from ifccheck.config.catalog import CatalogConfig
from ifccheck.identify import Identifier
from ifccheck.model.body import Body, Dimensions, Profile
from ifccheck.model.element import Element, Material, Property, PropertySet

# Nominal dimensions from Gerdau's table of W shapes.
W310X38 = Dimensions("I", 310, 165, 5.8, 9.7, 10)
W310X21 = Dimensions("I", 303, 101, 5.1, 5.7, 10)


def element(
    profile=None,
    size=None,
    material="ASTM A572 Gr 50",
    *,
    length=6000.0,
    form="prism",
    rings=(),
    sets=None,
    ifc_class="IfcBeam",
    **attributes,
):
    """A member whose body has the ProfileName `profile` and the measured dimensions `size`."""
    materials = material if isinstance(material, tuple) else (material,) if material else ()
    return Element(
        entity_id=1,
        global_id="0" * 22,
        ifc_class=ifc_class,
        materials=tuple(Material(one) if isinstance(one, str) else one for one in materials),
        body=Body(solid_length=length, profile=Profile(profile, size, rings), form=form),
        sets={name.casefold(): _set(name, values) for name, values in (sets or {}).items()},
        **attributes,
    )


def identifier(grade=None, **catalog):
    return Identifier(Config(grade=grade, catalog=CatalogConfig(**catalog)))


def identify(*args, **kwargs):
    return identifier().identify(element(*args, **kwargs))


def codes(identity):
    return [reason.code for reason in identity.reasons]


def _set(name, values):
    return PropertySet(
        name,
        {
            key.casefold(): value if isinstance(value, Property) else Property(key, value)
            for key, value in values.items()
        },
    )
