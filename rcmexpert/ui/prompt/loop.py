"""The loop that shows each prompt, reads a line, and tells an answer from a command such as 'back'."""

from collections.abc import Callable
from typing import Any

from rcmexpert.core.errors import quote
from rcmexpert.files.file_model import NO, YES
from rcmexpert.interview.conversation import Conversation
from rcmexpert.interview.figures import Ambiguous
from rcmexpert.interview.prompts import Back, Dialogue, Edit, Leave, Prompt, QuestionPrompt, Quit, Skip
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import Words
from rcmexpert.ui.prompt.terminal import LineTerminal

COMMANDS = "? help   w why   u not sure   r reason   b back   s skip   q quit"
_EDIT = ("e", "edit", "delete")
_HELP, _WHY = ("?", "h", "help"), ("w", "why")
_LEAVING = {"b": Back, "back": Back, "s": Skip, "skip": Skip, "q": Quit, "quit": Quit, "exit": Quit}
_NOTHING = frozenset({*NO, "none", "u", *Words().unsure})


class PromptLoop:
    def __init__(self, terminal: LineTerminal, while_waiting: Callable[[], None] = lambda: None) -> None:
        self._terminal, self._say, self._while_waiting = terminal, terminal.say, while_waiting

    def run(self, dialogue: Dialogue[Any], at_end_of_input: str | None = None) -> None:
        """The end of the input quits, unless there is an answer to give `at_end_of_input`."""
        conversation = Conversation(dialogue, self._terminal.show, self._terminal.piped)
        shown = None
        while prompt := conversation.prompt:
            if prompt is not shown:
                self._show(prompt, shown)
            shown = prompt
            self._while_waiting()
            try:
                if isinstance(prompt, QuestionPrompt):
                    value = self._read_reply(prompt)
                else:
                    value = self._read_value(conversation, prompt)
            except Leave as how:
                conversation.leave(how)
            except EOFError:
                if at_end_of_input is None:
                    conversation.leave(Quit())
                else:
                    conversation.answer(at_end_of_input)
            else:
                conversation.give(value)
            if isinstance(prompt, Prompt):
                shown = None  # After going back, the same prompt is shown again.

    def _show(self, prompt: Prompt | QuestionPrompt, previous: Prompt | QuestionPrompt | None) -> None:
        if isinstance(prompt, Prompt):
            self._say(f"\n{prompt.ask}" if prompt.menu else prompt.ask, "bold")
            for note in prompt.notes:
                self._say(note, "dim", 2)
            for number, choice in enumerate(prompt.choices, 1):
                self._say(f"{number}  {choice}", indent=2)
            return
        question, at = prompt.question, prompt.criterion
        # The criteria of one question share its path, and its heading is shown only once.
        if not (isinstance(previous, QuestionPrompt) and previous.path is prompt.path):
            self._say()
            if path := " > ".join(f"{id} {spell(answer)}" for id, answer in prompt.path.items()):
                self._say(
                    f"So far: {path}" + (f"  ({prompt.consequence})" if prompt.consequence else ""), "dim"
                )
            self._say(f"{question.id}  {question.ask}", "bold")
            for line in prompt.evidence:
                self._say(line, "green", 2)
            if prompt.offered and not self._terminal.piped:
                self._say(prompt.offered, "cyan", 2)
        if at is not None:
            self._say(f"({at + 1} of {len(question.criteria)})  {question.criteria[at].ask}", "bold", 2)

    def _read_value(self, conversation: Conversation, prompt: Prompt) -> object:
        """A stray 'yes', 'none' or 'not sure' is not taken for a description."""
        kept = quote(prompt.current) if isinstance(prompt.current, str) else "what is there"
        hint = prompt.menu or ("" if prompt.current is None else f"Enter keeps {kept}")
        while True:
            line = self._terminal.read(hint and f"[{hint}]")
            if prompt.takes_list:
                line = self._terminal.with_pasted_lines(line)
            word = line.casefold()
            if word not in prompt.words:
                _leave_if_asked(word)
            if not prompt.menu and word in (*_HELP, *_WHY):
                self._say(prompt.help or "Type your answer, or press Enter to leave it out.", "cyan", 2)
                self._say("You can also type back, skip or quit.", "dim", 2)
            elif not prompt.menu and word in YES:
                self._say("This is not a yes/no question. Type your answer, or press Enter.", "yellow")
            else:
                try:
                    return self._read_meant(
                        conversation, "" if not prompt.menu and word in _NOTHING else line
                    )
                except ValueError as error:
                    self._say(str(error), "yellow")

    def _read_meant(self, conversation: Conversation, line: str) -> object:
        """Where a figure has several meanings, ask which. A digit could be a figure, so letters choose."""
        while True:
            try:
                return conversation.read(line)
            except Ambiguous as doubt:
                readings = dict(zip("xyzw", doubt.readings, strict=False))
            self._say("Which do you mean? Type its letter, or type the figure again.", "yellow")
            for letter, reading in readings.items():
                self._say(f"{letter}  {reading}", indent=2)
            typed = self._terminal.read()
            _leave_if_asked(typed.casefold())
            line = readings.get(typed.casefold(), typed or line)

    def _read_reply(self, prompt: QuestionPrompt) -> object:
        """A line is a command only if it is no answer, because a rule set may have a choice named 'b'."""
        question = prompt.question
        choices = {"yes_no": "y/n", "number": "a number", "choice": "/".join(question.choices)}[question.kind]
        more = ", ? for help" if prompt.current is None else f"; Enter keeps {spell(prompt.current)}"
        while True:
            line = self._terminal.read(f"[{choices}{more}]")
            try:
                return prompt.read(line, self._terminal.piped)
            except ValueError as error:
                complaint = str(error) if line else f"Answer {choices}, or: {COMMANDS}"
            _leave_if_asked(line.casefold())
            word, _, rest = line.partition(" ")
            word = word.casefold().removeprefix("/").rstrip(":")
            if word in _EDIT and not self._terminal.piped:
                raise Edit
            if word in _HELP:
                self._show_help(prompt)
            elif word in _WHY:
                for text in prompt.why:
                    self._say(text, "cyan", 2)
            elif word not in ("r", "reason"):
                self._say(complaint, "yellow", 2)
            elif reason := rest.strip() or self._terminal.read("Your reason"):
                return reason

    def _show_help(self, prompt: QuestionPrompt) -> None:
        question, at = prompt.question, prompt.criterion
        own_help = "" if at is None else question.criteria[at].help
        self._say(own_help or question.help or "The rule set gives no help here.", "cyan", 2)
        for criterion in question.criteria if at is None else ():
            self._say(f"- {criterion.ask}", "cyan", 4)
        self._say(COMMANDS, "dim", 2)


def _leave_if_asked(word: str) -> None:
    """A slash may stand before the command."""
    if how := _LEAVING.get(word.removeprefix("/")):
        raise how
