"""Plots, as pictures and in characters."""

import math
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from rcmexpert.analysis.life.fitting import fit_times
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.ranking import probability_plot
from rcmexpert.report.plots.canvas import blank_figure, save_figure, svg_of
from rcmexpert.report.plots.lives import draw_probability, history_figure
from rcmexpert.report.terminal.text_plots import plot_lines
from rcmexpert.report.views.view import Plot

DATA, LIFE = LifeData((300, 100, 700, 200)), Weibull(1.5, 400)


def test_the_probability_plot_puts_each_failure_at_its_median_rank():
    axes = blank_figure(1, 1).add_subplot()
    draw_probability(axes, DATA, LIFE, "benard")
    _, points = axes.lines
    assert points.get_xdata() == pytest.approx([math.log(time) for time in (100, 200, 300, 700)])
    assert points.get_ydata() == pytest.approx([math.log(-math.log(1 - (i + 0.7) / 4.4)) for i in range(4)])


def test_the_hazard_is_per_thousand_hours():
    _, hazard, _, _ = history_figure([fit_times([400, 600], distribution="exponential")], "exact").axes
    assert hazard.lines[0].get_ydata() == pytest.approx(2)


def test_the_trend_and_lag_plots_keep_the_order_of_events():
    _, _, trend, lag = history_figure([fit_times(DATA.failures)], "exact").axes
    assert trend.lines[0].get_xydata().tolist() == [[0, 0], [300, 1], [400, 2], [1100, 3], [1300, 4]]
    assert lag.lines[0].get_xydata().tolist() == [[300, 100], [100, 700], [700, 200]]


def test_a_name_stays_text(tmp_path):
    name = r"<b>$\nosuch{ $ & 軸受"
    save_figure(
        history_figure([replace(fit_times([], [5]), name=f"{name}\x1b")], "exact"), tmp_path / "a.svg"
    )
    assert {f"{name}?", "No model fits"} <= set(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())


def test_the_same_data_give_the_same_svg():
    plot = Plot("Seal", lambda axes: draw_probability(axes, DATA, LIFE, "exact"))
    assert svg_of(plot) == svg_of(plot)


@pytest.mark.parametrize("width", [40, 80, 200])
def test_the_text_plot_fits_its_width_and_rises_to_the_right(width):
    lines = plot_lines(probability_plot(DATA, LIFE), width, ascii_only=True)
    columns = [line.index("o") for line in lines if "o" in line]
    assert len(columns) == 4
    assert columns == sorted(columns, reverse=True)
    assert all(line.isascii() and len(line) <= width for line in lines)
