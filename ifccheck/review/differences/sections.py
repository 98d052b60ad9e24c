"""Whether a bar of an analysis program has a member's section, however each spells it."""

import re
from collections.abc import Collection

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.catalog import Catalog
from ifccheck.catalog.building import can_exist, own_name
from ifccheck.catalog.entry import Entry, Named, Nominal
from ifccheck.catalog.likeness import agrees, fits_nominal, misfit, same_envelope
from ifccheck.catalog.spelling import compact, name_parts, plain
from ifccheck.model.body import Dimensions
from ifccheck.model.identity import SectionMatch

# Series that only programs' own catalogs have. Their names may leave out a size's decimals.
_PROGRAMS_SERIES = {"TRON": "CHS", "TCAR": "SHS", "TREC": "RHS", "CAE": "L", "CAI": "L"}
_PROGRAMS_NAME = re.compile(rf"({'|'.join(_PROGRAMS_SERIES)})(?= ?[0-9])")
_OF_ONE_WALL = ("RHS", "CHS", "L", "2L", "cold-formed")
_SAME_MASS = 0.015  # a name's kg/m against one that is computed from the plates


class Analysed(Struct, frozen=True, eq=False):
    """A bar's section under the `label` that messages give it, as any of `entries` or a `nominal`.

    The entries are `exact` if a name or a table gives their plates. A `weak` name may as well be
    the user's label. `name` is the program's, where nothing else tells of the section, and `size`
    its dimensions, where no name confirms them.
    """

    label: str
    entries: tuple[Entry, ...] = ()
    nominal: Nominal | None = None
    exact: bool = False
    weak: bool = False
    name: str = ""
    size: Dimensions | None = None


def analysed_section(name: str | None, size: Dimensions | None, catalog: Catalog) -> Analysed:
    """What a program means. Its dimensions win over a name, which its user may have typed."""
    name = (name or "").strip()
    named, exact = _named(name, catalog) if name else (None, False)
    entries = named.candidates if named else ()
    if size is None or size.shape == "other" or not can_exist(size):
        nominal, weak = (named.nominal, named.weak) if named else (None, False)
        return Analysed(name, entries, nominal, exact, weak, name)
    if confirmed := tuple(entry for entry in entries if _stands_for(size, entry)):
        return Analysed(name, confirmed, exact=exact)
    row = catalog.matching(size)
    entry = row or Entry(own_name(size), size)
    label = f"{name} ({entry.name})" if name else entry.name
    return Analysed(label, (entry,), exact=row is not None, size=size)


def is_same_section(
    analysed: Analysed, match: SectionMatch | None, names: Collection[str], catalog: Catalog
) -> bool | None:
    """None where it cannot be told. `names` are those that the IFC model has for the profile."""
    by_size = _by_size(analysed, match, catalog) if match else None
    if by_size is None and analysed.name and not (match and match.source == "override"):
        spellings = {compact(part) for name in names for part in (name, *name_parts(name))}
        return compact(analysed.name) in spellings or None
    return by_size


def _named(name: str, catalog: Catalog) -> tuple[Named | None, bool]:
    """What a name says, and whether it gives its sizes in full."""
    if named := catalog.read_profile(name):
        return named, True
    if found := _PROGRAMS_NAME.match(spelled := plain(name)):
        return catalog.read_profile(_PROGRAMS_SERIES[found[1]] + spelled[found.end() :]), False
    return None, False


def _stands_for(size: Dimensions, entry: Entry) -> bool:
    """A program that has no such shape as a lipped channel holds the nearest that it has."""
    own = entry.dimensions
    if own.series and size.series is None and not agrees(entry, size):
        return same_envelope(own, size) and agrees(Entry("", replace(size, tw=own.tw)), size)
    return agrees(entry, size) and (entry.wall < 1 or _close(entry, size) or own.shape == "I")


def _by_size(analysed: Analysed, match: SectionMatch, catalog: Catalog) -> bool | None:
    size = match.dimensions
    if size.shape == "other" or (size.shape == "cold-formed" and not size.series):
        return None
    if analysed.nominal:
        same = _by_nominal(analysed.nominal, match)
        return None if analysed.weak else same
    if not analysed.entries:
        return None
    own = _entry_of(match, catalog)
    # What was measured, or typed, and is in no table is only near the section that it stands for.
    exact = analysed.exact and (match.family is not None or match.source != "geometry")
    if any(_alike(entry, own, exact) for entry in analysed.entries):
        return True
    # Programs hold an AISC tube with its design wall, which may be another tube's nominal one.
    if analysed.size and _close(_with_design_wall(own), analysed.size):
        return True
    shapes = {entry.dimensions.shape for entry in analysed.entries}
    return None if analysed.weak and size.shape not in shapes else False


def _by_nominal(nominal: Nominal, match: SectionMatch) -> bool | None:
    mass = match.section.mass if match.section else None
    if nominal.shape == "other":
        return None if match.section is None or match.dimensions.pair else False
    if not fits_nominal(nominal, match.dimensions, mass):
        return False
    if nominal.mass and mass and abs(mass / nominal.mass - 1) <= _SAME_MASS:
        return None if match.family else True
    # A listed section has a name that the catalog knows, and this is not it.
    return False if match.family and nominal.mass else None


def _entry_of(match: SectionMatch, catalog: Catalog) -> Entry:
    """With what its name tells besides the plates: a flange's slope, a tube's design wall."""
    named = catalog.read_profile(match.name)
    entry = named.entries[0] if named and named.entries else Entry(match.name, match.dimensions)
    return replace(entry, dimensions=match.dimensions)


def _alike(first: Entry, second: Entry, exact: bool) -> bool:
    if first.name == second.name:
        return True
    pairs = ((first, second.dimensions), (second, first.dimensions))
    return any(_close(*pair) or (not exact and agrees(*pair)) for pair in pairs)


def _with_design_wall(entry: Entry) -> Entry:
    size = entry.dimensions
    wall = size.tw and entry.wall * size.tw
    return entry if entry.wall == 1 else Entry(entry.name, replace(size, tw=wall, tf=wall))


def _close(entry: Entry, size: Dimensions) -> bool:
    """As the catalog tells its rows apart: tubes, angles and sheets come in many thicknesses."""
    return misfit(entry, size) <= (0.5 if entry.dimensions.shape in _OF_ONE_WALL else 1.0)
