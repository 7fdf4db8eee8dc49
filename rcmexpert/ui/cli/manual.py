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

    from rcmexpert.report.grid import Column, Grid

    console = make_console()
    pages = {name: path.read_text(encoding="utf-8") for name, path in bundled(DOCS, ".md").items()}
    if topic is None:
        grid = Grid([Column("Topic"), Column("Page", flex=1)], ruled=False)
        for name in sorted(pages, key=lambda name: name != "first-study"):
            grid.add_row(name, pages[name].partition("\n")[0].lstrip("# "))
        console.print(grid)
        console.print("Read one with 'rcmexpert manual TOPIC'.")
        return
    wanted = "-".join(topic.casefold().removesuffix(".md").replace("_", " ").split())
    found = [wanted] if wanted in pages else [name for name in pages if wanted in name]
    if len(found) != 1:
        raise refuse(f"the manual has no topic {quote(topic)}; {suggest(topic, found or pages)}")
    console.print(Markdown(pages[found[0]], hyperlinks=False))
