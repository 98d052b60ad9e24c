"""Names that no table has: each is reported once, with the config line that would settle it."""

import json
from collections import Counter
from collections.abc import Iterator

from ifccheck.catalog import Catalog
from ifccheck.i18n import _
from ifccheck.model.identity import SectionMatch

_SEARCHED = 50  # candidates are sought for so many of the commonest names; a search is slow


def alias_line(text: str, name: str) -> str:
    """The TOML line that makes `text` stand for `name`."""
    quoted = (
        json.dumps(side, ensure_ascii=False).replace("\x7f", r"\u007f") for side in (text, name)
    )
    return " = ".join(quoted)


class Unmatched:
    """Counts the members whose profile name or grade is not known."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._profiles: Counter[str] = Counter()
        self._sections: dict[str, set[SectionMatch | None]] = {}
        self._grades: Counter[str] = Counter()

    def profile(self, text: str, section: SectionMatch | None) -> None:
        """Count a member that is called `text`, and that its geometry gave `section`."""
        self._profiles[text] += 1
        self._sections.setdefault(text, set()).add(section)

    def grade(self, text: str) -> None:
        """Count a member of the material `text`."""
        self._grades[text] += 1

    def warnings(self) -> Iterator[str]:
        """One warning for each name, the commonest first."""
        for rank, (text, count) in enumerate(self._profiles.most_common()):
            yield self._profile_warning(text, count, search=rank < _SEARCHED)
        for rank, (text, count) in enumerate(self._grades.most_common()):
            nearest = self._catalog.nearest_grades(text) if rank < _SEARCHED else []
            yield " ".join(
                (
                    _(
                        "The material '{name}' is not a known steel grade (members: {count}).",
                        name=text,
                        count=count,
                    ),
                    *_nearest(nearest),
                    grade_cure(text, self._catalog, nearest[0] if nearest else "ASTM A36"),
                )
            )

    def _profile_warning(self, text: str, count: int, search: bool) -> str:
        sections = self._sections[text]
        sizes = {section and section.name for section in sections}
        only = next(iter(sections)) if len(sizes) == 1 else None
        measured = only.dimensions if only else None
        nearest = self._catalog.nearest_sections(text, measured) if search else []
        if only and only.section:
            nearest = list(dict.fromkeys((only.name, *nearest)))[:3]
        sentences = [
            _(
                "The profile name '{name}' is in no table (members: {count}).",
                name=text,
                count=count,
            )
        ]
        if None not in sections:
            sentences.append(_("The section was taken from the geometry."))
        if len(sizes) > 1:
            # One alias would be wrong for some of them.
            return " ".join(sentences)
        cure = _(
            "To settle it, add a line such as {line} under [catalog.profile_aliases] in {file}.",
            line=alias_line(text, nearest[0] if nearest else "W 310 x 38.7"),
            file=self._catalog.config_name,
        )
        return " ".join((*sentences, *_nearest(nearest), cure))


def grade_cure(text: str, catalog: Catalog, example: str = "ASTM A36") -> str:
    """How to say in the config what the material `text` is."""
    return _(
        "If it is steel, add a line such as {line} under [catalog.grade_aliases] in {file}; "
        "if not, list it in not_steel under [catalog].",
        line=alias_line(text, example),
        file=catalog.config_name,
    )


def _nearest(names: list[str]) -> list[str]:
    return [_("Nearest: {names}.", names="; ".join(names))] if names else []
