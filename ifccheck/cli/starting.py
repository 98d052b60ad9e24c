"""`ifccheck init`: writing the starter files, over nothing."""

import os
from pathlib import Path

from ifccheck.cli.staging import Staging
from ifccheck.i18n import _, language, speaking
from ifccheck.identify import Identifier
from ifccheck.ifc.opening import open_model
from ifccheck.ifc.reading import read_model
from ifccheck.job import Job
from ifccheck.pipeline import load_members
from ifccheck.starter import starter_files
from ifccheck.text import for_terminal


def write_starter_files(job: Job, folder: Path) -> str:
    """Write the files that `folder` does not have yet, and say what was done."""
    with speaking(job.config.lang or language()):
        source = open_model(job.model)
        model = read_model(source)
        members, _warnings = load_members(source, model, Identifier(job.config), job.config, None)
        files = {folder / name: content for name, content in starter_files(model, members).items()}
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
        lines += ["", _("Next: fill in the workbook, then run ifccheck check on the model.")]
        return "\n".join(map(for_terminal, lines))
