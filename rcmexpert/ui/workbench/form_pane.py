"""Every key of one block of the study, one to a line. The list comes from the study's model."""

from collections.abc import Callable, Iterator

from rich.text import Text

from rcmexpert.interview.editable import FormField, fields_at
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Keys
from rcmexpert.report.terminal.console import one_line, plain
from rcmexpert.ui.workbench.layout import title
from rcmexpert.ui.workbench.row_list import DrawnList


class FormPane(DrawnList):
    """A row's subject is the keys of its field. A field that holds further keys opens as another form."""

    def __init__(self, interview: Interview, opened: Callable[[Keys], None]) -> None:
        super().__init__(lambda _: self._describe(), opened)
        self._interview = interview
        self.trail: list[tuple[str, Keys]] = []  # the name and the keys of each block that has been opened
        self._fields: dict[Keys, FormField] = {}
        self.search = ""
        self.display = False

    @property
    def field(self) -> FormField | None:
        return self._fields.get(self.chosen)

    def enter(self, name: str, keys: Keys) -> None:
        self.trail.append((name, keys))
        self.search, self.display = "", True
        self.show()

    def back(self) -> None:
        _, keys = self.trail.pop()
        self.search, self.display = "", bool(self.trail)
        if self.trail:
            self.show(keys)

    def close(self) -> None:
        self.trail, self.display = [], False

    def show(self, chosen: Keys | None = None) -> None:
        words = self.search.casefold().split()
        self._fields = {
            field.keys: field
            for field in fields_at(self._interview, self.trail[-1][1])
            if all(word in f"{field.label} {field.keys[-1]}".casefold() for word in words)
        }
        self.border_title = title(" › ".join(name for name, _ in self.trail))  # noqa: RUF001
        chosen = next((keys for keys in (chosen, self.chosen) if keys in self._fields), None)
        self.draw(lambda width: list(self._rows(width)), chosen or next(iter(self._fields), None))
        self._describe()

    def _describe(self) -> None:
        field = self.field
        about = [field.unit, field.example and f"such as {field.example}"] if field else []
        self.border_subtitle = title("; ".join(filter(None, about)))

    def _rows(self, width: int) -> Iterator[tuple[Keys | None, Text]]:
        for keys, field in self._fields.items():
            text = one_line(field.shown, max(width - min(len(field.label), width // 3) - 4, 4))
            value = Text.assemble(plain(text, "green" if field.text else "dim"), (" ▸" * field.opens, "cyan"))
            label, room = plain(field.label, "bold" if field.text else ""), width - value.cell_len - 1
            label.truncate(max(room, width // 3), overflow="ellipsis")
            leader = "·" * (room - label.cell_len - 1) if text else " " * (room - label.cell_len - 1)
            yield keys, Text.assemble(label, (f" {leader} " if leader else " ", "dim"), value)
        if not self._fields:
            yield (
                None,
                Text("No key has those words." if self.search else "There is nothing to edit here.", "dim"),
            )
