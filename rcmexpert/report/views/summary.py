"""The facts about a study. `import worksheet` reads some of them back from a workbook, by their labels."""

from collections.abc import Iterator

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.missing import input_words
from rcmexpert.core.wording import joined
from rcmexpert.programme.approval.status import approval_states, uses_approvals
from rcmexpert.report.views.approvals import approval_tally, team_phrase
from rcmexpert.report.views.findings import tally
from rcmexpert.report.views.heading import rules_text
from rcmexpert.report.views.view import CellValue, View, ViewColumn, ViewTable
from rcmexpert.study.clock import Clock


def summary_view(analysis: Analysis) -> View:
    study, model = analysis.study, analysis.study.model
    entries: dict[str, CellValue] = {
        "Title": study.title,
        "Items": len(model.items),
        "Failure modes": len(analysis.modes),
        "Operating hours a year": model.settings.hours_per_year,
        "Other clocks and usage": "\n".join(_clocks(analysis)),
        "Operating context": model.context,
        "Team": team_phrase(model.team),
        "Approval": approval_tally(approval_states(analysis).values()) if uses_approvals(study) else None,
        "Findings": tally(analysis.findings),
        "Assumed inputs": "\n".join(_assumed(analysis)) or "none is marked",
        "Credit": model.credit,
        "Study file": study.path.name,
        "Rules": rules_text(study.rules),
        "Spares rules": rules_text(study.spares_rules) if analysis.parts else None,
    }
    columns: list[ViewColumn[str]] = [
        ViewColumn("Subject", str, 26),
        ViewColumn("This study", entries.get, 110, digits=6),
    ]
    rows = [label for label, value in entries.items() if value not in ("", None)]
    return View("Summary", "About this study", [ViewTable(columns, rows)])


def _clocks(analysis: Analysis) -> Iterator[str]:
    """A line for the site's usage, and one for each clock that items have of their own."""
    model, places = analysis.study.model, dict[Clock, list[str]]()
    if model.settings.usage:
        places[model.settings.clock] = ["the site"]
    for item_id, item in model.items.items():
        if (clock := model.settings_for(item).clock) != model.settings.clock:
            places.setdefault(clock, []).append(item.name or item_id)
    return (f"{clock.words} a year, for {joined(where, 4)}" for clock, where in places.items())


def _assumed(analysis: Analysis) -> Iterator[str]:
    """A line for each input that the study marks as assumed, with the places that mark it."""
    marked = [
        ("the settings", analysis.study.model.settings.assumed),
        *((mode.ref, phrases.assumed_inputs(mode)) for mode in analysis.modes),
        *((f"part {part.id}", part.part.assumed) for part in analysis.parts),
    ]
    places: dict[str, list[str]] = {}
    for place, names in marked:
        for name in names:
            places.setdefault(input_words(name), []).append(place)
    return (f"{name}, in {joined(where, 4)}" for name, where in places.items())
