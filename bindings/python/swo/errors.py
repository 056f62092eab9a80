"""What the package raises, and warns of."""

from __future__ import annotations

from .results import Status


class SwoError(Exception):
    """The library has refused a call, which has changed nothing. `place` is where in the input, if anywhere."""

    def __init__(self, message: str, status: int = Status.INPUT, place: str = "") -> None:
        super().__init__(message)
        # A newer library may have a status that this package has no name for.
        self.status = next((known for known in Status if known == status), status)
        self.place = place


class InputError(SwoError, ValueError):
    """A problem, a plan, an edit or an argument is wrong. The message has a line for each fault."""


class HeldBack(SwoError):
    """A run was saved, but is not published. The message says why, and `run` is its id."""

    run = 0


class InputWarning(UserWarning):
    """Input that is planned as it stands, but may not be what was meant."""


def refusal(place: str, cause: str) -> InputError:
    return InputError(f"{place}: {cause}" if place else cause, place=place)
