import pytest

from tests.support.shapes import Shapes


@pytest.fixture
def shapes(tmp_path):
    return Shapes(tmp_path)


@pytest.fixture
def beam(shapes):
    return shapes.extrusion(shapes.w310(name="PLATES"), 6000)
