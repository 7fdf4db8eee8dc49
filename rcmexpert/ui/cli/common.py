"""What the commands share."""

import json
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from rcmexpert.analysis.analyse import Analysis
    from rcmexpert.report.views.view import View

StudyArgument = Annotated[Path, typer.Argument(metavar="STUDY", help="The study file.", show_default=False)]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object instead.")]
PlotOption = Annotated[
    Path | None, typer.Option("--plot", metavar="FILE", help="Save the plots as .png, .svg or .pdf.")
]

FOUND_ERRORS = 1
BAD_INPUT = 2

_OBJECTS_AT_ONCE = 100
_encode = json.JSONEncoder(allow_nan=False, check_circular=False).encode

# Freeing a large analysis takes time. This list holds itself, so Python leaves it alone as the program ends.
_KEPT: list[object] = [None, None]
_KEPT[0] = _KEPT


def analysed(study: Path) -> "Analysis":
    from rcmexpert.analysis.analyse import analyse
    from rcmexpert.analysis.study import load_study

    analysis = _KEPT[1] = analyse(load_study(study))
    return analysis


def show(view: "View") -> None:
    from rcmexpert.report.terminal.console import make_console
    from rcmexpert.report.terminal.writer import print_view

    print_view(make_console(), view)


def print_json(document: dict[str, Any]) -> None:
    """Print the object in ASCII, so that it reads the same in every console and pipe.

    A long list in it can be given as an iterator.
    """
    if sys.stdout.isatty():
        print(json.dumps(document, allow_nan=False, indent=2, default=list))
    else:
        sys.stdout.writelines([*_on_one_line(document), "\n"])


def _on_one_line(document: dict[str, Any]) -> Iterator[str]:
    """A list is encoded a piece at a time, so that its objects are never all in memory."""
    yield "{"
    for place, (name, value) in enumerate(document.items()):
        yield f"{', ' if place else ''}{_encode(name)}: "
        if not isinstance(value, Iterator):
            yield _encode(value)
            continue
        yield "[" + _encode(list(islice(value, _OBJECTS_AT_ONCE)))[1:-1]
        while piece := list(islice(value, _OBJECTS_AT_ONCE)):
            yield ", " + _encode(piece)[1:-1]
        yield "]"
    yield "}"
