"""The commands that need no catalogue. Each keyword is the command's flag of that name."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal, TypeAlias, overload

from . import _written
from ._errors import UsageError, warn
from ._models import Model, PySBModel, StoredModel, TextualModel
from ._program import Call, Json
from ._results import Audit, Diff, Inference, Network, Picture, Refinement, Simulation, Verification, table

if TYPE_CHECKING:
    import pysb

Values: TypeAlias = Mapping[str, float]
Notation: TypeAlias = Literal["kappa", "bngl"]


def example(name: str) -> str:
    """Returns the text of a bundled model: triangles, ring or paradox."""
    with Call() as call:
        return call.text("example", name)


def draw(model: Model, subject: str | None = None) -> Picture:
    """Draws the contact graph, or a pattern, a rule or an observable, by its name or its text."""
    with Call() as call:
        return Picture(call.text("draw", call.file(model), *([subject] if subject else [])))


@overload
def refine(
    model: TextualModel,
    *,
    set: Values | None = ...,
    to: Notation | None = ...,
    for_: Literal["ode", "stochastic"] | None = ...,
    compress: bool = ...,
    reachable: bool = ...,
    max_extensions: int | None = ...,
) -> Refinement: ...
@overload
def refine(
    model: PySBModel,
    *,
    set: Values | None = ...,
    compress: bool = ...,
    reachable: bool = ...,
    max_extensions: int | None = ...,
) -> pysb.Model: ...
def refine(
    model: Model,
    *,
    set: Values | None = None,
    to: Notation | None = None,
    for_: Literal["ode", "stochastic"] | None = None,
    compress: bool = True,
    reachable: bool = False,
    max_extensions: int | None = None,
) -> Refinement | pysb.Model:
    """Replaces each generator by plain rules whose rates obey detailed balance.

    A PySB model gives a new PySB model. For its tables and pictures, refine `to_bngl(model)`.
    """
    if isinstance(model, PySBModel) and to is not None:
        raise UsageError("A PySB model is refined into a PySB model. To translate it, refine to_bngl(model).")
    with Call() as call:
        report = call.report(
            "export" if isinstance(model, StoredModel) else "refine",
            call.argument(model),
            output=str(call.folder / "plain"),
            set=set,
            to=to,
            for_=for_,
            no_compress=not compress,
            reachable=reachable,
            max_extensions=max_extensions,
        )
        text = call.read("plain")
    if isinstance(model, PySBModel):
        from . import _pysb_model

        return _pysb_model.rebuild(model, text, set or {}, generators=[])
    generators = table(report["refinements"], "generator mature rules")
    return Refinement(text=text, rules=_written.refined_rules(text), generators=generators, report=report)


def verify(
    model: Model,
    *,
    rules: Model | None = None,
    set: Values | None = None,
    as_given: bool = False,
    compress: bool = True,
    reachable: bool = False,
    mixtures: int | None = None,
    states: int | None = None,
    tolerance: float | None = None,
    seed: int | None = None,
    max_extensions: int | None = None,
) -> Verification:
    """Checks catalog's plain rules, or those in `rules`, against the energy model."""
    with Call() as call:
        report = call.verdict(
            "verify",
            call.file(model),
            rules=None if rules is None else call.file(rules),
            set=set,
            as_given=as_given,
            no_compress=not compress,
            reachable=reachable,
            mixtures=mixtures,
            states=states,
            tolerance=tolerance,
            seed=seed,
            max_extensions=max_extensions,
        )
    return Verification(
        ok=report["ok"],
        checks=table(report["checks"], "name holds"),
        counterexamples=table(report["counterexamples"], "breaks mixture result"),
        report=report,
    )


def audit(
    model: Model,
    *,
    set: Values | None = None,
    driven: Sequence[str] = (),
    all: bool = False,
    tolerance: float | None = None,
    max_species: int | None = None,
    max_agents: int | None = None,
) -> Audit:
    """Says whether a model's rates obey detailed balance. `driven` names the rules that burn fuel."""
    with Call() as call:
        cycle = call.folder / "cycle.svg"
        report = call.verdict(
            "audit",
            call.argument(model),
            draw=str(cycle),
            set=set,
            driven=driven,
            all=all,
            tolerance=tolerance,
            max_species=max_species,
            max_agents=max_agents,
        )
        return Audit(
            verdict=report["verdict"],
            constraints=table(report["constraints"], "number constraint ratio holds"),
            suspects=table(report["suspects"], "name line value mended"),
            left_out=table(report["leftOut"], "rule line reason"),
            cycle=Picture(call.read(cycle.name)) if cycle.exists() else None,
            report=report,
        )


@overload
def infer(
    model: TextualModel,
    *,
    set: Values | None = ...,
    repair: bool = ...,
    driven: Sequence[str] = ...,
    tolerance: float | None = ...,
    max_species: int | None = ...,
    max_agents: int | None = ...,
) -> Inference: ...
@overload
def infer(
    model: PySBModel,
    *,
    set: Values | None = ...,
    repair: bool = ...,
    driven: Sequence[str] = ...,
    tolerance: float | None = ...,
    max_species: int | None = ...,
    max_agents: int | None = ...,
) -> pysb.Model: ...
def infer(
    model: Model,
    *,
    set: Values | None = None,
    repair: bool = False,
    driven: Sequence[str] = (),
    tolerance: float | None = None,
    max_species: int | None = None,
    max_agents: int | None = None,
) -> Inference | pysb.Model:
    """Turns a model with ordinary rates into an energy model with the same network.

    A PySB model gives a new PySB model. For its tables, infer from `to_bngl(model)`.
    """
    with Call() as call:
        report = call.report(
            "infer",
            call.argument(model),
            output=str(call.folder / "energy"),
            set=set,
            repair=repair,
            driven=driven,
            tolerance=tolerance,
            max_species=max_species,
            max_agents=max_agents,
        )
        text = call.read("energy")
    _warn_of_changes(report)
    if isinstance(model, PySBModel):
        from . import _pysb_model

        return _pysb_model.rebuild(model, text, set or {}, report["generators"], report["dropped"])
    return Inference(
        text=text,
        patterns=table(report["patterns"], "name pattern cost value"),
        generators=table(report["generators"], "name rule phi ea replaces"),
        kept=table(report["kept"], "rule line reason"),
        moved=table(report["moved"], "rule line direction before after"),
        report=report,
    )


def _warn_of_changes(report: Json) -> None:
    """Warns where the inferred model is not the original."""
    moves = [f"{m['rule']} ({m['direction']}) from {m['before']:g} to {m['after']:g}" for m in report["moved"] or []]
    if moves:
        warn("To obey detailed balance, these rates moved: " + "; ".join(moves))
    if report["imposed"]:
        warn("These hold in the energy model whatever its parameters: " + "; ".join(report["imposed"]))


def network(
    model: Model,
    *,
    set: Values | None = None,
    max_species: int | None = None,
    max_agents: int | None = None,
) -> Network:
    """Generates the species and reactions that the initial state reaches."""
    with Call() as call:
        report = call.report(
            "network",
            call.argument(model),
            output=str(call.folder / "network.net"),
            set=set,
            max_species=max_species,
            max_agents=max_agents,
        )
        net = call.read("network.net")
    return Network(
        species=_written.species(net),
        reactions=_written.reactions(net),
        complete=report["complete"],
        net=net,
        report=report,
    )


def simulate(
    model: Model,
    *,
    time: float | None = None,
    steady: bool = False,
    set: Mapping[str, float | Iterable[float]] | None = None,
    scan: Mapping[str, tuple[float, float, int]] | None = None,
    linear: bool = False,
    observe: Sequence[str] = (),
    settle: float | Literal["steady"] | None = None,
    before: Values | None = None,
    points: int | None = None,
    seed: int | None = None,
    method: Literal["ode", "ssa", "nf"] | None = None,
    atol: float | None = None,
    rtol: float | None = None,
    reachable: bool = False,
    max_species: int | None = None,
    max_agents: int | None = None,
    max_extensions: int | None = None,
) -> Simulation:
    """Runs a model for a `time`, or until it is `steady`.

    There is a run for each combination of the values in `set` and the points in `scan`, which
    gives a variable its lowest value, its highest, and the number of points.
    """
    with Call() as call:
        report = call.report(
            "simulate",
            call.argument(model),
            output=str(call.folder / "results"),
            time=time,
            steady=steady,
            set={name: _joined(",", values) for name, values in (set or {}).items()},
            scan={name: _joined(":", bounds) for name, bounds in (scan or {}).items()},
            linear=linear,
            observe=observe,
            settle=settle,
            before=before,
            points=points,
            seed=seed,
            method=method,
            atol=atol,
            rtol=rtol,
            reachable=reachable,
            max_species=max_species,
            max_agents=max_agents,
            max_extensions=max_extensions,
        )
        samples = _written.samples(call.read(report.pop("csv")))
        return Simulation(table=samples, plot=Picture(call.read(report.pop("svg"))), report=report)


def _joined(separator: str, values: float | Iterable[float]) -> str:
    if isinstance(values, Iterable) and not isinstance(values, str):
        return separator.join(map(str, values))
    return str(values)


def diff(before: Model, after: Model, *, only: Sequence[str] = (), max_extensions: int | None = None) -> Diff:
    """Compares two models in meaning. `only` keeps some kinds of change, such as "patterns"."""
    with Call() as call:
        models = call.argument(before), call.argument(after)
        report = call.report("diff", *models, only=only, max_extensions=max_extensions)
    return Diff(
        changes=table(report["changes"], "kind topic change name field before after"),
        rules=table(report["rules"], "generator fate before after"),
        report=report,
    )
