"""Weights from pairwise judgements, by Saaty's analytic hierarchy process."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

Matrix = Sequence[Sequence[float]]

# Saaty's mean consistency index of random judgements, by the number of factors.
_RANDOM_INDEX = {3: 0.58, 4: 0.90, 5: 1.12}


@dataclass(frozen=True, slots=True)
class Weighting:
    """`worst` is the (row, column) of the least consistent judgement. The others imply `implied` for it."""

    weights: tuple[float, ...]
    consistency_ratio: float
    worst: tuple[int, int]
    implied: float


def pairwise_weights(matrix: Matrix) -> Weighting:
    """Weigh three to five factors. `matrix[i][j]` is how many times as important factor i is as j."""
    size = len(matrix)
    totals = [sum(column) for column in zip(*matrix, strict=True)]
    weights = tuple(_dot(row, [1 / total for total in totals]) / size for row in matrix)
    # The usual hand estimate of the largest eigenvalue, which published consistency ratios use.
    eigenvalue = sum(_dot(row, weights) / weight for row, weight in zip(matrix, weights, strict=True)) / size
    ratio = max(eigenvalue - size, 0.0) / (size - 1) / _RANDOM_INDEX[size]
    implied = {pair: _implied(matrix, *pair) for pair in combinations(range(size), 2)}
    # Rounded, so that floating-point error does not choose between equally inconsistent pairs.
    worst = max(implied, key=lambda pair: round(abs(math.log(matrix[pair[0]][pair[1]] / implied[pair])), 9))
    return Weighting(weights, ratio, worst, implied[worst])


def _dot(left: Sequence[float], right: Sequence[float]) -> float:
    return sum(a * b for a, b in zip(left, right, strict=True))


def _implied(matrix: Matrix, row: int, column: int) -> float:
    """Return the ratio that the other judgements imply: the geometric mean over each third factor."""
    ways = [matrix[row][via] * matrix[via][column] for via in range(len(matrix)) if via not in (row, column)]
    return math.pow(math.prod(ways), 1 / len(ways))
