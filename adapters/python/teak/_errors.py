"""What teak raises."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from teak._result import Result


class Error(ValueError):
    """Unusable input. The message names the cause, and the file and line where there is one."""

    __module__ = "teak"


class FailedCells(Error):
    """Some cells have no solution. `result` holds every cell, with NaN in those that failed."""

    __module__ = "teak"

    def __init__(self, message: str, result: Result) -> None:
        super().__init__(message)
        self.result = result

    def __reduce__(self) -> tuple[type[FailedCells], tuple[str, Result]]:
        # A process pool hangs on an exception that it cannot unpickle.
        return FailedCells, (str(self), self.result)


class DataWarning(UserWarning):
    """Something odd, but usable, in a configuration or its data."""

    __module__ = "teak"


def unknown(kind: str, name: object, known: Iterable[str]) -> Error:
    """The error for a name that is not among those known, with the nearest of them."""
    by_lower_case = {each.lower(): each for each in known}
    nearest = difflib.get_close_matches(str(name).lower(), by_lower_case, cutoff=0.6 if len(by_lower_case) > 6 else 0)
    hint = f"; did you mean {' or '.join(by_lower_case[each] for each in nearest)}?" if nearest else ""
    return Error(f"unknown {kind} {name!r}{hint}")
