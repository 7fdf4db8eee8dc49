"""The manual, in the terminal."""

from typing import Annotated

import typer

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.files.bundled import DOCS, bundled
from rcmexpert.report.terminal.console import make_console


def manual(
    topic: Annotated[str | None, typer.Argument(help="A page; leave it out to list them.")] = None,
) -> None:
    """Read the manual."""
    from rich.markdown import Markdown

    from rcmexpert.report.terminal.grid import Grid
    from rcmexpert.report.views.view import ViewColumn, ViewTable

    console = make_console()
    pages = {name: path.read_text(encoding="utf-8") for name, path in bundled(DOCS, ".md").items()}
    if topic is None:
        columns: list[ViewColumn[str]] = [
            ViewColumn("Topic", str, 20),
            ViewColumn("Page", lambda name: pages[name].partition("\n")[0].lstrip("# "), 30),
        ]
        console.print(Grid(ViewTable(columns, sorted(pages, key=lambda name: name != "first-study"))))
        console.print("Read one with 'rcmexpert manual TOPIC'.")
        return
    wanted = "-".join(topic.casefold().removesuffix(".md").replace("_", " ").split())
    found = [wanted] if wanted in pages else [name for name in pages if wanted in name]
    if len(found) != 1:
        raise refuse(f"the manual has no topic {quote(topic)}; {suggest(topic, found or pages)}")
    console.print(Markdown(pages[found[0]], hyperlinks=False))
