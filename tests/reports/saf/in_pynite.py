"""A Pynite model from a SAF workbook's standard sheets, as an importer would make it.

It uses openpyxl, and nothing of ifccheck. Its units are kN and m.
"""

import io
import math

import numpy as np
from openpyxl import load_workbook
from Pynite import FEModel3D
from scipy.sparse import lil_array

FREEDOMS = ("ux", "uy", "uz", "fix", "fiy", "fiz")
STIFFNESSES = ("X", "Y", "Z", "Fix", "Fiy", "Fiz")
STIFF = 1e10  # kN/m and kN·m


def standard_sheets(content):
    """Rows by heading, without the units."""
    sheets = {}
    for sheet in load_workbook(io.BytesIO(content)):
        if sheet.title.startswith(("Structural", "RelConnects", "Composite")):
            headings, *rows = sheet.values
            names = [heading.partition(" [")[0] for heading in headings]
            sheets[sheet.title] = [dict(zip(names, row, strict=True)) for row in rows]
    return sheets


def _stiffnesses(row):
    return [
        {"Rigid": math.inf, "Free": 0}.get(row[freedom])
        if row[freedom] != "Flexible"
        else 1e3 * row[f"Stiffness {name}"]
        for freedom, name in zip(FREEDOMS, STIFFNESSES, strict=True)
    ]


class Imported(FEModel3D):
    """Its load combinations are the load cases. A flexible hinge is taken as rigid."""

    def __init__(self, content):
        super().__init__()
        self.sheets, self.local_springs = standard_sheets(content), []
        rows = self._rows
        for row in rows("StructuralMaterial"):
            self.add_material(row["Name"], 1e3 * row["E modulus"], 1e3 * row["G modulus"], 0.3, 0)
        self.add_material("link", STIFF, STIFF, 0.3, 0)
        material = {row["Name"]: row["Material"] for row in rows("StructuralCrossSection")}
        for row in rows("StructuralCrossSection"):
            self.add_section(row["Name"], row["A"], row["Iy"], row["Iz"], row["It"])
        for row in rows("StructuralPointConnection"):
            self.add_node(row["Name"], *(row[f"Coordinate {axis}"] for axis in "XYZ"))
        for row in rows("StructuralCurveMember"):
            self._add_member(row, material[row["Cross section"]])
        for row in rows("RelConnectsRigidLink"):
            self._add_link(row)
        released = {name: [False] * 12 for name in self.members}
        for row in rows("RelConnectsStructuralMember"):
            first = 6 * ("Begin", "End").index(row["Position"])
            released[row["Member"]][first : first + 6] = [not k for k in _stiffnesses(row)]
            self.def_releases(row["Member"], *released[row["Member"]])
        for row in rows("StructuralPointSupport"):
            self._add_support(row)
        for row in rows("StructuralLoadCase"):
            self.add_load_combo(row["Name"], {row["Name"]: 1})
        self._add_loads()

    def _rows(self, name):
        return self.sheets.get(name, [])

    def _add_member(self, row, material):
        assert (row["LCS"], row["LCS Rotation"], row["Segments"]) == ("z by vector", 0, "Line")
        assert not any(row[key] for key in row if key.startswith("Analysis"))
        name, slack = row["Name"], row["Behaviour in analysis"] == "Tension only"
        nodes = row["Nodes"].split("; ")
        self.add_member(name, *nodes, material, row["Cross section"], tension_only=slack)
        _x, y, z = self.members[name].T()[:3, :3]
        towards = np.array([row[f"Coordinate {axis}"] for axis in "XYZ"])
        self.members[name].rotation = math.degrees(math.atan2(-y @ towards, z @ towards))

    def _add_link(self, row):
        name, (master, slave) = row["Name"], row["Nodes"].split("; ")
        L = self.nodes[master].distance(self.nodes[slave])
        self.add_section(name, L, L**3 / 12, L**3 / 12, L**3)
        self.add_member(name, master, slave, "link", name)
        if row["Hinge position"] == "End":
            self.def_releases(name, *[False] * 6, *(not k for k in _stiffnesses(row)))

    def _add_support(self, row):
        ks = _stiffnesses(row)
        if row["Boundary condition"] == "In node":
            self.def_support(row["Node"], *(k == math.inf for k in ks))
            for freedom, k in zip(("DX", "DY", "DZ", "RX", "RY", "RZ"), ks, strict=True):
                if 0 < k < math.inf:
                    self.def_support_spring(row["Node"], freedom, k)
            return
        assert (row["Coordinate system"], row["Coordinate definition"]) == ("Local", "Absolute")
        member = self.members[row["Member"]]
        axes, start = member.T()[:3, :3], member.i_node
        at = row["Position x"] if row["Origin"] == "From start" else member.L() - row["Position x"]
        # Pynite divides a member at each node that lies on it.
        self.add_node(row["Name"], *(np.array([start.X, start.Y, start.Z]) + at * axes[0]))
        for freedom, k in enumerate(ks):
            spring = row["Name"], freedom // 3 * 3, axes[freedom % 3], min(k, STIFF)
            self.local_springs.append(spring)

    def _add_loads(self):
        for row in (*self._rows("StructuralCurveAction"), *self._rows("StructuralPointAction")):
            assert (row["Coordinate system"], row["Coordinate definition"]) == (
                "Global",
                "Relative",
            )
            name, case = row.get("Member") or row["Reference member"], row["Load case"]
            L, direction = self.members[name].L(), f"F{row['Direction']}"
            if "Value" in row:
                self.add_member_pt_load(name, direction, row["Value"], L * row["Position x"], case)
            else:
                w, extent = row["Value 1"], (L * row["Start point"], L * row["End point"])
                self.add_member_dist_load(name, direction, w, w, *extent, case)

    def Ke(self, combo_name="Combo 1", log=False, check_stability=False, sparse=True):
        K = super().Ke(combo_name, log, False, True)
        springs = lil_array(K.shape)
        for node, first, axis, k in self.local_springs:
            at = 6 * self.nodes[node].ID + first
            springs[at : at + 3, at : at + 3] += k * np.outer(axis, axis)
        return K + springs.tocoo()

    def forces(self, name, share, case):
        """N (tension is positive), Vz, Vy, My, Mz and Mx, at a share of a member's length."""
        member = self.members[name]
        at = min(max(share, 1e-6), 1 - 1e-6) * member.L(), case
        return (
            -member.axial(*at),
            *(member.shear(axis, *at) for axis in ("Fz", "Fy")),
            *(member.moment(axis, *at) for axis in ("My", "Mz")),
            member.torque(*at),
        )
