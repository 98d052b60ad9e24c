"""How to export our input sets from Tekla Structures."""

from ifccheck.base.messages import _
from ifccheck.fields.sets import FIELDS, SET_NAMES, Kind
from ifccheck.starter.templates import described


def tekla_guide() -> bytes:
    """The steps, and a table of each set's properties, in Markdown."""
    steps = (
        _(
            "Keep each value in a user-defined attribute (UDA) of the part. Text with a unit, such "
            "as `85 kN.m` or `2,5 m`, is safest: it does not depend on the export's units, and an "
            "empty one is not taken for zero."
        ),
        _(
            "In File > Export > IFC, choose `<new>` under Additional property sets and edit it. "
            "Add a property set for each table below that you use, under exactly that name."
        ),
        _(
            "Bind each set to IfcBeam, IfcColumn, IfcMember, IfcPlate, IfcDiscreteAccessory and "
            "IfcElementAssembly, and the load sets to IfcSlab too: a set goes to no other entity. "
            "Add your attributes to it, and give each property the name in the table."
        ),
        _(
            "Set each property's type to that of its attribute, String for text. With a wrong "
            "type, the whole set is left out of the export."
        ),
        _(
            "Export, and run `ifccheck check` on the file. `ifccheck explain` shows what was read "
            "for a member, and from where."
        ),
    )
    paragraphs = [
        "# " + _("Exporting the inputs of ifccheck from Tekla Structures"),
        _("The workbook needs none of this. Follow these steps to keep the inputs in the model."),
        "\n".join(f"{count}. {step}" for count, step in enumerate(steps, 1)),
        _(
            "Tekla may declare no unit for forces. If you export them as measures, give their unit "
            "under `[units.undeclared]` in ifccheck.toml. Attributes that you already export under "
            "other names can be read with `[[map]]`."
        ),
        _(
            "End reactions, as kept for connection design, do not give the moment in the span. "
            "Give MxSd too, or the loads."
        ),
    ]
    titles: dict[Kind, str] = {**SET_NAMES, "load": _("{set}_<case>", set=SET_NAMES["load"])}
    for kind, title in titles.items():
        rows = [
            (_("Property"), _("Unit of a bare number"), _("Meaning")),
            ("---",) * 3,
            *((f"`{one.name}`", one.usual_unit, described(one)) for one in FIELDS[kind]),
        ]
        paragraphs += [f"## `{title}`", "\n".join(f"| {' | '.join(row)} |" for row in rows)]
    return ("\n\n".join(paragraphs) + "\n").encode("utf-8")
