"""Runs the Kappa model on standard input: kasim.py SEED PAUSE_CONDITION PERIOD.

Prints the plot as a .gdat file has it, oldest row first, but with tabs between the columns.
If KaSim refuses the model, prints its reasons and exits with status 3.
"""

import json
import sys
import time

import kappy


def simulate(client: kappy.KappaStd, model: str, seed: int, pause: str, period: float) -> str:
    client.add_model_string(model, file_id="model.ka")
    client.project_parse()
    client.simulation_start(kappy.SimulationParameter(period, pause, seed))
    # A run is over only when three answers in a row say so, lest a plot be read half made.
    stopped = 0
    while stopped < 3:
        stopped = 0 if client.get_is_sim_running() else stopped + 1
        time.sleep(0.01)
    plot = client.simulation_plot()
    rows = sorted(plot["series"], key=lambda row: row[0])
    names = ["#time"] + [name.strip("'") for name in plot["legend"][1:]]
    values = [["nan" if value is None else repr(value) for value in row] for row in rows]
    return "\n".join("\t".join(line) for line in [names, *values])


def main() -> int:
    model = sys.stdin.buffer.read().decode("utf-8")
    client = kappy.KappaStd()
    try:
        plot = simulate(client, model, int(sys.argv[1]), sys.argv[2], float(sys.argv[3]))
        sys.stdout.buffer.write(plot.encode("utf-8"))
    except kappy.KappaError as error:
        print(json.dumps(error.errors))
        return 3
    finally:
        client.shutdown()
    return 0


sys.exit(main())
