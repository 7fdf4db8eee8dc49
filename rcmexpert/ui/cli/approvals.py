"""The commands that approve a study's decisions, and show what has changed since."""

from pathlib import Path
from typing import Annotated

import typer

from rcmexpert.core.errors import refuse
from rcmexpert.ui.cli.common import FOUND_ERRORS, JsonOption, StudyArgument, analysed, print_json, show


def approve(
    study: StudyArgument,
    by: Annotated[str, typer.Option(metavar="NAME", help="Who approves: a name, initials or a role.")],
    mode: Annotated[
        list[str] | None,
        typer.Option(
            metavar="REF", help="Approve only this mode or item, such as pump/1A1. Can be repeated."
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Record who approved the decisions, and when. The exit status is 1 if a mode is refused."""
    from rcmexpert.programme.approval.approve import approve_study
    from rcmexpert.report.json.approvals import approved_json
    from rcmexpert.report.views.approvals import approved_view

    if not (by := " ".join(by.split())):
        raise refuse("say who approves, by name, initials or role, as in --by AB")
    done = approve_study(study, by, mode or ())
    if as_json:
        print_json(approved_json(done, by))
    else:
        show(approved_view(done, by))
    if done.refused:
        raise typer.Exit(FOUND_ERRORS)


def status(study: StudyArgument, as_json: JsonOption = False) -> None:
    """Show which modes are approved, which have changed since, and which are due for review."""
    from rcmexpert.report.json.approvals import status_json
    from rcmexpert.report.views.approvals import status_view

    analysis = analysed(study)
    if as_json:
        print_json(status_json(analysis))
    else:
        show(status_view(analysis))


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="The earlier study file.", show_default=False)],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The later study file.", show_default=False)],
    as_json: JsonOption = False,
) -> None:
    """Show two versions of a study side by side: inputs, decisions, intervals and stock."""
    from rcmexpert.programme.versions.differences import differences
    from rcmexpert.report.json.approvals import changes_json
    from rcmexpert.report.views.versions import changes_view

    before, after = analysed(old), analysed(new)
    changes = differences(before, after)
    if as_json:
        print_json(changes_json(before, after, changes))
    else:
        show(changes_view(before, after, changes))
