"""One generated member under characteristic loads, run from its IFC file."""

from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from samples.builder import Builder
from samples.profiles import W310X38

# The loads of the case F as they stand: no factor, and no self-weight.
AS_GIVEN = """
[[loads.combination]]
name = "ULS"
self_weight = 0
factors = { F = 1 }

[[loads.combination]]
name = "SLS"
kind = "service"
self_weight = 0
factors = { F = 1 }
"""


def run_loaded(folder, loads, design=None, *, config="", end=(6000, 0, 0), **member):
    """The run of one member from the origin to `end`. `loads` are by case, in kN and m."""
    sets = {f"NBR8800_Load_{case}": values for case, values in loads.items()}
    sets |= {"NBR8800_Design": design} if design else {}
    sets |= member.pop("sets", {})
    model = Builder()
    model.member("V1", member.pop("profile", W310X38), (0, 0, 0), end, sets=sets, **member)
    (folder / "ifccheck.toml").write_text(config, encoding="utf-8")
    return check_model(make_options(model.save(folder / "member.ifc")))[1]


def solved(folder, loads, design=None, **options):
    """That member's result and workings."""
    run = run_loaded(folder, loads, design, **options)
    return run.results.members[0], run.workings_of(run.members[0])


def solved_as_given(folder, load, design=None, **options):
    """The same for one gravity load that takes no factor."""
    config = options.pop("config", "") + AS_GIVEN
    return solved(folder, {"F": {"Action": "dead", **load}}, design, config=config, **options)


def check_of(result, check_id):
    return next(check for check in result.checks if check.id == check_id)


def greatest(workings, force):
    """The greatest size of one of the demands' forces, in N and mm."""
    return max(abs(getattr(demand, force)) for demand in workings.loading.demands)


def says(remarks, words):
    return any(words in remark for remark in remarks)
