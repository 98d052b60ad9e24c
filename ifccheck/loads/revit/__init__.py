"""Exports of Revit: undoing its exporter's faults, and telling of what they may have lost."""

from collections.abc import Callable, Iterator, Sequence

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.config.inputs import UnitsConfig
from ifccheck.fields.lookup import find_set
from ifccheck.fields.sets import SET_NAMES
from ifccheck.loads.revit.exporter import exporter_of
from ifccheck.loads.revit.mending import Mender, Remarks, Sets
from ifccheck.model.element import Element, Model, PropertySet
from ifccheck.model.inputs import Inputs, stated_forces
from ifccheck.model.ledger import UnusedInput


def mended_sets(sets: Sets, units: UnitsConfig, mapped: Callable[[str], bool]) -> Sets:
    """Any product's sets, mended as far as can be without knowing their exporter."""
    mender = Mender(units, mapped)
    return mender.mended(sets, Remarks()) if mender.may_change(sets) else sets


def adopted_sets(sets: Sets, units: UnitsConfig, mapped: Callable[[str], bool]) -> Sets:
    """Any object's sets, with the shared parameters in Revit's own sets put into ours."""
    return Mender(units, mapped).adopted(sets, Remarks())


class RevitExport:
    """`model` has its elements' sets mended. Other programs' models go through as they are."""

    def __init__(self, model: Model, units: UnitsConfig, mapped: Callable[[str], bool]) -> None:
        """`mapped` tells the sets that the config reads."""
        self._exporter = exporter_of(model)
        self._mender = Mender(
            units,
            mapped,
            self._exporter,
            model.length_unit,
            lambda: {found for element in model.elements for found in _all_sets(element)},
            model.parameter_sets != frozenset(),
        )
        self._remarks: dict[int, Remarks] = {}
        self.model = replace(model, elements=tuple(map(self._mended, model.elements)))

    def told(self, members: Sequence[Inputs]) -> list[Inputs]:
        """The elements' inputs, each with what is to be said of the mending of its sets."""
        if not self._remarks:
            return list(members)
        return [
            replace(
                inputs,
                assumptions=(*inputs.assumptions, *dict.fromkeys(remarks.assumptions)),
                warnings=(*inputs.warnings, *dict.fromkeys(remarks.warnings)),
            )
            if (remarks := self._remarks.get(element.entity_id))
            else inputs
            for element, inputs in zip(self.model.elements, members, strict=True)
        ]

    def lost(self, members: Sequence[Inputs]) -> Iterator[UnusedInput]:
        """The moments that the exporter may have dropped, beside the forces that it wrote."""
        if not (self._exporter and self._exporter.drops_moments) or self._mender.carries_moments:
            return
        suspects: dict[bool, list[int]] = {True: [], False: []}
        for element, inputs in zip(self.model.elements, members, strict=True):
            if _has_force_measures(element) and "MxSd" not in stated_forces(inputs):
                suspects[not _is_brace(element, inputs)].append(element.entity_id)
        message = _(
            "{set} has forces and no moments, and this version of Revit's exporter leaves moments "
            "out. Export again with the property set file that `ifccheck init` writes, or with "
            "exporter 24.1 or later; or give MxSd in a table, be it zero.",
            set=SET_NAMES["forces"],
        )
        brace = _("Braces are taken to have no moments. {why}", why=message)
        for unsafe, found in suspects.items():
            if found:
                source = f"{SET_NAMES['forces']}.MxSd"
                yield UnusedInput(source, message if unsafe else brace, tuple(found), unsafe)

    def warnings(self, met_newtons: bool) -> list[str]:
        """About the model as a whole. `met_newtons` says that some force was in newtons."""
        if not (met_newtons and self._exporter and self._exporter.mislabels_forces):
            return []
        return [
            _(
                "Revit 2022 can export forces in kgf or tf as if they were newtons: if the "
                "project uses those units, give them in a [[map]] in the config"
            )
        ]

    def _mended(self, element: Element) -> Element:
        mender = self._mender
        if not (
            mender.may_change(element.sets)
            or (element.relatives and any(mender.may_change(it.sets) for it in element.relatives))
        ):
            return element
        remarks = Remarks()
        mended = replace(
            element,
            sets=mender.mended(element.sets, remarks),
            relatives=tuple(
                replace(relative, sets=mender.mended(relative.sets, remarks))
                for relative in element.relatives
            ),
        )
        if remarks.assumptions or remarks.warnings:
            self._remarks[element.entity_id] = remarks
        return mended


def _all_sets(element: Element) -> Iterator[PropertySet]:
    yield from element.sets.values()
    for relative in element.relatives:
        yield from relative.sets.values()


def _has_force_measures(element: Element) -> bool:
    """A property set file that types forces as measures types moments so too."""
    return any(
        item.dimension == "force"
        for found in _all_sets(element)
        if (ours := find_set(found.name)) and ours[0] == "forces"
        for item in found.properties.values()
    )


def _is_brace(element: Element, inputs: Inputs) -> bool:
    """Revit exports braces as IfcMember. One with only axial forces shows no sign of bending."""
    return element.ifc_class.startswith("IfcMember") and not any(
        demand.VySd or demand.VxSd or demand.FSd or demand.RSd for demand in inputs.demands
    )
