"""The commands on a catalogue."""

from pathlib import Path

import pandas as pd

from ._errors import UsageError
from ._models import Model, PySBModel, Server, StoredModel
from ._program import Call
from ._results import table

_TRANSITIONS = "model version pattern count id kind name direction always rule"


def _own_name(model: Model) -> str | None:
    """Returns the name of a PySB model, if a file can have it. In a notebook or a script it tells nothing."""
    if not isinstance(model, PySBModel) or model.name in (None, "_interactive_", "__main__"):
        return None
    return model.name if Path(f"{model.name}.txt").stem == model.name else None


class Catalogue:
    """The versions of models in a Neo4j database.

    What is not given comes from NEO4J_URI, NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE.
    Without a URI, the first call starts catalog's own server, which runs until `catalog db stop`.
    """

    def __init__(
        self,
        uri: str | None = None,
        *,
        user: str | None = None,
        password: str | None = None,
        database: str | None = None,
    ) -> None:
        self._server = Server(uri=uri, user=user, password=password, database=database)

    def ingest(
        self,
        model: Model,
        *,
        name: str | None = None,
        message: str | None = None,
        recursive: bool = False,
        max_extensions: int | None = None,
    ) -> pd.DataFrame:
        """Stores a model, or each model of a folder, as its next version, and returns a row for each.

        The name defaults to the file's, or the PySB model's. Text needs one.
        Without `name`, a version that shares no molecule with the last is refused.
        """
        with Call(self._server) as call:
            # A name that is not the caller's goes in a file's, as `--name` would let an unrelated version in.
            stem = _own_name(model) if name is None else None
            argument = call.file(model, stem)
            if argument == "-" and name is None:
                raise UsageError("This model has no name to be stored under: give name=.")
            rows = call.rows(
                "ingest", argument, name=name, message=message, recursive=recursive, max_extensions=max_extensions
            )
        return table(rows, "model version unchanged generators mature rules kinetic")

    def model(self, name: str) -> StoredModel:
        """Returns `name` or `name@3`, to give to refine, audit, infer, network, simulate or diff."""
        base, _, number = name.rpartition("@")
        if not (base and number.isdecimal()):
            # With its number, the name cannot be taken for a file's, and stays on this version.
            name = f"{name}@{self.versions(name)['version'].max()}"
        return StoredModel(name, self._server)

    def models(self) -> pd.DataFrame:
        """Returns the latest version of each model."""
        return self._query("models", "model version")

    def versions(self, name: str) -> pd.DataFrame:
        """Returns the versions of a model."""
        return self._query("versions", "model version", name)

    def rules(self, model: str) -> pd.DataFrame:
        """Returns the refined rules of `name` or `name@3`, with their rates."""
        return self._query("rules", "id generator rule", model)

    def consumes(self, pattern: str, *, model: str | None = None, reachable: bool = False) -> pd.DataFrame:
        """Returns the rules that lower the count of a pattern, given by its name or its text."""
        return self._query("consumes", _TRANSITIONS, pattern, model=model, reachable=reachable)

    def produces(self, pattern: str, *, model: str | None = None, reachable: bool = False) -> pd.DataFrame:
        """Returns the rules that raise the count of a pattern, given by its name or its text."""
        return self._query("produces", _TRANSITIONS, pattern, model=model, reachable=reachable)

    def lineage(self, id: str, *, model: str | None = None) -> pd.DataFrame:
        """Returns the steps from a generator to a refined rule, given by its id or its label."""
        return self._query("lineage", "depth revealed askedBy since mature extension", id, model=model)

    def _query(self, question: str, columns: str, *arguments: str, **flags: str | bool | None) -> pd.DataFrame:
        with Call(self._server) as call:
            return table(call.rows(f"query {question}", *arguments, **flags), columns)
