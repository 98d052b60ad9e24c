"""A frame as a solver takes it, in N, mm and MPa. X and Y are level, and Z is up.

Nodes and bars are named by their positions in the model's lists.
"""

from typing import Literal

from msgspec import Struct

from ifccheck.model.body import Vector

# Supports are stiff springs (N/mm, N·mm). One on a single freedom can be as stiff as one likes; one
# that couples several would drown the frame's own stiffness in rounding error.
RIGID, CLAMPED, STIFF = 1e13, 1e20, 1e8


class Node(Struct, frozen=True, gc=False):
    """A `loose` node is part of a mechanism: it and its bars have no second-order effects."""

    position: Vector
    loose: bool = False


class BarSection(Struct, frozen=True, gc=False):
    """The moduli of a bar's material and the properties of its cross-section.

    With a product of inertia `Ixy`, the bar bends about its principal axes: its `Lx` is then about
    the major one, and its `Ly` about the minor.
    """

    E: float
    G: float
    A: float
    Ix: float
    Iy: float
    J: float
    Ixy: float = 0.0


class BarEnd(Struct, frozen=True, gc=False):
    """An end moves with its node. It also turns with it, unless it has a `release` other than 0.

    A release frees bending and twist. Ends that have the same one at a node turn together, as where
    a purlin runs on over a rafter, so a hinge needs a number of its own. With an `eccentricity`,
    the end's vertical force acts that far in plan from the node, and turns the node.
    """

    node: int
    release: int = 0
    eccentricity: tuple[float, float] = (0.0, 0.0)


class Bar(Struct, frozen=True, gc=False):
    """A straight length of the IFC `element` with that entity id, `offset` from its start.

    An element's bars are listed together and in order. A bar has its member's own `length` and
    direction, `along`, so it may pass beside its nodes; that alone gives no moment. Its roll is
    that of the section's axes, `x` and `y`. A `truss` bar is pinned at both ends. One that `props`
    a beam within its span leaves that beam to stand by itself, if it goes slack.

    The rest concerns second order only. `Lx` and `Ly` are the spacing of braces that are not in
    the model. `p_delta` says whether its chord's movement along y, and along x, has that effect.
    The gravity load that enters a `notional` bar gives notional loads.
    """

    element: int
    section: BarSection
    ends: tuple[BarEnd, BarEnd]
    length: float
    along: Vector
    x: Vector
    y: Vector
    offset: float = 0.0
    truss: bool = False
    tension_only: bool = False
    Lx: float | None = None
    Ly: float | None = None
    p_delta: tuple[bool, bool] = (True, True)
    notional: bool = True
    props: bool = False


class Support(Struct, frozen=True, gc=False):
    """It holds the mean movement of `nodes` along a `direction`, and leaves them free to spread.

    A `stopgap` only lets a mechanism be solved: its force is load that reaches no support.
    """

    nodes: tuple[int, ...]
    direction: Vector
    stiffness: float = RIGID
    stopgap: bool = False


class RotationSupport(Struct, frozen=True, gc=False):
    """It keeps a node, or a `release` at it, from turning about an `axis`.

    It bears on the ground, or `against` another release at that node.
    """

    node: int
    axis: Vector
    release: int = 0
    stiffness: float = CLAMPED
    against: int | None = None


class Diaphragm(Struct, frozen=True):
    """A floor that is rigid in its plane, about `centre`. Its level `ties` bear on it."""

    centre: Vector
    ties: tuple[Support, ...]


class BarLoad(Struct, frozen=True, gc=False):
    """A `force` along X, Y and Z, spread evenly from `start` up to `end`, or at a point."""

    bar: int
    start: float
    end: float
    force: Vector


class LoadCase(Struct, frozen=True):
    """`action` is a key of `nbr8800.actions.ACTIONS`; all but "wind" are gravity loads.

    `axial` has bars, each with a compression that stays within it and that the frame does not feel.
    """

    name: str
    action: str
    loads: tuple[BarLoad, ...]
    axial: tuple[tuple[int, float], ...] = ()


class LoadCombination(Struct, frozen=True):
    """It has one of `factors` for each load case."""

    name: str
    kind: Literal["ultimate", "exceptional", "service"]
    factors: tuple[float, ...]


class Chain(Struct, frozen=True):
    """Bars that are continuous from one of the nodes `ends` to the other, and buckle as one.

    If it stands for `sway`, the whole structure goes when those nodes do.
    """

    bars: tuple[int, ...]
    ends: tuple[int, int]
    sway: bool = False


class Storey(Struct, frozen=True, gc=False):
    """Two nodes, one `height` above the other, whose drift tells the structure's sway class."""

    bottom: int
    top: int
    height: float


class AnalysisModel(Struct, frozen=True):
    """`stabilisers` are supports that the structure lacks, added where it would move freely.

    Notional loads act along `heading` (radians from X) and square to it. A structure that has no
    `storeys` is taken not to sway, and keeps its whole stiffness. `combinations` are a record of
    those that it was solved under: the solver is handed its factors apart.
    """

    nodes: tuple[Node, ...]
    bars: tuple[Bar, ...]
    supports: tuple[Support, ...] = ()
    rotation_supports: tuple[RotationSupport, ...] = ()
    diaphragms: tuple[Diaphragm, ...] = ()
    stabilisers: tuple[Support, ...] = ()
    load_cases: tuple[LoadCase, ...] = ()
    chains: tuple[Chain, ...] = ()
    storeys: tuple[Storey, ...] = ()
    heading: float = 0.0
    combinations: tuple[LoadCombination, ...] = ()
