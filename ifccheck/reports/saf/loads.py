"""Load groups, cases and combinations, and the forces on members."""

from collections.abc import Sequence

from ifccheck.model.analysis_model import AnalysisModel, BarLoad, LoadCase, LoadCombination
from ifccheck.reports.saf.members import Members
from ifccheck.reports.saf.sheets import Names, Row, Sheets
from nbr8800.actions import ACTIONS

_POINT = 1e-3  # mm: a shorter load is at a point
_CATEGORIES = {
    "ultimate": "ULS (Ultimate Limit State)",
    "exceptional": "ALS (Accidental Limit State)",
    "service": "SLS (Serviceability Limit State)",
}
_USES = {
    "wind": "Wind",
    "residential": "Domestic",
    "commercial": "Offices",
    "roof_live": "Roofs",
    "temperature": "Temperature",
}
_OTHER_USE = "Storage"  # it has the highest ψ, as has a live load of unknown use


def case_names(model: AnalysisModel) -> list[str]:
    """A case that repeats another's loads, read another way, has its name with a number."""
    names = Names()
    return [names.new(case.name) for case in model.load_cases]


def load_sheets(model: AnalysisModel, members: Members) -> Sheets:
    cases, names = case_names(model), Names()
    actions = dict.fromkeys(case.action for case in model.load_cases)
    points: list[Row] = []
    lines: list[Row] = []
    for name, case in zip(cases, model.load_cases, strict=True):
        for load in case.loads:
            at_point = load.end - load.start < _POINT
            rows, make = (points, _point) if at_point else (lines, _line)
            for direction, force in zip("XYZ", load.force, strict=True):
                if force:
                    rows.append(
                        {
                            "Name": f"{'F' if at_point else 'LF'}{len(rows) + 1}",
                            "Type": "Wind" if case.action == "wind" else "Standard",
                            "Force action": "On beam",
                            "Direction": direction,
                            "Load case": name,
                            "Coordinate system": "Global",
                            "Coordinate definition": "Relative",
                            "Origin": "From start",
                            **make(load, force, model.bars[load.bar].length, members),
                        }
                    )
    # A program lets a bar go slack only in a nonlinear combination.
    kind = "Nonlinear" if any(bar.tension_only for bar in model.bars) else "Linear"
    return {
        "StructuralLoadGroup": list(map(_group, actions)),
        "StructuralLoadCase": list(map(_case, cases, model.load_cases)),
        "StructuralLoadCombination": [
            _combination(names.new(it.name), it, kind, cases)
            for it in model.combinations
            if any(it.factors)
        ],
        "StructuralPointAction": points,
        "StructuralCurveAction": lines,
    }


def _action_type(action: str) -> str:
    if ACTIONS[action].situation == "exceptional":
        return "Accidental"
    return "Permanent" if ACTIONS[action].permanent else "Variable"


def _group(action: str) -> Row:
    kind = _action_type(action)
    return {
        "Name": action,
        "Load group type": kind,
        "Relation": "Exclusive" if action == "wind" else "Standard",
        "Load type": _USES.get(action, _OTHER_USE) if kind == "Variable" else None,
    }


def _case(name: str, case: LoadCase) -> Row:
    """Weights are loads like any other: "Self weight" would have the program add its own."""
    kind = _action_type(case.action)
    return {
        "Name": name,
        "Description": case.name,
        "Action type": kind,
        "Load group": case.action,
        "Load type": "Wind" if case.action == "wind" else "Standard",
        "Duration": "Short" if kind == "Variable" else None,
    }


def _combination(name: str, combination: LoadCombination, kind: str, cases: Sequence[str]) -> Row:
    row: Row = {
        "Name": name,
        "Description": combination.name,
        "Category": _CATEGORIES[combination.kind],
        "Type": None if combination.kind == "exceptional" else kind,
    }
    terms = (term for term in zip(combination.factors, cases, strict=True) if term[0])
    for n, (factor, case) in enumerate(terms, 1):
        row |= {f"Load factor {n}": factor, f"Multiplier {n}": 1, f"Load case name {n}": case}
    return row


def _point(load: BarLoad, force: float, length: float, members: Members) -> Row:
    return {
        "Reference member": members.names[load.bar],
        "Value [kN]": force / 1e3,
        "Position x [m]": min(load.start / length, 1.0),
        "Repeat (n)": 1,
    }


def _line(load: BarLoad, force: float, length: float, members: Members) -> Row:
    """The member runs from node to node, and carries the same total as the bar."""
    start, end = load.start / length, min(load.end / length, 1.0)
    return {
        "Member": members.names[load.bar],
        "Distribution": "Uniform",
        "Value 1 [kN/m]": force / ((end - start) * members.lengths[load.bar]),
        "Location": "Length",
        "Extent": "Full",
        "Start point [m]": start,
        "End point [m]": end,
        "Eccentricity ey [mm]": 0,
        "Eccentricity ez [mm]": 0,
    }
