"""Questions on how an analysis program's bars are tied to members."""

from collections.abc import Collection, Iterator

from ifccheck.base.messages import _
from ifccheck.model.programs import Fit, Linking
from ifccheck.review.questions.drafts import Odds, Option, Run, Topic, Wait

_MOST_FITS = 8


def linking_topics(run: Run) -> Iterator[Topic]:
    """A choice of fit is asked for if members wait on it, or fail by the worst of them."""
    linking = run.results.linking
    if linking is None:
        return
    if linking.misnamed and not (run.config.forces.names or run.config.forces.key):
        yield _names_topic(run, linking)
    if len(linking.fits) > 1 and not run.config.forces.typical:
        topic = _fit_topic(run, linking)
        yield from [topic] * bool(topic.waits or topic.judged)


def _names_topic(run: Run, linking: Linking) -> Topic:
    options = [
        Option(label, odds, tables={"forces": {"link": link}})
        for label, odds, link in (
            (_("They match by chance: link by position alone"), Odds.USUAL, "position"),
            (_("The names are meant: link by name alone"), Odds.UNLIKELY, "names"),
        )
    ]
    text = _("Some members have the names of bars that lie elsewhere. Which is right?")
    return Topic("bar-names", text, _waits(run, linking.misnamed), options)


def _fit_topic(run: Run, linking: Linking) -> Topic:
    label = _("In all of them: each member takes the worst of its bars")
    options = [Option(label, Odds.USUAL, tables={"forces": {"typical": True}})]
    options += (it for fit in linking.fits[:_MOST_FITS] for it in _pinned(run, fit))
    text = _(
        "The analysis model fits this one in {count} ways. In which does it stand?",
        count=len(linking.fits),
    )
    if waits := _waits(run, linking.unsettled):
        return Topic("fit", text, waits, options)
    failing = (one for one in run.results.members if one.status == "fail" and one.bars)
    return Topic("fit", text, (), options, tuple(one.entity_id for one in failing))


def _pinned(run: Run, fit: Fit) -> Iterator[Option]:
    for member in (one.element for one in run.members if one.element.entity_id == fit.member):
        label = _("Bar {bar} is {member}", bar=fit.bar, member=member.label)
        x, y, z = (value / 1000 for value in fit.shift)
        evidence = _(
            "It is then turned by {angle:.0f}° and moved by ({x:.2f}; {y:.2f}; {z:.2f}) m.",
            angle=fit.rotation,
            x=x,
            y=y,
            z=z,
        )
        names = {"forces": {"names": {fit.bar: member.global_id}}}
        yield Option(label, Odds.POSSIBLE, tables=names, evidence=evidence)


def _waits(run: Run, keys: Collection[int]) -> list[Wait]:
    keys = set(keys)
    return [
        Wait(member, "linking", result.reasons[0])
        for member, result in zip(run.members, run.results.members, strict=True)
        if result.entity_id in keys and result.status == "unchecked"
    ]
