"""Small-palette pictures, which are quick to fill and to compress."""

from collections.abc import Sequence
from functools import cache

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
_INDICES = 256  # in a palette

# The x and y of each corner in pixels, as packed float32; a palette index; a line's width, or 0.
Stroke = tuple[bytes, int, int]
Parts = tuple[bytes, bytes]  # of a PNG: its head, and a body that others may share


class Quality(Struct, frozen=True):
    """A picture's width in pixels, how much larger it is drawn, and how much it shows.

    With a `spread`, members share a camera if together they are at most so many times as large
    as each. Their pictures have palettes, so they cannot be drawn larger. A neighbour is `plain`,
    a line with no faces, if it looks narrower than so many pixels.
    """

    width: int
    oversampling: int
    neighbours: int
    spread: float | None = None
    plain: float = 4.0

    @property
    def height(self) -> int:
        return round(self.width / Camera.ASPECT)


class Layer(Struct, frozen=True):
    """Strokes in the order of painting, all in the picture's rows from `top` up to `bottom`."""

    strokes: Sequence[Stroke]
    top: int
    bottom: int


# A subject's layer, and its colours (RRGGBB).
Front = tuple[Layer, tuple[str, ...]]


class _Sheet:
    """Pillow paints straight into the `rows` of a PNG, after the byte that starts each."""

    def __init__(self, width: int, height: int) -> None:
        memory = np.zeros(height * (width + 1) + 1, np.uint8)
        self.rows = memory[:-1].reshape(height, width + 1)
        image = Image.frombuffer("P", (width, height), memory[1:], "raw", "P", width + 1, 1)
        image.readonly = 0  # or it would paint on a copy
        self.draw = ImageDraw.Draw(image)

    def paint(self, layer: Layer) -> None:
        polygon, line = self.draw.polygon, self.draw.line
        for points, ink, width in layer.strokes:
            if width:
                line(points, ink, width)
            else:
                polygon(points, ink)


class Canvas:
    """Paints pictures of subjects in colours among pale surroundings."""

    def __init__(self, quality: Quality) -> None:
        self.quality = quality
        size = quality.width * quality.oversampling, quality.height * quality.oversampling
        self._sheet, self._stencil = _Sheet(*size), _Sheet(*size)

    def pictures(self, backdrop: Layer, fronts: Sequence[Front], caption: str) -> list[Parts]:
        """A PNG for each subject, painted over the backdrop so that nothing hides it."""
        self._sheet.rows.fill(0)
        self._sheet.paint(backdrop)
        if caption:
            size = len(self._sheet.rows) / 20
            self._sheet.draw.text((size, size), caption, fill=1, font_size=size)
        if not any(layer.strokes for layer, _colours in fronts):
            return [self._alone(*fronts[0])] * len(fronts)
        taken = {0, 1, *(ink for _points, ink, _width in backdrop.strokes)}
        free = np.array([index for index in range(_INDICES) if index not in taken])
        pictures: list[Parts] = []
        bare = self._sheet.rows.copy()
        while rest := fronts[len(pictures) :]:
            shared = self._together(rest, free, max(taken)) if len(rest) > 1 else []
            pictures += shared or [self._alone(*rest[0])]
            self._sheet.rows[:] = bare
        return pictures

    def _alone(self, layer: Layer, colours: tuple[str, ...]) -> Parts:
        self._sheet.paint(layer)
        width, height, times = self.quality.width, self.quality.height, self.quality.oversampling
        palette = _palette(colours).tobytes()
        if times == 1:
            return png.head(width, height, palette), png.body(self._sheet.rows)
        image = Image.fromarray(self._sheet.rows[:, 1:])
        image.putpalette(palette)
        smooth = np.asarray(image.convert("RGB").reduce(times)).reshape(height, -1)
        return png.head(width, height, None), png.body(np.pad(smooth, ((0, 0), (1, 0))))

    def _together(self, fronts: Sequence[Front], free: Rows, last: int) -> list[Parts]:
        """Pictures that differ in palette alone, of as many subjects as the `free` indices allow.

        Each pair of a subject's ink and an index under it takes a new index, which stands for
        the ink in that subject's picture, and for what it covered in the others. The backdrop's
        indices end at `last`.
        """
        pixels = self._sheet.rows.reshape(-1)
        meanings = np.tile(np.arange(_INDICES), (len(fronts), 1))  # by picture and index, an ink
        count = 0
        for layer, colours in fronts:
            places, shades = self._covered(layer)
            span = _SHADES * len(colours)
            keys = pixels[places].astype(np.intp) * span + shades
            table = np.bincount(keys)
            (pairs,) = table.nonzero()
            if len(pairs) > len(free):
                break
            new, free = free[: len(pairs)], free[len(pairs) :]
            table[pairs] = new
            pixels[places] = table[keys]
            meanings[:, new] = meanings[:, pairs // span]
            meanings[count, new] = _DARKEST + pairs % span
            count += 1
        if not count:
            return []
        used = max(last + 1, free[0]) if len(free) else _INDICES
        size, body = (self.quality.width, self.quality.height), png.body(self._sheet.rows)
        return [
            (png.head(*size, _palette(colours).take(its, axis=0).tobytes()), body)
            for (_layer, colours), its in zip(fronts, meanings[:count, :used], strict=False)
        ]

    def _covered(self, layer: Layer) -> tuple[Rows, png.Pixels]:
        """The places of a subject's pixels among all, and their inks, counted from the darkest."""
        self._stencil.paint(layer)
        band = self._stencil.rows[layer.top : layer.bottom].reshape(-1)
        (places,) = (band != 0).nonzero()
        shades = band[places] - _DARKEST
        band.fill(0)
        return places + layer.top * self._stencil.rows.shape[1], shades


def inks(light: Floats, remoteness: Floats, colours: Rows) -> Rows:
    """Palette indices for faces lit from -1 to 1, so many camera distances away."""
    shade = ((light + 1) * (_SHADES / 2)).clip(0, _SHADES - 1).astype(np.intp)
    haze = ((remoteness - 0.9) * (_HAZES / 1.6)).clip(0, _HAZES - 1).astype(np.intp)
    return shade + np.where(colours == PALE, 1 + _SHADES * haze, _DARKEST + _SHADES * colours)


@cache
def _palette(colours: tuple[str, ...]) -> png.Pixels:
    light = np.linspace(0, 1, _SHADES)[:, None]
    shaded = np.array(_SURROUNDINGS) * (0.72 + 0.36 * light)
    rows = [np.array([_BACKGROUND])]
    rows += [shaded + (_BACKGROUND - shaded) * haze for haze in np.linspace(0, 0.75, _HAZES)]
    rows += [np.array([*bytes.fromhex(colour)]) * (0.6 + 0.5 * light**2) for colour in colours]
    return np.vstack(rows).clip(0, 255).astype(np.uint8)
