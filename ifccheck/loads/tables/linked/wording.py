"""What is said of a member, and of a bar, that were set against the other model."""

from ifccheck.base.messages import _
from ifccheck.model.programs import ProgramBar, ProgramModel
from ifccheck.model.reason import Reason


def linked(model: ProgramModel, fits: int, typical: bool) -> str:
    if fits == 1:
        return _("Its bars in the {program} model were found by position.", program=model.program)
    if typical:
        return _(
            "The {program} model is typical: it stands for each of the {count} places and ways in "
            "which it fits, and the member takes the worst of its bars.",
            program=model.program,
            count=fits,
        )
    return _(
        "The {program} model fits this one in {count} ways, and the member takes the worst of its "
        "bars in them. Tie one bar to its member, with names under [forces], to settle which.",
        program=model.program,
        count=fits,
    )


def in_some_fits(some: int, count: int) -> str:
    return _(
        "The analysis model fits in {count} ways, and has a bar here in only {some} of them. Tie "
        "one bar to its member with names under [forces] in the config or, if the model stands for "
        "every place where it fits, set typical = true there.",
        count=count,
        some=some,
    )


def beside(distance: float) -> str:
    return _(
        "Its bar lies {distance:.0f} mm outside its section. The offset is given no effect.",
        distance=distance,
    )


def no_bar() -> str:
    return _("No bar of the analysis model lies along it.")


def unloaded() -> Reason:
    cure = _("Add it to the analysis, or give it forces or loads of its own.")
    return Reason("no_loads", f"{no_bar()} {cure}")


def name_alone() -> str:
    return _(
        "Only its name ties it to its bar: the analysis model could not be placed on this one. If "
        'the names are meant, set link = "names" under [forces].'
    )


def lost_support(bars: str) -> str:
    return _(
        "In the analysis model it rests on bars that this model has no member for ({bars}).",
        bars=bars,
    )


def lost_neighbour(bars: str) -> str:
    return _(
        "In the analysis model it meets bars that this model has no member for ({bars}), so its "
        "forces may be out of date.",
        bars=bars,
    )


def odd_neighbour(members: str) -> str:
    return _(
        "It meets members that the analysis model lacks, or has at another length ({members}), "
        "so its forces may be out of date.",
        members=members,
    )


def no_member(bar: ProgramBar, length: float) -> str:
    return _(
        "Bar {bar} of the analysis model ({what}) lies along no member.",
        bar=bar.name,
        what=", ".join(filter(None, (bar.section, _("{value:.2f} m", value=length / 1000)))),
    )


def no_rows(bars: str) -> str:
    return _(
        "The table has no forces for {bars}, which the analysis model has along this member. "
        "Export the forces of all its bars.",
        bars=bars,
    )


def other_model(bar: str, listed: float, length: float) -> str:
    return _(
        "The stations of bar {bar} span {listed:.2f} m, and its joints are {length:.2f} m apart. "
        "Export the forces, whole, and the bars from one and the same model.",
        bar=bar,
        listed=listed / 1000,
        length=length / 1000,
    )


def lengths(bars: str, covered: float, length: float, short: bool) -> str:
    if short:
        return _(
            "It is {length:.2f} m long and runs past its bars in the analysis model: {bars}, of "
            "{covered:.2f} m.",
            length=length / 1000,
            bars=bars,
            covered=covered / 1000,
        )
    return _(
        "It is {length:.2f} m long and stops short of its bars in the analysis model: {bars}, of "
        "{covered:.2f} m.",
        length=length / 1000,
        bars=bars,
        covered=covered / 1000,
    )


def doubled(bars: str) -> str:
    return _(
        "The analysis model has more than one bar along the same part of it: {bars}.", bars=bars
    )


def analyse_again() -> str:
    return _("Make the two models agree, and export the forces again.")


def turned(bars: str, angle: float, sure: bool) -> str:
    if sure:
        return _(
            "Its section is turned {angle:.0f}° from that of its bars ({bars}). The "
            "forces are checked both as analysed and resolved into its own axes.",
            angle=angle,
            bars=bars,
        )
    return _(
        "Its section is turned {angle:.0f}° from the program's default, and the export does not "
        "show the axes of its bars ({bars}). A pass needs it to resist the forces both ways.",
        angle=angle,
        bars=bars,
    )


def unresisted_turn() -> Reason:
    message = _(
        "It resists its bar's forces if that is turned as it is, and not if that has the "
        "program's default axes. Export the table of the bars' local axes too."
    )
    return Reason("analysis", message)


def elsewhere(bars: str, has_others: bool) -> str:
    if has_others:
        return _(
            "It is linked by name to {bars}, which the analysis model has elsewhere. Correct the "
            'name or, if the names match by chance, set link = "position" under [forces].',
            bars=bars,
        )
    return _(
        "It is linked by name to {bars}, which the analysis model has elsewhere; no bar lies along "
        'it. Correct the name or, if that bar stands for it, set link = "names" under [forces].',
        bars=bars,
    )


def not_fitted(model: ProgramModel, too_many: bool) -> str:
    if too_many:
        return _(
            "{file}: the {program} model fits this one in too many ways, so no bar is linked by "
            "position. Tie one bar to its member with names under [forces] in the config.",
            file=model.source,
            program=model.program,
        )
    return _(
        "{file}: the {program} model does not fit this one under any rotation, shift or unit, so "
        "no bar is linked by position. Check that both are of the same structure.",
        file=model.source,
        program=model.program,
    )
