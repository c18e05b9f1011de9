"""The routes that the page calls: commands, further views, uploads and downloads."""

import json
import re
from collections.abc import Awaitable, Callable
from pathlib import PurePath
from typing import Any

from fastapi import APIRouter, Request, Response

from shaftcheck._own_faults import own_faults_refused
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.reading import size_limits
from shaftcheck.cases.reading.decoding import decode
from shaftcheck.workbench.commands import COMMANDS, start_from
from shaftcheck.workbench.session import Session

_MOST_SENT = 8 * size_limits.FILE_BYTES
"""The most bytes of a command, which may hold the text twice."""
_DOWNLOADS = {"report": "report", "json": "result_json"}

router = APIRouter()


def _route(path: str) -> Callable[[Callable[[Session, Request], Awaitable[str]]], Any]:
    """Register a route that answers in JSON. A refusal is an answer too, under "refused"."""

    def register(answer: Callable[[Session, Request], Awaitable[str]]) -> Any:
        async def endpoint(request: Request) -> Response:
            try:
                with own_faults_refused():
                    body = await answer(request.app.state.session, request)
            except CaseError as error:
                body = json.dumps({"refused": [str(fault) for fault in error.faults]})
            return Response(body, media_type="application/json")

        router.add_api_route(path, endpoint, methods=["POST"], name=answer.__name__)
        return answer

    return register


@_route("/do/{command}")
async def _do(session: Session, request: Request) -> str:
    """Carry out a command, and answer with the new state."""
    arguments = json.loads(await _body(request, _MOST_SENT, "the text") or b"{}")
    selected = COMMANDS[request.path_params["command"]](session, **arguments)
    session.refresh()
    return f'{{"select": {json.dumps(selected)}, "state": {session.state()}}}'


@_route("/view/{name}")
async def _view(session: Session, request: Request) -> str:
    """A view of the last results that is worked out only while it is in sight."""
    return await session.view(request.path_params["name"], *request.query_params.getlist("of"))


@_route("/download/{kind}")
async def _download(session: Session, request: Request) -> str:
    """The report or the JSON of the text as it stands."""
    job = _DOWNLOADS[request.path_params["kind"]]
    return json.dumps({"text": await session.solver.run_aside(job, session.document.text)})


@_route("/upload")
async def _upload(session: Session, request: Request) -> str:
    """Start from an uploaded case, or import a file. One with several parts gets their list."""
    name = _file_name(request.query_params.get("name", ""))
    data = await _body(request, size_limits.IMPORTED_BYTES, name)
    if name.lower().endswith(".toml") and b"ShaftElement" not in data.replace(b"\x00", b""):
        found: dict[str, Any] = {"text": decode(data), "notes": []}
    else:
        part = int(number) if (number := request.query_params.get("part")) else None
        found = json.loads(await session.solver.run_aside("imported", name, data, part))
    if "parts" in found:
        return json.dumps(found)
    start_from(session, **found)
    session.refresh()
    return f'{{"state": {session.state()}}}'


async def _body(request: Request, most: int, what: str) -> bytes:
    """A request's body. One that is too large is refused as soon as that is known."""
    data, size = bytearray(), int(request.headers.get("content-length", 0))
    if size <= most:
        async for chunk in request.stream():
            data += chunk
            if (size := len(data)) > most:
                break
    if size > most:
        cause = f"it is larger than the limit of {most / 1e6:g} MB"
        raise input_error(what, cause, "Check that it is the right file.")
    return bytes(data)


def _file_name(given: str) -> str:
    """An uploaded file's name with no folder in it, and nothing that a file system may refuse."""
    name = PurePath(re.sub(r"[^\w .,()+-]", "_", re.split(r"[/\\]", given)[-1]).strip(" ."))
    return f"{name.stem[:50] or 'upload'}{name.suffix[:8]}"
