"""Prints the years that RePyability, with numba, simulates in a CPU second on the plant of 50 pairs."""

import time
from itertools import pairwise

from repyability import RepairableRBD
from surpyval import LogNormal, Weibull

PAIRS, YEARS, RUNS = 50, 10, 1_000


def plant():
    stages = [["in"], *([f"a{pair}", f"b{pair}"] for pair in range(PAIRS)), ["out"]]
    edges = [(one, other) for stage, after in pairwise(stages) for one in stage for other in after]
    unit = {
        "reliability": Weibull.from_params([6000, 1.8]),
        "repairability": LogNormal.from_params([2.9957, 0.5]),
    }
    return RepairableRBD(
        edges, {name: dict(unit) for stage in stages[1:-1] for name in stage}, repair_crews=2
    )


def years_a_second(diagram, runs):
    started = time.process_time()
    diagram.availability(YEARS * 8760, mc_samples=runs, seed=1, engine="numba", n_jobs=1)
    return runs * YEARS / (time.process_time() - started)


if __name__ == "__main__":
    diagram = plant()
    years_a_second(diagram, 2)  # It compiles.
    print(max(years_a_second(diagram, RUNS) for _ in range(3)))
