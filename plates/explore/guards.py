"""Who may use the app: a browser on this machine, with the token, on the app's own pages.

The token travels in each address. A cookie would also go to every other port of this machine.
"""

import re
import secrets
from typing import Any

from flask import Flask, Response, render_template, request

LOOPBACK = "127.0.0.1"
# Any port, since a tunnel may give the app another.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d{1,5})?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'none'; "
        "frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
# A calculation sheet has its style and pictures within it, and runs nothing.
SHEET_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'"
)


def guard(app: Flask, token: str) -> None:
    @app.before_request
    def admit() -> Response | None:
        headers = request.headers
        if not _OWN_HOST.fullmatch(host := headers.get("Host", "")):
            return _refusal(f"plates explore answers only as {LOOPBACK} or localhost.")
        is_own = headers.get("Origin", f"http://{host}") == f"http://{host}"
        if not is_own or headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin"):
            return _refusal("plates explore answers no other site. Paste the address yourself.")
        if not secrets.compare_digest(request.args.get("token", "").encode(), token.encode()):
            return Response(render_template("token.html"), 403)
        return None

    @app.url_defaults
    def add_token(_: str, values: dict[str, Any]) -> None:
        values["token"] = token

    @app.after_request
    def confine(response: Response) -> Response:
        for name, value in _HEADERS.items():
            response.headers.setdefault(name, value)
        return response


def _refusal(reason: str) -> Response:
    return Response(reason, 403, mimetype="text/plain")
