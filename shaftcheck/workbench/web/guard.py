"""The guard in front of every route, static file and websocket."""

from secrets import compare_digest, token_urlsafe

from starlette.datastructures import Headers, MutableHeaders, QueryParams
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_POLICY = (
    "default-src 'self' data: blob:; connect-src 'self' ws://{host}; "
    "script-src 'self' 'unsafe-inline' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; "
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
"""Nothing is loaded from elsewhere, and no page may frame ours. NiceGUI needs the two "unsafe"."""
_HEADERS = {
    "X-Frame-Options": "DENY",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
}


def new_token() -> str:
    """A secret for one run of the server."""
    return token_urlsafe(24)


class Guard:
    """Lets a request through only with the token, our own Host, and no Origin but ours.

    The page is at `/?token=…`, and all else is under `/<token>/`. A cookie would not do, since a
    browser sends that to every other port of the machine too.
    """

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self.app = app
        self._token = token
        names = ("127.0.0.1", "localhost")
        self._hosts = {f"{name}:{port}" for name in names} | set(names if port == 80 else ())

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self.app(scope, receive, send)
            return
        headers = Headers(scope=scope)
        host = headers.get("host", "")

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                policy = _POLICY.format(host=host if host in self._hosts else "127.0.0.1")
                MutableHeaders(scope=message).update(_HEADERS | {"Content-Security-Policy": policy})
            await send(message)

        if scope["path"] == "/":
            token = QueryParams(scope["query_string"]).get("token", "")
            scope = {**scope, "path": f"/{self._token}/"}
        else:
            token = scope["path"].removeprefix("/").partition("/")[0]
        ours = host in self._hosts and headers.get("origin") in (None, f"http://{host}")
        if ours and compare_digest(token.encode(errors="replace"), self._token.encode()):
            await self.app(scope, receive, send_with_headers)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": 1008})
        else:
            refusal = "Open the address that shaftcheck edit has printed, with its token.\n"
            await PlainTextResponse(refusal, 403)(scope, receive, send_with_headers)
