"""Reads the BNGL expressions that catalog writes into SymPy, by precedence climbing.

Python's parser would not do: in BNGL a sign binds tighter than ^, and ^ groups from the left.
"""

import operator
import re
from collections import deque
from collections.abc import Callable

import sympy

_TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\w+|[<>=!]=|&&|\|\||\S")


def _condition(x: sympy.Basic) -> sympy.Basic:
    return sympy.Ne(x, 0) if isinstance(x, sympy.Expr) else x


def _test(x: sympy.Basic) -> sympy.Basic:
    """Returns the condition of an if, where a number is true above one half."""
    return x > sympy.S.Half if isinstance(x, sympy.Expr) else x


def _number(x: sympy.Basic) -> sympy.Expr:
    return x if isinstance(x, sympy.Expr) else sympy.Piecewise((1, x), (0, True))


_LOGIC = {"&&": sympy.And, "||": sympy.Or}

# From the loosest to the tightest.
_LEVELS: list[dict[str, Callable[..., sympy.Basic]]] = [
    _LOGIC,
    {"<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge, "==": sympy.Eq, "!=": sympy.Ne},
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": operator.truediv},
    {"^": operator.pow},
]

_SAME_NAMES = ["exp", "sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"]
_SAME_NAMES += ["asinh", "acosh", "atanh"]
_FUNCTIONS: dict[str, Callable[..., sympy.Basic]] = {
    **{name: getattr(sympy, name) for name in _SAME_NAMES},
    "ln": sympy.log,
    "abs": sympy.Abs,
    "rint": lambda x: sympy.floor(x + sympy.S.Half),
    "min": sympy.Min,
    "max": sympy.Max,
    "if": lambda test, yes, no: sympy.Piecewise((_number(yes), _test(test)), (_number(no), True)),
    "_pi": lambda: sympy.pi,
    "_e": lambda: sympy.E,
}


def read(text: str, symbol: Callable[[str], sympy.Expr]) -> list[sympy.Expr]:
    """Returns the expressions that commas separate. It raises ValueError for what SymPy cannot hold."""
    reader = _Reader(text, symbol)
    return [_number(expression) for expression in reader.expressions(end="")]


class _Reader:
    def __init__(self, text: str, symbol: Callable[[str], sympy.Expr]) -> None:
        self._tokens = deque([*_TOKEN.findall(text), ""])
        self._symbol = symbol

    def expressions(self, end: str) -> list[sympy.Basic]:
        found: list[sympy.Basic] = []
        while not self._take(end):
            if found and not self._take(","):
                raise ValueError(f"{self._tokens[0]!r} is unexpected")
            found.append(self._binary(0))
        return found

    def _take(self, token: str) -> bool:
        if self._tokens[0] != token:
            return False
        self._tokens.popleft()
        return True

    def _binary(self, level: int) -> sympy.Basic:
        if level == len(_LEVELS):
            return self._operand()
        operators = _LEVELS[level]
        convert = _condition if operators is _LOGIC else _number
        left = self._binary(level + 1)
        while self._tokens[0] in operators:
            apply = operators[self._tokens.popleft()]
            left = apply(convert(left), convert(self._binary(level + 1)))
        return left

    def _operand(self) -> sympy.Basic:
        token = self._tokens.popleft()
        if token == "-":
            return -_number(self._operand())
        if token == "(":
            (inner,) = self.expressions(end=")")
            return inner
        if token.isdecimal():
            return sympy.Integer(token)
        if re.match(r"[\d.]", token):
            return sympy.Float(float(token))
        is_call = self._take("(")
        arguments = self.expressions(end=")") if is_call else []
        if token in _FUNCTIONS and (arguments or token.startswith("_")):
            return _FUNCTIONS[token](*arguments)
        if arguments:
            raise ValueError(f"PySB has no function {token}")
        return self._symbol(token)
