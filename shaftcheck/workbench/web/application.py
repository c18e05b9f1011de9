"""The web application: NiceGUI's page, our static files and our routes, all under the token."""

import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Literal

import nicegui.elements.codemirror  # noqa: F401 (it offers CodeMirror to the page)
from fastapi import FastAPI, Response
from nicegui import ui
from starlette.staticfiles import StaticFiles

from shaftcheck.cases.examples import example_names, example_text
from shaftcheck.cases.reading.size_limits import IMPORTED_BYTES
from shaftcheck.cases.reading.toml_syntax import parse_toml
from shaftcheck.workbench.display.forms import case_form
from shaftcheck.workbench.document.case_file import CaseFile
from shaftcheck.workbench.session import Session
from shaftcheck.workbench.web.routes import router

_STATIC = Path(__file__).parents[1] / "static"


class WorkbenchPage(
    ui.element, component="../static/workbench.js", esm={"workbench": "../static/components"}
):
    """The one element of the page: a Vue component, which is told of each change."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        examples = [[name, parse_toml(example_text(name))["title"]] for name in example_names()]
        fixed = {"form": case_form(), "examples": examples, "mostUploaded": IMPORTED_BYTES}
        self._props["fixed"] = json.dumps(fixed)

        def listen() -> None:
            session.listeners.add(self._receive)
            self._receive("state", session.state())
            self._receive("results", session.results)
            self._receive("preview", session.preview)

        self.client.on_connect(listen)
        self.client.on_delete(lambda: session.listeners.discard(self._receive))

    def _receive(self, topic: str, data: str) -> None:
        self.run_method("receive", topic, data)


def application(token: str, file: CaseFile | None) -> FastAPI:
    """The application of one run. Its session is `state.session` once it has started."""

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.session = Session(file)
        try:
            yield
        finally:
            app.state.session.close()

    app = FastAPI(lifespan=lifespan, openapi_url=None)
    app.include_router(router, prefix=f"/{token}/api")
    app.mount(f"/{token}/styles", StaticFiles(directory=_STATIC / "styles"))

    @app.get(f"/{token}/viewer.{{suffix}}")
    def viewer(suffix: Literal["js", "css"]) -> Response:
        from shaftcheck.report.viewer import viewer_script, viewer_style

        if suffix == "css":
            return Response(viewer_style(), media_type="text/css")
        return Response(viewer_script(), media_type="text/javascript")

    @ui.page("/")
    def page() -> None:
        for sheet in sorted((_STATIC / "styles").glob("*.css")):
            ui.add_head_html(f'<link rel="stylesheet" href="/{token}/styles/{sheet.name}">')
        WorkbenchPage(app.state.session)

    ui.run_with(
        app,
        mount_path=f"/{token}",
        title="shaftcheck",
        favicon=(_STATIC / "icon.svg").read_text(encoding="utf-8"),
        language="en-GB",
        tailwind=False,
        binding_refresh_interval=None,
        reconnect_timeout=30,
        message_history_length=0,
        gzip_middleware_factory=None,
        show_welcome_message=False,
    )
    return app
