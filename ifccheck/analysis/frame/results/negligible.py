"""Forces that are the analysis's own noise, or that practice leaves out of a member's check."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, table
from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.sections import slight_torque, torque_left_out, twists_easily
from ifccheck.base.messages import _
from nbr8800 import Section, euler_load

N, VY, VX, MX, MY, T = range(6)


def _floors(part: Part, section: Section | None, lengths: Lengths) -> tuple[float, ...]:
    if section is None:
        return (np.inf,) * 6
    axial = shear = tol.NOISE * section.A
    if part.role == "beam":
        stated = {n: v for n, v in part.prism.design.items() if isinstance(v, float)}
        values = {**lengths.values, **stated}
        Ne = (
            euler_load(inertia, values[f"L{axis}"] * values.get(f"K{axis}", 1.0))
            for axis, inertia in (("x", section.Ix), ("y", section.Imin))
        )
        axial = tol.SLIGHT_AXIAL * min(*Ne, tol.USUAL_FY * section.A)
    closed = section.shape in ("RHS", "CHS", "rod") or (
        part.prism.cold_formed and not twists_easily(section)
    )
    torque = tol.NOISE * section.Wx if closed else slight_torque(section)
    return axial, shear / 4, shear / 4, tol.NOISE * section.Wx, tol.NOISE * section.Wy, torque


def noise_floors(parts: Sequence[Part], lengths: dict[Part, Lengths]) -> Array:
    """For each part, the N, Vy, Vx, Mx, My and T below which it is taken to have none."""
    return table((_floors(part, part.prism.section, lengths[part]) for part in parts), 6)


def leave_out(part: Part, section: Section, forces: Array, floors: Array) -> list[str]:
    """Zero what is negligible in `forces`, by kind, station and state; and say what that was."""
    peaks = np.abs(forces).max(axis=1)
    small = peaks < floors[:, None]
    forces *= ~small[:, None]
    dropped = (peaks * small).max(axis=1).tolist()
    # What would be printed as next to zero goes unsaid.
    remarks = []
    if dropped[N] > 20 * tol.NOISE * section.A or (part.role == "beam" and dropped[N] > 100):
        remarks.append(
            _(
                "An axial force of up to {force:.2f} kN, under 0.5 % of what the beam can take, "
                "is left out.",
                force=dropped[N] / 1e3,
            )
        )
    if twists_easily(section) and dropped[T] > slight_torque(section):
        remarks.append(
            _(
                "Torsion of up to {torque:.3f} kN·m is left out: it only follows the turning of "
                "its joints, and the frame stands without it.",
                torque=dropped[T] / 1e6,
            )
        )
    elif dropped[T] > 1e3:
        remarks.append(torque_left_out(dropped[T]))
    if part.role == "rod":
        forces[VY:] = 0.0
        forces[N] = np.maximum(forces[N], 0.0)
    elif section.shape in ("L", "2L", "T"):
        remarks += _slight_bending(section, forces)
    return remarks


def _slight_bending(section: Section, forces: Array) -> Iterator[str]:
    """Bending that the rules do not cover is left out where it is next to nothing."""
    planes = [(MY, VX, section.Wy), (MX, VY, section.Wx)]
    left = 0.0
    for moment, shear, modulus in planes[: 2 if section.shape == "L" else 1]:
        stress = float(np.abs(forces[moment]).max()) / modulus
        if stress <= tol.SLIGHT_BENDING:
            forces[[moment, shear]] = 0.0
            left += stress
    if left >= 0.5:
        yield _("Bending of up to {stress:.1f} MPa is left out.", stress=left)


def bends_incidentally(part: Part, section: Section, forces: Array) -> bool:
    """Whether a member with no load of its own has only the shear of its weight and continuity."""
    if part.role == "beam":
        return False
    weight = tol.WEIGHT_FACTOR * section.A * part.prism.material.weight * part.length
    axial, shear = np.abs(forces[N]).max(), np.abs(forces[VY : VX + 1]).max()
    return bool(shear <= tol.SECONDARY_SHEAR * axial + weight)
