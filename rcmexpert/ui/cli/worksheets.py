"""The commands that report on a study's decisions and spares."""

from enum import StrEnum
from typing import Annotated

import typer

from rcmexpert.ui.cli.common import FOUND_ERRORS, JsonOption, StudyArgument, analysed, print_json, show


class WorksheetKind(StrEnum):
    decision = "decision"
    information = "information"


def worksheet(
    study: StudyArgument,
    sheet: Annotated[WorksheetKind, typer.Option(help="Which worksheet to draw.")] = WorksheetKind.decision,
    rules: Annotated[
        str | None,
        typer.Option(metavar="OTHER", help="Try another rule set, by name or path, and show what changes."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Show the RCM II decision worksheet, or the information worksheet."""
    from rcmexpert.analysis.analyse import analyse_with
    from rcmexpert.report.json.worksheets import comparison_json, worksheet_json

    own = analysed(study)
    shown = analyse_with(own.study.under(rules), own.lives) if rules else own
    if as_json:
        print_json(worksheet_json(shown) | (comparison_json(own, shown) if rules else {}))
        return
    from rcmexpert.report.views.other_rules import other_rules_view
    from rcmexpert.report.views.worksheets import decision_view, information_view

    show(information_view(shown) if sheet is WorksheetKind.information else decision_view(shown))
    if rules:
        show(other_rules_view(own, shown))


def explain(
    study: StudyArgument,
    ref: Annotated[str, typer.Argument(help="A mode, such as pump/1A1, or a part's id.", show_default=False)],
    as_json: JsonOption = False,
) -> None:
    """Show the answers, the rules that fired, and each formula with its numbers."""
    from rcmexpert.report.json.explain import explanation_json
    from rcmexpert.report.views.explain import explanation_view

    analysis = analysed(study)
    result = analysis.find(ref)
    if as_json:
        print_json(explanation_json(analysis, result))
    else:
        show(explanation_view(analysis, result))


def spares(
    study: StudyArgument,
    published: Annotated[
        bool,
        typer.Option(
            "--published", help="Also show the need over the horizon, and the published stock formulas."
        ),
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Show which parts matter, what to hold, and when to order."""
    from rcmexpert.report.json.spares import spares_json
    from rcmexpert.report.views.spares import spares_view

    analysis = analysed(study)
    if as_json:
        print_json(spares_json(analysis))
    else:
        show(spares_view(analysis, published))


def audit(study: StudyArgument, as_json: JsonOption = False) -> None:
    """List every finding. The exit status is 1 if any is an error."""
    from rcmexpert.report.json.worksheets import audit_json
    from rcmexpert.report.views.findings import audit_view

    analysis = analysed(study)
    if as_json:
        print_json(audit_json(analysis))
    else:
        show(audit_view(analysis))
    if any(finding.level == "error" for finding in analysis.findings):
        raise typer.Exit(FOUND_ERRORS)
