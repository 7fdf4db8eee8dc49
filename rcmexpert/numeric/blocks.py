"""Block diagrams of independent items, for reliability and availability alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar, cast

import numpy as np

from rcmexpert.numeric.roots import Floats

Chance = TypeVar("Chance", float, Floats)


@dataclass(frozen=True, slots=True)
class Block:
    """It works while `needed` of its members do: all in series, one in parallel.

    A number stands for the item at that place among the probabilities. No item may appear twice.
    """

    needed: int
    members: tuple["Block | int", ...]


def block_probability(block: Block, probabilities: Sequence[Chance]) -> Chance:
    """The chance that the block works. Each item's chance is a float, or an array over the same times."""
    chance = _works(block, np.array(probabilities, dtype=float))
    return cast(Chance, chance if chance.ndim else float(chance))


def importance(block: Block, probabilities: Sequence[Chance]) -> tuple[Chance, ...]:
    """For each item, in the order of `probabilities`, what the block would gain if it never failed."""
    items = np.array(probabilities, dtype=float)
    gains = _slopes(block, items, np.zeros_like(items), np.ones(items.shape[1:])) * (1 - items)
    return tuple(gains if gains.ndim > 1 else gains.tolist())


def _works(member: Block | int, items: Floats) -> Floats:
    if not isinstance(member, Block):
        return np.asarray(items[member])
    counts_failures, chances, deciding = _events(member, items)
    tallies = _tallies(chances, deciding)
    chance = tallies[-1].sum(axis=0) if counts_failures else (tallies[:-1, -1] * chances).sum(axis=0)
    return np.asarray(np.minimum(chance, 1))


def _slopes(member: Block | int, items: Floats, slopes: Floats, slope: Floats) -> Floats:
    """Fill `slopes` with each item's chance of deciding whether the system works (Birnbaum's measure)."""
    if not isinstance(member, Block):
        slopes[member] = slope
        return slopes
    _, chances, deciding = _events(member, items)
    before, after = _tallies(chances, deciding)[:-1], _tallies(chances[::-1], deciding)[-2::-1]
    for inner, decides in zip(member.members, (before * after[:, ::-1]).sum(axis=1), strict=True):
        _slopes(inner, items, slopes, slope * decides)
    return slopes


def _events(block: Block, items: Floats) -> tuple[bool, Floats, int]:
    """Whether to count failures or survivals, each member's chance of one, and how many decide the block.

    The shorter count is taken, so that a long series costs no more than a product.
    """
    chances = np.array([_works(member, items) for member in block.members])
    fatal = len(chances) - block.needed + 1
    return (True, 1 - chances, fatal) if fatal <= block.needed else (False, chances, block.needed)


def _tallies(chances: Floats, size: int) -> Floats:
    """Row i holds the chances of 0 to `size` - 1 events among the first i members."""
    tallies = np.zeros((len(chances) + 1, size, *chances.shape[1:]))
    tallies[0, 0] = 1
    for row, chance in enumerate(chances):
        tallies[row + 1] = tallies[row] * (1 - chance)
        tallies[row + 1, 1:] += tallies[row, :-1] * chance
    return tallies
