"""The live result of the chosen mode or part."""

from collections.abc import Callable

from rcmexpert.core.errors import InputError
from rcmexpert.interview.interview import Interview
from rcmexpert.report.views.view import Paragraph, View
from rcmexpert.study.modes import FailureMode
from rcmexpert.ui.workbench.layout import set_title
from rcmexpert.ui.workbench.row_list import DrawnList
from rcmexpert.ui.workbench.view_pane import view_lines


class ResultPane(DrawnList, can_focus=False):
    """The views are imported after the result is worked out, when scipy has been loaded."""

    has_better = False  # whether the figures point to a better decision than the one shown

    def show_mode(self, interview: Interview, mode: FailureMode) -> None:
        def view() -> View:
            result, parts = interview.result(mode), interview.parts_of(mode)
            self.has_better = result.better is not None
            from rcmexpert.programme.approval.status import Review, uses_approvals
            from rcmexpert.report.views.live_result import mode_result_view

            approval = Review(interview.study).status_of(result) if uses_approvals(interview.study) else None
            return mode_result_view(result, parts, 9 if self.screen.size.height >= 36 else 6, approval)

        self._show(view)

    def show_part(self, interview: Interview, id: str) -> None:
        def view() -> View:
            part = interview.part(id)
            from rcmexpert.report.views.live_result import part_result_view

            return part_result_view(part)

        self._show(view)

    def _show(self, make: Callable[[], View]) -> None:
        self.has_better = False
        try:
            view = make()
        except InputError as error:
            view = View("", "It cannot be worked out", [Paragraph(str(error), "error")])
        set_title(self, view.title)
        console = self.app.console
        self.draw(lambda width: [(None, line) for _, line in view_lines(console, view, width, spaced=False)])
