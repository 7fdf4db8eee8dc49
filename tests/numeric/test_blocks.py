import math
import random
from itertools import product

import numpy as np
import pytest
from scipy import stats

from rcmexpert.numeric.blocks import Block, block_probability, importance


def random_block(rng, items):
    cuts = sorted(rng.sample(range(1, len(items)), rng.randint(1, len(items) - 1)))
    groups = [items[start:end] for start, end in zip([0, *cuts], [*cuts, None], strict=True)]
    members = tuple(group[0] if len(group) == 1 else random_block(rng, group) for group in groups)
    return Block(rng.randint(1, len(members)), members)


def works(member, states):
    if isinstance(member, int):
        return states[member]
    return sum(works(inner, states) for inner in member.members) >= member.needed


def enumerated(block, chances):
    return sum(
        math.prod(chance if up else 1 - chance for chance, up in zip(chances, states, strict=True))
        for states in product([False, True], repeat=len(chances))
        if works(block, states)
    )


def test_published_three_of_four():
    # Reliability Analytics.
    assert block_probability(Block(3, (0, 1, 2, 3)), [0.9] * 4) == pytest.approx(0.9477)


@pytest.mark.parametrize("seed", range(40))
def test_nested_diagrams_agree_with_enumeration(seed):
    rng = random.Random(seed)
    size = rng.randint(2, 8)
    block = random_block(rng, rng.sample(range(size), size))
    chances = [rng.choice([0.0, 1.0]) if rng.random() < 0.15 else rng.random() for _ in range(size)]
    expected = enumerated(block, chances)
    gains = [enumerated(block, [*chances[:i], 1, *chances[i + 1 :]]) - expected for i in range(size)]
    assert block_probability(block, chances) == pytest.approx(expected)
    assert importance(block, chances) == pytest.approx(gains)


def test_arrays_give_each_time_its_own_answer():
    block = random_block(random.Random(3), list(range(6)))
    chances = np.random.default_rng(1).random((6, 5))
    columns = chances.T.tolist()
    assert block_probability(block, list(chances)) == pytest.approx([enumerated(block, c) for c in columns])
    gains = np.array([importance(block, column) for column in columns])
    assert np.array(importance(block, list(chances))) == pytest.approx(gains.T)


@pytest.mark.parametrize(("needed", "size", "chance"), [(50, 100, 0.45), (2000, 2000, 0.9), (1, 500, 1e-20)])
def test_large_blocks_keep_their_digits(needed, size, chance):
    block, chances = Block(needed, tuple(range(size))), [chance] * size
    gain = stats.binom.pmf(needed - 1, size - 1, chance) * (1 - chance)
    expected = stats.binom.sf(needed - 1, size, chance)
    assert block_probability(block, chances) == pytest.approx(expected, rel=1e-9, abs=0)
    assert importance(block, chances) == pytest.approx([gain] * size, rel=1e-9, abs=0)


def test_an_item_left_out_gains_nothing():
    assert importance(Block(1, (1,)), [0.5, 0.75]) == (0, 0.25)
