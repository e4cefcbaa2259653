"""Times Microgrids.py on the work that scripts/lib/bench/power.mjs gives it as JSON, and answers in JSON."""

import json
import statistics
import sys
import time

import microgrids as mgs
import numpy as np


def main() -> None:
    work = json.load(sys.stdin)
    project = mgs.Project(lifetime=20, discount_rate=0.08)
    load, sun = np.array(work["load"]), np.array(work["sun"])
    times, fuels = [], []
    for kwp, kwh, kw in work["designs"]:
        started = time.perf_counter()
        genset = mgs.DispatchableGenerator(kw, 0.08, 0.25, 1.2, 450, 0.05, 15000)
        battery = mgs.Battery(kwh, 300, 3, 12, 3000, 0.5, 0.5, 0.1 / 1.9, SoC_min=0.2, SoC_ini=0.2)
        pv = mgs.Photovoltaic(kwp, sun, 900, 9, 25, derating_factor=1)
        operation, _costs = mgs.simulate(mgs.Microgrid(project, load, genset, battery, {"PV": pv}))
        times.append(1000 * (time.perf_counter() - started))
        fuels.append(operation.gen_fuel)
    json.dump({"milliseconds": statistics.median(times), "fuels": fuels}, sys.stdout)


if __name__ == "__main__":
    main()
