"""What happens in the long run to protective devices whose failures are hidden, without simplification.

Demands on the protection come at random, `demand_rate` to a unit of time. One that finds it out of action is
a multiple failure, which reveals the failed devices. All times are in the same unit.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import special

from rcmexpert.numeric.failure_finding import Protection
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.roots import Floats, find_root

_RARE_NUMBER = 0.01
# With more devices than this, there are too many states to follow each repair.
_MOST_DEVICES_FOLLOWED = 12
_TAYLOR_TERMS, _LEAST_DOUBLINGS = 7, 5
_LONG_RUN = 1e9  # This many mean lives and demand intervals stand for "for ever".
_PANEL_HAZARDS = (1e-9, 1e-7, 1e-5, 1e-4, 1e-3, 0.004, 0.015, 0.05, 0.15, 0.4, 1, 2, 4, 8, 16, 40)
_PANEL_DEMANDS = (1, 3, 9, 27)
_MOST_HALVINGS = 60


class ProtectionRates(NamedTuple):
    """`failures` counts devices, and `tasks` whole tests or renewals, both per unit of time."""

    unavailability: float
    failures: float
    tasks: float


@lru_cache(maxsize=4096)
def rates_with_tests(protection: Protection, interval: float, demand_rate: float = 0.0) -> ProtectionRates:
    """For devices of constant failure rate, tested every `interval`, which is infinite for no tests.

    It solves a Markov chain whose state is the number of devices that are failed unnoticed, and the number
    under repair. A test, or a multiple failure, moves all of the first to the second.
    """
    mean_life, repair = protection.mean_life, protection.repair_time
    if interval == math.inf and not demand_rate:
        return ProtectionRates(1.0, 0.0, 0.0)
    if interval == math.inf and protection.devices == 1:
        down = 1 / demand_rate + repair
        return ProtectionRates(down / (mean_life + down), 1 / (mean_life + down), 0.0)
    period = min(interval, _LONG_RUN * (mean_life + repair + 1 / demand_rate)) if demand_rate else interval
    follows_repairs = repair > 0 and protection.devices <= _MOST_DEVICES_FOLLOWED
    generator, revealed, working = _chain(protection, demand_rate, follows_repairs)
    at_end, on_average = _transitions(generator, period)
    test_to_test = at_end @ revealed
    # Only repairs outlast a test, so the start is forgotten after some dozens of repair times.
    for _ in range(math.ceil(math.log2(1 + 50 * repair / period)) + 2 if follows_repairs else 0):
        test_to_test = _rows_to_one(test_to_test @ test_to_test)
    shares, is_down = test_to_test[0] @ on_average, working < protection.needed
    down, failures = float(shares @ is_down), float(shares @ working) / mean_life
    if follows_repairs:
        return ProtectionRates(down, failures, 1 / interval)
    in_repair = repair * (float(at_end[0] @ is_down) / period + demand_rate * down)
    return ProtectionRates((down + in_repair) / (1 + in_repair), failures / (1 + in_repair), 1 / interval)


def _chain(
    protection: Protection, demand_rate: float, follows_repairs: bool
) -> tuple[Floats, Floats, Floats]:
    """The rates between states, where a test leads from each, and the working devices in each."""
    devices, rate, common = protection.devices, 1 / protection.mean_life, protection.common_cause
    states = [
        (hidden, in_repair)
        for in_repair in range(devices + 1 if follows_repairs else 1)
        for hidden in range(devices + 1 - in_repair)
    ]
    index = {state: position for position, state in enumerate(states)}
    generator, revealed = np.zeros((2, len(states), len(states)))
    for here, (hidden, in_repair) in enumerate(states):
        working, found = devices - hidden - in_repair, (0, (hidden + in_repair) * follows_repairs)
        revealed[here, index[found]] = 1
        moves = (
            ((hidden + 1, in_repair), working * (1 - common) * rate),
            ((hidden + working, in_repair), bool(working) * common * rate),
            ((hidden, in_repair - 1), in_repair and in_repair / protection.repair_time),
            (found, demand_rate * (hidden > 0 and working < protection.needed)),
        )
        for state, move_rate in moves:
            if move_rate:
                generator[here, index[state]] += move_rate
                generator[here, here] -= move_rate
    return generator, revealed, np.array([devices - sum(state) for state in states], dtype=float)


def _transitions(generator: Floats, period: float) -> tuple[Floats, Floats]:
    """The chance of going from each state to each other within `period`, and its average over that time."""
    fastest = -float(generator.min())
    doublings = max(math.ceil(math.log2(fastest * period)), 0) + _LEAST_DOUBLINGS
    step = generator * math.ldexp(period, -doublings)
    term = at_end = on_average = np.eye(len(generator))
    for order in range(1, _TAYLOR_TERMS):
        term = term @ step / order
        at_end, on_average = at_end + term, on_average + term / (order + 1)
    for _ in range(doublings):
        on_average = (on_average + at_end @ on_average) / 2
        at_end = _rows_to_one(at_end @ at_end)
    return at_end, on_average


def _rows_to_one(chances: Floats) -> Floats:
    """Each squaring would otherwise double the rounding error in the sums."""
    scaled: Floats = chances / chances.sum(axis=1, keepdims=True)
    return scaled


def rates_with_renewal(
    protection: Protection, life: Life, age: float, demand_rate: float = 0.0
) -> ProtectionRates:
    """For devices with any `life`, all renewed together at `age`, or after a multiple failure if sooner.

    A renewal that finds the protection failed takes the repair time. `tasks` counts only the share of the
    devices that are renewed while they still work.
    """
    if protection.devices == 1 and not demand_rate and life.cumulative_hazard(age) > 1e-6:
        working = life.mean_up_to(age)
        unnoticed = max(age - working, 0.0)
    else:
        ages, weights = _quadrature(life, age, demand_rate)
        failed = _chance_failed(
            protection, np.array([life.cumulative_hazard(each) for each in ages.tolist()])
        )
        working = float(weights @ (1 - failed))
        unnoticed = float(weights @ (failed * np.exp(-demand_rate * (age - ages))))
    hazard = life.cumulative_hazard(age)
    down = unnoticed + protection.repair_time * float(_chance_failed(protection, np.array(hazard)))
    cycle = working + down
    return ProtectionRates(
        down / cycle, -protection.devices * math.expm1(-hazard) / cycle, math.exp(-hazard) / cycle
    )


def _chance_failed(protection: Protection, hazards: Floats) -> Floats:
    """The chance that the protection has failed, at ages by which one device has these cumulative hazards."""
    hazards = np.minimum(hazards, 1e300)
    each, all_at_once = (
        -np.expm1(-share * hazards) for share in (1 - protection.common_cause, protection.common_cause)
    )
    failed: Floats = all_at_once + (1 - all_at_once) * special.betainc(
        protection.fatal, protection.needed, each
    )
    return failed


def _quadrature(life: Life, age: float, demand_rate: float) -> tuple[Floats, Floats]:
    """Gauss's nodes and weights from 0 to `age`, in panels that follow the life and the wait for a demand."""
    edges = [0.0, age, life.earliest, *map(life.age_at_hazard, _PANEL_HAZARDS)]
    edges += [age - count / demand_rate for count in _PANEL_DEMANDS if demand_rate]
    ends = np.unique(np.clip(edges, 0, age))
    nodes, weights = _gauss()
    widths = np.diff(ends)[:, None]
    return (ends[:-1, None] + widths * nodes).ravel(), (widths * weights).ravel()


@lru_cache(maxsize=1)
def _gauss() -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(8)
    return (nodes + 1) / 2, weights / 2


def availability_age(protection: Protection, life: Life, unavailability: float) -> float:
    """The longest age limit that keeps to `unavailability`, with no help from demands. Zero if none does."""

    def excess(log_age: float) -> float:
        return rates_with_renewal(protection, life, math.exp(log_age)).unavailability / unavailability - 1

    # By the first of these ages, the protection has almost surely failed.
    spent = life.age_at_hazard(math.log(4 * protection.devices / (1 - unavailability)))
    high = math.log(min(max(2 * spent / (1 - unavailability), 1e-300), 1e300))
    if excess(high) <= 0:
        return math.exp(high)
    for _ in range(_MOST_HALVINGS):
        if excess(low := high - math.log(2)) <= 0:
            return math.exp(find_root(excess, low, high, 1e-10))
        high = low
    return 0.0


def failed_when_needed(protection: Protection, demand_rate: float) -> tuple[dict[int, float], float]:
    """Of untested devices that are all working: the chance of each number being found failed by the next
    multiple failure, and the mean time until then.

    The rarest large numbers, of under 1% in all, are counted as the smallest of them.
    """
    devices, common = protection.devices, protection.common_cause / protection.mean_life
    alone = 1 / protection.mean_life - common
    chances, time, reached, all_at_once = {}, 0.0, 1.0, 0.0
    for failed in range(devices):
        demands = demand_rate if failed >= protection.fatal else 0.0
        stay = reached / (demands + (devices - failed) * alone + common)
        chances[failed] = stay * demands
        time, all_at_once = time + stay, all_at_once + stay * common
        reached = stay * (devices - failed) * alone
    chances[devices] = reached + all_at_once
    time += chances[devices] / demand_rate
    while len(chances) > 1 and chances[most := max(chances)] + chances[most - 1] < _RARE_NUMBER:
        chances[most - 1] += chances.pop(most)
    return {failed: chance for failed, chance in chances.items() if chance}, time
