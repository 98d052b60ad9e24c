"""The `NBR8800_Check` set of each member."""

import base64
import hashlib
import math
from collections import Counter
from collections.abc import Sequence

from ifccheck.ifc.opening import Source
from ifccheck.ifc.properties import RESULT_SET
from ifccheck.ifc.step.patch import Patch
from ifccheck.ifc.step.strings import quoted
from ifccheck.results import MemberResult

_FORCE, _MOMENT, _RATIO = "IfcForceMeasure", "IfcTorqueMeasure", "IfcRatioMeasure"
_INTERNAL = {_FORCE: 1e3, _MOMENT: 1e6}  # N in a kN, and N·mm in a kN·m
_LONGEST_LABEL = 255
_BASE64 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
_TO_IFC64 = bytes.maketrans(_BASE64, _BASE64[52:62] + _BASE64[:52] + b"_$")

# A property's name, IFC type and value.
_Value = tuple[str, str, str | float | None]


def add_result_sets(
    source: Source, patch: Patch, members: Sequence[MemberResult], edition: int
) -> None:
    """Give each member a set of its own. Sets share their equal properties."""
    if not members:
        return
    history = _owner_history(source, patch)
    properties = _Properties(source, patch)
    seen: Counter[str] = Counter()
    for member in members:
        seen[member.global_id] += 1
        set_id, relation_id = _global_ids(f"{member.global_id} {seen[member.global_id]}")
        listed = ",".join(filter(None, map(properties.__getitem__, _values(member, edition))))
        result_set = patch.add(f"IFCPROPERTYSET('{set_id}',{history},'{RESULT_SET}',$,({listed}))")
        patch.add(
            f"IFCRELDEFINESBYPROPERTIES('{relation_id}',{history},$,$,"
            f"(#{member.entity_id}),{result_set})"
        )


def _values(member: MemberResult, edition: int) -> list[_Value]:
    governing = member.governing_check
    values: list[_Value] = [
        ("Status", "IfcLabel", member.status),
        ("Utilization", _RATIO, member.utilization),
        ("Governing", "IfcLabel", member.governing),
        ("Clause", "IfcLabel", governing.clause if governing else None),
        ("Combination", "IfcLabel", governing.combination if governing else None),
        ("Provisional", "IfcBoolean", member.provisional if member.checks else None),
        ("Edition", "IfcInteger", edition),
        ("Profile", "IfcLabel", member.section.name if member.section else None),
        ("Grade", "IfcLabel", member.grade.name if member.grade else None),
    ]
    values += [("Utilization_" + check.id, _RATIO, check.utilization) for check in member.checks]
    if member.resistances:
        values += [
            (name, _MOMENT if name[0] in "MT" else _FORCE, value)
            for name, value in member.resistances.items()
        ]
    if member.reasons:
        values.append(("Reason", "IfcText", " ".join(found.message for found in member.reasons)))
    return values


class _Properties(dict[_Value, str]):
    """References to properties, each appended when first asked for; empty for no value."""

    def __init__(self, source: Source, patch: Patch) -> None:
        self._patch = patch
        self._factors = {measure: source.units.factor(measure) for measure in _INTERNAL}
        self._named_units = source.schema == "IFC4X3"
        self._units: dict[str, str] = {}

    def __missing__(self, key: _Value) -> str:
        name, ifc_type, value = key
        unit = "$"
        if isinstance(value, str):
            ifc_type, written = (
                "IfcText" if len(value) > _LONGEST_LABEL else ifc_type,
                quoted(value),
            )
        elif value is None or not math.isfinite(value):
            self[key] = ""
            return ""
        elif ifc_type == _RATIO:
            written = _real(value)
        elif ifc_type not in _INTERNAL:
            written = str(value) if ifc_type == "IfcInteger" else ".T." if value else ".F."
        elif factor := self._factors[ifc_type]:
            # Many viewers ignore a property's own unit, so the project's is used if there is one.
            written = _real(value * _INTERNAL[ifc_type] / factor)
        else:
            written, unit = _real(value), self._own_unit(ifc_type)
        reference = self[key] = self._patch.add(
            f"IFCPROPERTYSINGLEVALUE('{name}',$,{ifc_type.upper()}({written}),{unit})"
        )
        return reference

    def _own_unit(self, measure: str) -> str:
        """The kN or the kN·m."""
        add = self._patch.add
        if measure not in self._units:
            if measure == _FORCE:
                self._units[measure] = add("IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.)")
            else:
                parts = (self._own_unit(_FORCE), add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)"))
                elements = ",".join(add(f"IFCDERIVEDUNITELEMENT({part},1)") for part in parts)
                name = ",$" if self._named_units else ""
                self._units[measure] = add(f"IFCDERIVEDUNIT(({elements}),.TORQUEUNIT.,${name})")
        return self._units[measure]


def _real(value: float) -> str:
    """Ten digits: a ratio just past 1 must not read as 1."""
    written = f"{value:.10G}"
    if "." in written:
        return written
    return written.replace("E", ".E") if "E" in written else written + "."


def _global_ids(name: str) -> tuple[str, str]:
    """Two GlobalIds that follow from `name` alone."""
    digest = hashlib.sha256(f"{RESULT_SET} {name}".encode("utf-8", "replace")).digest()
    padded = b"\0\0" + digest[:16] + b"\0\0" + digest[16:]
    written = base64.b64encode(padded).translate(_TO_IFC64).decode("ascii")
    return written[2:24], written[26:]


def _owner_history(source: Source, patch: Patch) -> str:
    """IFC2X3 requires one on every set and relation; later schemas do not."""
    if source.schema != "IFC2X3":
        return "$"
    if histories := source.file.by_type("IfcOwnerHistory"):
        return f"#{min(history.id() for history in histories)}"
    maker = patch.add("IFCORGANIZATION($,'ifccheck',$,$,$)")
    person = patch.add("IFCPERSON($,'ifccheck',$,$,$,$,$,$)")
    user = patch.add(f"IFCPERSONANDORGANIZATION({person},{maker},$)")
    application = patch.add(f"IFCAPPLICATION({maker},'1','ifccheck','ifccheck')")
    return patch.add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")
