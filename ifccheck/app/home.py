"""The app's folder: a subfolder for each dropped model. No file is ever written over."""

import filecmp
import os
import re
import shutil
import tempfile
import time
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from platformdirs import user_documents_path

from ifccheck.base.errors import input_error
from ifccheck.base.files import system_cause
from ifccheck.config.reading import FILE_NAME

MODEL_SUFFIXES = (".ifc", ".ifczip")
SAMPLE = Path(__file__).parent / "generated-office.ifc"
# Hidden, so that the config does not take what is in them for other models of its own.
_EARLIER, _INCOMING = ".earlier", ".incoming-"
_ABANDONED = 24 * 3600  # seconds
_LONGEST_STEM = 70  # bytes: a path has the stem twice, and Windows allows it 260 characters
_FORBIDDEN = re.compile(r'[<>:"|?*]')
_RESERVED = re.compile(
    r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)", re.IGNORECASE
)


def default_home() -> Path:
    """IFCCHECK_HOME, or else ifccheck among the user's documents."""
    named = os.environ.get("IFCCHECK_HOME")
    return Path(named).absolute() if named else user_documents_path() / "ifccheck"


def safe_name(name: str, suffixes: tuple[str, ...]) -> str | None:
    """A user's file name as one that any system takes for a plain file. None for another kind."""
    name = unicodedata.normalize("NFC", re.split(r"[/\\]", name)[-1]).strip()
    stem, dot, ending = name.rpartition(".")
    if (dot + ending).lower() not in suffixes:
        return None
    stem = _FORBIDDEN.sub("_", "".join(filter(str.isprintable, stem)))
    stem = stem.encode()[:_LONGEST_STEM].decode(errors="ignore").strip(". ") or "model"
    return f"{'_' * bool(_RESERVED.match(stem))}{stem}.{ending}"


@contextmanager
def storing(place: Path) -> Iterator[None]:
    """Turn a failure to write in `place` into an error for the user."""
    try:
        yield
    except OSError as error:
        raise input_error(
            "The file cannot be kept in {folder} ({cause}). Free some space, or see that the "
            "folder is not read-only, and try again. Your answers are as they were.",
            folder=place,
            cause=system_cause(error),
        ) from None


def is_same(first: Path, second: Path) -> bool:
    """Whether two files have the same bytes."""
    filecmp.clear_cache()
    with suppress(OSError):
        return filecmp.cmp(first, second, shallow=False)
    return False


def copied(source: Path, folder: Path) -> tuple[Path, bool]:
    """Copy a file into `folder` under a name that is free, and say whether it was needed.

    A file that is there already, with the same bytes, serves as the copy.
    """
    with storing(folder):
        folder.mkdir(exist_ok=True)
        for target in _numbered(folder, source.stem, source.suffix):
            if is_same(source, target):
                return target, False
            with suppress(FileExistsError):
                target.touch(exist_ok=False)
                break
        try:
            shutil.copyfile(source, target)
        except OSError:
            target.unlink()
            raise
    return target, True


class Home:
    """It is made when the first file comes."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def holds(self, model: Path) -> bool:
        """Whether a model is the app's own copy."""
        return model.parent.parent == self.path

    def inbox(self) -> Path:
        """A new folder for a file on its way in, which the caller removes."""
        with storing(self.path):
            self.path.mkdir(parents=True, exist_ok=True)
            for left in self.path.glob(f"{_INCOMING}*"):
                if time.time() - left.stat().st_mtime > _ABANDONED:
                    shutil.rmtree(left, ignore_errors=True)
            return Path(tempfile.mkdtemp(prefix=_INCOMING, dir=self.path))

    def settle(self, model: Path) -> Path:
        """Copy a model into a new folder. Its empty config keeps any other from applying."""
        with storing(self.path):
            self.path.mkdir(parents=True, exist_ok=True)
            for folder in _numbered(self.path, model.stem, ""):
                with suppress(FileExistsError):
                    folder.mkdir()
                    break
            try:
                (folder / FILE_NAME).touch()
                return copied(model, folder)[0]
            except BaseException:
                shutil.rmtree(folder, ignore_errors=True)
                raise

    def sample(self) -> Path:
        """The copy of the sample that was made before, with its answers; else a new one."""
        copies = sorted(self.path.glob(f"{SAMPLE.stem}*/{SAMPLE.name}"))
        return next((one for one in copies if is_same(one, SAMPLE)), None) or self.settle(SAMPLE)

    def succeed(self, model: Path, arrival: Path) -> tuple[Path, Path | None]:
        """Put a new export beside `model`. Gives its path, and where `model` went if it did.

        The app's own copy makes way for it. A user's file stays where it is.
        """
        if not self.holds(model):
            return copied(arrival, model.parent)[0], None
        shelf = model.parent / _EARLIER
        with storing(model.parent):
            shelf.mkdir(exist_ok=True)
            shelved = model.rename(_free(shelf, model))
            try:
                return arrival.rename(_free(model.parent, arrival)), shelved
            except OSError:
                shelved.rename(model)
                raise

    def part(self, model: Path, earlier: tuple[Path, Path] | None) -> Path:
        """Give `model` a folder of its own. `earlier` is whom it displaced: from, and to where."""
        own = self.settle(model)
        if earlier:
            with storing(model.parent):
                model.rename(_free(earlier[1].parent, model))
                earlier[1].rename(_free(model.parent, earlier[0]))
        return own


def _numbered(folder: Path, stem: str, suffix: str) -> Iterator[Path]:
    return (folder / f"{stem}{f' ({n})' * (n > 1)}{suffix}" for n in count(1))


def _free(folder: Path, file: Path) -> Path:
    names = _numbered(folder, file.stem, file.suffix)
    return next(path for path in names if not os.path.lexists(path))
