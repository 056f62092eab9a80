"""Loads the library, and holds what all calls into it share."""

from __future__ import annotations

import ctypes
import os
from collections.abc import Callable, Sequence
from ctypes import byref, c_char_p, c_int32, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import Any, ClassVar, NoReturn

from .errors import HeldBack, InputError, SwoError
from .results import HEADER_VERSION, Status

Function = Callable[..., Any]


def _load() -> ctypes.CDLL:
    path = os.environ.get("SWO_LIBRARY") or str(Path(__file__).with_name("swo.dll" if os.name == "nt" else "libswo.so"))
    try:
        library = ctypes.CDLL(path)
        version = library.swo_version_number()
    except (OSError, AttributeError) as failure:
        raise ImportError(f"the native libswo could not be loaded from {path}: {failure}") from None
    if version < HEADER_VERSION:
        raise ImportError(f"{path} has version {version}, but this package needs {HEADER_VERSION} or later")
    return library


_library = _load()


def declare(name: str, returns: Any, parameters: list[Any], is_quick: bool = False) -> Function:
    """Other threads run during a call, unless it is quick.

    A quick call is made once for each item of a list. Beside a busy thread, it would take 5 ms each time to get
    Python's global lock back.
    """
    prototype: Any = ctypes.PYFUNCTYPE if is_quick else ctypes.CFUNCTYPE
    try:
        function: Function = prototype(returns, *parameters)((name, _library))
    except AttributeError:
        raise ImportError(f"{_library._name} lacks {name}; it is older than this package") from None
    return function


class Handle(c_void_p):
    """Is freed with its last reference. A call holds one, so no thread can free what another is using."""

    free: ClassVar[Function]

    def __del__(self) -> None:
        type(self).free(self)

    def __reduce__(self) -> NoReturn:
        raise TypeError("this object holds native memory, and cannot be pickled; a plan has to_json() and to_frame()")

    def __deepcopy__(self, memo: object) -> Handle:
        return self


class TextHandle(Handle):
    free = declare("swo_text_free", None, [c_void_p])

    def read(self) -> bytes:
        return ctypes.string_at(_text_data(self), _text_size(self)) if self else b""


class _ErrorHandle(Handle):
    free = declare("swo_error_free", None, [c_void_p])


_text_data = declare("swo_text_data", c_void_p, [c_void_p])
_text_size = declare("swo_text_size", c_size_t, [c_void_p])
_error_message = declare("swo_error_message", c_char_p, [c_void_p])
_error_place = declare("swo_error_place", c_char_p, [c_void_p])
_error_run = declare("swo_error_run", c_int64, [c_void_p])
ProgressCallback = ctypes.CFUNCTYPE(c_int32, c_void_p, c_void_p)


def call(function: Function, *arguments: object) -> None:
    """Makes a call that can fail, and raises its error."""
    pointer = c_void_p()
    if status := function(*arguments, byref(pointer)):
        raise _exception(status, _ErrorHandle(pointer.value))


def _exception(status: int, error: _ErrorHandle) -> Exception:
    message, place = (read(error).decode(errors="replace") for read in (_error_message, _error_place))
    if status == Status.HELD_BACK:
        held_back = HeldBack(message, status, place)
        held_back.run = _error_run(error)
        return held_back
    return (InputError if status in (Status.INPUT, Status.ARGUMENT) else SwoError)(message, status, place)


def decode(text: bytes | None) -> str:
    if text is None:
        raise MemoryError("libswo ran out of memory")
    return text.decode()


def encode(text: str | None) -> bytes | None:
    if text is None:
        return None
    if not isinstance(text, str):
        raise TypeError(f"expected text, not {text!r}")
    if "\0" in text:
        raise InputError(f"{text!r} holds a zero character", Status.ARGUMENT)
    return text.encode()


def encode_all(texts: Sequence[str]) -> object:
    return (c_char_p * len(texts))(*map(encode, texts))
