"""Content hashes, which tell a build what has changed."""

import hashlib
import platform
from functools import cache, lru_cache
from importlib.metadata import version
from pathlib import Path

from vocflow.files.caching import file_version

_PACKAGE = Path(__file__).resolve().parents[1]
LIBRARIES = (
    *("chemicals", "croniter", "duckdb", "fluids", "numpy", "pandera", "pdfminer.six", "pdfplumber", "periodictable"),
    *("pillow", "polars", "pycountry", "pydantic", "pypdfium2", "python-calamine", "pyyaml", "rdkit", "scipy"),
    *("lxml", "rapidfuzz", "reportlab"),
)
"""Those that steps import, and those that `chemicals` and `pdfplumber` do their work with."""


def digest(*parts: str | bytes) -> str:
    hashed = hashlib.sha256()
    for part in parts:
        hashed.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return hashed.hexdigest()[:32]


def file_hash(path: Path) -> str:
    return _hash_of_version(path, file_version(path))


@lru_cache(maxsize=4096)
def _hash_of_version(path: Path, _: tuple[int, ...]) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def code_hash() -> str:
    """A hash of vocflow, Python and the libraries that results depend on, so that an upgrade rebuilds everything."""
    versions = platform.python_version(), *map(version, LIBRARIES)
    return digest(*versions, *(path.read_bytes() for path in sorted(_PACKAGE.rglob("*.py"))))
