import numpy as np
import pytest
from scipy import stats

from rcmexpert.numeric.adequacy import adequacy_many
from rcmexpert.numeric.lifedata import LifeData


def ended_at(lives, ends):
    return LifeData(tuple(lives[lives < ends].tolist()), tuple(ends[lives >= ends].tolist()))


def share_poor(histories):
    return np.mean([test.is_poor for test in adequacy_many(histories) if test])


@pytest.mark.parametrize("failures", [10, 40])
@pytest.mark.parametrize("ends", ["none", "random", "early"])
def test_one_true_weibull_sample_in_twenty_is_called_poor(failures, ends):
    random = np.random.default_rng(failures)

    def sample():
        size = failures * {"none": 1, "random": 2, "early": 3}[ends]
        lives, others = random.weibull(2, (2, size))
        return ended_at(lives, others if ends == "random" else np.full(size, 0.64 if ends == "early" else 99))

    assert 0.03 < share_poor([sample() for _ in range(1000)]) < 0.075


def test_units_already_in_service_are_allowed_for():
    random = np.random.default_rng(1)
    entries = random.uniform(0.5, 1.5, (20, 400))
    lives = np.sqrt(entries**2 + random.exponential(size=entries.shape))
    assert share_poor([LifeData(tuple(row)) for row in lives]) > 0.5
    assert (
        share_poor([LifeData(tuple(row), entries=tuple(at)) for row, at in zip(lives, entries, strict=True)])
        < 0.15
    )


@pytest.mark.parametrize("end", [np.inf, 9000])
def test_early_failures_among_wear_out_are_found(end):
    random = np.random.default_rng(2)
    lives = np.concatenate([250 * random.weibull(1.2, 15), 9000 * random.weibull(5, 45)])
    (test,) = adequacy_many([ended_at(lives, np.full(60, end))])
    mixture, early, late = test.mixture, test.mixture.early, test.mixture.late
    assert test.is_poor
    assert (mixture.early_share, early.scale, late.scale) == pytest.approx((0.25, 250, 9000), rel=0.25)
    parts = [stats.weibull_min(life.shape, scale=life.scale) for life in (early, late)]
    chances = [np.where(lives < end, part.pdf(lives), part.sf(end)) for part in parts]
    expected = np.log(mixture.early_share * chances[0] + (1 - mixture.early_share) * chances[1]).sum()
    assert mixture.log_likelihood == pytest.approx(expected)


def test_a_lognormal_life_is_a_poor_weibull_but_no_mixture():
    (test,) = adequacy_many([LifeData(tuple(np.random.default_rng(3).lognormal(8, 1, 300)))])
    assert (test.is_poor, test.mixture) == (True, None)


@pytest.mark.parametrize(
    "data",
    [LifeData(tuple(range(1, 8))), LifeData((1, 2, 3, 4) * 5), LifeData(tuple(range(1, 20)), (), ((0, 5),))],
)
def test_too_few_ages_and_inspection_data_are_not_tested(data):
    assert adequacy_many([data]) == [None]
