"""A check's results as the live page takes them (results.js). The shapes are kept apart."""

import secrets
from itertools import count

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.app.arrows import arrows
from ifccheck.app.downloads import offered
from ifccheck.app.forms import answer_form, member_forms, model_forms, project_form
from ifccheck.model.checked import Bundle, CheckedModel
from ifccheck.model.questions import Question
from ifccheck.reports.html.bundle import bundle
from ifccheck.reports.html.page import captions
from ifccheck.reports.html.payload import results_data
from ifccheck.reports.html.scene import analysis_marks, solids
from ifccheck.reports.json import encoded

_numbers = count(1)


class Shapes(Struct, frozen=True, eq=False):
    """The members' shapes and, after them, those of the slabs and walls near the steel."""

    key: str
    members: tuple[int, ...]
    scene: Bundle
    origin: NDArray[np.float64]


class Display(Struct, frozen=True, eq=False):
    """`number` tells it from any other. One that is not `whole` has only the verdicts."""

    number: int
    checked: CheckedModel
    whole: bool
    shapes: Shapes
    captions: dict[str, str]
    data: dict[str, object]

    def payload(self, known_shapes: str | None, **more: object) -> bytes:
        """JSON, with the shapes unless the page has them."""
        scene = {} if known_shapes == self.shapes.key else {"scene": self.shapes.scene}
        return encoded({**self.data, **scene, **more})


def display(checked: CheckedModel, whole: bool, known: Shapes | None) -> Display:
    """`known` are shapes of the same file, which serve again if it has the same members."""
    members = tuple(element.entity_id for element in checked.model.elements)
    shapes = known if known and known.members == members else _shapes(checked, members)
    loads, number, words = arrows(checked, shapes.origin), next(_numbers), captions(checked)
    marks = analysis_marks(checked, shapes.origin)
    marks |= {f"loads{at}": rows for at, rows in enumerate(loads.values())}
    data = {
        **results_data(checked, without=["questions"]),
        **words,
        "number": number,
        "shapes": shapes.key,
        "origin": (shapes.origin / 1e3).tolist(),
        "marks": bundle(marks),
        "loadCases": [*loads],
        "questions": list(map(_question, checked.results.questions)) if whole else None,
        "forms": {
            "members": member_forms(checked.config),
            "model": model_forms(checked.model.storeys, checked.config),
            "project": project_form(),
        },
        "downloads": offered(checked.config, checked.solved is not None),
    }
    return Display(number, checked, whole, shapes, words, data)


def _shapes(checked: CheckedModel, members: tuple[int, ...]) -> Shapes:
    own = set(members)
    backdrop = [
        one.element.body
        for one in checked.surroundings()
        if one.kind in ("slab", "wall") and not one.distant and one.element.entity_id not in own
    ]
    scene, origin = solids([*(element.body for element in checked.model.elements), *backdrop])
    return Shapes(secrets.token_hex(8), members, bundle(scene), origin)


def _question(question: Question) -> dict[str, object]:
    answers = [
        {"label": it.label, "evidence": it.evidence, "settles": it.settles, "form": answer_form(it)}
        for it in question.answers
    ]
    return {
        "id": question.id,
        "text": question.text,
        "members": question.members,
        "settling": question.reason is not None,
        "answers": answers,
    }
