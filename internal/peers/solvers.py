"""Checks or integrates a network file. The first argument names a function here, and the rest are its own."""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path


def write_table(path: str, names: Iterable[str], rows: Iterable[Iterable[float]]) -> None:
    with Path(path).open("w") as table:
        print("#", *names, file=table)
        for row in rows:
            print(*(repr(float(value)) for value in row), file=table)


def check(path: str) -> None:
    import libsbml

    document = libsbml.readSBMLFromFile(path)
    # These give only warnings, and take most of the time.
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_MODELING_PRACTICE, False)
    document.checkConsistency()
    findings = [document.getError(i) for i in range(document.getNumErrors())]
    errors = [f"line {e.getLine()}: {e.getMessage()}" for e in findings if e.isError() or e.isFatal()]
    if errors:
        sys.exit("\n".join(errors[:5]))


def roadrunner(path: str, table: str, until: str, steps: str, names: str, *settings: str) -> None:
    import roadrunner

    runner = roadrunner.RoadRunner(path)
    for setting in settings:
        name, value = setting.split("=")
        runner[name.removesuffix(":") if name.endswith(":") else f"init({name})"] = float(value)
    runner.reset()
    runner.integrator.absolute_tolerance = 1e-10
    runner.integrator.relative_tolerance = 1e-10
    columns = ["time", *names.split(",")]
    write_table(table, columns, runner.simulate(0, float(until), int(steps) + 1, columns))


def bngsim(path: str, table: str, until: str, steps: str) -> None:
    import bngsim

    simulator = bngsim.Simulator(bngsim.Model.from_net(path), method="ode", codegen=False)
    result = simulator.run(t_span=(0, float(until)), n_points=int(steps) + 1, rtol=1e-10, atol=1e-10)
    columns = [result.time, *(result.observables[name] for name in result.observable_names)]
    write_table(table, ["time", *result.observable_names], zip(*columns, strict=True))


COMMANDS: dict[str, Callable[..., None]] = {"check": check, "roadrunner": roadrunner, "bngsim": bngsim}
COMMANDS[sys.argv[1]](*sys.argv[2:])
