"""A composite office floor of two bays by two: bare steel and a slab, with no forces or loads.

Joists span 9 m between the girders. The slab is named after its steel deck.
"""

from itertools import count, product

from samples import profiles
from samples.builder import Builder
from samples.profiles import Profile

BAY_X, BAY_Y, HEIGHT, SLAB, EDGE = 8400, 9000, 3600, 140, 200
BAYS, JOISTS_PER_BAY = 2, 3
SPACING = BAY_X // JOISTS_PER_BAY
STEEL = (0.97, 0.97, 0.97)
Plan = tuple[float, float]


def composite_floor() -> Builder:
    model = Builder("IFC4", name="Generated composite floor")
    model.storey("Térreo", 0)
    model.storey("Pavimento 1", HEIGHT + SLAB)
    marks = {"P": count(1), "V": count(1), "VS": count(1)}

    def beam(prefix: str, profile: Profile, start: Plan, end: Plan, cutback: float) -> None:
        z = HEIGHT - (profile.lengths[1] or 0) / 2
        model.member(
            f"{prefix}{next(marks[prefix])}",
            profile,
            (*start, z),
            (*end, z),
            cutback=(cutback, cutback),
            mapped=True,
            drawn=True,
            colour=STEEL,
            storey="Pavimento 1",
        )

    for i, j in product(range(BAYS + 1), repeat=2):
        x, y = i * BAY_X, j * BAY_Y
        name = f"P{next(marks['P'])}"
        ends = (x, y, 0), (x, y, HEIGHT)
        model.member(
            name, profiles.W200X46, *ends, ifc_class="IfcColumn", mapped=True, colour=STEEL
        )
        plan = [(x + dx, y + dy) for dx, dy in ((-400, -400), (400, -400), (400, 400), (-400, 400))]
        model.slab("Bloco", plan, 0, 500, ifc_class="IfcFooting", storey="Térreo")
    for i, j in product(range(BAYS), range(BAYS + 1)):
        profile = profiles.W530X85 if 0 < j < BAYS else profiles.W410X53
        beam("V", profile, (i * BAY_X, j * BAY_Y), ((i + 1) * BAY_X, j * BAY_Y), 115)
    for k, j in product(range(BAYS * JOISTS_PER_BAY + 1), range(BAYS)):
        beam("VS", profiles.W410X53, (k * SPACING, j * BAY_Y), (k * SPACING, (j + 1) * BAY_Y), 115)

    right, far = BAYS * BAY_X + EDGE, BAYS * BAY_Y + EDGE
    plan = [(-EDGE, -EDGE), (right, -EDGE), (right, far), (-EDGE, far)]
    model.slab("Laje steel deck MF-75", plan, HEIGHT + SLAB, SLAB, storey="Pavimento 1")
    return model
