"""A small-palette picture, which is quick to fill and to compress."""

import io
from collections.abc import Iterable, Sequence
from functools import cache

import numpy as np
from msgspec import Struct
from PIL import Image, ImageDraw

from ifccheck.reports.snapshot.camera import Camera
from ifccheck.reports.snapshot.scene import Floats, Rows

_BACKGROUND = (252, 252, 253)
_SURROUNDINGS = (196, 206, 220)
_SHADES = 16
_HAZES = 8  # steps by which the surroundings fade with distance
_DARKEST = 1 + _SHADES * _HAZES  # the palette index of the first subject's darkest shade


class Quality(Struct, frozen=True):
    """A picture's width in pixels, how much larger it is drawn, and how much it shows."""

    width: int
    oversampling: int
    neighbours: int


class Canvas:
    """A picture of subjects in `colours` (RRGGBB) among pale surroundings."""

    def __init__(self, quality: Quality, colours: Sequence[str]) -> None:
        self.quality = quality
        self.width = quality.width * quality.oversampling
        self.height = round(self.width / Camera.ASPECT)
        self._image = Image.new("P", (self.width, self.height))
        self._image.putpalette(_palette(tuple(colours)))
        self._draw = ImageDraw.Draw(self._image)

    def inks(self, light: Floats, remoteness: Floats, subject: int | None) -> Rows:
        """Palette indices for faces lit from -1 to 1, so many camera distances away."""
        shade = ((light + 1) * (_SHADES / 2)).clip(0, _SHADES - 1).astype(np.intp)
        if subject is not None:
            return shade + (_DARKEST + _SHADES * subject)
        haze = ((remoteness - 0.9) * (_HAZES / 1.6)).clip(0, _HAZES - 1).astype(np.intp)
        return 1 + haze * _SHADES + shade

    def paint(self, members: Iterable[Iterable[tuple[list[float], int, int]]]) -> None:
        """Fill each member's polygons, and draw its lines, in order."""
        polygon, line = self._draw.polygon, self._draw.line
        for strokes in members:
            for points, ink, width in strokes:
                if width:
                    line(points, ink, width)
                else:
                    polygon(points, ink)

    def caption(self, text: str) -> None:
        size = self.height / 20
        self._draw.text((size, size), text, fill=1, font_size=size)

    def png(self) -> bytes:
        image = self._image
        if self.quality.oversampling > 1:
            image = image.convert("RGB").reduce(self.quality.oversampling)
        packed = io.BytesIO()
        image.save(packed, "PNG", compress_level=2)
        return packed.getvalue()


@cache
def _palette(colours: tuple[str, ...]) -> bytes:
    light = np.linspace(0, 1, _SHADES)[:, None]
    shaded = np.array(_SURROUNDINGS) * (0.72 + 0.36 * light)
    rows = [np.array([_BACKGROUND])]
    rows += [shaded + (_BACKGROUND - shaded) * haze for haze in np.linspace(0, 0.75, _HAZES)]
    rows += [np.array([*bytes.fromhex(colour)]) * (0.6 + 0.5 * light**2) for colour in colours]
    return np.vstack(rows).clip(0, 255).astype(np.uint8).tobytes()
