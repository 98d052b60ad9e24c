"""The model of the engineer's own analysis program, and how it compares with the IFC model."""

from collections.abc import Mapping, Sequence
from typing import Literal

from msgspec import Struct

from ifccheck.model.analysis_model import AnalysisModel
from ifccheck.model.body import Dimensions, Vector
from nbr8800.combinations import Case

DifferenceKind = Literal["no_bar", "no_member", "section", "grade", "length", "orientation"]
# What a sum of load cases may lack: the structure's sway, or cases that act together.
Doubt = Literal["sway", "together"]
SWAYED = " (B2)"  # ends the name of a sum that is taken at the limit of medium sway


class ProgramBar(Struct, frozen=True, gc=False):
    """A bar under the `name` that the program's table of forces has for it. Unknown is None.

    `joints` name its start and its end. `section` and `material` are names as written; `steel`
    says whether the program takes it for steel. Its axes are a guess unless it is `oriented`. One
    that is not `straight` is an arc or a spline, and is held as its chords. A tube or a flat that
    lies `sideways` has its longer side along x.
    """

    name: str
    joints: tuple[str, str] = ("", "")
    section: str | None = None
    dimensions: Dimensions | None = None
    material: str | None = None
    fy: float | None = None
    steel: bool | None = None
    oriented: bool = True
    straight: bool = True
    sideways: bool = False


class ProgramModel(Struct, frozen=True, eq=False):
    """The joints and bars that a `program` wrote in `source`, turned so that Z is up.

    The `element` of each bar of the `frame` is its place in `bars`; a polyline has several, each
    at its `offset`. A bar's `y` lies along the web: the shear that the program's table gives for
    VySd acts along it, and the moment for MxSd about `x`. Properties that the file lacks are 0.
    Lengths are in mm if it `has_unit`, and else as the file has them.
    """

    program: str
    source: str
    frame: AnalysisModel
    bars: tuple[ProgramBar, ...]
    has_unit: bool = True

    @property
    def lengths(self) -> list[float]:
        """Those of its `bars`."""
        lengths = [0.0] * len(self.bars)
        for bar in self.frame.bars:
            lengths[bar.element] += bar.length
        return lengths


class Moments(Struct, frozen=True, eq=False, gc=False):
    """One combination's major moments `M` (N·mm) at places `z` (mm) along a member.

    `V` is dM/dz, where it is known. The member is `held` if something crosses both its ends, and
    `propped` if a post is under its span. A column's `foot` is its start (0) or its end (1).
    """

    z: Sequence[float]
    M: Sequence[float]
    V: Sequence[float] | None
    held: bool
    propped: bool
    foot: int | None


class OpenCase(Struct, frozen=True):
    """A load case that has no action yet. The `likely` one is what the `hint` suggests."""

    name: str
    label: str
    likely: str | None = None
    hint: str = ""


class ProgramResults(Struct, frozen=True, eq=False):
    """The `names` of a program's design forces. Those that we `combined` from its `cases` are of
    the first order. There are none of the latter while some case is `open`.

    The sums that are `doubts` only bound the others. `B2` is the structure's, if the user gave it.
    """

    names: frozenset[str] = frozenset()
    combined: frozenset[str] = frozenset()
    cases: tuple[Case, ...] = ()
    open: tuple[OpenCase, ...] = ()
    doubts: Mapping[str, Doubt] = {}
    B2: float | None = None


class Difference(Struct, frozen=True):
    """Where the two models disagree, for these `members` (entity ids) and `bars`.

    `message` stands by itself. `lines` are the bars' ends in the IFC model's coordinates (mm),
    where they are known. A section or a grade is `modelled` as one thing and was `analysed` as
    another. `topic` is the GUID of its BCF topic, and `change` how it compares with a baseline.
    """

    kind: DifferenceKind
    message: str
    members: tuple[int, ...] = ()
    bars: tuple[str, ...] = ()
    lines: tuple[tuple[Vector, Vector], ...] = ()
    modelled: str | None = None
    analysed: str | None = None
    topic: str | None = None
    change: Literal["new", "unchanged"] | None = None


class Fit(Struct, frozen=True):
    """A point of the analysis model comes to lie in the IFC model when it is multiplied by
    `scale`, turned by `rotation` (degrees) about Z, and moved by `shift` (mm).

    Of several fits, only this one has that `bar` along that `member` (an entity id).
    """

    rotation: float
    shift: Vector
    scale: float = 1.0
    bar: str | None = None
    member: int | None = None


class Linking(Struct, frozen=True):
    """How a program's bars were tied to members. Several `fits` are equally good.

    The `unsettled` members (entity ids) have a bar in only some of them, and the `misnamed` have
    the name of a bar that lies elsewhere.
    """

    program: str
    source: str
    fits: tuple[Fit, ...] = ()
    differences: tuple[Difference, ...] = ()
    unsettled: tuple[int, ...] = ()
    misnamed: tuple[int, ...] = ()
