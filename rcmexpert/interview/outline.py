"""Add, insert, delete, move and copy at every level of a study. Each is one step to undo."""

import re
from collections.abc import Sequence

from rcmexpert.core.errors import Problem, quote, refuse
from rcmexpert.core.wording import joined
from rcmexpert.interview.inheritance import standing_alone
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.open_study import NotSaved
from rcmexpert.study.editing.data_edits import to_plain_data
from rcmexpert.study.editing.rearrangement import Rearrangement
from rcmexpert.study.new_study import id_from_name
from rcmexpert.study.outline import CHILD_KIND, Node, NodeKind, children, family, id_order, siblings

__all__ = ["Node", "Outline", "children", "split_lines"]

_BULLET = re.compile(r"^\s*(?:[-*\u2022\u2013\uf0b7]|\d{1,3}[.)]|\d+[A-Z]+\d+[.:)]?)\s+")


def split_lines(pasted: str) -> list[str]:
    """The entries of a pasted list, without bullets, numbers or empty lines."""
    return [entry for line in pasted.splitlines() if (entry := _BULLET.sub("", line).strip())]


class Outline:
    """An operation that is refused raises InputError, and changes nothing.

    `notes` tells the analyst what else the last operation changed, or left to be checked.
    """

    def __init__(self, interview: Interview) -> None:
        self._interview = interview
        self.notes: list[str] = []

    def add(
        self,
        parent: Node | None,
        texts: Sequence[str],
        before: Node | None = None,
        kind: NodeKind | None = None,
    ) -> list[Node]:
        """Add a child for each text. With no parent, they are items, or parts if `kind` says so.

        A cause may be followed by a tab and its effect, as when two columns of a spreadsheet are pasted.
        """
        change = self._begin(parent, before)
        kind = _child_kind(parent) if parent else kind or (before.kind if before else "item")
        _check_neighbour(before, parent, kind)
        nodes = self._new_nodes(change, kind, parent, texts, before)
        for node, text in zip(nodes, to_plain_data(texts), strict=True):
            cause, _, effect = (" ".join(each.split()) for each in text.partition("\t"))
            mode = {"cause": cause} | ({"effect": effect} if effect else {})
            change.put(node, mode if kind == "mode" else text if parent else {"name": text})
        try:
            self._interview.rearrange(change)
        except NotSaved as error:
            raise NotSaved(*error.problems, *(Problem(f"not saved: {text}") for text in texts)) from None
        return nodes

    def retitle(self, node: Node, text: str) -> None:
        """Change a name, a wording or a cause. The id stays."""
        self._begin(node)
        self._interview.write([(node.title_keys, text)])

    def rename(self, node: Node, id: str) -> Node:
        """Give an item or a part another id."""
        change, new = self._begin(node), node._replace(item=id)
        others = siblings(self._interview.model, node)
        if node.id:
            raise refuse(f"A {node.kind} is numbered by its position. Move it to change its number.")
        if new != node and new in others:
            raise refuse(f"Another {node.kind} already has the id {quote(id)}.")
        change.move(node, new)
        change.order(node.keys[0], [(new if each == node else each).item for each in others])
        self._interview.rearrange(change)
        return new

    def delete(self, node: Node) -> None:
        """Delete the node and all that is below it. The others keep their numbers."""
        change, modes = self._begin(node), self._interview.study.modes
        change.delete(node)
        self._interview.rearrange(change)
        if node.kind == "part" and (users := [mode.ref for mode in modes if node.item in mode.spec.part]):
            self.notes.append(f"The part was also taken off {joined(users)}.")
        elif node.id and self._interview.model.items[node.item].life:
            self.notes.append("The modes that remain now share all the failures in the item's life data.")

    def shift(self, node: Node, by: int) -> Node:
        """Move one place up (-1) or down (1) among its siblings. At either end, nothing changes."""
        change, row = self._begin(node), siblings(self._interview.model, node)
        at = row.index(node) + by
        return self._reorder(change, node, at) if 0 <= at < len(row) else node

    def move(self, node: Node, parent: Node | None, before: Node | None = None) -> Node:
        """Move the node to the end of `parent`, or to just before one of its children."""
        change = self._begin(node, parent, before)
        _check_parent(node, parent)
        _check_neighbour(before, parent, node.kind)
        if parent == node.parent:
            row = [each for each in siblings(self._interview.model, node) if each != node]
            if before == node:
                return node
            return self._reorder(change, node, row.index(before) if before else len(row))
        (new,) = self._new_nodes(change, node.kind, parent, [""], before)
        change.move(node, new)
        self._bring_inherited(change, node, new)
        self._interview.rearrange(change)
        return new

    def copy(self, node: Node, parent: Node | None = None, name: str | None = None) -> Node:
        """Copy the node to the end of `parent`, or of its own parent. `name` is the copy's name or text."""
        change, parent = self._begin(node, parent), parent or node.parent
        _check_parent(node, parent)
        if not node.id:
            name = name or f"{self._interview.written(node.title_keys) or node.item} (copy)"
        (new,) = self._new_nodes(change, node.kind, parent, [name or ""], None)
        change.copy(node, new)
        self._bring_inherited(change, node, new)
        if name:
            change.retitle(new, to_plain_data(name))
        self._interview.rearrange(change)
        if any(each.kind == "mode" for each in family(self._interview.model, new)) and new.item != node.item:
            self.notes.append(
                "The answers were copied too. Check them: the failure of a standby unit is often hidden."
            )
        if node.kind == "item" and self._interview.model.system:
            self.notes.append("The copy is not in the block diagram yet.")
        return new

    def _begin(self, *nodes: Node | None) -> Rearrangement:
        """Take in edits made elsewhere, and check that the nodes still are what the analyst saw."""
        interview, version = self._interview, self._interview.version
        interview.refresh()
        self.notes = []
        for node in filter(None, nodes):
            if interview.follow(node.keys, version) != node.keys or node not in siblings(
                interview.model, node
            ):
                raise refuse(f"{node.ref} has been renumbered or deleted, so nothing was changed. Try again.")
        return Rearrangement(interview.model, interview.document.data)

    def _new_nodes(
        self,
        change: Rearrangement,
        kind: NodeKind,
        parent: Node | None,
        names: Sequence[str],
        before: Node | None,
    ) -> list[Node]:
        if parent:
            return [Node(kind, parent.item, id) for id in change.make_room(parent, len(names), before)]
        ids = [each.item for each in siblings(self._interview.model, Node(kind, ""))]
        start = ids.index(before.item) if before else len(ids)
        for at, name in enumerate(names, start):
            ids.insert(at, id_from_name(name, ids))
        if names:
            change.order(f"{kind}s", ids)
        return [Node(kind, id) for id in ids[start : start + len(names)]]

    def _reorder(self, change: Rearrangement, node: Node, at: int) -> Node:
        """Items and parts keep their ids. Other siblings share out their ids in the new order."""
        row = [each for each in siblings(self._interview.model, node) if each != node]
        row.insert(at, node)
        places = sorted(row, key=lambda each: id_order(each.id))
        for old, new in zip(row, places, strict=True):
            if old != new or old == node:
                change.move(old, new)
        if not node.id:
            change.order(node.keys[0], [each.item for each in row])
        self._interview.rearrange(change)
        return places[at]

    def _bring_inherited(self, change: Rearrangement, node: Node, new: Node) -> None:
        if not node.id or new.item == node.item:
            return
        for place, old in change.sources.items():
            if old.kind == "mode" and old.item == node.item:
                mode, notes = standing_alone(self._interview, old, place)
                change.put(place, mode)
                self.notes += notes


def _child_kind(parent: Node) -> NodeKind:
    if parent.kind not in CHILD_KIND:
        raise refuse(f"Nothing can be put under a {parent.kind}.")
    return CHILD_KIND[parent.kind]


def _check_parent(node: Node, parent: Node | None) -> None:
    wanted = node.parent and node.parent.kind
    if (parent and parent.kind) != wanted:
        where = f"under the {wanted} that it belongs to" if wanted else "at the top of the study"
        raise refuse(f"This {node.kind} can only go {where}.")


def _check_neighbour(before: Node | None, parent: Node | None, kind: NodeKind) -> None:
    if before and (before.kind, before.parent) != (kind, parent):
        raise refuse(f"The {kind} cannot go before {before.ref}, which is in another list.")
