"""Runs in which members have the bars, and the linking the differences, that a test states."""

from unittest.mock import patch

from msgspec.structs import replace

from ifccheck.model.programs import Difference, Fit, Linking, ProgramBar
from ifccheck.pipeline import members, stages
from samples import profiles
from samples.builder import Builder
from tests.support.runs import finished, forces

FITS = (Fit(90.0, (12_000.0, -500.0, 0.0)),)
STRAY = ((0.0, 9000.0, 3000.0), (6000.0, 9000.0, 3000.0))


def linking_as(bars, stray=None, fits=FITS):
    """`bars` are by member name; a member with none has no bar. `stray` has lines by bar name."""

    def load_members(*arguments):
        loaded, gathered = members.load_members(*arguments)
        differences = [
            Difference("no_member", f"Bar {name} has no member.", (), (name,), (line,))
            for name, line in (stray or {}).items()
        ]
        for at, member in enumerate(loaded):
            name, key = member.element.name, member.element.entity_id
            loaded[at] = replace(member, inputs=replace(member.inputs, bars=bars.get(name, ())))
            if fits and name not in bars:
                differences.append(Difference("no_bar", f"{name} has no bar.", (key,)))
        linking = Linking("ETABS", "frame.xlsx", fits, tuple(differences))
        return loaded, replace(gathered, linking=linking)

    return patch.object(stages, "load_members", load_members)


def floor(count=4):
    """Passing beams V1, V2... of W 310 x 38.7 in A572 Gr 50, and a concrete one, C1."""
    builder = Builder("IFC4")
    builder.storey("Roof", 3000)
    for at in range(count):
        ends = (0, 2000 * at, 3000), (6000, 2000 * at, 3000)
        builder.member(f"V{at + 1}", profiles.W310X38, *ends, sets=forces(MxSd=10), storey="Roof")
    solid = profiles.rectangle(None, 400, 200)
    builder.member("C1", solid, (0, 0, 2600), (0, 6000, 2600), material="Concreto C30")
    return builder


def bar(name, section="W12X26", material="A992Fy50", **more):
    return (ProgramBar(name, section=section, material=material, **more),)


AGREEING = {f"V{n}": bar(str(n)) for n in range(1, 5)}
# V1 agrees, V2 has another section, V3 another grade, and V4 no bar.
DIFFERING = {"V1": bar("1"), "V2": bar("2", "W360X51"), "V3": bar("3", material="A36")}


def linked(folder, bars, stray=None, builder=None, **flags):
    with linking_as(bars, stray):
        return finished(builder or floor(), folder, **flags)


def kinds(run):
    return [one.kind for one in run.results.linking.differences]
