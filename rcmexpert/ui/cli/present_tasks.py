"""The commands about the tasks that the plant does today."""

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
