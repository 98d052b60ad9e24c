"""Properties computed from the tables' dimensions, against the published ones."""

import csv

import pytest
from msgspec.structs import replace

from ifccheck.catalog import Catalog
from ifccheck.catalog.likeness import misfit
from ifccheck.catalog.tables import built_in
from ifccheck.config import Config
from tests.support.reference import REFERENCE, needs_reference

_UNITS = {"cm": 1e1, "cm2": 1e2, "cm3": 1e3, "cm4": 1e4, "cm6": 1e6}
_BOTH_AXES = "A_cm2 Ix_cm4 Wx_cm3 rx_cm Iy_cm4 Wy_cm3 ry_cm"
_ALL = _BOTH_AXES + " Zx_cm3 Zy_cm3 J_cm4"
_SYMBOLS = {"I": "Ix", "W": "Wx", "Z": "Zx", "r": "rx", "rz_min": "rmin"}


@pytest.fixture(scope="module")
def catalog():
    return Catalog(Config())


def _published(table):
    with (REFERENCE / "catalog" / f"{table}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@needs_reference
@pytest.mark.parametrize(
    ("table", "columns", "tolerance"),
    [
        ("w_hp", _ALL + " Cw_cm6", 0.01),
        ("welded", _ALL + " Cw_cm6", 0.001),
        ("angles", "A_cm2 I_cm4 W_cm3 r_cm rz_min_cm J_cm4", 0.002),
        # The mills' figures include fillets, whose radii are not published.
        ("channels", _BOTH_AXES, 0.03),
        ("i_standard", _BOTH_AXES, 0.04),
        ("tees", "A_cm2 Ix_cm4 Iy_cm4", 0.025),
        ("tubes_circular", "A_cm2 I_cm4 W_cm3 r_cm Z_cm3 J_cm4", 0.006),
        ("tubes_square", _ALL, 0.002),
        ("tubes_rectangular", _ALL, 0.002),
    ],
)
def test_every_published_row(catalog, table, columns, tolerance):
    for row in _published(table):
        name = row.get("id", row["name"])
        match = catalog.section(name)
        assert match.name == name
        for column in columns.split():
            symbol, _, unit = column.rpartition("_")
            computed = getattr(match.section, _SYMBOLS.get(symbol, symbol)) / _UNITS[unit]
            assert computed == pytest.approx(float(row[column]), rel=tolerance), (name, column)


@needs_reference
def test_aisc_twins_are_the_gerdau_rows_by_name_and_by_dimensions(catalog):
    for row in _published("w_hp_vs_aisc"):
        match = catalog.section(row["name"])
        assert catalog.section(row["imperial_name"]).name == row["name"]
        assert catalog.section(row["aisc_metric_name"]).name == row["name"]
        keys = {"d": "d", "b": "bf", "tw": "tw", "tf": "tf"}
        aisc = {
            key: getattr(match.dimensions, key) - float(row[f"delta_{column}_mm"])
            for key, column in keys.items()
        }
        assert catalog.matching(replace(match.dimensions, **aisc)).name == row["name"]


@pytest.mark.parametrize(
    ("name", "area", "inertia"),
    [
        # AISC Shapes Database v16: in² and in⁴.
        ("W12X58", 17.0, 475),
        ("W44X408", 120, 38700),
        ("M12.5X12.4", 3.63, 89.3),
        ("S24X121", 35.5, 3160),
        ("C15X50", 14.7, 404),
        ("MC18X58", 17.1, 675),
        ("WT22X204", 59.9, 2670),
        ("HSS34X10X1", 76.2, 9600),
        ("HSS28.000X1.000", 79.1, 7250),
        ("L12X12X1-3/8", 31.1, 413),
        ("2L12X12X1-3/8", 62.2, 826),
        ("Pipe2XXS", 2.51, 1.27),
    ],
)
def test_aisc_sections(catalog, name, area, inertia):
    section = catalog.section(name).section
    assert (section.A / 25.4**2, section.Ix / 25.4**4) == pytest.approx((area, inertia), rel=0.02)


def test_a_tee_with_a_sloped_flange_has_its_lesser_minor_inertia(catalog):
    # AISC Shapes Database v16: Iy = 41.5 in⁴.
    assert catalog.section("ST12X60.5").section.Iy / 25.4**4 == pytest.approx(41.5, rel=0.02)


@pytest.mark.parametrize("series", ["UB", "UC", "UBP", "PFC", "HD", "ASUB", "ASUC", "ASWB", "ASWC"])
def test_foreign_rows_weigh_what_their_names_say(catalog, series):
    rows = built_in().series(series)
    assert rows
    for figures, entry in rows:
        mass = catalog.match(entry, "name", "").section.mass
        assert mass == pytest.approx(figures[-1], rel=0.02, abs=0.6), entry.name


def test_every_row_is_matched_by_its_own_dimensions(catalog):
    for entry in built_in().entries:
        found = catalog.matching(entry.dimensions)
        # A foreign row may yield to a Brazilian one that is all but the same.
        assert misfit(found, entry.dimensions) <= 0.25, entry.name
        assert found == entry or entry.family not in ("W", "HP")
