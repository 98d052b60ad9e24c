"""The files that `ifccheck init` writes to get a model's inputs started."""

from collections.abc import Mapping, Sequence

from ifccheck.config.reading import FILE_NAME
from ifccheck.identify import Identifier
from ifccheck.ifc.units import Units
from ifccheck.model.element import Model
from ifccheck.model.member import Member
from ifccheck.starter.ids import ids_file
from ifccheck.starter.revit import property_set_file, shared_parameter_file
from ifccheck.starter.settings import config_file
from ifccheck.starter.tekla import tekla_guide
from ifccheck.starter.workbook import input_workbook


def starter_files(
    model: Model, members: Sequence[Member], identifier: Identifier, units: Units
) -> Mapping[str, bytes]:
    """Each file's content by name, in the language in force. `identifier` has seen `members`."""
    steel = [member for member in members if member.identity.skip is None]
    workbook = f"{model.path.stem}.forces.xlsx"
    return {
        FILE_NAME: config_file(model, steel, identifier, units, workbook),
        workbook: input_workbook(steel),
        "ifccheck-revit-shared-parameters.txt": shared_parameter_file(),
        "ifccheck-revit-property-sets.txt": property_set_file(),
        "ifccheck-tekla.md": tekla_guide(),
        "ifccheck.ids": ids_file(members),
    }
