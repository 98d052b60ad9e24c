"""An office floor of three bays by two, written as Revit writes IFC4.

Lengths are in metres, forces in kN and moments in N·m; equal members share mapped geometry.
The design forces are the statics of simple spans under the loads below.
"""

from itertools import count, product

from samples import profiles
from samples.builder import Builder, Point, Sets
from samples.profiles import Profile
from samples.step import Measure

BAY_X, BAY_Y, HEIGHT = 7500, 6000, 3600
BAYS_X, BAYS_Y, JOISTS_PER_BAY = 3, 2, 3
SPACING = BAY_X / JOISTS_PER_BAY
OFFICE = 1.4 * 3.5 + 1.5 * 2.5  # kN/m², design
ARCHIVE = 1.4 * 3.5 + 1.5 * 7.5  # one bay was turned into an archive after it was sized
ARCHIVE_BAY, UNLOADED_BAY = (1, 0), (2, 1)
STEEL = (0.97, 0.97, 0.97)


def floor() -> Builder:
    model = Builder("IFC4", name="Generated office floor", length_unit="m")
    model.storey("Térreo", 0)
    model.storey("Pavimento 1", HEIGHT)
    placer = _Placer(model)
    for i, j in product(range(BAYS_X + 1), range(BAYS_Y + 1)):
        _column(placer, i, j)
    for i, j in product(range(BAYS_X), range(BAYS_Y + 1)):
        _girder(placer, i, j)
    for k, j in product(range(BAYS_X * JOISTS_PER_BAY + 1), range(BAYS_Y)):
        _joist(placer, k, j)
    return model


class _Placer:
    """Adds members with Revit's names, marks and geometry."""

    def __init__(self, model: Builder) -> None:
        self.model = model
        self._element_ids = count(412001)
        self._marks = {"P": count(1), "V": count(1), "VS": count(1)}

    def add(
        self,
        prefix: str,
        profile: Profile,
        ends: tuple[Point, Point],
        sets: Sets,
        cutback: float = 0,
    ) -> None:
        column, element_id = prefix == "P", next(self._element_ids)
        self.model.member(
            f"{'W Shapes-Column' if column else 'W Shapes'}:{profile.name}:{element_id}",
            profile,
            *ends,
            ifc_class="IfcColumn" if column else "IfcBeam",
            material="Metal - Steel - 345 MPa" if column else "ASTM A572 Gr 50",
            sets={"Identity Data": {"Mark": f"{prefix}{next(self._marks[prefix])}"}, **sets},
            type_sets={"Identity Data": {"Section Name Key": profile.name}},
            cutback=(cutback, cutback),
            mapped=True,
            drawn=not column,
            colour=STEEL,
            storey="Térreo" if column else "Pavimento 1",
            tag=str(element_id),
        )


def _pressure(i: int, j: int) -> float:
    """The design load on bay (i, j), in kN/m²; none outside the floor."""
    if not (0 <= i < BAYS_X and 0 <= j < BAYS_Y):
        return 0
    return ARCHIVE if (i, j) == ARCHIVE_BAY else OFFICE


def _bending(moment: float, shear: float) -> dict[str, object]:
    return {
        "MxSd": Measure("IfcTorqueMeasure", round(moment * 1000)),
        "VySd": Measure("IfcForceMeasure", round(shear, 1)),
    }


def _under_the_slab(profile: Profile) -> float:
    return HEIGHT - (profile.lengths[1] or 0) / 2


def _column(placer: _Placer, i: int, j: int) -> None:
    x, y = i * BAY_X, j * BAY_Y
    around = sum(_pressure(i - di, j - dj) for di, dj in product((0, 1), repeat=2))
    axial = Measure("IfcForceMeasure", round(around * BAY_X * BAY_Y / 4e6, 1))
    ends = (x, y, 0), (x, y, HEIGHT)
    placer.add("P", profiles.W200X46, ends, {"NBR8800_Forces": {"NcSd": axial}})
    plan = [(x + dx, y + dy) for dx, dy in ((-400, -400), (400, -400), (400, 400), (-400, 400))]
    placer.model.slab("Bloco", plan, 0, 500, ifc_class="IfcFooting", storey="Térreo")


def _girder(placer: _Placer, i: int, j: int) -> None:
    """Two joists on each side, at the third points."""
    load = (_pressure(i, j - 1) + _pressure(i, j)) * SPACING * BAY_Y / 2e6
    profile = profiles.W530X85 if 0 < j < BAYS_Y else profiles.W410X53
    z = _under_the_slab(profile)
    sets: Sets = {
        "NBR8800_Forces": _bending(load * SPACING / 1000, load),
        "NBR8800_Design": {"Lb": Measure("IfcLengthMeasure", SPACING / 1000)},
    }
    ends = (i * BAY_X, j * BAY_Y, z), ((i + 1) * BAY_X, j * BAY_Y, z)
    placer.add("V", profile, ends, sets, cutback=115)


def _joist(placer: _Placer, k: int, j: int) -> None:
    left, right = (k - 1) // JOISTS_PER_BAY, k // JOISTS_PER_BAY
    line = (_pressure(left, j) + _pressure(right, j)) / 2 * SPACING / 1000
    span, profile = BAY_Y / 1000, profiles.W310X38
    sets: dict[str, dict[str, object]] = {"NBR8800_Design": {"Lb": Measure("IfcLengthMeasure", 0)}}
    if not (left == right and (right, j) == UNLOADED_BAY):
        sets["NBR8800_Forces"] = _bending(line * span**2 / 8, line * span / 2)
    if left == right:
        profile = profiles.W310X28
    z = _under_the_slab(profile)
    ends = (k * SPACING, j * BAY_Y, z), (k * SPACING, (j + 1) * BAY_Y, z)
    placer.add("VS", profile, ends, sets, cutback=100 if left == right else 115)
