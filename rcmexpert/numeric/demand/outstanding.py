"""What the repairs of several streams find in one store, at each stock position.

The stock position is the stock on hand and on order, less what is owed. Repairs are served in turn, so one
finds all its parts at once if the position, a window earlier, covered both them and the outstanding parts.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from rcmexpert.numeric.demand.streams import Stream, renewal_counts, renewal_functions, tested_functions
from rcmexpert.numeric.demand.unit_counts import Complexes
from rcmexpert.numeric.life import Exponential
from rcmexpert.numeric.roots import Floats

_MAX_CELLS = 2**15  # Beyond this many sets, one cell of a curve stands for several.
_MIN_NODES, _MAX_NODES = 6, 32
_NOISE = 1e-15


@dataclass(frozen=True)
class PositionCurve:
    """A figure for each stock position from 0 up, in cells of `cell` parts. Beyond the last cell it is 0.

    `values` may have several rows, each a curve of its own.
    """

    values: Floats
    cell: int

    @cached_property
    def _sums_from(self) -> Floats:
        return np.cumsum(self.values[..., ::-1], axis=-1)[..., ::-1]

    def mean(self, lowest: ArrayLike, count: ArrayLike) -> Floats:
        """The mean over `count` positions, from `lowest` up."""
        first, cells = np.asarray(lowest, float) / self.cell, np.asarray(count, float) / self.cell
        return np.asarray((self._sum_from(first) - self._sum_from(first + cells)) / cells)

    def _sum_from(self, place: Floats) -> Floats:
        within = np.minimum(place, self.values.shape[-1])
        index = np.minimum(within, self.values.shape[-1] - 1).astype(int)
        return np.asarray(self._sums_from[..., index] - (within - index) * self.values[..., index])


class _Pooled(NamedTuple):
    """Generating functions of the outstanding parts: at a random moment, and as each draw finds them."""

    at_random: Complexes
    at_repairs: Complexes

    @classmethod
    def of(cls, at_random: Complexes, at_repair: Complexes, rows: NDArray[np.int_]) -> "_Pooled":
        return cls(at_random.prod(axis=0), (_product_of_others(at_random) * at_repair)[rows])


class Outstanding:
    """The outstanding parts of pooled `streams`, and the shortages that they cause at each position."""

    def __init__(self, streams: Sequence[Stream]) -> None:
        self._streams = streams
        self._unit_rates = rates = [stream.unit_rate for stream in streams]
        self._counts = [renewal_counts(stream, rate) for stream, rate in zip(streams, rates, strict=True)]
        self._draws = [draw for stream in streams for draw in stream.draws]
        self._rows = np.array([row for row, stream in enumerate(streams) for _ in stream.draws])
        self._shares = np.array([draw.share for draw in self._draws])
        self._failure_rates = np.array([stream.units for stream in streams], float) * rates
        self._windows = np.array([stream.window for stream in streams])[self._rows]
        self.sizes = np.array([draw.parts for draw in self._draws], float)
        self.rates = self._failure_rates[self._rows] * self._shares
        self.mean = float(self.rates * self._windows @ self.sizes)
        surely_away = np.array([stream.surely_away for stream in streams])[self._rows]
        self.surely_away = float(self.rates * self._windows * surely_away @ self.sizes) / (self.mean or 1.0)
        self.set_size = math.gcd(*(draw.parts for draw in self._draws))
        self.largest_set = max(draw.parts for draw in self._draws)
        sets = self._most_outstanding() / self.set_size
        self._cells = min(2 ** math.ceil(math.log2(sets)), _MAX_CELLS)
        self.cell = self.set_size * math.ceil(sets / self._cells)
        self.top = self.cell * self._cells  # From this position up, no repair is ever short.
        self._angles = 2 * math.pi / self.top * np.arange(self._cells // 2 + 1)
        self._draw_turns = np.expm1(-1j * self.sizes[:, None] * self._angles)
        self._turns = np.zeros((len(streams), len(self._angles)), complex)
        np.add.at(self._turns, self._rows, self._shares[:, None] * self._draw_turns)
        self._at_random, self._at_repair = renewal_functions(self._counts, self._turns)

    def _most_outstanding(self) -> float:
        """A number of parts that is as good as never reached."""
        tested = sum(
            rate * stream.test_interval
            for stream, rate in zip(self._streams, self._failure_rates.tolist(), strict=True)
            if stream.test_interval
        )
        variance = sum(each.variance for each in self._counts) + self.mean / self.set_size + tested
        repeats = max(len(each.at_repair) for each in self._counts)
        return 1.01 * self.mean + self.largest_set * (tested + 8 * math.sqrt(variance) + repeats + 10)

    @cached_property
    def shortages(self) -> tuple[PositionCurve, PositionCurve]:
        """The chance that a repair is short: among all repairs, and for each guarded draw.

        Where there are tests, each curve has its rows for both ways of arranging them.
        """
        views = [each.at_repairs * (1 + self._draw_turns) for each in self._arrangements]
        guarded = [index for index, draw in enumerate(self._draws) if draw.guarded]
        above = self._above(
            np.vstack([self._weights @ view for view in views] + [view[guarded] for view in views])
        )
        return PositionCurve(above[: len(views)], self.cell), PositionCurve(above[len(views) :], self.cell)

    @cached_property
    def parts_owed(self) -> PositionCurve:
        """The mean number of parts that repairs are waiting for."""
        above = self._above(np.array([each.at_random for each in self._arrangements]))
        return PositionCurve(self.cell * np.cumsum(above[:, ::-1], axis=1)[:, ::-1].max(axis=0), self.cell)

    @cached_property
    def waiting_cost(self) -> PositionCurve:
        """The cost per unit of time of the repairs that are waiting.

        A repair waits longer than w if it would be short with a window that is shorter by w. So its mean
        wait is the integral of that chance over shorter windows, which is taken by Gauss's quadrature.
        """
        if len({(draw.parts, draw.waiting_cost) for draw in self._draws}) == 1:
            per_part = self._draws[0].waiting_cost / self.set_size
            return PositionCurve(per_part * self.parts_owed.values, self.cell)
        costs = self.rates * self._windows * [draw.waiting_cost for draw in self._draws]
        nodes = min(_MIN_NODES + round(2 * math.sqrt(self.mean / self.set_size)), _MAX_NODES)
        total = np.zeros((len(self._arrangements), len(self._angles)), complex)
        for node, weight in zip(*special.roots_sh_legendre(nodes), strict=True):
            counts = [
                renewal_counts(stream._replace(window=stream.window * float(node)), rate)
                for stream, rate in zip(self._streams, self._unit_rates, strict=True)
            ]
            for row, each in enumerate(self._arranged(*renewal_functions(counts, self._turns), float(node))):
                total[row] += weight * costs @ (each.at_repairs * (1 + self._draw_turns))
        above = self._above(np.asarray(total / (costs.sum() or 1)))
        return PositionCurve(costs.sum() * above.max(axis=0), self.cell)

    @cached_property
    def run_out_rate(self) -> PositionCurve:
        """How often a store that owes nothing runs short.

        It is the rate of repairs that are the first to be short, thinned because shortages come in clumps:
        the factor is 1 - (mean outstanding) / (the number outstanding when it is first short).
        """
        positions = self.cell * np.arange(self._cells, dtype=float)
        already_short = self._above(self._weights @ self._arrangements[0].at_repairs)
        first_short = np.maximum(self.shortages[0].values[0] - already_short, 0)
        clumps = np.maximum(1 - self.mean / (positions + self.largest_set), 0.1)
        share = np.where(self.owes_nothing > 1e-6, clumps * first_short / (self.owes_nothing + _NOISE), 1.0)
        share[positions < self.set_size] = 1.0
        return PositionCurve(self.rates.sum() * np.minimum(share, 1.0), self.cell)

    @cached_property
    def owes_nothing(self) -> Floats:
        """For each cell of positions, the chance that no repair is waiting at a random moment."""
        return 1 - self._above(self._at_random.prod(axis=0))

    @property
    def _weights(self) -> Floats:
        """Each draw's share of the repairs. If no failures are expected, they count equally."""
        weights = self.rates if self.rates.any() else self._shares
        return np.asarray(weights / weights.sum())

    @cached_property
    def _arrangements(self) -> list[_Pooled]:
        return self._arranged(self._at_random, self._at_repair, 1.0)

    def _arranged(self, at_random: Complexes, at_repair: Complexes, of_window: float) -> list[_Pooled]:
        """The study does not say whether hidden failures are looked for unit by unit or on one day.

        So where there are tests, both ways are worked out, and the worse counts.
        """
        spread = _Pooled.of(at_random, at_repair, self._rows)
        if not any(stream.test_interval and stream.window for stream in self._streams):
            return [spread]
        at_random, at_repair, rows = at_random.copy(), at_repair.copy(), self._rows.copy()
        rounds: dict[tuple[float, float], list[int]] = {}
        for row, stream in enumerate(self._streams):
            if stream.test_interval and stream.window and self._failure_rates[row]:
                rounds.setdefault((stream.test_interval, stream.window * of_window), []).append(row)
        for (interval, window), members in rounds.items():
            rates, units = self._failure_rates[members], sum(self._streams[row].units for row in members)
            merged = Stream(Exponential(units / rates.sum()), units, (), window, test_interval=interval)
            at_random[members], first = 1.0, members[0]
            turns = rates @ self._turns[members] / rates.sum()
            at_random[first], at_repair[first] = tested_functions(merged, turns)
            rows[np.isin(self._rows, members)] = first
        return [spread, _Pooled.of(at_random, at_repair, rows)]

    def _above(self, functions: Complexes) -> Floats:
        """Turn generating functions into the chance of a count above each position."""
        if self.cell > self.set_size:  # Blur a distribution that may be narrower than a cell, upwards.
            blur = self._angles * float(self.cell)
            functions = functions * np.exp(-2 * blur**2 - 12j * blur)
        chances = np.fft.irfft(functions, self._cells)
        chances[chances < _NOISE] = 0.0
        above = np.zeros_like(chances)
        above[..., :-1] = np.cumsum(chances[..., :0:-1], axis=-1)[..., ::-1]
        return np.minimum(above, 1.0)


def _product_of_others(rows: Complexes) -> Complexes:
    """For each row, the product of all the other rows."""
    before, after = np.ones_like(rows), np.ones_like(rows)
    before[1:] = np.cumprod(rows[:-1], axis=0)
    after[:-1] = np.cumprod(rows[:0:-1], axis=0)[::-1]
    return before * after
