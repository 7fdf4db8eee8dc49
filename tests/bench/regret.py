"""How much more than the true optimum does an age limit from a few failures cost? See docs/estimates.md.

Each trial draws failures from a known Weibull life and writes them as a mode of a study. The interval that
the study advises (or none, if none pays) is then costed under the true life.
Run it as `python tests/bench/regret.py [TRIALS]`.
"""

import math
import sys
import tempfile
from pathlib import Path

import numpy as np
from plant import DISCARD
from scipy import special

import rcmexpert

SHAPES, FAILURES, COST_RATIOS, METHODS = (0.8, 1, 1.5, 3, 5), (3, 5, 10), (10, 3), ("mle", "bayes")
TARGET = 0.7


def true_cost(shape, ages, cost_ratio):
    """The long-run cost at each age limit, for a scale of 1 and a task that costs 1."""
    hazards = np.minimum(ages, 1e30) ** shape
    served = math.gamma(1 + 1 / shape) * special.gammainc(1 / shape, hazards)
    return (cost_ratio - (cost_ratio - 1) * np.exp(-hazards)) / served


def advised(path, samples, cost_ratio, method):
    """The scheduled and the computed interval for each sample. Running to failure counts as infinity."""
    lines = ["format: 1", f"settings: {{fit_method: {method}}}", "items:"]
    for number, times in enumerate(samples):
        inputs = f"life: {{failures: {times}}}, task_cost: 100, failure_cost: {100 * cost_ratio}"
        lines.append(f"  item-{number}: {{modes: {{1A1: {{answers: {DISCARD}, {inputs}}}}}}}")
    path.write_text("\n".join(lines), "utf-8")
    modes = rcmexpert.analyse(rcmexpert.load_study(path)).modes
    return np.array([[mode.scheduled_hours or math.inf, mode.interval_hours or math.inf] for mode in modes])


def regrets(path, shape, failures, trials):
    """For each (cost ratio, method), the mean regret as scheduled and as computed, on the same samples."""
    random = np.random.default_rng([round(10 * shape), failures])
    scales = 2000 * 10 ** random.uniform(size=(trials, 1))  # So that no one step of the calendar decides.
    samples = (np.round(scales * random.weibull(shape, (trials, failures)), 1) + 0.1).tolist()
    results = {}
    for ratio in COST_RATIOS:
        least = true_cost(shape, np.geomspace(0.01, 1e3, 5000), ratio).min()
        for method in METHODS:
            ages = advised(path, samples, ratio, method) / scales
            results[ratio, method] = true_cost(shape, ages, ratio).mean(axis=0) / least - 1
    return results


def main(path, trials):
    cells = {(shape, count): regrets(path, shape, count, trials) for shape in SHAPES for count in FAILURES}
    for ratio in COST_RATIOS:
        print(f"\nA failure costs {ratio} tasks. Each cell is the mean regret of mle, then of bayes.\n")
        print("| true shape |", " | ".join(f"{count} failures" for count in FAILURES), "|")
        print("|---" * (len(FAILURES) + 1) + "|")
        for shape in SHAPES:
            row = (cells[shape, count] for count in FAILURES)
            pairs = (f"{cell[ratio, 'mle'][0]:.1%}, {cell[ratio, 'bayes'][0]:.1%}" for cell in row)
            print(f"| {shape} |", " | ".join(pairs), "|")
        means = (np.mean([cell[ratio, method] for cell in cells.values()], axis=0) for method in METHODS)
        target = f" (the target is {TARGET})" if ratio == COST_RATIOS[0] else ""
        for name, mle, bayes in zip(("scheduled", "computed"), *means, strict=True):
            print(f"Mean, as {name}: mle {mle:.1%}, bayes {bayes:.1%}, a ratio of {bayes / mle:.3f}{target}.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder) / "regret.yaml", int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
