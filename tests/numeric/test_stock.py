import math
from itertools import product

import numpy as np
import pytest
from scipy import special, stats

from rcmexpert.numeric.stock import coverage, demand_quantile, poisson_quantile, poisson_table


def test_published_stocks():
    # Sari (2020), the coal mill's parts that are not repaired; Putra, Atmaji and Budiasih, jet dyeing.
    assert [poisson_quantile(m, 0.95) for m in (3.8776, 4.6755, 2.5294, 4.3582, 2.1974)] == [7, 8, 5, 8, 5]
    parts = [(8, 1683.97), (1, 14910.1), (1, 4925.32), (2, 1493.78)]
    assert [poisson_quantile(n * 17 * 5376 / life, 0.95) for n, life in parts] == [469, 10, 26, 141]


@pytest.mark.parametrize("confidence", [1e-6, 0.5, 0.95, 0.999999])
@pytest.mark.parametrize("mean", [0, 0.001, 0.7, 30, 1e6, 1e9])
def test_the_quantile_agrees_with_a_sum_of_terms(mean, confidence):
    reach = 9 * math.sqrt(mean) + 20
    counts = np.arange(int(max(mean - reach, 0)), int(mean + reach))
    terms = np.cumprod([1, *(mean / counts[1:])])
    assert (
        poisson_quantile(mean, confidence)
        == counts[np.searchsorted(terms.cumsum() / terms.sum(), confidence)]
    )


@pytest.mark.parametrize("confidence", [0.05, 0.95, 0.999999])
def test_a_huge_mean_agrees_with_the_cornish_fisher_series(confidence):
    z = special.ndtri(confidence)
    assert poisson_quantile(1e12, confidence) == math.ceil(1e12 + 1e6 * z + (z * z - 1) / 6 - 0.5)


def test_confidence_is_compared_unrounded():
    assert [poisson_quantile(mean, 0.95) for mean in (0.05129, 0.05130)] == [0, 1]


@pytest.mark.parametrize(("mean", "dispersion"), list(product([0.01, 4, 434, 1e7], [1.01, 3, 50])))
def test_negative_binomial_agrees_with_scipy(mean, dispersion):
    twin = stats.nbinom(mean / (dispersion - 1), 1 / dispersion)
    stock = demand_quantile(mean, mean * dispersion, 0.95)
    assert stock == twin.ppf(0.95)
    assert coverage(stock, mean, mean * dispersion) == pytest.approx(twin.cdf(stock))


def test_a_small_variance_is_taken_for_poisson():
    assert coverage(5, 4, 1) == coverage(5, 4) == pytest.approx(stats.poisson.cdf(5, 4))


@pytest.mark.parametrize(("mean", "first", "last"), [(0, 0, 1), (3.8776, 0, 8), (434.1, 456, 470)])
def test_the_table_ends_just_past_the_quantile(mean, first, last):
    counts = np.arange(first, last + 1)
    expected = np.column_stack([counts, stats.poisson.pmf(counts, mean), stats.poisson.cdf(counts, mean)])
    assert np.array(poisson_table(mean, 0.95)) == pytest.approx(expected)
