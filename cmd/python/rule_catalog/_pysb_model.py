"""Gives a copy of a PySB model the rules and energy patterns that catalog wrote for it.

PySB's own importer needs BioNetGen, and loses annotations and the names of rates.
"""

import copy
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

import pysb
import sympy
from pysb.core import Component, ComponentSet, RuleExpression

from . import _pysb_expression, _written
from ._errors import CatalogError
from ._program import Json
from ._pysb_pattern import read_complex, read_side

_LABEL = r"(?:(?P<name>\w+): +)?"
_SIDE = r"\S+(?: \+ \S+)*"
_RULE = re.compile(
    rf"{_LABEL}(?P<sides>(?P<left>{_SIDE}) (?P<arrow><?->) (?P<right>{_SIDE})) "
    r"(?P<rates>.+?)(?P<options>(?: (?:DeleteMolecules|MoveConnected|TotalRate))*)"
)
_ENERGY = re.compile(rf"{_LABEL}(?P<pattern>\S+) (?P<cost>.+)")
_ARRHENIUS = re.compile(r"Arrhenius\((.*)\)")


def rebuild(
    original: pysb.Model,
    text: str,
    values: Mapping[str, float],
    generators: Sequence[Json],
    dropped: Sequence[str] = (),
) -> pysb.Model:
    """Returns the model that `text` describes. `generators` and `dropped` are those of infer's report."""
    builder = _Builder(original, generators)
    for name, value in values.items():
        builder.set(name, value)
    for block, add in [
        ("parameters", builder.add_parameter),
        ("energy patterns", builder.add_energy),
        ("reaction rules", builder.add_rule),
    ]:
        for line in _written.block(text, block):
            try:
                add(line)
            except ValueError as error:
                remedy = "Give to_bngl(model) instead, for the result as BNGL."
                raise CatalogError(f"`{line}` cannot be written in PySB: {error}. {remedy}") from error
    builder.move_annotations()
    builder.drop(dropped)
    return builder.model


class _Builder:
    def __init__(self, original: pysb.Model, generators: Sequence[Json]) -> None:
        self.model = copy.deepcopy(original)
        self.model._export = False
        self.model.reset_equations()
        self._old_rules = self.model.rules
        self._old_energies = self.model.energypatterns
        self.model.rules = ComponentSet()
        self.model.energypatterns = ComponentSet()
        self._symbols = {c.name: c for c in [*self.model.parameters, *self.model.expressions, *self.model.observables]}
        self._names = {component.name for component in self.model.all_components()}
        self._generators = generators
        self._heirs: dict[str, list[Component]] = defaultdict(list)  # by the name of an old rule or pattern

    def set(self, name: str, value: float) -> None:
        variable = self._symbols[name]
        if isinstance(variable, pysb.Parameter):
            variable.value = value
        else:
            variable.expr = sympy.Float(value)

    def add_parameter(self, line: str) -> None:
        name, text = line.split(maxsplit=1)
        if name not in self._symbols:
            (value,) = self._read(text)
            self._symbols[name] = self._variable(name, value)

    def add_energy(self, line: str) -> None:
        parts = _parts(_ENERGY, line)
        (cost,) = self._read(parts["cost"])
        name = self._fresh(parts["name"] or "energy")
        pattern = read_complex(self.model, parts["pattern"])
        energy = pysb.EnergyPattern(name, pattern, self._named(f"G_{name}", cost), _export=False)
        self.model.add_component(energy)
        if parts["name"] in self._old_energies.keys():  # noqa: SIM118 (a ComponentSet contains components)
            self._heirs[parts["name"]].append(energy)

    def add_rule(self, line: str) -> None:
        parts = _parts(_RULE, line)
        rule = self._unchanged(parts)
        sources = [parts["name"]] if rule else self._sources(parts)
        if rule is None:
            rule = self._new_rule(self._fresh(parts["name"] or self._spare_name(sources)), parts)
        self.model.add_component(rule)
        for source in sources:
            self._heirs[source].append(rule)

    def move_annotations(self) -> None:
        """Gives those of a rule to each rule that replaces it, and those of a pattern that went to its cost."""
        annotations = []
        for annotation in self.model.annotations:
            subject = annotation.subject
            heirs = [subject]
            if isinstance(subject, pysb.Rule):
                heirs = self._heirs[subject.name]
            elif isinstance(subject, pysb.EnergyPattern):
                heirs = self._heirs[subject.name] or [subject.energy]
            annotations += [pysb.Annotation(h, annotation.object, annotation.predicate, _export=False) for h in heirs]
        self.model.annotations = annotations

    def drop(self, names: Sequence[str]) -> None:
        """Takes out some parameters and expressions. Their annotations pass to the model."""
        model = self.model
        model.parameters = ComponentSet(p for p in model.parameters if p.name not in names)
        model.expressions = ComponentSet(e for e in model.expressions if e.name not in names)
        for annotation in model.annotations:
            if isinstance(annotation.subject, Component) and annotation.subject.name in names:
                annotation.subject = model

    def _unchanged(self, parts: re.Match[str]) -> pysb.Rule | None:
        """Returns the model's own rule, if the line is that kinetic rule as it was."""
        rule = self._old_rules.get(parts["name"] or "")
        if rule is None or rule.energy or rule.name in self._names:
            return None
        rates = [rate.name for rate in (rule.rate_forward, rule.rate_reverse) if rate is not None]
        if re.sub(r"\([\w, ]*\)", "", parts["rates"]).split(", ") != rates:
            return None
        self._names.add(rule.name)
        return rule

    def _sources(self, parts: re.Match[str]) -> list[str]:
        """Returns the names of the old rules that a new one stands for."""
        name = parts["name"] or ""
        for generator in self._generators:
            if generator["rule"] == parts["sides"] and name in ("", generator["name"]):
                return [source["rule"] for source in generator["replaces"]]
        refined = re.fullmatch(_written.REFINED_LABEL, name)
        return [refined["generator"] if refined and self._old_rules.get(name) is None else name]

    def _spare_name(self, sources: Sequence[str]) -> str:
        """Names a generator that has no label after the first rule that it replaces."""
        refined = re.fullmatch(_written.REFINED_LABEL, sources[0])
        return (refined["generator"] if refined else sources[0]) or "rule"

    def _new_rule(self, name: str, parts: re.Match[str]) -> pysb.Rule:
        arrhenius = _ARRHENIUS.fullmatch(parts["rates"])
        values = self._read(arrhenius[1] if arrhenius else parts["rates"])
        suffixes = ("phi", "Ea") if arrhenius else ("kf", "kr")
        rates = [self._named(f"{name}_{suffix}", value) for suffix, value in zip(suffixes, values, strict=False)]
        left, right = read_side(self.model, parts["left"]), read_side(self.model, parts["right"])
        return pysb.Rule(
            name,
            RuleExpression(left, right, parts["arrow"] == "<->"),
            *rates,
            delete_molecules="DeleteMolecules" in parts["options"],
            move_connected="MoveConnected" in parts["options"],
            total_rate="TotalRate" in parts["options"],
            energy=bool(arrhenius),
            _export=False,
        )

    def _read(self, text: str) -> list[sympy.Expr]:
        return _pysb_expression.read(text, self._symbol)

    def _symbol(self, name: str) -> sympy.Expr:
        if name not in self._symbols:
            raise ValueError(f"the model has no {name}")
        symbol = self._symbols[name]
        if isinstance(symbol, pysb.Expression) and not symbol.is_constant_expression():
            return symbol.expand_expr()  # PySB's simulators fail on a function that calls another
        return symbol

    def _named(self, name: str, value: sympy.Expr) -> Component:
        """Returns a component for a rate or a cost, as PySB takes no bare expression there."""
        return value if isinstance(value, pysb.Parameter | pysb.Expression) else self._variable(name, value)

    def _variable(self, name: str, value: sympy.Expr) -> Component:
        if value.free_symbols:
            variable = pysb.Expression(self._fresh(name), value, _export=False)
        else:
            variable = pysb.Parameter(self._fresh(name), float(value), nonnegative=False, _export=False)
        self.model.add_component(variable)
        return variable

    def _fresh(self, name: str) -> str:
        """Reserves a name. Unlike BNGL, PySB has one namespace for all kinds of component."""
        while name in self._names:
            name += "_"
        self._names.add(name)
        return name


def _parts(form: re.Pattern[str], line: str) -> re.Match[str]:
    parts = form.fullmatch(line)
    if parts is None:
        raise ValueError("it has a form that PySB lacks")
    return parts
