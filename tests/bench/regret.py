"""How much more than the true optimum does an age limit from a few failures cost? See docs/estimates.md.

Each trial draws failures from a known Weibull life, chooses an age limit from them (or none, if none pays),
and costs that choice under the true life. Run it as `python tests/bench/regret.py [TRIALS]`.
"""

import math
import sys

import numpy as np
from scipy import special

from rcmexpert.numeric.age import optimal_age
from rcmexpert.numeric.fit import FitRequest, fit_many
from rcmexpert.numeric.lifedata import LifeData

SHAPES, FAILURES, COST_RATIOS = (0.8, 1, 1.5, 3, 5), (3, 5, 10), (10, 3)
TARGET = 0.7


def true_cost(shape, ages, cost_ratio):
    """The long-run cost at each age limit, for a scale of 1 and a task that costs 1."""
    hazards = np.minimum(ages, 1e30) ** shape
    served = math.gamma(1 + 1 / shape) * special.gammainc(1 / shape, hazards)
    return (cost_ratio - (cost_ratio - 1) * np.exp(-hazards)) / served


def regrets(shape, failures, trials):
    """The mean regret for each (cost ratio, method). All of them see the same samples."""
    random = np.random.default_rng([round(10 * shape), failures])
    samples = [LifeData(tuple(row)) for row in random.weibull(shape, (trials, failures)).tolist()]
    results = {}
    for method in ("mle", "bayes"):
        fits = fit_many([FitRequest(data, method=method) for data in samples])
        for ratio in COST_RATIOS:
            best = [fit.life and optimal_age(fit.life, 1, ratio) for fit in fits]
            ages = np.array([each.age if each else math.inf for each in best])
            least = true_cost(shape, np.geomspace(0.01, 1e3, 5000), ratio).min()
            results[ratio, method] = true_cost(shape, ages, ratio).mean() / least - 1
    return results


def main(trials):
    cells = {(shape, count): regrets(shape, count, trials) for shape in SHAPES for count in FAILURES}
    for ratio in COST_RATIOS:
        print(f"\nA failure costs {ratio} tasks. Each cell is the mean regret of mle, then of bayes.\n")
        print("| true shape |", " | ".join(f"{count} failures" for count in FAILURES), "|")
        print("|---" * (len(FAILURES) + 1) + "|")
        for shape in SHAPES:
            row = (cells[shape, count] for count in FAILURES)
            pairs = (f"{cell[ratio, 'mle']:.1%}, {cell[ratio, 'bayes']:.1%}" for cell in row)
            print(f"| {shape} |", " | ".join(pairs), "|")
        mle, bayes = (np.mean([cell[ratio, name] for cell in cells.values()]) for name in ("mle", "bayes"))
        target = f" (the target is {TARGET})" if ratio == COST_RATIOS[0] else ""
        print(f"\nMean: mle {mle:.1%}, bayes {bayes:.1%}, a ratio of {bayes / mle:.2f}{target}.")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 2000)
