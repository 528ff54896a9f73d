"""Puts the app together, and serves it on loopback."""

import os
import secrets
import socket
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from flask import Flask, render_template, request
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException
from werkzeug.serving import WSGIRequestHandler, make_server

from plates.check.load_cases import written_utilisation
from plates.errors import InputError
from plates.explore import datasets, jobs, plate, schedule
from plates.explore.folder import Folder
from plates.explore.guards import LOOPBACK, guard
from plates.io.parsing import cell
from plates.reports.pages import notation


@contextmanager
def opened_app() -> Iterator[Flask]:
    """On the current folder. Its workers and its uploads end with the block."""
    app = Flask(__name__)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters |= {
        "notation": notation,
        "cell": cell,
        "utilisation": written_utilisation,
    }
    guard(app, token := secrets.token_urlsafe(24))
    for part in (datasets, plate, schedule, jobs):
        app.register_blueprint(part.pages)
    app.register_error_handler(InputError, lambda error: _problem(str(error), 400))
    app.register_error_handler(HTTPException, lambda error: _problem(error.description, error.code))
    with TemporaryDirectory(prefix="plates-") as scratch, closing(jobs.Jobs()) as running:
        app.config.update(
            TOKEN=token,
            FOLDER=Folder(Path.cwd()),
            SCRATCH=Path(scratch),
            JOBS=running,
            MAX_CONTENT_LENGTH=schedule.LARGEST_UPLOAD + 10_000,  # with the form's own lines
        )
        yield app


def _problem(message: str, status: int) -> tuple[str, int]:
    is_page = "text/html" in request.headers.get("Accept", "")
    return render_template("lost.html" if is_page else "problem.html", problem=message), status


class _Unlogged(WSGIRequestHandler):
    def log_request(self, *_: Any, **__: Any) -> None:
        """A slider makes many requests, and each holds the token."""


@contextmanager
def listening(app: Flask, port: int) -> Iterator[tuple[Any, str]]:
    """The server, and the address to open. Port 0 is any free one."""
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        raise InputError(
            f"--port {port}: {os.strerror(error.errno or 0)}. Give another, or leave it out."
        ) from None
    with listener:
        port, number = listener.getsockname()[1], listener.fileno()
        server = make_server(LOOPBACK, port, app, True, request_handler=_Unlogged, fd=number)
        with server:
            yield server, f"http://{LOOPBACK}:{port}/?token={app.config['TOKEN']}"
