"""A problem that must be read before the work goes on, such as a change that could not be saved."""

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Static

from rcmexpert.report.terminal.console import plain


class ProblemScreen(ModalScreen[None]):
    """Only Escape or a click closes it, so a key that was typed ahead cannot close it unread."""

    BINDINGS = [("escape", "dismiss")]  # noqa: RUF012 - Textual declares this list

    def __init__(self, problem: str, typed: str = "") -> None:
        super().__init__()
        self.text = plain(problem)
        if typed:
            self.text += Text.assemble(("\n\nWhat you typed:\n", "bold"), plain(typed))

    def compose(self) -> ComposeResult:
        with VerticalScroll() as box:
            box.border_title, box.border_subtitle = (
                "This was not done",
                "[@click=screen.dismiss]Esc closes this[/]",
            )
            yield Static(self.text)
