"""The server's life: a socket on the loopback address, served until Ctrl-C."""

import errno
import os
import socket
import webbrowser
from contextlib import suppress
from pathlib import Path
from threading import Thread

from shaftcheck.cases.errors import input_error
from shaftcheck.workbench.document.case_file import CaseFile
from shaftcheck.workbench.solving.worker import start_warming
from shaftcheck.workbench.web.guard import Guard, new_token

_LOOPBACK = "127.0.0.1"


def serve(path: Path | None, port: int, *, open_browser: bool) -> bool:
    """Serve the workbench until it is interrupted, and tell whether edits were left unsaved."""
    file = CaseFile(path) if path else None
    with _listen(port) as listener:
        port, token = listener.getsockname()[1], new_token()
        address = f"http://{_LOOPBACK}:{port}/?token={token}"
        start_warming()
        print(f"The workbench is at {address}\nCtrl-C ends it.", flush=True)
        if open_browser:  # it waits at the socket while the rest loads
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        return _run(listener, token, file)


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = f"it cannot be opened ({os.strerror(error.errno or 0)})"
        if error.errno == errno.EADDRINUSE:
            cause = "another program is using this port"
        raise input_error(f"--port {port}", cause, "Choose another, or leave it out.") from None


def _run(listener: socket.socket, token: str, file: CaseFile | None) -> bool:
    import uvicorn

    from shaftcheck.workbench.web.application import application

    app = application(token, file)
    guarded = Guard(app, listener.getsockname()[1], token)
    config = uvicorn.Config(
        guarded,
        ws="wsproto",
        lifespan="on",
        log_level="error",
        proxy_headers=False,
        timeout_graceful_shutdown=1,
    )
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])
    return hasattr(app.state, "session") and bool(app.state.session.has_unsaved_edits)
