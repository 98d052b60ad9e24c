"""What the wind is, and its coefficients where the standard's tables give none."""

from collections.abc import Iterator, Sequence
from typing import get_args

from msgspec.structs import asdict

from ifccheck.base.messages import _
from ifccheck.config.analysis import WindConfig
from ifccheck.config.answers import Tables
from ifccheck.config.draft import pruned
from ifccheck.model.labels import category_label, group_label
from ifccheck.model.questions import Blank
from ifccheck.review.questions.drafts import Odds, Option, Run, Topic, Wait, forces_table, skipping
from ifccheck.review.questions.loading.loads import heading_of
from nbr6123.speed import GROUPS, Category


def wind_topics(run: Run) -> Iterator[Topic]:
    """For a building that has verdicts, and no wind. No member waits on it."""
    analysis = run.config.analysis
    judged = {one.entity_id for one in run.results.members if one.status in ("pass", "fail")}
    columns = (span for span in run.frame.spans if span.role == "column" and span.member in judged)
    if analysis.wind or analysis.sheltered or next(columns, None) is None:
        return
    winds = (load for one in run.members for load in one.inputs.loads if load.action == "wind")
    if next(winds, None) or all(one.inputs.demands for one in run.members if not one.identity.skip):
        return
    V0 = Blank("V0", _("Basic wind speed, V0"), "quantity", "m/s", "35")
    site = (V0, *_site_blanks())
    factors = (
        V0,
        Blank("S1", _("Topographic factor, S1"), "number", example="1.0"),
        Blank("S2", _("Roughness and height factor at the top, S2"), "number", example="0.92"),
        Blank("S3", _("Statistical factor, S3"), "number", example="1.0"),
    )
    coefficients = _coefficient_blanks()
    typed = {**_places(factors), "case": [_case(run, coefficients)]}
    options = [
        Option(
            _("That of NBR 6123:2023, on a closed building on level ground"),
            Odds.TYPED,
            tables={"analysis": {"closed": True, "wind": _places(site)}},
            blanks=site,
            evidence=_(
                "Categories {categories}. Groups {groups}.",
                categories="; ".join(map(category_label, get_args(Category))),
                groups="; ".join(map(group_label, GROUPS)),
            ),
        ),
        Option(
            _("Wind on closed walls, from each of four sides, with my own coefficients"),
            Odds.TYPED,
            tables=_wind(typed),
            blanks=(*factors, *coefficients),
        ),
        Option(
            _("None: the structure is indoors"),
            Odds.UNLIKELY,
            tables={"analysis": {"sheltered": True}},
        ),
    ]
    yield Topic("wind", _("The verdicts include no wind. What is the wind?"), (), options)


def enclosure_topics(run: Run) -> Iterator[Topic]:
    """For a building that was taken as closed, though the model does not show all its walls."""
    if not (found := run.frame.wind) or run.config.analysis.closed is not None:
        return
    if not (keys := [key for one in found.buildings if not one.walled for key in one.members]):
        return
    options = [
        Option(
            _("Yes: walls close all four sides"),
            Odds.USUAL,
            tables={"analysis": {"closed": True}},
        ),
        Option(
            _("No: it is open on some side, as a canopy is"),
            Odds.POSSIBLE,
            tables={"analysis": {"closed": False}},
            evidence=_("The tables do not cover it, so its coefficients are asked for next."),
        ),
    ]
    text = _("The wind takes the building as closed, but the model lacks some wall. Is it closed?")
    yield Topic("wind-closed", text, (), options, tuple(keys))


def coefficient_topics(run: Run, waits: Sequence[Wait]) -> Iterator[Topic]:
    """Structures whose shape the tables do not cover. The wind keeps its speed."""
    if not (wind := run.config.analysis.wind):
        return
    sides = Blank("sides", _("Coefficient of the side walls"), "number", example="-0.9")
    blanks: tuple[Blank, ...] = (*_coefficient_blanks(), sides)
    values = _stated(wind, "friction", "eccentricity") | {"internal": list(wind.internals())}
    cases = [_case(run, blanks)]
    if run.config.analysis.closed is False:
        blanks, cases = _open_cases(run)
        values["internal"] = 0
    typed = Option(
        _("These coefficients, from each of four sides"),
        Odds.TYPED,
        tables=_wind(values | {"case": cases}),
        blanks=blanks,
        evidence=_("They replace the generated cases, on every structure in the model."),
    )
    text = _("The tables of NBR 6123 do not cover this shape. What are the wind's coefficients?")
    others = [*forces_table(run), skipping([wait.key for wait in waits])]
    yield Topic("wind-coefficients", text, waits, [typed, *others])


def ground_topics(run: Run, waits: Sequence[Wait]) -> Iterator[Topic]:
    """Roofs whose height the model does not show."""
    if not (wind := run.config.analysis.wind):
        return
    blank = Blank("ground", _("Z of the ground, in the model's coordinates"), "quantity", "m", "0")
    tables = _wind(_stated(wind) | _places([blank]))
    options = [Option(_("At this level"), Odds.TYPED, {}, tables, (blank,))]
    text = _("The wind depends on the roof's height. Where is the ground?")
    yield Topic("wind-ground", text, waits, [*options, skipping([wait.key for wait in waits])])


def _site_blanks() -> Iterator[Blank]:
    categories, groups = get_args(Category), tuple(map(str, GROUPS))
    yield Blank("category", _("Category of the terrain"), "choice", None, "III", categories)
    yield Blank("group", _("Group of the building"), "choice", None, "3", groups)


def _coefficient_blanks() -> tuple[Blank, ...]:
    return (
        Blank("windward", _("Coefficient of the windward wall"), "number", example="0.7"),
        Blank("leeward", _("Coefficient of the leeward wall"), "number", example="-0.4"),
        Blank("roof", _("Coefficient of the roof"), "number", example="-0.9"),
    )


def _open_cases(run: Run) -> tuple[tuple[Blank, ...], list[Tables]]:
    """The wind gets under an open roof, and may press it down as well as lift it."""
    walls = (
        Blank("windward", _("Net coefficient of the windward side; 0 if it is open"), "number"),
        Blank("leeward", _("Net coefficient of the leeward side; 0 if it is open"), "number"),
    )
    pressed = (
        Blank("down1", _("Roof pressed down: net coefficient of the windward part"), "number"),
        Blank("down2", _("Roof pressed down: net coefficient of the leeward part"), "number"),
    )
    lifted = (
        Blank("up1", _("Roof lifted: net coefficient of the windward part"), "number"),
        Blank("up2", _("Roof lifted: net coefficient of the leeward part"), "number"),
    )
    roofs = ({"roof": [*_places(roof).values()]} for roof in (pressed, lifted))
    return (*walls, *pressed, *lifted), [_case(run, walls) | roof for roof in roofs]


def _places(blanks: Sequence[Blank]) -> Tables:
    return {blank.name: f"{{{blank.name}}}" for blank in blanks}


def _case(run: Run, blanks: Sequence[Blank]) -> Tables:
    return {"direction": [heading_of(run) + 90 * turn for turn in range(4)], **_places(blanks)}


def _stated(wind: WindConfig, *without: str) -> Tables:
    """An answer replaces the whole of a wind, so it repeats what is to stay."""
    values: Tables = pruned({key: it for key, it in asdict(wind).items() if key not in without})
    return values


def _wind(values: Tables) -> Tables:
    return {"analysis": {"wind": values}}
