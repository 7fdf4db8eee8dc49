"""Turns the block diagram into the kernel's nodes and clocks, and hands out timers and random streams."""

import hashlib
from collections.abc import Iterator

from rcmexpert.plant.simulation.arrays import CALENDAR, NONE, ClockRow, NodeRow
from rcmexpert.study.screening import BlockSpec


class Wiring:
    """Every machine has the same diagram. Items in series with the rest have no node but their machine's."""

    def __init__(self, diagram: BlockSpec | None, machines: int, wears_when_stopped: bool) -> None:
        self.clocks = [ClockRow(NONE, NONE)]
        self.stream_keys: list[int] = []
        self.standby_members: list[tuple[int, BlockSpec]] = []  # the nodes whose start can fail
        self._wears_when_stopped = wears_when_stopped
        self._places: dict[tuple[int, str], tuple[int, int]] = {}
        self.nodes = [NodeRow(NONE, index, index) for index in range(machines)]
        in_series = list(_in_series(diagram)) if diagram else []
        for index, machine in enumerate(self.nodes[:machines]):
            clock = self._clock_of(machine, CALENDAR, can_stand=not wears_when_stopped)
            self._places[index, ""] = NONE, clock
            self._places |= {
                (index, each.item): (index, clock) for each in in_series if each.item is not None
            }
            blocks = [each for each in in_series if each.item is None]
            self._add_members(index, clock, blocks, len(blocks))

    def place(self, machine: int, item_id: str) -> tuple[int, int]:
        """The item's node and the clock by which it ages. One that is not in the diagram has no node."""
        return self._places.get((machine, item_id)) or self._places[machine, ""]

    def timer(self, clock: int = CALENDAR) -> int:
        self.clocks[clock].timers += 1
        return self.clocks[clock].timers - 1

    def streams(self, name: str, count: int = 1) -> int:
        """The first of some new streams. The same name gives the same numbers in every scenario."""
        key = int.from_bytes(hashlib.blake2b(name.encode(errors="replace"), digest_size=7).digest())
        self.stream_keys += range(key << 4, (key << 4) + count)
        return len(self.stream_keys) - count

    def finish(self) -> int:
        """Give each clock its place among the agenda's entries, and return how many entries there are."""
        entries = 0
        for clock in self.clocks:
            clock.first_entry = entries
            entries += 2 * max(clock.timers, 1)
        return entries

    def _add_members(self, index: int, clock: int, members: list[BlockSpec], needed: int) -> None:
        block, first = self.nodes[index], len(self.nodes)
        block.first_member, block.members, block.working, block.needed = (
            first,
            len(members),
            len(members),
            needed,
        )
        block.active, is_machine = first, block.parent == NONE
        self.nodes += [
            NodeRow(index, block.machine, first + place if is_machine else block.section)
            for place in range(len(members))
        ]
        can_stand = block.is_standby or (needed < len(members) and not self._wears_when_stopped)
        for member, spec in enumerate(members, first):
            node = self.nodes[member]
            own_clock = self._clock_of(node, clock, can_stand)
            if block.is_standby and member != first:
                self.clocks[own_clock].is_running = False
            if spec.item is not None:
                self._places[block.machine, spec.item] = member, own_clock
            node.is_standby = bool(spec.standby)
            self._add_members(member, own_clock, list(spec.members), spec.needed)
            for standby, unit in enumerate(spec.members if spec.start_failure else (), node.first_member):
                self.nodes[standby].start_failure = spec.start_failure or 0.0
                self.standby_members.append((standby, unit))

    def _clock_of(self, node: NodeRow, above: int, can_stand: bool) -> int:
        if not can_stand:
            return above
        self.clocks.append(ClockRow(above, self.timer(above)))
        node.clock = len(self.clocks) - 1
        return node.clock


def _in_series(block: BlockSpec) -> Iterator[BlockSpec]:
    """The items and the outermost redundant blocks."""
    if block.item is not None or block.is_redundant:
        yield block
    else:
        for member in block.members:
            yield from _in_series(member)
