"""Pictures, measured against a pinhole projection through the camera that comes with them."""

import io
import math
import zlib
from pathlib import Path

import numpy as np
import pytest
from msgspec.structs import replace
from PIL import Image

from ifccheck.model.body import Body
from ifccheck.model.element import Element, Model
from ifccheck.reports.snapshot import Subject, snapshots
from ifccheck.reports.snapshot.canvas import Canvas, Layer, Quality
from ifccheck.reports.snapshot.neighbours import NOBODY, nearest
from ifccheck.reports.snapshot.scene import Scene
from samples import profiles
from samples.builder import Builder
from tests.support.ifc_text import read
from tests.support.swept import body_mesh

RED = "D7191C"
BEAM = ((0, 0, 3000), (6000, 0, 3000))


def model_of(tmp_path, *members, slab=False):
    builder = Builder()
    for start, end, *profile in members:
        builder.member(None, *(profile or [profiles.W310X38]), start, end)
    if slab:
        builder.slab("L1", [(0, -3000), (6000, -3000), (6000, 3000), (0, 3000)], 3300, 120)
    return read(builder.save(tmp_path / "model.ifc"))


def take(model, subjects, pictures):
    """The subjects' snapshots, in an issue list of so many pictures."""
    taken = dict(snapshots(model, subjects + [Subject({})] * (pictures - len(subjects))))
    return [taken[number] for number in range(len(subjects))]


def pixels(snapshot):
    return np.array(Image.open(io.BytesIO(snapshot.png)).convert("RGB"), int)


def shoot(model, pictures=1):
    (snapshot,) = take(model, [Subject({model.elements[0].entity_id: RED})], pictures)
    return snapshot.camera, pixels(snapshot)


def shoot_each(model, pictures):
    return take(model, [Subject({one.entity_id: RED}) for one in model.elements], pictures)


def colours_at(camera, picture, point):
    """The pixels round the place where a point appears."""
    ray, (height, width, _) = np.subtract(point, camera.eye), picture.shape
    scale = height / 2 / math.tan(math.radians(30)) / (ray @ camera.forward)
    x = round(width / 2 + scale * (ray @ np.cross(camera.forward, camera.up)))
    y = round(height / 2 - scale * (ray @ camera.up))
    return picture[y - 1 : y + 2, x - 1 : x + 2].reshape(-1, 3)


def is_red(pixels):
    return pixels[..., 0] - pixels[..., 1] > 80


@pytest.mark.parametrize("pictures", [1, 100, 1000])
@pytest.mark.parametrize(
    "member",
    [BEAM, ((0, 0, 0), (0, 0, 4000)), ((0, 0, 0), (-5000, 4000, 3000), profiles.rod(None, 12))],
)
def test_the_member_and_its_neighbour_are_where_the_camera_puts_them(tmp_path, member, pictures):
    start, end = np.array(member[:2])
    beyond = (tuple(end.tolist()), tuple((1.3 * end - 0.3 * start).tolist()))
    camera, picture = shoot(model_of(tmp_path, member, beyond), pictures)
    for share in (0.05, 0.5, 0.95):
        assert is_red(colours_at(camera, picture, start + share * (end - start))).any()
    neighbour = colours_at(camera, picture, start + 1.08 * (end - start))
    assert not is_red(neighbour).any() and neighbour.min() < 240
    assert not is_red(picture[[0, -1]]).any() and not is_red(picture[:, [0, -1]]).any()


@pytest.mark.parametrize("side", [1, -1])
def test_the_camera_goes_round_what_would_hide_the_member(tmp_path, side):
    screen = [((-3000, 900 * side, z), (9000, 900 * side, z)) for z in range(2600, 4400, 300)]
    camera, _ = shoot(model_of(tmp_path, BEAM, *screen))
    assert camera.eye[1] * side < 0


def test_a_member_hidden_from_every_side_is_still_shown(tmp_path):
    casing = (*BEAM, profiles.rectangle(None, 600, 600))
    camera, picture = shoot(model_of(tmp_path, BEAM, casing))
    assert is_red(colours_at(camera, picture, (3000, 0, 3000))).all()


def test_a_beam_under_a_slab_is_seen_from_below(tmp_path):
    assert 0 < shoot(model_of(tmp_path, BEAM, slab=True))[0].eye[2] < 3000
    assert shoot(model_of(tmp_path, BEAM))[0].eye[2] > 3000


def test_a_mesh_or_a_bare_line_is_drawn_too(tmp_path):
    model = model_of(tmp_path, BEAM)
    (beam,) = model.elements
    for body in (Body(mesh=body_mesh(beam.body), form="irregular"), Body(drawn=BEAM)):
        camera, picture = shoot(replace(model, elements=(replace(beam, body=body),)))
        assert is_red(colours_at(camera, picture, (1000, 0, 3000))).any()


@pytest.mark.parametrize("body", [Body(), Body(drawn=((0, 0, 0), (math.nan, 0, 0)))])
def test_a_model_with_no_geometry_still_gets_a_camera_and_a_picture(body):
    camera, picture = shoot(Model(Path("m.ifc"), "IFC4", (Element(1, "", "IfcBeam", body=body),)))
    assert np.isfinite(camera.eye).all() and picture.min() < 200


def test_a_member_of_no_length_is_drawn(tmp_path):
    model = model_of(tmp_path, BEAM)
    (beam,) = model.elements
    body = replace(beam.body, axis=replace(beam.body.axis, end=beam.body.axis.start))
    assert np.isfinite(shoot(replace(model, elements=(replace(beam, body=body),)))[0].eye).all()


def test_only_nearby_members_are_looked_at_and_a_long_one_is_among_them():
    lines = [((x, 0, 0), (x + 1000, 0, 0)) for x in range(0, 500_000, 1000)]
    lines.append(((-100_000, 500, 0), (100_000, 500, 0)))
    scene = Scene([Element(n, "", "IfcBeam", body=Body(drawn=one)) for n, one in enumerate(lines)])
    middles = (scene.starts + scene.ends)[:500] / 2
    found = nearest(scene, np.arange(501), middles, np.full(500, 3000.0), 20)
    assert found[:, 0].tolist() == list(range(500))
    assert set(found[30]) == {*range(27, 34), 500, NOBODY}
    assert set(found[499]) == {*range(496, 500), NOBODY}


def floors(*heights):
    return [((0, y, z), (6000, y, z)) for z in heights for y in range(0, 24_000, 1500)]


def test_among_many_pictures_neighbours_share_a_camera_and_each_is_red_in_its_own(tmp_path):
    beams = floors(3000)
    model = model_of(tmp_path, *beams)
    taken = shoot_each(model, 1000)
    assert 1 < len({snapshot.camera for snapshot in taken}) <= len(beams) / 4
    for snapshot, (start, end) in zip(taken, beams, strict=True):
        camera, picture = snapshot.camera, pixels(snapshot)
        for share in (0.05, 0.5, 0.95):
            point = np.add(start, share * np.subtract(end, start))
            assert is_red(colours_at(camera, picture, point)).any()
        for other, its in zip(taken, beams, strict=True):
            if other.camera == camera and other is not snapshot:
                neighbour = colours_at(camera, picture, np.mean(its, axis=0))
                assert not is_red(neighbour).any() and neighbour.min() < 240
    assert len({snapshot.camera for snapshot in shoot_each(model, 16)}) == len(beams)


def test_a_picture_that_shares_its_view_has_a_viewpoint_on_its_own_member(tmp_path):
    beams = floors(3000)
    for snapshot, beam in zip(shoot_each(model_of(tmp_path, *beams), 1000), beams, strict=True):
        eye, forward = snapshot.viewpoint.eye, snapshot.viewpoint.forward
        distance = math.dist(eye, np.mean(beam, axis=0))
        assert np.add(eye, np.multiply(distance, forward)) == pytest.approx(np.mean(beam, axis=0))
        # Seen square on, 6 m fill a cone of 25° from 3/tan(25°) = 6.4 m; obliquely, from 7.1 m.
        assert distance < 7500


@pytest.mark.parametrize("side", [1, -1])
def test_such_a_viewpoint_goes_round_what_would_hide_the_member(tmp_path, side):
    screen = [((-3000, 900 * side, z), (9000, 900 * side, z)) for z in range(2600, 4400, 300)]
    first, *others = shoot_each(model_of(tmp_path, BEAM, *screen), 1000)
    assert first.camera in [other.camera for other in others]
    assert first.viewpoint.eye[1] * side < 0


def test_a_viewpoint_frames_its_own_member_from_the_side_of_the_shared_picture(tmp_path):
    beams = floors(3000)
    for snapshot, ends in zip(shoot_each(model_of(tmp_path, *beams), 1000), beams, strict=True):
        eye, forward = snapshot.viewpoint.eye, snapshot.viewpoint.forward
        rays = np.subtract([*ends, np.mean(ends, axis=0)], eye)
        *aside, middle = rays @ forward / np.linalg.norm(rays, axis=1)
        assert middle == pytest.approx(1) and 20 < math.degrees(math.acos(min(aside))) < 25
        assert np.dot(forward, snapshot.camera.forward) > 0.7


@pytest.mark.parametrize("side", [1, -1])
def test_a_viewpoint_leaves_the_side_of_the_picture_where_that_is_blocked(tmp_path, side):
    screen = [((-3000, 900, z), (9000, 900, z)) for z in range(2600, 4400, 300)]
    members = np.multiply([BEAM, ((0, 1800, 3000), (6000, 1800, 3000)), *screen], [1, side, 1])
    model = model_of(tmp_path, *(map(tuple, ends) for ends in members.tolist()))
    first, second = take(model, [Subject({one.entity_id: RED}) for one in model.elements[:2]], 1000)
    assert first.camera == second.camera
    assert first.viewpoint.eye[1] * side < 0 and second.viewpoint.eye[1] * side > 1800


def test_a_shared_camera_keeps_to_the_storey_under_its_beams(tmp_path):
    beams = floors(3000, 6000)
    taken = shoot_each(model_of(tmp_path, *beams, slab=True), 1000)
    assert all(
        0 < beam[0][2] - one.camera.eye[2] < 3000 for one, beam in zip(taken, beams, strict=True)
    )


def test_a_tiny_member_is_not_lost_in_the_view_of_a_long_one(tmp_path):
    _, stub = shoot_each(model_of(tmp_path, BEAM, ((0, 0, 3000), (0, 200, 3000))), 1000)
    assert math.dist(stub.camera.eye, (0, 100, 3000)) < 2500


def test_a_member_smaller_than_a_pixel_can_be_seen(tmp_path):
    pin = (0, 0, 0), (0, 0, 5), profiles.rod(None, 6)
    assert is_red(shoot(model_of(tmp_path, pin), 1000)[1]).any(axis=0).sum() >= 4


@pytest.mark.parametrize(("pictures", "row"), [(4, 960 * 3), (1000, 400)])
def test_a_picture_is_one_stream_with_true_checksums(tmp_path, pictures, row):
    for snapshot in shoot_each(model_of(tmp_path, *floors(3000)[:2]), pictures):
        file, stream = io.BytesIO(snapshot.png[8:]), b""
        while size := file.read(4):
            chunk = file.read(4 + int.from_bytes(size))
            assert zlib.crc32(chunk) == int.from_bytes(file.read(4))
            stream += chunk[4:] * chunk.startswith(b"IDAT")
        assert len(zlib.decompress(stream)) == (1 + row) * len(pixels(snapshot))


def stripes(inks, upright, first=0):
    """A layer of lines that are side by side, one pixel wide and 130 long."""
    ends = [(at, 0, at, 129) if upright else (0, at, 129, at) for at in range(first, 130)]
    strokes = [(np.float32(one).tobytes(), ink, 1) for one, ink in zip(ends, inks, strict=False)]
    return Layer(strokes, 0, 130)


@pytest.mark.parametrize("greys", [1, 10, 40, 128])  # the more, the sooner a palette is full
def test_pictures_that_share_their_pixels_look_as_each_does_alone(greys):
    canvas = Canvas(Quality(width=200, oversampling=1, neighbours=0))
    backdrop = stripes(range(1, greys + 1), upright=True)
    fronts = [
        (stripes(range(129, 133), upright=n == 2, first=n), (colour,))
        for n, colour in enumerate([RED, "888888", RED, "0000FF", RED])
    ]
    for parts, front in zip(canvas.pictures(backdrop, fronts, ""), fronts, strict=True):
        shared, alone = (
            Image.open(io.BytesIO(b"".join(one))).convert("RGB").tobytes()
            for one in (parts, *canvas.pictures(backdrop, [front], ""))
        )
        assert shared == alone
