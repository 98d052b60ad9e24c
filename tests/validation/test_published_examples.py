"""Published examples from books and other programs; each entry of the file names its source."""

import json

import pytest

import nbr8800 as n
from tests.support.formulas import step
from tests.support.reference import REFERENCE, needs_reference

FILE = REFERENCE / "nbr8800" / "examples.json"
EXAMPLES = json.loads(FILE.read_text(encoding="utf-8")) if FILE.exists() else []
UNITS = {"kN": 1e3, "kN.m": 1e6, "-": 1}
STATED = ("A", "Ix", "Iy", "Wx", "Wy", "Zx", "Zy", "rx", "ry", "J", "Cw", "x0", "y0", "h", "b_flat")


def plates(row):
    match row["shape"]:
        case "I" | "I_mono":
            # One example gives the area alone; its plates are those of the W 200 x 15.
            row = {"d": 200, "bf": 100, "tw": 4.3, "tf": 5.2} | row
            return n.i_section(
                d=row["d"],
                b=row["bf"],
                tw=row["tw"],
                tf=row["tf"],
                welded=row.get("welded", False),
                b_bottom=row.get("bf_bottom"),
                tf_bottom=row.get("tf_bottom"),
            )
        case "U":
            return n.channel(d=row["d"], b=row["bf"], tw=row["tw"], tf=row["tf"], slope=1 / 6)
        case "L":
            row |= {"Iy": row["Ix"], "ry": row["rx"]}
            return n.angle(d=row["b"], t=row["t"])
        case "2L":
            return n.double_angle(d=row["b"], t=row["t"])
        case "CHS":
            return n.circular_tube(d=row["D"], t=row["t"])
        case "RHS":
            r = 0 if "sharp" in row["name"] else None
            tube = n.rectangular_tube(d=row["H"], b=row["B"], t=row["t"], r=r)
            return tube.with_properties(h=row["h_flat"])
    return n.round_bar(d=float(row["name"].split()[-1]))


def member_value(example):
    row, given, quantity = dict(example["section"]), example["inputs"], example["quantity"]
    section = plates(row).with_properties(**{key: row[key] for key in STATED if key in row})
    fy = example["steel"]["fy"]
    member = n.Member(
        section,
        n.Steel(fy, example["steel"]["fu"] or 1.5 * fy),
        given.get("Lv", 3000),
        example["edition"],
        **{key: given.get(key, 0) for key in ("Lx", "Ly", "Lz", "Lb")},
        **{key: given[key] for key in ("Cb", "An", "Ct") if key in given},
        angle_ends=n.AngleEnds(truss=given["truss"]) if "truss" in given else None,
        options=n.Options(
            qa_stress="fy" if given.get("sigma") == "fy" else "chi_fy",
            flt_method=given.get("ltb", "first"),
            tube_curve="nbr16239" if "curve" in given else "nbr8800",
        ),
    )
    if quantity == "MxRd":
        demand = n.Demand(MxSd=1e6 if given.get("top", True) else -1e6, signed=True)
        return member.check(demand)["bending_x"].resistance
    if quantity == "Neyz":
        return step(member.resistances()["NcRd"], "Neyz")
    return member.resistances()[quantity].value


def value(example):
    given, edition = example["inputs"], example["edition"]
    match example["quantity"]:
        case "Cb":
            return n.cb(given["Mmax"], given["MA"], given["MB"], given["MC"], edition=edition)
        case "interaction":
            return n.interaction(given["N"] / given["NRd"], given["M"] / given["MRd"])
        case "B1":
            return n.b1(given["N"], given["Ne"], n.cm(given["M1_over_M2"]))
        case "B2":
            return n.b2(
                drift=given["drift"],
                height=given["h"],
                sum_NSd=given["sumN"],
                sum_HSd=given["sumH"],
                Rs=given["Rs"],
            )
        case "FvRd":
            return n.bolt_shear(**given, edition=edition).value
        case "FtRd":
            return n.bolt_tension(**given).value
        case "FcRd":
            return n.hole_bearing(**given, fu=example["steel"]["fu"]).value
        case "FwRd":
            return n.fillet_weld(**given).value
    return member_value(example)


@needs_reference
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example["id"])
def test_a_published_example_is_reproduced(example):
    computed = value(example) / UNITS[example["unit"]]
    assert computed == pytest.approx(example["published"], rel=0.01)
    # The file also has each figure without the source's rounding.
    assert computed == pytest.approx(example["recomputed"], rel=0.002)
