"""The program's errors and warnings, as Python's."""

import inspect
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass

_PLACE = re.compile(r"(.+?):(\d+):(\d+): (.*)")
_NOTICE = re.compile(r"^(?:and [\d,]+ more warnings?|migrated the catalogue .*)$", re.MULTILINE)


@dataclass(frozen=True)
class Diagnostic:
    """A fault at one place in a model. Lines and columns count from 1."""

    file: str
    line: int
    column: int
    cause: str


class CatalogError(Exception):
    """A command failed. The message gives the cause and the remedy."""


class UsageError(CatalogError, ValueError):
    """An argument is wrong. The message names it as the command's flag."""


class ModelError(CatalogError):
    """A model is wrong. `file`, `line` and `column` are those of the first of `diagnostics`."""

    def __init__(self, message: str, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__(message, diagnostics)
        self.diagnostics = list(diagnostics)
        self.file = diagnostics[0].file
        self.line = diagnostics[0].line
        self.column = diagnostics[0].column

    def __str__(self) -> str:
        return str(self.args[0])


class CatalogWarning(UserWarning):
    """A command succeeded, with something that the modeller should know."""


def messages(stderr: str, label: str) -> list[str]:
    """Returns the messages that start with the label, each with its indented lines."""
    return [text.rstrip() for text in re.findall(rf"^{label}: (.*\n?(?:[ \t].*\n?)*)", stderr, re.MULTILINE)]


def notices(stderr: str) -> list[str]:
    """Returns what the caller of a command should know: its warnings, how many it left out, and a migration."""
    return messages(stderr, "warning") + _NOTICE.findall(stderr)


def failure(status: int, stderr: str) -> CatalogError:
    """Returns the exception for a command that ended with this status."""
    errors = messages(stderr, "error")
    start = re.search(r"^error: ", stderr, re.MULTILINE)
    message = stderr[start.end() if start else 0 :].strip() or f"catalog ended with status {status}"
    if status == 2 and errors:
        return UsageError(errors[0])
    places = [match for error in errors if (match := _PLACE.match(error))]
    if places:
        return ModelError(message, [Diagnostic(m[1], int(m[2]), int(m[3]), m[4]) for m in places])
    return CatalogError(message)


def warn(message: str) -> None:
    """Warns at the line that called this package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    warnings.warn(message, CatalogWarning, stacklevel=level)
