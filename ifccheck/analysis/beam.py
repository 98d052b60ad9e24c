"""The elastic line of a prismatic beam of unit length and stiffness, under unit loads."""

from functools import lru_cache
from typing import Literal

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.analysis.diagrams import Array

End = Literal["free", "pinned", "fixed"]

_FORCE_STATIONS: list[float] = np.linspace(0, 1, 21).tolist()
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
    jumps = {*points, *propped}
    apart = (at for at in _FORCE_STATIONS if all(abs(at - jump) > 1e-9 for jump in jumps))
    z = np.array(sorted([*{0.0, 1.0, *apart, *jumps}, *jumps]))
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
    # The stations begin before any force, and end beyond all.
    at_stations = _terms(z, beyond, forces)
    held = _deflection_terms(np.array(props), forces).T if props else ()
    conditions = np.array(
        [*at_stations[_ZEROS[start], :, 0], *at_stations[_ZEROS[end], :, -1], *held]
    )
    loads = [-1, *range(unknowns, unknowns + len(points))]

    # The share of every term in the response to each unit load.
    shares = np.eye(conditions.shape[1])[loads]
    shares[:, :unknowns] = np.linalg.solve(conditions[:, :unknowns], -conditions[:, loads]).T
    return UnitBeam(
        z,
        passed=-at_stations[3, loads],
        V=shares @ at_stations[3],
        M=shares @ at_stations[2],
        w=shares @ _deflection_terms(_DEFLECTION_STATIONS, forces),
    )


def _terms(z: Array, beyond: NDArray[np.bool_], forces: Array) -> Array:
    """Deflection, slope, moment and shear (first index) of each term (second) at `z` (third).

    The terms are a unit deflection, slope, moment and shear at the start, a unit force at each of
    `forces`, and a uniform load. A station that is `beyond` has passed a force at its own place.
    """
    one, zero = np.ones(len(z)), np.zeros(len(z))
    arm = z - forces[:, None]
    passed = (arm > 0) | ((arm == 0) & beyond)
    arm = arm * passed
    return np.array(
        [
            _deflection_terms(z, forces),
            [zero, one, -z, -(z**2) / 2, *(arm**2 / 2), z**3 / 6],
            [zero, zero, one, z, *-arm, -(z**2) / 2],
            [zero, zero, zero, one, *(-1.0 * passed), -z],
        ]
    )


def _deflection_terms(z: Array, forces: Array) -> Array:
    arm = z - forces[:, None]
    arm *= arm > 0
    return np.array([np.ones(len(z)), z, -(z**2) / 2, -(z**3) / 6, *(arm**3 / 6), z**4 / 24])
