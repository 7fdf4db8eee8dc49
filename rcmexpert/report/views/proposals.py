"""What an import has proposed for today's tasks, and what was confirmed."""

from collections.abc import Sequence
from typing import NamedTuple

from rcmexpert.analysis.current_tasks import has_mode, kinds_of_task
from rcmexpert.analysis.study import Study
from rcmexpert.core.wording import counted
from rcmexpert.report.views.heading import study_view
from rcmexpert.report.views.view import Paragraph, Styled, View, ViewBlock, ViewColumn, ViewTable


class ProposalRow(NamedTuple):
    id: str
    text: str | None
    item: str | None
    kind: str | None
    covers: Sequence[str]


def proposal_rows(study: Study, ids: Sequence[str]) -> list[ProposalRow]:
    """Each task as it is, or would be once it is confirmed."""
    tasks = ((id, study.model.current_tasks[id]) for id in ids)
    return [
        ProposalRow(
            id, task.text, task.item, task.kind or task.proposed_kind, task.covers or task.proposed_covers
        )
        for id, task in tasks
    ]


def proposals_view(study: Study, ids: Sequence[str], is_confirmed: bool) -> View:
    model, kinds = study.model, kinds_of_task(study.rules)

    def cause(ref: str) -> str:
        item, _, id = ref.partition("/")
        return (
            f"{ref} {model.items[item].modes[id].cause or ''}" if has_mode(model, ref) else f"{ref} (unknown)"
        )

    unknown = Styled("Not known", "warning")
    columns: list[ViewColumn[ProposalRow]] = [
        ViewColumn("Task", lambda row: f"{row.id}: {row.text or ''}", 40),
        ViewColumn("Kind", lambda row: kinds[row.kind].label if row.kind in kinds else unknown, 26),
        ViewColumn("Prevents", lambda row: "\n".join(map(cause, row.covers)) or unknown, 44),
    ]
    blocks: list[ViewBlock] = [ViewTable(columns, proposal_rows(study, ids), ruled=True)] if ids else []
    command = f"rcmexpert confirm {study.path.name}"
    if not ids:
        blocks.append(Paragraph("\nNo proposal is waiting.", "strong"))
    elif is_confirmed:
        blocks.append(Paragraph(f"\nConfirmed {counted(len(ids), 'task')}.", "strong"))
    else:
        advice = (
            f"To accept some:  {command} {ids[0]}\n"
            f"To correct one:  {command} {ids[0]} --kind KIND --covers MODE\n"
            f"To accept all:   {command} --all"
        )
        text = (
            "\nThese are guessed from the wording. Read each one: a wrong link can get a needed task dropped."
        )
        blocks += [Paragraph(text, "strong"), Paragraph(advice)]
    return study_view(study, "Proposals", "Confirmed" if is_confirmed else "Proposed links", blocks)
