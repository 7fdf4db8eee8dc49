"""Asks how an item stands in the plant, and writes the answer into the block diagram."""

from collections.abc import Callable
from typing import Any

from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Dialogue, Message, Prompt
from rcmexpert.study.screening import BlockSpec

_WAYS = {
    "series": "The plant stops when it stops",
    "standby": "It stands by for another item, and runs when that one is down",
    "parallel": "It runs beside another item, and either is enough",
    "apart": "The plant runs on without it",
}
_Written = str | dict[str, Any] | None


def ask_arrangement(interview: Interview, item_id: str) -> Dialogue[None]:
    items = interview.model.items
    others = [each for each in items if each != item_id]
    name = items[item_id].name or item_id
    ways = list(_WAYS) if others else ["series"]
    way = yield from _chosen(f"How does '{name}' stand in the plant?", ways, _WAYS.__getitem__)
    partner = None
    if way in ("standby", "parallel"):
        partner = yield from _chosen("Which item is that?", others, lambda each: items[each].name or each)
    if way is None or (way in ("standby", "parallel") and partner is None):
        return
    diagram = interview.model.system or BlockSpec(series=tuple(BlockSpec(item=each) for each in items))
    written = _without(diagram, item_id)
    if partner and not _holds(written, partner):
        written = _in_series(written, partner)
    if partner:
        written = _paired(written, partner, item_id, way)
    elif way == "series":
        written = _in_series(written, item_id)
    if written is None:
        yield Message("The diagram needs at least one item, so it is left as it is.", "warning")
    else:
        interview.write([(("system",), written)])


def _chosen(ask: str, options: list[str], label: Callable[[str], str]) -> Dialogue[str | None]:
    by_number = {str(number): option for number, option in enumerate(options, 1)}

    def convert(text: str) -> str:
        if text not in by_number:
            raise ValueError(f"Type a number from 1 to {len(options)}, or press Enter to change nothing.")
        return by_number[text]

    help = "The simulation and the RAM analysis need this."
    answer = yield Prompt(
        f"{ask} Type its number.", help, convert=convert, choices=tuple(map(label, options))
    )
    return str(answer) if answer else None


def _without(block: BlockSpec, item_id: str) -> _Written:
    """The block as it is written in a study, less this item. A block of one member is that member."""
    if block.item is not None:
        return None if block.item == item_id else block.item
    members = [left for member in block.members if (left := _without(member, item_id))]
    if len(members) < 2:
        return members[0] if members else None
    if block.k:
        return {"k": min(block.k, len(members)), "of": members}
    start = {"start_failure": f"{100 * block.start_failure:g}%"} if block.start_failure else {}
    return {"standby" if block.standby else "parallel" if block.parallel else "series": members, **start}


def _members(block: dict[str, Any]) -> list[_Written]:
    return next(value for value in block.values() if isinstance(value, list))


def _holds(block: _Written, item_id: str) -> bool:
    return (
        any(_holds(each, item_id) for each in _members(block))
        if isinstance(block, dict)
        else block == item_id
    )


def _in_series(block: _Written, item_id: str) -> _Written:
    members = block["series"] if isinstance(block, dict) and "series" in block else [block] if block else []
    return {"series": [*members, item_id]}


def _paired(block: _Written, partner: str, item_id: str, way: str) -> _Written:
    """The item joins the partner's block if that is of the same kind, and otherwise makes one with it."""
    if not isinstance(block, dict):
        return {way: [partner, item_id]} if block == partner else block
    members = _members(block)
    if way in block and partner in members:
        members.append(item_id)
    else:
        members[:] = [_paired(each, partner, item_id, way) for each in members]
    return block
