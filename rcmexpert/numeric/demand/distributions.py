"""Poisson and negative binomial probabilities that stay accurate at very large means."""

import math

from scipy import special


def poisson_at_most(count: int, mean: float) -> float:
    if _in_far_tail(count, mean):
        return 1 - poisson_above(count, mean)
    return float(special.pdtr(float(count), mean)) if count >= 0 else 0.0


def poisson_above(count: int, mean: float) -> float:
    if _in_far_tail(count, mean):  # Wilson and Hilferty's cube root, good to four digits here.
        shape = count + 1.0
        root = math.expm1(math.log(mean / shape) / 3) + 1 / (9 * shape)
        return float(special.ndtr(3 * math.sqrt(shape) * root))
    return float(special.pdtrc(float(count), mean)) if count >= 0 else 1.0


def _in_far_tail(count: int, mean: float) -> bool:
    """Whether scipy is inaccurate here. At a mean of 1e12, its upper tail is a hundred times too small."""
    return mean > 1e6 and count > mean + 4.4 * math.sqrt(mean)


def poisson_exactly(count: int, mean: float) -> float:
    """Subtract two probabilities in the nearer tail. The usual formula loses digits in ln(count!)."""
    if count <= mean:
        return poisson_at_most(count, mean) - poisson_at_most(count - 1, mean)
    return poisson_above(count - 1, mean) - poisson_above(count, mean)


def negative_binomial_at_most(count: int, mean: float, variance: float) -> float:
    if count < 0:
        return 0.0
    size = mean * (mean / (variance - mean))
    if min(size, mean) > 1e12:  # Too large for the beta function, and very close to normal.
        return float(special.ndtr((count + 0.5 - mean) / math.sqrt(variance)))
    return float(special.betainc(size, count + 1.0, mean / variance)) if size else 1.0
