"""An Information Delivery Specification (IDS 1.0) for our input sets."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from lxml import etree
from lxml.builder import ElementMaker  # type: ignore[import-not-found]

from ifccheck.base.escaping import for_xml
from ifccheck.base.messages import _
from ifccheck.fields.field import DERIVED_FROM_FORCE, Field
from ifccheck.fields.lookup import find_set
from ifccheck.fields.sets import FIELDS, SET_NAMES, Kind
from ifccheck.loads.revit.names import SETS, measure_name, property_name
from ifccheck.model.member import Member
from ifccheck.starter.patterns import any_of, literal, none_of
from ifccheck.starter.templates import described
from nbr8800.actions import ACTIONS

Node = etree._Element

_IDS = "http://standards.buildingsmart.org/IDS"
_XS = "http://www.w3.org/2001/XMLSchema"
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_NAMESPACES = {None: _IDS, "xs": _XS, "xsi": _XSI}
_ids = ElementMaker(namespace=_IDS, nsmap=_NAMESPACES)
_xs = ElementMaker(namespace=_XS, nsmap=_NAMESPACES)

_CLASSES = "IFC(BEAM|COLUMN|MEMBER)(STANDARDCASE)?"
_LOADED = "IFC(BEAM|COLUMN|MEMBER|PLATE|SLAB|ROOF|COVERING|ELEMENTASSEMBLY)(STANDARDCASE)?"
_STEEL_WORDS = ("steel", "aço", "aco", "ASTM")
_ANY_CASE = "(_.*)?"
_MOST_SETS = 50
_LONGEST_NAME = 80


def ids_file(members: Sequence[Member]) -> bytes:
    """Requires forces or loads of every steel member, and sound names and values of every set."""
    root = _ids.ids(
        _ids.info(
            _ids.title(_("Inputs of ifccheck")),
            _ids.description(_("The property sets that a check to ABNT NBR 8800 reads.")),
        ),
        _ids.specifications(
            _has_demands(members),
            _has_action(),
            _has_width(),
            *(_is_sound(*found) for found in _sets(members)),
        ),
        {f"{{{_XSI}}}schemaLocation": f"{_IDS} {_IDS}/1.0/ids.xsd"},
    )
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _has_demands(members: Sequence[Member]) -> Node:
    sets = any_of((SET_NAMES["forces"], SET_NAMES["load"])) + _ANY_CASE
    names = any_of(_names(*(f for f in (*FIELDS["forces"], *FIELDS["load"]) if not f.choices)))
    return _specification(
        _("Steel members have design forces or loads"),
        _steel_only(members),
        [_property(sets, names, cardinality="required")],
        required=True,
    )


def _steel_only(members: Sequence[Member]) -> list[Node]:
    """A material facet, if the model has other members and its steel ones all have a material."""
    steel = [member.element for member in members if member.identity.skip is None]
    if len(steel) == len(members) or not all(element.materials for element in steel):
        return []
    names = {for_xml(material.name) for element in steel for material in element.materials}
    pattern = "|".join((*map(literal, sorted(filter(None, names))), f".*{any_of(_STEEL_WORDS)}.*"))
    return [_ids.material(_ids.value(_matching(pattern)))]


def _has_action() -> Node:
    kinds = _spellings((key, action.names) for key, action in ACTIONS.items())
    sets = f"{any_of([SET_NAMES['load']])}(_{none_of(kinds)})?"
    return _specification(
        _("A load case that is not named after its action has an Action"),
        [_property(sets, ".+")],
        [_property(sets, any_of(["Action"]), cardinality="required")],
        classes=_LOADED,
    )


def _has_width() -> Node:
    design = any_of([SET_NAMES["design"]])
    return _specification(
        _("A member with an area load has a TributaryWidth"),
        [_property(any_of([SET_NAMES["load"]]) + _ANY_CASE, _pattern_of("Area"))],
        [_property(design, _pattern_of("TributaryWidth"), cardinality="required")],
    )


def _names(*fields: Field) -> list[str]:
    """The fields' own names, and those that our Revit files export them under."""
    names = ((field.name, property_name(field), measure_name(field)) for field in fields)
    return list(dict.fromkeys(name for its in names for name in its if name))


def _pattern_of(name: str) -> str:
    return any_of(_names(*(f for fields in FIELDS.values() for f in fields if f.name == name)))


def _sets(members: Sequence[Member]) -> Iterator[tuple[str, str, Kind]]:
    """The title, pattern and kind of each set: the usual ones and the model's, then any others.

    Sets are named one by one because IfcTester finds a fault in a pattern's sets only if all of
    them have it.
    """
    named = {name.lower(): (name, kind) for name, kind, _case in SETS}
    in_model = {found.name for member in members for found in member.element.sets.values()}
    for name in sorted(in_model):
        if len(named) < _MOST_SETS and len(name) <= _LONGEST_NAME and (ours := find_set(name)):
            named.setdefault(for_xml(name).lower(), (for_xml(name), ours[0]))
    for name, kind in named.values():
        yield name, any_of([name]), kind
    for kind in ("forces", "load"):
        prefix = f"{SET_NAMES[kind]}_"
        cases = [name[len(prefix) :] for name in named if name.startswith(prefix.lower())]
        yield f"{prefix}*", any_of([prefix]) + none_of(cases), kind


def _is_sound(title: str, sets: str, kind: Kind) -> Node:
    # IfcTester shows patterns each set's entity id as a property called "id".
    unknown = none_of(("id", *_names(*FIELDS[kind])))
    advice = _("Use only these names: {names}", names=", ".join(f.name for f in FIELDS[kind]))
    return _specification(
        _("{set} has known properties with usable values", set=title),
        [_property(sets, ".+")],
        [
            _property(sets, unknown, cardinality="prohibited", instructions=advice),
            *(
                facet
                for field in FIELDS[kind]
                for name in dict.fromkeys((field.name, property_name(field)))
                for facet in _value_rules(sets, name, field)
            ),
        ],
        classes=_LOADED,
    )


def _value_rules(sets: str, name: str, field: Field) -> Iterator[Node]:
    """What a property must not be. A number may be a measure, a bare real or text with a unit."""

    def rule(value: Node | None, cardinality: str = "prohibited", **attributes: str) -> Node:
        names, advice = any_of([name]), described(field)
        return _property(
            sets, names, value, cardinality=cardinality, instructions=advice, **attributes
        )

    if field.choices:
        yield rule(_matching(any_of(_spellings(field.choices))), "optional")
    elif field.kind not in ("text", "flag"):
        yield rule(_matching("[^0-9]+"))
    if field.name == "NtSd" or (field.least is not None and field.least >= 0):
        yield rule(_matching("-.*[1-9].*"))
        yield rule(_xs.restriction(_xs.maxExclusive(value="0"), base="xs:double"))
    # Exporters that offer only "Force" lead users to give these as forces.
    if field.kind in DERIVED_FROM_FORCE:
        yield rule(None, dataType="IFCFORCEMEASURE")


def _spellings(choices: Iterable[tuple[str, Sequence[str]]]) -> list[str]:
    """Every spelling, with and without its accents."""
    words = [spelling for word, others in choices for spelling in (word, *others)]
    bare = (
        unicodedata.normalize("NFKD", word).encode("ascii", "ignore").decode() for word in words
    )
    return list(dict.fromkeys((*words, *filter(None, bare))))


def _specification(
    name: str,
    applicability: Sequence[Node],
    requirements: Sequence[Node],
    required: bool = False,
    classes: str = _CLASSES,
) -> Node:
    specification: Node = _ids.specification(
        _ids.applicability(
            _ids.entity(_ids.name(_matching(classes))),
            *applicability,
            minOccurs=str(int(required)),
            maxOccurs="unbounded",
        ),
        _ids.requirements(*requirements),
        name=name,
        ifcVersion="IFC2X3 IFC4 IFC4X3_ADD2",
    )
    return specification


def _property(sets: str, names: str, value: Node | None = None, **attributes: str) -> Node:
    facet: Node = _ids.property(
        _ids.propertySet(_matching(sets)), _ids.baseName(_matching(names)), attributes
    )
    if value is not None:
        facet.append(_ids.value(value))
    return facet


def _matching(pattern: str) -> Node:
    restriction: Node = _xs.restriction(_xs.pattern(value=pattern), base="xs:string")
    return restriction
