"""Models of a few equal beams whose utilization is known, and a way to run the command on them."""

import json

from ifccheck.cli import main
from samples.builder import Builder
from samples.profiles import W360X79

# Course example: a braced W 360 x 79 with fy = 345 MPa resists 450.70 kN·m.
MXRD = 450.70


def loaded_to(ratio):
    """The sets of a beam at `ratio`; None leaves it without forces."""
    forces = {} if ratio is None else {"NBR8800_Forces": {"MxSd": ratio * MXRD}}
    return {"NBR8800_Design": {"Lb": 0}, **forces}


def beams(path, *ratios, project="Beams", names=None, ids=None):
    """Parallel beams V1, V2... at `ratios`. Another `project` gives them other GlobalIds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    model = Builder(name=project)
    for index, ratio in enumerate(ratios):
        model.member(
            names[index] if names else f"V{index + 1}",
            W360X79,
            (0, 2000 * index, 0),
            (6000, 2000 * index, 0),
            sets=loaded_to(ratio),
            global_id=ids[index] if ids else None,
        )
    return model.save(path)


def run(*arguments):
    """The exit code of `ifccheck ARGUMENTS`."""
    return main([str(argument) for argument in arguments])


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))
