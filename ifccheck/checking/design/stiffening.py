"""Web stiffeners, spacers and the bearings of concentrated forces, from the design values."""

from ifccheck.base.messages import _
from ifccheck.fields.design_values import DesignValues
from nbr8800 import Bearing, BearingStiffeners, Spacers, Steel, Stiffeners
from nbr8800.checks.local_checks import PLATE_FY

_PLATES = ("StiffenerWidth", "StiffenerThickness")
_BEARING_PLATES = ("BearingStiffenerWidth", "BearingStiffenerThickness", "BearingStiffenersAt")


def stiffeners(values: DesignValues) -> Stiffeners | None:
    """The transverse stiffeners, if there are any."""
    stated = values.stated
    began = values.first_of((*_PLATES, "StiffenerSides"))
    if began is None:
        return Stiffeners(stated["StiffenerSpacing"]) if "StiffenerSpacing" in stated else None
    values.need(began, "StiffenerSpacing", *_PLATES)
    return Stiffeners(
        stated["StiffenerSpacing"],
        stated["StiffenerWidth"],
        stated["StiffenerThickness"],
        pair=values.or_assumed("StiffenerSides", 1) == 2,
        fy=stated.get("StiffenerFy"),
    )


def bearings(values: DesignValues, steel: Steel) -> tuple[Bearing, Bearing]:
    """How FSd and RSd meet the flange."""
    stated = values.stated
    pair = None
    if began := values.first_of(_BEARING_PLATES):
        values.need(began, *_BEARING_PLATES)
        usual = min(steel.fy, PLATE_FY)
        fy = values.or_assumed("StiffenerFy", usual, f"{usual:g} MPa")
        pair = BearingStiffeners(
            stated["BearingStiffenerWidth"], stated["BearingStiffenerThickness"], fy
        )
    where, length = stated.get("BearingStiffenersAt"), stated.get("BearingLength", 0.0)
    load = Bearing(
        length=length,
        distance=stated.get("ForceDistance"),
        action=stated.get("ForceAction", "pushing"),
        restraint=stated.get("ForceRestraint", "none"),
        stiffeners=pair if where != "supports" else None,
    )
    return load, Bearing(
        length=length, restraint="sway", stiffeners=pair if where != "loads" else None
    )


def spacers(values: DesignValues) -> Spacers | None:
    """What joins the two angles of a pair, if it is described."""
    stated = values.stated
    if "SpacersWelded" in stated:
        values.need("SpacersWelded", "SpacerSpacing")
    if "SpacerSpacing" not in stated:
        return None
    return Spacers(
        stated["SpacerSpacing"], rigid=values.or_assumed("SpacersWelded", False, _("no"))
    )
