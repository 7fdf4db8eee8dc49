"""How often to test protective devices whose failures are hidden.

These are the simplified formulas of the trade, for devices that fail at a constant rate. They overstate the
time out of action a little, so the intervals err on the safe side. All times are in the same unit.
"""

import math
from dataclasses import dataclass

from rcmexpert.numeric.roots import find_minimum, find_root


@dataclass(frozen=True, slots=True)
class Protection:
    """`needed` of the `devices` must work. `common_cause` is the share of failures that strike them all."""

    mean_life: float  # of one device
    devices: int = 1
    needed: int = 1
    common_cause: float = 0.0
    repair_time: float = 0.0

    @property
    def fatal(self) -> int:
        """The number of failed devices that disable the protection."""
        return self.devices - self.needed + 1


def simplified_unavailability(protection: Protection, interval: float) -> float:
    """The share of time out of action, by the formulas of IEC 61508-6 for undetected dangerous failures.

    For one device it is (T / 2 + repair time) / mean life. It is not capped at 1.
    """
    repair, common = protection.repair_time, protection.common_cause
    rate = 1 / protection.mean_life
    independent = math.prod(
        (protection.devices - failed) * (1 - common) * rate * (interval / (failed + 2) + repair)
        for failed in range(protection.fatal)
    )
    return independent + common * rate * (interval / 2 + repair)


def failure_finding_interval(protection: Protection, unavailability: float) -> float:
    """The longest interval that keeps to `unavailability`. Zero if the repairs alone take all of that.

    For one device that is repaired at once, it is Moubray's 2 x unavailability x mean life.
    """
    mean_life, fatal, common = protection.mean_life, protection.fatal, protection.common_cause
    if simplified_unavailability(protection, 0) >= unavailability:
        return 0.0
    ways = math.comb(protection.devices, fatal)
    without_repairs = mean_life * math.pow((fatal + 1) * unavailability / ways, 1 / fatal)
    if not common and (fatal == 1 or not protection.repair_time):
        return max(without_repairs - 2 * protection.repair_time, 0.0)
    longest = 2 * without_repairs / (1 - common)

    def excess(share: float) -> float:
        return min(simplified_unavailability(protection, share * longest) / unavailability, 2) - 1

    return longest * find_root(excess, 0, 1, 1e-15)


def cost_of_testing(
    protection: Protection,
    demand_interval: float,
    task_cost: float,
    multiple_failure_cost: float,
    interval: float,
) -> float:
    """The cost per unit of time of the tests and the multiple failures together."""
    losses = multiple_failure_cost * simplified_unavailability(protection, interval) / demand_interval
    return task_cost / interval + losses


def economic_failure_finding_interval(
    protection: Protection, demand_interval: float, task_cost: float, multiple_failure_cost: float
) -> float:
    """The interval at which the tests and the multiple failures together cost least. Costs are above zero."""
    for_one = math.sqrt(2 * protection.mean_life * demand_interval * task_cost / multiple_failure_cost)
    if protection.devices == 1:
        return for_one

    def cost(log_ratio: float) -> float:
        interval = for_one * math.exp(log_ratio)
        return cost_of_testing(protection, demand_interval, task_cost, multiple_failure_cost, interval)

    return for_one * math.exp(find_minimum(cost, -40, 40))
