"""Sonobem from Python: sound scattered by, and passing through, bodies of any material."""

from ._commands import Plan, check, field, load, solve
from ._errors import InputError, LimitError, SonobemError, SonobemWarning, UntrustworthyError
from ._program import close
from ._result import Result
from ._vtk import Grid, Surface

__all__ = [
    "Grid",
    "InputError",
    "LimitError",
    "Plan",
    "Result",
    "SonobemError",
    "SonobemWarning",
    "Surface",
    "UntrustworthyError",
    "check",
    "close",
    "field",
    "load",
    "solve",
]
