import math
import re
import subprocess
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import rule_catalog as rc
from rule_catalog import _errors

PACKAGE = Path(__file__).parent.parent

RING = """begin parameters
  k 1
end parameters
begin molecule types
  A(s~a~b~c)
end molecule types
begin seed species
  A(s~a) 6
end seed species
begin observables
  Molecules B A(s~b)
end observables
begin reaction rules
  ab: A(s~a) <-> A(s~b) 2, 1
  bc: A(s~b) <-> A(s~c) 3, 2
  ca: A(s~c) <-> A(s~a) k, 3
end reaction rules
"""


def test_a_path_and_text_give_the_same_rules():
    text = rc.example("triangles")
    Path("-a (1).ka").write_text(text)
    plain = rc.refine(text)
    assert rc.refine("-a (1).ka").text == rc.refine(Path("-a (1).ka")).text == plain.text
    assert plain.rules.groupby("generator").size().to_dict() == {"bind AB": 4, "bind BC": 4, "bind CA": 4}
    assert plain._repr_html_().count("<img") == 12
    assert len(rc.refine(text, compress=False).rules) == 24


def test_verify_tells_right_rules_from_wrong():
    model = rc.example("paradox")
    plain = rc.refine(model)
    assert rc.verify(model, rules=plain, mixtures=50)
    wrong = rc.verify(model, rules=plain.text.replace(plain.rules["name"][0], "#"), mixtures=50)
    assert not wrong
    assert "Counterexamples" in wrong._repr_html_()


def test_audit_gives_a_verdict_and_no_exception():
    assert rc.audit(RING).verdict == "holds"
    broken = rc.audit(RING, set={"k": 10})
    assert not broken
    assert abs(math.log10(broken.constraints["ratio"][0])) == pytest.approx(1)
    assert "<img" in broken._repr_html_()
    assert rc.audit(RING, set={"k": 10}, driven=["ca"]).cycle is None


def test_infer_repairs_only_when_asked_and_says_so():
    assert len(rc.infer(RING).generators) == 3
    with pytest.raises(rc.CatalogError, match="detailed balance"):
        rc.infer(RING, set={"k": 10})
    with pytest.warns(rc.CatalogWarning, match="rates moved") as warned:
        repaired = rc.infer(RING, set={"k": 10}, repair=True)
    assert warned[0].filename == __file__
    assert rc.audit(repaired)


def test_network_has_tables():
    network = rc.network(RING)
    assert network.complete
    assert sorted(network.species["species"]) == ["A(s~a)", "A(s~b)", "A(s~c)"]
    ((reactants, products),) = network.reactions.query("rule == 'ab'")[["reactants", "products"]].to_numpy()
    assert list(network.species["species"][[*reactants, *products]]) == ["A(s~a)", "A(s~b)"]


def test_simulate_reaches_the_equilibrium():
    run = rc.simulate(RING, steady=True, scan={"k": (1, 100, 3)})
    final = run.table.groupby("k")["B"].last()
    assert list(final.index) == pytest.approx([1, 10, 100])
    assert final[1] == pytest.approx(2, rel=1e-5)  # a : b : c is 1 : 2 : 3
    assert "<svg" in run.plot.svg


def test_diff_compares_two_texts():
    assert list(rc.diff(RING, RING.replace("k 1", "k 2")).changes["name"])[:1] == ["k"]
    assert "No change" in rc.diff(RING, RING + "# a comment\n")._repr_html_()


def test_errors_are_exceptions():
    wrong = RING.replace("A(s~b) 2", "A(z~b) 2")
    Path("wrong.bngl").write_text(wrong)
    for model, file in [("wrong.bngl", "wrong.bngl"), (wrong, "<text>")]:
        with pytest.raises(rc.ModelError) as caught:
            rc.audit(model)
        assert (caught.value.file, caught.value.line) == (file, 14)
    with pytest.raises(rc.UsageError, match="how long"):
        rc.simulate(RING)
    with pytest.raises(rc.CatalogError, match="there is no file absent"):
        rc.network("absent")


def test_a_catalogue_answers_in_tables(catalogue):
    text = rc.example("triangles")
    assert list(catalogue.ingest(text, name="triangles")["version"]) == [1]
    assert catalogue.ingest(text, name="triangles")["unchanged"].all()
    opening = catalogue.consumes("triangle", model="triangles")
    assert list(opening["direction"]) == ["reverse"] * 3
    assert set(catalogue.produces("triangle", model="triangles")["id"]) == set(opening["id"])
    assert list(catalogue.lineage(opening["id"][0])["depth"]) == [0, 1, 2, 3]
    assert len(catalogue.rules("triangles")) == 12
    assert "triangles" in set(catalogue.models()["model"])
    assert rc.refine(catalogue.model("triangles")).text == rc.refine(text).text


def test_a_migration_and_warnings_past_the_last_listed_reach_the_caller():
    migrated = "migrated the catalogue from format 1 to format 2; earlier releases now refuse it"
    stderr = f"warning: one\n    Mend it.\nand 3 more warnings\n{migrated}\nstored m@1\n"
    assert _errors.notices(stderr) == ["one\n    Mend it.", "and 3 more warnings", migrated]


def test_the_examples_of_the_manual_run():
    blocks = re.findall(r"```python\n(.*?)```", (PACKAGE / "../../docs/guide/python.md").read_text(), re.DOTALL)
    names = {}
    exec(blocks[0], names)
    assert names["response"].table["Active"].max() > 0


def test_the_notebook_runs_and_shows_pictures():
    notebook = nbformat.read(PACKAGE / "examples/inhibitor.ipynb", as_version=4)
    NotebookClient(notebook, timeout=200).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert sum("<img" in output.get("data", {}).get("text/html", "") for output in outputs) >= 3


def test_the_package_and_its_program_have_one_version():
    program = Path(rc.__file__).parent.parent / "bin" / "catalog"
    printed = subprocess.run([program, "--version"], capture_output=True, text=True, check=True).stdout
    assert printed == f"catalog version {rc.__version__}\n"
    assert rc.__version__.startswith((PACKAGE / "../catalog/release.txt").read_text().strip())
