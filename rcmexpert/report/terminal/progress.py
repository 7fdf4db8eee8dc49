"""Shows how a simulation is getting on, on standard error."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn

from rcmexpert.plant.simulation.runner import Watcher, compile_notice
from rcmexpert.report.terminal.console import make_console

_SECONDS_BETWEEN_LINES = 3.0


class _TerminalWatcher(Watcher):
    """A terminal gets a bar. A file or a pipe gets a line now and then."""

    def __init__(self, console: Console, bar: Progress) -> None:
        self._console, self._bar, self._doing = console, bar, "Simulating"
        self._task, self._last_line = bar.add_task("Preparing", total=None), time.monotonic()

    def compiling(self, is_kept: bool) -> None:
        self._console.print(compile_notice(is_kept), soft_wrap=True)

    def suggesting(self) -> None:
        self._doing = "Trying changes"
        self._bar.reset(self._task, description=self._doing)

    def advanced(self, runs: int, share_done: float) -> None:
        text = f"{self._doing}: {runs:,} runs so far. Ctrl-C gives the result."
        self._bar.update(self._task, description=text, total=1, completed=share_done)
        if not self._console.is_terminal and time.monotonic() >= self._last_line + _SECONDS_BETWEEN_LINES:
            self._last_line = time.monotonic()
            self._console.print(text, soft_wrap=True)


@contextmanager
def shown_progress() -> Iterator[Watcher]:
    console = make_console(stderr=True)
    columns = TextColumn("{task.description}"), BarColumn(20)
    with Progress(
        *columns, console=console, transient=True, redirect_stdout=False, disable=not console.is_terminal
    ) as bar:
        yield _TerminalWatcher(console, bar)
