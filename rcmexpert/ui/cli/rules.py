"""The `rules` commands."""

from pathlib import Path
from typing import Annotated

import typer

from rcmexpert.core.errors import refuse
from rcmexpert.core.limits import RULE_PATHS
from rcmexpert.files.bundled import RULES, bundled
from rcmexpert.ui.cli.common import FOUND_ERRORS, JsonOption, print_json

app = typer.Typer(help="List, start, check and draw rule sets.", no_args_is_help=True)

RulesArgument = Annotated[
    str, typer.Argument(metavar="RULES", help="A bundled name or a rule file.", show_default=False)
]
MaxPathsOption = Annotated[int, typer.Option("--max-paths", min=1, help="The most paths to try.")]


@app.command("list")
def list_bundled(json: JsonOption = False) -> None:
    """Show the bundled rule sets."""
    from rcmexpert.logic.load import load_rules
    from rcmexpert.report.json import rules as as_json
    from rcmexpert.report.terminal import rules as report
    from rcmexpert.report.terminal.console import make_console

    rule_sets = [load_rules(name) for name in sorted(bundled(RULES))]
    if json:
        print_json(as_json.list_json(rule_sets))
    else:
        report.print_list(make_console(), rule_sets)


@app.command()
def new(file: Annotated[Path, typer.Argument(help="The rule file to write.")] = Path("site.yaml")) -> None:
    """Write a commented starter that extends Moubray's diagram."""
    from importlib.resources import files

    from rcmexpert.report.terminal.console import make_console, plain, printable

    if file.name and not file.suffix:
        file = file.with_suffix(".yaml")
    starter = files("rcmexpert.logic").joinpath("starter.yaml").read_text(encoding="utf-8")
    try:
        with file.open("x", encoding="utf-8") as stream:
            stream.write(starter.replace("FILE", " ".join(printable(file.name).split())))
    except FileExistsError:
        raise refuse("exists already, and is left as it is; choose another name", file) from None
    except OSError as error:
        raise refuse(f"cannot be written ({error.strerror}); check the folder", file) from None
    make_console().print(
        plain(f"Wrote {file}. Edit it, then run: rcmexpert rules check {file}"), soft_wrap=True
    )


@app.command()
def check(
    rules: RulesArgument,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")] = False,
    max_paths: MaxPathsOption = RULE_PATHS,
    json: JsonOption = False,
) -> None:
    """Run the engine down every path, and report what is wrong."""
    from rcmexpert.logic.check import check_rules
    from rcmexpert.logic.rulefile import find_rule_file
    from rcmexpert.report.json import rules as as_json
    from rcmexpert.report.terminal import rules as report
    from rcmexpert.report.terminal.console import make_console

    result = check_rules(find_rule_file(rules, Path()), max_paths, strict)
    if json:
        print_json(as_json.check_json(result))
    else:
        report.print_check(make_console(), result)
    if not result.passed:
        raise typer.Exit(FOUND_ERRORS)


@app.command()
def graph(
    rules: RulesArgument,
    mermaid: Annotated[bool, typer.Option("--mermaid", help="Print a Mermaid flowchart instead.")] = False,
    max_paths: MaxPathsOption = RULE_PATHS,
    json: JsonOption = False,
) -> None:
    """Draw the logic as a tree, or as a Mermaid flowchart."""
    from rcmexpert.logic.graph import build_graph
    from rcmexpert.logic.load import load_rules
    from rcmexpert.report.json import rules as as_json
    from rcmexpert.report.terminal import rules as report
    from rcmexpert.report.terminal.console import make_console

    result = build_graph(load_rules(rules), max_paths)
    if json:
        print_json(as_json.graph_json(result))
    elif mermaid:
        typer.echo(report.mermaid(result))
    else:
        report.print_graph(make_console(), result)
