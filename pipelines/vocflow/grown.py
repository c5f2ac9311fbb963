"""Named tuples that gained a field between two releases, and so were released with two lengths.

One release's programs say `inputs, content = stamp`, and the other's `inputs, content, rows = stamp`. No plain tuple
allows both. Do not add to these: a record that may grow should be a dataclass.
"""

import opcode
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

_Class = TypeVar("_Class", bound=type)
_UNPACK = opcode.opmap["UNPACK_SEQUENCE"]


def first_released_with(length: int) -> Callable[[_Class], _Class]:
    """Lets a named tuple also be unpacked into, made from and compared with its first `length` fields."""

    def iterate(self: tuple[Any, ...]) -> Iterator[Any]:
        # Python tells an iterable nothing of how many names it is unpacked into, but the caller's instruction says.
        caller = sys._getframe(1)
        instruction = tuple(caller.f_code.co_code[caller.f_lasti : caller.f_lasti + 2])
        return iter(self[:length] if instruction == (_UNPACK, length) else self[:])

    def equals(self: tuple[Any, ...], other: object) -> bool:
        return other in (self[:], self[:length]) if type(other) is tuple else tuple.__eq__(self, other)

    def make(cls: type, values: Iterable[Any]) -> Any:
        return cls(*values)

    def decorate(cls: Any) -> Any:
        cls.__iter__, cls._make = iterate, classmethod(make)
        cls.__eq__, cls.__ne__ = equals, object.__ne__
        return cls

    return decorate
