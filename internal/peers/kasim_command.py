"""A stand-in for the KaSim command of KappaTools 4.1.3, on the simulator that kappy ships.

It takes the flags that catalog gives, and has the habits in which the command differs from
kappy: it writes no last row when no rule can fire, an empty field for a number that is not
finite, a quote in a name as it is, and no sample that rounding puts past the limit.
"""

import argparse
import math
import sys
import time
from pathlib import Path

import kappy


def field(value: float | None) -> str:
    return repr(value) if value is not None and math.isfinite(value) else ""


def simulate(client: kappy.KappaStd, flags: argparse.Namespace) -> None:
    client.add_model_string(Path(flags.i).read_text(encoding="utf-8"), file_id=flags.i)
    client.project_parse()
    client.simulation_start(kappy.SimulationParameter(flags.p, f"[T] > {flags.l:.17e}", flags.seed))
    while client.get_is_sim_running():
        time.sleep(0.01)
    plot = client.simulation_plot()
    with Path(flags.o).open("w", encoding="utf-8") as file:
        print('# Output of \'KaSim\'\n# "uuid" : "1"', file=file)
        print(",".join(f'"{name}"' for name in plot["legend"]), file=file)
        for sample, row in enumerate(reversed(plot["series"])):
            if sample * flags.p <= flags.l:
                print(",".join(map(field, row)), file=file)


def main() -> int:
    parser = argparse.ArgumentParser(prog="KaSim", allow_abbrev=False)
    for flag, kind in {"-i": str, "-o": str, "-l": float, "-p": float, "-seed": int}.items():
        parser.add_argument(flag, type=kind, required=True)
    for flag, value in {"-u": "time", "-mode": "batch", "-d": "."}.items():
        parser.add_argument(flag, choices=[value], required=True)
    flags = parser.parse_args()
    print(f"Parsing {flags.i}...\ndone\n+ simulation parameters\n+ Sanity checks\n+ Compiling...", flush=True)
    client = kappy.KappaStd()
    try:
        simulate(client, flags)
    except kappy.KappaError as error:
        for reason in error.errors:
            print(f'File "{flags.i}", line 1, characters 0-1:\n{reason["text"]}', file=sys.stderr)
        return 2
    finally:
        client.shutdown()
    return 0


sys.exit(main())
