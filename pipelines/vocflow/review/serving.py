"""Serving the pages on loopback."""

import socket
from contextlib import suppress

import waitress

from vocflow.errors import InputError
from vocflow.project import Project
from vocflow.review.desk import Desk
from vocflow.review.pages.app import create_app

LOOPBACK = "127.0.0.1"


def serve(project: Project, port: int) -> None:
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        raise InputError("--port", f"{port} cannot be used ({error.strerror}). Choose another.") from None
    desk = Desk(project)
    # So that the first preview is as quick as the rest. Whatever is wrong, the pages say.
    with suppress(InputError):
        _ = desk.edition.previewer
    print(f"Review at http://{LOOPBACK}:{port} (Ctrl+C stops it)", flush=True)
    # With one thread, requests take turns with the release's connection.
    waitress.serve(create_app(desk), sockets=[listener], threads=1, _quiet=True)
