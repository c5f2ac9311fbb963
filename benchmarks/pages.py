"""How long the pages of `vocflow review` take to answer, through a real server on loopback."""

import http.client
import re
import socket
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

_SOURCES = 7


def review_pages(vocflow: Sequence[str], project: Path) -> dict[str, float]:
    """Median seconds, over the first sources of the queue. Each source's pages are asked for once."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [*vocflow, "review", "--port", str(port), "--project", str(project)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            server.stdout.readline()
            sources = re.findall(r'href="(/source/\w+)"', _get(port, "/", "Sources to review")[1])[:_SOURCES]
            pages = {
                "the queue": ("/?at={}", "Sources to review"),
                "a source's page": ("{}", "Its evidence"),
                "a preview with its candidates": ("{}/change?only=speciate:1185", "The national ozone potential"),
            }
            return {
                name: statistics.median(_get(port, address.format(one), expected)[0] for one in sources)
                for name, (address, expected) in pages.items()
            }
        finally:
            server.terminate()


def _get(port: int, address: str, expected: str) -> tuple[float, str]:
    start = time.perf_counter()
    with closing(http.client.HTTPConnection("127.0.0.1", port)) as connection:
        connection.request("GET", address)
        text = connection.getresponse().read().decode()
    if expected not in text:
        sys.exit(f'{address} does not say "{expected}".')
    return time.perf_counter() - start, text
