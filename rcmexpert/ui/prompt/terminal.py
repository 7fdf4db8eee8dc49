"""Lines in and out, on a terminal or through a pipe."""

import codecs
import io
import sys
from collections.abc import Iterator
from contextlib import suppress

from rich.console import Console

from rcmexpert.files.text_file import mended
from rcmexpert.interview.prompts import Message
from rcmexpert.report.terminal.console import LEVEL_STYLES, plain, print_indented, printable

_STYLES = {"plain": "", "note": "dim", "topic": "bold cyan", "result": "bold green"}
_STYLES |= {"warning": LEVEL_STYLES["warning"], "error": LEVEL_STYLES["error"]}


class LineTerminal:
    def __init__(self, console: Console) -> None:
        self.console = console
        self.piped = not (sys.stdin and sys.stdin.isatty())
        self._lines = _piped_lines()
        if not self.piped:
            if isinstance(sys.stdin, io.TextIOWrapper):
                sys.stdin.reconfigure(errors="replace")
            with suppress(ImportError):  # Windows has none, and edits lines by itself.
                import readline  # noqa: F401 - importing it is what gives input() its arrow keys

    def say(self, text: str = "", style: str = "", indent: int = 0) -> None:
        """Text that starts with a line break gets an empty line above it."""
        if text.startswith("\n"):
            self.console.print()
        print_indented(self.console, plain(text.strip(), style), indent)

    def show(self, message: Message) -> None:
        if message.tone == "heading":
            self.console.print()
            self.console.rule(plain(message.text, _STYLES["topic"]), align="left", style="dim")
        else:
            self.say(message.text, _STYLES[message.tone], message.indent)

    def read(self, hint: str = "") -> str:
        """The next line. Raises EOFError at the end of the input."""
        prompt = printable(f"{hint} > ".lstrip())
        try:
            if self.piped:
                print(prompt, end="", flush=True)
            line = next(self._lines) if self.piped else input(prompt)
        except (EOFError, StopIteration):
            self.console.print()
            raise EOFError from None
        line = line.removeprefix("\ufeff").strip()
        if self.piped:
            self.say(line)
        return line


def _piped_lines() -> Iterator[str]:
    """A file of answers may be UTF-8, a Western code page or, as PowerShell writes it, UTF-16."""
    stream = sys.stdin
    if isinstance(stream, io.TextIOWrapper) and isinstance(stream.buffer, io.BufferedReader):
        if stream.buffer.peek(2).startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            stream.reconfigure(encoding="utf-16", errors="replace")
        else:
            stream.reconfigure(encoding="utf-8", errors="surrogateescape")
    yield from map(mended, stream or ())
