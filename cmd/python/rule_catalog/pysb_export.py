"""Exports a PySB model as BNGL.

The program embeds this file too, and runs it as `pysb_export.py MODEL.py REPLY.json`.
So it imports nothing from its own package.
"""

import importlib.machinery
import importlib.util
import json
import linecache
import sys
import traceback
import warnings
from pathlib import Path
from types import ModuleType
from unittest import mock

import pysb
import sympy
from pysb.generator import bng


class _Printer(bng.BngPrinter):  # type: ignore[misc]
    """Mends the expressions whose value PySB's own printer changes."""

    def _print_Pow(self, expr: sympy.Pow, rational: bool = False) -> str:
        # BNGL reads -x^2 as (-x)^2.
        return f"({super()._print_Pow(expr, rational)})"

    def _print_floor(self, expr: sympy.floor) -> str:
        x = self._print(expr.args[0])
        return f"if(rint({x}) > ({x}), rint({x}) - 1, rint({x}))"

    def _print_ceiling(self, expr: sympy.ceiling) -> str:
        x = self._print(expr.args[0])
        return f"if(rint({x}) < ({x}), rint({x}) + 1, rint({x}))"


def _formula(expression: pysb.Expression) -> str:
    return str(_Printer(order="none").doprint(expression.expr))


def _arguments(rate: pysb.Parameter | pysb.Expression) -> str:
    """Returns the brackets after a rate. PySB puts them after a constant too, even in Arrhenius(phi, Ea)()."""
    if not isinstance(rate, pysb.Expression) or rate.is_constant_expression():
        return ""
    return f"({', '.join(tag.name for tag in rate.tags())})"


def to_bngl(model: pysb.Model) -> str:
    """Returns the model as BNGL."""
    mended = mock.patch.multiple(bng, expression_to_muparser=_formula, _tags_in_rate=_arguments)
    with mended, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Model does not contain any")
        return str(bng.BngGenerator(model).get_content())


def _run(path: str) -> ModuleType:
    """Imports the file, so that its code under `if __name__ == "__main__"` does not run."""
    file = Path(path).resolve()
    name = file.stem if file.stem not in sys.modules else "_" + file.stem
    loader = importlib.machinery.SourceFileLoader(name, path)
    spec = importlib.machinery.ModuleSpec(name, loader, origin=path)
    spec.has_location = True
    module = importlib.util.module_from_spec(spec)
    sys.modules[name] = module
    sys.path[0] = str(file.parent)
    sys.argv = [path]
    loader.exec_module(module)
    return module


def _failure(error: BaseException, path: str) -> dict[str, str | int]:
    """Places an error at the deepest line that is in the model's file or in a module beside it."""
    cause = f"{type(error).__name__}: {error}"
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        cause = f"{type(error).__name__}: {error.msg}"
        places.append((error.filename, error.lineno))
    folder = Path(path).resolve().parent
    for file, line in reversed(places):
        if line and Path(file).is_file() and Path(file).resolve().parent == folder:
            text = linecache.getline(file, line)
            return {"cause": cause, "file": file, "line": line, "column": len(text) - len(text.lstrip()) + 1}
    return {"cause": f"{path}: {cause}"}


def _reply(path: str) -> dict[str, str | int]:
    try:
        model = getattr(_run(path), "model", None)
        if isinstance(model, pysb.Model):
            return {"bngl": to_bngl(model)}
    except (Exception, SystemExit) as error:
        return _failure(error, path)
    return {
        "cause": f"{path} defines no PySB model named `model`",
        "remedy": "Call Model() at the top level of the file, or assign the model to `model`.",
    }


if __name__ == "__main__":
    _, model_path, reply_path = sys.argv
    Path(reply_path).write_text(json.dumps(_reply(model_path)))
