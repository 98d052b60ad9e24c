"""Reads a file's plates, bolts, shop assemblies and analysis supports."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from ifccheck.fields.spelling import fold
from ifccheck.geometry.affine import AXES
from ifccheck.ifc.entity import Entity, entities, is_a, text
from ifccheck.ifc.opening import Source
from ifccheck.ifc.others import Others
from ifccheck.ifc.shapes import BodyReader, faults
from ifccheck.model.body import Vector
from ifccheck.model.details import Clamps, Details

# These gather members that are erected one by one.
_ERECTED = ("BEAM_GRID", "SLAB_FIELD", "BRACED_FRAME")
_WELDED = re.compile(r"weld|soldad")
_BOLT = re.compile(r"bolt(?!ed)|parafuso")
_PLATE = re.compile(r"plate|chapa|placa")
_NO_BOLT = re.compile(r"weld|solda|plate|chapa|placa|cleat|angle|cantoneira")
_SHANK, _LONGEST_BOLT = (9.5, 70.0), 300.05  # mm: from an M10's shank to an M36's washer
_ROUND = 1.2  # ratio of its widths: a hexagon's is less, and a weld's or a flat bar's more
_BOLTED = re.compile(r"bolted|parafusad")


def read_details(source: Source, others: Others, plates: Sequence[int]) -> Details:
    """`plates` are the entity ids of those that are exported as beams, columns or members."""

    def corners(keys: Sequence[int]) -> tuple[NDArray[np.float64], ...]:
        meshes = (mesh.vertices for key in dict.fromkeys(keys) if (mesh := others.mesh(key)))
        return tuple(points for points in meshes if len(points) and np.isfinite(points).all())

    def name(key: int) -> str:
        return fold(
            " ".join(
                (text(source.file.by_id(key).get_argument(2)) or "", *others.descriptions(key))
            )
        )

    def is_bolt(key: int) -> bool:
        if _NO_BOLT.search(words := name(key)):
            return False
        return bool(_BOLT.search(words)) or any(map(_is_shank, corners([key])))

    proxies = others.of_class("IfcBuildingElementProxy")
    pieces = [*plates, *others.of_class("IfcDiscreteAccessory")]
    pieces += [key for key in proxies if _PLATE.search(name(key)) or _BOLT.search(name(key))]
    bolts = dict.fromkeys(others.of_class("IfcMechanicalFastener"))
    unsure = (key for key in (*pieces, *others.of_class("IfcFastener")) if key not in bolts)
    bolts |= dict.fromkeys(filter(is_bolt, unsure))
    return Details(
        corners([key for key in (*pieces, *others.of_class("IfcPlate")) if key not in bolts]),
        corners(list(bolts)),
        dict(_shop_assemblies(source)),
        tuple(_supports(source)),
    )


def _is_shank(points: NDArray[np.float64]) -> bool:
    """Whether a solid has the size and the shape of a bolt."""
    spread = points - points.mean(axis=0)
    least, width, length = np.sort(np.ptp(spread @ np.linalg.eigh(spread.T @ spread)[1], axis=0))
    thin = _SHANK[0] < least and width < min(_SHANK[1], _ROUND * least)
    return bool(thin and _ROUND * width < length < _LONGEST_BOLT)


def _shop_assemblies(source: Source) -> Iterator[tuple[int, bool]]:
    for assembly in source.file.by_type("IfcElementAssembly"):
        words = fold(" ".join(text(assembly.get_argument(index)) or "" for index in (2, 3, 4)))
        erected = assembly.AssemblyPlace == "SITE" or assembly.PredefinedType in _ERECTED
        if not erected and not _BOLTED.search(words):
            yield assembly.id(), bool(_WELDED.search(words))


def _supports(source: Source) -> Iterator[tuple[Vector, Clamps]]:
    """The nodes that are held against turning. One that cannot be read is taken not to be."""
    nodes = source.file.by_type("IfcStructuralPointConnection")
    nodes = [node for node in nodes if is_a(node.AppliedCondition, "IfcBoundaryNodeCondition")]
    if not nodes:
        return
    length = source.units.length
    reader = BodyReader(source.file, length, source.units.angle)
    for node in nodes:
        try:
            world = reader.placement(node.ObjectPlacement)
            x, y, z = (world @ (*(value * length for value in _vertex(node)), 1.0))[:3].tolist()
            # Files seldom declare this unit. Newtons are the least that it is likely to be in.
            held = [_stiffness(node.AppliedCondition.get_argument(n), length) for n in (4, 5, 6)]
            axes = (world[:3, :3] @ np.array(AXES)).T.tolist()
        except (ValueError, *faults.MALFORMED):
            continue
        clamps = tuple(((a, b, c), k) for (a, b, c), k in zip(axes, held, strict=True) if k > 0)
        turned = getattr(node, "ConditionCoordinateSystem", None) and len(set(held)) > 1
        if clamps and not turned and math.isfinite(x + y + z):
            yield (x, y, z), clamps


def _vertex(node: Entity) -> Sequence[float]:
    shapes = entities(node.Representation.Representations)
    (vertex,) = (item for shape in shapes for item in entities(shape.Items))
    coordinates: Sequence[float] = vertex.VertexGeometry.Coordinates
    return coordinates


def _stiffness(value: object, factor: float) -> float:
    """IFC2X3 writes a clamp as -1, and IFC4 as true."""
    value = getattr(value, "wrappedValue", value)
    if value is True or value == -1:
        return math.inf
    return value * factor if isinstance(value, float) else 0.0
