"""The unbraced lengths of a piece, from the points that hold its run."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from msgspec.structs import replace

from ifccheck.analysis.effective_length import flexural_factor, torsional_factor
from ifccheck.analysis.flange_bracing import twist_axis
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Piece
from ifccheck.analysis.runs.run import Run, Stretch
from ifccheck.analysis.runs.stepped import flexural_stretch, lateral_stretch
from ifccheck.analysis.sections import about_principal_axes
from ifccheck.base.messages import _
from ifccheck.fields.design_values import DesignValues
from ifccheck.fields.portuguese import field_label
from ifccheck.model.loading import OFFSETS, Loading, moved_braces
from nbr8800 import Section

# Each length, and which of `Held` ends it. Design forces do not tell which flange is compressed.
ENDED_BY = {"Lx": "y", "Ly": "x", "Lz": "twist", "Lb": "twist"}


def stretches(places: Iterable[float], length: float) -> list[Stretch]:
    """From end to end of a run that is held at `places`."""
    held = set(places)
    marks = sorted({0.0, length, *held})
    return [Stretch(a, b, not (a in held and b in held)) for a, b in pairwise(marks)]


def run_lengths(run: Run, piece: Piece, forces: Sequence[float] | None = None) -> dict[str, float]:
    """The lengths that reach past a piece and are longer than its own, with a cantilever's K.

    `forces` are the pieces' compressions, where those are not their design forces.
    """
    member = piece.line.member
    held = [(hold.place, hold.on(piece.line)) for hold in run.holds]
    values = {}
    for name, way in ENDED_BY.items():
        places = (place for place, ways in held if getattr(ways, way))
        longest = max(
            (
                equivalent(run, one, piece, name, forces)
                for one in stretches(places, run.length)
                if one.meets(piece) and (one.start < piece.start or one.end > piece.end)
            ),
            default=0.0,
        )
        if longest > (member.length or 0.0) + tol.TOUCH and name not in member.inputs.design:
            values[name] = longest
    return values | _free_end(run, piece, values)


def equivalent(
    run: Run, stretch: Stretch, piece: Piece, name: str, forces: Sequence[float] | None
) -> float:
    """A stretch's length; where the section changes, that of a prism which buckles with it."""
    if name in ("Lx", "Ly"):
        return stretch.length * flexural_stretch(run, stretch, piece, name[1], forces)
    return stretch.length * (lateral_stretch(run, stretch, piece) if name == "Lb" else 1.0)


def lengthened(loading: Loading, run: Run, piece: Piece, lengths: Mapping[str, float]) -> Loading:
    """A loading whose lengths are at least the piece's `run_lengths`, and that says so."""
    known, longer = loading.inferred, dict(lengths)
    member = piece.line.member
    if (match := member.identity.section) and match.section:
        longer |= about_principal_axes(match.section, longer, member.length or 0.0)
    for L, K in (("Lx", "Kx"), ("Ly", "Ky"), ("Lz", "Kz"), ("Lb", "")):
        # The frame measures between work points, which lie a little inside a run's ends.
        found = (known[L] + tol.AT_END) * known.get(K, 1.0) if L in known else 0.0
        if L in longer and found >= longer[L] * longer.get(K, 1.0):
            longer = {name: value for name, value in longer.items() if name not in (L, K)}
    if not longer:
        return loading
    said = _(
        "It is one of {count} pieces of a member {length:.2f} m long, whose joints are not all "
        "held, so {lengths}. If something that is not modelled holds an end, give SupportedAt.",
        count=len(run.pieces),
        length=run.length / 1000,
        lengths=spelled(longer),
    )
    assumptions = (*loading.assumptions, said, *said_of_steps(run))
    return replace(loading, inferred={**known, **longer}, assumptions=assumptions)


def said_of_steps(run: Run) -> list[str]:
    """Why a piece's lengths may be more than the model shows."""
    if len({(piece.line.outline.Ix, piece.line.outline.Iy) for piece in run.pieces}) < 2:
        return []
    return [
        _(
            "The section changes along the member, so a piece takes the lengths at which its own "
            "section would buckle with the whole, where those are longer."
        )
    ]


def brace_offsets(run: Run, piece: Piece) -> Mapping[str, float]:
    """The line of the braces that let the piece twist, from the axis of its modelled section."""
    line = piece.line
    held = [hold.place for hold in run.holds if hold.on(line).twist]
    gaps = [gap for gap in stretches(held, run.length) if gap.meets(piece)]
    holds = [
        hold
        for hold in run.holds
        if hold.place not in held and any(gap.start < hold.place < gap.end for gap in gaps)
    ]
    return twist_axis(
        (hold.offset(line.y, line.x) for hold in holds),
        (hold.offset(line.x, line.y) for hold in holds),
    )


def with_twist_axis(
    loading: Loading, piece: Piece, offsets: Mapping[str, float], section: Section | None
) -> Loading:
    """A loading with the piece's `brace_offsets`, placed for `section`, unless it has its own."""
    known = loading.inferred
    if not (offsets and known.keys().isdisjoint(OFFSETS)):
        return loading
    match = piece.line.member.identity.section
    if section and match and match.section:
        offsets = moved_braces(offsets, match.section, section)
    assumptions = (*loading.assumptions, *off_centre(offsets))
    return replace(loading, inferred={**known, **offsets}, assumptions=assumptions)


def off_centre(offsets: Mapping[str, float]) -> Iterator[str]:
    """What is said of braces that let a member twist."""
    if offsets:
        yield _(
            "Some braces hold it {offset:.0f} mm off its axis, and do not stop it from twisting. "
            "Model any fly braces, or give Lz and LbBottom.",
            offset=max(map(abs, offsets.values())),
        )


def spelled(lengths: Mapping[str, float]) -> str:
    """Lengths and their factors, as in "Lx = 3.00 m; Kx = 2.10"."""
    return "; ".join(
        _("{name} = {value:.2f} m", name=field_label(name), value=value / 1000)
        if name.startswith("L")
        else _("{name} = {value:.2f}", name=name, value=value)
        for name, value in lengths.items()
    )


def _free_end(run: Run, piece: Piece, lengths: Mapping[str, float]) -> dict[str, float]:
    """The K of a free end, which the check would judge against the piece's own length."""
    design = piece.line.member.inputs.design
    values = {"Lx": piece.end - piece.start, "Ly": piece.end - piece.start, **lengths, **design}
    if run.states("Support", "cantilever"):
        values["Support"] = "cantilever"
    factors = {"z": torsional_factor(DesignValues(values), run.length)}
    if values.get("Support") == "cantilever":
        # Without the end conditions and charts, which the check applies by itself.
        plain = DesignValues({n: v for n, v in values.items() if n[0] in "LK" or n == "Support"})
        factors |= {axis: flexural_factor(plain, axis, run.length) for axis in "xy"}
    found: dict[str, float] = {}
    for axis, K in factors.items():
        stated = design.get(f"K{axis}")
        if not isinstance(stated, float):
            found |= {f"K{axis}": K} if K > 1 else {}
        elif stated < K and f"L{axis}" in lengths:
            found[f"L{axis}"] = lengths[f"L{axis}"] * K / stated
    return found
