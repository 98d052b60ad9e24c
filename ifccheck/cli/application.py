"""The commands' arguments, flags and help, in the language in force."""

import re
from collections.abc import Callable
from typing import Any

import click

from ifccheck import __version__
from ifccheck.base.messages import N_, _
from ifccheck.cli import commands
from ifccheck.cli.several import TablesCommand
from ifccheck.cli.terminal import show

# The library's headings, and ours for them.
_HEADINGS = {
    "Usage:": N_("Usage:"),
    "Positional arguments:": N_("Arguments:"),
    "Options:": N_("Options:"),
    "Commands:": N_("Commands:"),
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        """In the order in which they are given, not that of the alphabet."""
        return list(self.commands)


class _Argument(click.Argument):
    def get_usage_pieces(self, ctx: click.Context) -> list[str]:
        once = f"{self.metavar}" if self.required else f"[{self.metavar}]"
        return [once if self.nargs == 1 else f"{once}..."]


def application() -> click.Group:
    version = _eager("--version", _("Show the version."), lambda _ctx: f"ifccheck {__version__}")
    return _Commands(
        commands=[_open(), _check(), _answer(), _explain(), _section(), _init()],
        params=[version, _help()],
        help=_("Checks the steel members of IFC models to ABNT NBR 8800."),
        options_metavar=_("[OPTIONS]"),
        subcommand_metavar=_("COMMAND [ARGS]..."),
    )


def _open() -> click.Command:
    return _command(
        "open",
        commands.open_app,
        _("Open the app in a browser."),
        _model(required=False),
        click.Option(["--no-browser"], is_flag=True, help=_("Only print the address.")),
        _option("--port", "N", _("The port. Default: any that is free.")),
        _option("--lang", "en|pt", _("The language. Default: the browser's.")),
    )


def _check() -> click.Command:
    command = _command(
        "check",
        commands.check,
        _("Check models and write the results."),
        _argument("models", _("MODEL"), _("One or more .ifc or .ifczip files."), nargs=-1),
        _option(
            "-o --output",
            _("DIR"),
            _("The output folder. Default: ifccheck-out."),
            default="ifccheck-out",
        ),
        *_inputs(),
        _option(
            "--baseline",
            "RESULTS.json",
            _("An earlier run's JSON, or its folder: only new or worsened findings then count."),
        ),
        _option(
            "--fail-on",
            "differences|unchecked|fail|never",
            _("What gives a non-zero exit code. Default: unchecked."),
        ),
        _option(
            "--formats",
            _("LIST"),
            _("Any of ifc,bcf,json,html,xlsx,junit,md,saf,pdf. Default: the first four."),
        ),
        _switch(
            "every-member", _("In the PDF, work every member in full, and not one of each group.")
        ),
        _lang(),
    )
    command.epilog = _(
        "Exit codes: 0 nothing to report; 1 a member fails; 2 the run could not be made; "
        "3 some members are unchecked, or none is steel."
    )
    return command


def _answer() -> click.Command:
    return _command(
        "answer",
        commands.answer,
        _("Answer a model's questions, and keep the answers in its config."),
        _model(),
        _argument(
            "words",
            _("ID N KEY=VALUE"),
            _("A question, the number of its answer, and the values that it needs."),
            nargs=-1,
            required=False,
        ),
        click.Option(
            ["--withdraw"], is_flag=True, help=_("Take the answer to ID out of the config.")
        ),
        *_inputs(),
        _lang(),
    )


def _explain() -> click.Command:
    return _command(
        "explain",
        commands.explain,
        _("Print one member's calculation."),
        _model(),
        _argument("member", _("MEMBER"), _("A GlobalId, a mark, a name, or #entity-id.")),
        *_inputs(),
        _lang(),
    )


def _section() -> click.Command:
    return _command(
        "section",
        commands.section,
        _("Print a section's properties and resistances."),
        _argument("name", _("NAME"), _("A designation, such as W310x38.7."), nargs=-1),
        _option("--grade", _("NAME"), _("The steel. Default: A572 Gr 50 for W and HP, else A36.")),
        _option(
            "--length",
            _("LENGTH"),
            _("The unbraced length, such as 6m or 6000mm. Default: 3m."),
            default="3m",
        ),
        _config(),
        _edition(),
        _lang(),
    )


def _init() -> click.Command:
    return _command(
        "init",
        commands.init,
        _("Write a config, a forces workbook and set-up files."),
        _model(),
        _option("-o --output", _("DIR"), _("Where the files go. Default: beside the model.")),
        _config(),
        _grade(),
        _lang(),
    )


def _inputs() -> list[click.Option]:
    """What a model is checked with."""
    forces = _option(
        "--forces",
        _("TABLE..."),
        _("Forces, and their program's model: files, or a folder of them."),
        multiple=True,
        callback=lambda _ctx, _parameter, tables: list(tables) or None,
    )
    analyse = _switch("analyse", _("Compute forces from the geometry and the config's loads."))
    return [_config(), _edition(), forces, _grade(), analyse]


def _model(*, required: bool = True) -> click.Argument:
    return _argument("model", _("MODEL"), _("An .ifc or .ifczip file."), required=required)


def _config() -> click.Option:
    meaning = _("Default: ifccheck.toml beside the model or in a parent folder.")
    return _option("--config", _("FILE"), meaning)


def _edition() -> click.Option:
    return _option("--edition", "2024|2008", _("The edition. Default: 2024."))


def _grade() -> click.Option:
    meaning = _("The steel of members whose grade the model does not state.")
    return _option("--grade", _("NAME"), meaning)


def _lang() -> click.Option:
    return _option("--lang", "en|pt", _("The language. Default: the locale's."))


def _help() -> click.Option:
    """The library's help, with the headings that it adds in the language in force."""

    def text(ctx: click.Context) -> str:
        heading = rf"(?m)^({'|'.join(_HEADINGS)})"
        return re.sub(heading, lambda found: _(_HEADINGS[found[0]]), ctx.get_help())

    return _eager("--help", _("Show this help."), text)


def _command(
    name: str, work: Callable[..., int | None], meaning: str, *parameters: click.Parameter
) -> click.Command:
    kind = TablesCommand if any(one.name == "forces" for one in parameters) else click.Command
    return kind(
        name,
        callback=work,
        params=[*parameters, _help()],
        help=meaning,
        options_metavar=_("[OPTIONS]"),
    )


def _argument(
    name: str, metavar: str, meaning: str, *, nargs: int = 1, required: bool = True
) -> click.Argument:
    return _Argument([name], metavar=metavar, help=meaning, nargs=nargs, required=required)


def _option(names: str, metavar: str, meaning: str, **more: Any) -> click.Option:
    return click.Option(names.split(), metavar=metavar, help=meaning, **more)


def _switch(name: str, meaning: str) -> click.Option:
    """On, off, or None to leave it as the config has it."""
    return click.Option([f"--{name}/--no-{name}"], default=None, help=meaning)


def _eager(name: str, meaning: str, text: Callable[[click.Context], str]) -> click.Option:
    """A flag that prints a `text`, and ends the command."""

    def printed(ctx: click.Context, _parameter: click.Parameter, asked: bool) -> None:
        if asked:
            show(text(ctx))
            ctx.exit()

    return click.Option(
        [name], is_flag=True, is_eager=True, expose_value=False, callback=printed, help=meaning
    )
