"""The points, line and ticks of a probability plot."""

import math

import numpy as np
import pytest

from rcmexpert.numeric.fit import DISTRIBUTIONS, METHODS, FitRequest, fit_many
from rcmexpert.numeric.fitting.probability_plot import probability_plot
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData

DATA = LifeData(tuple((300 + 900 * np.random.default_rng(4).weibull(1.8, 30)).tolist()))


def test_the_plot_holds_abernethys_median_ranks():
    # The New Weibull Handbook, table 2-3.
    plot = probability_plot(LifeData((30, 49, 82, 90, 96), (10, 45, 100)), Weibull(2, 95), "benard")
    expected = [0.0982, 0.2545, 0.4107, 0.5670, 0.7232]
    assert [point.median_rank for point in plot.points] == pytest.approx(expected, abs=5e-5)
    assert all(y == pytest.approx(2 * (x - math.log(95))) for x, y in plot.line)
    assert all(tick.position == pytest.approx(math.log(tick.value)) for tick in plot.x_ticks)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
def test_the_plot_fits_within_its_ranges(distribution, method):
    plot = probability_plot(DATA, fit_many([FitRequest(DATA, distribution, method)])[0].life)
    (left, right), (bottom, top) = plot.x_range, plot.y_range
    places = [*plot.line, *((point.x, point.y) for point in plot.points)]
    assert all(left <= x <= right and bottom <= y <= top for x, y in places)
    assert min(len(plot.x_ticks), len(plot.y_ticks)) >= 3
