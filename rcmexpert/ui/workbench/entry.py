"""The line in which text is typed."""

from textual.widgets import Input

from rcmexpert.report.terminal.console import printable

_SHOWN = str.maketrans("\n\t", "↵⇥")
_MEANT = str.maketrans("↵⇥", "\n\t")


def _on_one_line(text: str) -> str:
    """Line breaks and tabs, such as a spreadsheet's, are shown as signs and are kept."""
    return printable(text.replace("\r\n", "\n").replace("\r", "\n").strip("\n").translate(_SHOWN))


class Entry(Input):
    """The app hands it each character, so that nothing is lost or reordered when keys come quickly."""

    def __init__(self, placeholder: str = "") -> None:
        super().__init__(placeholder=placeholder, select_on_focus=False, compact=True)
        self.cursor_blink = False

    def watch_has_focus(self, _has_focus: bool) -> None:
        """Only the cursor shows the focus. The style sheet does not, so it is not applied again."""

    @property
    def text(self) -> str:
        return self.value.translate(_MEANT).strip()

    def put(self, text: str) -> None:
        """Replace what is there. It is selected, so typing overwrites it and an arrow key keeps it."""
        self.value = _on_one_line(text)
        self.select_all()

    def write(self, text: str) -> None:
        self.replace(_on_one_line(text), *self.selection)
