"""Small models of members in pieces and over supports, run through the whole pipeline."""

from itertools import pairwise

from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from samples.profiles import W310X28
from tests.support.frames import COLUMN, Frame, Outcome

Z = 3000
BENT = {"NBR8800_Forces": {"MxSd": 90}}
PRESSED = {"NBR8800_Forces": {"NcSd": 600}}
# The loads as they stand, with no self-weight, so that statics are plain.
AS_GIVEN = "".join(
    f'[[loads.combination]]\nname = "{name}"\nkind = "{kind}"\nself_weight = 0\n'
    "factors = { dead = 1, live = 1, wind = 1 }\n"
    for name, kind in (("U", "ultimate"), ("S", "service"))
)


def loads(design=None, **cases):
    """Property sets of loads by action, in kN and m."""
    sets = {f"NBR8800_Load_{name}": {"Action": name, **load} for name, load in cases.items()}
    return sets | ({"NBR8800_Design": design} if design else {})


class Model(Frame):
    def row(self, places, sets, profile=W310X28, y=0, name="V", drop=0, **options):
        """Beams V0, V1... along X between `places`. `sets` are for all, or a list by piece."""
        for index, (start, end) in enumerate(pairwise(places)):
            own = sets[index] if isinstance(sets, list) else sets
            ends = (start, y, Z - drop), (end, y, Z - drop)
            self.member(f"{name}{index}", profile, *ends, sets=own, **options)
        return self

    def stack(self, heights, sets, profile=COLUMN):
        """Columns P0, P1... from the ground up, with their webs along Y."""
        for index, (foot, top) in enumerate(pairwise(heights)):
            own = sets[index] if isinstance(sets, list) else sets
            ends = (0, 0, foot), (0, 0, top)
            self.member(f"P{index}", profile, *ends, sets=own, ifc_class="IfcColumn")
        return self

    def posts(self, *places, y=0, depth=309):
        """Columns under a beam of that depth."""
        for x in places:
            self.column(f"C{x}", x, y, Z - depth / 2)
        return self

    def across(self, x, profile, rise=0, start=-3000, end=3000, **options):
        """A member along Y, whose axis is `rise` over the row's."""
        self.member(f"G{x}", profile, (x, start, Z + rise), (x, end, Z + rise), **options)
        return self

    def girder(self, x, profile, rise=0, start=-3000, end=3000):
        """The same, with a column at each end."""
        for y in (start, end):
            self.column(f"K{x}_{y}", x, y, Z + rise)
        return self.across(x, profile, rise, start, end)

    def block(self, x, y, top, height, ifc_class, **options):
        """A concrete solid between two values of `x` and two of `y`."""
        corners = [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]
        self.slab(ifc_class, corners, top, height, ifc_class=ifc_class, **options)
        return self

    def checked(self, folder, config=AS_GIVEN, **flags):
        (folder / "ifccheck.toml").write_text(config, encoding="utf-8")
        outcome = Outcome(check_model(make_options(self.save(folder / "model.ifc"), **flags))[1])
        assert not any("internal_error" in outcome.codes(name) for name in outcome.results)
        return outcome


def lengths(outcome, name):
    """Lx, Ly, Lz and Lb as the rules took them, to the nearest 10 mm."""
    design = outcome.workings[name].design
    found = (design.Lx, design.Ly, design.Lz, design.Lb)
    return tuple(round(design.length if one is None else one, -1) for one in found)


def moments(outcome, name):
    """The greatest sagging and hogging moments, in kN·m."""
    found = [demand.MxSd / 1e6 for demand in outcome.workings[name].loading.demands]
    return max(*found, 0), -min(*found, 0)
