"""The commands that start a study and carry it on."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.core.wording import joined
from rcmexpert.files.bundled import EXAMPLES, bundled
from rcmexpert.report.terminal.console import make_console, plain
from rcmexpert.ui.cli.common import JsonOption, StudyArgument

_NEXT_STEPS = """
To start your own study:

  rcmexpert workbench pump.yaml                  do the whole study on one screen
  rcmexpert new mill.yaml --example coal-mill    copy this one, to try 'explain' and 'audit'
  rcmexpert manual                               read the manual

In a checkout, type 'python run.py' in place of 'rcmexpert'."""

_QuickOption = Annotated[
    bool, typer.Option("--quick", help="Ask one question for each task, not each criterion.")
]
_ByOption = Annotated[str | None, typer.Option(metavar="NAME", help="Sign and date each answer.")]
_LikeOption = Annotated[
    list[Path] | None,
    typer.Option(metavar="STUDY", help="Also offer the answers of similar modes in this study."),
]


def demo(as_json: JsonOption = False) -> None:
    """Show the worksheet of a published coal mill study, and how to start your own."""
    from rcmexpert.ui.cli.worksheets import worksheet

    worksheet(bundled(EXAMPLES)["coal-mill"], as_json=as_json)
    if not as_json:
        make_console().print(_NEXT_STEPS)


def new(
    study: StudyArgument,
    example: Annotated[
        str | None, typer.Option(metavar="NAME", help=f"Copy an example: {', '.join(bundled(EXAMPLES))}.")
    ] = None,
    template: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Start from a kind of equipment, such as centrifugal-pump."),
    ] = None,
    rules: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="The decision logic. Default: moubray.")
    ] = None,
    bare: Annotated[
        bool, typer.Option("--bare", help="Leave the example's history and present tasks for you to import.")
    ] = False,
) -> None:
    """Start a study file: empty, from an example, or from an equipment template."""
    from rcmexpert.study.examples import tables_of
    from rcmexpert.ui.prompt.commands import start_study

    examples = bundled(EXAMPLES)
    if example is not None and example not in examples:
        raise refuse(f"there is no example {quote(example)}; {suggest(example, examples)}")
    tables = tables_of(examples[example]) if example else []
    if bare and not tables:
        raise refuse("--bare needs an example that comes with tables, as in --example cooling-plant")
    console = make_console()
    start_study(study, examples[example] if example else None, template, rules, console, bare)
    written = joined([str(study), *(table.name for table in tables)])
    command = "worksheet" if example else "workbench"
    console.print(plain(f"Wrote {written}. Next: rcmexpert {command} {study}"), soft_wrap=True)


def workbench(
    study: StudyArgument, quick: _QuickOption = False, by: _ByOption = None, like: _LikeOption = None
) -> None:
    """Do a whole study on one screen, and see each result at once. A missing file starts a new study."""
    is_terminal = all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr))
    if not is_terminal or os.environ.get("TERM") == "dumb":
        raise refuse(
            "the workbench needs a terminal that can draw a whole screen; "
            f"in a pipe or a plain console, use 'rcmexpert interview {study}'"
        )
    from rcmexpert.interview.interview import Interview
    from rcmexpert.ui.workbench.launch import run_workbench

    raise typer.Exit(run_workbench(Interview.open(study, quick, by, like=like or ())))


def interview(
    study: StudyArgument,
    mode: Annotated[
        str | None, typer.Option(metavar="REF", help="Reopen this mode, such as pump/1A1.")
    ] = None,
    quick: _QuickOption = False,
    by_risk: Annotated[
        bool, typer.Option("--by-risk", help="Take the modes with the highest risk first.")
    ] = False,
    by: _ByOption = None,
    like: _LikeOption = None,
) -> None:
    """Answer a study's open questions, one at a time. Each answer is saved at once."""
    from rcmexpert.interview.interview import Interview
    from rcmexpert.ui.prompt.commands import run_interview

    opened = Interview.open(study, quick, by, must_exist=bool(mode), like=like or ())
    run_interview(opened, mode, by_risk, make_console())
