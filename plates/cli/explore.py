"""`plates explore`."""

import signal
import threading
import webbrowser
from typing import Annotated

import typer

from plates.explore.app import listening, opened_app


def explore(
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="On 127.0.0.1; 0 is any free one.")
    ] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
) -> None:
    """Open this folder's datasets, the models and the check in a browser."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that uploads are deleted
    with opened_app() as app, listening(app, port) as (server, address):
        print(f"Open {address}\nPress Ctrl+C to stop.", flush=True)
        app.config["JOBS"].warm()
        if not no_browser:  # a browser in the terminal does not return
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.serve_forever()
