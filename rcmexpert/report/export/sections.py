"""The sheets of the workbook, which are also the parts of the page, in order."""

from collections.abc import Callable

from rcmexpert.analysis.whole import Analysis
from rcmexpert.report.export import lives, plan, spares, summary, worksheets
from rcmexpert.report.export.layout import Section

SECTIONS: tuple[Callable[[Analysis], Section], ...] = (
    summary.summary,
    worksheets.information,
    worksheets.decision,
    spares.spares,
    lives.life_data,
    plan.plan,
    summary.findings,
)
