"""A member's geometry: where it lies and what its cross-section measures, in mm."""

from typing import Literal

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.model.reason import Reason
from nbr8800.openings import Opening

Vector = tuple[float, float, float]
Ring = tuple[tuple[float, float], ...]
Shape = Literal["I", "U", "L", "2L", "T", "RHS", "CHS", "rod", "bar", "cold-formed", "other"]
# "Z" has no lips, and "Ze" has them at an angle between 45° and 90°.
Series = Literal["U", "Ue", "Z", "Z90", "Z45", "Ze", "Cr", "L"]
Pair = Literal["back to back", "boxed"]
Form = Literal["prism", "curved", "tapered", "castellated", "irregular", "none"]


class Dimensions(Struct, frozen=True):
    """A cross-section's plates, whether measured, stated by a profile or read from a name.

    `d` lies along y and `b` along x. An I, U or T has its web along y, a T its flange on top, a U
    its flanges towards +x, an L its long leg along y with the heel at the lower left; an RHS or a
    bar has d ≥ b. For a 2L, `d` and `b` are one angle's legs, `d` those that lie back to back.
    Angles and tubes have their thickness in both `tw` and `tf`; `tf` is the mean of a sloped
    flange. `b_bottom` and `tf_bottom` are set only for an I with unequal flanges, the heavier of
    which is on top. `r` is the root radius (an RHS's outer corner radius): 0 for sharp corners,
    None when nothing tells. `slope` is the rise over run of the flanges' inner faces.

    A cold-formed section of a known `series` has the sizes and axes of `nbr14762.Section`: `d`, `b`
    and `lip` are one piece's outside web, flange and lip, and `r` the bends' inner radius, if they
    are drawn. A Z with unequal flanges has the wider in `b_bottom`. Of any other bent sheet, `d`
    and `b` are the overall sizes.
    """

    shape: Shape
    d: float
    b: float
    tw: float | None = None
    tf: float | None = None
    r: float | None = None
    b_bottom: float | None = None
    tf_bottom: float | None = None
    gap: float | None = None
    lip: float | None = None
    slope: float = 0.0
    series: Series | None = None
    pair: Pair | None = None


class Profile(Struct, frozen=True):
    """A cross-section as the file gives it.

    `rings` outline it about its centroid, in the axes of `Dimensions`: outer rings run
    anticlockwise and holes clockwise. `parametric` says that the file states the dimensions.
    """

    name: str | None
    dimensions: Dimensions | None
    rings: tuple[Ring, ...] = ()
    parametric: bool = False


class Mesh(Struct, frozen=True, eq=False):
    """Triangles in world coordinates: `vertices` is n × 3, `triangles` m × 3."""

    vertices: NDArray[np.float64]
    triangles: NDArray[np.int32]


class Axis(Struct, frozen=True, gc=False):
    """A centroidal line in world coordinates, with the unit vectors of the section's axes.

    A mirrored section has a left-handed pair.
    """

    start: Vector
    end: Vector
    x: Vector
    y: Vector


class Openings(Struct, frozen=True):
    """`each` opening in a web. Where `several` are large, only the standard's exemption serves.

    `warning` is the body's, that the largest is not checked.
    """

    each: tuple[Opening, ...]
    several: bool
    warning: str


class Body(Struct, frozen=True):
    """What the geometry of one element tells; anything it does not tell is None.

    `axis` and `solid_length` span the solid as cut. `drawn` is the line the member was drawn on.
    A prism is shown as `profile.rings` swept along `axis`; anything else carries a `mesh`.
    `web_opening` is the depth of the largest opening in the web of a prism, if that is large.
    """

    axis: Axis | None = None
    solid_length: float | None = None
    drawn: tuple[Vector, Vector] | None = None
    drawn_length: float | None = None
    profile: Profile | None = None
    form: Form = "none"
    mesh: Mesh | None = None
    reasons: tuple[Reason, ...] = ()
    warnings: tuple[str, ...] = ()
    web_opening: float | None = None
    openings: Openings | None = None
