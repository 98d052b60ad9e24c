"""Generated models for the benchmarks. The same arguments give the same file."""

import csv
import itertools
import math
import random

import nbr8800
from samples import profiles
from samples.builder import Builder
from samples.step import Measure, Raw

SECTIONS = [value for name, value in vars(profiles).items() if name.startswith("W")]
STEEL = nbr8800.Steel(345, 450)
BAY, STOREY = 9000, 4500


def building(path, count, *, failing=0.01, brep=False, forces=True, distinct=False, loads=False):
    """`count` members with three property sets each: beams in bending, columns in compression too.

    Lengths are multiples of 50 mm. If `distinct` they are any whole millimetre, so that members
    share next to no resistance, and beams are compressed as well. With `loads`, each member
    has a load of its own in place of forces.
    """
    rng = random.Random(count)
    model = (BrepBuilder if brep else Builder)(name=f"Generated building of {count}")
    side = math.ceil((count / 50) ** 0.5)
    for level in range(10):
        model.storey(f"Level {level}", level * STOREY)
    places = itertools.product(range(10), range(side), range(side), range(5))
    for number, (level, i, j, slot) in enumerate(itertools.islice(places, count)):
        profile, column = rng.choice(SECTIONS), slot == 0
        x, y, z = i * BAY, j * BAY + max(0, slot - 1) * BAY / 4, level * STOREY
        length = rng.randrange(*(2800, 4400) if column else (3000, 8800), 1 if distinct else 50)
        start = (x, y, z) if column else (x, y, z + STOREY)
        end = (x, y, z + length) if column else (x + length, y, z + STOREY)
        fails = number % round(1 / failing) == 0
        ratio = rng.uniform(1.1, 1.5) if fails else rng.uniform(0.2, 0.8)
        braced = length if column else length / rng.choice((1, 2, 3))
        sets = {
            f"Pset_{'Column' if column else 'Beam'}Common": {
                "Reference": f"M{number}",
                "LoadBearing": True,
                "IsExternal": False,
                "FireRating": "TRRF 60",
                "Span": Measure("IfcPositiveLengthMeasure", length),
                "Slope": Measure("IfcPlaneAngleMeasure", 0),
                "Roll": Measure("IfcPlaneAngleMeasure", 0),
            },
            "NBR8800_Design": {"Lb": Measure("IfcLengthMeasure", round(braced)), "Cb": 1.0},
        }
        if loads:
            design = _forces(profile, length, braced, column, ratio)
            sets["NBR8800_Design"]["Use"] = "none"
            sets["NBR8800_Load_G"] = _load(design, length, column)
        elif forces:
            sets["NBR8800_Forces"] = _forces(profile, length, braced, column, ratio)
            if not (column or distinct):
                sets["NBR8800_Forces"]["NcSd"] = Measure("IfcForceMeasure", 0)
        model.member(
            f"M{number}",
            profile,
            start,
            end,
            ifc_class="IfcColumn" if column else "IfcBeam",
            sets=sets,
            drawn=not column,
            storey=f"Level {level}",
        )
    return model.save(path)


def forces_table(path, members, rows):
    rng = random.Random(rows)
    with path.open("w", encoding="cp1252", newline="") as file:
        table = csv.writer(file, delimiter=";")
        table.writerow(["Nome", "Combinação", "NcSd (kN)", "MxSd (kN.m)", "VySd (kN)"])
        for row in range(rows):
            values = [f"{rng.uniform(0, top):.2f}".replace(".", ",") for top in (5, 3, 30)]
            table.writerow([f"M{row % members}", f"ELU{row // members + 1}", *values])
    return path


def _forces(profile, length, braced, column, ratio):
    """Forces that load the member to about `ratio`."""
    b, d, tw, tf, r = profile.lengths
    section = nbr8800.i_section(d=d, b=b, tw=tw, tf=tf, r=r)
    resists = nbr8800.Member(section, STEEL, length, Lb=braced).resistances()
    axial, bending = (0.8, 0.225) if column else (0.02, 0.99)
    return {
        "NcSd": Measure("IfcForceMeasure", round(ratio * axial * resists["NcRd"].value / 1e3, 2)),
        "MxSd": Measure("IfcTorqueMeasure", round(ratio * bending * resists["MxRd"].value / 1e3)),
        "VySd": Measure("IfcForceMeasure", round(ratio * 0.3 * resists["VyRd"].value / 1e3, 2)),
    }


def _load(forces, length, column):
    """A dead load that gives about the same compression, or moment, as the design `forces`."""
    if column:
        return {"Action": "dead", "Axial": round(forces["NcSd"].value / 1.25, 1)}
    return {"Action": "dead", "Line": round(8e3 * forces["MxSd"].value / length**2 / 1.5, 2)}


class BrepBuilder(Builder):
    """Writes every I as a faceted Brep of its own."""

    def _body(self, profile, offset, depth, colour):
        b, d, tw, tf, _ = profile.lengths
        quarter = [(tw / 2, d / 2 - tf), (b / 2, d / 2 - tf), (b / 2, d / 2)]
        half = [(x, -y) for x, y in reversed(quarter)] + quarter
        ring = half + [(-x, -y) for x, y in half]
        low, high = ([self._point(x, y, z) for x, y in ring] for z in (offset, offset + depth))
        sides = [[low[k - 1], low[k], high[k], high[k - 1]] for k in range(len(ring))]
        faces = [
            self.add(
                "IfcFace",
                [self.add("IfcFaceOuterBound", self.add("IfcPolyLoop", loop), Raw(".T."))],
            )
            for loop in (low[::-1], high, *sides)
        ]
        solid = self.add("IfcFacetedBrep", self.add("IfcClosedShell", faces))
        return self._styled_body("Brep", solid, colour)
