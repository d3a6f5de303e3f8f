"""Runs model.ka in the KaSim of the kappy package: driver.py TIME PERIOD SEED.

Prints "time T" as it goes, and writes data.csv as the KaSim command does.
"""

import sys
import time
from pathlib import Path

import kappy


def simulate(client: kappy.KappaStd, until: float, period: float, seed: int) -> None:
    client.add_model_string(Path("model.ka").read_text(encoding="utf-8"), file_id="model.ka")
    client.project_parse()
    client.simulation_start(kappy.SimulationParameter(period, f"[T] > {until:.17e}", seed))
    stopped = 0
    while True:
        progress = client.simulation_info()["simulation_info_progress"]
        now: float = progress["simulation_progress_time"]
        print("time", now, flush=True)
        stopped = 0 if progress["simulation_progress_is_running"] else stopped + 1
        # An early end is believed only when three answers in a row say so.
        if stopped >= (1 if now >= until else 3):
            break
        time.sleep(0.05)
    if now < until:  # nothing can happen any more: record the last state
        client.simulation_intervention("$PLOTENTRY")


def text(value: float | None) -> str:
    return "" if value is None else repr(value)


def save(client: kappy.KappaStd) -> None:
    plot = client.simulation_plot()
    with Path("data.csv").open("w", encoding="utf-8", newline="") as file:
        print(",".join(f'"{name}"' for name in plot["legend"]), file=file)
        # kappy lists the newest row first. The sort is stable, so rows of one time stay in order.
        for row in sorted(reversed(plot["series"]), key=lambda row: row[0]):
            print(",".join(map(text, row)), file=file)


def main() -> int:
    client = kappy.KappaStd()
    try:
        simulate(client, float(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3]))
        save(client)
    except kappy.KappaError as error:
        reasons = error.errors if isinstance(error.errors, list) else [error.errors]
        for reason in reasons:
            print("Error:", reason.get("text", reason) if isinstance(reason, dict) else reason)
        return 1
    finally:
        client.shutdown()
    return 0


sys.exit(main())
