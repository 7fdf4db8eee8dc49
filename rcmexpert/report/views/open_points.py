"""What is left to do in a study, as tables whose rows lead to the place: missing figures, and findings."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.findings import Finding, by_level
from rcmexpert.core.wording import counted
from rcmexpert.interview.gaps import Gap
from rcmexpert.report.views.findings import audit_view, tally
from rcmexpert.report.views.view import Paragraph, View, ViewBlock, ViewColumn, ViewTable

_ADVICE_TO_RUN = re.compile(r"\s*Run 'rcmexpert interview'[^.]*\.")


def on_screen(findings: Iterable[Finding]) -> list[Finding]:
    """Someone who is in the workbench has no need to run the interview."""
    return [each._replace(text=_ADVICE_TO_RUN.sub("", each.text)) for each in by_level(findings)]


def gaps_view(gaps: Sequence[Gap]) -> View:
    columns: list[ViewColumn[Gap]] = [
        ViewColumn("What is missing", lambda gap: gap.prompt.label or gap.prompt.ask, 50),
        ViewColumn("Such as", lambda gap: gap.prompt.example, 24, tone="soft"),
    ]
    blocks: list[ViewBlock] = [Paragraph("No figure is missing for the modes that are decided.", "good")]
    if gaps:
        count = f"{counted(len(gaps), 'thing is', 'things are')} still missing. Open a row to give it."
        blocks = [Paragraph(count, "strong"), ViewTable(columns, gaps, heading=lambda gap: gap.place)]
    return View("Missing", "Still missing", blocks)


def findings_view(analysis: Analysis) -> View:
    """The audit as the exports have it: in words, without the ids and the keys."""
    audit = audit_view(analysis)
    tables = [
        replace(block, rows=on_screen(analysis.findings), only="everywhere", ruled=True)
        for block in audit.blocks
        if isinstance(block, ViewTable) and block.rows
    ]
    return audit._replace(blocks=[Paragraph(f"In all: {tally(analysis.findings)}.", "strong"), *tables])
