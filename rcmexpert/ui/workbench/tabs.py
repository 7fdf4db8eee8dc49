"""The tabs after the first. Each shows a view, so a new tab is one more line in `TABS`."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from rcmexpert.report.views.view import View

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench

STUDY_TAB = "Study"
APPROVAL_TAB = "Approval"
COMPARE_TAB = "Compare"


class Tab(NamedTuple):
    name: str
    view: Callable[["Workbench"], View]


def of_analysis(module: str, function: str) -> Callable[["Workbench"], View]:
    """A function in `report/views/` that takes the analysis. It is imported when its tab is first opened."""

    def view(bench: "Workbench") -> View:
        analysis = bench.interview.analysis()
        shown: View = getattr(import_module(f"rcmexpert.report.views.{module}"), function)(analysis)
        return shown

    return view


def _missing(bench: "Workbench") -> View:
    analysis = bench.interview.analysis()
    from rcmexpert.interview.gaps import still_missing
    from rcmexpert.report.views.open_points import gaps_view

    return gaps_view(still_missing(bench.interview, analysis))


def _simulation(bench: "Workbench") -> View:
    bench.interview.finish_warm_up()
    from rcmexpert.ui.workbench.simulation_tab import current_view

    return current_view(bench)


TABS = [
    Tab("Worksheet", of_analysis("worksheets", "decision_view")),
    Tab("Plan", of_analysis("plan", "plan_view")),
    Tab("Spares", of_analysis("spares", "spares_view")),
    Tab("Missing", _missing),
    Tab("Findings", of_analysis("open_points", "findings_view")),
    Tab(APPROVAL_TAB, of_analysis("approvals", "status_view")),
    Tab(COMPARE_TAB, of_analysis("comparison", "comparison_view")),
    Tab("Simulation", _simulation),
]
