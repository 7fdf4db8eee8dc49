"""How often to test protective devices whose failures are hidden.

The devices fail at a constant rate and independently, and each test leaves all of them working.
`needed` of the `devices` must work. `unavailability` is the fraction of time that fewer do.
`demand_interval` is the mean time between demands on them. All times are in the same unit.
"""

import math


def failure_finding_interval(
    mean_life: float, unavailability: float, devices: int = 1, needed: int = 1
) -> float:
    """The inverse of `unavailability_at`. For one device it is Moubray's 2 x unavailability x mean life."""
    fatal = devices - needed + 1
    return mean_life * math.pow((fatal + 1) * unavailability / math.comb(devices, fatal), 1 / fatal)


def economic_failure_finding_interval(
    mean_life: float, demand_interval: float, task_cost: float, multiple_failure_cost: float
) -> float:
    """The interval of least cost for one device. Zero if a test costs nothing."""
    if not multiple_failure_cost:
        return math.inf
    return math.sqrt(2 * mean_life * demand_interval * task_cost / multiple_failure_cost)


def unavailability_at(interval: float, mean_life: float, devices: int = 1, needed: int = 1) -> float:
    """Return the unavailability at a test interval: never too low, and close while interval << mean life."""
    fatal = devices - needed + 1
    always_down = failure_finding_interval(mean_life, 1.0, devices, needed)
    return min(interval / always_down, 1.0) ** fatal


def failure_finding_cost_rate(
    interval: float,
    mean_life: float,
    task_cost: float,
    failure_cost: float,
    multiple_failure_cost: float,
    demand_interval: float,
    unavailability: float,
) -> float:
    """Return the cost per unit of time of tests, repairs (`failure_cost` each) and multiple failures."""
    multiple_failures = unavailability / demand_interval
    return task_cost / interval + failure_cost / mean_life + multiple_failure_cost * multiple_failures
