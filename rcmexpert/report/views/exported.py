"""The views that an export holds, in order: the sheets of the workbook, and the sections of the page."""

from collections.abc import Callable, Iterator, Sequence

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.report.views import (
    approvals,
    comparison,
    findings,
    lives,
    overview,
    plan,
    ram,
    rank,
    reasons,
    spares,
    summary,
    worksheets,
)
from rcmexpert.report.views.view import View

_VIEWS: tuple[Callable[[Analysis], View | None], ...] = (
    overview.overview_view,
    summary.summary_view,
    worksheets.information_view,
    worksheets.decision_view,
    reasons.reasons_view,
    spares.spares_view,
    lives.lives_view,
    comparison.exported_comparison_view,
    plan.plan_view,
    rank.study_ranking_view,
    ram.study_ram_view,
    approvals.exported_status_view,
    findings.audit_view,
)


def exported_views(analysis: Analysis, added: Sequence[View] = ()) -> Iterator[View]:
    """A function gives None if the study lacks the data for its view. Those `added` come after RAM."""
    for describe in _VIEWS:
        if view := describe(analysis):
            yield view
        if describe is ram.study_ram_view:
            yield from added
