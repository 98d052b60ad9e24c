"""Reading a request's body, which is refused as soon as it passes its limit."""

import shutil
from collections.abc import AsyncIterator, Sequence
from pathlib import Path

from starlette.requests import Request

from ifccheck.app.home import Home, storing
from ifccheck.base.errors import InputError
from ifccheck.base.messages import _


class TooLargeError(InputError):
    def __init__(self, name: str, limit: int) -> None:
        message = _("{file} is larger than the limit of {limit} MiB.", file=name, limit=limit >> 20)
        super().__init__(message)


async def body(request: Request, name: str, limit: int) -> bytes:
    return b"".join([chunk async for chunk in _chunks(request, name, limit)])


async def received(request: Request, home: Home, name: str, limit: int) -> Path:
    """The body as a file, alone in an inbox. Nothing is left of one that does not come whole."""
    chunks = _chunks(request, name, limit)
    path = home.inbox() / name
    try:
        with storing(home.path), path.open("xb") as file:
            async for chunk in chunks:
                file.write(chunk)
    except BaseException as error:
        shutil.rmtree(path.parent, ignore_errors=True)
        if isinstance(error, InputError):
            # A browser hears the reason only once it has sent everything.
            async for _chunk in chunks:
                pass
        raise
    return path


def parted(body: Path, before: Sequence[tuple[str, int]], home: Home) -> list[Path]:
    """Cut the files of these names and sizes off the start of `body`, each into an inbox."""
    if not before:
        return [body]
    paths: list[Path] = []
    sizes = [size for _name, size in before]
    try:
        with storing(home.path):
            if min(sizes) < 0 or sum(sizes) > body.stat().st_size:
                raise InputError(_("The request was not understood. Reload the page."))
            with body.open("rb") as whole:
                for name, size in before:
                    paths.append(home.inbox() / name)
                    paths[-1].write_bytes(whole.read(size))
                rest = whole.read()
            body.write_bytes(rest)
    except BaseException:
        for path in (*paths, body):
            shutil.rmtree(path.parent, ignore_errors=True)
        raise
    return [*paths, body]


async def _chunks(request: Request, name: str, limit: int) -> AsyncIterator[bytes]:
    if int(request.headers.get("content-length", 0)) > limit:
        raise TooLargeError(name, limit)
    size = 0
    async for chunk in request.stream():
        size += len(chunk)
        if size > limit:
            raise TooLargeError(name, limit)
        yield chunk
