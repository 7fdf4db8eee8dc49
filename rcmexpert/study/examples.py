"""The bundled examples. One may come with tables: its failure history, and the plant's list of tasks."""

from collections.abc import Iterator
from pathlib import Path

from rcmexpert.core.errors import refuse
from rcmexpert.files.atomic import write_if_unchanged
from rcmexpert.study.document import Document
from rcmexpert.study.links import block


def tables_of(example: Path) -> list[Path]:
    return sorted(example.parent.glob(f"{example.stem}-*.csv"))


def copy_tables(example: Path, folder: Path) -> None:
    """Put the example's tables in the folder. A different file of the same name is never replaced."""
    wanted = {folder / table.name: table.read_bytes() for table in tables_of(example)}
    for path, content in wanted.items():
        if path.exists() and not (path.is_file() and path.read_bytes() == content):
            problem = "the example needs a file of this name, and yours was left as it is"
            raise refuse(f"{problem}; start the study in another folder", path)
    for path, content in wanted.items():
        write_if_unchanged(path, content, None)


def leave_out_tables(document: Document) -> None:
    """Remove what the example takes from its tables, so that importing them can be tried."""
    for keys in list(_from_tables(document)):
        document.remove(keys)


def _from_tables(document: Document) -> Iterator[tuple[str, ...]]:
    if "current_tasks" in document.data:
        yield ("current_tasks",)
    for item_id, item in block(document.data, "items").items():
        for id, mode in block(item, "modes").items():
            linked = (name for name in ("life", "repair") if "history" in block(mode, name))
            yield from (("items", item_id, "modes", id, name) for name in linked)
