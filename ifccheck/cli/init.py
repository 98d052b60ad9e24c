"""`ifccheck init`: writing the starter files, over nothing."""

import os
from pathlib import Path

from ifccheck.attribution.roll import take_roll
from ifccheck.base.escaping import for_terminal
from ifccheck.base.messages import _, speaking
from ifccheck.cli.staging import Staging
from ifccheck.config.force_files import table_paths
from ifccheck.config.options import CheckOptions
from ifccheck.config.reading import FILE_NAME, find_config
from ifccheck.identify import Identifier
from ifccheck.ifc.opening import open_model
from ifccheck.ifc.others import Others
from ifccheck.ifc.reading import read_model
from ifccheck.pipeline.members import load_members
from ifccheck.starter import starter_files


def write_starter_files(options: CheckOptions, folder: Path) -> str:
    """Write the files that `folder` does not have yet, and say what was done."""
    with speaking(options.config.lang):
        source = open_model(options.model)
        model = take_roll(source, read_model(source), options.config, None, Others(source)).model
        identifier = Identifier(options.config)
        members, _gathered = load_members(source, model, identifier, options.config, None)
        contents = starter_files(model, members, identifier, source.units)
        files = {folder / name: content for name, content in contents.items()}
        in_force = find_config(options.model.parent)
        # A new config beside the model would silently replace one in a parent folder.
        if in_force and _same(folder, options.model.parent) and not _same(folder, in_force.parent):
            del files[folder / FILE_NAME]
            files = {in_force: b"", **files}
        new = [path for path in files if not os.path.lexists(path)]
        with Staging(new) as staging:
            for path in new:
                staging.write(path, files[path])
        lines = [
            _("Wrote {file}", file=path)
            if path in new
            else _("Kept {file}, which exists", file=path)
            for path in files
        ]
        workbook = next(path for path in files if path.suffix == ".xlsx")
        command = _next_command(options, workbook, folder / FILE_NAME in new)
        lines += ["", _("Fill in {file}, then run: {command}", file=workbook, command=command)]
        return "\n".join(map(for_terminal, lines))


def _next_command(options: CheckOptions, workbook: Path, new_config: bool) -> str:
    """The check that reads the workbook: a new config names it, an older one may not."""
    words = ["ifccheck", "check", str(options.model)]
    if new_config and not _same(workbook.parent, options.model.parent):
        words += ["--config", str(workbook.with_name(FILE_NAME))]
    elif not new_config and not any(_same(path, workbook) for path in table_paths(options.forces)):
        words += ["--forces", str(workbook)]
    return " ".join(f'"{word}"' if " " in word else word for word in words)


def _same(one: Path, other: Path) -> bool:
    return one.resolve() == other.resolve()
