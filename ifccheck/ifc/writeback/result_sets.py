"""The `NBR8800_Check` set of each member."""

import base64
import hashlib
import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from ifccheck.ifc.opening import Source
from ifccheck.ifc.properties import RESULT_SET
from ifccheck.ifc.step.patch import Patch
from ifccheck.ifc.step.strings import quoted
from ifccheck.model.programs import Linking
from ifccheck.model.results import MemberResult
from ifccheck.model.standards import edition_of

_LABELS = ("Status", "Governing", "Clause", "Combination", "Profile", "Grade", "Standard")
_FORCE, _MOMENT = "IfcForceMeasure", "IfcTorqueMeasure"
_INTERNAL = {_FORCE: 1e3, _MOMENT: 1e6}  # N in a kN, and N·mm in a kN·m
_LONGEST_LABEL = 255
_BASE64 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
_TO_IFC64 = bytes.maketrans(_BASE64, _BASE64[52:62] + _BASE64[:52] + b"_$")


def add_result_sets(
    source: Source,
    patch: Patch,
    members: Sequence[MemberResult],
    edition: int,
    linking: Linking | None = None,
) -> None:
    """Give each member a set of its own. Sets share their equal words and resistances."""
    if not members:
        return
    history = _owner_history(source, patch)
    properties = _Properties(source, patch, edition)
    differences = defaultdict(list)
    for difference in linking.differences if linking else ():
        for entity_id in difference.members:
            differences[entity_id].append(difference.message)
    seen: Counter[str] = Counter()
    for member in members:
        seen[member.global_id] += 1
        set_id, relation_id = _global_ids(f"{member.global_id} {seen[member.global_id]}")
        listed = ",".join(
            filter(None, properties.of(member, differences.get(member.entity_id, ())))
        )
        result_set = patch.add(f"IFCPROPERTYSET('{set_id}',{history},'{RESULT_SET}',$,({listed}))")
        patch.add(
            f"IFCRELDEFINESBYPROPERTIES('{relation_id}',{history},$,$,"
            f"(#{member.entity_id}),{result_set})"
        )


class _Properties:
    """Gives references to properties, and appends each one when it is first asked for."""

    def __init__(self, source: Source, patch: Patch, edition: int) -> None:
        self._patch, self._edition = patch, edition
        self._factors = {measure: source.units.factor(measure) for measure in _INTERNAL}
        self._named_units = source.schema == "IFC4X3"
        self._units: dict[str, str] = {}
        self._known: dict[str, str] = {}
        self._described: dict[tuple[str | bool | None, ...], str] = {}
        self._resistances: dict[tuple[str, float | None], str] = {}

    def of(self, member: MemberResult, differences: Sequence[str]) -> list[str]:
        """A member's properties; an unknown value gives an empty reference."""
        listed = [self._description(member), self._ratio("Utilization", member.utilization)]
        listed += [self._ratio("Utilization_" + one.id, one.utilization) for one in member.checks]
        for pair in (member.resistances or {}).items():
            if pair not in self._resistances:
                self._resistances[pair] = self._resistance(*pair)
            listed.append(self._resistances[pair])
        if member.reasons:
            reasons = " ".join(reason.message for reason in member.reasons)
            listed.append(self._shared("Reason", f"IFCTEXT({quoted(reasons)})"))
        if composite := member.composite:
            counts = {"Studs": composite.studs, "StudsNeeded": composite.studs_needed}
            listed += [self._shared(name, f"IFCINTEGER({n})") for name, n in counts.items() if n]
        if member.bars:
            listed.append(self._shared("Bars", _label(", ".join(member.bars))))
        if differences:
            listed.append(self._shared("Differences", f"IFCTEXT({quoted(' '.join(differences))})"))
        return listed

    def _description(self, member: MemberResult) -> str:
        """The properties that are words, which many members have in common."""
        governing = member.governing_check
        labels = (
            member.status,
            member.governing,
            governing.clause if governing else None,
            governing.combination if governing else None,
            member.section.name if member.section else None,
            member.grade.name if member.grade else None,
            member.standard,
        )
        key = (*labels, member.provisional)
        if key not in self._described:
            values = {
                name: _label(text) for name, text in zip(_LABELS, labels, strict=True) if text
            }
            values["Edition"] = f"IFCINTEGER({edition_of(member.standard, self._edition)})"
            values["Provisional"] = "IFCBOOLEAN(.T.)" if member.provisional else "IFCBOOLEAN(.F.)"
            self._described[key] = ",".join(self._shared(*pair) for pair in values.items())
        return self._described[key]

    def _shared(self, name: str, value: str) -> str:
        if name + value not in self._known:
            self._known[name + value] = self._add(name, value)
        return self._known[name + value]

    def _ratio(self, name: str, value: float | None) -> str:
        if value is None or not math.isfinite(value):
            return ""
        return self._patch.add(
            f"IFCPROPERTYSINGLEVALUE('{name}',$,IFCRATIOMEASURE({_real(value)}),$)"
        )

    def _resistance(self, name: str, value: float | None) -> str:
        if value is None or not math.isfinite(value):
            return ""
        measure = _MOMENT if name[0] in "MT" else _FORCE
        # Many viewers ignore a property's own unit, so the project's is used if there is one.
        if factor := self._factors[measure]:
            value, unit = value * _INTERNAL[measure] / factor, "$"
        else:
            unit = self._own_unit(measure)
        return self._add(name, f"{measure.upper()}({_real(value)})", unit)

    def _add(self, name: str, value: str, unit: str = "$") -> str:
        return self._patch.add(f"IFCPROPERTYSINGLEVALUE('{name}',$,{value},{unit})")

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


def _label(text: str) -> str:
    return f"{'IFCTEXT' if len(text) > _LONGEST_LABEL else 'IFCLABEL'}({quoted(text)})"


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
