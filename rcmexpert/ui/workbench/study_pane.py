"""The first tab: the tree, the open question, the diagram and the live result, all kept in step."""

from collections.abc import Callable, Iterator
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from textual.app import ComposeResult
from textual.containers import Container, Vertical
from textual.widget import Widget

from rcmexpert.core.errors import InputError
from rcmexpert.interview.deciding import ModeQuestions
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.outline import Node
from rcmexpert.interview.parts import PartQuestions
from rcmexpert.interview.places import Place, Section, ancestors, nearest, place_at
from rcmexpert.interview.progress import StudyProgress
from rcmexpert.interview.prompts import Dialogue, Skip
from rcmexpert.interview.question_cursor import QuestionCursor
from rcmexpert.report.terminal.console import LEVEL_STYLES, plain
from rcmexpert.study.modes import FailureMode, modes_of
from rcmexpert.ui.workbench.diagram_pane import DiagramPane
from rcmexpert.ui.workbench.dialogue_pane import DialoguePane
from rcmexpert.ui.workbench.entry import Entry
from rcmexpert.ui.workbench.form_pane import FormPane
from rcmexpert.ui.workbench.layout import TALL, TextBlock, set_title
from rcmexpert.ui.workbench.question_text import question_blocks, reason_blocks
from rcmexpert.ui.workbench.result_pane import ResultPane
from rcmexpert.ui.workbench.row_list import RowList
from rcmexpert.ui.workbench.subject_pane import SubjectPane
from rcmexpert.ui.workbench.tree_pane import TreePane

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench


class StudyPane(Container):
    """Its methods change what is chosen. `redraw` then brings every pane into line, once for each key."""

    BLANK = True  # It draws nothing of its own.

    def __init__(self, bench: "Workbench", interview: Interview) -> None:
        super().__init__()
        self.interview, self.progress = interview, StudyProgress(interview)
        self.place: Place = Section.STUDY
        self.mode: FailureMode | None = None
        self.cursor: QuestionCursor | None = None
        self._fault = ""  # why the chosen mode or part cannot be worked out
        self._version = interview.version  # the version of the study that `place` is from
        self._is_on_question = False
        self._drawn: tuple[Any, ...] = ()

        def clicked(handle: Callable[[Any], None]) -> Callable[[Any], None]:
            return lambda subject: bench.attempt(lambda: handle(subject))

        self.outline = TreePane(
            interview, self.progress, clicked(self._choose), lambda _: bench.simulate_key("e")
        )
        self.diagram = DiagramPane(opened=clicked(self._pick))
        self.form = FormPane(interview, lambda _: bench.simulate_key("enter"))
        self.subject, self.dialogue, self.result = SubjectPane(), DialoguePane(bench.say), ResultPane()
        self.search, self.is_searching = Entry("Type what to look for"), False
        self._left = Vertical(self.search, self.outline, id="left", classes="pane")
        for pane in self.subject, self.diagram, self.form, self.dialogue, self.result:
            pane.add_class("pane")

    def compose(self) -> ComposeResult:
        yield self._left
        yield Vertical(self.subject, self.form, self.dialogue, self.result, id="middle")
        yield self.diagram

    @property
    def node(self) -> Node | None:
        return self.place if isinstance(self.place, Node) else None

    @property
    def wanting_keys(self) -> Widget:
        if self.dialogue.prompt:
            return self.dialogue.entry
        return self.search if self.is_searching else self.form if self.form.trail else self.outline

    @property
    def overflowing(self) -> list[RowList]:
        return [pane for pane in (self.subject, self.result) if pane.has_more]

    def go_to(self, place: Place) -> None:
        """A form or a dialogue belongs to the place where it was opened, so it closes."""
        self.dialogue.drop()
        self.form.close()
        self.follow(place)

    def follow(self, place: Place) -> None:
        """Show another place, and leave the dialogue running."""
        self.place, self.mode, self.cursor, self._fault = nearest(self.interview.model, place), None, None, ""
        self._version = self.interview.version
        if not (node := self.node):
            return
        try:
            if node.kind == "mode":
                (self.mode,) = modes_of(node.item, self.interview.model.items[node.item], [node.id])
                self.cursor = QuestionCursor(ModeQuestions(self.interview, self.mode))
            elif node.kind == "part":
                self.cursor = QuestionCursor(PartQuestions(self.interview, self.interview.part(node.item)))
        except InputError as error:
            self._fault = str(error)

    def _choose(self, place: Place) -> None:
        if place != self.place:
            self.go_to(place)

    def _pick(self, question: str) -> None:
        self.dialogue.drop()
        self.form.close()
        if self.cursor:
            self.cursor.pick(question)

    def run(
        self,
        name: str,
        dialogue: Dialogue[Any],
        ended: Callable[[], None] = lambda: None,
        on_question: bool = False,
    ) -> None:
        """The open question is hidden while a dialogue has the keys, unless the dialogue is `on_question`."""
        self._is_on_question = on_question
        self.dialogue.start(name, dialogue, ended)

    def keep_place(self) -> None:
        """After an edit, stay with what was chosen, even if it has another number."""
        keys = self.interview.follow(self.place.keys, self._version)
        self._version = self.interview.version
        if keys is None or keys != self.place.keys or nearest(self.interview.model, self.place) != self.place:
            self.form.close()
            self.follow(place_at(keys) if keys else next(ancestors(self.place), Section.STUDY))
        elif self.mode and self.cursor:
            try:
                self.mode = self.interview.current(self.mode)
                self.cursor.update()
            except (InputError, Skip):
                self.follow(self.place)
        elif self.cursor and self.cursor.is_back:
            self.cursor.update()
        else:
            self.follow(self.place)

    def redraw(self, everything: bool = False) -> None:
        study, model = self.interview.study, self.interview.model
        if self._drawn and self._drawn[0] is not model:
            self.keep_place()
        self.progress.update()
        cursor, is_busy = self.cursor, bool(self.dialogue.prompt or self.form.trail)
        prompt = cursor.prompt if cursor else None
        # The numbers need scipy, and the first screen does not wait for that.
        has_result = cursor is not None and cursor.decision.step.question is None and self.interview.is_warm
        self._share_column(has_result, is_asking=prompt is not None)
        self._draw_tree()
        if self.form.trail:
            self.form.show()
        drawn = model, self.place, has_result, prompt, is_busy
        is_same = [not everything and new is old for new, old in zip_longest(drawn, self._drawn)]
        self._drawn = drawn
        if not all(is_same):
            self.subject.show(study, self.place, self._blocks(), is_busy)
            self.diagram.show(cursor.decision if cursor else None, prompt.question.id if prompt else None)
        if has_result and not all(is_same[:3]):
            if self.mode:
                self.result.show_mode(self.interview, self.mode)
            elif self.node:
                self.result.show_part(self.interview, self.node.item)

    def _share_column(self, has_result: bool, is_asking: bool) -> None:
        """Share out the middle column. A class on the column itself would restyle all of it, slowly."""
        in_form = bool(self.form.trail)
        in_dialogue = bool(self.dialogue.prompt) and not in_form
        is_rethinking = is_asking and not (in_form or in_dialogue)  # An earlier answer is being looked at.
        self.subject.display = not in_form
        self.result.display = has_result and not (is_rethinking and self.screen.size.height < TALL)
        shows_question = is_asking and (not in_dialogue or self._is_on_question)
        self.subject.update_classes({"brief": in_dialogue, "asking": shows_question})
        self.result.update_classes({"squeezed": in_form or is_rethinking, "under-dialogue": in_dialogue})
        if self.dialogue.prompt:
            self.dialogue.update_classes({"under-form": in_form, "alone": in_dialogue and not has_result})

    def _draw_tree(self) -> None:
        tree = self.outline
        self.search.display = self.is_searching or bool(self.search.value)
        tree.show(self.place)
        set_title(self._left, f"Only {tree.only.value}" if tree.only else "Outline")

    def _blocks(self) -> Iterator[TextBlock]:
        if self._fault:
            yield plain(self._fault, LEVEL_STYLES["error"])
        elif self.dialogue.prompt and not self._is_on_question:
            return
        elif (cursor := self.cursor) and cursor.prompt:
            yield from question_blocks(cursor, cursor.prompt)
        elif cursor:
            yield from reason_blocks(cursor.decision, cursor.questions.recorded())
