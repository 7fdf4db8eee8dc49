"""The test for a trend in times between failures."""

import numpy as np
import pytest
from scipy import optimize, stats

from rcmexpert.numeric.serial_correlation import serial_many
from rcmexpert.numeric.trend import trend_many

# From the documentation of the `reliability` package.
BETWEEN = [104, 131, 1597, 59, 4, 503, 157, 6, 118, 173, 114, 62, 101, 216, 106, 140, 1, 102, 3, 393]
BETWEEN += [96, 232, 89, 61, 37, 293, 7, 165, 87, 99]
# ReliaWiki's Crow-AMSAA example.
GROWTH = [2.7, 10.3, 12.5, 30.6, 57.0, 61.3, 80.0, 109.5, 125.0, 128.6, 143.8, 167.9, 229.2, 296.7, 320.6]
GROWTH += [328.2, 366.2, 396.7, 421.1, 438.2, 501.2, 620.0]


def trend(*machines):
    return trend_many([machines])[0]


def test_published_laplace_score():
    found = trend(BETWEEN)
    assert found.laplace == pytest.approx(2.409, abs=5e-4)
    assert found.verdict == "worsening"


def test_published_crow_amsaa_fit():
    found = trend(np.diff(GROWTH, prepend=0))
    assert found.verdict == "improving"
    assert (found.crow_amsaa.shape, found.crow_amsaa.rate) == pytest.approx((0.61421, 0.42394), abs=5e-6)


# A. Radhwa, J. Alhilman and E. Budiasih (Telkom University), on a CNC machine.
@pytest.mark.parametrize(
    ("statistic", "freedom", "lower"), [(52.05, 38, 24.88), (34.14, 24, 13.85), (23.73, 18, 9.39)]
)
def test_published_statistics_show_no_trend(statistic, freedom, lower):
    # Failure times that rise by one ratio, chosen to give the published U.
    terms = freedom // 2
    times = np.exp(np.arange(terms + 1) * statistic / (terms * (terms + 1)))
    found = trend(np.diff(times, prepend=0))
    assert (found.statistic, found.lower) == pytest.approx((statistic, lower), abs=5e-3)
    assert found.upper == pytest.approx(stats.chi2.ppf(0.95, freedom))
    assert (found.degrees_of_freedom, found.verdict, found.crow_amsaa) == (freedom, "none", None)


@pytest.mark.parametrize(("machines", "failures"), [(1, 4), (1, 20), (3, 5)])
def test_a_steady_rate_falls_in_each_tail_one_time_in_twenty(machines, failures):
    histories = np.random.default_rng(failures).exponential(80, (4000, machines, failures)).tolist()
    verdicts = [found.verdict for found in trend_many(histories)]
    assert verdicts.count("worsening") / 4000 == pytest.approx(0.05, abs=0.01)
    assert verdicts.count("improving") / 4000 == pytest.approx(0.05, abs=0.01)


def test_crow_amsaa_over_several_machines_maximises_the_likelihood():
    machines = [BETWEEN, [900, 300, 100, 40, 20], [2000, 50]]
    times = [np.cumsum(gaps) for gaps in machines]
    events, ends = np.concatenate(times), np.array([each[-1] for each in times], dtype=float)

    def loss(shape):
        return -len(events) * np.log(shape / (ends**shape).sum()) - (shape - 1) * np.log(events).sum()

    shape = optimize.minimize_scalar(loss, bounds=(0.1, 5)).x
    growth = trend(*machines).crow_amsaa
    assert (growth.shape, growth.rate) == pytest.approx((shape, len(events) / (ends**shape).sum()), rel=1e-3)


def test_too_few_failures_are_not_tested():
    assert trend_many([[], [[]], [[5, 9]], [[5], [9], [4]]]) == [None] * 4
    assert serial_many([[], [1, 5, 2, 8, 3], [7] * 9, range(1, 10)]) == [None] * 4


def test_units_and_batching_do_not_matter():
    sequences = [BETWEEN, BETWEEN[:8], [time * 1e9 for time in BETWEEN]]
    trends, serials = trend_many([[each] for each in sequences]), serial_many(sequences)
    assert trends == [trend(each) for each in sequences]
    assert serials == [serial_many([each])[0] for each in sequences]
    assert trends[2].statistic == pytest.approx(trends[0].statistic)
    assert serials[2].statistic == pytest.approx(serials[0].statistic)


# Savin and White's table (Econometrica, 1977).


def test_the_time_since_the_last_failure_counts():
    gaps, since_last = [90, 140, 70, 120, 100, 110], 6000
    times, end = np.cumsum(gaps), sum(gaps) + since_last
    (found,) = trend_many([[gaps]], [[since_last]])
    assert trend_many([[gaps]])[0].verdict == "none"
    assert (found.verdict, found.degrees_of_freedom) == ("improving", 12)
    assert found.statistic == pytest.approx(2 * np.log(end / times).sum())
    assert found.laplace == pytest.approx((times.mean() - end / 2) / (end / np.sqrt(12 * 6)))
    assert found.crow_amsaa.shape == pytest.approx(6 / np.log(end / times).sum())


def test_a_steady_rate_watched_to_a_fixed_date_gives_one_false_alarm_in_ten():
    random = np.random.default_rng(1)
    steps = [np.diff([0, *np.sort(random.uniform(0, 1, 5)), 1]) for _ in range(2000)]
    found = trend_many([[each[:-1]] for each in steps], [each[-1:].tolist() for each in steps])
    assert np.mean([each.verdict != "none" for each in found]) == pytest.approx(0.1, abs=0.02)


def test_next_year_is_that_of_the_power_law_on_every_machine():
    random, ends = np.random.default_rng(2), (4000.0, 7000.0, 10.0)
    times = [np.sort(end * random.uniform(size=random.poisson(1e-4 * end**2)) ** 0.5) for end in ends]
    since_last = [end - max(each, default=0) for each, end in zip(times, ends, strict=True)]
    (found,) = trend_many([[np.diff(each, prepend=0) for each in times]], [since_last])
    expected = sum(1e-4 * ((end + 1000) ** 2 - end**2) for end in ends)
    assert found.failures_in_next(1000) == pytest.approx(expected, rel=0.05)
