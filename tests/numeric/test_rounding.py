"""Rounding that ignores floating-point error."""

from rcmexpert.numeric.rounding import round_up


def test_whole_ignores_only_noise():
    numbers = [0, 0.1 + 0.2 - 0.3, 1e-9, (0.1 + 0.2) * 10, 3.000001, 1e9 + 0.25]
    assert [round_up(number) for number in numbers] == [0, 0, 1, 3, 4, 10**9 + 1]
