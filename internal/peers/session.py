"""Does jobs in the solver that the first argument names, on the network in the file that the second names.

Each line of input is a Job of session.go, and each line of output a reply.
"""

import json
import os
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import NotRequired, TypedDict

Row = list[float]
Solve = Callable[[], Iterator[Row]]


class Job(TypedDict):
    names: list[str]
    times: list[float]
    rtol: float
    atol: float
    steps: int
    limit: float
    kind: str
    compiled: bool
    linear_solver: str
    settings: list[dict[str, float]]
    replicates: int
    scales_atol: NotRequired[bool]


def load_in_bngsim(path: str, job: Job) -> Solve:
    import bngsim

    model = bngsim.Model.from_net(path)
    is_stochastic = job["kind"] == "replicates"
    simulator = bngsim.Simulator(
        model,
        method="ssa" if is_stochastic else "ode",
        codegen=None if is_stochastic and job["compiled"] else job["compiled"],  # SSA takes no True
        force_dense_linear_solver=job["linear_solver"] == "dense",
        force_sparse_linear_solver=job["linear_solver"] == "sparse",
    )
    names, times, limit = job["names"], job["times"], job["limit"]
    atol = job["atol"] if job.get("scales_atol") else bngsim.ExactAtol(job["atol"])
    rtol = job["rtol"]
    span = (0.0, times[-1])

    def rows(result: bngsim.Result) -> list[Row]:
        groups, functions = set(result.observable_names), set(result.expression_names)
        columns = [list(result.time)]
        for name in names:
            if name in groups:
                columns.append(list(result.observables[name]))
            elif name in functions:
                columns.append(list(result.expressions[name]))
            else:
                columns.append([model.get_param(name)] * len(result.time))
        return [list(row) for row in zip(*columns, strict=True)]

    def ends(results: list[bngsim.Result] | bngsim.Result) -> list[Row]:
        stop_clock()
        return [rows(result)[-1] for result in (results if isinstance(results, list) else [results])]

    def course() -> Iterator[Row]:
        yield from rows(simulator.run(sample_times=times, timeout=limit, rtol=rtol, atol=atol))

    def stages() -> Iterator[Row]:
        began = time.monotonic()
        for start, end in pairwise(times):
            # bngsim does not stop at max_steps, so this ends a stage that oscillates, or that rounding holds up.
            spent = time.monotonic() - began
            left = max(min(limit - spent, 1 + 3 * spent), 1e-3) if start > 0 else limit
            first, last = rows(simulator.run(t_span=(0, end - start), n_points=2, timeout=left, rtol=rtol, atol=atol))
            if start == 0:
                yield first
            yield [end, *last[1:]]

    def steady() -> Iterator[Row]:
        state = simulator.steady_state(max_time=times[-1], rtol=rtol, atol=atol, max_steps=job["steps"])
        if not state.converged:
            raise RuntimeError("no steady state")
        model.set_state(state.concentrations)
        stop_clock()
        yield rows(simulator.run(t_span=(0, 1e-12), n_points=2))[0]

    def batch() -> Iterator[Row]:
        results = simulator.run_batch(
            params=job["settings"], t_span=span, n_points=len(times), timeout=limit, rtol=rtol, atol=atol
        )
        yield from ends(results)

    def replicates() -> Iterator[Row]:
        results = simulator.run_replicates(job["replicates"], seed=1, t_span=span, n_points=len(times), timeout=limit)
        yield from ends(results)

    return {solve.__name__: solve for solve in (course, stages, steady, batch, replicates)}[job["kind"]]


def load_in_roadrunner(path: str, job: Job) -> Solve:
    import roadrunner

    runner = roadrunner.RoadRunner(path)
    runner.integrator.relative_tolerance = job["rtol"]
    runner.integrator.absolute_tolerance = job["atol"]
    runner.integrator.maximum_num_steps = job["steps"]
    runner.timeCourseSelections = ["time", *job["names"]]

    def course() -> Iterator[Row]:
        yield from (list(row) for row in runner.simulate(times=job["times"]))

    def stages() -> Iterator[Row]:
        for start, end in pairwise(job["times"]):
            first, last = runner.simulate(0, end - start, 2)
            if start == 0:
                yield list(first)
            yield [end, *last[1:]]

    return {solve.__name__: solve for solve in (course, stages)}[job["kind"]]


def load_in_run_network(path: str, job: Job) -> Solve:
    program = Path(os.environ["PYTHONPATH"], "bin", "run_network")
    flags = ["-o", "course", "-p", "cvode", "-b", "-a", job["atol"], "-r", job["rtol"], "-M", job["steps"]]
    command = [program, *flags, "--cdat", 0, "--fdat", 1, "-g", path, path, job["times"][1], len(job["times"]) - 1]

    def course() -> Iterator[Row]:
        subprocess.run([str(word) for word in command], check=True, timeout=job["limit"], stdout=subprocess.DEVNULL)
        header, *lines = Path("course.gdat").read_text().splitlines()
        columns = [header.split()[1:].index(name) for name in ["time", *job["names"]]]
        yield from ([float(line.split()[column]) for column in columns] for line in lines)

    return course


LOADERS = {"bngsim": load_in_bngsim, "libRoadRunner": load_in_roadrunner, "run_network": load_in_run_network}
stops: list[float] = []


def stop_clock() -> None:
    """Ends the solve of the present job. What follows only reads its result."""
    stops.append(time.process_time())


def answer(program: str, path: str, job: Job) -> dict[str, str | float]:
    rows: list[Row] = []
    problem = ""
    stops.clear()
    start = time.process_time()
    try:
        solve = LOADERS[program](path, job)
        start = time.process_time()
        for row in solve():
            stop_clock()
            rows.append(row)
    except Exception as error:  # whatever it is, the test gets its text
        problem = str(error) or repr(error)
    stop_clock()
    is_staged = job["kind"] == "stages"
    lines = [" ".join(["#", "time", *job["names"]]), *(" ".join(repr(float(value)) for value in row) for row in rows)]
    return {
        "table": "\n".join(lines),
        "seconds": stops[-1 if is_staged else 0] - start,
        "error": "" if is_staged and rows else problem,
    }


# Only replies go to standard output.
replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
os.dup2(2, 1)
warnings.simplefilter("ignore")
for line in sys.stdin:
    print(json.dumps(answer(sys.argv[1], sys.argv[2], json.loads(line))), file=replies, flush=True)
