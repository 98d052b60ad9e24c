"""What the reader and the writer of SAF agree on."""

FREEDOMS = ("ux", "uy", "uz", "fix", "fiy", "fiz")
# The heading and the unit of each freedom's stiffness.
STIFFNESSES = (
    *((f"Stiffness {axis}", "MN/m") for axis in "XYZ"),
    *((f"Stiffness Fi{axis}", "MNm/rad") for axis in "xyz"),
)

# Our own sheets, which importers ignore: the remarks, and what SAF has no place for.
NOTES, BARS, HOLDS, OTHER = OWN_SHEETS = (
    "ifccheck notes",
    "ifccheck bars",
    "ifccheck supports",
    "ifccheck other",
)
# mm: a floor's node lies so far from its centre, where an importer might join it to a column.
ASIDE = (130.0, 70.0, 100.0)
# mm: importers merge nodes that are closer, and an arm of this length changes no force that counts.
GAP = 5.0
