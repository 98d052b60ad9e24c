"""Times the frame analysis against Pynite on one generated building.

    python -m tests.benchmarks.frame [MEMBERS]

ifccheck reads the IFC file, infers the frame, solves 20 combinations to second order, finds each
member's worst patterns of live load, and checks every member. Pynite is given the same members,
joints and loads, and solves one combination to first order. Times are CPU seconds. It fails if
ifccheck's is more than a third of Pynite's.
"""

import math
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

from Pynite import FEModel3D

import ifccheck
from ifccheck.analysis.frame import analyse_frame  # noqa: F401  (imports are not timed)
from nbr8800 import i_section
from samples import profiles
from samples.builder import Builder, Point

BAY, STOREY, STOREYS = 6000, 3500, 10
DEAD, LIVE = 3.0, 2.0
COLUMN = profiles.i_shape("PS 450x450x25x16", 450, 450, 16, 25)


class Piece(NamedTuple):
    kind: str
    start: Point
    end: Point
    width: float = 0.0  # of floor that it carries

    @property
    def profile(self) -> profiles.Profile:
        return {"column": COLUMN, "joist": profiles.W310X38}.get(self.kind, profiles.W530X85)


def pieces(bays: int) -> Iterator[Piece]:
    """Moment frames both ways, with two pinned joists to a bay."""
    for level, i, j in product(range(1, STOREYS + 1), range(bays + 1), range(bays + 1)):
        x, y, z = i * BAY, j * BAY, level * STOREY
        yield Piece("column", (x, y, z - STOREY), (x, y, z))
        if i < bays:
            yield Piece("girder", (x, y, z), (x + BAY, y, z))
        if j < bays:
            yield Piece("girder", (x, y, z), (x, y + BAY, z), BAY / (6 if i in (0, bays) else 3))
        for at in (x + BAY / 3, x + 2 * BAY / 3) if i < bays and j < bays else ():
            yield Piece("joist", (at, y, z), (at, y + BAY, z), BAY / 3)


def config() -> str:
    text = f"[[analysis.floor]]\ndead = {DEAD}\nlive = {LIVE}\n"
    text += "[analysis.wind]\nV0 = 35\nS1 = 1\nS2 = 0.95\nS3 = 1\n[[analysis.wind.case]]\n"
    text += "direction = [0, 90, 180, 270]\nwindward = 0.7\nleeward = -0.5\n"
    rows = [(1.5, live, 0.0, 0) for live in (1.5, 0.0)] + [
        (1.0, live, 0.0, 0) for live in (1.5, 0.0)
    ]
    mixes = ((1.5, 1.5, 0.84), (1.5, 1.2, 1.4), (1.5, 0.0, 1.4), (1.0, 0.0, 1.4))
    rows += [(*mix, angle) for mix in mixes for angle in (0, 90, 180, 270)]
    for number, (dead, live, wind, angle) in enumerate(rows, 1):
        text += f'[[loads.combination]]\nname = "C{number}"\nself_weight = {min(dead, 1.25)}\n'
        text += f"factors = {{ dead = {dead}, live = {live}, wind_{angle} = {wind} }}\n"
    return text


def ours(building: list[Piece], folder: Path) -> tuple[float, ifccheck.Results]:
    builder = Builder()
    for number, piece in enumerate(building):
        design = {"column": {"Base": "fixed"}, "girder": {"Joints": "rigid"}}.get(piece.kind)
        builder.member(
            f"M{number}",
            piece.profile,
            piece.start,
            piece.end,
            ifc_class="IfcColumn" if piece.kind == "column" else "IfcBeam",
            type_sets={"NBR8800_Design": design} if design else None,
        )
    model = builder.save(folder / "building.ifc")
    (folder / "ifccheck.toml").write_text(config())
    began = time.process_time()
    results = ifccheck.check(model, analyse=True)
    return time.process_time() - began, results


def pynite(building: list[Piece]) -> tuple[float, float]:
    """Its time, and the sum of its reactions to the floors' dead load, in kN."""
    began = time.process_time()
    model = FEModel3D()
    model.add_material("steel", 200_000, 77_000, 0.3, 0)
    for kind in ("column", "girder", "joist"):
        b, d, tw, tf, _r = Piece(kind, (0, 0, 0), (0, 0, 0)).profile.lengths
        section = i_section(d=d, b=b, tw=tw, tf=tf)
        model.add_section(kind, section.A, section.Iy, section.Ix, section.J)
    for number, piece in enumerate(building):
        ends = [str(tuple(map(round, point))) for point in (piece.start, piece.end)]
        for node, (x, y, z) in zip(ends, (piece.start, piece.end), strict=True):
            if node not in model.nodes:
                model.add_node(node, x, z, -y)
                if z == 0:
                    model.def_support(node, *[True] * 6)
        name = model.add_member(f"M{number}", *ends, "steel", piece.kind)
        if piece.kind == "joist":
            model.def_releases(name, Rxi=True, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
        if piece.width:
            model.add_member_dist_load(name, "FY", *[-DEAD * piece.width / 1e3] * 2)
    model.analyze_linear(check_stability=False)
    took = time.process_time() - began
    return took, sum(node.RxnFY["Combo 1"] for node in model.nodes.values()) / 1e3


def main() -> int:
    wanted = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000
    bays = math.ceil(math.sqrt(wanted / STOREYS / 5) - 0.5)
    building = list(pieces(bays))
    with tempfile.TemporaryDirectory() as folder:
        took, results = ours(building, Path(folder))
    assert results.analysis
    dead = next(one for one in results.analysis.balance if one.case == "floor_dead")
    print(f"{len(building)} members: {dict(Counter(m.status for m in results.members))}")
    patterned = sum(any("/P" in name for name in m.combinations) for m in results.members)
    print(f"{patterned} have a check that a pattern governs")
    print(
        f"ifccheck, 20 combinations: {took:.1f} s; reactions {dead.reactions[2]:.0f} kN", flush=True
    )
    theirs, reactions = pynite(building)
    print(f"Pynite, 1 combination: {theirs:.1f} s; reactions {reactions:.0f} kN")
    print(f"Ratio: {took / theirs:.2f}")
    return int(took > theirs / 3)


if __name__ == "__main__":
    sys.exit(main())
