"""Nameless meshes, turned at random, from the file to the results."""

import numpy as np
import pytest

import ifccheck
from ifccheck.catalog import Catalog
from ifccheck.catalog.tables import built_in
from ifccheck.config import Config
from tests.support.shapes import Shapes, prism_triangles, random_rotation, sharp_i

CATALOG = Catalog(Config())
W_AND_HP = [entry for entry in built_in().entries if entry.family in ("W", "HP")]
OTHERS = (
    *("CS 300 x 62", "CVS 400 x 87", "VS 300 x 28 (bf 120)", "VS 1500 x 488", 'I 6" x 18.60'),
    *('U 3" x 6.10', 'U 10" x 29.76', 'L 1.1/2" x 1/8"', "L 75 x 6", 'T 2" x 1/4"'),
    *("TC 168.3 x 7.1", "TQ 100 x 100 x 5", "TR 150 x 100 x 6.4", "Ø 25.4", "FL 50.8 x 6.35"),
    *("IPE 240", "HEB 300", "UPN 200", "UPE 200", "UB 406 x 178 x 60", "W12X58", "300PFC"),
    *("L 150 x 90 x 10", "PS 560x250x16x6.35"),
)


def recognised(folder, outlines):
    """The results for one mesh of each outline, with coordinates written to a micrometre."""
    shapes, generator = Shapes(folder), np.random.default_rng(4)
    lengths = generator.uniform(2500, 9000, len(outlines))
    for rings, length in zip(outlines, lengths, strict=True):
        vertices, triangles = prism_triangles([list(ring) for ring in rings], length)
        turned = vertices @ random_rotation(generator) + generator.uniform(-2e4, 2e4, 3)
        shapes.product(shapes.triangles(turned.round(3), triangles))
    members = ifccheck.check(shapes.builder.save(shapes.path), grade="A36").members
    assert [member.length for member in members] == pytest.approx(lengths, abs=0.5)
    assert all(member.resistances["NtRd"] > 0 for member in members)
    return [member.section.name for member in members]


@pytest.mark.parametrize("fillets", [True, False])
def test_every_w_and_hp_size(tmp_path, fillets):
    outlines = [
        CATALOG.section(entry.name).section.outline()
        if fillets
        else sharp_i(*(getattr(entry.dimensions, key) for key in ("d", "b", "tw", "tf")))
        for entry in W_AND_HP
    ]
    assert len(outlines) == 108
    assert recognised(tmp_path, outlines) == [entry.name for entry in W_AND_HP]


def test_samples_of_the_other_shapes(tmp_path):
    outlines = [CATALOG.section(name).section.outline() for name in OTHERS]
    assert recognised(tmp_path, outlines) == list(OTHERS)
