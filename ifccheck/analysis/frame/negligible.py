"""Forces that are the analysis's own noise, or that practice leaves out of a member's check."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifccheck.analysis.frame.lengths import Lengths
from ifccheck.analysis.frame.skeleton import Part
from ifccheck.analysis.frame.vectors import Array, table
from ifccheck.i18n import _
from nbr8800 import Section, euler_load

N, VY, VX, MX, MY, T = range(6)

# Stresses (MPa). The first is rounding; the others are shares of the weakest steel's yield.
_NOISE = 0.02
_FY = 250.0
_TWIST = 0.05 * 0.6 * _FY
_SLIGHT_BENDING, _SECONDARY_BENDING = 0.02 * _FY, 0.2 * _FY
_SLIGHT_AXIAL = 0.005
_SECONDARY_SHEAR = 0.01
_TRUSSED = ("chord", "web", "brace", "rod")


def _floors(part: Part, section: Section | None, lengths: Lengths) -> tuple[float, ...]:
    if section is None:
        return (np.inf,) * 6
    axial = shear = _NOISE * section.A
    if part.role == "beam":
        stated = {n: v for n, v in part.stick.design.items() if isinstance(v, float)}
        values = {**lengths.values, **stated}
        Ne = (
            euler_load(inertia, values[f"L{axis}"] * values.get(f"K{axis}", 1.0))
            for axis, inertia in (("x", section.Ix), ("y", section.Imin))
        )
        axial = _SLIGHT_AXIAL * min(*Ne, _FY * section.A)
    closed = section.shape in ("RHS", "CHS", "rod")
    torque = _NOISE * section.Wx if closed else _TWIST * section.J / max(section.tf, section.tw)
    return axial, shear / 4, shear / 4, _NOISE * section.Wx, _NOISE * section.Wy, torque


def noise_floors(parts: Sequence[Part], lengths: dict[Part, Lengths]) -> Array:
    """For each part, the N, Vy, Vx, Mx, My and T below which it is taken to have none."""
    return table((_floors(part, part.stick.section, lengths[part]) for part in parts), 6)


def leave_out(
    part: Part, section: Section, forces: Array, floors: Array, weight_only: bool
) -> list[str]:
    """Zero what is negligible in `forces`, by kind, station and state; and say what that was."""
    peaks = np.abs(forces).max(axis=1)
    small = peaks < floors[:, None]
    forces *= ~small[:, None]
    dropped = (peaks * small).max(axis=1).tolist()
    remarks = []
    if dropped[N] > 20 * _NOISE * section.A or (part.role == "beam" and dropped[N] > 100):
        remarks.append(
            _(
                "An axial force of up to {force:.2f} kN, under 0.5 % of what the beam can take, "
                "is left out.",
                force=dropped[N] / 1e3,
            )
        )
    if dropped[T] > 1e3:
        remarks.append(
            _(
                "Torsion of up to {torque:.3f} kN·m, which stresses it to under {stress:g} MPa, "
                "is left out.",
                torque=dropped[T] / 1e6,
                stress=_TWIST,
            )
        )
    if part.role == "rod":
        forces[VY:] = 0.0
        forces[N] = np.maximum(forces[N], 0.0)
    elif section.shape in ("L", "2L", "T", "rod"):
        remarks += _secondary_bending(part, section, forces, weight_only)
    return remarks


def _secondary_bending(
    part: Part, section: Section, forces: Array, weight_only: bool
) -> Iterator[str]:
    """Bending that the rules do not cover is left out where it carries no load."""
    peaks = np.abs(forces).max(axis=(1, 2)).tolist()
    weight = 1.5 * section.A * part.stick.material.weight * part.length
    planes = [(MY, VX, section.Wy)]
    if section.shape in ("L", "rod"):
        planes.append((MX, VY, section.Wx))
    left = []
    for moment, shear, modulus in planes:
        stress = peaks[moment] / modulus
        axial = part.role in _TRUSSED and weight_only
        secondary = (
            stress <= _SECONDARY_BENDING and peaks[shear] <= _SECONDARY_SHEAR * peaks[N] + weight
        )
        if stress <= _SLIGHT_BENDING or (
            axial and ((len(part.stations) == 2 and _is_pinned(forces[moment])) or secondary)
        ):
            forces[[moment, shear]] = 0.0
            left.append(stress)
    if sum(left) >= 0.5:
        yield _(
            "Bending from its own weight and its continuity, up to {stress:.0f} MPa, is left out, "
            "as for a member of a truss.",
            stress=sum(left),
        )


def _is_pinned(moments: Array) -> bool:
    return bool(np.abs(moments[[0, -1]]).max() < 1.0)
