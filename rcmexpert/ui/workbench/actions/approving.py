"""Approve the chosen mode, or every mode under what is chosen."""

from typing import TYPE_CHECKING

from rcmexpert.core.wording import counted
from rcmexpert.interview.places import Section
from rcmexpert.interview.prompts import Dialogue
from rcmexpert.study.outline import Node
from rcmexpert.ui.workbench.actions.action import Action
from rcmexpert.ui.workbench.tabs import APPROVAL_TAB

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench


def _approve(bench: "Workbench") -> None:
    bench.interview.finish_warm_up()
    from rcmexpert.interview.approving import approve, proposed_approvals

    proposed = proposed_approvals(bench.interview, bench.study.node)
    if not proposed.approved:
        why = proposed.refused[0].why if proposed.refused else "Nothing here is waiting for approval."
        bench.say(
            f"{proposed.refused[0].mode.ref} cannot be approved. {why}" if proposed.refused else why,
            "warning",
        )
        return

    def dialogue() -> Dialogue[None]:
        if by := (yield from approve(bench.interview, proposed)):
            left = len(proposed.refused)
            refused = f" Left out as undecided or in error: {left:,}." if left else ""
            done = f"{by} approved {counted(len(proposed.approved), 'mode')}.{refused} Ctrl-Z undoes it."
            bench.say(done, "warning" if left else "note")

    bench.study.run("Approve", dialogue())


def _approve_row(bench: "Workbench") -> None:
    """The mode is shown first, so that nobody approves what they have not seen."""
    mode = bench.page.chosen.mode.mode
    bench.show_study()
    bench.study.go_to(Node("mode", mode.item_id, mode.id))
    _approve(bench)


def _has_modes(bench: "Workbench") -> bool:
    node, cursor = bench.study.node, bench.study.cursor
    if node and node.kind in ("mode", "part"):
        return node.kind == "mode" and cursor is not None and cursor.decision.task is not None
    return bench.study.place is not Section.PARTS


ACTIONS = [
    Action(("A",), "Approve", "Approve the mode, or all under what is chosen", _approve, when=_has_modes),
    Action(
        ("A",),
        "Approve",
        "",
        _approve_row,
        where=("page",),
        when=lambda bench: bench.tab == APPROVAL_TAB and bench.page.chosen,
    ),
]
