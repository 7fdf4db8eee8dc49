"""Confidence bounds on B-lives and mean lives. They rest on the data and the model, not on the method."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import special

from rcmexpert.numeric._batches import Samples, batches
from rcmexpert.numeric._conditional import ShapeDensity, nodes_for_bound
from rcmexpert.numeric._fitting import WITHOUT_LOCATION
from rcmexpert.numeric._likelihood import log_power_sum
from rcmexpert.numeric._normal_bounds import normal_bounds
from rcmexpert.numeric.fit import Fit, FitRequest
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.roots import Floats

# Shares of the first failure's age that are tried as the location, beside the fitted one.
_TRIAL_LOCATIONS = (0.0, 0.25, 0.5, 0.75, 0.9, 0.97, 0.99)


def mtbf_bounds(
    total_time: float, failures: int, confidence: float = 0.90, time_truncated: bool = True
) -> tuple[float, float | None]:
    """Two-sided chi-square bounds at a constant failure rate (NIST e-Handbook, 8.4.5.1).

    `time_truncated` says that observation ended at a set time, not at a failure.
    """
    tail = _tail(confidence)
    low = total_time / float(special.gammainccinv(failures + (time_truncated or not failures), tail))
    return low, total_time / float(special.gammaincinv(failures, tail)) if failures else None


def mean_life_lower_bound(total_time: float, confidence: float = 0.95) -> float:
    """The one-sided bound on a constant-rate mean life after `total_time` without a failure."""
    _check_fraction("confidence", confidence)
    return total_time / -math.log1p(-confidence)


def b_life_lower_bound(
    request: FitRequest, fit: Fit, probability: float, share: float = 1.0, confidence: float = 0.95
) -> float | None:
    """A lower bound on the age by which `probability` fail, of a mode with `share` of the hazard."""
    return b_life_lower_bounds([(request, fit, probability, share)], confidence)[0]


def b_life_lower_bounds(
    cases: Sequence[tuple[FitRequest, Fit, float, float]], confidence: float = 0.95
) -> list[float | None]:
    """`b_life_lower_bound` for many (request, fit, probability, share). None where the data cannot tell."""
    _check_fraction("confidence", confidence)
    hazards = [_hazard(probability, share) for _, _, probability, share in cases]
    # Each case's bound is the least of its candidates, and unknown (NaN) if any of them is.
    least = np.full(len(cases), np.inf)
    weibulls: list[tuple[int, float, LifeData]] = []
    for position, ((request, fit, _, _), hazard) in enumerate(zip(cases, hazards, strict=True)):
        ages = [fit.life.age_at_hazard(hazard)] if fit.life else []
        shape = _known_shape(request, fit)
        for location, data in _past_locations(request.data, fit):
            if shape is not None:
                ages.append(location + _known_shape_age(data, shape, math.log(hazard), confidence))
            elif fit.distribution in ("normal", "lognormal"):
                ages.append(_normal_age(data, fit.distribution, hazard, confidence))
            else:
                weibulls.append((position, location, data))
        if (
            request.distribution == "best"
            and request.shape is None
            and not fit.distribution.startswith("weibull")
        ):
            # Small samples pick a model almost by chance, and the models part company in the lower tail.
            weibulls.append((position, 0.0, request.data))
        least[position] = math.nan if any(map(math.isnan, ages)) else min(ages, default=math.inf)
    if weibulls:
        positions, locations, datas = zip(*weibulls, strict=True)
        past = _weibull_ages(datas, [hazards[position] for position in positions], confidence)
        with np.errstate(invalid="ignore"):
            np.minimum.at(least, list(positions), np.array(locations) + past)
    return [_positive(age) for age in least.tolist()]


def mean_bounds(request: FitRequest, fit: Fit, confidence: float = 0.90) -> tuple[float | None, float | None]:
    """Two-sided bounds on the mean of the fitted model. None for a side that the data leave open."""
    tail, shape = _tail(confidence), _known_shape(request, fit)
    pairs = []
    for location, data in _past_locations(request.data, fit):
        if shape is not None:
            log_hazard = shape * math.lgamma(1 + 1 / shape)
            pair = [_known_shape_age(data, shape, log_hazard, level) for level in (1 - tail, tail)]
        else:
            pair = _conditional_means(data, fit.distribution, (1 - tail, tail))
        pairs.append([location + mean for mean in pair])
    lows, highs = np.array(pairs).T
    return _positive(float(lows.min())), _positive(float(highs.max()))


def _check_fraction(name: str, value: float) -> None:
    if not 0 < value < 1:
        raise ValueError(f"{name} must be above 0 and below 1, not {value}")


def _tail(confidence: float) -> float:
    _check_fraction("confidence", confidence)
    return (1 - confidence) / 2


def _hazard(probability: float, share: float) -> float:
    """The whole life's cumulative hazard at which `probability` have failed by the one mode."""
    _check_fraction("probability", probability)
    if share != 1:
        _check_fraction("share", share)
    return -math.log1p(-probability) / share


def _positive(value: float) -> float | None:
    return value if 0 < value < math.inf else None


def _exp(power: Floats | list[float]) -> Floats:
    with np.errstate(over="ignore"):
        return np.exp(power)


def _known_shape(request: FitRequest, fit: Fit) -> float | None:
    return 1.0 if fit.distribution.startswith("exponential") else request.stated_shape


def _past_locations(data: LifeData, fit: Fit) -> list[tuple[float, LifeData]]:
    """Each location that a bound must allow for, with the ages past it.

    A fitted location is no guarantee, so the bound is the widest over locations from zero to near
    the first failure.
    """
    if fit.life is None or fit.distribution not in WITHOUT_LOCATION:
        return [(0.0, data)]
    first = min(data.failures)
    locations = [first * share for share in _TRIAL_LOCATIONS] + [min(fit.life.earliest, first * (1 - 1e-12))]

    def past(times: tuple[float, ...], location: float) -> tuple[float, ...]:
        return tuple(time - location for time in times if time > location)

    return [(at, LifeData(past(data.failures, at), past(data.suspensions, at))) for at in locations]


def _known_shape_age(data: LifeData, shape: float, log_hazard: float, confidence: float) -> float:
    """With a known shape, time ^ shape is exponential, and the chi-square bound applies to it."""
    last = max(data.failures, default=math.nan)
    time_truncated = any(time != last for time in data.suspensions)
    events = len(data.failures) + (time_truncated and confidence > 0.5)
    if not events:
        return math.nan
    logs = Samples.of([data]).log_times
    log_sum = log_power_sum(logs - logs[:, -1:], np.array([shape]))
    return float(
        _exp(
            logs[:, -1] + (log_sum + log_hazard - math.log(special.gammaincinv(events, confidence))) / shape
        )[0]
    )


def _weibull_ages(datas: Sequence[LifeData], hazards: list[float], confidence: float) -> Floats:
    ages, log_hazards = np.full(len(datas), np.nan), np.log(hazards)
    entries = (
        (position, data.size, nodes_for_bound(data.size, len(data.failures), hazards[position]))
        for position, data in enumerate(datas)
        if data.failures
    )
    for nodes, positions in batches(entries):
        samples = Samples.of([datas[position] for position in positions])
        able = samples.distinct_failures >= 2
        if able.any():
            chosen = np.array(positions)[able]
            density = ShapeDensity.of(samples.rows(able), nodes)
            ages[chosen] = _exp(density.log_age_bound(log_hazards[chosen, None], confidence))
    return ages


def _normal_age(data: LifeData, distribution: str, hazard: float, confidence: float) -> float:
    samples, score = Samples.of([data]), -float(special.ndtri_exp(-hazard))
    if samples.distinct_failures[0] < 2:
        return math.nan
    if distribution == "lognormal":
        return float(_exp(normal_bounds(samples, samples.log_times, lambda sd: score * sd, (confidence,)))[0])
    unit = float(samples.longest[0])
    return unit * normal_bounds(samples, samples.times / unit, lambda sd: score * sd, (confidence,))[0]


def _conditional_means(data: LifeData, distribution: str, confidences: tuple[float, ...]) -> list[float]:
    samples = Samples.of([data])
    if samples.distinct_failures[0] < 2:
        return [math.nan for _ in confidences]
    if distribution == "normal":
        unit = float(samples.longest[0])
        return [
            unit * mean for mean in normal_bounds(samples, samples.times / unit, np.zeros_like, confidences)
        ]
    if distribution == "lognormal":
        logs = normal_bounds(samples, samples.log_times, lambda sd: sd * sd / 2, confidences)
    else:
        # With few failures the mean rests on the density's far tail, which needs a fine grid.
        density = ShapeDensity.of(samples, 512 if len(data.failures) < 10 else 64)
        log_hazards = density.shapes * special.gammaln(1 + 1 / density.shapes)
        logs = [float(density.log_age_bound(log_hazards, level)[0]) for level in confidences]
    return [float(mean) for mean in _exp(logs)]
