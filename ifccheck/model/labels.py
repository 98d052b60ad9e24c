"""What readers see in place of machine names: statuses, checks, load cases and combinations."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from math import inf

from msgspec import Struct

from ifccheck.base.messages import N_, _, language
from ifccheck.config import Config
from ifccheck.model.member import Member
from nbr8800.actions import ACTIONS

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
    share = 100 * (1.01 if 1 < utilization < 1.01 else utilization)
    # `round` is the quicker, but takes neither an infinity nor the sign of a zero.
    return f"{round(share)} %" if 0 < share < inf else f"{share:.0f} %"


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
        "date": _("Date"),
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


# The Portuguese below is not in the catalogs, because most of it is read back in either language.

_SHAPES = {
    "rod": "barra redonda",
    "bar": "barra chata",
    "RHS": "tubo retangular",
    "CHS": "tubo circular",
    "cold-formed": "formado a frio",
}


def shape_label(shape: str) -> str:
    return _SHAPES.get(shape, shape) if language() == "pt" else shape


_BLANKS = {
    "dead": "permanente",
    "live": "sobrecarga",
    "use": "uso",
    "file": "arquivo",
    "category": "categoria",
    "group": "grupo",
    "ground": "terreno",
    "windward": "barlavento",
    "leeward": "sotavento",
    "sides": "laterais",
    "roof": "cobertura",
    "combination": "combinação",
    "action": "ação",
    "moment": "momento",
    "section": "perfil",
    "thickness": "espessura",
    "width": "largura",
    "shored": "escorada",
    "deck": "fôrma",
}


def portuguese_key(name: str) -> str:
    """The KEY of an answer's KEY=VALUE. Keys that repeat end in a number."""
    word = name.rstrip("0123456789")
    return _BLANKS.get(word, word) + name[len(word) :]


def key_label(name: str) -> str:
    return portuguese_key(name) if language() == "pt" else name


_FRAME_CASES = {
    **{f"floor_{key}": f"sobrecarga ({action.names[0]})" for key, action in ACTIONS.items()},
    "floor_dead": "permanente por área",
    "floor_live": "sobrecarga por área",
    "floor_roof_live": "sobrecarga da cobertura",
    "other_weight": "outros pesos próprios",
}
_WIND_CASE = re.compile(r"wind_([\d.]+)(_oblique)?(?:_cpi([-+][\d.]+))?(?:_(left|right|\d+))?")
_SIDES = {"left": "à esquerda", "right": "à direita"}
# A heading such as "Carga linear vento 2" names its case by the key of its action.
_ACTION_CASE = re.compile(rf"({'|'.join(ACTIONS)})( \d+)?")
_TERM = re.compile(r"(?<=\d·)[a-z][\w.+-]*(?: \d+)?(?= [+−] |, | \(|$)")
_NUMBERED = re.compile(r"(ULS|SLS|VAR)(\d+)")
_LIMIT_STATES = {"ULS": "ELU", "SLS": "ELS", "VAR": "VAR"}
_SUM_OF_CASES = re.compile(r"ULS\d+: -?[\d,]+·")
# Vedações, espelhada, frouxa, direção do vento and duas direções. The other letters serve as is.
_VARIANTS = {"C": "V", "M": "E", "S": "F", "W": "D", "2W": "2D"}
_VARIANT = re.compile(r"(?<=/)(2W|[CMSW])(?=\d*(/|$| ))")


@lru_cache(maxsize=1024)
def portuguese_case(name: str) -> str:
    """The name of a case that the frame analysis makes, or of one that is named by its action."""
    if wind := _WIND_CASE.fullmatch(name):
        angle, oblique, Cpi, last = wind.groups()
        details = "; ".join(filter(None, (Cpi and f"Cpi {Cpi}", _SIDES.get(last, last))))
        said = f"vento{' oblíquo' * bool(oblique)} {angle}°" + f" ({details})" * bool(details)
        return said.replace(".", ",").replace("-", "−")
    if found := _ACTION_CASE.fullmatch(name):
        return ACTIONS[found[1]].names[0] + (found[2] or "")
    return _FRAME_CASES.get(name, name)


def case_label(name: str) -> str:
    """A case that the frame analysis made, in the language in force."""
    return portuguese_case(name) if language() == "pt" else name


def stated_case_label(name: str) -> str:
    """A case that the user named stays as it is, unless by our own word for its action."""
    return case_label(name) if _ACTION_CASE.fullmatch(name) else name


class Names(Struct, frozen=True):
    """Words the cases and combinations of one model. Results keep their machine names.

    `cases` and `combinations` are those that the user named, which may look like ours.
    """

    cases: frozenset[str] = frozenset()
    combinations: frozenset[str] = frozenset()

    @classmethod
    def of(cls, config: Config, members: Iterable[Member] = ()) -> "Names":
        return cls(
            frozenset(load.case for member in members for load in member.inputs.loads),
            frozenset(each.name for each in config.loads.combination),
        )

    def case(self, name: str) -> str:
        if name not in self.cases:
            return case_label(name)
        label = stated_case_label(name)
        return name if label in self.cases else label

    def spelled(self, terms: str) -> str:
        """A combination's factors and cases, as in "1,25·G + 1,4·wind_90"."""
        return _TERM.sub(lambda term: self.case(term[0]), terms) if language() == "pt" else terms

    def combination(self, name: str, made: Collection[str], given: Collection[str] = ()) -> str:
        """One of a member's: those that we `made` for it, and those of the forces `given` to it."""
        if language() != "pt":
            return name
        if _SUM_OF_CASES.match(name) and name.partition(":")[0] not in self.combinations:
            return f"ELU{name.removeprefix('ULS')}"
        if name not in made or name in given or name in self.combinations:
            return name
        own = (one for one in self.combinations if name.startswith((f"{one}/", f"{one} ")))
        if head := max(own, key=len, default=""):
            rest = re.sub(r"(?<=^ \()[^()]+", lambda case: self.case(case[0]), name[len(head) :])
        elif ours := _NUMBERED.match(name):
            head, rest = _LIMIT_STATES[ours[1]] + ours[2], name[ours.end() :]
            # The user may well have an ELU1 of their own.
            head += " (gerada)" * (head in given or head in self.combinations)
        else:
            return name
        return head + _VARIANT.sub(lambda letter: _VARIANTS[letter[0]], rest)


NO_NAMES = Names()


def given_combinations(member: Member) -> frozenset[str]:
    return frozenset([demand.combination for demand in member.inputs.demands])


def needs_a_ceiling(β: float) -> str:
    """The warning of a beam that passes only by a default, which the summaries put first."""
    return _(
        "With no ceiling and ducts under it, the floor would vibrate too much. "
        "Confirm them, or give Damping = {β:g}.",
        β=β,
    )
