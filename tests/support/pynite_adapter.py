"""Any `AnalysisModel`, handed to Pynite. Nothing of our solver is used.

Each bar is a Pynite member between two nodes of its own, since it need not run through ours.
Pynite cannot tie freedoms together, so those ties and the supports are added to its stiffness as
springs. Stiffness, releases, loads, solution and internal forces are Pynite's.
"""

import math
from functools import cache

import numpy as np
from Pynite import FEModel3D
from scipy.sparse import diags_array, lil_array

TIED = 1e5  # times a bar's own stiffness
IDLE = [1e-6] * 3 + [10.0] * 3  # N/mm and N·mm, for freedoms that nothing holds, as a bar's spin


def _principal(bar):
    """The direction in which a bar is stiffest, or else its y; and its inertias, that one last."""
    s = bar.section
    if not s.Ixy:
        return np.array(bar.y), (s.Iy, s.Ix)
    inertias, axes = np.linalg.eigh([[s.Iy, s.Ixy], [s.Ixy, s.Ix]])
    return axes[:, 1] @ np.array([bar.x, bar.y]), inertias


class PyniteModel(FEModel3D):
    """Its load combinations are the model's load cases, named by their positions."""

    def __init__(self, model):
        super().__init__()
        self.source, self.ties, self.axes = model, [], []
        for number, bar in enumerate(model.bars):
            self._add_bar(str(number), bar, start=number * np.sqrt([1, 2, 3]))
        for support in (*model.supports, *model.stabilisers):
            self.ties.append((support.stiffness, self._held(support)))
        for held in model.rotation_supports:
            terms = self._turns(held.node, held.release, held.axis)
            if held.against is not None:
                terms += self._turns(held.node, held.against, np.negative(held.axis))
            self.ties.append((held.stiffness, terms))
        for number, slab in enumerate(model.diaphragms):
            for tie in slab.ties:
                at = np.mean([model.nodes[node].position for node in tie.nodes], axis=0)
                turn = np.cross(at - slab.centre, tie.direction) * (0, 0, 1)
                follows = self._terms(f"slab{number}", 0, np.negative([*tie.direction, *turn]))
                self.ties.append((tie.stiffness, self._held(tie) + follows))
        for number, case in enumerate(model.load_cases):
            self.add_load_combo(str(number), {str(number): 1})
            for load in case.loads:
                self._add_load(str(load.bar), load, str(number))

    def _add_bar(self, name, bar, start):
        s, L = bar.section, bar.length
        ends = [f"{name}i", f"{name}j"]
        self.add_node(ends[0], *start)
        self.add_node(ends[1], *(start + L * np.array(bar.along)))
        self.add_material(name, s.E, s.G, 0.3, 0)
        web, (Iy, Ix) = _principal(bar)
        # From Pynite's y and z to the section's y and x.
        self.axes.append(np.array([bar.y, bar.x]) @ np.array([web, np.cross(bar.along, web)]).T)
        self.add_section(name, s.A, Iy, Ix, s.J)
        self.add_member(name, *ends, name, name, tension_only=bar.tension_only)
        _along, y, z = self.members[name].T()[:3, :3]
        self.members[name].rotation = math.degrees(math.atan2(z @ web, y @ web))
        if bar.truss:
            self.def_releases(name, Rxi=True, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
        bending = 4 * s.E * max(s.Ix, s.Iy) / L
        for own, end in zip(ends, bar.ends, strict=True):
            for axis in np.eye(3):
                lever = np.cross((*end.eccentricity, 0), axis * (0, 0, 1))
                terms = self._terms(f"{end.node}/0", 0, (*axis, *lever))
                k = max(s.E * s.A / L, 3 * bending / L**2)
                self.ties.append((TIED * k, terms + self._terms(own, 0, -axis)))
                if not bar.truss:
                    terms = self._turns(end.node, end.release, axis)
                    self.ties.append((TIED * bending, terms + self._terms(own, 3, -axis)))

    def _add_load(self, name, load, case):
        for direction, force in zip(("FX", "FY", "FZ"), load.force, strict=True):
            end = min(load.end, self.members[name].L())
            if force and end > load.start:
                w = force / (end - load.start)
                self.add_member_dist_load(name, direction, w, w, load.start, end, case)
            elif force:
                self.add_member_pt_load(name, direction, force, end, case)

    def _terms(self, node, first, factors):
        if node not in self.nodes:
            self.add_node(node, -1e9, 0, 0)
        return [(node, first + at, factor) for at, factor in enumerate(factors) if factor]

    def _turns(self, node, release, axis):
        return self._terms(f"{node}/{release}", 3, axis)

    def _held(self, support):
        share = np.divide(support.direction, len(support.nodes))
        return [term for node in support.nodes for term in self._terms(f"{node}/0", 0, share)]

    def Ke(self, combo_name="Combo 1", log=False, check_stability=False, sparse=True):
        # Most of Pynite's time would go on finding a member's axes anew for each load and force.
        for member in self.members.values():
            for piece in member.sub_members.values():
                piece.T = cache(piece.T)
        K = super().Ke(combo_name, log, False, True)
        C = lil_array((len(self.ties), K.shape[0]))
        for row, (k, terms) in enumerate(self.ties):
            for node, freedom, factor in terms:
                C[row, 6 * self.nodes[node].ID + freedom] += math.sqrt(k) * factor
        return K + C.T @ C + diags_array(IDLE * len(self.nodes))

    def forces(self, bar, s, case):
        """N, Vy, Vx, Mx, My and T at `s` mm along a bar, with our signs."""
        own, member, axes = self.source.bars[bar], self.members[str(bar)], self.axes[bar]
        within = dict(self.source.load_cases[case].axial).get(bar, 0.0)
        at = min(max(s, 1e-3), own.length - 1e-3), str(case)
        return (
            -member.axial(*at) - within,
            *axes @ (member.shear("Fy", *at), member.shear("Fz", *at)),
            *-axes @ (member.moment("Mz", *at), member.moment("My", *at)),
            -member.torque(*at),
        )
