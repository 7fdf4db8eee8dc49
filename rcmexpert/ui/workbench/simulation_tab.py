"""The tab that simulates the study. The work goes on in a thread, so the keys are still answered."""

import time
from contextlib import suppress
from typing import TYPE_CHECKING

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.study import Study
from rcmexpert.core.errors import InputError
from rcmexpert.plant.simulation.runner import Watcher, compile_notice
from rcmexpert.plant.simulation.simulate import SimulationOptions, simulate
from rcmexpert.report.views.simulation import NAME, simulation_view
from rcmexpert.report.views.view import Paragraph, View

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench

_OPTIONS = SimulationOptions()
_SECONDS_BETWEEN_COUNTS = 0.5


class RunningSimulation(Watcher):
    """The simulation of one state of the study. `view` is its progress, and then its result."""

    def __init__(self, bench: "Workbench", analysis: Analysis) -> None:
        self._bench, self.analysis, self._shown_at = bench, analysis, 0.0
        self.view, self.is_finished = _message("Simulating the plant..."), False
        _ = analysis.findings  # The rules for the spares run now, and not in the thread.
        bench.run_worker(self._run, thread=True, group=NAME)

    def is_of(self, study: Study) -> bool:
        return study is self.analysis.study

    @property
    def _is_wanted(self) -> bool:
        return self._bench.is_running and self.is_of(self._bench.interview.study)

    def compiling(self, is_kept: bool) -> None:
        self._show(_message(compile_notice(is_kept)))

    def advanced(self, runs: int, share_done: float) -> None:
        if not self._is_wanted:
            raise KeyboardInterrupt
        if time.monotonic() < self._shown_at + _SECONDS_BETWEEN_COUNTS:
            return
        self._show(
            _message(f"Simulating the plant: {runs:,} runs so far. You can go on working in the other tabs.")
        )

    def _run(self) -> None:
        try:
            view = simulation_view(simulate(self.analysis, _OPTIONS, self))
        except InputError as error:
            view = _message(str(error))
        self.is_finished = True
        self._show(view)

    def _show(self, view: View) -> None:
        self.view, self._shown_at = view, time.monotonic()
        if self._is_wanted and self._bench.tab == NAME:
            with suppress(RuntimeError):  # The workbench has been closed.
                self._bench.call_from_thread(self._bench.attempt, self._bench.fill_page)


def current_view(bench: "Workbench") -> View:
    """Start again if the study has changed since the last simulation."""
    last = bench.simulation
    if last is None or not last.is_of(bench.interview.study):
        last = bench.simulation = RunningSimulation(bench, bench.interview.analysis())
    return last.view


def _message(text: str) -> View:
    return View(NAME, NAME, [Paragraph(text)])
