"""Runs .net files in bngsim: a request on each line of input, and a reply on each of output.

Both are JSON, with the fields of bngsimRequest and bngsimReply in solver_bngsim.go.
"""

import gc
import json
import os
import sys
import warnings
from typing import TypedDict

# Nothing is imported from the working folder, and only replies go to standard output.
sys.path = [entry for entry in sys.path if entry]
replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
os.dup2(2, 1)
warnings.simplefilter("ignore")

gc.disable()  # an import leaves little garbage, and looking for it takes time
import bngsim  # noqa: E402

gc.freeze()
gc.enable()


class Request(TypedDict):
    path: str
    method: str
    time: float
    points: int
    seed: int
    atol: float
    rtol: float
    dense: bool


def solve(request: Request) -> str:
    model = bngsim.Model.from_net(request["path"])
    # Compiling the equations takes far longer than most runs.
    simulator = bngsim.Simulator(
        model, method=request["method"], codegen=False, force_dense_linear_solver=request["dense"]
    )
    span = (0.0, float(request["time"]))
    samples = request["points"] + 1
    if request["method"] == "ssa":
        result = simulator.run(t_span=span, n_points=samples, seed=request["seed"])
    else:
        result = simulator.run(t_span=span, n_points=samples, atol=request["atol"], rtol=request["rtol"])
    reply = {
        "times": result.time.tolist(),
        "names": result.observable_names,
        "values": [result.observables[name].tolist() for name in result.observable_names],
        "state": model.get_state().tolist(),
        "steps": result.solver_stats.get("n_steps", 0),
    }
    return json.dumps(reply, allow_nan=False)


for line in sys.stdin.buffer:
    try:
        answer = solve(json.loads(line))
    except Exception as error:  # whatever it is, the user gets its text and no traceback
        answer = json.dumps({"error": str(error) or repr(error)})
    print(answer, file=replies, flush=True)
os._exit(0)  # Python's own shutdown takes as long as a small run
