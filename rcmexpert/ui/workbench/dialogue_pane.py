"""Draws any dialogue of the interview: what has been answered, the present prompt, and a line to type in."""

from collections.abc import Callable, Iterator
from typing import Any

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.widgets import Static

from rcmexpert.interview.conversation import Conversation
from rcmexpert.interview.editable import as_typed
from rcmexpert.interview.figures import Ambiguous
from rcmexpert.interview.prompts import Back, Dialogue, Leave, Message, Prompt, QuestionPrompt
from rcmexpert.report.terminal.console import LEVEL_STYLES, plain
from rcmexpert.study.labels import key_at
from rcmexpert.study.model import StudyModel
from rcmexpert.ui.workbench.entry import Entry
from rcmexpert.ui.workbench.layout import title

TONES = {"plain": "", "note": "dim", "heading": "bold cyan", "topic": "bold cyan", "result": "bold green"}
TONES |= LEVEL_STYLES.items()
_CHOICE_WIDTH = 18
_ROWS_FOR_AN_EARLIER_ANSWER = 12  # of the screen's height, so a tall screen shows more of them


class DialoguePane(VerticalScroll, can_focus=False):
    def __init__(self, say: Callable[[str], None]) -> None:
        """`say` is told how each accepted figure was understood."""
        super().__init__()
        self._say = say
        self.entry, self._past, self._above, self._below = Entry(), Static(), Static(), Static()
        self._conversation: Conversation | None = None
        self._earlier: list[tuple[str, str]] = []
        self.messages: list[Message] = []  # those since the last answer
        self._complaint = ""
        self._readings: dict[str, str] = {}  # the meanings of an ambiguous figure, by the key that picks each
        self._ended: Callable[[], None] = lambda: None
        self.display = False

    def compose(self) -> ComposeResult:
        yield self._past
        yield self._above
        with Horizontal(classes="entry-line"):
            yield Static(Text("> ", "bold cyan"), classes="entry-mark")
            yield self.entry
        yield self._below

    @property
    def prompt(self) -> Prompt | QuestionPrompt | None:
        return self._conversation.prompt if self._conversation else None

    def start(self, name: str, dialogue: Dialogue[Any], ended: Callable[[], None] = lambda: None) -> None:
        self.border_title = title(name)
        self._earlier, self.messages, self._ended = [], [], ended
        self._conversation = Conversation(dialogue, self.messages.append)
        self._moved_on()

    def drop(self) -> None:
        """Forget the dialogue, without running any more of it."""
        self._conversation, self.display = None, False
        self.entry.put("")

    def write(self, text: str) -> bool:
        """True if that is the whole answer, as one letter is where each choice has a letter of its own."""
        if text in self._readings:
            self.entry.put(self._readings[text])
            return True
        self.entry.write(text)
        self.edited()
        prompt, typed = self.prompt, self.entry.value.casefold()
        if isinstance(prompt, Prompt):
            begun = (value for word, value in prompt.words.items() if word.startswith(typed))
            is_whole = typed in prompt.words and all(value == prompt.words[typed] for value in begun)
        else:
            is_whole = prompt is not None and prompt.question.kind == "yes_no" and typed in ("y", "n", "u")
        return is_whole and len(typed) == 1

    def edited(self) -> None:
        """Show how the text is understood, while it is typed."""
        self._complaint, self._readings = "", {}
        self._draw_below()

    def submit(self) -> None:
        prompt = self.prompt
        assert self._conversation and prompt
        text, earlier = self.entry.text, len(self.messages)
        if text == _editable(prompt):
            text = ""  # It is kept as it is.
        try:
            value = self._conversation.read(text)
        except ValueError as error:
            readings = error.readings if isinstance(error, Ambiguous) else ()
            self._complaint, self._readings = (
                str(error),
                {str(at): each for at, each in enumerate(readings, 1)},
            )
            self.entry.select_all()
            self._draw_below()
            return
        self._say(" ".join(each.text for each in self.messages[earlier:]))
        self.messages.clear()
        label = prompt.label if isinstance(prompt, Prompt) else prompt.question.id
        ends_a_list = isinstance(prompt, Prompt) and prompt.menu
        if text or (label and not ends_a_list):
            self._earlier.append((label, text or self.entry.text))
        self._conversation.give(value)
        is_unsaved = any(message.error for message in self.messages)
        if is_unsaved and text:
            self._earlier.pop()
        self._moved_on()
        if is_unsaved and self.prompt:  # It is asked again, and Enter tries the same text once more.
            self.entry.put(text)

    def leave(self, how: Leave) -> None:
        assert self._conversation
        self.messages.clear()
        if isinstance(how, Back):
            self._earlier.clear()
        self._conversation.leave(how)
        self._moved_on()

    def _moved_on(self) -> None:
        if self.prompt is None:
            self.drop()
            self._ended()
            return
        self.display = True
        self.entry.put(_editable(self.prompt))
        past = Text("\n").join(self._past_lines())
        self._past.update(past)
        self._past.display = bool(past)
        self._above.update(Text("\n").join(self._lines_above(self.prompt)))
        self.edited()

    def _draw_below(self) -> None:
        prompt = self.prompt
        assert prompt
        if self._complaint:
            picks = [f"\nPress {key} for {reading}" for key, reading in self._readings.items()]
            below = plain(self._complaint, LEVEL_STYLES["error"]) + plain("".join(picks), "cyan")
        elif isinstance(prompt, QuestionPrompt):
            below = plain(prompt.question.help, "dim")
        else:
            help = plain("" if prompt.help in prompt.notes else prompt.help, "dim")
            whole = plain(self.entry.value, "italic") if len(self.entry.value) > self._room - 2 else None
            understood = plain(prompt.understood(self.entry.text), "green")
            below = Text("\n").join(filter(None, [understood, whole if whole and not understood else help]))
        if below != self._below.content:
            self._below.update(below)
        self.call_after_refresh(self._scroll_to_prompt)

    def _scroll_to_prompt(self) -> None:
        """Where not everything fits, the earlier answers go out of sight first, and then the help."""
        top, under_entry = self._above.virtual_region.y, self._below.virtual_region.y + 1
        self.scroll_to(y=max(top, under_entry - self.size.height), animate=False, immediate=True)

    def _past_lines(self) -> Iterator[Text]:
        count = max(self.screen.size.height // _ROWS_FOR_AN_EARLIER_ANSWER - 1, 1)
        for label, text in self._earlier[-count:]:
            line = Text.assemble(
                ("✓ " if text else "- ", "green"),
                plain(label and f"{label}: ", "dim"),
                plain(" ".join(text.split()) or "left out"),
            )
            line.truncate(self._room, overflow="ellipsis")
            yield line

    def _lines_above(self, prompt: Prompt | QuestionPrompt) -> Iterator[Text]:
        yield from (plain(each.text.strip(), TONES[each.tone]) for each in self.messages)
        if isinstance(prompt, QuestionPrompt):
            question, at = prompt.question, prompt.criterion
            yield plain(f"{question.id}  {question.ask if at is None else question.criteria[at].ask}", "bold")
            yield from (plain(line, "green") for line in prompt.evidence)
            yield plain(" / ".join(question.choices), "cyan")
            return
        yield Text.assemble(
            plain(prompt.ask, "bold"), plain(f"  [{prompt.menu}]" if prompt.menu else "", "cyan")
        )
        yield from (plain(note) for note in prompt.notes)
        line, is_crowded = Text(), len(prompt.choices) > self.screen.size.height // 4
        for number, choice in enumerate(prompt.choices, 1):
            numbered = Text.assemble((f"{number:>2} ", "bold cyan"), plain(choice.ljust(_CHOICE_WIDTH)))
            if line and not (is_crowded and line.cell_len + numbered.cell_len <= self._room):
                yield line
                line = Text()
            line += numbered
        yield from filter(None, [line])

    @property
    def _room(self) -> int:
        """The width for text. The pane has none of its own until it has been shown."""
        return max(self.query_ancestor("#middle", Vertical).size.width - 5, 20)


def _editable(prompt: Prompt | QuestionPrompt) -> str:
    """The present value, as the text to start from."""
    if isinstance(prompt, QuestionPrompt):
        return ""
    return as_typed(prompt.current, key_at(StudyModel, prompt.keys)).strip()
