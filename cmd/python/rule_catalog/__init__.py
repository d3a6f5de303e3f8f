"""Energy models in Kappa, BNGL and PySB.

Each function runs the command of its name in the program `catalog`, which this package carries,
and gives its JSON as an object whose tables are DataFrames. A model is a path, the text of a
model, a PySB model, or what `refine`, `infer` or `Catalogue.model` returned.

    import rule_catalog as rc

    rules = rc.refine("triangles.ka")
    assert rc.verify("triangles.ka", rules=rules).ok
"""

import importlib.metadata

from ._catalogue import Catalogue
from ._commands import audit, diff, draw, example, infer, network, refine, simulate, verify
from ._errors import CatalogError, CatalogWarning, Diagnostic, ModelError, UsageError
from ._models import Model, StoredModel, to_bngl
from ._results import Audit, Diff, Inference, Network, Picture, Refinement, Simulation, Verification

__version__ = importlib.metadata.version("rule-catalog")

__all__ = [
    "Audit",
    "CatalogError",
    "CatalogWarning",
    "Catalogue",
    "Diagnostic",
    "Diff",
    "Inference",
    "Model",
    "ModelError",
    "Network",
    "Picture",
    "Refinement",
    "Simulation",
    "StoredModel",
    "UsageError",
    "Verification",
    "audit",
    "diff",
    "draw",
    "example",
    "infer",
    "network",
    "refine",
    "simulate",
    "to_bngl",
    "verify",
]
