"""A composite beam's slab and studs, from its design values and from what the model shows."""

from typing import Any

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.fields.design_values import DesignValues
from ifccheck.model.member import Floor
from nbr8800 import Slab, Studs, effective_width
from nbr8800.composite.parts import DECKS

_CONCRETE = 25e-6  # N/mm³
_DECK_WEIGHT = 0.1e-3  # MPa: a sheet of 0.95 mm
_LEAST_FCK = 20.0
_PITCHES = {height: pitch for height, _width, pitch in DECKS.values()}
# The share of a deck's depth that concrete fills, where the ribs are not described.
_FILLED = 0.6


class Description(Struct, frozen=True):
    """`slab` has the stated effective width, or else the sum of its `sides`, before any cap.

    `pitch` is that of the ribs. The deck `braces` the top flange while the concrete is wet.
    `stud` is one stud; and `spacing` (mm) the width of floor that the beam carries, if known.
    """

    slab: Slab
    sides: tuple[float, float] | None
    pitch: float | None
    braces: bool
    stud: Studs
    shored: bool
    spacing: float | None

    def width(self, length: float) -> float:
        """b, for a sagging `length`."""
        if self.sides is None:
            return min(self.slab.width, length / 4)
        return effective_width(length, *self.sides)

    def wider_side(self, length: float) -> float:
        """The part of b that lies on one side; at most that, if the sides are not known."""
        return min(max(self.sides or (self.slab.width,)), length / 8)

    @property
    def weight(self) -> float:
        """Of the slab with its deck, in MPa."""
        return self.concrete + (_DECK_WEIGHT if self.slab.rib_height else 0.0)

    @property
    def concrete(self) -> float:
        """The weight of the concrete, in MPa."""
        slab = self.slab
        filled = slab.rib_width / self.pitch if slab.rib_width and self.pitch else _FILLED
        return _CONCRETE * (slab.tc + min(filled, 1.0) * slab.rib_height)


def describe(values: DesignValues, floor: Floor, point_loads: bool) -> Description:
    """A stated value wins over the model's. Raises ValueError, worded, for one that is needed."""
    stated, assume = values.stated, values.assumptions.append
    ribs, pitch = _ribs(values, floor)
    braces = False
    if ribs["rib_height"]:
        way = stated.get("Ribs") or floor.ribs
        # Point loads that the model does not explain are those of joists, on a girder.
        girder = point_loads and not (floor.carries or "Ribs" in stated)
        ribs["ribs"], braces = way or "across", way != "along" and not girder
        if "Ribs" not in stated:
            assume(
                _("Ribs is not given: the deck's ribs are taken to run along the beam.")
                if way == "along"
                else _("Ribs is not given: the deck's ribs are taken to run across the beam.")
            )
    sides = None if "EffectiveWidth" in stated else _sides(values, floor)
    slab = Slab(
        thickness=_thickness(values, floor),
        width=sum(sides) if sides else stated["EffectiveWidth"],
        fck=_fck(values, floor),
        aggregate=stated.get("Aggregate", "granite"),
        **ribs,
    )
    stud = Studs(
        diameter=values.or_assumed("StudDiameter", 19.0, "19 mm"),
        count=1,
        height=stated.get("StudHeight"),
        emh=stated.get("StudEmh"),
        fu=values.or_assumed("StudFu", 415.0, "415 MPa"),
    )
    if slab.ribs_across and stud.emh is None and slab.rib_width:
        assume(_("StudEmh is not given: each stud is taken to stand in the middle of its rib."))
    if slab.ribs_across and pitch is None:
        usual = _PITCHES.get(slab.rib_height, max(_PITCHES.values()))
        pitch = values.or_assumed("RibSpacing", usual, f"{usual:g} mm")
    shored = values.or_assumed("Shored", False, _("no"))
    # Beams that only lie side by side may be of no one floor, so their distance is no load.
    apart = floor.alone and "EffectiveWidth" in stated
    spacing = stated.get("TributaryWidth") or (None if apart else floor.spacing)
    return Description(slab, sides, pitch, braces, stud, shored, spacing)


def _ribs(values: DesignValues, floor: Floor) -> tuple[dict[str, Any], float | None]:
    """The slab's ribs, and their pitch."""
    stated, deck = values.stated, values.stated.get("Deck")
    if deck is None and "RibHeight" not in stated:
        if began := values.first_of(("RibWidth", "RibSpacing", "Ribs", "StudEmh")):
            values.need(began, *(() if floor.deck else ("RibHeight",)))
        if floor.ribbed and not floor.deck:
            message = _(
                "The slab {slab} is ribbed. Give Deck or RibHeight in NBR8800_Design; only solid "
                "slabs and steel decks are covered.",
                slab=floor.slab,
            )
            raise ValueError(message)
        deck = floor.deck
        values.assumptions.append(
            _("The deck is {deck}, from the name of {slab}.", deck=deck, slab=floor.slab)
            if deck
            else _("Neither Deck nor RibHeight is given: the slab is taken as solid.")
        )
    height, width, pitch = DECKS.get(deck or "", (0.0, None, None))
    if "Deck" in stated and abs(stated.get("RibHeight", height) - height) > 1:
        message = _(
            "NBR8800_Design gives Deck {deck} and a RibHeight of {height:g} mm, which disagree.",
            deck=deck,
            height=stated["RibHeight"],
        )
        raise ValueError(message)
    height, width = stated.get("RibHeight", height), stated.get("RibWidth", width)
    if height and not width:
        values.assumptions.append(
            _("RibWidth is not given, so the studs take the least resistance that a rib allows.")
        )
    return {"rib_height": height, "rib_width": width}, stated.get("RibSpacing", pitch)


def _thickness(values: DesignValues, floor: Floor) -> float:
    stated: float | None = values.stated.get("SlabThickness")
    if stated:
        return stated
    if floor.thickness is None:
        why = (
            _("{slab} has finishes, or is not drawn on the top of the steel", slab=floor.slab)
            if floor.slab
            else _("the model has no concrete slab on all of it")
        )
        message = _(
            "The beam is composite, and its slab's thickness is not known: {why}. "
            "Give SlabThickness in NBR8800_Design.",
            why=why,
        )
        raise ValueError(message)
    values.assumptions.append(
        _("The slab is {value:g} mm thick, as {slab} is.", value=floor.thickness, slab=floor.slab)
    )
    return floor.thickness


def _fck(values: DesignValues, floor: Floor) -> float:
    if "fck" not in values.stated and floor.fck:
        values.assumptions.append(
            _(
                "fck is {value:g} MPa, from the material of {slab}.",
                value=floor.fck,
                slab=floor.slab,
            )
        )
        return floor.fck
    return float(values.or_assumed("fck", _LEAST_FCK, f"{_LEAST_FCK:g} MPa"))


def _sides(values: DesignValues, floor: Floor) -> tuple[float, float]:
    if floor.sides and any(floor.sides):
        values.assumptions.append(
            _("The effective width comes from the beams beside it and from the slab's edges.")
            if floor.slab
            else _(
                "The effective width comes from the beams beside it. With no slab in the model, "
                "openings are not known, and a side with no beam has no width."
            )
        )
        return floor.sides
    if floor.partial:
        message = _(
            "The beam is composite, but the model has no concrete slab on all of it. "
            "Give EffectiveWidth if the slab is whole, or else Composite = no."
        )
        raise ValueError(message)
    if not (width := values.stated.get("TributaryWidth")):
        message = _(
            "The beam is composite, and the model does not show how wide its slab is. "
            "Give EffectiveWidth in NBR8800_Design."
        )
        raise ValueError(message)
    values.assumptions.append(
        _(
            "EffectiveWidth is not given, so the TributaryWidth is taken to lie on one side, "
            "as at an edge beam."
        )
    )
    return width, 0.0
