"""Add, reword, delete, move, copy and paste, at every level of the outline."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from rcmexpert.core.errors import quote
from rcmexpert.core.wording import counted
from rcmexpert.interview.adding import Additions
from rcmexpert.interview.arrangement import ask_arrangement
from rcmexpert.interview.outline import Outline, split_lines
from rcmexpert.interview.places import Section, ancestors, place_at, text_of
from rcmexpert.interview.prompts import Dialogue, Keys, Prompt
from rcmexpert.study.outline import CHILD_KIND, Node, family, siblings
from rcmexpert.ui.workbench.actions.action import Action

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench


class Held(NamedTuple):
    """What was copied or cut. It is followed from that version of the study, in case it is renumbered."""

    keys: Keys
    version: int
    is_cut: bool


def _chosen(bench: "Workbench") -> Node:
    assert bench.study.node
    return bench.study.node


def _named(bench: "Workbench", node: Node) -> str:
    return f"{node.id} {quote(text_of(bench.interview.study, node))}".strip()


def _additions(bench: "Workbench") -> Additions:
    return Additions(bench.interview, bench.study.follow)


def _run_additions(bench: "Workbench", additions: Additions, dialogue: Dialogue[None]) -> None:
    """Afterwards, the first of the new modes is ready to be answered."""
    study = bench.study

    def ended() -> None:
        if first := next((node for node in additions.added if node.kind == "mode"), None):
            study.go_to(first)

    study.run("Add", dialogue, ended)


def add_item(bench: "Workbench", before: Node | None = None) -> None:
    additions = _additions(bench)
    _run_additions(bench, additions, additions.item(before))


def _add(bench: "Workbench", before: bool = False) -> None:
    """Under what is chosen or, since nothing goes under a mode or a part, beside it."""
    node, additions = bench.study.node, _additions(bench)
    neighbour = node if before else None
    if bench.study.place is Section.PARTS or (node and node.kind == "part"):
        _run_additions(bench, additions, additions.parts(neighbour))
    elif parent := node and (node.parent if before or node.kind == "mode" else node):
        _run_additions(bench, additions, additions.under(parent, neighbour))
    else:
        add_item(bench, neighbour)


def _add_function(bench: "Workbench") -> None:
    additions = _additions(bench)
    _run_additions(bench, additions, additions.under(Node("item", _chosen(bench).item)))


def paste_list(bench: "Workbench", text: str) -> None:
    node, lines = bench.study.node, split_lines(text)
    parent = node and (node.parent if node.kind == "mode" else node)
    if not lines or not parent or parent.kind not in CHILD_KIND:
        bench.say("To paste a list of causes, first choose the failure that they belong to.", "warning")
        return
    added = Outline(bench.interview).add(parent, lines)
    bench.study.go_to(added[0])
    bench.say(f"Added {counted(len(added), added[0].kind)} under {_named(bench, parent)}. Ctrl-Z undoes it.")


def _reword(bench: "Workbench") -> None:
    bench.study.run("Reword", _additions(bench).reword(bench.study.node))


def _change_id(bench: "Workbench") -> Dialogue[None]:
    node = _chosen(bench)
    help = "References such as pump/1A1 are made from it. They all follow the change."
    if id := (yield Prompt(f"What is the {node.kind}'s id to be?", help, current=node.item, removable=False)):
        bench.study.go_to(Outline(bench.interview).rename(node, str(id)))


def _arrange(bench: "Workbench") -> None:
    bench.study.run("Block diagram", ask_arrangement(bench.interview, _chosen(bench).item))


def _delete(bench: "Workbench") -> None:
    interview, node, outline = bench.interview, _chosen(bench), Outline(bench.interview)
    row, name = siblings(interview.model, node), _named(bench, node)
    modes = sum(each.kind == "mode" for each in family(interview.model, node)) if node.kind != "mode" else 0
    at = row.index(node)
    outline.delete(node)
    bench.study.go_to(next(iter([*row[at + 1 :], *reversed(row[:at]), *ancestors(node)]), Section.STUDY))
    with_modes = f", with {counted(modes, 'mode')}" if modes else ""
    _report(bench, f"Deleted {name}{with_modes}. Ctrl-Z brings it back.", outline.notes)


def _report(bench: "Workbench", done: str, notes: Sequence[str]) -> None:
    bench.say(" ".join([done, *dict.fromkeys(notes)]), "warning" if notes else "note")


def _shift(by: int, bench: "Workbench") -> None:
    bench.study.go_to(Outline(bench.interview).shift(_chosen(bench), by))


def _hold(bench: "Workbench", is_cut: bool) -> None:
    node = _chosen(bench)
    bench.held = Held(node.keys, bench.interview.version, is_cut)
    bench.say(f"Choose where {_named(bench, node)} is to be {'moved' if is_cut else 'copied'}, and press v.")


def _paste(bench: "Workbench") -> None:
    """It goes into the list that the chosen place is in, or has under it."""
    held, place, outline = bench.held, bench.study.place, Outline(bench.interview)
    keys = held and bench.interview.follow(held.keys, held.version)
    if not held or not keys or not isinstance(node := place_at(keys), Node):
        bench.say("There is nothing to paste. Press c to copy something, or x to move it.", "warning")
        return
    nodes = [each for each in (place, *ancestors(place)) if isinstance(each, Node)]
    parent = next((each for each in nodes if CHILD_KIND.get(each.kind) == node.kind), None)

    def placed(new: Node) -> None:
        bench.study.go_to(new)
        _report(bench, f"{'Moved' if held.is_cut else 'Copied'}. It is now {new.ref}.", outline.notes)

    def named_copy() -> Dialogue[None]:
        usual = f"{text_of(bench.interview.study, node)} (copy)"
        name = yield Prompt("What is the copy called?", current=usual, removable=False)
        placed(outline.copy(node, name=name or usual))

    if node.parent and not parent:
        bench.say(f"First choose the {node.parent.kind} that this {node.kind} is to go under.", "warning")
    elif held.is_cut:
        beside = next((each for each in nodes if each.kind == node.kind), None)
        row = siblings(bench.interview.model, beside) if beside else []
        after = row[row.index(beside) + 1 :] if beside else []
        placed(outline.move(node, parent, after[0] if after else None))
        bench.held = None
    elif parent:
        placed(outline.copy(node, parent))
    else:
        bench.study.run("Copy", named_copy())


def _is_node(bench: "Workbench") -> bool:
    return bench.study.node is not None


ACTIONS = [
    Action(("a",), "Add", "Add under what is chosen, or beside a mode. A pasted list adds each line", _add),
    Action(
        ("i",),
        "Insert",
        "Insert before what is chosen",
        partial(_add, before=True),
        when=_is_node,
        is_minor=True,
    ),
    Action(
        ("F",),
        "New function",
        "Add a function to this item",
        _add_function,
        is_minor=True,
        when=lambda bench: _is_node(bench) and _chosen(bench).kind != "part",
    ),
    Action(("I",), "New item", "Add an item, empty or from a template", add_item, is_minor=True),
    Action(
        ("enter", "f2"),
        "Reword",
        "Change the wording of what is chosen",
        _reword,
        when=lambda bench: bench.study.place is not Section.PARTS,
    ),
    Action(
        ("E",),
        "Effect",
        "Say what happens when it fails in this way",
        lambda bench: bench.study.run("Effect", _additions(bench).describe_effect(_chosen(bench))),
        when=lambda bench: bench.study.mode,
        is_minor=True,
    ),
    Action(
        ("R",),
        "",
        "Change the id of the item or the part",
        lambda bench: bench.study.run("Id", _change_id(bench)),
        when=lambda bench: _is_node(bench) and not _chosen(bench).id,
    ),
    Action(
        ("B",),
        "Standby",
        "Say whether the plant needs this item, or whether it is a standby or runs in parallel",
        _arrange,
        when=lambda bench: _is_node(bench) and _chosen(bench).kind == "item",
    ),
    Action(("delete", "D"), "Delete", "Delete it, with all that is under it", _delete, when=_is_node),
    Action(
        ("c",),
        "Copy",
        "Copy it, with its answers, lives and parts",
        partial(_hold, is_cut=False),
        when=_is_node,
    ),
    Action(
        ("x",),
        "Cut",
        "Cut it, to move it elsewhere",
        partial(_hold, is_cut=True),
        when=_is_node,
        is_minor=True,
    ),
    Action(("v",), "Paste", "Paste what was copied or cut", _paste, when=lambda bench: bench.held),
    Action(("shift+up", "["), "", "Move it up", partial(_shift, -1), when=_is_node),
    Action(("shift+down", "]"), "", "Move it down", partial(_shift, 1), when=_is_node),
]
