"""The server's addresses. None of them takes a path: every response is made in memory."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path
from typing import TypeVar, cast
from urllib.parse import quote

import msgspec
from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from ifccheck.app import actions, downloads
from ifccheck.app.home import MODEL_SUFFIXES, safe_name
from ifccheck.app.serving import uploads
from ifccheck.app.serving.guard import browser_language
from ifccheck.app.session import Session
from ifccheck.app.settings import NamesakesError, current_values
from ifccheck.app.worker import Cancelled
from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.escaping import readable
from ifccheck.base.failures import failure_message
from ifccheck.base.messages import Language, _, speaking
from ifccheck.config.force_files import TABLE_SUFFIXES
from ifccheck.model.labels import disclaimer
from ifccheck.reports.html import page
from ifccheck.reports.html.assembly import assembled
from ifccheck.reports.html.scene import in_metres
from ifccheck.reports.json import encoded

T = TypeVar("T")
Handler = Callable[[Request], Awaitable[Response]]

_ASSETS = Path(__file__).parents[1] / "assets"
_STYLES = (*page.STYLES, _ASSETS / "app.css", _ASSETS / "steps.css")
_LONGEST_WAIT = 20.0  # seconds for which a request for the state is held while nothing happens
_PROGRESS_WAIT = 0.25
_GLANCE = 0.02
_MOST_WITH_ENDS = 40


class _Selection(msgspec.Struct):
    members: list[int]


class Routes:
    """`model` is opened once the page has told its language. `leave` stops the server."""

    def __init__(self, session: Session, model: Path | None, leave: Callable[[], None]) -> None:
        self.last_heard = time.monotonic()
        self.closing = False
        self._session, self._model, self._leave = session, model, leave
        self._greeted = False

    def application(self) -> Starlette:
        table: list[tuple[str, str, Handler]] = [
            ("GET", "/", self._page),
            ("GET", "/state", self._state),
            ("GET", "/results", self._results),
            ("GET", "/config", self._config),
            ("GET", "/download/{name}", self._download),
            ("POST", "/members", self._members),
            ("POST", "/model", self._take_model),
            ("POST", "/table", self._take_table),
            ("POST", "/do/cancel", self._cancel),
            ("POST", "/do/quit", self._quit),
            ("POST", "/do/{action}", self._act),
        ]
        return Starlette(
            routes=[Route(path, self._worded(do), methods=[verb]) for verb, path, do in table]
        )

    def _worded(self, handler: Handler) -> Handler:
        """Whatever goes wrong, the page gets a message to show."""

        async def handle(request: Request) -> Response:
            self.last_heard = time.monotonic()
            if not self._greeted:
                await self._greet(browser_language(request))
            with speaking(self._session.language):
                try:
                    return await handler(request)
                except (Cancelled, ClientDisconnect):
                    return _json({"message": _("Cancelled."), "cancelled": True}, 409)
                except Exception as error:
                    return _failure(error)

        return handle

    async def _greet(self, language: Language | None) -> None:
        session, self._greeted = self._session, True
        if language and not session.language_is_chosen:
            await self._done(partial(session.speak, language, chosen=False))
        if self._model:
            session.submit(partial(session.open, self._model))

    async def _done(self, job: Callable[[], T], *, urgent: bool = True) -> T:
        return await asyncio.wrap_future(self._session.submit(job, urgent=urgent))

    async def _changed(self, job: Callable[[], object], *, urgent: bool = True) -> Response:
        remarks = await self._done(job, urgent=urgent)
        return _json({"version": self._session.version, "remarks": remarks or ()})

    async def _page(self, request: Request) -> Response:
        state, shown = self._session.published
        if shown:
            template, main, words = page.ASSETS / "page.html", "live.js", shown.captions
            data = shown.payload(None, app=state)
        else:
            template, main, data = _ASSETS / "start.html", "start.js", encoded({"app": state})
            words = {"disclaimer": disclaimer()}
        with speaking(cast(Language, state["language"])):
            html, policy = assembled(
                template, _STYLES, _ASSETS / main, words, data, "connect-src 'self'"
            )
        headers = {"Content-Security-Policy": f"{policy}; frame-ancestors 'none'"}
        return Response(html, media_type="text/html", headers=headers)

    async def _state(self, request: Request) -> Response:
        """Answers when the state is not that which was `seen`; during work, with its progress."""
        session, asked = self._session, request.query_params
        started, was_busy = time.monotonic(), asked.get("busy") == "1"
        while str(session.version) == asked.get("seen") and not self.closing:
            is_busy, waited = session.worker.work is not None, time.monotonic() - started
            if is_busy != was_busy or waited > (_PROGRESS_WAIT if is_busy else _LONGEST_WAIT):
                return _json({"work": session.worker.work})
            await asyncio.sleep(_GLANCE)
        if self.closing:
            return Response(status_code=503)
        return _json({"work": session.worker.work, "state": session.published[0]})

    async def _results(self, request: Request) -> Response:
        shown = self._session.published[1]
        if shown is None:
            raise input_error("No model is open. Drop one on the page.")
        return Response(
            shown.payload(request.query_params.get("shapes")), media_type="application/json"
        )

    async def _members(self, request: Request) -> Response:
        """What some members have now, and where they start and end."""
        wanted = set((await _decoded(request, _Selection)).members)
        shown = self._session.published[1]
        if shown is None:
            return _json({})
        members = [one for one in shown.checked.members if one.element.entity_id in wanted]
        results = [one for one in shown.checked.results.members if one.entity_id in wanted]
        few = results if len(results) <= _MOST_WITH_ENDS else []
        ends = [
            in_metres((it.start, it.end), shown.shapes.origin) for it in few if it.start and it.end
        ]
        return _json({"values": current_values(members), "ends": ends})

    async def _config(self, request: Request) -> Response:
        file = self._session.opened().file
        return _json(
            {"text": file.text().encode(errors="replace").decode(), "path": str(file.path)}
        )

    async def _download(self, request: Request) -> Response:
        session, wanted = self._session, request.path_params["name"]
        if wanted == downloads.CONFIG:
            name, data = session.opened().config_file()
        elif wanted in downloads.FORMATS:
            name, data = await self._done(
                lambda: session.opened().catch_up().output(wanted), urgent=False
            )
        else:
            return Response(status_code=404)
        disposition = f"attachment; filename*=UTF-8''{quote(readable(name), safe='')}"
        return Response(data, 200, {"Content-Disposition": disposition}, "application/octet-stream")

    async def _take_model(self, request: Request) -> Response:
        name = _named(request.query_params.get("name", ""), MODEL_SUFFIXES)
        arrival = await uploads.received(request, self._session.home, name, limits.MODEL_BYTES)
        return await self._changed(partial(self._session.receive, arrival))

    async def _take_table(self, request: Request) -> Response:
        """Several files come as one body. `before` names and measures all but the last."""
        query, home = request.query_params, self._session.home
        name = _named(query.get("name", ""), TABLE_SUFFIXES)
        values = msgspec.json.decode(query.get("values", "{}"), type=dict[str, str])
        sizes = msgspec.json.decode(query.get("before", "[]"), type=list[tuple[str, int]])
        before = [(_named(given, TABLE_SUFFIXES), size) for given, size in sizes]
        body = await uploads.received(request, home, name, limits.TABLE_BYTES)
        arrivals = uploads.parted(body, before, home)
        return await self._changed(partial(actions.take_table, self._session, arrivals, values))

    async def _act(self, request: Request) -> Response:
        if (kind := actions.ACTIONS.get(request.path_params["action"])) is None:
            return Response(status_code=404)
        action = await _decoded(request, kind)
        return await self._changed(partial(action.run, self._session))

    async def _cancel(self, request: Request) -> Response:
        self._session.worker.cancel()
        return _json({})

    async def _quit(self, request: Request) -> Response:
        self._leave()
        return _json({})


def _named(given: str, suffixes: tuple[str, ...]) -> str:
    if name := safe_name(given, suffixes):
        return name
    raise input_error(
        "{file} cannot be opened here. Use a file whose name ends in: {suffixes}.",
        file=given,
        suffixes=", ".join(suffixes),
    )


async def _decoded(request: Request, kind: type[T]) -> T:
    # The longest request holds a config twice: as it was, and as it is to be.
    data = await uploads.body(request, "ifccheck.toml", 2 * limits.CONFIG_BYTES)
    return msgspec.json.decode(data or b"{}", type=kind)


def _json(value: object, status: int = 200) -> Response:
    return Response(encoded(value), status, media_type="application/json")


def _failure(error: Exception) -> Response:
    if isinstance(error, msgspec.DecodeError):
        return _json({"message": _("The request was not understood. Reload the page.")}, 400)
    members = {"members": error.members} if isinstance(error, NamesakesError) else {}
    status = 413 if isinstance(error, uploads.TooLargeError) else 422
    message = failure_message(error, "ifccheck")
    return _json({"message": message, **members}, status if isinstance(error, InputError) else 500)
