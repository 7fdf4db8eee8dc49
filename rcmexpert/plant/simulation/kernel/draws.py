"""Random numbers, lives and durations.

Every unit has streams of its own, so it meets the same luck under every policy and on any thread.
"""

import math

import numpy as np

from rcmexpert.plant.simulation.arrays import FIXED, LOGNORMAL, NORMAL, WEIBULL, LifeRow, Streams
from rcmexpert.plant.simulation.kernel.compiler import compiled, inlined

# The constants of SplitMix64 (Steele, Lea and Flood, 2014).
_STEP = np.uint64(0x9E3779B97F4A7C15)
_FIRST_FACTOR, _SECOND_FACTOR = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
_MOST_TRIES = 10_000

_TAIL = 0.02425
# fmt: off
_MIDDLE_TOP = (-39.69683028665376, 220.9460984245205, -275.9285104469687,
               138.3577518672690, -30.66479806614716, 2.506628277459239)
_MIDDLE_BOTTOM = (-54.47609879822406, 161.5858368580409, -155.6989798598866,
                  66.80131188771972, -13.28068155288572, 1.0)
_TAIL_TOP = (-0.007784894002430293, -0.3223964580411365, -2.400758277161838,
             -2.549732539343734, 4.374664141464968, 2.938163982698783)
_TAIL_BOTTOM = (0.0, 0.007784695709041462, 0.3224671290700398,
                2.445134137142996, 3.754408661907416, 1.0)
# fmt: on


@inlined
def scrambled(bits: np.uint64) -> np.uint64:
    bits = (bits ^ (bits >> np.uint64(30))) * _FIRST_FACTOR
    bits = (bits ^ (bits >> np.uint64(27))) * _SECOND_FACTOR
    return bits ^ (bits >> np.uint64(31))


@inlined
def uniform(streams: Streams, stream: int) -> float:
    """A number between 0 and 1, and never either."""
    streams[stream] += _STEP
    return (float(np.int64(scrambled(streams[stream]) >> np.uint64(12))) + 0.5) * 2.0**-52


@inlined
def exponential(streams: Streams, stream: int) -> float:
    return -math.log(uniform(streams, stream))


@inlined
def _normal(streams: Streams, stream: int) -> float:
    return _normal_score(uniform(streams, stream))


@inlined
def _normal_score(share: float) -> float:
    """The inverse of the normal distribution, by Acklam's approximation, which is good to nine digits."""
    tail = min(share, 1 - share)
    if tail < _TAIL:
        return math.copysign(_upper_tail_score(-math.log(tail)), share - 0.5)
    offset = share - 0.5
    return offset * _polynomial(_MIDDLE_TOP, offset * offset) / _polynomial(_MIDDLE_BOTTOM, offset * offset)


@compiled
def _upper_tail_score(hazard: float) -> float:
    root = math.sqrt(2 * hazard)
    return -_polynomial(_TAIL_TOP, root) / _polynomial(_TAIL_BOTTOM, root)


@inlined
def _polynomial(coefficients: tuple[float, float, float, float, float, float], x: float) -> float:
    a, b, c, d, e, f = coefficients
    return ((((a * x + b) * x + c) * x + d) * x + e) * x + f


@compiled
def _gamma(streams: Streams, stream: int, shape: float) -> float:
    """Marsaglia and Tsang's method, for a shape of at least 1."""
    centre = shape - 1 / 3
    while True:
        score = _normal(streams, stream)
        cube = (1 + score / math.sqrt(9 * centre)) ** 3
        if cube > 0 and exponential(streams, stream) > centre * (cube - 1 - math.log(cube)) - score**2 / 2:
            return centre * cube


@compiled
def draw(life: LifeRow, streams: Streams, stream: int) -> float:
    if life.kind == WEIBULL:
        hazard = exponential(streams, stream)
        return life.location + life.scale * (hazard if life.power == 1 else math.pow(hazard, life.power))
    if life.kind == FIXED:
        return life.mean
    value = life.location + life.scale * _normal(streams, stream)
    return math.exp(value) if life.kind == LOGNORMAL else max(value, 0.0)


@compiled
def age_at_hazard(life: LifeRow, hazard: float) -> float:
    """The age at which the cumulative hazard reaches this figure."""
    if life.kind == WEIBULL:
        return life.location + life.scale * math.pow(hazard, life.power)
    score = _upper_tail_score(hazard) if hazard > -math.log(_TAIL) else _normal_score(-math.expm1(-hazard))
    value = life.location + life.scale * score
    return math.exp(value) if life.kind == LOGNORMAL else max(value, 0.0)


@compiled
def life_in_progress(life: LifeRow, age_limit: float, streams: Streams, stream: int) -> tuple[float, float]:
    """The age and the whole life of a unit that is met at a random moment, in a plant that has long run.

    Both ways of drawing are exact. Each is used where it rejects few draws.
    """
    for _ in range(_MOST_TRIES):
        if age_limit < life.mean:
            whole, age = draw(life, streams, stream), age_limit * uniform(streams, stream)
        else:
            whole = _weighted_by_length(life, streams, stream)
            age = whole * uniform(streams, stream)
        if age < min(whole, age_limit):
            return age, whole
    return 0.0, draw(life, streams, stream)


@compiled
def _weighted_by_length(life: LifeRow, streams: Streams, stream: int) -> float:
    """A random moment is more likely to fall in a long life than in a short one. Zero is a rejected draw."""
    if life.kind == WEIBULL and uniform(streams, stream) * life.mean > life.location:
        return life.location + life.scale * math.pow(_gamma(streams, stream, 1 + life.power), life.power)
    whole = draw(life, streams, stream)
    if life.kind == NORMAL:
        return whole if uniform(streams, stream) * (life.location + 6 * life.scale) < whole else 0.0
    return whole * math.exp(life.scale**2) if life.kind == LOGNORMAL else whole
