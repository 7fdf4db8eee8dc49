"""What the commands share."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from rcmexpert.analysis.analyse import Analysis

StudyArgument = Annotated[Path, typer.Argument(metavar="STUDY", help="The study file.", show_default=False)]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object instead.")]
PlotOption = Annotated[
    Path | None, typer.Option("--plot", metavar="FILE", help="Save the plots as .png, .svg or .pdf.")
]

FOUND_ERRORS = 1
BAD_INPUT = 2


def analysed(study: Path) -> "Analysis":
    from rcmexpert.analysis.analyse import analyse
    from rcmexpert.analysis.study import load_study

    return analyse(load_study(study))


def print_json(document: dict[str, Any]) -> None:
    """ASCII only, so that it means the same in every console and pipe."""
    sys.stdout.write(json.dumps(document, allow_nan=False, indent=2 if sys.stdout.isatty() else None) + "\n")
