"""Small-palette pictures, which are quick to fill and to compress."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise

import numpy as np
from msgspec import Struct
from PIL import Image, ImageDraw

from ifccheck.reports.snapshot import png
from ifccheck.reports.snapshot.camera import Camera
from ifccheck.reports.snapshot.scene import Floats, Rows

PALE = -1  # in place of the number of a subject's colour

_BACKGROUND = (252, 252, 253)
_SURROUNDINGS = (196, 206, 220)
_SHADES = 16
_HAZES = 8  # steps by which the surroundings fade with distance
_DARKEST = 1 + _SHADES * _HAZES  # the palette index of the first subject's darkest shade

# A flat list of x and y in pixels, a palette index, and a width if it is a line.
Stroke = tuple[list[float], int, int]


class Quality(Struct, frozen=True):
    """A picture's width in pixels, how much larger it is drawn, and how much it shows.

    With a `spread`, members share a camera if together they are at most so many times as large
    as each.
    """

    width: int
    oversampling: int
    neighbours: int
    spread: float | None = None

    @property
    def height(self) -> int:
        return round(self.width / Camera.ASPECT)


class Layer(Struct, frozen=True):
    """Strokes in the order of painting, all in the picture's rows from `top` up to `bottom`."""

    strokes: Sequence[Stroke]
    top: int
    bottom: int


class Canvas:
    """Paints pictures of subjects in colours (RRGGBB) among pale surroundings."""

    def __init__(self, quality: Quality) -> None:
        self.quality = quality
        self._encoder = png.Encoder()
        width, height = quality.width * quality.oversampling, quality.height * quality.oversampling
        # Pillow paints straight into the rows of a PNG, after the byte that starts each.
        memory = np.zeros(height * (width + 1) + 1, np.uint8)
        self._rows = memory[:-1].reshape(height, width + 1)
        image = Image.frombuffer("P", (width, height), memory[1:], "raw", "P", width + 1, 1)
        image.readonly = 0  # or it would paint on a copy
        self._draw = ImageDraw.Draw(image)

    def pictures(
        self, backdrop: Layer, subjects: Sequence[tuple[Layer, tuple[str, ...]]], caption: str
    ) -> list[list[bytes]]:
        """The parts of a PNG for each subject, painted over the backdrop so that nothing hides it.

        The rows above and below a subject are the backdrop's, and are compressed only once.
        """
        self._rows.fill(0)
        self._paint(backdrop)
        if caption:
            size = len(self._rows) / 20
            self._draw.text((size, size), caption, fill=1, font_size=size)
        cuts = {row for layer, _colours in subjects for row in (layer.top, layer.bottom)}
        spans = list(pairwise(sorted({0, self.quality.height, *cuts})))
        shared = cache(self._strip)
        pictures = []
        for layer, colours in subjects:
            strips = [shared(*span) for span in spans if span[1] <= layer.top]
            if layer.top < layer.bottom:
                strips.append(self._overlaid(layer, colours))
            strips += [shared(*span) for span in spans if span[0] >= layer.bottom]
            chunks = [strip.chunk for strip in strips]
            pictures.append([_head(self.quality, colours), *chunks, png.tail(strips)])
        return pictures

    def _paint(self, layer: Layer) -> None:
        polygon, line = self._draw.polygon, self._draw.line
        for points, ink, width in layer.strokes:
            if width:
                line(points, ink, width)
            else:
                polygon(points, ink)

    def _overlaid(self, layer: Layer, colours: tuple[str, ...]) -> png.Strip:
        """The strip that a layer lies in, with the layer. The canvas is left as it was."""
        rows = self._band(layer.top, layer.bottom)
        before = rows.copy()
        self._paint(layer)
        strip = self._strip(layer.top, layer.bottom, colours)
        rows[:] = before
        return strip

    def _strip(self, top: int, bottom: int, colours: tuple[str, ...] = ()) -> png.Strip:
        rows, times = self._band(top, bottom), self.quality.oversampling
        if times > 1:
            image = Image.fromarray(rows[:, 1:])
            image.putpalette(_palette(colours))
            smooth = np.asarray(image.convert("RGB").reduce(times)).reshape(bottom - top, -1)
            rows = np.pad(smooth, ((0, 0), (1, 0)))
        return self._encoder.strip(rows)

    def _band(self, top: int, bottom: int) -> png.Pixels:
        return self._rows[top * self.quality.oversampling : bottom * self.quality.oversampling]


def inks(light: Floats, remoteness: Floats, colours: Rows) -> Rows:
    """Palette indices for faces lit from -1 to 1, so many camera distances away."""
    shade = ((light + 1) * (_SHADES / 2)).clip(0, _SHADES - 1).astype(np.intp)
    haze = ((remoteness - 0.9) * (_HAZES / 1.6)).clip(0, _HAZES - 1).astype(np.intp)
    return shade + np.where(colours == PALE, 1 + _SHADES * haze, _DARKEST + _SHADES * colours)


@cache
def _head(quality: Quality, colours: tuple[str, ...]) -> bytes:
    palette = _palette(colours) if quality.oversampling == 1 else None
    return png.head(quality.width, quality.height, palette)


@cache
def _palette(colours: tuple[str, ...]) -> bytes:
    light = np.linspace(0, 1, _SHADES)[:, None]
    shaded = np.array(_SURROUNDINGS) * (0.72 + 0.36 * light)
    rows = [np.array([_BACKGROUND])]
    rows += [shaded + (_BACKGROUND - shaded) * haze for haze in np.linspace(0, 0.75, _HAZES)]
    rows += [np.array([*bytes.fromhex(colour)]) * (0.6 + 0.5 * light**2) for colour in colours]
    return np.vstack(rows).clip(0, 255).astype(np.uint8).tobytes()
