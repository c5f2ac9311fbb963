"""Reading a file once for the several steps that need it."""

from collections.abc import Callable
from functools import lru_cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

Reader = TypeVar("Reader", bound=Callable[..., Any])
_FORGETTERS: list[Callable[[], None]] = []


def forget_files() -> None:
    """Free the memory of all that has been remembered."""
    for forget in _FORGETTERS:
        forget()


def file_version(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def until_changed(read: Reader) -> Reader:
    """Remember what a reader gives until the file, its first argument, changes. Callers must not alter the result."""

    @lru_cache(maxsize=8)
    def remembered(version: tuple[int, ...], *args: Any) -> Any:
        return read(*args)

    _FORGETTERS.append(remembered.cache_clear)

    @wraps(read)
    def reader(path: Path, *args: Any) -> Any:
        return remembered(file_version(path), path, *args)

    return cast(Reader, reader)
