"""The study as a tree: items with their functions, failures and modes, and beside them the parts."""

import re
from string import ascii_uppercase, digits
from typing import Literal, NamedTuple

from rcmexpert.study.editing.data_edits import KeyPath
from rcmexpert.study.model import StudyModel
from rcmexpert.study.modes import outline

NodeKind = Literal["item", "function", "failure", "mode", "part"]

CHILD_KIND: dict[NodeKind, NodeKind] = {"item": "function", "function": "failure", "failure": "mode"}


class Node(NamedTuple):
    """`item` is the id of the item, or of the part. `id` is that of a function, a failure or a mode."""

    kind: NodeKind
    item: str
    id: str = ""

    @property
    def keys(self) -> KeyPath:
        block = f"{self.kind}s"
        return ("items", self.item, block, self.id) if self.id else (block, self.item)

    @property
    def title_keys(self) -> KeyPath:
        """Where its name, its wording or its cause stands."""
        return (*self.keys, *{"item": ["name"], "part": ["name"], "mode": ["cause"]}.get(self.kind, []))

    @property
    def ref(self) -> str:
        return f"{self.item}/{self.id}" if self.id else self.item

    @property
    def parent(self) -> "Node | None":
        if self.kind == "mode":
            return Node("failure", self.item, self.id.rstrip(digits))
        if self.kind == "failure":
            return Node("function", self.item, self.id.rstrip(ascii_uppercase))
        return Node("item", self.item) if self.kind == "function" else None


def children(model: StudyModel, node: Node | None) -> list[Node]:
    """The nodes one level down, in the file's order. Those of None are the items."""
    if node is None:
        return [Node("item", id) for id in model.items]
    if node.kind not in CHILD_KIND or node.item not in model.items:
        return []
    tree = outline(model.items[node.item])
    failures = tree.get(node.id.rstrip(ascii_uppercase), {})
    ids = {"item": list(tree), "function": list(failures), "failure": failures.get(node.id, [])}
    return [Node(CHILD_KIND[node.kind], node.item, id) for id in ids[node.kind]]


def siblings(model: StudyModel, node: Node) -> list[Node]:
    """The nodes under the same parent. They include the node itself, if the study has it."""
    return [Node("part", id) for id in model.parts] if node.kind == "part" else children(model, node.parent)


def family(model: StudyModel, node: Node) -> list[Node]:
    """The node and everything below it."""
    if node.kind == "mode":
        return [node]
    return [node, *(each for child in children(model, node) for each in family(model, child))]


def id_order(id: str) -> list[tuple[int, str]]:
    """Sorts 1A2 before 1A10, and 1Z before 1AA."""
    return [(len(run), run) for run in re.findall(r"[0-9]+|[A-Z]+", id)]


def first_id(parent: Node) -> str:
    return parent.id + ("A" if parent.kind == "function" else "1")


def next_id(id: str) -> str:
    """1A9 is followed by 1A10, and 1Z by 1AA."""
    if (stem := id.rstrip(digits)) != id:
        return f"{stem}{int(id[len(stem) :]) + 1}"
    stem = id.rstrip("Z")
    carried = "A" * (len(id) - len(stem))
    return f"{stem}A{carried}" if stem[-1] in digits else f"{stem[:-1]}{chr(ord(stem[-1]) + 1)}{carried}"


def new_id(model: StudyModel, parent: Node) -> str:
    """The id for a node added after the last child of `parent`."""
    ids = [child.id for child in children(model, parent)]
    return next_id(max(ids, key=id_order)) if ids else first_id(parent)
