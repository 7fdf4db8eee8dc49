"""Do the bounds and tests hold as often as they claim? Seeded simulation; see docs/records.md.

Run it as `python tests/bench/calibration.py [TRIALS]`. Every figure should be near 5%, or below it.
"""

import math
import sys

import numpy as np

from rcmexpert.numeric.adequacy import adequacy_many
from rcmexpert.numeric.bounds import b_life_lower_bound, mean_bounds
from rcmexpert.numeric.fit import FitRequest, fit_many
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.prior_agreement import prior_agreements
from rcmexpert.numeric.priors import LifePrior
from rcmexpert.numeric.wearout import wear_out_many

SHAPE = 2.0  # The scale is 1.


def ended_at(lives, ends, entries=()):
    return LifeData(tuple(lives[lives < ends].tolist()), tuple(ends[lives >= ends].tolist()), (), entries)


def inspected(random, units):
    """Each unit is inspected at its own steady interval, until it is found failed."""
    steps = random.uniform(0.2, 0.6, units)
    passed = np.floor(random.weibull(SHAPE, units) / steps)
    return LifeData(
        (), (), tuple(zip((passed * steps).tolist(), ((passed + 1) * steps).tolist(), strict=True))
    )


def in_service(random, units):
    """Each unit comes under watch at an age of up to one scale, and is watched for 0.8 of a scale."""
    entries = random.uniform(0.01, 1, units)
    lives = (entries**SHAPE + random.exponential(size=units)) ** (1 / SHAPE)
    return ended_at(lives, entries + 0.8, tuple(entries.tolist()))


def complete(random, units):
    return LifeData(tuple(random.weibull(SHAPE, units).tolist()))


def half_suspended(random, units):
    return ended_at(*random.weibull(SHAPE, (2, 2 * units)))


def stopped_early(random, units):
    """The test ends when a third of the units have failed, on average."""
    return ended_at(random.weibull(SHAPE, 3 * units), np.full(3 * units, math.log(1.5) ** (1 / SHAPE)))


def misses(data):
    """Whether the truth is outside each one-sided 95% bound. A bound that is not given cannot miss."""
    request = FitRequest(data)
    (fit,), (wear_out,) = fit_many([request]), wear_out_many([data])
    mean, (low, high) = math.gamma(1 + 1 / SHAPE), mean_bounds(request, fit)
    return {
        "shape, lower": (wear_out.shape_low or 0) > SHAPE,
        "shape, upper": (wear_out.shape_high or math.inf) < SHAPE,
        "mean, lower": (low or 0) > mean,
        "mean, upper": (high or math.inf) < mean,
        "B10": (b_life_lower_bound(request, fit, 0.1) or 0) > (-math.log(0.9)) ** (1 / SHAPE),
        "B0.1": (b_life_lower_bound(request, fit, 0.001) or 0) > (-math.log(0.999)) ** (1 / SHAPE),
    }


def poor_fit_share(histories):
    return np.mean([test.is_poor for test in adequacy_many(histories) if test])


def conflict_share(random, failures, trials):
    """The true life is the estimate itself."""
    prior = LifePrior(Weibull(SHAPE, 1), 3)
    requests = [FitRequest(complete(random, failures), method="bayes", prior=prior) for _ in range(trials)]
    return np.mean(np.array(prior_agreements(requests)) < 0.05)


def main(trials):
    random = np.random.default_rng(1)
    for draw in (complete, half_suspended, stopped_early, in_service):
        count = trials if draw is in_service else 5 * trials
        shares = {size: poor_fit_share([draw(random, size) for _ in range(count)]) for size in (10, 20, 50)}
        print(f"poor-fit, {draw.__name__}:", *(f"{size}: {share:.1%};" for size, share in shares.items()))
    shares = (f"{size}: {conflict_share(random, size, trials):.1%};" for size in (1, 3, 10))
    print("prior-conflict:", *shares, flush=True)
    for draw in (inspected, in_service):
        for units in (5, 10, 30):
            rows = [misses(draw(random, units)) for _ in range(trials)]
            shares = (f"{name} {np.mean([row[name] for row in rows]):.1%};" for name in rows[0])
            print(f"missed, {draw.__name__}, {units} units:", *shares, flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 400)
