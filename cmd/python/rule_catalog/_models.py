"""The forms in which a model may be given."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol, TypeAlias, runtime_checkable

from ._errors import CatalogError


@runtime_checkable
class PySBModel(Protocol):
    """A `pysb.Model`. PySB is optional, and has no types."""

    name: str | None

    def reset_equations(self) -> None: ...


@dataclass(frozen=True)
class Server:
    """Where a catalogue is. What is None comes from the environment."""

    uri: str | None = None
    user: str | None = None
    password: str | None = field(default=None, repr=False)
    database: str | None = None

    def environment(self) -> dict[str, str]:
        variables = {
            "NEO4J_URI": self.uri,
            "NEO4J_USERNAME": self.user,
            "NEO4J_PASSWORD": self.password,
            "NEO4J_DATABASE": self.database,
        }
        return {name: value for name, value in variables.items() if value is not None}


@dataclass(frozen=True)
class StoredModel:
    """A version in a catalogue, from `Catalogue.model`."""

    name: str
    server: Server


@dataclass(frozen=True, eq=False)
class WrittenModel:
    """A model that a command wrote."""

    text: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the text to a file."""
        Path(path).write_text(self.text, encoding="utf-8")


@dataclass(frozen=True)
class Text:
    """The text of a model, and what errors call it."""

    text: str
    label: str = "<text>"


TextualModel: TypeAlias = str | os.PathLike[str] | WrittenModel | StoredModel
Model: TypeAlias = TextualModel | PySBModel


def to_bngl(model: PySBModel) -> str:
    """Returns a PySB model as the BNGL that catalog reads. Errors in the model count its lines."""
    from . import pysb_export

    try:
        return pysb_export.to_bngl(model)
    except pysb_export.UnsupportedError as error:
        raise CatalogError(f"{error}\n    {pysb_export.REMEDY}") from None


def resolve(model: Model) -> Path | Text | StoredModel:
    """Tells the forms apart. A string is text if it has a line break, or a bracket and names no file."""
    if isinstance(model, StoredModel):
        return model
    if isinstance(model, WrittenModel):
        return Text(model.text)
    if isinstance(model, PySBModel):
        return Text(to_bngl(model), f"<{model.name or 'model'} as BNGL>")
    if not isinstance(model, str | os.PathLike):
        raise TypeError(f"A model is a path, text or a PySB model, not {type(model).__name__}.")
    path = os.path.expanduser(model)  # noqa: PTH111 (Path's raises for text that is no path)
    exists = os.path.exists(path)  # noqa: PTH110 (likewise)
    if isinstance(model, str) and not exists and ("\n" in model or "(" in model):
        return Text(model)
    if not exists:
        # The program would take the name for a stored model's, and start a server.
        raise CatalogError(f"there is no file {path}")
    return Path(path)
