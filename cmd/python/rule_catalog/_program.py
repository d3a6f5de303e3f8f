"""Finds and runs the program."""

import functools
import importlib.metadata
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from types import TracebackType
from typing import Any, Self, TypeAlias

from . import _errors
from ._models import Model, Server, StoredModel, resolve

Json: TypeAlias = dict[str, Any]
Flag: TypeAlias = bool | str | float | Iterable[str] | Mapping[str, object] | None

_NAMES = ("catalog", "catalog.exe")


@functools.cache
def program() -> Path:
    """Returns the program that was installed with this package, which need not be on the PATH."""
    site = Path(__file__).parent.parent
    candidates = [site / "bin" / name for name in _NAMES]  # where `pip install --target` puts it
    for distribution in importlib.metadata.distributions(name="rule-catalog", path=[str(site), *sys.path]):
        candidates += [Path(file.locate()) for file in distribution.files or [] if file.name in _NAMES]
    for path in candidates:
        if path.is_file():
            return path.resolve()
    raise _errors.CatalogError("The program `catalog` is not where pip put it. Install rule-catalog again.")


def _words(name: str, value: Flag) -> list[str]:
    """Returns a keyword argument as flags. A list repeats the flag, and a mapping gives NAME=VALUE."""
    flag = "--" + name.rstrip("_").replace("_", "-")
    if value is None or value is False:
        return []
    if value is True:
        return [flag]
    if isinstance(value, Mapping):
        return [f"{flag}={key}={item}" for key, item in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [f"{flag}={item}" for item in value]
    return [f"{flag}={value}"]


class Call:
    """One run of a command, with a temporary folder for what it reads and writes."""

    def __init__(self, server: Server | None = None) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="rule-catalog-")
        self.folder = Path(self._scratch.name)
        self._server = server
        self._stdin: str | None = None
        self._labels: dict[str, str] = {}  # from the program's name for a text to the user's

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._scratch.cleanup()

    def argument(self, model: Model, stem: str | None = None) -> str:
        """Returns the argument that names a model. The first text goes to standard input, unless it has a stem."""
        source = resolve(model)
        if isinstance(source, StoredModel):
            if self._server not in (None, source.server):
                raise _errors.UsageError("The stored models of one call must be in one catalogue.")
            self._server = source.server
            return source.name
        if isinstance(source, Path):
            if source.is_dir():
                return f"{source}/"  # without the slash, it could name a stored model
            return "./-" if source == Path("-") else str(source)
        if self._stdin is None and stem is None:
            self._stdin = source.text
            self._labels["<stdin>"] = source.label
            return "-"
        path = self.folder / f"{stem or len(self._labels)}.txt"
        path.write_text(source.text, encoding="utf-8")
        self._labels[str(path)] = source.label
        return str(path)

    def file(self, model: Model, stem: str | None = None) -> str:
        """Is `argument` for a command that takes no stored model."""
        if isinstance(model, StoredModel):
            raise _errors.UsageError(f"This takes a file, text or a PySB model, and {model.name} is a stored model.")
        return self.argument(model, stem)

    def read(self, name: str) -> str:
        """Returns a file that the command wrote into the folder."""
        return (self.folder / name).read_text(encoding="utf-8")

    def text(self, command: str, *arguments: str, **flags: Flag) -> str:
        """Returns what the command prints."""
        status, stdout, stderr = self._run(command, arguments, flags)
        if status != 0:
            raise _errors.failure(status, stderr)
        return stdout

    def report(self, command: str, *arguments: str, **flags: Flag) -> Json:
        """Returns the command's JSON object."""
        report: Json = json.loads(self.text(command, *arguments, json=True, **flags))
        return report

    def rows(self, command: str, *arguments: str, **flags: Flag) -> list[Json]:
        """Returns the command's JSON array."""
        rows: list[Json] = json.loads(self.text(command, *arguments, json=True, **flags))
        return rows

    def verdict(self, command: str, *arguments: str, **flags: Flag) -> Json:
        """Is `report` for a check, whose status is not 0 if it does not hold."""
        status, stdout, stderr = self._run(command, arguments, {"json": True, **flags})
        try:
            report: Json = json.loads(stdout)
        except ValueError:
            raise _errors.failure(status, stderr) from None
        return report

    def _run(self, command: str, arguments: Iterable[str], flags: Mapping[str, Flag]) -> tuple[int, str, str]:
        words = [word for name, value in flags.items() for word in _words(name, value)]
        env = {"CATALOG_PYTHON": sys.executable, **os.environ, "NO_COLOR": "1"}
        if self._server is not None:
            env.update(self._server.environment())
        pipe = subprocess.PIPE
        line = [str(program()), *command.split(), *words, "--", *arguments]
        with subprocess.Popen(
            line, stdin=pipe, stdout=pipe, stderr=pipe, env=env, encoding="utf-8", errors="replace"
        ) as process:
            try:
                stdout, stderr = process.communicate(self._stdin or "")
            except BaseException:
                # Unlike a kill, this lets the program end its simulators.
                process.terminate()
                process.wait()
                raise
        for name, label in self._labels.items():
            stderr = stderr.replace(name, label)
        for warning in _errors.notices(stderr):
            _errors.warn(warning)
        return process.returncode, stdout, stderr
