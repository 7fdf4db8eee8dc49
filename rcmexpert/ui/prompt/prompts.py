"""Lines in and out: from a terminal or a pipe, with the commands that work at every prompt."""

import codecs
import io
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress

from rich.console import Console

from rcmexpert.files.file_model import NO, YES
from rcmexpert.files.text_file import mended
from rcmexpert.logic.ruleset import Words
from rcmexpert.report.terminal.console import plain, print_indented, printable


class Leave(Exception):  # noqa: N818 - the analyst's wish, not an error
    """The analyst leaves a prompt without answering it."""


class Back(Leave):
    pass


class Skip(Leave):
    pass


class Quit(Leave):
    pass


class EndOfInput(Quit):
    pass


HELP_WORDS = ("?", "h", "help")
WHY_WORDS = ("w", "why")
_NO_TEXT = frozenset({*NO, "none", "u", *Words().unsure})
_LEAVING = {"b": Back, "back": Back, "s": Skip, "skip": Skip, "q": Quit, "quit": Quit, "exit": Quit}


def obey(word: str) -> None:
    """Raise, if this is a command to leave the prompt. A slash may stand before it."""
    if leave := _LEAVING.get(word.casefold().removeprefix("/")):
        raise leave


def _piped_lines() -> Iterator[str]:
    """A file of answers may be UTF-8, a Western code page or, as PowerShell writes it, UTF-16."""
    stream = sys.stdin
    if isinstance(stream, io.TextIOWrapper) and isinstance(stream.buffer, io.BufferedReader):
        if stream.buffer.peek(2).startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            stream.reconfigure(encoding="utf-16", errors="replace")
        else:
            stream.reconfigure(encoding="utf-8", errors="surrogateescape")
    yield from map(mended, stream or ())


class Prompter:
    def __init__(self, console: Console, while_waiting: Callable[[], None] = lambda: None) -> None:
        self.console = console
        self._while_waiting = while_waiting
        self._piped = not (sys.stdin and sys.stdin.isatty())
        self._lines = _piped_lines()
        if not self._piped:
            if isinstance(sys.stdin, io.TextIOWrapper):
                sys.stdin.reconfigure(errors="replace")
            with suppress(ImportError):  # Windows has none, and edits lines by itself.
                import readline  # noqa: F401 - importing it is what gives input() its arrow keys

    def say(self, text: str = "", style: str = "", indent: int = 0) -> None:
        """Text that starts with a line break gets an empty line above it."""
        if text.startswith("\n"):
            self.console.print()
        print_indented(self.console, plain(text.strip(), style), indent)

    def heading(self, text: str) -> None:
        self.console.print()
        self.console.rule(plain(text, "bold cyan"), align="left", style="dim")

    def read(self, hint: str = "") -> str:
        self._while_waiting()
        prompt = printable(f"{hint} > ".lstrip())
        try:
            if self._piped:
                print(prompt, end="", flush=True)
            line = next(self._lines) if self._piped else input(prompt)
        except (EOFError, StopIteration):
            self.console.print()
            raise EndOfInput from None
        line = line.removeprefix("\ufeff").strip()
        if self._piped:
            self.say(line)
        return line

    def text(self, question: str, help: str = "", hint: str = "") -> str:
        """Any line, even an empty one. A stray 'yes', 'none' or 'not sure' is not taken for a description."""
        self.say(question, "bold")
        while True:
            line = self.read(hint)
            obey(line)
            if line.casefold() in (*HELP_WORDS, *WHY_WORDS):
                self.say(help or "Type your answer, or press Enter to leave it out.", "cyan", 2)
                self.say("You can also type back, skip or quit.", "dim", 2)
            elif line.casefold() in YES:
                self.say("This is not a yes/no question. Type your answer, or press Enter.", "yellow")
            else:
                return "" if line.casefold() in _NO_TEXT else line

    def confirm(self, question: str) -> bool:
        """No, unless the analyst says yes."""
        self.say(question, "bold")
        while True:
            word = self.read("[y/N]").casefold()
            with suppress(Back, Skip):
                obey(word)
            if word in YES or word == "ya":
                return True
            if not word or word in NO or word in ("tidak", "s", "skip"):
                return False
            self.say("Answer y or n.", "yellow")
