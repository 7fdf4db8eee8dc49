"""Confidence bounds on B-lives and mean lives. They depend on the data and model, not the fitting method.

Bounds are in the data's unit of time. `confidence`, `probability` and `share` are fractions from 0 to 1.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy import special

from rcmexpert.numeric.confidence.likelihood_ratio import RatioBounds
from rcmexpert.numeric.confidence.normal import normal_bounds
from rcmexpert.numeric.confidence.weibull import ShapeDensity, nodes_for_bound
from rcmexpert.numeric.fit import Fit, FitRequest, posterior_of
from rcmexpert.numeric.fitting.models import WITHOUT_LOCATION
from rcmexpert.numeric.fitting.record_fits import log_exposure
from rcmexpert.numeric.fitting.samples import Samples, in_batches
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.roots import Floats

# Locations that are tried as well as the fitted one, as fractions of the first failure time.
_TRIAL_LOCATIONS = (0.0, 0.25, 0.5, 0.75, 0.9, 0.97, 0.99)
# The height of a model's line at its mean life, on its probability paper, for each slope of that line.
_MEAN_HEIGHTS: dict[str, Callable[[float], float]] = {
    "exponential": lambda slope: 0.0,
    "weibull": lambda slope: slope * math.lgamma(1 + 1 / slope),
    "normal": lambda slope: 0.0,
    "lognormal": lambda slope: 0.5 / slope,
}


def mtbf_bounds(
    total_time: float, failures: int, confidence: float = 0.90, time_truncated: bool = True
) -> tuple[float, float | None]:
    """Return two-sided chi-square bounds on the MTBF at a constant failure rate (NIST e-Handbook, 8.4.5.1).

    `time_truncated` means that observation did not end at a failure. Without failures, the upper is None.
    """
    tail = _tail(confidence)
    low = total_time / float(special.gammainccinv(failures + (time_truncated or not failures), tail))
    return low, total_time / float(special.gammaincinv(failures, tail)) if failures else None


def mean_life_lower_bound(total_time: float, confidence: float = 0.95) -> float:
    """Return a lower bound on the mean life after `total_time` without a failure, at a constant rate."""
    _check_fraction("confidence", confidence)
    return total_time / -math.log1p(-confidence)


def b_life_lower_bound(
    request: FitRequest, fit: Fit, probability: float, share: float = 1.0, confidence: float = 0.95
) -> float | None:
    """Return a lower bound on the age by which `probability` fail of a mode with `share` of the hazard."""
    return b_life_lower_bounds([(request, fit, probability, share)], confidence)[0]


def b_life_lower_bounds(
    cases: Sequence[tuple[FitRequest, Fit, float, float]], confidence: float = 0.95
) -> list[float | None]:
    """`b_life_lower_bound` for many (request, fit, probability, share). None where the data cannot tell."""
    _check_fraction("confidence", confidence)
    hazards = [_cumulative_hazard(probability, share) for _, _, probability, share in cases]
    # Each case's bound is the least of its candidates, and unknown (NaN) if any of them is.
    least = np.full(len(cases), np.inf)
    weibulls: list[tuple[int, float, LifeData]] = []
    for position, ((request, fit, _, _), hazard) in enumerate(zip(cases, hazards, strict=True)):
        ages = [fit.life.age_at_hazard(hazard)] if fit.life and fit.method != "bayes" else []
        shape = _known_shape(request, fit)
        for location, data in _data_at_locations(request.data, fit):
            if shape is not None and not data.between:
                ages.append(location + _known_shape_bound(data, shape, math.log(hazard), confidence))
            elif not data.is_plain:
                ages.append(_ratio_age_bound(data, fit.distribution, shape, hazard, confidence))
            elif fit.distribution in ("normal", "lognormal"):
                ages.append(_normal_bound(data, fit.distribution, hazard, confidence))
            else:
                weibulls.append((position, location, data))
        picked_by_ranking = request.distribution == "best" and request.shape is None
        if picked_by_ranking and not fit.distribution.startswith("weibull"):
            # A small sample picks its model almost by chance, and models differ most at early ages.
            if request.data.is_plain:
                weibulls.append((position, 0.0, request.data))
            else:
                ages.append(_ratio_age_bound(request.data, "weibull", None, hazard, confidence))
        least[position] = math.nan if any(map(math.isnan, ages)) else min(ages, default=math.inf)
    if weibulls:
        positions, locations, _ = zip(*weibulls, strict=True)
        past = _weibull_bounds([(data, hazards[position]) for position, _, data in weibulls], confidence)
        with np.errstate(invalid="ignore"):
            np.minimum.at(least, list(positions), np.array(locations) + past)
    return [_positive_or_none(age) for age in least.tolist()]


def b_life_bound_with_prior(
    request: FitRequest, probability: float, share: float = 1.0, confidence: float = 0.95
) -> float | None:
    """Like `b_life_lower_bound`, but from the data and the request's prior together."""
    _check_fraction("confidence", confidence)
    log_hazard = math.log(_cumulative_hazard(probability, share))
    return _positive_or_none(float(_exp([posterior_of([request]).log_age_bound(log_hazard, confidence)])[0]))


def mean_bounds(request: FitRequest, fit: Fit, confidence: float = 0.90) -> tuple[float | None, float | None]:
    """Return (lower, upper) bounds on the fitted model's mean. A bound is None if the data cannot give it."""
    tail, shape = _tail(confidence), _known_shape(request, fit)
    pairs = []
    for location, data in _data_at_locations(request.data, fit):
        if shape is not None and not data.between:
            log_hazard = _MEAN_HEIGHTS["weibull"](shape)
            pair = [_known_shape_bound(data, shape, log_hazard, level) for level in (1 - tail, tail)]
        elif not data.is_plain:
            bounds, height = RatioBounds.of(data, fit.distribution, shape), _MEAN_HEIGHTS[fit.distribution]
            pair = [bounds.age(height, level) if bounds else math.nan for level in (1 - tail, tail)]
        else:
            pair = _conditional_mean_bounds(data, fit.distribution, (1 - tail, tail))
        pairs.append([location + mean for mean in pair])
    lows, highs = np.array(pairs).T
    return _positive_or_none(float(lows.min())), _positive_or_none(float(highs.max()))


def _check_fraction(name: str, value: float) -> None:
    if not 0 < value < 1:
        raise ValueError(f"{name} must be above 0 and below 1, not {value}")


def _tail(confidence: float) -> float:
    _check_fraction("confidence", confidence)
    return (1 - confidence) / 2


def _cumulative_hazard(probability: float, share: float) -> float:
    """Return the cumulative hazard of all modes at the age when `probability` have failed of this mode."""
    _check_fraction("probability", probability)
    if share != 1:
        _check_fraction("share", share)
    return -math.log1p(-probability) / share


def _positive_or_none(value: float) -> float | None:
    return value if 0 < value < math.inf else None


def _exp(power: Floats | list[float]) -> Floats:
    with np.errstate(over="ignore"):
        return np.exp(power)


def _known_shape(request: FitRequest, fit: Fit) -> float | None:
    return 1.0 if fit.distribution.startswith("exponential") else request.stated_shape


def _data_at_locations(data: LifeData, fit: Fit) -> list[tuple[float, LifeData]]:
    """Return each location that a bound must allow for, with the data's ages minus that location.

    A fitted location is uncertain, so the bound is the widest for any from zero to near the first failure.
    """
    if fit.life is None or fit.distribution not in WITHOUT_LOCATION:
        return [(0.0, data)]
    first = min(data.failures)
    locations = [first * share for share in _TRIAL_LOCATIONS] + [min(fit.life.earliest, first * (1 - 1e-12))]

    def past(times: tuple[float, ...], location: float) -> tuple[float, ...]:
        return tuple(time - location for time in times if time > location)

    return [(at, LifeData(past(data.failures, at), past(data.suspensions, at))) for at in locations]


def _known_shape_bound(data: LifeData, shape: float, log_hazard: float, confidence: float) -> float:
    """With a known shape, time ^ shape is exponential, and the chi-square bound applies to it."""
    last = max(data.failures, default=math.nan)
    time_truncated = any(time != last for time in data.suspensions)
    events = len(data.failures) + (time_truncated and confidence > 0.5)
    if not events:
        return math.nan
    log_unit, log_sum = log_exposure(data, shape)
    log_limit = math.log(special.gammaincinv(events, confidence))
    return float(_exp([log_unit + (log_sum + log_hazard - log_limit) / shape])[0])


def _ratio_age_bound(
    data: LifeData, distribution: str, shape: float | None, hazard: float, confidence: float
) -> float:
    is_normal = distribution in ("normal", "lognormal")
    height = -float(special.ndtri_exp(-hazard)) if is_normal else math.log(hazard)
    bounds = RatioBounds.of(data, distribution, shape)
    return bounds.age(lambda _: height, confidence) if bounds else math.nan


def _weibull_bounds(cases: list[tuple[LifeData, float]], confidence: float) -> list[float]:
    """For each (data, cumulative hazard), return the lower bound on the age, or NaN if there is none."""

    def nodes(data: LifeData, hazard: float) -> int:
        return nodes_for_bound(data.size, len(data.failures), hazard) if data.failures else 0

    def bounds(batch: list[tuple[LifeData, float]]) -> list[float]:
        histories, hazards = zip(*batch, strict=True)
        samples, ages = Samples.of(histories), np.full(len(batch), np.nan)
        if (enough := samples.distinct_failures >= 2).any():
            density = ShapeDensity.of(samples.rows(enough), nodes(*batch[0]))
            ages[enough] = _exp(density.log_age_bound(np.log(hazards)[enough, None], confidence))
        return list(ages)

    return in_batches(cases, lambda case: (case[0].size, nodes(*case)), bounds)


def _normal_bound(data: LifeData, distribution: str, hazard: float, confidence: float) -> float:
    samples, score = Samples.of([data]), -float(special.ndtri_exp(-hazard))
    if samples.distinct_failures[0] < 2:
        return math.nan
    if distribution == "lognormal":
        return float(_exp(normal_bounds(samples, samples.log_times, lambda sd: score * sd, (confidence,)))[0])
    unit = float(samples.longest[0])
    return unit * normal_bounds(samples, samples.times / unit, lambda sd: score * sd, (confidence,))[0]


def _conditional_mean_bounds(
    data: LifeData, distribution: str, confidences: tuple[float, ...]
) -> list[float]:
    samples = Samples.of([data])
    if samples.distinct_failures[0] < 2:
        return [math.nan for _ in confidences]
    if distribution == "normal":
        unit = float(samples.longest[0])
        means = normal_bounds(samples, samples.times / unit, np.zeros_like, confidences)
        return [unit * mean for mean in means]
    if distribution == "lognormal":
        logs = normal_bounds(samples, samples.log_times, lambda sd: sd * sd / 2, confidences)
    else:
        # With few failures the mean rests on the density's far tail, which needs a fine grid.
        density = ShapeDensity.of(samples, 512 if len(data.failures) < 10 else 64)
        log_hazards = density.shapes * special.gammaln(1 + 1 / density.shapes)
        logs = [float(density.log_age_bound(log_hazards, level)[0]) for level in confidences]
    return [float(mean) for mean in _exp(logs)]
