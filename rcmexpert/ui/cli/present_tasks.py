"""The commands about the tasks that the plant does today."""

from typing import Annotated

import typer

from rcmexpert.core.errors import refuse
from rcmexpert.ui.cli.common import JsonOption, StudyArgument, analysed, print_json, show


def compare(study: StudyArgument, as_json: JsonOption = False) -> None:
    """Compare today's tasks with the study's: what to keep, change, drop and add, and what that saves."""
    analysis = analysed(study)
    if as_json:
        from rcmexpert.report.json.comparison import comparison_json

        print_json(comparison_json(analysis))
    else:
        from rcmexpert.report.views.comparison import comparison_view

        show(comparison_view(analysis))


def confirm(
    study: StudyArgument,
    tasks: Annotated[
        list[str] | None,
        typer.Argument(metavar="[TASK]...", help="The tasks to confirm.", show_default=False),
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="Confirm every proposal.")] = False,
    kind: Annotated[
        str | None, typer.Option(metavar="ID", help="The right kind of task, such as discard or servicing.")
    ] = None,
    covers: Annotated[
        list[str] | None,
        typer.Option(metavar="REF", help="The right failure mode, or 'none'. Can be repeated."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """List what 'import tasks' has proposed for each task, or confirm it so that it counts."""
    from rcmexpert.analysis.study import load_study
    from rcmexpert.importing.task_list.confirming import TaskLink, confirm_tasks, with_proposals
    from rcmexpert.report.json.imports import proposals_json
    from rcmexpert.report.views.proposals import proposals_view

    if tasks and everything:
        raise refuse("give either the tasks to confirm or --all, not both")
    if (kind or covers) and not tasks:
        raise refuse(
            "name the task that --kind or --covers is for, as in: confirm STUDY PM-104 --kind discard"
        )
    if is_confirmed := bool(tasks or everything):
        refs = [ref for ref in covers if ref.casefold() != "none"] if covers else None
        opened, ids = confirm_tasks(study, tasks or None, TaskLink(kind, refs))
    else:
        ids = with_proposals(opened := load_study(study))
    if as_json:
        print_json(proposals_json(opened, ids, is_confirmed))
    else:
        show(proposals_view(opened, ids, is_confirmed))
