"""The commands.

Each imports its work when it runs, which keeps `--help` quick.
"""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from ifccheck.cli.command_line import Flags
from ifccheck.cli.terminal import show

# The flags that change a model's questions, which a printed `ifccheck answer` must repeat.
_REPEATED = ("config", "edition", "forces", "grade", "analyse", "lang")


def check(models: Sequence[str], output: str, **flags: Any) -> int:
    from ifccheck.cli.check import check_models
    from ifccheck.config.options import make_options

    paths = [Path(model) for model in models]
    return check_models(paths, partial(make_options, **flags), Path(output), _repeated(flags))


def answer(model: str, words: Sequence[str], withdraw: bool, **flags: Any) -> int:
    from ifccheck.cli import answer
    from ifccheck.config.options import make_options

    options_of = partial(make_options, model, **flags)
    return answer.answer(
        Path(model), words, _repeated(flags), lambda config: options_of(config=config), withdraw
    )


def _repeated(flags: Flags) -> Flags:
    return {name: flags[name] for name in _REPEATED}


def open_app(model: str | None, no_browser: bool, port: str | None, lang: str | None) -> None:
    from ifccheck.cli.open import open_command

    open_command(model, not no_browser, port, lang)


def explain(model: str, member: str, **flags: Any) -> None:
    from ifccheck.cli.explain import explanation
    from ifccheck.config.options import make_options

    show(explanation(make_options(model, **flags), member))


def section(name: Sequence[str], length: str, **flags: Any) -> None:
    from ifccheck.cli.section import description
    from ifccheck.config.options import make_options

    show(description(" ".join(name), length, make_options("model", **flags).config))


def init(model: str, output: str | None, **flags: Any) -> None:
    from ifccheck.cli.init import write_starter_files
    from ifccheck.config.options import make_options

    options = make_options(model, **flags)
    show(write_starter_files(options, Path(output) if output else options.model.parent))
