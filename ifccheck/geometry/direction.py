"""Finding the direction along which a mesh runs."""

from collections.abc import Iterator

import numpy as np

from ifccheck.geometry.affine import ORIGIN, Affine, Points, across, any_across, cross, scaled, unit
from ifccheck.geometry.polyhedron import Polyhedron
from ifccheck.model.body import Vector

_MOST_EDGES = 400


def likely_frames(solid: Polyhedron) -> Iterator[Affine]:
    """Frames whose z may be the member's axis, the likeliest first.

    A member casts its smallest shadow along its axis, and has edges that run that way. A stub does
    not, so the two directions most nearly square to the first follow it.
    """
    vectors = solid.face_vectors()
    sizes = np.sqrt((vectors * vectors).sum(axis=1))
    vectors, sizes = vectors[sizes > 1e-6], sizes[sizes > 1e-6]
    if not len(sizes):
        return
    directions = _edge_directions(solid)
    shadows = np.abs(directions @ vectors.T).sum(axis=1)
    first = directions[shadows.argmin()]
    yield _frame(first, vectors, sizes)
    # An edge that is square to the first direction wins over a diagonal that is nearly so.
    slants = np.abs(directions @ first)
    second = directions[np.where(slants < 0.5, shadows * (1 + slants), np.inf).argmin()]
    yield _frame(second, vectors, sizes)
    third = directions[np.abs(directions @ np.cross(first, second)).argmax()]
    yield _frame(third, vectors, sizes)


def _edge_directions(solid: Polyhedron) -> Points:
    edges = solid.ends - solid.starts
    lengths = np.sqrt((edges * edges).sum(axis=1))
    if len(edges) > _MOST_EDGES:
        order = (-lengths).argsort(kind="stable")
        half = _MOST_EDGES // 2
        chosen = np.concatenate((order[:half], order[half :: len(order) // half]))
        edges, lengths = edges[chosen], lengths[chosen]
    real = lengths > 1e-3 * lengths.max()
    directions: Points = edges[real] / lengths[real, None]
    return directions


def _frame(guess: Points, vectors: Points, sizes: Points) -> Affine:
    """The frame along the direction near `guess` that best suits the faces along it."""
    tilts = np.abs(vectors @ guess) / sizes
    along = tilts < 0.05
    # Unless the member is cambered, nearly all those faces follow the guess closely.
    exact = tilts < 5e-4
    if sizes[exact].sum() > 0.9 * sizes[along].sum():
        along = exact
    walls, weights = vectors[along], sizes[along]
    z: Vector = tuple(guess.tolist())
    if not len(walls):
        x = any_across(z)
        return x, cross(z, x), z, ORIGIN
    if tilts[along].max() > 1e-9:
        fitted = np.linalg.eigh((walls / weights[:, None]).T @ walls)[1][:, 0]
        if abs(fitted @ guess) > 0.99:
            z = tuple(fitted.tolist())
    z = unit(scaled(z, max(z, key=lambda part: round(abs(part), 3))))
    x = across(unit(tuple(walls[weights.argmax()].tolist())), z) or any_across(z)
    return x, cross(z, x), z, ORIGIN
