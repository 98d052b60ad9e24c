"""Finished runs of small generated models, for the tests of the record and the page."""

from ifccheck.base.messages import speaking
from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from ifccheck.reports import html
from ifccheck.reports.html.bundle import PageRecorder
from samples import profiles
from samples.builder import Builder

AWKWARD = '=1+1 <img src=x onerror=alert(1)></script><!-- "Viga" d\'água\n{{ data }} & ação'


def forces(**values):
    return {"NBR8800_Forces": values}


def ladder(origin=(0, 0, 0), moment=400):
    """Six beams along X, one above the other and a metre apart, each in a state of its own."""
    builder = Builder("IFC4", origin=origin)
    builder.storey("Térreo", 0)
    builder.storey("Roof", 3000)
    loads = {"NBR8800_Load_G": {"Action": "dead", "Line": 5}}
    tube = profiles.circular_tube(None, 168.3, 7.1)
    for level, (name, profile, options) in enumerate(
        [
            ("V1", profiles.W310X38, {"sets": forces(MxSd=10, VySd=20)}),
            ("V2", profiles.W310X38, {"sets": forces(MxSd=moment)}),
            ("V3", profiles.W310X38, {}),
            ("V10", profiles.W310X38, {"sets": loads}),
            (AWKWARD, tube, {"sets": forces(NcSd=100)}),
            ("Concrete", profiles.rectangle(None, 400, 200), {"material": "Concreto C30"}),
        ]
    ):
        z, storey = 1000 * level, "Térreo" if level < 3 else "Roof"
        builder.member(name, profile, (0, 0, z), (6000, 0, z), storey=storey, **options)
    return builder


def finished(builder, folder, lang="en", **flags):
    path = builder.save(folder / "model.ifc")
    with speaking(lang):
        return check_model(make_options(path, lang=lang, **flags), recorder=PageRecorder)[1]


def index_of(run, name):
    return [member.name for member in run.results.members].index(name)


def page_of(run, lang="en"):
    path = run.model.path.with_suffix(".html")
    with speaking(lang):
        path.write_bytes(html.render(run))
    return path
