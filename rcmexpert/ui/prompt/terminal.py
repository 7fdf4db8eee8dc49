"""Lines in and out, on a terminal or through a pipe."""

import codecs
import io
import sys
import time
from collections.abc import Iterator
from contextlib import suppress

from rich.console import Console

from rcmexpert.files.text_file import mended
from rcmexpert.interview.prompts import Message
from rcmexpert.report.terminal.console import LEVEL_STYLES, plain, print_indented, printable

_PASTE_SECONDS = 0.03
_STYLES = {"plain": "", "note": "dim", "topic": "bold cyan", "result": "bold green"}
_STYLES |= {"warning": LEVEL_STYLES["warning"], "error": LEVEL_STYLES["error"]}


class LineTerminal:
    def __init__(self, console: Console) -> None:
        self.console = console
        self.piped = not (sys.stdin and sys.stdin.isatty())
        self._lines = _piped_lines()
        self._typed_ahead = ""
        if not self.piped:
            if isinstance(sys.stdin, io.TextIOWrapper):
                sys.stdin.reconfigure(errors="replace")
            with suppress(ImportError):  # Windows has none, and edits lines by itself.
                import readline  # Importing it is what gives input() its arrow keys.

                readline.parse_and_bind("tab: self-insert")  # A pasted row has tabs between its cells.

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
        if line := self._typed_ahead:
            self._typed_ahead = ""
            self.say(prompt + line)
            return line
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

    def with_pasted_lines(self, first: str) -> str:
        """A pasted column arrives as many lines at once. They must not answer the later prompts."""
        lines = [first]
        while first and not self.piped and _input_is_waiting():
            line = self.read()
            if line and not _continues_column(lines[-1], line):
                self._typed_ahead = line
                break
            lines += [line] if line else []
        return "\n".join(lines).strip()


def _continues_column(previous: str, line: str) -> bool:
    """Whether a line is a figure below a heading, or below another that also has, or also lacks, a unit."""
    above, cell = (text.partition("\t")[0] for text in (previous, line))
    is_heading = not any(map(str.isdecimal, above))
    return cell[:1].isdecimal() and (
        is_heading or any(map(str.isalpha, above)) == any(map(str.isalpha, cell))
    )


def _input_is_waiting() -> bool:
    if sys.platform == "win32":
        import msvcrt

        time.sleep(_PASTE_SECONDS)
        return msvcrt.kbhit()
    import select
    import termios
    import tty

    # A last line with no line break shows only while the terminal passes on single characters.
    settings = termios.tcgetattr(sys.stdin)
    try:
        tty.setcbreak(sys.stdin, termios.TCSANOW)
        return bool(select.select([sys.stdin], [], [], _PASTE_SECONDS)[0])
    finally:
        termios.tcsetattr(sys.stdin, termios.TCSANOW, settings)


def _piped_lines() -> Iterator[str]:
    """A file of answers may be UTF-8, a Western code page or, as PowerShell writes it, UTF-16."""
    stream = sys.stdin
    if isinstance(stream, io.TextIOWrapper) and isinstance(stream.buffer, io.BufferedReader):
        if stream.buffer.peek(2).startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            stream.reconfigure(encoding="utf-16", errors="replace")
        else:
            stream.reconfigure(encoding="utf-8", errors="surrogateescape")
    yield from map(mended, stream or ())
