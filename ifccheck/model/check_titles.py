"""What each check is called, in words that a coordinator understands."""

from ifccheck.base.messages import N_, _

_TITLES = {
    "tension": N_("tension"),
    "compression": N_("compression"),
    "bending_x": N_("major-axis bending"),
    "bending_y": N_("minor-axis bending"),
    "shear_y": N_("shear along the web"),
    "shear_x": N_("shear along the flanges"),
    "shear_xy": N_("shear in both directions"),
    "torsion": N_("torsion"),
    "interaction": N_("combined axial force and bending"),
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
    "deflection": N_("deflection"),
    "second_order": N_("stability under second-order effects"),
    "drift": N_("storey drift"),
    "top_displacement": N_("sway at the top"),
}


def check_title(check_id: str) -> str:
    """A few words for a check id, in the language in force."""
    return _(_TITLES.get(check_id, check_id))
