"""Joining what several steps found for one member."""

from ifccheck.model.loading import Loading


def merged(*parts: Loading) -> Loading:
    """All of `parts` as one. A check is kept at its worst, and a remark is made once."""
    checks = sorted((c for part in parts for c in part.checks), key=lambda c: c.utilization)
    return Loading(
        demands=tuple(dict.fromkeys(each for part in parts for each in part.demands)),
        deflections=tuple(dict.fromkeys(each for part in parts for each in part.deflections)),
        diagrams=tuple(each for part in parts for each in part.diagrams),
        inferred={name: value for part in parts for name, value in part.inferred.items()},
        checks=tuple({check.id: check for check in checks}.values()),
        combinations={name: text for part in parts for name, text in part.combinations.items()},
        reasons=tuple(dict.fromkeys(each for part in parts for each in part.reasons)),
        assumptions=tuple(dict.fromkeys(each for part in parts for each in part.assumptions)),
        warnings=tuple(dict.fromkeys(each for part in parts for each in part.warnings)),
    )
