"""Age limits: a unit is renewed when it fails or reaches the limit, whichever comes first.

Ages are in the life's unit of time, and rates are per that unit. `task_cost` is the cost of one planned
renewal, and `failure_cost` is the whole cost of one failure.
"""

import math

from scipy.special.cython_special import gammainc

from rcmexpert.core.records import record
from rcmexpert.numeric.life import Exponential, Life, Weibull
from rcmexpert.numeric.roots import find_minimum, find_root
from rcmexpert.numeric.uncertain_life import UncertainWeibull

# The search for the best age stays within this range of ln(cumulative hazard), and this range of ages.
_MAX_HAZARD = 1e12
_MIN_LOG_HAZARD, _MAX_LOG_HAZARD = -700.0, math.log(_MAX_HAZARD)
_SHORTEST, _LONGEST = 1e-300, 1e300
# The search for the best average goes in steps of ln(age), and ends this far above ln(mean life).
_LONGEST_STEP, _MOST_STEPS, _FARTHEST = 0.25, 400, 2.5


@record
class AgeOptimum:
    """`saving` is the share of the cost of running to failure that the limit saves."""

    age: float
    cost_rate: float
    saving: float


def age_cost_rate(life: Life, age: float, task_cost: float, failure_cost: float) -> float:
    """Return the long-run cost per unit of time, with an age limit of `age`."""
    failure_rate, planned_rate = life.removal_rates(age)
    return failure_cost * failure_rate + task_cost * planned_rate


def optimal_age(life: Life, task_cost: float, failure_cost: float) -> AgeOptimum | None:
    """Return the age limit that costs least (Barlow and Hunter), or None if running to failure is cheaper."""
    if failure_cost <= task_cost:
        return None
    # The hazard can jump at the end of a failure-free period, so the lowest cost can be there too.
    cost_rate, age = math.inf, 0.0
    for each in (life.earliest, _turning_age(life, task_cost / (failure_cost - task_cost))):
        if each and (cost := age_cost_rate(life, each, task_cost, failure_cost)) < cost_rate:
            cost_rate, age = cost, each
    if not age:
        return None
    saving = 1 - cost_rate / failure_cost * life.mean_up_to(math.inf)
    # With slight wear-out the best age is so late that rounding can make the saving just negative.
    return AgeOptimum(age, cost_rate, max(saving, 0.0)) if saving > -1e-12 else None


def _turning_age(life: Life, cost_ratio: float) -> float | None:
    """Return the age at which the cost stops falling: where h(T) M(T) - F(T) rises through `cost_ratio`.

    That expression rises and falls with the hazard h, and no model's hazard has more than one peak.
    """
    if type(life) is Weibull and not life.location:
        return _weibull_turning_age(life, cost_ratio) if life.shape > 1 and cost_ratio else None
    if isinstance(life, UncertainWeibull):
        return _average_turning_age(life, cost_ratio) if cost_ratio else None
    if isinstance(life, Exponential) or (isinstance(life, Weibull) and life.shape <= 1):
        return None
    at_zero = life.cumulative_hazard(0)
    if not cost_ratio + at_zero:
        return None

    def age_at(log_hazard: float) -> float:
        return min(max(life.age_at_hazard(at_zero + math.exp(log_hazard)), _SHORTEST), _LONGEST)

    def excess(log_hazard: float) -> float:
        age = age_at(log_hazard)
        ratio = life.hazard(age) * life.mean_up_to(age) / (life.unreliability(age) + cost_ratio)
        return min(ratio, _LONGEST) - 1

    # Steps are short, so that they do not skip the peak of a lognormal hazard.
    near = min(math.log(cost_ratio + at_zero), _MAX_LOG_HAZARD)
    past = excess(near) > 0
    step = -0.7 if past else 0.7
    while _MIN_LOG_HAZARD < (far := near + step) < _MAX_LOG_HAZARD + 1:
        if (excess(far) > 0) != past:
            return age_at(find_root(excess, near, far, 1e-8))
        near = far
    return None


def _average_turning_age(life: UncertainWeibull, cost_ratio: float) -> float | None:
    """Return the first age at which the average cost stops falling. The search starts on the young side.

    It takes Newton's steps in ln(age), kept short so that they do not skip a valley.
    """
    shape, farthest = max(life.shape, 2.0), math.log(life.mean) + _FARTHEST
    longest = min(1 / shape, _LONGEST_STEP)
    log_age = math.log(life.scale) + min(math.log(cost_ratio / (shape - 1)) / shape, -longest)
    low, high = -math.inf, math.inf
    for _ in range(_MOST_STEPS):
        trend, slope = life.cost_trend(math.exp(log_age), cost_ratio)
        low, high = (low, log_age) if trend > 0 else (log_age, high)
        if low > farthest:
            break
        step = -trend / slope if abs(trend) < slope * longest else math.copysign(longest, -trend)
        if abs(step) < longest / 100:  # The error left is about the square of this.
            return math.exp(log_age + step)
        log_age = log_age + step if low < log_age + step < high else (low + high) / 2
    return None


def _weibull_turning_age(life: Weibull, cost_ratio: float) -> float | None:
    """Use Newton's method, for speed. h M - F is concave in H and below (shape - 1) H, so H only rises."""
    shape, power, mean = life.shape, 1 / life.shape, life.mean / life.scale
    hazard = cost_ratio / (shape - 1)
    while hazard < _MAX_HAZARD:
        served = hazard ** (1 - power) * mean * gammainc(power, hazard)  # H M / T
        rise = (cost_ratio - math.expm1(-hazard) - shape * served) / ((shape - 1) * served)
        hazard *= 1 + rise
        if rise < 1e-5:  # The error left is about the square of this.
            return life.age_at_hazard(hazard)
    return None


def minimal_repair_age(shape: float, scale: float, task_cost: float, failure_cost: float) -> float | None:
    """Return the best age to renew a Weibull unit if repairs leave it as bad as old. None if none is best."""
    if shape <= 1 or not task_cost or not failure_cost:
        return None
    return scale * math.pow(task_cost / (failure_cost * (shape - 1)), 1 / shape)


def minimal_repair_rate(life: Life, age: float) -> float:
    """Return the rate of failures if repairs leave the unit as bad as old, and it is renewed at `age`."""
    return (
        life.mean_hazard(age) if isinstance(life, UncertainWeibull) else life.cumulative_hazard(age)
    ) / age


def average_minimal_repair_age(life: UncertainWeibull, task_cost: float, failure_cost: float) -> float | None:
    """`minimal_repair_age` for the average cost, which is convex in ln(age)."""
    if life.shape <= 1 or not task_cost or not failure_cost:
        return None

    def log_cost(log_age: float) -> float:
        return math.log(task_cost / failure_cost + life.mean_hazard(math.exp(log_age))) - log_age

    return math.exp(find_minimum(log_cost, math.log(life.scale) - 40, math.log(life.scale) + 40, 1e-6))
