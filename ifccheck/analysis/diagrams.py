"""Force diagrams of many combinations at once, and their exact values between stations."""

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
_Pair = tuple[Array, Array]

# Below these (N and N·mm), a force is rounding noise and must not call for a check.
NO_FORCE = 0.01
NO_MOMENT = 1.0
_NO_LENGTH = 1e-9


class Forces(Struct, frozen=True, eq=False):
    """Forces (N, N·mm) with a row for each combination and a column for each station.

    `z` rises from 0 to the span's length and repeats where a force jumps; the load is uniform
    between stations. `N` is positive in tension, `Mx` when it compresses +y; Vy = dMx/dz and
    Vx = dMy/dz. `F` and `R`, one value to a combination, are the greatest concentrated force along
    the web and the greatest reaction.
    """

    z: Array
    N: Array
    Vy: Array
    Vx: Array
    Mx: Array
    My: Array
    T: Array | None = None
    F: Array | None = None
    R: Array | None = None

    def between(self, start: float, end: float) -> "Forces":
        """The forces from just past one station to just before another."""
        first = int(np.searchsorted(self.z, start, side="right")) - 1
        kept = slice(first, int(np.searchsorted(self.z, end)) + 1)
        N, Vy, Vx, Mx, My = (one[:, kept] for one in (self.N, self.Vy, self.Vx, self.Mx, self.My))
        T = None if self.T is None else self.T[:, kept]
        return Forces(self.z[kept], N, Vy, Vx, Mx, My, T, self.F, self.R)


def turned_by(pair: Array, angle: Array | float) -> Array:
    """The parts along y and x (first index) of anything, in axes turned from y towards x."""
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([cos * pair[0] + sin * pair[1], cos * pair[1] - sin * pair[0]])


def moments_at(z: Array, M: Array, V: Array, places: Array) -> Array:
    """The moments at `places`, on the parabola between the two nearest stations."""
    left = np.minimum(np.searchsorted(z, places, side="right"), len(z) - 1) - 1
    right = left + 1
    return on_parabola(
        (z[left], z[right]), (M[:, left], M[:, right]), (V[:, left], V[:, right]), places
    )


def on_parabola(z: _Pair, M: _Pair, V: _Pair, places: Array) -> Array:
    """The moments at `places`, from the values at the stations to their left and right."""
    gap = np.maximum(z[1] - z[0], _NO_LENGTH)
    t = (places - z[0]) / gap
    bulge = (V[0] - V[1]) * (gap * t * (1 - t) / 2)
    moments: Array = M[0] * (1 - t) + M[1] * t + bulge
    return moments


def peaks(z: Array, M: Array, V: Array) -> tuple[Array, Array]:
    """For each stretch between stations, the place and moment where the shear is zero.

    Where it is nowhere zero, they are those of the stretch's start. Each row may have its own `z`.
    """
    before, after = V[:, :-1], V[:, 1:]
    drop = before - after
    t = np.divide(before, drop, out=np.zeros(drop.shape), where=before * after < 0)
    run = t * (z[..., 1:] - z[..., :-1])
    return z[..., :-1] + run, M[:, :-1] + t * (M[:, 1:] - M[:, :-1]) + drop * run * (1 - t) / 2
