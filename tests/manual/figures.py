"""Draws what the analysis infers of two generated frames, for docs/reference/analysis.md.

Run `python -m tests.manual.figures` to renew them.
"""

import math
import tempfile
from itertools import pairwise
from pathlib import Path

from samples import profiles
from tests.support.frames import GIRDER, HELD, JOIST, RIGID, Frame

IMAGES = Path(__file__).parents[2] / "docs" / "images"
WIDTH, MARGIN = 820, 46
STYLE = """
text { font: 13px sans-serif; fill: #222 }
.solid { fill: #dfe3e8; stroke: #98a2ad }
.bar { stroke: #1257b0; stroke-width: 1.6 }
.joint { fill: #fff; stroke: #1257b0; stroke-width: 1.6 }
.held { fill: #1257b0 }
"""
ROOF = "[[analysis.floor]]\ndead = 0.3\n"


def truss():
    """Two Pratt trusses, with webs cut back for gussets and purlins on top."""
    frame, chord, web = Frame(), profiles.W150X13, profiles.circular_tube(None, 60.3, 3.6)
    nodes = range(0, 9001, 1500)
    for y in (0, 5000):
        for x in (0, 9000):
            frame.column(f"C{x}_{y}", x, y, 3274, profile=profiles.W200X46, roll=90)
        for z in (2000, 3200):
            frame.beam(f"B{y}_{z}", (0, y, z), (9000, y, z), chord, cutback=(110, 110))
        for x in nodes[1:-1]:
            frame.brace(f"V{x}_{y}", (x, y, 2000), (x, y, 3200), web, cutback=(110, 110))
        for a, b in pairwise(nodes):
            top, bottom = (a, b) if a < 4500 else (b, a)
            frame.brace(f"D{a}_{y}", (top, y, 3200), (bottom, y, 2000), web, cutback=(260, 260))
    for x in nodes:
        frame.beam(f"T{x}", (x, 0, 3348), (x, 5000, 3348), profiles.W150X13)
    return frame


def portal():
    """Two portals, each with a cantilever, drawn by the top of their steel and cut back."""
    frame = Frame()
    for y in (0, 5000):
        for x in (0, 6500):
            frame.column(f"C{x}_{y}", x, y, 3000, roll=90)
        frame.beam(f"G{y}", (0, y, 2798), (6500, y, 2798), GIRDER, RIGID, cutback=(150, 150))
        frame.beam(f"K{y}", (6500, y, 2874), (9000, y, 2874), JOIST, cutback=(150, 0))
    for x in (2200, 4300, 8900):
        frame.beam(f"J{x}", (x, 0, 3126), (x, 5000, 3126), JOIST)
    return frame


def elevation(frame):
    """The plane Y = 0: each solid, and over them the bars, joints and supports of the frame."""
    with tempfile.TemporaryDirectory() as folder:
        ours = frame.analysed(Path(folder), HELD + ROOF)
    members = [one for one in ours.results.values() if abs(one.start[1]) < 1]
    scale = (WIDTH - 2 * MARGIN) / max(one.end[0] for one in members)
    height = round(max(one.end[2] for one in members) * scale) + 2 * MARGIN + 20

    def at(point):
        return round(MARGIN + point[0] * scale, 1), round(
            height - MARGIN - 20 - point[2] * scale, 1
        )

    shapes = [solid(at(one.start), at(one.end), one.section, scale) for one in members]
    for span in ours.frame.spans:
        if max(abs(span.start[1]), abs(span.end[1])) < 1:
            (x1, y1), (x2, y2) = at(span.start), at(span.end)
            shapes.append(f'<path class="bar" d="M{x1} {y1}L{x2} {y2}"/>')
    shapes += [
        mark(one.kind, *at(one.position)) for one in ours.frame.joints if abs(one.position[1]) < 1
    ]
    return "\n".join(
        (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}">',
            f'<style>{STYLE}</style><rect width="100%" height="100%" fill="#fff"/>',
            *shapes,
            *legend(height - 22),
            "</svg>\n",
        )
    )


def solid(start, end, section, scale):
    """A member's outline. One that runs towards the eye shows its section's box."""
    length, depth = math.dist(start, end), section.d * scale
    angle = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
    left, width = (0, length) if length else (-section.b * scale / 2, section.b * scale)
    return (
        f'<rect class="solid" x="{left:.1f}" y="{-depth / 2:.1f}" width="{width:.1f}" '
        f'height="{depth:.1f}" transform="translate{start} rotate({angle:.1f})"/>'
    )


def mark(kind, x, y):
    if kind == "pinned":
        return f'<circle class="joint" cx="{x}" cy="{y}" r="4"/>'
    outline = {"rigid": "m-4.5-4.5h9v9h-9z", "support_pinned": "l9 14h-18z"}
    return f'<path class="held" d="M{x} {y}{outline.get(kind, "h12v8h-24v-8z")}"/>'


def legend(y):
    yield f'<rect class="solid" x="40" y="{y - 6}" width="30" height="12"/>'
    yield f'<path class="bar" d="M210 {y}h30"/>'
    yield from (mark("pinned", 385, y), mark("rigid", 525, y), mark("support_pinned", 660, y - 7))
    labels = {
        78: "solid in the model",
        248: "inferred bar",
        398: "pinned joint",
        538: "rigid joint",
        676: "pinned support",
    }
    yield from (f'<text x="{x}" y="{y + 4}">{label}</text>' for x, label in labels.items())


if __name__ == "__main__":
    for build in (truss, portal):
        (IMAGES / f"{build.__name__}.svg").write_text(elevation(build()), encoding="utf-8")
