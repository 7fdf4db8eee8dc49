import math

import numpy as np
import pytest

from rcmexpert.numeric.roots import find_root, find_roots


@pytest.mark.parametrize(
    ("function", "low", "high", "root"),
    [
        (lambda x: x * x - 2, 0, 2, math.sqrt(2)),
        (lambda x: x * x - 2, 2, 0, math.sqrt(2)),
        (math.cos, 0, 3, math.pi / 2),
        (lambda x: (x - 1) ** 9, -3, 2.5, 1),
        (lambda x: math.exp(x) - 1e100, -700, 700, 100 * math.log(10)),
        (lambda x: math.copysign(1, x - 0.3), 0, 1, 0.3),
        (lambda x: x, 0, 1, 0),
        (lambda x: x - 1, 0, 1, 1),
    ],
)
def test_finds_the_change_of_sign(function, low, high, root):
    assert find_root(function, low, high) == pytest.approx(root, abs=1e-11)


@pytest.mark.parametrize("function", [lambda x: x * x + 1, lambda x: math.nan])
def test_a_bracket_without_a_root_is_refused(function):
    with pytest.raises(ArithmeticError):
        find_root(function, -1, 1)


def arctangent_roots(roots):
    """Newton's method alone flies off on an arctangent."""
    ends = np.full_like(roots, 100)
    return find_roots(lambda x: (np.arctan(x - roots), 1 / (1 + (x - roots) ** 2)), -ends, ends, ends)


def test_many_roots_are_found_each_as_if_alone():
    roots = np.random.default_rng(1).uniform(-90, 90, 30)
    found = arctangent_roots(roots)
    assert found == pytest.approx(roots, abs=1e-7)
    assert found.tolist() == [arctangent_roots(roots[[i]])[0] for i in range(len(roots))]


def test_a_slope_of_zero_falls_back_on_bisection():
    ones = np.ones(1)
    assert find_roots(lambda x: (x - 0.3, 0 * x), -ones, ones, ones) == pytest.approx([0.3], abs=1e-8)
