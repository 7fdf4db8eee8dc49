"""`simulate`: its speed beside RePyability's, its first compile, and how it grows with the study."""

import importlib.util
import json
import os
import random
import subprocess
import sys
import time
from pathlib import Path

_PAIRS, _YEARS, _RUNS = 50, 10, 3_000
_DECISIONS = (
    {"answers": "{H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: yes}", "task_duration": 0.05},
    {"answers": "{H: yes, S: no, E: no, O: yes, O1: yes}", "pf_interval": "4 weeks", "detection": 0.9},
    {"answers": "{H: yes, S: no, E: no, O: no, N1: no, N2: no, N3: no}"},
    {
        "answers": "{H: no, H1: no, H2: no, H3: no, H4: yes}",
        "availability": 0.99,
        "demand_interval": "2 years",
    },
)


def write_pairs(path):
    unit = {
        "life": {"shape": 1.8, "scale": 6000},
        "repair": {"distribution": "lognormal", "mu": 2.9957, "sigma": 0.5},
    }
    pairs = [[f"a{pair}", f"b{pair}"] for pair in range(_PAIRS)]
    study = {
        "format": 1,
        "settings": {"crews": 2, "wear_when_stopped": "yes"},
        "items": {name: unit for pair in pairs for name in pair},
        "system": {"series": [{"parallel": pair} for pair in pairs]},
    }
    path.write_text(json.dumps(study, indent=1))
    return path


def write_mixed(path, modes):
    """Age limits, checks, tests and repairs on failure, with a part for every 20 modes, and crews."""
    chance, items = random.Random(3), modes // 20
    lines = ["format: 1", f"settings: {{crews: {items // 10}, downtime_cost: 100}}", "items:"]
    for item in range(items):
        lines += [f"  item-{item}:", "    functions: {1: To run}", "    failures: {1A: Stops}", "    modes:"]
        for number in range(20):
            life = f"{{shape: {chance.uniform(1.8, 4):.2f}, scale: {chance.uniform(4000, 20_000):.0f}}}"
            mode = {
                "cause": "Wear",
                "life": life,
                "repair": 0.1,
                "part": f"part-{item}",
                **_DECISIONS[number % 4],
            }
            mode |= {"task_cost": 400, "failure_cost": 6000, "planned_repair_cost": 900}
            lines.append(
                f"      1A{number + 1}: {{{', '.join(f'{key}: {value}' for key, value in mode.items())}}}"
            )
    lines += ["parts:", *(f"  part-{item}: {{price: 250, lead_time: 1 week}}" for item in range(items))]
    path.write_text("\n".join(lines) + "\n")
    return path


def years_a_second(study):
    from rcmexpert import analyse, load_study
    from rcmexpert.plant.simulation.simulate import SimulationOptions, simulate

    analysis, seconds = analyse(load_study(study)), []
    for runs in (2, _RUNS, _RUNS, _RUNS):
        started = time.process_time()
        simulate(analysis, SimulationOptions(_YEARS, runs, policy="decided"))
        seconds.append(time.process_time() - started)
    return _RUNS * _YEARS / min(seconds[1:])


def measure(folder, once, report):
    """`once` runs the program with some arguments, and gives its CPU time and memory."""

    def on_one_core(*arguments):
        environment = os.environ | {"NUMBA_NUM_THREADS": "1"}
        return float(subprocess.check_output([sys.executable, *arguments], env=environment))

    pairs = write_pairs(folder / "pairs.yaml")
    os.environ["NUMBA_CACHE_DIR"] = str(folder / "numba")
    report("simulate with its first compile, s", once("simulate", pairs, "--runs", 1).seconds, 30, 1)
    if importlib.util.find_spec("repyability"):
        ours, theirs = (
            on_one_core(__file__, pairs),
            on_one_core(Path(__file__).with_name("simulation_peer.py")),
        )
        report("a million simulated years against RePyability, s", 1e6 / ours, 1e6 / theirs, 1 / 2)
    studies = (write_mixed(folder / f"mixed-{modes}.yaml", modes) for modes in (1_000, 10_000))
    few, many = (once("simulate", study, "--runs", 100, "--json") for study in studies)
    report("simulate 10,000 modes, CPU s", many.seconds, 60, 1)
    report("simulate 10,000 modes, MB", many.megabytes, 1000, 1)
    report("simulate 10,000 modes against 1,000, s", many.seconds, few.seconds, 15)


if __name__ == "__main__":
    print(years_a_second(Path(sys.argv[1])))
