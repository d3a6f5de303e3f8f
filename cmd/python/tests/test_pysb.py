import copy
import math
import os
import shutil
import subprocess
import sys
from pathlib import Path

import dimer
import numpy as np
import pysb
import pytest
import sympy
from pysb.simulator import ScipyOdeSimulator

import rule_catalog as rc
from rule_catalog import _pysb_expression
from rule_catalog._program import program

OBSERVED = ["Paired", "Bound", "Active"]


def trajectories(model):
    """Integrates with PySB on BioNetGen's network, which share nothing with catalog."""
    options = {"rtol": 1e-10, "atol": 1e-12}
    simulator = ScipyOdeSimulator(
        model, np.linspace(0, 4, 9), compiler="python", integrator="lsoda", integrator_options=options
    )
    return simulator.run().dataframe[OBSERVED].to_numpy()


def without_activation():
    """Returns the dimer without its driven rule, and so with a network that is quick to compile."""
    model = copy.deepcopy(dimer.model)
    model.rules = pysb.ComponentSet(rule for rule in model.rules if rule.energy)
    return model


def catalog(*arguments):
    env = {**os.environ, "CATALOG_PYTHON": sys.executable}
    return subprocess.run([program(), *arguments], capture_output=True, text=True, env=env, check=False)


def test_a_homodimer_in_compartments_keeps_its_trajectories():
    # PySB evaluates the expressions itself, so BioNetGen's reading of -root^2 does not reach this.
    expected = trajectories(copy.deepcopy(dimer.model))
    assert (expected[-1] > 0.5).all()

    plain = rc.refine(dimer.model)
    assert not plain.energypatterns
    assert not any(rule.energy for rule in plain.rules)
    np.testing.assert_allclose(trajectories(plain), expected, rtol=1e-6, atol=1e-9)

    own = rc.simulate(dimer.model, time=4, points=8, rtol=1e-10, atol=1e-12)
    np.testing.assert_allclose(own.table[OBSERVED], expected, rtol=1e-6, atol=1e-9)


def test_refined_and_inferred_models_follow_their_own_parameters():
    model = without_activation()
    plain = rc.refine(model, set={"root": 0.5})
    energy = rc.infer(plain)
    assert model.parameters["root"].value == 0.9
    assert all(rule.energy for rule in energy.rules)
    assert {a.object for a in energy.annotations} == {a.object for a in model.annotations}

    model.parameters["root"].value = 0.5
    for each in (model, plain, energy):
        each.parameters["G_bond"].value = 1.1
    expected = trajectories(model)
    model.parameters["G_bond"].value = 7
    np.testing.assert_allclose(trajectories(plain), expected, rtol=1e-6, atol=1e-9)
    np.testing.assert_allclose(trajectories(energy), expected, rtol=1e-6, atol=1e-9)


def test_an_inferred_model_lacks_the_parameter_that_balance_fixes():
    model = pysb.Model(_export=False)
    a = pysb.Monomer("A", ["x"], {"x": ["a", "b", "c"]}, _export=False)
    one, *rates = (pysb.Parameter(name, 1, _export=False) for name in ("one", "k1", "k2", "k3"))
    for component in (a, one, *rates):
        model.add_component(component)
    for (before, after), rate in zip(("ab", "bc", "ca"), rates, strict=True):
        model.add_component(pysb.Rule(before + after, a(x=before) | a(x=after), one, rate, _export=False))
    model.add_initial(pysb.Initial(a(x="a"), one, _export=False))
    with pytest.warns(rc.CatalogWarning, match="whatever its parameters"):
        energy = rc.infer(model)
    assert len({"k1", "k2", "k3"} & set(energy.parameters.keys())) == 2
    assert len(model.parameters) == 4


def test_names_and_annotations_are_kept():
    before = rc.to_bngl(dimer.model)
    plain = rc.refine(dimer.model)
    assert isinstance(plain, pysb.Model)
    assert plain.name == dimer.model.name
    assert plain.rules["activate"].rate_forward is plain.parameters["k_cat"]

    def notes(subject):
        return [(a.predicate, a.object) for a in plain.get_annotations(subject)]

    assert notes(plain) == [("is", "a model")]
    assert notes(plain.monomers["R"]) == [("is", "a receptor")]
    assert notes(plain.expressions["G_pair"]) == [("is", "a measurement")]
    heirs = [rule for rule in plain.rules if rule.name.startswith("dimerise_")]
    assert len(heirs) > 1
    assert all(notes(rule) == [("isDescribedBy", "a source")] for rule in heirs)
    assert rc.to_bngl(dimer.model) == before


def test_phi_may_be_an_expression():
    model = without_activation()
    share = pysb.Expression("share", model.parameters["Kd"] / 2, _export=False)
    model.add_component(share)
    model.rules["bind"].rate_forward = share
    assert "share" in rc.refine(rc.to_bngl(model)).rules.query("generator == 'bind'")["rule"].iloc[0]


@pytest.mark.parametrize("x", [-1.5, 1, 2, 2.2])
@pytest.mark.parametrize("function", [sympy.floor, sympy.ceiling, lambda x: -(x**2)])
def test_an_expression_keeps_its_value_in_bngl(function, x):
    model = without_activation()
    variable = pysb.Parameter("x", x, nonnegative=False, _export=False)
    model.add_component(variable)
    model.expressions["G_help"].expr = function(variable)
    changed = rc.to_bngl(model)
    model.expressions["G_help"].expr = sympy.Integer(99)
    (change,) = rc.diff(model, changed).changes.query("name == 'G_help'")["after"]
    assert float(change.split("=")[-1]) == pytest.approx(float(function(x)))


@pytest.mark.parametrize(
    ("text", "value"),
    [("-a^2", 9), ("-(a^2)", -9), ("2^a^2", 64), ("1/2/a", 1 / 6), ("if(a > 1 && 0, 1, ln(1e-2))", math.log(0.01))],
)
def test_bngl_is_read_with_its_own_precedence(text, value):
    (expression,) = _pysb_expression.read(text, {"a": sympy.Integer(3)}.__getitem__)
    assert float(expression) == pytest.approx(value)


def test_a_number_is_true_in_an_if_above_one_half():
    assert [float(e) for e in _pysb_expression.read("if(0.3, 1, 5), if(0.6, 1, 5)", sympy.Symbol)] == [5, 1]


def reporting(formulas, points):
    """Returns a model with the expression e_I_J for formula I at point J, which is its x."""
    model = pysb.Model(_export=False)
    monomer = pysb.Monomer("A", _export=False)
    one = pysb.Parameter("one", 1, _export=False)
    count = pysb.Observable("count", monomer(), _export=False)
    for component in (monomer, one, count):
        model.add_component(component)
    model.add_initial(pysb.Initial(monomer(), one, _export=False))
    for j, point in enumerate(points):
        # SymPy takes a parameter to have a known sign, and would simplify with that.
        shifted = pysb.Parameter(f"x{j}", point + 8, _export=False)
        model.add_component(shifted)
        x = shifted - 8
        for i, formula in enumerate(formulas):
            model.add_component(pysb.Expression(f"e_{i}_{j}", count * formula(x), _export=False))
    return model


def choosing(condition):
    return lambda x: sympy.Piecewise((2, condition(x > 0, x < 1, x**2 > 2)), (3, True))


FORMULAS = [
    *(sympy.sign, sympy.Heaviside, sympy.frac, sympy.sec, sympy.sech, sympy.asinh, sympy.Abs),
    lambda x: sympy.Heaviside(x, 1) - sympy.KroneckerDelta(x, sympy.Rational(1, 4)),
    lambda x: 1 / (5 + sympy.Mod(x, 2)) - 2 * sympy.Mod(x + 1, -1.5),
    lambda x: sympy.cot(x + 9) + sympy.csc(x + 9) + sympy.coth(x + 9) + sympy.csch(x + 9),
    lambda x: sympy.log(x + 9, 3, evaluate=False) * sympy.EulerGamma * sympy.erf(1) * sympy.pi - sympy.E,
    lambda x: sympy.Max(x, -(x**2), 1) - sympy.Min(x, 0) / (x + 9) ** 2 + 2 ** sympy.floor(x) - 0.1 * x,
    *map(choosing, (sympy.Xor, sympy.Nand, sympy.Nor, sympy.Equivalent, sympy.ITE)),
    choosing(lambda a, b, c: sympy.Implies(a, b)),
    choosing(lambda a, b, c: a | b & c),
    choosing(lambda a, b, c: a & (b | c & sympy.Xor(a, b))),
]


def test_each_formula_is_exported_with_its_value():
    points = [-2.5, -1, 0, 0.25, 1.25, 4]
    table = rc.simulate(reporting(FORMULAS, points), time=1, points=1).table
    x = sympy.Symbol("x", real=True)
    for i, formula in enumerate(FORMULAS):
        expected = [float(formula(x).subs(x, sympy.Rational(point))) for point in points]
        assert [table[f"e_{i}_{j}"][0] for j in range(len(points))] == pytest.approx(expected), formula(x)


@pytest.mark.parametrize(
    "formula",
    [sympy.erf, sympy.Function("one"), lambda x: x * sympy.I, lambda x: x + sympy.oo, lambda x: sympy.atan2(x, x + 1)],
)
def test_any_other_formula_is_refused(formula):
    with pytest.raises(rc.CatalogError, match="e_0_0 cannot be exported: BNGL cannot say"):
        rc.to_bngl(reporting([formula], [1]))


@pytest.mark.parametrize(
    ("rate", "made"),
    [
        (lambda clock: sympy.Piecewise((2, sympy.Xor(clock > 0.5, clock > 0.25)), (0, True)), 0),
        (lambda clock: 2 * sympy.Heaviside(clock - 4), 10),
        (lambda clock: sympy.Mod(clock, 4), 16),
        (lambda clock: 2 + sympy.sign(clock - 7), 12),
    ],
)
def test_a_rate_that_switches_is_followed(rate, made):
    model = reporting([], [])
    product = pysb.Monomer("P", _export=False)
    model.add_component(product)
    drive = pysb.Expression("drive", rate(model.observables["count"]), _export=False)
    tick = pysb.Rule("tick", None >> model.monomers["A"](), model.parameters["one"], _export=False)
    make = pysb.Rule("make", None >> product(), drive, _export=False)
    for component in (drive, tick, make, pysb.Observable("made", product(), _export=False)):
        model.add_component(component)
    assert rc.simulate(model, time=8, points=1).table["made"][1] == pytest.approx(made, abs=1e-4)


def test_a_file_that_is_named_is_run_and_a_folder_is_not(catalogue):
    shutil.copy(dimer.__file__, "receptor.py")
    for name in ("other.py", "json.py", "pysb.py"):
        Path("library").mkdir(exist_ok=True)
        Path("library", name).write_text("open('ran', 'w')")
    Path("library/paradox.bngl").write_text(rc.example("paradox"))
    os.chdir("library")

    assert list(catalogue.ingest(".", recursive=True)["model"]) == ["paradox"]
    assert list(catalogue.ingest("../receptor.py")["model"]) == ["receptor"]
    assert not Path("ran").exists()
    assert rc.diff(catalogue.model("receptor"), dimer.model).changes.empty


def test_a_namesake_with_no_molecule_in_common_is_no_next_version(catalogue):
    def lone(molecule):
        model = pysb.Model("lab.namesake", _export=False)
        model.add_component(pysb.Monomer(molecule, _export=False))
        return model

    assert list(catalogue.ingest(lone("A"))["model"]) == ["lab.namesake"]
    with pytest.raises(rc.CatalogError, match=r"shares no molecule with lab\.namesake@1"):
        catalogue.ingest(lone("B"))
    assert list(catalogue.ingest(lone("B"), name="lab.namesake")["version"]) == [2]


def test_what_a_file_prints_stays_out_of_the_rules():
    shutil.copy(dimer.__file__, "parts.py")
    Path("model.py").write_text("print('hello')\nfrom parts import model\n")
    done = catalog("refine", "model.py")
    assert done.stdout == rc.refine(rc.to_bngl(dimer.model)).text
    assert "hello" in done.stderr


def test_an_error_in_a_file_has_its_line():
    Path("model.py").write_text("from pysb import *\nModel()\nMonomer('A', ['x'])\nA(z=None)\n")
    with pytest.raises(rc.ModelError, match="unknown sites") as caught:
        rc.network("model.py")
    assert (caught.value.file, caught.value.line) == ("model.py", 4)


def test_a_file_without_a_model_is_refused():
    Path("plot.py").write_text("x = 1\n")
    assert "plot.py defines no PySB model" in catalog("audit", "plot.py").stderr
    assert "there is no file absent.py" in catalog("audit", "absent.py").stderr
