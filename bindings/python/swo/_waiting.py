"""Lets Ctrl-C end a long call. Python raises KeyboardInterrupt only between its own steps, so it must not be in one."""

from __future__ import annotations

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, TimeoutError
from contextlib import suppress
from typing import TypeVar

from ._native import ProgressCallback

Result = TypeVar("Result")

# On Windows, a signal does not end a wait.
SECONDS_BETWEEN_LOOKS = 0.1


def interruptible(work: Callable[[], Result], stop: Callable[[], None]) -> Result:
    if threading.current_thread() is not threading.main_thread():
        return work()  # only the main thread gets signals
    with ThreadPoolExecutor(1) as helper:
        try:
            future = helper.submit(work)
            while not future.done():
                with suppress(TimeoutError):
                    future.exception(SECONDS_BETWEEN_LOOKS)
        except BaseException:
            stop()
            raise
    try:
        return future.result()
    finally:
        del future  # its exception refers to this frame, and that cycle would keep a store's file open


def with_callback(work: Callable[[object], Result]) -> Result:
    """The same for a call that its progress callback can cancel."""
    stopped = threading.Event()
    callback = ProgressCallback(lambda progress, user_data: stopped.is_set())
    return interruptible(lambda: work(callback), stopped.set)
