"""The program's messages, by its exit statuses."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._result import Result


class SonobemError(Exception):
    """Any failure. Of this class itself are those of the program or of a plugin."""


class InputError(SonobemError, ValueError):
    """The case, a file or an option is wrong."""


class LimitError(SonobemError):
    """The case is too large for the memory, or for a stated limit."""


class UntrustworthyError(SonobemError):
    """A run did not converge, or failed its self-check. `result` has it all the same."""

    result: "Result"


class SonobemWarning(UserWarning):
    """A doubt about a result."""
