"""A standby group whose members fail at constant rates, and only while they run.

The first member that is up runs. One that is called from standby fails to start with a given chance.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

_UP = -1
_MOST_STATES = 800
_State = tuple[int, ...]


class StandbyMember(NamedTuple):
    """The rate of each of its kinds of failure, and the mean of that kind's exponential repair time."""

    rates: tuple[float, ...]
    mean_repairs: tuple[float, ...]


def standby_reliability(rates: Sequence[float], start_failure: float, times: Sequence[float]) -> list[float]:
    """The chance that the group runs for each time, with no repair. `rates` are per unit of that time."""
    from scipy.linalg import expm

    size = len(rates)
    generator = -np.diag(np.array(rates, float))
    for failed in range(size):
        skipped = np.arange(size - failed - 1)
        generator[failed, failed + 1 :] = rates[failed] * (1 - start_failure) * start_failure**skipped
    return [min(max(float(expm(generator * time)[0].sum()), 0.0), 1.0) for time in times]


def standby_long_run(members: Sequence[StandbyMember], start_failure: float) -> tuple[float, float] | None:
    """The share of time that the group is down, and its stops per unit of time. None if it is too large.

    Every repair begins at once. A failed start takes the repair of the member's commonest failure, and a
    member that has just been repaired always starts.
    """
    if np.prod([1.0 + len(member.rates) for member in members]) > _MOST_STATES:
        return None
    states = list(product(*(range(_UP, len(member.rates)) for member in members)))
    place = {state: index for index, state in enumerate(states)}
    rates = np.zeros((len(states), len(states)))
    for state in states:
        for rate, after in _changes(state, members, start_failure):
            rates[place[state], place[after]] += rate
    shares, is_down = _steady_state(rates), np.array([_UP not in state for state in states])
    return float(shares[is_down].sum()), float(shares[~is_down] @ rates[~is_down][:, is_down].sum(axis=1))


def _changes(
    state: _State, members: Sequence[StandbyMember], start_failure: float
) -> Iterator[tuple[float, _State]]:
    """A state gives, for each member, the kind of repair that it is under."""
    for index, kind in enumerate(state):
        if kind != _UP:
            yield 1 / members[index].mean_repairs[kind], _with(state, index, _UP)
    if _UP not in state:
        return
    running = state.index(_UP)
    for kind, rate in enumerate(members[running].rates):
        after = _with(state, running, kind)
        while _UP in after:
            yield rate * (1 - start_failure), after
            called = after.index(_UP)
            rate, after = rate * start_failure, _with(after, called, int(np.argmax(members[called].rates)))
        yield rate, after


def _with(state: _State, index: int, kind: int) -> _State:
    return *state[:index], kind, *state[index + 1 :]


def _steady_state(rates: np.ndarray) -> np.ndarray:
    """Grassmann, Taksar and Heyman's elimination, which never subtracts and so keeps tiny shares exact."""
    rates = rates.copy()
    for last in range(len(rates) - 1, 0, -1):
        rates[:last, last] /= rates[last, :last].sum()
        rates[:last, :last] += np.outer(rates[:last, last], rates[last, :last])
    shares = np.ones(len(rates))
    for index in range(1, len(rates)):
        shares[index] = shares[:index] @ rates[:index, index]
    return np.asarray(shares / shares.sum())
