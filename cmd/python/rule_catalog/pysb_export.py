"""Exports a PySB model as BNGL.

The program embeds this file too, and runs it as `pysb_export.py MODEL.py REPLY.json`.
So it imports nothing from its own package.
"""

import functools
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
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom, BooleanFunction


class UnsupportedError(ValueError):
    """An expression has a term that BNGL cannot say."""


REMEDY = "Write it with arithmetic, elementary functions and Piecewise."

# What PySB's printer writes with its value.
_PLAIN = (
    *(sympy.Symbol, sympy.Rational, sympy.Add, sympy.Mul, Relational, sympy.exp, sympy.Abs, sympy.Min, sympy.Max),
    *(sympy.sin, sympy.cos, sympy.tan, sympy.asin, sympy.acos, sympy.atan),
    *(sympy.sinh, sympy.cosh, sympy.tanh, sympy.asinh, sympy.acosh, sympy.atanh),
)

_FLOOR = "if(rint({0}) > {0}, rint({0}) - 1, rint({0}))"

# Functions in the terms that BNGL has. Each argument comes in brackets.
_TEMPLATES = {
    sympy.floor: _FLOOR,
    sympy.ceiling: "if(rint({0}) < {0}, rint({0}) + 1, rint({0}))",
    sympy.frac: f"({{0}} - {_FLOOR})",
    sympy.Mod: f"({{0}} - {{1}}*{_FLOOR.format('({0}/{1})')})",
    sympy.sign: "if({0} > 0, 1, if({0} < 0, -1, 0))",
    sympy.Heaviside: "if({0} > 0, 1, if({0} < 0, 0, {1}))",
    sympy.KroneckerDelta: "if({0} == {1}, 1, 0)",
    sympy.UnevaluatedExpr: "{0}",
    sympy.sec: "(1/cos({0}))",
    sympy.csc: "(1/sin({0}))",
    sympy.cot: "(1/tan({0}))",
    sympy.sech: "(1/cosh({0}))",
    sympy.csch: "(1/sinh({0}))",
    sympy.coth: "(1/tanh({0}))",
}


class _Printer(bng.BngPrinter):  # type: ignore[misc]
    """Writes each term with its value, or refuses it. PySB's own printer passes on whatever SymPy would print."""

    def _print(self, expr: sympy.Basic | str, **settings: bool) -> str:
        if not isinstance(expr, sympy.Basic) or isinstance(expr, _PLAIN) or expr in (sympy.pi, sympy.E):
            return str(super()._print(expr, **settings))
        if isinstance(expr, sympy.Pow):
            return f"({self._print_Pow(expr)})"  # BNGL reads -x^2 as (-x)^2
        if type(expr) in _TEMPLATES:
            return _TEMPLATES[type(expr)].format(*(f"({self._print(arg)})" for arg in expr.args))
        if isinstance(expr, sympy.log):
            logarithms = "/".join(f"ln({self._print(arg)})" for arg in expr.args)
            return logarithms if len(expr.args) == 1 else f"({logarithms})"
        if isinstance(expr, sympy.Piecewise):
            return self._choices(expr)
        if isinstance(expr, AppliedUndef) and all(isinstance(arg, pysb.Tag) for arg in expr.args):
            return str(super()._print(expr))  # a local function or observable
        if isinstance(expr, sympy.Expr) and expr.is_number and expr.evalf().is_real:
            return repr(float(expr))  # SymPy would print only 15 digits
        raise UnsupportedError(f"BNGL cannot say {expr}")

    def _choices(self, expr: sympy.Piecewise) -> str:
        *choices, (last, otherwise) = expr.args
        if otherwise is not sympy.true:
            raise UnsupportedError(f"BNGL needs a last choice with the condition True in {expr}")
        opened = "".join(f"if({self._condition(test)},{self._print(value)}," for value, test in choices)
        return opened + self._print(last) + ")" * len(choices)

    def _condition(self, test: sympy.Basic) -> str:
        """Returns a truth value as 1 or 0. It brackets each operand, as && and || bind alike in BNGL."""
        if isinstance(test, Relational):
            return self._print(test)
        if isinstance(test, BooleanAtom):
            return "1" if test else "0"
        if not isinstance(test, BooleanFunction):
            return f"({self._print(test)}) != 0"
        if not isinstance(test, (sympy.And, sympy.Or, sympy.Not, sympy.Xor)):
            return self._condition(test.to_nnf(simplify=False))
        operands = [f"({self._condition(arg)})" for arg in test.args]
        if isinstance(test, sympy.Not):
            return f"{operands[0]} == 0"
        if isinstance(test, sympy.Xor):
            return functools.reduce(lambda a, b: f"({a} != {b})", operands)
        return (" && " if isinstance(test, sympy.And) else " || ").join(operands)


def _formula(expression: pysb.Expression) -> str:
    try:
        return str(_Printer(order="none").doprint(expression.expr))
    except UnsupportedError as error:
        raise UnsupportedError(f"the expression {expression.name} cannot be exported: {error}") from None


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
    except UnsupportedError as error:
        return {"cause": f"{path}: {error}", "remedy": REMEDY}
    except (Exception, SystemExit) as error:
        return _failure(error, path)
    return {
        "cause": f"{path} defines no PySB model named `model`",
        "remedy": "Call Model() at the top level of the file, or assign the model to `model`.",
    }


if __name__ == "__main__":
    _, model_path, reply_path = sys.argv
    Path(reply_path).write_text(json.dumps(_reply(model_path)))
