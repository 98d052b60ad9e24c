"""The elastic line of a prismatic beam of unit length and stiffness, under unit loads."""

from functools import lru_cache
from typing import Literal

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.analysis.diagrams import Array

End = Literal["free", "pinned", "fixed"]

_FORCE_STATIONS = np.linspace(0, 1, 21)
# Fine enough to find the greatest deflection to 0.01 %.
_DEFLECTION_STATIONS = np.linspace(0, 1, 241)
# Which of deflection, slope, moment and shear are zero at each kind of end.
_ZEROS = {"free": (2, 3), "pinned": (0, 2), "fixed": (0, 1)}


class UnitBeam(Struct, frozen=True, eq=False):
    """Responses with a row for a uniform load, and then one for each point load.

    A positive load gives a positive deflection `w` and a sagging `M`, and V = dM/dz. `passed` is
    the load that lies before each station. All but `w` are at the stations `z`.
    """

    z: Array
    passed: Array
    V: Array
    M: Array
    w: Array


@lru_cache(maxsize=256)
def unit_beams(
    start: End, end: End, points: tuple[float, ...], props: int
) -> tuple[UnitBeam, UnitBeam]:
    """The beam loaded at `points` (shares of its length), without and with equally spaced props.

    Both have the same stations, which repeat at every point load and prop.
    """
    propped = tuple(index / (props + 1) for index in range(1, props + 1))
    jumps = np.unique(np.array([*points, *propped]))
    apart = (abs(_FORCE_STATIONS[:, None] - jumps) > 1e-9).all(axis=1)
    apart[[0, -1]] = True
    z = np.sort(np.concatenate((np.union1d(_FORCE_STATIONS[apart], jumps), jumps)))
    beyond = np.concatenate(([False], z[1:] == z[:-1]))
    plain = _solved(start, end, points, (), z, beyond)
    return plain, _solved(start, end, points, propped, z, beyond) if props else plain


def _solved(
    start: End,
    end: End,
    points: tuple[float, ...],
    props: tuple[float, ...],
    z: Array,
    beyond: NDArray[np.bool_],
) -> UnitBeam:
    """Macaulay's method: the unknowns are the four values at the start and the props' forces."""
    forces = np.array([*props, *points])
    unknowns = 4 + len(props)
    edge = _terms(np.array([0.0, 1.0]), np.array([False, True]), forces)
    held = _terms(np.array(props), np.True_, forces)[0]
    conditions = np.vstack((edge[_ZEROS[start], :, 0], edge[_ZEROS[end], :, 1], held.T))
    loads = [-1, *range(unknowns, unknowns + len(points))]

    # The share of every term in the response to each unit load.
    shares = np.eye(conditions.shape[1])[loads]
    shares[:, :unknowns] = np.linalg.solve(conditions[:, :unknowns], -conditions[:, loads]).T
    at_stations = _terms(z, beyond, forces)
    return UnitBeam(
        z,
        passed=-at_stations[3, loads],
        V=shares @ at_stations[3],
        M=shares @ at_stations[2],
        w=shares @ _terms(_DEFLECTION_STATIONS, np.True_, forces)[0],
    )


def _terms(z: Array, beyond: NDArray[np.bool_] | np.bool_, forces: Array) -> Array:
    """Deflection, slope, moment and shear (first index) of each term (second) at `z` (third).

    The terms are a unit deflection, slope, moment and shear at the start, a unit force at each of
    `forces`, and a uniform load. A station that is `beyond` has passed a force at its own place.
    """
    one, zero = np.ones_like(z), np.zeros_like(z)
    arm = z - forces[:, None]
    passed = (arm > 0) | ((arm == 0) & beyond)
    arm = arm * passed
    return np.array(
        [
            [one, z, -(z**2) / 2, -(z**3) / 6, *(arm**3 / 6), z**4 / 24],
            [zero, one, -z, -(z**2) / 2, *(arm**2 / 2), z**3 / 6],
            [zero, zero, one, z, *-arm, -(z**2) / 2],
            [zero, zero, zero, one, *(-1.0 * passed), -z],
        ]
    )
