"""The tree of items, functions, failures, modes and parts, each with its mark."""

from collections.abc import Callable, Iterator

from rich.text import Text

from rcmexpert.interview.interview import Interview
from rcmexpert.interview.outline import Node
from rcmexpert.interview.places import Place, Section, ancestors, places, searched_text, text_of
from rcmexpert.interview.progress import Standing, StudyProgress
from rcmexpert.report.terminal.console import one_line, plain
from rcmexpert.ui.workbench.row_list import RowList

MARKS = {
    Standing.UNDECIDED: ("○", "cyan"),
    Standing.ATTENTION: ("!", "bold yellow"),
    Standing.DECIDED: ("✓", "green"),
}
_DEPTHS = {"item": 0, "function": 1, "failure": 2, "mode": 3, "part": 1}
_WIDEST_LINE = 200


class TreePane(RowList):
    def __init__(
        self,
        interview: Interview,
        progress: StudyProgress,
        moved: Callable[[Place], None],
        opened: Callable[[Place], None],
    ) -> None:
        super().__init__(moved, opened)
        self._interview, self._progress = interview, progress
        self.search = ""
        self.only: Standing | None = None
        self.folded: set[Place] = set()

    @property
    def is_narrowed(self) -> bool:
        return bool(self.search or self.only)

    def show(self, place: Place) -> None:
        """The chosen place stays listed even if the filter would leave it out, to keep the cursor still."""
        self.folded.difference_update(ancestors(place))
        self.set_subjects(list(self._listed(place)), place)

    def found(self) -> list[Place]:
        """What the search and the filter find."""
        model, words = self._interview.model, self.search.casefold().split()

        def is_found(place: Place) -> bool:
            if self.only and self._standing(place) is not self.only:
                return False
            text = searched_text(model, place) if words else ""
            return all(word in text for word in words)

        return [
            place for place in places(self._interview.model) if isinstance(place, Node) and is_found(place)
        ]

    def _listed(self, chosen: Place) -> Iterator[Place]:
        every = places(self._interview.model)
        if self.is_narrowed:
            kept = {each for place in (*self.found(), chosen) for each in (place, *ancestors(place))}
            return (place for place in every if place in kept)
        return (
            (place for place in every if self.folded.isdisjoint(ancestors(place))) if self.folded else every
        )

    def _standing(self, place: Place) -> Standing | None:
        is_marked = isinstance(place, Node) and place.kind in ("mode", "part")
        return self._progress.standing(place.keys) if is_marked else None

    def line(self, index: int) -> Text:
        place = self.subjects[index]
        text = one_line(text_of(self._interview.study, place), _WIDEST_LINE)
        fold = "▸" if place in self.folded else "▾"
        if isinstance(place, Section):
            return plain(text if place is Section.STUDY else f"{fold} {text}", "bold")
        indent = " " * _DEPTHS[place.kind]
        if standing := self._standing(place):
            id = f"{place.id} " if place.kind == "mode" else ""
            is_pending = standing is Standing.DECIDED and self._progress.is_pending(place.keys)
            return Text.assemble(
                indent, ("✓", "dim") if is_pending else MARKS[standing], " ", (id, "dim"), text
            )
        if place.kind == "item":
            decided, total = self._progress.tally([place.item])
            count = f" {decided}/{total}" if total else ""
            name = plain(f"{fold} {text}", "bold cyan")
            name.truncate(self.room - len(count), overflow="ellipsis", pad=True)
            return name + Text.assemble((count, "dim"))
        return Text.assemble(
            indent, (f"{fold} {place.id} ", "dim"), (text, "bold" * (place.kind == "function"))
        )
