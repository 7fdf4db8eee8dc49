"""The console, set up so that users' text stays text."""

import re
import shutil
import sys
from collections.abc import Iterable, Iterator

from rich.console import Console
from rich.text import Text

from rcmexpert.core.findings import Level

LEVEL_STYLES: dict[Level, str] = {"error": "bold red", "warning": "yellow", "info": "dim"}

_PIPED_WIDTH = 120
_LEAST_WIDTH = 20
# Control characters, and the marks that reverse the direction of what follows them.
_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def make_console(stderr: bool = False) -> Console:
    """A console that reads no markup or emoji codes in what it prints."""
    stream = sys.stderr if stderr else sys.stdout
    piped_width = None if stream.isatty() else shutil.get_terminal_size((_PIPED_WIDTH, 0)).columns
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=piped_width)


def printable(text: str) -> str:
    """Text that cannot move the cursor or send the terminal a command."""
    return text if text.isprintable() else _UNSAFE.sub("?", text.replace("\r\n", "\n").replace("\t", " "))


def one_line(text: str, longest: int) -> str:
    """Printable text for a label, cut short if need be."""
    line = " ".join(printable(text).split())
    return line if len(line) <= longest else f"{line[: longest - 3]}..."


def plain(text: object, style: str = "") -> Text:
    """Anything that came from a user's file, ready to print."""
    return Text(printable(str(text)), style=style)


def indented(console: Console, text: Text, width: int, indent: int = 0) -> Iterator[Text]:
    """A wrapped paragraph, with no spaces left at the ends of its lines."""
    for line in text.wrap(console, max(width - indent, _LEAST_WIDTH)):
        line.rstrip()
        line.pad_left(indent if line else 0)
        yield line


def print_lines(console: Console, lines: Iterable[Text]) -> None:
    console.print(Text("\n").join(lines), soft_wrap=True)


def print_indented(console: Console, text: Text, indent: int = 0) -> None:
    print_lines(console, indented(console, text, console.width, indent))
