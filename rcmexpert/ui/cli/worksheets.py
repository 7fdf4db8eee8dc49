"""The commands that report on a study's decisions and spares."""

from enum import StrEnum
from typing import Annotated

import typer

from rcmexpert.report.terminal.console import make_console
from rcmexpert.ui.cli.common import FOUND_ERRORS, JsonOption, StudyArgument, analysed, print_json


class Sheet(StrEnum):
    decision = "decision"
    information = "information"


def worksheet(
    study: StudyArgument,
    sheet: Annotated[Sheet, typer.Option(help="Which worksheet to draw.")] = Sheet.decision,
    rules: Annotated[
        str | None,
        typer.Option(metavar="OTHER", help="Try another rule set, by name or path, and show what changes."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Show the RCM II decision worksheet, or the information worksheet."""
    from rcmexpert.analysis.analyse import analyse_with
    from rcmexpert.report import comparison
    from rcmexpert.report import worksheet as report

    own = analysed(study)
    shown = analyse_with(own.study.under(rules), own.lives) if rules else own
    if as_json:
        print_json(report.worksheet_json(shown) | (comparison.comparison_json(own, shown) if rules else {}))
        return
    console = make_console()
    if sheet is Sheet.information:
        report.print_information_worksheet(console, shown)
    else:
        report.print_decision_worksheet(console, shown)
    if rules:
        comparison.print_comparison(console, own, shown)


def explain(
    study: StudyArgument,
    ref: Annotated[str, typer.Argument(help="A mode, such as pump/1A1, or a part's id.", show_default=False)],
    as_json: JsonOption = False,
) -> None:
    """Show the answers, the rules that fired, and each formula with its numbers."""
    from rcmexpert.report.explain import explanation_json, print_explanation

    analysis = analysed(study)
    result = analysis.find(ref)
    if as_json:
        print_json(explanation_json(analysis, result))
    else:
        print_explanation(make_console(), analysis, result)


def spares(study: StudyArgument, as_json: JsonOption = False) -> None:
    """Show which parts matter, what to hold, and when to order."""
    from rcmexpert.report.spares import print_spares, spares_json

    analysis = analysed(study)
    if as_json:
        print_json(spares_json(analysis))
    else:
        print_spares(make_console(), analysis)


def audit(study: StudyArgument, as_json: JsonOption = False) -> None:
    """List every finding. The exit status is 1 if any is an error."""
    from rcmexpert.report.audit import audit_json, print_audit

    analysis = analysed(study)
    if as_json:
        print_json(audit_json(analysis))
    else:
        print_audit(make_console(), analysis)
    if any(finding.level == "error" for finding in analysis.findings):
        raise typer.Exit(FOUND_ERRORS)
