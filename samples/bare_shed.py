"""A portal-frame shed with cold-formed purlins and girts, and no sheets or loads."""

import math
from functools import partial
from itertools import pairwise, product

from samples import profiles
from samples.builder import Builder, Point, Sets

SPAN, EAVES, BAY, BAYS = 15_000, 6000, 6000, 4
PITCH = math.radians(10)
PORTAL, POST = profiles.W410X53, profiles.W310X38
PURLIN = profiles.lipped_channel("Ue 250x85x25x2,25", 250, 85, 25, 2.25)
GIRT = profiles.lipped_channel("Ue 250x85x25x2,00", 250, 85, 25, 2)
STRUT = profiles.circular_tube("TC 114.3x4.5", 114.3, 4.5)
TIE = profiles.rod("FE RED 5/8''", 15.875)
POSTS = (0, 5000, 10_000, SPAN)  # the columns and the posts of a gable
GIRT_LEVELS = (600, 2100, 3600, 5100)
PURLINS_PER_SLOPE = 6
# Fly braces, which are not modelled, hold the rafters at every other purlin.
_RAFTER: Sets = {"NBR8800_Design": {"Lb": "3 m", "LbBottom": "3 m", "EndJoint": "rigid"}}
_PORTAL_HALF, _FLANGE_HALF, _POST_HALF, _WEB_HALF, _END_PLATE = 201.5, 88.5, 155, 125, 22


def bare_shed() -> Builder:
    model = Builder(name="Generated bare shed")
    model.storey("Galpão", 0)
    for frame in range(BAYS + 1):
        _portal(model, frame * BAY)
    for y in range(0, BAYS * BAY, BAY):
        _bay(model, y)
    for y, outwards in ((0, -1), (BAYS * BAY, 1)):
        _gable(model, y, outwards)
        _bracing(model, y, y - outwards * BAY)
    return model


def _roof(x: float, y: float, above: float = 0) -> Point:
    """The point over `x` on the rafters' axis, moved `above` it at right angles."""
    side, z = 1 if x > SPAN / 2 else -1, EAVES + min(x, SPAN - x) * math.tan(PITCH)
    return x + side * above * math.sin(PITCH), y, z + above * math.cos(PITCH)


def _portal(model: Builder, y: float) -> None:
    slant = (math.degrees(PITCH),) * 2
    for x, inwards in ((0, 1), (SPAN, -1)):
        model.member(
            "PILAR", PORTAL, (x, y, 0), (x, y, EAVES + 200), ifc_class="IfcColumn", roll=90
        )
        cutback = (_PORTAL_HALF + _END_PLATE) / math.cos(PITCH), 0
        ends = _roof(x, y), _roof(SPAN / 2, y)
        model.member("VIGA", PORTAL, *ends, sets=_RAFTER, cutback=cutback, slant=slant)
        # The extended end plate that makes the knee rigid.
        face = _roof(x + inwards * _PORTAL_HALF, y)
        plate, back = profiles.rectangle("CH22x177", 580, 177), face[0] + inwards * _END_PLATE
        model.member("CHAPA", plate, face, (back, *face[1:]), ifc_class="IfcPlate")


def _bay(model: Builder, y: float) -> None:
    light = partial(model.member, material="ASTM A36", cutback=(5, 5))
    step = (SPAN / 2 - 250) / (PURLINS_PER_SLOPE - 1)
    for side, index in product((-1, 1), range(PURLINS_PER_SLOPE)):
        x, above = SPAN - index * step if side > 0 else index * step, _PORTAL_HALF + _WEB_HALF
        ends = _roof(x, y, above), _roof(x, y + BAY, above)
        light("TERÇA", PURLIN, *ends, roll=side * math.degrees(PITCH))
    out = _PORTAL_HALF + _WEB_HALF
    for x, z in product((-out, SPAN + out), GIRT_LEVELS):
        light("LONGARINA", GIRT, (x, y, z), (x, y + BAY, z), roll=90)
    for x in POSTS:
        model.member("ESCORA", STRUT, _roof(x, y), _roof(x, y + BAY), cutback=(10, 10))


def _gable(model: Builder, y: float, outwards: int) -> None:
    # The posts are flush with the portal's outer face, which the girts run past.
    axis, line = (y + outwards * (_FLANGE_HALF + out) for out in (-_POST_HALF, _WEB_HALF))
    for x in POSTS[1:-1]:
        top = x, axis, _roof(x, y)[2] - _PORTAL_HALF / math.cos(PITCH)
        model.member("PILAR DE OITÃO", POST, (x, axis, 0), top, ifc_class="IfcColumn")
    for (near, far), z in product(pairwise(POSTS), GIRT_LEVELS):
        model.member(
            "LONGARINA", GIRT, (near, line, z), (far, line, z), material="ASTM A36", roll=90
        )


def _bracing(model: Builder, *lines: float) -> None:
    tie = partial(model.member, "CONTRAVENTO", TIE, material="ASTM A36", cutback=(100, 100))
    for one, other in (lines, lines[::-1]):
        for x in (0, SPAN):
            tie((x, one, 0), _roof(x, other))
        for near, far in pairwise(POSTS):
            tie(_roof(near, one), _roof(far, other))
