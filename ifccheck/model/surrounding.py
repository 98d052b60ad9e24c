"""The slabs, walls and foundations around a frame."""

from typing import Literal

from msgspec import Struct

from ifccheck.model.element import Element

Kind = Literal["slab", "wall", "foundation"]


class Surrounding(Struct, frozen=True, eq=False):
    """An element that may load or support the frame. Its shape is `element.body.mesh`."""

    kind: Kind
    element: Element
