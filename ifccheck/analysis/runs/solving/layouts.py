"""The ways in which a loaded run may be supported. Where there are several, the worst stands."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.holds import Hold
from ifccheck.analysis.runs.run import Run
from ifccheck.base.messages import _, number
from ifccheck.fields.lookup import value_label
from ifccheck.model.loading import Loading
from ifccheck.model.reason import Reason

_MOST_NAMED = 6


class Layout(Struct, frozen=True):
    """The `supports`, which hold the run in every way, and the ends among them that are `fixed`."""

    supports: tuple[Hold, ...]
    fixed: tuple[float, ...] = ()

    @property
    def places(self) -> list[float]:
        return [hold.place for hold in self.supports]


def layouts_of(run: Run) -> tuple[list[Layout], Loading]:
    """The layouts, the likeliest first, and what is to be said of them."""
    stated = {str(s) for p in run.pieces if (s := p.line.member.inputs.design.get("Support"))}
    if len(stated) > 1:
        message = _(
            "The pieces of this member state different values of Support ({values}), and nothing "
            "holds the joints between them. Give them one value, or give SupportedAt to the end "
            "that is held.",
            values=", ".join(sorted(stated)),
        )
        return [], Loading(reasons=(Reason("bad_value", message),))
    modelled, said = _as_modelled(run)
    if not stated:
        return modelled, said
    support = stated.pop()
    layouts = list(_as_stated(run, support))
    assumptions = []
    if len(layouts) > 1:
        assumptions.append(
            _("FixedEnd is not given, so the worse of the two ends is taken as fixed.")
        )
    if not run.inner_supports:
        return layouts, Loading(assumptions=tuple(assumptions))
    warning = _(
        'Support is "{support}", so it is checked as one span of {length:.2f} m, though the model '
        "shows {supports} along it. Remove Support to check it over those alone.",
        support=value_label("Support", str(support)),
        length=run.length / 1000,
        supports=_named(run.inner_supports),
    )
    # A simple span has none of the hogging that the supports in the model would give.
    layouts += modelled if support == "simple" else []
    return list(dict.fromkeys(layouts)), Loading(
        assumptions=tuple(assumptions), warnings=(warning,)
    )


def _as_stated(run: Run, support: str) -> Iterator[Layout]:
    ends = _ends(run)
    if support in ("simple", "fixed"):
        yield Layout(ends, (0.0, run.length) if support == "fixed" else ())
        return
    said = {
        piece.end_name(True) == end
        for piece in run.pieces
        if (end := piece.line.member.inputs.design.get("FixedEnd"))
    }
    for last in sorted(said or (False, True)):
        yield Layout((ends[last],) if support == "cantilever" else ends, (ends[last].place,))


def _as_modelled(run: Run) -> tuple[list[Layout], Loading]:
    if not run.inner_supports:
        said = _("Support is not given, so the member is simply supported.")
        return [Layout(_ends(run))], Loading(assumptions=(said,))
    sure = _apart([hold for hold in run.holds if hold.bears == "yes"])
    every = _apart([*sure, *(hold for hold in run.holds if hold.bears == "perhaps")])
    if run.upright:
        sure, every = (_apart([*_ends(run), *some]) for some in (sure, every))
    least = sure if len(sure) > 1 else _ends(run)
    most = every if len(every) > 1 else _with_ends(every[0], run)
    rigid = [
        tuple(replace(hold, bears="yes", gives=0.0) for hold in some) for some in (least, most)
    ]
    layouts = [Layout(some) for some in dict.fromkeys((*rigid, least))]
    places = {hold.place for hold in least}
    doubtful = [hold for hold in most if hold.place not in places]
    warnings = []
    if doubtful:
        warnings.append(
            _(
                "The model does not show that {supports} can be counted on to hold it up, so it "
                "is checked with and without that, and the worse stands. Use --analyse, or give "
                "SupportedAt to an end that rests on something.",
                supports=_named(doubtful),
            )
        )
    assumptions = tuple(_assumptions(run, least))
    return layouts, Loading(assumptions=assumptions, warnings=tuple(warnings))


def _assumptions(run: Run, supports: Sequence[Hold]) -> Iterator[str]:
    inner = [hold for hold in supports if 0 < hold.place < run.length]
    if not inner:
        yield _("Support is not given, so the member is simply supported.")
        return
    places = [hold.place for hold in supports]
    yield _(
        "It is continuous over {supports}, which are taken to hold both flanges. Its spans are "
        "{spans} m.",
        supports=_named(inner),
        spans=" + ".join(_metres(b - a) for a, b in pairwise(places)),
    )
    for length in (places[0], run.length - places[-1]):
        if length:
            yield _(
                "Nothing holds up one end, which is an overhang of {length:.2f} m. If it rests on "
                "something that is not modelled, give SupportedAt.",
                length=length / 1000,
            )
    if any(hold.gives for hold in supports):
        yield _("Each girder under it is taken both as rigid and as sinking under its reaction.")


def _ends(run: Run) -> tuple[Hold, ...]:
    return Hold(0.0, "yes"), Hold(run.length, "yes")


def _with_ends(lone: Hold, run: Run) -> tuple[Hold, ...]:
    """One support needs another: at the far end if it is near an end, and else at both."""
    ends = (end for end in _ends(run) if abs(end.place - lone.place) > run.length / 4)
    return _apart([lone, *ends])


def _apart(holds: Sequence[Hold]) -> tuple[Hold, ...]:
    """In order along the run, without those that lie next to an earlier one."""
    kept: list[Hold] = []
    for hold in holds:
        if all(abs(hold.place - other.place) > tol.ONE_SUPPORT for other in kept):
            kept.append(hold)
    return tuple(sorted(kept, key=lambda hold: hold.place))


def _named(holds: Sequence[Hold]) -> str:
    labels = list(dict.fromkeys(hold.label for hold in holds if hold.label))
    return ", ".join(labels[:_MOST_NAMED] + ["…"] * (len(labels) > _MOST_NAMED))


def _metres(length: float) -> str:
    return number(round(length / 1000, 2))
