"""Reliability block diagrams of independent items. The same formulas give reliability and availability."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar, cast

import numpy as np

from rcmexpert.numeric.roots import Floats

Chance = TypeVar("Chance", float, Floats)


@dataclass(frozen=True, slots=True)
class Block:
    """A group that works while at least `needed` of its members work: all for series, one for parallel.

    A member is another block, or an item's index in the list of probabilities. No item may appear twice.
    """

    needed: int
    members: tuple["Block | int", ...]


def block_probability(block: Block, probabilities: Sequence[Chance]) -> Chance:
    """Return the chance that the block works, from each item's chance: a float, or an array over time."""
    chance = _chance_working(block, np.array(probabilities, dtype=float))
    return cast(Chance, chance if chance.ndim else float(chance))


def importance(block: Block, probabilities: Sequence[Chance]) -> tuple[Chance, ...]:
    """Return, for each item, how much the block's chance of working would rise if that item never failed."""
    items = np.array(probabilities, dtype=float)
    gains = _birnbaum(block, items, np.zeros_like(items), np.ones(items.shape[1:])) * (1 - items)
    return tuple(gains if gains.ndim > 1 else gains.tolist())


def _chance_working(member: Block | int, items: Floats) -> Floats:
    if not isinstance(member, Block):
        return np.asarray(items[member])
    counts_failures, chances, deciding = _events_to_count(member, items)
    counts = _count_chances(chances, deciding)
    chance = counts[-1].sum(axis=0) if counts_failures else (counts[:-1, -1] * chances).sum(axis=0)
    return np.asarray(np.minimum(chance, 1))


def _birnbaum(member: Block | int, items: Floats, slopes: Floats, slope: Floats) -> Floats:
    """Fill `slopes` with each item's chance of deciding whether the system works (Birnbaum's measure)."""
    if not isinstance(member, Block):
        slopes[member] = slope
        return slopes
    _, chances, deciding = _events_to_count(member, items)
    before, after = (
        _count_chances(chances, deciding)[:-1],
        _count_chances(chances[::-1], deciding)[-2::-1],
    )
    for inner, decides in zip(member.members, (before * after[:, ::-1]).sum(axis=1), strict=True):
        _birnbaum(inner, items, slopes, slope * decides)
    return slopes


def _events_to_count(block: Block, items: Floats) -> tuple[bool, Floats, int]:
    """Return (whether the events are failures, each member's chance of one, how many decide the block).

    It counts failures or survivals, whichever needs fewer, so that a long series stays fast.
    """
    chances = np.array([_chance_working(member, items) for member in block.members])
    fatal = len(chances) - block.needed + 1
    return (True, 1 - chances, fatal) if fatal <= block.needed else (False, chances, block.needed)


def _count_chances(chances: Floats, size: int) -> Floats:
    """Row i holds the chances of 0 to `size` - 1 events among the first i members."""
    counts = np.zeros((len(chances) + 1, size, *chances.shape[1:]))
    counts[0, 0] = 1
    for row, chance in enumerate(chances):
        counts[row + 1] = counts[row] * (1 - chance)
        counts[row + 1, 1:] += counts[row, :-1] * chance
    return counts
