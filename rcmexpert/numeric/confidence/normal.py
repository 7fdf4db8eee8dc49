"""Confidence bounds for normal values with suspensions. Without suspensions they equal Student's t bounds."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import special

from rcmexpert.numeric.confidence.weibull import cube_root_grid, log_shape_range, midpoints
from rcmexpert.numeric.fitting.likelihood import NormalProfile
from rcmexpert.numeric.fitting.samples import Samples
from rcmexpert.numeric.roots import Floats, find_root

_PRECISIONS = 192
_OFFSETS = np.linspace(-6, 6, 97)
_MAX_SUSPENSIONS = 256


def normal_bounds(
    samples: Samples, values: Floats, excess: Callable[[Floats], Floats], confidences: tuple[float, ...]
) -> list[float]:
    """Return a lower bound on mean + excess(sd) at each confidence. It needs two different failure times."""
    profile = _group_suspensions(NormalProfile.of(samples, values))
    count, log_peak = profile.count, np.log(profile.best_precision())
    down, up = log_shape_range(count - 1)
    precisions = cube_root_grid(log_peak + down, log_peak + up, midpoints(_PRECISIONS))[0]
    centres, step = profile.best_offset(precisions), 1 / np.sqrt(count)
    offsets = centres[:, None] + step * _OFFSETS
    heights = ((count - 4 / 3) * np.log(precisions) - profile.squares * precisions**2 / 2)[:, None]
    heights = heights - count * offsets**2 / 2
    for value, weight in zip(profile.suspended[0], profile.weights[0], strict=True):
        heights += weight * special.log_ndtr(offsets - value * precisions[:, None])
    chance_below = _offset_distribution(np.exp(heights - heights.max()))
    # mean + excess(sd), in the profile's unit, for each precision (row) and offset (column).
    figures = offsets / precisions[:, None] + (excess(profile.unit / precisions) / profile.unit)[:, None]
    first, spacing = figures[:, 0], step * (_OFFSETS[1] - _OFFSETS[0]) / precisions
    reach = float(np.arcsinh(np.abs(figures).max())) + 1

    def bound(confidence: float) -> float:
        root = find_root(
            lambda at: chance_below((np.sinh(at) - first) / spacing) - 1 + confidence, -reach, reach
        )
        return float(profile.origin[0]) + float(profile.unit[0]) * float(np.sinh(root))

    return [bound(confidence) for confidence in confidences]


def _offset_distribution(density: Floats) -> Callable[[Floats], float]:
    """Return a function that gives the share of the density to the left of a given column in each row."""
    slope = np.gradient(density, axis=1)
    below = density.cumsum(axis=1) - density / 2 - slope / 12  # The trapezium rule, with Euler's correction.
    rows, last = np.arange(len(density)), density.shape[1] - 1

    def share(columns: Floats) -> float:
        columns = np.clip(columns, 0, last)
        left = np.minimum(columns.astype(int), last - 1)
        part, rise = columns - left, below[rows, left + 1] - below[rows, left]
        bend = (1 - part) * (density[rows, left] - rise) - part * (density[rows, left + 1] - rise)
        return float((below[rows, left] + part * rise + part * (1 - part) * bend).sum() / below[:, -1].sum())

    return share


def _group_suspensions(profile: NormalProfile) -> NormalProfile:
    """Combine equal suspensions, for speed. If many remain, combine close ones at their mean."""
    values = profile.suspended[profile.weights > 0]
    distinct, groups = np.unique(values, return_inverse=True)
    if len(distinct) > _MAX_SUSPENSIONS:
        edges = np.linspace(max(distinct[0], -3), distinct[-1], _MAX_SUSPENSIONS)
        groups = np.unique(np.searchsorted(np.sort(edges), values), return_inverse=True)[1]
    weights = np.bincount(groups).astype(float)
    return replace(profile, suspended=(np.bincount(groups, values) / weights)[None], weights=weights[None])
