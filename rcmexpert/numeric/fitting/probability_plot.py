"""A probability plot as coordinates, ready to draw."""

import math
from dataclasses import dataclass

import numpy as np

from rcmexpert.numeric.fitting.models import RANKS, check_choice
from rcmexpert.numeric.fitting.nonparametric import cumulative_hazards
from rcmexpert.numeric.fitting.probability_paper import Paper, coordinates, model_line
from rcmexpert.numeric.fitting.rank_regression import median_ranks
from rcmexpert.numeric.fitting.samples import Samples
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.roots import Floats

_MAX_TICKS = 8
_LINE_POINTS = 130  # Enough to leave no gap when it is drawn in characters.
# The probabilities to label on the y axis. If there is no room for all, the earlier ones are kept.
_CHANCES = (0.5, 0.9, 0.1, 0.99, 0.01, 0.999, 1e-3, 1e-4, 1e-5, 1e-6, 0.7, 0.3, 0.95, 0.05, 0.8, 0.2, 0.02)


@dataclass(frozen=True, slots=True)
class PlotPoint:
    time: float
    median_rank: float
    x: float
    y: float


@dataclass(frozen=True, slots=True)
class Tick:
    position: float
    value: float


@dataclass(frozen=True, slots=True)
class ProbabilityPlot:
    """Both axes are linear in x and y, and the ranges hold every point, tick and part of the line.

    `x_ticks` are labelled with times (ages from new, even where the model has a location) and
    `y_ticks` with the probability of failure.
    """

    points: tuple[PlotPoint, ...]
    line: tuple[tuple[float, float], ...]
    x_ticks: tuple[Tick, ...]
    y_ticks: tuple[Tick, ...]
    x_range: tuple[float, float]
    y_range: tuple[float, float]


def probability_plot(data: LifeData, life: Life, ranks: str = "exact") -> ProbabilityPlot:
    """Place the failures (at least one) and the model's line on the probability paper for that model."""
    check_choice("ranks", ranks, RANKS)
    if not can_plot(data) or min(data.failures, default=math.inf) < life.earliest:
        raise ValueError("a probability plot needs failures, and none before the model's location")
    paper, centre, run = model_line(life)
    times, medians = _shares_failed(data, life, ranks)
    points = Samples(times[None], np.ones((1, len(times)), dtype=bool))
    x, y = coordinates(points, [life])[0][0], paper.height(medians)
    lowest, highest = paper.height(np.array([min(medians[0] / 2, 0.09), max((1 + medians[-1]) / 2, 0.55)]))
    line_y = np.linspace(lowest, highest, _LINE_POINTS)
    line_x = centre + run * line_y
    left, right = float(min(x[0], line_x[0])), float(max(x[-1], line_x[-1]))
    columns = (times, medians, x, y)
    return ProbabilityPlot(
        points=tuple(map(PlotPoint, *(column.tolist() for column in columns))),
        line=tuple(zip(line_x.tolist(), line_y.tolist(), strict=True)),
        x_ticks=_time_ticks(paper, life.earliest, left, right),
        y_ticks=_chance_ticks(paper, lowest, highest),
        x_range=(left, right),
        y_range=(float(lowest), float(highest)),
    )


def can_plot(data: LifeData) -> bool:
    """False without failures, or if they were all found at one inspection that no unit passed."""
    return bool(data.failures or (data.between and len(cumulative_hazards(data)[0])))


def _shares_failed(data: LifeData, life: Life, ranks: str) -> tuple[Floats, Floats]:
    """Return the ages to plot, and the share failed by each."""
    if data.is_plain:
        samples = Samples.of([data])
        return samples.times[samples.failed], median_ranks(samples, ranks)[samples.failed]
    ages, hazards = cumulative_hazards(data)
    if data.first_age_watched:  # No unit was watched from new, so the model fills in the start.
        hazards = hazards + life.cumulative_hazard(data.first_age_watched)
    return ages, np.minimum(-np.expm1(-hazards), 1 - 1e-12)


def _chance_ticks(paper: Paper, low: float, high: float) -> tuple[Tick, ...]:
    return _without_crowding(list(map(Tick, paper.height(np.array(_CHANCES)).tolist(), _CHANCES)), low, high)


def _time_ticks(paper: Paper, location: float, low: float, high: float) -> tuple[Tick, ...]:
    """Return evenly spaced ticks for the time axis, each at the roundest age near its position."""
    places, gap = np.linspace(low, high, 2 * _MAX_TICKS, retstep=True)
    found: list[tuple[int, Tick]] = []
    for place in places.tolist():
        age = location + (math.exp(min(place, 700)) if paper.logarithmic else place)
        for digits in range(16):
            rounded = float(f"{age:.{digits}e}")
            if not location < rounded < math.inf:
                continue
            position = math.log(rounded - location) if paper.logarithmic else rounded - location
            if abs(position - place) <= gap:
                found.append((digits, Tick(position, rounded)))
                break
    return _without_crowding([tick for _, tick in sorted(found, key=lambda entry: entry[0])], low, high)


def _without_crowding(ticks: list[Tick], low: float, high: float) -> tuple[Tick, ...]:
    """Return the ticks in range, sorted. Drop each one that is too close to a tick earlier in the list."""
    room = (high - low) / (_MAX_TICKS + 1)
    kept: list[Tick] = []
    for tick in ticks:
        if low <= tick.position <= high and all(abs(tick.position - other.position) > room for other in kept):
            kept.append(tick)
    return tuple(sorted(kept, key=lambda tick: tick.position))
