"""Small generated frames, analysed through the whole pipeline."""

from itertools import product

from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from samples import profiles
from samples.builder import Builder

COLUMN, GIRDER, JOIST = profiles.W250X73, profiles.W410X53, profiles.W250X17
TUBE = profiles.circular_tube(None, 88.9, 5)
ROD = profiles.rod(None, 16)

HELD = '[analysis]\nsway = "held"\n'
# One combination of the loads as given, with no self-weight, so that statics are plain.
PLAIN = """
[[loads.combination]]
name = "C"
self_weight = 0
factors = { dead = 1, live = 1, wind = 1 }
"""
FLOOR = "[[analysis.floor]]\ndead = 5\n"
RIGID, FIXED = {"Joints": "rigid"}, {"Base": "fixed"}
BAY = {"C00", "C01", "C10", "C11", "G0", "G1", "J0", "J1", "J2", "J3"}


class Frame(Builder):
    """A model whose members take their design values and one dead load as keywords."""

    def beam(self, name, start, end, profile=GIRDER, design=None, load=None, **options):
        sets = {"NBR8800_Design": design} if design else {}
        if load:
            sets[f"NBR8800_Load_{load.get('Action', 'dead')}"] = {"Action": "dead", **load}
        return self.member(name, profile, start, end, sets=sets, **options)

    def column(self, name, x, y, top, bottom=0, profile=COLUMN, **options):
        return self.beam(
            name, (x, y, bottom), (x, y, top), profile, ifc_class="IfcColumn", **options
        )

    def brace(self, name, start, end, profile=TUBE, **options):
        return self.beam(name, start, end, profile, ifc_class="IfcMember", **options)

    def bay(self, x=0, z=3000, joists=(0, 2000, 4000, 6000), on_top=False, without=(), **columns):
        """Girders G0 and G1 of 6 m along X, joists J0... of 5 m along Y, and columns C00 to C11.

        The top of the steel is at `z`, and the beams are cut back from what carries them.
        """
        for i, j in product((0, 1), repeat=2):
            if f"C{i}{j}" not in without:
                self.column(f"C{i}{j}", x + 6000 * i, 5000 * j, z, **columns)
        for j in (0, 1):
            start, end = ((x + 6000 * i, 5000 * j, z - 201.5) for i in (0, 1))
            self.beam(f"G{j}", start, end, cutback=(140, 140))
        for number, at in enumerate(joists):
            start, end = ((x + at, y, z + (125.5 if on_top else -125.5)) for y in (0, 5000))
            cut = -50 if on_top else 140 if at in (0, 6000) else 15
            self.beam(f"J{number}", start, end, JOIST, cutback=(cut, cut))
        return self

    def analysed(self, folder, config=""):
        (folder / "ifccheck.toml").write_text(config, encoding="utf-8")
        return Outcome(check_model(make_options(self.save(folder / "frame.ifc"), analyse=True))[1])


def with_neighbour(frame):
    """A sound, loaded beam that stands apart."""
    frame.beam(
        "apart", (0, 20_000, 0), (4000, 20_000, 0), design={"SupportedAt": "both"}, load={"Line": 1}
    )
    return frame


class Outcome:
    """A run's results by member name, in kN, kN·m and mm."""

    def __init__(self, checked):
        self.checked, self.frame = checked, checked.results.analysis
        self.results = {result.name: result for result in checked.results.members}
        self.workings = {one.element.name: checked.workings_of(one) for one in checked.members}

    def __getitem__(self, name):
        return self.results[name]

    def force(self, name, symbol):
        demands = self.workings[name].loading.demands
        assert demands, self[name].reasons
        return max(abs(getattr(d, symbol)) for d in demands) / (1e6 if symbol[0] in "MT" else 1e3)

    def check(self, name, check_id):
        return next((check for check in self[name].checks if check.id == check_id), None)

    def span(self, name):
        return next(span for span in self.frame.spans if span.member == self[name].entity_id)

    def codes(self, name):
        return {reason.code for reason in self[name].reasons}

    def said(self, name, words):
        return any(words in text for text in (*self[name].assumptions, *self[name].warnings))

    def balance(self, case):
        return next(balance for balance in self.frame.balance if balance.case == case)

    def finding(self, code):
        return next(finding for finding in self.frame.findings if finding.code == code)

    @property
    def unchecked(self):
        return {name for name, result in self.results.items() if result.status == "unchecked"}
