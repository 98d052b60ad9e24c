"""The values that one source gives for one set."""

from collections.abc import Mapping
from typing import Any, Literal

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.fields.portuguese import field_label
from ifccheck.fields.sets import Kind
from ifccheck.loads.values import MissingUnit
from ifccheck.model.inputs import Inputs, Load, Overruled
from ifccheck.model.ledger import UnusedInput
from ifccheck.model.reason import Reason
from nbr8800.actions import find_action

# A set lies on the element itself or on one of its relatives; a "foreign" one is not ours.
Rank = Literal["table", "own", "whole", "part", "fitting", "group", "map", "config", "foreign"]
LOAD_VALUES = frozenset(("Action", "Line", "Area", "Point", "PointAt", "Axial"))


class Part(Struct, eq=False):
    """One set's worth of values by canonical property name, from one `source`.

    `name` is the combination or the case. `sources` words the origin of each design value.
    `unused` has what was not understood, and `refused` each value that cannot be trusted. `rank`
    is the kind of source. `answered`, `overruling` and `lost` are as in `Inputs`. One that
    `overrules` comes before the model's own.
    Members share parts, so one is never changed once it has been read.
    """

    kind: Kind
    name: str
    source: str
    values: dict[str, Any] = {}
    sources: dict[str, str] = {}
    reasons: list[Reason] = []
    assumptions: list[str] = []
    unused: tuple[UnusedInput, ...] = ()
    refused: tuple[UnusedInput, ...] = ()
    rank: Rank = "table"
    answered: frozenset[str] = frozenset()
    overruling: frozenset[str] = frozenset()
    lost: tuple[Overruled, ...] = ()
    overrules: bool = False

    def refuse(self, place: str, problem: ValueError | str, *, unknown: bool = False) -> None:
        """Keep the member from passing, for a value that is wrong or whose name is `unknown`."""
        reason = unusable(place, problem)
        self.reasons.append(reason)
        if unknown:
            self.unused += (UnusedInput(place, reason.message),)
        else:
            self.refused += (UnusedInput(place, reason.message),)

    def put(self, name: str, value: Any) -> None:
        """Add a value; a worded ValueError if the part has another of that name."""
        if self.values.setdefault(name, value) != value:
            raise ValueError(_("{name} is given twice, differently", name=field_label(name)))


def unusable(place: str, problem: ValueError | str) -> Reason:
    """The reason that a value at `place` gives."""
    code = "no_unit" if isinstance(problem, MissingUnit) else "bad_value"
    return Reason(code, f"{place}: {problem}")


class Listed(Struct, frozen=True):
    """What the table gives a member: `forces`, with its remarks, and parts for all the rest."""

    forces: Inputs
    design: Part
    loads: tuple[Part, ...]


def load_of(part: Part) -> Load | Reason:
    """The load that a part describes. Without an Action, a case named after one will do."""
    values = part.values
    action = values.get("Action") or find_action(part.name)
    if action is None:
        return unusable(part.source, _("Action is missing: add dead, live, wind or a finer kind"))
    if isinstance(points := point_loads(values), str):
        return unusable(part.source, points)
    return Load(
        part.name or action,
        action,
        values.get("Line", 0.0),
        values.get("Area", 0.0),
        points,
        values.get("Axial", 0.0),
        part.source,
    )


def point_loads(values: Mapping[str, Any]) -> tuple[tuple[float, float | None], ...] | str:
    """Each force with its place, which is None for mid-span; or what is wrong with them."""
    forces, places = values.get("Point", ()), values.get("PointAt")
    if places is None or not forces:
        if places and any(places):
            return _("PointAt is given without Point")
        places = (None,) * len(forces)
    elif len(forces) == 1:
        forces = [*forces] * len(places)
    if len(forces) != len(places):
        return _(
            "Point has {forces} values and PointAt has {places}: separate them with semicolons",
            forces=len(forces),
            places=len(places),
        )
    return tuple(zip(forces, places, strict=True))
