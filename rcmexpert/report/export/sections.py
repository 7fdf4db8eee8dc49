"""The sheets of the workbook, which are also the parts of the page, in order."""

from collections.abc import Callable, Iterator

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.report.export import lives, plan, ram, risk, spares, summary, worksheets
from rcmexpert.report.export.layout import Section

_SECTIONS: tuple[Callable[[Analysis], Section | None], ...] = (
    summary.summary,
    worksheets.information,
    worksheets.decision,
    spares.spares,
    lives.life_data,
    plan.plan,
    risk.risk,
    ram.ram,
    summary.findings,
)


def sections(analysis: Analysis) -> Iterator[Section]:
    """Risk and RAM are there only if the study has the data for them."""
    return (section for describe in _SECTIONS if (section := describe(analysis)))
