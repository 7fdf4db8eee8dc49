"""An import stores a table's names for good, so it does not go ahead on an even guess at their encoding."""

from pathlib import Path

from rcmexpert.core import limits
from rcmexpert.files.text_file import read_bytes, refuse_unclear_encoding
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.workbook import is_workbook


def check_encoding(file: Path, options: ReadOptions) -> None:
    content = read_bytes(file, limits.TABLE_BYTES)
    if not (options.encoding or is_workbook(content)):
        refuse_unclear_encoding(content, file)
