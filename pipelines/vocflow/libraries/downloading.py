"""Getting a pinned file from GitHub, a mirror's address or a folder, whole and checked or not at all."""

import logging
import shutil
import sys
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit
from urllib.request import url2pathname

import pooch
import requests

from vocflow.errors import InputError
from vocflow.libraries.catalogue import PinnedFile

GITHUB = "https://raw.githubusercontent.com"
_RETRIES = 2
_TIMEOUT_S = 30


def download(file: PinnedFile, source: str, cache: Path) -> Path:
    """Its place in the cache, which is laid out as a mirror. A file that is already there is only checked."""
    is_address = source.startswith(("http://", "https://"))
    pooch.get_logger().setLevel(logging.WARNING)
    downloads = pooch.Pooch(
        cache,
        base_url="",
        registry={file.address: file.sha256},
        urls={file.address: f"{source.rstrip('/')}/{quote(file.address)}" if is_address else _in_folder(source, file)},
        retry_if_failed=_RETRIES if is_address else 0,
    )
    over_http = pooch.HTTPDownloader(progressbar=sys.stderr.isatty(), timeout=_TIMEOUT_S)
    # An address may hold a password.
    shown = f"{urlsplit(source).netloc.rpartition('@')[2] if is_address else source}"
    try:
        return Path(downloads.fetch(file.address, downloader=over_http if is_address else _copy))
    except requests.HTTPError as error:
        status = error.response.status_code if error.response is not None else "an error"
        raise InputError(
            shown, f"it answers {status} for {file.address}. Try later, or give another --mirror."
        ) from None
    except requests.RequestException as error:
        problem = (
            f"it cannot be reached ({type(error).__name__}). Check the connection, or give --mirror URL_OR_FOLDER."
        )
        raise InputError(shown, problem) from None
    except ValueError:
        problem = (
            f"its {file.address} does not have the SHA-256 {file.sha256}, so it was not used. Give another --mirror."
        )
        raise InputError(shown, problem) from None


def _in_folder(source: str, file: PinnedFile) -> str:
    is_address = source.startswith("file:") and not Path(source).is_dir()
    folder = Path(url2pathname(urlsplit(source).path) if is_address else source)
    return str(folder / file.address)


def _copy(path: str, output: str, _: Any) -> None:
    if not Path(path).is_file():
        raise InputError(path, "there is no such file. A mirror's folder holds OWNER/REPOSITORY/COMMIT/PATH.")
    shutil.copyfile(path, output)
