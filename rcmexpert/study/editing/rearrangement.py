"""Work out a study's data after nodes are added, deleted, moved, copied or given other ids."""

from collections.abc import Mapping, Sequence
from typing import Any

from rcmexpert.study.editing.data_edits import ABSENT, KeyPath, apply_edits, value_at, with_block
from rcmexpert.study.labels import Refers
from rcmexpert.study.links import Block
from rcmexpert.study.model import StudyModel
from rcmexpert.study.outline import Node, children, family, first_id, id_order, new_id, next_id
from rcmexpert.study.references import with_references_renamed

_REFERRED_TO = {"item": Refers.ITEM, "mode": Refers.MODE, "part": Refers.PART}


class Rearrangement:
    """Collects the steps of one change. Every node is named by the id that it had before the change."""

    def __init__(self, model: StudyModel, data: Block) -> None:
        self._model, self._data = model, data
        self._values: dict[Node, Any] = {}
        self._fates: dict[Node, Node | None] = {}
        self._orders: dict[KeyPath, Sequence[str]] = {}
        self.sources: dict[Node, Node] = {}  # where each moved or copied node comes from

    @property
    def origins(self) -> dict[KeyPath, KeyPath | None]:
        """The entries of the file that are placed. What is within an item goes with the item's lines."""
        return {new.keys: self.sources[new].keys if new in self.sources else None for new in self._values}

    @property
    def vacated(self) -> set[KeyPath]:
        return {node.keys for node in self._fates}

    def put(self, node: Node, value: Any) -> None:
        self._values[node] = value

    def retitle(self, node: Node, text: str) -> None:
        """Change the name, wording or cause of a node that this change has placed."""
        inner = node.title_keys[len(node.keys) :]
        self._values[node] = (self._values[node] or {}) | {inner[0]: text} if inner else text

    def delete(self, node: Node) -> None:
        self._fates |= dict.fromkeys(family(self._model, node))

    def copy(self, node: Node, to: Node) -> dict[Node, Node]:
        """Return the new id of the node and of everything below it."""
        places = {
            each: Node(each.kind, to.item, to.id + each.id[len(node.id) :])
            for each in family(self._model, node)
        }
        for old, new in places.items():
            self.sources[new] = old
            if (value := value_at(self._data, old.keys)) is not ABSENT and (node.id or old == node):
                self._values[new] = value
        return places

    def move(self, node: Node, to: Node) -> None:
        self._fates |= self.copy(node, to)

    def order(self, block: str, ids: Sequence[str]) -> None:
        """Set the order of the items or of the parts."""
        self._orders[block,] = ids

    def make_room(self, parent: Node, count: int, before: Node | None) -> list[str]:
        """Return ids for new children. Later children are renumbered only as far as is needed."""
        existing = {child.id: child for child in children(self._model, parent)}
        if before is None:
            id, later = new_id(self._model, parent), []
        else:
            ids = sorted(existing, key=id_order)
            at = ids.index(before.id)
            id, later = next_id(ids[at - 1]) if at else first_id(parent), ids[at:]
        free = []
        for _ in range(count):
            free.append(id)
            id = next_id(id)
        for old in later:
            if id_order(old) >= id_order(id):
                break
            self.move(existing[old], existing[old]._replace(id=id))
            id = next_id(id)
        return free

    def result(self) -> Block:
        """A mode that is moved keeps the record of its approval. A copy has never been approved."""
        cleared = apply_edits(self._data, [(place, ABSENT) for place in self.vacated])
        data: Block = apply_edits(cleared, [(node.keys, value) for node, value in self._values.items()])
        copies = [new for new, old in self.sources.items() if self._fates.get(old) != new]
        data = apply_edits(data, [((*new.keys, "approved"), ABSENT) for new in copies if new.kind == "mode"])
        for place in {node.keys[:-1] for node in self._values if node.id}:
            self._orders[place] = sorted(value_at(data, place), key=id_order)
        for place, ids in self._orders.items():
            block = value_at(data, place)
            data = with_block(data, place, {id: block[id] for id in ids})
        emptied = [(place[:-1], ABSENT) for place in self.vacated if value_at(data, place[:-1]) == {}]
        return with_references_renamed(apply_edits(data, emptied), self._renames())

    def _renames(self) -> Mapping[tuple[Refers, str], str | None]:
        return {
            (_REFERRED_TO[old.kind], old.ref): new and new.ref
            for old, new in self._fates.items()
            if old.kind in _REFERRED_TO and new != old
        }
