"""Composite beams for tests: the office floor of R. C. de Carvalho, "Vigas mistas de aço e
concreto pela ABNT NBR 8800:2024" (Lure Engenharia), whose joist V1 is a W 460 x 52 over 9 m."""

from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from samples.profiles import i_shape
from tests.support.frames import Frame, Outcome
from tests.support.loaded import solved

W460X52 = i_shape("W460X52", 450, 152, 7.6, 10.8, 12)
TOP = 3000
SLAB = {"Composite": True, "SlabThickness": 140, "Deck": "MF-75", "fck": 30, "EffectiveWidth": 2.25}
V1 = SLAB | {"StudDiameter": 19, "StudCount": 32}
# The source's 0.767 kN/m of deck and beam, less the beam's own weight.
LOADS = {
    "concrete": {"Action": "cast_in_place", "Line": 7.175},
    "deck": {"Action": "steel", "Line": 0.254},
    "finishes": {"Action": "dead", "Line": 4.34},
    "people": {"Action": "commercial", "Line": 9.1},
}


def joist(folder, design, loads=LOADS, span=9000, profile=W460X52, **options):
    """The result of one beam."""
    return solved(folder, loads, design, end=(span, 0, 0), profile=profile, **options)[0]


def given(folder, design, **forces):
    """The same, under design forces."""
    return joist(folder, design, {}, sets={"NBR8800_Forces": forces})


def checks(result):
    return {check.id: check for check in result.checks}


class Floor(Frame):
    """One bay: joists J0... of 9 m along Y, 2.8 m apart, between the girders G0 and G1."""

    def framed(self, design=None, joists=4, turn=lambda x, y: (x, y), sets=None):
        self.turn, width = turn, 2800 * (joists - 1)

        def beam(name, start, end):
            ends = ((*turn(*at), TOP - 225) for at in (start, end))
            own = {"NBR8800_Design": design} if design else {}
            self.member(name, W460X52, *ends, cutback=(15, 15), sets=own | (sets or {}), drawn=True)

        for j in (0, 1):
            beam(f"G{j}", (0, 9000 * j), (width, 9000 * j))
            for i in (0, 1):
                self.column(f"C{i}{j}", *turn(width * i, 9000 * j), TOP)
        for k in range(joists):
            beam(f"J{k}", (2800 * k, 0), (2800 * k, 9000))
        return self

    def covered(self, corners=None, name="Laje", thickness=140, under=TOP):
        corners = corners or [(-200, -200), (8600, -200), (8600, 9200), (-200, 9200)]
        self.slab(name, [self.turn(*corner) for corner in corners], under + thickness, thickness)
        return self

    def checked(self, folder, config=""):
        (folder / "ifccheck.toml").write_text(config, encoding="utf-8")
        return Outcome(check_model(make_options(self.save(folder / "floor.ifc")))[1])
