"""Finds equilibrium for many loadings at once, with changed stiffnesses and slack rods.

Conjugate gradients minimise each loading's energy, with the factored first-order stiffness as the
preconditioner. A direction along which the energy falls without end is a buckling mode.
"""

import numpy as np
from msgspec import Struct

from ifccheck.analysis.frame.arrays import Array, Indices
from ifccheck.analysis.frame.solver import tolerances as tol
from ifccheck.analysis.frame.solver.stiffness import System


class Equilibrium(Struct, frozen=True, eq=False):
    """Displacements `U`, by freedom and loading; and for each that found none, how it gave way."""

    U: Array
    collapses: dict[int, Array]


def mode_forces(system: System, k: Array, strain: Array, slack: Indices) -> Array:
    forces = k * strain
    forces[slack] *= np.where(strain[slack] < 0, system.token[slack, None], 1.0)
    return forces


def settle(system: System, k: Array, F: Array, start: Array, slack: Indices) -> Equilibrium:
    """Solve from the displacements `start`. `k` has one column, or one for each loading."""
    U, collapses = start.copy(), {}
    k = np.broadcast_to(k, (len(k), F.shape[1]))
    work = np.abs(_dot(F, U)) + 1e-9
    active = np.arange(F.shape[1])
    strain = system.B @ U
    direction = previous = np.zeros(F.shape)
    before = np.full(len(active), np.inf)
    for step in range(tol.MOST_STEPS):
        residual = F - system.BT @ mode_forces(system, k, strain, slack)
        eased = system.factored.solve(residual)
        error = _dot(residual, eased)
        # Polak-Ribière's rule, which starts afresh where rods have changed their state.
        direction = eased + np.maximum((error - _dot(residual, previous)) / before, 0) * direction
        push = _dot(residual, direction)
        direction = np.where(push > 0, direction, eased)
        change = system.B @ direction
        distance = _line_search(system, k, strain, change, np.where(push > 0, push, error), slack)
        last = step == tol.MOST_STEPS - 1
        unsettled = error > (tol.ACCEPTED if last else tol.SETTLED) * work[active]
        failed = unsettled & (last | ~np.isfinite(distance))
        collapses.update({int(active[i]): direction[:, i] for i in np.flatnonzero(failed)})
        go = unsettled & ~failed
        if not go.all():
            active, distance, error = active[go], distance[go], error[go]
            k, F, strain, change = k[:, go], F[:, go], strain[:, go], change[:, go]
            direction, eased = direction[:, go], eased[:, go]
        if not len(active):
            break
        U[:, active] += distance * direction
        strain += distance * change
        previous, before = eased, error
    return Equilibrium(U, collapses)


def _dot(a: Array, b: Array) -> Array:
    products: Array = np.einsum("ij,ij->j", a, b)
    return products


def _line_search(
    system: System, k: Array, strain: Array, change: Array, push: Array, slack: Indices
) -> Array:
    """How far along each direction the energy is least; infinite where it never stops falling."""
    taut, token = _dot(k * change, change), system.token[slack, None]
    stiffness, stretch, rate = k[slack], strain[slack], change[slack]
    rest = taut - _dot(stiffness * rate, rate)
    final = rest + _dot(stiffness * rate * np.where(rate > 0, 1.0, token), rate)
    stable = final > 0
    low = push / np.where(stable, taut, 1.0)
    if len(slack):

        def pull(t: Array) -> Array:
            e = stretch + t * rate
            return rest * t + _dot(stiffness * np.maximum(e, token * e), rate)

        target = pull(0 * low) + push
        high = low * 2
        for _ in range(40):
            short = stable & (pull(high) < target)
            if not short.any():
                break
            low, high = np.where(short, high, low), np.where(short, 4 * high, high)
        for _ in range(12):
            middle = (low + high) / 2
            short = pull(middle) < target
            low, high = np.where(short, middle, low), np.where(short, high, middle)
        at_low, at_high = pull(low), pull(high)
        rise = np.maximum(at_high - at_low, 1e-300)
        low += (high - low) * (np.clip(target - at_low, 0, rise) / rise)
    return np.where(stable, low, np.inf)
