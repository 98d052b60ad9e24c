"""Checks the steel members of an IFC model to ABNT NBR 8800."""

from collections.abc import Sequence
from os import PathLike
from typing import TYPE_CHECKING

from ifccheck.base.errors import InputError
from ifccheck.base.version import __version__

if TYPE_CHECKING:
    from ifccheck.model.results import MemberResult, Results

__all__ = ["InputError", "MemberResult", "Results", "__version__", "check"]


def check(
    path: str | PathLike[str],
    *,
    config: str | PathLike[str] | None = None,
    edition: int | None = None,
    forces: str | PathLike[str] | Sequence[str | PathLike[str]] | None = None,
    grade: str | None = None,
    analyse: bool | None = None,
    baseline: str | PathLike[str] | None = None,
    lang: str | None = None,
) -> "Results":
    """Check a model and return its results. Nothing is written.

    The arguments are those of `ifccheck check`, and override the config as its flags do.
    Raises `InputError` when the run cannot be made.
    """
    # Imported here, so that `ifccheck --help` does not wait for ifcopenshell and numpy.
    from ifccheck.base.messages import speaking
    from ifccheck.config.options import make_options
    from ifccheck.pipeline import check_model

    with speaking("pt" if lang == "pt" else "en"):
        options = make_options(
            path,
            config=config,
            edition=edition,
            forces=forces,
            grade=grade,
            analyse=analyse,
            baseline=baseline,
            lang=lang,
        )
    with speaking(options.config.lang or "en"):
        return check_model(options)[1].results


def __getattr__(name: str) -> object:
    if name not in ("MemberResult", "Results"):
        raise AttributeError(f"module 'ifccheck' has no attribute {name!r}")
    from ifccheck.model import results

    return getattr(results, name)
