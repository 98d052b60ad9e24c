"""What is attached to a truss leaves its joints where they are. Forces are from statics."""

from itertools import pairwise

import pytest

from samples import profiles
from tests.support.frames import FIXED, HELD, PLAIN, Frame

CHORD, WEB = profiles.rectangular_tube(None, 60, 60, 4), profiles.angle(None, 40, 40, 4)
XS = range(0, 6001, 1000)


def roof(split, continuous, strut, cleat):
    """Pratt trusses 600 mm deep, with 5 kN from a purlin on each node. Webs are cut back."""
    frame = Frame(rotation=23)
    for y in (0, 5000):
        for x in (0, 6000):
            frame.column(f"C{x}-{y}", x, y, 4630, profile=profiles.W150X13, design=FIXED)
        for name, z in (("T", 4600), ("B", 4000)):
            for a, b in pairwise(XS if split else (0, 6000)):
                frame.brace(f"{name}{a}-{y}", (a, y, z), (b, y, z), CHORD)
        for a, b in pairwise(XS):
            if a:
                frame.brace(f"V{a}-{y}", (a, y, 4000), (a, y, 4600), WEB, cutback=(35, 35))
            high, low = (a, b) if a < 3000 else (b, a)
            frame.brace(f"D{a}-{y}", (high, y, 4600), (low, y, 4000), WEB, cutback=(90, 90))
    for x in XS:
        past = -300 if continuous else 0
        load = {"Point": 10, "PointAt": 2.5 - past / 1000}
        ends = (x, 0, 4704 + cleat), (x, 5000, 4704 + cleat)
        frame.beam(f"P{x}", *ends, profiles.W150X13, load=load, cutback=(past, past))
    for x in (0, 6000) if strut else ():
        frame.beam(f"S{x}", (x, 0, 4500), (x, 5000, 4500), profiles.W250X17, cutback=(80, 80))
    return frame


@pytest.mark.parametrize(("strut", "cleat"), [(False, 0), (True, 10), (False, 55)])
@pytest.mark.parametrize("continuous", [False, True])
@pytest.mark.parametrize("split", [False, True])
def test_purlins_and_struts_do_not_deepen_a_truss(tmp_path, split, continuous, strut, cleat):
    ours = roof(split, continuous, strut, cleat).analysed(tmp_path, HELD + PLAIN)
    shear = 12.5
    assert ours.force("D0-0", "NtSd") == pytest.approx(shear * (1 + 0.6**2) ** 0.5 / 0.6, rel=0.025)
    assert ours.force("D1000-0", "NtSd") == pytest.approx(7.5 * 1.36**0.5 / 0.6, rel=0.025)
