"""Web stiffeners, spacers and the bearings of concentrated forces, from the design values."""

from ifccheck.base.messages import _
from ifccheck.fields.design_values import Values
from nbr8800 import Bearing, BearingStiffeners, Spacers, Steel, Stiffeners
from nbr8800.checks.local_checks import PLATE_FY

_PLATES = ("StiffenerWidth", "StiffenerThickness")
_BEARING_PLATES = ("BearingStiffenerWidth", "BearingStiffenerThickness", "BearingStiffenersAt")


def stiffeners(values: Values) -> Stiffeners | None:
    """The transverse stiffeners, if there are any."""
    given = values.given
    began = next((name for name in (*_PLATES, "StiffenerSides") if name in given), None)
    if began is None:
        return Stiffeners(given["StiffenerSpacing"]) if "StiffenerSpacing" in given else None
    values.need(began, "StiffenerSpacing", *_PLATES)
    return Stiffeners(
        given["StiffenerSpacing"],
        given["StiffenerWidth"],
        given["StiffenerThickness"],
        pair=values.or_assumed("StiffenerSides", 1) == 2,
        fy=given.get("StiffenerFy"),
    )


def bearings(values: Values, steel: Steel) -> tuple[Bearing, Bearing]:
    """How FSd and RSd meet the flange."""
    given = values.given
    pair = None
    if began := next((name for name in _BEARING_PLATES if name in given), None):
        values.need(began, *_BEARING_PLATES)
        usual = min(steel.fy, PLATE_FY)
        fy = values.or_assumed("StiffenerFy", usual, f"{usual:g} MPa")
        pair = BearingStiffeners(
            given["BearingStiffenerWidth"], given["BearingStiffenerThickness"], fy
        )
    where, length = given.get("BearingStiffenersAt"), given.get("BearingLength", 0.0)
    load = Bearing(
        length=length,
        distance=given.get("ForceDistance"),
        action=given.get("ForceAction", "pushing"),
        restraint=given.get("ForceRestraint", "none"),
        stiffeners=pair if where != "supports" else None,
    )
    return load, Bearing(
        length=length, restraint="sway", stiffeners=pair if where != "loads" else None
    )


def spacers(values: Values) -> Spacers | None:
    """What joins the two angles of a pair, if it is described."""
    given = values.given
    if "SpacersWelded" in given:
        values.need("SpacersWelded", "SpacerSpacing")
    if "SpacerSpacing" not in given:
        return None
    return Spacers(given["SpacerSpacing"], rigid=values.or_assumed("SpacersWelded", False, _("no")))
