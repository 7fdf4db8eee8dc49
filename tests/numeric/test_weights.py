from itertools import combinations

import numpy as np
import pytest

from rcmexpert.numeric.weights import pairwise_weights

# C. I. Sari (2020), the coal mill.
COAL_MILL = [[1, 3, 1 / 2, 4], [1 / 3, 1, 5, 3], [2, 1 / 5, 1, 2], [1 / 4, 1 / 3, 1 / 2, 1]]


def consistent(weights):
    return [[row / column for column in weights] for row in weights]


def test_coal_mill():
    weighting = pairwise_weights(COAL_MILL)
    assert [round(weight, 2) for weight in weighting.weights] == [0.35, 0.33, 0.24, 0.08]
    assert round(weighting.consistency_ratio, 2) == 0.43
    assert (weighting.worst, weighting.implied) == ((0, 2), pytest.approx((3 * 5 * 4 / 2) ** 0.5))


@pytest.mark.parametrize("weights", [(0.5, 0.3, 0.2), (0.1, 0.4, 0.3, 0.2), (0.2,) * 5])
def test_consistent_judgements_give_their_weights_back(weights):
    weighting = pairwise_weights(consistent(weights))
    assert weighting.weights == pytest.approx(weights)
    assert 0 <= weighting.consistency_ratio < 1e-12


@pytest.mark.parametrize(("row", "column"), list(combinations(range(4), 2)))
def test_one_spoilt_judgement_is_named(row, column):
    matrix = consistent((0.1, 0.4, 0.3, 0.2))
    right = matrix[row][column]
    matrix[row][column], matrix[column][row] = right / 9, 9 / right
    weighting = pairwise_weights(matrix)
    assert (weighting.worst, weighting.implied) == ((row, column), pytest.approx(right))
    assert weighting.consistency_ratio > 0.1


def test_near_the_limit_the_ratio_is_close_to_the_true_eigenvalue():
    matrix = consistent((0.1, 0.4, 0.3, 0.2))
    matrix[0][1], matrix[1][0] = 1, 1
    exact = (np.linalg.eigvals(matrix).real.max() - 4) / 3 / 0.9
    assert pairwise_weights(matrix).consistency_ratio == pytest.approx(exact, abs=0.005)
