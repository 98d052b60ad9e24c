"""The commands and their flags.

Each command imports its work when it runs, which keeps `--help` quick.
"""

import re
from copy import copy
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from ifccheck import __version__
from ifccheck.base.messages import N_, _
from ifccheck.cli.command_line import Flags
from ifccheck.cli.several import TablesCommand
from ifccheck.cli.terminal import show

_HEADINGS = (N_("Usage:"), N_("Arguments:"), N_("Options:"), N_("Commands:"))
_PLACEHOLDERS = (
    *(N_("MODEL"), N_("MEMBER"), N_("FILE"), N_("DIR"), N_("TABLE..."), N_("NAME")),
    *(N_("LENGTH"), N_("LIST"), N_("ID N KEY=VALUE")),
)


def _option(name: str, metavar: str, meaning: str) -> Any:
    return typer.Option(*name.split(), metavar=metavar, help=meaning, show_default=False)


def _argument(metavar: str, meaning: str) -> Any:
    return typer.Argument(metavar=metavar, help=meaning, show_default=False)


Text = str | None
Model = Annotated[str, _argument("MODEL", N_("An .ifc or .ifczip file."))]
Config = Annotated[
    Text,
    _option(
        "--config", "FILE", N_("Default: ifccheck.toml beside the model or in a parent folder.")
    ),
]
Edition = Annotated[Text, _option("--edition", "2024|2008", N_("The edition. Default: 2024."))]
Forces = Annotated[
    list[str] | None,
    _option(
        "--forces", "TABLE...", N_("Forces, and their program's model: files, or a folder of them.")
    ),
]
Grade = Annotated[
    Text,
    _option("--grade", "NAME", N_("The steel of members whose grade the model does not state.")),
]
Analyse = Annotated[
    bool | None,
    _option(
        "--analyse/--no-analyse", "", N_("Compute forces from the geometry and the config's loads.")
    ),
]
Lang = Annotated[Text, _option("--lang", "en|pt", N_("The language. Default: the locale's."))]


def check(
    models: Annotated[list[str], _argument("MODEL", N_("One or more .ifc or .ifczip files."))],
    output: Annotated[
        str, _option("-o --output", "DIR", N_("The output folder. Default: ifccheck-out."))
    ] = "ifccheck-out",
    config: Config = None,
    edition: Edition = None,
    forces: Forces = None,
    grade: Grade = None,
    analyse: Analyse = None,
    baseline: Annotated[
        Text,
        _option(
            "--baseline",
            "RESULTS.json",
            N_("An earlier run's JSON, or its folder: only new or worsened findings then count."),
        ),
    ] = None,
    fail_on: Annotated[
        Text,
        _option(
            "--fail-on",
            "differences|unchecked|fail|never",
            N_("What gives a non-zero exit code. Default: unchecked."),
        ),
    ] = None,
    formats: Annotated[
        Text,
        _option(
            "--formats",
            "LIST",
            N_("Any of ifc,bcf,json,html,xlsx,junit,md,saf,pdf. Default: the first four."),
        ),
    ] = None,
    every_member: Annotated[
        bool | None,
        _option(
            "--every-member/--no-every-member",
            "",
            N_("In the PDF, work every member in full, and not one of each group."),
        ),
    ] = None,
    lang: Lang = None,
) -> int:
    from ifccheck.cli.check import check_models
    from ifccheck.config.options import make_options

    options_of = partial(
        make_options,
        config=config,
        edition=edition,
        forces=forces,
        grade=grade,
        analyse=analyse,
        baseline=baseline,
        fail_on=fail_on,
        formats=formats,
        every_member=every_member,
        lang=lang,
    )
    flags = _flags(config, edition, forces, grade, analyse, lang)
    return check_models([Path(model) for model in models], options_of, Path(output), flags)


def answer(
    model: Model,
    words: Annotated[
        list[str] | None,
        _argument(
            "ID N KEY=VALUE",
            N_("A question, the number of its answer, and the values that it needs."),
        ),
    ] = None,
    withdraw: Annotated[
        bool, _option("--withdraw", "", N_("Take the answer to ID out of the config."))
    ] = False,
    config: Config = None,
    edition: Edition = None,
    forces: Forces = None,
    grade: Grade = None,
    analyse: Analyse = None,
    lang: Lang = None,
) -> int:
    from ifccheck.cli import answer
    from ifccheck.config.options import make_options

    options_of = partial(
        make_options, model, edition=edition, forces=forces, grade=grade, analyse=analyse, lang=lang
    )
    flags = _flags(config, edition, forces, grade, analyse, lang)
    return answer.answer(
        Path(model), words or (), flags, lambda settings: options_of(config=settings), withdraw
    )


def _flags(*values: str | list[str] | bool | None) -> Flags:
    """Those that `check` and `answer` share, by name."""
    names = ("config", "edition", "forces", "grade", "analyse", "lang")
    return dict(zip(names, values, strict=True))


def open_app(
    model: Annotated[Text, _argument("MODEL", N_("An .ifc or .ifczip file."))] = None,
    no_browser: Annotated[bool, _option("--no-browser", "", N_("Only print the address."))] = False,
    port: Annotated[
        Text, _option("--port", "N", N_("The port. Default: any that is free."))
    ] = None,
    lang: Annotated[
        Text, _option("--lang", "en|pt", N_("The language. Default: the browser's."))
    ] = None,
) -> None:
    from ifccheck.cli.open import open_command

    open_command(model, not no_browser, port, lang)


def explain(
    model: Model,
    member: Annotated[str, _argument("MEMBER", N_("A GlobalId, a mark, a name, or #entity-id."))],
    config: Config = None,
    edition: Edition = None,
    forces: Forces = None,
    grade: Grade = None,
    analyse: Analyse = None,
    lang: Lang = None,
) -> None:
    from ifccheck.cli.explain import explanation
    from ifccheck.config.options import make_options

    options = make_options(
        model,
        config=config,
        edition=edition,
        forces=forces,
        grade=grade,
        analyse=analyse,
        lang=lang,
    )
    show(explanation(options, member))


def section(
    name: Annotated[list[str], _argument("NAME", N_("A designation, such as W310x38.7."))],
    grade: Annotated[
        Text,
        _option("--grade", "NAME", N_("The steel. Default: A572 Gr 50 for W and HP, else A36.")),
    ] = None,
    length: Annotated[
        str,
        _option(
            "--length", "LENGTH", N_("The unbraced length, such as 6m or 6000mm. Default: 3m.")
        ),
    ] = "3m",
    config: Config = None,
    edition: Edition = None,
    lang: Lang = None,
) -> None:
    from ifccheck.cli.section import description
    from ifccheck.config.options import make_options

    settings = make_options(
        Path("model"), config=config, edition=edition, grade=grade, lang=lang
    ).config
    show(description(" ".join(name), length, settings))


def init(
    model: Model,
    output: Annotated[
        Text, _option("-o --output", "DIR", N_("Where the files go. Default: beside the model."))
    ] = None,
    config: Config = None,
    grade: Grade = None,
    lang: Lang = None,
) -> None:
    from ifccheck.cli.init import write_starter_files
    from ifccheck.config.options import make_options

    options = make_options(model, config=config, grade=grade, lang=lang)
    show(write_starter_files(options, Path(output) if output else options.model.parent))


def _print_version(asked: bool) -> None:
    if asked:
        show(f"ifccheck {__version__}")
        raise typer.Exit


def _print_help(context: typer.Context, asked: bool) -> None:
    """The library's help, with the words that it adds in the language in force."""
    if asked:
        text = re.sub(r" <(str|list\[str\])>|\s+\[required\]", "", context.get_help())
        show(re.sub(rf"(?m)^({'|'.join(_HEADINGS)})", lambda heading: _(heading[0]), text))
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help=N_("Show the version.")
        ),
    ] = False,
    usage: Annotated[
        bool,
        typer.Option(
            "--help",
            callback=_print_help,
            is_eager=True,
            expose_value=False,
            help=N_("Show this help."),
        ),
    ] = False,
) -> None:
    """Options that come before the command. The last is given to every command too."""


def application() -> Any:
    """The command, with its help in the language in force."""
    app = typer.Typer(add_completion=False, rich_markup_mode=None)
    app.callback(help=_("Checks the steel members of IFC models to ABNT NBR 8800."))(_options)
    exit_codes = _(
        "Exit codes: 0 nothing to report; 1 a member fails; 2 the run could not be made; "
        "3 some members are unchecked, or none is steel."
    )
    app.command("open", help=_("Open the app in a browser."))(open_app)
    app.command(
        help=_("Check models and write the results."), epilog=exit_codes, cls=TablesCommand
    )(check)
    app.command(
        help=_("Answer a model's questions, and keep the answers in its config."), cls=TablesCommand
    )(answer)
    app.command(help=_("Print one member's calculation."), cls=TablesCommand)(explain)
    app.command(help=_("Print a section's properties and resistances."))(section)
    app.command(help=_("Write a config, a forces workbook and set-up files."))(init)
    group: Any = typer.main.get_command(app)
    for command in group.commands.values():
        command.params.append(copy(group.params[-1]))
    for command in (group, *group.commands.values()):
        for parameter in command.params:
            parameter.help = _(parameter.help)
            if parameter.metavar in _PLACEHOLDERS:
                parameter.metavar = _(parameter.metavar)
        command.options_metavar = _("[OPTIONS]")
    group.subcommand_metavar = _("COMMAND [ARGS]...")
    return group
