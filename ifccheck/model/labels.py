"""What the reports call statuses, changes and checks, in words that a coordinator understands."""

from ifccheck.base.messages import N_, _

_STATES = {
    "pass": N_("pass"),
    "fail": N_("fail"),
    "unchecked": N_("unchecked"),
    "skipped": N_("skipped"),
    "new": N_("new"),
    "fixed": N_("fixed"),
    "worsened": N_("worsened"),
    "unchanged": N_("unchanged"),
}
_CHECK_TITLES = {
    "tension": N_("tension"),
    "compression": N_("compression"),
    "bending_x": N_("major-axis bending"),
    "bending_y": N_("minor-axis bending"),
    "shear_y": N_("shear along the web"),
    "shear_x": N_("shear along the flanges"),
    "shear_xy": N_("shear in both directions"),
    "torsion": N_("torsion"),
    "interaction": N_("combined axial force and bending"),
    "bending_shear": N_("combined bending and shear"),
    "width_thickness": N_("width-to-thickness ratio"),
    "torsion_interaction": N_("torsion with other forces"),
    "slenderness": N_("slenderness"),
    "spacers": N_("spacing of the spacers"),
    "stiffener_width": N_("slenderness of the stiffeners"),
    "stiffener_inertia": N_("stiffness of the stiffeners"),
    "flange_bending": N_("flange bending at a concentrated force"),
    "web_yielding": N_("web yielding at a concentrated force"),
    "web_crippling": N_("web crippling at a concentrated force"),
    "web_sidesway": N_("web sidesway at a concentrated force"),
    "web_buckling": N_("web buckling between opposed forces"),
    "panel_shear": N_("shear of the web panel"),
    "bearing_stiffener": N_("strength of the bearing stiffeners"),
    "bearing_stiffener_size": N_("size of the bearing stiffeners"),
    "bolt_shear": N_("bolts in shear"),
    "bolt_tension": N_("bolts in tension"),
    "bolt_interaction": N_("bolts in tension and shear"),
    "bolt_bearing": N_("bearing and tear-out at the holes"),
    "bolt_spacing": N_("spacing of the bolts"),
    "block_shear": N_("block shear"),
    "weld": N_("fillet welds"),
    "weld_base_metal": N_("base metal at the welds"),
    "weld_size": N_("size of the welds"),
    "connection_length": N_("length of the connection"),
    "composite_bending": N_("bending of the composite section"),
    "shear_connection": N_("degree of shear connection"),
    "stud_layout": N_("size and spacing of the studs"),
    "studs_at_load": N_("studs up to a point load"),
    "construction": N_("bare steel before the concrete cures"),
    "flange_stress": N_("bottom flange stress of an unshored beam"),
    "deflection": N_("deflection"),
    "vibration": N_("vibration of the floor"),
    "second_order": N_("stability under second-order effects"),
    "drift": N_("storey drift"),
    "top_displacement": N_("sway at the top"),
}


def state_label(state: str) -> str:
    """A status or a change, in the language in force."""
    return _(_STATES[state])


def check_title(check_id: str) -> str:
    """A few words for a check id, in the language in force."""
    return _(_CHECK_TITLES.get(check_id, check_id))


def percent(utilization: float | None) -> str:
    """A ratio as "84 %". One just past 1 never reads as 100 %."""
    if utilization is None:
        return "–"
    return f"{max(utilization, 1.01) if utilization > 1 else utilization:.0%}".replace("%", " %")


def disclaimer() -> str:
    """What every report says about its own standing."""
    return _(
        "The rules were compiled from secondary sources, not from the text of the ABNT standards. "
        "These results do not replace the responsible engineer."
    )


def project_labels() -> dict[str, str]:
    """What the keys of `[project]` are called."""
    return {
        "name": _("Project"),
        "client": _("Client"),
        "engineer": _("Responsible engineer"),
        "registration": _("Professional registration"),
        "revision": _("Revision"),
    }


_CATEGORIES = {
    "I": N_("open water"),
    "II": N_("open country"),
    "III": N_("farms and outer suburbs"),
    "IV": N_("towns and industrial areas"),
    "V": N_("city centres and tall forest"),
}
# Those of NBR 6123:2023.
_GROUPS = {
    1: N_("hospitals, fire stations and hazardous contents"),
    2: N_("over 300 people in a room, and large schools"),
    3: N_("homes, hotels, commerce and industry"),
    4: N_("unoccupied stores and silos"),
    5: N_("temporary buildings"),
}


def category_label(category: str) -> str:
    """A category of terrain for the wind, with what it is like."""
    return f"{category}: {_(_CATEGORIES[category])}"


def group_label(group: int) -> str:
    return f"{group}: {_(_GROUPS[group])}"
