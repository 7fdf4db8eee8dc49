"""Reads CSV and TSV files, and detects their encoding and separator."""

import csv
import re
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from rcmexpert.core.errors import refuse
from rcmexpert.files.text_file import decode
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.sheet import Row, Sheet, check_size

if TYPE_CHECKING:
    from _csv import Reader

_SEPARATORS = "\t;|,"  # The comma is last so that it loses a tie: numbers and text contain it too.
_SAMPLE_LINES = 200
_SAMPLE_CHARACTERS = 100_000
_SEPARATOR_LINE = re.compile(r'"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_MARKUP = re.compile(r"\s*(<(!doctype|html|\?xml|table|meta|head)|mime-version:)", re.IGNORECASE)
_CONTROL = re.compile("[\x01-\x08\x0e-\x19]")
_ONE_NUMBER = re.compile(r"-?\d[\d. \u00a0\u202f]*(,\d+)*(\.\d+)?( [^\W\d]+)?\+?")
_RULED_LINE = " \t-=+|:`\x1a"  # The characters of a line that is only drawn between rows.


def read_delimited(content: bytes, path: Path, options: ReadOptions) -> Sheet:
    decoded = decode(content, path, options.encoding, mend=True)
    text = decoded.text.replace("\0", "").replace("\r\n", "\n").replace("\r", "\n")
    sample = text[:_SAMPLE_CHARACTERS]
    if _MARKUP.match(sample):
        raise refuse("this is a web page or XML, not a table; open it in Excel and save it as .xlsx", path)
    if len(_CONTROL.findall(sample)) > 2 + len(sample) // 50:
        raise refuse("this is not a table; give a CSV, TSV, xlsx, xls or ods file", path)
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _detect_separator(sample, options)
    check_size(path, text.count("\n"), text.count("\n") + text.count(separator))
    lines = [f"{line}\n" for line in text.split("\n")]
    return Sheet("", *_split_rows(lines, separator, path), decoded.doubt)


def _csv_reader(lines: list[str], separator: str, strict: bool = False) -> "Reader":
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ", strict=strict)


def _detect_separator(sample: str, options: ReadOptions) -> str:
    """Choose the separator that splits the most lines in a row. In a tie, the most even one wins."""
    lines = [line for line in sample.split("\n") if line.strip()][:_SAMPLE_LINES]

    def evenness(separator: str) -> tuple[int, int]:
        widths = [len(record) for record in _csv_reader(lines, separator)]
        split = (len(list(run)) for several, run in groupby(width > 1 for width in widths) if several)
        even = (len(list(run)) for width, run in groupby(widths) if width > 1)
        return max(split, default=0), max(even, default=0)

    best = max(_SEPARATORS, key=evenness)
    return "\t" if best == "," and _is_one_column(lines, options) else best


def _is_one_column(lines: list[str], options: ReadOptions) -> bool:
    """Return whether the commas are part of numbers. Without a header, '450,1' may be two cells."""
    numbers = [bool(_ONE_NUMBER.fullmatch(line.strip())) for line in lines]
    if True not in numbers:
        return False
    first = numbers.index(True)
    if first == 0:
        return options.decimal is not None and all(numbers)
    return len(next(_csv_reader([lines[first - 1]], ","))) == 1 and 2 * sum(numbers) > len(lines) - first


def _split_rows(lines: list[str], separator: str, path: Path) -> tuple[list[Row], list[int]]:
    rows: list[Row] = []
    starts: list[int] = []
    reader = _csv_reader(lines, separator)
    done = 0
    try:
        for record in reader:
            if reader.line_num > done + 1:
                _check_quotes(lines[done : reader.line_num], separator)
            row = tuple(map(str.strip, record))
            if "".join(row).strip(_RULED_LINE):
                rows.append(row)
                starts.append(done + 1)
            done = reader.line_num
    except csv.Error:
        message = 'a quote (") on this line seems not to be closed; close it or remove it'
        raise refuse(message, path, done + 1) from None
    return rows, starts


def _check_quotes(lines: list[str], separator: str) -> None:
    """Raise csv.Error if a cell with line breaks is really several rows after an unclosed quote."""
    record = next(_csv_reader(lines, separator, strict=True))
    if len(record) > 2 and all(line.count(separator) == len(record) - 1 for line in lines):
        raise csv.Error
