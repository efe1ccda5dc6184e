"""The errors that FitchLab raises on purpose."""

from collections.abc import Sequence


class FitchLabError(Exception):
    """Bad input, or a question with no answer. The message is written for the user."""


class ColumnChoiceError(FitchLabError):
    """Several columns of a table could hold the blocks, and the user has to pick one."""

    def __init__(self, message: str, columns: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.columns = tuple(columns)


class BusyError(FitchLabError):
    """The work was refused for now; the same request may succeed later."""
